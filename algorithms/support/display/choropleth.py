"""Areas coloured by classes of a value, alike in QGIS and in reports."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLinePatternFillSymbolLayer,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ....engine.messages import tr
from ..tables import compat
from ..tables.table import Table
from . import styles
from .lettering import label_with
from .report import figure

GREY = "#d9d9d9"
_SIGNED_STOPS = (styles.BLUE, "#f4f4f4", styles.ORANGE)


@dataclass(frozen=True)
class Classes:
    """Values in a few coloured classes."""

    breaks: np.ndarray
    """From the least value to the greatest."""
    stops: Sequence[str]
    unit: str = ""

    @classmethod
    def of(cls, values: np.ndarray, stops: Sequence[str] = styles.GREENS) -> Classes:
        """Up to five classes of about equal count, with limits as round as keeps them apart."""
        known = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
        low, high = known.min(), known.max()
        exact = np.unique(np.quantile(known, [0.2, 0.4, 0.6, 0.8]))
        exact = exact[exact > low]
        for digits in range(2, 9):
            cuts = np.unique([float(f"{cut:.{digits}g}") for cut in exact])
            cuts = cuts[(cuts > low) & (cuts <= high)]
            if len(cuts) == len(exact):
                break
        return cls(np.array([low, *cuts, high]), stops)

    @classmethod
    def around_zero(cls, values: np.ndarray) -> Classes:
        sizes = np.nanquantile(np.abs(values), [0.5, 0.9, 1])
        return cls(np.concatenate([-sizes[::-1], sizes]), _SIGNED_STOPS)

    @property
    def cuts(self) -> np.ndarray:
        return self.breaks[1:-1]

    @property
    def labels(self) -> list[str]:
        for digits in range(2, 9):
            ends = [figure(value, digits) for value in self.breaks]
            if len(set(ends)) == len(set(self.breaks)):
                break
        return [
            tr("{low} to {high}", low=low, high=f"{high} {self.unit}".strip())
            for low, high in zip(ends, ends[1:])
        ]

    @property
    def colours(self) -> list[str]:
        return styles.ramp(len(self.breaks) - 1, self.stops)

    def legend(self) -> dict[str, str]:
        return dict(zip(self.labels, self.colours))

    def fills(self, values: np.ndarray) -> list[str]:
        number = np.searchsorted(self.cuts, np.nan_to_num(values), side="right")
        return list(np.where(np.isnan(values), GREY, np.array(self.colours)[number]))

    def style(
        self, field: str, outlined: bool = False, unit: str = ""
    ) -> Callable[[QgsVectorLayer], None]:
        # A file may round the extremes, which would then fall outside every class. And QGIS puts a
        # value on a limit in the lower class, where `fills` puts it in the upper.
        breaks = self.breaks - 1e-9 * np.abs(self.breaks)
        breaks[[0, -1]] += np.array([-1e-6, 1e-6]) * np.abs(breaks).max()

        def apply(layer: QgsVectorLayer) -> None:
            styles.graduated(field, breaks.tolist(), replace(self, unit=unit).labels, self.stops)(
                layer
            )
            for number, colour in enumerate(self.colours if outlined else []):
                edged = styles.symbol(layer, f"#e6{colour[1:]}", "#555555", 0.1)
                layer.renderer().updateRangeSymbol(number, edged)

        return apply

    def cell_style(self, field: str, unit: str) -> Callable[[QgsVectorLayer], None]:
        """See-through convex cells. One that was cut to parcels is drawn whole, as their hull."""

        def apply(layer: QgsVectorLayer) -> None:
            self.style(field, unit=unit)(layer)
            for number, colour in enumerate(self.colours):
                hull = QgsGeometryGeneratorSymbolLayer.create(
                    {"geometryModifier": "convex_hull($geometry)", "SymbolType": "Fill"}
                )
                hull.setSubSymbol(styles.symbol(layer, f"#99{colour[1:]}", styles.INK, 0.5))
                symbol = QgsFillSymbol()
                symbol.changeSymbolLayer(0, hull)
                layer.renderer().updateRangeSymbol(number, symbol)

        return apply


def style(
    table: Table, field: str, unit: str = "", names: str = ""
) -> Callable[[QgsVectorLayer], None]:
    """Coloured by `field`, hatched where `reliable` is 0, and lettered with the field `names`."""
    values = table.numbers(field, True)

    def apply(layer: QgsVectorLayer) -> None:
        layer.setRenderer(QgsRuleBasedRenderer(_rules(layer, field, values, unit)))
        _show_names(layer, names)

    return apply


def _show_names(layer: QgsVectorLayer, field: str) -> None:
    if field:
        label_with(layer, field, 8, display_all=False)


def style_by_crop(table: Table, names: str) -> Callable[[QgsVectorLayer], None]:
    """As `style`, for each `crop` in a group of its own. Only the first group is switched on."""
    crops, values = np.array(table.column("crop").cells()), table.numbers("estimate", True)

    def apply(layer: QgsVectorLayer) -> None:
        root = QgsRuleBasedRenderer.Rule(None)
        for place, crop in enumerate(dict.fromkeys(crops.tolist())):
            group = _rules(layer, "estimate", values[crops == crop], tr("ha"))
            group.setLabel(crop)
            group.setFilterExpression(f'"crop" = {QgsExpression.quotedString(crop)}')
            group.setActive(place == 0)
            root.appendChild(group)
        layer.setRenderer(QgsRuleBasedRenderer(root))
        _show_names(layer, names)

    return apply


def _rules(
    layer: QgsVectorLayer, field: str, values: np.ndarray, unit: str = ""
) -> QgsRuleBasedRenderer.Rule:
    classes, column = replace(Classes.of(values), unit=unit), QgsExpression.quotedColumnRef(field)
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
        hatch = _hatching()
        root.appendChild(QgsRuleBasedRenderer.Rule(hatch, 0, 0, '"reliable" = 0', tr("Unreliable")))
    return root


def _hatching() -> QgsFillSymbol:
    """Lines spaced in millimetres. Those of a brush go by pixels, and print as a grey veil."""
    symbol = QgsFillSymbol()
    for colour, width in (("#99ffffff", 0.5), (styles.INK, 0.12)):
        lines = QgsLinePatternFillSymbolLayer()
        lines.setLineAngle(45)
        lines.setDistance(2.2)
        lines.setColor(QColor(colour))
        lines.setLineWidth(width)
        symbol.appendSymbolLayer(lines)
    symbol.deleteSymbolLayer(0)
    return symbol
