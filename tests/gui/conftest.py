import sys

import pytest
from field_helpers import small_sample
from panel_helpers import Hands
from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent
from qgis.PyQt.QtWidgets import QApplication, QMainWindow
from qgis_fixtures import processing  # noqa: F401
from qgis_helpers import make_raster, patches, run, save

from areaframe.gui.menu import Menu


class Window(QMainWindow):
    """A program with a map, and as little of QGIS's interface as there can be."""

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self.centralWidget()


@pytest.fixture
def hands(monkeypatch):
    faults = []
    monkeypatch.setattr(sys, "excepthook", lambda *fault: faults.append(fault[1]))
    QgsProject.instance().clear()
    window = Window()
    window.setCentralWidget(QgsMapCanvas())
    window.resize(1366, 768)
    window.show()
    hands = Hands(window, window.centralWidget(), Menu(window))
    yield hands
    if hands.menu:
        hands.menu.remove()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QgsProject.instance().clear()
    sip.delete(window)
    if faults:
        raise faults[0]


@pytest.fixture
def plan(tmp_path):
    """Plans a small survey, with its layers in files."""
    given = {"MAP": make_raster(tmp_path / "map.tif", patches(shape=(120, 150))), "SEED": 1}
    given.update(PSU_SIZE=600, SSU_SIZE=300, SIZE=10)
    given.update(OUTPUT=tmp_path / "plan.gpkg", OUTPUT_FRAME=tmp_path / "frame.gpkg")
    return lambda crops="1": {"MAP": given["MAP"], **run("plansurvey", CROPS=crops, **given)}


@pytest.fixture
def path(tmp_path):
    """Units 11, 12, 25, 26, 1000 and 1234, of 25 ha each."""
    return save(small_sample(), tmp_path / "sample.gpkg")
