from pathlib import Path

import numpy as np
import pytest
from design_maps import one_map, two_maps
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis_helpers import Log, columns, dialog_default, make_raster, patches, refused, run

QUICK = {"PSU_COUNTS": "20,60,120", "SSU_COUNTS": "2,4,8", "REPLICATES": 100, "SEED": 1}


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    return two_maps(tmp_path_factory.mktemp("maps"))


def test_the_table_and_the_recommendation(maps, tmp_path):
    result = run(
        "comparedesigns", REPORT=tmp_path / "r.html", **{**QUICK, "REPLICATES": 500}, **maps
    )
    table = columns(result["OUTPUT"])
    assert len(table["layout"]) == 5 * 3 * 3
    assert all(len(name) <= 10 for name in table)
    assert (table["cost"] == table["n_psus"] * (2960 + 185 * table["n_ssus"])).all()
    assert table["frac_pct"] == pytest.approx(table["n_psus"] / 3)
    will_do = (table["re_pct"] <= 5) & (table["cv_pct"] <= 5) & (table["cover_pct"] >= 93)
    (best,) = np.flatnonzero(table["best"])
    assert result["MET"] == will_do[best] == 1
    assert result["COST"] == table["cost"][best] == table["cost"][will_do].min()
    assert (table["n_psus"][table["knee_frac"] == 1] == 60).all()
    assert (np.abs(table["bias_pct"]) < 4 * table["bias_err"]).all()
    report = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert f"Draw {result['SIZE']} PSUs, with {result['SSUS']} SSUs" in report
    assert report.count("<img") + report.count("A chart is left out") == 4


def test_simulated_errors_match_samplesizes(maps):
    exact = run("samplesize", ESTIMATOR=1, ALLOCATION=1, SSUS=4, **maps)
    inputs = {"PSU_COUNTS": str(exact["SIZE"]), "SSU_COUNTS": "4", "REPLICATES": 4000, "SEED": 1}
    table = columns(run("comparedesigns", LAYOUTS=[3], **inputs, **maps)["OUTPUT"])
    assert abs(table["rmse_pct"] - columns(exact["OUTPUT"])["cv_pct"]) < 3 * table["rmse_err"]


def test_the_seed_repeats_a_comparison(maps):
    inputs = {**QUICK, **maps, "SEED": None}
    first = run("comparedesigns", LAYOUTS=[0, 3], **inputs)
    again = run("comparedesigns", LAYOUTS=[3, 0], **{**inputs, "SEED": first["SEED"]})
    assert (columns(first["OUTPUT"])["re_pct"] == columns(again["OUTPUT"])["re_pct"]).all()


def test_every_option_is_crossed(maps, tmp_path):
    result = run(
        "comparedesigns",
        LAYOUTS=[1, 6],
        METHODS=[0, 3],
        ALLOCATIONS=[0, 2],
        ESTIMATORS=[0, 2],
        SSU_SELECTIONS=[0, 1],
        REPORT=tmp_path / "r.html",
        **{**QUICK, "PSU_COUNTS": "40", "SSU_COUNTS": "0,3", "REPLICATES": 20},
        **maps,
    )
    table = columns(result["OUTPUT"])
    assert len(table["layout"]) == (2 + 8) * 3
    assert set(table["selection"]) == {
        f"{a}{b}" for a in ("simple", "pps") for b in ("", "/simple", "/ordered")
    }
    assert set(table["boundaries"]) == {None, "cumulative sqrt frequency", "minimum variance"}


def test_one_map_warns_and_shows_no_false_perfection(maps):
    log = Log()
    table = columns(
        run("comparedesigns", log, ESTIMATORS=[1, 2], **QUICK, **one_map(maps))["OUTPUT"]
    )
    assert "scored on the map that they were planned on" in log
    assert set(table["estimator"]) == {"expansion"}
    assert table["rmse_pct"].min() > 0.5


def test_a_limit_out_of_reach_gives_the_best_there_is(maps):
    log = Log()
    result = run("comparedesigns", log, ERROR_LIMIT=0.1, **QUICK, **maps)
    assert (result["MET"], result["SIZE"]) == (0, 120)
    assert f"best that can be had here is an RE of {result['RE']:.1f}%" in log
    assert run("comparedesigns", BUDGET=100_000, **QUICK, **maps)["SIZE"] == 20


