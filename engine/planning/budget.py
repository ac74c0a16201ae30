"""The sizes that estimate one total most precisely for a budget."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..messages import SurveyError, tr
from .planner import Costs, Crop, Planner
from .sizing import Population


@dataclass(frozen=True)
class Sizes:
    """A two-stage sample's sizes, with the variance of its total."""

    psus: int
    ssus: int
    variance: float


def sizes_for_budget(
    population: Population,
    budget: float,
    psu_cost: float,
    ssu_cost: float,
    weights: np.ndarray | None = None,
) -> Sizes:
    """The PSUs and SSUs per PSU with the least variance that a budget pays for.

    At least two SSUs are drawn where PSUs have them, so that both stages' errors can be estimated.
    `Planner.for_budget` chooses among the same plans by the width of the interval, which also
    counts the degrees of freedom that more PSUs bring.
    """
    if psu_cost <= 0 or ssu_cost <= 0:
        raise SurveyError(tr("Costs must be above zero."))
    # A variance depends on neither the target nor the total, which may be zero.
    crop = Crop.of("", population, target=1, total=1)
    weights = population.stratum_sizes if weights is None else weights
    planner = Planner([crop], weights, Costs(psu_cost, ssu_cost))
    most = int(population.pop_ssus.max())
    options = range(min(2, most), most + 1)
    affordable = [
        Sizes(plan.psus, plan.ssus, float(plan.first_stage[0] + plan.second_stage[0]))
        for plan in planner.affordable(budget, options)
    ]
    if not affordable:
        raise SurveyError(
            tr(
                "The budget does not pay for two PSUs in each stratum, which cost {cost:,.0f}.",
                cost=planner.plan(planner.smallest, options[0]).cost,
            )
        )
    return min(affordable, key=lambda sizes: sizes.variance)
