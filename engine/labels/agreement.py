"""How far two interpreters' labels of the same units agree."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..randomness import RandomStream

TOLERANCE = 0.05
"""Two areas agree if they are within this share of their unit: one dot of 25 may differ."""


@dataclass(frozen=True)
class Agreement:
    paired: np.ndarray
    """Whether each unit has both labels."""
    differs: np.ndarray
    kappa: float
    """NaN without pairs, and where chance alone would give full agreement."""

    @property
    def pairs(self) -> int:
        return int(self.paired.sum())

    @property
    def agreed(self) -> int:
        return self.pairs - int(self.differs.sum())

    @property
    def share(self) -> float:
        return self.agreed / self.pairs if self.pairs else math.nan


def compare_classes(first: Sequence[Any], second: Sequence[Any]) -> Agreement:
    """With Cohen's kappa. None is no label."""
    paired = np.array([None not in pair for pair in zip(first, second)], dtype=bool)
    differs = paired & np.array([a != b for a, b in zip(first, second)], dtype=bool)
    rows = np.flatnonzero(paired).tolist()
    ones, others = (Counter(labels[row] for row in rows) for labels in (first, second))
    unlike = len(rows) ** 2 - sum(count * others[name] for name, count in ones.items())
    return Agreement(paired, differs, _kappa(differs.sum() * len(rows), unlike))


def compare_areas(first: np.ndarray, second: np.ndarray, whole: np.ndarray | None) -> Agreement:
    """With the linearly weighted kappa of the units' shares, which is Cohen's for pure units.

    NaN is no label. Without the units' `whole` areas, the largest label stands for them.
    """
    paired = ~np.isnan(first + second)
    if whole is None:
        whole = np.full(len(first), np.fmax(first, second)[paired].max(initial=0) or 1.0)
    paired &= whole > 0
    ones, others = first[paired] / whole[paired], second[paired] / whole[paired]
    apart, differs = np.abs(ones - others), np.zeros(len(first), dtype=bool)
    differs[paired] = apart > TOLERANCE + 1e-9
    by_chance = _gaps(np.concatenate([ones, others])) - _gaps(ones) - _gaps(others)
    return Agreement(paired, differs, _kappa(apart.sum() * len(apart), by_chance))


def _gaps(values: np.ndarray) -> float:
    """The sum of the distances between all pairs of values."""
    below = np.arange(1.0, max(len(values), 1))
    return float(np.diff(np.sort(values)) @ (below * below[::-1]))


def _kappa(observed: float, by_chance: float) -> float:
    return float(1 - observed / by_chance) if by_chance > 1e-9 else math.nan


def random_share(count: int, share: float, seed: int) -> np.ndarray:
    """A simple random share of `count` places, rounded up. A larger share holds a smaller one."""
    order = np.argsort(RandomStream(seed).uniform(count), kind="stable")
    return np.sort(order[: math.ceil(count * share - 1e-9)])
