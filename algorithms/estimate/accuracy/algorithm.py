"""Assess a map from labelled points, and adjust its classes' areas for its errors."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.estimation.accuracy import Accuracy, assess_under_design
from ....engine.estimation.points import Correction
from ....engine.estimation.region import IntervalEstimate
from ....engine.labels.values import Unit
from ....engine.messages import Text, Warn, listing, tr
from ...support.maps.rasters.classes import ClassRaster
from ...support.maps.reprojection import geometries_in
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import samples
from ...support.survey.crop_map import open_raster
from ...support.survey.sample_design import DesignFields
from ...support.tables import compat
from ...support.tables.table import Table
from .. import results
from .report import accuracy_report
from .sample import PointSample, PointSettings, map_classes, read_points
from .strata import PIXEL_AREA, SIZES_TABLE, table_sizes


def _corrections() -> dict[Correction, str]:
    return {
        Correction.AS_PUBLISHED: tr("Only if the strata are not the map's classes (as published)"),
        Correction.ALWAYS: tr("Always"),
        Correction.NEVER: tr("Never"),
    }


def _intervals() -> dict[bool, str]:
    return {
        True: tr("Wilson score (recommended)"),
        False: tr("Estimate plus or minus z standard errors (as published)"),
    }


@dataclass(frozen=True)
class Settings:
    points: VectorInput = ask.source(
        "INPUT",
        Text("Labelled points"),
        Text("A table without geometry will do."),
        compat.TABLE,
        first=first_choices.POINTS,
    )
    field: str = ask.field(
        "FIELD",
        Text("Reference class field"),
        Text("Each point's true class."),
        default="ref_class",
    )
    map_field: str = ask.field(
        "MAP_FIELD",
        Text("Map class field"),
        Text("If empty, the classes are read from the map, or else from 'map_class'."),
    )
    raster: RasterInput | None = ask.optional_raster(
        "MAP",
        Text("Map"),
        Text("The map to assess. It also gives the strata's sizes, if they are its classes."),
    )
    sizes: VectorInput | None = ask.optional_source(
        "STRATA_TABLE",
        SIZES_TABLE,
        Text("A row for each stratum, with its pixels or its area_ha."),
        compat.TABLE,
    )
    design: DesignFields = ask.advanced.group(
        DesignFields,
        stratum=ask.field(
            "STRATUM_FIELD",
            Text("Stratum field"),
            Text("If empty, 'stratum'. Without it the strata are the map's classes."),
        ),
        psu_id=ask.field(
            "PSU_FIELD",
            Text("PSU field"),
            Text("The cluster that each point was drawn in. If empty, 'psu_id'."),
        ),
        weight=samples.weight_field(),
    )
    name_field: str = ask.advanced.field(
        "NAME_FIELD",
        Text("Stratum field of the table"),
        Text("If empty, 'stratum' or 'class'."),
        "STRATA_TABLE",
    )
    size_field: str = ask.advanced.field(
        "SIZE_FIELD",
        Text("Size field of the table"),
        Text("If empty, 'area_ha', 'pixels' or 'size'."),
        "STRATA_TABLE",
    )
    pixel_ha: float | None = ask.advanced.number(
        "PIXEL_AREA",
        PIXEL_AREA,
        Text("Turns pixel counts or weights into hectares: 0.09 for pixels of 30 m."),
        None,
        1e-9,
    )
    band: int = ask.advanced.integer("BAND", Text("Band"), Text("The raster's band to read."), 1, 1)
    score_limits: bool = ask.advanced.choice(
        "INTERVAL",
        Text("Intervals of the areas"),
        Text("The published interval is too short for a rare class that the map omits."),
        _intervals,
    )
    correction: Correction = ask.advanced.choice(
        "CORRECTION",
        Text("Finite population correction"),
        Text("It matters only where the points are a sizeable share of a stratum's pixels."),
        _corrections,
    )
    reweight: bool = common.reweight()
    merge_strata: bool = ask.optional(samples.merge_strata())
    confidence: float = common.confidence()
    report_unit: Unit = common.report_unit()
    output: Destination = ask.sink(
        "OUTPUT",
        Text("Areas and accuracies"),
        Text("A row for each class. Accuracies run from 0 to 1."),
        compat.TABLE,
    )
    matrix: Destination = ask.sink(
        "OUTPUT_MATRIX",
        Text("Error matrix"),
        Text("A row for each pair of a mapped and a reference class."),
        compat.TABLE,
    )
    report: Destination = common.report(Text("Accuracy report"))


class AssessAccuracy(SurveyAlgorithm):
    ID = "assessaccuracy"
    GROUP = Group.ESTIMATE
    TITLE = Text("Assess accuracy")
    HELP = Text(
        "Gives a map's error matrix, its accuracies, and each class's area adjusted for the "
        "map's errors, from a random sample of points, single or in clusters. The strata need "
        "not be the map's classes. Points from 'Draw points by class' need nothing else. For "
        "other points, give the map, a table of the strata's sizes, or their weights."
    )
    WHEN = Text("Use it when you want a map's accuracy, and its areas corrected for its errors.")
    NEEDS = Text("Labelled points, and the map or a table of its strata's sizes.")
    NEXT = Text("Open the report in the Results Viewer.")
    SETTINGS = Settings
    FIGURES = {
        "OVERALL": Text("Overall accuracy (0 to 1)"),
        "OVERALL_SE": Text("Its standard error"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample = _read_sample(settings, job)
        drawn, score, confidence = sample.drawn, settings.score_limits, settings.confidence
        accuracy = assess_under_design(
            drawn.design, sample.mapped, sample.reference, drawn.unit_ha, drawn.part, drawn.part_ha
        )
        limits = accuracy.score_interval if score else accuracy.normal_interval
        areas = IntervalEstimate.of(accuracy.area, *limits(confidence / 100))
        _warn_if_perfect(sample.classes, accuracy, job.warn)
        outputs.layer(settings.output, _classes(sample, accuracy, areas))
        outputs.layer(settings.matrix, _matrix(sample, accuracy))
        unit = settings.report_unit
        outputs.report(
            settings.report,
            lambda: accuracy_report(sample, accuracy, areas, score, confidence, unit, job.check),
        )
        job.log(tr("Overall accuracy: {share:.1%}.", share=accuracy.overall.value))
        return {
            "OVERALL": float(accuracy.overall.value),
            "OVERALL_SE": float(accuracy.overall.standard_error),
        }


def _read_sample(settings: Settings, job: Job) -> PointSample:
    table = on_map = settings.points.read(job, check_validity=False)
    raster = sizes = None
    if layer := settings.raster:
        raster = ClassRaster(open_raster(layer, job, settings.band), job.progress(0, 0.7))
        if table.geometries is not None and not settings.map_field:
            shapes = geometries_in(table, layer.crs, job.transforms)
            on_map = table.with_geometries(shapes, layer.crs)
    if settings.sizes:
        strata = settings.sizes.read(job, check_validity=False)
        names = settings.name_field, settings.size_field
        sizes = table_sizes(strata, *names, settings.pixel_ha, job.warn)
    reading = PointSettings(
        label_field=settings.field,
        map_field=settings.map_field,
        fields=settings.design,
        pixel_ha=settings.pixel_ha,
        correction=settings.correction,
        reweight=settings.reweight,
        merge_strata=settings.merge_strata,
    )
    mapped = map_classes(on_map, settings.map_field, raster)
    return read_points(table, mapped, raster, sizes, reading, job.warn)


def _warn_if_perfect(classes: list[str], accuracy: Accuracy, warn: Warn) -> None:
    perfect = (accuracy.producers.value > 1 - 1e-12) | (accuracy.users.value > 1 - 1e-12)
    if perfect.any():
        warn(
            tr(
                "Class {names} has an accuracy of 100% with no error, because no point met a "
                "mistake. That does not show that the map has none.",
                names=listing(np.array(classes)[perfect]),
            )
        )


def _classes(sample: PointSample, accuracy: Accuracy, areas: IntervalEstimate) -> Table:
    return Table.of(
        tr("Areas and accuracies"),
        **{"class": sample.classes},
        **results.columns(areas),
        n=accuracy.counts.sum(axis=0),
        method=["olofsson" if sample.by_map_class else "stehman"] * len(sample.classes),
        map_ha=accuracy.matrix_ha.sum(axis=1),
        n_mapped=accuracy.counts.sum(axis=1),
        users=accuracy.users.value,
        users_se=accuracy.users.standard_error,
        producers=accuracy.producers.value,
        prod_se=accuracy.producers.standard_error,
    )


def _matrix(sample: PointSample, accuracy: Accuracy) -> Table:
    return Table.of(
        tr("Error matrix"),
        map_class=np.repeat(sample.classes, len(sample.classes)),
        ref_class=sample.classes * len(sample.classes),
        n=accuracy.counts.ravel(),
        area_ha=accuracy.matrix_ha.ravel(),
        share=accuracy.matrix_ha.ravel() / accuracy.matrix_ha.sum(),
    )
