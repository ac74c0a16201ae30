"""Plans for counties among the designs that are compared."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....engine.estimation.totals import Estimator
from ....engine.messages import Progress, tr
from ....engine.planning.candidates import Candidate, Family, Layout
from ....engine.planning.county_plan import Promise
from ....engine.planning.simulation import Scheme
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import Selection, SsuSelection
from ....engine.sampling.strata import cumulative_sqrt_frequency
from ...sample.stratified.counties import Counties
from ...support.parameters.job import Job
from ...support.survey.frames import Groups, strata_of
from ...support.tables.table import Table
from ..counties import county_planners
from ..sources import allocation_weights
from ..study import Study
from .settings import Settings


def county_candidates(
    table: Table,
    study: Study,
    others: Sequence[Candidate],
    settings: Settings,
    job: Job,
    progress: Progress,
) -> list[tuple[Candidate, Counties]]:
    """The plan of 'Plan a survey' at the sizes of the `others`, with its errors on the truth."""
    field, allocation = settings.sources.stratum_field, Allocation.MAPPED_SHARE
    if field:
        method, strata = None, strata_of(study.frame, field)
    else:
        method = cumulative_sqrt_frequency
        strata = Groups.of(method(study.frame.numbers("map_pct"), settings.trials.strata).index)
    weights = allocation_weights(allocation, study.frame, strata, (), job.warn)
    planner, judge = county_planners(table, study, strata.index, weights, job, progress)
    estimator = Estimator.EXPANSION if study.landscape.repeats_map else Estimator.REGRESSION
    family = Family(Layout.COUNTY, method, allocation, SsuSelection.ORDERED, estimator)
    judge, names, found = replace(judge, crops=judge.crops[:1]), list(study.crops)[:1], []
    for ssus in sorted({other.scheme.ssus for other in others}):
        reached = 0
        for size in sorted({other.psus for other in others}):
            if size <= reached:
                continue
            wanted = settings.counties.wanted(size)
            plan = planner.plan(wanted, ssus, job.check)
            reached = plan.psus
            scheme = Scheme(
                plan.stratum,
                plan.sizes,
                ssus,
                Selection.COUNTY,
                estimator=estimator,
                measure=plan.measure,
                order=plan.order,
            )
            counties = Counties(table, names, judge, wanted, ssus, plan)
            found.append((Candidate(family, scheme), counties))
    return found


def warn_of_misses(counties: Counties, job: Job) -> None:
    """The plan saw only the first map, so the second can show targets that it misses."""
    kept, target = counties.plan.promise[0] == Promise.KEPT, counties.wanted.county_cv
    if target and (missed := np.count_nonzero(~(counties.cvs[0, :-1][kept] <= target * 1.001))):
        job.warn(
            tr(
                "On the second map, {missed:,} of the {count:,} counties that were planned for "
                "would report a CV above the target. Lower it to allow for that.",
                missed=missed,
                count=kept.sum(),
            )
        )
