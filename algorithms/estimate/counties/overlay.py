"""Counties laid over the frame, and sample units placed in them. No label enters here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.counties.pieces import Pieces
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, tr
from ...support.maps.geometry import difference
from ...support.maps.overlay import inner_points, locate
from ...support.maps.reprojection import geometries_in
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import no_overlap
from ...support.survey.psu_ground import shapes_in_frame
from ...support.survey.sample_design import Sample
from ...support.survey.wording import county_names
from ...support.tables.table import Table
from .fully_mapped import FullyMapped, share_out
from .ground import CountyGround
from .settings import NAME_FIELD


@dataclass(frozen=True)
class Overlay:
    sample: Sample
    table: Table
    """The counties' layer."""
    names: list[str]
    ground: CountyGround | None
    """None for counties without polygons."""
    fully_mapped: FullyMapped | None
    polygons: Sequence[QgsGeometry]
    """The counties without their fully mapped ground."""
    pieces: Pieces | None
    measured: Areas
    points: np.ndarray | None
    """A point in each unit, on the counties' plane, where the sample or its frame tells of one."""
    counted: np.ndarray
    """False for the units in fully mapped ground."""
    county: np.ndarray
    """Each unit's county, or -1."""
    removed_ha: np.ndarray
    """Each county's fully mapped ground."""
    missing_ha: np.ndarray
    """Each county's ground that the frame or the map does not cover."""
    planned_part: float = 1
    """How much the planning map counts in the mapped areas, beside this season's."""
    unaided: Overlay | None = None
    """The same with the planning map alone, if this season's has gaps in the counties."""
    gap_ha: np.ndarray | None = None
    """Each county's ground in those gaps."""
    has_remainder: bool = False
    """Whether the last county is the surveyed ground outside the others: a parent of its own."""

    def required_points(self) -> np.ndarray:
        if self.points is None:
            raise _unplaced(self.sample.table)
        return self.points


def lay_counties(
    sample: Sample,
    table: Table,
    ground: CountyGround | None,
    name_field: str,
    sample_field: str,
    fully_mapped: Table | None,
    progress: Progress,
    job: Job,
) -> Overlay:
    """`sample_field` holds each unit's county, as `name_field` has it. Else units go by place."""
    names, points = county_names(table, name_field), _unit_points(sample, ground, job)
    polygons, mapped, pieces = ground.polygons if ground else [], None, None
    counted = np.ones(len(sample.table), dtype=bool)
    removed_ha = missing_ha = np.zeros(len(table))
    measured = Areas(np.ones(len(table)), np.zeros(len(table)))
    if fully_mapped is not None:
        if ground is None or points is None:
            raise _unplaced(sample.table)
        mapped = share_out(fully_mapped, ground, job)
        polygons = [difference(polygon, mapped.region) for polygon in polygons]
        removed_ha = ground.plane.hectares(ground.polygons) - ground.plane.hectares(polygons)
        counted = locate(points, [mapped.region], job.check)[0] < 0
    if ground is not None:
        pieces = ground.measure(polygons, progress, job)
        measured = pieces.totals(len(table))
        source = ground.frame.table if ground.frame else ground.crop_map
        if not measured.area_ha.any():
            raise no_overlap(table.name, (source or table).name)
        if source is not None:
            missing_ha = np.maximum(ground.plane.hectares(polygons) - measured.area_ha, 0)
    if not sample_field and points is None and name_field and sample.table.has(name_field):
        sample_field = name_field
    if sample_field:
        county = _by_name(sample.table.ids(sample_field).astype(str), table, name_field)
    else:
        county = _by_place(sample.table, points, table.name, polygons, job)
    if sample_field or polygons:
        _count_outside(county[counted], sample.table.name, table.name, job)
    return Overlay(
        sample,
        table,
        names,
        ground,
        mapped,
        polygons,
        pieces,
        measured,
        points,
        counted,
        county,
        removed_ha,
        missing_ha,
    )


def _unplaced(sample: Table) -> SurveyError:
    return SurveyError(
        tr(
            "The sample '{name}' has no geometries, so its units cannot be placed. Join its "
            "labels to the drawn sample with 'Import labels', or name its county and zone fields "
            "under 'Advanced'.",
            name=sample.name,
        )
    )


def _unit_points(sample: Sample, ground: CountyGround | None, job: Job) -> np.ndarray | None:
    if ground is None:
        return None
    if sample.table.geometries is None:
        if (frame := ground.frame) is None:
            return None
        shapes = shapes_in_frame(sample, frame.table, frame.shapes, ground.crop_map, job)
        return None if shapes is None else inner_points(shapes)
    frames.places(sample.table)
    plane = ground.plane
    return inner_points(plane.fit(geometries_in(sample.table, plane.crs, job.transforms)))


def _by_place(
    sample: Table, points: np.ndarray | None, layer: str, polygons: Sequence[QgsGeometry], job: Job
) -> np.ndarray:
    if not polygons:
        job.warn(
            tr(
                "The units' counties are not given, so the intervals rest on the model's prior "
                "alone."
            )
        )
        return np.full(len(sample), -1)
    if points is None:
        raise _unplaced(sample)
    county, overlapping = locate(points, polygons, job.check)
    if overlapping:
        job.warn(
            tr(
                "Polygons of '{name}' overlap. A unit counts for the first that holds it, and "
                "totals count the shared ground twice.",
                name=layer,
            )
        )
    return county


def _by_name(wanted: np.ndarray, counties: Table, field: str) -> np.ndarray:
    if not field:
        raise SurveyError(tr("The sample's county field needs '{label}' too.", label=NAME_FIELD))
    names = counties.ids(field).astype(str)
    counties.take(np.flatnonzero(np.isin(names, wanted))).unique_ids(field)
    rows = {name: row for row, name in enumerate(names.tolist())}
    return np.array([rows.get(name, -1) for name in wanted.tolist()])


def _count_outside(county: np.ndarray, sample: str, layer: str, job: Job) -> None:
    outside = np.count_nonzero(county < 0)
    if outside == len(county):
        raise SurveyError(
            tr(
                "No unit of '{sample}' lies in any county of '{name}'. Check their CRSs or fields.",
                sample=sample,
                name=layer,
            )
        )
    if outside:
        job.log(
            tr(
                "{count:,} sample units lie in no county. They still inform their zones.",
                count=outside,
            )
        )
