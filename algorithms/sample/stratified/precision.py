"""The precision to expect of a plan, in words."""

from __future__ import annotations

import numpy as np

from ....engine.estimation.totals import quantile
from ....engine.messages import Warn, listing, tr
from ...support.display.report import per_cent
from ...support.survey.crops import crops_of
from .counties import Counties
from .sizes import StratifiedFrame, population

MOST = 0.5
"""A sample that takes more than this share of its frame is worth a warning."""


def expected_errors(
    frame: StratifiedFrame,
    sizes: np.ndarray,
    ssus: int,
    confidence: float,
    counties: Counties | None,
) -> dict[str, float]:
    """By the field of each crop that is mapped: half its interval, as a share of its area."""
    if counties:
        errors = dict(zip(frame.planned, quantile(confidence) * counties.cvs[:, -1]))
        return {field: error for field, error in errors.items() if np.isfinite(error)}
    own = [crop.map_field for crop in crops_of(frame.table)]
    known = {
        field: population(frame.table, frame.strata, field, ssus)
        for field in (own if ssus else frame.planned)
        if frame.table.optional_numbers(field) is not None
    }
    return {
        field: crop.relative_error(sizes, ssus, confidence)
        for field, crop in known.items()
        if crop.totals.sum() > 0
    }


def describe_errors(
    frame: StratifiedFrame, errors: dict[str, float], weight: np.ndarray, confidence: float
) -> str:
    """`weight` has each drawn PSU's."""
    if not errors:
        worst = 0.5 * np.sqrt(np.sum(weight * (weight - 1))) / weight.sum()
        return tr(
            "The frame maps none of the crop, so its error cannot be foreseen. From drawing PSUs "
            "of equal size, it is at most about {error} of the frame's ground at {confidence:g}% "
            "confidence.",
            error=per_cent(quantile(confidence) * worst),
            confidence=100 * confidence,
        )
    names = {crop.map_field: crop.name for crop in crops_of(frame.table)}
    each = [
        f"±{per_cent(error)}" + (f" ({names[field]})" if names.get(field) else "")
        for field, error in errors.items()
    ]
    return tr(
        "Expect an error of about {errors} of the crop's area at {confidence:g}% confidence, if it "
        "lies as the map shows it.",
        errors=listing(each, len(each)),
        confidence=100 * confidence,
    )


def warn_if_most(drawn: int, available: int, warn: Warn) -> None:
    if MOST * available < drawn <= available:
        warn(
            tr(
                "The sample takes {size:,} of the frame's {count:,} PSUs. Labelling all the ground "
                "may cost little more. Smaller PSUs would need less of it.",
                size=drawn,
                count=available,
            )
        )
