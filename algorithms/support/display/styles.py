"""How layers look when they open. All colours are safe for colour-blind readers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCentroidFillSymbolLayer,
    QgsExpression,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ....engine.messages import tr
from ..tables import compat

GREENS = ("#f6f6d8", "#d3e8a8", "#9bcf8a", "#5aab72", "#2a7d58")
PURPLES = ("#ffffff", "#e2d0ea", "#c2a0d2", "#9f6bb5", "#7b3a92")
ORANGE, BLUE, INK = "#d55e00", "#0072b2", "#222222"
SHARE_BREAKS = (0, 5, 25, 50, 75, 100)


def ramp(count: int, stops: Sequence[str] = GREENS) -> list[str]:
    """`count` colours from light to dark."""
    channels = np.array([QColor(stop).getRgb()[:3] for stop in stops])
    places = np.linspace(0, len(stops) - 1, count) if count > 1 else [1.0]
    return [
        QColor(
            *(round(np.interp(place, range(len(stops)), channel)) for channel in channels.T)
        ).name()
        for place in places
    ]


def symbol(
    layer: QgsVectorLayer, colour: str, outline: str = "#30000000", width: float = 0.05
) -> QgsSymbol:
    """A plain symbol for polygons or points."""
    outline_colour = ",".join(map(str, QColor(outline).getRgb()))
    properties = {"color": colour, "outline_color": outline_colour, "outline_width": str(width)}
    if layer.geometryType() == compat.POLYGON_GEOMETRY:
        return QgsFillSymbol.createSimple(properties)
    return QgsMarkerSymbol.createSimple({**properties, "size": "2"})


def graduated(
    field: str, breaks: Sequence[float], labels: Sequence[str], stops: Sequence[str] = GREENS
) -> Callable[[QgsVectorLayer], None]:
    def style(layer: QgsVectorLayer) -> None:
        ranges = [
            QgsRendererRange(float(low), float(high), symbol(layer, colour), label)
            for low, high, colour, label in zip(
                breaks, breaks[1:], ramp(len(labels), stops), labels
            )
        ]
        layer.setRenderer(QgsGraduatedSymbolRenderer(field, ranges))

    return style


def share_labels() -> list[str]:
    return [f"{low}\u2013{high}%" for low, high in zip(SHARE_BREAKS, SHARE_BREAKS[1:])]


def mapped_share(layer: QgsVectorLayer) -> None:
    graduated("map_pct", SHARE_BREAKS, share_labels())(layer)


def categories(field: str, labels: Mapping[Any, str]) -> Callable[[QgsVectorLayer], None]:
    """An ordered ramp over the values of a field, each with its legend."""

    def style(layer: QgsVectorLayer) -> None:
        entries = [
            QgsRendererCategory(value, symbol(layer, colour), label)
            for (value, label), colour in zip(labels.items(), ramp(len(labels)))
        ]
        layer.setRenderer(QgsCategorizedSymbolRenderer(field, entries))

    return style


def outlined(layer: QgsVectorLayer) -> None:
    """Outlines alone, to lie over a frame or a map."""
    layer.setRenderer(QgsSingleSymbolRenderer(symbol(layer, "0,0,0,0", INK, 0.4)))


def by_label_status(field: str = "obs_ha") -> Callable[[QgsVectorLayer], None]:
    """Sample units, with a dot that keeps them in sight when the whole region is shown."""

    def style(layer: QgsVectorLayer) -> None:
        root = QgsRuleBasedRenderer.Rule(None)
        column = QgsExpression.quotedColumnRef(field)
        for label, test, colour in (
            (tr("To label"), "IS NULL", ORANGE),
            (tr("Labelled"), "IS NOT NULL", BLUE),
        ):
            mark = symbol(layer, colour, "white", 0.15)
            if layer.geometryType() == compat.POLYGON_GEOMETRY:
                mark = symbol(layer, "0,0,0,0", colour, 0.5)
                dot = QgsCentroidFillSymbolLayer()
                dot.setPointOnSurface(True)
                dot.setPointOnAllParts(False)
                dot.setSubSymbol(
                    QgsMarkerSymbol.createSimple(
                        {"color": colour, "outline_style": "no", "size": "1.1"}
                    )
                )
                mark.appendSymbolLayer(dot)
            root.appendChild(QgsRuleBasedRenderer.Rule(mark, 0, 0, f"{column} {test}", label))
        layer.setRenderer(QgsRuleBasedRenderer(root))

    return style


def raster_classes(classes: Mapping[int, tuple[str, str]]) -> Callable[[QgsRasterLayer], None]:
    """`classes` gives each code's name and colour."""

    def style(layer: QgsRasterLayer) -> None:
        entries = [
            QgsPalettedRasterRenderer.Class(code, QColor(colour), name)
            for code, (name, colour) in classes.items()
        ]
        layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))

    return style
