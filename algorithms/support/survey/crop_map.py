"""The parameters that name a crop map, and opening the map that they name."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.frame.classes import parse_classes, split_list
from ....engine.messages import SurveyError, tr
from ..maps.geometry import clean_polygons, dissolve, extent_of, same_turn
from ..maps.globe import doubt_of_place
from ..maps.ground import Ground, PolygonMap, RasterMap
from ..maps.rasters.band import Raster
from ..maps.rasters.crop_only import crop_only_warning, zero_cover_warning
from ..maps.rasters.crops import CropRaster, Values, missing_classes
from ..parameters import common
from ..running.run import Run
from ..tables import cells, compat
from ..tables.names import Legend, among
from ..tables.table import Table

MAP_PARAMETERS = ("MAP", "CLASSES", "POLYGONS", "CLASS_FIELD", "GAPS", "BAND", "VALUES")


class Gaps(Enum):
    AUTOMATIC = 0
    OTHER_LAND = 1
    NODATA = 2


def _values() -> dict[Values, str]:
    return {
        Values.CLASSES: tr("Classes"),
        Values.FRACTION: tr("Cover fraction (0 to 1)"),
        Values.PER_CENT: tr("Cover in per cent"),
    }


def _gaps() -> dict[Gaps, str]:
    return {
        Gaps.AUTOMATIC: tr("Other land if all polygons are the crop, else nodata"),
        Gaps.OTHER_LAND: tr("Other land"),
        Gaps.NODATA: tr("Nodata"),
    }


def map_parameters(description: str) -> list[common.Parameter]:
    return [
        common.raster("MAP", tr("Map"), description, optional=True),
        common.text(
            "CLASSES",
            tr("Classes of the crop"),
            tr("The map's codes for the crop, such as 1 or 12-14,20. Polygons may use names."),
        ),
        *common.advanced(
            common.source(
                "POLYGONS",
                tr("Polygon map"),
                tr("A map of polygons, to use instead of a raster."),
                [compat.POLYGONS],
                optional=True,
            ),
            common.field(
                "CLASS_FIELD",
                tr("Class field of the polygons"),
                tr("The field that holds the classes. Without it every polygon is the crop."),
                "POLYGONS",
            ),
            common.choice(
                "GAPS",
                tr("Ground under no polygon"),
                tr("Other land counts as holding none of the crop. Nodata is unknown."),
                _gaps(),
            ),
            common.integer("BAND", tr("Band"), tr("The raster's band to read."), 1, minimum=1),
            common.choice(
                "VALUES",
                tr("Map values"),
                tr("What the raster's pixels hold. A cover needs no classes."),
                _values(),
            ),
        ),
    ]


def has_map(run: Run) -> bool:
    return run.given("MAP") or run.given("POLYGONS")


def open_map(run: Run, *around: Table) -> RasterMap | PolygonMap:
    """The map that a run names. A polygon map's plane also takes in the tables `around`."""
    if run.given("MAP") == run.given("POLYGONS"):
        raise SurveyError(tr("Give one map: a raster, or a polygon map under 'Advanced'."))
    return _raster_map(run) if run.given("MAP") else _polygon_map(run, around)


def open_raster(run: Run, name: str, band: int = 1) -> tuple[Raster, QgsCoordinateReferenceSystem]:
    """A raster parameter's band and CRS. Logs what counts as nodata, and warns of too much."""
    raster, crs = _open_band(run, name, band)
    if warning := crop_only_warning(raster, (), run.check):
        run.warn(warning)
    return raster, crs


def _open_band(run: Run, name: str, band: int) -> tuple[Raster, QgsCoordinateReferenceSystem]:
    source, crs = run.raster(name)
    raster = run.own(Raster(source, band))
    run.log(tr("Nodata in '{name}': {values}.", name=raster.name, values=raster.nodata))
    if doubt := doubt_of_place(raster.name, source.crs_wkt, raster.box):
        run.warn(doubt)
    return raster, crs


