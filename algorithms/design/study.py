"""The ground that designs are tried on: a frame, its planning map, and a stand-in for the truth."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

import numpy as np
from qgis.core import QgsGeometry

from ...engine.frame.grid import Block, lay_grid, ssus_across
from ...engine.frame.tabulation import Areas, ssu_areas, tabulate
from ...engine.messages import Progress, SurveyError, stage, tr
from ...engine.planning.simulation import Landscape
from ..frame.build import Shape, build_frame, frame_parameters
from ..frame.site import account_for_area, read_site
from ..sample.stratified.sizes import Allocation, weights_for
from ..support.maps.geometry import clean_polygons
from ..support.maps.ground import Ground, RasterMap
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.survey import frames, psu_ground
from ..support.survey.crop_map import has_map
from ..support.survey.frames import Groups
from ..support.tables import compat
from ..support.tables.table import Table
from .second_map import Overlay, has_second_map, hectares_on, open_second_map, second_map_parameters

MAX_SSUS = 30_000_000
"""A study keeps every SSU in memory. This counts those in the rectangle around the frame."""


def study_parameters(several_crops: bool) -> list[common.Parameter]:
    return [
        *frame_parameters(ssu_size=500),
        *second_map_parameters(
            "TRUTH",
            tr("Second map"),
            tr(
                "A raster that stands for the ground. It should differ from the first map as much "
                "as the surveyed season will: another year, or another producer."
            ),
        ),
        common.source(
            "FRAME",
            tr("Or a frame"),
            tr("A frame to use as it is, instead of laying a grid over the map."),
            [compat.POLYGONS, compat.POINTS],
            optional=True,
        ),
        *common.advanced(
            common.field(
                "PLAN_FIELD",
                tr("Frame: planning field"),
                tr("Each unit's mapped hectares of the crop. If empty, 'map_ha'."),
                "FRAME",
            ),
            common.field(
                "TRUTH_FIELD",
                tr("Frame: true areas"),
                tr(
                    "Each unit's hectares of a crop from another source, instead of a second map. "
                    "PSUs are then labelled whole."
                ),
                "FRAME",
                multiple=several_crops,
            ),
            common.field(
                "FRAME_STRATUM_FIELD",
                tr("Frame: stratum field"),
                tr("The field with strata of your own."),
                "FRAME",
            ),
        ),
    ]


@dataclass(frozen=True)
class Study:
    frame: Table
    """A row for each PSU with `map_ha` and `map_pct`, and `area_ha` where that is known."""
    crops: dict[str, Landscape]
    """By name. They differ only in their true areas."""
    whole_ssus: int
    """The SSUs of a full PSU."""

    @property
    def landscape(self) -> Landscape:
        return next(iter(self.crops.values()))

    @property
    def two_stage(self) -> bool:
        return bool(self.landscape.ssus.shape[-1] > 1)


def allocation_weights(job: Job, method: Allocation, frame: Table, strata: Groups) -> np.ndarray:
    """The weights by which 'Draw sample' shares a sample among these strata."""
    area_ha = frame.optional_numbers("area_ha")
    if method is Allocation.MAPPED_SHARE and area_ha is None:
        method = Allocation.PROPORTIONAL
    return weights_for(job, method, frame, strata, area_ha, "map_ha")


def read_study(job: Job, progress: Progress, other_crops: Sequence[str] = ()) -> Study:
    """The study that a run's `study_parameters` describe. `other_crops` are lists of classes."""
    if job.given("FRAME"):
        return _on_frame(job, read_own_frame(job), None, other_crops, progress)
    for name in ("PLAN_FIELD", "TRUTH_FIELD", "FRAME_STRATUM_FIELD"):
        if job.given(name):
            raise SurveyError(tr("'{label}' needs a frame. Give one.", label=job.label(name)))
    if not has_map(job):
        raise SurveyError(tr("Give a map with the classes of the crop, or a frame."))
    if job.choice("SHAPE", dict.fromkeys(Shape, "")) is Shape.SQUARES:
        return _on_grid(job, other_crops, progress)
    built = build_frame(job, stage(progress, 0, 0.5))
    return _on_frame(job, built.psus, built.crop_map, other_crops, stage(progress, 0.5, 1))


