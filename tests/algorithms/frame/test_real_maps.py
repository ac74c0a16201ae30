import json
import shutil
import subprocess
import zipfile

import numpy as np
import pytest
from osgeo import gdal
from plugin_zip import plugin_zip
from qgis_helpers import columns, geodesic_ha, run
from shared_data import data, rows


def counted(raster, inside_only=False):
    return sum(
        float(row["ha"])
        for row in rows(data("bahia-soy/pixel_counts.csv"))
        if (row["raster"], row["class"]) == (raster, "1")
        and not (inside_only and row["unit"].startswith("("))
    )


def survey(old, new, classes, **parameters):
    plan = run(
        "plansurvey",
        MAP=old,
        CLASSES=classes,
        PSU_SIZE=5000,
        SSU_SIZE=500,
        SSUS=4,
        SEED=1,
        **parameters,
    )
    labelled = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=new, CLASSES=classes)["OUTPUT"]
    return plan, labelled, run("estimatearea", INPUT=labelled, FRAME=plan["OUTPUT_FRAME"])


@pytest.mark.parametrize("bounded", [False, True])
def test_bahia_from_2010_to_2020(bounded):
    boundary = data("bahia-soy/boundaries.gpkg|layername=municipalities") if bounded else None
    plan, _, result = survey(
        data("bahia-soy/soy_col8_2010.tif"),
        data("bahia-soy/soy_col8_2020.tif"),
        "1",
        BOUNDARY=boundary,
        SIZE=100,
    )
    mapped = columns(plan["OUTPUT_FRAME"])["map_ha"].sum()
    assert mapped == pytest.approx(
        counted("soy_col8_2010.tif", bounded), rel=1e-4 if bounded else 1e-9
    )
    assert result["LOWER"] < counted("soy_col8_2020.tif", bounded) < result["UPPER"]


def mercator_hectares(path, code):
    """A class's area from the ellipsoid's closed form for the zone between two parallels."""
    dataset = gdal.Open(path)
    _, width, _, top, _, height = dataset.GetGeoTransform()
    radius, eccentricity = 6378137, 0.0818191908426
    sine = np.tanh((top + height * np.arange(dataset.RasterYSize + 1)) / radius)
    zone = sine / (1 - (eccentricity * sine) ** 2) + np.arctanh(eccentricity * sine) / eccentricity
    pixel_m2 = -np.diff(zone) * radius * width * (1 - eccentricity**2) / 2
    return (dataset.ReadAsArray() == code).sum(axis=1) @ pixel_m2 / 1e4


def test_web_mercator_gives_true_areas():
    texas = data("us-cdl-single-year/deaf_smith_tx_2016.tif")
    plan, labelled, result = survey(texas, texas, "24", SIZE=40)
    truth = mercator_hectares(texas, 24)
    assert columns(plan["OUTPUT_FRAME"])["map_ha"].sum() == pytest.approx(truth, rel=1e-6)
    assert result["ESTIMATE"] == pytest.approx(truth, rel=1e-4)
    assert geodesic_ha(plan["OUTPUT_FRAME"]) == pytest.approx(2500, rel=1e-3)
    assert columns(labelled)["area_ha"] == pytest.approx(geodesic_ha(labelled), rel=1e-3, abs=1e-3)


def test_the_zip_runs_bahia_through_qgis_process(tmp_path):
    old, new = data("bahia-soy/soy_col8_2010.tif"), data("bahia-soy/soy_col8_2020.tif")
    with zipfile.ZipFile(plugin_zip(tmp_path)) as archive:
        archive.extractall(tmp_path / "plugins")
    # Debian 12's wrapper passes a flag that the program rejects.
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    environment = {
        "PATH": "/usr/bin:/bin",
        "HOME": str(tmp_path),
        "QT_QPA_PLATFORM": "offscreen",
        "LANG": "C.UTF-8",
        "QGIS_PLUGINPATH": str(tmp_path / "plugins"),
    }

    def call(*words):
        done = subprocess.run(
            [program, *words], env=environment, cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def process(name, **parameters):
        words = [f"{key}={value}" for key, value in parameters.items()]
        return json.loads(call("run", f"areaframe:{name}", "--json", "--", *words))["results"]

    call("plugins", "enable", "areaframe")
    process(
        "plansurvey",
        MAP=old,
        CLASSES=1,
        SIZE=100,
        SSUS=4,
        SEED=1,
        OUTPUT="sample.gpkg",
        OUTPUT_FRAME="frame.gpkg",
        REPORT="plan.html",
    )
    process("labelfrommap", INPUT="sample.gpkg", MAP=new, CLASSES=1, OUTPUT="labelled.gpkg")
    result = process(
        "estimatearea", INPUT="labelled.gpkg", FRAME="frame.gpkg", REPORT="report.html"
    )
    assert result["ESTIMATE"] == pytest.approx(
        survey(old, new, "1", SIZE=100)[2]["ESTIMATE"], rel=1e-9
    )
    assert "<img" in (tmp_path / "report.html").read_text(encoding="utf-8")
