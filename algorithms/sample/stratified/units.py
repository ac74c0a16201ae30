"""The units to label in the drawn PSUs, with the design in their columns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....engine.frame.tabulation import ssu_id
from ....engine.messages import Progress, Warn, stage
from ....engine.sampling.design import Design
from ....engine.sampling.stages import (
    PsuSample,
    SsuSample,
)
from ...support.maps.ground import Ground
from ...support.maps.reprojection import clean_polygons, reproject
from ...support.parameters.job import Job
from ...support.survey import frames, psu_ground
from ...support.survey.crops import crops_of, mapped_columns
from ...support.survey.frame_checks import drawn_map_texts
from ...support.tables.table import Column, Table
from .for_counties import PLAN_COLUMNS

_FRAME_COLUMNS = (
    "psu_id",
    "stratum",
    "area_ha",
    "map_ha",
    "map_pct",
    "pop_ssus",
    *frames.GRID_COLUMNS,
    *PLAN_COLUMNS,
)
DRAW_COLUMNS = (
    "pop_psus",
    "weight",
    "psu_prob",
    "n_psus",
    "frame_psus",
    "frame_ha",
    "frame_map",
    "selection",
    "seed",
)


def psu_numbers(psus: Table, drawn: PsuSample) -> np.ndarray:
    """The PSUs' ids where those are whole numbers, or else their places in the frame."""
    ids = psus.ids("psu_id")
    return ids if ids.dtype.kind == "i" else drawn.index + 1


def with_room_for_labels(psus: Table, warn: Warn) -> Table:
    filled = [name for crop in crops_of(psus) for name in (crop.label_field, crop.drawn_field)]
    return psus.making_room(["unit_id", "n_ssus", *filled], warn)


def whole_psus(
    psus: Table, drawn: PsuSample, crop_map: Ground | None, job: Job, progress: Progress
) -> Table:
    ones = np.ones(len(psus), dtype=int)
    sample = psus.with_columns(unit_id=psu_numbers(psus, drawn), pop_ssus=ones, n_ssus=ones)
    if crop_map is None:
        return sample
    polygons = clean_polygons(psus, crop_map.crs, job.transforms, job.warn)
    counted = crop_map.measure(polygons, stage(progress, 0, 0.5))
    psu_ground.require_agreement(psus, crop_map, counted)
    shapes = psu_ground.cut_to_data(polygons, counted.area_ha, crop_map, stage(progress, 0.5, 1))
    return sample.with_geometries(
        reproject(shapes, psus.name, crop_map.crs, psus.crs, job.transforms), psus.crs
    )


def second_stage(
    psus: Table,
    drawn: PsuSample,
    pick: Callable[[np.ndarray], SsuSample],
    ground: Ground,
    with_crop: bool,
    job: Job,
    progress: Progress,
) -> tuple[Table, Design]:
    """`pick` draws the SSUs, given how many each PSU has."""
    polygons = clean_polygons(psus, ground.crs, job.transforms, job.warn)
    lists = psu_ground.tabulate_psus(psus, polygons, ground, with_crop, stage(progress, 0, 0.8))
    pop_ssus = np.array([len(ssus.number) for ssus in lists])
    second = pick(pop_ssus)
    design = second.design
    psu = design.unit_psu[design.observed]
    rows = (np.cumsum(pop_ssus) - pop_ssus)[psu] + second.position[design.observed]
    number, boxes, area_ha, *crops_ha = (
        np.concatenate(parts)[rows]
        for parts in zip(*((s.number, s.boxes, s.areas.area_ha, *s.areas.crops_ha) for s in lists))
    )
    shapes = psu_ground.ssu_shapes(boxes, [polygons[row] for row in psu], area_ha, ground)
    shapes = psu_ground.cut_to_data(shapes, area_ha, ground, stage(progress, 0.8, 1))
    crops = crops_of(psus)
    sample = (
        psus.without("fid")
        .take(psu)
        .with_columns(
            unit_id=ssu_id(
                psu_numbers(psus, drawn)[psu], number, int(psus.numbers("ssu_side").max())
            ),
            pop_ssus=pop_ssus[psu],
            n_ssus=design.sampled_ssus.astype(int)[psu],
            weight=design.weight[design.observed],
            area_ha=area_ha,
            **mapped_columns(crops, crops_ha if with_crop else [area_ha * np.nan] * len(crops)),
        )
    )
    shapes_in_frame = reproject(shapes, psus.name, ground.crs, psus.crs, job.transforms)
    return sample.with_geometries(shapes_in_frame, psus.crs), design


def laid_out(sample: Table, frame: Table) -> Table:
    """The sample's own columns first, then the frame's others, in order of `unit_id`."""
    crops, blank = crops_of(frame), np.where(sample.numbers("area_ha", True) == 0, 0.0, np.nan)
    for crop in crops:
        mapped = sample.optional_numbers(crop.map_field)
        record = (
            [None] * len(sample)
            if mapped is None
            else drawn_map_texts(mapped, np.full(len(sample), frame.numbers(crop.map_field).sum()))
        )
        sample = sample.with_columns(
            Column.of(crop.label_field, blank), Column.of(crop.drawn_field, record, str)
        )
    own = dict.fromkeys(
        (
            *("unit_id", "psu_id", "stratum", "pop_psus", "pop_ssus", "weight", "area_ha"),
            *(crop.map_field for crop in crops),
            *(crop.label_field for crop in crops),
            *("n_ssus", *DRAW_COLUMNS),
            *(crop.drawn_field for crop in crops),
        )
    )
    columns = [sample.column(name).renamed(name) for name in own]
    rest = sample.without(*own, *_FRAME_COLUMNS, *(crop.deviation_field for crop in crops))
    sample = replace(sample, columns=(*columns, *rest.columns))
    return sample.take(np.argsort(sample.ids("unit_id")))
