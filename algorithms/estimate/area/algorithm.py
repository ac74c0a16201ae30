"""Estimate a region's area of a crop from a labelled sample."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.estimation.totals import Estimator, stratum_totals
from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.sample_design import declared_sample, require_expanding_weights
from ...support.survey.samples import (
    design_fields,
    read_frame,
    read_labels,
    sample_parameters,
    warn_of_overfull_units,
    weight_parameter,
)
from ...support.tables import compat
from ...support.tables.table import Table
from ..totals import Total, estimator_parameter, estimators, region_total
from .report import area_report


class EstimateArea(SurveyAlgorithm):
    ID = "estimatearea"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate area")
    HELP = Text(
        "Estimates the region's hectares of a crop from a labelled sample, with a standard "
        "error and an interval. Give the frame too: the map then narrows the interval, and "
        "its mistakes do not carry into the estimate. For a sample drawn elsewhere, name the "
        "design's fields under 'Advanced': strata, clusters and weights are enough, and a "
        "table without geometry will do."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Labelled sample"),
                tr("Every drawn unit, labelled or not."),
                [compat.TABLE],
            ),
            common.field(
                "FIELD",
                tr("Label fields"),
                tr("One for each crop, with its area in each unit."),
                default="obs_ha",
                multiple=True,
            ),
            common.source(
                "FRAME",
                tr("Frame"),
                tr(
                    "The frame that the sample was drawn from. It turns on the regression "
                    "estimator."
                ),
                [compat.TABLE],
                optional=True,
            ),
            *common.advanced(estimator_parameter(), common.confidence(), common.report_unit()),
            *sample_parameters(),
            *common.advanced(weight_parameter()),
            common.sink(
                "OUTPUT",
                tr("Estimates"),
                tr("A row for each label field, in hectares."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_STRATA",
                tr("Estimates by stratum"),
                tr("The expansion estimate of each stratum and label field."),
                compat.TABLE,
                by_default=False,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return common.estimate_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        table = job.table("INPUT", check_validity=False)
        sample = declared_sample(table, design_fields(job), job.flag("REWEIGHT"), job.warn)
        require_expanding_weights(sample)
        method = job.choice("ESTIMATOR", estimators())
        uses_map = method not in (Estimator.EXPANSION, Estimator.AREA_RATIO)
        frame = read_frame(job, sample, uses_map) if job.given("FRAME") else None
        totals = [
            region_total(job, sample, read_labels(job, sample, field), frame)
            for field in job.fields("FIELD")
        ]
        crops = {total.labels.field: total.labels.hectares for total in totals}
        warn_of_overfull_units(table, crops, sample.area_ha, job.warn)
        job.progress(0, 1)(0.5)
        for total in totals:
            job.log(
                tr(
                    "{field}: {value:,.1f} ha, from {lower:,.1f} to {upper:,.1f} at "
                    "{confidence:g}% confidence.",
                    field=total.labels.field,
                    value=total.estimate.value,
                    lower=total.lower,
                    upper=total.upper,
                    confidence=job.number("CONFIDENCE"),
                )
            )
        outputs.layer("OUTPUT", _estimates(job, totals))
        outputs.layer("OUTPUT_STRATA", _by_stratum(job, totals))
        outputs.text("REPORT", lambda: area_report(job, sample, frame, totals))
        first = totals[0]
        return {
            "ESTIMATE": float(first.estimate.value),
            "SE": float(first.estimate.standard_error),
            "LOWER": first.lower,
            "UPPER": first.upper,
        }


def _estimates(job: Job, totals: list[Total]) -> Table:
    freedom = np.array([total.estimate.degrees_of_freedom for total in totals])
    return Table.of(
        tr("Estimates"),
        field=[total.labels.field for total in totals],
        estimate=[total.estimate.value for total in totals],
        se=[total.estimate.standard_error for total in totals],
        cv_pct=[100 * total.estimate.cv for total in totals],
        lower=[total.lower for total in totals],
        upper=[total.upper for total in totals],
        n=[total.labels.design.observed.sum() for total in totals],
        method=[total.method.value for total in totals],
        n_psus=[total.labels.design.sampled_psus.sum() for total in totals],
        n_missing=[np.isnan(total.labels.hectares).sum() for total in totals],
        df=np.where(np.isfinite(freedom), freedom, np.nan),
        conf_pct=[job.number("CONFIDENCE")] * len(totals),
    )


def _by_stratum(job: Job, totals: list[Total]) -> Table:
    parts = []
    for total in totals:
        design = total.labels.design
        estimate = stratum_totals(design, total.labels.hectares)
        lower, upper = estimate.interval(job.number("CONFIDENCE") / 100, (0, np.inf))
        parts.append(
            {
                "field": [total.labels.field] * len(design.strata),
                "stratum": [str(name) for name in design.strata],
                "estimate": estimate.value,
                "se": estimate.standard_error,
                "cv_pct": 100 * estimate.cv,
                "lower": lower,
                "upper": upper,
                "n": design.stratum_sums(design.sampled_ssus).astype(int),
                "method": ["expansion"] * len(design.strata),
                "n_psus": design.sampled_psus,
                "pop_psus": design.pop_psus * (np.nan if design.with_replacement else 1),
            }
        )
    columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return Table.of(tr("Estimates by stratum"), **columns)
