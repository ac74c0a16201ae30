"""The panel's other pages: progress by stratum, and how the work is set up."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHeaderView,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...engine.messages import tr
from .page import text_box, text_label
from .rules.record import Round, Status
from .rules.scheme import Scheme
from .rules.session import Session
from .views import MOST_VIEWS


def combo_box(name: str, *items: str) -> QComboBox:
    box = QComboBox()
    box.setObjectName(name)
    box.addItems(items)
    box.setMinimumWidth(100)
    box.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return box


def _spin_box(name: str, least: int, most: int, value: int) -> QSpinBox:
    box = QSpinBox()
    box.setObjectName(name)
    box.setRange(least, most)
    box.setValue(value)
    box.setKeyboardTracking(False)
    return box


class ProgressPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.strata, self.agreement = QTableWidget(0, 4), text_label("agreement")
        self.strata.setObjectName("strata")
        self.strata.setHorizontalHeaderLabels(
            [tr("To do"), tr("Labelled"), tr("Not seen"), tr("Unsure")]
        )
        self.strata.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.strata.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.strata.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        title = text_label("")
        title.setText(tr("Units by stratum. A unit is counted once you have left it."))
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        for part in (title, self.strata, self.agreement):
            column.addWidget(part)

    def show_strata(self, session: Session) -> None:
        names = sorted({name for name, _ in session.counts}, key=lambda name: name.zfill(20))
        self.strata.setRowCount(len(names))
        self.strata.setVerticalHeaderLabels([name or tr("All") for name in names])
        for row, name in enumerate(names):
            for status in Status:
                item = QTableWidgetItem(f"{session.counts[name, status]:,}")
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                self.strata.setItem(row, int(status), item)

    def show_agreement(self, session: Session) -> None:
        if session.round is Round.SECOND and session.total(Status.WAITING):
            self.agreement.setText(tr("The agreement is shown when your share is done."))
        else:
            self.agreement.setText("\n".join(session.agreement()))


class SetupPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.scheme = combo_box("column")
        self.round = combo_box(
            "round", tr("First interpreter"), tr("Second interpreter"), tr("Settle disagreements")
        )
        self.share, self.draw = (
            _spin_box("secondShare", 1, 100, 20),
            QPushButton(tr("Draw the share")),
        )
        self.share.setSuffix("%")
        self.draw.setObjectName("drawShare")
        self.dots, self.views = (
            _spin_box("dotCount", 4, 400, 25),
            _spin_box("viewCount", 0, MOST_VIEWS, 0),
        )
        self.classes = text_box("classNames", tr("1=Wheat, 2=Maize, 7=Water"))
        self.hidden = text_label("hiddenLayers", "font-style: italic")
        form = QFormLayout(self)
        form.setContentsMargins(4, 4, 4, 4)
        form.addRow(tr("Other dates"), self.views)
        form.addRow(tr("Dots in a unit"), self.dots)
        form.addRow(tr("Labels go in"), self.scheme)
        form.addRow(tr("Class names"), self.classes)
        form.addRow(tr("Round"), self.round)
        form.addRow(tr("Second's share"), self.share)
        form.addRow("", self.draw)
        form.addRow(self.hidden)

    def keyPressEvent(self, event: Any) -> None:
        """A key that was meant for one of the boxes is no command."""
        event.accept()

    def reset(self) -> None:
        """For another sample."""
        with QSignalBlocker(self.scheme), QSignalBlocker(self.round):
            self.scheme.clear()
            self.round.setCurrentIndex(-1)

    def choose_round(self, usual: Callable[[], Round]) -> Round:
        if self.round.currentIndex() < 0:
            with QSignalBlocker(self.round):
                self.round.setCurrentIndex(usual().value)
        return Round(self.round.currentIndex())

    def choose_scheme(self, schemes: Sequence[Scheme], class_names: str) -> Scheme:
        """Offer these, and give the one that is chosen."""
        titles, chosen = [scheme.title for scheme in schemes], self.scheme.currentText()
        scheme = schemes[titles.index(chosen) if chosen in titles else 0]
        with QSignalBlocker(self.scheme), QSignalBlocker(self.round):
            self.scheme.clear()
            self.scheme.addItems(titles)
            self.scheme.setCurrentText(scheme.title)
            if scheme.aside:
                self.round.setCurrentIndex(Round.FIRST.value)
        for part in (self.round, self.share, self.draw):
            part.setEnabled(not scheme.aside)
        self.classes.setText(class_names)
        self.classes.setEnabled(scheme.classes)
        return scheme
