import numpy as np
import pytest
from qgis_helpers import Log, columns, refused, run


@pytest.fixture
def maps(county):
    return {
        **{name: county[name] for name in ("MAP", "BOUNDARY")},
        "CLASSES": "1",
        "PSU_SIZE": 2500,
        "COUNTIES": county["TOWNSHIPS"],
    }


def test_the_size_for_counties_is_the_one_that_is_drawn(county, plan, maps):
    asked = {"COUNTY_ERROR": 20, "COUNTY_PSUS": 4, "SSUS": 4}
    drawn = run("plansurvey", SIZE=10, **maps, **asked)["PSUS"]
    on_frame = {"FRAME": plan["OUTPUT_FRAME"], "COUNTIES": county["TOWNSHIPS"]}
    for source in (maps, on_frame):
        size = run("samplesize", TARGET_ERROR=30, **source, **asked)["SIZE"]
        assert size == pytest.approx(drawn, rel=0.03)


def test_the_region_is_served_too_and_a_budget_is_kept(county, maps, tmp_path):
    asked = {"TRUTH": county["TRUTH"], "COUNTY_PSUS": 3, "TARGET_ERROR": 4, **maps}
    found = run("samplesize", REPORT=tmp_path / "size.html", **asked)
    assert found["MET"]
    assert 3.7 < found["ERROR"] <= 4
    assert columns(found["OUTPUT_COUNTIES"])["n_psus"].sum() == found["SIZE"]
    assert "The CV to expect" in (tmp_path / "size.html").read_text(encoding="utf-8")
    budget = 400_000
    assert 0.95 * budget < run("samplesize", BUDGET=budget, SSUS=4, **asked)["COST"] <= budget
    refused("does not pay for what the counties need", "samplesize", BUDGET=40_000, **asked)


def test_a_pilot_cannot_plan_for_counties(county, labelled):
    refused("Clear 'Counties'", "samplesize", PILOT=labelled, COUNTIES=county["TOWNSHIPS"])


def test_a_comparison_recommends_a_plan_that_serves_the_counties(county, maps, tmp_path):
    log, trials = Log(), {"LAYOUTS": [0], "PSU_COUNTS": "20,150", "SSU_COUNTS": "4", "SEED": 1}
    more = {"TRUTH": county["TRUTH"], "REPLICATES": 200, "REPORT": tmp_path / "designs.html"}
    found = run("comparedesigns", log, COUNTY_PSUS=5, ERROR_LIMIT=50, **maps, **trials, **more)
    designs, counties = columns(found["OUTPUT"]), columns(found["OUTPUT_COUNTIES"])
    own = designs["layout"] == "for counties"
    assert own[designs["best"].astype(bool)].all()
    assert designs["n_psus"][own].tolist() == [np.minimum(counties["pop_psus"], 5).sum(), 150]
    assert (np.abs(designs["bias_pct"]) < 4 * designs["bias_err"] + 0.5).all()
    assert counties["n_psus"].sum() == found["SIZE"]
    assert "Expect a mean relative error" in log
