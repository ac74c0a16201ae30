"""What the algorithms read from a frame layer, whether `buildframe` made it or the user did."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsWkbTypes

from ....engine.frame.ground import Affine
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, Text, Warn, tr
from ..maps.geometry import centres
from ..maps.ground import Ground
from ..maps.reprojection import clean_polygons
from ..parameters.ask import ask
from ..parameters.job import Job
from ..tables import compat, packed
from ..tables.table import Table
from .crops import crops_of

GRID_COLUMNS = ("ssu_sd", "ssu_side", "cell")
"""The columns by which a frame implies its SSUs."""


def cell_texts(boxes: np.ndarray, affine: Affine, progress: Progress) -> Sequence[str]:
    """Cells as text that survives any file format: a corner, then the steps across and down."""
    texts = packed.Texts()
    for start in range(0, len(boxes), packed.BATCH):
        progress(start / len(boxes))
        texts.add(_cell_texts(boxes[start : start + packed.BATCH], affine))
    return texts if len(texts) > packed.LARGE else list(texts)


def _cell_texts(boxes: np.ndarray, affine: Affine) -> list[str]:
    x, y = affine.to_map(boxes[:, 0], boxes[:, 1])
    width, height = boxes[:, 2] - boxes[:, 0], boxes[:, 3] - boxes[:, 1]
    steps = (
        width * affine.x_per_column,
        width * affine.y_per_column,
        height * affine.x_per_row,
        height * affine.y_per_row,
    )
    template = " ".join(["{:.15g}"] * 6)
    return [template.format(*cell) for cell in (np.column_stack([x, y, *steps]) + 0.0).tolist()]


def read_cells(frame: Table) -> list[Affine]:
    """Each PSU's cell, as the transform from the unit square to the grid's coordinates."""
    found = []
    for row, text in enumerate(frame.column("cell").cells()):
        try:
            x, y, x_across, y_across, x_down, y_down = map(float, str(text).split())
        except ValueError as error:
            raise SurveyError(
                tr(
                    "In '{name}', the column 'cell' is damaged ({rows}). Build the frame again.",
                    name=frame.name,
                    rows=frame.describe([row]),
                )
            ) from error
        found.append(Affine(x, x_across, x_down, y, y_across, y_down))
    return found


def has_ssus(frame: Table) -> bool:
    return frame.has(*GRID_COLUMNS) and bool(frame.numbers("ssu_side").max() > 1)


def is_polygons(table: Table) -> bool:
    return bool(QgsWkbTypes.geometryType(table.wkb_type) == compat.POLYGON_GEOMETRY)


def ground_areas(table: Table, job: Job) -> np.ndarray | None:
    """Each row's `area_ha`, or else its polygon's ground area; None where it has neither."""
    areas = non_negative(table, "area_ha")
    if areas is None and is_polygons(table):
        polygons = clean_polygons(table, table.crs, job.transforms, job.warn)
        areas = np.round(Ground.under(table.name, table.crs, polygons).hectares(polygons), 9)
    return areas


def non_negative(table: Table, name: str) -> np.ndarray | None:
    """A column of areas, or None where the table has none."""
    values = table.optional_numbers(name)
    if values is not None and (values < 0).any():
        raise SurveyError(
            tr(
                "In '{layer}', column '{name}' is negative ({rows}).",
                layer=table.name,
                name=name,
                rows=table.describe(np.flatnonzero(values < 0).tolist()),
            )
        )
    return values


def mapped_areas(table: Table, area_ha: np.ndarray) -> Areas:
    """The ground and every crop's mapped hectares in a layer that has them."""
    return Areas.of(area_ha, (table.numbers(crop.map_field) for crop in crops_of(table)))


def past_change(table: Table, fields: list[str]) -> np.ndarray:
    """The size of each row's change: one field that holds it, or the difference of two."""
    if not 1 <= len(fields) <= 2:
        raise SurveyError(
            tr("Give one field with the earlier change, or two from two earlier maps.")
        )
    return np.abs(table.numbers(fields[0]) - (table.numbers(fields[1]) if len(fields) > 1 else 0))