def _raster_map(run: Run) -> RasterMap:
    values = run.choice("VALUES", _values())
    classes = parse_classes(run.text("CLASSES")) if values is Values.CLASSES else ()
    raster, crs = _open_band(run, "MAP", run.integer("BAND"))
    if values is not Values.CLASSES and raster.nodata.takes_zero:
        run.warn(zero_cover_warning(raster))
    return RasterMap(CropRaster(raster, classes, values, run.workers()), crs, run.warn)


def _polygon_map(run: Run, around: Sequence[Table]) -> PolygonMap:
    table = run.table("POLYGONS")
    polygons = clean_polygons(table, table.crs, run.transforms, run.warn)
    is_crop, is_known = _polygon_classes(run, table)
    gaps = run.choice("GAPS", _gaps())
    gaps_are_land = gaps is Gaps.OTHER_LAND or (gaps is Gaps.AUTOMATIC and bool(is_crop.all()))
    if not is_known.all():
        unknown = table.describe(np.flatnonzero(~is_known).tolist())
        if gaps_are_land:
            raise SurveyError(
                tr(
                    "In '{name}', some polygons have no class ({rows}), and would be read as "
                    "holding none of the crop. Give them a class, or set 'Ground under no "
                    "polygon' to nodata.",
                    name=table.name,
                    rows=unknown,
                )
            )
        run.warn(
            tr(
                "In '{name}', polygons with no class are nodata ({rows}).",
                name=table.name,
                rows=unknown,
            )
        )
    run.log(
        tr("Ground under no polygon of '{name}' is other land.", name=table.name)
        if gaps_are_land
        else tr("Ground under no polygon of '{name}' is nodata.", name=table.name)
    )
    others = [shape for other in around for shape in run.geometries_in(other, table.crs)]
    shapes = same_turn([*polygons, *others], table.crs, extent_of(polygons).center().x())
    ground = Ground.under(table.name, table.crs, shapes)
    known = np.flatnonzero(is_known)
    return PolygonMap(
        ground, [shapes[row] for row in known], is_crop[known], gaps_are_land, run.warn
    )


def _polygon_classes(run: Run, table: Table) -> tuple[np.ndarray, np.ndarray]:
    """Which polygons are the crop, and which have a class at all."""
    wanted = split_list(run.text("CLASSES"))
    if not run.given("CLASS_FIELD"):
        if wanted:
            raise SurveyError(
                tr(
                    "Classes are given, but no class field of '{name}'. Choose the field, or "
                    "clear the classes if every polygon is the crop.",
                    name=table.name,
                )
            )
        return np.ones(len(table), dtype=bool), np.ones(len(table), dtype=bool)
    classes = [cells.to_id(value) for value in table.column(run.text("CLASS_FIELD")).cells()]
    found = sorted(
        {value for value in classes if value is not None}, key=lambda v: str(v).zfill(20)
    )
    chosen = Legend(found).choose(run.text("CLASSES"), run.warn) or [("", set())]
    if lacking := [f"'{item}'" for item, matches in chosen if not matches]:
        raise missing_classes(table.name, lacking, found)
    return among(classes, chosen), np.array([value is not None for value in classes])


def read_region(run: Run, table: Table, ground: Ground) -> QgsGeometry:
    """The ground of all a layer's polygons, as one geometry."""
    polygons = ground.fit(clean_polygons(table, ground.crs, run.transforms, run.warn))
    region = dissolve(polygons)
    if sum(polygon.area() for polygon in polygons) > region.area() * (1 + 1e-6):
        run.warn(tr("Polygons of '{name}' overlap. That ground is counted once.", name=table.name))
    return region


def no_overlap(layer: str, other: str) -> SurveyError:
    return SurveyError(
        tr(
            "The layer '{layer}' does not overlap any data of '{other}'. Check both layers' CRSs.",
            layer=layer,
            other=other,
        )
    )
