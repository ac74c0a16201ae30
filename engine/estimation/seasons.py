"""The change between two seasons' totals, from samples that share all, some or none of their PSUs.

Within a stratum the PSUs of both seasons, of the earlier alone and of the later alone are three
panels. The change's variance is the sum of theirs, less the finite population correction, which
the first gives (Cochran 1977, chapter 12; Tam 1984). It equals V1 + V2 - 2C on average.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..sampling.design import Design
from .guarded import LEAST_FREEDOM
from .region import IntervalEstimate
from .totals import Estimate, deviations, quantile, stratum_totals, with_error


@dataclass(frozen=True)
class SeasonScores:
    """What a season's estimate of one crop tells of its error, unit by unit."""

    design: Design
    scores: np.ndarray
    """Values whose expansion total has the estimate's error: labels, or calibrated residuals."""
    psu_id: np.ndarray
    unit_id: np.ndarray
    """Each unit's ids, which mean the same ground in both seasons."""

    @cached_property
    def psu_names(self) -> np.ndarray:
        names = np.empty(len(self.design.psu_stratum), dtype=self.psu_id.dtype)
        names[self.design.unit_psu[self.design.observed]] = self.psu_id[self.design.observed]
        return names

    @cached_property
    def totals(self) -> np.ndarray:
        return self.design.psu_sums(self.design.weight * self.scores)

    @cached_property
    def from_stratum(self) -> np.ndarray:
        """Each PSU's deviation from its stratum, whose square estimates the stratum's variance."""
        design = self.design
        count = np.maximum(design.stratum_sums(design.compared), 1)
        mean = design.stratum_sums(self.totals * design.compared) / count
        factor = np.sqrt(count / np.maximum(count - 1, 1))
        stratum = design.psu_stratum
        return np.asarray((self.totals - mean[stratum]) * factor[stratum] * design.compared)

    @cached_property
    def within(self) -> np.ndarray:
        """Each unit's term of the variance of its PSU's unweighted total."""
        probability = self.design.psu_probability[self.design.unit_psu]
        return np.asarray(deviations(self.design, self.scores)[1] * np.sqrt(probability))

    @cached_property
    def error(self) -> Estimate:
        return with_error(self.design, np.zeros(()), self.scores)


def change_variance(earlier: SeasonScores, later: SeasonScores) -> float:
    """The variance of the later total less the earlier, where one sample grew out of the other."""
    _, old, new = np.intersect1d(earlier.psu_names, later.psu_names, return_indices=True)
    stratum = earlier.design.psu_stratum[old]
    variance = np.zeros(len(earlier.design.strata))
    for number in np.unique(stratum):
        here = stratum == number
        variance[number] = _shared_panel(earlier, later, old[here], new[here])
    alone = _lone_panels(earlier, old), _lone_panels(later, new)
    if earlier.design.strata != later.design.strata:
        return max(float(variance.sum() + sum(part.sum() for part in alone)), 0.0)
    # A stratum that has grown nearly to a census has a correction as large as its variance, and
    # chance can take the difference below what any correlation allows.
    before, after = (stratum_totals(s.design, s.scores).standard_error for s in (earlier, later))
    grown = earlier.design.sampled_psus != later.design.sampled_psus
    return float(np.maximum(variance + sum(alone), grown * (after - before) ** 2).sum())


def _centred(season: SeasonScores, panel: np.ndarray) -> np.ndarray:
    """Terms whose squares add up to the variance of a panel's total, drawn with replacement."""
    if len(panel) < 2:
        return np.asarray(season.from_stratum[panel])
    totals = season.totals[panel]
    return np.asarray((totals - totals.mean()) * np.sqrt(len(panel) / (len(panel) - 1)))


def _lone_panels(season: SeasonScores, shared: np.ndarray) -> np.ndarray:
    """By stratum, the variance from the PSUs that the other season lacks."""
    design, squares = season.design, np.zeros(len(season.totals))
    alone = ~np.isin(np.arange(len(squares)), shared)
    for number in np.unique(design.psu_stratum[alone]):
        panel = np.flatnonzero(alone & (design.psu_stratum == number))
        squares[panel] = _centred(season, panel) ** 2
    return design.stratum_sums(squares)


