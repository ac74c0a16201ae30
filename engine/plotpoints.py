"""Points for an interpreter to classify, whose share of a class estimates their polygon's."""

from __future__ import annotations

import numpy as np

from .coverage import Outline
from .randomness import RandomStream

_GOLDEN = (5**0.5 - 1) / 2
_HALVINGS = 36


def spread_points(outline: Outline, count: int, stream: RandomStream) -> np.ndarray:
    """Exactly `count` points, as rows of x and y, spread evenly over one polygon of any shape.

    A golden-ratio lattice with a random shift is mapped onto the polygon so that areas are kept:
    one coordinate is the share of the area below the point, the other the share of the polygon's
    width at that height. Every place is then equally likely, and the points' share is unbiased.
    """
    shift, steps = stream.uniform(2), np.arange(count)
    below, across = (steps + shift[0]) / count, (steps * _GOLDEN + shift[1]) % 1
    origin = np.array([outline.x.min(), outline.y.min()])
    x, y = outline.x - origin[0], outline.y - origin[1]

    def x_at(levels: np.ndarray) -> np.ndarray:
        return np.asarray(x[0] + (levels - y[0]) / (y[1] - y[0]) * (x[1] - x[0]))

    def area_below(levels: np.ndarray) -> np.ndarray:
        lowest = y.min(axis=0)
        reach = np.clip(levels[:, None], lowest, y.max(axis=0))
        rise = (reach - lowest) * np.sign(y[1] - y[0])
        return np.asarray(((x_at(lowest) + x_at(reach)) / 2 * rise).sum(axis=1))

    wanted = below * area_below(y.max(keepdims=True)[0])
    levels, step = np.full(count, y.max() / 2), y.max() / 4
    for _ in range(_HALVINGS):
        levels += np.where(area_below(levels) < wanted, step, -step)
        step /= 2

    points = np.empty((count, 2))
    for number, level in enumerate(levels):
        crossed = (y[0] <= level) != (y[1] <= level)
        left, right = np.sort(x_at(level)[crossed]).reshape(-1, 2).T
        ends = np.cumsum(right - left)
        along = across[number] * ends[-1]
        chord = np.searchsorted(ends, along)
        points[number] = right[chord] - (ends[chord] - along), level
    return points + origin
