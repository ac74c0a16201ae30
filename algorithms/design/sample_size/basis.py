"""The variances that sizes rest on: from a map, a frame, a second map or a pilot sample."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ....engine.estimation.guarded import Interval
from ....engine.estimation.totals import Auxiliary, Estimator
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, Text, Warn, tr
from ....engine.planning.county_plan import CountyPlanner
from ....engine.planning.pilot import guarded_pilot, pilot_crop, pilot_weights, ssu_limit
from ....engine.planning.planner import Costs, Crop, ssu_options
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import SsuSelection
from ...estimate.totals import auxiliary_of
from ...frame.stratify import stratify
from ...sample.stratified.counties import lay_counties
from ...sample.stratified.sizes import COSTS_LABEL, per_stratum, population, targets_of
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import frames_map
from ...support.survey.crops import crops_of, find_crop
from ...support.survey.frames import Groups
from ...support.survey.samples import of_crop, read_frame, read_labels, read_sample
from ...support.tables.table import Table
from .. import study
from ..counties import county_planners, with_regression
from ..sources import TRUE_AREAS, allocation_weights, has_ssus, read_own_frame, whole_ssus
from .settings import OTHER_CROPS, Settings

_ONE_MAP = Text(
    "A map predicts itself without error, so the regression estimator's gain cannot be "
    "measured on one map. Give a second map or a pilot sample."
)
_NO_FRAME = Text("The regression estimator needs the frame that the pilot was drawn from. Give it.")


class Source(Enum):
    ONE_MAP = 0
    SECOND_MAP = 1
    PILOT = 2


@dataclass(frozen=True)
class Basis:
    source: Source
    crops: list[Crop]
    strata: list
    """The strata's names."""
    weights: np.ndarray
    regression: bool
    ssus: list[int]
    """The numbers of SSUs per PSU to choose among."""
    costs: Costs
    by_county: CountyPlanner | None = None


def read_basis(settings: Settings, counties: Table | None, job: Job, progress: Progress) -> Basis:
    if settings.pilot:
        return _from_pilot(settings.pilot, settings, job)
    sources = settings.sources
    others = [" ".join(crop.split()) for crop in settings.other_crops.split("/") if crop.strip()]
    if sources.frame and not (others or sources.truth_fields or sources.truth.given):
        return _from_frame(read_own_frame(sources.frame, sources, job), counties, settings, job)
    if not (sources.frame or sources.grid.crop_map.given):
        raise SurveyError(
            tr("Give a map with the classes of the crop, a frame, or a pilot sample.")
        )
    found = study.read_study(sources, job, progress, others)
    strata = _strata(found.frame, settings, job)
    tested = not any(landscape.repeats_map for landscape in found.crops.values())
    regression = _regression(settings.estimator, tested, _ONE_MAP)
    ssus = _ssus(settings.ssus, found.whole_ssus if found.two_stage else 1, job.warn)
    crops, targets = [], _targets(settings, len(found.crops))
    for (name, landscape), target in zip(found.crops.items(), targets):
        # The regression is fitted to the units that are labelled.
        units = landscape.whole() if ssus == [0] else landscape
        crop = Crop.of_landscape(name, units, strata.index, target, regression)
        if settings.interval is Interval.GUARDED:
            crop = crop.guarded(strata.index, landscape.psus[2], landscape.psus[0])
        crops.append(crop)
    source = Source.SECOND_MAP if tested else Source.ONE_MAP
    weights = _weights(found.frame, strata, settings, job.warn)
    costs = _costs(strata, found.whole_ssus, settings)
    own = None
    if counties is not None:
        own = county_planners(counties, found, strata.index, weights, job, job.check)[1]
        if regression:
            own = replace(own, crops=with_regression(own, found, ssus == [0]))
    return Basis(source, crops, strata.names, weights, regression, ssus, costs, own)


def _from_frame(frame: Table, counties: Table | None, settings: Settings, job: Job) -> Basis:
    """A frame's own columns say all that is needed, so its map is read only for counties."""
    strata, whole = _strata(frame, settings, job), whole_ssus(frame)
    _regression(settings.estimator, False, _ONE_MAP)
    ssus = _ssus(settings.ssus, whole if has_ssus(frame) else 1, job.warn)
    own, crops = crops_of(frame), []
    populations = [population(frame, strata, mapped.map_field, ssus[0]) for mapped in own]
    for mapped, known, target in zip(own, populations, _targets(settings, len(own))):
        crop = Crop.of(settings.sources.plan_field or mapped.name or "map_ha", known, target)
        if settings.interval is Interval.GUARDED:
            crop = crop.guarded(strata.index, known.totals, frame.optional_numbers("area_ha"))
        crops.append(crop)
    weights, costs = _weights(frame, strata, settings, job.warn), _costs(strata, whole, settings)
    planner = None
    if counties is not None:
        choice, area_ha = settings.sources.grid.crop_map, frame.optional_numbers("area_ha")
        shown = None if settings.sources.plan_field else frames_map(choice, frame, job)
        laid = lay_counties(counties, frame, area_ha, populations, shown, job, job.check)
        planner = CountyPlanner(*laid, weights, frames.places(frame))
    return Basis(Source.ONE_MAP, crops, strata.names, weights, False, ssus, costs, planner)


