"""The variances that sizes rest on: from a map, a frame, a second map or a pilot sample."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ....engine.estimation.totals import Auxiliary, Estimator, estimate_area
from ....engine.messages import Progress, SurveyError, tr
from ....engine.planning.planner import Crop, ssu_options
from ....engine.sampling.allocation import mapped_share_weights, neyman_weights
from ....engine.sampling.design import Design, group_sums
from ....engine.sampling.stages import SsuSelection
from ...estimate.totals import FEW_PSUS, auxiliary_of
from ...frame.stratify import stratify
from ...sample.stratified.sizes import Allocation, allocations, per_stratum, population
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import has_map
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.frames import Groups
from ...support.survey.sample_design import Sample
from ...support.survey.samples import Labels, read_frame, read_labels, read_sample
from ...support.tables.table import Table
from .. import options, study
from ..second_map import has_second_map


class Source(Enum):
    ONE_MAP = 0
    SECOND_MAP = 1
    PILOT = 2


def planned_allocations() -> dict[Allocation, str]:
    """In the order of 'Draw sample', so that one value serves both in a model."""
    return {key: label for key, label in allocations().items() if key is not Allocation.BY_HAND}


def planned_estimators() -> dict[Estimator | None, str]:
    return {
        None: tr("Regression where its gain can be measured"),
        Estimator.EXPANSION: tr("Expansion"),
        Estimator.REGRESSION: tr("Regression"),
    }


@dataclass(frozen=True)
class Basis:
    source: Source
    crops: list[Crop]
    strata: list
    """The strata's names."""
    weights: np.ndarray
    regression: bool
    ssus: list[int]
    """The numbers of SSUs per PSU to choose among."""
    whole_ssus: int
    psu_cost: float | np.ndarray


def read_basis(job: Job, progress: Progress) -> Basis:
    if job.given("PILOT"):
        return _from_pilot(job)
    others = [" ".join(crop.split()) for crop in job.text("OTHER_CROPS").split("/") if crop.strip()]
    mapped_only = not (others or job.given("TRUTH_FIELD") or has_second_map(job, "TRUTH"))
    if job.given("FRAME") and mapped_only:
        return _from_frame(job)
    if not (job.given("FRAME") or has_map(job)):
        raise SurveyError(
            tr("Give a map with the classes of the crop, a frame, or a pilot sample.")
        )
    found = study.read_study(job, progress, others)
    strata = _strata(job, found.frame)
    tested = not any(landscape.repeats_map for landscape in found.crops.values())
    regression = _regression(job, tested, _one_map_refusal())
    ssus = _ssus(job, found.whole_ssus if found.two_stage else 1)
    crops = []
    for (name, landscape), target in zip(found.crops.items(), _targets(job, len(found.crops))):
        # The regression is fitted to the units that are labelled.
        units = landscape.whole() if ssus == [0] else landscape
        crops.append(Crop.of_landscape(name, units, strata.index, target, regression))
    return Basis(
        Source.SECOND_MAP if tested else Source.ONE_MAP,
        crops,
        strata.names,
        study.allocation_weights(job, _allocation(job), found.frame, strata),
        regression,
        ssus,
        found.whole_ssus,
        _psu_cost(job, strata),
    )


def _from_frame(job: Job) -> Basis:
    """A frame's own columns say all that is needed, so its map is not read."""
    frame = study.read_own_frame(job)
    strata, whole = _strata(job, frame), study.whole_ssus(frame)
    _regression(job, False, _one_map_refusal())
    ssus = _ssus(job, whole if study.has_ssus(frame) else 1)
    known = population(frame, strata, "map_ha", ssus[0])
    crop = Crop.of(job.text("PLAN_FIELD") or "map_ha", known, _targets(job, 1)[0])
    weights = study.allocation_weights(job, _allocation(job), frame, strata)
    return Basis(
        Source.ONE_MAP, [crop], strata.names, weights, False, ssus, whole, _psu_cost(job, strata)
    )


