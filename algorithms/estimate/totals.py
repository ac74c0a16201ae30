"""A region's total from a labelled sample, with warnings where its interval is weak."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...engine.estimation.guarded import FEW_CARRIERS, Interval
from ...engine.estimation.region import FEW_PSUS, Auxiliaries, RegionTotal, estimate_region
from ...engine.estimation.season import MapHelp, SeasonAuxiliaries
from ...engine.estimation.totals import Auxiliary, Estimator
from ...engine.messages import Text, Warn, tr
from ...engine.sampling.stages import Selection
from ..support.parameters.ask import Options, ask
from ..support.parameters.job import Job
from ..support.survey.frame_checks import FrameTotals
from ..support.survey.sample_design import Sample
from ..support.survey.samples import Labels
from .crop_samples import CropSample
from .season.measuring import CropSeason


def estimators() -> dict[Estimator | None, str]:
    automatic = tr("Regression with a frame, else expansion")
    return {None: automatic, **{estimator: estimator.label for estimator in Estimator}}


def estimator_choice() -> Estimator | None:
    return ask.advanced.choice(
        "ESTIMATOR",
        Text("Estimator"),
        Text("Ratio and regression need the frame. Choose before you see the results."),
        estimators,
    )


def intervals() -> dict[Interval, str]:
    return {interval: interval.label for interval in Interval}


def interval_choice(options: Options[Interval] = intervals) -> Interval:
    hint = Text("The plain interval misses too often for a rare crop, or with a good map.")
    return ask.advanced.improved_choice(
        "INTERVAL", Text("Interval"), hint, options, Interval.GUARDED
    )


def label_fields() -> tuple[str, ...]:
    hint = Text("One for each crop, with its area in each unit.")
    return ask.fields("FIELD", Text("Label fields"), hint, default="obs_ha")


@dataclass(frozen=True)
class Total(RegionTotal):
    labels: Labels
    help: MapHelp | None = None


def region_total(
    crop: CropSample,
    estimator: Estimator | None,
    confidence_pct: float,
    job: Job,
    interval: Interval = Interval.GUARDED,
) -> Total:
    sample, labels, frame = crop.sample, crop.labels, crop.frame
    known = None if frame is None else auxiliaries(sample, frame, crop.season)
    ground_ha = sample.stated("frame_ha") or np.inf
    if frame is not None and frame.area_ha is not None:
        ground_ha = frame.area_ha.sum()
    found = estimate_region(
        labels.design,
        labels.hectares,
        known,
        estimator,
        ground_ha,
        confidence_pct / 100,
        interval,
        sample.area_ha,
    )
    total = Total(**vars(found), labels=labels, help=map_help(crop, method=found.method))
    for column in total.left_out:
        job.warn(
            tr(
                "The regression for '{field}' leaves out {column}: it is missing, or tells "
                "nothing in this sample.",
                field=labels.field,
                column=column,
            )
        )
    if not labels.design.is_census:
        _warn_if_weak(total, ground_ha, job)
    if sample.selection.partition("/")[0] == Selection.SYSTEMATIC:
        job.warn(
            tr(
                "The PSUs were drawn systematically, which gives no sure measure of error. If the "
                "step fell in with a pattern of the crop, the interval is too narrow."
            )
        )
    return total


def auxiliaries(
    sample: Sample, frame: FrameTotals, season: CropSeason | None = None
) -> Auxiliaries:
    return Auxiliaries(
        auxiliary_of(sample.area_ha, frame.area_ha),
        auxiliary_of(sample.map_ha, frame.map_ha),
        SeasonAuxiliaries.of(season.units, season.psus) if season else None,
    )


def map_help(crop: CropSample, method: Estimator = Estimator.REGRESSION) -> MapHelp | None:
    if crop.season is None or crop.frame is None:
        return None
    labels, psus = crop.labels, crop.season.psus
    design, known = labels.design, auxiliaries(crop.sample, crop.frame, crop.season)
    without = estimate_region(design, labels.hectares, replace(known, season=None))
    helped = estimate_region(design, labels.hectares, known, method)
    errors = (float(total.estimate.standard_error) for total in (without, helped))
    return MapHelp(
        crop.season.map_name, psus.seen.sum(), psus.gap.sum() / psus.ground.sum(), *errors
    )


def auxiliary_of(in_sample: np.ndarray | None, in_frame: np.ndarray | None) -> Auxiliary | None:
    if in_sample is None or in_frame is None:
        return None
    return Auxiliary(in_sample, float(in_frame.sum()))


def _warn_if_weak(total: Total, ground_ha: float, job: Job) -> None:
    design, field, estimate = total.labels.design, total.labels.field, total.estimate
    if not total.holding_psus:
        job.warn(
            tr(
                "Every label in '{field}' is zero. The crop may be too rare for this sample to "
                "meet: the error of zero does not show that there is none.",
                field=field,
            )
        )
    elif estimate.standard_error <= 1e-5 * abs(estimate.value):
        warn_of_no_error(field, job.warn)
    else:
        warn_if_few_psus(field, total.holding_psus, total.carriers, total.interval, job.warn)
    warn_if_impossible(field, estimate.value, ground_ha, job.warn)
    if ((design.sampled_ssus == 1) & (design.pop_ssus > 1)).any():
        job.log(tr("Some PSUs have one labelled SSU, so the error is estimated on the safe side."))


def warn_of_no_error(field: str, warn: Warn) -> None:
    warn(
        tr(
            "The sample shows no error for '{field}'. If the labels were read from the planning "
            "map, the estimate only repeats that map.",
            field=field,
        )
    )


def warn_if_few_psus(
    field: str, holding: int, carriers: float, interval: Interval, warn: Warn
) -> None:
    """Where few PSUs carry the variance, or hold the crop under an interval that ignores that."""
    guarded = interval is Interval.GUARDED
    if holding < FEW_PSUS and not guarded:
        found = tr("Only {count} sampled PSUs hold any '{field}'.", count=holding, field=field)
    elif 0 < carriers < FEW_CARRIERS[interval]:
        found = tr(
            "The error of '{field}' rests on about {count} of the sampled PSUs, so the standard "
            "error and the CV are themselves unsure.",
            field=field,
            count=round(carriers),
        )
    else:
        return
    advice = (
        tr("The interval allows for that: quote it, and label more PSUs if it is too wide.")
        if guarded
        else tr(
            "With so few, the interval can miss more often than it says, mostly by being too low. "
            "Set 'Interval' to '{option}'.",
            option=Interval.GUARDED.label,
        )
    )
    warn(f"{found} {advice}")


def warn_if_impossible(field: str, hectares: float, ground_ha: float, warn: Warn) -> None:
    if not 0 <= hectares <= ground_ha * (1 + 1e-9):
        warn(
            tr(
                "The estimate for '{field}' is below zero or above the frame's area, which can "
                "happen by chance in a small sample.",
                field=field,
            )
        )
