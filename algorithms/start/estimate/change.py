"""Each crop's change since last season, for the region and its parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from ....engine.estimation.region import IntervalEstimate
from ....engine.estimation.seasons import SeasonScores, error_correlation, estimate_change
from ....engine.frame.crop_list import name_key
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.survey.crops import planned_classes
from ...support.survey.sample_design import Sample
from .earlier import EARLIER_FRAME
from .result import Comparison, CropResult, Places, SurveyResult

_UNKNOWN = IntervalEstimate(*[np.nan] * 5)
_SAME_GROUND = 1e-3
"""The share by which two frames of one region may differ, as their maps' pixels do."""


def with_change(later: SurveyResult, earlier: SurveyResult, warn: Warn) -> SurveyResult:
    """`later`, with its figures less those of `earlier`. So the changes add up as both do."""
    partners, confidence = _partners(later, earlier, warn), later.confidence_pct / 100
    related = _one_sample(earlier.sample, later.sample)
    _warn_of_doubts(earlier, later, related, warn)
    before = [_UNKNOWN if at is None else earlier.crops[at].estimate for at in partners]
    crops, correlations = [], []
    for crop, at, start in zip(later.crops, partners, before):
        correlation = 0.0
        if related and at is not None:
            correlation = error_correlation(_scores(earlier.crops[at]), _scores(crop))
            _warn_if_copied(earlier.crops[at], crop, warn)
        change = estimate_change(start, crop.estimate, correlation, confidence)
        crops.append(replace(crop, change=change))
        correlations.append(correlation)

    def changed(places: Places | None, old: Places | None) -> Places | None:
        if places is None:
            return None
        rows = [
            _in_places(crop, places.estimate.at(row), _start(old, at), correlation, confidence)
            for row, (crop, at, correlation) in enumerate(zip(crops, partners, correlations))
        ]
        return replace(places, change=_stacked(rows))

    breakdown = later.breakdown
    if breakdown and earlier.breakdown:
        parts = ("counties", "parents", "outside")
        found = {x: changed(getattr(breakdown, x), getattr(earlier.breakdown, x)) for x in parts}
        breakdown = replace(breakdown, **found)  # type: ignore[arg-type]
    shared = len(
        np.intersect1d(*(_ids(x.sample, "psu_id") for x in (earlier, later))) if related else []
    )
    comparison = Comparison(earlier.sample.table.name, tuple(before), shared)
    return replace(later, crops=tuple(crops), breakdown=breakdown, comparison=comparison)


def _start(places: Places | None, row: int | None) -> IntervalEstimate:
    """Last season's figures. Ground that its frame lacked had none of its crop."""
    if row is None:
        return _UNKNOWN
    return IntervalEstimate(0, 0, np.inf, 0, 0) if places is None else places.estimate.at(row)


def _in_places(
    crop: CropResult,
    later: IntervalEstimate,
    earlier: IntervalEstimate,
    correlation: float,
    confidence: float,
) -> IntervalEstimate:
    """A place that is the whole region has the region's figures."""
    found = estimate_change(earlier, later, np.clip(correlation, 0, 1), confidence)
    whole = (later.standard_error == crop.estimate.standard_error) & (
        later.upper == crop.estimate.upper
    )
    region = crop.change or _UNKNOWN
    return IntervalEstimate(
        *(np.where(whole, getattr(region, x.name), getattr(found, x.name)) for x in fields(found))
    )


def _stacked(rows: Sequence[IntervalEstimate]) -> IntervalEstimate:
    return IntervalEstimate(*np.swapaxes([list(vars(row).values()) for row in rows], 0, 1))


