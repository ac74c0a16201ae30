"""The gross and mapped areas of counties and their pieces: from a frame, a map, or their shapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.counties.pieces import Pieces, shared_evenly
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, stage, tr
from ...support.maps.ground import Ground
from ...support.maps.overlay import pieces_of
from ...support.maps.reprojection import clean_polygons, geometries_in
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice, frames_map, open_map
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.psu_ground import require_frames_map
from ...support.tables.table import Table


@dataclass(frozen=True)
class Psus:
    """A frame on the counties' plane."""

    table: Table
    shapes: Sequence[QgsGeometry]
    areas: Areas


@dataclass(frozen=True)
class CountyGround:
    """The counties' polygons, on the plane of the map if there is one, or else of the frame."""

    plane: Ground
    polygons: Sequence[QgsGeometry]
    frame: Psus | None
    crop_map: Ground | None
    has_mapped: bool
    gross_is_mapped: bool

    def gross(self, areas: Areas) -> np.ndarray:
        return areas.map_ha if self.gross_is_mapped else areas.area_ha

    def frame_totals(self) -> FrameTotals | None:
        if self.frame is None:
            return None
        areas = self.frame.areas
        return FrameTotals(
            self.frame.table, areas.area_ha, areas.map_ha if self.has_mapped else None
        )

    def measure(self, polygons: Sequence[QgsGeometry], progress: Progress, job: Job) -> Pieces:
        """Polygons within the frame if there is one, and on the map if there is one."""
        if self.frame is not None:
            return self._in_frame(self.frame, polygons, progress)
        owner = np.arange(len(polygons))
        if self.crop_map is None:
            area = np.maximum(self.plane.hectares(polygons), 0)
            return Pieces(owner, None, Areas(area, 0 * area))
        areas = self.crop_map.measure(polygons, progress)
        self.crop_map.finish(job.check)
        return Pieces(owner, None, areas)

    def _in_frame(self, frame: Psus, polygons: Sequence[QgsGeometry], progress: Progress) -> Pieces:
        owner, psu, shapes = cut_psus(frame, polygons, stage(progress, 0, 0.5))
        areas, cut = frame.areas.take(psu), slice(len(psu) - len(shapes), None)
        if shapes:
            measured = (
                shared_evenly(self.plane.hectares(shapes), psu[cut], frame.areas)
                if self.crop_map is None
                else self.crop_map.measure(shapes, stage(progress, 0.5, 1))
            )
            areas.area_ha[cut], areas.map_ha[cut] = measured.area_ha, measured.map_ha
        return Pieces(owner, psu, areas, shapes)


def cut_psus(
    frame: Psus, polygons: Sequence[QgsGeometry], progress: Progress
) -> tuple[np.ndarray, np.ndarray, list[QgsGeometry]]:
    """Each piece's polygon and PSU, and the shapes of the last pieces, which a border cuts."""
    return pieces_of(frame.shapes, polygons, frames.is_polygons(frame.table), progress)


def polygons_on(plane: Ground, table: Table, job: Job) -> Sequence[QgsGeometry]:
    return plane.fit(clean_polygons(table, plane.crs, job.transforms, job.warn, job.check))


def open_ground(
    counties: Table, frame: FrameTotals | None, choice: MapChoice, gross_is_mapped: bool, job: Job
) -> CountyGround:
    if frame is None:
        if len(choice.crops) > 1:
            raise SurveyError(tr("Without a frame, name only the crop to estimate in 'Crops'."))
        crop_map: Ground | None = open_map(choice, job, counties) if choice.given else None
    else:
        crop_map = frames_map(choice, frame.table, job)
        if crop_map is not None and frame.table.geometries is not None:
            require_frames_map(frame.table, crop_map, job)
    return ground_on(counties, frame, crop_map, gross_is_mapped, job)


def ground_on(
    counties: Table,
    frame: FrameTotals | None,
    crop_map: Ground | None,
    gross_is_mapped: bool,
    job: Job,
) -> CountyGround:
    """With a frame, `crop_map` must be the frame's own."""
    if frame is not None and frame.table.geometries is None:
        raise frames.no_geometry(frame.table)
    crs = (crop_map or (frame.table if frame else counties)).crs
    polygons = clean_polygons(counties, crs, job.transforms, job.warn, job.check)
    plane = Ground.under(counties.name, crs, polygons)
    has_mapped = crop_map is not None if frame is None else frame.map_ha is not None
    if gross_is_mapped and not has_mapped:
        raise SurveyError(tr("Gross areas from a map need the map, or a frame with map_ha."))
    psus = None if frame is None else _read_psus(frame, plane, job)
    return CountyGround(plane, plane.fit(polygons), psus, crop_map, has_mapped, gross_is_mapped)


def _read_psus(frame: FrameTotals, plane: Ground, job: Job) -> Psus:
    table = frame.table
    if frame.area_ha is None:
        raise SurveyError(
            tr("The frame '{name}' needs polygons, or a column area_ha.", name=table.name)
        )
    areas = Areas(frame.area_ha, 0 * frame.area_ha if frame.map_ha is None else frame.map_ha)
    shapes = (
        polygons_on(plane, table, job)
        if frames.is_polygons(table)
        else plane.fit(geometries_in(table, plane.crs, job.transforms))
    )
    return Psus(table, shapes, areas)
