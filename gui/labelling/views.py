"""The canvases that show the unit in hand: QGIS's own, and up to four for other dates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDockWidget, QHBoxLayout, QVBoxLayout, QWidget

from ...algorithms.support.tables import compat
from ...engine.messages import tr
from .overlay import MarkTool, Overlay, on_canvas
from .rules.marks import Mark
from .rules.scheme import Scheme
from .rules.shapes import Unit

MOST_VIEWS = 4
_AROUND_A_POINT_HA = 36


class View(QWidget):
    """One image."""

    def __init__(self, number: int) -> None:
        super().__init__()
        self.images, self.canvas = QgsMapLayerComboBox(), QgsMapCanvas()
        self.images.setObjectName(f"viewLayer{number}")
        self.images.setFilters(compat.RASTER_LAYERS)
        self.images.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.images.setMinimumWidth(80)
        self.images.layerChanged.connect(self.show_image)
        self.canvas.setObjectName(f"view{number}")
        self.canvas.setMinimumSize(80, 150)
        self.canvas.enableAntiAliasing(True)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(self.images)
        column.addWidget(self.canvas, 1)

    def show_image(self) -> None:
        self.canvas.setLayers(list(filter(None, [self.images.currentLayer()])))
        self.canvas.refresh()


class Views(QDockWidget):
    """All show the same ground, and take the same strokes."""

    stale = pyqtSignal()
    """The unit must be drawn again."""

    def __init__(self, main: QgsMapCanvas, parent: Any, adopt: Callable[[MarkTool], None]) -> None:
        """`adopt` is given each canvas's tool."""
        super().__init__(tr("Other dates"), parent)
        self.setObjectName("areaframeViews")
        self.main, self._adopt = main, adopt
        self.views: list[View] = []
        self._parts: list[tuple[Overlay, MarkTool]] = []
        self._former_tool: Any = None
        self._following, self._zoomed = False, False
        self.setWidget(QWidget())
        QHBoxLayout(self.widget()).setContentsMargins(0, 0, 0, 0)
        self._add(main)
        main.extentsChanged.connect(self._follow)
        main.destinationCrsChanged.connect(self._reproject)

    def _add(self, canvas: QgsMapCanvas) -> None:
        self._parts.append((Overlay(canvas), MarkTool(canvas)))
        self._adopt(self._parts[-1][1])

    def set_count(self, count: int, barred: Sequence[Any]) -> None:
        """Show so many views. None can be given one of the `barred` layers."""
        while len(self.views) < count:
            view = View(len(self.views) + 1)
            taken = [*barred, *(other.images.currentLayer() for other in self.views)]
            images = QgsProject.instance().layerTreeRoot().layerOrder()
            fresh = [own for own in images if isinstance(own, QgsRasterLayer) and own not in taken]
            if fresh:
                view.images.setLayer(fresh[0])
            view.canvas.extentsChanged.connect(self._lead)
            view.canvas.viewport().installEventFilter(self)
            self.widget().layout().addWidget(view, 1)
            self.views.append(view)
            self._add(view.canvas)
        for number, view in enumerate(self.views):
            view.images.setExceptedLayerList(list(barred))
            view.setVisible(number < count)
            view.canvas.setRenderFlag(number < count)
            view.show_image()
        self.setVisible(count > 0)
        self._reproject()

    def _reproject(self) -> None:
        self._following = True
        for view in self.views:
            view.canvas.setDestinationCrs(self.main.mapSettings().destinationCrs())
        self._follow()
        self.stale.emit()

    def _follow(self) -> None:
        self._following, extent = True, self.main.extent()
        side = min(extent.width(), extent.height())
        for view in self.views:
            view.canvas.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), side, side))
            view.canvas.refresh()
        self._following = False

    def _lead(self) -> None:
        """A view that is dragged takes the others with it."""
        centre = self.sender().center()
        if (
            not self._following
            and centre.distance(self.main.center()) > self.main.mapUnitsPerPixel()
        ):
            self.main.setCenter(centre)
            self.main.refresh()

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() != QEvent.Type.Wheel:
            return False
        self.main.zoomByFactor(2 ** (-event.angleDelta().y() / 120))
        return True

    def zoom_to(self, unit: Unit) -> None:
        """Points keep the scale that the interpreter chose."""
        if unit.geometry.isEmpty():
            return
        scaled = unit.has_area or (not self._zoomed and unit.crs.isValid())
        around = unit.square(_AROUND_A_POINT_HA) if scaled and not unit.has_area else unit.geometry
        shape = on_canvas(around, unit.crs, self.main)
        if shape.isEmpty():
            return
        if scaled:
            self.main.setExtent(shape.boundingBox().scaled(1.3))
        else:
            self.main.setCenter(shape.boundingBox().center())
        self._zoomed = True
        self.main.refresh()

    def draw(self, unit: Unit, marks: Sequence[Mark], scheme: Scheme) -> None:
        for overlay, tool in self._parts:
            overlay.draw(unit, marks, scheme)
            tool.crs = unit.crs

    def take_mouse(self, wanted: bool) -> None:
        own = self._parts[0][1]
        if wanted and self.main.mapTool() is not own:
            self._former_tool = self.main.mapTool()
        elif not wanted and self.main.mapTool() is own:
            self.main.unsetMapTool(own)
            if self._former_tool is not None and not sip.isdeleted(self._former_tool):
                self.main.setMapTool(self._former_tool)
        for overlay, tool in self._parts if wanted else ():
            if overlay.canvas.mapTool() is not tool:
                overlay.canvas.setMapTool(tool)

    def clear(self) -> None:
        self._zoomed = False
        self.take_mouse(False)
        for overlay, _ in self._parts:
            overlay.clear()

    def release(self) -> None:
        """Leave nothing on QGIS's canvas."""
        self.clear()
        self.main.extentsChanged.disconnect(self._follow)
        self.main.destinationCrsChanged.disconnect(self._reproject)
        for _, tool in self._parts:
            sip.delete(tool)
