"""Cutting a box into trapezoids that no edge crosses, and counting the polygons over each.

The box is cut into narrow strips along y, and each strip into slabs wherever an edge ends, leaves
the strip or crosses another. So a slab holds a few edges side by side, and the work grows with the
edges and their real crossings. Depths are sums of whole numbers, down the strip's left wall and
then across the slab: rounding can misplace a sliver, but cannot spoil what lies beyond it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..coverage import spread
from .rings import Edges

_NOISE = 1e-15
"""A crossing that misplaces less than this share of its strip is rounding."""


class Crowded(Exception):
    """The box would take more memory than was allowed. Smaller ones will take less."""


@dataclass(frozen=True)
class _Pieces:
    """Parts of edges, each within one strip. `x` is a share of the strip's width."""

    strip: np.ndarray
    y: np.ndarray
    """Two rows: the lesser and the greater. `x` has the same ends."""
    x: np.ndarray


@dataclass(frozen=True)
class _Slabs:
    """Slab k lies between levels k and k + 1. A side is the part of a piece in one slab."""

    strip: np.ndarray
    y: np.ndarray
    """With `strip`, the levels in order."""
    marked: np.ndarray
    """The level of each mark."""
    slab: np.ndarray
    piece: np.ndarray
    x: np.ndarray
    """With `slab` and `piece`, the sides: slab by slab, and from left to right."""

    @classmethod
    def of(cls, pieces: _Pieces, strips: np.ndarray, marks: np.ndarray, most: float) -> _Slabs:
        """Levels are at the pieces' ends, and at `marks` in `strips`."""
        count = len(pieces.strip)
        strip = np.concatenate([pieces.strip, pieces.strip, strips])
        y = np.concatenate([*pieces.y, marks])
        order = np.argsort(y)
        # NumPy sorts short integers by radix.
        short = strip.astype(np.min_scalar_type(strip.max()))
        order = order[np.argsort(short[order], kind="stable")]
        strip, y = strip[order], y[order]
        new = np.append(True, (y[1:] != y[:-1]) | (strip[1:] != strip[:-1]))
        level = np.empty(len(y), dtype=np.int64)
        level[order] = np.cumsum(new) - 1
        strip, y = strip[new], y[new]

        spans = level[count : 2 * count] - level[:count]
        if spans.sum() > most:
            raise Crowded
        piece, slab = spread(level[:count], spans)
        slope = (pieces.x[1] - pieces.x[0]) / (pieces.y[1] - pieces.y[0])
        x = np.stack([y[slab], y[slab + 1]]) - pieces.y[0][piece]
        x *= slope[piece]
        x += pieces.x[0][piece]
        bits = 62 - len(y).bit_length()
        place = (np.clip(x[0] + x[1], 0, 2) * 2.0 ** (bits - 2)).astype(np.int64)
        order = np.argsort((slab << bits) + place, kind="stable")
        return cls(strip, y, level[2 * count :], slab[order], piece[order], x.take(order, axis=1))

    def crossings(self, noise: float) -> tuple[np.ndarray, np.ndarray]:
        """The slab and the y of each place where neighbouring sides cross."""
        gap = np.diff(self.x, axis=1)
        at = np.flatnonzero((gap[0] * gap[1] < 0) & (self.slab[1:] == self.slab[:-1]))
        slab, (above, below) = self.slab[at], np.abs(gap[:, at])
        top, bottom = self.y[slab], self.y[slab + 1]
        y = top + (bottom - top) * above / (above + below)
        real = np.minimum(above * (y - top), below * (bottom - y)) > noise
        return slab[real], y[real]

    def all_crossings(self, noise: float, most: float) -> tuple[np.ndarray, np.ndarray]:
        """The strip and the y of all crossings. Only slabs that have one are looked at again."""
        slabs, strip = self, self.strip
        strips, marks = [np.empty(0, dtype=np.int64)], [np.empty(0)]
        while len((found := slabs.crossings(noise))[0]):
            slab, y = found
            strips.append(strip[slab])
            marks.append(y)
            sides = np.flatnonzero(np.isin(slabs.slab, slab))
            own = slabs.slab[sides]
            pieces = _Pieces(own, slabs.y[np.stack([own, own + 1])], slabs.x[:, sides])
            slabs = _Slabs.of(pieces, slab, y, most)
            strip = strip[slabs.strip]
        return np.concatenate(strips), np.concatenate(marks)


