"""A sample on the desk, joined to the panel's page, its keys and its canvases."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import QgsPointXY

from ...engine.messages import SurveyError, tr
from .page import LabelPage
from .rules.desk import Desk
from .rules.marks import DOTS, FIELDS, TYPED, WHOLE
from .rules.mouse import Mouse
from .rules.record import Status
from .views import Views


class Work:
    def __init__(self, desk: Desk, page: LabelPage, views: Views) -> None:
        self.desk, self.mouse, self._page, self._views = desk, Mouse(desk), page, views
        self._shown: int | None = None
        self._commands: dict[str, Callable[[], object]] = {
            **{method: partial(desk.use, method) for method in (WHOLE, DOTS, FIELDS, TYPED)},
            "next": partial(desk.step, 1),
            "back": partial(desk.step, -1),
            "nextUnlabelled": partial(desk.move_on, to_gaps=True),
            "done": desk.confirm,
            "cancel": lambda: desk.corners.clear(),
            "cannotSee": partial(desk.set_aside, Status.UNSEEN),
            "unsure": partial(desk.set_aside, Status.UNSURE),
            "acceptFirst": partial(desk.accept, 0),
            "acceptSecond": partial(desk.accept, 1),
            "clear": desk.clear,
            "undo": desk.undo,
            "redo": partial(desk.undo, again=True),
        }

    def run(self, command: str) -> None:
        """One of `keys.command_of`, or `#` and a choice's place."""
        desk, choices = self.desk, self.desk.scheme.choices
        if command in ("cancel", "cannotSee", "unsure", "clear", "undo") or command[-1] == "!":
            # What was half typed is not meant.
            self._forget_typing()
        if command == "cancel":
            self._page.note.setModified(False)
        self.save_text()
        if command in self._commands:
            self._commands[command]()
        elif command[0] == "#":
            desk.press(choices[int(command[1:])])
        elif found := [choice for choice in choices if choice.key == command[0]]:
            desk.press(found[0], whole=command.endswith("!"))
        else:
            keys = ", ".join(f"{own.key} {own.name}" for own in choices if own.key)
            raise SurveyError(tr("That key is not in use. The keys are: {keys}.", keys=keys))

    def go_to(self, name: str) -> None:
        self.finish()
        self.desk.go(self.desk.session.find(name))

    def finish(self) -> None:
        """Save whatever is under way."""
        self.save_text()
        self.desk.close_field()

    def save_text(self) -> None:
        self.save_note()
        boxes = self._page.boxes
        if any(box.isModified() for box in boxes):
            self.desk.type_in([box.text() for box in boxes])
            self._forget_typing()

    def save_note(self) -> None:
        self.desk.set_note(self._page.note.text())
        self._page.note.setModified(False)

    def _forget_typing(self) -> None:
        for box in self._page.boxes:
            box.setModified(False)

    def enter_area(self, number: int) -> None:
        """Enter in a box: on to the next crop's, or after the last to the next unit."""
        boxes = self._page.boxes
        if number + 1 < len(boxes):
            boxes[number + 1].setFocus()
            return
        # Text that was put in by other means than keys counts too.
        if boxes[number].text() and self.desk.answer.values[number] is None:
            boxes[number].setModified(True)
        self.save_text()
        if any(box.text() for box in boxes) and None in self.desk.answer.values:
            raise SurveyError(tr("An empty box is no label. Type 0 for a crop that is absent."))
        self.desk.move_on()

    def hover(self, place: QgsPointXY, reach: float) -> None:
        if meanwhile := self.mouse.move(place, reach):
            self._views.draw(self.desk.unit, meanwhile[0], self.desk.scheme)
            self._page.current.setText(meanwhile[1] or self.desk.words(self.desk.answer))

    def show(self) -> bool:
        """Whether another unit has come to hand."""
        desk, arrived = self.desk, self._shown != self.desk.place
        self._shown = desk.place
        self._page.show_desk(desk)
        self._views.take_mouse(desk.method in (DOTS, FIELDS))
        if arrived:
            self._views.zoom_to(desk.unit)
        marks, words = self.mouse.sketch()
        self._views.draw(desk.unit, marks, desk.scheme)
        if words:
            self._page.current.setText(words)
        return arrived
