"""Choosing the estimator of a region's total, and warning where its interval is weak."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ...engine import estimation
from ...engine.estimation import Estimate
from ...engine.messages import SurveyError, tr
from ..support import parameters
from ..support.run import Run
from ..support.samples import FrameTotals, Labels, Sample

FEW_PSUS = 30
"""With fewer PSUs than this that hold the crop, skew can make a t interval too short."""


class Estimator(str, Enum):
    """The `method` column holds the values."""

    AUTOMATIC = "automatic"
    EXPANSION = "expansion"
    RATIO = "ratio"
    REGRESSION = "regression"
    AREA_RATIO = "area ratio"


def estimators() -> dict[Estimator, str]:
    return {
        Estimator.AUTOMATIC: tr("Regression with a frame, else expansion"),
        Estimator.EXPANSION: tr("Expansion"),
        Estimator.RATIO: tr("Ratio to mapped area"),
        Estimator.REGRESSION: tr("Regression"),
        Estimator.AREA_RATIO: tr("Ratio to ground area"),
    }


def estimator_parameter() -> parameters.Parameter:
    return parameters.choice(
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


def region_total(run: Run, sample: Sample, labels: Labels, frame: FrameTotals | None) -> Total:
    method, estimate = _estimate(run, sample, labels, frame)
    ground = sample.stated("frame_ha") or np.inf
    if frame is not None and frame.area_ha is not None:
        ground = frame.area_ha.sum()
    # An estimate can pass the frame's area by chance, and its interval must still hold it.
    limits = (min(0, estimate.value), max(ground, estimate.value))
    lower, upper = estimate.interval(run.number("CONFIDENCE") / 100, limits)
    _warn_if_weak(run, labels, estimate, ground)
    return Total(labels, method, estimate, float(lower), float(upper))


def _estimate(
    run: Run, sample: Sample, labels: Labels, frame: FrameTotals | None
) -> tuple[Estimator, Estimate]:
    method = asked = run.choice("ESTIMATOR", estimators())
    design, values = labels.design, labels.hectares
    if method is Estimator.AUTOMATIC:
        method = Estimator.EXPANSION if frame is None else Estimator.REGRESSION
    if method is Estimator.EXPANSION:
        return method, estimation.estimate_total(design, values)
    if frame is None:
        raise SurveyError(
            tr("The estimator '{name}' needs the frame. Give it.", name=estimators()[method])
        )
    pairs = {"area_ha": (sample.area_ha, frame.area_ha), "map_ha": (sample.map_ha, frame.map_ha)}
    known = {
        name: (column, float(whole.sum()))
        for name, (column, whole) in pairs.items()
        if column is not None and whole is not None
    }
    needed = {Estimator.RATIO: ["map_ha"], Estimator.AREA_RATIO: ["area_ha"]}.get(
        method, list(known) or ["area_ha"]
    )
    if not set(needed) <= set(known):
        raise SurveyError(
            tr(
                "The estimator '{name}' needs the column {column}, filled in both the sample and "
                "the frame.",
                name=estimators()[asked],
                column=needed[0],
            )
        )
    if method is not Estimator.REGRESSION:
        return method, estimation.estimate_ratio(design, values, *known[needed[0]])
    columns, totals = zip(*known.values())
    used = [
        name
        for name, usable in zip(known, estimation.usable_auxiliaries(design, columns))
        if usable
    ]
    for name in sorted(set(pairs) - set(used)):
        run.warn(
            tr(
                "The regression for '{field}' leaves out {column}: it is missing, or tells nothing "
                "in this sample.",
                field=labels.field,
                column=name,
            )
        )
    return method, estimation.estimate_regression(design, values, columns, totals)


def _warn_if_weak(run: Run, labels: Labels, estimate: Estimate, ground: float) -> None:
    design = labels.design
    if not design.between_factor.any() and (design.sampled_ssus == design.pop_ssus).all():
        return
    holding = np.count_nonzero(design.psu_sums(design.observed & (labels.hectares > 0)))
    if not holding:
        run.warn(
            tr(
                "Every label in '{field}' is zero. The crop may be too rare for this sample to "
                "meet: the error of zero does not show that there is none.",
                field=labels.field,
            )
        )
    elif estimate.standard_error <= 1e-7 * abs(estimate.value):
        run.warn(
            tr(
                "The sample shows no error for '{field}'. If the labels were read from the "
                "planning map, the estimate only repeats that map.",
                field=labels.field,
            )
        )
    elif holding < FEW_PSUS:
        run.warn(
            tr(
                "Only {count} sampled PSUs hold any '{field}'. With so few, the interval can miss "
                "more often than it says, mostly by being too low.",
                count=holding,
                field=labels.field,
            )
        )
    if not 0 <= estimate.value <= ground * (1 + 1e-9):
        run.warn(
            tr(
                "The estimate for '{field}' is below zero or above the frame's area, which can "
                "happen by chance in a small sample.",
                field=labels.field,
            )
        )
    if ((design.sampled_ssus == 1) & (design.pop_ssus > 1)).any():
        run.log(tr("Some PSUs have one labelled SSU, so the error is estimated on the safe side."))
