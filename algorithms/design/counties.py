"""Counties laid over a study, to plan for them on its map and judge the plan on its truth."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.messages import Progress
from ...engine.planning.county_errors import CountyCrop
from ...engine.planning.county_plan import CountyPlanner
from ...engine.planning.planner import population_of, unexplained_population
from ..sample.stratified.counties import lay_counties
from ..support.parameters.job import Job
from ..support.tables.table import Table
from .study import Study


def county_planners(
    counties: Table,
    study: Study,
    stratum: np.ndarray,
    weights: np.ndarray,
    job: Job,
    progress: Progress,
) -> tuple[CountyPlanner, CountyPlanner]:
    """One that sees only the planning map, and one that sees the truth."""
    lands, shown = list(study.crops.values()), study.crop_map
    on_map = lands[: shown.crop_count] if shown else lands
    mapped = [population_of(land, stratum, land.ssus[1]) for land in on_map]
    area_ha = study.frame.optional_numbers("area_ha")
    laid, crops = lay_counties(counties, study.frame, area_ha, mapped, shown, job, progress)
    truths = []
    for number, land in enumerate(lands):
        known = population_of(land, stratum, land.ssus[2])
        truths.append(
            crops[number].replaced(laid, known)
            if number < len(crops)
            else CountyCrop(known, laid.part * known.totals[laid.piece_psu])
        )
    planner = CountyPlanner(laid, crops, weights, (lands[0].x, lands[0].y))
    return planner, replace(planner, crops=truths)


def with_regression(planner: CountyPlanner, study: Study, whole: bool) -> Sequence[CountyCrop]:
    """The crops with what the map leaves of them in SSUs, or in PSUs that are labelled `whole`."""
    zone = planner.frame.zone
    return [
        replace(crop, unexplained=unexplained_population(land.whole() if whole else land, zone))
        for crop, land in zip(planner.crops, study.crops.values())
    ]