class Trapezoids:
    """A box in trapezoids, none of which crosses an edge or one of the lines."""

    def __init__(
        self, edges: Edges, x_lines: np.ndarray, y_lines: np.ndarray, most: float = np.inf
    ) -> None:
        """The outer lines are the box. Raises `Crowded` rather than make more than `most`."""
        top, bottom = y_lines[0], y_lines[-1]
        self._lines = lines = _strip_lines(edges, x_lines, top, bottom)
        strips = np.arange(len(lines) - 1)
        if len(strips) * (len(y_lines) - 1) > most:
            raise Crowded
        edge, strip, x, y, entering = _in_strips(edges.ends, lines, most)
        self._entering = edge[entering]
        marks = np.append(np.clip(y[0, entering], top, bottom), np.tile(y_lines[1:-1], len(strips)))
        marked = np.append(strip[entering], np.repeat(strips, len(y_lines) - 2))

        seen = np.flatnonzero((y[0] != y[1]) & (y.max(axis=0) > top) & (y.min(axis=0) < bottom))
        edge, strip, x, y = edge[seen], strip[seen], x.take(seen, axis=1), y.take(seen, axis=1)
        rising = y[1] > y[0]
        cut = np.clip(np.where(rising, y, y[::-1]), top, bottom)
        x = x[0] + (cut - y[0]) / (y[1] - y[0]) * (x[1] - x[0])
        # Each strip's left wall is a piece too, so that every trapezoid has a left side.
        walls = np.zeros((2, len(strips)))
        pieces = _Pieces(
            np.append(strips, strip),
            np.hstack([walls + np.array([[top], [bottom]]), cut]),
            np.hstack([walls, (x - lines[strip]) / np.diff(lines)[strip]]),
        )
        slabs = _Slabs.of(pieces, marked, marks, most)
        more, crossings = slabs.all_crossings(_NOISE * max(abs(top), abs(bottom)), most)
        if len(more):
            slabs = _Slabs.of(pieces, np.append(marked, more), np.append(marks, crossings), most)
        self._slabs, self._weights = slabs, edges.weights
        self._edge = np.append(np.zeros_like(strips), edge)[slabs.piece]
        self._step = np.append(0 * strips, np.where(rising, -1, 1)).astype(np.int32)[slabs.piece]
        """What a step to the right over each left side does to its edge's weights."""

        strip = slabs.strip[slabs.slab]
        self._left, self._width = lines[strip], np.diff(lines)[strip]
        self._right = np.where(np.append(self._step[1:], 0) == 0, 1.0, np.roll(slabs.x, -1, axis=1))
        self._top, self._height = slabs.y[slabs.slab], np.diff(slabs.y)[slabs.slab]
        spans = self._right - slabs.x
        self.area = (spans[0] + spans[1]) * self._width * self._height / 2

    def cells(self, x_edges: np.ndarray, y_edges: np.ndarray) -> np.ndarray:
        """Each one's cell, in reading order, of a grid whose edges are among the lines."""
        slabs = self._slabs
        column = np.searchsorted(x_edges, self._lines, side="right")[slabs.strip] - 1
        row = np.searchsorted(y_edges, slabs.y, side="right") - 1
        return np.asarray((row * (len(x_edges) - 1) + column)[slabs.slab])

    def across(self, which: np.ndarray, down: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The left x, the width and the y of some, at a share of their height."""
        left, right = (
            x[0, which] * (1 - down) + x[1, which] * down for x in (self._slabs.x, self._right)
        )
        width, y = self._width[which], self._top[which] + down * self._height[which]
        return self._left[which] + left * width, (right - left) * width, y

    @cached_property
    def _slab_starts(self) -> np.ndarray:
        """The first trapezoid at or after each level, and then their number."""
        return np.append(0, np.cumsum(np.bincount(self._slabs.slab, None, len(self._slabs.y))))

    @cached_property
    def _strip_starts(self) -> np.ndarray:
        """The first level of each strip, and then their number."""
        return np.searchsorted(self._slabs.strip, np.arange(len(self._lines)))

    def depths(self) -> np.ndarray:
        """The sum of the weights of the polygons over each, with a row for each row of weights."""
        slabs = self._slabs
        found = np.zeros((len(self._weights), len(self.area)), dtype=np.int32)
        if not self._weights.size:
            return found
        levels, first = slabs.marked[: len(self._entering)], self._strip_starts[slabs.strip]
        starts = np.minimum(self._slab_starts[:-1], len(self.area) - 1)
        for depth, weights in zip(found, self._weights):
            np.cumsum(weights[self._edge] * self._step, out=depth)
            steps = np.bincount(levels, weights[self._entering], len(slabs.y)).astype(np.int32)
            down = np.cumsum(steps, dtype=np.int32)
            depth += (down - (down - steps)[first] - depth[starts])[slabs.slab]
        return found

    def sums(self, values: np.ndarray, owner: np.ndarray) -> np.ndarray:
        """Each row of `values` summed over the trapezoids in each of some polygons.

        `owner` numbers the polygons of the first edges from 0, and the last row of weights counts
        them. By Green's theorem, each side brings what lies to its right in its slab, and each
        edge that enters a strip brings the rest of the strip. So the polygons may overlap.
        """
        slabs, starts = self._slabs, self._slab_starts
        side = np.flatnonzero((self._edge < len(owner)) & (self._step != 0))
        entry = np.flatnonzero(self._entering < len(owner))
        level = slabs.marked[entry]
        edge = np.append(self._edge[side], self._entering[entry])
        first = np.append(side, starts[level])
        stop = starts[np.append(slabs.slab[side] + 1, self._strip_starts[slabs.strip[level] + 1])]
        sign = self._weights[-1][edge] * np.append(self._step[side], np.ones_like(entry))
        order = np.argsort(owner[edge], kind="stable")
        first, stop, sign = first[order], stop[order], sign[order]
        bounds = np.searchsorted(owner[edge][order], np.arange(owner.max() + 2))
        sums = []
        for row in values:
            # In whole numbers all that lies outside a polygon cancels, and none stays none.
            unit = max(np.abs(row).sum(), 1e-200) / 2.0**61
            through = np.append(0, np.cumsum(np.rint(row / unit).astype(np.int64)))
            brought = np.append(0, np.cumsum(sign * (through[stop] - through[first])))
            sums.append(np.diff(brought[bounds]) * unit)
        return np.array(sums)


def _strip_lines(edges: Edges, x_lines: np.ndarray, top: float, bottom: float) -> np.ndarray:
    """`x_lines` and more. Narrow strips cut more edges, and wide ones put more in each slab."""
    sample = edges.ends[:, :: edges.ends.shape[1] // 4000 + 1]
    x, y = np.clip(sample[::2], x_lines[0], x_lines[-1]), np.clip(sample[1::2], top, bottom)
    inside = (y.max(axis=0) > top) & (y.min(axis=0) < bottom)
    x, y = x[:, inside], y[:, inside]
    if not x.size:
        return x_lines
    width = x_lines[-1] - x_lines[0]
    side_by_side = np.abs(y[1] - y[0]).sum() / (bottom - top)
    cut_by_a_line = (x[1] - x[0]).sum() / width + len(x_lines) / edges.ends.shape[1]
    count = edges.ends.shape[1] / sample.shape[1] * x.shape[1]
    strips = int(min(np.sqrt(0.5 * count * side_by_side / cut_by_a_line), x.shape[1]))
    if strips < len(x_lines):
        return x_lines
    return np.union1d(x_lines, np.sort(x.mean(axis=0))[:: x.shape[1] // strips])


def _in_strips(ends: np.ndarray, lines: np.ndarray, most: float) -> tuple[np.ndarray, ...]:
    """Edges cut at lines: each part's edge, strip, x and y, and which parts enter by the wall."""
    first, last = np.searchsorted(lines, ends[::2], side="right") - 1
    start = np.maximum(first, 0)
    counts = np.maximum(np.minimum(last, len(lines) - 2) - start + 1, 0)
    if counts.sum() > most:
        raise Crowded
    edge, strip = spread(start, counts)
    x0, y0, x1, y1 = ends.take(edge, axis=1)
    x = np.stack([np.maximum(x0, lines[strip]), np.minimum(x1, lines[strip + 1])])
    y = y0 + (x - x0) * ((y1 - y0) / np.where(x1 > x0, x1 - x0, 1))
    y = np.where(x == x1, y1, y)
    y[0] = np.where(x1 > x0, y[0], y0)
    return edge, strip, x, y, np.flatnonzero(strip > first[edge])
