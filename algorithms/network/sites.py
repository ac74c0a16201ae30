"""Parcels and stations as distinct points, on a plane whose units are metres on the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ...engine.kriging.ordinary import SAME_PLACE_M, merge_coincident
from ...engine.kriging.variogram import is_constant
from ...engine.messages import SurveyError, tr
from ..support.maps.geometry import centres, clean_polygons, reproject
from ..support.maps.globe import no_crs
from ..support.parameters.job import Job
from ..support.survey.frames import is_polygons
from ..support.survey.label_columns import without_failed_visits
from ..support.tables import compat
from ..support.tables.table import Table

_SCALE_TOLERANCE = 0.02


def as_points(places: np.ndarray) -> list[QgsGeometry]:
    return [QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in places.tolist()]


def as_places(points: Sequence[QgsGeometry]) -> np.ndarray:
    return np.column_stack(centres(points))


def plane_for(
    job: Job, table: Table, points: Sequence[QgsGeometry]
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


@dataclass(frozen=True)
class Sites:
    """A layer's distinct places, in an order that does not depend on its features' order."""

    job: Job
    table: Table
    plane: QgsCoordinateReferenceSystem
    shapes: Sequence[QgsGeometry]
    """Each row's valid polygon or its point, in the layer's CRS."""
    points: Sequence[QgsGeometry]
    """Each site's point in the layer's CRS. A parcel's lies inside it."""
    places: np.ndarray
    """The same points on the plane."""
    row: np.ndarray
    """The row that stands for each site."""
    site: np.ndarray
    """Each row's site, or -1 where it has none."""

    def __len__(self) -> int:
        return len(self.places)

    @property
    def polygons(self) -> bool:
        return is_polygons(self.table)

    @cached_property
    def site_shapes(self) -> list[QgsGeometry]:
        return [self.shapes[row] for row in self.row.tolist()]

    @cached_property
    def plane_shapes(self) -> Sequence[QgsGeometry]:
        table = self.table
        return reproject(self.site_shapes, table.name, table.crs, self.plane, self.job.transforms)

    def means(self, values: np.ndarray) -> np.ndarray:
        """The mean of each site's rows, with NaN where all are."""
        rows = np.flatnonzero((self.site >= 0) & ~np.isnan(values))
        rows = rows[np.argsort(values[rows], kind="stable")]
        counts = np.bincount(self.site[rows], minlength=len(self))
        sums = np.bincount(self.site[rows], values[rows], len(self))
        return np.asarray(sums / np.where(counts > 0, counts, np.nan))

    def by_row(self, values: np.ndarray) -> np.ndarray:
        """Each row's value from its site's, with NaN where it has no site."""
        return np.asarray(np.append(values, np.nan)[self.site])

    def table_with(self, **values: np.ndarray) -> Table:
        """The layer with more columns, each given with a value for every site."""
        columns = {name: self.by_row(column) for name, column in values.items()}
        return self.table.making_room(list(columns), self.job.warn).with_columns(**columns)

    def only(self, kept: np.ndarray) -> Sites:
        """Without the sites that are not `kept`."""
        chosen = np.flatnonzero(kept)
        number = np.append(np.where(kept, np.cumsum(kept) - 1, -1), -1)
        return replace(
            self,
            points=[self.points[site] for site in chosen.tolist()],
            places=self.places[chosen],
            row=self.row[chosen],
            site=number[self.site],
        )

    def numbers(self, field: str) -> np.ndarray:
        """Each row's value, with NaN where it has none or its visit failed."""
        numbers = self.table.numbers(field, allow_missing=True)
        return without_failed_visits(self.table, numbers, self.job.warn)

    def with_values(self, field: str) -> tuple[Sites, np.ndarray]:
        """The sites that have a value, and their values. A constant field is refused."""
        table = self.table
        numbers = self.numbers(field)
        values, empty = self.means(numbers), np.flatnonzero(np.isnan(numbers))
        names = {"layer": table.name, "field": table.column(field).name}
        kept = ~np.isnan(values)
        if not kept.any():
            raise SurveyError(
                tr("In '{layer}', column '{field}' is empty (NULL) throughout.", **names)
            )
        if len(empty):
            self.job.warn(
                tr(
                    "In '{layer}', column '{field}' is empty (NULL) in {count:,} of {total:,} "
                    "rows ({rows}). They are left out, and not taken as zero.",
                    count=len(empty),
                    total=len(table),
                    rows=table.describe(empty.tolist()),
                    **names,
                )
            )
        if kept.sum() > 1 and is_constant(values[kept]):
            raise SurveyError(
                tr(
                    "In '{layer}', column '{field}' is constant ({value:g}), so there is nothing "
                    "to krige. Choose another field.",
                    value=values[kept][0],
                    **names,
                )
            )
        # Of coincident rows, one that has a value stands for them all.
        row = self.row.copy()
        spare = np.flatnonzero(~np.isnan(numbers) & (self.by_row(np.isnan(numbers[row])) == 1))
        row[self.site[spare]] = spare
        return replace(self, row=row).only(kept), values[kept]


