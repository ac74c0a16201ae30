"""Joining readings to a sample: one label for each unit, and a list of all that was amiss."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import numpy as np

from ....engine.labels.consensus import Reading, Repeats, Undecided, same_label, settle
from ....engine.labels.from_dots import is_yes_or_no
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, listing, tr
from ...support.parameters.job import Job
from ...support.survey import label_columns
from ...support.tables import cells
from ...support.tables.table import Table
from .readings import DATE_COLUMNS, Labels, Readings, first_column, observer_field, optional
from .times import in_order, read_times

LABELLED, MISSING, DISPUTED = "labelled", "missing", "disputed"


class Existing(Enum):
    STOP = 0
    KEEP = 1
    REPLACE = 2


def repeat_rules() -> dict[Repeats, str]:
    return {
        Repeats.INTERPRETERS: tr("Mean or majority of different observers, else stop"),
        Repeats.LATEST: tr("Take the latest"),
        Repeats.UNLABELLED: tr("Leave the unit unlabelled"),
        Repeats.POOL: tr("Mean or majority of all rows"),
    }


def existing_rules() -> dict[Existing, str]:
    return {
        Existing.STOP: tr("Stop"),
        Existing.KEEP: tr("Keep the old label"),
        Existing.REPLACE: tr("Take the new label"),
    }


@dataclass(frozen=True)
class Issue:
    unit_id: str
    field: str
    problem: str
    detail: str = ""


def show(label: Any) -> str:
    return f"{label:.6g}" if isinstance(label, float) else str(label)


def stored_labels(job: Job, sample: Table, name: str, classes: bool) -> list:
    """The labels that a sample has already, with None for none."""
    if not sample.has(name):
        return [None] * len(sample)
    if classes:
        failed = label_columns.failed_visits(sample, job.warn)
        return [
            None if failure else cells.to_id(text)
            for text, failure in zip(sample.texts(name), failed)
        ]
    labels = label_columns.label_numbers(sample, name, Unit.HECTARE, job.warn)
    return optional(label_columns.without_failed_visits(sample, labels, job.warn))


@dataclass
class Join:
    job: Job
    sample: Table
    area_ha: np.ndarray | None
    map_ha: np.ndarray | None
    readings: Readings
    unit: np.ndarray
    """Each reading's row in the sample, or -1."""
    issues: list[Issue] = field(default_factory=list)

    def __post_init__(self) -> None:
        table = self.readings.table
        self.ids = self.sample.texts("unit_id")
        self.observers = table.texts(observer_field(self.job, table))
        dated = first_column(table, DATE_COLUMNS)
        self.dates = table.texts(dated)
        self.times = read_times(table.column(dated).cells() if dated else self.dates)
        self.rows: list[list[int]] = [[] for _ in self.ids]
        """The readings of each unit."""
        self.states = [LABELLED] * len(self.ids)
        self.overruled: set[int] = set()
        """The units whose readings gave way to the label that they had."""
        for row, (unit, name) in enumerate(
            zip(self.unit.tolist(), table.texts(self.readings.id_field))
        ):
            if unit >= 0:
                self.rows[unit].append(row)
            elif name or any(labels.values[row] is not None for labels in self.readings.labels):
                self.issues.append(
                    Issue(name, "", "unknown", "" if name else tr("The id is empty."))
                )

    def column(self, labels: Labels, target: str) -> list:
        """The sample's labels in `target` with these added, in hectares or as classes."""
        new = self._settled(self._checked(labels), target)
        old = stored_labels(self.job, self.sample, target, labels.unit is None)
        merged = self._beside_old(old, new, target)
        earlier = self.sample.texts("obs_state")
        for unit, label in enumerate(merged):
            if (
                label is None
                and labels.unit
                and self.area_ha is not None
                and not self.area_ha[unit]
            ):
                merged[unit] = 0.0
            elif label is None:
                reasons = sorted(
                    {self.readings.failures[row] for row in self.rows[unit]} - {"", MISSING}
                )
                if any(
                    labels.values[row] is not None and not self.readings.failures[row]
                    for row in self.rows[unit]
                ):
                    reasons = [DISPUTED]
                state = [*reasons, earlier[unit].replace(LABELLED, "") or MISSING][0]
                self.states[unit] = state
                self.issues.append(
                    Issue(
                        self.ids[unit],
                        target,
                        state,
                        "" if self.rows[unit] else tr("Not in the table."),
                    )
                )
        return merged

    def _checked(self, labels: Labels) -> list:
        """The readings that count, with areas in hectares."""
        failures = self.readings.failures
        values = [
            None if failure or unit < 0 else value
            for value, failure, unit in zip(labels.values, failures, self.unit)
        ]
        if labels.unit is None:
            return values
        area_ha, map_ha = (
            None if known is None else known[self.unit] for known in (self.area_ha, self.map_ha)
        )
        ids, numbers = np.array(self.ids)[self.unit].tolist(), np.array(values, dtype=float)
        # On a dot, 1 is a yes, and not a hectare.
        ticks = self.sample.has("parent_id", "n_dots") and is_yes_or_no(numbers)
        return optional(
            label_columns.to_hectares(
                self.readings.table.name,
                labels.field,
                numbers,
                Unit.SHARE if ticks and labels.unit is Unit.HECTARE else labels.unit,
                ids,
                area_ha,
                map_ha,
                self.job.warn,
            )
        )

    def _settled(self, values: list, target: str) -> list:
        rule = self.job.choice("REPEATS", repeat_rules())
        settled, undecided = [], []
        for name, rows in zip(self.ids, self.rows):
            given = [row for row in rows if values[row] is not None]
            label = values[given[0]] if given else None
            if len(given) > 1:
                times = in_order([self.times[row] for row in given])
                readings = [
                    Reading(values[row], cells.word(self.observers[row]), time)
                    for row, time in zip(given, times)
                ]
                try:
                    label = settle(readings, rule)
                except Undecided:
                    undecided.append(name)
            if len(rows) > 1:
                said = (self._said(row, values[row]) for row in rows)
                agreed = all(same_label(values[given[0]], values[row]) for row in given)
                self.issues.append(
                    Issue(
                        name, target, "repeated" if agreed else "differing", "; ".join(sorted(said))
                    )
                )
            settled.append(label)
        if undecided:
            need = (
                tr(
                    "Their dates must differ, be written year first, as in 2024-05-31, and have "
                    "a time zone in all rows or none."
                )
                if rule is Repeats.LATEST
                else tr("Nothing shows that they are from different observers.")
            )
            raise SurveyError(
                tr(
                    "In '{name}', these units have duplicate rows with different labels: {ids}. "
                    "{need} Correct them, or change 'Labels that differ'.",
                    name=self.readings.table.name,
                    ids=listing(undecided),
                    need=need,
                )
            )
        return settled

    def _said(self, row: int, label: Any) -> str:
        answer = (self.readings.failures[row] or MISSING) if label is None else show(label)
        return f"{self.observers[row] or '?'}: {answer}"

    def _beside_old(self, old: list, new: list, target: str) -> list:
        rule = self.job.choice("EXISTING_LABELS", existing_rules())
        clashes = [
            unit
            for unit, pair in enumerate(zip(old, new))
            if None not in pair and not same_label(*pair)
        ]
        merged = [fresh if stored is None else stored for stored, fresh in zip(old, new)]
        if clashes and rule is Existing.STOP:
            raise SurveyError(
                tr(
                    "{count:,} units of '{name}' already have another label in '{field}' ({rows}). "
                    "The first is {old} there, and {new} in the table. Choose what to do under "
                    "'Units that already have another label'.",
                    count=len(clashes),
                    name=self.sample.name,
                    field=target,
                    rows=self.sample.describe(clashes),
                    old=show(old[clashes[0]]),
                    new=show(new[clashes[0]]),
                )
            )
        for unit in clashes:
            if rule is Existing.REPLACE:
                merged[unit] = new[unit]
            else:
                self.overruled.add(unit)
            detail = tr("Old: {old}. New: {new}.", old=show(old[unit]), new=show(new[unit]))
            self.issues.append(
                Issue(
                    self.ids[unit],
                    target,
                    "replaced" if rule is Existing.REPLACE else "kept",
                    detail,
                )
            )
        for unit, rows in enumerate(self.rows):
            reasons = sorted({self.readings.failures[row] for row in rows} - {"", MISSING})
            if reasons and old[unit] is not None and new[unit] is None:
                self.issues.append(
                    Issue(
                        self.ids[unit],
                        target,
                        "kept",
                        tr("Old: {old}. New: {new}.", old=show(old[unit]), new=reasons[0]),
                    )
                )
        return merged

    def notes(self, sample: Table) -> Table:
        """The sample with each unit's state, and all that its observers noted."""
        table = self.readings.table
        sample = label_columns.with_note_columns(sample, self.job.warn)
        sources = {
            "observer": self.observers,
            "obs_date": self.dates,
            "photo": table.texts("photo"),
            "note": table.texts(first_column(table, ("note", "flagged_reason"))),
        }
        columns = [label_columns.text_column("obs_state", self.states)]
        for name, texts in sources.items():
            merged = []
            for unit, old in enumerate(sample.texts(name)):
                rows = [] if unit in self.overruled else self.rows[unit]
                new = sorted(
                    text
                    for text in {texts[row] for row in rows}
                    if f"; {text}; " not in f"; {old}; "
                )
                merged.append("; ".join(filter(None, [old, *new])))
            columns.append(label_columns.text_column(name, merged))
        return sample.with_columns(*columns)
