import socket
import threading
import time

import numpy as np
import pytest
from dask_cluster import cluster_in
from osgeo import gdal
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis_helpers import X0, Y0, Log, columns, make_layer, make_raster, patches, refused, run

from areaframe.algorithms.support.maps import ground
from areaframe.algorithms.support.maps.rasters.band import Raster
from areaframe.algorithms.support.maps.workers import Relay, Workers
from areaframe.algorithms.support.survey import crop_map
from areaframe.engine.frame import tabulation
from areaframe.engine.messages import Cancelled


@pytest.fixture
def job(tmp_path, monkeypatch):
    """A frame of 130 blocks, in a CRS that is not equal-area, with a boundary."""
    monkeypatch.setattr(tabulation, "BLOCK_PIXELS", 100)
    path = make_raster(
        tmp_path / "strips.tif", patches(3, (1000, 1300)), (4e5, 30, 0, 4e6, 0, -30), "EPSG:32650"
    )
    gdal.Translate(str(tmp_path / "map.tif"), path, creationOptions=["TILED=YES"])
    ring = "401000 3999000,438500 3996000,430000 3970500,400200 3975000,401000 3999000"
    boundary = make_layer([f"MULTIPOLYGON((({ring})))"], "EPSG:32650")
    return {
        "MAP": tmp_path / "map.tif",
        "CLASSES": "1,2",
        "BOUNDARY": boundary,
        "PSU_SIZE": 1000,
        "SSU_SIZE": 250,
    }


def frame_of(**parameters):
    return {
        name: values.tolist()
        for name, values in columns(run("buildframe", **parameters)["OUTPUT"]).items()
    }


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with cluster_in(tmp_path_factory.mktemp("cluster")) as started:
        started.add_workers(2)
        yield started


def test_threads_and_file_layout_change_nothing(job, tmp_path):
    expected = frame_of(THREADS=1, **job)
    assert frame_of(THREADS=4, **job) == expected
    assert frame_of(**{**job, "MAP": tmp_path / "strips.tif"})["map_ha"] == pytest.approx(
        expected["map_ha"], abs=1e-8
    )
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), [str(job["MAP"])])
    assert frame_of(THREADS=4, **{**job, "MAP": tmp_path / "mosaic.vrt"})[
        "map_ha"
    ] == pytest.approx(expected["map_ha"], abs=1e-8)


def test_blank_and_outside_windows_are_not_read(tmp_path, monkeypatch):
    tiles = [
        make_raster(
            tmp_path / f"{i}.tif",
            np.ones((10, 10), np.uint8),
            (X0 + 9e5 * i, 30, 0, Y0 - 9e5 * i, 0, -30),
            nodata=0,
        )
        for i in (0, 1)
    ]
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), tiles)
    windows, read = [], Raster.read
    monkeypatch.setattr(
        Raster, "read", lambda self, window: windows.append(window) or read(self, window)
    )
    assert run("buildframe", MAP=tmp_path / "mosaic.vrt", CLASSES="1")["AREA"] == pytest.approx(18)
    assert len(windows) == 2


def test_a_cluster_gives_the_same_frame_and_labels(job, cluster):
    assert frame_of(SCHEDULER=cluster.address, **job) == frame_of(THREADS=1, **job)
    inputs = {"INPUT": run("buildframe", **job)["OUTPUT"], "MAP": job["MAP"], "CLASSES": "2"}
    far, near = (
        columns(run("labelfrommap", **inputs, **where)["OUTPUT"])["obs_ha"]
        for where in ({"SCHEDULER": cluster.address}, {"THREADS": 1})
    )
    assert far.tolist() == near.tolist()


def test_a_polygon_map_is_the_same_on_threads_and_on_a_cluster(job, cluster, monkeypatch):
    monkeypatch.setattr(ground, "_EDGES_IN_A_TASK", 400)
    hexagons = run("buildframe", **{**job, "SHAPE": 1, "PSU_SIZE": 1700, "SSU_SIZE": 0})["OUTPUT"]
    polygons = {"POLYGONS": hexagons, "CLASS_FIELD": "psu_id", "CLASSES": "1-200"}
    frame = {**job, "MAP": None, **polygons}
    units, expected = run("buildframe", **job)["OUTPUT"], None
    for where in ({"THREADS": 1}, {"THREADS": 4}, {"SCHEDULER": cluster.address}):
        labels = columns(run("labelfrommap", INPUT=units, **polygons, **where)["OUTPUT"])["obs_ha"]
        found = frame_of(**frame, **where), labels.tobytes()
        expected = expected or found
        assert found == expected


