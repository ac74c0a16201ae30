"""The lines that correct primary labels, fitted to the secondary sample's pairs of labels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..messages import SurveyError, tr
from .bootstrap import divide

MIN_LINE_PSUS = 3
"""The PSUs that those pairs must come from."""


@dataclass(frozen=True)
class Lines:
    """Reference share = intercept + slope * primary share."""

    of_stratum: np.ndarray
    """The line that each stratum uses, or -1."""
    intercept: np.ndarray
    slope: np.ndarray
    fitted: np.ndarray
    """False where the primary labels varied too little, and the slope was set to 1."""
    pairs: np.ndarray
    """The pairs of labels in each stratum."""

    @property
    def pooled(self) -> np.ndarray:
        """Whether each stratum shares its line with another."""
        members = np.bincount(self.of_stratum + 1)[self.of_stratum + 1]
        return np.asarray((members > 1) & (self.of_stratum >= 0))


@dataclass(frozen=True)
class Pairs:
    """One class's pairs of labels, summed so that a replicate is a matrix product."""

    moments: np.ndarray
    """By SSU and line, the weighted sums of 1, y, x, yy and xy, where y is the primary share."""
    ssu_psu: np.ndarray
    line: np.ndarray
    """The line of each stratum, or -1."""
    members: np.ndarray
    """Each stratum's part of each line's ground."""
    counts: np.ndarray

    def fit(self, first: np.ndarray, second: np.ndarray, share: np.ndarray) -> list[np.ndarray]:
        """Intercepts, slopes and whether they were fitted, under each replicate's factors."""
        whole, *whole_sums = self.moments.sum(axis=1)
        total, *sums = (first[:, self.ssu_psu] * second) @ self.moments
        y, x, yy, xy = divide(np.array(sums), total, np.array(whole_sums)[:, None] / whole)
        variance = yy - y * y
        # A slope is used only within one standard deviation of the labels that it was fitted on.
        fitted = variance > np.maximum((share @ self.members - y) ** 2, 1e-10)
        slope = divide(xy - x * y, variance * fitted, 1.0)
        return [x - slope * y, slope, fitted]


def pool_strata(
    stratum: np.ndarray, psu: np.ndarray, share: np.ndarray, active: np.ndarray, min_pairs: int
) -> np.ndarray:
    """The line of each stratum, from the `stratum` and `psu` of each pair.

    Strata with too few pairs share a line. If that is still too few, they join the stratum
    whose share is nearest to theirs.
    """

    def enough(members: np.ndarray) -> bool:
        inside = members[stratum]
        return bool(inside.sum() >= min_pairs and len(np.unique(psu[inside])) >= MIN_LINE_PSUS)

    if not enough(active):
        raise SurveyError(
            tr(
                "The secondary sample has {pairs:,} pairs of labels in {psus:,} PSUs, too few for "
                "a bias correction. It needs {least_pairs} pairs in {least_psus} PSUs. Label "
                "more, or leave the secondary sample out.",
                pairs=len(psu),
                psus=len(np.unique(psu)),
                least_pairs=min_pairs,
                least_psus=MIN_LINE_PSUS,
            )
        )
    number = np.arange(len(active))
    pooled = active & ~np.array([enough(number == one) for one in number])
    if pooled.any() and not enough(pooled):
        distance = np.abs(share - share[pooled].mean())
        pooled[np.where(active & ~pooled, distance, np.inf).argmin()] = True
    line = np.full(len(active), -1)
    line[active] = np.unique(np.where(pooled, len(active), number)[active], return_inverse=True)[1]
    return line
