"""The plugin's menu and toolbar, with the three steps of a survey."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QMainWindow

from ..algorithms.support.running.manual import CONTENTS, page_url
from ..algorithms.support.tables.provenance import ROOT
from ..engine.messages import tr
from .labelling.dock import LabellingDock


def _open_manual() -> None:
    QDesktopServices.openUrl(QUrl(page_url(CONTENTS)))


class Menu:
    def __init__(self, interface: Any) -> None:
        self._iface, self._title = interface, tr("Area Frame Sampling")
        self._window = self._ask("mainWindow")
        canvas = self._ask("mapCanvas") or QgsMapCanvas()
        self.dock = LabellingDock(canvas, self._window, partial(self._ask, "activeLayer"))
        self._docks: tuple[QDockWidget, ...] = (self.dock, self.dock.views)
        areas = Qt.DockWidgetArea.RightDockWidgetArea, Qt.DockWidgetArea.BottomDockWidgetArea
        for area, dock in zip(areas, self._docks):
            self._ask("addDockWidget", area, dock)
        # QGIS shows a dock as it adds it, and an open panel switches layers off. Closing the
        # panel hides its views too.
        self.dock.close()
        self._toolbar = self._ask("addToolBar", self._title)
        if self._toolbar is not None:
            self._toolbar.setObjectName("areaframeToolbar")
        self._actions: list[QAction] = []
        self._dialogs: list[Any] = []
        self._add_algorithm("plansurvey", "areaframePlan", "sample")
        self._add(tr("Label sample"), "areaframeLabel", "label", self._open_dock)
        self._add_algorithm("estimatesurvey", "areaframeEstimate", "estimate")
        self._add(tr("Manual"), "areaframeManual", "areaframe", _open_manual, on_toolbar=False)

    def _ask(self, method: str, *arguments: Any) -> Any:
        """Programs that embed QGIS give only a part of its interface."""
        return getattr(self._iface, method, lambda *_: None)(*arguments)

    def _add(
        self, title: str, name: str, icon: str, run: Callable[[], None], on_toolbar: bool = True
    ) -> None:
        action = QAction(
            QIcon(str(ROOT / "resources" / "icons" / f"{icon}.svg")), title, self._window
        )
        action.setObjectName(name)
        action.triggered.connect(lambda: run())
        self._ask("addPluginToMenu", self._title, action)
        if on_toolbar and self._toolbar is not None:
            self._toolbar.addAction(action)
        self._actions.append(action)

    def _add_algorithm(self, algorithm: str, name: str, icon: str) -> None:
        found = QgsApplication.processingRegistry().algorithmById(f"areaframe:{algorithm}")
        if found is not None:
            self._add(found.displayName(), name, icon, partial(self._open_dialog, found.id()))

    def _open_dialog(self, algorithm: str) -> None:
        # Its functions exist only once Processing has loaded.
        from qgis import processing

        self.dock.save_pending()
        self._dialogs = [own for own in self._dialogs if not sip.isdeleted(own)]
        self._dialogs.append(processing.createAlgorithmDialog(algorithm))
        self._dialogs[-1].show()

    def _open_dock(self) -> None:
        window, dock = self._window, self.dock
        if isinstance(window, QMainWindow) and dock.isHidden() and not dock.isFloating():
            # Beside the toolbox, a small screen would leave it half of the height.
            for other in window.findChildren(QDockWidget):
                if other.isVisible() and window.dockWidgetArea(other) == window.dockWidgetArea(
                    dock
                ):
                    window.tabifyDockWidget(other, dock)
                    break
        dock.show()
        dock.raise_()
        dock.pick()
        dock.setFocus()

    def remove(self) -> None:
        self.dock.release()
        for action in self._actions:
            self._ask("removePluginMenu", self._title, action)
        for dock in self._docks:
            self._ask("removeDockWidget", dock)
        for part in (*self._actions, *self._docks, self._toolbar):
            if part is not None and not sip.isdeleted(part):
                part.setParent(None)
                part.deleteLater()
