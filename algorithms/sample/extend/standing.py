"""A sample as it stands: its place in its frame, and the design that it was first drawn with."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....engine.messages import SurveyError, Warn, tr
from ....engine.sampling.extension import FirstDraw, Panel, follows_lists
from ....engine.sampling.stages import PsuSampler, Selection, SsuSelection
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crops import crops_of
from ...support.survey.design_checks import naming, same_in_groups, selection_of
from ...support.survey.frame_checks import FrameTotals, check_auxiliaries, check_frame
from ...support.survey.frames import Groups
from ...support.survey.sample_design import DesignFields, Sample, counted_sample
from ...support.tables.table import Table
from ..stratified.draw import size_measure
from ..stratified.sizes import StratifiedFrame

_DRAWN_COLUMNS = ("unit_id", "psu_id", "pop_psus", "n_psus", "n_ssus", "psu_prob", "seed")
_BY_THE_FRAME = ("balanced", "simple", "systematic", "pps", "ground")
"""Selections whose probabilities follow from the frame's areas. Others need `_PLAN_COLUMNS`."""
_PLAN_COLUMNS = ("plan_prob", "plan_order")
_ROUNDING = 0.01
"""The share by which a spreadsheet may have changed a probability, or the areas behind it."""


@dataclass(frozen=True)
class Standing:
    sample: Sample
    frame: StratifiedFrame
    rows: np.ndarray
    """The frame's row for each unit's PSU."""
    first: FirstDraw
    panel: Panel

    @property
    def ssu_selection(self) -> SsuSelection | None:
        """None in a one-stage sample."""
        stored = self.sample.selection.partition("/")[2]
        return SsuSelection(stored) if stored else None


def read_standing(table: Table, frame: Table, job: Job) -> Standing:
    sample = _whole_sample(table, job.warn)
    stratified = _own_frame(sample, frame, job)
    rows = frames.rows_in_frame(table.without("in_psu_id"), stratified.table)
    design, strata = sample.design, stratified.strata
    if rows is None:
        raise _wrong_frame(table, frame, tr("it lacks some of the sample's PSUs"))
    if not (
        tuple(strata.names) == design.strata
        and np.array_equal(strata.sizes, design.pop_psus)
        and np.array_equal(strata.index[rows], design.unit_stratum)
    ):
        raise _wrong_frame(table, frame, tr("its strata are not the sample's"))
    panel = _panel(table, rows, len(frame))
    first = _first_draw(table, stratified, panel)
    stated = design.psu_probability[design.unit_psu]
    if not np.allclose(panel.probability(first)[rows], stated, rtol=_ROUNDING, atol=5e-5):
        raise _wrong_frame(table, frame, tr("it does not give the chances in psu_prob"))
    if first.unequal and first.spread and not follows_lists(first, panel):
        detail = tr("its PSUs lie in another order, as they do after a change of CRS or format")
        raise _wrong_frame(table, frame, detail)
    return Standing(sample, stratified, rows, first, panel)


def _whole_sample(table: Table, warn: Warn) -> Sample:
    if table.has("strat_ha"):
        raise SurveyError(
            tr(
                "The layer '{name}' is a MAFS or a point sample, which cannot be extended: it has "
                "no list of the units that were not drawn. Draw a new sample.",
                name=table.name,
            )
        )
    first, _, second = selection_of(table).partition("/")
    known = first in list(Selection) and second in ("", *SsuSelection)
    if not (known and table.has(*_DRAWN_COLUMNS)) or table.has("parent_id", "n_dots"):
        raise SurveyError(
            tr(
                "The layer '{name}' does not say how its units were drawn, so it cannot be "
                "extended. Give the layer 'Sample' of 'Plan a survey' or 'Draw sample', with all "
                "its columns.",
                name=table.name,
            )
        )
    notes: list[str] = []
    sample = counted_sample(table, DesignFields(), True, notes.append)
    if sample.absent.any():
        raise SurveyError(
            tr(
                "The sample '{name}' is partial. Only a whole sample can be extended: remove the "
                "layer's filter or selection, and keep the rows of unlabelled units.",
                name=table.name,
            )
        )
    for note in notes:
        warn(note)
    return sample


