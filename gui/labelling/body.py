"""The panel's layout."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QFrame,
    QPushButton,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...engine.messages import tr
from .page import LabelPage, text_box, text_label
from .rules.desk import Desk
from .rules.record import Round
from .side_pages import ProgressPage, SetupPage, combo_box


class Body(QWidget):
    """It holds the focus whenever no text is being typed, so that the keys work."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumWidth(300)
        self.samples, self.observer = (
            combo_box("sampleLayer"),
            text_box("observer", tr("Your name")),
        )
        self.message, self.save = text_label("message"), QPushButton(tr("Save the sample\u2026"))
        self.save.setObjectName("saveSample")
        self.page, self.progress, self.setup = LabelPage(), ProgressPage(), SetupPage()
        self.tabs = QTabWidget()
        self.tabs.setObjectName("pages")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        for page, title in (
            (self.page, tr("Label")),
            (self.progress, tr("Progress")),
            (self.setup, tr("Set up")),
        ):
            area = QScrollArea()
            area.setWidget(page)
            area.setWidgetResizable(True)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.tabs.addTab(area, title)
        top = QFormLayout()
        top.addRow(tr("Sample"), self.samples)
        top.addRow(tr("Observer"), self.observer)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.setSpacing(4)
        column.addLayout(top)
        column.addWidget(self.save)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.message)
        self.listeners = (self, self.samples)
        self.empty()

    def list_samples(
        self, samples: Sequence[QgsVectorLayer], chosen: QgsVectorLayer | None
    ) -> None:
        with QSignalBlocker(self.samples):
            self.samples.clear()
            for layer in sorted(samples, key=QgsVectorLayer.name):
                self.samples.addItem(layer.name(), layer.id())
            self.samples.setCurrentIndex(
                -1 if chosen is None else self.samples.findData(chosen.id())
            )

    def tell(self, text: str, fault: bool = False) -> None:
        self.message.setText(text)
        self.message.setStyleSheet("background: #b3261e; color: white; padding: 6px" * fault)

    def empty(self) -> None:
        self.save.hide()
        self.page.hide()
        self.page.note.setText("")
        self.progress.strata.setRowCount(0)
        self.progress.agreement.clear()
        self.setup.hidden.clear()

    def fill(self, desk: Desk) -> None:
        titles = {
            Round.FIRST: tr("Label"),
            Round.SECOND: tr("Second label"),
            Round.SETTLE: tr("Settle"),
        }
        self.tabs.setTabText(0, titles[desk.session.round])
        self.page.set_scheme(desk.scheme)
        self.page.note.setText(desk.answer.note)
        self.page.show()
