"""Compare designs by repeating each on a map that stands for the truth."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.messages import SurveyError, Text, listing, tr
from ....engine.planning.comparison import compare_schemes, recommend
from ....engine.planning.planner import Costs
from ....engine.sampling.stages import Selection
from ...estimate.totals import FEW_PSUS, estimators
from ...frame.stratify import boundary_methods
from ...sample.stratified.draw import selections, ssu_selections
from ...sample.stratified.sizes import Allocation, allocations
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables import compat
from ...support.tables.table import Column, Table
from .. import options
from ..study import read_study, study_parameters
from .candidates import candidate_parameters, list_candidates
from .report import comparison_report
from .results import Comparison, Result, curves, family_names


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

    def inputs(self) -> list[common.Parameter]:
        return [
            *study_parameters(several_crops=False),
            *candidate_parameters(),
            common.number(
                "ERROR_LIMIT",
                tr("Limit of RE and CV (%)"),
                tr("The most that the mean relative error, and the mean CV, may be."),
                5,
                maximum=100,
            ),
            *options.cost_parameters(),
            common.seed(),
            *common.advanced(
                common.number(
                    "BUDGET",
                    tr("Budget"),
                    tr("If given, no design that costs more is recommended."),
                    None,
                ),
                common.integer(
                    "REPLICATES",
                    tr("Replicates"),
                    tr("The surveys of each design. With 1,000, errors are known to about 2.5%."),
                    1000,
                    2,
                    1_000_000,
                ),
                common.confidence(),
                common.report_unit(),
            ),
            common.sink("OUTPUT", tr("Designs"), tr("A row for each design."), compat.TABLE),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "SIZE": tr("PSUs to draw"),
            "SSUS": tr("SSUs in each PSU"),
            "STRATA": tr("Number of strata"),
            "METHOD": tr("Stratum boundaries (option number)"),
            "ALLOCATION": tr("Allocation (option number)"),
            "SELECTION": tr("Selection of PSUs (option number)"),
            "SSU_SELECTION": tr("Selection of SSUs (option number)"),
            "ESTIMATOR": tr("Estimator (option number)"),
            "COST": tr("Cost"),
            "RE": tr("Mean relative error (%)"),
            "CV": tr("Mean CV (%)"),
            "MET": tr("The limit is met (1 or 0)"),
            "SEED": tr("Seed"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        comparison = compare(job)
        _warn(job, comparison)
        outputs.layer("OUTPUT", _table(comparison))
        outputs.text("REPORT", lambda: comparison_report(job, comparison))
        best = comparison.best
        family, scheme, found = best.family, best.candidate.scheme, best.score.performance
        return {
            "SIZE": best.candidate.psus,
            "SSUS": scheme.ssus,
            # The number asked for: asking for the number that was made can give other strata.
            "STRATA": job.integer("STRATA") if family.method else len(scheme.sample_sizes),
            "METHOD": list(boundary_methods()).index(family.method) if family.method else 0,
            "ALLOCATION": list(allocations()).index(family.allocation or Allocation.PROPORTIONAL),
            "SELECTION": list(selections()).index(scheme.selection),
            "SSU_SELECTION": list(ssu_selections()).index(scheme.ssu_selection),
            "ESTIMATOR": list(estimators()).index(scheme.estimator),
            "COST": best.cost,
            "RE": 100 * found.relative_error.value,
            "CV": 100 * found.cv.value,
            "MET": int(comparison.met),
            "SEED": comparison.seed,
        }


def compare(job: Job) -> Comparison:
    """The comparison that a run describes."""
    study = read_study(job, job.progress(0, 0.2))
    costs = Costs(job.number("PSU_COST"), job.number("SSU_COST"), study.whole_ssus)
    candidates, seed = list_candidates(job, study), job.seed()
    confidence, replicates = job.number("CONFIDENCE") / 100, job.integer("REPLICATES")
    job.log(
        tr(
            "Designs: {count:,}, each repeated {replicates:,} times on a frame of {psus:,} PSUs.",
            count=len(candidates),
            replicates=replicates,
            psus=len(study.frame),
        )
    )
    schemes = [candidate.scheme for candidate in candidates]
    scores = compare_schemes(
        study.landscape,
        schemes,
        replicates,
        seed,
        confidence,
        job.workers().map,
        job.progress(0.2, 0.95),
    )
    names = family_names([candidate.family for candidate in candidates])
    failed = [
        f"{names[candidate.family]} (n = {candidate.psus})"
        for candidate, score in zip(candidates, scores)
        if score is None
    ]
    if failed:
        message = tr(
            "These designs gave no estimate in some surveys, mostly because a small sample met "
            "none of the crop: {names}.",
            names=listing(dict.fromkeys(failed), 5),
        )
        if not any(scores):
            raise SurveyError(f"{message} " + tr("Try larger samples, or other designs."))
        job.warn(f"{message} " + tr("They are left out."))
    results = [
        Result(candidate, score, costs.of(scheme.sample_sizes, scheme.ssus))
        for candidate, scheme, score in zip(candidates, schemes, scores)
        if score is not None
    ]
    best, met = recommend(
        [result.score for result in results],
        [result.cost for result in results],
        job.number("ERROR_LIMIT") / 100,
        confidence,
        job.number("BUDGET") or np.inf,
    )
    return Comparison(results, results[best], met, names, study.landscape.truth, seed)


def _warn(job: Job, comparison: Comparison) -> None:
    best = comparison.best
    found = best.score.performance
    job.log(
        f"{options.sizes_in_words(best.candidate.psus, best.candidate.scheme.ssus)}: "
        + comparison.names[best.family]
    )
    if not comparison.met:
        within = tr("None within the budget") if job.number("BUDGET") else tr("None of the designs")
        job.warn(
            tr(
                "{none} keeps RE and CV under {limit:g}% with intervals that can be trusted. The "
                "best that can be had here is an RE of {re:.1%} and a CV of {cv:.1%}, with "
                "intervals that cover {coverage:.1%} of the time. Try larger samples.",
                none=within,
                limit=job.number("ERROR_LIMIT"),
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
    if job.integer("REPLICATES") < 500:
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
        "selection": [
            scheme.selection.value + f"/{scheme.ssu_selection.value}" * bool(scheme.ssus)
            for scheme in schemes
        ],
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
