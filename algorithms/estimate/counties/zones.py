"""Zones: each county's weights in them, and the zone of each sample unit."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
from osgeo import osr
from qgis.core import QgsGeometry

from ....engine.counties.pieces import Pieces
from ....engine.counties.zoning import Zoning, areas_by_zone, share_classes
from ....engine.frame.ground import Coordinates
from ....engine.messages import Progress, SurveyError, listing, stage, tr
from ...support.maps.geometry import difference, dissolve, outline_of
from ...support.maps.ground import RasterMap
from ...support.maps.overlay import locate, overlay
from ...support.maps.rasters.zones import (
    MAX_ZONES,
    NO_ZONE,
    too_many_zones,
    zone_hectares,
    zones_at,
)
from ...support.maps.reprojection import crs_wkt, reproject, same_turn
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import no_overlap, open_raster
from ...support.survey.frames import Groups
from ...support.tables.table import Table
from .ground import CountyGround, Psus, polygons_on
from .overlay import Overlay
from .settings import SAMPLE_ZONE_FIELD, WEIGHT_FIELDS, ZONE_RASTER, ZONES, Layout


def read_zoning(
    laid: Overlay, polygons: VectorInput | None, layout: Layout, progress: Progress, job: Job
) -> Zoning:
    """The zones that are given, or else classes of the frame's mapped share, or else one."""
    ways = {ZONES: polygons, ZONE_RASTER: layout.zone_raster, WEIGHT_FIELDS: layout.weight_fields}
    given = [f"'{label}'" for label, value in ways.items() if value]
    if len(given) > 1:
        raise SurveyError(tr("Give zones in one way only, not as {ways}.", ways=listing(given)))
    ground, sample = laid.ground, laid.sample.table
    if layout.weight_fields:
        return _table_zones(laid.table, layout.weight_fields, sample, layout.sample_zone_field)
    if ground and polygons:
        return _polygon_zones(laid, ground, polygons.read(job), layout.zone_field, progress, job)
    if ground and layout.zone_raster:
        return _raster_zones(laid, ground, layout.zone_raster, progress, job)
    if ground and ground.frame and ground.has_mapped and laid.pieces:
        return _share_zones(laid, ground, ground.frame, laid.pieces, layout.zone_count, job)
    job.log(tr("No zones and no frame are given, so the region is one zone."))
    return Zoning.single(len(laid.table), len(sample))


def _table_zones(units: Table, fields: Sequence[str], sample: Table, zone_field: str) -> Zoning:
    """From a column of weights for each zone, named after it or ending in its number."""
    if not zone_field:
        raise SurveyError(tr("Zone weights need '{label}' too.", label=SAMPLE_ZONE_FIELD))
    zones = Groups.of(sample.ids(zone_field))
    places = []
    for zone in map(str, zones.names):
        named = [place for place, field in enumerate(fields) if field.casefold() == zone.casefold()]
        named = named or [
            place
            for place, field in enumerate(fields)
            if re.fullmatch(rf"\D*0*{re.escape(zone)}", field)
        ]
        if len(named) != 1:
            raise SurveyError(
                tr(
                    "The sample's zone '{zone}' must match one of the weight fields ({fields}): by "
                    "name, or as W1 matches 1.",
                    zone=zone,
                    fields=listing(fields),
                )
            )
        places += named
    areas = np.column_stack([units.numbers(field) for field in fields])
    if (areas < 0).any():
        raise SurveyError(tr("In '{name}', some zone weights are negative.", name=units.name))
    return Zoning.of_weights(fields, areas, np.array(places)[zones.index])


def _polygon_zones(
    laid: Overlay, ground: CountyGround, table: Table, field: str, progress: Progress, job: Job
) -> Zoning:
    counties, points = laid.polygons, laid.required_points()
    polygons = polygons_on(ground.plane, table, job)
    zones = Groups.of(table.ids(field) if field else np.arange(1, len(table) + 1))
    if len(zones.names) > MAX_ZONES:
        raise too_many_zones(table.name)
    county, zone, shapes = [], [], []
    for number, rows, piece in overlay(counties, polygons, stage(progress, 0, 0.7)):
        county += rows.tolist()
        zone += [zones.index[number]] * len(rows)
        shapes += [counties[row] for row in rows.tolist()] if piece is None else [piece]
    if not shapes:
        raise no_overlap(table.name, laid.table.name)
    if _count_overlaps_once(counties, np.array(county), shapes):
        job.warn(
            tr(
                "Polygons of '{name}' overlap. That ground counts for the first of them.",
                name=table.name,
            )
        )
    pieces = ground.measure(shapes, stage(progress, 0.7, 0.9), job)
    cells = np.array([county, zone])[:, pieces.owner]
    shape = len(counties), len(zones.names)
    areas = areas_by_zone(cells[0], cells[1], ground.gross(pieces.areas), shape)
    found = locate(points, polygons, stage(progress, 0.9, 1))[0]
    unit_zone = np.where(found < 0, -1, zones.index[found])
    return Zoning.of_areas(zones.names, areas, ground.gross(laid.measured), unit_zone)


