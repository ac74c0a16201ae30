"""The report on county estimates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ....engine.counties.methods import CountyMethod
from ....engine.messages import tr
from ...support.display import charts, choropleth, styles
from ...support.display.report import HATCHED, Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.parameters import common
from ...support.survey.wording import describe_seed, describe_selection
from ...support.tables.table import Table
from .results import CountyResult, CountyTables, shown_field
from .settings import methods, variances

_PLOTTED = 60


class CountyReport:
    def __init__(self, result: CountyResult, tables: CountyTables, title: str) -> None:
        self._result, self._tables, self._survey = result, tables, result.survey
        self._run = result.survey.run
        self._report = Report(self._run, title)
        self._field = shown_field(tables)
        self._in_area = result.sample.bounded and self._field == "estimate"
        unit = self._run.choice("REPORT_UNIT", common.report_units())
        self._factor = unit.factor if self._in_area else 1.0
        self._unit = self._report.unit if self._in_area else ""

    def _titled(self, title: str) -> str:
        return f"{title} ({self._unit})" if self._unit else title

    def _values(self, table: Table, name: str) -> np.ndarray:
        """A column in the report's unit: of areas, or of shares where there are none."""
        as_share = {
            "estimate": "share",
            "se": "share_se",
            "lower": "share_low",
            "upper": "share_up",
        }
        return (
            table.numbers(as_share.get(name, name) if self._field == "share" else name, True)
            / self._factor
        )

    def html(self, words: Sequence[str] = (), more: Sequence[tuple[str, str]] = ()) -> str:
        """`words` say what was estimated, and `more` names and titles other columns of areas."""
        report, tables = self._report, self._tables
        self._headline()
        if self._survey.ground is not None:
            report.heading(tr("Maps"))
            self._map(
                self._values(tables.counties, "estimate"),
                self._titled(tr("Estimate")),
                styles.GREENS,
            )
            self._map(
                tables.counties.numbers("cv_pct", True),
                tr("Relative error (CV, %)"),
                styles.PURPLES,
            )
        report.heading(tr("Intervals"))
        self._interval_plot()
        report.heading(tr("Counties"))
        self._table(tables.counties, tr("County"), self._survey.names, more)
        if self._survey.parents is not None:
            report.heading(tr("Larger units"))
            self._table(
                tables.parents,
                tr("Unit"),
                [*tables.parents.column("parent").cells()[:-1], tr("All counties")],
                more,
            )
        report.heading(tr("Zones"))
        self._zones()
        report.heading(tr("Method"))
        report.paragraph(*words)
        self._method()
        report.heading(tr("Seed"))
        report.paragraph(describe_seed(self._survey.sample.stated("seed")))
        return report.html()

    def _headline(self) -> None:
        total, lower, upper = (
            self._values(self._tables.parents, name)[-1] for name in ("estimate", "lower", "upper")
        )
        counts = tr(
            "Counties: {count:,}, of which {weak:,} are unreliable.",
            count=len(self._survey.units),
            weak=np.count_nonzero(self._tables.counties.numbers("reliable") == 0),
        )
        if np.isnan(total):
            self._report.headline(
                tr("No total: some counties have no estimate")
                if self._survey.has_gross
                else tr("No total: the counties' sizes are unknown"),
                counts,
            )
            return
        interval = tr(
            "All counties together; the {confidence:g}% interval runs from {lower} to {upper}.",
            confidence=self._run.number("CONFIDENCE"),
            lower=figure(lower),
            upper=f"{figure(upper)} {self._unit}".strip(),
        )
        self._report.headline(f"{figure(total)} {self._unit}", f"{interval} {counts}")

    def _map(self, values: np.ndarray, caption: str, stops: Sequence[str]) -> None:
        ground, classes = self._survey.ground, choropleth.Classes.of(values, stops)
        if ground is None:
            return
        weak = [
            ground.polygons[row]
            for row in np.flatnonzero(self._tables.counties.numbers("reliable") == 0)
        ]
        layers = [
            Marks(
                ground.polygons,
                classes.fills(values),
                styles.INK,
                1.0 if len(values) < 500 else 0.3,
            ),
            Marks(weak, [styles.INK] * len(weak), hatched=True),
        ]
        legend = dict(zip(classes.labels, classes.colours))
        if np.isnan(values).any():
            legend[tr("No estimate")] = choropleth.GREY
        if weak:
            legend[tr("Unreliable")] = HATCHED
        self._report.map(paint(layers, ground.crs, self._run.check), caption, legend, {})

    def _interval_plot(self) -> None:
        table, percent = self._tables.counties, 100 if self._result.sample.bounded else 1
        value, lower, upper = (
            percent * table.numbers(name, True) for name in ("share", "share_low", "share_up")
        )
        order = np.argsort(value)[: np.isfinite(value).sum()]
        named, reliable = len(order) <= _PLOTTED, table.numbers("reliable")[order] == 1

        def draw(axes: Any) -> None:
            place = np.arange(len(order))
            for mask, colour, label in (
                (reliable, styles.BLUE, tr("Reliable")),
                (~reliable, styles.ORANGE, tr("Unreliable")),
            ):
                if mask.any():
                    axes.hlines(
                        place[mask],
                        lower[order][mask],
                        upper[order][mask],
                        colour,
                        linewidth=1.5 if named else 0.3,
                    )
                    axes.plot(
                        value[order][mask],
                        place[mask],
                        "o",
                        color=colour,
                        markersize=4 if named else 1,
                        label=label,
                    )
            if named:
                axes.set_yticks(place)
                axes.set_yticklabels(
                    [charts.literal(self._survey.names[row][:30]) for row in order], fontsize=8
                )
            axes.set_xlabel(tr("Share of the gross area (%)") if percent > 1 else tr("Mean"))
            axes.legend(loc="lower right")

        if len(order):
            caption = tr(
                "Each county's estimate and {confidence:g}% interval.",
                confidence=self._run.number("CONFIDENCE"),
            )
            self._report.chart(
                draw, caption, (7, 1.2 + 0.2 * min(len(order), _PLOTTED if named else 25))
            )

    def _table(
        self, table: Table, title: str, names: Sequence[str], more: Sequence[tuple[str, str]]
    ) -> None:
        shown = [
            ("estimate", tr("Estimate")),
            ("se", tr("Standard error")),
            ("lower", tr("Lower")),
            ("upper", tr("Upper")),
            *more,
        ]
        columns: dict[str, Any] = {title: names}
        columns.update(
            {self._titled(label): map(figure, self._values(table, name)) for name, label in shown}
        )
        columns[tr("CV")] = map(per_cent, table.numbers("cv_pct", True) / 100)
        if self._in_area:
            columns[tr("Share")] = map(per_cent, table.numbers("share", True))
        columns[tr("Units")] = table.column("n").cells()
        columns[tr("Note")] = table.column("note").cells()
        self._report.table(list(columns), zip(*columns.values()))

    def _zones(self) -> None:
        zones, report = self._tables.zones, self._report
        show: Callable[[float], str] = per_cent if self._result.sample.bounded else figure
        report.table(
            [
                tr("Zone"),
                f"{tr('Gross area')} ({report.unit})",
                tr("Label's mean"),
                tr("Standard error"),
                tr("Units"),
                tr("Note"),
            ],
            zip(
                zones.column("zone").cells(),
                map(report.area, zones.numbers("gross_ha", True)),
                map(show, zones.numbers("share", True)),
                map(show, zones.numbers("share_se", True)),
                zones.column("n").cells(),
                zones.column("note").cells(),
            ),
        )
        if np.isfinite(self._tables.q):
            report.paragraph(
                tr(
                    "The zones account for {q:.0%} of the variance among the sample units (q = "
                    "{q:.3f}).",
                    q=self._tables.q,
                )
            )

    def _method(self) -> None:
        run, report = self._run, self._report
        method = run.choice("METHOD", methods())
        report.paragraph(
            describe_selection(self._survey.sample.selection),
            {
                CountyMethod.DIRECT: tr(
                    "Each county's share comes from its own sample units alone (the direct "
                    "method). "
                    "A county with fewer than two sampled PSUs gets no estimate."
                ),
                CountyMethod.INDIRECT: tr(
                    "Each zone's share comes from all its sample units, and a county's is the mix "
                    "of its zones' (the indirect method). Its interval allows for how counties "
                    "differ from their zones."
                ),
                CountyMethod.COMPOSITE: tr(
                    "A model predicts each county's share from its zones, and from the map where "
                    "there is one. The county's own sample units then correct that prediction: "
                    "much where they are many, little where they are few (the composite method)."
                ),
            }[method],
            tr("The estimates were scaled to add up to the region's.")
            if run.flag("ADD_UP")
            else "",
        )
        report.paragraph(
            ""
            if method is CountyMethod.DIRECT
            else tr(
                "The intervals hold their level over counties as a whole. One that is unlike all "
                "the others, and has few sample units, is missed more often. The standard "
                "error counts both the sampling and how a county may differ from the model."
            ),
            tr("The standard errors come from a fitted correlogram.")
            if run.choice("VARIANCE", variances()) and method is CountyMethod.DIRECT
            else "",
            tr("Totals allow for the errors that counties share."),
            tr(
                "A county is flagged if its CV is above {limit:g}%, or for the reason in its note.",
                limit=run.number("MAX_CV"),
            ),
        )
