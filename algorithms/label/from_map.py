"""Label sample units from a map that is taken as the truth."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...engine.frame.crop_list import NamedCrop
from ...engine.frame.tabulation import Areas
from ...engine.labels.values import labels_from_map
from ...engine.messages import Progress, SurveyError, Text, Warn, stage, tr
from ..support.maps.geometry import Cells, extent_of
from ..support.maps.ground import Ground, PolygonMap, RasterMap
from ..support.maps.rasters.crops import Values
from ..support.maps.reprojection import clean_polygons, geometries_in
from ..support.maps.workers import Workers
from ..support.parameters import common, first_choices
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames
from ..support.survey.crop_map import MapChoice, map_choice, no_overlap, open_map
from ..support.survey.crops import crops_of
from ..support.tables import compat
from ..support.tables.table import Column, Table
from .targets import (
    Targets,
    beside_old_labels,
    crops_by_column,
    labelled_sample,
    own_crops,
    write_labelled,
)


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("The units to label."),
        compat.POLYGONS,
        compat.POINTS,
        first=first_choices.SAMPLE,
    )
    map: MapChoice = map_choice(
        Text("A classification that covers the sample units."),
        several=True,
        crops_hint=Text(
            "Each crop's name and its codes on this map: Wheat=1; Maize=2,3. For one crop, the "
            "codes alone will do. If empty, the sample's crops with the planning map's codes."
        ),
    )
    targets: Targets = ask.advanced.group(
        Targets,
        max_gap=ask.number(
            "MAX_GAP",
            Text("Most nodata in a unit (%)"),
            Text(
                "Up to this much, the rest of a unit stands for all of it. Beyond, it gets "
                "no label."
            ),
            5.0,
            maximum=100,
        ),
    )
    workers: Workers = common.workers()
    output: Destination = labelled_sample(Text("Sample labelled from a map"), compat.ANY_GEOMETRY)


class LabelFromMap(SurveyAlgorithm):
    ID = "labelfrommap"
    GROUP = Group.LABEL
    TITLE = Text("Label from map")
    HELP = Text(
        "Measures each crop's hectares in each sample unit on a classified image or on labelled "
        "polygons. The estimate will be as right as this map is. A unit that the map has no "
        "data for is left without a label, and is never set to zero."
    )
    WHEN = Text("Use it when you have a better map, or digitised fields, of the sampled ground.")
    NEEDS = Text("The sample, that map, and each crop's classes on it.")
    NEXT = Text("'Estimate the survey'.")
    SETTINGS = Settings
    FIGURES = common.LABEL_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, targets = settings.sample.read(job), settings.targets
        crops = _crops(settings.map, sample, job.warn)
        labelled, fields = crops_by_column(sample, crops, targets.fields, job.warn)
        # A list of bare classes is read class by class, which settles a polygon map's gaps anew.
        named = all(crop.name for crop in fields.values())
        passes = [fields] if named else [{field: crop} for field, crop in fields.items()]
        for done, part in enumerate(passes):
            progress = stage(job.progress(0.1, 0.95), done / len(passes), (done + 1) / len(passes))
            choice = replace(settings.map, crops=tuple(part.values()))
            crop_map = open_map(choice, job, sample, workers=settings.workers)
            labels, area_ha = _label(sample, crop_map, list(part), targets, progress, job)
            if frames.non_negative(labelled, "area_ha") is None:
                labelled = labelled.with_columns(area_ha=area_ha)
            labelled = labelled.with_columns(*labels)
        return write_labelled(outputs, settings.output, labelled, list(fields))


def _crops(choice: MapChoice, sample: Table, warn: Warn) -> tuple[NamedCrop, ...]:
    """The crops that were typed, or else the sample's own where the map has classes."""
    layer = choice.raster or choice.polygons
    has_classes = choice.values is Values.CLASSES if choice.raster else choice.class_field
    if layer and has_classes and choice.crops == (NamedCrop("", ""),) and crops_of(sample)[0].name:
        return own_crops(sample, layer.name, warn)
    return choice.crops