def _strata(frame: Table, settings: Settings, job: Job) -> Groups:
    if not settings.sources.frame:
        return frames.strata_of(stratify(frame, "map_pct", settings.strata, job).frame)
    if not (settings.sources.stratum_field or frame.has("stratum")):
        job.warn(
            tr("The frame has no strata. 'Stratify frame' usually makes the sample much smaller.")
        )
    return frames.strata_of(frame, settings.sources.stratum_field)


def _weights(frame: Table, strata: Groups, settings: Settings, warn: Warn) -> np.ndarray:
    return allocation_weights(settings.allocation, frame, strata, settings.stratum_costs, warn)


def _costs(strata: Groups, whole: int, settings: Settings) -> Costs:
    psu: float | np.ndarray = settings.prices.psu
    if settings.stratum_costs or settings.allocation is Allocation.COST_OPTIMAL:
        psu = per_stratum(settings.stratum_costs, COSTS_LABEL, strata)
    return Costs(psu, settings.prices.ssu, whole)


def _regression(wanted: Estimator | None, measurable: bool, refusal: Text) -> bool:
    if wanted is Estimator.REGRESSION and not measurable:
        raise SurveyError(str(refusal))
    return measurable and wanted is not Estimator.EXPANSION


def _targets(settings: Settings, crops: int) -> list[float]:
    return targets_of(settings.targets, settings.target, crops)


def _ssus(ssus: int | None, most: int, warn: Warn) -> list[int]:
    """The user's SSUs per PSU, or else those to choose among, where a PSU has at `most` so many."""
    if ssus is None:
        return ssu_options(most)
    if most < 2 and ssus > 1:
        warn(tr("No SSUs are known here, so the sizes are for labelling PSUs whole."))
    return [min(ssus, most) if most > 1 else 0]


def _refuse_maps(settings: Settings) -> None:
    sources, grid = settings.sources, settings.sources.grid
    for value, label in (
        (grid.crop_map.raster, Text("Map")),
        (grid.crop_map.polygons, Text("Polygon map")),
        (sources.truth.raster, sources.truth.label),
        (sources.truth_fields, TRUE_AREAS),
        (settings.other_crops, OTHER_CROPS),
        (grid.boundary, Text("Boundary")),
        (settings.counties.layer, Text("Counties")),
    ):
        if value:
            raise SurveyError(
                tr(
                    "A pilot sample gives the variances by itself. Clear '{label}', or the pilot.",
                    label=label,
                )
            )


def _from_pilot(pilot: VectorInput, settings: Settings, job: Job) -> Basis:
    _refuse_maps(settings)
    sources, columns, method = settings.sources, settings.pilot_columns, settings.allocation
    sample = read_sample(pilot.read(job, check_validity=False), columns.reading, job.warn)
    frame = read_frame(sources.frame, sample, job) if sources.frame else None
    area, mapped = sample.area_ha, sample.map_ha
    known: tuple[Auxiliary | None, Auxiliary | None] = None, None
    if frame is not None:
        known = auxiliary_of(area, frame.area_ha), auxiliary_of(mapped, frame.map_ha)
    regression = _regression(settings.estimator, any(known), _NO_FRAME)
    labels = [read_labels(sample, field, columns.reading, job.warn) for field in columns.fields]
    design = labels[0].design
    if any(other.design.strata != design.strata for other in labels):
        raise SurveyError(
            tr("The label fields have gaps in different strata. Work out their sizes one by one.")
        )
    crops = []
    for crop, target in zip(labels, _targets(settings, len(labels))):
        used: tuple[Auxiliary | None, Auxiliary | None] = None, None
        planned = crops_of(sample.table)
        mine = find_crop(planned, crop.field)
        drawn, whole = of_crop(mine or planned[0], sample, frame, job.warn)
        if regression and whole:
            used = known[0], auxiliary_of(drawn.map_ha, whole.map_ha)
        name = (mine and mine.name) or crop.field
        crops.append(pilot_crop(name, crop.design, crop.hectares, target, used, job.warn))
    if settings.interval is Interval.GUARDED:
        crops = [guarded_pilot(crop, x.design, x.hectares, area) for crop, x in zip(crops, labels)]
    strata = Groups(list(design.strata), np.repeat(np.arange(len(design.strata)), design.pop_psus))
    costs = _costs(strata, int(design.pop_ssus.max()), settings)
    units = None if area is None or mapped is None else Areas(area, mapped)
    weights = pilot_weights(method, design, units, crops[0], costs.psu)
    if method is Allocation.MAPPED_SHARE and frame is not None and all(known):
        # The frame has the mapped shares that the draw will use; the pilot only estimates them.
        own = frames.strata_of(frame.table, sources.stratum_field)
        if own.names == strata.names and (own.sizes == design.pop_psus).all():
            weights = _weights(frame.table, own, settings, job.warn)
    ssus = _ssus(settings.ssus, costs.whole_ssus, job.warn)
    if limit := ssu_limit(design, sample.selection.endswith(SsuSelection.ORDERED.value)):
        most, reason = limit
        kept = [count for count in ssus if 0 < count <= most]
        if settings.ssus is not None and not kept:
            raise SurveyError(reason)
        job.log(reason)
        ssus = kept or [most]
    return Basis(Source.PILOT, crops, strata.names, weights, regression, ssus, costs)