def _partners(later: SurveyResult, earlier: SurveyResult, warn: Warn) -> list[int | None]:
    """Each crop's place among last season's: by name, or by classes where one has no name."""
    new, old = ([own.data.crop for own in result.crops] for result in (later, earlier))
    if new[0].name and old[0].name:
        keys = [[name_key(crop.name) for crop in crops] for crops in (new, old)]
    else:
        keys = [
            [
                "".join((crop.classes or planned_classes(x.sample.table) or "").split())
                for crop in crops
            ]
            for crops, x in ((new, later), (old, earlier))
        ]
        if len(new) == len(old) == 1:
            keys = [[""], [""]]
    places = {key: place for place, key in enumerate(keys[1])}
    partners = [places.get(key) for key in keys[0]]
    lacking = [crop.name for crop, at in zip(later.crops, partners) if at is None]
    found = tr(
        "Last season's sample '{name}' has no crop {lacking}. Its crops are: {names}.",
        name=earlier.sample.table.name,
        lacking=listing(lacking),
        names=listing((crop.name for crop in earlier.crops), 50),
    )
    if len(lacking) == len(partners):
        advice = tr(
            "Give the right sample, or name its crops as this season's in the text column "
            "crop_set of every row, as in {example}.",
            example="{Wheat=1; Maize=2}",
        )
        raise SurveyError(f"{found} {advice}")
    if lacking:
        warn(f"{found} {tr('A crop that it lacks gets no change.')}")
    return partners


def _ids(sample: Sample, name: str) -> np.ndarray:
    table = sample.table
    found = next((own for own in (name, "unit_id", "psu_id") if table.has(own)), None)
    return (table.ids(found) if found else np.arange(len(table))).astype(str)


def _one_sample(earlier: Sample, later: Sample) -> bool:
    """Whether the samples come from one draw. Two draws share PSUs only by chance."""
    ground = [sample.stated("frame_ha") or 0 for sample in (earlier, later)]
    return bool(
        earlier.stated("seed") == later.stated("seed")
        and all(x.table.has("psu_id") or x.table.has("unit_id") for x in (earlier, later))
        and earlier.design.strata == later.design.strata
        and np.array_equal(earlier.design.pop_psus, later.design.pop_psus)
        and np.isclose(*ground, rtol=_SAME_GROUND)
    )


def _scores(crop: CropResult) -> SeasonScores:
    sample = crop.data.sample
    ids = (_ids(sample, name) for name in ("psu_id", "unit_id"))
    return SeasonScores(crop.data.labels.design, crop.total.scores, *ids)


def _warn_if_copied(earlier: CropResult, later: CropResult, warn: Warn) -> None:
    units = (_ids(crop.data.sample, "unit_id") for crop in (earlier, later))
    _, old, new = np.intersect1d(*units, return_indices=True)
    before, after = earlier.data.labels.hectares[old], later.data.labels.hectares[new]
    both = np.isfinite(before + after)
    if np.count_nonzero(before[both]) >= 5 and np.allclose(before[both], after[both]):
        warn(
            tr(
                "Every unit of both seasons has the same label for '{crop}' in each. If the "
                "labels were carried over and not measured again, this season's estimate and the "
                "change are wrong.",
                crop=later.name,
            )
        )


def _warn_of_doubts(earlier: SurveyResult, later: SurveyResult, related: bool, warn: Warn) -> None:
    before, after = (result.sample.stated("frame_ha") for result in (earlier, later))
    if before and after and not np.isclose(before, after, rtol=_SAME_GROUND):
        warn(
            tr(
                "Last season's frame covers {before:,.0f} ha, and this season's {after:,.0f} ha. "
                "The crops on the ground that only one of them covers count as change. For the "
                "change on the same ground, build both frames with one boundary.",
                before=before,
                after=after,
            )
        )
    draws = [result.sample.table.optional_numbers("draw_no") for result in (earlier, later)]
    old, new = (1 if numbers is None else numbers.max() for numbers in draws)
    if related and old > new:
        warn(
            tr(
                "Last season's sample '{name}' was extended later than this season's. If the two "
                "were swapped, every change has the wrong sign.",
                name=earlier.sample.table.name,
            )
        )
    if later.frame and not earlier.frame:
        warn(
            tr(
                "The change is much less precise without last season's frame. Give it as "
                "'{label}', under 'Advanced'.",
                label=EARLIER_FRAME,
            )
        )
