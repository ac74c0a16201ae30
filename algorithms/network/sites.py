"""Parcels and stations as distinct points on a plane."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsWkbTypes,
)

from ...engine.kriging.ordinary import SAME_PLACE_M, merge_coincident
from ...engine.kriging.places import Places
from ...engine.kriging.variogram import is_constant
from ...engine.messages import SurveyError, Warn, tr
from ..support.maps.globe import no_crs
from ..support.maps.reprojection import clean_polygons, reproject
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.survey.frames import is_polygons
from ..support.survey.label_columns import without_failed_visits
from ..support.tables import compat
from ..support.tables.table import Table
from .plane import as_places, plane_for

MEASURED, OLD_VALUE = "measured", "old_value"
"""The stations' columns for the next survey and for the last."""


@dataclass(frozen=True)
class Sites(Places):
    """A layer's distinct places, in an order that does not depend on its features' order."""

    table: Table
    plane: QgsCoordinateReferenceSystem
    transforms: QgsCoordinateTransformContext
    shapes: Sequence[QgsGeometry]
    """Each row's valid polygon or its point, in the layer's CRS."""
    points: Sequence[QgsGeometry]
    """Each site's point in the layer's CRS. A parcel's lies inside it."""

    @property
    def polygons(self) -> bool:
        return is_polygons(self.table)

    @cached_property
    def site_shapes(self) -> list[QgsGeometry]:
        return [self.shapes[row] for row in self.row.tolist()]

    @cached_property
    def plane_shapes(self) -> Sequence[QgsGeometry]:
        table = self.table
        return reproject(self.site_shapes, table.name, table.crs, self.plane, self.transforms)

    def table_with(self, warn: Warn, **values: np.ndarray) -> Table:
        """The layer with more columns, each given with a value for every site."""
        columns = {name: self.by_row(column) for name, column in values.items()}
        return self.table.making_room(list(columns), warn).with_columns(**columns)

    def numbers(self, field: str, warn: Warn) -> np.ndarray:
        """Each row's value, with NaN where it has none or its visit failed."""
        numbers = self.table.numbers(field, allow_missing=True)
        return without_failed_visits(self.table, numbers, warn)

    def with_values(self, field: str, warn: Warn) -> tuple[Sites, np.ndarray]:
        """The sites that have a value, and their values. A constant field is refused."""
        table = self.table
        numbers = self.numbers(field, warn)
        values, empty = self.means(numbers), np.flatnonzero(np.isnan(numbers))
        names = {"layer": table.name, "field": table.column(field).name}
        kept = ~np.isnan(values)
        if not kept.any():
            raise SurveyError(
                tr("In '{layer}', column '{field}' is empty (NULL) throughout.", **names)
            )
        if len(empty):
            warn(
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
        points = [self.points[site] for site in np.flatnonzero(kept).tolist()]
        return replace(self, points=points, **vars(self.valued(numbers))), values[kept]


def read_sites(
    layer: VectorInput, job: Job, plane: QgsCoordinateReferenceSystem | None = None
) -> Sites:
    """A layer of parcels or points, on `plane` or else on the one that suits it."""
    table = layer.read(job)
    shapes = _shapes(table, job)
    rows = np.flatnonzero([not shape.isEmpty() for shape in shapes])
    points = []
    for row in rows.tolist():
        if not row % 1000:
            job.check()
        points.append(_point_inside(shapes[row]))
    plane = plane_for(table, points, job) if plane is None else plane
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
    return Sites(places[first], rows[first], site, table, plane, job.transforms, shapes, kept)


def _shapes(table: Table, job: Job) -> Sequence[QgsGeometry]:
    if is_polygons(table):
        return clean_polygons(table, table.crs, job.transforms, job.warn, job.check)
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
