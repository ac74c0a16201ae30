"""Exact sums of pixel values over grid cells and polygons.

Coordinates are pixels: x counts columns and y counts rows. A pixel that an edge cuts is shared
by area. Sums over windows that tile a raster add up to the sum over the raster.

Polygons use Green's theorem. With F the running sum of a row of pixels, the sum over a polygon
is the integral of F dy around its rings, so the work grows with the perimeter, and any number
of polygons are summed in one pass.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

_NOISE = 1e-7
"""Less than this many pixels is rounding."""


def spread(first: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Ranges of whole numbers laid end to end: the range that each belongs to, and the number."""
    parent = np.repeat(np.arange(len(counts)), counts)
    return parent, np.arange(len(parent)) + (first - np.cumsum(counts) + counts)[parent]


@dataclass(frozen=True)
class Window:
    """A block of pixels: `right` and `bottom` are just past its end."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    def around(self, left: float, top: float, right: float, bottom: float) -> Window | None:
        """The pixels of this window that a box touches, or None."""
        part = Window(
            int(max(self.left, np.floor(left + _NOISE))),
            int(max(self.top, np.floor(top + _NOISE))),
            int(min(self.right, np.ceil(right - _NOISE))),
            int(min(self.bottom, np.ceil(bottom - _NOISE))),
        )
        return part if part.width > 0 and part.height > 0 else None

    def aligned_tiles(self, width: int, height: int) -> list[Window]:
        """This window cut at the multiples of `width` and `height`, row by row."""
        columns = [
            self.left,
            *range((self.left // width + 1) * width, self.right, width),
            self.right,
        ]
        rows = [
            self.top,
            *range((self.top // height + 1) * height, self.bottom, height),
            self.bottom,
        ]
        return [
            Window(left, top, right, bottom)
            for top, bottom in zip(rows, rows[1:])
            for left, right in zip(columns, columns[1:])
        ]

    def tiles(self, side: int) -> list[Window]:
        """This window in parts of at most `side` by `side`, row by row."""
        return [
            Window(left, top, min(left + side, self.right), min(top + side, self.bottom))
            for top in range(self.top, self.bottom, side)
            for left in range(self.left, self.right, side)
        ]


@dataclass(frozen=True)
class Outline:
    """The directed edges of polygons, turned so that shells count for and holes against."""

    x: np.ndarray
    """Start and end of each edge, with shape (2, edges); `y` is alike."""
    y: np.ndarray
    owner: np.ndarray
    """The polygon that each edge belongs to."""

    @classmethod
    def of_rings(
        cls,
        x: np.ndarray,
        y: np.ndarray,
        lengths: Sequence[int] | np.ndarray,
        owners: Sequence[int] | np.ndarray,
        holes: Sequence[bool] | np.ndarray,
    ) -> Outline:
        """From closed rings laid end to end in `x` and `y`, in either direction."""
        ring = np.repeat(np.arange(len(lengths)), np.asarray(lengths, dtype=int))
        # Level edges add nothing to an integral in y.
        start = np.flatnonzero((ring[:-1] == ring[1:]) & (y[:-1] != y[1:]))
        ring = ring[start]
        turning = (x[start] + x[start + 1]) * (y[start + 1] - y[start])
        area = np.bincount(ring, turning, minlength=len(lengths))
        reverse = ((area < 0) != np.asarray(holes, dtype=bool))[ring]
        ends = np.stack([start + reverse, start + ~reverse])
        return cls(x[ends], y[ends], np.asarray(owners, dtype=int)[ring])

    def take(self, edges: np.ndarray) -> Outline:
        """The edges that are flagged."""
        rows = np.flatnonzero(edges)
        return Outline(self.x.take(rows, axis=1), self.y.take(rows, axis=1), self.owner[rows])

    def between(self, top: float, bottom: float) -> Outline:
        """The edges that reach between two rows."""
        return self.take((np.maximum(*self.y) > top) & (np.minimum(*self.y) < bottom))

    def boxes(self, count: int) -> np.ndarray:
        """Left, top, right and bottom of each polygon; inside out for one that has no edges."""
        low, high = np.full((2, count), np.inf), np.full((2, count), -np.inf)
        runs = np.flatnonzero(np.diff(self.owner, prepend=-1))
        for axis, ends in enumerate((self.x, self.y)):
            for end, found in ((np.minimum, low), (np.maximum, high)):
                end.at(found[axis], self.owner[runs], end.reduceat(end(*ends), runs))
        return np.vstack([low, high]).T


@dataclass(frozen=True)
class _Pieces:
    """Parts of edges that cross no line of a grid. Those left of the grid are dropped."""

    x: np.ndarray
    """The middle of each piece, or the grid's right side for a piece beyond it."""
    rise: np.ndarray
    band: np.ndarray
    """The gap between the grid's y lines that holds the piece."""
    owner: np.ndarray


