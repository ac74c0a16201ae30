"""Compare designs by repeating each on a map that stands for the truth."""

from __future__ import annotations

from typing import Any

from ....engine.estimation.region import FEW_PSUS
from ....engine.messages import Text, tr
from ....engine.planning.results import curves
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import Selection
from ...estimate.totals import estimators
from ...frame.stratify import boundary_methods
from ...sample.stratified.draw import selections, ssu_selections
from ...sample.stratified.precision import warn_if_most
from ...sample.stratified.sizes import allocations
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables.table import Column, Table
from .. import options
from .comparison import Comparison, compare
from .counties import warn_of_misses
from .names import stored_selection
from .report import comparison_report
from .settings import Settings


class CompareDesigns(SurveyAlgorithm):
    ID = "comparedesigns"
    GROUP = Group.DESIGN
    TITLE = Text("Compare designs")
    HELP = Text(
        "Plans surveys on one map, repeats each many times on a second map that stands for the "
        "ground, and recommends the cheapest whose errors are under a limit and whose "
        "intervals can be trusted. In a model, its outputs fill the parameters of the same "
        "names in 'Plan a survey', 'Stratify frame' and 'Draw sample'."
    )
    WHEN = Text("Use it when you want to see how designs would perform before you spend money.")
    NEEDS = Text("A crop map, and if you can a later one to stand for the truth.")
    NEXT = Text("Draw the recommended design with 'Plan a survey'.")
    SETTINGS = Settings
    FIGURES = {
        "SIZE": Text("PSUs to draw"),
        "SSUS": Text("SSUs in each PSU"),
        "STRATA": Text("Number of strata"),
        "METHOD": Text("Stratum boundaries (option number)"),
        "ALLOCATION": Text("Allocation (option number)"),
        "SELECTION": Text("Selection of PSUs (option number)"),
        "SSU_SELECTION": Text("Selection of SSUs (option number)"),
        "ESTIMATOR": Text("Estimator (option number)"),
        "COST": Text("Cost"),
        "RE": Text("Mean relative error (%)"),
        "CV": Text("Mean CV (%)"),
        "MET": Text("The limit is met (1 or 0)"),
        "SEED": Text("Seed"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        comparison = compare(settings, job)
        _warn(comparison, settings, job)
        outputs.layer(settings.output, _table(comparison))
        if comparison.counties:
            comparison.counties.tell(job)
            warn_of_misses(comparison.counties, job)
            comparison.counties.write(settings.by_county, outputs, job)
        outputs.report(settings.report, lambda: comparison_report(comparison, settings, job.check))
        best = comparison.best
        family, scheme, found = best.family, best.candidate.scheme, best.score.performance
        selection = Selection.GROUND if comparison.counties else scheme.selection
        strata = comparison.counties.planner.weights if comparison.counties else scheme.sample_sizes
        return {
            "SIZE": best.candidate.psus,
            "SSUS": scheme.ssus,
            # The number asked for: asking for the number that was made can give other strata.
            "STRATA": settings.trials.strata if family.method else len(strata),
            "METHOD": list(boundary_methods()).index(family.method) if family.method else 0,
            "ALLOCATION": list(allocations()).index(family.allocation or Allocation.PROPORTIONAL),
            "SELECTION": list(selections()).index(selection),
            "SSU_SELECTION": list(ssu_selections()).index(scheme.ssu_selection),
            "ESTIMATOR": list(estimators()).index(scheme.estimator),
            "COST": best.cost,
            "RE": 100 * found.relative_error.value,
            "CV": 100 * found.cv.value,
            "MET": int(comparison.met),
            "SEED": settings.seed,
        }


def _warn(comparison: Comparison, settings: Settings, job: Job) -> None:
    best = comparison.best
    found = best.score.performance
    job.log(
        f"{options.sizes_in_words(best.candidate.psus, best.candidate.scheme.ssus)}: "
        + comparison.names[best.family]
    )
    job.log(
        tr(
            "Expect a mean relative error of {re:.1%} and a CV of {cv:.1%}.",
            re=found.relative_error.value,
            cv=found.cv.value,
        )
    )
    warn_if_most(best.candidate.psus, len(best.candidate.scheme.stratum), job.warn)
    if not comparison.met:
        within = tr("None within the budget") if settings.budget else tr("None of the designs")
        job.warn(
            tr(
                "{none} keeps RE and CV under {limit:g}% with intervals that can be trusted. The "
                "best that can be had here is an RE of {re:.1%} and a CV of {cv:.1%}, with "
                "intervals that cover {coverage:.1%} of the time. Try larger samples.",
                none=within,
                limit=settings.limit,
                re=found.relative_error.value,
                cv=found.cv.value,
                coverage=found.coverage.value,
            )
        )
    if best.candidate.psus < FEW_PSUS:
        job.warn(
            tr(
                "With only {count} PSUs, the design has little to spare if the ground differs from "
                "the maps.",
                count=best.candidate.psus,
            )
        )
    if best.candidate.scheme.selection is Selection.SYSTEMATIC:
        job.warn(
            tr(
                "A systematic sample's error depends on how its step meets the frame's rows. "
                "Compare again before you change the number of PSUs, the strata or the frame."
            )
        )
    if settings.replicates < 500:
        job.warn(tr("With fewer than 500 replicates, chance can decide which design looks best."))


def _table(comparison: Comparison) -> Table:
    results = comparison.results
    schemes = [result.candidate.scheme for result in results]
    measures = {}
    for column, short, name, factor in (
        ("re_pct", "re", "relative_error", 100),
        ("cv_pct", "cv", "cv", 100),
        ("se", "se", "standard_error", 1),
        ("bias_pct", "bias", "bias", 100),
        ("rmse_pct", "rmse", "rmse", 100),
        ("cover_pct", "cover", "coverage", 100),
    ):
        found = [getattr(result.score.performance, name) for result in results]
        measures[column] = [factor * measure.value for measure in found]
        measures[f"{short}_err"] = [factor * measure.error for measure in found]
    texts = {
        "layout": [result.family.layout.value for result in results],
        "boundaries": [
            result.family.method and result.family.method.__name__.replace("_", " ")
            for result in results
        ],
        "allocation": [
            result.family.allocation and result.family.allocation.name.lower().replace("_", " ")
            for result in results
        ],
        "selection": [stored_selection(scheme) for scheme in schemes],
        "estimator": [scheme.estimator.value for scheme in schemes],
    }
    knees = {
        column: {curve.knee for curve in curves(results, by_ssus)}
        for column, by_ssus in (("knee_frac", False), ("knee_ssus", True))
    }
    table = Table(tr("Designs"), tuple(Column.of(name, text, str) for name, text in texts.items()))
    return table.with_columns(
        strata=[len(scheme.sample_sizes) for scheme in schemes],
        frac_pct=[100 * result.candidate.fraction for result in results],
        n_psus=[result.candidate.psus for result in results],
        n_ssus=[scheme.ssus for scheme in schemes],
        cost=[result.cost for result in results],
        **measures,
        deff=[result.score.design_effect.value for result in results],
        deff_err=[result.score.design_effect.error for result in results],
        **{name: [result in marked for result in results] for name, marked in knees.items()},
        best=[result is comparison.best for result in results],
    )