def no_geometry(table: Table) -> SurveyError:
    return SurveyError(
        tr(
            "The layer '{name}' has no geometry, and this step needs to know where its rows lie. "
            "Give it as a GeoPackage or a shapefile: CSV and xlsx files keep only the columns.",
            name=table.name,
        )
    )


def places(table: Table) -> tuple[np.ndarray, np.ndarray]:
    """Where each row is. A frame saved as a table is placed by its cells."""
    if table.geometries is None and table.has("cell"):
        half = np.array(0.5)
        x, y = np.array([cell.to_map(half, half) for cell in read_cells(table)]).T
        return x, y
    x, y = centres(table.geometries or [])
    if np.isnan(x).all():
        raise no_geometry(table)
    if np.isnan(x).any():
        raise SurveyError(
            tr(
                "In '{name}', some features have an empty geometry ({rows}). Remove them.",
                name=table.name,
                rows=table.describe(np.flatnonzero(np.isnan(x)).tolist()),
            )
        )
    return x, y


def id_field() -> str:
    hint = Text("If empty, 'psu_id'. A frame without it is numbered from north to south.")
    return ask.advanced.field("ID_FIELD", Text("Id field"), hint)


def in_id_order(frame: Table, id_field: str, warn: Warn) -> Table:
    """The frame sorted by `psu_id`, so that the order of its features changes no draw.

    The ids come from `id_field`, or the frame's own `psu_id`, or else the features' places and
    attributes.
    A layer of SSUs repeats `psu_id`, and goes by its `unit_id`.
    """
    if (
        not id_field
        and frame.has("psu_id", "unit_id")
        and len(set(frame.texts("psu_id"))) < len(frame)
    ):
        id_field = "unit_id"
    if id_field or frame.has("psu_id"):
        column = frame.column(id_field or "psu_id")
        ids = frame.unique_ids(column.name)
        if not (frame.has("psu_id") and frame.column("psu_id") is column):
            frame = frame.making_room(["psu_id"], warn)
        return frame.with_columns(column.renamed("psu_id")).sorted_by(ids)
    x, y = np.zeros((2, len(frame))) if frame.geometries is None else places(frame)
    rows = zip(*(column.cells() for column in frame.without("fid").columns))
    attributes = [repr(row) for row in rows] or [""] * len(frame)
    order = np.lexsort((attributes, x, -y))
    return frame.take(order).with_columns(psu_id=np.arange(1, len(frame) + 1))


def rows_in_frame(sample: Table, frame: Table) -> np.ndarray | None:
    """The frame's row for each unit's PSU, or None where ids do not tell."""
    # A draw by another id field keeps the frame's own ids under this name.
    key = "in_psu_id" if sample.has("in_psu_id") and not frame.has("in_psu_id") else "psu_id"
    if not (sample.has(key) and frame.has("psu_id")):
        return None
    ids, drawn = frame.ids("psu_id"), sample.ids(key)
    if ids.dtype.kind != drawn.dtype.kind:
        ids, drawn = ids.astype(str), drawn.astype(str)
    order = np.argsort(ids, kind="stable")
    ids = ids[order]
    places = np.searchsorted(ids, drawn).clip(max=len(ids) - 1)
    return order[places] if (ids[1:] != ids[:-1]).all() and (ids[places] == drawn).all() else None


@dataclass(frozen=True)
class Groups:
    """The distinct values of a column in their natural order, and each row's place among them."""

    names: list
    index: np.ndarray

    @classmethod
    def of(cls, ids: np.ndarray) -> Groups:
        names, index = np.unique(ids, return_inverse=True)
        if names.dtype.kind == "i":
            return cls(names.tolist(), index)
        padded = [re.sub(r"\d+", lambda digits: digits[0].zfill(20), name) for name in names]
        order = np.argsort(padded, kind="stable")
        return cls(names[order].tolist(), np.argsort(order)[index])

    @property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.index)

    def sums(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.index, values)


def strata_of(table: Table, field: str = "") -> Groups:
    """The strata in `field`, or else in `stratum`. A table with neither is one stratum."""
    if field or table.has("stratum"):
        return Groups.of(table.ids(field or "stratum"))
    return Groups([1], np.zeros(len(table), dtype=int))