def _count_overlaps_once(
    counties: Sequence[QgsGeometry], county: np.ndarray, shapes: list[QgsGeometry]
) -> bool:
    """Trim the pieces of each county that they more than cover. Says whether there was any."""
    covered = np.bincount(county, [shape.area() for shape in shapes], len(counties))
    overfull = np.flatnonzero(covered > np.array([shape.area() for shape in counties]) * (1 + 1e-4))
    for number in overfull:
        taken = dissolve([])
        for row in np.flatnonzero(county == number):
            shapes[row], taken = difference(shapes[row], taken), dissolve([taken, shapes[row]])
    return bool(len(overfull))


def _raster_zones(
    laid: Overlay, ground: CountyGround, layer: RasterInput, progress: Progress, job: Job
) -> Zoning:
    counties, points = laid.polygons, laid.required_points()
    raster, crs = open_raster(layer, job), layer.crs
    systems = [osr.SpatialReference(crs_wkt(system)) for system in (ground.plane.crs, crs)]
    for system in systems:
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    transform = osr.CoordinateTransformation(*systems)

    def to_zones(x: np.ndarray, y: np.ndarray) -> Coordinates:
        moved = np.array(
            transform.TransformPoints(np.column_stack([x.ravel(), y.ravel()]).tolist())
        )
        return moved[:, 0].reshape(x.shape), moved[:, 1].reshape(x.shape)

    crop_map = ground.crop_map
    if isinstance(crop_map, RasterMap):
        weights = (crop_map.crop, int(ground.gross_is_mapped), to_zones)
        outline = outline_of(crop_map.fit(counties), crop_map.affine)
        found = zone_hectares(raster, outline, len(counties), stage(progress, 0, 0.7), weights)
        totals = ground.gross(crop_map.measure(counties, stage(progress, 0.7, 1)))
    else:
        if ground.gross_is_mapped:
            job.warn(
                tr(
                    "Without a raster map, the zones are weighted by all their ground, not by "
                    "gross area."
                )
            )
        moved = reproject(counties, laid.table.name, ground.plane.crs, crs, job.transforms)
        outline = outline_of(same_turn(moved, crs, raster.middle), raster.affine)
        found = zone_hectares(raster, outline, len(counties), progress)
        totals = raster.scale.polygon_ha(outline, len(counties))
    if not found:
        raise no_overlap(laid.table.name, raster.name)
    x, y = to_zones(*points.T)
    at_units = [
        zones_at(raster, x[row : row + 1], y[row : row + 1]).item() for row in range(len(x))
    ]
    codes = sorted({*found, *at_units} - {NO_ZONE})
    areas = np.column_stack([np.maximum(found.get(code, 0 * totals), 0) for code in codes])
    unit_zone = np.array([-1 if code == NO_ZONE else codes.index(code) for code in at_units])
    return Zoning.of_areas(codes, areas, totals, unit_zone)


def _share_zones(
    laid: Overlay, ground: CountyGround, frame: Psus, pieces: Pieces, count: int, job: Job
) -> Zoning:
    """Classes of the PSUs' mapped share. A unit is in the class of its PSU."""
    names, zone = share_classes(frame.areas.share, count)
    sample, shape = laid.sample.table, (len(laid.table), len(names))
    areas = areas_by_zone(pieces.owner, zone[pieces.psu], ground.gross(pieces.areas), shape)
    psu = frames.rows_in_frame(sample, frame.table)
    if psu is None and laid.points is not None:
        psu = locate(laid.points, frame.shapes, job.check)[0]
    if psu is None:
        raise SurveyError(
            tr(
                "The sample '{name}' needs geometries or psu_id to be placed in the frame.",
                name=sample.name,
            )
        )
    return Zoning.of_areas(names, areas, areas.sum(axis=1), np.where(psu < 0, -1, zone[psu]))
