import numpy as np
import pytest
from qgis_helpers import (
    X0,
    Y0,
    Log,
    columns,
    edited,
    geometries,
    make_raster,
    patches,
    refused,
    run,
    save,
)
from shared_data import data, rows

from areaframe.algorithms.support.maps.rasters import classes as classraster
from areaframe.algorithms.support.maps.rasters.band import Raster

MAP = patches()
MAP[:20] = 255


@pytest.fixture
def image(tmp_path):
    return make_raster(tmp_path / "map.tif", MAP, nodata=255)


@pytest.fixture
def points(image):
    drawn = run("drawpoints", MAP=image, SIZE=200, SEED=1)["OUTPUT"]
    mapped = columns(drawn)["map_class"]
    return edited(drawn, ref_class=np.where(np.arange(200) % 7, mapped, (mapped + 1) % 3))


def test_points_have_exact_counts_and_are_drawn_window_by_window(image, monkeypatch):
    sides, read = [], Raster.read
    monkeypatch.setattr(classraster, "WINDOW_SIDE", 64)
    monkeypatch.setattr(Raster, "read", lambda self, w: sides.append(w.width) or read(self, w))
    every = np.count_nonzero(MAP == 2)
    drawn = run("drawpoints", MAP=image, STRATUM_SIZES=f"70,2,{every}", SEED=1)["OUTPUT"]
    found = columns(drawn)
    places = [
        (int((Y0 - p.y()) // 30), int((p.x() - X0) // 30))
        for p in (g.asPoint() for g in geometries(drawn))
    ]
    assert np.bincount(found["stratum"]).tolist() == [70, 2, every]
    assert [MAP[place] for place in places] == found["map_class"].tolist()
    assert len(set(places)) == len(places)
    assert found["weight"].sum() == pytest.approx(280 * 400)
    assert max(sides) == 64


def test_draws_that_do_not_fit_are_refused(image, points, tmp_path):
    refused("has 2 numbers, but the map has 3", "drawpoints", MAP=image, STRATUM_SIZES="5,5")
    refused("Class 1 can take from 2", "drawpoints", MAP=image, STRATUM_SIZES="5,1,5")
    refused("continuous", "drawpoints", MAP=make_raster(tmp_path / "f.tif", MAP / 7))
    refused("holds labels", "drawpoints", MAP=image, OUTPUT=save(points, tmp_path / "p.gpkg"))


def test_own_columns_the_map_and_files_agree(image, points, tmp_path):
    expected = columns(run("assessaccuracy", INPUT=points, REPORT=tmp_path / "r.html")["OUTPUT"])
    assert expected["map_ha"] == pytest.approx(0.09 * np.bincount(MAP.ravel())[:3])
    bare = edited(points, **{name: None for name in columns(points) if name != "ref_class"})
    for parameters in (
        {"INPUT": bare, "MAP": image},
        {"INPUT": save(points, tmp_path / "p.csv")},
        {"INPUT": save(points, tmp_path / "p.shp")},
    ):
        found = columns(run("assessaccuracy", **parameters)["OUTPUT"])
        for name in ("estimate", "se", "producers"):
            assert found[name] == pytest.approx(expected[name])


def test_another_map_is_assessed_with_the_strata_of_the_first(points, tmp_path):
    other = make_raster(tmp_path / "other.tif", patches(5))
    first, second = (
        columns(run("assessaccuracy", INPUT=points, MAP=path, CORRECTION=2)["OUTPUT"])
        for path in (None, other)
    )
    assert (first["method"][0], second["method"][0]) == ("olofsson", "stehman")
    assert second["estimate"] == pytest.approx(first["estimate"])
    assert (second["users"] < first["users"]).all()
    refused("drawn on another map", "assessaccuracy", INPUT=edited(points, stratum=None), MAP=other)


def test_points_also_serve_estimatearea(points):
    found = columns(points)
    total = run("estimatearea", INPUT=edited(points, obs_ha=0.09 * (found["ref_class"] == 1)))
    classes = columns(run("assessaccuracy", INPUT=points, CORRECTION=1)["OUTPUT"])
    assert (total["ESTIMATE"], total["SE"]) == pytest.approx(
        (classes["estimate"][1], classes["se"][1])
    )


def test_gaps_are_refused_or_stated(points):
    found, log = columns(points), Log()
    gappy = edited(points, ref_class=np.where(found["unit_id"] < 4, np.nan, found["ref_class"]))
    refused("3 of 200 units have no label", "assessaccuracy", INPUT=gappy)
    assert (
        columns(run("assessaccuracy", log, INPUT=gappy, REWEIGHT=True)["OUTPUT"])["n"].sum() == 197
    )
    assert "stands in" in log
    refused("do not add up", "assessaccuracy", INPUT=edited(points, found["stratum"] > 0))
    refused("lacks 1 drawn", "assessaccuracy", INPUT=edited(points, slice(1, None)))
    refused("nothing in common", "assessaccuracy", INPUT=edited(points, ref_class=["x"] * 200))
    bare = edited(points, strat_ha=None, pop_psus=None, weight=None)
    refused("sizes are unknown", "assessaccuracy", INPUT=bare)
    blank = edited(points, ref_class=np.where(found["stratum"] == 2, np.nan, found["ref_class"]))
    refused("Stratum 2 has fewer than two", "assessaccuracy", INPUT=blank, REWEIGHT=True)


@pytest.mark.parametrize(
    ("name", "pixel"), [("olofsson2013", None), ("olofsson2014", 0.09), ("stehman2014", None)]
)
def test_published_examples(name, pixel, tmp_path):
    sample, strata = (data(f"accuracy-examples/{name}_{part}.csv") for part in ("sample", "strata"))
    result = run(
        "assessaccuracy",
        INPUT=sample,
        STRATA_TABLE=strata,
        FIELD="reference",
        MAP_FIELD="map",
        PIXEL_AREA=pixel,
        REPORT=tmp_path / "r.html",
    )
    found = columns(result["OUTPUT"])
    listed = [
        row
        for row in rows(data("accuracy-examples/mapaccuracy_results.csv"))
        if name in row["example"]
    ]
    assert found["class"].tolist() == [row["class"] for row in listed]
    pairs = {
        "estimate": "area",
        "se": "se_area",
        "users": "ua",
        "users_se": "se_ua",
        "producers": "pa",
        "prod_se": "se_pa",
    }
    for ours, theirs in pairs.items():
        assert found[ours] == pytest.approx([float(row[theirs]) for row in listed], rel=1e-9)
    assert [result["OVERALL"], result["OVERALL_SE"]] == pytest.approx(
        [float(listed[0][key]) for key in ("oa", "se_oa")], rel=1e-9
    )


def test_tinigua():
    points = data("tinigua-reference/samples.gpkg|layername=stratified")
    listed = rows(data("tinigua-reference/acatama_results.csv"))[:3]
    for sizes, tolerance in (
        ({"STRATA_TABLE": data("tinigua-reference/strata.csv"), "PIXEL_AREA": 0.09}, 1e-8),
        # AcATaMa takes a UTM pixel as 0.09 ha. Its ground area there is 0.06% more.
        ({"MAP": data("tinigua-reference/change_2019_2020.tif")}, 1e-3),
    ):
        found = columns(run("assessaccuracy", INPUT=points, **sizes)["OUTPUT"])
        for ours, theirs in (("estimate", "area_ha"), ("se", "se_ha")):
            assert found[ours] == pytest.approx(
                [float(row[theirs]) for row in listed], rel=tolerance
            )
