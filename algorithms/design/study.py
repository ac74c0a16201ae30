"""The ground that designs are tried on: a frame, its planning map, and a stand-in for the truth."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ...engine.frame.crop_list import NamedCrop, parse_crops
from ...engine.frame.grid import Block, lay_grid, ssus_across
from ...engine.frame.tabulation import Areas, ssu_areas, tabulate
from ...engine.messages import Progress, SurveyError, stage, tr
from ...engine.planning.simulation import Landscape
from ...engine.sampling.several_crops import combined_share
from ..frame.build import Shape, build_frame
from ..frame.site import account_for_area, read_site
from ..support.maps.geometry import Cells
from ..support.maps.ground import Ground, RasterMap
from ..support.maps.reprojection import clean_polygons
from ..support.parameters.job import Job
from ..support.survey import frames, psu_ground
from ..support.survey.crop_map import frames_map
from ..support.survey.crops import (
    Crop,
    crop_of_field,
    crops_of,
    mapped_columns,
    matched,
    numbered,
    with_crops,
)
from ..support.survey.second_map import SecondMap, counter_over, hectares_on
from ..support.tables.table import Table
from .sources import Sources, has_ssus, read_own_frame, whole_ssus

MAX_SSUS = 30_000_000
"""A study keeps every SSU in memory. This counts those in the rectangle around the frame."""


@dataclass(frozen=True)
class Study:
    frame: Table
    """A row for each PSU with `map_ha` and `map_pct`, and `area_ha` where that is known."""
    crops: dict[str, Landscape]
    """By name. They have the same units in the same order."""
    whole_ssus: int
    """The SSUs of a full PSU."""
    crop_map: Ground | None = None
    """The planning map, if the mapped areas are known to be its own."""

    @property
    def landscape(self) -> Landscape:
        return next(iter(self.crops.values()))

    @property
    def two_stage(self) -> bool:
        return bool(self.landscape.ssus.shape[-1] > 1)


def read_study(
    sources: Sources, job: Job, progress: Progress, other_crops: Sequence[str] = ()
) -> Study:
    """`other_crops` are lists of classes."""
    if sources.frame:
        frame = read_own_frame(sources.frame, sources, job)
        return _on_frame(frame, None, sources, other_crops, job, progress)
    sources.refuse_fields()
    if not sources.grid.crop_map.given:
        raise SurveyError(tr("Give a map with the classes of the crop, or a frame."))
    if sources.grid.shape is Shape.SQUARES:
        return _on_grid(sources, other_crops, job, progress)
    built = build_frame(sources.grid, job, stage(progress, 0, 0.5))
    return _on_frame(built.psus, built.crop_map, sources, other_crops, job, stage(progress, 0.5, 1))


def _truth_maps(
    sources: Sources,
    planned: Sequence[NamedCrop],
    first: Ground | None,
    other_crops: Sequence[str],
    job: Job,
) -> dict[str, RasterMap | None]:
    """Each crop's name and its true map, which is None where that is the planning map.

    The `planned` crops come first.
    """
    truth, choice, workers = sources.truth, sources.grid.crop_map, sources.grid.workers
    if first and choice.remembered:
        choice = choice.remembered
    if planned[0].name:
        crops = _second_maps(truth, numbered(planned), first.name if first else "")
    else:
        crops = {truth.classes or choice.classes or "map_ha": (truth, choice.classes)}
    listed = [*crops, *other_crops]
    if len(set(listed)) < len(listed):
        raise SurveyError(tr("A crop is listed twice. List each once."))
    crops.update({crop: (replace(truth, classes=crop), crop) for crop in other_crops})
    return {
        crop: second.open(choice.with_classes(own), first, job, workers) if second.given else None
        for crop, (second, own) in crops.items()
    }


def _second_maps(
    truth: SecondMap, crops: Sequence[Crop], layer: str
) -> dict[str, tuple[SecondMap, str]]:
    """For each named crop, the second map with its classes there, and those on the first map."""
    typed = matched(parse_crops(truth.classes), crops, layer) if truth.classes else {}
    return {
        crop.name: (replace(truth, classes=typed.get(crop, "")), crop.classes) for crop in crops
    }


def _true_areas(
    truths: Mapping[str, RasterMap | None],
    see: Callable[[RasterMap, Progress], Areas],
    frame_name: str,
    units: Areas,
    job: Job,
    progress: Progress,
) -> Iterator[tuple[str, int, np.ndarray]]:
    """Each crop's name, the mapped crop that predicts it, and its hectares in the `units`.

    `see` measures those on a true map.
    """
    for number, (name, second) in enumerate(truths.items()):
        planned = number < len(units.crops_ha)
        own = units.of_crop(number * planned)
        if second is None:
            yield name, number, own.map_ha
        else:
            seen = see(second, stage(progress, number / len(truths), (number + 1) / len(truths)))
            # The planning map fills gaps only for the crops that it shows.
            known = Areas(own.area_ha, own.map_ha * planned)
            yield name, number * planned, hectares_on(second, seen, frame_name, known, job)


def _on_grid(sources: Sources, other_crops: Sequence[str], job: Job, progress: Progress) -> Study:
    options = sources.grid
    site = read_site(options.crop_map, options.boundary, job, options.workers)
    first, size = site.crop_map, options.psu_size
    grid = lay_grid(first.scale, site.extent, size)
    across = ssus_across(size, options.ssu_size or 0)
    grid.require_at_most(across**2, MAX_SSUS, size)
    planned = numbered(options.crop_map.crops)
    truths = _truth_maps(sources, planned, first, other_crops, job)
    part = 1 / (1 + sum(second is not None for second in truths.values()))
    frame = first.tabulate(
        site.region, grid, across, keep_ssus=True, progress=stage(progress, 0, part)
    )
    first.finish(job.check)
    table = Table.of(
        tr("Frame"),
        area_ha=frame.areas.area_ha,
        **mapped_columns(planned, frame.areas.crops_ha),
        map_pct=np.round(100 * combined_share(frame.areas), 6),
    )
    table = with_crops(table, planned)
    account_for_area(site, table, job)
    ssus, ids = cast(Areas, frame.ssus), grid.cell_id(frame.row, frame.column)
    boxes = grid.boxes(frame.row, frame.column)
    table = table.with_geometries(Cells.of_boxes(boxes, first.affine), first.crs)
    x, y = first.affine.to_map(boxes[:, ::2].mean(axis=1), boxes[:, 1::2].mean(axis=1))

    def see(second: RasterMap, progress: Progress) -> Areas:
        count = counter_over(first, second, site.region, job)
        other = tabulate(count, first.scale, grid, across, keep_ssus=True, progress=progress)
        _, here, there = np.intersect1d(
            ids, grid.cell_id(other.row, other.column), return_indices=True
        )
        seen = np.zeros((2, *ssus.area_ha.shape))
        if other.ssus is not None:
            seen[:, here] = other.ssus.area_ha[there], other.ssus.map_ha[there]
        return Areas(*seen)

    found = _true_areas(truths, see, first.name, ssus, job, stage(progress, part, 1))
    crops = {name: Landscape.of(x, y, ssus, ha, options.all_ssus, own) for name, own, ha in found}
    return Study(table, crops, across**2, first)


def _on_frame(
    frame: Table,
    first: Ground | None,
    sources: Sources,
    other_crops: Sequence[str],
    job: Job,
    progress: Progress,
) -> Study:
    x, y = frames.places(frame)
    planned, area = crops_of(frame), frame.optional_numbers("area_ha")
    psus = frames.mapped_areas(frame, np.zeros(len(frame)) if area is None else area)

    def see(second: RasterMap, progress: Progress) -> Areas:
        if not frames.is_polygons(frame):
            raise SurveyError(
                tr(
                    "A second map needs a frame of polygons. For points, give a field of true "
                    "areas."
                )
            )
        return second.measure(
            clean_polygons(frame, second.crs, job.transforms, job.warn, job.check), progress
        )

    if sources.truth_fields:
        if sources.truth.given or other_crops:
            raise SurveyError(tr("Give the true areas as fields or as a map's classes, not both."))
        found = [
            (name, planned.index(crop_of_field(frame, name)), _true_field(frame, name))
            for name in sources.truth_fields
        ]
    else:
        first = first or frames_map(sources.grid.crop_map, frame, job, sources.grid.workers)
        truths = _truth_maps(sources, planned, first, other_crops, job)
        if has_ssus(frame):
            crops = _with_ssus(frame, first, truths, job, progress)
            return Study(frame, crops, whole_ssus(frame), first)
        found = list(_true_areas(truths, see, frame.name, psus, job, progress))
    crops = {name: Landscape.of_psus(x, y, psus.of_crop(own), ha) for name, own, ha in found}
    return Study(frame, crops, whole_ssus(frame), None if sources.truth_fields else first)


def _true_field(frame: Table, name: str) -> np.ndarray:
    values = frames.non_negative(frame, frame.column(name).name)
    return frame.numbers(name) if values is None else values


def _with_ssus(
    frame: Table,
    first: Ground | None,
    truths: Mapping[str, RasterMap | None],
    job: Job,
    progress: Progress,
) -> dict[str, Landscape]:
    """A frame's SSUs as 'Draw sample' lists them, with each crop's true areas."""
    if first is None:
        raise SurveyError(
            tr(
                "The SSUs of '{name}' are read from its map. Give the map and the classes "
                "that the frame was built from.",
                name=frame.name,
            )
        )
    across = int(frame.numbers("ssu_side").max())
    if len(frame) * across**2 > MAX_SSUS:
        raise SurveyError(
            tr(
                "The frame has {count:,} SSUs, and the limit here is {limit:,}. Use larger SSUs.",
                count=len(frame) * across**2,
                limit=MAX_SSUS,
            )
        )
    polygons = clean_polygons(frame, first.crs, job.transforms, job.warn, job.check)
    lists = psu_ground.tabulate_psus(frame, polygons, first, True, stage(progress, 0, 0.5))
    known = np.zeros((1 + first.crop_count, len(frame), across**2))
    for row, listed in enumerate(lists):
        known[:, row, listed.number] = listed.areas.area_ha, *listed.areas.crops_ha
    ssus, (x, y) = Areas.of(known[0], known[1:]), frames.places(frame)
    all_ssus = bool((frame.numbers("pop_ssus") == across**2).all())

    def see(second: RasterMap, progress: Progress) -> Areas:
        seen, ends = np.zeros(known[:2].shape), np.array([0, 1])
        for row, (cell, polygon) in enumerate(zip(frames.read_cells(frame), polygons)):
            progress(row / len(frame))
            block = Block(0, 0, *first.affine.to_pixels(*cell.to_map(ends, ends)))
            areas = ssu_areas(counter_over(first, second, polygon, job), first.scale, block, across)
            seen[:, row] = areas.area_ha.ravel(), areas.map_ha.ravel()
        return Areas(*seen)

    found = _true_areas(truths, see, frame.name, ssus, job, stage(progress, 0.5, 1))
    return {name: Landscape.of(x, y, ssus, ha, all_ssus, own) for name, own, ha in found}
