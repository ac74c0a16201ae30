"""The report on a sample's size."""

from __future__ import annotations

import math
import re
from typing import Any

from ....engine.messages import Progress, tr
from ....engine.planning.planner import Plan, Planner
from ...sample.stratified.counties import Counties
from ...sample.stratified.county_report import add_counties
from ...support.display import charts, styles
from ...support.display.report import Report, figure, per_cent
from ..options import money, sizes_in_words
from .basis import Basis, Source
from .settings import Settings, planned_allocations


def size_report(
    basis: Basis,
    planner: Planner,
    plan: Plan,
    curve: list[Plan],
    settings: Settings,
    counties: Counties | None,
    check: Progress,
) -> Report:
    report = Report(
        tr("Sample size"), settings.unit, _named(basis), currency=settings.prices.currency
    )
    values = {"cost": money(plan.cost, settings.prices.currency), "confidence": settings.confidence}
    if len(basis.crops) == 1:
        detail = tr(
            "That costs {cost}, for an error of {error} at {confidence:g}% confidence.",
            error=per_cent(plan.errors[0]),
            **values,
        )
    elif plan.met:
        detail = tr(
            "That costs {cost}, and meets each crop's target at {confidence:g}% confidence.",
            **values,
        )
    else:
        detail = tr(
            "That costs {cost}, and misses a target.",
            cost=money(plan.cost, settings.prices.currency),
        )
    if plan.psus == planner.least > planner.smallest and not settings.budget:
        detail += " " + tr("The number of PSUs is at the floor set under 'Fewest PSUs'.")
    report.headline(sizes_in_words(plan.psus, plan.ssus), detail, not plan.met)

    if counties:
        add_counties(report, counties, check)

    report.heading(tr("Error against cost"))
    if counties:
        report.paragraph(tr("The other points are plans for the region alone."))
    report.chart(
        lambda axes: _draw_curve(axes, basis, plan, curve, report.cost),
        tr("The error with the best sizes at each cost. Dashed lines are targets."),
    )
    _tables(report, basis, plan, curve)
    _method(report, basis, planner, settings)
    return report


def _draw_curve(axes: Any, basis: Basis, plan: Plan, curve: list[Plan], cost: str) -> None:
    costs = [point.cost for point in curve]
    for number, crop in enumerate(basis.crops):
        errors = [100 * point.errors[number] for point in curve]
        name = tr("Crop {name}", name=charts.literal(crop.name))
        (line,) = axes.plot(costs, errors, ".-", label=name)
        axes.axhline(100 * crop.target, color=line.get_color(), linestyle="--", linewidth=1)
    chosen = [plan.cost] * len(plan.errors)
    axes.plot(chosen, 100 * plan.errors, "*", color=styles.INK, markersize=13, label=tr("Chosen"))
    top = min(axes.get_ylim()[1], 400 * max(plan.errors.max(), *(c.target for c in basis.crops)))
    axes.set(xlabel=charts.literal(cost), ylabel=tr("Error (%)"), xlim=(0, None), ylim=(0, top))
    axes.xaxis.set_major_formatter(lambda value, _: figure(value, 2) if value else "0")
    axes.locator_params(axis="x", nbins=6)
    axes.legend(frameon=False)


