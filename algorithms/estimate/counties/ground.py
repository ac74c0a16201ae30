"""The gross and mapped areas of counties and their pieces: from a frame, a map, or their shapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, stage, tr
from ...support.maps.geometry import clean_polygons, geometries_in
from ...support.maps.ground import Ground
from ...support.maps.overlay import inner_points, locate, overlay
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import has_map, open_map
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.psu_ground import frames_map, require_agreement
from ...support.tables.table import Table

_CHECKED_PSUS = 20


@dataclass(frozen=True)
class Pieces:
    """Parts of some polygons, each with its areas."""

    owner: np.ndarray
    psu: np.ndarray | None
    """The frame's row that each piece lies in, where there is a frame."""
    areas: Areas

    def totals(self, count: int) -> Areas:
        """The areas of each of the `count` polygons."""
        area, mapped = (
            np.bincount(self.owner, values, count).astype(float)
            for values in (self.areas.area_ha, self.areas.map_ha)
        )
        return Areas(area, mapped)


class CountyGround:
    """Measures polygons within the frame if there is one, and on the map if there is one."""

    def __init__(
        self, job: Job, units: Table, frame: FrameTotals | None, gross_is_mapped: bool
    ) -> None:
        self._job, self.frame, self.gross_is_mapped = job, frame, gross_is_mapped
        self.crop_map: Ground | None = None
        if frame is not None and frame.table.geometries is None:
            raise frames.no_geometry(frame.table)
        if frame is not None:
            self.crop_map = frames_map(job, frame.table)
        elif has_map(job):
            self.crop_map = open_map(job, units)
        self.crs: QgsCoordinateReferenceSystem = (
            self.crop_map or (frame.table if frame else units)
        ).crs
        polygons = clean_polygons(units, self.crs, job.transforms, job.warn)
        self.plane = Ground.under(units.name, self.crs, polygons)
        self.polygons = self.plane.fit(polygons)
        self.has_mapped = self.crop_map is not None if frame is None else frame.map_ha is not None
        if gross_is_mapped and not self.has_mapped:
            raise SurveyError(tr("Gross areas from a map need the map, or a frame with map_ha."))
        if frame is not None:
            self._read_psus(frame)

    def _read_psus(self, frame: FrameTotals) -> None:
        job, table = self._job, frame.table
        if frame.area_ha is None:
            raise SurveyError(
                tr("The frame '{name}' needs polygons, or a column area_ha.", name=table.name)
            )
        self.psu_areas = Areas(
            frame.area_ha, 0 * frame.area_ha if frame.map_ha is None else frame.map_ha
        )
        self.psus = self.plane.fit(
            clean_polygons(table, self.crs, job.transforms, job.warn)
            if frames.is_polygons(table)
            else geometries_in(table, self.crs, job.transforms)
        )
        if self.crop_map is not None:
            rows = np.argsort(-self.psu_areas.map_ha, kind="stable")[:_CHECKED_PSUS]
            counted = self.crop_map.measure([self.psus[row] for row in rows], job.check)
            require_agreement(table.take(rows), self.crop_map, counted)

    def gross(self, areas: Areas) -> np.ndarray:
        return areas.map_ha if self.gross_is_mapped else areas.area_ha

    def shares_out(self, pieces: Pieces) -> bool:
        """Whether some pieces' mapped areas are only a part of their PSUs', for want of the map."""
        if pieces.psu is None or self.crop_map is not None:
            return False
        whole = self.psu_areas.take(pieces.psu)
        return bool(((pieces.areas.area_ha < 0.999 * whole.area_ha) & (whole.map_ha > 0)).any())

    def measure(self, polygons: Sequence[QgsGeometry], progress: Progress) -> Pieces:
        if self.frame is not None:
            return self._in_frame(self.frame.table, polygons, progress)
        owner = np.arange(len(polygons))
        if self.crop_map is None:
            area = np.maximum(self.plane.hectares(polygons), 0)
            return Pieces(owner, None, Areas(area, 0 * area))
        areas = self.crop_map.measure(polygons, progress)
        self.crop_map.finish(self._job.check)
        return Pieces(owner, None, areas)

    def _in_frame(
        self, frame: Table, polygons: Sequence[QgsGeometry], progress: Progress
    ) -> Pieces:
        if not frames.is_polygons(frame):
            owner = locate(inner_points(self.psus), polygons, progress)[0]
            psu = np.flatnonzero(owner >= 0)
            return Pieces(owner[psu], psu, self.psu_areas.take(psu))
        found = sorted(
            overlay(self.psus, polygons, stage(progress, 0, 0.5)),
            key=lambda part: part[2] is not None,
        )
        none = [np.zeros(0, dtype=int)]
        owner = np.concatenate(none + [np.full(len(rows), number) for number, rows, _ in found])
        psu = np.concatenate(none + [rows for _, rows, _ in found])
        areas = self.psu_areas.take(psu)
        shapes = [piece for _, _, piece in found if piece is not None]
        cut = slice(len(psu) - len(shapes), None)
        if shapes:
            measured = (
                self._shared_out(shapes, psu[cut])
                if self.crop_map is None
                else self.crop_map.measure(shapes, stage(progress, 0.5, 1))
            )
            areas.area_ha[cut], areas.map_ha[cut] = measured.area_ha, measured.map_ha
        return Pieces(owner, psu, areas)

    def _shared_out(self, shapes: Sequence[QgsGeometry], psu: np.ndarray) -> Areas:
        """Without the map, a PSU's pieces share its crop evenly and are spared its nodata."""
        ground, whole = self.plane.hectares(shapes), self.psu_areas.take(psu)
        area = ground * np.minimum(
            1, whole.area_ha / np.maximum(np.bincount(psu, ground)[psu], 1e-12)
        )
        return Areas(area, area * whole.share)
