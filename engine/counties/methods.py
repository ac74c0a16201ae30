"""Direct, indirect and model-based estimates of counties' shares (after Wang et al. 2002)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ..estimation.intervals import binomial_interval, direct_interval, model_interval, unseen_share
from ..estimation.totals import (
    Auxiliary,
    estimate_ratio,
    estimate_regression,
    estimate_total,
    quantile,
    total_covariance,
)
from ..messages import Progress, SurveyError, no_progress, tr
from . import allowances
from .composite import CountyModel, fit_counties
from .domains import Counties, Observations, Shares, domain_ratios, in_batches
from .neighbours import Prediction, predict_counties


class CountyMethod(str, Enum):
    """The `method` column holds the values."""

    COMPOSITE = "composite"
    DIRECT = "direct"
    INDIRECT = "indirect"
    SPATIAL = "spatial"


@dataclass(frozen=True)
class CountyOptions:
    method: CountyMethod = CountyMethod.COMPOSITE
    confidence: float = 0.95
    published_model: bool = False
    """Fit the county model just as Battese, Harter and Fuller (1988) did."""
    total: float | None = None
    """The area that the counties' estimates are to add up to."""
    variances: np.ndarray | None = None
    """Sampling variances to use instead of the design's: by county if direct, else by zone."""


@dataclass(frozen=True)
class Zones:
    """The zones' shares. A zone without units has the region's, and `units` is zero."""

    value: np.ndarray
    covariance: np.ndarray
    units: np.ndarray
    psus: np.ndarray


def estimate_zones(sample: Observations, count: int) -> Zones:
    """Each zone's ratio from all its units, and the covariance of those that share PSUs or strata.

    One PSU shows no variance, so its zone takes the variance pooled within the others. A zone
    with none takes the variance of all the values.
    """
    design, zone = sample.design, sample.zone
    psus, scores = sample.psu_counts(zone, count), sample.scores(zone, count)
    if sample.zones_are_strata:
        totals = design.psu_sums((zone == np.arange(count)[:, None]) * scores * design.weight)
        covariance = np.diag((totals**2).sum(axis=1) * psus / np.maximum(psus - 1, 1))
    else:
        covariance = total_covariance(design, scores, zone, count)
    overall = np.average(sample.values, weights=sample.weight)
    spread = np.average((sample.values - overall) ** 2, weights=sample.weight)
    freedom = np.maximum(psus - 1, 0)
    pooled = np.average(np.diag(covariance) * psus, weights=freedom) if freedom.any() else spread
    covariance = covariance + np.diag((psus == 1) * pooled + (psus == 0) * spread)
    value = np.where(psus > 0, sample.means(zone, count), overall)
    return Zones(value, covariance, sample.unit_counts(zone, count), psus)


def estimate_counties(
    sample: Observations,
    counties: Counties,
    options: CountyOptions | None = None,
    progress: Progress = no_progress,
) -> Shares:
    """The shares of the counties, their parents and the region; NaN without gross area."""
    options = options or CountyOptions()
    if not (counties.gross > 0).any() or not (sample.weight > 0).any():
        raise SurveyError(tr("No county, or no labelled unit, has any gross area."))
    estimate = _direct if options.method is CountyMethod.DIRECT else _through_zones
    shares = estimate(sample, counties, options, progress)
    return shares.scaled(np.where(counties.with_parents(counties.gross) > 0, 1, np.nan))


def region_total(
    sample: Observations, counties: Counties, auxiliaries: Sequence[Auxiliary]
) -> float:
    """The design-based estimate of the class in all the counties together.

    It is the regression estimate on the frame's `auxiliaries`, and without any the ratio to
    gross area.
    """
    inside = np.where((sample.county >= 0) | (sample.county < 0).all(), sample.gross, 0)
    if not auxiliaries:
        return float(
            estimate_ratio(
                sample.design, inside * sample.values, inside, counties.gross.sum()
            ).value
        )
    columns, totals = (
        [known.values for known in auxiliaries],
        [known.total for known in auxiliaries],
    )
    return float(estimate_regression(sample.design, inside * sample.values, columns, totals).value)


def sampling_errors(sample: Observations, counties: Counties, options: CountyOptions) -> np.ndarray:
    """The errors of Wang et al. (2002) alone, for counties and then parents."""
    if options.method is CountyMethod.DIRECT:
        return _direct_errors(sample, counties, options.variances)
    zones = estimate_zones(sample, counties.zone_weights.shape[1])
    return _indirect_errors(zones, counties, options.variances)


def _direct_errors(
    sample: Observations, counties: Counties, variances: np.ndarray | None
) -> np.ndarray:
    count = len(counties)
    errors = domain_ratios(sample, sample.county, count).standard_error
    if variances is not None:
        return np.sqrt(counties.mixing.power(2) @ (variances + 0 * errors))
    parents = counties.mixing[count:]
    scores = sample.scores(sample.county, count)
    joint = [
        estimate_total(
            sample.design, parents[batch].toarray()[:, sample.county] * scores
        ).standard_error
        for batch in in_batches(parents.shape[0], len(scores))
    ]
    return np.concatenate([errors, *joint]) + counties.mixing @ (0 * errors)


def _indirect_errors(zones: Zones, counties: Counties, variances: np.ndarray | None) -> np.ndarray:
    from scipy import sparse

    covariance = zones.covariance
    if variances is not None:
        covariance = np.diag(np.where(np.isnan(variances), np.diag(covariance), variances))
    weights = counties.mixing @ sparse.csr_matrix(counties.zone_weights)
    return np.sqrt(
        np.maximum(np.asarray(weights.multiply(weights @ covariance).sum(axis=1)).ravel(), 0)
    )


