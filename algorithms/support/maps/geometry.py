"""Geometries: cleaning them, moving them between CRSs, and turning them into arrays and back."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ....engine.frame.coverage import Outline
from ....engine.frame.ground import Affine
from ....engine.messages import SurveyError, Warn, tr
from ..tables import compat
from ..tables.table import Table
from . import meridian
from .globe import Projection, doubt_of_place, full_turn, no_crs, require_on_globe

_LONGEST_EDGE_M = 500
_TEAR_M = 1_000_000
_PROBED_FEATURES = 500
_ONE_RING_HEADER = struct.pack("<BIIBIII", 1, 6, 1, 1, 3, 1, 0)[:-4]


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if crs.isValid() else ""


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
        return cls(*affine.to_map(boxes[:, [0, 0, 2, 2, 0]], boxes[:, [1, 3, 3, 1, 1]]))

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


def reproject(
    geometries: Sequence[QgsGeometry],
    name: str,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> Sequence[QgsGeometry]:
    """Geometries in another CRS. Long edges gain vertices first, because they bend.

    In degrees, a polygon that crosses 180 runs on past it. `same_turn` lays it over another layer.
    """
    if not source.isValid():
        raise no_crs(name)
    boxes = bounding_boxes(geometries)
    if np.isfinite(boxes).any():
        require_on_globe(name, crs_wkt(source), _around(boxes))
    geometries = _as_meant(geometries, boxes, source)[0]
    if source == target:
        return geometries
    transform = QgsCoordinateTransform(source, target, context)
    tear = _TEAR_M / compat.metres_in_unit(target)
    metres = compat.metres_in_unit(source)
    moved = []
    for geometry in geometries:
        step = max(_LONGEST_EDGE_M / metres, geometry.length() / 10_000)
        copy = QgsGeometry(geometry)
        if not geometry.isEmpty():
            if geometry.type() == compat.POLYGON_GEOMETRY:
                copy = geometry.densifyByDistance(step)
                if geometry.isMultipart():
                    copy.convertToMultiType()
            try:
                copy.transform(transform)
                failed = not copy.boundingBox().isFinite()
            except QgsCsException:
                failed = True
            if failed:
                raise SurveyError(
                    tr(
                        "The layer '{name}' cannot be transformed to the CRS of the other layers: "
                        "they do not overlap, or its own CRS is wrong.",
                        name=name,
                    )
                )
            if copy.type() == compat.POLYGON_GEOMETRY and copy.boundingBox().width() > tear:
                copy = _untorn(copy, name, crs_wkt(target), tear)
        moved.append(copy)
    return moved


def _untorn(polygon: QgsGeometry, name: str, wkt: str, tear: float) -> QgsGeometry:
    """A transformed polygon, mended if its edges leap from one side of the world to the other."""
    try:
        if turn := full_turn(wkt):
            return meridian.rejoined(polygon, turn)
        torn = meridian.longest_step(polygon) > tear
        return meridian.cut_at_edge(polygon, Projection(wkt)) if torn else polygon
    except meridian.RoundPole:
        raise SurveyError(
            tr(
                "A polygon of '{name}' surrounds a pole, which the CRS of the other layers cannot "
                "show. Reproject them to a polar CRS.",
                name=name,
            )
        ) from None


def _as_meant(
    geometries: Sequence[QgsGeometry], boxes: np.ndarray, crs: QgsCoordinateReferenceSystem
) -> tuple[Sequence[QgsGeometry], list[int]]:
    """Geometries with edges from 179 to -179 degrees taken the short way, and their rows."""
    turn = full_turn(crs_wkt(crs))
    if turn is None:
        return geometries, []
    mended = {}
    for row in np.flatnonzero(boxes[:, 2] - boxes[:, 0] > turn / 2).tolist():
        if (drawn := geometries[row]).type() == compat.POLYGON_GEOMETRY:
            flat = polygonal(drawn)
            if (meant := meridian.as_meant(flat, turn)) is not flat:
                mended[row] = meant
    return _replaced(geometries, mended), list(mended)


def _replaced(
    geometries: Sequence[QgsGeometry], changes: dict[int, QgsGeometry]
) -> Sequence[QgsGeometry]:
    if not changes:
        return geometries
    return [changes.get(row, geometry) for row, geometry in enumerate(geometries)]


def same_turn(
    geometries: Sequence[QgsGeometry], crs: QgsCoordinateReferenceSystem, middle: float
) -> Sequence[QgsGeometry]:
    """Geometries with their longitudes counted as in a layer whose middle x is `middle`.

    So -100 degrees becomes 260 for a map that runs from 0 to 360, and a polygon that crosses the
    side of a world map is cut in two.
    """
    turn = full_turn(crs_wkt(crs))
    if turn is None:
        return geometries
    reach = np.abs(bounding_boxes(geometries)[:, [0, 2]] - middle).max(axis=1)
    beyond = np.flatnonzero(reach > turn * (0.5 + 1e-12)).tolist()
    return _replaced(
        geometries, {row: meridian.within_turn(geometries[row], middle, turn) for row in beyond}
    )


def warn_of_place(table: Table, warn: Warn) -> None:
    """Warn of a layer whose coordinates do not suit its CRS."""
    shapes = table.geometries or []
    step = len(shapes) // _PROBED_FEATURES + 1
    boxes = bounding_boxes([shapes[row] for row in range(0, len(shapes), step)])
    if np.isfinite(boxes).any() and (
        doubt := doubt_of_place(table.name, crs_wkt(table.crs), _around(boxes))
    ):
        warn(doubt)


def geometries_in(
    table: Table, crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> Sequence[QgsGeometry]:
    if table.geometries is None:
        raise SurveyError(tr("The layer '{name}' has no geometries.", name=table.name))
    return reproject(table.geometries, table.name, table.crs, crs, context)


def clean_polygons(
    table: Table,
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    warn: Warn,
) -> list[QgsGeometry]:
    """A table's polygons in `crs`: flat, valid, and empty where a row has none."""
    if (
        table.geometries is None
        or QgsWkbTypes.geometryType(table.wkb_type) == compat.POINT_GEOMETRY
    ):
        raise SurveyError(tr("The layer '{name}' has no polygons.", name=table.name))
    flat = [polygonal(geometry) for geometry in table.geometries]
    meant, crossing = _as_meant(flat, bounding_boxes(flat), table.crs)
    polygons = list(reproject(meant, table.name, table.crs, crs, context))
    if crossing:
        warn(
            tr(
                "In '{name}', some polygons have edges from one side of the world to the other "
                "({rows}). They are read as crossing 180 degrees.",
                name=table.name,
                rows=table.describe(crossing),
            )
        )
    empty = [row for row, polygon in enumerate(polygons) if polygon.isEmpty()]
    if len(empty) == len(polygons):
        raise SurveyError(tr("The layer '{name}' has no polygons.", name=table.name))
    if empty:
        warn(
            tr(
                "In '{name}', some features have an empty geometry ({rows}).",
                name=table.name,
                rows=table.describe(empty),
            )
        )
    invalid = [
        row for row, shape in enumerate(polygons) if not (shape.isEmpty() or shape.isGeosValid())
    ]
    for row in invalid:
        # Part by part: repairing overlapping parts together would turn the overlap into a hole.
        parts = polygons[row].asGeometryCollection()
        polygons[row] = dissolve([polygonal(part.makeValid()) for part in parts])
    if invalid:
        warn(
            tr(
                "In '{name}', invalid polygons were repaired ({rows}).",
                name=table.name,
                rows=table.describe(invalid),
            )
        )
    return polygons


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
    return QgsRectangle(*_around(bounding_boxes(geometries)))


def _around(boxes: np.ndarray) -> list[float]:
    return [*np.nanmin(boxes[:, :2], axis=0), *np.nanmax(boxes[:, 2:], axis=0)]
