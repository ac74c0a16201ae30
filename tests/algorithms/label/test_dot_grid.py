import numpy as np
import pytest
from qgis_helpers import Log, box, columns, edited, geometries, make_layer, refused, run, save


@pytest.fixture
def units():
    return make_layer([box(0, 0, 1000, 1000), box(2000, 0, 3000, 1000)], unit_id=[7, 9])


@pytest.fixture
def dots(units):
    return run("dotgrid", INPUT=units, DOTS=4, SEED=1)["OUTPUT"]


def rolled(units, dots, **parameters):
    return columns(run("labelfromdots", INPUT=units, DOTS=dots, **parameters)["OUTPUT"])


def test_dots_roll_up_to_a_two_stage_estimate(county, plan, labelled, tmp_path):
    dots = run("dotgrid", INPUT=plan["OUTPUT"], SEED=1)["OUTPUT"]
    shapes = dict(zip(columns(plan["OUTPUT"])["unit_id"], geometries(plan["OUTPUT"])))
    assert all(
        shapes[unit].intersects(dot)
        for unit, dot in zip(columns(dots)["parent_id"], geometries(dots))
    )
    dots = run("labelfrommap", INPUT=dots, MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
    sample = run("labelfromdots", INPUT=plan["OUTPUT"], DOTS=save(dots, tmp_path / "dots.csv"))
    found, exact = (run("estimatearea", INPUT=units) for units in (sample["OUTPUT"], labelled))
    assert found["ESTIMATE"] == pytest.approx(exact["ESTIMATE"], rel=0.03)
    refused("design is unknown", "estimatearea", INPUT=dots)


def test_yes_and_no_are_not_read_as_hectares(units, dots):
    assert rolled(units, edited(dots, obs_ha=[1, 0, 0, 0, 1, 1, 1, 1]))["obs_ha"].tolist() == [
        25,
        100,
    ]


def test_several_named_classes(units, dots):
    dots = edited(
        dots, ref_class=["Wheat", "wheat ", "maize", "road", "maize", "maize", "maize", None]
    )
    found = rolled(units, dots, CLASSES="wheat,maize", LABEL_FIELD="wheat,maize")
    assert found["wheat"] == pytest.approx([50, np.nan], nan_ok=True)
    log = Log()
    assert rolled(units, dots, CLASSES="maize", MAX_GAP=25, log=log)["obs_ha"].tolist() == [25, 100]
    assert "stand in" in log
    refused("no class 'weat'", "labelfromdots", INPUT=units, DOTS=dots, CLASSES="weat")
    refused(
        "do not match", "labelfromdots", INPUT=units, DOTS=dots, CLASSES="maize", LABEL_FIELD="a,b"
    )


def test_a_deleted_dot_counts_as_unlabelled(units, dots):
    found = rolled(units, edited(dots, slice(1, None), obs_ha=[1] * 8))["obs_ha"]
    assert found == pytest.approx([np.nan, 100], nan_ok=True)


def test_dots_of_another_sample_are_refused(dots):
    other = make_layer([box(0, 0, 1000, 1000), box(2000, 0, 2500, 1000)], unit_id=[7, 9])
    refused("parent_id 9 do not fit", "labelfromdots", INPUT=other, DOTS=dots)


def test_spacing_is_in_ground_metres():
    cell = make_layer(
        ["MULTIPOLYGON(((10 60,10.04 60,10.04 60.02,10 60.02,10 60)))"], "EPSG:4326", unit_id=[1]
    )
    points = [
        dot.asPoint()
        for dot in geometries(run("dotgrid", INPUT=cell, SPACING=200, SEED=1)["OUTPUT"])
    ]
    steps = [
        np.diff(np.unique(axis)).mean() for axis in np.array([(p.x(), p.y()) for p in points]).T
    ]
    assert steps == pytest.approx([200 / 55_783, 200 / 111_412], rel=1e-3)
    refused("the limit is", "dotgrid", INPUT=cell, SPACING=0.2)
