"""Samples from every released layer format keep their estimates, in every kind of file."""

import json
import re
import shutil

import numpy as np
import pytest
from checkout import ROOT
from qgis_helpers import columns, edited, run
from shared_data import rows

FORMATS = sorted(path for path in (ROOT / "tests" / "formats").iterdir() if path.is_dir())


@pytest.fixture(scope="module", params=FORMATS, ids=lambda path: path.name)
def folder(request, tmp_path_factory):
    """A copy, because opening a GeoPackage can change it."""
    return shutil.copytree(request.param, tmp_path_factory.mktemp("format") / "files")


def check(folder, sample, frame):
    stored = [
        json.loads((folder / f"{name}.json").read_text()) for name in ("estimates", "intervals")
    ]
    for key in stored[0]:
        method, number = re.fullmatch(r"(\D+)(\d*)", key).groups()
        expected, given = (
            {**stored[0][key], **stored[1][key]},
            frame if method == "regression" else None,
        )
        result = run("estimatearea", INPUT=sample, FRAME=given, FIELD=f"obs{number}_ha")
        assert {name: result[name] for name in expected} == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv", "xlsx"])
def test_straight_into_the_estimator(folder, suffix):
    check(folder, folder / f"sample.{suffix}", folder / f"frame.{suffix}")


@pytest.mark.parametrize(
    "labels", ["sample.gpkg", "sample.shp", "sample.csv", "sample.xlsx", "field_sample.xlsx"]
)
def test_through_importlabels(folder, tmp_path, labels):
    sample = folder / "sample.gpkg"
    empty = {name: ha * np.nan for name, ha in columns(sample).items() if name.startswith("obs")}
    blank = edited(sample, **empty)
    output = tmp_path / f"labelled{(folder / labels).suffix}"
    run("importlabels", INPUT=blank, LABELS=folder / labels, OUTPUT=output)
    check(folder, output, folder / "frame.gpkg")


@pytest.mark.parametrize(
    ("stored", "crops"), list(zip(FORMATS, [{"CLASSES": "1"}, {"CROPS": "Wheat=1; 玉米=2"}]))
)
def test_a_seed_draws_the_stored_sample_on_every_version(county, stored, crops):
    sizes = {"PSU_SIZE": 7500, "SSU_SIZE": 750, "STRATA": 3, "SIZE": 14, "SSUS": 3}
    drawn = columns(run("plansurvey", MAP=county["MAP"], SEED=1, **crops, **sizes)["OUTPUT"])
    stored = rows(stored / "sample.csv")
    assert drawn["unit_id"].tolist() == [int(row["unit_id"]) for row in stored]
    assert drawn["map_ha"] == pytest.approx([float(row["map_ha"]) for row in stored])


def test_a_stored_top_up_of_a_plan_for_counties_is_estimated_and_rotated(county, tmp_path):
    folder = shutil.copytree(FORMATS[1], tmp_path / "files")
    survey = {"INPUT": folder / "topped_up.gpkg", "FRAME": folder / "topped_up_frame.gpkg"}
    stored = columns(survey["INPUT"])
    expanded = run("estimatearea", INPUT=survey["INPUT"], ESTIMATOR=0)["ESTIMATE"]
    assert expanded == pytest.approx(stored["weight"] @ stored["obs_ha"])
    found = run("estimatesurvey", **survey)
    assert (found["ESTIMATE"], found["SE"]) == pytest.approx((170443.430438, 8997.767549))
    planned = {"MAP": county["MAP"], "CROPS": "1"}
    rotated = columns(run("extendsample", **survey, **planned, ROTATE=25, SEED=1)["OUTPUT"])
    assert sorted(rotated["stratum"]) == sorted(stored["stratum"])
    assert set(rotated["psu_id"]) != set(stored["psu_id"])
