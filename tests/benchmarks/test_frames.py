"""Frame building and labelling beside their peers, which must give the same answers."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import synthetic_maps
from checkout import ROOT
from osgeo import gdal, ogr
from qgis_helpers import run
from shared_data import data

from areaframe.algorithms.support.maps.geometry import from_wkb

TILED = ["TILED=YES", "COMPRESS=DEFLATE"]


def timed(job, repeats, **parameters):
    command = [
        sys.executable,
        Path(__file__).with_name("frame_jobs.py"),
        job,
        str(repeats),
        json.dumps(parameters),
    ]
    done = subprocess.run(
        command,
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join([str(ROOT / "scripts"), str(ROOT / "tests")]),
        },
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def scaled(result, times):
    """What a job would give on that many times its input, if it is linear."""
    return {**result, **{key: times * result[key] for key in ("seconds", "processor", "answer")}}


def show(title, ours, peer_title, peer, tolerance=1e-6, factor=1):
    assert ours["answer"] == pytest.approx(factor * peer["answer"], rel=tolerance)
    ratio = ours["seconds"] / peer["seconds"]
    words = f"{ratio:.2f} times as long as" if ratio > 0.5 else f"{1 / ratio:.1f} times faster than"
    print(
        f"\n{title}: {ours['seconds']:.2f} s, {ours['peak_mb']:.0f} MB; {words} {peer_title} "
        f"({peer['seconds']:.2f} s, {peer['peak_mb']:.0f} MB). Processor time: "
        f"{ours['processor']:.2f} s, {ours['processor'] / peer['processor']:.2f} times the peer's",
        end="",
    )


@pytest.fixture(scope="module")
def bahia():
    return {"MAP": data("bahia-soy/soy_col8_2010.tif"), "PSU_SIZE": 5000, "SSU_SIZE": 500}


@pytest.fixture(scope="module")
def ours(bahia):
    return timed("buildframe", 5, **bahia)


def test_beside_a_plain_read(bahia, ours, tmp_path):
    read = timed("plain_read", 5, **bahia)
    show("Frame", ours, "a plain read", read)
    show("One thread", timed("buildframe", 5, THREADS=1, **bahia), "a plain read", read)
    show(
        "To a GeoPackage",
        timed("buildframe", 5, OUTPUT=str(tmp_path / "frame.gpkg"), **bahia),
        "a plain read",
        read,
    )


def test_beside_exactextract(bahia, ours, tmp_path):
    pytest.importorskip("exactextract")
    cells = timed("grid", 1, MAP=bahia["MAP"], size=5000, output=str(tmp_path / "grid.gpkg"))[
        "answer"
    ]
    show(
        "Frame",
        ours,
        "exactextract on the 5 km cells",
        timed("exactextract", 2, MAP=bahia["MAP"], INPUT=cells),
    )


def test_beside_qgis(bahia, ours):
    show(
        "Frame", ours, "QGIS on the 5 km cells", timed("qgis", 1, MAP=bahia["MAP"], size=5000), 1e-3
    )
    with_ssus = timed("buildframe", 2, OUTPUT_SSU="memory:", **bahia)
    show(
        "With the SSU layer",
        with_ssus,
        "QGIS on the 500 m cells",
        timed("qgis", 1, MAP=bahia["MAP"], size=500),
        1e-3,
    )


def test_degrees(bahia, ours, tmp_path):
    path = str(tmp_path / "degrees.tif")
    gdal.Warp(path, bahia["MAP"], dstSRS="EPSG:4326", creationOptions=TILED)
    show("In degrees", timed("buildframe", 5, **{**bahia, "MAP": path}), "projected", ours, 1e-3)


@pytest.fixture(scope="module")
def mosaic(bahia, tmp_path_factory):
    """Ten copies of Bahia's map, five across, and of its municipalities."""
    folder, tiles = tmp_path_factory.mktemp("mosaic"), []
    source = ogr.Open(data("bahia-soy/boundaries.gpkg"))
    counties, crs = source.GetLayer("municipalities"), gdal.Open(bahia["MAP"]).GetSpatialRef()
    store = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "boundary.gpkg"))
    boundary = store.CreateLayer("boundary", crs, ogr.wkbMultiPolygon)
    for number in range(10):
        tiles.append(str(folder / f"{number}.tif"))
        Path(tiles[-1]).write_bytes(Path(bahia["MAP"]).read_bytes())
        copy = gdal.Open(tiles[-1], gdal.GA_Update)
        x, _, _, y, _, _ = copy.GetGeoTransform()
        east, north = -30 * copy.RasterXSize * (number % 5), -30 * copy.RasterYSize * (number // 5)
        copy.SetGeoTransform((x + east, 30, 0, y + north, 0, -30))
        del copy
        for county in counties:
            shape = county.GetGeometryRef()
            shape.TransformTo(crs)
            moved = from_wkb(bytes(shape.ExportToWkb()))
            moved.translate(east, north)
            feature = ogr.Feature(boundary.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkb(moved.asWkb().data()))
            boundary.CreateFeature(feature)
    store.FlushCache()
    gdal.BuildVRT(str(folder / "mosaic.vrt"), tiles)
    return {**bahia, "MAP": str(folder / "mosaic.vrt")}, str(folder / "boundary.gpkg")


@pytest.mark.parametrize("times", [1, 10])
def test_a_boundary(bahia, times, request):
    site, boundary = bahia, data("bahia-soy/boundaries.gpkg|layername=municipalities")
    if times > 1:
        site, boundary = request.getfixturevalue("mosaic")
    repeats = 5 if times == 1 else 1
    ours = timed("buildframe", repeats, BOUNDARY=boundary, **site)
    # The municipalities leave out 1% of the map. The mosaic is read one tile at a time.
    read = scaled(timed("plain_read", 5, **bahia), times)
    show(f"With a boundary, x{times}", ours, "a plain read", read, 0.02)


def test_a_mosaic_ten_times_the_size(mosaic, ours):
    mosaic, _ = mosaic
    show("Ten times the map", timed("buildframe", 3, **mosaic), "the map once", ours, factor=10)
    print(f"\nCancel takes effect after {timed('cancel', 2, **mosaic)['answer']:.2f} s", end="")


@pytest.mark.parametrize("times", [1, 10])
def test_labelling(bahia, tmp_path, times):
    pytest.importorskip("exactextract")
    sample = run(
        "plansurvey",
        CLASSES="1",
        SEED=1,
        SIZE=100 * times,
        OUTPUT=tmp_path / "sample.gpkg",
        **bahia,
    )["OUTPUT"]
    inputs = {"MAP": bahia["MAP"], "INPUT": sample}
    ours, peer = (timed(job, 5, **inputs) for job in ("label", "exactextract"))
    show(f"Labelling {400 * times} SSUs", ours, "exactextract", peer)


def test_a_county_overlay(bahia, tmp_path):
    pytest.importorskip("exactextract")
    inputs = {"MAP": bahia["MAP"], "INPUT": str(tmp_path / "counties.gpkg")}
    gdal.VectorTranslate(
        inputs["INPUT"], data("bahia-soy/boundaries.gpkg"), layers=["municipalities"]
    )
    # A county's label stands for its ground beyond the map too, which the peer leaves out.
    ours, peer = timed("label", 3, MAX_GAP=100, **inputs), timed("exactextract", 2, **inputs)
    show("County overlay", ours, "exactextract", peer, 0.05)


def show_silences(ours):
    print(
        f"\n  Cancel waits at most {ours['deaf']:.2f} s ({ours['where']}), and the progress bar "
        f"{ours['still']:.2f} s",
        end="",
    )


@pytest.mark.parametrize("times", [1, 10])
def test_a_dense_map(tmp_path, times):
    path, repeats = synthetic_maps.dense(tmp_path / "dense.tif", 2e8), 3
    read = scaled(timed("plain_read", repeats, MAP=path), times)
    if times > 1:
        path, repeats = synthetic_maps.dense(tmp_path / "large.tif", 2e8 * times), 1
    ours = timed("buildframe", repeats, MAP=path, PSU_SIZE=5000, SSU_SIZE=500)
    # The large map is not read whole, which would take 4 GB. It has a 36th of each class too.
    show(f"A dense map, x{times}", ours, "a plain read", read, 1e-6 if times == 1 else 0.03)


@pytest.fixture(scope="module")
def parcels(tmp_path_factory):
    path = synthetic_maps.parcels(tmp_path_factory.mktemp("parcels") / "parcels.gpkg", 100_000)
    return path, timed("intersection", 1, POLYGONS=path, size=1000)


@pytest.mark.parametrize("times", [1, 10])
def test_parcels(parcels, tmp_path, times):
    path, peer = parcels[0], scaled(parcels[1], times)
    if times > 1:
        path = synthetic_maps.parcels(tmp_path / "large.gpkg", 100_000 * times)
    frame = {"POLYGONS": path, "CLASS_FIELD": "cls", "PSU_SIZE": 1000, "SSU_SIZE": 100}
    ours = timed("buildframe", 2 if times == 1 else 1, CLASSES="1-4", **frame)
    # The peer overlays only the smaller map, of which a third is the crop too.
    show(f"Parcels, x{times}", ours, "QGIS's intersection", peer, 1e-9 if times == 1 else 0.02)
    show_silences(ours)
    if times == 1:
        crops = "; ".join(["First=1-4", *(f"Crop {code}={code}" for code in range(4, 13))])
        show("Ten crops", timed("buildframe", 2, CROPS=crops, **frame), "one", ours)


def test_a_vectorised_raster(tmp_path):
    frame, before = {"CLASS_FIELD": "cls", "PSU_SIZE": 5000, "SSU_SIZE": 500}, None
    for tiles in (3, 10, 32):
        path = synthetic_maps.vectorised(tmp_path / f"{tiles}.gpkg", 20_000 * tiles**2)
        ours = timed("buildframe", 2 if tiles < 32 else 1, POLYGONS=path, **frame)
        before = before or scaled(ours, 1 / tiles**2)
        title = f"{0.02 * tiles**2:.1f} million vertices"
        show(title, ours, "the smallest, scaled", scaled(before, tiles**2), 1e-9)
        show_silences(ours)
