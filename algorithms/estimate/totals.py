"""Choosing the estimator of a region's total, and warning where its interval is weak."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.estimation import totals
from ...engine.estimation.intervals import unseen_share
from ...engine.estimation.totals import Auxiliary, Estimate, Estimator
from ...engine.messages import SurveyError, tr
from ...engine.sampling.stages import Selection
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.survey.frame_checks import FrameTotals
from ..support.survey.sample_design import Sample
from ..support.survey.samples import Labels

FEW_PSUS = 30
"""With fewer PSUs than this that hold the crop, skew can make a t interval too short."""


def estimators() -> dict[Estimator | None, str]:
    return {
        None: tr("Regression with a frame, else expansion"),
        Estimator.EXPANSION: tr("Expansion"),
        Estimator.RATIO: tr("Ratio to mapped area"),
        Estimator.REGRESSION: tr("Regression"),
        Estimator.AREA_RATIO: tr("Ratio to ground area"),
    }


def estimator_parameter() -> common.Parameter:
    return common.choice(
        "ESTIMATOR",
        tr("Estimator"),
        tr("Ratio and regression need the frame. Choose before you see the results."),
        estimators(),
    )


@dataclass(frozen=True)
class Total:
    labels: Labels
    method: Estimator
    estimate: Estimate
    lower: float
    upper: float


def region_total(job: Job, sample: Sample, labels: Labels, frame: FrameTotals | None) -> Total:
    method, estimate = _estimate(job, sample, labels, frame)
    ground = sample.stated("frame_ha") or np.inf
    if frame is not None and frame.area_ha is not None:
        ground = frame.area_ha.sum()
    # An estimate can pass the frame's area by chance, and its interval must still hold it.
    limits = (min(0, estimate.value), max(ground, estimate.value))
    lower, upper = estimate.interval(job.number("CONFIDENCE") / 100, limits)
    if np.isfinite(ground) and not (labels.design.is_census or (labels.hectares > 0).any()):
        upper = ground * unseen_share(labels.design, job.number("CONFIDENCE") / 100)
    _warn_if_weak(job, labels, estimate, ground)
    if sample.selection.partition("/")[0] == Selection.SYSTEMATIC:
        job.warn(
            tr(
                "The PSUs were drawn systematically, which gives no sure measure of error. If the "
                "step fell in with a pattern of the crop, the interval is too narrow."
            )
        )
    return Total(labels, method, estimate, float(lower), float(upper))


def _estimate(
    job: Job, sample: Sample, labels: Labels, frame: FrameTotals | None
) -> tuple[Estimator, Estimate]:
    method = job.choice("ESTIMATOR", estimators()) or (
        Estimator.EXPANSION if frame is None else Estimator.REGRESSION
    )
    area = mapped = None
    if frame is not None:
        area, mapped = (
            auxiliary_of(sample.area_ha, frame.area_ha),
            auxiliary_of(sample.map_ha, frame.map_ha),
        )
    elif method is not Estimator.EXPANSION:
        raise SurveyError(
            tr("The estimator '{name}' needs the frame. Give it.", name=estimators()[method])
        )
    estimate = totals.estimate_area(labels.design, labels.hectares, method, area, mapped)
    if method is Estimator.REGRESSION:
        columns = [
            np.zeros(len(sample.table)) if known is None else known.values
            for known in (area, mapped)
        ]
        for name, used in zip(
            ("area_ha", "map_ha"), totals.usable_auxiliaries(labels.design, columns)
        ):
            if not used:
                job.warn(
                    tr(
                        "The regression for '{field}' leaves out {column}: it is missing, or tells "
                        "nothing in this sample.",
                        field=labels.field,
                        column=name,
                    )
                )
    return method, estimate


def auxiliary_of(in_sample: np.ndarray | None, in_frame: np.ndarray | None) -> Auxiliary | None:
    if in_sample is None or in_frame is None:
        return None
    return Auxiliary(in_sample, float(in_frame.sum()))


def warn_of_no_error(job: Job, field: str) -> None:
    job.warn(
        tr(
            "The sample shows no error for '{field}'. If the labels were read from the planning "
            "map, the estimate only repeats that map.",
            field=field,
        )
    )


def _warn_if_weak(job: Job, labels: Labels, estimate: Estimate, ground: float) -> None:
    design = labels.design
    if design.is_census:
        return
    holding = np.count_nonzero(design.psu_sums(design.observed & (labels.hectares > 0)))
    if not holding:
        job.warn(
            tr(
                "Every label in '{field}' is zero. The crop may be too rare for this sample to "
                "meet: the error of zero does not show that there is none.",
                field=labels.field,
            )
        )
    elif estimate.standard_error <= 1e-5 * abs(estimate.value):
        warn_of_no_error(job, labels.field)
    elif holding < FEW_PSUS:
        job.warn(
            tr(
                "Only {count} sampled PSUs hold any '{field}'. With so few, the interval can miss "
                "more often than it says, mostly by being too low.",
                count=holding,
                field=labels.field,
            )
        )
    if not 0 <= estimate.value <= ground * (1 + 1e-9):
        job.warn(
            tr(
                "The estimate for '{field}' is below zero or above the frame's area, which can "
                "happen by chance in a small sample.",
                field=labels.field,
            )
        )
    if ((design.sampled_ssus == 1) & (design.pop_ssus > 1)).any():
        job.log(tr("Some PSUs have one labelled SSU, so the error is estimated on the safe side."))
