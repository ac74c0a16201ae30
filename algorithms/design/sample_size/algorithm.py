"""Work out how many PSUs and SSUs a survey needs."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputString

from ....engine.estimation.region import FEW_PSUS
from ....engine.messages import Text, listing, tr
from ....engine.planning.planner import Plan, Planner
from ...sample.stratified.precision import warn_if_most
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables.table import Table
from ..options import money
from .basis import Basis, Source, read_basis
from .counties import for_counties
from .report import size_report
from .settings import Settings


class SampleSize(SurveyAlgorithm):
    ID = "samplesize"
    GROUP = Group.DESIGN
    TITLE = Text("Work out sample size")
    HELP = Text(
        "Finds the cheapest number of PSUs, and of SSUs in each, that meets a target error, or "
        "the most precise that a budget pays for. It counts both stages' variances and costs. "
        "One map or frame gives a lower bound, since it takes the map as true. Add a second "
        "map, or use a pilot sample, for a size to rely on."
    )
    WHEN = Text("Use it when you have a target error or a budget, and need the number of units.")
    NEEDS = Text("A crop map, a frame or a labelled pilot sample, and your costs.")
    NEXT = Text("Enter the sizes in 'Plan a survey' or 'Draw sample'.")
    SETTINGS = Settings
    FIGURES = {
        "SIZE": Text("PSUs to draw"),
        "SSUS": Text("SSUs in each PSU"),
        "COST": Text("Cost"),
        "ERROR": Text("Error of the first crop (%)"),
        "MET": Text("Every target is met (1 or 0)"),
    }

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("STRATUM_SIZES", tr("PSUs in each stratum")))

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        table, counties = settings.counties.read(job), None
        basis = read_basis(settings, table, job, job.progress(0, 0.7))
        confidence, least = settings.confidence / 100, settings.fewest_psus
        planner = Planner(basis.crops, basis.weights, basis.costs, confidence, least, job.check)
        if table is not None and basis.by_county:
            plan, counties = for_counties(table, basis.by_county, basis, planner, settings, job)
            counties.tell(job)
            counties.write(settings.by_county, outputs, job)
        elif settings.budget:
            plan = planner.for_budget(settings.budget, basis.ssus)
        else:
            plan = planner.for_targets(basis.ssus)
        _warn(basis, planner, plan, settings.prices.currency, job)
        job.progress(0, 1)(0.8)
        curve = planner.curve(plan, basis.ssus)
        outputs.layer(settings.output, _by_crop(tr("Sample size"), basis, planner, [plan]))
        outputs.layer(settings.curve, _by_crop(tr("Error against cost"), basis, planner, curve))
        outputs.layer(
            settings.by_stratum,
            Table.of(
                tr("Sizes by stratum"),
                stratum=[str(name) for name in basis.strata],
                pop_psus=basis.crops[0].stratum_sizes,
                n_psus=plan.sample_sizes,
            ),
        )
        outputs.report(
            settings.report,
            lambda: size_report(basis, planner, plan, curve, settings, counties, job.check),
        )
        return {
            "SIZE": plan.psus,
            "SSUS": plan.ssus,
            "COST": plan.cost,
            "ERROR": 100 * float(plan.errors[0]),
            "MET": int(plan.met),
            "STRATUM_SIZES": ",".join(map(str, plan.sample_sizes)),
        }


def _warn(basis: Basis, planner: Planner, plan: Plan, currency: str, job: Job) -> None:
    job.log(
        tr(
            "PSUs: {psus:,}. SSUs in each: {ssus}. Cost: {cost}.",
            psus=plan.psus,
            ssus=plan.ssus or tr("all"),
            cost=money(plan.cost, currency),
        )
    )
    job.log(
        tr(
            "Expect an error of about {errors} of the crop's area at {confidence:g}% confidence.",
            errors=listing((f"±{error:.1%}" for error in plan.errors), len(plan.errors)),
            confidence=100 * planner.confidence,
        )
    )
    warn_if_most(plan.psus, planner.largest, job.warn)
    if not plan.met:
        needed = planner.cheapest_meeting(basis.ssus)
        remedy = (
            tr("Meeting every target costs {cost}.", cost=money(needed.cost, currency))
            if needed.met
            else tr("No budget meets every target with these SSUs in each PSU.")
        )
        if basis.by_county:
            remedy = tr("Run this without a budget to see what every target costs.")
        for crop, error in zip(basis.crops, plan.errors):
            if error > crop.target:
                shortfall = tr(
                    "The budget does not meet the target of {target:g}% for '{name}'. The best "
                    "that it can have is {error:.3g}%.",
                    target=100 * crop.target,
                    name=crop.name,
                    error=100 * error,
                )
                job.warn(f"{shortfall} {remedy}")
    if basis.source is Source.ONE_MAP:
        job.warn(
            tr(
                "These sizes hold if the crop lies as the map shows it. Take them as a lower "
                "bound: a map hides the variation where it is wrong or out of date. Give a second "
                "map or a pilot sample."
            )
        )
    if plan.psus < min(FEW_PSUS, planner.largest):
        job.warn(
            tr(
                "With only {count} PSUs, the interval can miss more often than it says.",
                count=plan.psus,
            )
        )


def _by_crop(title: str, basis: Basis, planner: Planner, plans: list[Plan]) -> Table:
    """A row for each plan and crop."""
    crops = basis.crops * len(plans)
    rows = [plan for plan in plans for _ in basis.crops]
    first = np.concatenate([plan.first_stage for plan in plans])
    second = np.concatenate([plan.second_stage for plan in plans])
    total, error = np.array([crop.total for crop in crops]), np.sqrt(first + second)
    return Table.of(
        title,
        crop=[crop.name for crop in crops],
        n_psus=[plan.psus for plan in rows],
        n_ssus=[plan.ssus for plan in rows],
        cost=[plan.cost for plan in rows],
        target_pct=[100 * crop.target for crop in crops],
        error_pct=100 * np.concatenate([plan.errors for plan in plans]),
        cv_pct=100 * error / total,
        crop_ha=total,
        se=error,
        var_psu=first,
        var_ssu=second,
        method=["regression" if basis.regression else "expansion"] * len(rows),
        conf_pct=[100 * planner.confidence] * len(rows),
    )
