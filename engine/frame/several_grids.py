"""Tabulating one map over several grids in a single pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..messages import Progress, no_progress
from .coverage import Window
from .grid import Block, Grid
from .ground import GroundScale
from .tabulation import BLOCK_PIXELS, Areas, CellCounter

_TILE_CELLS = 1000


def tabulate_grids(
    counters: Sequence[CellCounter],
    scale: GroundScale,
    grids: Sequence[Grid],
    progress: Progress = no_progress,
) -> list[list[Areas]]:
    """For each grid and each counter, the areas of all its cells with shape (rows, columns).

    The grids share one extent. Each tile of it is counted once, between the edges of all the
    grids together, and those pieces are added up into each grid's cells.
    """
    sums = [np.zeros((len(counters), 2, len(grid.widths), grid.columns)) for grid in grids]
    cells_per_pixel = sum(1 / grid.widths.min() for grid in grids)
    side = int(np.clip(_TILE_CELLS / cells_per_pixel, 1, BLOCK_PIXELS))
    # Blocks with no limit on their size are a grid's bands of equal cell width.
    bands = [list(grid.blocks(2**40, 2**40)) for grid in grids]
    tiles = grids[0].extent.tiles(side)
    for done, tile in enumerate(tiles):
        progress(done / len(tiles))
        here = list(_bands_in(tile, sums, bands))
        x = _merged([band.x_edges for _, band in here], tile.left, tile.right)
        y = _merged([band.y_edges for _, band in here], tile.top, tile.bottom)
        pieces = np.array([count(x, y) for count in counters]) * scale.cell_pixel_ha(x, y)
        if not pieces.any():
            continue
        for total, band in here:
            rows, by_row = _gathered(pieces, y, band.y_edges, -2)
            columns, by_cell = _gathered(by_row, x, band.x_edges, -1)
            total[..., band.row + rows[:, None], columns] += by_cell
    return [[Areas.tidy(area, crop, area.max()) for area, crop in total] for total in sums]


def _bands_in(
    tile: Window, sums: list[np.ndarray], bands: list[list[Block]]
) -> Iterator[tuple[np.ndarray, Block]]:
    for total, blocks in zip(sums, bands):
        for band in blocks:
            if band.y_edges[0] < tile.bottom and band.y_edges[-1] > tile.top:
                yield total, band


def _merged(edges: list[np.ndarray], start: int, end: int) -> np.ndarray:
    """All the edges from `start` to `end`. Those that differ only by rounding become one."""
    inner = np.unique(np.concatenate(edges))
    inner = inner[(inner > start + 1e-7) & (inner < end - 1e-7)]
    return np.concatenate([[start], inner[np.diff(inner, prepend=start) > 1e-7], [end]])


def _gathered(
    pieces: np.ndarray, fine: np.ndarray, edges: np.ndarray, axis: int
) -> tuple[np.ndarray, np.ndarray]:
    """The cells between `edges` that hold pieces along an axis, and the sums of those pieces."""
    cell = np.searchsorted(edges, (fine[:-1] + fine[1:]) / 2) - 1
    cells, starts = np.unique(cell, return_index=True)
    within = (cells >= 0) & (cells < len(edges) - 1)
    return cells[within], np.add.reduceat(pieces, starts, axis=axis).compress(within, axis=axis)
