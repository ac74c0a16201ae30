"""The unit in hand, and what each key or stroke does to it."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from qgis.core import QgsPointXY

from ....algorithms.support.display.report import figure
from ....engine.messages import SurveyError, tr
from .marks import DOTS, FIELDS, TYPED, WHOLE, Mark
from .record import Answer, Round, Status
from .scheme import OTHER, Choice
from .session import Session
from .shapes import with_field


class Desk:
    """Whatever is shown has been saved, but for an outline that is still being drawn."""

    def __init__(
        self, session: Session, observer: str = "", method: str = WHOLE, dots: int = 25
    ) -> None:
        self.session, self.scheme = session, session.scheme
        self.observer, self.preferred, self.dot_count = observer, method, dots
        self.news = ""
        """What the last action did."""
        self.go(session.after(-1) or 0)

    def go(self, place: int) -> None:
        unit, answer = self.session.unit(place), self.session.answer(place)
        self.place, self.unit, self.answer = place, unit, answer
        self.corners: list[QgsPointXY] = []
        self._use(answer.method if answer.marks else self.preferred)
        if answer.how != answer.method and not answer.marks:
            self.news = tr(
                "This label's dots or fields are not in '{name}'. Keep that file with the sample.",
                name=self.session.marks.path.name,
            )

    @property
    def divisible(self) -> bool:
        return self.unit.has_area and not self.scheme.classes

    def use(self, method: str) -> None:
        self.close_field()
        self._use(method)
        self.preferred = method

    def _use(self, method: str) -> None:
        method = method if self.divisible else WHOLE
        self.marks: tuple[Mark, ...] = self.answer.marks if method == self.answer.method else ()
        self.method = WHOLE
        if method == DOTS and not self.marks:
            self.marks = self.unit.dots(self.dot_count, self.session.seed)
        self.method = method
        self.brush: Choice | None = (
            self.scheme.choices[0] if self.filled or method == FIELDS else None
        )

    @property
    def filled(self) -> bool:
        return any(mark.code for mark in self.marks)

    def step(self, by: int) -> None:
        self.close_field()
        if 0 <= self.place + by < len(self.session):
            self.go(self.place + by)
        else:
            self.news = tr("This is the last unit.") if by > 0 else tr("This is the first unit.")

    def move_on(self, to_gaps: bool = False) -> None:
        """To the next unit that waits. With `to_gaps`, once none does, to one set aside."""
        self.close_field()
        wanted = (Status.WAITING, Status.UNSURE, Status.UNSEEN)[: 3 if to_gaps else 1]
        for status in wanted:
            if (place := self.session.after(self.place, status)) not in (None, self.place):
                self.go(int(place or 0))
                return
        if not self.session.total(Status.WAITING):
            self.news = f"{self.news} {tr('No unit is waiting.')}".strip()

    def confirm(self) -> None:
        """Enter: it closes a field, or else moves on. Marks that were in doubt become the label."""
        if self.corners:
            self.close_field()
            return
        waiting = self.answer.status is Status.UNSURE
        if self.filled and waiting and self.method == DOTS:
            self._save_dots(self.marks)
        elif self.filled and waiting:
            self._save(self.unit.from_fields(self.marks, self.scheme), FIELDS, self.marks)
        self.move_on()

    def press(self, choice: Choice, whole: bool = False) -> None:
        """A number key: it labels the whole unit, fills its dots, or takes up a class."""
        if whole or self.method in (WHOLE, TYPED):
            self._save(self.unit.all_of(choice, self.scheme), WHOLE)
            self.move_on()
        elif self.method == DOTS and not self.filled:
            self._save_dots([replace(dot, code=str(choice.code)) for dot in self.marks])
            self.brush = self.scheme.choices[0 if choice.code == OTHER else -1]
        else:
            self.brush = choice

    def painted(self, dots: Collection[int], unseen: bool = False) -> tuple[Mark, ...]:
        """The dots as a stroke over some of them would leave them."""
        if self.brush is None:
            raise SurveyError(tr("First press the key of what covers most of the unit."))
        code = "" if unseen else str(self.brush.code)
        return tuple(
            replace(own, code=code) if at in dots else own for at, own in enumerate(self.marks)
        )

    def paint(self, dots: Collection[int], unseen: bool = False) -> None:
        marks = self.painted(dots, unseen)
        if [mark.code for mark in marks] != [mark.code for mark in self.marks]:
            self._save_dots(marks)

    def _save_dots(self, dots: Sequence[Mark]) -> None:
        values = self.unit.from_dots(dots, self.scheme)
        self._save(values, DOTS, dots, Status.UNSEEN if None in values else None)

    def close_field(self) -> None:
        """Save the outline that is being drawn, if it is one."""
        if len(self.corners) >= 3 and self.brush:
            shape = self.unit.cut(self.corners)
            if shape.isEmpty():
                self.news = tr("That field lies outside the unit.")
            else:
                fields = with_field(self.marks, Mark(str(self.brush.code), shape))
                self._save(self.unit.from_fields(fields, self.scheme), FIELDS, fields)
        self.corners = []

    def type_in(self, texts: Sequence[str]) -> None:
        values = tuple(map(self.unit.from_text, texts))
        if any(value is not None for value in values):
            self._save(values, TYPED)
        if sum(filter(None, values)) > self.unit.whole * 1.01:
            self.news += " " + tr("That is more than the unit: right only if it is cropped twice.")

    def set_aside(self, status: Status) -> None:
        """Cannot see, or unsure. Any dots and fields are kept, but give no label."""
        self._save((None,) * len(self.scheme.fields), self.answer.method, self.answer.marks, status)
        self.move_on()

    def clear(self) -> None:
        if self.session.round is Round.SETTLE:
            self.marks, self.answer = (), replace(self.answer, marks=())
        elif self.answer.how or self.answer.status is not Status.WAITING:
            self._save((None,) * len(self.scheme.fields), "")
        self._use(self.method)

    def accept(self, side: int) -> None:
        """Settle a disagreement with the first interpreter's answer (0), or the second's (1)."""
        if self.session.round is Round.SETTLE:
            answer = self.session.both(self.place)[side]
            if None in answer.values:
                raise SurveyError(tr("That interpreter gave no label."))
            self._save(answer.values, answer.method, answer.marks)
            self.move_on()

    def set_note(self, note: str) -> None:
        if note.strip() != self.answer.note.strip():
            self.session.save_note(self.place, note)
            self.answer = replace(self.answer, note=note.strip())

    def undo(self, again: bool = False) -> None:
        if self.corners and not again:
            self.corners.pop()
            return
        place, brush = self.session.undo(again), self.brush
        if place is None:
            self.news = (
                tr("There is nothing to redo.") if again else tr("There is nothing to undo.")
            )
            return
        stayed = place == self.place
        self.go(place)
        self.brush = brush if stayed and self.brush and brush else self.brush
        self._report()

    def _save(
        self, values: tuple, method: str, marks: Sequence[Mark] = (), status: Status | None = None
    ) -> None:
        answer = Answer(
            values, status or Status.of(values, ""), method, tuple(marks), self.answer.note
        )
        self.session.save(self.place, answer, self.observer)
        self.answer, self.corners = answer, []
        if method == self.method:
            self.marks = answer.marks
        else:
            self._use(self.method)
        self._report()

    def _report(self) -> None:
        self.news = tr(
            "Saved unit {name}: {label}.", name=self.unit.id, label=self.words(self.answer)
        )

    def words(self, answer: Answer) -> str:
        gaps = {Status.UNSEEN: tr("Cannot see"), Status.UNSURE: tr("Unsure")}
        if answer.status in gaps or all(value is None for value in answer.values):
            return gaps.get(answer.status, tr("No label"))
        for choice in self.scheme.choices:
            if not self.divisible and self.unit.all_of(choice, self.scheme) == answer.values:
                return choice.name
        if self.scheme.classes:
            return str(answer.values[0])
        parts = [
            tr("{crop} {area} ha", crop=name, area="?" if value is None else figure(value))
            for name, value in zip(self.scheme.names, answer.values)
            if value != 0
        ]
        return ", ".join(parts) or tr("Other land")
