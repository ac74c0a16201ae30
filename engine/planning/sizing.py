"""How many PSUs, and how many SSUs in each."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..estimation.totals import quantile
from ..messages import SurveyError, tr
from ..sampling.allocation import allocate, size_limits


@dataclass(frozen=True)
class Population:
    """What is known or assumed about every PSU of a frame before the survey."""

    stratum: np.ndarray
    """Each PSU's stratum, from 0."""
    totals: np.ndarray
    """Each PSU's area of the crop."""
    pop_ssus: np.ndarray
    ssu_deviation: np.ndarray
    """The standard deviation of the crop's area among each PSU's SSUs."""

    @property
    def stratum_sizes(self) -> np.ndarray:
        return np.bincount(self.stratum)

    @property
    def deviations(self) -> np.ndarray:
        """The standard deviation of the PSUs' totals in each stratum; zero for a single PSU."""
        sizes = self.stratum_sizes
        means = np.bincount(self.stratum, self.totals) / sizes
        squares = np.bincount(self.stratum, (self.totals - means[self.stratum]) ** 2)
        return np.asarray(np.sqrt(squares / np.maximum(sizes - 1, 1)))

    def within_variance(self, ssus: int) -> np.ndarray:
        """The second-stage variance of the PSUs' estimated totals, summed over each stratum.

        `ssus` is the number drawn in a PSU, and 0 stands for labelling PSUs whole.
        """
        drawn = np.minimum(ssus, self.pop_ssus) if ssus else self.pop_ssus
        variance = self.ssu_deviation**2 * self.pop_ssus * (self.pop_ssus - drawn) / drawn
        return np.bincount(self.stratum, variance)

    def variance(self, sample_sizes: np.ndarray, ssus: int = 0) -> float:
        """The exact variance of the expansion total under simple random draws at both stages."""
        return _variance(
            self.stratum_sizes, sample_sizes, self.deviations, self.within_variance(ssus)
        )

    def relative_error(self, sample_sizes: np.ndarray, ssus: int, confidence: float) -> float:
        """The error that is not exceeded with this confidence, as a share of the total."""
        error = quantile(confidence) * math.sqrt(self.variance(sample_sizes, ssus))
        return float(error / self.totals.sum())


def stage_variances(
    sizes: np.ndarray, drawn: np.ndarray, deviations: np.ndarray, within: np.ndarray
) -> tuple[float, float]:
    """The first and the second stage's variance of a total, with `drawn` of `sizes` PSUs."""
    expansion = sizes / drawn
    return (
        float(np.sum(expansion * (sizes - drawn) * deviations**2)),
        float(np.sum(expansion * within)),
    )


def _variance(
    sizes: np.ndarray, drawn: np.ndarray, deviations: np.ndarray, within: np.ndarray
) -> float:
    return sum(stage_variances(sizes, drawn, deviations, within))


def size_for_error(
    population: Population,
    relative_error: float,
    confidence: float = 0.95,
    ssus: int = 0,
    weights: np.ndarray | None = None,
) -> int:
    """The number of PSUs at which the allocation by `weights` meets a relative error.

    Both stages count. With one stage and proportional allocation this is n0 / (1 + n0 / N)
    of Wang et al. (2019), rounded up to whole PSUs in each stratum.
    """
    total = population.totals.sum()
    if not total > 0:
        raise SurveyError(
            tr("The frame maps none of the crop, so a target error gives no size. Give a size.")
        )
    if not relative_error > 0:
        raise SurveyError(tr("The target error must be above zero."))
    sizes, deviations = population.stratum_sizes, population.deviations
    within = population.within_variance(ssus)
    allowed = (relative_error * total / quantile(confidence)) ** 2

    def meets(size: int) -> bool:
        return _variance(sizes, allocate(size, sizes, weights), deviations, within) <= allowed

    low, high = size_limits(sizes)
    if not meets(high):
        raise SurveyError(
            tr(
                "A target error of {target:g}% is out of reach with {ssus} SSUs in each PSU: all "
                "{size:,} PSUs would give {best:.3g}%. Draw more SSUs, or raise the target.",
                target=100 * relative_error,
                ssus=ssus,
                size=high,
                best=100 * population.relative_error(sizes, ssus, confidence),
            )
        )
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if meets(middle) else (middle + 1, high)
    return high


def optimal_ssus(
    between: float, within: float, pop_ssus: int, psu_cost: float, ssu_cost: float
) -> int:
    """The SSUs per PSU that give the least variance for the cost (Wang et al. 2019, eq. 11).

    `between` is the variance among the PSUs' means per SSU, and `within` the mean variance
    among the SSUs of a PSU.
    """
    if psu_cost <= 0 or ssu_cost <= 0:
        raise SurveyError(tr("Costs must be above zero."))
    excess = between - within / pop_ssus
    if excess <= 0:
        return pop_ssus
    best = math.sqrt(psu_cost / ssu_cost * within / excess)
    whole = math.floor(best)
    return min(pop_ssus, whole + 1 if best**2 >= whole * (whole + 1) else whole)