def read_sites(job: Job, name: str, plane: QgsCoordinateReferenceSystem | None = None) -> Sites:
    """A layer of parcels or points, on `plane` or else on the one that suits it."""
    table = job.table(name)
    shapes = _shapes(job, table)
    rows = np.flatnonzero([not shape.isEmpty() for shape in shapes])
    points = []
    for row in rows.tolist():
        if not row % 1000:
            job.check()
        points.append(_point_inside(shapes[row]))
    plane = plane_for(job, table, points) if plane is None else plane
    places = as_places(reproject(points, table.name, table.crs, plane, job.transforms))
    first, number = merge_coincident(places)
    site = np.full(len(table), -1)
    site[rows] = number
    if len(first) < len(rows):
        shared = rows[np.bincount(number)[number] > 1]
        # Their attributes, not their order in the layer, settle which row stands for the others.
        cells = [column.cells() for column in table.without("fid").columns]
        order = np.argsort([repr([each[row] for each in cells]) for row in rows], kind="stable")
        first = order[merge_coincident(places[order])[0]]
        job.warn(
            tr(
                "In '{name}', {count:,} features are coincident, within {metres:g} m of another "
                "({rows}). Those at one place are merged, with the mean of their values.",
                name=table.name,
                count=len(shared),
                metres=SAME_PLACE_M,
                rows=table.describe(shared.tolist()),
            )
        )
    kept = [points[position] for position in first.tolist()]
    return Sites(job, table, plane, shapes, kept, places[first], rows[first], site)


def _shapes(job: Job, table: Table) -> Sequence[QgsGeometry]:
    if is_polygons(table):
        return clean_polygons(table, table.crs, job.transforms, job.warn)
    shapes = table.geometries or []
    empty = [row for row, shape in enumerate(shapes) if shape.isEmpty()]
    points = QgsWkbTypes.geometryType(table.wkb_type) == compat.POINT_GEOMETRY
    if not points or len(empty) == len(shapes):
        raise SurveyError(tr("The layer '{name}' has no points or polygons.", name=table.name))
    if not table.crs.isValid():
        raise no_crs(table.name)
    if empty:
        job.warn(
            tr(
                "In '{name}', some features have an empty geometry ({rows}).",
                name=table.name,
                rows=table.describe(empty),
            )
        )
    return shapes


def _point_inside(shape: QgsGeometry) -> QgsGeometry:
    """The centroid, as in Tang et al. (2012), unless that falls outside."""
    if shape.wkbType() == compat.POINT:
        return shape
    point = shape.centroid()
    if not shape.contains(point):
        point = shape.pointOnSurface()
    return QgsGeometry.fromPointXY(point.asPoint())
