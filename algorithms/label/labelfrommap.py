"""Label sample units from a map that is taken as the truth."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...engine.frame import Areas
from ...engine.labels import labels_from_map
from ...engine.messages import SurveyError, tr
from ..support import compat, frames, parameters, styles
from ..support.base import Group, SurveyAlgorithm
from ..support.geometry import clean_polygons, extent_of, polygonal
from ..support.mapinput import map_parameters, no_overlap, open_map
from ..support.maps import Ground, PolygonMap
from ..support.outputs import Outputs
from ..support.run import Run
from ..support.table import Column, Table

_DESIGN_COLUMNS = (
    "unit_id",
    "psu_id",
    "stratum",
    "pop_psus",
    "pop_ssus",
    "weight",
    "area_ha",
    "psu_prob",
)


class LabelFromMap(SurveyAlgorithm):
    ID = "labelfrommap"
    GROUP = Group.LABEL

    def displayName(self) -> str:
        return tr("Label from map")

    def shortHelpString(self) -> str:
        return tr(
            "Measures the crop's hectares in each sample unit on a classified image or on labelled "
            "polygons. The estimate will be as right as this map is. A unit that the map has no "
            "data for is left without a label, and is never set to zero."
        )

    def inputs(self) -> list[parameters.Parameter]:
        return [
            parameters.source(
                "INPUT", tr("Sample"), tr("The units to label."), [compat.POLYGONS, compat.POINTS]
            ),
            *map_parameters(tr("A classification that covers the sample units.")),
            *parameters.advanced(
                parameters.text(
                    "LABEL_FIELD",
                    tr("Column for the labels"),
                    tr("Use one column for each crop."),
                    "obs_ha",
                ),
                parameters.number(
                    "MAX_GAP",
                    tr("Most nodata in a unit (%)"),
                    tr(
                        "Up to this much, the rest of a unit stands for all of it. Beyond, it gets "
                        "no label."
                    ),
                    5,
                    maximum=100,
                ),
                parameters.flag(
                    "KEEP_LABELS",
                    tr("Keep existing labels"),
                    tr(
                        "Label only the units that have no label yet, as when working image by "
                        "image."
                    ),
                ),
            ),
            parameters.sink(
                "OUTPUT",
                tr("Labelled sample"),
                tr("The sample with its labels."),
                compat.ANY_GEOMETRY,
                optional=False,
            ),
        ]

    def figures(self) -> dict[str, str]:
        return {"LABELLED": tr("Units with a label"), "UNLABELLED": tr("Units without a label")}

    def execute(self, run: Run, outputs: Outputs) -> dict[str, Any]:
        sample, field = run.table("INPUT"), run.text("LABEL_FIELD") or "obs_ha"
        if field.lower() in _DESIGN_COLUMNS:
            raise SurveyError(
                tr(
                    "The column '{name}' holds the design. Choose another for the labels.",
                    name=field,
                )
            )
        crop_map = open_map(run, sample)
        measure = _measure_polygons if frames.is_polygons(sample) else _measure_points
        seen, area_ha = measure(run, sample, crop_map)
        apart = isinstance(crop_map, PolygonMap) and not crop_map.rectangle.intersects(
            extent_of(run.geometries_in(sample, crop_map.crs))
        )
        if apart or not seen.area_ha.any():
            raise no_overlap(sample.name, crop_map.name)
        crop_map.finish(run.progress(0.8, 0.95))

        labels = labels_from_map(seen, area_ha, run.number("MAX_GAP") / 100)
        _report_coverage(run, sample, crop_map, seen, area_ha, labels)
        if sample.has(field):
            labels = _beside_old_labels(run, sample, field, labels)
        missing = np.flatnonzero(np.isnan(labels))
        if len(missing):
            run.warn(
                tr(
                    "{count:,} of {total:,} units have no label, because '{name}' has too little "
                    "data there ({rows}).",
                    count=len(missing),
                    total=len(sample),
                    name=crop_map.name,
                    rows=sample.describe(missing.tolist()),
                )
            )
        if frames.non_negative(sample, "area_ha") is None:
            sample = sample.with_columns(area_ha=area_ha)
        outputs.layer(
            "OUTPUT", sample.with_columns(Column.of(field, labels)), styles.by_label_status(field)
        )
        return {"LABELLED": len(sample) - len(missing), "UNLABELLED": len(missing)}


def _measure_polygons(run: Run, sample: Table, crop_map: Ground) -> tuple[Areas, np.ndarray]:
    polygons = clean_polygons(sample, crop_map.crs, run.transforms, run.warn)
    area_ha = frames.non_negative(sample, "area_ha")
    if area_ha is None:
        area_ha = np.round(crop_map.hectares(polygons), 9)
        area_ha[area_ha == 0] = np.nan
    return crop_map.measure(polygons, run.progress(0.1, 0.8)), area_ha


def _measure_points(run: Run, sample: Table, crop_map: Ground) -> tuple[Areas, np.ndarray]:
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
        sample.with_geometries(run.geometries_in(sample, crop_map.crs), crop_map.crs)
    )
    reach = crop_map.affine.pixel_size[0] / 100
    specks = [
        polygonal(QgsGeometry.fromRect(QgsRectangle(east, north - reach, east + reach, north)))
        for east, north in zip(x, y)
    ]
    seen = crop_map.measure(specks, run.progress(0.1, 0.8))
    with_data = area_ha * (seen.area_ha > 0)
    return Areas(with_data, with_data * np.round(seen.share, 3)), area_ha


def _report_coverage(
    run: Run, sample: Table, crop_map: Ground, seen: Areas, area_ha: np.ndarray, labels: np.ndarray
) -> None:
    scaled = (
        ~np.isnan(labels) & (area_ha > 0) & (np.abs(seen.area_ha - area_ha) > 1e-3 * area_ha + 1e-4)
    )
    if scaled.any():
        run.warn(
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
        run.warn(
            tr(
                "{count:,} units hold no polygon of the crop, and are labelled zero. That is right "
                "only if '{name}' was mapped over every unit.",
                count=np.count_nonzero(labels == 0),
                name=crop_map.name,
            )
        )


def _beside_old_labels(run: Run, sample: Table, field: str, labels: np.ndarray) -> np.ndarray:
    """The new labels with the old: none is replaced in silence, or by a gap in the map."""
    old = sample.numbers(field, allow_missing=True)
    kept = ~np.isnan(old) & (np.isnan(labels) | run.flag("KEEP_LABELS"))
    replaced = ~np.isnan(old) & ~kept & ~np.isclose(old, labels)
    if replaced.any():
        run.warn(
            tr(
                "{count:,} existing labels in '{field}' were replaced in the output. Tick 'Keep "
                "existing labels' to keep them.",
                count=replaced.sum(),
                field=field,
            )
        )
    if kept.any():
        run.warn(
            tr(
                "{count:,} units keep the label that they had in '{field}'.",
                count=kept.sum(),
                field=field,
            )
        )
    return np.where(kept, old, labels)
