"""Counties coloured by a value and hatched where unreliable, in QGIS and in reports."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsExpression, QgsFillSymbol, QgsRuleBasedRenderer, QgsVectorLayer

from ...engine.messages import tr
from . import compat, styles
from .report import figure
from .table import Table

GREY = "#d9d9d9"


@dataclass(frozen=True)
class Classes:
    """Up to five classes of about equal count, with round limits."""

    cuts: np.ndarray
    labels: list[str]
    colours: list[str]

    @classmethod
    def of(cls, values: np.ndarray, stops: Sequence[str] = styles.GREENS) -> Classes:
        known = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
        cuts = np.unique([float(f"{cut:.2g}") for cut in np.quantile(known, [0.2, 0.4, 0.6, 0.8])])
        cuts = cuts[(cuts > known.min()) & (cuts <= known.max())]
        edges = [figure(edge, 2) for edge in (known.min(), *cuts, known.max())]
        labels = [f"{low} \u2013 {high}" for low, high in zip(edges, edges[1:])]
        return cls(cuts, labels, styles.ramp(len(labels), stops))

    def fills(self, values: np.ndarray) -> list[str]:
        colours = np.array(self.colours)[
            np.searchsorted(self.cuts, np.nan_to_num(values), side="right")
        ]
        return list(np.where(np.isnan(values), GREY, colours))


def style(table: Table, field: str) -> Callable[[QgsVectorLayer], None]:
    """Coloured by `field`, with a hatch over the rows whose `reliable` is 0."""
    classes, column = Classes.of(table.numbers(field, True)), QgsExpression.quotedColumnRef(field)
    limits = [None, *classes.cuts.tolist(), None]
    tests = [
        " AND ".join(
            [
                f"{column} IS NOT NULL",
                *(
                    f"{column} {sign} {limit!r}"
                    for sign, limit in ((">=", low), ("<", high))
                    if limit is not None
                ),
            ]
        )
        for low, high in zip(limits, limits[1:])
    ]

    def apply(layer: QgsVectorLayer) -> None:
        root = QgsRuleBasedRenderer.Rule(None)
        rules = [
            *zip(tests, classes.labels, classes.colours),
            (f"{column} IS NULL", tr("No estimate"), GREY),
        ]
        for test, label, colour in rules:
            root.appendChild(
                QgsRuleBasedRenderer.Rule(
                    styles.symbol(layer, colour, styles.INK, 0.2), 0, 0, test, label
                )
            )
        if layer.geometryType() == compat.POLYGON_GEOMETRY:
            hatch = QgsFillSymbol.createSimple(
                {"color": styles.INK, "style": "b_diagonal", "outline_style": "no"}
            )
            root.appendChild(
                QgsRuleBasedRenderer.Rule(hatch, 0, 0, '"reliable" = 0', tr("Unreliable"))
            )
        layer.setRenderer(QgsRuleBasedRenderer(root))

    return apply
