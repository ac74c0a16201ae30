"""The panel's main page: the unit in hand, and a button for every key."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ...algorithms.support.display.report import figure
from ...engine.messages import tr
from .keys import TAKES_NUMBERS
from .rules.desk import Desk
from .rules.marks import DOTS, FIELDS, TYPED, WHOLE
from .rules.record import Round, Status
from .rules.scheme import Scheme


def text_label(name: str, style: str = "") -> QLabel:
    """Users' text stays text in it."""
    label = QLabel()
    label.setObjectName(name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setStyleSheet(style)
    return label


class _Box(QLineEdit):
    def keyPressEvent(self, event: Any) -> None:
        super().keyPressEvent(event)
        # Qt passes Enter on, and the panel would take it for a command.
        if event.key() != Qt.Key.Key_Escape:
            event.accept()


def text_box(name: str, hint: str = "") -> QLineEdit:
    box = _Box()
    box.setObjectName(name)
    box.setPlaceholderText(hint)
    box.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
    return box


def _row(*widgets: QWidget) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(widget, 1)
    return row


class LabelPage(QWidget):
    """Each button has its command's name as its object name."""

    asked = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        button = self._button
        self.progress = QProgressBar()
        self.progress.setObjectName("progress")
        self.title = text_label("unit", "font-weight: bold; font-size: 12pt")
        self.current, self.hint = (
            text_label("currentLabel"),
            text_label("hint", "font-style: italic"),
        )
        self.go_to, self.note = text_box("goTo", tr("Go to (G)")), text_box("note", tr("Note (M)"))
        self.methods = {
            WHOLE: button(WHOLE, tr("Whole"), tr("The unit is all one thing (W)")),
            DOTS: button(DOTS, tr("Dots"), tr("Label a grid of dots (D)")),
            FIELDS: button(FIELDS, tr("Fields"), tr("Draw the fields (F)")),
            TYPED: button(TYPED, tr("Type"), tr("Type the hectares (T)")),
        }
        for own in self.methods.values():
            own.setCheckable(True)
        self.sides = [button("acceptFirst", ""), button("acceptSecond", "")]
        self.undo, self.redo = (
            button("undo", tr("Undo"), "Ctrl+Z"),
            button("redo", tr("Redo"), "Ctrl+Y"),
        )
        self.choices: list[QPushButton] = []
        self.boxes: list[QLineEdit] = []
        self._method_row, self._classes, self._areas = (
            _row(*self.methods.values()),
            QWidget(),
            QWidget(),
        )
        QGridLayout(self._classes).setSpacing(3)
        QFormLayout(self._areas)
        for part in (self._classes, self._areas):
            part.layout().setContentsMargins(0, 0, 0, 0)
        steps = _row(
            button("back", "\u25c0", tr("Back (Left)")),
            button("next", "\u25b6", tr("Next (Right)")),
            button("nextUnlabelled", tr("Unlabelled"), tr("Next unlabelled unit (N)")),
            self.go_to,
        )
        steps.layout().setStretch(2, 3)
        steps.layout().setStretch(3, 3)
        gaps = _row(
            button("cannotSee", tr("Cannot see (X)"), tr("The unit gets no label, never a zero.")),
            button("unsure", tr("Unsure (U)"), tr("The unit has no label until you come back.")),
        )
        changes = _row(
            self.undo, self.redo, button("clear", tr("Clear"), tr("Remove the label (Delete)"))
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.setSpacing(4)
        for part in (
            *(self.progress, steps, self.title, self.current, *self.sides, self._method_row),
            *(self._areas, self._classes, gaps, self.note, changes, self.hint),
        ):
            column.addWidget(part)
        column.addStretch()

    def _button(self, name: str, text: str, tip: str = "", command: str = "") -> QPushButton:
        button = QPushButton(text.replace("&", "&&"))
        button.setObjectName(name)
        button.setToolTip(tip)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        button.clicked.connect(lambda: self.asked.emit(command or name))
        return button

    def set_scheme(self, scheme: Scheme) -> None:
        for widget in self.choices:
            widget.setParent(None)
        while self._areas.layout().rowCount():
            self._areas.layout().removeRow(0)
        self.choices, self.boxes, across = [], [], 1 + (len(scheme.choices) > 3)
        for place, choice in enumerate(scheme.choices):
            text = f"{choice.key}   {choice.name}".strip()
            button = self._button(f"class{choice.key or f'_{place}'}", text, command=f"#{place}")
            swatch = QPixmap(16, 16)
            swatch.fill(QColor(choice.colour))
            button.setIcon(QIcon(swatch))
            button.setCheckable(True)
            button.setStyleSheet("* {text-align: left; padding: 6px} *:checked {font-weight: bold}")
            self._classes.layout().addWidget(button, *divmod(place, across))
            self.choices.append(button)
        for number, name in enumerate(() if scheme.classes else scheme.names, 1):
            box, label = text_box(f"area{number}", tr("Hectares, or 40%")), text_label("")
            box.setProperty(TAKES_NUMBERS, True)
            box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            label.setText(name)
            self._areas.layout().addRow(label, box)
            self.boxes.append(box)

    def show_desk(self, desk: Desk) -> None:
        session, unit, answer = desk.session, desk.unit, desk.answer
        done = len(session) - session.total(Status.WAITING)
        self.progress.setRange(0, len(session))
        self.progress.setValue(done)
        self.progress.setFormat(tr("{count:,} of {total:,} done", count=done, total=len(session)))
        area = tr("({area} ha)", area=figure(unit.whole)) if desk.divisible else ""
        self.title.setText(f"{tr('Unit {name}', name=unit.id)}  {area}".strip())
        self.current.setText(desk.words(answer))
        if not self.note.isModified():
            self.note.setText(answer.note)
        self._method_row.setVisible(desk.divisible)
        for method, button in self.methods.items():
            button.setChecked(method == desk.method)
        for choice, button in zip(desk.scheme.choices, self.choices):
            button.setChecked(choice == desk.brush)
        self._areas.setVisible(desk.method == TYPED)
        for box, value in zip(self.boxes, answer.values):
            if not box.isModified():
                box.setText("" if value is None else f"{value:.10g}")
                box.selectAll()
        settling = session.round is Round.SETTLE
        for key, button, side in zip(
            "AB", self.sides, session.both(desk.place) if settling else ()
        ):
            text = f"{key}   {side.observer or '?'}: {desk.words(side)}"
            button.setText(text.replace("&", "&&"))
            button.setStyleSheet("text-align: left; padding: 6px")
            button.setToolTip(f"<p>{escape(side.note)}</p>" if side.note else "")
        for button in self.sides:
            button.setVisible(settling)
        self.undo.setEnabled(bool(session.done or desk.corners))
        self.redo.setEnabled(bool(session.undone))
        self.hint.setText(_hint(desk))


def _hint(desk: Desk) -> str:
    if desk.unit.geometry.isEmpty():
        return tr("This unit has no place on the map.")
    if desk.session.round is Round.SETTLE and desk.method in (WHOLE, desk.answer.method):
        return tr("Press A or B to take that label, or label the unit afresh.")
    if desk.answer.status is Status.UNSURE and desk.filled:
        return tr("Press Enter to make these marks the label, or an arrow to leave it unsure.")
    if desk.method == DOTS and desk.filled:
        return tr(
            "Click or drag over the dots that are {name}. Right-click a dot that you cannot see. "
            "Enter moves on.",
            name=desk.brush.name if desk.brush else "",
        )
    if desk.method == DOTS:
        return tr("Press the key of what covers most of the unit. With Ctrl, it is all of it.")
    if desk.method == FIELDS:
        return tr(
            "Click a field's corners, and right-click to close it. Ground in no field is other "
            "land. Enter moves on."
        )
    if desk.method == TYPED:
        return tr("Type the area, with 0 for none, and press Enter.")
    if desk.divisible:
        return tr("If the unit is all one thing, press its key. If not, press D, F or T.")
    return tr("Press the key of what is at the point.")