def _tables(report: Report, basis: Basis, plan: Plan, curve: list[Plan]) -> None:
    report.heading(tr("Crops"))
    report.table(
        [
            tr("Crop"),
            tr("Expected area ({unit})", unit=report.unit),
            tr("Target"),
            tr("Error"),
            tr("CV"),
            tr("Variance between PSUs"),
            tr("Variance within PSUs"),
        ],
        [
            [
                crop.name,
                report.area(crop.total),
                per_cent(crop.target),
                per_cent(error),
                per_cent(math.sqrt(first + second) / crop.total),
                *(per_cent(part / (first + second or math.nan)) for part in (first, second)),
            ]
            for crop, error, first, second in zip(
                basis.crops, plan.errors, plan.first_stage, plan.second_stage
            )
        ],
    )
    report.heading(tr("Strata"))
    report.table(
        [tr("Stratum"), tr("PSUs"), tr("PSUs to draw"), tr("Fraction")],
        [
            [name, f"{size:,}", f"{drawn:,}", per_cent(drawn / size)]
            for name, size, drawn in zip(
                basis.strata, basis.crops[0].stratum_sizes, plan.sample_sizes
            )
        ],
    )
    report.heading(tr("Other budgets"))
    report.table(
        [
            report.cost,
            tr("PSUs"),
            tr("SSUs in each"),
            *(tr("Error of crop {name}", name=crop.name) for crop in basis.crops),
        ],
        [
            [
                figure(point.cost),
                f"{point.psus:,}",
                point.ssus or tr("all"),
                *map(per_cent, point.errors),
            ]
            for number, point in enumerate(curve)
            if point is plan or not number % 2
        ],
    )


def _method(report: Report, basis: Basis, planner: Planner, settings: Settings) -> None:
    report.heading(tr("Method"))
    source = {
        Source.ONE_MAP: tr("The variances are those of the planning map, taken as true."),
        Source.SECOND_MAP: tr(
            "The strata come from the planning map, and the variances from a second source taken "
            "as true. The sizes hold if the surveyed season differs no more from the planning map."
        ),
        Source.PILOT: tr(
            "The variances are estimated from the pilot sample, and the sizes allow for that "
            "estimate's degrees of freedom. They hold for the pilot's frame and strata. Where the "
            "map is wrong in only a few places, a pilot can miss them and give too small a size."
        ),
    }[basis.source]
    report.paragraph(
        source,
        tr("They are for the regression estimator: give 'Estimate area' the frame.")
        if basis.regression
        else tr("They are for the expansion estimator."),
        tr("Allocation: {name}.", name=planned_allocations()[settings.allocation]),
    )
    report.paragraph(
        tr(
            "The error is the half-width of the interval, as a share of the area. It assumes "
            "simple random draws at both stages, as the survey's own interval will. Balanced and "
            "systematic draws are usually more precise than that."
        )
    )
    _paper(report, basis, planner, settings)


def _paper(report: Report, basis: Basis, planner: Planner, settings: Settings) -> None:
    report.heading(tr("The size by Wang et al. (2019)"))
    crop, costs = basis.crops[0], planner.costs
    two_stage = basis.ssus != [0] and costs.ssu > 0 and bool(settings.prices.psu)
    report.paragraph(
        tr(
            "For comparison, the formula of Wang et al. (2019) gives {psus:,} PSUs for '{name}'. "
            "It counts the first stage only, with proportional allocation.",
            psus=crop.paper_psus(planner.confidence),
            name=crop.name,
        ),
        tr("Their formula for the SSUs in each PSU gives {ssus}.", ssus=crop.paper_ssus(costs))
        if two_stage
        else "",
    )
    steps = [each.paper_size(planner.confidence) for each in basis.crops]
    report.table(
        [
            tr("Crop"),
            "N",
            tr("Mean of a PSU, Ȳ (ha)"),
            tr("Variance within strata, ΣWS²"),
            "V = (rȲ/t)²",
            "n₀ = ΣWS²/V",
            "n = n₀/(1 + n₀/N)",
        ],
        [
            [
                each.name,
                f"{step.pop_psus:,}",
                *map(figure, (step.mean, step.within, step.allowed, step.first)),
                f"{step.size:,}",
            ]
            for each, step in zip(basis.crops, steps)
        ],
    )


def _named(basis: Basis) -> list[str]:
    """A crop without a name goes by its classes or its column, which make no title."""
    return [x.name for x in basis.crops if not re.fullmatch(r"[\d\W]+|\w+_ha", x.name)]