def _direct(
    sample: Observations, counties: Counties, options: CountyOptions, progress: Progress
) -> Shares:
    progress(0)
    count = len(counties)
    error = _direct_errors(sample, counties, options.variances)
    unscaled = counties.mixing @ (sample.means(sample.county, count) + 0 * error[:count])
    value = _adding_up(unscaled, counties, options.total, sample.bounded)
    total_error = np.hypot(error, value - unscaled)
    psus = counties.with_parents(sample.psu_counts(sample.county, count))
    if sample.bounded:
        units = counties.with_parents(sample.unit_counts(sample.county, count))
        limits = direct_interval(value, total_error, psus, units, options.confidence)
    else:
        reach = quantile(options.confidence, np.maximum(psus - 1, 1)) * total_error
        limits = value - reach, value + reach
    return Shares(value, total_error, *limits, error)


def _through_zones(
    sample: Observations, counties: Counties, options: CountyOptions, progress: Progress
) -> Shares:
    zones = estimate_zones(sample, counties.zone_weights.shape[1])
    sampling_error = _indirect_errors(zones, counties, options.variances)
    indirect = counties.mixing @ (counties.zone_weights @ zones.value)
    if np.ptp(sample.values[sample.weight > 0]) == 0:
        return _all_alike(sample, counties, indirect, sampling_error, options)
    if options.method is CountyMethod.SPATIAL:
        prediction = predict_counties(sample, counties, progress)
        return spatial_shares(prediction, sample, counties, options, sampling_error)
    model = fit_counties(sample, counties, options.published_model, progress)
    value = model.value
    if options.method is CountyMethod.INDIRECT:
        informed = counties.zone_weights @ (zones.units > 0) > 1e-9
        value = indirect + counties.mixing @ np.where(informed | (counties.gross == 0), 0, np.nan)
    value = _adding_up(value, counties, options.total, sample.bounded)
    # Any other estimate errs by the model's error, and by its distance from the model's.
    variance = model.mean_squared_error + (value - model.value) ** 2
    limits = _model_limits(model, value, variance, sample.bounded, options.confidence)
    return Shares(value, np.sqrt(variance), *limits, sampling_error + 0 * value)


def spatial_shares(
    model: Prediction,
    sample: Observations,
    counties: Counties,
    options: CountyOptions,
    sampling_error: np.ndarray,
) -> Shares:
    """The spatial model's predictions, scaled if they are to add up, with their intervals."""
    value = _adding_up(model.value, counties, options.total, sample.bounded)
    variance = allowances.error_variance(model, counties, sample.bounded)
    variance += (value - model.value) ** 2
    limits = allowances.limits(model, value, variance, sample.bounded, options.confidence)
    return Shares(value, np.sqrt(variance), *limits, sampling_error)


def _model_limits(
    model: CountyModel, value: np.ndarray, variance: np.ndarray, bounded: bool, confidence: float
) -> tuple[np.ndarray, np.ndarray]:
    critical = quantile(confidence, model.degrees_of_freedom)
    if bounded:
        return model_interval(np.clip(value, 0, 1), variance, model.floor, critical)
    return value - critical * np.sqrt(variance), value + critical * np.sqrt(variance)


def _all_alike(
    sample: Observations,
    counties: Counties,
    value: np.ndarray,
    sampling_error: np.ndarray,
    options: CountyOptions,
) -> Shares:
    """Equal labels leave nothing to fit. Each county then has only its own PSUs to go by."""
    shares = Shares(value, 0 * value, value, value, sampling_error)
    if not sample.bounded:
        return shares
    psus = counties.with_parents(sample.psu_counts(sample.county, len(counties)))
    share, confidence = np.clip(value, 0, 1), options.confidence
    lower, upper = binomial_interval(share, psus, confidence)
    if options.method is CountyMethod.SPATIAL:
        # No county can hold more than the whole region's sample may have missed.
        part = np.maximum(counties.with_parents(counties.gross) / counties.gross.sum(), 1e-300)
        missed = unseen_share(sample.design, confidence) / part
        lower, upper = np.maximum(lower, share - missed), np.minimum(upper, share + missed)
    return replace(
        shares,
        standard_error=(upper - lower) / (2 * quantile(confidence)),
        lower=lower,
        upper=upper,
    )


def _adding_up(
    value: np.ndarray, counties: Counties, total: float | None, bounded: bool
) -> np.ndarray:
    """Shares moved until their areas add up to `total`: in their odds, so that none passes 1."""
    from scipy import optimize

    if total is None:
        return value
    gross = counties.gross
    shares = np.where(gross > 0, value[: len(counties)], 0)
    if np.isnan(shares).any():
        raise SurveyError(
            tr(
                "Some counties have no estimate, so they cannot add up to the region's. Use the "
                "composite."
            )
        )
    if not bounded:
        return np.asarray(counties.mixing @ (shares + (total - gross @ shares) / gross.sum()))

    def moved(log_odds: float) -> np.ndarray:
        raised = np.clip(shares, 0, 1) * np.exp(log_odds)
        return np.asarray(raised / (raised + 1 - np.clip(shares, 0, 1)))

    if np.isclose(gross @ shares, total):
        return value
    if not gross @ moved(-20) < total < gross @ moved(20):
        raise SurveyError(
            tr(
                "The counties cannot be scaled to the region's estimate of {total:,.0f} ha.",
                total=total,
            )
        )
    return np.asarray(
        counties.mixing
        @ moved(optimize.brentq(lambda shift: gross @ moved(shift) - total, -20, 20, xtol=1e-13))
    )
