"""Draw a stratified sample of pixels from a class raster."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

from ...engine.estimation.accuracy import allocate_points, expected_point_errors
from ...engine.messages import Progress, SurveyError, Text, listing, tr
from ...engine.randomness import RandomStream
from ...engine.sampling.selection import simple_random
from ...engine.sampling.stages import Selection
from ..support.display import styles
from ..support.maps.rasters.classes import ClassRaster
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import RasterInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey.crop_map import open_raster
from ..support.tables import compat
from ..support.tables.table import Column, Table
from .stratified.precision import MOST

MAX_POINTS = 1_000_000
ASSUMED_ACCURACY = 0.8


class Share(Enum):
    """The power of a class's area that its points are in proportion to."""

    PROPORTIONAL = 1.0
    EQUAL = 0.0
    SQUARE_ROOT = 0.5


def _shares() -> dict[Share, str]:
    return {
        Share.PROPORTIONAL: tr("Proportional to area"),
        Share.EQUAL: tr("Equal"),
        Share.SQUARE_ROOT: tr("Proportional to the square root of area"),
    }


_SIZES_LABEL = Text("Points in each class")


@dataclass(frozen=True)
class Settings:
    class_map: RasterInput = ask.raster(
        "MAP", Text("Map"), Text("Each of its classes is a stratum.")
    )
    size: int = ask.integer(
        "SIZE", Text("Points to draw"), Text("In all classes together."), 500, 2, MAX_POINTS
    )
    least: int = ask.integer(
        "MIN_POINTS",
        Text("Fewest points in a class"),
        Text("Keeps enough points in rare classes to measure their accuracy."),
        30,
        2,
    )
    seed: int = ask.seed()
    share: Share = ask.advanced.choice(
        "ALLOCATION", Text("Allocation"), Text("How the classes share the points."), _shares
    )
    by_hand: tuple[float, ...] = ask.advanced.numbers(
        "STRATUM_SIZES",
        _SIZES_LABEL,
        Text("Such as 100,50,50, in rising order of class. It replaces the allocation."),
    )
    band: int = ask.advanced.integer("BAND", Text("Band"), Text("The raster's band to read."), 1, 1)
    output: Destination = ask.sink(
        "OUTPUT",
        Text("Points to label"),
        Text("With the design in their columns. The true class goes in ref_class."),
        compat.POINTS,
        optional=False,
    )
    summary: Destination = ask.sink(
        "OUTPUT_STRATA",
        Text("Table of strata"),
        Text("Each class's pixels, area and points, and the CV to expect for its area."),
        compat.TABLE,
    )


class DrawPoints(SurveyAlgorithm):
    ID = "drawpoints"
    GROUP = Group.SAMPLE
    TITLE = Text("Draw points by class")
    HELP = Text(
        "Draws an exact number of pixels at random from each class of a raster of any size, "
        "as points at their centres. Enter each point's true class in ref_class, then run "
        "'Assess accuracy'. The points are in random order, so their order does not give "
        "away the map's class."
    )
    WHEN = Text("Use it when you want to check a map's classes with points.")
    NEEDS = Text("The class raster.")
    NEXT = Text("'Label sample', and then 'Assess accuracy'.")
    SETTINGS = Settings
    FIGURES = {"SEED": Text("Seed"), "UNITS": Text("Units to label")}

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        classes = ClassRaster(
            open_raster(settings.class_map, job, settings.band), job.progress(0, 0.5)
        )
        if settings.by_hand:
            sizes = _checked_sizes(settings.by_hand, classes)
        else:
            weights = classes.area_ha**settings.share.value
            sizes = allocate_points(settings.size, classes.pixels, weights, settings.least)
        points = _draw(
            classes, sizes, settings.seed, settings.class_map.crs, job.progress(0.5, 0.9)
        )
        outputs.layer(settings.output, points, styles.by_label_status("ref_class"))
        cvs = _expect(classes, sizes, job)
        strata = Table.of(
            tr("Table of strata"),
            stratum=classes.codes,
            pixels=classes.pixels,
            area_ha=classes.area_ha,
            n=sizes,
            cv_pct=100 * cvs,
        )
        outputs.layer(settings.summary, strata)
        shown = listing((f"{code}: {size:,}" for code, size in zip(classes.codes, sizes)), 60)
        job.log(tr("Points in each class: {sizes}.", sizes=shown))
        return {"SEED": settings.seed, "UNITS": len(points)}


