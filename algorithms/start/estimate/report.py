"""The bulletin: the region's crops, then each crop by county, then the survey's quality."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....engine.estimation.region import IntervalEstimate
from ....engine.messages import Progress, tr
from ...estimate.counties.report import county_map
from ...estimate.interpreters import with_interpreters
from ...estimate.season.report import season_section
from ...support.display.report import Report, per_cent
from ...support.survey.samples import SampleOptions
from ...support.survey.wording import describe_seed
from .change_report import change_section
from .figures import MARK, Figures, Line, direction
from .result import Breakdown


def survey_report(figures: Figures, reading: SampleOptions, check: Progress) -> Report:
    result, region = figures.result, figures.region
    report = Report(figures.title, figures.unit, decimals=figures.decimals)
    _table(report, figures, tr("Crop"), region, figures.crops)
    for line in region:
        report.finding(figures.sentence(line), not line.reliable)
    report.footnote(figures.terms)
    report.end_opening()
    if breakdown := result.breakdown:
        for row in range(len(region)):
            _by_county(report, figures, breakdown, row, check)
        report.new_page()
        for row, whole in enumerate(region if breakdown.parents else ()):
            report.heading(tr("{crop} by larger unit", crop=whole.crop))
            parts = figures.lines(row, breakdown.parents, breakdown.outside)
            _places(report, figures, tr("Larger unit"), parts, whole)
    change_section(report, figures)
    _quality(report, figures, reading)
    report.heading(tr("Method"))
    report.paragraph(*figures.method)
    report.paragraph(describe_seed(result.sample.stated("seed")))
    return report


def _by_county(
    report: Report, figures: Figures, breakdown: Breakdown, row: int, check: Progress
) -> None:
    counties, whole = breakdown.counties, figures.region[row]
    report.new_page()
    report.heading(tr("{crop} by county", crop=whole.crop))
    county_map(
        report,
        breakdown.polygons,
        breakdown.crs,
        counties.names,
        counties.estimate.value[row] / figures.unit.factor,
        ~counties.reliable[row],
        figures.titled(whole.crop),
        check,
    )
    _places(report, figures, tr("County"), figures.lines(row, counties, breakdown.outside), whole)


def _places(report: Report, figures: Figures, title: str, parts: list[Line], whole: Line) -> None:
    lines = [*parts, whole]
    _table(report, figures, title, lines, [line.place for line in lines], True)


def _table(
    report: Report,
    figures: Figures,
    title: str,
    lines: Sequence[Line],
    names: Sequence[str],
    total: bool = False,
) -> None:
    def span(own: IntervalEstimate, signed: bool = False) -> str:
        lower, upper = map(figures.signed if signed else figures.area, (own.lower, own.upper))
        return tr("{low} to {high}", low=lower, high=upper) if np.isfinite(own.value) else ""

    interval = tr("{confidence:g}% interval", confidence=figures.result.confidence_pct)
    columns = {
        title: names,
        figures.titled(tr("Estimate")): [figures.marked(line) for line in lines],
        figures.titled(interval): [span(line.estimate) for line in lines],
        tr("CV"): [
            ">100%" if line.estimate.cv > 1 else per_cent(line.estimate.cv) for line in lines
        ],
    }
    if changes := [(line.change, line.reliable) for line in lines if line.change]:
        columns[figures.titled(tr("Change"))] = [
            figures.signed(own.value) + MARK * bool(np.isfinite(own.value) and not reliable)
            for own, reliable in changes
        ]
        columns[figures.titled(tr("Its interval"))] = [span(own, True) for own, _ in changes]
        columns[tr("Direction")] = [direction(own) for own, _ in changes]
    weak = [not line.reliable for line in lines]
    if any(weak):
        columns[tr("Note")] = [line.note for line in lines]
    report.published(list(columns), list(zip(*columns.values())), weak, any(weak), total)
    if any(weak):
        report.footnote(figures.footnote)


def _quality(report: Report, figures: Figures, reading: SampleOptions) -> None:
    crops = dict(zip(figures.crops, figures.result.crops))
    report.heading(tr("Response"))
    report.table(
        [tr("Crop"), *response_titles(), tr("Response")],
        (
            [
                name,
                *(f"{count:,}" for count in crop.response.counts),
                per_cent(crop.response.share),
            ]
            for name, crop in crops.items()
        ),
    )
    with_interpreters(report, [(crop.data, crop.total) for crop in crops.values()], reading)
    season_section(report, {name: crop.help for name, crop in crops.items()})
    if figures.result.frame is None:
        return
    report.heading(tr("What the frame and its maps gained"))
    report.table(
        [tr("Crop"), *map(figures.titled, gain_titles()), tr("Error cut by")],
        (
            [
                name,
                *map(figures.area, (crop.unaided_error, crop.estimate.standard_error)),
                per_cent(crop.error_cut),
            ]
            for name, crop in crops.items()
        ),
    )
    report.footnote(tr("Both errors already have the gain from drawing the sample by strata."))


def response_titles() -> list[str]:
    return [tr("PSUs"), tr("PSUs labelled"), tr("Units"), tr("Units labelled")]


def gain_titles() -> list[str]:
    return [tr("Standard error from the labels alone"), tr("Standard error")]
