"""Runs in the background, as dialogs make them."""

import threading

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QEventLoop, QThread
from qgis_helpers import Log, box, columns, make_layer, make_raster, patches, run

from areaframe.algorithms.support.tables import compat

CROSSED = "MULTIPOLYGON(((4002000 2998000,4003000 2999000,4003000 2998000,4002000 2999000,4002000 2998000)))"  # noqa: E501


@pytest.fixture
def context():
    made = QgsProcessingContext()
    made.setProject(QgsProject.instance())
    made.setInvalidGeometryCheck(type(compat.KEEP_INVALID)(2))  # Stop, as the desktop does.
    yield made
    QgsProject.instance().clear()


def on_a_thread_that_ends(algorithm, context, meanwhile=lambda: None, then=dict, **parameters):
    """A run whose thread outlasts `then`, as QGIS's own threads outlast the loading of results."""
    found = QgsApplication.processingRegistry().createAlgorithmById(f"areaframe:{algorithm}")
    log, results, done, may_end = Log(), {}, threading.Event(), threading.Event()

    class Worker(QThread):
        def run(self):
            try:
                results.update(found.runPrepared(parameters, context, log))
            finally:
                done.set()
                may_end.wait()

    assert found.prepare(parameters, context, log)
    meanwhile()
    worker = Worker()
    worker.start()
    done.wait()
    try:
        return then({**results, **found.postProcess(context, log)})
    finally:
        may_end.set()
        worker.wait()


def in_a_task(algorithm, context, **parameters):
    log, loop, results = Log(), QEventLoop(), {}
    found = QgsApplication.processingRegistry().algorithmById(f"areaframe:{algorithm}")
    task = QgsProcessingAlgRunnerTask(found, parameters, context, log)
    task.executed.connect(lambda ok, figures: (results.update(figures), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    return results, log


def longitude_of(layer):
    to_degrees = QgsCoordinateTransform(
        layer.crs(), QgsCoordinateReferenceSystem("EPSG:4326"), QgsProject.instance()
    )
    return to_degrees.transform(QgsPointXY(4_321_000, 3_210_000)).x()


def loader(context, *names):
    def load(results):
        layers = [QgsProcessingUtils.mapLayerFromString(results[name], context) for name in names]
        assert all(layer.crs().toWkt() for layer in layers)
        return layers

    return load


def test_the_example_keeps_its_crs_when_the_thread_ends(context, tmp_path):
    QgsCoordinateReferenceSystem.invalidateCache()
    load = loader(context, "MAP", "BOUNDARY")
    for layer in on_a_thread_that_ends("exampledata", context, then=load, OUTPUT=str(tmp_path)):
        assert "LAEA Europe" in layer.crs().toWkt()
        assert longitude_of(layer) == pytest.approx(10)


@pytest.mark.parametrize("name", ["frame.gpkg", "frame.shp", "frame.fgb", ""])
def test_an_output_keeps_a_crs_without_a_code_when_the_thread_ends(context, tmp_path, name):
    crs = "+proj=laea +lat_0=51 +lon_0=11 +x_0=4321000 +y_0=3210000 +ellps=GRS80"
    parameters = {
        "MAP": make_raster(tmp_path / "map.tif", patches(), crs=crs),
        "CLASSES": "1",
        "OUTPUT": str(tmp_path / name) if name else "TEMPORARY_OUTPUT",
    }
    QgsCoordinateReferenceSystem.invalidateCache()
    load = loader(context, "OUTPUT")
    (frame,) = on_a_thread_that_ends("buildframe", context, then=load, **parameters)
    assert longitude_of(frame) == pytest.approx(11)


def test_the_worker_reads_no_layer_of_the_project(context, tmp_path):
    """Neither an input nor the map that a frame remembers, so both may go while it runs."""
    project = QgsProject.instance()
    crop_map = project.addMapLayer(QgsRasterLayer(make_raster(tmp_path / "m.tif", patches()), "m"))
    crop_map.dataProvider().setUseSourceNoDataValue(1, False)
    built = run("buildframe", MAP=crop_map, CLASSES="1", PSU_SIZE=1500, SSU_SIZE=300)["OUTPUT"]
    frame = project.addMapLayer(built)
    parameters = {"INPUT": frame.id(), "SIZE": 10, "SEED": 1, "OUTPUT": "TEMPORARY_OUTPUT"}
    expected = columns(run("drawsample", context=context, **parameters)["OUTPUT"])
    (sample,) = on_a_thread_that_ends(
        "drawsample", context, project.removeAllMapLayers, loader(context, "OUTPUT"), **parameters
    )
    assert np.array_equal(columns(sample)["map_ha"], expected["map_ha"])


def test_an_invalid_polygon_follows_the_setting_and_harms_no_later_run(context, tmp_path):
    boundary = QgsProject.instance().addMapLayer(
        make_layer([box(0, 0, 1000, 1000), CROSSED], title="farms", name=["a", "b"])
    )
    parameters = {
        "MAP": make_raster(tmp_path / "map.tif", patches()),
        "CLASSES": "1",
        "PSU_SIZE": 1000,
        "OUTPUT": "TEMPORARY_OUTPUT",
    }
    for _ in range(3):
        results, log = in_a_task("buildframe", context, BOUNDARY=boundary.id(), **parameters)
        assert not results
        assert "In 'farms', some features have an invalid geometry (row 2)" in log

    for setting, area, words in (
        (compat.SKIP_INVALID, 100, "skipped (row 2)"),
        (compat.KEEP_INVALID, 150, "repaired (row 2)"),
    ):
        source = QgsProcessingFeatureSourceDefinition(
            boundary.id(), False, -1, compat.OWN_GEOMETRY_CHECK, setting
        )
        results, log = in_a_task("buildframe", context, BOUNDARY=source, **parameters)
        assert results["AREA"] == pytest.approx(area)
        assert words in log


def test_a_selection_a_limit_and_unsaved_edits_reach_the_worker(context, tmp_path):
    squares = [
        box(left, 0, left + side, 1000) for left, side in ((0, 100), (1000, 200), (2000, 400))
    ]
    boundary = QgsProject.instance().addMapLayer(make_layer(squares, name=["a", "b", "c"]))
    crop_map = make_raster(tmp_path / "map.tif", patches())

    def area(*options):
        source = QgsProcessingFeatureSourceDefinition(boundary.id(), *options)
        parameters = {"MAP": crop_map, "CLASSES": "1", "OUTPUT": "TEMPORARY_OUTPUT"}
        return round(in_a_task("buildframe", context, BOUNDARY=source, **parameters)[0]["AREA"])

    boundary.selectByIds([1, 3])
    assert [area(False), area(True), area(False, 2)] == [70, 50, 30]
    boundary.startEditing()
    boundary.deleteFeature(2)
    assert area(False) == 50
    boundary.rollBack()
