"""The parameters that name a crop map, and opening the map that they name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.classes import ClassRange, split_list
from ....engine.frame.crop_list import NamedCrop
from ....engine.messages import SurveyError, Text, Warn, tr
from ..maps.geometry import Polygons, dissolve, extent_of
from ..maps.globe import doubt_of_place
from ..maps.ground import Ground, PolygonMap, RasterMap
from ..maps.legends import class_codes
from ..maps.rasters.band import Raster
from ..maps.rasters.crop_only import crop_only_warning, zero_cover_warning
from ..maps.rasters.crops import CropRaster, Values, missing_classes, of_crop
from ..maps.reprojection import clean_polygons, geometries_in, same_turn, valid_polygons
from ..maps.validity import as_rows, patiently
from ..maps.workers import EVERY_CORE, Workers, aside
from ..parameters.ask import ask, declared
from ..parameters.inputs import RasterInput, VectorInput
from ..parameters.job import Job
from ..parameters.values import Values as ParameterValues
from ..tables import cells, compat, provenance
from ..tables.names import Class, Legend, among
from ..tables.table import Table
from .crops import crops_of, crops_or_classes, matched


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


def _crops(several: bool = False, hint: Text | None = None) -> tuple[NamedCrop, ...]:
    codes = Text("The map's codes for the crop, such as 1 or 12-14,20. Polygons may use names.")
    many = Text(
        "Each crop's name and its codes on the map: Wheat=1; Maize=2,3; Rice=12-14. For one "
        "crop, the codes alone will do. Polygons may have names as codes."
    )
    older = Text("The codes of one crop. Leave this empty if 'Crops' is filled in.")
    return crops_or_classes(hint or (many if several else codes), older, several)


@dataclass(frozen=True)
class MapChoice:
    """A crop map, as a raster or as polygons, and which of its classes are each crop."""

    raster: RasterInput | None
    crops: tuple[NamedCrop, ...] = _crops()
    polygons: VectorInput | None = ask.advanced.optional_source(
        "POLYGONS",
        Text("Polygon map"),
        Text("A map of polygons, to use instead of a raster."),
        compat.POLYGONS,
    )
    class_field: str = ask.advanced.field(
        "CLASS_FIELD",
        Text("Class field of the polygons"),
        Text("The field that holds the classes. Without it every polygon is the crop."),
        "POLYGONS",
    )
    gaps: Gaps = ask.advanced.choice(
        "GAPS",
        Text("Ground under no polygon"),
        Text("Other land counts as holding none of the crop. Nodata is unknown."),
        _gaps,
    )
    band: int = ask.advanced.integer(
        "BAND", Text("Band"), Text("The raster's band to read."), 1, minimum=1
    )
    values: Values = ask.advanced.choice(
        "VALUES",
        Text("Map values"),
        Text("What the raster's pixels hold. A cover needs no classes."),
        _values,
    )
    remembered: MapChoice | None = None
    """Where no map is given, the one that a frame was built from, if it is at hand."""

    @property
    def given(self) -> bool:
        return bool(self.raster or self.polygons)

    @property
    def classes(self) -> str:
        """The first crop's."""
        return self.crops[0].classes

    def with_classes(self, classes: str) -> MapChoice:
        return replace(self, crops=(NamedCrop("", classes),))


def map_choice(
    hint: Text,
    advanced: bool = False,
    frame: str = "",
    several: bool = False,
    crops_hint: Text | None = None,
) -> MapChoice:
    """Declares a map. `frame` names the parameter of a frame that may remember one.

    Only with `several` may more than one crop be typed. A remembered map has all its frame's.
    """
    asker = ask.advanced if advanced else ask
    raster = ask.optional_raster("MAP", Text("Map"), hint)
    needed = not (advanced or frame)
    crops = ask.required(_crops(several, crops_hint), needed and several)
    own = declared(asker.group(MapChoice, raster=ask.required(raster, needed), crops=crops))

    def read(values: ParameterValues) -> MapChoice:
        choice: MapChoice = own.read(values)
        if choice.given or not frame:
            return choice
        return replace(choice, remembered=recall_map(values, frame))

    return ask.custom(own.define, read)


