"""From layers to the counties, zones and covariates that the engine takes, before any label."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....engine.counties.domains import Counties, sharing_errors
from ....engine.counties.reliability import Cover, may_reach_beyond
from ....engine.counties.zoning import Zoning
from ....engine.messages import Progress, SurveyError, Warn, stage, tr
from ...support.maps.reprojection import clean_polygons
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.frames import Groups
from ...support.survey.sample_design import Sample
from ...support.survey.samples import frame_totals, read_frame
from ...support.tables.table import Table
from .checks import check_against_map, check_counties, check_plain_sample
from .ground import CountyGround, open_ground
from .overlay import Overlay, lay_counties
from .sample import UnitAreas, read_any_sample, unit_areas
from .settings import Inputs, Layout, Options
from .zones import read_zoning


@dataclass(frozen=True)
class CountySurvey:
    """An overlay with what the model goes by. It serves any number of label columns."""

    overlay: Overlay
    areas: UnitAreas
    zoning: Zoning
    parents: Groups | None
    counties: Counties
    covariates: np.ndarray
    """The sample's. Their means are in `counties`."""
    cover: Cover
    mapped_error: np.ndarray
    """The error of the mapped hectares, where a frame's PSUs are shared out without its map."""
    gross_is_stated: bool
    unaided: CountySurvey | None = None
    """The same with the planning map alone, if this season's has gaps in the counties."""

    @property
    def has_gross(self) -> bool:
        return self.overlay.ground is not None or self.gross_is_stated


def read_survey(
    inputs: Inputs,
    crop_map: MapChoice,
    options: Options,
    gross_is_mapped: bool,
    progress: Progress,
    job: Job,
    fully_mapped: Table | None = None,
) -> CountySurvey:
    """Ground that is `fully_mapped` is not estimated: counties and sample both lose it."""
    laid = read_overlay(
        inputs, crop_map, options, gross_is_mapped, stage(progress, 0, 0.3), job, fully_mapped
    )
    return zoned(laid, inputs.zones, options.layout, gross_is_mapped, stage(progress, 0.3, 1), job)


def read_overlay(
    inputs: Inputs,
    crop_map: MapChoice,
    options: Options,
    gross_is_mapped: bool,
    progress: Progress,
    job: Job,
    fully_mapped: Table | None = None,
) -> Overlay:
    layout = options.layout
    sample = read_any_sample(inputs.sample.read(job, check_validity=False), options.sample, job)
    table = inputs.counties.read(job)
    check_counties(table, sample.table)
    ground, measurable = None, bool(crop_map.given or inputs.frame)
    if frames.is_polygons(table):
        from_map = gross_is_mapped and (measurable or not layout.gross_field)
        ground = _checked_ground(sample, table, inputs.frame, crop_map, options, from_map, job)
    elif measurable or inputs.zones or layout.zone_raster:
        raise SurveyError(
            tr(
                "The counties '{name}' have no polygons to lay a frame, a map or zones over.",
                name=table.name,
            )
        )
    keys = inputs.name_field, layout.sample_county_field
    return lay_counties(sample, table, ground, *keys, fully_mapped, progress, job)


def zoned(
    laid: Overlay,
    zones: VectorInput | None,
    layout: Layout,
    gross_is_mapped: bool,
    progress: Progress,
    job: Job,
) -> CountySurvey:
    areas = unit_areas(laid.sample, laid.ground, layout.area_field, gross_is_mapped, job)
    zoning = read_zoning(laid, zones, layout, progress, job)
    survey = county_survey(laid, areas, zoning, layout, job.warn)
    if laid.unaided is None:
        return survey
    return replace(survey, unaided=zoned(laid.unaided, zones, layout, False, job.check, job))


def county_survey(
    laid: Overlay, areas: UnitAreas, zoning: Zoning, layout: Layout, warn: Warn
) -> CountySurvey:
    parents = Groups.of(laid.table.ids(layout.parent_field)) if layout.parent_field else None
    covariates, means, mapped_first = _covariates(laid, areas.mapped_share, layout)
    beyond = np.zeros(len(laid.table), dtype=bool)
    if layout.gross_field:
        gross = _stated_gross(laid, areas, layout, warn)
    elif laid.ground is None:
        gross = laid.measured.area_ha
    else:
        gross = laid.ground.gross(laid.measured)
        beyond |= _beyond_survey(laid, gross, areas.gross, warn)
    parent = parents.index if parents else None
    if parents and laid.has_remainder:
        parent = np.append(parents.index[:-1], len(parents.names))
    counties = Counties(gross, zoning.weights, means, parent, mapped_first)
    cover = Cover(gross, laid.measured.area_ha, laid.missing_ha, beyond)
    error, stated = _mapped_error(laid, counties, warn), bool(layout.gross_field)
    return CountySurvey(laid, areas, zoning, parents, counties, covariates, cover, error, stated)


