"""Zones: each county's weights in them, and the zone of each sample unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import osr
from qgis.core import QgsGeometry

from ....engine.frame.ground import Coordinates
from ....engine.messages import Progress, SurveyError, listing, stage, tr
from ....engine.sampling.strata import cumulative_sqrt_frequency
from ...support.maps.geometry import (
    clean_polygons,
    crs_wkt,
    difference,
    dissolve,
    outline_of,
    reproject,
    same_turn,
)
from ...support.maps.ground import RasterMap
from ...support.maps.overlay import locate, overlay
from ...support.maps.rasters.zones import (
    MAX_ZONES,
    NO_ZONE,
    too_many_zones,
    zone_hectares,
    zones_at,
)
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import no_overlap, open_raster
from ...support.survey.frames import Groups
from ...support.tables.table import Table
from .ground import CountyGround, Pieces
from .places import Places

_NOISE = 1e-6


@dataclass(frozen=True)
class Zoning:
    names: list[str]
    weights: np.ndarray
    """With shape (counties, zones). A county's weights add up to 1."""
    unit_zone: np.ndarray
    outside: int | None = None
    """The place among the zones of the ground that lies in none."""

    @classmethod
    def completed(
        cls, names: Sequence[object], areas: np.ndarray, totals: np.ndarray, unit_zone: np.ndarray
    ) -> Zoning:
        """From the counties' areas in the zones. What is left over becomes a zone of its own."""
        weights = areas / np.maximum(np.maximum(totals, areas.sum(axis=1)), 1e-300)[:, None]
        left = np.where(totals > 0, 1 - weights.sum(axis=1), 1.0)
        left[left < _NOISE] = 0
        if not left[totals > 0].any() and (unit_zone >= 0).all():
            return cls([str(name) for name in names], weights, unit_zone)
        return cls(
            [*map(str, names), "(no zone)"],
            np.column_stack([weights, left]),
            np.where(unit_zone < 0, len(names), unit_zone),
            len(names),
        )


def read_zoning(
    job: Job,
    units: Table,
    sample: Table,
    places: Places,
    ground: CountyGround | None,
    polygons: Sequence[QgsGeometry],
    pieces: Pieces | None,
    progress: Progress,
) -> Zoning:
    """The zones that a run gives, or else classes of the frame's mapped share, or else one."""
    given = [name for name in ("ZONES", "ZONE_RASTER", "WEIGHT_FIELDS") if job.given(name)]
    if len(given) > 1:
        raise SurveyError(
            tr(
                "Give zones in one way only, not as {ways}.",
                ways=listing(f"'{job.label(name)}'" for name in given),
            )
        )
    if given == ["WEIGHT_FIELDS"]:
        return table_zones(job, units, sample)
    if ground is not None and pieces is not None:
        if given == ["ZONES"]:
            gross = ground.gross(pieces.totals(len(units)))
            return polygon_zones(job, ground, polygons, gross, places.required(), progress)
        if given == ["ZONE_RASTER"]:
            return raster_zones(job, ground, polygons, places.required(), progress)
        if ground.frame is not None and ground.has_mapped:
            frame = ground.frame.table
            return share_zones(job, ground, frame, pieces, len(units), sample, places.points)
    return one_zone(job, len(units), len(sample))


def one_zone(job: Job, counties: int, units: int) -> Zoning:
    job.log(tr("No zones and no frame are given, so the region is one zone."))
    return Zoning(["Region"], np.ones((counties, 1)), np.zeros(units, dtype=int))


def table_zones(job: Job, units: Table, sample: Table) -> Zoning:
    """From a column of weights for each zone, named after it or ending in its number."""
    if not job.given("SAMPLE_ZONE_FIELD"):
        raise SurveyError(
            tr("Zone weights need '{label}' too.", label=job.label("SAMPLE_ZONE_FIELD"))
        )
    fields = job.fields("WEIGHT_FIELDS")
    zones = Groups.of(sample.ids(job.text("SAMPLE_ZONE_FIELD")))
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
    sums = areas.sum(axis=1)
    # Shares may leave part of a county in no zone; areas cannot say so.
    totals = (
        np.where(np.abs(sums - 1) < 0.005, sums, 1.0)
        if sums.max() < 1.005
        else np.maximum(sums, 1e-300)
    )
    return Zoning.completed(fields, areas, totals, np.array(places)[zones.index])


