import numpy as np
import pytest
from qgis.core import QgsApplication
from qgis_helpers import X0, Y0, Log, box, columns, make_layer, refused, run
from shared_data import data

SPATIAL = 3


@pytest.fixture
def row():
    """Nine counties in a row, richer eastwards. The second and the eighth have no sample."""
    rng = np.random.default_rng(0)
    x = np.repeat([0, 2, 3, 4, 5, 6, 8], 12) + rng.random(84)
    points = [f"POINT({X0 + 1000 * a} {Y0 - 1000 * b})" for a, b in zip(x, rng.random(84))]
    share = 0.3 + 0.04 * x + rng.normal(0, 0.03, 84)
    counties = [box(1000 * i, 0, 1000 * i + 1000, 1000) for i in range(9)]
    return {
        "INPUT": make_layer(points, share=share, before=share - 0.02 * x),
        "UNITS": make_layer(counties, name=list("ABCDEFGHI"), cultivated=np.full(9, 80.0)),
        "FIELD": "share",
    }


@pytest.mark.parametrize("name", ["estimatebyunit", "netarea", "estimatechange"])
def test_dialogs_start_at_the_spatial_method_and_scripts_at_the_composite(name):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"areaframe:{name}")
    method = algorithm.parameterDefinition("METHOD")
    assert (method.defaultValueForGui(), method.defaultValue()) == (SPATIAL, 0)


def test_a_county_without_a_sample_follows_its_neighbours_and_is_flagged(row):
    log = Log()
    table = columns(run("estimatebyunit", log, METHOD=SPATIAL, **row)["OUTPUT"])
    assert table["share"] == pytest.approx(0.32 + 0.04 * np.arange(9), abs=0.03)
    assert table["note"][[1, 7]].tolist() == ["no sampled PSU"] * 2
    assert table["reliable"].tolist() == [1, 0, 1, 1, 1, 1, 1, 0, 1]
    assert set(table["method"]) == {"spatial"}
    assert "CV alone" not in log
    refused("'Composite'", "estimatebyunit", METHOD=SPATIAL, MODEL=1, **row)


def test_the_composite_names_the_counties_that_it_trusts_too_far(row):
    log = Log()
    assert columns(run("estimatebyunit", log, **row)["OUTPUT"])["reliable"].all()
    assert "too short: B, H. Set 'Method' to 'Spatial composite'" in log


def test_net_area_and_change_follow_the_neighbours_too(row):
    middle = np.arange(9) + 0.5
    net = columns(run("netarea", METHOD=SPATIAL, GROSS_FIELD="cultivated", **row)["OUTPUT"])
    assert net["estimate"] == pytest.approx(80 * (0.7 - 0.04 * middle), abs=80 * 0.03)
    found = run("estimatechange", METHOD=SPATIAL, LABELS_ARE=1, EARLIER_FIELD="before", **row)
    table = columns(found["OUTPUT"])
    # Without their neighbours, the two unsampled counties would be 6 ha off.
    assert table["change"] == pytest.approx(2 * middle, abs=1.5)
    assert ((table["chg_lower"] < 2 * middle) & (2 * middle < table["chg_upper"])).all()


@pytest.mark.parametrize("given", ["frame", "map"])
def test_the_synthetic_townships(county, plan, labelled, given, tmp_path):
    known = (
        {"FRAME": plan["OUTPUT_FRAME"]}
        if given == "frame"
        else {"MAP": county["MAP"], "CLASSES": "1"}
    )
    units, report = county["TOWNSHIPS"], tmp_path / "report.html"
    truth = columns(run("labelfrommap", INPUT=units, MAP=county["TRUTH"], CLASSES="1")["OUTPUT"])
    found = run(
        "estimatebyunit", INPUT=labelled, UNITS=units, METHOD=SPATIAL, REPORT=report, **known
    )
    table = columns(found["OUTPUT"])
    assert ((table["lower"] <= truth["obs_ha"]) & (truth["obs_ha"] <= table["upper"])).all()
    assert table["estimate"] == pytest.approx(truth["obs_ha"], abs=900)
    assert "the spatial method" in report.read_text(encoding="utf-8")


def test_tables_without_places_lie_near_the_published_model_on_iowa():
    parameters = {
        "INPUT": data("iowa-bhf/segments.csv"),
        "FIELD": "CornHec",
        "SAMPLE_UNIT_FIELD": "County",
        "COVARIATES": ["CornPix"],
        "UNITS": data("iowa-bhf/counties.csv"),
        "UNIT_FIELD": "CountyIndex",
        "UNIT_COVARIATES": ["MeanCornPixPerSeg"],
    }
    spatial, published = (
        columns(run("estimatebyunit", **parameters, **way)["OUTPUT"])
        for way in ({"METHOD": SPATIAL}, {"MODEL": 1})
    )
    assert (np.abs(spatial["estimate"] - published["estimate"]) < published["se"] / 2).all()
