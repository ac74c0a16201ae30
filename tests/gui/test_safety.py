"""Whatever happens to QGIS, the project or the file, no label is lost."""

import os
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from checkout import ROOT
from field_helpers import by_id, small_sample
from panel_helpers import ENTER
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QFileDialog
from qgis_helpers import X0, Y0, as_layer, save

import areaframe

LOCK = """
import sqlite3, sys
file = sqlite3.connect(sys.argv[1])
file.execute("BEGIN IMMEDIATE")
input("locked\\n")
"""
KILLED = """
import os, signal, sys, checkout
checkout.start_qgis()
assert not any(name.startswith("areaframe.gui") for name in sys.modules)
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtTest import QTest
from areaframe.gui.menu import Menu
menu = Menu(object())
for path in sys.argv[1:]:
    menu.dock.close()
    QgsProject.instance().addMapLayer(layer := QgsVectorLayer(path))
    menu.dock.show()
    menu.dock.body.samples.setCurrentIndex(menu.dock.body.samples.findData(layer.id()))
    QTest.keyClicks(menu.dock, "w1d0")
os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
def test_labels_outlast_a_killed_qgis(path, tmp_path):
    paths = [path, save(small_sample(), tmp_path / "other.shp")]
    done = subprocess.run([sys.executable, "-c", KILLED, *paths], cwd=ROOT / "scripts")
    assert done.returncode == -signal.SIGKILL
    assert [by_id(own) for own in paths] == [{11: 25, 12: 0}] * 2
    assert as_layer(tmp_path / "other_marks.gpkg").featureCount() == 25


@pytest.mark.parametrize("before", ["", "1"])
def test_a_locked_file_keeps_the_unit_in_hand(hands, path, before, monkeypatch):
    monkeypatch.setenv("OGR_SQLITE_PRAGMA", "busy_timeout=20")
    hands.open(path)
    hands.press(before)
    unit, labels = hands.unit, by_id(path)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-uc", LOCK, path], **pipes) as other:
        other.stdout.readline()
        hands.press("0")
        other.communicate(b"\n")
    assert "Not saved" in hands.message
    assert (hands.unit, by_id(path)) == (unit, labels)
    hands.press("0")
    assert by_id(path) == {**labels, unit: 0}


def test_a_file_that_has_gone_is_told(hands, path):
    hands.open(path)
    os.rename(path, f"{path}.moved")
    hands.press("1")
    assert "Not saved" in hands.message


def test_a_column_of_whole_numbers_rounds_no_label(hands, tmp_path):
    path = save(small_sample(obs_ha=[None] * 5 + [0]), tmp_path / "sample.gpkg")
    hands.open(path)
    hands.press("t", "0.4", ENTER)
    assert ("Not saved" in hands.message, by_id(path)) == (True, {26: 0})


def test_unsaved_edits_are_left_to_their_owner(hands, path):
    layer = hands.open(path)
    layer.startEditing()
    layer.changeAttributeValue(2, layer.fields().indexOf("obs_ha"), 7.0)
    hands.press("1")
    assert "unsaved edits" in hands.message
    layer.commitChanges()
    hands.press("1")
    assert (by_id(path), hands.unit) == ({11: 25, 12: 7}, 25)


@pytest.mark.parametrize("event", ["remove", "clear", "unload", "close"])
def test_work_under_way_is_saved_when_the_layer_goes(hands, path, event):
    items = len(hands.canvas.scene().items())
    layer = hands.open(path)
    hands.press("1", "f")
    for east, south in ((0, 500), (500, 500), (500, 1000)):
        hands.tap((X0 + east, Y0 - south))
    hands.press("m", "half")
    if event == "unload":
        hands.menu = hands.menu.remove()
    elif event == "remove":
        QgsProject.instance().removeMapLayer(layer)
    else:
        (QgsProject.instance().clear if event == "clear" else hands.dock.close)()
    hands.press("1")
    assert by_id(path) == {11: 25, 12: pytest.approx(12.5, abs=0.2)}
    assert by_id(path, "note") == {12: "half"}
    assert (len(hands.canvas.scene().items()), hands.canvas.mapTool()) == (items, None)


def test_a_temporary_sample_is_saved_first(hands, path, tmp_path, monkeypatch):
    layer = hands.open(small_sample())
    hands.press("1")
    assert ("temporary" in hands.message, by_id(layer)) == (True, {})
    for target in (path, str(tmp_path / "new.gpkg")):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, own=target: (own, ""))
        hands.click("saveSample")
        hands.press("1")
    assert (by_id(path), by_id(tmp_path / "new.gpkg")) == ({}, {11: 25})
    with closing(sqlite3.connect(tmp_path / "new.gpkg")) as file:
        assert file.execute("SELECT count(*) FROM layer_styles").fetchone() == (1,)


def test_the_plugin_in_a_partial_interface(qgis_iface, monkeypatch):
    plugin, window = areaframe.classFactory(qgis_iface), qgis_iface.mainWindow()
    # The session's provider stays.
    monkeypatch.setattr(plugin, "initProcessing", lambda: None)
    plugin.initGui()
    *steps, manual = [
        own for own in window.findChildren(QAction) if own.objectName().startswith("areaframe")
    ]
    assert [own.text() for own in steps] == ["Plan a survey", "Label sample", "Estimate the survey"]
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    manual.trigger()
    assert [Path(url.toLocalFile()).stem for url in opened] == ["index"]
    steps[1].trigger()
    assert not window.findChild(QDockWidget, "areaframeLabelling").isHidden()
    plugin.unload()
    assert window.findChild(QDockWidget, "areaframeLabelling") is None


def test_the_panel_stays_closed_when_the_plugin_loads(qgis_iface, monkeypatch):
    plugin, added = areaframe.classFactory(qgis_iface), []

    def add_as_the_desktop_does(area, dock):
        added.append(dock)
        dock.show()

    monkeypatch.setattr(plugin, "initProcessing", lambda: None)
    monkeypatch.setattr(qgis_iface, "addDockWidget", add_as_the_desktop_does, raising=False)
    plugin.initGui()
    hidden = [dock.isHidden() for dock in added]
    plugin.unload()
    assert hidden == [True, True]
