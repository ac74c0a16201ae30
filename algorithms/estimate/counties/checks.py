"""Mistakes in a county estimate's inputs that would give plausible figures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ....engine.estimation.auxiliaries import total_mismatch
from ....engine.messages import Progress, SurveyError, Warn, tr
from ...support.maps.geometry import centres
from ...support.maps.ground import Ground
from ...support.survey.frame_checks import FrameTotals, is_as_drawn, rounding_of, two_maps
from ...support.survey.sample_design import Sample
from ...support.tables.table import Table

MAX_COUNTIES = 50_000
_CHECKED_UNITS = 500


def check_counties(units: Table, sample: Table) -> None:
    """Refuse too many, or the sample: its units would pass for counties, and add up to a region."""
    if len(units) > MAX_COUNTIES:
        raise SurveyError(
            tr(
                "'{name}' has {count:,} counties, and the limit is {limit:,}.",
                name=units.name,
                count=len(units),
                limit=MAX_COUNTIES,
            )
        )
    drawn = units.has("weight") and any(
        units.has(*names) for names in (("psu_id", "psu_prob"), ("unit_id", "pop_psus"))
    )
    if drawn or _same_rows(sample, units):
        raise SurveyError(
            tr(
                "The layer '{name}', given as 'Counties', is the sample itself or one like it. "
                "Choose the counties to report on. For the region alone, run 'Estimate area'.",
                name=units.name,
            )
        )


def _same_rows(sample: Table, units: Table) -> bool:
    """Whether `units` is the sample, a part of it, or a copy with fewer columns."""
    names = [column.name for column in sample.without("fid").columns]
    if len(names) > 1 and units.has(*names) and len(units) <= len(sample):
        rows = [set(zip(*map(table.texts, names))) for table in (units, sample)]
        if rows[0] <= rows[1]:
            return True
    if sample.geometries is None or units.geometries is None or len(sample) != len(units):
        return False
    shapes = [
        np.sort([*centres(found), [shape.area() for shape in found]])
        for found in (sample.geometries, units.geometries)
    ]
    return bool(np.allclose(*shapes, rtol=1e-9, atol=0))


def check_against_map(
    sample: Sample, frame: Table, shapes: Sequence[QgsGeometry], crop_map: Ground, check: Progress
) -> None:
    """Refuse a sample whose `map_ha` is not what the frame's map shows in its `shapes`."""
    if sample.map_ha is None or sample.area_ha is None:
        return
    rows = np.arange(0, len(shapes), -(-len(shapes) // _CHECKED_UNITS))
    seen = crop_map.measure([shapes[row] for row in rows], check).share * sample.area_ha[rows]
    gaps = sample.map_ha[rows] - seen
    # Another program may share the pixels on a unit's edge differently, but not always one way.
    slack = 0.003 * seen.sum() + 4 * gaps.std() * len(rows) ** 0.5
    rounded = np.minimum(seen, rounding_of(sample.map_ha)).sum()
    if abs(gaps.sum()) > slack + rounded:
        detail = tr(
            "units with {stated:,.0f} ha have {seen:,.0f} ha on the map '{map}'",
            stated=sample.map_ha[rows].sum(),
            seen=seen.sum(),
            map=crop_map.name,
        )
        raise two_maps(sample.table, frame, detail)


def check_plain_sample(sample: Sample, frame: FrameTotals, warn: Warn) -> None:
    """Without population counts, only the mapped share can be held against the frame's."""
    design = sample.design.without_correction()
    if is_as_drawn(sample, frame) or len(design.small_strata()):
        return
    if sample.map_ha is None or sample.area_ha is None or not sample.area_ha.any():
        return
    if frame.map_ha is None or frame.area_ha is None:
        return
    weight = design.weight * frame.area_ha.sum() / (design.weight @ sample.area_ha)
    if total_mismatch(replace(design, stated_weight=weight), sample.map_ha, frame.map_ha) > 1:
        warn(
            tr(
                "By map_ha, the crop is {own:.1%} of '{sample}' but {whole:.1%} of the frame "
                "'{frame}'. Either they are from different maps, and the estimates are biased, or "
                "the sample is not random over the frame.",
                own=weight @ sample.map_ha / frame.area_ha.sum(),
                sample=sample.table.name,
                whole=frame.map_ha.sum() / frame.area_ha.sum(),
                frame=frame.table.name,
            )
        )
