"""Geometries: overlaying them, and turning them into arrays and back."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ....engine.frame.coverage import Outline
from ....engine.frame.ground import Affine
from ....engine.messages import SurveyError, tr
from ..tables import compat
from ..tables.packed import Shapes

_ONE_RING_HEADER = struct.pack("<BIIBIII", 1, 6, 1, 1, 3, 1, 0)[:-4]


def from_wkb(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


class Cells(Sequence):
    """Polygons of one ring, made on demand because a frame may have millions.

    `cut` holds the geometries of those that a boundary has changed.
    """

    def __init__(self, x: np.ndarray, y: np.ndarray) -> None:
        """`x` and `y` have a row for each closed ring."""
        self.rings = np.stack([x, y], axis=-1).astype("<f8", copy=False)
        self.cut: dict[int, QgsGeometry] = {}
        self._header = _ONE_RING_HEADER + struct.pack("<I", x.shape[1])

    @classmethod
    def of_boxes(cls, boxes: np.ndarray, affine: Affine) -> Cells:
        """From rows of left, top, right and bottom in pixels."""
        cells = cls(*np.empty((2, 0, 5)))
        cells.rings = np.empty((len(boxes), 5, 2), "<f8")
        for corner, (column, row) in enumerate(((0, 1), (0, 3), (2, 3), (2, 1), (0, 1))):
            cells.rings[:, corner].T[:] = affine.to_map(boxes[:, column], boxes[:, row])
        return cells

    def __len__(self) -> int:
        return len(self.rings)

    def __getitem__(self, index: Any) -> Any:
        if index in self.cut:
            return self.cut[index]
        return from_wkb(self._header + self.rings[index].tobytes())


def polygonal(geometry: QgsGeometry) -> QgsGeometry:
    """The polygons in a geometry, as a flat multipolygon that may be empty."""
    if geometry.wkbType() == compat.MULTIPOLYGON:
        return geometry
    geometry = QgsGeometry(geometry)
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry.convertToStraightSegment()
    if geometry.type() != compat.POLYGON_GEOMETRY:
        parts = [] if geometry.isEmpty() else geometry.asGeometryCollection()
        polygons = [part for part in parts if part.type() == compat.POLYGON_GEOMETRY]
        geometry = QgsGeometry.unaryUnion(polygons) if polygons else QgsGeometry()
    if geometry.isEmpty():
        return QgsGeometry.fromWkt("MULTIPOLYGON EMPTY")
    geometry.get().dropZValue()
    geometry.get().dropMValue()
    geometry.convertToMultiType()
    return geometry


def intersection(first: QgsGeometry, second: QgsGeometry) -> QgsGeometry:
    if first.isEmpty() or second.isEmpty():
        return polygonal(QgsGeometry())
    return _overlay_result(first.intersection(second))


def difference(first: QgsGeometry, second: QgsGeometry) -> QgsGeometry:
    if first.isEmpty() or second.isEmpty() or not first.boundingBoxIntersects(second):
        return first
    return _overlay_result(first.difference(second))


def dissolve(geometries: Sequence[QgsGeometry]) -> QgsGeometry:
    filled = [geometry for geometry in geometries if not geometry.isEmpty()]
    if not filled:
        return polygonal(QgsGeometry())
    return filled[0] if len(filled) == 1 else _overlay_result(QgsGeometry.unaryUnion(filled))


def _overlay_result(result: QgsGeometry) -> QgsGeometry:
    if result.isNull() and result.lastError():
        raise SurveyError(
            tr(
                "Two polygons could not be overlaid ({reason}). Run 'Fix geometries' on the "
                "inputs.",
                reason=result.lastError(),
            )
        )
    return polygonal(result)


def outline_of(geometries: Iterable[QgsGeometry], affine: Affine) -> Outline:
    """The edges of polygons, in pixels."""
    chunks, lengths, owners, holes = [], [], [], []
    for owner, geometry in enumerate(geometries):
        wkb = bytes(polygonal(geometry).asWkb())
        at = 9
        while at < len(wkb):
            (rings,) = struct.unpack_from("=I", wkb, at + 5)
            at += 9
            for ring in range(rings):
                (points,) = struct.unpack_from("=I", wkb, at)
                chunks.append(wkb[at + 4 : at + 4 + 16 * points])
                at += 4 + 16 * points
                lengths.append(points)
                owners.append(owner)
                holes.append(ring > 0)
    x, y = np.frombuffer(b"".join(chunks)).reshape(-1, 2).T
    return Outline.of_rings(*affine.to_pixels(x, y), lengths, owners, holes)


def bounding_boxes(geometries: Sequence[QgsGeometry]) -> np.ndarray:
    """Least x and y, then greatest, of each geometry; NaN for an empty one."""
    if isinstance(geometries, Shapes):
        return geometries.boxes
    if isinstance(geometries, Cells):
        boxes = np.hstack([geometries.rings.min(axis=1), geometries.rings.max(axis=1)])
        boxes[list(geometries.cut)] = bounding_boxes(list(geometries.cut.values()))
        return boxes
    boxes = np.full((len(geometries), 4), np.nan)
    for row, geometry in enumerate(geometries):
        if not geometry.isEmpty():
            box = geometry.boundingBox()
            boxes[row] = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    return boxes


def centres(geometries: Sequence[QgsGeometry]) -> tuple[np.ndarray, np.ndarray]:
    """The middles of the bounding boxes, which unlike centroids no library version can move."""
    boxes = bounding_boxes(geometries)
    return (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2


def extent_of(geometries: Sequence[QgsGeometry]) -> QgsRectangle:
    return QgsRectangle(*box_around(bounding_boxes(geometries)))


def box_around(boxes: np.ndarray) -> list[float]:
    return [*np.nanmin(boxes[:, :2], axis=0), *np.nanmax(boxes[:, 2:], axis=0)]