def _pieces(outline: Outline, x_lines: np.ndarray, y_lines: np.ndarray) -> _Pieces:
    near = outline.between(y_lines[0], y_lines[-1])
    near = near.take(np.maximum(*near.x) > x_lines[0])
    y, x, edge, band = _split(near.y, near.x, y_lines)
    keep = np.flatnonzero((band >= 0) & (band < len(y_lines) - 1))
    x, y, part, gap = _split(x.take(keep, axis=1), y.take(keep, axis=1), x_lines)
    seen = np.flatnonzero(gap >= 0)
    parent = keep[part[seen]]
    middle = np.minimum((x[0] + x[1])[seen] / 2, x_lines[-1])
    return _Pieces(middle, (y[1] - y[0])[seen], band[parent], near.owner[edge[parent]])


def _split(along: np.ndarray, across: np.ndarray, lines: np.ndarray) -> tuple[np.ndarray, ...]:
    """Cut segments where `along` passes a line.

    Gives the parts, the segment of each, and the last line that it has reached, or -1.
    """
    low, high = np.minimum(*along), np.maximum(*along)
    first = np.searchsorted(lines, low, side="right")
    parent, line = spread(first, np.maximum(np.searchsorted(lines, high) - first, 0) + 1)
    padded = np.concatenate([[-np.inf], lines, [np.inf]])
    cut = np.array(
        [np.maximum(padded[line], low[parent]), np.minimum(padded[line + 1], high[parent])]
    )
    start, span = along[0][parent], (along[1] - along[0])[parent]
    cut, level = np.where(span < 0, cut[::-1], cut), span == 0
    share = (cut - start) / (span + level)
    share[1] += level
    return cut, across[0][parent] + share * (across[1] - across[0])[parent], parent, line - 1


class _RunningSum:
    """F(row, x): the sum of a row's pixels from its start to a fractional column."""

    def __init__(self, values: np.ndarray) -> None:
        self._values = values
        self._through = np.cumsum(values, axis=1, dtype=np.int32 if values.dtype == bool else float)

    def at(self, row: np.ndarray, x: np.ndarray) -> np.ndarray:
        width = self._values.shape[1]
        column = np.minimum(x.astype(int), width - 1)
        at = row * width + column
        return np.asarray(self._through.take(at) - self._values.take(at) * (column + 1 - x))


def polygon_sums(
    layers: Iterable[np.ndarray],
    window: Window,
    outline: Outline,
    count: int,
    row_weights: np.ndarray | None = None,
) -> np.ndarray:
    """Each layer's sum over each of `count` polygons, within one window."""
    pieces = _pieces(
        outline,
        np.arange(window.left, window.right + 1.0),
        np.arange(window.top, window.bottom + 1.0),
    )
    rise = pieces.rise if row_weights is None else pieces.rise * row_weights[pieces.band]
    within = pieces.x < window.right
    # Only the rows that an edge crosses need running sums. For the others the total will do.
    crossed, row = np.unique(pieces.band[within], return_inverse=True)
    sums = []
    for values in layers:
        running = np.empty(len(rise))
        running[within] = _RunningSum(values[crossed]).at(row, pieces.x[within] - window.left)
        if not within.all():
            running[~within] = _column_sums(values, np.array([0.0, window.width]))[
                pieces.band[~within], 0
            ]
        sums.append(np.bincount(pieces.owner, rise * running, count))
    return np.array(sums, dtype=float)


def cell_cover(outline: Outline, x_edges: np.ndarray, y_edges: np.ndarray) -> np.ndarray:
    """The area inside `outline` of each cell of a grid."""
    pieces = _pieces(outline, x_edges, y_edges)
    column = np.searchsorted(x_edges, pieces.x, side="right") - 1
    shape = (len(y_edges) - 1, len(x_edges))
    own = _scatter(pieces.rise * (pieces.x - x_edges[column]), pieces.band, column, shape)
    return np.asarray(own[:, :-1] + _rise_to_the_right(pieces, column, shape) * np.diff(x_edges))


def _scatter(
    values: np.ndarray, row: np.ndarray, column: np.ndarray, shape: tuple[int, int]
) -> np.ndarray:
    return np.bincount(row * shape[1] + column, values, shape[0] * shape[1]).reshape(shape)


