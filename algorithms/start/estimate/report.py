"""The report on a survey."""

from __future__ import annotations

from collections.abc import Sequence

from ....engine.labels.values import Unit
from ....engine.messages import tr
from ...estimate.results import headline
from ...estimate.season.report import season_section
from ...support.display.report import Report, per_cent
from ...support.survey.wording import describe_seed, describe_selection
from .change_report import change_section
from .result import Places, SurveyResult


def survey_report(result: SurveyResult, unit: Unit) -> Report:
    report, breakdown = Report(result.title or tr("Survey estimates"), unit), result.breakdown
    for crop in result.crops:
        headline(report, crop.name, crop.estimate, result.confidence_pct)
    change_section(report, result)
    season_section(report, {crop.name: crop.help for crop in result.crops})
    if breakdown:
        outside = [breakdown.outside] if breakdown.outside else []
        if breakdown.parents:
            report.heading(tr("Larger units"))
            _table(report, result, tr("Unit"), [breakdown.parents, *outside])
        report.heading(tr("Counties"))
        _table(report, result, tr("County"), [breakdown.counties, *outside])
    report.heading(tr("Method"))
    _method(report, result)
    report.heading(tr("Seed"))
    report.paragraph(describe_seed(result.sample.stated("seed")))
    return report


def _table(report: Report, result: SurveyResult, title: str, parts: Sequence[Places]) -> None:
    figures = tr("Estimate"), tr("Standard error"), tr("Lower"), tr("Upper")
    rows = []
    for places in parts:
        for column, name in enumerate(places.names):
            for row, crop in enumerate(result.crops):
                own = places.estimate.at((row, column))
                areas = map(report.area, (own.value, own.standard_error, own.lower, own.upper))
                rows.append([name, crop.name, *areas, per_cent(own.cv), places.note[row, column]])
    areas_in = (f"{label} ({report.unit})" for label in figures)
    report.table([title, tr("Crop"), *areas_in, tr("CV"), tr("Note")], rows)


def _method(report: Report, result: SurveyResult) -> None:
    report.paragraph(
        describe_selection(result.sample.selection),
        tr("Each label was multiplied by the number of units that it stands for."),
        tr("Their sum is the estimate (the expansion estimator).")
        if result.frame is None
        else tr(
            "The sum was then corrected for how far the sample's ground and mapped areas differ "
            "from the frame's known totals (the regression estimator). A poor map widens the "
            "interval, but its mistakes do not carry into the estimate."
        ),
        tr(
            "The counties come from a model that the sample units in and around them correct, "
            "and were scaled to add up to the region."
        )
        if result.breakdown
        else "",
    )
    report.table(
        [tr("Crop"), tr("PSUs"), tr("PSUs labelled"), tr("Units"), tr("Units labelled")],
        (
            [crop.name, own.psus, own.labelled_psus, own.units, own.labelled_units]
            for crop, own in ((crop, crop.response) for crop in result.crops)
        ),
    )
