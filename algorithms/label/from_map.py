"""Label sample units from a map that is taken as the truth."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...engine.frame.tabulation import Areas
from ...engine.labels.values import labels_from_map
from ...engine.messages import Progress, SurveyError, Text, stage, tr
from ..support.display import styles
from ..support.maps.geometry import Cells, clean_polygons, extent_of, geometries_in
from ..support.maps.ground import Ground, PolygonMap
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.saving.held_labels import Labelling, Revision
from ..support.survey import frames
from ..support.survey.crop_map import map_parameters, no_overlap, open_map
from ..support.tables import compat
from ..support.tables.table import Column, Table
from .targets import beside_old_labels, keep_labels_parameter, label_columns, label_field_parameter


class LabelFromMap(SurveyAlgorithm):
    ID = "labelfrommap"
    GROUP = Group.LABEL
    TITLE = Text("Label from map")
    HELP = Text(
        "Measures the crop's hectares in each sample unit on a classified image or on labelled "
        "polygons. The estimate will be as right as this map is. A unit that the map has no "
        "data for is left without a label, and is never set to zero."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT", tr("Sample"), tr("The units to label."), [compat.POLYGONS, compat.POINTS]
            ),
            *map_parameters(tr("A classification that covers the sample units.")),
            *common.advanced(
                label_field_parameter(),
                common.number(
                    "MAX_GAP",
                    tr("Most nodata in a unit (%)"),
                    tr(
                        "Up to this much, the rest of a unit stands for all of it. Beyond, it gets "
                        "no label."
                    ),
                    5,
                    maximum=100,
                ),
                keep_labels_parameter(),
            ),
            *common.workers(),
            common.sink(
                "OUTPUT",
                tr("Labelled sample"),
                tr("The sample with its labels."),
                compat.ANY_GEOMETRY,
                optional=False,
            ),
        ]

    def figures(self) -> dict[str, str]:
        return common.label_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, fields = job.table("INPUT"), label_columns(job)
        labelled, missing = sample, np.zeros(len(sample), dtype=bool)
        for done, (field, classes) in enumerate(fields.items()):
            progress = stage(job.progress(0.1, 0.95), done / len(fields), (done + 1) / len(fields))
            with _only_classes(job, classes):
                labels, area_ha = _label(job, sample, field, progress)
            if frames.non_negative(labelled, "area_ha") is None:
                labelled = labelled.with_columns(area_ha=area_ha)
            labelled = labelled.with_columns(Column.of(field, labels))
            missing |= np.isnan(labels)
        style = styles.by_label_status(next(iter(fields)))
        outputs.layer("OUTPUT", labelled, style, Labelling(list(fields), Revision.OWN))
        return {"LABELLED": int((~missing).sum()), "UNLABELLED": int(missing.sum())}


@contextmanager
def _only_classes(job: Job, classes: str) -> Iterator[None]:
    """Have the run's `CLASSES` read as one column's, and then as the user gave them again."""
    given = job.parameters
    job.parameters = {**given, "CLASSES": classes}
    try:
        yield
    finally:
        job.parameters = given


def _label(
    job: Job, sample: Table, field: str, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """One column's labels, and the units' areas."""
    crop_map = open_map(job, sample)
    measure = _measure_polygons if frames.is_polygons(sample) else _measure_points
    seen, area_ha = measure(job, sample, crop_map, stage(progress, 0, 0.8))
    apart = isinstance(crop_map, PolygonMap) and not crop_map.rectangle.intersects(
        extent_of(crop_map.fit(geometries_in(sample, crop_map.crs, job.transforms)))
    )
    if apart or not seen.area_ha.any():
        raise no_overlap(sample.name, crop_map.name)
    crop_map.finish(stage(progress, 0.8, 1))

    labels = labels_from_map(seen, area_ha, job.number("MAX_GAP") / 100)
    _report_coverage(job, sample, crop_map, seen, area_ha, labels)
    labels = beside_old_labels(job, sample, field, labels)
    missing = np.flatnonzero(np.isnan(labels))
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
    return labels, area_ha


def _measure_polygons(
    job: Job, sample: Table, crop_map: Ground, progress: Progress
) -> tuple[Areas, np.ndarray]:
    polygons = crop_map.fit(clean_polygons(sample, crop_map.crs, job.transforms, job.warn))
    area_ha = frames.non_negative(sample, "area_ha")
    if area_ha is None:
        area_ha = np.round(crop_map.hectares(polygons), 9)
        area_ha[area_ha == 0] = np.nan
    return crop_map.measure(polygons, progress), area_ha


def _measure_points(
    job: Job, sample: Table, crop_map: Ground, progress: Progress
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
    return Areas(with_data, with_data * np.round(seen.share, 3)), area_ha


def _report_coverage(
    job: Job, sample: Table, crop_map: Ground, seen: Areas, area_ha: np.ndarray, labels: np.ndarray
) -> None:
    scaled = (
        ~np.isnan(labels) & (area_ha > 0) & (np.abs(seen.area_ha - area_ha) > 1e-3 * area_ha + 1e-4)
    )
    if scaled.any():
        job.warn(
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
        job.warn(
            tr(
                "{count:,} units hold no polygon of the crop, and are labelled zero. That is right "
                "only if '{name}' was mapped over every unit.",
                count=np.count_nonzero(labels == 0),
                name=crop_map.name,
            )
        )