def _expect(classes: ClassRaster, sizes: np.ndarray, job: Job) -> np.ndarray:
    """Logs the precision to expect, and gives the CV of each class's area."""
    error, cvs = expected_point_errors(classes.area_ha, sizes, ASSUMED_ACCURACY)
    job.log(
        tr(
            "If each class is {accuracy:.0%} right, expect a standard error of {error:.1%} for the "
            "overall accuracy, and these CVs for the classes' areas: {cvs}.",
            accuracy=ASSUMED_ACCURACY,
            error=error,
            cvs=listing((f"{code}: {cv:.1%}" for code, cv in zip(classes.codes, cvs)), 60),
        )
    )
    if sizes.sum() > MOST * classes.pixels.sum():
        job.warn(
            tr(
                "The sample takes {size:,} of the map's {count:,} pixels. Labelling them all may "
                "cost little more.",
                size=sizes.sum(),
                count=classes.pixels.sum(),
            )
        )
    return cvs


def _draw(
    classes: ClassRaster,
    sizes: np.ndarray,
    seed: int,
    crs: QgsCoordinateReferenceSystem,
    progress: Progress,
) -> Table:
    stream, count = RandomStream(seed), int(sizes.sum())
    ranks = [simple_random(*pair, stream)[0] for pair in zip(classes.pixels, sizes)]
    order = np.argsort(stream.uniform(count), kind="stable")
    column, row = classes.locate(ranks, progress)[:, order]
    stratum = np.repeat(np.arange(len(sizes)), sizes)[order]
    places = zip(*classes.raster.affine.to_map(column + 0.5, row + 0.5))
    points = Table.of(
        tr("Points to label"),
        unit_id=np.arange(1, count + 1),
        stratum=classes.codes[stratum],
        map_class=classes.codes[stratum],
    ).with_columns(
        Column.of("ref_class", [None] * count, int),
        area_ha=classes.pixel_ha(column, row),
        obs_ha=np.full(count, np.nan),
        weight=(classes.pixels / sizes)[stratum],
        pop_psus=classes.pixels[stratum],
        n_psus=sizes[stratum],
        strat_ha=classes.area_ha[stratum],
        frame_psus=np.full(count, classes.pixels.sum()),
        frame_ha=np.full(count, classes.area_ha.sum()),
        selection=[Selection.SIMPLE.value] * count,
        seed=np.full(count, seed),
    )
    shapes = [QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in places]
    return points.with_geometries(shapes, crs, compat.POINT)


def _checked_sizes(typed: Sequence[float], classes: ClassRaster) -> np.ndarray:
    sizes, pixels = np.array(typed), classes.pixels
    if len(sizes) != len(pixels):
        raise SurveyError(
            tr(
                "'{label}' has {given} numbers, but the map has {count} classes: {classes}.",
                label=_SIZES_LABEL,
                given=len(sizes),
                count=len(pixels),
                classes=listing(classes.codes, 60),
            )
        )
    for code, size, most in zip(classes.codes, sizes, pixels):
        if size % 1 or not min(2, most) <= size <= most:
            raise SurveyError(
                tr(
                    "Class {name} can take from {least} to {most:,} points, not {size:g}.",
                    name=code,
                    least=min(2, most),
                    most=most,
                    size=size,
                )
            )
    if sizes.sum() > MAX_POINTS:
        raise SurveyError(
            tr(
                "That makes {count:,.0f} points, and the limit is {limit:,}.",
                count=sizes.sum(),
                limit=MAX_POINTS,
            )
        )
    return sizes.astype(np.int64)