def test_a_cancel_reaches_tasks_that_are_under_way():
    def progress(done):
        if started:
            raise Cancelled

    def endless(task):
        started.append(task)
        for _ in range(2000):
            relay.check()
            time.sleep(0.005)
        finished.append(task)

    for threads in (1, 2):
        relay, started, finished = Relay(progress), [], []
        with pytest.raises(Cancelled):
            list(Workers(threads).map(endless, range(4), relay))
        assert started
        assert not finished


def test_cancel_does_not_wait_for_scipy_to_load(job, monkeypatch):
    log, release, loaded = Log(), threading.Event(), []

    def slow_import(name):
        log.cancel()
        release.wait(20)
        loaded.append(name)

    monkeypatch.setattr(crop_map, "import_module", slow_import)
    refused("Cancelled", "buildframe", log=log, **job)
    assert not loaded
    release.set()


def test_errors_on_a_worker_keep_their_message(job, cluster, tmp_path):
    refused("has no class 7", "buildframe", SCHEDULER=cluster.address, **{**job, "CLASSES": "1,7"})
    continuous = make_raster(tmp_path / "cover.tif", np.full((9, 9), 0.5))
    refused(
        "continuous values", "buildframe", SCHEDULER=cluster.address, MAP=continuous, CLASSES="1"
    )


def test_a_file_that_workers_cannot_see(cluster):
    private = make_raster("/vsimem/private.tif", patches())
    refused(
        "worker .* cannot read the map.*private.tif",
        "buildframe",
        SCHEDULER=cluster.address,
        MAP=QgsRasterLayer(private, "private"),
        CLASSES="1",
    )
    gdal.Unlink(private)


def at_progress(percent, action):
    log, fired = Log(), []
    log.progressChanged.connect(
        lambda done: done > percent and not fired and fired.append(action(log)),
        Qt.ConnectionType.DirectConnection,
    )
    return log, fired


def test_cancel_on_a_cluster(job, cluster):
    refused(
        "Cancelled",
        "buildframe",
        log=at_progress(10, Log.cancel)[0],
        SCHEDULER=cluster.address,
        **job,
    )


def test_a_worker_that_stops_changes_nothing(job, cluster):
    log, fired = at_progress(15, lambda _: cluster.workers[0].kill())
    assert frame_of(log=log, SCHEDULER=cluster.address, **job) == frame_of(THREADS=1, **job)
    assert fired
    assert cluster.workers[0].poll() is not None


def test_clusters_that_cannot_work(job, tmp_path):
    (tmp_path / "cluster").mkdir()
    with cluster_in(tmp_path / "cluster") as cluster:
        refused("has no workers", "buildframe", SCHEDULER=cluster.address, **job)
        cluster.add_workers(1, with_plugin=False)
        refused("cannot import the plugin", "buildframe", SCHEDULER=cluster.address, **job)
        cluster.workers[0].kill()
        cluster.workers[0].wait()
        cluster.add_workers(1)
        log, _ = at_progress(10, lambda _: cluster.processes[0].kill())
        refused("Dask cluster .* failed", "buildframe", log=log, SCHEDULER=cluster.address, **job)


def test_an_unreachable_scheduler(job):
    pytest.importorskip("distributed", reason="needs Dask, an optional extra")
    with socket.socket() as held:
        # Bound but not listening, so that the port is ours and nothing answers on it.
        held.bind(("127.0.0.1", 0))
        refused(
            "No Dask scheduler answers",
            "buildframe",
            SCHEDULER=f"tcp://127.0.0.1:{held.getsockname()[1]}",
            **job,
        )


def test_a_comparison_is_the_same_wherever_it_runs(county, cluster):
    study = {
        "MAP": county["MAP"],
        "TRUTH": county["TRUTH"],
        "CLASSES": "1",
        "PSU_SIZE": 2500,
        "REPLICATES": 50,
        "SEED": 1,
        "PSU_COUNTS": "20,40",
    }
    found = [
        columns(run("comparedesigns", **study, **where)["OUTPUT"])["cv_pct"].tolist()
        for where in ({"THREADS": 1}, {"THREADS": 3}, {"SCHEDULER": cluster.address})
    ]
    assert found[0] == found[1] == found[2]
