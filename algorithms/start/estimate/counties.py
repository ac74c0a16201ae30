"""Each crop's regional total, shared among the counties and their parents."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ....engine.counties.adding_up import rival_groups, within_ground
from ....engine.estimation.region import IntervalEstimate
from ....engine.frame.crop_list import share_classes
from ....engine.messages import Progress, SurveyError, Warn, stage, tr
from ...estimate.counties.checks import check_counties
from ...estimate.counties.crop_cover import COVERED, crop_overlays, surveyed_ha, with_remainder
from ...estimate.counties.estimates import CountyResult, estimate_shares, in_hectares, observe
from ...estimate.counties.ground import ground_on
from ...estimate.counties.overlay import Overlay, lay_counties
from ...estimate.counties.results import reliability
from ...estimate.counties.settings import Options
from ...estimate.counties.survey import zoned
from ...estimate.season.measuring import Season
from ...support.maps.ground import Ground
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.frames import Groups
from ...support.tables.table import Table
from .result import Breakdown, CropResult, Places


@dataclass(frozen=True)
class Maps:
    planning: Ground | None
    season: Season | None


def break_down(
    crops: Sequence[CropResult],
    table: Table,
    name_field: str,
    maps: Maps,
    options: Options,
    progress: Progress,
    job: Job,
) -> Breakdown:
    laid = _lay(crops[0], table, name_field, maps.planning, stage(progress, 0, 0.3), job)
    field = options.layout.parent_field
    parents = Groups.of(table.ids(field)) if field else None
    samples = [crop.data for crop in crops]
    overlays = crop_overlays(laid, samples, maps.season, stage(progress, 0.3, 0.5), job)
    overlays = [with_remainder(own) for own in overlays]
    laid = overlays[0]
    if len(laid.table) > len(table):
        job.warn(
            tr(
                "The counties '{name}' leave out {area:,.0f} ha of the surveyed ground. Its crops "
                "are in the region's figures, and have a row of their own among the parents.",
                name=table.name,
                area=laid.measured.area_ha[-1],
            )
        )
    results = []
    for done, (crop, own) in enumerate(zip(crops, overlays)):
        step = stage(progress, *(0.5 + 0.5 * np.array([done, done + 1]) / len(crops)))
        results.append(_estimate(crop, own, options, step, job))
    overlap = [[share_classes(own.crop, other.crop) for other in samples] for own in samples]
    results = _within_ground(results, np.array(overlap), job.warn)
    every, count = _places(crops, results, job.warn), len(table)
    counted, ground = len(laid.table), laid.ground
    rows = counted + np.arange(len(parents.names) if parents else 0)
    return Breakdown(
        table,
        laid.polygons,
        ground.plane.crs if ground else table.crs,
        _some(every, np.arange(count), laid.names[:count]),
        _some(every, rows, list(map(str, parents.names))) if parents else None,
        parents.index if parents else None,
        _some(every, np.array([count]), laid.names[count:]) if counted > count else None,
    )


def _lay(
    crop: CropResult,
    table: Table,
    name_field: str,
    planning: Ground | None,
    progress: Progress,
    job: Job,
) -> Overlay:
    sample, frame = crop.data.sample, crop.data.frame
    check_counties(table, sample.table)
    if not frames.is_polygons(table):
        raise SurveyError(
            tr(
                "The counties '{name}' have no polygons. For a table, run 'Estimate by county'.",
                name=table.name,
            )
        )
    if sample.area_ha is None:
        raise SurveyError(
            tr(
                "The units of '{name}' have no area_ha, so their crops cannot be shared among "
                "counties by ground. Run 'Estimate by county'.",
                name=sample.table.name,
            )
        )
    ground = ground_on(table, frame, planning, False, job)
    laid = lay_counties(sample, table, ground, name_field, "", None, progress, job)
    psu = laid.pieces and laid.pieces.psu
    if ground.frame and laid.pieces and psu is not None:
        whole = ground.frame.areas.area_ha
        twice = np.maximum(np.bincount(psu, laid.pieces.areas.area_ha, len(whole)) - whole, 0).sum()
        if twice > 5 * COVERED * surveyed_ha(laid):
            raise SurveyError(
                tr(
                    "Polygons of '{name}' overlap on {area:,.0f} ha, so they cannot add up to the "
                    "region. Give one level of units, and name the level above in 'Parent field'.",
                    name=table.name,
                    area=twice,
                )
            )
    return laid


def _estimate(
    crop: CropResult,
    laid: Overlay,
    options: Options,
    progress: Progress,
    job: Job,
) -> CountyResult:
    survey = zoned(laid, None, options.layout, False, job.check, job)
    sample, estimator = (
        observe(survey, crop.data.crop.label_field, options, job.warn),
        options.estimator,
    )
    total = float(crop.estimate.value)
    shares = estimate_shares(survey, sample, crop.name, estimator, progress, job, total)
    return in_hectares(survey, sample, estimator, shares)


def _within_ground(
    results: list[CountyResult], overlap: np.ndarray, warn: Warn
) -> list[CountyResult]:
    """The crops moved, as little as will do, until they fit in every county."""
    counties = results[0].survey.counties
    hectares = np.nan_to_num([result.areas.value[: len(counties)] for result in results])
    fitted = within_ground(hectares, counties.gross, rival_groups(overlap))
    if fitted is None:
        warn(
            tr(
                "Together the crops are estimated at more than the region's ground, so they "
                "exceed that of some counties too. Correct the labels, unless the land is cropped "
                "twice."
            )
        )
        return results
    moved = []
    for result, own in zip(results, fitted):
        share = counties.with_parents(own) / np.where(result.gross > 0, result.gross, np.nan)
        shares = result.shares.moved_to(share, result.estimator.confidence).clipped(0, 1)
        moved.append(in_hectares(result.survey, result.sample, result.estimator, shares))
    return moved


def _places(crops: Sequence[CropResult], results: Sequence[CountyResult], warn: Warn) -> Places:
    """Counties, parents and their sum. One that is the whole region has the region's figures."""
    counties, gross = results[0].survey.counties, results[0].gross
    whole, figures, judged, units = gross >= gross[-1] * (1 - 1e-9), [], [], []
    for crop, result in zip(crops, results):
        areas = replace(
            result.areas,
            **{
                name: np.where(whole, getattr(crop.estimate, name), getattr(result.areas, name))
                for name in ("standard_error", "lower", "upper")
            },
        )
        figures.append([areas.value, areas.standard_error, areas.lower, areas.upper])
        judged.append(reliability(replace(result, areas=areas), warn))
        sample = result.sample
        units.append(counties.with_parents(sample.unit_counts(sample.county, len(counties))))
    value, error, lower, upper = np.swapaxes(figures, 0, 1)
    return Places(
        [],
        gross,
        IntervalEstimate(value, error, np.full(value.shape, np.inf), lower, upper),
        np.array(units, dtype=int),
        np.array([found.reliable for found in judged]),
        np.array([found.note for found in judged]),
    )


def _some(places: Places, rows: np.ndarray, names: list[str]) -> Places:
    return Places(
        names,
        places.ground_ha[rows],
        places.estimate.at((slice(None), rows)),
        places.units[:, rows],
        places.reliable[:, rows],
        places.note[:, rows],
    )