def polygon_zones(
    job: Job,
    ground: CountyGround,
    counties: Sequence[QgsGeometry],
    gross: np.ndarray,
    points: np.ndarray,
    progress: Progress,
) -> Zoning:
    table = job.table("ZONES")
    polygons = ground.plane.fit(clean_polygons(table, ground.crs, job.transforms, job.warn))
    zones = Groups.of(
        table.ids(job.text("ZONE_FIELD"))
        if job.given("ZONE_FIELD")
        else np.arange(1, len(table) + 1)
    )
    if len(zones.names) > MAX_ZONES:
        raise too_many_zones(table.name)
    county, zone, shapes = [], [], []
    for number, rows, piece in overlay(counties, polygons, stage(progress, 0, 0.7)):
        county += rows.tolist()
        zone += [zones.index[number]] * len(rows)
        shapes += [counties[row] for row in rows.tolist()] if piece is None else [piece]
    if not shapes:
        raise no_overlap(table.name, job.layers["UNITS"].name)
    if _count_overlaps_once(counties, np.array(county), shapes):
        job.warn(
            tr(
                "Polygons of '{name}' overlap. That ground counts for the first of them.",
                name=table.name,
            )
        )
    pieces = ground.measure(shapes, stage(progress, 0.7, 0.9))
    areas = np.zeros((len(counties), len(zones.names)))
    np.add.at(
        areas,
        (np.array(county)[pieces.owner], np.array(zone)[pieces.owner]),
        ground.gross(pieces.areas),
    )
    found = locate(points, polygons, stage(progress, 0.9, 1))[0]
    return Zoning.completed(zones.names, areas, gross, np.where(found < 0, -1, zones.index[found]))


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


def raster_zones(
    job: Job,
    ground: CountyGround,
    counties: Sequence[QgsGeometry],
    points: np.ndarray,
    progress: Progress,
) -> Zoning:
    raster, crs = open_raster(job, "ZONE_RASTER")
    systems = [osr.SpatialReference(crs_wkt(system)) for system in (ground.crs, crs)]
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
        found = zone_hectares(
            raster,
            outline_of(crop_map.fit(counties), crop_map.affine),
            len(counties),
            stage(progress, 0, 0.7),
            weights,
        )
        totals = ground.gross(crop_map.measure(counties, stage(progress, 0.7, 1)))
    else:
        if ground.gross_is_mapped:
            job.warn(
                tr(
                    "Without a raster map, the zones are weighted by all their ground, not by "
                    "gross area."
                )
            )
        moved = reproject(counties, job.layers["UNITS"].name, ground.crs, crs, job.transforms)
        moved = same_turn(moved, crs, raster.middle)
        found = zone_hectares(raster, outline_of(moved, raster.affine), len(counties), progress)
        totals = raster.scale.polygon_ha(outline_of(moved, raster.affine), len(counties))
    if not found:
        raise no_overlap(job.layers["UNITS"].name, raster.name)
    x, y = to_zones(*points.T)
    at_units = [
        zones_at(raster, x[row : row + 1], y[row : row + 1]).item() for row in range(len(x))
    ]
    codes = sorted({*found, *at_units} - {NO_ZONE})
    areas = np.column_stack([np.maximum(found.get(code, 0 * totals), 0) for code in codes])
    unit_zone = np.array([-1 if code == NO_ZONE else codes.index(code) for code in at_units])
    return Zoning.completed(codes, areas, totals, unit_zone)


def share_zones(
    job: Job,
    ground: CountyGround,
    frame: Table,
    pieces: Pieces,
    count: int,
    sample: Table,
    points: np.ndarray | None,
) -> Zoning:
    """Classes of the PSUs' mapped share. A unit is in the class of its PSU."""
    share = ground.psu_areas.share
    classes = cumulative_sqrt_frequency(np.round(100 * share, 6), job.integer("ZONE_COUNT"))
    edges = [0, *classes.cuts, 100]
    areas = np.zeros((count, classes.count))
    np.add.at(areas, (pieces.owner, classes.index[pieces.psu]), ground.gross(pieces.areas))
    psu = frames.rows_in_frame(sample, frame)
    if psu is None and points is not None:
        psu = locate(points, ground.psus, job.check)[0]
    if psu is None:
        raise SurveyError(
            tr(
                "The sample '{name}' needs geometries or psu_id to be placed in the frame.",
                name=sample.name,
            )
        )
    names = [f"{low:.4g}\u2013{high:.4g}%" for low, high in zip(edges, edges[1:])]
    return Zoning.completed(
        names, areas, areas.sum(axis=1), np.where(psu < 0, -1, classes.index[psu])
    )
