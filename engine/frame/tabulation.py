"""Tabulating a map over a grid: the areas of PSUs and of their SSUs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..messages import Progress, TaskRunner, no_progress, one_by_one
from .grid import Block, Grid
from .ground import M2_PER_HA, GroundScale

CellCounter = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""From x and y edges to the pixels with data and the pixels of each crop, stacked, in each cell."""

BLOCK_PIXELS = 4000
SLIVER = 1e-6
"""A cell with less than this share of its area inside holds no ground: that is rounding noise."""
_BLOCK_CELLS = 600
_SCALE_STEP_M = 1000


@dataclass(frozen=True)
class Areas:
    """The ground hectares of some units, and the hectares of the crop that a map shows in them."""

    area_ha: np.ndarray
    map_ha: np.ndarray
    other_ha: tuple[np.ndarray, ...] = ()
    """The same as `map_ha`, for the second and later crops."""

    @classmethod
    def tidy(
        cls,
        area_ha: np.ndarray,
        map_ha: np.ndarray,
        whole_ha: np.ndarray | float,
        other_ha: Iterable[np.ndarray] = (),
    ) -> Areas:
        """Without the noise of floating point, which would split ties and invent slivers."""
        area = np.where(area_ha > SLIVER * whole_ha, np.round(area_ha, 9), 0.0)
        return cls.of(area, (np.clip(np.round(ha, 9), 0, area) + 0.0 for ha in (map_ha, *other_ha)))

    @classmethod
    def of(cls, area_ha: np.ndarray, crops_ha: Iterable[np.ndarray]) -> Areas:
        first, *others = crops_ha
        return cls(area_ha, first, tuple(others))

    @property
    def crops_ha(self) -> tuple[np.ndarray, ...]:
        return (self.map_ha, *self.other_ha)

    def of_crop(self, place: int) -> Areas:
        return Areas(self.area_ha, self.crops_ha[place])

    @property
    def share(self) -> np.ndarray:
        """The mapped share of each unit, and zero for a unit with no ground."""
        return np.round(self.map_ha / np.where(self.area_ha > 0, self.area_ha, 1), 8)

    def take(self, index: np.ndarray | tuple) -> Areas:
        return Areas.of(self.area_ha[index], (ha[index] for ha in self.crops_ha))


@dataclass(frozen=True)
class Frame:
    """The cells of a grid that hold ground, in reading order."""

    row: np.ndarray
    column: np.ndarray
    areas: Areas
    pop_ssus: np.ndarray
    """The SSUs that can be drawn in each PSU."""
    ssu_deviation: np.ndarray
    """The standard deviation of `map_ha` among those SSUs."""
    ssus: Areas | None
    """Where they were kept: a row for each PSU, of all its SSUs in reading order."""
    other_deviations: tuple[np.ndarray, ...] = ()
    """The same as `ssu_deviation`, for the second and later crops."""

    def without_last_crop(self) -> Frame:
        def fewer(areas: Areas) -> Areas:
            return replace(areas, other_ha=areas.other_ha[:-1])

        return replace(
            self,
            areas=fewer(self.areas),
            ssus=self.ssus and fewer(self.ssus),
            other_deviations=self.other_deviations[:-1],
        )


def ssu_areas(count: CellCounter, scale: GroundScale, block: Block, across: int) -> Areas:
    """The areas of a block's SSUs, with shape (rows, columns, SSUs in reading order)."""
    rows, columns = len(block.y_edges) - 1, len(block.x_edges) - 1
    parts = 1
    if scale.exact_ha is None:
        # A cell takes the scale at its middle, so large cells are counted in parts.
        pixels = np.diff(block.x_edges[:2]) * np.diff(block.y_edges[:2]) / across**2
        size = np.sqrt(
            pixels * scale.cell_pixel_ha(block.x_edges[:2], block.y_edges[:2]) * M2_PER_HA
        )
        parts = int(np.clip(round(size.item() / _SCALE_STEP_M), 1, 8))
    x, y = (_divide(edges, across * parts) for edges in (block.x_edges, block.y_edges))
    pixel_ha = scale.cell_pixel_ha(x, y)

    def by_ssu(pixels: np.ndarray) -> np.ndarray:
        hectares = (pixels * pixel_ha).reshape(rows, across, parts, columns, across, parts)
        summed = hectares.sum(axis=(2, 5))
        return np.asarray(summed.transpose(0, 2, 1, 3).reshape(rows, columns, across**2))

    with_data, crop, *others = count(x, y)
    whole_ha = (x[1] - x[0]) * (y[1] - y[0]) * parts**2 * pixel_ha.mean()
    return Areas.tidy(by_ssu(with_data), by_ssu(crop), whole_ha, map(by_ssu, others))


