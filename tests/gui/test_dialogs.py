"""Processing's real dialogs, with the class picker and their first choices."""

import gc

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsPalettedRasterRenderer,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QLabel, QScrollArea
from qgis_helpers import Log, box, columns, make_layer, make_raster, patches, refused, run

from areaframe.gui.dialogs.picker import CODE, CROP, NAME, ClassPicker

NAMES = ["Forest", "Wheat, winter", "玉米"]


@pytest.fixture
def crop_map(tmp_path):
    layer = QgsRasterLayer(make_raster(tmp_path / "map.tif", patches()), "map")
    classes = [
        QgsPalettedRasterRenderer.Class(code, QColor(colour), name)
        for code, (name, colour) in enumerate(zip(NAMES, ["green", "gold", "orange"]))
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))
    yield QgsProject.instance().addMapLayer(layer)
    QgsProject.instance().clear()


@pytest.fixture
def opened(qgis_iface, monkeypatch):
    from processing.gui import AlgorithmDialog, ParametersPanel

    dialogs = []
    monkeypatch.setattr(ParametersPanel, "iface", None)

    def open_dialog(name):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"areaframe:{name}")
        dialogs.append(AlgorithmDialog.AlgorithmDialog(algorithm, parent=qgis_iface.mainWindow()))
        # A desktop's font, and the room that a screen of 768 pixels leaves.
        dialogs[-1].setStyleSheet("* { font-size: 13px }")
        dialogs[-1].resize(900, 690)
        dialogs[-1].show()
        QTest.qWait(30)
        return dialogs[-1]

    yield open_dialog
    for dialog in dialogs:
        sip.delete(dialog)


def tick(picker, row):
    picker.table.setCurrentCell(row, CODE)
    QTest.keyClick(picker.table, Qt.Key.Key_Space)


def pick_in(dialog, *rows):
    def pick():
        picker = QApplication.activeModalWidget()
        for row in rows:
            tick(picker, row)
        picker.accept()

    gc.collect()
    action = dialog.findChild(QAction, "areaframePickClasses")
    QTimer.singleShot(0, pick)
    action.trigger()
    return action.parent().text()


def test_ticked_classes_become_the_plans_crops(crop_map, opened):
    dialog = opened("plansurvey")
    dialog.setParameters({"MAP": crop_map.id()})
    assert pick_in(dialog, 1, 2) == '"Wheat, winter"=1; 玉米=2'
    crops = dialog.createProcessingParameters()["CROPS"]
    frame = columns(run("buildframe", MAP=crop_map, CROPS=crops)["OUTPUT"])
    assert frame["map2_ha"].sum() == pytest.approx(0.09 * (patches() == 2).sum())


def test_the_model_builder_has_the_picker(crop_map, monkeypatch):
    from processing.modeler import ModelerParametersDialog as modeler

    monkeypatch.setattr(modeler, "iface", None)
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("areaframe:buildframe")
    model = QgsProcessingModelAlgorithm()
    dialog = modeler.ModelerParametersDialog(algorithm, model)
    assert pick_in(dialog, 0) == "Forest=0"
    assert dialog.widget.widget.wrappers["CROPS"].value().staticValue() == "Forest=0"
    sip.delete(dialog)


def test_classes_are_grouped_shared_and_read_back(crop_map):
    picker = ClassPicker("Rice=0-1; Beans=1", crop_map, "")
    assert [picker.table.item(row, CROP).text() for row in range(3)] == ["Rice", "Rice; Beans", ""]
    assert picker.text() == "Rice=0,1; Beans=1"
    tick(picker, 0)
    assert picker.text() == "Rice=1; Beans=1"
    picker.table.selectAll()
    QTest.keyClicks(picker.crop_name, "A=B")
    picker.group.click()
    assert picker.text() == '"A=B"=0,1,2'


def test_polygons_give_their_fields_values():
    shapes = [box(x, 0, x + 90, 90) for x in (0, 100, 200)]
    layer = make_layer(shapes, use=["Rice, wet", "0101", "Rice, wet"])
    picker = ClassPicker("", layer, "use")
    tick(picker, 1)
    found = run("buildframe", POLYGONS=layer, CLASS_FIELD="use", CROPS=picker.text())
    assert found["MAPPED"] == pytest.approx(2 * 0.81)


def test_names_work_when_typed(crop_map, tmp_path):
    both = 0.09 * np.isin(patches(), [1, 2]).sum()
    found = run("buildframe", MAP=crop_map, CROPS="Cereals=wheat, winter, 玉米")
    assert found["MAPPED"] == pytest.approx(both)
    refused(r"no class 'Rye'.*Forest \(0\)", "buildframe", MAP=crop_map, CROPS="Rye")

    table, path = gdal.RasterAttributeTable(), make_raster(tmp_path / "rat.tif", patches())
    table.CreateColumn("Value", gdal.GFT_Integer, gdal.GFU_MinMax)
    table.CreateColumn("Class_Name", gdal.GFT_String, gdal.GFU_Name)
    for row, (code, name) in enumerate([(2, "Maize"), (1, "Wheat")]):
        table.SetValueAsInt(row, 0, code)
        table.SetValueAsString(row, 1, name)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetDefaultRAT(table)
    del dataset
    assert run("buildframe", MAP=path, CLASSES="Wheat,2")["MAPPED"] == pytest.approx(both)
    layer = QgsRasterLayer(path, "rat")
    picker = ClassPicker("", layer, "")
    assert [picker.table.item(row, NAME).text() for row in range(3)] == ["", "Wheat", "Maize"]


def test_dialogs_start_at_layers_that_make_sense(crop_map, opened):
    plan = run("plansurvey", MAP=crop_map, CROPS="1", PSU_SIZE=1500, SIZE=12, SEED=1)
    labelled = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=crop_map, CROPS="1,2")["OUTPUT"]
    counties = make_layer([box(0, 0, 6000, 9000), box(6000, 0, 12000, 9000)], name=["a", "b"])
    others = [plan[name] for name in ("OUTPUT", "OUTPUT_PSU", "OUTPUT_FRAME")]
    for layer in (labelled, counties, *others, make_layer([box(0, 0, 9, 9)], "EPSG:3035", "A")):
        QgsProject.instance().addMapLayer(layer, False)
        QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
    chosen = opened("estimatebyunit").createProcessingParameters()
    assert (chosen["INPUT"], chosen["UNITS"]) == (labelled.id(), counties.id())
    assert opened("drawsample").createProcessingParameters()["INPUT"] == plan["OUTPUT_FRAME"].id()
    log = Log()
    run("estimatearea", INPUT=labelled, log=log)
    assert "it would cut the error by about" in log


@pytest.mark.parametrize("name", ["plansurvey", "estimatesurvey"])
def test_the_main_dialogs_fit_a_small_screen(opened, name):
    dialog = opened(name)
    assert dialog.mainWidget().findChild(QScrollArea).verticalScrollBar().maximum() == 0
    labels = {label.text() for label in dialog.findChildren(QLabel) if label.isVisible()}
    assert {"Map", "Crops"} <= labels or "Labelled sample" in labels
