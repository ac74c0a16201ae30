"""The stations' Thiessen polygons, drawn on the plane and clipped to the area."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsSpatialIndex

from ....engine.kriging.ordinary import nearest
from ....engine.kriging.variogram import diagonal
from ....engine.messages import SurveyError, tr
from ...support.maps.geometry import dissolve, extent_of, intersection, polygonal
from ...support.maps.reprojection import clean_polygons, reproject
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ..plane import as_places
from ..sites import Sites

_LEAST_COVER = 0.25
"""Of their hull. Cells clipped to parcels that cover less would be specks on a map."""


def read_area(boundary: VectorInput | None, sites: Sites, job: Job) -> Sequence[QgsGeometry]:
    """Polygons on the plane: the boundary's, the parcels', or the hull of what is scattered."""
    if boundary:
        table = boundary.read(job)
        polygons = clean_polygons(table, sites.plane, job.transforms, job.warn, job.check)
        area = dissolve(polygons)
        if not area.intersects(_multipoint(sites.places)):
            raise SurveyError(
                tr(
                    "The boundary '{name}' does not overlap '{parcels}'. Check their CRSs.",
                    name=table.name,
                    parcels=sites.table.name,
                )
            )
        return [area]
    if sites.polygons:
        shapes = sites.plane_shapes
        hull = QgsGeometry.collectGeometry(list(shapes)).convexHull()
        scattered = sum(shape.area() for shape in shapes) < _LEAST_COVER * hull.area()
        return [polygonal(hull)] if scattered else shapes
    # A margin of about half the points' spacing keeps the outer ones inside, and gives a row of
    # points an area.
    hull, across = _multipoint(sites.places).convexHull(), diagonal(sites.places)
    spacing = max(np.sqrt(max(hull.area(), 0) / len(sites)), across / len(sites))
    return [polygonal(hull.buffer(spacing / 2, 2))]


def thiessen_polygons(
    sites: Sites, stations: Sequence[int], area: Sequence[QgsGeometry], job: Job
) -> list[QgsGeometry]:
    """A multipolygon for each station, in the layer's CRS."""
    index, box = QgsSpatialIndex(), extent_of(area)
    for number, part in enumerate(area):
        index.addFeature(number, part.boundingBox())
    places = sites.places[list(stations)]
    diagram = _multipoint(places).voronoiDiagram(QgsGeometry.fromRect(box.buffered(1)))
    cells = [polygonal(cell.convexHull()) for cell in diagram.asGeometryCollection()]
    owners = nearest(places, as_places([cell.centroid() for cell in cells]))[0].tolist()
    if sorted(owners) != list(range(len(places))):
        raise SurveyError(
            tr("QGIS could not build the Thiessen polygons. Run again without that output.")
        )
    clipped = []
    for position in np.argsort(owners).tolist():
        job.check()
        cell = cells[position]
        engine = QgsGeometry.createGeometryEngine(cell.constGet())
        engine.prepareGeometry()
        near = [area[number] for number in sorted(index.intersects(cell.boundingBox()))]
        touching = [part for part in near if engine.intersects(part.constGet())]
        clipped.append(intersection(dissolve(touching), cell))
    table = sites.table
    moved = reproject(clipped, table.name, sites.plane, table.crs, job.transforms)
    return [cell if cell.isGeosValid() else polygonal(cell.makeValid()) for cell in moved]


def _multipoint(places: np.ndarray) -> QgsGeometry:
    return QgsGeometry.fromMultiPointXY([QgsPointXY(x, y) for x, y in places.tolist()])
