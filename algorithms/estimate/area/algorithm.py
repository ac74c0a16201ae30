"""Estimate a region's area of a crop from a labelled sample."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.estimation.guarded import Interval
from ....engine.estimation.region import IntervalEstimate
from ....engine.estimation.totals import Estimator, stratum_totals
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, listing, tr
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import samples
from ...support.survey.crop_map import MapChoice
from ...support.survey.crops import crops_of, title_of_field
from ...support.survey.sample_design import declared_sample, require_expanding_weights
from ...support.tables import compat
from .. import results
from ..crop_samples import add_season, crops_in_fields, planning_map, read_crop
from ..frame_gain import tell_of_frame
from ..interpreters import with_interpreters
from ..season.choice import SeasonChoice, planning_choice
from ..totals import Total, estimator_choice, interval_choice, label_fields, region_total
from .report import area_report


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Labelled sample"),
        Text("Every drawn unit, labelled or not."),
        compat.TABLE,
        first=first_choices.LABELLED,
    )
    fields: tuple[str, ...] = label_fields()
    frame: VectorInput | None = ask.optional_source(
        "FRAME",
        Text("Frame"),
        Text("The frame that the sample was drawn from. It turns on the regression estimator."),
        compat.TABLE,
    )
    season: SeasonChoice = ask.group(SeasonChoice)
    planning: MapChoice | None = planning_choice()
    estimator: Estimator | None = estimator_choice()
    interval: Interval = interval_choice()
    confidence: float = common.confidence()
    report_unit: Unit = common.report_unit()
    reading: samples.SampleOptions = ask.group(
        samples.SampleOptions, design=samples.design_fields(weight=samples.weight_field())
    )
    output: Destination = ask.sink(
        "OUTPUT", Text("Estimates"), Text("A row for each label field, in hectares."), compat.TABLE
    )
    by_stratum: Destination = ask.sink(
        "OUTPUT_STRATA",
        Text("Estimates by stratum"),
        Text("The expansion estimate of each stratum and label field."),
        compat.TABLE,
        by_default=False,
    )
    report: Destination = common.report(Text("Area report"))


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
    WHEN = Text("Use it when you want to choose the estimator, or the sample was drawn elsewhere.")
    NEEDS = Text("A labelled sample, and if you have it its frame.")
    NEXT = Text("'Estimate by county' for smaller areas.")
    SETTINGS = Settings
    FIGURES = common.ESTIMATE_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        reading, estimator, confidence = settings.reading, settings.estimator, settings.confidence
        table = settings.sample.read(job, check_validity=False)
        sample = declared_sample(table, reading.design, reading.reweight, job.warn)
        require_expanding_weights(sample)
        uses_map = estimator not in (Estimator.EXPANSION, Estimator.AREA_RATIO)
        frame = (
            samples.read_frame(settings.frame, sample, job, uses_map) if settings.frame else None
        )
        if settings.fields == ("obs_ha",) and (others := crops_of(table)[1:]):
            job.warn(
                tr(
                    "Only the first crop is estimated. For the others, add {fields} to 'Label "
                    "fields', or run 'Estimate the survey'.",
                    fields=listing(f"{crop.label_field} ({crop.name})" for crop in others),
                )
            )
        found = [
            read_crop(crop, sample, frame, reading, job)
            for crop in crops_in_fields(table, settings.fields)
        ]
        if settings.season.layer and not uses_map:
            raise SurveyError(
                tr("The estimator that was chosen uses no map. Choose Regression, or give no map.")
            )
        planning = planning_map(settings.planning, frame, job) if settings.season.layer else None
        found, _ = add_season(found, settings.season, planning, job.progress(0, 0.5), job)
        totals = [
            region_total(crop, estimator, confidence, job, settings.interval) for crop in found
        ]
        crops = {title_of_field(table, x.labels.field): x.labels.hectares for x in totals}
        samples.warn_of_overfull_units(table, crops, sample.area_ha, job.warn)
        if frame is None and estimator is None:
            tell_of_frame(found[0].sample, found[0].labels, job.warn)
        job.progress(0, 1)(0.5)
        for total in totals:
            job.log(results.log_line(total.labels.field, total.estimate, confidence))
        rows = [_total_row(total, confidence) for total in totals]
        outputs.layer(settings.output, results.stacked(tr("Estimates"), rows))
        rows = [_stratum_rows(total.labels, confidence) for total in totals]
        outputs.layer(settings.by_stratum, results.stacked(tr("Estimates by stratum"), rows))
        outputs.report(
            settings.report,
            lambda: with_interpreters(
                area_report(sample, frame, totals, confidence, settings.report_unit, job),
                list(zip(found, totals)),
                reading,
            ),
        )
        return results.figures(totals[0].estimate)


def _total_row(total: Total, confidence_pct: float) -> dict[str, Any]:
    design, freedom = total.labels.design, total.estimate.degrees_of_freedom
    return {
        "field": total.labels.field,
        **results.columns(total.estimate),
        "n": design.observed.sum(),
        "method": total.method.value,
        "n_psus": design.sampled_psus.sum(),
        "n_missing": np.isnan(total.labels.hectares).sum(),
        "df": freedom if np.isfinite(freedom) else np.nan,
        "conf_pct": confidence_pct,
    }


def _stratum_rows(labels: samples.Labels, confidence_pct: float) -> dict[str, Any]:
    design = labels.design
    estimate = stratum_totals(design, labels.hectares)
    limits = estimate.interval(confidence_pct / 100, (0, np.inf))
    return {
        "field": labels.field,
        "stratum": [str(name) for name in design.strata],
        **results.columns(IntervalEstimate.of(estimate, *limits)),
        "n": design.stratum_sums(design.sampled_ssus).astype(int),
        "method": "expansion",
        "n_psus": design.sampled_psus,
        "pop_psus": design.pop_psus * (np.nan if design.with_replacement else 1),
    }
