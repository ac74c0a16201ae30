"""The part of a plan's report that is about counties."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.messages import Progress, tr
from ....engine.planning.county_errors import errors_by_method
from ....engine.planning.county_plan import Promise
from ...support.display import styles
from ...support.display.choropleth import GREY
from ...support.display.report import HATCHED, Report, per_cent
from ...support.display.sketch import Marks, paint
from .counties import Counties

_SCALES = 2 ** np.linspace(-2, 2, 9)


def add_counties(report: Report, counties: Counties, check: Progress) -> None:
    report.heading(tr("Counties"))
    report.paragraph(
        *map(counties.summary, range(len(counties.crops))),
        tr(
            "A CV is the standard error as a share of the area; a 95% interval reaches about twice "
            "as far. The direct estimate uses only a county's own units. 'Estimate the survey' "
            "also draws on the map and the other counties, and usually does better."
        ),
        tr("The plan aims a tenth below the target, since the crop will not lie just as mapped.")
        if counties.wanted.county_cv
        else "",
    )
    for crop in range(len(counties.crops)):
        _map(report, counties, crop, check)
    _table(report, counties)
    _curves(report, counties)


def _map(report: Report, counties: Counties, crop: int, check: Progress) -> None:
    shown = np.flatnonzero(counties.planner.frame.gross > 0)
    table, values = counties.table.take(shown), 100 * counties.cvs[crop, shown]
    classes, shapes = counties.classes(crop), table.geometries or []
    layers, legend = [Marks(shapes, classes.fills(values), styles.INK)], classes.legend()
    if np.isnan(values).any():
        legend[tr("No estimate")] = GREY
    missed = np.flatnonzero(counties.plan.promise[crop, shown] != Promise.KEPT).tolist()
    if missed and counties.wanted.county_cv:
        layers.append(Marks([shapes[row] for row in missed], None, styles.INK, hatched=True))
        legend[tr("Target not planned for")] = HATCHED
    caption = tr("The CV to expect for {crop} in each county (%).", crop=counties.crops[crop])
    report.map(paint(layers, table.crs, check), caption, legend, {})


def _table(report: Report, counties: Counties) -> None:
    header = [tr("County"), tr("PSUs"), tr("PSUs to draw")]
    columns: list[Any] = [
        counties.names,
        *([f"{n:,}" for n in sizes] for sizes in (counties.planner.frame.pop_psus, counties.drawn)),
    ]
    for crop, name in enumerate(counties.crops):
        title = name if len(counties.crops) > 1 else tr("Crop")
        header += [f"{title} ({report.unit})", tr("CV")]
        cvs = zip(map(per_cent, counties.cvs[crop]), counties.notes(crop))
        columns.append(map(report.area, counties.planner.totals[crop]))
        columns.append(f"{cv} ({note})" if note else cv for cv, note in cvs)
    report.table(header, zip(*columns))


def _curves(report: Report, counties: Counties) -> None:
    """Figures 2 and 3 of Wang et al. (2002), for the first crop."""
    planner, plan = counties.planner, counties.plan
    kept = plan.promise[0] == Promise.KEPT
    if not kept.any():
        return
    plans = {other.psus: other for other in (plan.resized(round(plan.psus * k)) for k in _SCALES)}
    chances = [other.probability for other in plans.values()]
    errors = errors_by_method(planner.frame, planner.crops[0], counties.ssus, chances)
    middle = 100 * np.median(errors[..., kept], axis=-1)
    region = [100 * planner.cvs(chance, counties.ssus)[0, -1] for chance in chances]

    def draw(axes: Any) -> None:
        for line, name in zip(middle.T, (tr("Direct"), tr("Indirect"), tr("Composite"))):
            axes.plot(list(plans), line, ".-", label=name)
        axes.plot(list(plans), region, ".-", color="#888888", label=tr("Region"))
        axes.axvline(plan.psus, color=styles.INK, linewidth=1, label=tr("This plan"))
        if target := counties.wanted.county_cv:
            axes.axhline(100 * target, color=styles.INK, linestyle="--", label=tr("Target"))
        axes.set(xlabel=tr("PSUs to draw"), ylabel=tr("CV (%)"), xlim=(0, None), ylim=(0, None))
        axes.legend(frameon=False)

    report.chart(
        draw,
        tr(
            "The middle county's error for {crop} against the sample's size (after Wang et al. "
            "2002). The indirect estimate gives a county the shares of its strata, and the "
            "composite corrects that with its own units. On one map both look better than they "
            "will be, since the strata were made from that map.",
            crop=counties.crops[0],
        ),
    )