def _checked_ground(
    sample: Sample,
    counties: Table,
    layer: VectorInput | None,
    crop_map: MapChoice,
    options: Options,
    gross_is_mapped: bool,
    job: Job,
) -> CountyGround:
    """The counties' ground, once the sample, its frame and their map are seen to agree."""
    uses_map = gross_is_mapped or options.estimator.add_up or not options.estimator.direct
    frame: FrameTotals | None = None
    if layer and options.sample.design.has_counts(sample.table):
        frame = read_frame(layer, sample, job, uses_map)
    elif layer:
        frame = frame_totals(layer, job)
        if uses_map:
            check_plain_sample(sample, frame, job.warn)
    ground = open_ground(counties, frame, crop_map, gross_is_mapped, job)
    if uses_map and frame and ground.crop_map and frames.is_polygons(sample.table):
        shapes = clean_polygons(sample.table, ground.plane.crs, job.transforms, job.warn)
        check_against_map(sample, frame.table, shapes, ground.crop_map, job.check)
    return ground


def _stated_gross(laid: Overlay, areas: UnitAreas, layout: Layout, warn: Warn) -> np.ndarray:
    stated = laid.table.numbers(layout.gross_field) * layout.gross_unit.factor
    frames.non_negative(laid.table, layout.gross_field)
    gross = np.maximum(stated - laid.removed_ha, 0)
    if laid.ground is not None:
        ratio = gross.sum() / (laid.measured.area_ha + laid.missing_ha).sum()
        like_ground = areas.gross is not None and not (
            layout.area_field or laid.ground.gross_is_mapped or areas.gross is laid.sample.map_ha
        )
        if ratio > 1.2 or ratio < (0.8 if like_ground else 0.02):
            warn(
                tr(
                    "The gross areas in '{field}' add up to {ratio:.0%} of the counties' ground. "
                    "Check their unit, and that the sample's gross areas are of the same kind.",
                    field=layout.gross_field,
                    ratio=ratio,
                )
            )
    return np.asarray(gross)


def _beyond_survey(
    laid: Overlay, gross: np.ndarray, unit_ha: np.ndarray | None, warn: Warn
) -> np.ndarray | bool:
    """Warn of counties that add up to more than the frame, and mark those that may be why."""
    surveyed = laid.sample.stated("frame_ha") or np.inf
    if gross.sum() <= 1.01 * surveyed:
        return False
    warn(
        tr(
            "The counties cover {area:,.0f} ha, but the sample's frame only {frame:,.0f} ha. "
            "They overlap, or reach beyond the survey. Give the frame to leave out the rest.",
            area=gross.sum(),
            frame=surveyed,
        )
    )
    if unit_ha is None:
        return False
    return may_reach_beyond(gross, surveyed, laid.county, laid.sample.design.weight * unit_ha)


def _covariates(
    laid: Overlay, mapped: np.ndarray | None, layout: Layout
) -> tuple[np.ndarray, np.ndarray, bool]:
    """The covariates in the sample and their county means; and whether the map is the first."""
    if len(layout.covariates) != len(layout.covariate_means):
        raise SurveyError(tr("Each covariate in the sample needs one field of county means."))
    in_sample = [laid.sample.table.numbers(name) for name in layout.covariates]
    in_counties = [laid.table.numbers(name) for name in layout.covariate_means]
    if mapped is not None and np.ptp(mapped) > 1e-3:
        in_sample, in_counties = [mapped, *in_sample], [laid.measured.share, *in_counties]
    return (
        np.reshape(in_sample, (-1, len(laid.sample.table))).T,
        np.reshape(in_counties, (-1, len(laid.table))).T,
        len(in_sample) > len(layout.covariates),
    )


def _mapped_error(laid: Overlay, counties: Counties, warn: Warn) -> np.ndarray:
    pieces, ground = laid.pieces, laid.ground
    frame = ground.frame if ground and ground.crop_map is None else None
    if not (frame and pieces and laid.planned_part and pieces.cut_mapped_psus(frame.areas)):
        return np.zeros(counties.mixing.shape[0])
    warn(
        tr(
            "The frame's map is not at hand, so a PSU on a county's border shares its mapped crop "
            "evenly. Give the map and its classes for better estimates of small counties."
        )
    )
    errors = sharing_errors(counties, pieces.owner, pieces.psu, pieces.areas.area_ha, frame.areas)
    return laid.planned_part * errors