def _shared_panel(
    earlier: SeasonScores, later: SeasonScores, old: np.ndarray, new: np.ndarray
) -> float:
    """The variance from one stratum's PSUs of both seasons, with the whole stratum's correction.

    With d the PSUs' centred weighted totals, p their probabilities and b the chance of being in
    both samples, it is the sum of (d2 - d1)^2 - ((p2 d2 - p1 d1)^2 - v) / b, where v is the
    second stage's variance of the PSU's change.
    """
    first, second = earlier.design, later.design
    within = _within_psus(earlier, later, old, new)
    random = first.compared[old] | second.compared[new]
    certain = float(within[~random].sum())
    old, new, within = old[random], new[random], within[random]
    if not len(old):
        return certain
    d1, d2 = _centred(earlier, old), _centred(later, new)
    p1, p2 = first.psu_probability[old], second.psu_probability[new]
    fewer = min(
        design.sampled_psus[design.psu_stratum[panel[0]]] - np.count_nonzero(~random)
        for design, panel in ((first, old), (second, new))
    )
    both = np.maximum(np.minimum(p1, p2) * len(old) / fewer, p1 * p2)
    corrected = (first.between_factor[old] < 1) & (second.between_factor[new] < 1)
    correction = corrected * (len(old) > 1) * ((p2 * d2 - p1 * d1) ** 2 - within) / both
    return certain + float(((d2 - d1) ** 2 - correction).sum())


def _within_psus(
    earlier: SeasonScores, later: SeasonScores, old: np.ndarray, new: np.ndarray
) -> np.ndarray:
    """The second stage's variance of each shared PSU's change. Its SSUs may differ."""
    seen = [np.flatnonzero(season.design.observed) for season in (earlier, later)]
    _, i, j = np.intersect1d(earlier.unit_id[seen[0]], later.unit_id[seen[1]], return_indices=True)
    paired = np.zeros(len(earlier.within))
    paired[seen[0][i]] = later.within[seen[1][j]]
    own = earlier.design.psu_sums(earlier.within * (earlier.within - 2 * paired))
    return np.asarray(own[old] + later.design.psu_sums(later.within**2)[new])


def error_correlation(earlier: SeasonScores, later: SeasonScores) -> float:
    """The c for which V1 + V2 - 2c sqrt(V1 V2) is the `change_variance`.

    The panels estimate V1 and V2 in their own way, so c can pass 1 or -1 by a little.
    """
    before, after = earlier.error.standard_error, later.error.standard_error
    if not before * after > 0:
        return 0.0
    return float((before**2 + after**2 - change_variance(earlier, later)) / (2 * before * after))


def estimate_change(
    earlier: IntervalEstimate,
    later: IntervalEstimate,
    correlation: Any = 0.0,
    confidence: float = 0.95,
) -> IntervalEstimate:
    """The later estimate less the earlier, whose errors have this `correlation`.

    Each arm of the interval is t errors long, with the seasons' own allowances for skew and for
    unmet errors added in squares. Shared PSUs say nothing of those, so they do not cancel.
    """
    value, before, after = later.value - earlier.value, earlier.standard_error, later.standard_error
    error = np.sqrt(np.maximum(before**2 + after**2 - 2 * correlation * before * after, 0))
    freedom = np.minimum(earlier.degrees_of_freedom, later.degrees_of_freedom)
    critical = quantile(confidence, np.maximum(freedom, LEAST_FREEDOM))

    def arm(earlier_limit: Any, later_limit: Any) -> Any:
        allowances = (
            np.maximum((limit - own.value) ** 2 - (critical * own.standard_error) ** 2, 0)
            for own, limit in ((earlier, earlier_limit), (later, later_limit))
        )
        return np.sqrt((critical * error) ** 2 + sum(allowances))

    lower, upper = value - arm(earlier.upper, later.lower), value + arm(earlier.lower, later.upper)
    return IntervalEstimate(value, error, freedom, lower, upper)
