"""Estimate the survey: finding the frame, and figures that add up."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProject
from qgis_helpers import (
    Log,
    as_layer,
    box,
    columns,
    edited,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
)


def figures(result):
    return [result[name] for name in ("ESTIMATE", "SE")]


@pytest.fixture(scope="module")
def townships(county):
    return edited(county["TOWNSHIPS"], district=np.arange(len(geometries(county["TOWNSHIPS"]))) % 3)


@pytest.fixture(scope="module")
def regression(plan, labelled):
    return figures(run("estimatearea", INPUT=labelled, FRAME=plan["OUTPUT_FRAME"]))


def test_the_frame_is_found_where_it_was_saved(labelled, regression):
    log = Log()
    assert figures(run("estimatesurvey", log, INPUT=labelled)) == pytest.approx(regression)
    assert "Using the sample's frame" in log


def test_the_frame_is_found_beside_a_sample_that_has_moved(county, tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    first.mkdir()
    site = {"MAP": county["MAP"], "CLASSES": "1", "PSU_SIZE": 5000, "SIZE": 12, "SEED": 1}
    plan = run("plansurvey", **site, OUTPUT_FRAME=first / "frame.gpkg")
    truth = {"MAP": county["TRUTH"], "CLASSES": "1"}
    run("labelfrommap", INPUT=plan["OUTPUT"], **truth, OUTPUT=first / "labelled.gpkg")
    shutil.move(first, second)
    found = run("estimatesurvey", INPUT=second / "labelled.gpkg")
    assert columns(found["OUTPUT"])["method"] == ["regression"]

    run("buildframe", MAP=county["MAP"], CLASSES="2", OUTPUT=second / "frame.gpkg")
    log = Log()
    found = run("estimatesurvey", log, INPUT=second / "labelled.gpkg")
    assert columns(found["OUTPUT"])["method"] == ["expansion"]
    assert "is not the frame that" in log
    given = {"INPUT": second / "labelled.gpkg", "FRAME": second / "frame.gpkg"}
    refused("is not the frame that", "estimatesurvey", **given)


@pytest.mark.parametrize("in_steps", [False, True])
def test_a_temporary_frame_is_found_in_the_project(county, in_steps):
    site = {"MAP": county["MAP"], "CLASSES": "1", "PSU_SIZE": 5000, "SSU_SIZE": 500}
    if in_steps:
        frame = run("stratify", INPUT=run("buildframe", **site)["OUTPUT"])["OUTPUT"]
        plan = run("drawsample", INPUT=frame, SIZE=12, SEED=1)
    else:
        plan = run("plansurvey", **site, SIZE=12, SEED=1)
        frame = plan["OUTPUT_FRAME"]
    sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
    expected = figures(run("estimatearea", INPUT=sample, FRAME=frame))
    QgsProject.instance().addMapLayers([plan["OUTPUT_PSU"], frame])
    try:
        assert figures(run("estimatesurvey", INPUT=sample)) == pytest.approx(expected)
    finally:
        QgsProject.instance().removeAllMapLayers()


def test_without_a_frame_it_says_what_one_would_gain(labelled, townships):
    log, bare = Log(), edited(labelled)
    found = run("estimatesurvey", log, INPUT=bare, COUNTIES=townships)
    assert figures(found) == pytest.approx(figures(run("estimatearea", INPUT=bare)))
    assert "The frame alone would cut the error" in log
    assert columns(found["OUTPUT_COUNTIES"])["estimate"].sum() == pytest.approx(found["ESTIMATE"])


def test_counties_and_parents_add_up_to_the_region(labelled, townships, regression, tmp_path):
    found = run(
        "estimatesurvey",
        INPUT=labelled,
        COUNTIES=townships,
        PARENT_FIELD="district",
        TITLE="Wheat <2026>",
        REPORT=tmp_path / "report.html",
    )
    counties, parents = columns(found["OUTPUT_COUNTIES"]), columns(found["OUTPUT_PARENTS"])
    assert figures(found) == pytest.approx(regression)
    assert counties["estimate"].sum() == pytest.approx(found["ESTIMATE"], rel=1e-9)
    assert parents["parent"].tolist() == ["0", "1", "2"]
    sums = np.bincount(counties["district"], counties["estimate"])
    assert parents["estimate"] == pytest.approx(sums, rel=1e-9)
    assert (counties["lower"] <= counties["estimate"]).all()
    assert (counties["estimate"] <= counties["upper"]).all()
    assert "Wheat &lt;2026&gt;" in Path(found["REPORT"]).read_text(encoding="utf-8")


@pytest.mark.parametrize("with_frame", [True, False])
def test_ground_outside_the_counties_keeps_its_crop(labelled, townships, with_frame):
    sample, log = labelled if with_frame else edited(labelled), Log()
    every = columns(run("estimatesurvey", INPUT=sample, COUNTIES=townships)["OUTPUT_COUNTIES"])
    found = run("estimatesurvey", log, INPUT=sample, COUNTIES=edited(townships, slice(4)))
    some, rest = columns(found["OUTPUT_COUNTIES"]), columns(found["OUTPUT_PARENTS"])
    assert "of the surveyed ground" in log
    assert rest["parent"] == ["Outside the counties"]
    assert rest["gross_ha"] == pytest.approx(every["gross_ha"][4:].sum(), rel=1e-4)
    assert some["estimate"].sum() + rest["estimate"] == pytest.approx(found["ESTIMATE"], rel=1e-9)
    assert (np.abs(some["estimate"] - every["estimate"][:4]) < 1.5 * every["se"][:4]).all()


@pytest.mark.parametrize("kept", [slice(None), slice(7)])
@pytest.mark.parametrize("with_season", [False, True])
def test_parents_add_up_when_the_frames_map_is_not_at_hand(
    county, plan, labelled, townships, kept, with_season
):
    found = run(
        "estimatesurvey",
        INPUT=labelled,
        FRAME=edited(plan["OUTPUT_FRAME"]),
        COUNTIES=edited(townships, kept),
        PARENT_FIELD="district",
        **({"SEASON_MAP": county["SEASON_MAP"], "SEASON_CROPS": "1"} if with_season else {}),
    )
    counties, parents = columns(found["OUTPUT_COUNTIES"]), columns(found["OUTPUT_PARENTS"])
    sums = np.bincount(counties["district"], counties["estimate"])
    assert parents["estimate"][:3] == pytest.approx(sums, rel=1e-9)
    assert parents["estimate"].sum() == pytest.approx(found["ESTIMATE"], rel=1e-9)


def test_a_county_that_is_the_region_has_its_figures(county, labelled):
    found = run("estimatesurvey", INPUT=labelled, COUNTIES=county["BOUNDARY"])
    region, only = columns(found["OUTPUT"]), columns(found["OUTPUT_COUNTIES"])
    for name in ("estimate", "se", "lower", "upper"):
        assert only[name] == pytest.approx(region[name])


def test_overlapping_counties_cannot_add_up(labelled, townships):
    twice = edited(townships, [0, *range(as_layer(townships).featureCount())])
    refused("overlap on", "estimatesurvey", INPUT=labelled, COUNTIES=twice)


def test_unlabelled_units_need_reweighting(labelled, plan):
    labels = columns(labelled)["obs_ha"]
    labels[5:8] = np.nan
    given = {"INPUT": edited(labelled, obs_ha=labels), "FRAME": plan["OUTPUT_FRAME"]}
    refused("3 of 240 units have no label", "estimatesurvey", **given)
    found = run("estimatesurvey", **given, REWEIGHT=True)
    assert figures(found) == pytest.approx(figures(run("estimatearea", **given, REWEIGHT=True)))
    assert columns(found["OUTPUT"])["n_missing"] == [3]


def test_other_kinds_of_sample_are_sent_to_their_algorithms(county, labelled):
    pieces = run("drawmafs", STRATA=county["MAP"], PSU_SIZE=5000, SIZE=10, SEED=1)["OUTPUT"]
    refused("Estimate from MAFS sample", "estimatesurvey", INPUT=pieces)
    points = run("drawpoints", MAP=county["MAP"], SIZE=200, SEED=1)["OUTPUT"]
    refused("Assess accuracy", "estimatesurvey", INPUT=points)
    dots = run("dotgrid", INPUT=labelled, DOTS=4, SEED=1)["OUTPUT"]
    refused("Label from dots", "estimatesurvey", INPUT=dots)
    refused("drawn elsewhere", "estimatesurvey", INPUT=edited(labelled, pop_psus=None))


def surveyed(folder, crops, planning, truth, **more):
    planning, truth = (
        make_raster(folder / f"{name}.tif", pixels.astype(np.uint8))
        for name, pixels in (("planning", planning), ("truth", truth))
    )
    site = {"PSU_SIZE": 600, "SSU_SIZE": 150, "SIZE": 40, "SEED": 2, **more}
    plan = run("plansurvey", MAP=planning, CROPS=crops, **site, OUTPUT_FRAME=folder / "frame.gpkg")
    return run("labelfrommap", INPUT=plan["OUTPUT"], MAP=truth, CROPS=crops)["OUTPUT"], truth


STRIPS = [box(x, 0, x + 750, 6000) for x in range(0, 6000, 750)]


def test_each_crop_has_its_own_maps(tmp_path):
    crops, truth = "Wheat=1; <b>玉米=0", patches(0, (200, 200))
    sample, exact = surveyed(tmp_path, crops, patches(1, truth.shape), truth)
    given, log = {"INPUT": sample, "COUNTIES": make_layer(STRIPS)}, Log()
    found = run("estimatesurvey", **given, SEASON_MAP=exact, REPORT=tmp_path / "report.html")
    region, counties = columns(found["OUTPUT"]), columns(found["OUTPUT_COUNTIES"])
    strips = [0.09 * (truth == code).reshape(200, 8, 25).sum(axis=(0, 2)) for code in (1, 0)]
    assert region["crop"].tolist() == ["Wheat", "<b>玉米"]
    assert region["estimate"] == pytest.approx(np.sum(strips, axis=1), rel=1e-6)
    assert counties["estimate"] == pytest.approx(np.ravel(strips), rel=1e-3)
    assert "&lt;b&gt;玉米" in Path(found["REPORT"]).read_text(encoding="utf-8")

    single = {"INPUT": sample, "FRAME": tmp_path / "frame.gpkg", "FIELD": "obs2_ha"}
    by_unit = run("estimatebyunit", **single, UNITS=given["COUNTIES"], SEASON_MAP=exact)
    assert columns(by_unit["OUTPUT"])["estimate"] == pytest.approx(strips[1], rel=1e-3)
    found = run("estimatesurvey", log, **given, SEASON_MAP=exact, SEASON_CROPS="wheat=1")
    expected = [region["estimate"][0], run("estimatearea", **single)["ESTIMATE"]]
    assert columns(found["OUTPUT"])["estimate"] == pytest.approx(expected)
    assert "does not name <b>玉米" in log
    lacking = {"SEASON_MAP": exact, "SEASON_CROPS": "Wheat=9; <b>玉米=0"}
    refused(r"no class 9 \(Wheat\)", "estimatesurvey", **given, **lacking)


@pytest.mark.parametrize(("crops", "fit"), [("A=1; B=2; C=3", True), ("A=1,3; B=2,3", False)])
def test_crops_fit_their_county_unless_they_share_a_class(tmp_path, crops, fit):
    """The east is all under crops, so three separate models overfill some of its counties."""
    rng = np.random.default_rng(4)
    planning, truth = (np.kron(rng.integers(1, 4, (40, 40)), np.ones((5, 5))) for _ in range(2))
    planning[:, :50] = truth[:, :50] = 0
    truth[::2] = planning[::2]
    sample = surveyed(tmp_path, crops, planning, truth)[0]
    found = run("estimatesurvey", INPUT=sample, COUNTIES=make_layer(STRIPS))
    counties = {name: own.reshape(-1, 8) for name, own in columns(found["OUTPUT_COUNTIES"]).items()}
    totals = columns(found["OUTPUT"])["estimate"]
    assert counties["estimate"].sum(axis=1) == pytest.approx(totals, rel=1e-9)
    fullest = (counties["estimate"].sum(axis=0) / counties["gross_ha"][0]).max()
    assert fullest == pytest.approx(1, rel=1e-9) if fit else fullest > 1.2
    assert (counties["lower"] <= counties["estimate"]).all()
    assert (counties["estimate"] <= counties["upper"]).all()
