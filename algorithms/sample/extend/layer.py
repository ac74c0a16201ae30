"""The extended sample as a layer: the units that stay and the new ones, in one set of columns."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....engine.messages import SurveyError, Warn
from ....engine.randomness import RandomStream
from ....engine.sampling.design import Design
from ....engine.sampling.extension import Panel
from ....engine.sampling.stages import PsuSample
from ...support.maps.reprojection import geometries_in
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crops import crops_of, with_crops
from ...support.survey.label_columns import DESIGN_COLUMNS
from ...support.tables import compat
from ...support.tables.table import Column, Table
from ..stratified import units
from ..stratified.draw import drawn_psus
from .ground import Site
from .standing import Standing


def unlabelled_sample(site: Site, panel: Panel, stream: RandomStream, job: Job) -> Table:
    """The units of the `panel`. They have no column but those of the design and of the frame."""
    standing, parts = site.standing, []
    frame, index = standing.frame.table, panel.index
    psus = _psus(standing, panel, job.warn)
    stays = standing.panel.draw[index] > 0
    for rows, is_old in ((np.flatnonzero(stays), True), (np.flatnonzero(~stays), False)):
        if not len(rows):
            continue
        some, drawn = psus.take(rows), _drawn(standing, panel, index[rows])
        parts.append(
            _kept_units(site, some, drawn, job)
            if is_old
            else site.new_units(some, drawn, stream, job, job.progress(0.3, 0.9))
        )
    sample = _stacked([units.laid_out(part.without("fid"), frame) for part in parts])
    sample = sample.take(np.argsort(sample.ids("unit_id")))
    # Crops may have joined the sample since its frame was built.
    old, planned = standing.sample.table, crops_of(frame)
    blank = np.where(sample.numbers("area_ha", allow_missing=True) == 0, 0.0, np.nan)
    later = (Column.of(crop.label_field, blank) for crop in crops_of(old)[len(planned) :])
    sample = with_crops(sample.with_columns(*later), crops_of(old))
    # The record of the first draw must not come to vouch for areas that it never held.
    return sample.with_columns(*(_carried(old, sample, crop.drawn_field) for crop in planned))


def _drawn(standing: Standing, panel: Panel, index: np.ndarray) -> PsuSample:
    strata, count = standing.frame.strata, len(index)
    design = Design(
        strata=tuple(strata.names),
        pop_psus=strata.sizes,
        psu_stratum=strata.index[index],
        psu_probability=panel.probability(standing.first)[index],
        pop_ssus=np.ones(count, dtype=int),
        unit_psu=np.arange(count),
        observed=np.ones(count, dtype=bool),
    )
    return PsuSample(index, design)


def _psus(standing: Standing, panel: Panel, warn: Warn) -> Table:
    """They keep the first draw's seed, by which two seasons of one sample know each other."""
    sample, index = standing.sample, panel.index
    drawn, seed = _drawn(standing, panel, index), int(sample.stated("seed") or 0)
    psus = drawn_psus(standing.frame, drawn, sample.selection, seed, warn)
    psus = units.with_room_for_labels(psus, warn).making_room(["draw_no", "top_up"], warn)
    ids = psus.ids("psu_id")
    return psus.with_columns(psu_id=ids, draw_no=panel.draw[index], top_up=panel.top_up[index])


def _kept_units(site: Site, psus: Table, drawn: PsuSample, job: Job) -> Table:
    standing, frame = site.standing, site.standing.frame.table
    rows = np.flatnonzero(np.isin(standing.rows, drawn.index))
    old, psu = standing.sample.table.take(rows), np.searchsorted(drawn.index, standing.rows[rows])
    pop_ssus, n_ssus = (old.numbers(name).astype(int) for name in ("pop_ssus", "n_ssus"))
    areas = ["area_ha", *(crop.map_field for crop in crops_of(frame))]
    kept = psus.take(psu).with_columns(
        unit_id=old.ids("unit_id"),
        pop_ssus=pop_ssus,
        n_ssus=n_ssus,
        weight=pop_ssus / n_ssus / drawn.design.psu_probability[psu],
        **{name: old.numbers(name, allow_missing=True) for name in areas},
    )
    if frame.geometries is None:
        return kept
    if old.geometries is None or frames.is_polygons(old) != frames.is_polygons(frame):
        return site.with_shapes(kept, psus, drawn, job)
    shapes = geometries_in(old, frame.crs, job.transforms)
    kind = compat.MULTIPOLYGON if frames.is_polygons(frame) else frame.wkb_type
    return kept.with_geometries(shapes, frame.crs, kind)


def _stacked(parts: list[Table]) -> Table:
    first = parts[0]
    columns = tuple(
        Column(column.field, [cell for part in parts for cell in part.column(column.name).cells()])
        for column in first.columns
    )
    shapes = [shape for part in parts for shape in part.geometries or []]
    return replace(first, columns=columns, geometries=None if first.geometries is None else shapes)


def _carried(old: Table, new: Table, name: str) -> Column:
    """A column of `new`, with the cells of `old` in the units that both have."""
    cells = new.column(name).cells() if new.has(name) else [None] * len(new)
    column = old.column(name) if old.has(name) else Column.of(name, [None] * len(old), str)
    held = dict(zip(old.ids("unit_id").tolist(), column.cells()))
    return Column(column.field, list(map(held.get, new.ids("unit_id").tolist(), cells)))


def own_columns(table: Table) -> list[str]:
    """The columns that may hold labels or notes."""
    return [column.name for column in table.without(*DESIGN_COLUMNS, "fid").columns]


def with_labels(sample: Table, old: Table) -> Table:
    """A topped-up `sample`, with all that has been entered in its `old` units."""
    for crop in crops_of(sample):
        old = _as_numbers(old, crop.label_field)
    return sample.with_columns(*(_carried(old, sample, name) for name in own_columns(old)))


def _as_numbers(table: Table, name: str) -> Table:
    """A CSV file's labels are text. They become numbers, unless some are words."""
    try:
        numbers = table.numbers(name, allow_missing=True)
    except SurveyError:
        return table
    whole = np.count_nonzero(np.isfinite(numbers)) == sum(map(bool, table.texts(name)))
    return table.with_columns(Column.of(name, numbers)) if whole else table
