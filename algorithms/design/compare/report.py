"""The report on a comparison of designs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from ....engine.messages import Progress, tr
from ....engine.planning.candidates import Family, Layout
from ....engine.planning.comparison import COVERAGE_SLACK
from ....engine.planning.results import Curve, Result, by_family, curves
from ....engine.planning.simulation import Measure
from ...frame.stratify import boundary_methods
from ...sample.stratified.county_report import add_counties
from ...support.display import charts, styles
from ...support.display.report import Report, figure, per_cent
from ...support.survey.wording import describe_selection
from ..options import money, sizes_in_words
from .comparison import Comparison
from .names import compared_allocations, compared_estimators, full_name, stored_selection
from .settings import Settings


def comparison_report(comparison: Comparison, settings: Settings, check: Progress) -> Report:
    report = Report(
        tr("Comparison of designs"),
        settings.unit,
        [comparison.crop],
        currency=settings.prices.currency,
    )
    best = comparison.best
    found = best.score.performance
    name, limit = comparison.names[best.family], settings.limit
    headline = sizes_in_words(best.candidate.psus, best.candidate.scheme.ssus)
    verdict = tr(
        "{name}. It is the cheapest design tried with RE and CV under {limit:g}%.",
        name=name,
        limit=limit,
    )
    if not comparison.met:
        verdict = tr("This comes nearest: {name}. {sizes}.", name=name, sizes=headline)
        headline = tr("No design tried will do")
    outcome = tr(
        "It costs {cost}. Its estimates were off by {re} on average, its CV was {cv}, and its "
        "{confidence:g}% intervals held the truth {coverage} of the time.",
        cost=money(best.cost, settings.prices.currency),
        re=per_cent(found.relative_error.value),
        cv=per_cent(found.cv.value),
        confidence=settings.confidence,
        coverage=per_cent(found.coverage.value),
    )
    report.headline(headline, f"{verdict} {outcome}", not comparison.met)
    report.heading(tr("The design to field"))
    _describe(report, best)
    if comparison.counties:
        add_counties(report, comparison.counties, check)

    leaders = [(one.best, one.met) for one in settings.criteria.leaders(comparison.results)]
    report.heading(tr("The best of each kind"))
    report.paragraph(
        tr("Each kind of design at its cheapest sizes that will do, or else at its best.")
    )
    report.table(
        [
            tr("Design"),
            tr("PSUs"),
            tr("SSUs"),
            report.cost,
            tr("RE"),
            tr("CV"),
            tr("Coverage"),
            tr("Will do"),
        ],
        [
            [
                comparison.names[result.family],
                f"{result.candidate.psus:,}",
                result.candidate.scheme.ssus or tr("all"),
                figure(result.cost),
                per_cent(result.score.performance.relative_error.value),
                per_cent(result.score.performance.cv.value),
                per_cent(result.score.performance.coverage.value),
                tr("yes") if met else tr("no"),
            ]
            for result, met in leaders
        ],
    )
    shown = [best.family, *(result.family for result, _ in leaders)]
    _charts(report, comparison, limit, list(dict.fromkeys(shown))[: len(charts.COLOURS)])
    _all_designs(report, comparison)
    _method(report, comparison.truth, settings)
    return report


def _describe(report: Report, best: Result) -> None:
    family, scheme = best.family, best.candidate.scheme
    if family.layout is Layout.COUNTY:
        strata = tr(
            "Give 'Plan a survey' these sizes, with the same counties and their targets. The other "
            "designs are only there to compare with: they promise the counties nothing."
        )
    elif family.allocation is None:
        strata = tr("Use one stratum.")
    else:
        strata = " ".join(
            [
                tr(
                    "Make {count} strata on the mapped share (boundaries: {method}).",
                    count=len(scheme.sample_sizes),
                    method=boundary_methods()[family.method],
                )
                if family.method
                else tr("Use the frame's own strata."),
                tr(
                    "Draw {sizes} PSUs from them (allocation: {allocation}).",
                    sizes=", ".join(map(str, scheme.sample_sizes)),
                    allocation=compared_allocations()[family.allocation],
                ),
            ]
        )
    report.paragraph(
        strata,
        describe_selection(stored_selection(scheme)),
        tr("Estimator: {name}.", name=compared_estimators()[scheme.estimator]),
    )


def _charts(report: Report, comparison: Comparison, limit: float, shown: list[Family]) -> None:
    best = comparison.best.candidate
    same_ssus = [one for one in comparison.results if one.candidate.scheme.ssus == best.scheme.ssus]
    same_psus = [one for one in comparison.results if one.candidate.psus == best.psus]
    for results, by_ssus, title, label, held in (
        (
            same_ssus,
            False,
            tr("Error against the sampling fraction"),
            tr("PSUs drawn (%)"),
            tr("SSUs in each PSU: {count}.", count=best.scheme.ssus or tr("all")),
        ),
        (
            same_psus,
            True,
            tr("Error against the SSUs in each PSU"),
            tr("SSUs in each PSU"),
            tr("PSUs drawn: {count:,}.", count=best.psus),
        ),
    ):
        lines = [
            curve
            for curve in curves(results, by_ssus)
            if curve.results[0].family in shown and len(curve.x) > 1
        ]
        if not lines:
            continue
        report.heading(title)
        key = tr("Rings mark each curve's knee, and the star the recommended design.")
        if len(shown) < len(comparison.names):
            key += " " + tr("Only the best {count} kinds of design are drawn.", count=len(shown))
        for measure, name in (("relative_error", tr("Mean RE (%)")), ("cv", tr("Mean CV (%)"))):
            draw = partial(_draw, limit, comparison, shown, lines, measure, (label, name))
            report.chart(draw, f"{held} {key}", (9, 3.6))


def _draw(
    limit: float,
    comparison: Comparison,
    shown: list[Family],
    lines: Sequence[Curve],
    measure: str,
    labels: tuple[str, str],
    axes: Any,
) -> None:
    for curve in lines:
        family = curve.results[0].family
        found = [getattr(result.score.performance, measure) for result in curve.results]
        y, colour = [100 * one.value for one in found], charts.COLOURS[shown.index(family)]
        name = comparison.names[family].replace(" / ", "\n", 1)
        errors = [200 * one.error for one in found]
        axes.errorbar(curve.x, y, errors, fmt=".-", color=colour, elinewidth=1, label=name)
        bend = curve.knee
        for x, value, result in zip(curve.x, y, curve.results):
            if result is bend:
                axes.plot(x, value, "o", color=colour, fillstyle="none", markersize=10)
            if result is comparison.best:
                axes.plot(x, value, "*", color=styles.INK, markersize=13, zorder=5)
    axes.axhline(limit, color="#666666", linestyle="--", linewidth=1, label=tr("Limit"))
    axes.set(xlabel=labels[0], ylabel=labels[1], ylim=(0, None))
    if all(float(x).is_integer() for curve in lines for x in curve.x):
        axes.xaxis.get_major_locator().set_params(integer=True)
    axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)


def _with_error(measure: Measure, factor: float = 100, decimals: int = 1) -> str:
    if math.isnan(measure.value):
        return "\u2013"
    value, error = round(factor * measure.value, decimals) + 0.0, factor * measure.error
    return f"{value:.{decimals}f}\u00a0±{error:.{decimals}f}"


def _all_designs(report: Report, comparison: Comparison) -> None:
    best, results = comparison.best.candidate, comparison.results
    report.heading(tr("Designs"))
    if len(results) > 100:
        results = [
            result
            for result in results
            if result.candidate.scheme.ssus == best.scheme.ssus
            or (result.family == best.family and result.candidate.psus == best.psus)
        ]
    if len(results) < len(comparison.results):
        report.paragraph(
            tr(
                "These are the designs nearest the recommended one. The output table has all "
                "{count:,}.",
                count=len(comparison.results),
            )
        )
    header = [
        tr("PSUs"),
        tr("SSUs"),
        report.cost,
        "RE (%)",
        "CV (%)",
        f"SE ({report.unit})",
        tr("Bias (%)"),
        "RMSE (%)",
        tr("Coverage (%)"),
        tr("Design effect"),
    ]
    for family, members in by_family(results).items():
        report.paragraph(full_name(family, any(one.candidate.scheme.ssus for one in members)))
        report.table(header, [_row(report, one, one is comparison.best) for one in members])


def _row(report: Report, result: Result, best: bool) -> list[object]:
    found = result.score.performance
    return [
        f"{result.candidate.psus:,}" + "\u00a0\u2605" * best,
        result.candidate.scheme.ssus or tr("all"),
        figure(result.cost),
        _with_error(found.relative_error),
        _with_error(found.cv),
        report.area(found.standard_error.value),
        *map(_with_error, (found.bias, found.rmse, found.coverage)),
        _with_error(result.score.design_effect, 1, 2),
    ]


def _method(report: Report, truth: float, settings: Settings) -> None:
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "Each design was drawn, labelled and estimated {count:,} times, on a truth of {area} "
            "{unit}. RE is the estimate's distance from the truth, as a share of it. CV is the "
            "standard error that the survey would publish, as a share of its estimate. Coverage is "
            "how often its interval held the truth. The design effect is the mean squared error "
            "over that of a simple random sample of as many labelled units.",
            count=settings.replicates,
            area=report.area(truth),
            unit=report.unit,
        ),
        tr(
            "Figures after ± are the simulation's standard errors, and bars in charts are twice "
            "those."
        ),
    )
    report.paragraph(
        tr(
            "A design will do if its mean RE and mean CV are at most {limit:g}% and its coverage "
            "is at least {coverage:g}%. These are means: about one survey in nine is off by more "
            "than twice the mean RE. A curve's knee is its point farthest below the line between "
            "its ends, so it depends on the range that was tried.",
            limit=settings.limit,
            coverage=settings.confidence - 100 * COVERAGE_SLACK,
        )
    )
    report.heading(tr("Seed"))
    report.paragraph(
        tr(
            "The seed was {seed}. With the same inputs it gives the same results.",
            seed=settings.seed,
        )
    )
