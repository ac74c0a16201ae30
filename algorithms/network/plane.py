"""The plane on which distances are measured, whose units are metres on the ground."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

from ...engine.messages import SurveyError, tr
from ..support.maps.geometry import centres
from ..support.maps.reprojection import reproject
from ..support.parameters.job import Job
from ..support.tables.table import Table

_SCALE_TOLERANCE = 0.02


def as_points(places: np.ndarray) -> list[QgsGeometry]:
    return [QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in places.tolist()]


def as_places(points: Sequence[QgsGeometry]) -> np.ndarray:
    return np.column_stack(centres(points))


def plane_for(
    table: Table, points: Sequence[QgsGeometry], job: Job
) -> QgsCoordinateReferenceSystem:
    """The layer's own CRS if its metres are true to 2%, or else its UTM zone if those are.

    Failing both, an equidistant projection centred on the layer.
    """

    def moved(places: np.ndarray, crs: QgsCoordinateReferenceSystem) -> np.ndarray:
        return as_places(reproject(as_points(places), table.name, table.crs, crs, job.transforms))

    places = as_places(points)
    ends = places[[*places.argmin(axis=0), *places.argmax(axis=0)]]
    # A middle value, not the mean of two, which across the 180th meridian is half a world away.
    probes = np.vstack([np.sort(places, axis=0)[len(places) // 2], ends])
    degrees = moved(probes, QgsCoordinateReferenceSystem("EPSG:4326"))
    if (np.abs(degrees) > (360, 90)).any():
        raise SurveyError(
            tr("The coordinates of '{name}' lie outside its CRS. Check the CRS.", name=table.name)
        )
    local = QgsCoordinateReferenceSystem.fromProj(
        "+proj=aeqd +lon_0={:.2f} +lat_0={:.2f} +datum=WGS84 +units=m +no_defs".format(*degrees[0])
    )
    start = moved(probes, local)

    def is_true(crs: QgsCoordinateReferenceSystem) -> bool:
        steps = start + np.array([[(0, 0)], [(10, 0)], [(0, 10)]])
        here, east, north = (
            as_places(reproject(as_points(step), table.name, local, crs, job.transforms))
            for step in steps
        )
        scales = np.linalg.svd(np.stack([east - here, north - here], -1) / 10, compute_uv=False)
        return bool(np.abs(scales - 1).max() <= _SCALE_TOLERANCE)

    if not table.crs.isGeographic() and is_true(table.crs):
        return table.crs
    longitude, latitude = degrees[0]
    zone = (32601 if latitude >= 0 else 32701) + int((longitude + 180) % 360 // 6)
    utm = QgsCoordinateReferenceSystem(f"EPSG:{zone}")
    # Far from its zone, UTM has no coordinates at all.
    if np.abs(start).max() < 2e6 and is_true(utm):
        job.log(tr("Distances are measured in {crs}.", crs=utm.description()))
        return utm
    job.log(tr("Distances are measured on an equidistant projection centred on the layer."))
    return local
