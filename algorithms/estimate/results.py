"""An estimate and its limits, in the same columns, figures and words for every kind of sample."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...engine.counties.reliability import LEAST_HOLDING_PSUS, MAX_CV
from ...engine.estimation.region import IntervalEstimate
from ...engine.messages import tr
from ..support.display.report import Report, per_cent
from ..support.survey.samples import Labels
from ..support.tables.table import Table


def columns(estimate: IntervalEstimate) -> dict[str, Any]:
    return {
        "estimate": estimate.value,
        "se": estimate.standard_error,
        "cv_pct": 100 * estimate.cv,
        "lower": estimate.lower,
        "upper": estimate.upper,
    }


def stacked(name: str, parts: Sequence[Mapping[str, Any]]) -> Table:
    """The parts' rows in turn. Within a part, a single value fills its column."""
    filled = [np.broadcast_arrays(*map(np.atleast_1d, part.values())) for part in parts]
    return Table.of(name, **dict(zip(parts[0], map(np.concatenate, zip(*filled)))))


def figures(estimate: IntervalEstimate) -> dict[str, float]:
    """The values of `common.ESTIMATE_FIGURES`."""
    return {
        "ESTIMATE": float(estimate.value),
        "SE": float(estimate.standard_error),
        "LOWER": float(estimate.lower),
        "UPPER": float(estimate.upper),
    }


def log_line(field: str, estimate: IntervalEstimate, confidence_pct: float) -> str:
    return tr(
        "{field}: {value:,.1f} ha, from {lower:,.1f} to {upper:,.1f} at {confidence:g}% "
        "confidence.",
        field=field,
        value=estimate.value,
        lower=estimate.lower,
        upper=estimate.upper,
        confidence=confidence_pct,
    )


def doubts(estimate: IntervalEstimate, labels: Labels | None = None) -> str:
    """Why a region's estimate is unreliable, in the words of the counties' notes. Empty if not."""
    if estimate.lower == estimate.upper and (labels is None or labels.design.is_census):
        return ""
    found = []
    if labels and not labels.design.is_census:
        holding = np.count_nonzero(labels.design.psu_sums(np.nan_to_num(labels.hectares)))
        if holding < LEAST_HOLDING_PSUS:
            found.append(tr("few PSUs in the region hold the class"))
    if not (estimate.value > 0 and estimate.standard_error <= MAX_CV / 100 * estimate.value):
        found.append(tr("large error"))
    return "; ".join(found)


def headline(
    report: Report,
    field: str,
    estimate: IntervalEstimate,
    confidence_pct: float,
    more: str = "",
    labels: Labels | None = None,
) -> None:
    detail = tr(
        "'{field}': the {confidence:g}% interval runs from {lower} to {upper} {unit}. The "
        "standard error is {error} {unit} (CV {cv}).",
        field=field,
        confidence=confidence_pct,
        lower=report.area(estimate.lower),
        upper=report.area(estimate.upper),
        error=report.area(estimate.standard_error),
        cv=per_cent(estimate.cv),
        unit=report.unit,
    )
    reason = doubts(estimate, labels)
    warning = reason and tr("This estimate is unreliable ({reason}).", reason=reason)
    words = " ".join(filter(None, (detail, more, warning)))
    report.headline(f"{report.area(estimate.value)} {report.unit}", words, bool(reason))
