"""Areas that are mapped in full, such as city fringes: no sample, and no sampling error."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ....engine.labels.values import Unit, labels_in_hectares
from ....engine.messages import SurveyError, tr
from ...support.maps.geometry import clean_polygons, dissolve
from ...support.maps.overlay import overlay
from ...support.parameters.job import Job
from .ground import CountyGround


class FullyMapped:
    def __init__(self, job: Job) -> None:
        self._job, self._table = job, job.table("MAPPED")

    def region(self, ground: CountyGround) -> QgsGeometry:
        """Their ground. Also shares each of them out among the counties, by area."""
        job, name = self._job, self._table.name
        polygons = ground.plane.fit(
            clean_polygons(self._table, ground.crs, job.transforms, job.warn)
        )
        region = dissolve(polygons)
        if sum(polygon.area() for polygon in polygons) > region.area() * (1 + 1e-4):
            raise SurveyError(
                tr("Polygons of '{name}' overlap, so their land would count twice.", name=name)
            )
        self._area_ha = ground.plane.hectares(polygons)
        self._counties = len(ground.polygons)
        parts = [
            (county, row, 1.0 if piece is None else piece.area() / polygons[row].area())
            for county, rows, piece in overlay(polygons, ground.polygons, job.check)
            for row in rows.tolist()
        ]
        county, row, self._part = np.reshape(parts, (-1, 3)).T
        self._county, self._row = county.astype(int), row.astype(int)
        split = np.unique(self._row[(self._part > 0.01) & (self._part < 0.99)])
        if len(split):
            job.warn(
                tr(
                    "Some polygons of '{name}' cross a county's border ({rows}). Their cultivated "
                    "land is shared out by area; split them to be exact.",
                    name=name,
                    rows=self._table.describe(split.tolist()),
                )
            )
        return region

    def hectares(self, parameter: str) -> np.ndarray:
        """Each county's cultivated hectares in them, from the field that a parameter names."""
        job = self._job
        if not job.given(parameter):
            raise SurveyError(
                tr("Fully mapped areas need '{label}' too.", label=job.label(parameter))
            )
        values = self._table.numbers(job.text(parameter))
        try:
            values = labels_in_hectares(
                values, Unit.HECTARE, range(1, len(values) + 1), self._area_ha
            )
        except SurveyError as error:
            raise SurveyError(f"'{self._table.name}', '{job.text(parameter)}': {error}") from error
        return np.bincount(self._county, values[self._row] * self._part, self._counties).astype(
            float
        )