def _own_frame(sample: Sample, frame: Table, job: Job) -> StratifiedFrame:
    """The frame with the ids and the strata of the draw, which may have been in other fields."""
    table = sample.table
    totals = FrameTotals(
        frame, frames.ground_areas(frame, job), frames.non_negative(frame, "map_ha")
    )
    check_frame(sample, totals, optional=False)
    check_auxiliaries(sample, totals, True, job.warn)
    planned, own = ([crop.name for crop in crops_of(layer)] for layer in (frame, table))
    if planned not in ([""], own[: len(planned)]):
        raise _wrong_frame(table, frame, tr("its crops are not the sample's"))
    frame = frames.in_id_order(frame, _copied_from("psu_id", table, frame), _said_before)
    field = _copied_from("stratum", table, frame)
    strata = frames.strata_of(frame, field)
    frame = frame.making_room(["stratum"] if field else [], _said_before)
    return StratifiedFrame(frame, strata, frames.ground_areas(frame, job))


def _said_before(message: str) -> None:
    """The first draw has already told which of the frame's columns it renamed."""


def _copied_from(own: str, sample: Table, frame: Table) -> str:
    """The frame's field that the draw copied to one of the sample's `own` columns, if any."""
    if frame.has(own) and not sample.has(f"in_{own}"[:10]):
        return ""
    if own == "psu_id" and frame.has("unit_id") and sample.texts("in_unit_id") == sample.texts(own):
        return "unit_id"
    names = (column.name for column in frame.without("fid", "psu_id", "unit_id", own).columns)
    copies = (name for name in filter(sample.has, names) if sample.texts(name) == sample.texts(own))
    return next((name for name in copies if name.lower() not in ("pop_ssus", "ssu_side")), "")


def _panel(table: Table, rows: np.ndarray, frame_psus: int) -> Panel:
    panel, psus = Panel.of(np.unique(rows), frame_psus), Groups.of(table.ids("psu_id"))
    if not table.has("draw_no", "top_up"):
        return panel
    draw, added = (table.numbers(name) for name in ("draw_no", "top_up"))
    with naming(table):
        same_in_groups(draw, "draw_no", psus)
        same_in_groups(added, "top_up", psus)
    wrong = (draw != np.clip(np.round(draw), 1 + added, 10_000)) | ~np.isin(added, (0, 1))
    if wrong.any():
        raise SurveyError(
            tr(
                "In '{name}', draw_no or top_up is damaged ({rows}). Restore the columns as they "
                "were drawn.",
                name=table.name,
                rows=table.describe(np.flatnonzero(wrong).tolist()),
            )
        )
    panel.draw[rows], panel.top_up[rows] = draw, added
    return panel


def _first_draw(table: Table, frame: StratifiedFrame, panel: Panel) -> FirstDraw:
    method, strata = Selection(selection_of(table).partition("/")[0]), frame.strata
    if method.value not in _BY_THE_FRAME:
        return _planned_draw(table, frame)
    sizes = strata.sums((panel.draw > 0) & ~panel.top_up).astype(int)
    x, y = frames.places(frame.table) if method.spread else (None, None)
    with naming(table):
        measure = size_measure(frame, method)
        return PsuSampler(
            strata.index, sizes, method, x=x, y=y, measure=measure, names=strata.names
        ).first_draw()


def _planned_draw(table: Table, frame: StratifiedFrame) -> FirstDraw:
    """A draw whose probabilities and list are in the frame's columns."""
    if not frame.table.has(*_PLAN_COLUMNS):
        detail = tr("it lacks plan_prob and plan_order, which the draw wrote in its frame")
        raise _wrong_frame(table, frame.table, detail)
    probability, place = map(frame.table.numbers, _PLAN_COLUMNS)
    order, strata = np.argsort(place, kind="stable"), frame.strata
    if not ((probability > 0) & (probability <= 1)).all():
        raise _wrong_frame(table, frame.table, tr("it does not give the chances in psu_prob"))
    members = [order[strata.index[order] == number] for number in range(len(strata.names))]
    return FirstDraw(members, probability, spread=True, unequal=True)


def _wrong_frame(sample: Table, frame: Table, detail: str) -> SurveyError:
    return SurveyError(
        tr(
            "The sample '{sample}' cannot be extended from the frame '{frame}': {detail}. Give "
            "the frame as it was when the sample was drawn, or draw a new sample.",
            sample=sample.name,
            frame=frame.name,
            detail=detail,
        )
    )
