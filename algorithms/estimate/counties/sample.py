"""The sample of a county estimate: ours with its design, or plain units from elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Warn, tr
from ....engine.sampling.design import Design, declare_design
from ...support.maps.reprojection import clean_polygons
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.label_columns import label_numbers, split_unit
from ...support.survey.repeats import clusters_of
from ...support.survey.sample_design import Sample, refuse_other_kinds, warn_if_partial, weights_of
from ...support.survey.samples import SampleOptions, read_labels, read_sample
from ...support.tables.table import Table
from .ground import CountyGround
from .settings import AREA_FIELD

_ENDLESS = 1e15
"""The size of a population that is not known, which leaves out the finite correction."""


def read_any_sample(table: Table, options: SampleOptions, job: Job) -> Sample:
    """A sample with design columns, or else a plain one: random, and weighted if it says so."""
    fields = options.design
    if fields.has_counts(table):
        return read_sample(table, options, job.warn)
    refuse_other_kinds(table)
    if table.has("unit_id"):
        table.unique_ids("unit_id")
    ones = np.ones(len(table), dtype=int)
    psu = clusters_of(table, fields.psu_id, frames.strata_of(table, fields.stratum).index, job.warn)
    weight = weights_of(table, fields, job.warn)
    warn_if_partial(table, job.warn)
    job.log(
        tr("The sample has no pop_psus, so it is taken as random, with the weights in 'weight'.")
        if table.has("weight")
        else tr("The sample has no pop_psus, so it is taken as a simple random sample.")
    )
    if (table.has("stratum") or fields.stratum) and not table.has("weight"):
        job.warn(
            tr(
                "The sample has strata but neither their sizes nor weights, so all its units count "
                "alike. That biases the estimates unless the strata were sampled in proportion."
            )
        )
    design = declare_design(
        ones, ones * _ENDLESS, psu, psu_probability=weight.min() / weight / _ENDLESS
    )
    return Sample.of(table, design)


@dataclass(frozen=True)
class UnitAreas:
    gross: np.ndarray | None
    """None for points or rows that state no area."""
    mapped_share: np.ndarray | None


def unit_areas(
    sample: Sample, ground: CountyGround | None, field: str, gross_is_mapped: bool, job: Job
) -> UnitAreas:
    """Each unit's gross area, of the same kind as the counties'. A `field` may state it."""
    table, area, mapped = sample.table, sample.area_ha, None
    polygons = frames.is_polygons(table)
    if ground is not None and ground.frame is not None:
        mapped = sample.map_ha if ground.has_mapped else None
    if ground is not None and ground.crop_map is not None and mapped is None and polygons:
        shapes = clean_polygons(table, ground.plane.crs, job.transforms, job.warn)
        seen = ground.crop_map.measure(shapes, job.check)
        area = seen.area_ha if area is None else area
        mapped = seen.share * area
    if area is None:
        area = frames.ground_areas(table, job)
    if field:
        table.numbers(field)
        return UnitAreas(frames.non_negative(table, field), None)
    if ground is not None and ground.gross_is_mapped:
        if mapped is None and area is not None:
            raise SurveyError(
                tr("The units' gross areas are unknown. Give '{label}'.", label=AREA_FIELD)
            )
        return UnitAreas(mapped, None)
    if gross_is_mapped and sample.map_ha is not None:
        return UnitAreas(sample.map_ha, None)
    if area is None or mapped is None:
        return UnitAreas(area, None)
    return UnitAreas(area, mapped / np.where(area > 0, area, 1))


@dataclass(frozen=True)
class UnitShares:
    design: Design
    share: np.ndarray
    bounded: bool


def unit_shares(
    sample: Sample,
    gross: np.ndarray | None,
    field: str,
    options: SampleOptions,
    unit_chosen: bool,
    warn: Warn,
) -> UnitShares:
    """A column of labels as shares of the units' gross areas.

    Units without an area cannot hold hectares: their labels are shares, or else plain values.
    """
    table, unit = sample.table, options.label_unit
    values = label_numbers(table, field, unit, warn)
    if gross is None and not unit.relative and ((values < 0) | (values > 1)).any():
        return _plain_values(sample, field, values, options, warn)
    if gross is None and not unit.relative and unit is not Unit.HECTARE:
        raise SurveyError(tr("Labels in {unit} need the units' areas.", unit=unit.label))
    area = np.ones(len(table)) if gross is None else gross
    comparable = (
        gross is not None and sample.area_ha is not None and np.array_equal(gross, sample.area_ha)
    )
    sample = replace(sample, area_ha=area, map_ha=sample.map_ha if comparable else None)
    labels = read_labels(sample, field, options, warn)
    if not unit.relative and 0 < np.nanmax(values) <= 1 and np.median(area) > 5:
        doubt = tr(
            "No label in '{field}' is above 1, and they were read as {unit}. If they are shares, "
            "set 'Unit of the labels'.",
            field=field,
            unit=unit.label,
        )
        if not unit_chosen and split_unit(field)[1] is None:
            raise SurveyError(
                f"{doubt} " + tr("If they are hectares, end the column's name in _ha.")
            )
        warn(doubt)
    return UnitShares(
        labels.design, np.minimum(labels.hectares / np.where(area > 0, area, 1), 1), True
    )


def _plain_values(
    sample: Sample, field: str, values: np.ndarray, options: SampleOptions, warn: Warn
) -> UnitShares:
    warn(
        tr(
            "The units have no area and '{field}' is not within 0 to 1, so its mean is estimated, "
            "not an area. If it is in per cent, set 'Unit of the labels'.",
            field=field,
        )
    )
    # Only the gaps are checked as labels are: a plain value may be of any size or sign.
    gaps = sample.table.with_columns(**{sample.table.column(field).name: 0 * values})
    labels = read_labels(
        replace(sample, table=gaps, area_ha=None, map_ha=None), field, options, warn
    )
    return UnitShares(labels.design, values, False)
