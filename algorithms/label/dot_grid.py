"""Lay a grid of dots over each sample unit, to be labelled in place of its outlines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsVectorLayer

from ...engine.frame.ground import M2_PER_HA
from ...engine.labels.dots import dots_wanted, lay_dots
from ...engine.messages import Progress, SurveyError, Text, Warn, tr
from ...engine.randomness import RandomStream
from ..support.display import styles
from ..support.maps.geometry import outline_of
from ..support.maps.ground import Ground
from ..support.maps.reprojection import clean_polygons
from ..support.parameters import first_choices
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames
from ..support.survey.crops import crops_of, with_crops
from ..support.tables import compat
from ..support.tables.table import Column, Table

_DENSE_WEIGHT = 5


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("The units to label."),
        compat.POLYGONS,
        first=first_choices.SAMPLE,
    )
    count: int = ask.integer(
        "DOTS",
        Text("Dots in each unit"),
        Text("On average. A square unit gets exactly this many if it is a square number."),
        25,
        1,
    )
    seed: int = ask.seed()
    spacing: float | None = ask.advanced.number(
        "SPACING",
        Text("Spacing of the dots (m)"),
        Text(
            "Replaces the number, so that larger units get more dots. A small unit still gets one."
        ),
        None,
        0.001,
    )
    output: Destination = ask.sink(
        "OUTPUT",
        Text("Dots"),
        Text("Each has a unit_id of its own, and its unit's in parent_id."),
        compat.POINTS,
        optional=False,
    )


class DotGrid(SurveyAlgorithm):
    ID = "dotgrid"
    GROUP = Group.LABEL
    TITLE = Text("Lay dot grid")
    HELP = Text(
        "Lays a square grid of dots with a random origin over each unit of a sample: SSUs, "
        "whole PSUs or MAFS pieces. Give each dot its class in 'ref_class', or put 1 for the "
        "crop and 0 for other land in obs_ha. 'Label from dots' then gives each unit its hectares."
    )
    WHEN = Text("Use it when counting dots is quicker than drawing the fields in each unit.")
    NEEDS = Text("A sample of polygons.")
    NEXT = Text("Label the dots, and run 'Label from dots'.")
    SETTINGS = Settings
    FIGURES = {"SEED": Text("Seed"), "UNITS": Text("Dots to label")}

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample = settings.sample.read(job)
        sample = sample.take(np.argsort(sample.unique_ids("unit_id"), kind="stable"))
        polygons = clean_polygons(sample, sample.crs, job.transforms, job.warn)
        ground = Ground.under(sample.name, sample.crs, polygons)
        drawn_ha = ground.hectares(polygons)
        area_ha = frames.non_negative(sample, "area_ha")
        area_ha = drawn_ha if area_ha is None else area_ha
        _warn_of_other_areas(sample, area_ha, drawn_ha, job.warn)
        _warn_if_dense(sample, job.warn)
        wanted = dots_wanted(drawn_ha, settings.count, settings.spacing) * (area_ha > 0)
        dots, counts = _lay(
            sample, polygons, ground, wanted, RandomStream(settings.seed), job.progress(0.1, 0.8)
        )
        table = _dot_table(sample, area_ha, counts).with_geometries(dots, sample.crs, compat.POINT)
        outputs.layer(settings.output, table, _by_status)
        job.log(tr("Laid {dots:,} dots in {units:,} units.", dots=len(dots), units=len(sample)))
        return {"SEED": settings.seed, "UNITS": len(dots)}


def _dot_table(sample: Table, area_ha: np.ndarray, counts: np.ndarray) -> Table:
    unit = np.repeat(np.arange(len(sample)), counts)
    design = filter(sample.has, ("psu_id", "stratum", "weight"))
    dots = Table.of(
        tr("Dots"), unit_id=np.arange(1, len(unit) + 1), parent_id=sample.ids("unit_id")[unit]
    ).with_columns(
        *(sample.column(name).renamed(name).take(unit) for name in design),
        Column.of("ref_class", [None] * len(unit), str),
        obs_ha=np.full(len(unit), np.nan),
        area_ha=area_ha[unit] / counts[unit],
        n_dots=counts[unit],
    )
    crops = crops_of(sample)
    return with_crops(dots, crops) if len(crops) > 1 else dots


def _by_status(layer: QgsVectorLayer) -> None:
    styles.by_label_status()(layer)
    waiting, done = layer.renderer().rootRule().children()
    waiting.setFilterExpression('"obs_ha" IS NULL AND "ref_class" IS NULL')
    label = 'coalesce("obs_ha", "ref_class")'
    done.setFilterExpression(f"{label} != 0")
    other = done.clone()
    other.setFilterExpression(f"{label} = 0")
    other.setLabel(tr("Other land"))
    other.setSymbol(styles.symbol(layer, "white", styles.INK, 0.2))
    layer.renderer().rootRule().appendChild(other)
    layer.setRenderer(layer.renderer().clone())


def _warn_of_other_areas(
    sample: Table, area_ha: np.ndarray, drawn_ha: np.ndarray, warn: Warn
) -> None:
    apart = (area_ha > 0) & (np.abs(area_ha - drawn_ha) > 0.01 * area_ha + 1e-3)
    if apart.any():
        warn(
            tr(
                "In {count:,} units the polygon is larger or smaller than area_ha ({rows}). The "
                "dots cover the polygon, and their share will be applied to area_ha.",
                count=apart.sum(),
                rows=sample.describe(np.flatnonzero(apart).tolist()),
            )
        )


def _warn_if_dense(sample: Table, warn: Warn) -> None:
    """A finite population correction also takes its share off the dots' own error."""
    weight = sample.optional_numbers("weight")
    if weight is not None and weight.mean() < _DENSE_WEIGHT:
        warn(
            tr(
                "The sample covers much of its frame, so standard errors will leave out part of "
                "the dots' own error. Use many dots, or label the units whole."
            )
        )


def _lay(
    sample: Table,
    polygons: list[QgsGeometry],
    ground: Ground,
    wanted: np.ndarray,
    stream: RandomStream,
    progress: Progress,
) -> tuple[list[QgsGeometry], np.ndarray]:
    dots, counts = [], np.zeros(len(sample), dtype=int)
    for row in np.flatnonzero(wanted).tolist():
        progress(row / len(sample))
        try:
            laid = dots_in(polygons[row], ground, wanted[row], stream)
        except SurveyError as error:
            raise SurveyError(f"'{sample.name}', {sample.describe([row])}: {error}") from error
        counts[row] = len(laid)
        dots += laid
    if not dots:
        raise SurveyError(tr("No unit of '{name}' has any ground.", name=sample.name))
    return dots, counts


def dots_in(
    polygon: QgsGeometry, ground: Ground, count: float, stream: RandomStream
) -> list[QgsGeometry]:
    """A grid of about `count` dots that is square on the ground."""
    outline, aspect = outline_of([polygon], ground.affine), 1.0
    if ground.crs.isGeographic():
        middle = outline.x.mean()[None], outline.y.mean()[None]
        square_metres = ground.scale.pixel_ha(*middle).item() * M2_PER_HA
        aspect = ground.scale.pixel_width(*middle).item() ** 2 / square_metres
    x, y = ground.affine.to_map(*lay_dots(outline, count, stream, aspect))
    return [QgsGeometry.fromPointXY(QgsPointXY(*place)) for place in zip(x, y)]
