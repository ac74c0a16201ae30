"""Where stations stand already, where none may go, and which parcel a point falls on."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle, QgsSpatialIndex

from ....engine.kriging.ordinary import SAME_PLACE_M, nearest
from ....engine.messages import Progress, SurveyError, Text, tr
from ....engine.network.grid import Grids, Locator, point_locator
from ....engine.network.problem import Problem
from ...support.maps.geometry import bounding_boxes, dissolve, extent_of
from ...support.maps.reprojection import clean_polygons, reproject, same_turn
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.tables import cells
from ..plane import as_points
from ..sites import Sites, read_sites

GAP_RADIUS_LABEL = Text("Search radius for gaps (m)")
_YES, _NO = {"true", "t", "yes", "y"}, {"false", "f", "no", "n"}


def polygon_locator(sites: Sites, usable: np.ndarray, check: Progress) -> Locator:
    """Measures to a parcel's edge. Of parcels equally near, the one whose own point is wins."""
    shapes, index = sites.plane_shapes, QgsSpatialIndex()
    for site in usable.tolist():
        index.addFeature(site, shapes[site].boundingBox())

    def within(point: QgsGeometry, x: float, y: float, radius: float) -> int:
        near = [
            (round(distance, 3), round(np.hypot(*(sites.places[site] - (x, y))), 3), site)
            for site in index.intersects(
                QgsRectangle(x - radius, y - radius, x + radius, y + radius)
            )
            if (distance := shapes[site].distance(point)) <= radius
        ]
        return min(near)[2] if near else -1

    def locate(centres: np.ndarray, radius: float) -> np.ndarray:
        check(0)
        found = []
        for point, (x, y) in zip(as_points(centres), centres.tolist()):
            site = within(point, x, y, 1e-3)
            found.append(site if site >= 0 else within(point, x, y, radius + 1e-3))
        return np.array(found, dtype=int)

    return locate


def grids_over(
    sites: Sites, problem: Problem, radius: float, gap_radius: float, check: Progress
) -> Grids:
    if sites.polygons:
        locate = polygon_locator(sites, problem.usable, check)
        boxes = bounding_boxes(sites.plane_shapes)
    else:
        locate, boxes = point_locator(problem), np.tile(sites.places, 2)
    (left, bottom), (right, top) = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
    return Grids(problem, (left, bottom, right, top), locate, radius, gap_radius)


def with_existing(
    sites: Sites, layer: VectorInput | None, radius: float, job: Job
) -> tuple[Sites, list[int]]:
    """The parcels that have a station, and the sites with their points moved to the stations."""
    if layer is None:
        return sites, []
    stations = read_sites(layer, job, sites.plane)
    table = stations.table
    if sites.polygons:
        parcel = polygon_locator(sites, np.arange(len(sites)), job.check)(stations.places, radius)
        distance = np.array(
            [
                sites.plane_shapes[site].distance(point) if site >= 0 else np.inf
                for site, point in zip(parcel.tolist(), as_points(stations.places))
            ]
        )
    else:
        parcel, distance = nearest(sites.places, stations.places)

    def rows(chosen: np.ndarray) -> str:
        return table.describe(np.sort(stations.row[chosen]).tolist())

    if (far := distance > max(radius, SAME_PLACE_M)).any():
        raise SurveyError(
            tr(
                "In '{name}', {count:,} existing stations are more than {radius:g} m from any "
                "usable parcel ({rows}). Check the layer's CRS, remove them, or raise '{label}'.",
                name=table.name,
                count=far.sum(),
                radius=radius,
                rows=rows(far),
                label=GAP_RADIUS_LABEL,
            )
        )
    if (beside := distance > SAME_PLACE_M).any():
        job.warn(
            tr(
                "In '{name}', {count:,} existing stations are not on a usable parcel ({rows}). "
                "Each stands for the nearest one, at most {metres:,.0f} m away.",
                name=table.name,
                count=beside.sum(),
                rows=rows(beside),
                metres=distance.max(),
            )
        )
    offsets = np.hypot(*(stations.places - sites.places[parcel]).T)
    by_offset = np.argsort(offsets, kind="stable")
    kept = by_offset[np.unique(parcel[by_offset], return_index=True)[1]]
    if len(kept) < len(stations):
        job.warn(
            tr(
                "In '{name}', some existing stations share a parcel with another ({rows}). A "
                "parcel has one station, so these are left out of the network.",
                name=table.name,
                rows=rows(np.setdiff1d(by_offset, kept)),
            )
        )
    moved = reproject(stations.points, table.name, table.crs, sites.table.crs, job.transforms)
    points, places = list(sites.points), sites.places.copy()
    for station in kept[offsets[kept] > SAME_PLACE_M].tolist():
        points[parcel[station]], places[parcel[station]] = moved[station], stations.places[station]
    return replace(sites, points=points, places=places), parcel[kept].tolist()


def excluded_sites(sites: Sites, field: str, within: VectorInput | None, job: Job) -> list[int]:
    excluded = np.zeros(len(sites), dtype=bool)
    if field:
        excluded |= sites.means(_flags(sites, field)) > 0
    if within:
        table = within.read(job)
        polygons = clean_polygons(table, sites.table.crs, job.transforms, job.warn, job.check)
        middle = extent_of(sites.points).center().x()
        area = dissolve(same_turn(polygons, sites.table.crs, middle))
        engine = QgsGeometry.createGeometryEngine(area.constGet())
        engine.prepareGeometry()
        inside = np.array([engine.intersects(point.constGet()) for point in sites.points])
        if not inside.any():
            job.warn(
                tr("No parcel's point lies in '{name}', so it excludes none.", name=table.name)
            )
        excluded |= inside
    if excluded.any():
        job.log(tr("{count:,} parcels are excluded from new stations.", count=excluded.sum()))
    return np.flatnonzero(excluded).tolist()


def _flags(sites: Sites, field: str) -> np.ndarray:
    table = sites.table
    flags = np.zeros(len(table))
    for row, value in enumerate(table.column(field).cells()):
        word = "" if value is None else str(value).strip().lower()
        try:
            flags[row] = word in _YES or (word not in _NO and abs(cells.to_number(word, {"."})) > 0)
        except cells.NotANumber as fault:
            raise SurveyError(
                tr(
                    "In '{layer}', column '{name}' holds '{value}' ({row}). Mark excluded parcels "
                    "with 1, true or yes, and the others with 0, false, no or nothing.",
                    layer=table.name,
                    name=field,
                    value=value,
                    row=table.describe([row]),
                )
            ) from fault
    return flags