def _strata(job: Job, frame: Table) -> Groups:
    if not job.given("FRAME"):
        return frames.strata_of(stratify(job, frame, "map_pct").frame)
    if not (job.given("FRAME_STRATUM_FIELD") or frame.has("stratum")):
        job.warn(
            tr("The frame has no strata. 'Stratify frame' usually makes the sample much smaller.")
        )
    return frames.strata_of(frame, job.text("FRAME_STRATUM_FIELD"))


def _allocation(job: Job) -> Allocation:
    return job.choice("ALLOCATION", planned_allocations())


def _psu_cost(job: Job, strata: Groups) -> float | np.ndarray:
    if job.given("STRATUM_COSTS") or _allocation(job) is Allocation.COST_OPTIMAL:
        options.numbers_within(job, "STRATUM_COSTS", 0, 10**15)
        return per_stratum(job, "STRATUM_COSTS", strata)
    return job.number("PSU_COST")


def _one_map_refusal() -> str:
    return tr(
        "A map predicts itself without error, so the regression estimator's gain cannot be "
        "measured on one map. Give a second map or a pilot sample."
    )


def _regression(job: Job, measurable: bool, refusal: str) -> bool:
    wanted = job.choice("ESTIMATOR", planned_estimators())
    if wanted is Estimator.REGRESSION and not measurable:
        raise SurveyError(refusal)
    return measurable and wanted is not Estimator.EXPANSION


def _targets(job: Job, crops: int) -> list[float]:
    if not job.given("TARGET_ERRORS"):
        return [job.number("TARGET_ERROR") / 100] * crops
    targets = options.numbers_within(job, "TARGET_ERRORS", 0, 100)
    if len(targets) != crops:
        raise SurveyError(
            tr(
                "'{label}' needs a number for each crop: {count}, not {given}.",
                label=job.label("TARGET_ERRORS"),
                count=crops,
                given=len(targets),
            )
        )
    return [target / 100 for target in targets]


def _ssus(job: Job, most: int) -> list[int]:
    """The user's SSUs per PSU, or else those to choose among, where a PSU has at `most` so many."""
    if not job.given("SSUS"):
        return ssu_options(most)
    ssus = job.integer("SSUS")
    if most < 2 and ssus > 1:
        job.warn(tr("No SSUs are known here, so the sizes are for labelling PSUs whole."))
    return [min(ssus, most) if most > 1 else 0]


def _from_pilot(job: Job) -> Basis:
    for name in ("MAP", "POLYGONS", "TRUTH", "TRUTH_FIELD", "OTHER_CROPS", "BOUNDARY"):
        if job.given(name):
            raise SurveyError(
                tr(
                    "A pilot sample gives the variances by itself. Clear '{label}', or the pilot.",
                    label=job.label(name),
                )
            )
    sample = read_sample(job, job.table("PILOT", check_validity=False))
    frame = read_frame(job, sample) if job.given("FRAME") else None
    known = _auxiliaries(sample, frame)
    regression = _regression(
        job,
        any(known),
        tr("The regression estimator needs the frame that the pilot was drawn from. Give it."),
    )
    labels = [read_labels(job, sample, field) for field in job.fields("FIELD")]
    design = labels[0].design
    if any(other.design.strata != design.strata for other in labels):
        raise SurveyError(
            tr("The label fields have gaps in different strata. Work out their sizes one by one.")
        )
    crops = [
        _pilot_crop(job, crop, target, known if regression else (None, None))
        for crop, target in zip(labels, _targets(job, len(labels)))
    ]
    strata = Groups(list(design.strata), np.repeat(np.arange(len(design.strata)), design.pop_psus))
    cost = _psu_cost(job, strata)
    method = _allocation(job)
    weights = _pilot_weights(method, sample, design, crops[0], cost)
    if method is Allocation.MAPPED_SHARE and frame is not None and all(known):
        # The frame has the mapped shares that the draw will use; the pilot only estimates them.
        own = frames.strata_of(frame.table, job.text("FRAME_STRATUM_FIELD"))
        if own.names == strata.names and (own.sizes == design.pop_psus).all():
            weights = study.allocation_weights(job, method, frame.table, own)
    ssus, whole = _pilot_ssus(job, sample, design), int(design.pop_ssus.max())
    return Basis(Source.PILOT, crops, strata.names, weights, regression, ssus, whole, cost)


