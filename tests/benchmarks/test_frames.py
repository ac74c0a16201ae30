"""Frame building and labelling beside their peers, which must give the same answers."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from checkout import ROOT
from osgeo import gdal
from qgis_helpers import run
from shared_data import data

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
        env={**os.environ, "PYTHONPATH": str(ROOT / "scripts")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def show(title, ours, peer_title, peer, tolerance=1e-6, factor=1):
    assert ours["answer"] == pytest.approx(factor * peer["answer"], rel=tolerance)
    ratio = ours["seconds"] / peer["seconds"]
    words = f"{ratio:.2f} times as long as" if ratio > 0.5 else f"{1 / ratio:.1f} times faster than"
    print(
        f"\n{title}: {ours['seconds']:.2f} s, {ours['peak_mb']:.0f} MB; {words} {peer_title} "
        f"({peer['seconds']:.2f} s, {peer['peak_mb']:.0f} MB)",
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
    boundary = data("bahia-soy/boundaries.gpkg|layername=municipalities")
    # The municipalities leave out 1% of the map.
    show(
        "With a boundary",
        timed("buildframe", 5, BOUNDARY=boundary, **bahia),
        "a plain read",
        read,
        0.02,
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


def test_a_mosaic_ten_times_the_size(bahia, ours, tmp_path):
    tiles = []
    for number in range(10):
        tiles.append(str(tmp_path / f"{number}.tif"))
        Path(tiles[-1]).write_bytes(Path(bahia["MAP"]).read_bytes())
        copy = gdal.Open(tiles[-1], gdal.GA_Update)
        x, _, _, y, _, _ = copy.GetGeoTransform()
        copy.SetGeoTransform(
            (
                x - 30 * copy.RasterXSize * (number % 5),
                30,
                0,
                y - 30 * copy.RasterYSize * (number // 5),
                0,
                -30,
            )
        )
        del copy
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), tiles)
    mosaic = {**bahia, "MAP": str(tmp_path / "mosaic.vrt")}
    show("Ten times the map", timed("buildframe", 3, **mosaic), "the map once", ours, factor=10)
    print(f"\nCancel takes effect after {timed('cancel', 2, **mosaic)['answer']:.2f} s", end="")


def test_labelling(bahia, tmp_path):
    pytest.importorskip("exactextract")
    sample = run("plansurvey", CLASSES="1", SEED=1, OUTPUT=tmp_path / "sample.gpkg", **bahia)[
        "OUTPUT"
    ]
    counties = data("bahia-soy/boundaries.gpkg|layername=municipalities")
    copy = gdal.VectorTranslate(
        str(tmp_path / "counties.gpkg"), counties.split("|")[0], layers=["municipalities"]
    )
    del copy
    for title, layer, more in (
        ("Labelling 400 SSUs", sample, {}),
        ("County overlay", str(tmp_path / "counties.gpkg"), {"MAX_GAP": 100}),
    ):
        inputs = {"MAP": bahia["MAP"], "INPUT": layer}
        # A county's label stands for its ground beyond the map too, which the peer leaves out.
        show(
            title,
            timed("label", 3, **inputs, **more),
            "exactextract",
            timed("exactextract", 2, **inputs),
            0.05 if more else 1e-6,
        )
