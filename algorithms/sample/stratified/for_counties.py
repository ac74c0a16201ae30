"""The sizes and chances of a draw that is planned for counties."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....engine.estimation.totals import quantile
from ....engine.messages import Progress, SurveyError, tr
from ....engine.planning.county_plan import CountyPlan, CountyPlanner
from ....engine.planning.sizing import Population
from ....engine.sampling.allocation import Allocation
from ...support.maps.ground import Ground
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.frames import Groups
from ...support.tables.table import Table
from . import sizes
from .counties import Counties, CountyOptions, lay_counties
from .sizes import SizeOptions, StratifiedFrame

MAP_STRATUM = "map_strat"
PLAN_COLUMNS = ("plan_prob", "plan_order", MAP_STRATUM)


def plan_counties(
    table: Table,
    asked: CountyOptions,
    frame: StratifiedFrame,
    crop_map: Ground | None,
    options: SizeOptions,
    ssus: int,
    job: Job,
    progress: Progress,
) -> tuple[Counties, Allocation]:
    method, targets = sizes.allocation_of(frame, options, job), options.targets(len(frame.planned))
    if method is Allocation.BY_HAND:
        raise SurveyError(tr("Give sizes by hand or counties, not both."))
    mapped = frames.non_negative(frame.table, frame.field) is not None
    if mapped or asked.error or targets:
        known = [sizes.population(frame.table, frame.strata, name, ssus) for name in frame.planned]
    else:
        none = np.zeros(len(frame.table))
        known = [Population(frame.strata.index, none, none + 1, none)]
    shown = crop_map if mapped and "map_ha" in frame.planned else None
    laid, crops = lay_counties(table, frame.table, frame.area_ha, known, shown, job, progress)
    planner = CountyPlanner(
        laid,
        crops,
        sizes.weights_for(method, frame, options.costs, job.warn),
        frames.places(frame.table),
        np.array(options.costs) if options.costs else 1.0,
        frame.change_ha,
    )
    reach = quantile(options.confidence / 100)
    wanted = asked.wanted(0 if targets else options.size, [target / reach for target in targets])
    plan = planner.plan(wanted, ssus, job.check)
    if frame.change_ha is not None and (targets or asked.error):
        steady = replace(planner, change_ha=None).plan(wanted, ssus, job.check)
        job.log(sizes.describe_extra(plan.psus - steady.psus))
    if targets or asked.error:
        job.warn(
            tr(
                "{size:,} PSUs meet the targets if the crop lies as the map shows it. Where it has "
                "shrunk or moved since, the error will be larger.",
                size=plan.psus,
            )
        )
    if 0 < wanted.size < plan.psus:
        job.warn(
            tr(
                "The counties need {needed:,} PSUs, so the sample has that many instead of "
                "{size:,}. For a smaller one, ask less of each county or join small counties.",
                needed=plan.psus,
                size=wanted.size,
            )
        )
    names = [name or tr("the crop") for name in frame.planned.values()]
    counties = Counties(table, names, planner, wanted, ssus, plan)
    counties.tell(job)
    return counties, method


def by_county(frame: StratifiedFrame, plan: CountyPlan) -> StratifiedFrame:
    """The frame with counties for strata, and with what a top-up must know of the draw."""
    strata = Groups((plan.counties + 1).tolist(), plan.stratum)
    table = frame.table.with_columns(
        stratum=np.array(strata.names)[strata.index],
        plan_prob=plan.probability,
        plan_order=np.argsort(plan.order) + 1,
        **{MAP_STRATUM: np.array(frame.strata.names)[frame.strata.index]},
    )
    return replace(frame, table=table, strata=strata)
