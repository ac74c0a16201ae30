import numpy as np
import pytest
from osgeo import gdal
from qgis_helpers import (
    X0,
    Y0,
    Log,
    box,
    columns,
    edited,
    make_layer,
    make_raster,
    refused,
    run,
    save,
)

from areaframe.algorithms.support.maps.rasters.band import Raster


@pytest.fixture
def units():
    return make_layer(
        [box(x, 0, x + 500, 500) for x in (0, 1000, 2000)], title="units", unit_id=[1, 2, 3]
    )


@pytest.fixture
def image(tmp_path):
    """The crop over the first 300 m, and cloud beyond 2,100 m."""
    values = np.zeros((20, 100), np.uint8)
    values[:, :10], values[:, 70:], values[-1, 20] = 1, 255, 3
    return make_raster(tmp_path / "image.tif", values, nodata=255)


def labels(**parameters):
    return columns(run("labelfrommap", **parameters)["OUTPUT"])["obs_ha"]


def test_the_planning_map_gives_back_its_own_areas(county, plan):
    found = labels(INPUT=plan["OUTPUT"], MAP=county["MAP"], CLASSES="1")
    assert found == pytest.approx(columns(plan["OUTPUT"])["map_ha"], abs=1e-6)


def test_a_unit_under_nodata_gets_no_label(units, image):
    log = Log()
    assert labels(INPUT=units, MAP=image, CLASSES="1", log=log) == pytest.approx(
        [15, 0, np.nan], nan_ok=True
    )
    assert "1 of 3 units have no label" in log


def test_a_class_is_refused_only_if_the_whole_map_lacks_it(units, image):
    assert labels(INPUT=units, MAP=image, CLASSES="3")[:2].tolist() == [0, 0]
    refused(
        "no class 255.*0, 1, 3.*nodata value is 255",
        "labelfrommap",
        INPUT=units,
        MAP=image,
        CLASSES="255",
    )


def test_old_labels_are_not_lost_in_silence(image):
    units = make_layer([box(x, 0, x + 500, 500) for x in (0, 1000, 2000)], obs_ha=[9.0, None, 4.0])
    log = Log()
    assert labels(INPUT=units, MAP=image, CLASSES="1", log=log).tolist() == [15, 0, 4]
    assert "1 existing labels" in log
    assert labels(INPUT=units, MAP=image, CLASSES="1", KEEP_LABELS=True).tolist() == [9, 0, 4]


def test_polygons(units):
    fields = make_layer(
        [box(0, 0, 100, 500), box(50, 0, 200, 500), box(200, 0, 1500, 500)], crop=[1, 1, 2]
    )
    parameters = {"INPUT": units, "POLYGONS": fields, "CLASS_FIELD": "crop", "CLASSES": "1"}
    assert labels(**parameters) == pytest.approx([10, 0, np.nan], nan_ok=True)
    assert labels(**parameters, GAPS=1).tolist() == [10, 0, 0]
    unfinished = make_layer([box(0, 0, 500, 500), box(1000, 0, 1500, 500)], crop=[1, None])
    assert labels(**{**parameters, "POLYGONS": unfinished}) == pytest.approx(
        [25, np.nan, np.nan], nan_ok=True
    )
    refused("have no class", "labelfrommap", **{**parameters, "POLYGONS": unfinished, "GAPS": 1})


def test_points_stand_for_their_area(image):
    points = make_layer([f"POINT({X0 + x} {Y0 - 100})" for x in (15, 400, 2500)], area_ha=[7.0] * 3)
    assert labels(INPUT=points, MAP=image, CLASSES="1") == pytest.approx(
        [7, 0, np.nan], nan_ok=True
    )


def test_a_map_in_another_crs(county, plan, labelled, tmp_path):
    gdal.Warp(
        str(tmp_path / "degrees.tif"), county["TRUTH"], dstSRS="EPSG:4326", xRes=2e-4, yRes=1.5e-4
    )
    found, expected = (
        labels(INPUT=plan["OUTPUT"], MAP=tmp_path / "degrees.tif", CLASSES="1"),
        columns(labelled)["obs_ha"],
    )
    assert found.sum() == pytest.approx(expected.sum(), rel=2e-3)
    assert found == pytest.approx(expected, abs=0.6)


def test_a_map_elsewhere_is_refused(image):
    far = make_layer([box(9000, 0, 9500, 500)], title="units")
    refused("'units' does not overlap", "labelfrommap", INPUT=far, MAP=image, CLASSES="1")
    refused(
        "'units' does not overlap",
        "labelfrommap",
        INPUT=far,
        POLYGONS=make_layer([box(0, 0, 9, 9)]),
    )


def test_only_the_windows_under_the_sample_are_read(county, plan, monkeypatch):
    windows, read = [], Raster.read
    monkeypatch.setattr(
        Raster, "read", lambda self, window: windows.append(window) or read(self, window)
    )
    units = make_layer(
        [
            f"MULTIPOLYGON((({x} 3070000,{x + 500} 3070000,{x} 3070500,{x} 3070000)))"
            for x in (2_215_000, 2_255_000)
        ]
    )
    labels(INPUT=units, MAP=county["TRUTH"], CLASSES="1-5")
    assert sum(window.width * window.height for window in windows) < 1000


@pytest.mark.parametrize("pixel", [30, 1, 0.1])
def test_a_point_takes_its_pixel_however_small(pixel, tmp_path):
    values = np.tile(np.float32([0.37, 0.9]), (2, 1))
    cover = make_raster(tmp_path / "cover.tif", values, (X0, pixel, 0, Y0, 0, -pixel))
    points = [f"POINT({X0 + pixel * x} {Y0 - pixel / 2})" for x in (0.999, 1)]
    found = labels(INPUT=make_layer(points, area_ha=[10.0, 10.0]), MAP=cover, VALUES=1)
    assert found == pytest.approx([3.7, 9])


def test_classes_may_be_a_list(units, image):
    assert labels(INPUT=units, MAP=image, CLASSES=[0, 1])[:2] == pytest.approx([25, 25])


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".csv"])
def test_typed_labels_in_the_output_file_are_kept(units, image, tmp_path, suffix):
    path = save(edited(units, obs_ha=[15.0, 3.0, np.nan]), tmp_path / f"typed{suffix}")
    parameters = {"MAP": image, "CLASSES": "1", "OUTPUT": path}
    refused("holds labels in 'obs_ha'", "labelfrommap", INPUT=units, **parameters)
    assert float(columns(path)["obs_ha"][1]) == 3
    carried = edited(units, obs_ha=[np.nan, 3.0, np.nan])
    assert run("labelfrommap", INPUT=carried, KEEP_LABELS=True, **parameters)["LABELLED"] == 2


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_its_own_output_is_replaced_with_a_warning(units, image, tmp_path, suffix):
    parameters, log = {"INPUT": units, "MAP": image, "OUTPUT": tmp_path / f"own{suffix}"}, Log()
    run("labelfrommap", CLASSES="1", **parameters)
    assert labels(CLASSES="0", log=log, **parameters)[:2] == pytest.approx([10, 25])
    assert "held other labels" in log
