"""Assess a map from labelled points, and adjust its classes' areas for its errors."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.estimation.accuracy import Accuracy, assess_under_design
from ....engine.messages import Text, listing, tr
from ...support.maps.geometry import geometries_in
from ...support.maps.rasters.classes import ClassRaster
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import open_raster
from ...support.survey.samples import design_fields, merge_parameter, weight_parameter
from ...support.tables import compat
from ...support.tables.table import Table
from .report import accuracy_report
from .sample import Correction, PointSample, PointSettings, map_classes, read_points
from .strata import table_sizes


def _corrections() -> dict[Correction, str]:
    return {
        Correction.AS_PUBLISHED: tr("Only if the strata are not the map's classes (as published)"),
        Correction.ALWAYS: tr("Always"),
        Correction.NEVER: tr("Never"),
    }


def _intervals() -> dict[str, str]:
    return {
        "score": tr("Wilson score (recommended)"),
        "normal": tr("Estimate plus or minus z standard errors (as published)"),
    }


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

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Labelled points"),
                tr("A table without geometry will do."),
                [compat.TABLE],
            ),
            common.field(
                "FIELD",
                tr("Reference class field"),
                tr("Each point's true class."),
                default="ref_class",
            ),
            common.field(
                "MAP_FIELD",
                tr("Map class field"),
                tr("If empty, the classes are read from the map, or else from 'map_class'."),
            ),
            common.raster(
                "MAP",
                tr("Map"),
                tr("The map to assess. It also gives the strata's sizes, if they are its classes."),
                optional=True,
            ),
            common.source(
                "STRATA_TABLE",
                tr("Table of the strata's sizes"),
                tr("A row for each stratum, with its pixels or its area_ha."),
                [compat.TABLE],
                optional=True,
            ),
            *common.advanced(*_advanced()),
            common.sink(
                "OUTPUT",
                tr("Areas and accuracies"),
                tr("A row for each class. Accuracies run from 0 to 1."),
                compat.TABLE,
            ),
            common.sink(
                "OUTPUT_MATRIX",
                tr("Error matrix"),
                tr("A row for each pair of a mapped and a reference class."),
                compat.TABLE,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {"OVERALL": tr("Overall accuracy (0 to 1)"), "OVERALL_SE": tr("Its standard error")}

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample = _read_sample(job)
        drawn = sample.drawn
        accuracy = assess_under_design(
            drawn.design, sample.mapped, sample.reference, drawn.unit_ha, drawn.part, drawn.part_ha
        )
        confidence, interval = job.number("CONFIDENCE") / 100, job.choice("INTERVAL", _intervals())
        limits = accuracy.score_interval if interval == "score" else accuracy.normal_interval
        classes = _classes(sample, accuracy, *limits(confidence))
        _warn_if_weak(job, sample, accuracy)
        outputs.layer("OUTPUT", classes)
        outputs.layer("OUTPUT_MATRIX", _matrix(sample, accuracy))
        outputs.text("REPORT", lambda: accuracy_report(job, sample, accuracy, classes, interval))
        job.log(tr("Overall accuracy: {share:.1%}.", share=accuracy.overall.value))
        return {
            "OVERALL": float(accuracy.overall.value),
            "OVERALL_SE": float(accuracy.overall.standard_error),
        }


def _read_sample(job: Job) -> PointSample:
    settings = PointSettings(
        label_field=job.text("FIELD"),
        map_field=job.text("MAP_FIELD"),
        fields=design_fields(job),
        pixel_ha=job.number("PIXEL_AREA") if job.given("PIXEL_AREA") else None,
        correction=job.choice("CORRECTION", _corrections()),
        reweight=job.flag("REWEIGHT"),
        merge_strata=job.flag("MERGE_STRATA"),
    )
    table = on_map = job.table("INPUT", check_validity=False)
    raster = sizes = None
    if job.given("MAP"):
        band, crs = open_raster(job, "MAP", job.integer("BAND"))
        raster = ClassRaster(band, job.progress(0, 0.7))
        if table.geometries is not None and not settings.map_field:
            on_map = table.with_geometries(geometries_in(table, crs, job.transforms), crs)
    if job.given("STRATA_TABLE"):
        strata = job.table("STRATA_TABLE", check_validity=False)
        if strata.partial:
            job.warn(
                tr(
                    "The table '{name}' is filtered or selected. Strata that it hides are in no "
                    "estimate.",
                    name=strata.name,
                )
            )
        names = job.text("NAME_FIELD"), job.text("SIZE_FIELD")
        sizes = table_sizes(strata, *names, settings.pixel_ha, job.warn)
    mapped = map_classes(on_map, settings.map_field, raster)
    return read_points(table, mapped, raster, sizes, settings, job.warn)


def _advanced() -> list[common.Parameter]:
    return [
        common.field(
            "STRATUM_FIELD",
            tr("Stratum field"),
            tr("If empty, 'stratum'. Without it the strata are the map's classes."),
        ),
        common.field(
            "PSU_FIELD",
            tr("PSU field"),
            tr("The cluster that each point was drawn in. If empty, 'psu_id'."),
        ),
        weight_parameter(),
        common.field(
            "NAME_FIELD",
            tr("Stratum field of the table"),
            tr("If empty, 'stratum' or 'class'."),
            "STRATA_TABLE",
        ),
        common.field(
            "SIZE_FIELD",
            tr("Size field of the table"),
            tr("If empty, 'area_ha', 'pixels' or 'size'."),
            "STRATA_TABLE",
        ),
        common.number(
            "PIXEL_AREA",
            tr("Area of a pixel (ha)"),
            tr("Turns pixel counts or weights into hectares: 0.09 for pixels of 30 m."),
            None,
            1e-9,
        ),
        common.integer("BAND", tr("Band"), tr("The raster's band to read."), 1, 1),
        common.choice(
            "INTERVAL",
            tr("Intervals of the areas"),
            tr("The published interval is too short for a rare class that the map omits."),
            _intervals(),
        ),
        common.choice(
            "CORRECTION",
            tr("Finite population correction"),
            tr("It matters only where the points are a sizeable share of a stratum's pixels."),
            _corrections(),
        ),
        common.reweight(),
        merge_parameter(),
        common.confidence(),
        common.report_unit(),
    ]


def _warn_if_weak(job: Job, sample: PointSample, accuracy: Accuracy) -> None:
    perfect = (accuracy.producers.value > 1 - 1e-12) | (accuracy.users.value > 1 - 1e-12)
    if perfect.any():
        job.warn(
            tr(
                "Class {names} has an accuracy of 100% with no error, because no point met a "
                "mistake. That does not show that the map has none.",
                names=listing(np.array(sample.classes)[perfect]),
            )
        )


def _classes(
    sample: PointSample, accuracy: Accuracy, lower: np.ndarray, upper: np.ndarray
) -> Table:
    area = accuracy.area
    return Table.of(
        tr("Areas and accuracies"),
        **{"class": sample.classes},
        estimate=area.value,
        se=area.standard_error,
        cv_pct=100 * area.cv,
        lower=lower,
        upper=upper,
        n=accuracy.counts.sum(axis=0),
        method=["olofsson" if sample.by_map_class else "stehman"] * len(lower),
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
