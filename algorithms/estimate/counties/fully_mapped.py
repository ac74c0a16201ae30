"""Areas that are mapped in full, such as city fringes: no sample, and no sampling error."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.labels.values import Unit, labels_in_hectares
from ....engine.messages import SurveyError, tr
from ...support.maps.geometry import dissolve
from ...support.maps.overlay import overlay
from ...support.parameters.job import Job
from ...support.tables.table import Table
from .ground import CountyGround, polygons_on


@dataclass(frozen=True)
class FullyMapped:
    """Their polygons, shared out among the counties by area."""

    table: Table
    region: QgsGeometry
    area_ha: np.ndarray
    county: np.ndarray
    row: np.ndarray
    part: np.ndarray
    """For each piece, the share that `county` holds of the polygon in `row`."""

    def hectares(self, field: str, counties: int) -> np.ndarray:
        """Each county's part of the hectares in a field."""
        values = self.table.numbers(field)
        try:
            values = labels_in_hectares(
                values, Unit.HECTARE, range(1, len(values) + 1), self.area_ha
            )
        except SurveyError as error:
            raise SurveyError(f"'{self.table.name}', '{field}': {error}") from error
        return np.bincount(self.county, values[self.row] * self.part, counties).astype(float)


def share_out(table: Table, ground: CountyGround, job: Job) -> FullyMapped:
    polygons = polygons_on(ground.plane, table, job)
    region = dissolve(polygons)
    if sum(polygon.area() for polygon in polygons) > region.area() * (1 + 1e-4):
        raise SurveyError(
            tr("Polygons of '{name}' overlap, so their land would count twice.", name=table.name)
        )
    parts = [
        (county, row, 1.0 if piece is None else piece.area() / polygons[row].area())
        for county, rows, piece in overlay(polygons, ground.polygons, job.check)
        for row in rows.tolist()
    ]
    county, row, part = np.reshape(parts, (-1, 3)).T
    county, row = county.astype(int), row.astype(int)
    if split := np.unique(row[(part > 0.01) & (part < 0.99)]).tolist():
        job.warn(
            tr(
                "Some polygons of '{name}' cross a county's border ({rows}). Their cultivated "
                "land is shared out by area; split them to be exact.",
                name=table.name,
                rows=table.describe(split),
            )
        )
    return FullyMapped(table, region, ground.plane.hectares(polygons), county, row, part)
