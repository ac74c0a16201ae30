"""Which unit each row of labels belongs to, and whether the two layers are of one survey."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....engine.labels.joining import km_from_boxes
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.maps.geometry import bounding_boxes, centres
from ...support.maps.reprojection import geometries_in
from ...support.parameters.job import Job
from ...support.tables import cells
from ...support.tables.table import Column, Table
from ..field.ceo_files import plot_numbers
from ..field.form import wgs84
from .readings import Readings, first_column

FAR_KM = 2


def with_unit_ids(
    readings: Readings, sample: Table, area_ha: np.ndarray | None, warn: Warn
) -> Readings:
    """Undoes the export's numbering of plots, for a download that lacks their unit ids."""
    ids = sample.unique_ids("unit_id")
    if cells.header_key(readings.id_field) != "plotid" or ids.dtype.kind != "i":
        return readings
    exported = sorted((ids if area_ha is None else ids[area_ha > 0]).tolist())
    units = dict(zip(plot_numbers(exported), exported))
    plots = [cells.to_id(text) for text in readings.table.texts(readings.id_field)]
    if list(units) == exported or not set(plots) <= set(units):
        return readings
    warn(
        tr(
            "'{name}' lacks the column pl_unit_id, so its plots are matched as an export of the "
            "whole sample numbers them: from 1, in order of unit_id.",
            name=readings.table.name,
        )
    )
    column = Column.of(readings.id_field, [units[int(str(plot))] for plot in plots], int)
    return replace(readings, table=readings.table.with_columns(column))


def match_rows(sample: Table, readings: Readings, job: Job) -> np.ndarray:
    """Each reading's row in the sample, or -1 for an id that the sample lacks."""
    rows = {
        unit: row
        for row, unit in enumerate(map(cells.to_id, sample.unique_ids("unit_id").tolist()))
    }
    table, units = readings.table, []
    for value in table.column(readings.id_field).cells():
        known = {cells.to_id(value)} & rows.keys() or cells.whole_readings(value) & rows.keys()
        if len(known) > 1:
            raise SurveyError(
                tr(
                    "In '{name}', the id '{value}' could be unit {ids}. Save the ids without "
                    "decimals or grouping.",
                    name=table.name,
                    value=value,
                    ids=listing(sorted(map(str, known))),
                )
            )
        units.append(rows[known.pop()] if known else -1)
    unit = np.array(units)
    if (unit < 0).all():
        raise SurveyError(
            tr(
                "No id in '{field}' of '{name}' ({found}) is a unit_id of '{sample}' ({wanted}). "
                "Check that they are of one survey, and the 'Id field'.",
                field=readings.id_field,
                name=table.name,
                found=listing(table.texts(readings.id_field), 3),
                sample=sample.name,
                wanted=listing(rows, 3),
            )
        )
    matched = table.take(np.flatnonzero(unit >= 0)).without(
        *(labels.field for labels in readings.labels)
    )
    theirs = sample.take(unit[unit >= 0])
    _compare_columns(matched, theirs)
    _compare_places(matched, theirs, job)
    return unit


def _compare_columns(labels: Table, sample: Table) -> None:
    """Ids that were sorted on their own, or another survey's, show in the other columns."""
    for name in ("psu_id", "area_ha"):
        if not (labels.has(name) and sample.has(name)):
            continue
        if name == "psu_id":
            pairs = zip(labels.texts(name), sample.texts(name))
            differ = np.array(
                [
                    bool(given)
                    and cells.word(given) != cells.word(own)
                    and cells.to_id(own) not in cells.whole_readings(given)
                    for given, own in pairs
                ]
            )
        else:
            area = sample.numbers(name, allow_missing=True)
            differ = np.abs(labels.numbers(name, allow_missing=True) - area) > 0.5 + 0.01 * area
        if differ.any():
            raise SurveyError(
                tr(
                    "'{labels}' and '{sample}' contradict each other on '{name}' ({rows}). The "
                    "labels are of another sample, an id was mistyped, or a column was sorted on "
                    "its own. If that column means something else, rename it.",
                    labels=labels.name,
                    sample=sample.name,
                    name=name,
                    rows=sample.describe(np.flatnonzero(differ).tolist()),
                )
            )


def _compare_places(labels: Table, sample: Table, job: Job) -> None:
    """Two samples may both number their units from 1, and then only their places differ."""
    place = _places(labels, job)
    if place is None or sample.geometries is None or not sample.crs.isValid():
        return
    gap = km_from_boxes(*place, bounding_boxes(geometries_in(sample, wgs84(), job.transforms)))
    far = np.flatnonzero(gap > FAR_KM)
    if not len(far):
        return
    found = tr(
        "{count:,} rows of '{labels}' lie more than {km} km from their unit in '{sample}' "
        "({rows}).",
        count=len(far),
        labels=labels.name,
        km=FAR_KM,
        sample=sample.name,
        rows=sample.describe(far.tolist()),
    )
    if len(far) > np.isfinite(gap).sum() / 2:
        raise SurveyError(
            f"{found} "
            + tr(
                "They seem to be of another sample. If only their positions are wrong, remove "
                "those."
            )
        )
    job.warn(f"{found} {tr('Check their ids.')}")


def _places(labels: Table, job: Job) -> tuple[np.ndarray, np.ndarray] | None:
    if labels.geometries is not None and labels.crs.isValid():
        return centres(geometries_in(labels, wgs84(), job.transforms))
    names = [first_column(labels, (f"center_{axis}", axis)) for axis in ("lon", "lat")]
    if not all(names):
        return None
    try:
        return labels.numbers(names[0], True), labels.numbers(names[1], True)
    except SurveyError:
        job.log(
            tr(
                "The positions in '{name}' are not in decimal degrees, and were not checked.",
                name=labels.name,
            )
        )
        return None
