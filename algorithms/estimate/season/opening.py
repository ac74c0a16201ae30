"""Opening this season's map for a survey's crops, to be read in one pass."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.estimation.season import Sighting
from ....engine.frame.crop_list import NamedCrop
from ....engine.messages import Progress, SurveyError, Warn, listing, tr
from ...support.maps.ground import Ground
from ...support.maps.rasters.band import Raster
from ...support.maps.rasters.codes import fractions
from ...support.maps.rasters.crops import Values
from ...support.maps.reprojection import reproject
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import Gaps, MapChoice, frames_record, open_map, polygon_map
from ...support.survey.crops import Crop, matched
from ...support.tables.names import Legend
from ...support.tables.table import Table
from .choice import SEASON_CROPS, SEASON_FIELD, SeasonChoice


@dataclass(frozen=True)
class SeasonMap:
    ground: Ground
    crops: tuple[Crop, ...]
    """The survey's crops that it is read for, in the order of its rows."""

    def sight(
        self,
        shapes: Sequence[QgsGeometry],
        crs: QgsCoordinateReferenceSystem,
        progress: Progress,
        job: Job,
    ) -> Sighting:
        ground = self.ground
        if not len(shapes):
            return Sighting(np.zeros((len(self.crops), 0)), np.zeros(0))
        moved = ground.fit(reproject(shapes, ground.name, crs, ground.crs, job.transforms))
        seen = ground.measure(moved, progress)
        return Sighting.of(ground.hectares(moved), seen.area_ha, np.array(seen.crops_ha))

    def finish(self, job: Job) -> None:
        """Refuse a crop that the map lacks."""
        try:
            self.ground.finish(job.check)
        except SurveyError as error:
            raise _with_advice(error) from error


def _with_advice(error: object) -> SurveyError:
    advice = tr(
        "Write the codes that this season's map has in '{label}', as in Wheat=1; Maize=2. A crop "
        "that is left out there is estimated without that map.",
        label=SEASON_CROPS,
    )
    return SurveyError(f"{error} {advice}")


def open_season_map(
    choice: SeasonChoice,
    layer: RasterInput | VectorInput,
    crops: Sequence[Crop],
    sample: Table,
    frame: Table,
    job: Job,
) -> SeasonMap:
    planned = (frames_record(frame.history) or {"parameters": {}})["parameters"]
    if choice.crops:
        classes = matched(choice.crops, crops, sample.name)
    elif len(crops) == 1 and not crops[0].classes:
        classes = {crops[0]: str(planned.get("CROPS") or planned.get("CLASSES") or "")}
    else:
        classes = {crop: crop.classes for crop in crops}
    if left := [crop.title for crop in crops if crop not in classes]:
        job.warn(
            tr(
                "'{label}' does not name {crops}, so this season's map is not used there.",
                label=SEASON_CROPS,
                crops=listing(left),
            )
        )
    named = tuple(NamedCrop(crop.title, codes) for crop, codes in classes.items())
    own = MapChoice(None, named, None, "", Gaps.AUTOMATIC, 1, Values.CLASSES)
    if isinstance(layer, RasterInput):
        if len(named) == 1 and not choice.crops:
            own = replace(own, values=_values(layer, job))
        if own.values is Values.CLASSES and not all(crop.classes for crop in named):
            unknown = listing(crop.name for crop in named if not crop.classes)
            raise _with_advice(tr("The codes of {crops} are not known.", crops=unknown))
        return SeasonMap(open_map(replace(own, raster=layer), job), tuple(classes))
    table = layer.read(job)
    if not frames.is_polygons(table):
        raise SurveyError(tr("The map '{name}' is neither a raster nor polygons.", name=table.name))
    usual = str(planned.get("CLASS_FIELD", ""))
    own = replace(own, class_field=choice.class_field or _class_field(table, named, usual))
    if not own.class_field:
        own = replace(own, crops=_all_one_crop(table, named, bool(choice.crops), job.warn))
    return SeasonMap(polygon_map(own, table, [frame], job), tuple(classes))


def _values(layer: RasterInput, job: Job) -> Values:
    """A raster of fractions is a crop's cover or its chance. A regression takes any scale."""
    fractional, highest = False, 0.0
    for values, valid in job.own(Raster(layer.raster, 1)).scan(job.check):
        if values.dtype.kind != "f":
            break
        fractional |= bool(len(fractions(values, valid)))
        highest = max(highest, values[valid].max(initial=0))
    if not fractional:
        return Values.CLASSES
    job.log(tr("The map '{name}' is read as the crop's cover of each pixel.", name=layer.name))
    return Values.FRACTION if highest < 1.001 else Values.PER_CENT


def _class_field(table: Table, crops: Sequence[NamedCrop], usual: str) -> str:
    """The field that holds most of the crops' classes; empty if none holds any."""
    held, distinct = {}, {}
    for column in table.without("fid").columns:
        legend = Legend(cell for cell in column.cells() if isinstance(cell, (int, float, str)))
        found = (legend.choose(crop.classes, lambda _: None) for crop in crops)
        held[column.name] = sum(bool(codes) for items in found for _, codes in items)
        distinct[column.name] = len(legend.classes) == len(table)
    best = [name for name, count in held.items() if 0 < count == max(held.values())]
    # A field of ids holds any small code.
    best = [name for name in best if name == usual] or [x for x in best if not distinct[x]] or best
    if len(best) > 1:
        raise SurveyError(
            tr(
                "In '{name}', the fields {fields} could each hold the crops' classes. Name one in "
                "'{label}', under 'Advanced'.",
                name=table.name,
                fields=listing(best),
                label=SEASON_FIELD,
            )
        )
    return best[0] if best else ""


def _all_one_crop(
    table: Table, crops: Sequence[NamedCrop], typed: bool, warn: Warn
) -> tuple[NamedCrop, ...]:
    if typed or len(crops) > 1:
        raise _with_advice(
            tr(
                "No field of '{name}' holds the classes {classes}.",
                name=table.name,
                classes=listing(f"{crop.classes} ({crop.name})" for crop in crops),
            )
        )
    warn(
        tr(
            "Every polygon of '{name}' is taken as the crop. If only some are, write their class "
            "in '{label}'.",
            name=table.name,
            label=SEASON_CROPS,
        )
    )
    return (NamedCrop("", ""),)
