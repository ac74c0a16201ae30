"""The error to expect of a MAFS sample, and the size for a target.

The MAFS paper's equation 1 is V = sum(A^2 P (1 - P) / N) over strata of area A and prior P with N
units each. It takes a unit to be all crop or none, so it errs on the safe side. For PSUs that
overlap strata it becomes sum(m^2 (1 / p - 1)), where p is a PSU's chance and m is the sum of
a sqrt(P (1 - P)) over its pieces of area a. The -1 is the finite population correction.
"""

from __future__ import annotations

import numpy as np

from ..estimation.totals import Estimate, quantile
from ..messages import SurveyError, tr
from ..sampling.selection import proportional_probabilities
from .design import PRIOR_FLOOR, uncertain_hectares

FEWEST_PSUS = 30
"""A target never gives fewer: their interval would not hold."""


def expected_estimate(
    areas: np.ndarray, priors: np.ndarray, probability: np.ndarray, floor: float = PRIOR_FLOOR
) -> Estimate:
    """The area that the priors imply, with the standard error of a draw with these chances."""
    measure, usable = uncertain_hectares(areas, priors, floor), probability > 0
    variance = measure[usable] ** 2 @ (1 / probability[usable] - 1)
    random_psus = round(probability[probability < 1].sum())
    return Estimate(float(areas.sum(axis=0) @ priors), np.sqrt(variance), max(random_psus - 1, 1))


def relative_error(estimate: Estimate, confidence: float) -> float:
    """Half the interval's width, as a share of the area."""
    return float(quantile(confidence, estimate.degrees_of_freedom) * estimate.cv)


def size_for_target(
    areas: np.ndarray,
    priors: np.ndarray,
    target: float,
    confidence: float = 0.95,
    floor: float = PRIOR_FLOOR,
) -> int:
    """The fewest PSUs whose `relative_error` is at most `target`."""
    if not areas.sum(axis=0) @ priors > 0:
        raise SurveyError(tr("Every prior is 0, so no sample can meet a relative error."))
    areas = areas[areas.any(axis=1)]
    measure = uncertain_hectares(areas, priors, floor)

    def chances(size: int) -> np.ndarray:
        return proportional_probabilities(measure, size)

    low, high = min(FEWEST_PSUS, len(areas)), len(areas)
    while low < high:
        middle = (low + high) // 2
        expected = expected_estimate(areas, priors, chances(middle), floor)
        low, high = (
            (low, middle) if relative_error(expected, confidence) <= target else (middle + 1, high)
        )
    # One random PSU beside the certain ones would give no error.
    while low - np.count_nonzero(chances(low) == 1) == 1 and low < len(areas):
        low += 1
    return low
