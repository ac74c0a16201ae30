"""Polygons as arrays of vertices, and finding the edges that bear on a box."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..coverage import Outline, spread
from ..ground import Affine

Box = Sequence[float]
"""Least x and y, then greatest."""

_RUN = 64
"""So many edges in a row share one entry of the index."""


def touching(boxes: np.ndarray, box: Box) -> np.ndarray:
    """Which of some boxes, a column each, meet `box`."""
    left, top, right, bottom = boxes
    return np.asarray((left <= box[2]) & (top <= box[3]) & (right >= box[0]) & (bottom >= box[1]))


@dataclass(frozen=True)
class Rings:
    """Closed rings laid end to end in `x` and `y`, in either direction. None is empty."""

    x: np.ndarray
    y: np.ndarray
    lengths: np.ndarray
    owner: np.ndarray
    """The polygon that each ring belongs to, in rising order."""
    hole: np.ndarray

    @cached_property
    def starts(self) -> np.ndarray:
        return np.asarray(np.cumsum(self.lengths) - self.lengths)

    @cached_property
    def boxes(self) -> np.ndarray:
        """A column for each ring."""
        ends = (np.minimum, np.maximum)
        return np.array([end.reduceat(z, self.starts) for end in ends for z in (self.x, self.y)])

    @cached_property
    def first_rings(self) -> np.ndarray:
        return np.flatnonzero(np.diff(self.owner, prepend=-1))

    @property
    def polygons(self) -> np.ndarray:
        """Those that have any ring."""
        return np.asarray(self.owner[self.first_rings])

    def polygon_boxes(self) -> np.ndarray:
        """A row for each of `polygons`."""
        low = np.minimum.reduceat(self.boxes[:2], self.first_rings, axis=1)
        return np.vstack([low, np.maximum.reduceat(self.boxes[2:], self.first_rings, axis=1)]).T

    def vertices(self, ring: int) -> np.ndarray:
        own = slice(self.starts[ring], self.starts[ring] + self.lengths[ring])
        return np.array([self.x[own], self.y[own]]).T

    @cached_property
    def closed(self) -> np.ndarray:
        """Which rings end where they start, as all must in a valid polygon."""
        first, last = self.starts, self.starts + self.lengths - 1
        return np.asarray((self.x[last] == self.x[first]) & (self.y[last] == self.y[first]))

    @classmethod
    def joined(cls, parts: Sequence[Rings]) -> Rings:
        fields = ((part.x, part.y, part.lengths, part.owner, part.hole) for part in parts)
        return cls(*map(np.concatenate, zip(*fields)))

    def in_pixels(self, affine: Affine) -> Rings:
        x, y = affine.to_pixels(self.x, self.y)
        return replace(self, x=x, y=y)

    def only(self, polygons: np.ndarray) -> Rings:
        """The rings of the polygons that are flagged, under the same numbers."""
        own = polygons[self.owner]
        kept = np.repeat(own, self.lengths)
        return Rings(self.x[kept], self.y[kept], self.lengths[own], self.owner[own], self.hole[own])

    def outline(self) -> Outline:
        return Outline.of_rings(self.x, self.y, self.lengths, self.owner, self.hole)

    def areas(self) -> np.ndarray:
        """The area of each ring, which is negative if it runs the other way."""
        x = self.x - np.repeat(self.x[self.starts], self.lengths)
        # Each ring starts and ends at x = 0, so the step from one to the next adds nothing.
        turning = np.append((x[:-1] + x[1:]) * np.diff(self.y), 0)
        return np.asarray(np.add.reduceat(turning, self.starts) / 2)

    def plainly_valid(self) -> np.ndarray:
        """The polygons of one ring that goes once round its middle, and never turns back.

        Such a ring cannot touch or cross itself. Most parcels and all cells are of this kind.
        """
        if not len(self.lengths):
            return self.owner
        last = self.starts + self.lengths - 1
        with np.errstate(invalid="ignore", over="ignore"):
            x, y = (
                z - np.repeat(np.add.reduceat(z, self.starts) / self.lengths, self.lengths)
                for z in (self.x, self.y)
            )
            ahead, behind = x[:-1] * y[1:], x[1:] * y[:-1]
            turn, doubt = ahead - behind, 1e-6 * (np.abs(ahead) + np.abs(behind))

        def edges(flags: np.ndarray) -> np.ndarray:
            flags = np.append(flags, False)
            flags[last] = False
            return np.asarray(np.add.reduceat(flags, self.starts, dtype=np.int64))

        steady = np.maximum(edges(turn > doubt), edges(turn < -doubt)) == self.lengths - 1
        star = steady & self.closed & (edges((y[:-1] < 0) & (y[1:] >= 0)) == 1)
        alone = np.diff(self.first_rings, append=len(star)) == 1
        return np.asarray(self.polygons[alone & star[self.first_rings]])


@dataclass(frozen=True)
class Edges:
    """Edges from left to right. Crossing one towards greater y adds its weights to the depths."""

    ends: np.ndarray
    """Rows of x and y at the start, and of x and y at the end."""
    weights: np.ndarray
    """A row for each kind of depth that is counted."""

    def merged(self) -> Edges:
        """With the edges that neighbours share made one, or dropped where they cancel."""
        if not self.ends.size:
            return self
        x0, y0, x1, y1 = self.ends
        order = np.argsort(x0 + 0.754877666 * x1 + 1009.569840291 * y0 + 577.430159709 * y1)
        ends = self.ends.take(order, axis=1)
        last = np.flatnonzero(np.append((ends[:, 1:] != ends[:, :-1]).any(axis=0), True))
        through = np.cumsum(self.weights.take(order, axis=1), axis=1, dtype=np.int32)
        weights = np.diff(through.take(last, axis=1), axis=1, prepend=np.int32(0))
        kept = np.flatnonzero(weights.any(axis=0))
        return Edges(ends.take(last[kept], axis=1), weights.take(kept, axis=1))


class EdgeIndex:
    """Finds the edges that decide which polygons cover each place in a box.

    Those are the edges in the box, and the edges at lesser y of the rings that reach it.
    """

    def __init__(self, rings: Rings) -> None:
        self._x, self._y = rings.x, rings.y
        ring, step = spread(np.zeros_like(rings.lengths), (rings.lengths + _RUN - 2) // _RUN)
        start = rings.starts[ring] + _RUN * step
        count = np.minimum(rings.lengths[ring] - 1 - _RUN * step, _RUN)
        boxes = np.array(
            [
                end(end.reduceat(z, start), z[start + count])
                for end in (np.minimum, np.maximum)
                for z in (rings.x, rings.y)
            ]
        )
        order = np.argsort(boxes[0], kind="stable")
        ring, self._start, self._count = ring[order], start[order], count[order]
        # Shells count for and holes against, whichever way they run.
        self._sign = np.where((rings.areas() < 0) != rings.hole, -1, 1).astype(np.int32)[ring]
        self._owner = rings.owner[ring]
        self._boxes, self._bottom = boxes.take(order, axis=1), boxes[3, order]
        self._boxes[3] = rings.boxes[3, ring]
        self._reach = np.maximum.accumulate(self._boxes[2])

    def __len__(self) -> int:
        return int(self._count.sum())

    def _runs(self, box: Box) -> np.ndarray:
        first = np.searchsorted(self._reach, box[0])
        stop = np.searchsorted(self._boxes[0], box[2], side="right")
        return np.asarray(first + np.flatnonzero(touching(self._boxes[:, first:stop], box)))

    def count_in(self, box: Box) -> int:
        """About how many edges lie in a box."""
        runs = self._runs(box)
        return int(self._count[runs[self._bottom[runs] >= box[1]]].sum())

    def around(self, box: Box) -> Box | None:
        """The part of a box that holds all that the rings have in it, or None."""
        boxes = self._boxes[:, self._runs(box)]
        if not boxes.size:
            return None
        low, high = boxes[:2].min(axis=1), boxes[2:].max(axis=1)
        low, high = np.maximum(low, box[:2]), np.minimum(high, box[2:])
        return (*low, *high) if (low < high).all() else None

    def edges(self, box: Box) -> tuple[Edges, np.ndarray]:
        """The edges, with one row of weights that counts the polygons, and each edge's polygon."""
        runs = self._runs(box)
        run, start = spread(self._start[runs], self._count[runs])
        x0, x1 = self._x[start], self._x[start + 1]
        y0, y1 = self._y[start], self._y[start + 1]
        back = (x1 < x0) | ((x1 == x0) & (y1 < y0))
        ends = np.where(back, [x1, y1, x0, y0], [x0, y0, x1, y1])
        sign = self._sign[runs][run]
        return Edges(ends, np.where(back, -sign, sign)[None]), self._owner[runs][run]
