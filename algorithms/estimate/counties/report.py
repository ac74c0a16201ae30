"""The report on county estimates."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.counties.methods import CountyMethod
from ....engine.counties.reliability import LEAST_HOLDING_PSUS
from ....engine.estimation.season import MapHelp
from ....engine.labels.values import Unit
from ....engine.messages import Progress, tr
from ...support.display import charts, choropleth, styles
from ...support.display.report import HATCHED, Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.survey.wording import describe_seed, describe_selection
from ...support.tables.table import Table
from ..season.report import season_section
from .estimates import CountyResult
from .settings import Estimator

_PLOTTED = 60
_AS_SHARE = {"estimate": "share", "se": "share_se", "lower": "share_low", "upper": "share_up"}


@dataclass(frozen=True)
class CountyTables:
    counties: Table
    zones: Table
    parents: Table
    q: float

    @property
    def shown(self) -> str:
        """The column that maps are coloured by."""
        return "share" if np.isnan(self.counties.numbers("estimate", True)).all() else "estimate"

    @property
    def unreliable(self) -> np.ndarray:
        return np.asarray(self.counties.numbers("reliable") == 0)


@dataclass(frozen=True)
class Wording:
    title: str
    unit: Unit
    sentences: Sequence[str] = ()
    """What was estimated."""
    more: Mapping[str, str] = field(default_factory=dict)
    """Other columns of areas to show, with their titles."""
    helped: Mapping[str, MapHelp | None] = field(default_factory=dict)
    """What this season's map did for the crop."""
    crop: str = ""
    """Its name, if it has one."""


@dataclass(frozen=True)
class _Scale:
    """What the figures are shown in: the report's unit, or shares where there are no areas."""

    as_shares: bool
    factor: float = 1.0
    unit: str = ""

    def titled(self, title: str) -> str:
        return f"{title} ({self.unit})" if self.unit else title

    def values(self, table: Table, name: str) -> np.ndarray:
        column = _AS_SHARE.get(name, name) if self.as_shares else name
        return table.numbers(column, True) / self.factor


def county_report(
    result: CountyResult, tables: CountyTables, wording: Wording, check: Progress
) -> Report:
    report, laid = Report(wording.title, wording.unit, [wording.crop]), result.survey.overlay
    scale = _Scale(tables.shown == "share")
    if result.sample.bounded and not scale.as_shares:
        scale = _Scale(False, wording.unit.factor, report.unit)
    _headline(report, result, tables, scale)
    if laid.ground is not None:
        report.heading(tr("Maps"))
        for values, caption, stops in (
            (
                scale.values(tables.counties, "estimate"),
                scale.titled(tr("Estimate")),
                styles.GREENS,
            ),
            (tables.counties.numbers("cv_pct", True), tr("Relative error (CV, %)"), styles.PURPLES),
        ):
            shapes, crs = laid.ground.polygons, laid.ground.plane.crs
            county_map(
                report, shapes, crs, laid.names, values, tables.unreliable, caption, check, stops
            )
    report.heading(tr("Intervals"))
    _interval_plot(report, result, tables.unreliable)
    report.heading(tr("Counties"))
    _table(report, tables.counties, {tr("County"): laid.names}, wording.more, scale)
    if result.survey.parents is not None:
        report.heading(tr("Larger units"))
        names = [*tables.parents.column("parent").cells()[:-1], tr("All counties")]
        _table(report, tables.parents, {tr("Unit"): names}, wording.more, scale)
    season_section(report, wording.helped)
    report.heading(tr("Zones"))
    _zones(report, tables.zones, tables.q, per_cent if result.sample.bounded else figure)
    report.heading(tr("Method"))
    report.paragraph(*wording.sentences)
    _method(report, laid.sample.selection, result.estimator)
    report.heading(tr("Seed"))
    report.paragraph(describe_seed(laid.sample.stated("seed")))
    return report


def _headline(report: Report, result: CountyResult, tables: CountyTables, scale: _Scale) -> None:
    total, lower, upper = (
        scale.values(tables.parents, name)[-1] for name in ("estimate", "lower", "upper")
    )
    counts = tr(
        "Counties: {count:,}, of which {weak:,} are unreliable.",
        count=len(tables.counties),
        weak=np.count_nonzero(tables.unreliable),
    )
    if np.isfinite(total):
        interval = tr(
            "All counties together; the {confidence:g}% interval runs from {lower} to {upper}.",
            confidence=result.estimator.confidence_pct,
            lower=figure(lower),
            upper=f"{figure(upper)} {scale.unit}".strip(),
        )
        failed = not tables.parents.numbers("reliable")[-1]
        report.headline(f"{figure(total)} {scale.unit}", f"{interval} {counts}", failed)
    elif result.survey.has_gross:
        report.headline(tr("No total: some counties have no estimate"), counts, True)
    else:
        report.headline(tr("No total: the counties' sizes are unknown"), counts, True)


def county_map(
    report: Report,
    polygons: Sequence[QgsGeometry],
    crs: QgsCoordinateReferenceSystem,
    names: Sequence[str],
    values: np.ndarray,
    unreliable: np.ndarray,
    caption: str,
    check: Progress,
    stops: Sequence[str] = styles.GREENS,
) -> None:
    classes = choropleth.Classes.of(values, stops)
    weak, width = list(compress(polygons, unreliable)), 1.0 if len(values) < 500 else 0.3
    layers = [
        Marks(polygons, classes.fills(values), styles.INK, width),
        Marks(weak, [styles.INK] * len(weak), hatched=True),
    ]
    legend = classes.legend()
    if np.isnan(values).any():
        legend[tr("No estimate")] = choropleth.GREY
    if weak:
        legend[f"{tr('Unreliable')} (*)"] = HATCHED
    names = [name + "*" * bool(flagged) for name, flagged in zip(names, unreliable)]
    report.map(paint(layers, crs, check, names), caption, legend, {})


