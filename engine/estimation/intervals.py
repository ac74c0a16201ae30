"""Intervals for shares, which are lopsided near 0 and 1."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..sampling.design import Design
from .totals import quantile

Limits = tuple[np.ndarray, np.ndarray]


def binomial_interval(share: np.ndarray, size: np.ndarray, confidence: float) -> Limits:
    """Clopper and Pearson's interval for an effective sample `size`, which may be zero."""
    from scipy import special

    tail, hits, misses = (1 - confidence) / 2, share * size, (1 - share) * size
    lower = special.betaincinv(np.maximum(hits, 1e-9), misses + 1, tail)
    upper = special.betaincinv(hits + 1, np.maximum(misses, 1e-9), 1 - tail)
    return np.where(hits <= 0, 0, lower), np.where(misses <= 0, 1, upper)


def unseen_share(design: Design, confidence: float) -> Any:
    """The upper limit of the share of a class that no unit holds, from Kish's effective PSUs."""
    weight = design.psu_sums(design.weight)
    size = weight.sum(axis=-1) ** 2 / (weight**2).sum(axis=-1)
    return binomial_interval(np.zeros_like(size), size, confidence)[1][()]


def direct_interval(
    share: np.ndarray, error: np.ndarray, psus: np.ndarray, units: np.ndarray, confidence: float
) -> Limits:
    """Korn and Graubard's (1998) interval, from the sample size that the error implies.

    Where all labels are 0 or all are 1, the number of PSUs is the sample size. Otherwise it is
    at most four times the number of units, so that a few labels that happen to agree cannot
    give a narrow interval.
    """
    share = np.clip(share, 0, 1)
    spread = share * (1 - share)
    implied = np.minimum(spread / np.maximum(error**2, 1e-300), 4 * units)
    discount = (quantile(confidence) / quantile(confidence, np.maximum(psus - 1, 1))) ** 2
    lower, upper = binomial_interval(
        share, np.where(spread > 1e-12, implied * discount, psus), confidence
    )
    unknown = np.where(np.isnan(share + error), np.nan, 0)
    return lower + unknown, upper + unknown


def model_interval(
    share: np.ndarray, variance: np.ndarray, floor: float, critical: float
) -> Limits:
    """The shares t whose distance from the estimate is within `critical` errors.

    The error may be the one at the estimate, or the one at t, where the variance has grown as
    t(1 - t) + `floor` (after Wilson 1927). So the interval can reach 0, and has a long arm
    towards one half.
    """
    a = critical**2 * variance / (share * (1 - share) + floor)
    middle = (share + a / 2) / (1 + a)
    half = np.sqrt(np.maximum(middle**2 - (share**2 - a * floor) / (1 + a), 0))
    reach = critical * np.sqrt(variance)
    return (
        np.clip(np.minimum(middle - half, share - reach), 0, 1),
        np.clip(np.maximum(middle + half, share + reach), 0, 1),
    )
