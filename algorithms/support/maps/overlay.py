"""Which polygons hold which points, and how one layer of polygons cuts another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPoint, QgsRectangle, QgsSpatialIndex

from ....engine.messages import Progress
from .geometry import Cells, bounding_boxes, intersection, polygonal

_FEW = 24
"""With no more polygons than this, cutting the region down first costs more than it saves."""


class BoxIndex:
    """Finds the polygons near a geometry, among all or among the `rows` given."""

    def __init__(self, polygons: Sequence[QgsGeometry], rows: Iterable[int] | None = None) -> None:
        self._index = QgsSpatialIndex()
        for row in range(len(polygons)) if rows is None else rows:
            if not polygons[row].isEmpty():
                self._index.addFeature(row, polygons[row].boundingBox())

    def in_box(self, box: QgsRectangle) -> list[int]:
        return sorted(self._index.intersects(box))

    def near(self, geometry: QgsGeometry) -> list[int]:
        return [] if geometry.isEmpty() else self.in_box(geometry.boundingBox())


def prepared(geometry: QgsGeometry) -> Any:
    engine = QgsGeometry.createGeometryEngine(geometry.constGet())
    engine.prepareGeometry()
    return engine


def _touching(boxes: np.ndarray, regions: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """For each region's box, the `boxes` that touch it."""
    order = np.argsort(boxes[:, 0], kind="stable")
    ordered = boxes[order]
    widest = np.nanmax(boxes[:, 2] - boxes[:, 0], initial=0)
    starts = np.searchsorted(ordered[:, 0], regions[:, 0] - widest)
    stops = np.searchsorted(ordered[:, 0], regions[:, 2], side="right")
    for number, ((left, bottom, _, top), start, stop) in enumerate(zip(regions, starts, stops)):
        near = ordered[start:stop]
        members = order[start:stop][
            (near[:, 2] >= left) & (near[:, 1] <= top) & (near[:, 3] >= bottom)
        ]
        if len(members):
            yield number, members


def overlay(
    small: Sequence[QgsGeometry], regions: Sequence[QgsGeometry], progress: Progress
) -> Iterator[tuple[int, np.ndarray, QgsGeometry | None]]:
    """A region, some of the `small` polygons, and None if it holds them whole.

    Otherwise there is one small polygon, and its piece inside the region.
    """
    boxes = bounding_boxes(small)
    for number, touching in _touching(boxes, bounding_boxes(regions)):
        pending, done = [(touching, regions[number])], 0
        while pending:
            progress((number + done / len(touching)) / len(regions))
            members, part = pending.pop()
            if len(members) > _FEW:
                # Halving the region along with the polygons keeps each overlay small.
                box = QgsRectangle(*boxes[members, :2].min(axis=0), *boxes[members, 2:].max(axis=0))
                frame = QgsGeometry.fromRect(box.buffered(box.width() * 1e-6))
                part = intersection(part, frame)
                if part.area() >= frame.area() * (1 - 1e-12):
                    yield number, members, None
                elif not part.isEmpty():
                    along = boxes[members, int(box.height() > box.width())]
                    pending += [
                        (half, part)
                        for half in np.array_split(members[along.argsort(kind="stable")], 2)
                    ]
                    continue
            else:
                yield from ((number, rows, piece) for rows, piece in _cut(small, members, part))
            done += len(members)


def _cut(
    small: Sequence[QgsGeometry], members: np.ndarray, region: QgsGeometry
) -> Iterator[tuple[np.ndarray, QgsGeometry | None]]:
    engine = prepared(region)
    whole = []
    for row in members.tolist():
        polygon = small[row]
        if not engine.intersects(polygon.constGet()):
            continue
        if engine.contains(polygon.constGet()):
            whole.append(row)
        elif not (piece := intersection(polygon, region)).isEmpty():
            yield np.array([row]), piece
    if whole:
        yield np.array(whole), None


def clip_cells(
    cells: Cells, region: QgsGeometry, progress: Progress, inside: np.ndarray | None = None
) -> None:
    """Cut cells to a region. Those outside it become empty. Any known to be `inside` are left."""
    outside = np.ones(len(cells), dtype=bool) if inside is None else ~inside
    asked, cut = np.flatnonzero(outside), {}
    some = cells if inside is None else Cells(*cells.rings[asked].transpose(2, 0, 1))
    for _, rows, piece in overlay(some, [region], progress):
        outside[asked[rows]] = False
        if piece is not None and piece.area() < some[rows.item()].area() * (1 - 1e-12):
            cut[asked[rows].item()] = piece
    cells.cut = {**cut, **dict.fromkeys(np.flatnonzero(outside).tolist(), polygonal(QgsGeometry()))}


def inner_points(geometries: Sequence[QgsGeometry]) -> np.ndarray:
    """A point within each geometry, its centroid if that will do; NaN for an empty one."""
    points = np.full((len(geometries), 2), np.nan)
    for row, geometry in enumerate(geometries):
        if not geometry.isEmpty():
            point = geometry.centroid()
            if not geometry.intersects(point):
                point = geometry.pointOnSurface()
            if not point.isEmpty():
                points[row] = point.asPoint().x(), point.asPoint().y()
    return points


def locate(
    points: np.ndarray, polygons: Sequence[QgsGeometry], progress: Progress
) -> tuple[np.ndarray, bool]:
    """The first polygon that holds each point, or -1; and whether any point is inside two."""
    found, overlapping = np.full(len(points), -1), False
    for number, members in _touching(np.hstack([points, points]), bounding_boxes(polygons)):
        progress(number / len(polygons))
        engine = prepared(polygons[number])
        for row in members.tolist():
            point = QgsPoint(*points[row].tolist())
            if engine.intersects(point):
                if found[row] < 0:
                    found[row] = number
                else:
                    overlapping |= engine.contains(point)
    return found, overlapping


def pieces_of(
    small: Sequence[QgsGeometry], polygons: Sequence[QgsGeometry], areal: bool, progress: Progress
) -> tuple[np.ndarray, np.ndarray, list[QgsGeometry]]:
    """Each piece's polygon and row of `small`, and the shapes of the last pieces, which are cut.

    Unless they are `areal`, the small geometries are not cut.
    """
    if not areal:
        owner = locate(inner_points(small), polygons, progress)[0]
        return owner[owner >= 0], np.flatnonzero(owner >= 0), []
    found = sorted(overlay(small, polygons, progress), key=lambda part: part[2] is not None)
    none = [np.zeros(0, dtype=int)]
    owner = np.concatenate(none + [np.full(len(rows), number) for number, rows, _ in found])
    row = np.concatenate(none + [rows for _, rows, _ in found])
    return owner, row, [piece for _, _, piece in found if piece is not None]
