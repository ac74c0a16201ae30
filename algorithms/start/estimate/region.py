"""The sample, its frame, and each crop's total for the region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....engine.estimation.totals import Estimator
from ....engine.messages import SurveyError, Warn, tr
from ...estimate.crop_samples import CropSample, read_crop
from ...estimate.frame_gain import frames_gain
from ...estimate.totals import region_total
from ...support.parameters.job import Job
from ...support.survey import samples
from ...support.survey.crops import crops_of
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.sample_design import Sample, counted_sample
from ...support.survey.samples import SampleOptions
from ...support.tables.table import Table
from .finding import FrameChoice
from .result import CropResult, Response


def read_own_sample(table: Table, options: SampleOptions, warn: Warn) -> Sample:
    """A sample of one or two stages. For any other kind, the algorithm that takes it is named."""
    if table.has("parent_id", "n_dots"):
        raise SurveyError(
            tr(
                "The layer '{name}' holds dots. Run 'Label from dots', and give its labelled "
                "sample here.",
                name=table.name,
            )
        )
    if table.has("strat_ha", "psu_prob"):
        raise SurveyError(
            tr(
                "The layer '{name}' is a MAFS sample, whose labels are corrected by a secondary "
                "sample. Run 'Estimate from MAFS sample'.",
                name=table.name,
            )
        )
    if table.has("ref_class") and not any(table.texts("obs_ha")):
        raise SurveyError(
            tr(
                "The layer '{name}' is a sample of points labelled by class. Run 'Assess "
                "accuracy', which gives each class's area.",
                name=table.name,
            )
        )
    if table.has("pop_psus"):
        return counted_sample(table, options.design, options.reweight, warn)
    raise SurveyError(
        tr(
            "The layer '{name}' has no column pop_psus, so its design is unknown. Give the "
            "labelled sample of 'Plan a survey' or 'Draw sample'. For a sample drawn elsewhere, "
            "run 'Estimate area' or 'Estimate by county'.",
            name=table.name,
        )
    )


def own_frame(choice: FrameChoice, sample: Sample, job: Job) -> FrameTotals | None:
    """A wrong frame that was given is refused. One that was only found is passed over."""
    if choice.layer is None:
        return None
    try:
        frame = samples.read_frame(choice.layer, sample, job)
    except SurveyError as error:
        if not choice.found:
            raise
        job.warn(tr("The frame in the sample's record is not used. {reason}", reason=error))
        return None
    if choice.found:
        job.log(tr("Using the sample's frame, '{name}'.", name=choice.layer.name))
    return frame


def read_crops(
    sample: Sample, frame: FrameTotals | None, options: SampleOptions, job: Job
) -> list[CropSample]:
    """Every crop of the sample. From here on, messages call a column of labels by its crop."""
    crops = [read_crop(crop, sample, frame, options, job) for crop in crops_of(sample.table)]
    labels = {own.labels.field: own.labels.hectares for own in crops}
    samples.warn_of_overfull_units(sample.table, labels, sample.area_ha, job.warn)
    return [replace(own, labels=replace(own.labels, field=own.crop.title)) for own in crops]


def crop_result(data: CropSample, confidence_pct: float, job: Job) -> CropResult:
    labels, design = data.labels, data.labels.design
    total = region_total(data, None, confidence_pct, job)
    ground_ha = None if data.frame is None else data.frame.area_ha
    if ground_ha is not None and not 0 <= total.estimate.value <= ground_ha.sum() * (1 + 1e-9):
        job.warn(
            tr("So '{crop}' is estimated from the sample without the maps.", crop=labels.field)
        )
        total = region_total(replace(data, season=None), Estimator.AREA_RATIO, confidence_pct, job)
    drawn = data.sample.design
    response = Response(
        len(labels.hectares),
        int(np.isfinite(labels.hectares).sum()),
        int(drawn.sampled_psus.sum()),
        int(design.sampled_psus.sum()),
    )
    return CropResult(labels.field, data, total, response)


def warn_of_no_frame(crops: Sequence[CropResult], warn: Warn) -> None:
    """Say what the frame would gain. The sample alone shows how well its map fits."""
    if crops[0].data.sample.table.has("strat_ha"):
        return  # Points are drawn from a map's pixels, and have no frame.
    message = tr(
        "The sample's frame was not found, so the estimates rest on the labels alone. Give it as "
        "'Frame': the planning map then narrows the intervals, and this season's map can be used."
    )
    first = crops[0]
    if gain := frames_gain(first.data.sample, first.data.labels):
        message += " " + tr(
            "The frame alone would cut the error of '{crop}' by about {share:.0%}.",
            crop=first.name,
            share=gain,
        )
    warn(message)