def _label(
    sample: Table,
    crop_map: RasterMap | PolygonMap,
    fields: list[str],
    targets: Targets,
    progress: Progress,
    job: Job,
) -> tuple[list[Column], np.ndarray]:
    """A column of labels for each of the map's crops, and the units' areas."""
    measure = _measure_polygons if frames.is_polygons(sample) else _measure_points
    seen, area_ha = measure(sample, crop_map, stage(progress, 0, 0.8), job)
    apart = isinstance(crop_map, PolygonMap) and not crop_map.rectangle.intersects(
        extent_of(crop_map.fit(geometries_in(sample, crop_map.crs, job.transforms)))
    )
    if apart or not seen.area_ha.any():
        raise no_overlap(sample.name, crop_map.name)
    crop_map.finish(stage(progress, 0.8, 1))

    new = [
        labels_from_map(seen.of_crop(place), area_ha, targets.max_gap / 100)
        for place in range(len(fields))
    ]
    _report_coverage(sample, crop_map, seen, area_ha, np.sum(new, axis=0), job.warn)
    labels = [
        beside_old_labels(sample, field, own, targets.keep_old, job.warn)
        for field, own in zip(fields, new)
    ]
    missing = np.flatnonzero(np.isnan(labels).any(axis=0))
    if len(missing):
        job.warn(
            tr(
                "{count:,} of {total:,} units have no label, because '{name}' has too little "
                "data there ({rows}).",
                count=len(missing),
                total=len(sample),
                name=crop_map.name,
                rows=sample.describe(missing.tolist()),
            )
        )
    return list(map(Column.of, fields, labels)), area_ha


def _measure_polygons(
    sample: Table, crop_map: Ground, progress: Progress, job: Job
) -> tuple[Areas, np.ndarray]:
    polygons = crop_map.fit(
        clean_polygons(sample, crop_map.crs, job.transforms, job.warn, job.check)
    )
    area_ha = frames.non_negative(sample, "area_ha")
    if area_ha is None:
        area_ha = np.round(crop_map.hectares(polygons), 9)
        area_ha[area_ha == 0] = np.nan
    return crop_map.measure(polygons, progress), area_ha


def _measure_points(
    sample: Table, crop_map: Ground, progress: Progress, job: Job
) -> tuple[Areas, np.ndarray]:
    """A point is all crop or none, and stands for its `area_ha`."""
    area_ha = frames.non_negative(sample, "area_ha")
    if area_ha is None:
        raise SurveyError(
            tr(
                "The points of '{name}' need a column area_ha: the ground that each stands for.",
                name=sample.name,
            )
        )
    x, y = frames.places(
        sample.with_geometries(
            crop_map.fit(geometries_in(sample, crop_map.crs, job.transforms)), crop_map.crs
        )
    )
    corners, side = np.column_stack(crop_map.affine.to_pixels(x, y)), 1.0
    if isinstance(crop_map, PolygonMap):
        side = 0.01
    else:
        corners = np.floor(corners + 1e-6)
    seen = crop_map.measure(
        Cells.of_boxes(np.hstack([corners, corners + side]), crop_map.affine), progress
    )
    with_data = area_ha * (seen.area_ha > 0)
    shares = (seen.of_crop(place).share for place in range(crop_map.crop_count))
    return Areas.of(with_data, (with_data * np.round(share, 3) for share in shares)), area_ha


def _report_coverage(
    sample: Table,
    crop_map: Ground,
    seen: Areas,
    area_ha: np.ndarray,
    labels: np.ndarray,
    warn: Warn,
) -> None:
    scaled = (
        ~np.isnan(labels) & (area_ha > 0) & (np.abs(seen.area_ha - area_ha) > 1e-3 * area_ha + 1e-4)
    )
    if scaled.any():
        warn(
            tr(
                "In {count:,} units, '{name}' has data for more or less ground than area_ha "
                "({rows}). "
                "The crop's share of that ground was applied to area_ha.",
                count=scaled.sum(),
                name=crop_map.name,
                rows=sample.describe(np.flatnonzero(scaled).tolist()),
            )
        )
    if isinstance(crop_map, PolygonMap) and crop_map.gaps_are_land and (labels == 0).any():
        warn(
            tr(
                "{count:,} units hold no polygon of the crop, and are labelled zero. That is right "
                "only if '{name}' was mapped over every unit.",
                count=np.count_nonzero(labels == 0),
                name=crop_map.name,
            )
        )
