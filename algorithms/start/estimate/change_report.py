"""The change since last season, in the log and in the report."""

from __future__ import annotations

import numpy as np

from ....engine.messages import tr
from ...estimate.results import doubts
from ...support.display.report import Report
from .figures import MARK, Figures, direction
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


def change_section(report: Report, figures: Figures) -> None:
    result, comparison = figures.result, figures.result.comparison
    if comparison is None:
        return
    report.heading(tr("Change since last season"))
    titles = tr("Last season"), tr("This season"), tr("Change"), tr("Standard error")
    report.table(
        [tr("Crop"), *map(figures.titled, titles), tr("Direction")],
        (
            [
                line.crop,
                figures.area(old.value) + MARK * bool(np.isfinite(old.value) and doubts(old)),
                figures.marked(line),
                figures.signed(change.value) + MARK * (not line.reliable),
                figures.area(change.standard_error),
                direction(change),
            ]
            for line, old in zip(figures.region, comparison.before)
            if (change := line.change)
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
    if result.breakdown:
        report.paragraph(tr("A county's change is less sure than its area, and rests on a model."))
