"""Totals and their errors under a design.

Values have one entry for each unit of the design, on the last axis. Leading axes are replicates,
and an `Estimate` then holds arrays.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

from ..messages import SurveyError, tr
from ..sampling.design import Design, group_sums

Linearised = tuple[np.ndarray, np.ndarray]
"""A value, and scores of the units whose expansion total has its error."""


def quantile(confidence: float, degrees_of_freedom: Any = np.inf) -> Any:
    """Student's t for a two-sided interval, or the normal quantile without degrees of freedom."""
    from scipy import stats  # Imported on use, so that the plugin loads without SciPy.

    if not 0 < confidence < 1:
        raise SurveyError(tr("The confidence level must lie between 0 and 100%."))
    return stats.t.ppf((1 + confidence) / 2, np.minimum(degrees_of_freedom, 1e12))


@dataclass(frozen=True)
class Estimate:
    """A value with its standard error. The fields are floats, or arrays over replicates."""

    value: Any
    standard_error: Any
    degrees_of_freedom: Any

    @property
    def cv(self) -> Any:
        """The standard error as a share of the value; NaN where the value is zero."""
        return self.standard_error / np.where(self.value == 0, np.nan, np.abs(self.value))

    def interval(
        self, confidence: float = 0.95, limits: tuple[float, float] = (-np.inf, np.inf)
    ) -> tuple[Any, Any]:
        """Student's t interval, cut to the `limits` that the true value cannot pass."""
        half = quantile(confidence, self.degrees_of_freedom) * self.standard_error
        return np.clip(self.value - half, *limits), np.clip(self.value + half, *limits)


def estimate_total(design: Design, values: np.ndarray) -> Estimate:
    """The expansion (Horvitz-Thompson) total."""
    return estimate_area(design, values, Estimator.EXPANSION)


def estimate_ratio(
    design: Design, values: np.ndarray, auxiliary: np.ndarray, auxiliary_total: float = 1.0
) -> Estimate:
    """The ratio of two totals, times the known total of the second where it is given."""
    return with_error(design, *_linearised_ratio(design, values, auxiliary, auxiliary_total))


def _linearised_ratio(
    design: Design, values: np.ndarray, auxiliary: np.ndarray, auxiliary_total: float
) -> Linearised:
    values, auxiliary = _observed(design, values), _observed(design, auxiliary)
    expanded = _total(design, auxiliary)
    if np.any(expanded == 0):
        raise SurveyError(
            tr("The area that the ratio divides by is zero in every unit. Use another estimator.")
        )
    ratio = _total(design, values) / expanded
    scores = (values - ratio[..., None] * auxiliary) * (auxiliary_total / expanded)[..., None]
    return ratio * auxiliary_total, scores


def estimate_regression(
    design: Design, values: np.ndarray, auxiliaries: Sequence[np.ndarray], totals: Sequence[float]
) -> Estimate:
    """The generalised regression total, on auxiliaries whose `totals` are known.

    There is no intercept: a unit's area plays that part. The variance is that of the
    calibrated residuals (Särndal, Swensson and Wretman 1992). An auxiliary that adds nothing to
    those before it in this sample, such as a mapped area that is zero throughout, is left out.
    """
    return with_error(design, *linearised_regression(design, values, auxiliaries, totals))


def linearised_regression(
    design: Design, values: np.ndarray, auxiliaries: Sequence[np.ndarray], totals: Sequence[float]
) -> Linearised:
    values = _observed(design, values)
    calibration, residuals = np.ones_like(values), values
    for column, total in orthonormal(design, auxiliaries, totals):
        calibration = calibration + column * (total - _total(design, column))[..., None]
        residuals = residuals - column * _total(design, column * residuals)[..., None]
    return _total(design, calibration * values), calibration * residuals


class Estimator(str, Enum):
    """The estimators of a crop's area. Outputs store the values."""

    EXPANSION = "expansion"
    RATIO = "ratio"
    REGRESSION = "regression"
    AREA_RATIO = "area ratio"

    @property
    def label(self) -> str:
        return {
            Estimator.EXPANSION: tr("Expansion"),
            Estimator.RATIO: tr("Ratio to mapped area"),
            Estimator.REGRESSION: tr("Regression"),
            Estimator.AREA_RATIO: tr("Ratio to ground area"),
        }[self]


@dataclass(frozen=True)
class Auxiliary:
    """A quantity that is known for each unit of the sample, and in total for the frame."""

    values: np.ndarray
    total: float


def estimate_area(
    design: Design,
    labels: np.ndarray,
    estimator: Estimator,
    area: Auxiliary | None = None,
    mapped: Auxiliary | None = None,
) -> Estimate:
    """A crop's area, with the help of the ground `area` and the `mapped` area of the crop."""
    return with_error(design, *linearised_area(design, labels, estimator, area, mapped))


