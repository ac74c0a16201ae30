"""Bringing a layer's geometries into a CRS, whole and valid, even across 180 degrees."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsWkbTypes,
)

from ....engine.messages import Progress, SurveyError, Warn, no_progress, stage, tr
from ..tables import compat
from ..tables.table import Table
from . import meridian
from .geometry import Polygons, bounding_boxes, box_around, polygonal
from .globe import Projection, doubt_of_place, full_turn, no_crs, require_on_globe
from .validity import invalid_rows, needs_repair_for_areas, repaired

_LONGEST_EDGE_M = 500
_TEAR_M = 1_000_000
_PROBED_FEATURES = 500


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if crs.isValid() else ""


def reproject(
    geometries: Sequence[QgsGeometry],
    name: str,
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    progress: Progress = no_progress,
) -> Sequence[QgsGeometry]:
    """Geometries in another CRS. Long edges gain vertices first, because they bend.

    In degrees, a polygon that crosses 180 runs on past it. `same_turn` lays it over another layer.
    """
    if not source.isValid():
        raise no_crs(name)
    boxes = bounding_boxes(geometries)
    if np.isfinite(boxes).any():
        require_on_globe(name, crs_wkt(source), box_around(boxes))
    geometries = _as_meant(geometries, boxes, source)[0]
    if source == target:
        return geometries
    transform = QgsCoordinateTransform(source, target, context)
    tear = _TEAR_M / compat.metres_in_unit(target)
    metres = compat.metres_in_unit(source)
    moved = []
    for done, geometry in enumerate(geometries):
        if not done % 50:
            progress(done / len(geometries))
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
        doubt := doubt_of_place(table.name, crs_wkt(table.crs), box_around(boxes))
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
    progress: Progress = no_progress,
) -> list[QgsGeometry]:
    """A table's polygons in `crs`: flat, valid, and empty where a row has none."""
    return list(valid_polygons(table, crs, context, warn, progress))


def valid_polygons(
    table: Table,
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    warn: Warn,
    progress: Progress,
    for_areas: bool = False,
) -> Polygons:
    """`clean_polygons`, with no object made for a polygon that is fit for use as it is.

    With `for_areas`, a large polygon stays invalid if that does not change its areas.
    """
    if (
        table.geometries is None
        or QgsWkbTypes.geometryType(table.wkb_type) == compat.POINT_GEOMETRY
    ):
        raise SurveyError(tr("The layer '{name}' has no polygons.", name=table.name))
    flat = Polygons(table.geometries, stage(progress, 0, 0.2))
    meant, crossing = _as_meant(flat, flat.boxes, table.crs)
    moved = reproject(meant, table.name, table.crs, crs, context, stage(progress, 0.2, 0.4))
    polygons = Polygons.of(moved, stage(progress, 0.4, 0.5))
    if crossing:
        warn(
            tr(
                "In '{name}', some polygons have edges from one side of the world to the other "
                "({rows}). They are read as crossing 180 degrees.",
                name=table.name,
                rows=table.describe(crossing),
            )
        )
    empty = np.flatnonzero(np.bincount(polygons.rings.owner, None, len(polygons)) == 0).tolist()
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
    invalid = invalid_rows(polygons, stage(progress, 0.5, 0.8))
    steps = np.linspace(0.8, 1, len(invalid) + 1)
    repairs = {}
    for row, start, end in zip(invalid, steps, steps[1:]):
        if not for_areas or needs_repair_for_areas(polygons[row], stage(progress, start, start)):
            repairs[row] = repaired(polygons[row], stage(progress, start, end))
    if invalid:
        warn(
            tr(
                "In '{name}', invalid polygons were repaired ({rows}).",
                name=table.name,
                rows=table.describe(invalid),
            )
        )
    return Polygons.of(_replaced(polygons, repairs), stage(progress, 1, 1))
