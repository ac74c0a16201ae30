"""Laying cells of a ground size over a map, along its rows and columns of pixels."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..messages import SurveyError, tr
from .coverage import Outline, Window, cell_cover
from .ground import M2_PER_HA, GroundScale

MAX_PSUS = 20_000_000
MAX_SSUS = 5_000_000_000
MAX_SSUS_ACROSS = 1000
BAND_TOLERANCE = 0.02
"""How far a cell's ground width may stray before a band with its own column width begins."""


def ssus_across(psu_size: float, ssu_size: float) -> int:
    """The SSUs along a PSU's side. An `ssu_size` of 0 stands for a frame without SSUs."""
    if not ssu_size:
        return 1
    across = psu_size / ssu_size
    if not 1 <= round(across) <= MAX_SSUS_ACROSS:
        raise SurveyError(
            tr(
                "SSUs of {ssu:g} m make {count:,.0f} cells in a PSU of {psu:g} m; the limit is 1 "
                "to {limit:,}. Both sizes are in metres, and an SSU size of 0 means no SSUs.",
                ssu=ssu_size,
                psu=psu_size,
                count=np.floor(across**2),
                limit=MAX_SSUS_ACROSS**2,
            )
        )
    if abs(across - round(across)) > 1e-6 * across:
        raise SurveyError(
            tr(
                "A PSU must hold a whole number of SSUs, but {psu:g} m is {across:.4g} times "
                "{ssu:g} m. Try PSUs of {better:g} m.",
                psu=psu_size,
                ssu=ssu_size,
                across=across,
                better=round(across) * ssu_size,
            )
        )
    return round(across)


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, with its edges in pixels."""

    row: int
    column: int
    x_edges: np.ndarray
    y_edges: np.ndarray


@dataclass(frozen=True)
class Grid:
    """Rows of cells over `extent`, from its top left corner. Lengths are in pixels."""

    extent: Window
    y_edges: np.ndarray
    widths: np.ndarray
    """The width of the cells in each row."""

    @property
    def columns(self) -> int:
        """The cells in the longest row."""
        return self._columns(self.widths.min())

    def _columns(self, width: float) -> int:
        return max(1, int(np.ceil(self.extent.width / width - 1e-9)))

    def require_at_most(
        self, ssus: int, limit: int | None, size: float, of_ssus: bool = False
    ) -> None:
        """Refuse more than `limit`, or else `MAX_SSUS`, cells when each of these holds `ssus`.

        With `of_ssus` the grid's own cells are SSUs.
        """
        cells = np.ceil(self.extent.width / self.widths).sum()
        _check_count(cells, limit or MAX_SSUS, size, of_ssus)
        _check_count(cells * ssus, limit or MAX_SSUS, size / ssus**0.5, True)

    def cell_id(self, row: np.ndarray, column: np.ndarray) -> np.ndarray:
        """Cells are numbered from 1 in reading order, whether or not they hold any ground."""
        return np.asarray(np.asarray(row, dtype=np.int64) * self.columns + column + 1)

    def boxes(self, row: np.ndarray, column: np.ndarray) -> np.ndarray:
        """Left, top, right and bottom of each cell."""
        left, right = (self.extent.left + self.widths[row] * edge for edge in (column, column + 1))
        return np.column_stack([left, self.y_edges[row], right, self.y_edges[row + 1]])

    def share_inside(self, outline: Outline, row: np.ndarray, column: np.ndarray) -> np.ndarray:
        """The share of each of some cells, in reading order, that lies inside an outline."""
        shares = np.zeros(len(row))
        for block in self.blocks(2**40, 1000):
            sizes = np.outer(np.diff(block.y_edges), np.diff(block.x_edges))
            rows = np.arange(*np.searchsorted(row, [block.row, block.row + len(sizes)]))
            rows = rows[
                (column[rows] >= block.column) & (column[rows] < block.column + sizes.shape[1])
            ]
            cover = cell_cover(outline, block.x_edges, block.y_edges) / sizes
            shares[rows] = cover[row[rows] - block.row, column[rows] - block.column]
        return shares

    def blocks(self, pixels: int, cells: int, aspect: float = 1.0) -> Iterator[Block]:
        """The grid in blocks of about `pixels` and at most `cells` on a side.

        An `aspect` above 1 is for a file in strips, which every block beside another would decode
        again. Blocks of the same area then span the grid, if memory allows.
        """
        band_starts = [0, *(np.flatnonzero(np.diff(self.widths)) + 1), len(self.widths)]
        for first, last in zip(band_starts[:-1], band_starts[1:]):
            width, height = self.widths[first], self.y_edges[first + 1] - self.y_edges[first]
            across, down = (max(1, int(min(pixels / size, cells))) for size in (width, height))
            if aspect > 1:
                wide = min(self._columns(width), 4 * cells**2)
                across, down = wide, max(1, across * down // wide)
            x_edges = self.extent.left + width * np.arange(self._columns(width) + 1)
            for row in range(first, last, down):
                y_edges = self.y_edges[row : min(row + down, last) + 1]
                for column in range(0, len(x_edges) - 1, across):
                    yield Block(row, column, x_edges[column : column + across + 1], y_edges)


def lay_grid(
    scale: GroundScale, extent: Window, size: float, bands: bool = True, of_ssus: bool = False
) -> Grid:
    """Square cells of `size` metres, which messages call PSUs, or with `of_ssus` SSUs.

    A CRS whose metres are close to true over the extent is taken at its word. On any other, such
    as degrees or Web Mercator, each row's height is set so that its cells have the right ground
    area, and with `bands` the column width is renewed as the latitude changes.
    """
    if not size > 0:
        raise SurveyError(tr("The {unit} size must be above zero.", unit=_unit(of_ssus)))
    columns = np.linspace(extent.left, extent.right, 9)
    rows = np.linspace(extent.top, extent.bottom, 1025)
    pixel_m2 = scale.pixel_ha(columns, rows) * M2_PER_HA
    pixel_width = scale.pixel_width(columns, rows)
    _check_count(pixel_m2.mean() * extent.width * extent.height / size**2, MAX_PSUS, size, of_ssus)

    if scale.nominal_size is not None:
        across, down = scale.nominal_size
        true_area = np.allclose(pixel_m2, across * down, rtol=BAND_TOLERANCE, atol=0)
        if true_area and np.allclose(pixel_width, across, rtol=0.1, atol=0):
            count = max(1, int(np.ceil(extent.height * down / size - 1e-9)))
            y_edges = extent.top + size / down * np.arange(count + 1)
            return Grid(extent, y_edges, np.full(count, size / across))

    middle_width = pixel_width[:, 4]
    band_width = _band_widths(middle_width) if bands else np.full(len(rows), middle_width[512])
    # The area of a strip one pixel wide from the top down, carried on past the last row.
    middle_m2 = np.maximum(pixel_m2[:, 4], 1e-3 * pixel_m2[:, 4].max())
    steps = (middle_m2[:-1] + middle_m2[1:]) / 2 * np.diff(rows)
    beyond = 2 * size * band_width.max() / middle_m2[-1]
    strip_m2 = np.cumsum([0, *steps, beyond * middle_m2[-1]])
    strip_rows = np.append(rows, rows[-1] + beyond)
    edges, widths, above = [float(extent.top)], [], 0.0
    while edges[-1] < extent.bottom - 1e-9:
        widths.append(size / band_width[np.searchsorted(rows, edges[-1])])
        above += size**2 / widths[-1]
        edges.append(np.interp(above, strip_m2, strip_rows))
    return Grid(extent, np.array(edges), np.array(widths))


def _band_widths(pixel_width: np.ndarray) -> np.ndarray:
    """`pixel_width` in the fewest even steps that keep it within `BAND_TOLERANCE`."""
    logs = np.log(np.maximum(pixel_width, 0.01 * pixel_width.max()))
    span = max(np.ptp(logs), 1e-12)
    count = np.ceil(span / (2 * np.log1p(BAND_TOLERANCE)))
    band = np.minimum(np.floor((logs - logs.min()) / span * count), count - 1)
    return np.asarray(np.exp(logs.min() + (band + 0.5) * span / count))


def _unit(of_ssus: bool) -> str:
    return tr("SSU") if of_ssus else tr("PSU")


def _check_count(count: float, limit: int, size: float, of_ssus: bool) -> None:
    if count > limit:
        raise SurveyError(
            tr(
                "These sizes would make about {count:,.0f} cells, and the limit is {limit:,}. The "
                "{unit} size is {size:g} m: sizes are in metres, not kilometres or degrees.",
                unit=_unit(of_ssus),
                count=count,
                limit=limit,
                size=size,
            )
        )


def hexagons(grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """Hexagons with the area of the cells of a grid without bands, covering its extent.

    Gives the columns and the rows of their closed rings, each with shape (hexagons, 7).
    """
    side = np.sqrt(2 / (3 * np.sqrt(3)))
    half_width, half_side = side * np.sqrt(3) / 2, side / 2
    rows = int(np.ceil(len(grid.widths) / (3 * half_side))) + 1
    columns = int(np.ceil(grid.columns / (2 * half_width))) + 1
    row, column = (index.reshape(-1, 1) for index in np.indices((rows, columns)))
    # Corners are counted in whole steps, so that neighbours share them to the last bit.
    across = (2 * column + row % 2 + np.array([0, -1, -1, 0, 1, 1, 0])) * half_width
    down = (3 * row + np.array([-2, -1, 1, 2, 1, -1, -2])) * half_side
    edges = np.pad(grid.y_edges, 3, mode="reflect", reflect_type="odd")
    return (
        grid.extent.left + across * grid.widths[0],
        np.interp(down, np.arange(len(edges)) - 3, edges),
    )
