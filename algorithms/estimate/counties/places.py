"""Where the sample's units lie: at which points, and in which counties."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.tabulation import ssu_boxes, ssu_id
from ....engine.messages import SurveyError, tr
from ...support.maps.geometry import Cells, geometries_in, intersection
from ...support.maps.overlay import inner_points, locate
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.psu_ground import cut_to_data
from ...support.survey.sample_design import Sample
from ...support.tables.cells import to_id
from ...support.tables.table import Table
from .ground import CountyGround


class Places:
    """A point in each unit, in the counties' plane, where the sample or its frame tells of one."""

    def __init__(self, job: Job, sample: Sample, ground: CountyGround | None) -> None:
        self._name, table = sample.table.name, sample.table
        shapes: Sequence[QgsGeometry] | None = None
        if ground is not None and table.geometries is not None:
            frames.places(table)
            shapes = ground.plane.fit(geometries_in(table, ground.crs, job.transforms))
        elif ground is not None:
            shapes = _shapes_in_frame(job, sample, ground)
        self.points = None if shapes is None else inner_points(shapes)

    def required(self) -> np.ndarray:
        if self.points is None:
            raise SurveyError(
                tr(
                    "The sample '{name}' has no geometries, so its units cannot be placed. Join "
                    "its labels to the drawn sample with 'Import labels', or name its county and "
                    "zone fields under 'Advanced'.",
                    name=self._name,
                )
            )
        return self.points


def _shapes_in_frame(job: Job, sample: Sample, ground: CountyGround) -> list[QgsGeometry] | None:
    """The shapes that our own sample had before it was saved as a table, from its ids."""
    table = sample.table
    if ground.frame is None or sample.area_ha is None or not table.has("unit_id", "n_ssus"):
        return None
    rows = frames.rows_in_frame(table, ground.frame.table)
    if rows is None:
        return None
    shapes = [ground.psus[row] for row in rows.tolist()]
    psus = ground.frame.table.take(rows)
    if not np.allclose(sample.area_ha, ground.psu_areas.area_ha[rows], rtol=1e-3, atol=0.5):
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
        for row, cell in enumerate(frames.read_cells(psus)):
            square = Cells.of_boxes(boxes[row : row + 1], cell)[0]
            shapes[row] = intersection(square, shapes[row]) if sample.area_ha[row] else square
        if any(shape.isEmpty() for shape in shapes):
            return None  # The frame is no longer in the CRS of its cells.
    if ground.crop_map is not None and frames.is_polygons(psus):
        return cut_to_data(shapes, sample.area_ha, ground.crop_map, job.check)
    return shapes


def place_units(
    job: Job,
    sample: Table,
    places: Places,
    units: Table,
    polygons: Sequence[QgsGeometry],
    counted: np.ndarray,
) -> np.ndarray:
    """Each unit's row in `units`, or -1: by name where fields are given, and else by place."""
    key, name_field = job.text("SAMPLE_UNIT_FIELD"), job.text("UNIT_FIELD")
    if not key and places.points is None and name_field and sample.has(name_field):
        key = name_field
    if key:
        county = _by_name(job, sample.ids(key).astype(str), units)
    elif not polygons:
        job.warn(
            tr(
                "The units' counties are not given, so the intervals rest on the model's prior "
                "alone."
            )
        )
        return np.full(len(sample), -1)
    else:
        county, overlapping = locate(places.required(), polygons, job.check)
        if overlapping:
            job.warn(
                tr(
                    "Polygons of '{name}' overlap. A unit counts for the first that holds it, "
                    "and totals count the shared ground twice.",
                    name=units.name,
                )
            )
    outside = np.count_nonzero((county < 0) & counted)
    if outside == counted.sum():
        raise SurveyError(
            tr(
                "No unit of '{sample}' lies in any county of '{name}'. Check their CRSs or fields.",
                sample=sample.name,
                name=units.name,
            )
        )
    if outside:
        job.log(
            tr(
                "{count:,} sample units lie in no county. They still inform their zones.",
                count=outside,
            )
        )
    return county


def _by_name(job: Job, wanted: np.ndarray, units: Table) -> np.ndarray:
    if not job.given("UNIT_FIELD"):
        raise SurveyError(
            tr("The sample's county field needs '{label}' too.", label=job.label("UNIT_FIELD"))
        )
    field = job.text("UNIT_FIELD")
    names = units.ids(field).astype(str)
    units.take(np.flatnonzero(np.isin(names, wanted))).unique_ids(field)
    rows = {name: row for row, name in enumerate(names.tolist())}
    return np.array([rows.get(name, -1) for name in wanted.tolist()])


def county_names(job: Job, units: Table) -> list[str]:
    """From the name field, or a column called 'name', or else the row's number."""
    field = job.text("UNIT_FIELD") or "name"
    names = (
        units.column(field).cells()
        if job.given("UNIT_FIELD") or units.has(field)
        else [None] * len(units)
    )
    return [
        tr("row {numbers}", numbers=row) if name is None else str(to_id(name))
        for row, name in enumerate(names, 1)
    ]
