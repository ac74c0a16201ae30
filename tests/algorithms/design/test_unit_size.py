from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis_helpers import X0, Y0, Log, box, columns, make_layer, make_raster, patches, refused, run

from areaframe.algorithms.support.maps.rasters.band import Raster
from areaframe.engine.planning.moran import Neighbours, morans_i


@pytest.fixture
def fields(tmp_path):
    return make_raster(tmp_path / "fields.tif", patches())


@pytest.mark.parametrize(("option", "neighbours"), list(enumerate(Neighbours)))
def test_morans_i_is_that_of_the_pixels_summed(fields, option, neighbours):
    table = columns(
        run("unitsize", MAP=fields, CLASSES="1", SIZES="600,150", NEIGHBOURS=option)["OUTPUT"]
    )
    assert table["size_m"].tolist() == [150, 600]
    for row, side in enumerate((5, 20)):
        cells = (patches() == 1).reshape(300 // side, side, -1, side).sum(axis=(1, 3))
        expected = morans_i(cells, np.ones(cells.shape), neighbours)
        assert table["moran_i"][row] == pytest.approx(expected.value, abs=1e-9)
        assert table["z_score"][row] == pytest.approx(expected.z_score, abs=1e-9)
        assert table["pop_psus"][row] == cells.size


@pytest.mark.parametrize(
    "where",
    [
        {},
        {"transform": (10, 0.002, 0, 70, 0, -0.01), "crs": "EPSG:4326"},
    ],
)
def test_cells_are_those_of_buildframe(tmp_path, monkeypatch, where):
    monkeypatch.setattr("areaframe.engine.frame.several_grids.BLOCK_PIXELS", 70)
    inputs = {"MAP": make_raster(tmp_path / "m.tif", patches(), nodata=2, **where), "CLASSES": "1"}
    if not where:
        inputs["BOUNDARY"] = make_layer([box(100, 230, 5000, 8000), box(5000, 3000, 11000, 7000)])
    sizes = (3300, 5000) if where else (500, 730)
    table = columns(
        run("unitsize", SIZES=",".join(map(str, sizes)), STRATIFIER_CLASSES="0", **inputs)["OUTPUT"]
    )
    for row, size in enumerate(sizes):
        frame = columns(run("buildframe", PSU_SIZE=size, **inputs)["OUTPUT"])
        assert table["pop_psus"][row] == len(frame["map_ha"])
        expected = np.corrcoef(frame["map_ha"], frame["area_ha"] - frame["map_ha"])[0, 1]
        assert table["corr"][row] == pytest.approx(expected, abs=1e-4 if where else 1e-9)
        assert table["unit_cost"][row] == pytest.approx(
            2960 + 7.4 * frame["area_ha"].mean(), rel=1e-4
        )


def test_the_raster_is_read_once(fields, monkeypatch):
    read, pixels = Raster.read, []

    def counted(self, window):
        pixels.append(window.width * window.height)
        return read(self, window)

    monkeypatch.setattr(Raster, "read", counted)
    run("unitsize", MAP=fields, CLASSES="1", SIZES="130,500,770,1000")
    assert sum(pixels) == patches().size


def test_the_papers_rule_where_a_size_passes(tmp_path):
    values = np.random.default_rng(0).random((300, 400)) < np.linspace(0.45, 0.55, 400)
    noisy = make_raster(tmp_path / "noise.tif", values.astype(np.uint8))
    result = run("unitsize", MAP=noisy, CLASSES="1", SIZES="60,120,600,1500")
    table = columns(result["OUTPUT"])
    assert (table["moran_i"] < 0.1).tolist() == [True, True, False, False]
    assert result["BEST_SIZE"] == result["RULE_SIZE"] == 120
    assert table["best"].tolist() == [0, 1, 0, 0]


def test_cost_decides_where_no_size_passes(fields, tmp_path):
    log = Log()
    inputs = {"MAP": fields, "CLASSES": "1", "SIZES": "150,300,600"}
    result = run("unitsize", log, REPORT=tmp_path / "r.html", KM2_COST=0, **inputs)
    assert (result["RULE_SIZE"], result["BEST_SIZE"]) == (None, 600)
    assert "No size has a Moran's I below 0.1" in log
    assert "Use cells of 600 m" in Path(result["REPORT"]).read_text(encoding="utf-8")
    assert run("unitsize", PSU_COST=0, **inputs)["BEST_SIZE"] == 150


def test_a_stratifier_on_another_grid_or_crs(fields, tmp_path):
    old = np.pad(np.where(patches(1) == 1, 1, patches()), 10, mode="edge").astype(np.uint8)
    same = make_raster(tmp_path / "same.tif", old[10:-10, 10:-10])
    finer = make_raster(
        tmp_path / "finer.tif", old.repeat(2, 0).repeat(3, 1), (X0 - 300, 10, 0, Y0 + 300, 0, -15)
    )
    warped = str(tmp_path / "warped.tif")
    gdal.Warp(warped, finer, dstSRS="EPSG:4326", dstNodata=255)
    tables = [
        columns(
            run("unitsize", MAP=fields, CLASSES="1", SIZES="500,1000", STRATIFIER=path)["OUTPUT"]
        )
        for path in (same, finer, warped)
    ]
    assert tables[1]["corr"] == pytest.approx(tables[0]["corr"], abs=1e-9)
    assert tables[2]["corr"] == pytest.approx(tables[0]["corr"], abs=3e-3)
    assert (tables[0]["n_psus"] < tables[0]["n_simple"] / 2).all()


def test_a_polygon_map_and_a_size_too_large_for_an_index(tmp_path):
    log = Log()
    result = run(
        "unitsize",
        log,
        POLYGONS=make_layer([box(0, 0, 1000, 2000)]),
        BOUNDARY=make_layer([box(0, 0, 2000, 2000)]),
        SIZES="500,4000",
        REPORT=tmp_path / "r.html",
    )
    # Of 24 pairs, 20 are alike and 4 unlike.
    assert columns(result["OUTPUT"])["moran_i"] == pytest.approx([16 / 24, np.nan], nan_ok=True)
    assert "undefined at 4000 m" in log


def test_refusals(fields, tmp_path):
    inputs = {"MAP": fields, "CLASSES": "1"}
    refused("metres", "unitsize", SIZES="0.5,1", **inputs)
    refused("numbers with commas", "unitsize", SIZES="500 m", **inputs)
    refused("not -500", "unitsize", SIZES="-500", **inputs)
    refused("no class 9", "unitsize", MAP=fields, CLASSES="9")
    refused("no class 9", "unitsize", STRATIFIER_CLASSES="9", **inputs)
    refused("cannot cost nothing", "unitsize", PSU_COST=0, KM2_COST=0, **inputs)
    half = make_raster(tmp_path / "half.tif", patches()[:150])
    refused("no data for 50.0%", "unitsize", STRATIFIER=half, **inputs)
    far = make_raster(tmp_path / "far.tif", patches(), (X0 + 1e5, 30, 0, Y0, 0, -30))
    refused("does not overlap", "unitsize", STRATIFIER=far, **inputs)


@pytest.mark.parametrize("algorithm", ["unitsize", "samplesize"])
def test_ground_beyond_the_map_is_reported(fields, algorithm):
    log = Log()
    run(algorithm, log, MAP=fields, CLASSES="1", BOUNDARY=make_layer([box(0, 0, 24000, 9000)]))
    assert "of the boundary (50.0%)" in log


def test_a_polygon_stratifier_gives_what_its_raster_gives(fields, tmp_path):
    land = np.zeros((300, 400), np.uint8)
    land[:200, 250:], land[100:150, 30:90] = 1, 1
    shapes = [box(7500, 0, 12000, 6000), box(900, 3000, 2700, 4500), box(0, 0, 900, 900)]
    inputs = {"MAP": fields, "CLASSES": "1", "SIZES": "500,1000"}
    by_raster = run("unitsize", STRATIFIER=make_raster(tmp_path / "land.tif", land), **inputs)
    by_polygons = run(
        "unitsize",
        STRATIFIER_POLYGONS=make_layer(shapes, use=["arable", "arable", "town"]),
        STRATIFIER_FIELD="use",
        STRATIFIER_CLASSES="arable",
        REPORT=tmp_path / "sizes.html",
        **inputs,
    )
    for name in ("corr", "slope", "n_psus"):
        assert columns(by_polygons["OUTPUT"])[name] == pytest.approx(
            columns(by_raster["OUTPUT"])[name]
        )
    page = (tmp_path / "sizes.html").read_text(encoding="utf-8")
    assert "The z-score of Moran" in page
    assert "The crop against the stratifier" in page
