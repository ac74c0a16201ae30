"""The ground of the drawn units: their SSUs' areas on the map, and their shapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.coverage import Window
from ....engine.frame.grid import Block
from ....engine.frame.ground import Affine
from ....engine.frame.tabulation import Areas, ssu_areas, ssu_boxes, ssu_id
from ....engine.messages import Progress, SurveyError, tr
from ....engine.sampling.several_crops import ssu_key
from ....engine.sampling.stages import order_ssus
from ..maps.geometry import Cells, extent_of, intersection, outline_of
from ..maps.ground import Ground
from ..maps.reprojection import clean_polygons, geometries_in
from ..parameters.job import Job
from ..tables.table import Table
from . import frames
from .crops import crops_of, mapped_columns
from .frames import read_cells
from .sample_design import Sample

_CHECKED_PSUS = 20
_TOLERANCE = 1e-4
"""The share of a PSU by which two counts of it may differ, after a change of file or CRS."""


def bare_ground(frame: Table, job: Job) -> Ground:
    """Stands in for a map that is not at hand, where the PSUs' polygons say all that is needed."""
    polygons = clean_polygons(frame, frame.crs, job.transforms, job.warn)
    cell = read_cells(frame.take(np.array([0])))[0]
    box = extent_of(polygons)
    corners = np.meshgrid([box.xMinimum(), box.xMaximum()], [box.yMinimum(), box.yMaximum()])
    columns, rows = cell.to_pixels(*corners)
    extent = Window(
        *(int(np.floor(v.min())) for v in (columns, rows)),
        *(int(np.ceil(v.max())) for v in (columns, rows)),
    )
    needs_map = SurveyError(
        tr(
            "The polygons of '{name}' do not tell which SSUs have ground, because the map had "
            "nodata in them or the frame's CRS has changed. Give the map and the classes that the "
            "frame was built from.",
            name=frame.name,
        )
    )
    if not extent.around(0, 0, 1, 1):
        raise needs_map
    ground = Ground(frame.name, frame.crs, cell, extent)
    whole = ground.hectares(polygons)
    if (np.abs(whole - frame.numbers("area_ha")) > _TOLERANCE * whole.max()).any():
        raise needs_map
    return ground


@dataclass(frozen=True)
class Ssus:
    """The SSUs of one PSU that can be drawn, in the order that `draw_ssus` counts them."""

    number: np.ndarray
    """Each one's place in the PSU's reading order."""
    areas: Areas
    boxes: np.ndarray


def tabulate_psus(
    psus: Table,
    polygons: Sequence[QgsGeometry],
    ground: Ground,
    with_crop: bool,
    progress: Progress,
) -> list[Ssus]:
    """The SSUs of some PSUs, whose `polygons` are in the map's CRS."""
    found, totals = [], []
    sides, pop_ssus = psus.numbers("ssu_side").astype(int), psus.numbers("pop_ssus")
    for row, (cell, polygon, across) in enumerate(zip(read_cells(psus), polygons, sides)):
        progress(row / len(psus))
        box = _box_on(ground, cell, polygon)
        if box is None:
            raise _disagreement(psus, ground, row, tr("its grid does not line up with the map"))
        block = Block(0, 0, box[[0, 2]], box[[1, 3]])
        areas = ssu_areas(ground.counter(polygon, lambda _: None), ground.scale, block, across)
        areas = areas.take((0, 0))
        drawable = (areas.area_ha > 0) | (pop_ssus[row] == across**2)
        number = order_ssus(ssu_key(areas), drawable)[: drawable.sum()]
        totals.append([hectares.sum() for hectares in (areas.area_ha, *areas.crops_ha)])
        if not len(number):
            raise _disagreement(psus, ground, row, tr("the map has no data there"))
        found.append(Ssus(number, areas.take(number), ssu_boxes(box, number, across)))
    area_ha, *crops_ha = np.transpose(totals)
    require_agreement(psus, ground, Areas.of(area_ha, crops_ha), with_crop)
    return found


def _box_on(ground: Ground, cell: Affine, polygon: QgsGeometry) -> np.ndarray | None:
    """A cell in the map's pixels, if it lies along them and holds its polygon."""
    column, row = ground.affine.to_pixels(*cell.to_map(np.array([0, 1, 0]), np.array([0, 0, 1])))
    box = np.array([column[0], row[0], column[1], row[2]])
    slack = 1e-3 * (box[2] - box[0])
    inner = outline_of([polygon], ground.affine).boxes(1)[0]
    aligned = max(abs(row[1] - row[0]), abs(column[2] - column[0])) < slack * 1e-3
    holds = (inner[:2] > box[:2] - slack).all() and (inner[2:] < box[2:] + slack).all()
    return box if aligned and holds else None


