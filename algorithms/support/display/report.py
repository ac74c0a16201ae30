"""Self-contained HTML reports. Every string is escaped here, so users' text stays text."""

from __future__ import annotations

import base64
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from string import Template
from typing import Any

from ....engine.labels.values import Unit
from ....engine.messages import closed_up, listing, tr
from ..parameters import common
from ..tables import provenance
from . import charts
from .sketch import Sketch

MAX_ROWS = 3000
HATCHED = "repeating-linear-gradient(135deg, #222 0 1px, #fff 1px 4px)"
"""The legend's colour for hatched areas."""


def figure(value: float, digits: int = 3) -> str:
    """A number with grouped thousands, and decimals only as far as `digits` significant ones."""
    sized = value and math.isfinite(value)
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if sized else 0
    return rounded(value, min(max(decimals, 0), 6))


def rounded(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return "\u2013"
    text = f"{value:,.{decimals}f}"
    return text if text.strip("-0.") else text.lstrip("-")


def per_cent(share: float) -> str:
    return f"{100 * share:.1f}%" if math.isfinite(share) else "\u2013"


class Report:
    """Parts in the order they are added. The run's warnings follow the headline."""

    def __init__(
        self,
        title: str,
        unit: Unit = Unit.HECTARE,
        crops: Iterable[str] = (),
        decimals: int | None = None,
        currency: str = "",
    ) -> None:
        """The names of the `crops` that have one follow the title. `decimals` is for all areas."""
        self.cost = f"{tr('Cost')} ({currency})"
        """The title of a column or an axis of costs."""
        names = listing(filter(None, crops))
        self._title = tr("{title}: {crops}", title=title, crops=names) if names else title
        self._unit, self._decimals = unit, decimals
        self._top: list[str] = []
        self._parts: list[str] = []

    def area(self, hectares: float) -> str:
        """An area in the report's unit, without the unit's name."""
        value = hectares / self._unit.factor
        return figure(value) if self._decimals is None else rounded(value, self._decimals)

    @property
    def unit(self) -> str:
        return common.report_units()[self._unit]

    def headline(self, result: str, detail: str, failed: bool = False) -> None:
        """A result that has `failed`, such as a missed target, is in the colour of a warning."""
        kind = "result failed" if failed else "result"
        self._top.append(
            f'<div class="{kind}"><strong>{escape(result)}</strong><p>{escape(detail)}</p></div>'
        )

    def finding(self, sentence: str, failed: bool) -> None:
        """One of several results, in a smaller banner than a headline's."""
        self._parts.append(f'<p class="finding{" failed" * failed}">{escape(sentence)}</p>')

    def end_opening(self) -> None:
        """Have the parts so far stand before the run's warnings."""
        self._top, self._parts = [*self._top, *self._parts], []

    def new_page(self) -> None:
        self._parts.append('<div class="page"></div>')

    def footnote(self, text: str) -> None:
        self._parts.append(f'<p class="small">{escape(text)}</p>')

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, *sentences: str) -> None:
        self._parts.append(f"<p>{escape(' '.join(filter(None, sentences)))}</p>")

    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[object]], text: bool = False
    ) -> None:
        """A table of figures, or with `text` one whose cells are all set to the left."""
        self._add_table(header, list(rows), "text" if text else "figures", ())

    def published(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[object]],
        weak: Sequence[bool],
        noted: bool,
        total: bool,
    ) -> None:
        """A table of estimates, with `weak` rows shaded. It may end in notes, and in a total."""
        kind = "published" + " noted" * noted + " total" * (total and len(rows) <= MAX_ROWS)
        self._add_table(header, rows, kind, weak)

    def _add_table(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[object]],
        kind: str,
        weak: Sequence[bool],
    ) -> None:
        self._parts.append(_table(header, rows[:MAX_ROWS], kind, weak))
        if len(rows) > MAX_ROWS:
            self.paragraph(
                tr(
                    "These are the first {shown:,} of {count:,} rows.",
                    shown=MAX_ROWS,
                    count=len(rows),
                )
            )

    def map(
        self, sketch: Sketch, caption: str, areas: Mapping[str, str], dots: Mapping[str, str]
    ) -> None:
        """A map, with a legend of areas and one of dots, each from label to colour."""
        bar = ""
        if sketch.bar_metres:
            length = sketch.bar_metres
            label = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
            bar = f'<div class="bar" style="width:{100 * sketch.bar_share:.2f}%">{label}</div>'
        keys = "".join(
            f'<li><i class="{kind}" style="background:{escape(colour)}"></i>{escape(label)}</li>'
            for kind, legend in (("area", areas), ("dot", dots))
            for label, colour in legend.items()
        )
        self._parts.append(
            f'<figure class="map"><div style="--width:{sketch.width // 2}px">'
            f"{_image(sketch.png, caption)}{_names(sketch)}{bar}</div>"
            f"<figcaption>{escape(caption)}<ul>{keys}</ul></figcaption></figure>"
        )

    def chart(
        self, draw: Callable[[Any], None], caption: str, size: tuple[float, float] = (7, 4)
    ) -> None:
        """A chart that `draw` puts on matplotlib axes, `size` inches large."""
        png = charts.render(draw, size)
        if png is None:
            self.paragraph(tr("A chart is left out, because matplotlib is not installed:"), caption)
            return
        self._parts.append(
            f'<figure style="max-width:{size[0] * 100:.0f}px">{_image(png, caption)}'
            f"<figcaption>{escape(caption)}</figcaption></figure>"
        )

    def html(self, warnings: Sequence[str], history: Sequence[str]) -> str:
        notes = "".join(f"<li>{escape(warning)}</li>" for warning in warnings)
        if notes:
            notes = f'<div class="notes"><b>{escape(tr("Take note"))}</b><ul>{notes}</ul></div>'
        record = [
            f"<h2>{escape(tr('Record'))}</h2>",
            f"<p>Area Frame Sampling {escape(provenance.plugin_version())}</p>",
        ]
        for step in provenance.records(history):
            settings = _table(
                [tr("Parameter"), tr("Value")], list(step["parameters"].items()), "text"
            )
            record.append(
                f"<details><summary>{escape(step['algorithm'])}</summary>{settings}</details>"
            )
        template = (provenance.ROOT / "resources" / "report.html").read_text(encoding="utf-8")
        return Template(template).substitute(
            language=tr("en"),
            title=escape(self._title),
            body=closed_up("\n".join([*self._top, notes, *self._parts, *record])),
        )


def _table(
    header: Sequence[str], rows: Sequence[Sequence[object]], kind: str, weak: Sequence[bool] = ()
) -> str:
    head = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "\n".join(
        ('<tr class="weak">' if weak and weak[at] else "<tr>")
        + "".join(f"<td>{escape(str(cell))}</td>" for cell in row)
        + "</tr>"
        for at, row in enumerate(rows)
    )
    return (
        f'<div class="wide"><table class="{kind}"><thead><tr>{head}</tr></thead>\n'
        f"{body}</table></div>"
    )


def _names(sketch: Sketch) -> str:
    """Text over a map, which the browser sets in its own fonts and scales with the picture."""
    texts = "".join(
        f'<text x="{x:.0f}" y="{y:.0f}">{escape(line)}</text>' for x, y, line in sketch.names
    )
    box = f"0 0 {sketch.width} {sketch.height}"
    return texts and f'<svg viewBox="{box}" font-size="{sketch.name_size}">{texts}</svg>'


def _image(png: bytes, description: str) -> str:
    data = base64.b64encode(png).decode("ascii")
    return f'<img alt="{escape(description)}" src="data:image/png;base64,{data}">'
