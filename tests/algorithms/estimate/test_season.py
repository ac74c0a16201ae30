"""This season's map: one rule on the frame and the sample, whatever the map's form."""

import shutil

import numpy as np
import pytest
from checkout import ROOT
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
    patches,
    refused,
    run,
    save,
)

SHAPE = (200, 300)
TRUTH = patches(0, SHAPE)
SITE = {"CLASSES": "1", "PSU_SIZE": 600, "SSU_SIZE": 150, "SIZE": 60, "SEED": 3}
HALVES = [box(0, 0, 9000, 2850), box(0, 2850, 9000, 6000)]


def spoiled(seed, share):
    """The truth, with some of its fields from another landscape."""
    wrong = np.random.default_rng(seed).random((SHAPE[0] // 5, SHAPE[1] // 5)) < share
    return np.where(np.kron(wrong, np.ones((5, 5))), patches(seed, SHAPE), TRUTH).astype(np.uint8)


def surveyed(folder, planning, **more):
    truth = make_raster(folder / "truth.tif", TRUTH)
    planning = make_raster(folder / "planning.tif", planning, nodata=255)
    plan = run("plansurvey", MAP=planning, **{**SITE, **more}, OUTPUT_FRAME=folder / "frame.gpkg")
    sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=truth, CLASSES="1")["OUTPUT"]
    return {"INPUT": sample, "FRAME": plan["OUTPUT_FRAME"]}, truth


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("season")


@pytest.fixture(scope="module")
def survey(processing, folder):
    return surveyed(folder, spoiled(1, 0.8))[0]


@pytest.fixture(scope="module")
def good(folder):
    return make_raster(folder / "good.tif", spoiled(2, 0.08))


def figures(algorithm="estimatearea", log=None, **parameters):
    result = run(algorithm, log, **parameters)
    return np.array([result["ESTIMATE"], result["SE"]])


def hectares(pixels):
    return 0.09 * np.count_nonzero(pixels)


def test_a_good_map_cuts_the_error_in_every_algorithm(survey, good, tmp_path):
    without, helped = figures(**survey), figures(**survey, SEASON_MAP=good)
    assert helped[1] < 0.55 * without[1]
    assert abs(helped[0] - hectares(TRUTH == 1)) < 2.5 * helped[1]
    halves = make_layer(HALVES)
    for algorithm, more in (
        ("estimatearea", {}),
        ("estimatesurvey", {"COUNTIES": halves}),
        ("estimatebyunit", {"UNITS": halves}),
    ):
        log, report = Log(), tmp_path / f"{algorithm}.html"
        found = figures(algorithm, log, **survey, **more, SEASON_MAP=good, REPORT=report)
        assert found[0] == pytest.approx(helped[0], rel=0.01 if "UNITS" in more else 1e-9)
        assert found[1] < 0.6 * without[1]
        assert "repeats the labels" not in log
        assert f"{1 - helped[1] / without[1]:.1%}" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize("stages", [{}, {"SSUS": 0}, {"ALL_SSUS": True}])
def test_the_truth_as_the_map_gives_the_truth_despite_nodata(processing, tmp_path, stages):
    planning = spoiled(1, 0.8)
    planning[33:127, 212:258] = planning[::17, 100:] = 255
    survey, truth = surveyed(tmp_path, planning, **stages)
    crop, log = (TRUTH == 1) & (planning != 255), Log()
    found = run("estimatesurvey", log, **survey, SEASON_MAP=truth, COUNTIES=make_layer(HALVES))
    assert found["ESTIMATE"] == pytest.approx(hectares(crop), rel=1e-6)
    halves = [hectares(crop[:95]), hectares(crop[95:])]
    assert columns(found["OUTPUT_COUNTIES"])["estimate"] == pytest.approx(halves, rel=1e-4)
    assert "repeats the labels" in log

    (tmp_path / "planning.tif").unlink()
    value, error = figures(log=log, **survey, SEASON_MAP=truth)
    assert abs(value - hectares(crop)) < 2.5 * error
    assert ("is not at hand" in log) == ("SSUS" not in stages)


def test_any_crs_grid_and_legend(survey, good, folder, tmp_path):
    recoded = make_raster(tmp_path / "codes.tif", spoiled(2, 0.08) * 10 + 5)
    warped = str(tmp_path / "degrees.tif")
    gdal.Warp(warped, recoded, dstSRS="EPSG:4326", width=1500, height=1000, dstNodata=0)
    expected = figures(**survey, SEASON_MAP=good)
    assert figures(**survey, SEASON_MAP=recoded, SEASON_CROPS="Rye=15") == pytest.approx(expected)
    found = figures(**survey, SEASON_MAP=warped, SEASON_CROPS="15")
    assert found == pytest.approx(expected, abs=0.2 * expected[1])
    cover = make_raster(tmp_path / "cover.tif", (spoiled(2, 0.08) == 1) * np.float32(62.5))
    assert figures(**survey, SEASON_MAP=cover) == pytest.approx(expected)


def test_a_polygon_map_equals_its_raster(survey, good):
    fields = spoiled(2, 0.08)[::5, ::5]
    row, column = np.nonzero(fields)
    shapes = [box(150 * x, 150 * y, 150 * x + 150, 150 * y + 150) for x, y in zip(column, row)]
    codes = fields[row, column]
    layer = make_layer(shapes, id=np.arange(len(row)), code=codes, twin=codes)
    only = edited(layer, codes == 1, code=None, twin=None, id=None, name=["rye"] * len(row))
    expected, log = figures(**survey, SEASON_MAP=good), Log()
    assert figures(log=log, **survey, SEASON_MAP=only) == pytest.approx(expected, rel=1e-6)
    assert "Every polygon" in log
    assert figures(**survey, SEASON_MAP=only, SEASON_CROPS="Rye") == pytest.approx(expected)
    refused("code, twin could each hold", "estimatearea", **survey, SEASON_MAP=layer)
    assert figures(**survey, SEASON_MAP=layer, SEASON_FIELD="code")[1] < 1.2 * expected[1]
    refused("No field", "estimatearea", **survey, SEASON_MAP=only, SEASON_CROPS="oats")


def test_ground_under_cloud_stays_in_the_estimate(survey, tmp_path):
    pixels, log = spoiled(2, 0.08), Log()
    pixels[:130, 150:] = 255
    cloudy = make_raster(tmp_path / "cloudy.tif", pixels, nodata=255)
    value, error = figures(log=log, **survey, SEASON_MAP=cloudy)
    assert "no data for 32.5% of the frame" in log
    assert abs(value - hectares(TRUTH == 1)) < 2.5 * error < 2.5 * figures(**survey)[1]

    quarters = make_layer([box(x, y, x + 4500, y + 3000) for x in (0, 4500) for y in (0, 3000)])
    helped, without = (
        columns(run("estimatesurvey", **survey, COUNTIES=quarters, **more)["OUTPUT_COUNTIES"])["se"]
        for more in ({"SEASON_MAP": cloudy}, {})
    )
    assert helped[2] == pytest.approx(without[2], rel=0.1)
    assert (helped[:2] < 0.85 * without[:2]).all()


def test_a_sample_saved_as_a_table_is_placed_by_its_frame(survey, good, tmp_path):
    table = {**survey, "INPUT": save(survey["INPUT"], tmp_path / "sample.csv")}
    assert figures(**table, SEASON_MAP=good) == pytest.approx(figures(**survey, SEASON_MAP=good))


@pytest.mark.parametrize("suffix", ["gpkg", "csv"])
def test_a_sample_of_the_first_format(county, tmp_path, suffix):
    stored = shutil.copytree(ROOT / "tests" / "formats" / "1", tmp_path / "stored")
    given = {"INPUT": stored / f"sample.{suffix}", "FRAME": stored / "frame.gpkg"}
    whole = run("labelfrommap", INPUT=given["FRAME"], MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
    found = run("estimatesurvey", **given, SEASON_MAP=county["TRUTH"], SEASON_CROPS="1")
    assert abs(found["ESTIMATE"] - columns(whole)["obs_ha"].sum()) < 3 * found["SE"]
    assert found["SE"] < 0.5 * run("estimatesurvey", **given)["SE"]


def test_maps_that_cannot_serve(survey, good, tmp_path):
    far = make_raster(tmp_path / "far.tif", TRUTH, (X0 + 1e5, 30, 0, Y0, 0, -30))
    refused("does not overlap any data of 'far'", "estimatesurvey", **survey, SEASON_MAP=far)
    apart = make_layer([box(1e5, 0, 2e5, 1e5)], name=["rye"])
    refused("none of the crops inside the frame", "estimatesurvey", **survey, SEASON_MAP=apart)
    point = make_layer([f"POINT({X0} {Y0})"], code=[1])
    refused("neither a raster nor polygons", "estimatesurvey", **survey, SEASON_MAP=point)
    given = {**survey, "SEASON_MAP": good}
    refused("has no class 7.*found are: 0, 1, 2", "estimatesurvey", **given, SEASON_CROPS="7")
    refused("named twice", "estimatesurvey", **given, SEASON_CROPS="Rye=1; rye=2")
    refused("not name one of the crops", "estimatesurvey", **given, SEASON_CROPS="Rye=1; Oats=2")
    refused("uses no map", "estimatearea", **given, ESTIMATOR=1)
    refused("Give the frame", "estimatearea", INPUT=survey["INPUT"], SEASON_MAP=good)
    halves = make_layer(HALVES)
    refused("gross area is all ground", "estimatebyunit", **given, UNITS=halves, GROSS=1)


def test_a_map_of_the_sample_alone_is_refused(survey):
    sown = edited(survey["INPUT"], columns(survey["INPUT"])["obs_ha"] > 1)
    sown = make_layer([feature.geometry() for feature in sown.getFeatures()], kind="MultiPolygon")
    refused("merely repeats the labels", "estimatesurvey", **survey, SEASON_MAP=sown)
