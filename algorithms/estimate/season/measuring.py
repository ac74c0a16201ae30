"""Measuring this season's map on a frame, its sample and its counties, all by one rule."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.counties.pieces import Pieces
from ....engine.estimation.season import SeasonAreas, Sighting
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, Warn, listing, stage, tr
from ...support.maps.ground import Ground
from ...support.maps.overlay import inner_points, locate
from ...support.maps.reprojection import clean_polygons, geometries_in
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import no_overlap
from ...support.survey.crops import Crop
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.psu_ground import cut_to_data, shapes_in_frame
from ...support.survey.sample_design import Sample
from .choice import SEASON_MAP
from .opening import SeasonMap

_WHOLE = 0.999
"""A PSU whose `area_ha` is less of its polygon than this has nodata in the planning map."""


@dataclass(frozen=True)
class Season:
    """What the map shows in each PSU and each sample unit, with a row for each crop."""

    map: SeasonMap
    crs: QgsCoordinateReferenceSystem
    planning: Ground | None
    psus: Sighting
    units: Sighting
    unit_psu: np.ndarray
    """The frame's row for each unit."""
    undivided: np.ndarray
    """The PSUs whose ground cannot be told from their nodata. Their parts take their shares."""

    def of_crop(self, crop: Crop, sample: Sample, frame: FrameTotals) -> CropSeason | None:
        """None for a crop that the map does not show. Both layers' `map_ha` are that crop's."""
        if crop not in self.map.crops:
            return None
        row = self.map.crops.index(crop)
        planned = sample.map_ha is not None and frame.map_ha is not None
        whole, drawn = (
            Areas(area_ha, np.asarray(map_ha) if planned else 0 * area_ha)
            for area_ha, map_ha in (
                (np.asarray(frame.area_ha), frame.map_ha),
                (np.asarray(sample.area_ha), sample.map_ha),
            )
        )
        psus = SeasonAreas.of_psus(whole, self.psus.of_crop(row))
        units = psus.parts(self.unit_psu, drawn, self.units.of_crop(row))
        return CropSeason(self.map.ground.name, row, psus, units)

    def in_pieces(self, pieces: Pieces, psu: np.ndarray, progress: Progress, job: Job) -> Sighting:
        """The pieces into which counties cut the PSUs, with their shapes in `crs`."""
        first = len(psu) - len(pieces.cut)
        cut = first + np.flatnonzero(~self.undivided[psu[first:]])
        shapes = [pieces.cut[row - first] for row in cut.tolist()]
        if self.planning:
            shapes = cut_to_data(shapes, pieces.areas.area_ha[cut], self.planning, job.check)
        return self.psus.take(psu).with_rows(cut, self.map.sight(shapes, self.crs, progress, job))


@dataclass(frozen=True)
class CropSeason:
    map_name: str
    row: int
    """The crop's row in the map's sightings."""
    psus: SeasonAreas
    units: SeasonAreas


def require_frame(frame: FrameTotals | None, sample: Sample) -> FrameTotals:
    if frame is None or not frames.is_polygons(frame.table):
        raise SurveyError(
            tr(
                "'{label}' has to be measured on the whole frame. Give the frame that '{sample}' "
                "was drawn from, with its polygons.",
                label=SEASON_MAP,
                sample=sample.table.name,
            )
        )
    if sample.area_ha is None:
        raise SurveyError(
            tr(
                "'{label}' needs each unit's ground, in a column area_ha of '{sample}'.",
                label=SEASON_MAP,
                sample=sample.table.name,
            )
        )
    return frame


def measure_season(
    season_map: SeasonMap,
    sample: Sample,
    frame: FrameTotals,
    planning: Ground | None,
    progress: Progress,
    job: Job,
) -> Season:
    """Ground that the `planning` map had no data for is not in the frame, and is not measured."""
    table, area_ha = frame.table, np.asarray(frame.area_ha)
    crs = (planning or table).crs
    cleaned = clean_polygons(table, crs, job.transforms, job.warn, job.check)
    plane = planning or Ground.under(table.name, crs, cleaned)
    polygons = plane.fit(cleaned)
    shapes = polygons
    undivided = np.zeros(len(table), dtype=bool)
    if planning:
        shapes = cut_to_data(polygons, area_ha, planning, stage(progress, 0, 0.2))
    else:
        undivided = area_ha < _WHOLE * plane.hectares(polygons)
    psus = season_map.sight(shapes, crs, stage(progress, 0.2, 0.9), job)
    _account_for_gaps(
        season_map.ground.name, table.name, np.average(psus.gap, weights=area_ha), job
    )
    season_map.finish(job)
    _check_crops_seen(season_map, psus, table.name, job.warn)

    unit_psu, unit_ha = _rows_in_frame(sample, frame, polygons, plane, job), sample.area_ha
    unit_ha = np.asarray(unit_ha)
    whole = np.isclose(unit_ha, area_ha[unit_psu], rtol=1e-3)
    if (undivided[unit_psu] & ~whole).any():
        _warn_of_undivided(table.name, area_ha[undivided].sum() / area_ha.sum(), job)
    parts = np.flatnonzero(~whole & ~undivided[unit_psu] & (unit_ha > 0))
    units = psus.take(unit_psu)
    if len(parts):
        shapes = _unit_shapes(sample, frame, polygons, parts, plane, planning, job)
        units = units.with_rows(parts, season_map.sight(shapes, crs, stage(progress, 0.9, 1), job))
    return Season(season_map, crs, planning, psus, units, unit_psu, undivided)


