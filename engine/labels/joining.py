"""One label for each unit of a sample from the rows that came back, and all that was amiss."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any

import numpy as np

from ..messages import SurveyError, listing, tr
from .consensus import Reading, Repeats, Undecided, same_label, settle
from .times import Moment, in_order

LABELLED, MISSING, DISPUTED = "labelled", "missing", "disputed"
_KM_PER_DEGREE = 111.2


class Existing(Enum):
    """What to do where a unit has another label already."""

    STOP = 0
    KEEP = 1
    REPLACE = 2
    SECOND = 3
    """Keep it, and the new one beside it as a second interpreter's."""


@dataclass(frozen=True)
class Issue:
    unit_id: str
    field: str
    problem: str
    detail: str = ""


@dataclass(frozen=True)
class Visits:
    """A table with a row for each time that someone looked at a unit."""

    name: str
    unit_ids: Sequence[str]
    """The sample's."""
    unit: np.ndarray
    """Each row's place in the sample, or -1."""
    failures: Sequence[str]
    """Why a row gives no label; empty if it may."""
    observers: Sequence[str]
    observer_keys: Sequence[str]
    """The observers' names, made alike where they differ only in spelling."""
    times: Sequence[Moment | None]

    @cached_property
    def rows(self) -> list[list[int]]:
        """The rows of each unit."""
        rows: list[list[int]] = [[] for _ in self.unit_ids]
        for row in np.flatnonzero(self.unit >= 0).tolist():
            rows[self.unit[row]].append(row)
        return rows

    def counted(self, values: Sequence[Any]) -> list:
        """The rows' values, with None for a failed visit or an unknown unit."""
        return [
            None if failure or unit < 0 else value
            for value, failure, unit in zip(values, self.failures, self.unit)
        ]

    def failure(self, unit: int) -> str:
        """A reason that the rows of a unit give for having no label, or none."""
        return min({self.failures[row] for row in self.rows[unit]} - {"", MISSING}, default="")


def show(label: Any) -> str:
    return f"{label:.6g}" if isinstance(label, float) else str(label)


def settle_units(visits: Visits, values: Sequence[Any], rule: Repeats) -> list:
    """Each unit's label from the `values` of its rows, or None. Undecided units are refused."""
    settled, undecided = [], []
    for name, rows in zip(visits.unit_ids, visits.rows):
        given = [row for row in rows if values[row] is not None]
        label = values[given[0]] if given else None
        if len(given) > 1:
            times = in_order([visits.times[row] for row in given])
            readings = [
                Reading(values[row], visits.observer_keys[row], time)
                for row, time in zip(given, times)
            ]
            try:
                label = settle(readings, rule)
            except Undecided:
                undecided.append(name)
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
                name=visits.name,
                ids=listing(undecided),
                need=need,
            )
        )
    return settled


def repeats(visits: Visits, values: Sequence[Any], field: str) -> list[Issue]:
    """The units with several rows, and who said what."""

    def said(row: int) -> str:
        answer = (visits.failures[row] or MISSING) if values[row] is None else show(values[row])
        return f"{visits.observers[row] or '?'}: {answer}"

    issues = []
    for name, rows in zip(visits.unit_ids, visits.rows):
        if len(rows) > 1:
            given = [values[row] for row in rows if values[row] is not None]
            agreed = all(same_label(given[0], label) for label in given)
            detail = "; ".join(sorted(map(said, rows)))
            issues.append(Issue(name, field, "repeated" if agreed else "differing", detail))
    return issues


def two_observers(visits: Visits, values: Sequence[Any]) -> tuple[list, list]:
    """Each unit's labels by its first two named observers, in order of name; or two Nones."""
    first, second = [], []
    for rows in visits.rows:
        said: dict[str, list[Reading]] = {}
        for row in rows if len(rows) > 1 else ():
            if values[row] is not None and visits.observer_keys[row]:
                said.setdefault(visits.observer_keys[row], []).append(Reading(values[row]))
        # An observer who is not of one mind gives no label.
        labels = [settle(said[name], Repeats.UNLABELLED) for name in sorted(said)]
        labels = [label for label in labels if label is not None]
        first.append(labels[0] if len(labels) > 1 else None)
        second.append(labels[1] if len(labels) > 1 else None)
    return first, second


def clashes(old: Sequence[Any], new: Sequence[Any]) -> list[int]:
    """The units that have two different labels."""
    pairs = enumerate(zip(old, new))
    return [unit for unit, pair in pairs if None not in pair and not same_label(*pair)]


def beside_old(
    visits: Visits, old: Sequence[Any], new: Sequence[Any], rule: Existing, field: str
) -> tuple[list, list[Issue]]:
    """The old labels with the new, and the units where they met. A gap never removes a label."""

    def issue(unit: int, problem: str, fresh: str) -> Issue:
        detail = tr("Old: {old}. New: {new}.", old=show(old[unit]), new=fresh)
        return Issue(visits.unit_ids[unit], field, problem, detail)

    merged = [fresh if stored is None else stored for stored, fresh in zip(old, new)]
    issues = []
    for unit in () if rule is Existing.SECOND else clashes(old, new):
        if rule is Existing.REPLACE:
            merged[unit] = new[unit]
        issues.append(
            issue(unit, "replaced" if rule is Existing.REPLACE else "kept", show(new[unit]))
        )
    for unit, (stored, fresh) in enumerate(zip(old, new)):
        if stored is not None and fresh is None and (reason := visits.failure(unit)):
            issues.append(issue(unit, "kept", reason))
    return merged, issues


def gaps(
    visits: Visits, values: Sequence[Any], labels: Sequence[Any], earlier: Sequence[str], field: str
) -> list[Issue]:
    """Why units have no label: by the `values` of their rows, or else by their `earlier` state."""
    issues = []
    for unit, (name, rows) in enumerate(zip(visits.unit_ids, visits.rows)):
        if labels[unit] is None:
            state = visits.failure(unit) or earlier[unit].replace(LABELLED, "") or MISSING
            if any(values[row] is not None for row in rows):
                state = DISPUTED
            issues.append(Issue(name, field, state, "" if rows else tr("Not in the table.")))
    return issues


def km_from_boxes(lon: np.ndarray, lat: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """About how far each place lies outside its box of west, south, east and north degrees."""
    west, south, east, north = boxes.T
    across = np.abs((lon - (west + east) / 2 + 180) % 360 - 180) - (east - west) / 2
    along = np.abs(lat - (south + north) / 2) - (north - south) / 2
    return np.asarray(np.maximum(across * np.cos(np.radians(south)), along) * _KM_PER_DEGREE)
