"""Sizes that serve counties as well as the region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....engine.messages import SurveyError, tr
from ....engine.planning.county_errors import region_variance
from ....engine.planning.county_plan import CountyPlanner, Promise
from ....engine.planning.planner import Plan, Planner
from ....engine.sampling.allocation import allocate
from ...sample.stratified.counties import Counties
from ...support.parameters.job import Job
from ...support.tables.table import Table
from .basis import Basis
from .settings import Settings

_TRIED_SSUS = 8
_CORRECTIONS = 10
"""The reach of an interval changes with the size, so the CV that meets a target is refined."""


def for_counties(
    table: Table, own: CountyPlanner, basis: Basis, region: Planner, settings: Settings, job: Job
) -> tuple[Plan, Counties]:
    """The cheapest plan that meets every target, or the counties' and what a budget adds."""
    names, found, budget = [crop.name for crop in basis.crops], [], settings.budget
    for ssus in _some(basis.ssus):
        alone = region.meeting(ssus)
        if not (alone.met or budget):
            continue
        price = basis.costs.psu + basis.costs.ssu * (ssus or basis.costs.whole_ssus)
        own = replace(own, costs=price)
        size = region.smallest if budget else region.least
        wanted = settings.counties.wanted(size, () if budget else _allowed_cvs(alone, basis))
        counties = Counties(table, names, own, wanted, ssus, own.plan(wanted, ssus, job.check))
        plan = _as_plan(counties, region)
        if budget and plan.cost < budget:
            counties = _within_budget(counties, region, budget, job)
            plan = _as_plan(counties, region)
        for _ in range(0 if budget else _CORRECTIONS):
            if plan.met:
                break
            cvs = [cv / plan.excess / 1.002 for cv in counties.wanted.region_cvs]
            counties = counties.planned_for(replace(counties.wanted, region_cvs=cvs), job)
            plan = _as_plan(counties, region)
        found.append((plan, counties))
    if not found:
        region.for_targets(basis.ssus)  # It says which target is out of reach.
    if budget:
        least = min(plan.cost for plan, _ in found)
        if least > budget:
            raise SurveyError(
                tr(
                    "The budget does not pay for what the counties need, which costs {cost:,.0f}. "
                    "Raise it, ask less of each county, or join small counties.",
                    cost=least,
                )
            )
        found = [pair for pair in found if pair[0].cost <= budget]

    def rank(pair: tuple[Plan, Counties]) -> tuple[int, float]:
        plan, counties = pair
        left_out = np.count_nonzero(counties.plan.promise != Promise.KEPT)
        return int(left_out), plan.excess if budget else plan.cost

    return min(found, key=rank)


def _some(options: Sequence[int]) -> list[int]:
    """A few numbers of SSUs, the first and the last among them: each takes a plan of its own."""
    places = np.geomspace(1, len(options), _TRIED_SSUS).round().astype(int)
    return [options[place - 1] for place in np.unique(places)]


def _allowed_cvs(alone: Plan, basis: Basis) -> list[float]:
    """The CVs at which the region's intervals reach their targets."""
    errors = np.sqrt(alone.first_stage + alone.second_stage)
    return [
        max(error * crop.target / max(reach, 1e-12) / crop.total, 1e-9)
        for crop, error, reach in zip(basis.crops, errors, alone.errors)
    ]


def _within_budget(counties: Counties, region: Planner, budget: float, job: Job) -> Counties:
    """With as many more PSUs as the budget pays for."""
    cost = _as_plan(counties, region).cost
    size = min(int(counties.plan.psus * budget / cost), region.largest)
    while size > counties.plan.psus:
        grown = counties.planned_for(replace(counties.wanted, size=size), job)
        if (cost := _as_plan(grown, region).cost) <= budget:
            return grown
        size = min(size - 1, int(size * budget / cost))
    return counties


def _as_plan(counties: Counties, region: Planner) -> Plan:
    """What the region gets. The map's strata have their PSUs only on average."""
    own, chance, ssus = counties.planner, counties.plan.probability, counties.ssus
    zone, psus = own.frame.zone, counties.plan.psus
    sizes = allocate(psus, np.bincount(zone), np.bincount(zone, chance), 0)
    both, first = (
        np.concatenate([region_variance(own.frame, crop, m).at(chance) for crop in own.crops])
        for m in (ssus, 0)
    )
    # An interval reaches as many standard errors as that of the region's own plan of this size.
    like = region.plan(max(psus, region.smallest), ssus)
    errors = like.errors * np.sqrt(both / np.maximum(like.first_stage + like.second_stage, 1e-12))
    excess = max(error / crop.target for error, crop in zip(errors, region.crops))
    return Plan(sizes, ssus, region.costs.of(sizes, ssus), first, both - first, errors, excess)
