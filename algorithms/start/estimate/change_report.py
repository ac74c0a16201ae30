"""The change since last season, in the log and in the report."""

from __future__ import annotations

import numpy as np

from ....engine.estimation.region import IntervalEstimate
from ....engine.messages import tr
from ...support.display.report import Report
from .result import SurveyResult


def change_lines(result: SurveyResult) -> list[str]:
    return [
        tr(
            "{crop}: a change of {value:+,.1f} ha since last season, from {lower:+,.1f} to "
            "{upper:+,.1f}.",
            crop=crop.name,
            value=crop.change.value,
            lower=crop.change.lower,
            upper=crop.change.upper,
        )
        for crop in result.crops
        if crop.change and np.isfinite(crop.change.value)
    ]


def change_section(report: Report, result: SurveyResult) -> None:
    comparison, breakdown = result.comparison, result.breakdown
    if comparison is None:
        return
    report.heading(tr("Change since last season"))
    labels = tr("Change"), tr("Standard error"), tr("Lower"), tr("Upper")
    header = [*(f"{label} ({report.unit})" for label in labels), tr("Direction")]
    seasons = (f"{label} ({report.unit})" for label in (tr("Last season"), tr("This season")))
    report.table(
        [tr("Crop"), *seasons, *header],
        (
            [
                crop.name,
                *map(report.area, (old.value, crop.estimate.value)),
                *_cells(report, change),
            ]
            for crop, old in zip(result.crops, comparison.before)
            if (change := crop.change)
        ),
    )
    report.paragraph(
        tr(
            "The direction is unclear where the {confidence:g}% interval includes zero.",
            confidence=result.confidence_pct,
        ),
        tr(
            "{shared:,} of this season's {count:,} PSUs were also in last season's sample, "
            "'{name}'. Errors that they bring to both seasons cancel in the change.",
            shared=comparison.shared_psus,
            count=len(result.sample.design.psu_stratum),
            name=comparison.name,
        )
        if comparison.shared_psus
        else tr(
            "No PSU was kept from last season's sample, '{name}', so the two seasons' errors add "
            "up. A sample that keeps most of its PSUs measures the change more precisely.",
            name=comparison.name,
        ),
    )
    if breakdown is None:
        return
    report.paragraph(tr("A county's change is less sure than its area, and rests on a model."))
    for title, own in ((tr("Unit"), breakdown.parents), (tr("County"), breakdown.counties)):
        rows = [
            [name, crop.name, *_cells(report, places.change.at((row, column)))]
            for places in (own, own and breakdown.outside)
            if places and places.change
            for column, name in enumerate(places.names)
            for row, crop in enumerate(result.crops)
        ]
        if rows:
            report.table([title, tr("Crop"), *header], rows)


def _cells(report: Report, change: IntervalEstimate) -> list[str]:
    def signed(hectares: float) -> str:
        return "+" * bool(hectares > 0) + report.area(hectares)

    direction = tr("Up") if change.lower > 0 else tr("Down") if change.upper < 0 else tr("Unclear")
    return [
        signed(change.value),
        report.area(change.standard_error),
        signed(change.lower),
        signed(change.upper),
        direction if np.isfinite(change.value) else "",
    ]
