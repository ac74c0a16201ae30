"""From a column of labels to the shares and areas of a survey's counties."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....engine.counties.domains import Observations, Shares
from ....engine.counties.methods import CountyMethod, CountyOptions, estimate_counties, region_total
from ....engine.counties.spatial_variance import spatial_variances
from ....engine.estimation.totals import Auxiliary
from ....engine.messages import Progress, SurveyError, Warn, tr
from ...support.parameters.job import Job
from ..totals import warn_of_no_error
from .geography import with_places
from .sample import unit_shares
from .settings import GROSS_FIELD, Estimator, Options
from .survey import CountySurvey


@dataclass(frozen=True)
class CountyResult:
    """Arrays run over the counties, then their parents, then all of them together."""

    survey: CountySurvey
    sample: Observations
    estimator: Estimator
    shares: Shares
    areas: Shares
    gross: np.ndarray
    extra: dict[str, np.ndarray]
    """More columns."""


def estimate_crop(
    survey: CountySurvey, field: str, options: Options, progress: Progress, job: Job
) -> CountyResult:
    sample = observe(survey, field, options, job.warn)
    shares = estimate_shares(survey, sample, field, options.estimator, progress, job)
    return in_hectares(survey, sample, options.estimator, shares)


def observe(survey: CountySurvey, field: str, options: Options, warn: Warn) -> Observations:
    """The sample with one column of labels."""
    laid, gross = survey.overlay, survey.areas.gross
    labels = unit_shares(laid.sample, gross, field, options.sample, options.label_unit_chosen, warn)
    return Observations(
        labels.design,
        labels.share,
        laid.counted * (1.0 if gross is None else gross),
        laid.county,
        survey.zoning.unit_zone,
        survey.covariates,
        bounded=labels.bounded,
        gross_is_area=gross is not None and survey.has_gross,
        zones_are_strata=not options.sample.design.has_counts(laid.sample.table),
    )


def observe_shares(survey: CountySurvey, field: str, options: Options, warn: Warn) -> Observations:
    """As `observe`, for a model that makes no sense of other values."""
    sample = observe(survey, field, options, warn)
    if not sample.bounded:
        raise SurveyError(
            tr(
                "'{field}' must hold shares, or areas of units with a gross area. Set 'Unit of "
                "the labels'.",
                field=field,
            )
        )
    return sample


def estimate_shares(
    survey: CountySurvey,
    sample: Observations,
    field: str,
    estimator: Estimator,
    progress: Progress,
    job: Job,
    total: float | None = None,
) -> Shares:
    """`total` is what the counties are to add up to, where the caller has estimated it."""
    counties, options = survey.counties, estimator.for_engine()
    if estimator.add_up:
        options = replace(options, total=_region_total(survey, sample) if total is None else total)
    if estimator.correlogram:
        variances = _spatial_variances(survey, sample, estimator.direct, job)
        options = replace(options, variances=variances)
    if estimator.spatial:
        sample, counties = with_places(survey.overlay, sample, counties, job.check)
    shares = estimate_counties(sample, counties, options, progress)
    if not survey.has_gross:
        shares = _without_totals(survey, shares, job.warn)
    if estimator.direct or not (counties.mapped_first and sample.bounded):
        return shares
    if (np.abs(sample.values - sample.covariates[:, 0])[sample.weight > 0] < 1e-4).all():
        warn_of_no_error(field, job.warn)
    shares = _allowing_for_gaps(survey, sample, shares, options, job.check)
    if not survey.mapped_error.any():
        return shares
    ground_ha = np.maximum(counties.with_parents(survey.overlay.measured.area_ha), 1e-300)
    return shares.widened((survey.mapped_error / ground_ha) ** 2, options.confidence).clipped(0, 1)


def _allowing_for_gaps(
    survey: CountySurvey,
    sample: Observations,
    shares: Shares,
    options: CountyOptions,
    progress: Progress,
) -> Shares:
    """Under a gap in this season's map, a county is known no better than without that map.

    The model's errors are an average over clear and clouded ground, and too small for the latter.
    """
    unaided, laid = survey.unaided, survey.overlay
    if unaided is None or laid.gap_ha is None:
        return shares
    sample = replace(sample, zone=unaided.zoning.unit_zone, covariates=unaided.covariates)
    counties = unaided.counties
    if options.method is CountyMethod.SPATIAL:
        sample, counties = with_places(unaided.overlay, sample, counties, progress)
    without = estimate_counties(sample, counties, replace(options, total=None), progress)
    gap, ground = map(counties.with_parents, (laid.gap_ha, laid.measured.area_ha))
    least = gap / np.maximum(ground, 1e-300) * without.standard_error**2
    lacking = np.fmax(least - shares.standard_error**2, 0)
    return shares.widened(lacking, options.confidence).clipped(0, 1)


def in_hectares(
    survey: CountySurvey,
    sample: Observations,
    estimator: Estimator,
    shares: Shares,
    **extra: np.ndarray,
) -> CountyResult:
    """Shares times gross areas. A plain value is multiplied only by a gross area that is given."""
    counties, ground, stated = survey.counties, survey.overlay.ground, survey.gross_is_stated
    gross = counties.with_parents(counties.gross) * (1 if survey.has_gross else np.nan)
    areas = shares.scaled(gross) if sample.bounded or stated else shares
    if ground and ground.gross_is_mapped and survey.mapped_error.any() and not stated:
        variance = (shares.value * survey.mapped_error) ** 2
        areas = areas.widened(variance, estimator.confidence).clipped(0, np.inf)
    return CountyResult(survey, sample, estimator, shares, areas, gross, extra)


def _without_totals(survey: CountySurvey, shares: Shares, warn: Warn) -> Shares:
    """Counties of unknown size cannot be added up: they would count as equal."""
    warn(
        tr(
            "The counties '{name}' have no polygons and no sizes, so each gets a share or a mean, "
            "but no area, and there are no totals. For those, give '{label}'.",
            name=survey.overlay.table.name,
            label=GROSS_FIELD,
        )
    )
    single = survey.counties.with_parents(np.ones(len(survey.counties))) == 1
    return shares.scaled(np.where(single, 1, np.nan))


def _region_total(survey: CountySurvey, sample: Observations) -> float:
    """With a frame, the regression is on the ground and the mapped area inside the counties."""
    if not survey.has_gross:
        raise SurveyError(
            tr(
                "Counties without polygons or sizes cannot be scaled to a total. Give '{label}'.",
                label=GROSS_FIELD,
            )
        )
    laid, ground, known = survey.overlay, survey.overlay.ground, []
    if ground and ground.frame and not (sample.zones_are_strata or survey.gross_is_stated):
        inside = laid.counted & (laid.county >= 0)
        for column, whole in (
            (laid.sample.area_ha, laid.measured.area_ha),
            (laid.sample.map_ha if ground.has_mapped else None, laid.measured.map_ha),
        ):
            if column is not None:
                known.append(Auxiliary(column * inside, float(whole.sum())))
    return region_total(sample, survey.counties, known)


def _spatial_variances(
    survey: CountySurvey, sample: Observations, direct: bool, job: Job
) -> np.ndarray:
    ground = survey.overlay.ground
    points = survey.overlay.required_points() * (ground.plane.metres_per_unit() if ground else 1)
    domain = sample.county if direct else sample.zone
    count = len(survey.counties if direct else survey.zoning.names)
    found, variogram = spatial_variances(sample, points, domain, count, not direct)
    job.log(
        tr(
            "Correlogram: {model}, sill {sill:.4g}, nugget {nugget:.4g}, range {reach:,.0f} m.",
            model=variogram.model.value,
            sill=variogram.sill,
            nugget=variogram.nugget,
            reach=variogram.range,
        )
    )
    return found