def read_own_frame(job: Job) -> Table:
    """The run's `FRAME` in the order of draws, with its planning field as `map_ha`."""
    if job.given("BOUNDARY"):
        raise SurveyError(tr("A frame is used as it is. Give a frame or a boundary, not both."))
    frame = frames.in_id_order(job, job.table("FRAME"), "")
    field = frame.column(job.text("PLAN_FIELD")).name if job.given("PLAN_FIELD") else "map_ha"
    mapped, area = frames.non_negative(frame, field), frames.ground_areas(job, frame)
    if mapped is None:
        if not (job.given("TRUTH_FIELD") or job.given("TRUTH")):
            raise SurveyError(
                tr(
                    "The frame '{name}' has no areas of the crop in '{field}'. Name its planning "
                    "field under 'Advanced'.",
                    name=frame.name,
                    field=field,
                )
            )
        mapped = np.zeros(len(frame))
    if field.lower() != "map_ha":
        frame = frame.without(*frames.GRID_COLUMNS)
        job.warn(
            tr(
                "With the planning field '{field}', PSUs are labelled whole. To use that field in "
                "a ratio or regression estimate, name it map_ha before you draw.",
                field=field,
            )
        )
    if area is None:
        return frame.with_columns(map_ha=mapped, map_pct=mapped)
    share = np.round(100 * Areas(area, mapped).share, 6)
    return frame.with_columns(area_ha=area, map_ha=mapped, map_pct=share)


def has_ssus(frame: Table) -> bool:
    return frame.has(*frames.GRID_COLUMNS) and bool(frame.numbers("ssu_side").max() > 1)


def whole_ssus(frame: Table) -> int:
    counts = frame.optional_numbers("pop_ssus")
    return 1 if counts is None else max(1, int(counts.max()))


def _truth_maps(
    job: Job, first: Ground | None, other_crops: Sequence[str]
) -> dict[str, RasterMap | None]:
    """Each crop's name and its true map, which is None where that is the planning map."""
    name = job.text("TRUTH_CLASSES") or job.text("CLASSES") or "map_ha"
    if len({name, *other_crops}) <= len(other_crops):
        raise SurveyError(tr("A crop is listed twice. List each once."))
    main = open_second_map(job, "TRUTH", first) if has_second_map(job, "TRUTH") else None
    others = {crop: open_second_map(job, "TRUTH", first, crop) for crop in other_crops}
    return {name: main, **others}


def _on_grid(job: Job, other_crops: Sequence[str], progress: Progress) -> Study:
    site, size = read_site(job), job.number("PSU_SIZE")
    first = site.crop_map
    grid = lay_grid(first.scale, site.extent, size)
    across = ssus_across(size, job.number("SSU_SIZE"))
    grid.require_at_most(across**2, MAX_SSUS, size)
    truths = _truth_maps(job, first, other_crops)
    seconds = [Overlay(job, first, second) for second in truths.values() if second]
    tabulators = [
        partial(first.tabulate, site.region),
        *(partial(tabulate, second.counter(site.region), first.scale) for second in seconds),
    ]
    steps = np.linspace(0, 1, len(tabulators) + 1)
    tabulated = (
        count(grid, across, keep_ssus=True, progress=stage(progress, a, b))
        for count, a, b in zip(tabulators, steps, steps[1:])
    )
    frame = next(tabulated)
    first.finish(job.check)
    table = Table.of(
        tr("Frame"),
        area_ha=frame.areas.area_ha,
        map_ha=frame.areas.map_ha,
        map_pct=np.round(100 * frame.areas.share, 6),
    )
    account_for_area(job, site, table)
    ssus, ids = cast(Areas, frame.ssus), grid.cell_id(frame.row, frame.column)
    boxes = grid.boxes(frame.row, frame.column)
    x, y = first.affine.to_map(boxes[:, ::2].mean(axis=1), boxes[:, 1::2].mean(axis=1))
    crops: dict[str, Landscape] = {}
    for name, second in truths.items():
        true_ha = ssus.map_ha
        if second is not None:
            other, seen = next(tabulated), np.zeros((2, *true_ha.shape))
            _, here, there = np.intersect1d(
                ids, grid.cell_id(other.row, other.column), return_indices=True
            )
            if other.ssus is not None:
                seen[:, here] = other.ssus.area_ha[there], other.ssus.map_ha[there]
            gaps = ssus.map_ha * (not crops)
            true_ha = hectares_on(job, second, first.name, ssus.area_ha, Areas(*seen), gaps)
        crops[name] = Landscape.of(x, y, ssus, true_ha, job.flag("ALL_SSUS"))
    return Study(table, crops, across**2)


