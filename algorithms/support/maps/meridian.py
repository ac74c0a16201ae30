"""Geometries at the meridian where a CRS's x starts again, which is usually 180 degrees.

A `turn` is the step in x that leads round the globe to the same place.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from ..tables import compat
from .globe import Projection

Rings = list[np.ndarray]
"""A polygon's shell and then its holes, each with a row for each vertex."""

_INSIDE_EDGE_DEGREES = 1e-8


class RoundPole(Exception):
    """A ring goes round a pole, so no shift of its vertices closes it."""


def _polygons(geometry: QgsGeometry) -> list[Rings]:
    polygons = geometry.asMultiPolygon() if geometry.isMultipart() else [geometry.asPolygon()]
    return [[np.array([(p.x(), p.y()) for p in ring]) for ring in rings] for rings in polygons]


def _changed(geometry: QgsGeometry, change: Callable[[Rings], Rings]) -> QgsGeometry:
    return QgsGeometry.fromMultiPolygonXY(
        [
            [[QgsPointXY(x, y) for x, y in ring.tolist()] for ring in change(rings)]
            for rings in _polygons(geometry)
            if rings
        ]
    )


def longest_step(geometry: QgsGeometry) -> float:
    """The most that x changes along one edge of a polygon."""
    rings = (ring for polygon in _polygons(geometry) for ring in polygon if len(ring) > 1)
    return max((float(np.abs(np.diff(ring[:, 0])).max()) for ring in rings), default=0.0)


def _continuous(rings: Rings, turn: float, longest: float) -> Rings:
    """Rings whose edges of more than `longest` go the short way round."""
    joined: Rings = []
    for ring in rings:
        steps = np.diff(ring[:, 0], prepend=ring[0, 0])
        turns = np.cumsum(np.round(steps / turn) * (np.abs(steps) > longest))
        if turns[-1]:
            raise RoundPole
        x = ring[:, 0] - turn * turns
        if joined:
            shell = joined[0][:, 0]
            x -= turn * np.round((x.min() + x.max() - shell.min() - shell.max()) / 2 / turn)
        joined.append(np.column_stack([x, ring[:, 1]]))
    return joined


def rejoined(polygon: QgsGeometry, turn: float) -> QgsGeometry:
    """A polygon with short edges that a transformation has torn, running on past the meridian."""
    if longest_step(polygon) <= turn / 2:
        return polygon
    return _changed(polygon, lambda rings: _continuous(rings, turn, turn / 2))


def as_meant(polygon: QgsGeometry, turn: float) -> QgsGeometry:
    """A polygon drawn from 179 to -179 degrees, as one from 179 to 181. Others are returned.

    A band right round the globe, or a box around most of it, is meant as it is drawn.
    """
    longest, mended = turn * 5 / 6, []

    def mend(rings: Rings) -> Rings:
        try:
            joined = _continuous(rings, turn, longest)
        except RoundPole:
            return rings
        width, height = np.ptp(joined[0], axis=0)
        if not (1e-12 * turn < width < min(turn / 2, np.ptp(rings[0][:, 0])) and height < turn / 6):
            return rings
        mended.append(True)
        return joined

    if longest_step(polygon) <= longest:
        return polygon
    changed = _changed(polygon, mend)
    return changed if mended else polygon


def _shifted(geometry: QgsGeometry, step: float) -> QgsGeometry:
    copy = QgsGeometry(geometry)
    copy.translate(step, 0)
    return copy


def _united(pieces: Sequence[QgsGeometry]) -> QgsGeometry:
    parts = [part for piece in pieces for part in piece.asGeometryCollection()]
    polygons = [p for p in parts if p.type() == compat.POLYGON_GEOMETRY and not p.isEmpty()]
    united = QgsGeometry.unaryUnion(polygons)
    united.convertToMultiType()
    return united


def within_turn(geometry: QgsGeometry, middle: float, turn: float) -> QgsGeometry:
    """The same ground within half a turn of `middle`. A polygon is cut where it must be."""
    box, west = geometry.boundingBox(), middle - turn / 2
    if geometry.type() != compat.POLYGON_GEOMETRY:
        return _shifted(geometry, -turn * math.floor((box.center().x() - west) / turn))
    first = math.floor((box.xMinimum() - west) / turn + 1e-12)
    last = math.floor((box.xMaximum() - west) / turn - 1e-12)
    if first >= last:
        return _shifted(geometry, -turn * first)
    geometry = geometry if geometry.isGeosValid() else _united([geometry.makeValid()])
    inside = QgsGeometry.fromRect(
        QgsRectangle(west, box.yMinimum() - 1, west + turn, box.yMaximum() + 1)
    )
    return _united(
        [_shifted(geometry, -turn * n).intersection(inside) for n in range(first, last + 1)]
    )


def in_one_piece(geometry: QgsGeometry) -> QgsGeometry:
    """A geometry in degrees with its parts together, and its middle between -180 and 180."""
    if geometry.isEmpty():
        return geometry
    if geometry.boundingBox().width() > 180:
        geometry = within_turn(geometry, geometry.vertexAt(0).x(), 360)
    turns = round(geometry.boundingBox().center().x() / 360)
    return _shifted(geometry, -360 * turns) if turns else geometry


def cut_at_edge(polygon: QgsGeometry, projection: Projection) -> QgsGeometry:
    """A polygon torn across a world map with curved sides, as a piece on each side."""

    def through(move: Callable) -> Callable[[Rings], Rings]:
        return lambda rings: [np.column_stack(move(*ring.T)) for ring in rings]

    def back(longitude: np.ndarray, latitude: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        reach = 180 - _INSIDE_EDGE_DEGREES
        return projection.from_degrees(np.clip(longitude, middle - reach, middle + reach), latitude)

    middle = projection.central_meridian
    degrees = rejoined(_changed(polygon, through(projection.to_degrees)), 360).makeValid()
    pieces = within_turn(_united([degrees]), middle, 360).densifyByDistance(0.005)
    return _changed(pieces, through(back))
