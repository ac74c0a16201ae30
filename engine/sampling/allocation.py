"""Sharing a sample among strata."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np

from ..messages import SurveyError, tr

SHARE_LIMITS = (0.05, 0.95)


class Allocation(Enum):
    MAPPED_SHARE = 0
    PROPORTIONAL = 1
    NEYMAN = 2
    COST_OPTIMAL = 3
    EQUAL = 4
    BY_HAND = 5
    FAST_CHANGE = 6
    GROSS_AREA = 7


def mapped_share_weights(stratum_sizes: np.ndarray, mapped_share: np.ndarray) -> np.ndarray:
    """N * sqrt(p * (1 - p)), with the mapped share p kept within `SHARE_LIMITS`.

    The limits keep units in the stratum that an old map shows as empty, where new fields appear.
    """
    share = np.clip(mapped_share, *SHARE_LIMITS)
    return np.asarray(stratum_sizes * np.sqrt(share * (1 - share)))


def neyman_weights(
    stratum_sizes: np.ndarray, deviations: np.ndarray, costs: np.ndarray | float = 1.0
) -> np.ndarray:
    """N * S / sqrt(c): Neyman's allocation, or the cost-optimal one where costs differ."""
    if np.any(np.asarray(costs) <= 0):
        raise SurveyError(tr("Costs must be above zero."))
    return np.asarray(np.asarray(stratum_sizes) * deviations / np.sqrt(costs))


def size_limits(stratum_sizes: np.ndarray) -> tuple[int, int]:
    """The smallest and the largest sample whose error can be estimated."""
    return int(np.minimum(stratum_sizes, 2).sum()), int(np.sum(stratum_sizes))


def allocate(
    size: int,
    stratum_sizes: np.ndarray,
    weights: np.ndarray | None = None,
    least: np.ndarray | int = 2,
) -> np.ndarray:
    """Share `size` units in proportion to `weights`, or else to the strata's sizes.

    Each stratum gets at least `least` and at most all of its units. Quotas are rounded by largest
    remainder, the earlier stratum winning a tie, so they add up to `size`.
    """
    most = np.asarray(stratum_sizes)
    least = np.minimum(most, least)
    smallest, largest = int(np.sum(least)), int(most.sum())
    if not smallest <= size <= largest:
        raise SurveyError(
            tr(
                "A sample of {size:,} PSUs does not fit this frame. Choose a size from "
                "{smallest:,} (two in each stratum) to {largest:,} (the whole frame).",
                size=size,
                smallest=smallest,
                largest=largest,
            )
        )
    weights = np.asarray(most if weights is None else weights, dtype=float)
    if not np.isfinite(weights).all() or (weights < 0).any():
        raise SurveyError(tr("Allocation weights must be zero or more."))
    # Strata of weight zero grow, in proportion to size, only once all the others are full.
    weights = np.where(weights > 0, weights, most * 1e-18 * (weights.max() or 1))
    # The sum of the bounded quotas is piecewise linear in their scale.
    knots = np.sort(np.concatenate([least / weights, most / weights]))
    totals = np.clip(np.outer(knots, weights), least, most).sum(axis=1)
    scale = np.interp(size, np.round(totals, 9), knots)
    quota = np.round(np.clip(scale * weights, least, most), 7)
    sizes = np.floor(quota).astype(np.int64)
    by_remainder = np.argsort(np.round(sizes - quota, 7), kind="stable")
    sizes[by_remainder[: size - sizes.sum()]] += 1
    return np.asarray(sizes)


def allocate_by_hand(
    sizes: Sequence[float], stratum_sizes: np.ndarray, names: Sequence[object]
) -> np.ndarray:
    """Check the sample sizes that a user gave, one for each stratum."""
    for size, available, name in zip(sizes, stratum_sizes, names):
        if size != int(size) or not min(2, available) <= size <= available:
            raise SurveyError(
                tr(
                    "Stratum {name} can take from {least} to {most:,} PSUs, not {size:g}.",
                    name=name,
                    least=min(2, available),
                    most=available,
                    size=size,
                )
            )
    return np.asarray(sizes, dtype=np.int64)


def change_weights(stratum_sizes: np.ndarray, changed: np.ndarray, area: np.ndarray) -> np.ndarray:
    """N * sqrt(c * (1 - c)), with c the share of a stratum's `area` that `changed` in the past.

    No stratum counts as changing less than a tenth as fast as the region, or as more than half.
    """
    if not changed.sum() > 0:
        raise SurveyError(tr("The frame shows no change to allocate the sample by."))
    share = np.clip(
        changed / np.maximum(area, 1e-12), min(0.1 * changed.sum() / area.sum(), 0.5), 0.5
    )
    return np.asarray(stratum_sizes * np.sqrt(share * (1 - share)))
