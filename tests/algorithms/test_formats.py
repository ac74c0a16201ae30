"""Samples from every released layer format keep their estimates, in every kind of file."""

import json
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
    for method, given in (("expansion", None), ("regression", frame)):
        expected = {**stored[0][method], **stored[1][method]}
        result = run("estimatearea", INPUT=sample, FRAME=given)
        assert {name: result[name] for name in expected} == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv", "xlsx"])
def test_straight_into_the_estimator(folder, suffix):
    check(folder, folder / f"sample.{suffix}", folder / f"frame.{suffix}")


@pytest.mark.parametrize(
    "labels", ["sample.gpkg", "sample.shp", "sample.csv", "sample.xlsx", "field_sample.xlsx"]
)
def test_through_importlabels(folder, tmp_path, labels):
    sample = folder / "sample.gpkg"
    blank = edited(sample, obs_ha=columns(sample)["obs_ha"] * np.nan)
    output = tmp_path / f"labelled{(folder / labels).suffix}"
    run("importlabels", INPUT=blank, LABELS=folder / labels, OUTPUT=output)
    check(folder, output, folder / "frame.gpkg")


def test_a_seed_draws_the_stored_sample_on_every_version(county):
    sizes = {"PSU_SIZE": 7500, "SSU_SIZE": 750, "STRATA": 3, "SIZE": 14, "SSUS": 3}
    drawn = columns(run("plansurvey", MAP=county["MAP"], CLASSES="1", SEED=1, **sizes)["OUTPUT"])
    stored = rows(FORMATS[0] / "sample.csv")
    assert drawn["unit_id"].tolist() == [int(row["unit_id"]) for row in stored]
    assert drawn["map_ha"] == pytest.approx([float(row["map_ha"]) for row in stored])