def _rise_to_the_right(pieces: _Pieces, column: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """How much of each cell's right side, in each band, lies inside the outline."""
    rise = _scatter(pieces.rise, pieces.band, column, shape)
    return np.cumsum(rise[:, :0:-1], axis=1)[:, ::-1]


class CellSums:
    """Sums of one window's pixels over the cells of a grid, inside an optional outline."""

    def __init__(
        self,
        window: Window,
        x_edges: np.ndarray,
        y_edges: np.ndarray,
        outline: Outline | None,
        cover: np.ndarray | None = None,
    ) -> None:
        """`cover` is the cells' `cell_cover`, for a caller who has it for many windows at once."""
        self._window, self._outline = window, outline
        self._x = np.clip(x_edges, window.left, window.right)
        self._y = np.clip(y_edges, window.top, window.bottom)
        self.empty = False
        """Whether the window lies outside the outline, so that it need not be read."""
        if outline is not None:
            cover = cell_cover(outline, x_edges, y_edges) if cover is None else cover
            self._touched = cover > _NOISE
            self._cut = self._touched & (
                cover < np.outer(np.diff(y_edges), np.diff(x_edges)) - _NOISE
            )
            self._cut &= np.outer(np.diff(self._y) > 0, np.diff(self._x) > 0)
            self.empty = not self._touched.any()

    def of(self, layers: Sequence[np.ndarray]) -> np.ndarray:
        """The sums, with shape (layers, rows of cells, columns of cells)."""
        x, y = self._x - self._window.left, self._y - self._window.top
        sums = np.array([_grid_sums(values, x, y) for values in layers])
        if self._outline is not None:
            sums *= self._touched
            if self._cut.any():
                sums[:, self._cut] = self._cut_sums(layers, self._outline)
        return sums

    def _cut_sums(self, layers: Sequence[np.ndarray], outline: Outline) -> np.ndarray:
        """Green's theorem in each cut cell: along the outline within it, and up its right side."""
        x_lines, y_lines = (
            np.union1d(edges, np.arange(np.ceil(edges[0]), edges[-1]))
            for edges in (self._x, self._y)
        )
        pieces = _pieces(outline, x_lines, y_lines)
        column = np.searchsorted(self._x, pieces.x, side="right") - 1
        inside = _rise_to_the_right(pieces, column, (len(y_lines) - 1, len(self._x)))
        cut_row, cut_column = np.nonzero(self._cut)
        number = np.full((len(self._y), len(self._x)), -1)
        number[cut_row, cut_column] = np.arange(len(cut_row))

        first_band = np.searchsorted(y_lines, self._y)
        side_cell, side_band = spread(first_band[cut_row], np.diff(first_band)[cut_row])
        edge_cell = number[np.searchsorted(first_band, pieces.band, side="right") - 1, column]
        kept = edge_cell >= 0
        cell = np.concatenate([edge_cell[kept], side_cell])
        band = np.concatenate([pieces.band[kept], side_band])
        x = np.concatenate([pieces.x[kept], self._x[cut_column + 1][side_cell]])
        rise = np.concatenate([pieces.rise[kept], inside[side_band, cut_column[side_cell]]])

        # The cut cells' pixels are stacked into one narrow image, so the rest cost nothing.
        left, top = np.floor(self._x[cut_column]), np.floor(self._y[cut_row])
        width, height = (int(np.ceil(np.diff(edges).max())) + 1 for edges in (self._x, self._y))
        window = self._window
        rows = np.minimum(
            (top - window.top).astype(int)[:, None] + np.arange(height), window.height - 1
        )
        columns = np.minimum(
            (left - window.left).astype(int)[:, None] + np.arange(width), window.width - 1
        )
        row = cell * height + (np.floor(y_lines[band]) - top[cell]).astype(int)
        pixels = (rows[:, :, None] * window.width + columns[:, None, :]).reshape(-1, width)
        sums = []
        for values in layers:
            running = _RunningSum(values.take(pixels))
            along = running.at(row, x - left[cell]) - running.at(
                row, (self._x[cut_column] - left)[cell]
            )
            sums.append(np.bincount(cell, rise * along, len(cut_row)))
        return np.array(sums)


def _grid_sums(values: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Sum pixels between fractional edges: whole rows first, then the rows that edges cut."""
    flags = values.dtype == bool
    if flags and not values.any():
        return np.zeros((len(y) - 1, len(x) - 1))
    if flags and values.all():
        return np.outer(np.diff(y), np.diff(x))
    whole = y.astype(int)
    # Flags are summed in the narrowest integers that hold them, which is many times faster.
    source = values.view(np.uint8) if flags else values
    kind = np.min_scalar_type(int(np.diff(whole).max())) if flags else float
    rows = np.empty((len(y) - 1, values.shape[1]), dtype=kind)
    for row, start, stop in zip(rows, whole.tolist(), whole[1:].tolist()):
        np.add.reduce(source[start:stop], axis=0, dtype=kind, out=row)
    cut = _column_sums(source[np.minimum(whole, len(values) - 1)], x) * (y - whole)[:, None]
    return np.asarray(_column_sums(rows, x) + np.diff(cut, axis=0))


def _column_sums(values: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Sum each row between fractional `edges`."""
    whole, last = edges.astype(int), values.shape[1] - 1
    filled = np.flatnonzero(np.diff(whole))
    sums = np.zeros((len(values), len(edges) - 1))
    if len(filled):
        kind = float if values.dtype.kind == "f" else np.int64
        sums[:, filled] = np.add.reduceat(values[:, : whole[-1]], whole[filled], axis=1, dtype=kind)
    return np.asarray(sums + np.diff(values[:, np.minimum(whole, last)] * (edges - whole)))