def _account_for_gaps(name: str, frame: str, share: float, job: Job) -> None:
    if share > 1 - 1e-6:
        raise no_overlap(frame, name)
    if share > 0.001:
        job.warn(
            tr(
                "The map '{name}' has no data for {share:.1%} of the frame. That ground is still "
                "in the estimates, which rest there on the sample and the planning map.",
                name=name,
                share=share,
            )
        )


def _check_crops_seen(season_map: SeasonMap, psus: Sighting, frame: str, warn: Warn) -> None:
    name = season_map.ground.name
    unseen = [crop.title for crop, row in zip(season_map.crops, psus.crop) if not row.any()]
    if len(unseen) == len(season_map.crops):
        raise SurveyError(
            tr(
                "The map '{name}' shows none of the crops inside the frame '{frame}'. Check its "
                "codes, and both layers' CRSs.",
                name=name,
                frame=frame,
            )
        )
    if unseen:
        warn(
            tr(
                "The map '{name}' shows none of {crops} inside the frame.",
                name=name,
                crops=listing(unseen),
            )
        )


def _warn_of_undivided(frame: str, share: float, job: Job) -> None:
    (job.warn if share > 0.1 else job.log)(
        tr(
            "The map that '{name}' was built from is not at hand, and had nodata in PSUs that hold "
            "{share:.1%} of the frame. There, this season's map is taken for whole PSUs, and helps "
            "less. Put the planning map back where it was for narrower intervals.",
            name=frame,
            share=share,
        )
    )


def _rows_in_frame(
    sample: Sample, frame: FrameTotals, polygons: Sequence[QgsGeometry], plane: Ground, job: Job
) -> np.ndarray:
    rows = frames.rows_in_frame(sample.table, frame.table)
    if rows is None:
        frames.places(sample.table)
        points = inner_points(plane.fit(geometries_in(sample.table, plane.crs, job.transforms)))
        rows = locate(points, polygons, job.check)[0]
    if (rows < 0).any():
        raise SurveyError(
            tr(
                "Some units of '{sample}' lie outside the frame '{frame}' ({rows}).",
                sample=sample.table.name,
                frame=frame.table.name,
                rows=sample.table.describe(np.flatnonzero(rows < 0).tolist()),
            )
        )
    return rows


def _unit_shapes(
    sample: Sample,
    frame: FrameTotals,
    polygons: Sequence[QgsGeometry],
    rows: np.ndarray,
    plane: Ground,
    planning: Ground | None,
    job: Job,
) -> list[QgsGeometry]:
    """The ground of some units: as the frame's grid has it, or else as the sample's layer has."""
    table, area_ha = sample.table, np.asarray(sample.area_ha)[rows]
    found = shapes_in_frame(sample, frame.table, polygons, planning, job)
    if found is None and not frames.is_polygons(table):
        raise SurveyError(
            tr(
                "'{label}' has to be measured on the units of '{sample}', which have no polygons. "
                "Join the labels to the drawn sample with 'Import labels'.",
                label=SEASON_MAP,
                sample=table.name,
            )
        )
    every = found or plane.fit(
        clean_polygons(table, plane.crs, job.transforms, job.warn, job.check)
    )
    shapes = [every[row] for row in rows.tolist()]
    # A spreadsheet may have rounded the areas, and a PSU may hold a speck of nodata.
    wrong = np.abs(plane.hectares(shapes) - area_ha) > 0.1 * area_ha.max() + 0.5
    if found is None and wrong.any():
        raise SurveyError(
            tr(
                "In '{sample}', some polygons do not have the area in area_ha ({rows}), so "
                "'{label}' cannot be measured on them. Restore them as they were drawn.",
                sample=table.name,
                rows=table.describe(rows[wrong].tolist()),
                label=SEASON_MAP,
            )
        )
    return shapes
