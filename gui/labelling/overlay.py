"""The unit in hand on a map canvas, and the tool that paints its dots and draws its fields."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
)
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...algorithms.support.tables import compat
from .rules.marks import Mark
from .rules.scheme import Scheme
from .rules.shapes import Unit


def on_canvas(
    geometry: QgsGeometry,
    crs: QgsCoordinateReferenceSystem,
    canvas: QgsMapCanvas,
    back: bool = False,
) -> QgsGeometry:
    """A geometry in the canvas's CRS, or `back` in its own. Empty if it has no place there."""
    ends = crs, canvas.mapSettings().destinationCrs()
    moved = QgsGeometry(geometry)
    try:
        moved.transform(QgsCoordinateTransform(*ends[:: -1 if back else 1], QgsProject.instance()))
    except QgsCsException:
        return QgsGeometry()
    return moved


class Overlay:
    """Rubber bands, which leave the project as it is."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self.canvas = canvas
        self._bands: list[QgsRubberBand] = []

    def clear(self) -> None:
        for band in self._bands:
            if not sip.isdeleted(band):
                sip.delete(band)
        self._bands = []

    def draw(self, unit: Unit, marks: Sequence[Mark], scheme: Scheme) -> None:
        self.clear()
        if unit.geometry.isEmpty():
            return
        for code in dict.fromkeys(mark.code for mark in marks):
            choice = scheme.choice(code)
            shapes = QgsGeometry.collectGeometry([own.shape for own in marks if own.code == code])
            colour = QColor(choice.colour if choice else "white")
            band = self._band(shapes, unit, colour)
            if shapes.type() == compat.POLYGON_GEOMETRY:
                colour.setAlpha(60)
                band.setFillColor(colour)
            elif choice:
                band.setFillColor(colour)
                band.setStrokeColor(QColor("black" if colour.lightness() > 110 else "white"))
                band.setWidth(1)
            band.setIconSize(13 if choice else 9)
        self._band(unit.geometry, unit, QColor("white")).setIconSize(34)
        if not unit.has_area and unit.pixel is not None:
            self._band(unit.pixel, unit, QColor("white")).setWidth(1)

    def _band(self, shape: QgsGeometry, unit: Unit, colour: QColor) -> QgsRubberBand:
        band = QgsRubberBand(self.canvas, shape.type())
        band.setToGeometry(on_canvas(shape, unit.crs, self.canvas), None)
        band.setIcon(QgsRubberBand.IconType.ICON_CIRCLE)
        band.setFillColor(QColor(0, 0, 0, 0))
        band.setStrokeColor(colour)
        band.setWidth(2)
        if shape.type() != compat.POINT_GEOMETRY:
            band.setSecondaryStrokeColor(QColor("black"))
        self._bands.append(band)
        return band


class MarkTool(QgsMapTool):
    """Passes the mouse on, in the unit's CRS. The middle button and the wheel stay the canvas's."""

    pressed = pyqtSignal(object, float, bool)
    """The place, a few pixels' length there, and whether it was the right button."""
    moved = pyqtSignal(object, float)
    released = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.crs = QgsCoordinateReferenceSystem()
        self.setCursor(Qt.CursorShape.CrossCursor)

    def _place(self, event: Any) -> tuple[QgsPointXY, float] | None:
        canvas, here = self.canvas(), event.mapPoint()
        beside = QgsPointXY(here.x() + 14 * canvas.mapUnitsPerPixel(), here.y())
        both = on_canvas(QgsGeometry.fromPolylineXY([here, beside]), self.crs, canvas, back=True)
        if both.isEmpty() or not math.isfinite(both.length()):
            return None
        return both.asPolyline()[0], both.length()

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() != Qt.MouseButton.MiddleButton and (place := self._place(event)):
            self.pressed.emit(*place, event.button() == Qt.MouseButton.RightButton)

    def canvasDoubleClickEvent(self, event: Any) -> None:
        # The second of two quick clicks arrives only as this.
        self.canvasPressEvent(event)

    def canvasMoveEvent(self, event: Any) -> None:
        if place := self._place(event):
            self.moved.emit(*place)

    def canvasReleaseEvent(self, event: Any) -> None:
        self.released.emit()