def linearised_area(
    design: Design,
    labels: np.ndarray,
    estimator: Estimator,
    area: Auxiliary | None = None,
    mapped: Auxiliary | None = None,
) -> Linearised:
    if estimator is Estimator.EXPANSION:
        labels = _observed(design, labels)
        return _total(design, labels), labels
    wanted = {Estimator.RATIO: [mapped], Estimator.AREA_RATIO: [area]}.get(
        estimator, [area, mapped]
    )
    known = [auxiliary for auxiliary in wanted if auxiliary is not None]
    if not known:
        raise SurveyError(
            tr(
                "This estimator needs the column {column}, filled in both the sample and the "
                "frame.",
                column="map_ha" if estimator is Estimator.RATIO else "area_ha",
            )
        )
    if estimator is Estimator.REGRESSION:
        return linearised_regression(
            design, labels, [x.values for x in known], [x.total for x in known]
        )
    return _linearised_ratio(design, labels, known[0].values, known[0].total)


def usable_auxiliaries(design: Design, auxiliaries: Sequence[np.ndarray]) -> list[bool]:
    """Which auxiliaries `estimate_regression` keeps."""
    basis = orthonormal(design, auxiliaries, [0.0] * len(auxiliaries))
    return [bool(column.any()) for column, _ in basis]


def orthonormal(
    design: Design, auxiliaries: Sequence[np.ndarray], totals: Sequence[float]
) -> list[tuple[np.ndarray, np.ndarray]]:
    """The auxiliaries made orthonormal under the weights, with their totals changed alike."""
    basis: list[tuple[np.ndarray, np.ndarray]] = []
    for auxiliary, known in zip(auxiliaries, totals):
        column, total = _observed(design, auxiliary), np.asarray(known, dtype=float)
        before = _total(design, column**2)
        for earlier, earlier_total in basis:
            slope = _total(design, column * earlier)
            column, total = column - slope[..., None] * earlier, total - slope * earlier_total
        left = _total(design, column**2)
        length = np.sqrt(np.where(left > 1e-12 * before, left, np.inf))
        basis.append((column / length[..., None], total / length))
    return basis


def stratum_totals(design: Design, values: np.ndarray) -> Estimate:
    """The expansion total of each stratum, along the last axis."""
    values = _observed(design, values)
    variance, spread = _variance_by_stratum(design, values)
    total = group_sums(design.weight * values, design.unit_stratum, len(design.strata))
    return Estimate(total, np.sqrt(variance), _satterthwaite(variance, spread))


def with_error(design: Design, value: np.ndarray, scores: np.ndarray) -> Estimate:
    """`value`, with the error of the expansion total of `scores`."""
    variance, spread = (part.sum(axis=-1) for part in _variance_by_stratum(design, scores))
    return Estimate(value[()], np.sqrt(variance), _satterthwaite(variance, spread))


def _variance_by_stratum(design: Design, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each stratum's variance, and the sum of its parts' squares over their degrees of freedom."""
    between, within = deviations(design, scores)
    first, second = design.stratum_sums(between**2), design.psu_sums(within**2)
    first_df = np.maximum(design.stratum_sums(design.compared) - 1, 1)
    second_df = np.maximum(design.sampled_ssus - 1, 1)
    return (
        first + design.stratum_sums(second),
        first**2 / first_df + design.stratum_sums(second**2 / second_df),
    )


def deviations(design: Design, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A term for each PSU and one for each unit, whose squares add up to the variance.

    With z the weighted total of a PSU, p its probability and n the PSUs compared, the first
    stage is n / (n - 1) * sum((1 - p) * (z - mean z)^2). That is the unbiased estimator under
    equal probabilities and Brewer's approximation otherwise. The second stage is the variance
    of z within each PSU, times p.
    """
    design.require_estimable()
    weighted = design.weight * scores
    z = design.psu_sums(weighted)
    n = design.stratum_sums(design.compared)
    mean = design.stratum_sums(z * design.compared) / np.maximum(n, 1)
    first = design.between_factor * (n / np.maximum(n - 1, 1))[..., design.psu_stratum]
    m = design.sampled_ssus
    second = design.psu_probability * m / np.maximum(m - 1, 1) * (1 - m / design.pop_ssus)
    return (
        np.sqrt(first) * (z - mean[..., design.psu_stratum]),
        np.sqrt(second)[..., design.unit_psu]
        * design.observed
        * (weighted - (z / m)[..., design.unit_psu]),
    )


def total_covariance(
    design: Design, values: np.ndarray, domain: np.ndarray, count: int
) -> np.ndarray:
    """The covariance matrix of the expansion totals of `values` in each of `count` domains."""
    between, within = deviations(design, (domain == np.arange(count)[:, None]) * values)
    within = within[:, within.any(axis=0)]
    return np.asarray(between @ between.T + within @ within.T)


def _satterthwaite(variance: np.ndarray, spread: np.ndarray) -> Any:
    return np.where(spread > 0, variance**2 / np.where(spread > 0, spread, 1), np.inf)[()]


def _total(design: Design, values: np.ndarray) -> np.ndarray:
    return np.asarray(np.sum(design.weight * values, axis=-1))


def _observed(design: Design, values: np.ndarray) -> np.ndarray:
    values = np.asarray(values, dtype=float)
    if values.shape[-1:] != design.unit_psu.shape:
        raise SurveyError(tr("There must be one value for each unit of the design."))
    values = np.where(design.observed, values, 0.0)
    missing = np.count_nonzero(~np.isfinite(values))
    if missing:
        raise SurveyError(
            tr("Units without a value: {count:,}. A missing value is not a zero.", count=missing)
        )
    return values
