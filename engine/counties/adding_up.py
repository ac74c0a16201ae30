"""Several crops' county areas, made to fit the counties' ground as well as the region's totals."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

_ROUNDS = 2000


def within_ground(
    hectares: np.ndarray, ground: np.ndarray, groups: Sequence[Sequence[int]]
) -> np.ndarray | None:
    """Areas with shape (crops, counties), in which no group of crops exceeds a county's ground.

    Overfull counties are scaled down and each crop is scaled back to its own total, in turn
    (raking). None if the totals leave no room for that.
    """
    totals, fitted = hectares.sum(axis=1), hectares.copy()
    for _ in range(_ROUNDS):
        if all((fitted[list(group)].sum(axis=0) <= ground * (1 + 1e-12)).all() for group in groups):
            return fitted
        for group in groups:
            held = fitted[list(group)].sum(axis=0)
            fitted[list(group)] *= np.minimum(1, ground / np.maximum(held, 1e-300))
        fitted *= (totals / np.maximum(fitted.sum(axis=1), 1e-300))[:, None]
    return None


def rival_groups(overlap: np.ndarray) -> list[tuple[int, ...]]:
    """The largest groups of crops that cannot stand on the same ground.

    `overlap` says of each pair whether they can, as the two crops of a double crop do.
    """
    groups = [frozenset(range(len(overlap)))]
    for pair in np.argwhere(np.triu(overlap, 1)).tolist():
        split = {
            group - {crop} if group.issuperset(pair) else group for group in groups for crop in pair
        }
        groups = [group for group in split if not any(group < other for other in split)]
    return sorted(tuple(sorted(group)) for group in groups)
