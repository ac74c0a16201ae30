"""One interpreter's answer for a unit, and the columns that hold it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum

from ....algorithms.support.survey.label_columns import NOTE_COLUMNS, Visit
from ....algorithms.support.survey.labelling.pairs import pair_fields
from ....engine.labels.joining import LABELLED
from .marks import Mark
from .scheme import Scheme
from .sheet import Sheet

ASKED = "asked"
"""The second interpreter's state in a unit that was drawn for them, and not yet labelled."""


class Round(Enum):
    FIRST = 0
    SECOND = 1
    SETTLE = 2


class Status(IntEnum):
    WAITING = 0
    LABELLED = 1
    UNSEEN = 2
    UNSURE = 3

    @property
    def word(self) -> str | None:
        """As the column `obs_state` has it."""
        return (None, LABELLED, Visit.UNREACHABLE.value, Visit.FLAGGED.value)[self]

    @classmethod
    def of(cls, values: Sequence[object], state: str, visit: str = "") -> Status:
        """A failed `visit` sets a label aside, as it does in the estimates."""
        gaps = {"unreachable": cls.UNSEEN, "refused": cls.UNSEEN, "flagged": cls.UNSURE}
        if visit.lower() in gaps:
            return gaps[visit.lower()]
        return gaps.get(state, cls.WAITING) if None in values else cls.LABELLED


@dataclass(frozen=True)
class Answer:
    values: tuple
    """For each column, with None for no label."""
    status: Status
    how: str = ""
    """The method, and after a space the key of its marks."""
    marks: tuple[Mark, ...] = ()
    note: str = ""
    observer: str = ""

    @property
    def method(self) -> str:
        return self.how.partition(" ")[0]


@dataclass(frozen=True)
class Columns:
    labels: tuple[str, ...]
    state: str
    how: str
    observer: str
    date: str
    note: str
    visit: str = ""
    """A field form's, if the sample has been one."""

    @property
    def texts(self) -> tuple[str, ...]:
        return self.state, self.how, self.observer, self.date, self.note

    @classmethod
    def first(cls, sheet: Sheet, scheme: Scheme) -> Columns:
        """Those of an import of labels, unless the user has one of that name for something else."""
        if scheme.aside:
            return cls._prefixed("p", scheme.fields)

        def free(name: str, spare: str) -> str:
            if sheet.has(spare) or not sheet.has(name):
                return spare if sheet.has(spare) else name
            own = sheet.has(*NOTE_COLUMNS) or sheet.has("obs_how") or not sheet.distinct(name, 2)
            return name if own and sheet.is_text(name) else spare

        notes = free("observer", "obs_by"), free("obs_date", "obs_time"), free("note", "obs_note")
        visit = "visit" if sheet.has("visit", *NOTE_COLUMNS) and sheet.is_text("visit") else ""
        if not sheet.distinct(visit) <= {own.value for own in Visit}:
            visit = ""
        return cls(scheme.fields, "obs_state", "obs_how", *notes, visit)

    @classmethod
    def second(cls, scheme: Scheme) -> Columns:
        return cls._prefixed("b", tuple(pair_fields(field)[1] for field in scheme.fields))

    @classmethod
    def _prefixed(cls, prefix: str, labels: tuple[str, ...]) -> Columns:
        names = ("state", "how", "observer", "date", "note")
        return cls(labels, *(f"{prefix}_{name}" for name in names))