def recall_map(values: ParameterValues, frame: str) -> MapChoice | None:
    """The map that the layer of the parameter `frame` was built from, if it is at hand."""
    layer, raster = values.optional_layer(frame), ask.optional_raster("MAP", *[Text("Map")] * 2)
    own = declared(ask.group(MapChoice, raster=raster, crops=_crops(several=True)))
    record = frames_record(layer.history if isinstance(layer, VectorInput) else ())
    return values.recall(record, own.define(), own.read) if record else None


def frames_record(history: Sequence[str]) -> dict[str, Any] | None:
    """The run that built the frame of a layer with this `history`."""
    records = reversed(provenance.records(history))
    return next((run for run in records if run["algorithm"] in ("buildframe", "plansurvey")), None)


def open_map(
    choice: MapChoice, job: Job, *around: Table, workers: Workers = EVERY_CORE
) -> RasterMap | PolygonMap:
    """A polygon map's plane also takes in the tables `around`."""
    # The ground scale needs it, and its first import can take longer than the rest of the run.
    aside(partial(import_module, "scipy.interpolate"), job.check)
    if choice.raster and not choice.polygons:
        classes = _raster_classes(choice, choice.raster, job.warn)
        raster = _open_band(choice.raster, choice.band, job)
        if choice.values is not Values.CLASSES and raster.nodata.takes_zero:
            job.warn(zero_cover_warning(raster))
        crops = CropRaster(raster, classes, choice.values, workers)
        return RasterMap(crops, choice.raster.crs, job.warn)
    if choice.polygons and not choice.raster:
        return polygon_map(choice, choice.polygons.read(job), around, job, workers)
    raise SurveyError(tr("Give one map: a raster, or a polygon map under 'Advanced'."))


def _raster_classes(
    choice: MapChoice, layer: RasterInput, warn: Warn
) -> dict[str, tuple[ClassRange, ...]]:
    if choice.values is not Values.CLASSES:
        if len(choice.crops) > 1:
            raise SurveyError(
                tr("A cover shows one crop. Name one in 'Crops', or set 'Map values' to classes.")
            )
        return {"": ()}
    found = {}
    for crop in choice.crops:
        try:
            found[crop.name] = class_codes(crop.classes, layer.classes, layer.name, warn)
        except SurveyError as error:
            how = tr("In 'Crops', write each name before its classes: Wheat=1; Maize=2,3.")
            raise SurveyError(f"{error} {how}") from error
    return found


def frames_map(
    choice: MapChoice, frame: Table, job: Job, workers: Workers = EVERY_CORE
) -> Ground | None:
    """The map that was given, or else the one in the frame's metadata if it is at hand."""
    if not choice.given:
        if not (frame.has("ssu_side") and choice.remembered and choice.remembered.given):
            return None
        job.log(tr("Using the map that the frame was built from."))
    else:
        choice = replace(choice, crops=_frames_crops(choice.crops, frame))
    return open_map(choice.remembered or choice, job, frame, workers=workers)


def _frames_crops(typed: tuple[NamedCrop, ...], frame: Table) -> tuple[NamedCrop, ...]:
    """All a frame's crops in its order. Those that were not typed have the classes in the frame."""
    own = crops_of(frame)
    if not typed[0].name and typed[0].classes in ("", *(crop.classes for crop in own)):
        return own
    classes = matched(typed, own, frame.name)
    return tuple(NamedCrop(crop.name, classes.get(crop, crop.classes)) for crop in own)


def open_raster(layer: RasterInput, job: Job, band: int = 1) -> Raster:
    """Logs what counts as nodata, and warns of too much."""
    raster = _open_band(layer, band, job)
    if warning := crop_only_warning(raster, (), job.check):
        job.warn(warning)
    return raster


def _open_band(layer: RasterInput, band: int, job: Job) -> Raster:
    raster = job.own(Raster(layer.raster, band))
    job.log(tr("Nodata in '{name}': {values}.", name=raster.name, values=raster.nodata))
    if doubt := doubt_of_place(raster.name, layer.raster.crs_wkt, raster.box):
        job.warn(doubt)
    return raster


