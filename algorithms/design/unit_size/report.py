"""The report on unit sizes."""

from __future__ import annotations

from typing import Any

from ....engine.messages import tr
from ....engine.planning.unit_sizes import UnitChoice, UnitSize
from ...support.display import charts, styles
from ...support.display.report import Report, figure
from ..options import money
from .settings import Settings, neighbour_rules


def unit_report(choice: UnitChoice, settings: Settings) -> Report:
    crops = (crop.name for crop in settings.crop_map.crops)
    report = Report(tr("Unit size"), crops=crops, currency=settings.currency)
    best, cheapest, limit = choice.best, choice.cheapest, settings.moran_limit
    sentences = [
        tr("This is the largest size with a Moran's I below {limit:g}.", limit=limit)
        if choice.by_rule
        else tr("This size gives the most precision for the cost."),
        tr(
            "An error of {target:g}% at {confidence:g}% confidence takes {count:,} cells and costs "
            "{cost}.",
            target=settings.target,
            confidence=settings.confidence,
            count=best.size,
            cost=money(best.cost, settings.currency),
        ),
    ]
    if cheapest is not best:
        sentences.append(
            tr(
                "Cells of {size:,g} m would do the same for {cost}, and are just as valid.",
                size=cheapest.metres,
                cost=money(cheapest.cost, settings.currency),
            )
        )
    report.headline(tr("Use cells of {size:,g} m", size=best.metres), " ".join(sentences))
    _charts(report, choice, limit)

    report.heading(tr("Sizes"))
    report.table(
        [
            tr("Size (m)"),
            tr("Cells"),
            tr("Moran's I"),
            tr("z-score"),
            tr("Cells to draw"),
            tr("Cost of a cell"),
            report.cost,
            tr("Precision for the cost"),
        ],
        [
            [
                f"{size.metres:,g}",
                f"{size.pop_psus:,}",
                figure(size.moran.value),
                figure(size.moran.z_score),
                f"{size.size:,}",
                figure(size.unit_cost),
                figure(size.cost),
                f"{cheapest.cost / size.cost:.0%}",
            ]
            for size in choice.sizes
        ],
    )
    if best.check is not None:
        _stratifier(report, choice)

    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "Moran's I says how alike neighbouring cells are in their hectares of the crop: 0 is "
            "not at all, and 1 is wholly. Its z-score compares it with the same values shuffled. "
            "Wang et al. (2014) take the largest size whose I is below 0.1."
        ),
        tr("Neighbours: {rule}.", rule=neighbour_rules()[settings.neighbours]),
    )
    report.paragraph(
        tr("The costs are those of a simple random sample of whole cells.")
        if best.check is None
        else tr(
            "The costs are those of a random sample of whole cells in strata of the stratifier."
        ),
        tr(
            "A cell costs {visit:,g}, and {area:,g} for each km² of its ground. The best size "
            "depends on these two figures, so enter your own.",
            visit=settings.visit_cost,
            area=settings.km2_cost,
        ),
    )
    return report


def _charts(report: Report, choice: UnitChoice, limit: float) -> None:
    metres = [size.metres for size in choice.sizes]

    def moran(axes: Any) -> None:
        axes.plot(metres, [size.moran.value for size in choice.sizes], "o-")
        axes.axhline(limit, color=styles.ORANGE, linestyle="--", label=tr("Limit"))
        axes.set(xlabel=tr("Cell size (m)"), ylabel=tr("Moran's I"))
        axes.set_ylim(min(0, axes.get_ylim()[0]), 1)
        axes.legend(frameon=False)

    def z_score(axes: Any) -> None:
        axes.plot(metres, [size.moran.z_score for size in choice.sizes], "o-")
        axes.axhline(1.96, color=styles.ORANGE, linestyle="--", label=tr("Significant at 5%"))
        axes.set(xlabel=tr("Cell size (m)"), ylabel=tr("z-score"))
        axes.legend(frameon=False)

    def cost(axes: Any) -> None:
        axes.plot(metres, [size.cost for size in choice.sizes], "o-")
        best = choice.best
        axes.plot(best.metres, best.cost, "*", markersize=16, label=tr("Recommended"))
        axes.set(xlabel=tr("Cell size (m)"), ylabel=charts.literal(report.cost), ylim=(0, None))
        axes.yaxis.set_major_formatter(lambda value, _: figure(value, 2) if value else "0")
        axes.legend(frameon=False)

    report.heading(tr("Autocorrelation and cost"))
    report.chart(moran, tr("Moran's I of the crop's area, by cell size."), (7, 3))
    report.chart(z_score, tr("The z-score of Moran's I, by cell size."), (7, 3))
    report.chart(cost, tr("The cost of meeting the target error, by cell size."), (7, 3))


def _scatter(report: Report, size: UnitSize) -> None:
    check = size.check
    if check is None or size.points is None:
        return
    candidate, crop = size.points

    def draw(axes: Any) -> None:
        axes.plot(candidate, crop, ".", markersize=4, alpha=0.4)
        ends = [candidate.min(), candidate.max()]
        fitted = [check.intercept + check.slope * end for end in ends]
        axes.plot(ends, fitted, label=f"R² = {check.correlation**2:.2f}")
        axes.set(xlabel=tr("Stratifier in a cell (ha)"), ylabel=tr("Crop in a cell (ha)"))
        axes.legend(frameon=False)

    caption = tr(
        "The crop against the stratifier in {count:,} cells of {size:,g} m, with the line of all.",
        count=len(crop),
        size=size.metres,
    )
    report.chart(draw, caption, (6, 4))


def _stratifier(report: Report, choice: UnitChoice) -> None:
    report.heading(tr("Stratifier"))
    best = choice.best
    values = {"size": best.metres, "simple": best.simple_size, "count": best.size}
    report.paragraph(
        tr(
            "At {size:,g} m, strata made on the stratifier cut the sample from {simple:,} cells "
            "to {count:,}.",
            **values,
        )
        if best.size < best.simple_size
        else tr(
            "At {size:,g} m the stratifier does not help: the sample needs {count:,} cells with "
            "its strata, and {simple:,} without.",
            **values,
        ),
        tr(
            "The F-test takes cells to be independent, and with many cells almost anything passes "
            "it. Judge by the cells that are saved."
        ),
    )
    _scatter(report, best)
    report.table(
        [
            tr("Size (m)"),
            tr("Correlation"),
            tr("Slope"),
            "F",
            "p",
            tr("Cells without strata"),
            tr("Cells with strata"),
        ],
        [
            [
                f"{size.metres:,g}",
                figure(size.check.correlation),
                figure(size.check.slope),
                figure(size.check.f_value),
                "< 0.001" if size.check.p_value < 0.001 else figure(size.check.p_value, 2),
                f"{size.simple_size:,}",
                f"{size.size:,}",
            ]
            for size in choice.sizes
            if size.check is not None
        ],
    )
