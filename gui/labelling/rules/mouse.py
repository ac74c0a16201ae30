"""Strokes of the mouse, as painted dots and drawn fields."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsPointXY

from ....algorithms.support.display.report import figure
from ....engine.messages import tr
from .desk import Desk
from .marks import DOTS, FIELDS, Mark


class Mouse:
    """`reach` is how far a stroke may pass from a dot."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._last: QgsPointXY | None = None
        self._touched: set[int] = set()
        self._unseen = False

    def press(self, place: QgsPointXY, reach: float, right: bool) -> None:
        desk = self._desk
        if desk.method == FIELDS and right:
            desk.close_field()
        elif desk.method == FIELDS:
            desk.corners.append(place)
        elif desk.method == DOTS:
            desk.painted(())
            self._last, self._touched, self._unseen = place, set(), right
            nearest = min(
                enumerate(desk.marks), key=lambda dot: place.distance(dot[1].shape.asPoint())
            )
            if place.distance(nearest[1].shape.asPoint()) <= 2 * reach:
                self._touched.add(nearest[0])

    def move(self, place: QgsPointXY, reach: float) -> tuple[tuple[Mark, ...], str] | None:
        """The marks to show meanwhile, and words for them; None if the mouse is idle."""
        desk = self._desk
        if desk.method == FIELDS and desk.corners:
            return self.sketch(place)
        if self._last is None or desk.method != DOTS:
            return None
        path, self._last = QgsGeometry.fromPolylineXY([self._last, place]), place
        self._touched |= {
            at for at, dot in enumerate(desk.marks) if path.distance(dot.shape) <= reach
        }
        return desk.painted(self._touched, self._unseen), ""

    def sketch(self, *more: QgsPointXY) -> tuple[tuple[Mark, ...], str]:
        """The fields with the one being drawn, cut to the unit, and its hectares."""
        desk, corners = self._desk, [*self._desk.corners, *more]
        if not corners or desk.brush is None:
            return desk.marks, ""
        line = QgsGeometry.fromPolylineXY(corners if len(corners) > 1 else corners * 2)
        marks, shape = (*desk.marks, Mark("", line)), desk.unit.cut(corners)
        if shape.isEmpty():
            return marks, ""
        words = tr("This field: {area} ha", area=figure(desk.unit.hectares([shape])[0]))
        return (*marks, Mark(str(desk.brush.code), shape)), words

    def release(self) -> None:
        touched, self._touched, self._last = self._touched, set(), None
        if touched and self._desk.method == DOTS:
            self._desk.paint(touched, self._unseen)
