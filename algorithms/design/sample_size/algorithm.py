"""Work out how many PSUs and SSUs a survey needs."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputString, QgsProcessingParameterField

from ....engine.messages import Text, tr
from ....engine.planning.planner import Costs, Plan, Planner
from ...estimate.totals import FEW_PSUS
from ...frame.stratify import strata_parameters
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.samples import sample_parameters
from ...support.tables import compat
from ...support.tables.table import Table
from .. import options
from ..study import study_parameters
from .basis import Basis, Source, planned_allocations, planned_estimators, read_basis
from .report import size_report


def _pilot_parameters() -> list[common.Parameter]:
    fields = [
        common.field(
            "FIELD",
            tr("Label fields"),
            tr("One for each crop, with its area in each unit of the pilot."),
            default="obs_ha",
            multiple=True,
        ),
        *sample_parameters(),
    ]
    for parameter in fields:
        parameter.setDescription(tr("Pilot: {label}", label=parameter.description()))
        if isinstance(parameter, QgsProcessingParameterField):
            parameter.setParentLayerParameterName("PILOT")
    return [
        common.source(
            "PILOT",
            tr("Or a pilot sample"),
            tr(
                "A labelled sample with the same frame and strata, such as last year's. Give its "
                "frame too, to plan for the regression estimator."
            ),
            [compat.TABLE],
            optional=True,
        ),
        *common.advanced(*fields),
    ]


def _design_parameters() -> list[common.Parameter]:
    return common.advanced(
        common.text(
            "OTHER_CROPS",
            tr("Classes of other crops"),
            tr(
                "More crops for the same sample, with a slash between them: 147 / 153,158. They "
                "are read from the second map if there is one."
            ),
        ),
        common.text(
            "TARGET_ERRORS",
            tr("Target error of each crop (%)"),
            tr("In the crops' order, such as 5,10,10. If empty, all have the one target error."),
        ),
        common.confidence(),
        common.integer(
            "SSUS",
            tr("SSUs in each PSU"),
            tr("If empty, the best number for the cost. With 0 the PSUs are labelled whole."),
            None,
        ),
        common.integer(
            "MIN_SIZE",
            tr("Fewest PSUs"),
            tr("A floor, since intervals from very few PSUs miss more often than they say."),
            FEW_PSUS,
        ),
        common.choice(
            "ESTIMATOR",
            tr("Estimator"),
            tr("The regression's gain is measured on a second map, or on a pilot with its frame."),
            planned_estimators(),
        ),
        common.choice(
            "ALLOCATION",
            tr("Allocation"),
            tr("How the PSUs are shared among strata. Use the same when you draw."),
            planned_allocations(),
        ),
        common.text(
            "STRATUM_COSTS",
            tr("Cost of a PSU in each stratum"),
            tr("Instead of the one cost of a PSU, in the strata's order: 100,100,150,200."),
        ),
        *strata_parameters(),
        common.report_unit(),
    )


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

    def inputs(self) -> list[common.Parameter]:
        return [
            *study_parameters(several_crops=True),
            *_pilot_parameters(),
            options.target_error(),
            common.number(
                "BUDGET",
                tr("Budget"),
                tr("If given, the sizes are the most precise that it pays for."),
                None,
            ),
            *options.cost_parameters(),
            *_design_parameters(),
            common.sink(
                "OUTPUT",
                tr("Sample size"),
                tr("A row for each crop, with its error."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_STRATA",
                tr("Sizes by stratum"),
                tr("The PSUs to draw in each stratum."),
                compat.TABLE,
                by_default=False,
            ),
            common.sink(
                "OUTPUT_CURVE",
                tr("Error against cost"),
                tr("The best sizes at each cost, and each crop's error."),
                compat.TABLE,
                by_default=False,
            ),
            common.report(),
        ]

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("STRATUM_SIZES", tr("PSUs in each stratum")))

    def figures(self) -> dict[str, str]:
        return {
            "SIZE": tr("PSUs to draw"),
            "SSUS": tr("SSUs in each PSU"),
            "COST": tr("Cost"),
            "ERROR": tr("Error of the first crop (%)"),
            "MET": tr("Every target is met (1 or 0)"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        basis = read_basis(job, job.progress(0, 0.7))
        planner = Planner(
            basis.crops,
            basis.weights,
            Costs(basis.psu_cost, job.number("SSU_COST"), basis.whole_ssus),
            job.number("CONFIDENCE") / 100,
            job.integer("MIN_SIZE"),
            job.check,
        )
        if job.number("BUDGET"):
            plan = planner.for_budget(job.number("BUDGET"), basis.ssus)
        else:
            plan = planner.for_targets(basis.ssus)
        _warn(job, basis, planner, plan)
        job.progress(0, 1)(0.8)
        curve = planner.curve(plan, basis.ssus)
        outputs.layer("OUTPUT", _by_crop(tr("Sample size"), basis, planner, [plan]))
        outputs.layer("OUTPUT_CURVE", _by_crop(tr("Error against cost"), basis, planner, curve))
        outputs.layer(
            "OUTPUT_STRATA",
            Table.of(
                tr("Sizes by stratum"),
                stratum=[str(name) for name in basis.strata],
                pop_psus=basis.crops[0].stratum_sizes,
                n_psus=plan.sample_sizes,
            ),
        )
        outputs.text("REPORT", lambda: size_report(job, basis, planner, plan, curve))
        return {
            "SIZE": plan.psus,
            "SSUS": plan.ssus,
            "COST": plan.cost,
            "ERROR": 100 * float(plan.errors[0]),
            "MET": int(plan.met),
            "STRATUM_SIZES": ",".join(map(str, plan.sample_sizes)),
        }


def _warn(job: Job, basis: Basis, planner: Planner, plan: Plan) -> None:
    job.log(
        tr(
            "PSUs: {psus:,}. SSUs in each: {ssus}. Cost: {cost:,.0f}.",
            psus=plan.psus,
            ssus=plan.ssus or tr("all"),
            cost=plan.cost,
        )
    )
    if not plan.met:
        needed = planner.cheapest_meeting(basis.ssus)
        remedy = (
            tr("Meeting every target costs {cost:,.0f}.", cost=needed.cost)
            if needed.met
            else tr("No budget meets every target with these SSUs in each PSU.")
        )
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
