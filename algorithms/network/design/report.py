"""The report on a designed network."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ....engine.messages import Progress, tr
from ....engine.network.baselines import REPLICATES
from ....engine.network.comparison import Comparison, ratio
from ....engine.network.grid import GRID_SHARE
from ....engine.network.plan import Method, Plan
from ....engine.network.problem import Step, cell_mse
from ...support.display import charts, styles
from ...support.display.choropleth import Classes
from ...support.display.report import Report, figure
from ...support.display.sketch import Marks, paint
from .. import looks, variograms
from ..sites import Sites
from .baselines import add_grades, add_runs
from .settings import Settings
from .study import Study


def network_report(
    settings: Settings,
    study: Study,
    comparison: Comparison,
    cells: Sequence[QgsGeometry],
    check: Progress,
) -> Report:
    plan, report = comparison.plan, Report(tr("Monitoring network"))
    _headline(report, comparison, settings.check_field)
    report.heading(tr("Map"))
    _map(report, plan, study.sites, cells, check)
    if plan.errors is not None:
        report.heading(tr("Errors"))
        _measures(report, plan)
    report.heading(tr("Beside other networks"))
    _curve(report, comparison)
    _comparison(report, comparison)
    add_grades(report, comparison, study.grade_names)
    add_runs(report, comparison)
    if plan.grid:
        report.heading(tr("Grid sizes"))
        _grid_table(report, plan)
    variograms.section(report, study.chosen)
    if study.distribution:
        variograms.qq_chart(report, study.distribution, settings.field)
    report.heading(tr("Method"))
    report.paragraph(
        _method_words(plan.brief.method, settings.radius, settings.gap_radius), _sample_words(plan)
    )
    report.paragraph(
        tr(
            "Every parcel counts once, whatever its area. Next, measure at the stations, enter "
            "the results in the column 'measured', and run 'Krige from stations' with this "
            "variogram. The stations are not a random sample, so their plain average is no "
            "estimate of the area's mean."
        )
    )
    report.heading(tr("Seed"))
    report.paragraph(
        tr(
            "The seed was {seed}. With the same inputs it gives the same network and baselines.",
            seed=settings.seed,
        )
    )
    return report


def _headline(report: Report, comparison: Comparison, check_field: str) -> None:
    plan, random = comparison.plan, comparison.random
    sentences = [
        tr(
            "That is {ratio} times the mean MSE of {replicates} random networks of the same size, "
            "over {parcels:,} parcels.",
            ratio=_times(plan.measures.mse, random.mse),
            replicates=REPLICATES,
            parcels=len(plan.losses),
        )
    ]
    if plan.errors is None:
        sentences.append(tr("With no old values, the MSE is the mean kriging variance."))
    elif plan.brief.method is not Method.VARIANCE:
        sentences.append(
            tr("The network is tuned to the old values, so expect more error in the next survey.")
        )
    if check_field:
        sentences.append(
            tr(
                "On {field}, which the design never saw, the ratio is {ratio}.",
                field=check_field,
                ratio=_times(comparison.score.check_mse, random.check_mse),
            )
        )
    report.headline(
        tr(
            "{count:,} stations, with an MSE of {mse}",
            count=len(plan.stations),
            mse=figure(plan.measures.mse),
        ),
        " ".join(sentences),
        plan.measures.mse > random.mse
        or (bool(check_field) and comparison.score.check_mse > random.check_mse),
    )


def _times(mse: float, random_mse: float) -> str:
    return figure(ratio(mse, random_mse), 2) if mse < random_mse else figure(ratio(mse, random_mse))


def _map(
    report: Report, plan: Plan, sites: Sites, cells: Sequence[QgsGeometry], check: Progress
) -> None:
    steps = plan.network.steps
    errors = cell_mse(plan.losses, plan.owners)
    classes = Classes.of(errors, looks.ERROR_STOPS)
    points = [sites.points[station] for station in plan.stations]
    dots = Marks(
        points, [looks.STEP_COLOURS[step] for step in steps], "white", 2, _dot(len(points))
    )
    areas = Marks(cells, classes.fills(errors), styles.INK, 0.8)
    report.map(
        paint([areas, dots], sites.table.crs, check),
        tr("The stations, and their Thiessen cells by MSE."),
        classes.legend(),
        {
            f"{name} ({steps.count(step)})": looks.STEP_COLOURS[step]
            for step, name in looks.step_names().items()
            if step in steps
        },
    )


def _dot(count: int) -> float:
    return 10 if count <= 150 else 6


def _measures(report: Report, plan: Plan) -> None:
    measures = plan.measures
    report.table(
        [tr("Measure"), tr("Value")],
        [
            [tr("Mean squared error (MSE)"), figure(measures.mse, 4)],
            [tr("Root of the MSE"), figure(np.sqrt(measures.mse), 4)],
            [tr("Largest error"), figure(measures.largest_error, 4)],
            [tr("Mean of the predictions"), figure(measures.estimated_mean, 5)],
            [tr("Mean of the old values"), figure(measures.true_mean, 5)],
            [tr("Error of the mean"), figure(measures.mean_error, 2)],
        ],
    )


def _curve(report: Report, comparison: Comparison) -> None:
    plan = comparison.plan

    def draw(axes: Any) -> None:
        from matplotlib.ticker import MaxNLocator

        curve, names = plan.network.curve, looks.step_names()
        # Part of a grid is no network, and its errors would dwarf the rest.
        first = sum(step in (Step.EXISTING, Step.GRID) for _, _, step in curve) - 1
        curve = curve[first if first >= 0 else len(plan.stations) // 8 :]
        axes.plot(*list(zip(*curve))[:2], c="#999999", lw=1)
        for step, name in names.items():
            if points := [(count, mse) for count, mse, made_by in curve if made_by is step]:
                label = tr("After swaps") if step is Step.SWAPPED else name
                size = 8 if len(points) == 1 else 4
                colour = looks.STEP_COLOURS[step]
                axes.plot(*zip(*points), "o", ms=size, c=colour, label=label, zorder=3)
        colours = [charts.COLOURS[number] for number in (6, 3, 4, 5, 7)]
        for rival, marker, colour in zip(comparison.rivals[1:], "sD^vP", colours):
            score = rival.score
            axes.plot(score.size, score.mse, marker, c=colour, mfc="none", ms=7, label=rival.name)
        axes.set(xlabel=tr("Stations"), ylabel=tr("MSE"), ylim=(0, 1.08 * axes.dataLim.ymax))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1), fontsize=9)

    report.chart(draw, tr("The MSE as stations were added, and that of other networks."), (8, 4))


def _comparison(report: Report, comparison: Comparison) -> None:
    scores, random = [rival.score for rival in comparison.rivals], comparison.random
    spans = [score.each_mse for score in scores]
    columns = {
        tr("Network"): [rival.name for rival in comparison.rivals],
        tr("Stations"): [f"{score.size:,}" for score in scores],
        tr("MSE"): [figure(score.mse) for score in scores],
        tr("Best"): [figure(each.min()) if len(each) > 1 else "" for each in spans],
        tr("Worst"): [figure(each.max()) if len(each) > 1 else "" for each in spans],
        tr("Ratio to random"): [_times(score.mse, random.mse) for score in scores],
    }
    if comparison.plan.errors is not None:
        columns[tr("Largest error")] = [figure(score.largest_error) for score in scores]
        columns[tr("Error of the mean")] = [figure(score.mean_error, 2) for score in scores]
    if comparison.check is not None:
        columns[tr("Ratio on the second field")] = [
            _times(score.check_mse, random.check_mse) for score in scores
        ]
    report.table(list(columns), zip(*columns.values()))
    complete = {"stratified", "grid", "no_thiessen"} <= {rival.key for rival in comparison.rivals}
    report.paragraph(
        tr(
            "All use the same variogram, existing stations and exclusions. Random and stratified "
            "figures are means over {count} networks. The plain grid is the one nearest in count.",
            count=REPLICATES,
        ),
        ""
        if complete
        else tr(
            "Some baselines are left out: the stratified one needs old values and two new "
            "stations in each grade, the densified one old values, and grids must meet parcels."
        ),
    )


def _grid_table(report: Report, plan: Plan) -> None:
    report.table(
        [tr("Grid size (m)"), tr("Stations"), tr("MSE"), ""],
        [
            [
                f"{trial.size:,g}",
                f"{len(trial.stations):,}",
                figure(trial.mse, 4),
                tr("chosen") if trial is plan.grid else "",
            ]
            for trial in plan.grid_table
        ],
    )
    report.paragraph(
        tr(
            "The grid with the least MSE was chosen among those that take at most {share:.0%} of "
            "the new stations expected, or failing that the smallest. To use another, type its "
            "size under 'Grid sizes'.",
            share=GRID_SHARE,
        )
    )


def _method_words(method: Method, radius: float, gap_radius: float) -> str:
    return {
        Method.EXCHANGE: tr(
            "Stations were added one at a time, each where it lowered the MSE of ordinary kriging "
            "most. They were then swapped for other parcels until no swap helped."
        ),
        Method.VARIANCE: tr(
            "Stations were added one at a time, each where it lowered the mean kriging variance "
            "most. They were then swapped for other parcels until no swap helped."
        ),
        Method.GRID: tr(
            "The three steps are those of Tang et al. (2012). First, the parcels on or within "
            "{radius:g} m of the centres of a square grid became stations. Second, the nearest "
            "parcel within {gap:g} m of each empty centre was offered, and added if it lowered "
            "the MSE, the best first. Third, the parcel with the largest error in the worst "
            "Thiessen cell was added if it lowered the MSE, and otherwise the next cell was tried.",
            radius=radius,
            gap=gap_radius,
        ),
    }[method]


def _sample_words(plan: Plan) -> str:
    if not plan.brief.sampled:
        return ""
    return tr(
        "The layer is large, so the search worked on spread samples of its parcels. The figures "
        "here are over all of them."
    )
