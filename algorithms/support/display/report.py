"""Self-contained HTML reports. Every string is escaped here, so users' text stays text."""

from __future__ import annotations

import base64
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from string import Template
from typing import Any

from ....engine.labels.values import Unit
from ....engine.messages import listing, tr
from ..parameters import common
from ..tables import provenance
from . import charts
from .sketch import Sketch

MAX_ROWS = 3000
HATCHED = "repeating-linear-gradient(135deg, #222 0 1px, #fff 1px 4px)"
"""The legend's colour for hatched areas."""


def figure(value: float, digits: int = 3) -> str:
    """A number with grouped thousands, and decimals only as far as `digits` significant ones."""
    if not math.isfinite(value):
        return "\u2013"
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    return f"{value:,.{min(max(decimals, 0), 6)}f}"


def per_cent(share: float) -> str:
    return f"{100 * share:.1f}%" if math.isfinite(share) else "\u2013"


class Report:
    """Parts in the order they are added. The run's warnings follow the headline."""

    def __init__(self, title: str, unit: Unit = Unit.HECTARE, crops: Iterable[str] = ()) -> None:
        """The names of the `crops` that have one follow the title."""
        names = listing(filter(None, crops))
        self._title = tr("{title}: {crops}", title=title, crops=names) if names else title
        self._unit = unit
        self._top: list[str] = []
        self._parts: list[str] = []

    def area(self, hectares: float) -> str:
        """An area in the report's unit, without the unit's name."""
        return figure(hectares / self._unit.factor)

    @property
    def unit(self) -> str:
        return common.report_units()[self._unit]

    def headline(self, result: str, detail: str, failed: bool = False) -> None:
        """A result that has `failed`, such as a missed target, is in the colour of a warning."""
        kind = "result failed" if failed else "result"
        self._top.append(
            f'<div class="{kind}"><strong>{escape(result)}</strong><p>{escape(detail)}</p></div>'
        )

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, *sentences: str) -> None:
        self._parts.append(f"<p>{escape(' '.join(filter(None, sentences)))}</p>")

    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[object]], text: bool = False
    ) -> None:
        """A table of figures, or with `text` one whose cells are all set to the left."""
        rows = list(rows)
        self._parts.append(_table(header, rows[:MAX_ROWS], text))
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
            f'<figure class="map"><div style="width:{sketch.width // 2}px">'
            f"{_image(sketch.png, caption)}{bar}</div>"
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
                [tr("Parameter"), tr("Value")], list(step["parameters"].items()), True
            )
            record.append(
                f"<details><summary>{escape(step['algorithm'])}</summary>{settings}</details>"
            )
        template = (provenance.ROOT / "resources" / "report.html").read_text(encoding="utf-8")
        return Template(template).substitute(
            language=tr("en"),
            title=escape(self._title),
            body="\n".join([*self._top, notes, *self._parts, *record]),
        )


def _table(header: Sequence[str], rows: Sequence[Sequence[object]], text: bool) -> str:
    head = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "\n".join(
        "<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>" for row in rows
    )
    kind = "text" if text else "figures"
    return f'<div class="wide"><table class="{kind}"><tr>{head}</tr>\n{body}</table></div>'


def _image(png: bytes, description: str) -> str:
    data = base64.b64encode(png).decode("ascii")
    return f'<img alt="{escape(description)}" src="data:image/png;base64,{data}">'
