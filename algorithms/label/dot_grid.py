"""Lay a grid of dots over each sample unit, to be labelled in place of its outlines."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer

from ...engine.frame.ground import M2_PER_HA
from ...engine.labels.dots import MAX_DOTS, lay_dots
from ...engine.messages import SurveyError, Text, tr
from ...engine.randomness import RandomStream
from ..support.display import styles
from ..support.maps.geometry import clean_polygons, outline_of
from ..support.maps.ground import Ground
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames
from ..support.tables import compat
from ..support.tables.table import Column, Table

_DENSE_WEIGHT = 5


class DotGrid(SurveyAlgorithm):
    ID = "dotgrid"
    GROUP = Group.LABEL
    TITLE = Text("Lay dot grid")
    HELP = Text(
        "Lays a square grid of dots with a random origin over each unit of a sample: SSUs, "
        "whole PSUs or MAFS pieces. Give each dot its class in 'ref_class', or put 1 for the "
        "crop "
        "and 0 for other land in obs_ha. 'Label from dots' then gives each unit its hectares."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source("INPUT", tr("Sample"), tr("The units to label."), [compat.POLYGONS]),
            common.integer(
                "DOTS",
                tr("Dots in each unit"),
                tr("On average. A square unit gets exactly this many if it is a square number."),
                25,
                1,
            ),
            common.seed(),
            *common.advanced(
                common.number(
                    "SPACING",
                    tr("Spacing of the dots (m)"),
                    tr(
                        "Replaces the number, so that larger units get more dots. A small unit "
                        "still gets one."
                    ),
                    None,
                    0.001,
                )
            ),
            common.sink(
                "OUTPUT",
                tr("Dots"),
                tr("Each has a unit_id of its own, and its unit's in parent_id."),
                compat.POINTS,
                optional=False,
            ),
        ]

    def figures(self) -> dict[str, str]:
        return {"SEED": tr("Seed"), "UNITS": tr("Dots to label")}

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample = job.table("INPUT")
        sample = sample.take(np.argsort(sample.unique_ids("unit_id"), kind="stable"))
        polygons = clean_polygons(sample, sample.crs, job.transforms, job.warn)
        ground = Ground.under(sample.name, sample.crs, polygons)
        drawn_ha = ground.hectares(polygons)
        area_ha = frames.non_negative(sample, "area_ha")
        area_ha = drawn_ha if area_ha is None else area_ha
        _warn_of_other_areas(job, sample, area_ha, drawn_ha)
        _warn_if_dense(job, sample)
        wanted = _wanted(job, drawn_ha) * (area_ha > 0) * (drawn_ha > 0)
        seed = job.seed()
        dots, counts = _lay(job, sample, polygons, ground, wanted, RandomStream(seed))
        unit = np.repeat(np.arange(len(sample)), counts)
        table = Table.of(
            tr("Dots"), unit_id=np.arange(1, len(unit) + 1), parent_id=sample.ids("unit_id")[unit]
        ).with_columns(
            *(
                sample.column(name).renamed(name).take(unit)
                for name in ("psu_id", "stratum", "weight")
                if sample.has(name)
            ),
            Column.of("ref_class", [None] * len(unit), str),
            obs_ha=np.full(len(unit), np.nan),
            area_ha=area_ha[unit] / counts[unit],
            n_dots=counts[unit],
        )
        outputs.layer("OUTPUT", table.with_geometries(dots, sample.crs, compat.POINT), _by_status)
        job.log(tr("Laid {dots:,} dots in {units:,} units.", dots=len(unit), units=len(sample)))
        return {"SEED": seed, "UNITS": len(unit)}


def _by_status(layer: QgsVectorLayer) -> None:
    styles.by_label_status()(layer)
    waiting, done = layer.renderer().rootRule().children()
    waiting.setFilterExpression('"obs_ha" IS NULL AND "ref_class" IS NULL')
    done.setFilterExpression('"obs_ha" IS NOT NULL OR "ref_class" IS NOT NULL')


def _warn_of_other_areas(
    job: Job, sample: Table, area_ha: np.ndarray, drawn_ha: np.ndarray
) -> None:
    apart = (area_ha > 0) & (np.abs(area_ha - drawn_ha) > 0.01 * area_ha + 1e-3)
    if apart.any():
        job.warn(
            tr(
                "In {count:,} units the polygon is larger or smaller than area_ha ({rows}). The "
                "dots cover the polygon, and their share will be applied to area_ha.",
                count=apart.sum(),
                rows=sample.describe(np.flatnonzero(apart).tolist()),
            )
        )


def _warn_if_dense(job: Job, sample: Table) -> None:
    """A finite population correction also takes its share off the dots' own error."""
    weight = sample.optional_numbers("weight")
    if weight is not None and weight.mean() < _DENSE_WEIGHT:
        job.warn(
            tr(
                "The sample covers much of its frame, so standard errors will leave out part of "
                "the dots' own error. Use many dots, or label the units whole."
            )
        )


def _wanted(job: Job, drawn_ha: np.ndarray) -> np.ndarray:
    wanted = np.full(len(drawn_ha), float(job.integer("DOTS")))
    if job.given("SPACING"):
        wanted = np.maximum(drawn_ha * M2_PER_HA / job.number("SPACING") ** 2, 1)
    if wanted.sum() > MAX_DOTS:
        raise SurveyError(
            tr(
                "That would make about {count:,.0f} dots, and the limit is {limit:,}. Ask for "
                "fewer. The spacing is in metres.",
                count=wanted.sum(),
                limit=MAX_DOTS,
            )
        )
    return wanted


def _lay(
    job: Job,
    sample: Table,
    polygons: list[QgsGeometry],
    ground: Ground,
    wanted: np.ndarray,
    stream: RandomStream,
) -> tuple[list[QgsGeometry], np.ndarray]:
    dots, counts, progress = [], np.zeros(len(sample), dtype=int), job.progress(0.1, 0.8)
    for row in np.flatnonzero(wanted).tolist():
        progress(row / len(sample))
        outline, aspect = outline_of([polygons[row]], ground.affine), 1.0
        if ground.crs.isGeographic():
            middle = outline.x.mean()[None], outline.y.mean()[None]
            square_metres = ground.scale.pixel_ha(*middle).item() * M2_PER_HA
            aspect = ground.scale.pixel_width(*middle).item() ** 2 / square_metres
        try:
            x, y = ground.affine.to_map(*lay_dots(outline, wanted[row], stream, aspect))
        except SurveyError as error:
            raise SurveyError(f"'{sample.name}', {sample.describe([row])}: {error}") from error
        counts[row] = len(x)
        dots += [QgsGeometry.fromPointXY(QgsPointXY(*place)) for place in zip(x, y)]
    if not dots:
        raise SurveyError(tr("No unit of '{name}' has any ground.", name=sample.name))
    return dots, counts
