"""Working the dock 'Label sample' with real keys and a real mouse."""

from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QWidget

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
NONE, CONTROL = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier
ENTER = Qt.Key.Key_Return


class Hands:
    def __init__(self, window, canvas, menu=None):
        self.window, self.canvas, self.menu = window, canvas, menu
        self.dock = window.findChild(QDockWidget, "areaframeLabelling")

    def open(self, source):
        layer = (
            source if isinstance(source, QgsVectorLayer) else QgsVectorLayer(str(source), "sample")
        )
        QgsProject.instance().addMapLayer(layer)
        self.canvas.setDestinationCrs(layer.crs())
        self.dock.show()
        QApplication.processEvents()
        self.dock.setFocus()
        return layer

    def __getitem__(self, name):
        return self.window.findChild(QWidget, name)

    def press(self, *keys, held=NONE):
        for key in keys:
            for one in key if isinstance(key, str) else [key]:
                QTest.keyClick(self.window.focusWidget() or self.dock, one, held)

    def click(self, name):
        QTest.mouseClick(self[name], LEFT)

    def pixel(self, point):
        found = self.canvas.getCoordinateTransform().transform(QgsPointXY(*point))
        return QPoint(round(found.x()), round(found.y()))

    def tap(self, point, button=LEFT):
        QTest.mouseClick(self.canvas.viewport(), button, NONE, self.pixel(point))

    def hover(self, point, held=Qt.MouseButton.NoButton):
        place = QPointF(self.pixel(point))
        event = QMouseEvent(QEvent.Type.MouseMove, place, Qt.MouseButton.NoButton, held, NONE)
        QApplication.sendEvent(self.canvas.viewport(), event)

    def drag(self, start, end):
        QTest.mousePress(self.canvas.viewport(), LEFT, NONE, self.pixel(start))
        self.hover(end, LEFT)
        QTest.mouseRelease(self.canvas.viewport(), LEFT, NONE, self.pixel(end))

    def draw(self, *corners):
        for corner in corners:
            self.tap(corner)
        self.tap(corners[-1], RIGHT)

    @property
    def unit(self):
        return int(self["unit"].text().split()[1])

    @property
    def message(self):
        return self["message"].text()

    @property
    def dots(self):
        """In rows from the south."""
        points = [tuple(mark.shape.asPoint()) for mark in self.dock.work.desk.marks]
        return sorted(points, key=lambda point: (round(point[1]), point[0]))