def test_a_frame_gives_what_its_map_gives(maps):
    inputs = {**maps, "PSU_SIZE": 750}
    frame = run("plansurvey", SIZE=20, **one_map(inputs))["OUTPUT_FRAME"]
    expected = columns(run("comparedesigns", **QUICK, **inputs)["OUTPUT"])["rmse_pct"]
    for strata in (None, "stratum"):
        found = run(
            "comparedesigns", FRAME=frame, TRUTH=maps["TRUTH"], FRAME_STRATUM_FIELD=strata, **QUICK
        )
        assert columns(found["OUTPUT"])["rmse_pct"] == pytest.approx(expected)


def test_hexagons_and_the_defaults_on_a_small_frame(maps):
    result = run("comparedesigns", SHAPE=1, REPLICATES=20, **{**maps, "SSU_SIZE": 0})
    table = columns(result["OUTPUT"])
    assert (set(table["n_ssus"]), table["n_psus"].min(), len(table["n_psus"])) == ({0}, 8, 35)


def test_small_gaps_in_the_second_map_are_not_zeros(maps, tmp_path):
    values = patches()
    values[:10] = 255
    gappy, log = make_raster(tmp_path / "gappy.tif", values, nodata=255), Log()
    run("comparedesigns", log, **QUICK, **{**maps, "TRUTH": gappy})
    assert "no data for 3.3% of the frame" in log
    assert "scored on the map that they were planned on" in log


@pytest.mark.parametrize(
    ("layout", "selection", "strata"), [(0, "balanced/ordered", 4), (2, "systematic/simple", 1)]
)
def test_its_outputs_feed_plansurvey_in_a_model(maps, layout, selection, strata):
    source = QgsProcessingModelChildParameterSource
    model = QgsProcessingModelAlgorithm("model")
    fed = ("SIZE", "SSUS", "STRATA", "METHOD", "ALLOCATION", "SELECTION", "SSU_SELECTION")
    steps = {
        "comparedesigns": {**QUICK, **maps, "LAYOUTS": [layout]},
        "plansurvey": {**one_map(maps), **dict.fromkeys(fed)},
    }
    for name, values in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"areaframe:{name}")
        child.setChildId(name)
        for key, value in values.items():
            linked = source.fromChildOutput("comparedesigns", key)
            child.addParameterSources(
                key, [linked if value is None else source.fromStaticValue(value)]
            )
        model.addChildAlgorithm(child)
    context = QgsProcessingContext()
    results, done = model.run({}, context, Log())
    assert done
    chosen, planned = (results["CHILD_RESULTS"][name] for name in steps)
    sample = columns(context.getMapLayer(planned["OUTPUT"]))
    assert (planned["PSUS"], planned["UNITS"]) == (chosen["SIZE"], chosen["SIZE"] * chosen["SSUS"])
    assert (set(sample["selection"]), len(set(sample["stratum"]))) == ({selection}, strata)


def test_refusals(maps):
    refused("Give a map", "comparedesigns")
    refused("takes from 8 PSUs", "comparedesigns", FRACTIONS="0.5,1", **maps)
    refused("not 120", "comparedesigns", FRACTIONS="120", **maps)
    refused("whole numbers", "comparedesigns", SSU_COUNTS="2.5", **maps)
    refused("not both", "comparedesigns", FRACTIONS="10", PSU_COUNTS="30", **maps)
    refused("pays for none", "comparedesigns", BUDGET=5, **QUICK, **maps)
    refused("metres", "comparedesigns", **{**maps, "PSU_SIZE": 5, "SSU_SIZE": 0.5})


def test_the_dialog_compares_what_the_other_dialogs_draw_and_estimate(maps):
    assert dialog_default("comparedesigns", "LAYOUTS") == [1, 2, 3, 4, 7]
    inputs = {**QUICK, **maps, "PSU_COUNTS": "12", "LAYOUTS": [7]}
    results = [run("comparedesigns", INTERVAL=kind, **inputs) for kind in (0, 1)]
    plain, guarded = (columns(result["OUTPUT"]) for result in results)
    assert results[1]["SELECTION"] == dialog_default("plansurvey", "SELECTION")
    assert guarded["rmse_pct"].tolist() == plain["rmse_pct"].tolist()
    assert guarded["cover_pct"].mean() > plain["cover_pct"].mean()