def require_agreement(psus: Table, ground: Ground, counted: Areas, with_crop: bool = True) -> None:
    """Refuse a map on which the PSUs have other areas than the frame says."""
    slack = _TOLERANCE * counted.area_ha.max() + 1e-6
    mapped = mapped_columns(crops_of(psus), counted.crops_ha) if with_crop else {}
    checks = {"area_ha": counted.area_ha, **mapped}
    for name, values in checks.items():
        stated = psus.numbers(name)
        row = int(np.abs(values - stated).argmax())
        if abs(values[row] - stated[row]) > slack:
            detail = tr(
                "{column} is {stated:,.2f} in the frame and {counted:,.2f} on the map",
                column=name,
                stated=stated[row],
                counted=values[row],
            )
            raise _disagreement(psus, ground, row, detail)


def require_frames_map(frame: Table, crop_map: Ground, job: Job) -> None:
    """Refuse a map that is not the frame's own, by the PSUs with most of the crop."""
    mapped = frame.optional_numbers("map_ha")
    order = np.arange(len(frame)) if mapped is None else np.argsort(-mapped, kind="stable")
    psus = frame.take(order[:_CHECKED_PSUS])
    shapes = (
        clean_polygons(psus, crop_map.crs, job.transforms, job.warn)
        if frames.is_polygons(psus)
        else geometries_in(psus, crop_map.crs, job.transforms)
    )
    require_agreement(psus, crop_map, crop_map.measure(shapes, job.check))


def _disagreement(psus: Table, ground: Ground, row: int, detail: str) -> SurveyError:
    return SurveyError(
        tr(
            "The map '{map}' disagrees with the frame '{frame}' at {psu}: {detail}. Give the map "
            "and the classes that the frame was built from, or build the frame again.",
            map=ground.name,
            frame=psus.name,
            psu=psus.describe([row]),
            detail=detail,
        )
    )


def ssu_shapes(
    boxes: np.ndarray, psu_polygons: Sequence[QgsGeometry], area_ha: np.ndarray, ground: Ground
) -> list[QgsGeometry]:
    """SSUs cut to their PSUs. One that has no ground keeps its square, to be seen."""
    shapes = []
    for square, polygon, area in zip(Cells.of_boxes(boxes, ground.affine), psu_polygons, area_ha):
        inside = intersection(square, polygon)
        shapes.append(inside if area and inside.area() < square.area() * (1 - 1e-9) else square)
    return shapes


def cut_to_data(
    shapes: Sequence[QgsGeometry], area_ha: np.ndarray, ground: Ground, progress: Progress
) -> list[QgsGeometry]:
    """Units without the parts that the map had no data for, which are not in the frame.

    Whoever labels a unit then measures just the ground that its weight stands for.
    """
    partial = (area_ha > 0) & (area_ha < ground.hectares(shapes) * (1 - _TOLERANCE))
    cut = list(shapes)
    for row in np.flatnonzero(partial).tolist():
        progress(row / len(cut))
        cut[row] = ground.footprint(cut[row])
    return cut


def shapes_in_frame(
    sample: Sample, frame: Table, polygons: Sequence[QgsGeometry], crop_map: Ground | None, job: Job
) -> list[QgsGeometry] | None:
    """The shapes that our own sample had before it was saved as a table, from its ids."""
    table = sample.table
    if sample.area_ha is None or not table.has("unit_id", "n_ssus"):
        return None
    rows = frames.rows_in_frame(table, frame)
    if rows is None:
        return None
    shapes = [polygons[row] for row in rows.tolist()]
    psus = frame.take(rows)
    whole_ha = frames.ground_areas(psus, job)
    if whole_ha is None or not np.allclose(sample.area_ha, whole_ha, rtol=1e-3, atol=0.5):
        psu_ids, unit_ids = table.ids("psu_id"), table.ids("unit_id")
        if not (
            psus.has(*frames.GRID_COLUMNS) and psu_ids.dtype.kind == unit_ids.dtype.kind == "i"
        ):
            return None
        across = int(psus.numbers("ssu_side").max())
        number = unit_ids - ssu_id(psu_ids, 0 * psu_ids, across)
        if across == 1 or ((number < 0) | (number >= across**2)).any():
            return None
        boxes = ssu_boxes(np.array([0.0, 0, 1, 1]), number, across)
        for row, cell in enumerate(read_cells(psus)):
            square = Cells.of_boxes(boxes[row : row + 1], cell)[0]
            shapes[row] = intersection(square, shapes[row]) if sample.area_ha[row] else square
        if any(shape.isEmpty() for shape in shapes):
            return None  # The frame is no longer in the CRS of its cells.
    if crop_map is not None and frames.is_polygons(psus):
        return cut_to_data(shapes, sample.area_ha, crop_map, job.check)
    return shapes
