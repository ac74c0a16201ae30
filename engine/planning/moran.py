"""Global spatial autocorrelation among the cells of a grid."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np


class Neighbours(Enum):
    """The values are the steps down and across that reach each pair of neighbours once."""

    ROOK = ((0, 1), (1, 0))
    QUEEN = ((0, 1), (1, 0), (1, 1), (1, -1))


@dataclass(frozen=True)
class Moran:
    """Moran's I, with its mean and variance when the values are shuffled among the cells."""

    value: float
    expected: float
    variance: float

    @property
    def z_score(self) -> float:
        if not self.variance > 1e-15:
            return math.nan
        return (self.value - self.expected) / math.sqrt(self.variance)


def morans_i(
    values: np.ndarray, inside: np.ndarray, neighbours: Neighbours = Neighbours.ROOK
) -> Moran:
    """Moran's I of the cells that are `inside`, with a weight of 1 for each neighbour.

    The variance is the one under randomisation (Cliff and Ord 1981), with n cells, their
    kurtosis k, and the sums of weights s0, s1 and s2. A cell with no neighbour counts in n.
    Everything is NaN with fewer than four cells, no neighbours, or one value throughout.
    """
    inside = np.asarray(inside, dtype=bool)
    kept = np.asarray(values, dtype=float)[inside]
    n = float(len(kept))
    if n < 4 or np.ptp(kept) <= 1e-9 * np.abs(kept).max():
        return Moran(math.nan, math.nan, math.nan)
    centred = np.where(inside, values - kept.mean(), 0.0)
    degree = np.zeros(inside.shape, dtype=np.int8)
    products = 0.0
    rows, columns = inside.shape
    for down, across in neighbours.value:
        left, right = max(0, -across), max(0, across)
        here = np.s_[: rows - down, left : columns - right]
        there = np.s_[down:, right : columns - left]
        products += 2 * float(np.sum(centred[here] * centred[there]))
        linked = inside[here] & inside[there]
        degree[here] += linked
        degree[there] += linked
    links = degree[inside].astype(float)
    s0, s2 = float(links.sum()), 4 * float(np.sum(links**2))
    if not s0:
        return Moran(math.nan, math.nan, math.nan)
    s1 = 2 * s0
    squares = centred[inside] ** 2
    k = n * float(np.sum(squares**2) / squares.sum() ** 2)
    second_moment = (
        n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0**2)
        - k * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0**2)
    ) / ((n - 1) * (n - 2) * (n - 3) * s0**2)
    expected = -1 / (n - 1)
    return Moran(n / s0 * products / float(squares.sum()), expected, second_moment - expected**2)