def _auxiliaries(
    sample: Sample, frame: FrameTotals | None
) -> tuple[Auxiliary | None, Auxiliary | None]:
    if frame is None:
        return None, None
    return auxiliary_of(sample.area_ha, frame.area_ha), auxiliary_of(sample.map_ha, frame.map_ha)


def _pilot_crop(
    job: Job, labels: Labels, target: float, known: tuple[Auxiliary | None, Auxiliary | None]
) -> Crop:
    design, values = labels.design, labels.hectares
    method = Estimator.REGRESSION if any(known) else Estimator.EXPANSION
    estimate = estimate_area(design, values, method, *known)
    columns = [auxiliary.values for auxiliary in known if auxiliary]
    crop = Crop.of_pilot(labels.field, design, values, target, float(estimate.value), columns)
    if estimate.standard_error <= 1e-7 * estimate.value:
        raise SurveyError(
            tr(
                "The pilot shows no error for '{field}', so it gives no size. Its labels may have "
                "been read from the planning map.",
                field=labels.field,
            )
        )
    holding = np.count_nonzero(design.psu_sums(design.observed & (values > 0)))
    if holding < FEW_PSUS:
        job.warn(
            tr(
                "Only {count} PSUs of the pilot hold any '{field}'. So small a pilot often misses "
                "the rare large values, and then gives too small a size.",
                count=holding,
                field=labels.field,
            )
        )
    return crop


def _pilot_weights(
    method: Allocation, sample: Sample, design: Design, crop: Crop, cost: float | np.ndarray
) -> np.ndarray:
    sizes = design.pop_psus
    if method is Allocation.MAPPED_SHARE and not (sample.area_ha is None or sample.map_ha is None):
        area, mapped = (
            group_sums(design.weight * values, design.unit_stratum, len(sizes))
            for values in (sample.area_ha, sample.map_ha)
        )
        return mapped_share_weights(sizes, mapped / np.maximum(area, 1e-12))
    if method in (Allocation.NEYMAN, Allocation.COST_OPTIMAL):
        within = crop.within(int(design.sampled_ssus.max())) / sizes
        costs = cost if method is Allocation.COST_OPTIMAL else 1.0
        return neyman_weights(sizes, np.sqrt(crop.deviations**2 + within), costs)
    return np.ones(len(sizes)) if method is Allocation.EQUAL else sizes


def _pilot_ssus(job: Job, sample: Sample, design: Design) -> list[int]:
    most, drawn = int(design.pop_ssus.max()), int(design.sampled_ssus.max())
    wanted = _ssus(job, most)
    if most == 1:
        return wanted
    if drawn == 1:
        allowed = [1]
        reason = tr("With one SSU in each PSU, the pilot cannot tell the two stages apart.")
    elif sample.selection.endswith(SsuSelection.ORDERED.value) and drawn < most:
        allowed = list(range(1, drawn + 1))
        reason = tr(
            "The pilot's SSUs were drawn systematically, so it would overstate what more of them "
            "gain."
        )
    else:
        return wanted
    limit = reason + " " + tr("Sizes are for at most {count} SSUs in each PSU.", count=drawn)
    kept = [ssus for ssus in wanted if ssus in allowed]
    if job.given("SSUS") and not kept:
        raise SurveyError(limit)
    job.log(limit)
    return kept or [drawn]
