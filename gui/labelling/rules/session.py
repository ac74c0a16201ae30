"""One round of labelling a sample: its units in order, and every answer saved as it is given."""

from __future__ import annotations

import math
import secrets
from collections import Counter
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import numpy as np
from qgis.core import QgsFeature

from ....algorithms.support.survey.label_columns import CLASS_FIELD, Visit, is_blank
from ....algorithms.support.survey.labelling import pairs
from ....algorithms.support.survey.labelling.pairs import SETTLED_BY, pair_fields
from ....algorithms.support.tables import cells
from ....algorithms.support.tables.table import Table
from ....engine.labels.agreement import random_share
from ....engine.labels.from_dots import is_yes_or_no
from ....engine.labels.joining import DISPUTED
from ....engine.messages import SurveyError, tr
from .marks import Mark, MarkFile
from .record import ASKED, Answer, Columns, Round, Status
from .scheme import Scheme
from .shapes import Unit
from .sheet import Sheet

_SETTLED_ON = "settled_on"


@dataclass(frozen=True)
class _Step:
    """What a unit held before a change."""

    place: int
    cells: dict[str, Any]
    marks: tuple[Mark, ...]


class Session:
    """The sample is read once. After that, a step or a label touches one row."""

    def __init__(self, sheet: Sheet, scheme: Scheme, round_: Round = Round.FIRST) -> None:
        self.sheet, self.scheme, self.round = sheet, scheme, round_
        self.first, self.second = Columns.first(sheet, scheme), Columns.second(scheme)
        self.columns = self.second if round_ is Round.SECOND else self.first
        self.marks = MarkFile(sheet.layer)
        self._kept = tuple(pair_fields(field)[0] for field in scheme.fields)
        self._key = "unit_id" if sheet.has("unit_id") else "psu_id"
        self._refuse_filter()
        table, fids = self._read()
        ids = table.unique_ids(self._key)
        self.seed = abs(next((s for s in sheet.distinct("seed", 1) if isinstance(s, int)), 0))
        self._ticks = table.has("parent_id", "n_dots") and all(
            is_yes_or_no(table.numbers(name, allow_missing=True))
            for name in (*self.first.labels, *self.second.labels)
            if table.has(name) and not scheme.classes
        )
        order = np.argsort(ids, kind="stable")
        if table.has("area_ha"):
            # A unit with no ground is zero by design.
            order = order[table.numbers("area_ha", allow_missing=True)[order] != 0]
        self._every_fid = [fids[row] for row in order.tolist()]
        rows = order[self._in_round(table)[order]].tolist()
        names, strata, status = ids.astype(str), table.texts("stratum"), self._statuses(table)
        self.ids: list[str] = names[rows].tolist()
        self._fids = [fids[row] for row in rows]
        self._strata = [strata[row] for row in rows]
        self._places = {name: place for place, name in enumerate(self.ids)}
        self._status = bytearray(status[row] for row in rows)
        self.counts = Counter(zip(self._strata, self._status))
        """The units of each stratum and status."""
        self.undone: list[_Step] = []
        self.done: list[_Step] = []

    def _refuse_filter(self) -> None:
        text = self.sheet.layer.subsetString().lower()
        for name in (*self.columns.labels, *self.columns.texts):
            if name.lower() in text:
                raise SurveyError(
                    tr(
                        "The layer's filter uses '{name}', so units would vanish as they are "
                        "labelled. Clear the filter.",
                        name=name,
                    )
                )

    def _read(self) -> tuple[Table, list[int]]:
        first, second = self.first, self.second
        names = [self._key, "stratum", "area_ha", "parent_id", "n_dots", SETTLED_BY, *self._kept]
        names += [*first.labels, first.state, first.visit, *second.labels, second.state]
        table, fids = self.sheet.table(names)
        if not fids:
            raise SurveyError(tr("The layer '{name}' has no units.", name=table.name))
        return table, fids

    def _pairs(self, table: Table) -> dict[str, pairs.Pair]:
        scheme = self.scheme
        found = (pairs.pair_of(table, field, scheme.classes) for field in scheme.fields)
        return {name: pair for name, pair in zip(scheme.names, found) if pair}

    def agreement(self) -> list[str]:
        """A sentence for each column that has been labelled twice."""
        found = self._pairs(self._read()[0]) if self.sheet.has(self.second.labels[0]) else {}
        return [f"{name}: {pairs.describe(pair.agreement)}" for name, pair in found.items()]

    def _in_round(self, table: Table) -> np.ndarray:
        if self.round is Round.FIRST:
            return np.ones(len(table), dtype=bool)
        if self.round is Round.SECOND:
            texts = zip(table.texts(self.second.state), table.texts(self.second.labels[0]))
            return np.array(list(map(any, texts)))
        states = table.texts(self.first.state)
        found = np.array([state == DISPUTED for state in states])
        for pair in self._pairs(table).values():
            # The second interpreter may have seen what the first could not.
            alone = [
                bool(state) and one is None and other is not None
                for state, one, other in zip(states, pair.first, pair.second)
            ]
            found |= pair.agreement.differs | alone
        return found

    def _statuses(self, table: Table) -> list[Status]:
        own = self.columns
        labels = zip(*(pairs.labels_in(table, name, self.scheme.classes) for name in own.labels))
        found = list(map(Status.of, labels, table.texts(own.state), table.texts(own.visit)))
        if self.round is not Round.SETTLE:
            return found
        return [own if by else Status.WAITING for own, by in zip(found, table.texts(SETTLED_BY))]

    def __len__(self) -> int:
        return len(self.ids)

    def total(self, status: Status) -> int:
        return sum(count for (_, own), count in self.counts.items() if own == status)

    def find(self, text: str) -> int:
        place = self._places.get(str(cells.to_id(text)))
        if place is None:
            raise SurveyError(tr("There is no unit {name} to label here.", name=text.strip()))
        return place

    def after(self, place: int, status: Status = Status.WAITING) -> int | None:
        """The next unit with a status, going round to the first."""
        found = self._status.find(status, place + 1)
        found = self._status.find(status) if found < 0 else found
        return None if found < 0 else found

    def _feature(self, place: int) -> QgsFeature:
        feature = self.sheet.feature(self._fids[place])
        if str(cells.to_id(self.sheet.cell(feature, self._key))) != self.ids[place]:
            raise SurveyError(
                tr("The sample's rows have changed. Close this panel, and open it again.")
            )
        return feature

    def unit(self, place: int) -> Unit:
        feature = self._feature(place)
        whole = 1.0 if self._ticks else _number(self.sheet.cell(feature, "area_ha"))
        pixel_ha = whole if self.sheet.has("map_class") else None
        return Unit(self.ids[place], feature.geometry(), self.sheet.layer.crs(), whole, pixel_ha)

    def answer(self, place: int, columns: Columns | None = None) -> Answer:
        """This round's answer, or the one in other `columns`."""
        own, feature = columns or self.columns, self._feature(place)
        values = self._values(feature, own.labels)
        state, how, observer, _, note, visit = (
            self._text(feature, name) for name in (*own.texts, own.visit)
        )
        status = Status.of(values, state, visit)
        return Answer(values, status, how, self.marks.read(how), note, observer)

    def both(self, place: int) -> tuple[Answer, Answer]:
        """The two interpreters' answers as they gave them."""
        first, feature = self.answer(place, self.first), self._feature(place)
        kept = self._values(feature, self._kept)
        if kept != first.values and (None not in kept or self._text(feature, SETTLED_BY)):
            status = Status.of(kept, Visit.UNREACHABLE.value)
            first = replace(first, values=kept, status=status, how="", marks=())
        return first, self.answer(place, self.second)

    def _text(self, feature: QgsFeature, name: str) -> str:
        return str(self.sheet.cell(feature, name) or "")

    def _values(self, feature: QgsFeature, names: tuple[str, ...]) -> tuple:
        found = [self.sheet.cell(feature, name) for name in names]
        if self.scheme.classes:
            return tuple(None if is_blank(own) else cells.to_id(own) for own in found)
        return tuple(map(_number, found))

    def save(self, place: int, answer: Answer, observer: str) -> None:
        """Store an answer, all or nothing. One that is not seen or unsure holds no number."""
        own, status = self.columns, answer.status
        gap = status in (Status.UNSEEN, Status.UNSURE)
        values = (None,) * len(own.labels) if gap else answer.values
        how = f"{answer.method} {secrets.token_hex(6)}" if answer.marks else answer.method
        now = datetime.now().astimezone().isoformat(timespec="seconds")
        observer = observer.strip() or "?"
        row = {**dict(zip(own.labels, values)), own.state: status.word, own.how: how or None}
        if own.visit:
            row[own.visit] = Visit.DONE.value if status is Status.LABELLED else status.word
        if self.round is Round.SECOND:
            row[own.state] = status.word or ASKED
        if self.round is Round.SETTLE:
            row.update(zip(self._kept, self.both(place)[0].values))
            row.update({SETTLED_BY: observer, _SETTLED_ON: now})
        else:
            row.update({own.observer: observer, own.date: now})
        self._change(_Step(place, row, answer.marks))

    def save_note(self, place: int, note: str) -> None:
        self._change(_Step(place, {self.columns.note: note.strip() or None}, ()))

    def _change(self, step: _Step) -> None:
        self._add_columns(step.cells)
        self.done.append(self._apply(step))
        self.undone.clear()

    def _add_columns(self, names: Any) -> None:
        own, labels = self.columns, (*self.columns.labels, *self._kept)
        kind: type = float
        if self.scheme.classes:
            kind = str if self.sheet.is_text(CLASS_FIELD) else int
        # With `photo`, an import of more labels knows the notes for its own.
        photo = ["photo"] if own.state == "obs_state" else []
        wanted = [*own.labels, *own.texts, *photo, *names]
        self.sheet.add_columns({name: kind if name in labels else str for name in wanted})

    def undo(self, again: bool = False) -> int | None:
        """Take the last change back, or make it `again`. Gives its unit, if there was one."""
        source, target = (self.undone, self.done) if again else (self.done, self.undone)
        if not source:
            return None
        target.append(self._apply(source[-1]))
        return source.pop().place

    def _apply(self, step: _Step) -> _Step:
        """Gives the step that reverses it."""
        place, name = step.place, self.columns.how
        self.sheet.require_writable()
        old_how = self._text(self._feature(place), name) if name in step.cells else ""
        old_marks, new_how = self.marks.read(old_how), step.cells.get(name) or ""
        if step.marks:
            self.marks.write(new_how, self.ids[place], step.marks)
        try:
            old = self.sheet.write(self._fids[place], step.cells)
        except SurveyError:
            self.marks.discard(new_how)
            raise
        # The first interpreter's marks outlast a settlement, as their label does.
        if old_how != new_how and self.round is not Round.SETTLE:
            self.marks.discard(old_how)
        self._recount(place)
        return _Step(place, old, old_marks)

    def _recount(self, place: int) -> None:
        own, feature = self.columns, self._feature(place)
        texts = (self._text(feature, name) for name in (own.state, own.visit))
        status = Status.of(self._values(feature, own.labels), *texts)
        if self.round is Round.SETTLE and not self._text(feature, SETTLED_BY):
            status = Status.WAITING
        self.counts[self._strata[place], self._status[place]] -= 1
        self.counts[self._strata[place], status] += 1
        self._status[place] = status

    def ask_second(self, share: float) -> None:
        """Draw a random share for the second interpreter. Units drawn before stay drawn."""
        self._add_columns(())
        # The sample's own seed would repeat the numbers that drew it.
        places = random_share(len(self._every_fid), share, self.seed + 1).tolist()
        fids = {self._every_fid[place] for place in places} - set(self._fids)
        self.sheet.write_rows({fid: {self.second.state: ASKED} for fid in fids})


def likely_round(sheet: Sheet, scheme: Scheme, observer: str) -> Round:
    """The second, for someone who may have come to do it: they must not see the first's labels."""
    second = Columns.second(scheme)
    if scheme.aside or ASKED not in sheet.distinct(second.state):
        return Round.FIRST
    known = cells.word(observer) in map(cells.word, sheet.distinct(second.observer))
    first_waits = not known and Session(sheet, scheme).total(Status.WAITING)
    return Round.FIRST if first_waits else Round.SECOND


def _number(cell: Any) -> float | None:
    try:
        number = cells.to_number(cell, cells.decimal_marks([cell]))
    except cells.NotANumber:
        return None
    return None if math.isnan(number) else number