def _on_frame(
    job: Job, frame: Table, first: Ground | None, other_crops: Sequence[str], progress: Progress
) -> Study:
    x, y = frames.places(frame)
    mapped, area = frame.numbers("map_ha"), frame.optional_numbers("area_ha")
    psus = Areas(np.zeros(len(frame)) if area is None else area, mapped)
    if job.given("TRUTH_FIELD"):
        if has_second_map(job, "TRUTH") or other_crops:
            raise SurveyError(tr("Give the true areas as fields or as a map's classes, not both."))
        crops = {
            name: Landscape.of_psus(x, y, psus, _true_field(frame, name))
            for name in job.fields("TRUTH_FIELD")
        }
        return Study(frame, crops, whole_ssus(frame))
    first = first or psu_ground.frames_map(job, frame)
    truths = _truth_maps(job, first, other_crops)
    if has_ssus(frame):
        if first is None:
            raise SurveyError(
                tr(
                    "The SSUs of '{name}' are read from its map. Give the map and the classes "
                    "that the frame was built from.",
                    name=frame.name,
                )
            )
        return Study(frame, _with_ssus(job, frame, first, truths, progress), whole_ssus(frame))
    crops = {}
    for name, second in truths.items():
        true_ha = mapped
        if second is not None:
            if not frames.is_polygons(frame):
                raise SurveyError(
                    tr(
                        "A second map needs a frame of polygons. For points, give a field of true "
                        "areas."
                    )
                )
            seen = second.measure(
                clean_polygons(frame, second.crs, job.transforms, job.warn), progress
            )
            true_ha = hectares_on(job, second, frame.name, psus.area_ha, seen, mapped * (not crops))
        crops[name] = Landscape.of_psus(x, y, psus, true_ha)
    return Study(frame, crops, whole_ssus(frame))


def _true_field(frame: Table, name: str) -> np.ndarray:
    values = frames.non_negative(frame, frame.column(name).name)
    return frame.numbers(name) if values is None else values


def _with_ssus(
    job: Job, frame: Table, first: Ground, truths: dict[str, RasterMap | None], progress: Progress
) -> dict[str, Landscape]:
    """A frame's SSUs as 'Draw sample' lists them, with each crop's true areas."""
    across = int(frame.numbers("ssu_side").max())
    if len(frame) * across**2 > MAX_SSUS:
        raise SurveyError(
            tr(
                "The frame has {count:,} SSUs, and the limit here is {limit:,}. Use larger SSUs.",
                count=len(frame) * across**2,
                limit=MAX_SSUS,
            )
        )
    polygons = clean_polygons(frame, first.crs, job.transforms, job.warn)
    lists = psu_ground.tabulate_psus(frame, polygons, first, True, stage(progress, 0, 0.5))
    known = np.zeros((2, len(frame), across**2))
    for row, listed in enumerate(lists):
        known[:, row, listed.number] = listed.areas.area_ha, listed.areas.map_ha
    ssus, (x, y) = Areas(*known), frames.places(frame)
    all_ssus = bool((frame.numbers("pop_ssus") == across**2).all())
    crops: dict[str, Landscape] = {}
    for name, second in truths.items():
        true_ha = ssus.map_ha
        if second is not None:
            overlay = Overlay(job, first, second)
            seen = _seen_in_ssus(overlay, frame, polygons, across, stage(progress, 0.5, 1))
            true_ha = hectares_on(
                job, second, frame.name, ssus.area_ha, seen, true_ha * (not crops)
            )
        crops[name] = Landscape.of(x, y, ssus, true_ha, all_ssus)
    return crops


def _seen_in_ssus(
    overlay: Overlay, frame: Table, polygons: Sequence[QgsGeometry], across: int, progress: Progress
) -> Areas:
    first, seen = overlay.first, np.zeros((2, len(frame), across**2))
    for row, (cell, polygon) in enumerate(zip(frames.read_cells(frame), polygons)):
        progress(row / len(frame))
        ends = np.array([0, 1])
        block = Block(0, 0, *first.affine.to_pixels(*cell.to_map(ends, ends)))
        areas = ssu_areas(overlay.counter(polygon), first.scale, block, across)
        seen[:, row] = areas.area_ha.ravel(), areas.map_ha.ravel()
    return Areas(*seen)