def _divide(edges: np.ndarray, parts: int) -> np.ndarray:
    steps = np.arange((len(edges) - 1) * parts + 1) / parts
    return np.asarray(np.interp(steps, np.arange(len(edges)), edges))


def ssu_boxes(psu_boxes: np.ndarray, ssu: np.ndarray, across: int) -> np.ndarray:
    """Left, top, right and bottom of SSUs, from their places in their PSUs' reading order."""
    row, column = np.divmod(ssu, across)
    along = np.column_stack([column, row, column + 1, row + 1]) / across
    return np.asarray(
        psu_boxes[..., [0, 1, 0, 1]] * (1 - along) + psu_boxes[..., [2, 3, 2, 3]] * along
    )


def ssu_id(psu_id: np.ndarray | int, ssu: np.ndarray, across: int) -> np.ndarray:
    """An SSU's id in the whole frame, from its place in its PSU's reading order."""
    return np.asarray((np.asarray(psu_id, dtype=np.int64) - 1) * int(across) ** 2 + ssu + 1)


def tabulate(
    count: CellCounter,
    scale: GroundScale,
    grid: Grid,
    across: int = 1,
    *,
    all_ssus: bool = False,
    keep_ssus: bool = False,
    progress: Progress = no_progress,
    run_blocks: TaskRunner = one_by_one,
    aspect: float = 1.0,
    block_pixels: int | None = None,
) -> Frame:
    """Tabulate a map block by block. SSU values outlive their block only with `keep_ssus`.

    With `all_ssus`, SSUs that hold no ground can be drawn too, as in Wang et al. (2019).
    `run_blocks` may work on the blocks wherever it likes, and `aspect` suits them to the file.
    """
    blocks = list(grid.blocks(block_pixels or BLOCK_PIXELS, max(1, _BLOCK_CELLS // across), aspect))
    summarise = partial(_block_psus, count, scale, across, all_ssus, keep_ssus)
    merged = [np.concatenate(arrays) for arrays in zip(*run_blocks(summarise, blocks, progress))]
    order = np.lexsort((merged[1], merged[0]))
    row, column, area, mapped, pop_ssus, deviation, *kept = (array[order] for array in merged)
    areas = Areas.tidy(area, mapped[:, 0], 0.0, mapped.T[1:])
    ssus = Areas.of(kept[0], kept[1:]) if kept else None
    first, *others = np.round(deviation.T, 9)
    return Frame(row, column, areas, pop_ssus, first, ssus, tuple(others))


def _block_psus(
    count: CellCounter,
    scale: GroundScale,
    across: int,
    all_ssus: bool,
    keep_ssus: bool,
    block: Block,
) -> list[np.ndarray]:
    """The arrays of a `Frame`, for one block."""
    ssus = ssu_areas(count, scale, block, across)
    row, column = np.nonzero(ssus.area_ha.any(axis=-1))
    ssus = ssus.take((row, column))
    eligible = (ssus.area_ha > 0) | all_ssus
    pop_ssus = eligible.sum(axis=1, dtype=np.int64)
    totals = [mapped.sum(axis=1) for mapped in ssus.crops_ha]
    squares = [
        (eligible * (mapped - (total / pop_ssus)[:, None]) ** 2).sum(axis=1)
        for mapped, total in zip(ssus.crops_ha, totals)
    ]
    deviation = np.sqrt(squares / np.maximum(pop_ssus - 1, 1)).T
    area, map_ha = ssus.area_ha.sum(axis=1), np.transpose(totals)
    psus = [row + block.row, column + block.column, area, map_ha, pop_ssus, deviation]
    return [*psus, ssus.area_ha, *ssus.crops_ha] if keep_ssus else psus
