"""Geometries: overlaying them, and turning them into arrays and back."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ....engine.frame.coverage import Outline
from ....engine.frame.ground import Affine
from ....engine.frame.polygons.rings import Rings
from ....engine.frame.polygons.wkb import READABLE, read_rings
from ....engine.messages import Progress, SurveyError, no_progress, tr
from ..tables import compat
from ..tables.packed import Shapes

_BATCH = 5000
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


class Polygons(Sequence):
    """Geometries as flat multipolygons, made on demand, whose vertices and boxes are at hand."""

    def __init__(self, source: Sequence[QgsGeometry], progress: Progress = no_progress) -> None:
        self.source, self.rings = source, rings_of(source, progress)
        self.boxes = np.full((len(source), 4), np.nan)
        """As `bounding_boxes`."""
        self.boxes[self.rings.polygons] = self.rings.polygon_boxes()

    @classmethod
    def of(cls, geometries: Sequence[QgsGeometry], progress: Progress = no_progress) -> Polygons:
        return geometries if isinstance(geometries, Polygons) else cls(geometries, progress)

    def take(self, rows: np.ndarray, progress: Progress) -> Polygons:
        if isinstance(self.source, Shapes):
            return Polygons(self.source.take(rows), progress)
        return Polygons([self.source[row] for row in rows.tolist()], progress)

    def __len__(self) -> int:
        return len(self.source)

    def __getitem__(self, index: Any) -> Any:
        return polygonal(self.source[index])

    def __iter__(self) -> Iterator[QgsGeometry]:
        return map(polygonal, self.source)


def rings_of(geometries: Sequence[QgsGeometry], progress: Progress = no_progress) -> Rings:
    if isinstance(geometries, Polygons):
        return geometries.rings
    if isinstance(geometries, Cells) and not geometries.cut:
        count, corners, _ = geometries.rings.shape
        x, y = geometries.rings.reshape(-1, 2).T
        return Rings(x, y, np.full(count, corners), np.arange(count), np.zeros(count, dtype=bool))
    return Rings.joined(list(ring_batches(geometries, progress)))


def ring_batches(
    geometries: Sequence[QgsGeometry], progress: Progress, others: bool = True
) -> Iterator[Rings]:
    """Without `others`, only flat polygons and multipolygons have rings."""
    for start in range(0, max(len(geometries), 1), _BATCH):
        progress(start / max(len(geometries), 1))
        rows = range(start, min(start + _BATCH, len(geometries)))
        if isinstance(geometries, Shapes):
            wkbs = [wkb or b"" for wkb in geometries.stored(slice(rows.start, rows.stop))]
        else:
            wkbs = [geometries[row].asWkb().data() for row in rows]
        yield read_rings(list(map(_readable, wkbs)) if others else wkbs, start)


def _readable(wkb: bytes) -> bytes:
    return polygonal(from_wkb(wkb)).asWkb().data() if wkb and not wkb.startswith(READABLE) else wkb


def outline_of(geometries: Sequence[QgsGeometry], affine: Affine) -> Outline:
    """The edges of polygons, in pixels."""
    return rings_of(geometries).in_pixels(affine).outline()


def bounding_boxes(geometries: Sequence[QgsGeometry]) -> np.ndarray:
    """Least x and y, then greatest, of each geometry; NaN for an empty one."""
    if isinstance(geometries, (Shapes, Polygons)):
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