def _interval_plot(report: Report, result: CountyResult, unreliable: np.ndarray) -> None:
    shares, names = result.shares, result.survey.overlay.names
    percent, own = 100 if result.sample.bounded else 1, shares.value[: len(names)]
    order = np.argsort(percent * own)[: np.isfinite(own).sum()]
    value, lower, upper = percent * np.array([shares.value, shares.lower, shares.upper])[:, order]
    named, weak, place = len(order) <= _PLOTTED, unreliable[order], np.arange(len(order))
    width, size = (1.5, 4) if named else (0.3, 1)

    def draw(axes: Any) -> None:
        for mask, colour, label in (
            (~weak, styles.BLUE, tr("Reliable")),
            (weak, styles.ORANGE, tr("Unreliable")),
        ):
            if mask.any():
                axes.hlines(place[mask], lower[mask], upper[mask], colour, linewidth=width)
                axes.plot(value[mask], place[mask], "o", color=colour, markersize=size, label=label)
        if named:
            axes.set_yticks(place)
            axes.set_yticklabels([charts.literal(names[row][:30]) for row in order], fontsize=8)
        axes.set_xlabel(tr("Share of the gross area (%)") if percent > 1 else tr("Mean"))
        axes.legend(loc="lower right")

    if len(order):
        caption = tr(
            "Each county's estimate and {confidence:g}% interval.",
            confidence=result.estimator.confidence_pct,
        )
        report.chart(draw, caption, (7, 1.2 + 0.2 * (len(order) if named else 25)))


def _table(
    report: Report, table: Table, columns: dict[str, Any], more: Mapping[str, str], scale: _Scale
) -> None:
    """The estimates, after the `columns` that name the rows."""
    shown = {
        "estimate": tr("Estimate"),
        "se": tr("Standard error"),
        "lower": tr("Lower"),
        "upper": tr("Upper"),
        **more,
    }
    for name, label in shown.items():
        columns[scale.titled(label)] = map(figure, scale.values(table, name))
    columns[tr("CV")] = map(per_cent, table.numbers("cv_pct", True) / 100)
    if scale.unit:
        columns[tr("Share")] = map(per_cent, table.numbers("share", True))
    columns[tr("Units")] = table.column("n").cells()
    columns[tr("Note")] = table.column("note").cells()
    report.table(list(columns), zip(*columns.values()))


def _zones(report: Report, zones: Table, q: float, show: Callable[[float], str]) -> None:
    columns: dict[str, Any] = {
        tr("Zone"): zones.column("zone").cells(),
        f"{tr('Gross area')} ({report.unit})": map(report.area, zones.numbers("gross_ha", True)),
        tr("Label's mean"): map(show, zones.numbers("share", True)),
        tr("Standard error"): map(show, zones.numbers("share_se", True)),
        tr("Units"): zones.column("n").cells(),
        tr("Note"): zones.column("note").cells(),
    }
    report.table(list(columns), zip(*columns.values()))
    if np.isfinite(q):
        report.paragraph(
            tr(
                "The zones account for {q:.0%} of the variance among the sample units (q = "
                "{q:.3f}).",
                q=q,
            )
        )


def _method(report: Report, selection: str, estimator: Estimator) -> None:
    report.paragraph(
        describe_selection(selection),
        {
            CountyMethod.DIRECT: tr(
                "Each county's share comes from its own sample units alone (the direct method). "
                "A county with fewer than two sampled PSUs gets no estimate."
            ),
            CountyMethod.INDIRECT: tr(
                "Each zone's share comes from all its sample units, and a county's is the mix of "
                "its zones' (the indirect method). Its interval allows for how counties differ "
                "from their zones."
            ),
            CountyMethod.COMPOSITE: tr(
                "A model predicts each county's share from its zones, and from the map where "
                "there is one. The county's own sample units then correct that prediction: much "
                "where they are many, little where they are few (the composite method)."
            ),
            CountyMethod.SPATIAL: tr(
                "A model predicts each county's share from its zones, and from the map where "
                "there is one. The sample units in the county and around it then correct that "
                "prediction: the nearer they lie, the more they count (the spatial method)."
            ),
        }[estimator.method],
        tr("The estimates were scaled to add up to the region's.") * estimator.add_up,
    )
    of_model = tr(
        "The intervals hold their level over counties as a whole. One that is unlike all the "
        "others, and has few sample units, is missed more often. The standard error counts both "
        "the sampling and how a county may differ from the model."
    )
    of_direct = tr("The standard errors come from a fitted correlogram.") * estimator.correlogram
    report.paragraph(
        of_direct if estimator.direct else of_model,
        tr("Totals allow for the errors that counties share."),
        tr(
            "A county is flagged if its CV is above {limit:g}%, or for the reason in its note.",
            limit=estimator.max_cv,
        ),
        tr(
            "It is also flagged if it has no sampled PSU, if either limit lies further off than "
            "that CV implies, or if fewer than {count} PSUs in the region hold the class.",
            count=LEAST_HOLDING_PSUS,
        )
        * estimator.spatial,
    )