def polygon_map(
    choice: MapChoice,
    table: Table,
    around: Sequence[Table],
    job: Job,
    workers: Workers = EVERY_CORE,
) -> PolygonMap:
    progress = job.passing(as_rows(table.geometries or []), 0.2)
    polygons = valid_polygons(table, table.crs, job.transforms, job.warn, progress, for_areas=True)
    job.check()
    is_crop, is_known = _polygon_classes(choice, table, job.warn)
    gaps = choice.gaps
    only_crops = bool(is_crop.any(axis=0).all())
    gaps_are_land = gaps is Gaps.OTHER_LAND or (gaps is Gaps.AUTOMATIC and only_crops)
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
        job.warn(
            tr(
                "In '{name}', polygons with no class are nodata ({rows}).",
                name=table.name,
                rows=unknown,
            )
        )
    job.log(
        tr("Ground under no polygon of '{name}' is other land.", name=table.name)
        if gaps_are_land
        else tr("Ground under no polygon of '{name}' is nodata.", name=table.name)
    )
    others = [
        shape for other in around for shape in geometries_in(other, table.crs, job.transforms)
    ]
    middle = extent_of(polygons).center().x()
    polygons = Polygons.of(same_turn(polygons, table.crs, middle), job.check)
    shapes = [QgsGeometry.fromRect(extent_of(polygons)), *same_turn(others, table.crs, middle)]
    ground = Ground.under(table.name, table.crs, shapes)
    job.check()
    if not is_known.all():
        polygons = polygons.take(np.flatnonzero(is_known), job.check)
    return PolygonMap(ground, polygons, is_crop[:, is_known], gaps_are_land, job.warn, workers)


def _polygon_classes(choice: MapChoice, table: Table, warn: Warn) -> tuple[np.ndarray, np.ndarray]:
    """Which polygons are each crop, and which have a class at all."""
    wanted = split_list(choice.classes) or choice.crops[1:]
    if not choice.class_field:
        if wanted:
            raise SurveyError(
                tr(
                    "Classes are given, but no class field of '{name}'. Choose the field, or "
                    "clear the classes if every polygon is the crop.",
                    name=table.name,
                )
            )
        return np.ones((1, len(table)), dtype=bool), np.ones(len(table), dtype=bool)
    values = table.column(choice.class_field).cells()
    # Each distinct value is read once. Lists and maps are no keys, but their text is.
    keys = list(map(repr, values))
    distinct = dict(zip(keys, values))
    same = np.fromiter(map(dict(zip(distinct, range(len(keys)))).get, keys), np.int64)
    classes = [cells.to_id(value) for value in distinct.values()]
    is_crop = classes_by_crop(choice.crops, classes, partial(missing_classes, table.name), warn)
    return is_crop[:, same], np.array([value is not None for value in classes])[same]


def classes_by_crop(
    crops: Sequence[NamedCrop],
    classes: Sequence[Class | None],
    lacks: Callable[[list, list], SurveyError],
    warn: Warn,
) -> np.ndarray:
    """For each crop, which of `classes` are its own. `lacks` takes the missing and the found."""
    found = sorted(set(classes) - {None}, key=lambda value: str(value).zfill(20))
    legend = Legend(found)
    chosen = [legend.choose(crop.classes, warn) or [("", set())] for crop in crops]
    lacking = [
        of_crop(f"'{item}'", crop.name)
        for crop, items in zip(crops, chosen)
        for item, matches in items
        if not matches
    ]
    if lacking:
        raise lacks(lacking, found)
    return np.array([among(classes, items) for items in chosen])


def read_region(table: Table, ground: Ground, job: Job) -> QgsGeometry:
    """The ground of all a layer's polygons, as one geometry."""
    polygons = ground.fit(clean_polygons(table, ground.crs, job.transforms, job.warn, job.check))
    region: QgsGeometry = patiently(partial(dissolve, polygons), polygons, job.check)
    if sum(polygon.area() for polygon in polygons) > region.area() * (1 + 1e-6):
        job.warn(tr("Polygons of '{name}' overlap. That ground is counted once.", name=table.name))
    return region


def no_overlap(layer: str, other: str) -> SurveyError:
    return SurveyError(
        tr(
            "The layer '{layer}' does not overlap any data of '{other}'. Check both layers' CRSs.",
            layer=layer,
            other=other,
        )
    )
