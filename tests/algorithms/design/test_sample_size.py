from pathlib import Path

import numpy as np
import pytest
from design_maps import one_map, two_maps
from qgis_helpers import Log, columns, edited, make_layer, refused, run, save

from areaframe.engine import declare_design, estimate_total


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    return two_maps(tmp_path_factory.mktemp("maps"))


def sizes(result):
    return [result[name] for name in ("SIZE", "SSUS", "STRATUM_SIZES", "COST")]


def test_a_map_and_its_frame_give_the_sizes_that_are_then_drawn(maps, tmp_path):
    log = Log()
    result = run("samplesize", log, REPORT=tmp_path / "r.html", **one_map(maps))
    assert "lower bound" in log
    assert 9.5 < result["ERROR"] <= 10
    assert f"Draw {result['SIZE']} PSUs" in Path(result["REPORT"]).read_text(encoding="utf-8")
    plan = run("plansurvey", SIZE=result["SIZE"], SSUS=result["SSUS"], **one_map(maps))
    drawn = np.bincount(columns(plan["OUTPUT_PSU"])["stratum"])[1:]
    assert ",".join(map(str, drawn)) == result["STRATUM_SIZES"]
    from_frame = run("samplesize", FRAME=plan["OUTPUT_FRAME"])
    assert sizes(from_frame) == sizes(result)
    assert from_frame["ERROR"] == pytest.approx(result["ERROR"])


@pytest.mark.parametrize("all_ssus", [False, True])
def test_a_second_map_gives_the_same_through_a_frame(maps, all_ssus):
    inputs = {**maps, "PSU_SIZE": 1050, "ALL_SSUS": all_ssus}
    result = run("samplesize", **inputs)
    frame = run("plansurvey", SIZE=20, **one_map(inputs))["OUTPUT_FRAME"]
    again = run("samplesize", FRAME=frame, TRUTH=maps["TRUTH"])
    assert sizes(again) == sizes(result)
    assert again["ERROR"] == pytest.approx(result["ERROR"])
    assert columns(result["OUTPUT"])["method"] == ["regression"]


def test_one_stage_by_hand():
    values = np.arange(1.0, 201)
    frame = make_layer([f"POINT({x} 0)" for x in values], wheat=values)
    result = run("samplesize", FRAME=frame, PLAN_FIELD="wheat", PSU_COST=10, SSU_COST=5)
    # t(0.975, 77) * sqrt((1 - 78 / 200) * 3350 / 78) / 100.5 = 10.14%, and 79 give 10.03%.
    assert sizes(result) == [80, 0, "80", 1200]


def test_several_crops_each_meet_their_target(maps):
    both = run("samplesize", OTHER_CROPS="2 / 0,2", TARGET_ERRORS="10,30,10", **maps)
    table = columns(both["OUTPUT"])
    assert table["crop"].tolist() == ["1", "2", "0,2"]
    assert (table["error_pct"] <= [10, 30, 10]).all()
    assert table["error_pct"][1] > 29
    assert table["crop_ha"][[0, 2]].sum() == pytest.approx(300 * 400 * 0.09)
    assert both["COST"] > run("samplesize", **maps)["COST"]


def test_true_fields_equal_the_second_map(maps):
    frame = run("buildframe", **{**one_map(maps), "SSU_SIZE": 0})["OUTPUT"]
    frame = run("labelfrommap", INPUT=frame, MAP=maps["TRUTH"], CLASSES="1")["OUTPUT"]
    by_field = run("samplesize", FRAME=frame, TRUTH_FIELD=["obs_ha"], TARGET_ERROR=5)
    assert sizes(by_field) == sizes(
        run("samplesize", FRAME=frame, TRUTH=maps["TRUTH"], CLASSES="1", TARGET_ERROR=5)
    )
    assert by_field["SSUS"] == 0


def test_a_budget_too_small_says_what_it_gives_and_what_is_needed(maps):
    needed, log = run("samplesize", TARGET_ERROR=5, **maps), Log()
    result = run(
        "samplesize", log, TARGET_ERROR=5, BUDGET=200_000, OUTPUT_CURVE="TEMPORARY_OUTPUT", **maps
    )
    assert (result["MET"], needed["MET"]) == (0, 1)
    assert 190_000 < result["COST"] <= 200_000
    assert f"is {result['ERROR']:.3g}%. Meeting every target costs {needed['COST']:,.0f}" in log
    curve = columns(result["OUTPUT_CURVE"])
    assert curve["error_pct"][0] > 1.8 * result["ERROR"] > 3.6 * curve["error_pct"][-1]


def test_costs_by_stratum(maps):
    result = run(
        "samplesize",
        ALLOCATION=3,
        STRATUM_COSTS="10,10,10,1000",
        SSUS=4,
        SSU_COST=1,
        OUTPUT_STRATA="TEMPORARY_OUTPUT",
        **maps,
    )
    drawn = columns(result["OUTPUT_STRATA"])["n_psus"]
    assert result["COST"] == drawn @ [14, 14, 14, 1004]
    assert drawn[3] == drawn.min()


@pytest.mark.parametrize("with_frame", [False, True])
def test_a_pilot_gives_back_its_own_error_at_its_own_size(plan, labelled, with_frame, tmp_path):
    frame = {"FRAME": plan["OUTPUT_FRAME"]} if with_frame else {}
    estimate = run("estimatearea", INPUT=labelled, **frame)
    pilot = save(labelled, tmp_path / "pilot.csv")
    result = run(
        "samplesize", PILOT=pilot, SSUS=4, BUDGET=60 * 3700, REPORT=tmp_path / "r.html", **frame
    )
    table = columns(result["OUTPUT"])
    assert result["SIZE"] == 60
    assert table["crop_ha"] == pytest.approx(estimate["ESTIMATE"])
    sample = columns(labelled)
    values = sample["obs_ha"]
    if with_frame:
        known, root = (
            np.column_stack([sample["area_ha"], sample["map_ha"]]),
            sample["weight"] ** 0.5,
        )
        values = (
            values - known @ np.linalg.lstsq(known * root[:, None], values * root, rcond=None)[0]
        )
    design = declare_design(
        *(sample[name] for name in ("stratum", "pop_psus", "psu_id", "pop_ssus"))
    )
    # It is a little more where a stratum's variance between PSUs came out below zero.
    assert 0.99 < table["se"] / estimate_total(design, values).standard_error < 1.03
    assert table["method"] == ["regression" if with_frame else "expansion"]


def test_a_systematic_pilot_claims_nothing_for_more_ssus(labelled):
    assert run("samplesize", PILOT=labelled, PSU_COST=1e6)["SSUS"] == 4
    refused("at most 4 SSUs", "samplesize", PILOT=labelled, SSUS=8)


def test_bad_pilots_are_refused(plan, labelled, county):
    refused("no label", "samplesize", PILOT=plan["OUTPUT"])
    refused("gives the variances by itself", "samplesize", PILOT=labelled, MAP=county["MAP"])
    refused("needs the frame", "samplesize", PILOT=labelled, ESTIMATOR=2)
    mapped = columns(labelled)["map_ha"]
    refused("none of the crop", "samplesize", PILOT=edited(labelled, obs_ha=0 * mapped))
    copied = edited(labelled, obs_ha=mapped)
    refused("shows no error", "samplesize", PILOT=copied, FRAME=plan["OUTPUT_FRAME"])


def test_refusals(maps):
    refused("a frame, or a pilot", "samplesize")
    refused(
        "out of reach. The best that can be had is", "samplesize", TARGET_ERROR=0.5, SSUS=2, **maps
    )
    refused("smallest survey costs", "samplesize", BUDGET=100, **maps)
    refused("above zero", "samplesize", TARGET_ERROR=0, **maps)
    refused("predicts itself", "samplesize", ESTIMATOR=2, **{**maps, "TRUTH": maps["MAP"]})
    refused("a number for each crop: 1, not 2", "samplesize", TARGET_ERRORS="5,5", **maps)
    refused("listed twice", "samplesize", OTHER_CROPS="1", **maps)
    refused("no class 7", "samplesize", OTHER_CROPS="7", **maps)
    refused("cost nothing", "samplesize", PSU_COST=0, SSU_COST=0, **maps)


def test_the_record_names_a_frames_map_only_where_it_was_read(maps, tmp_path):
    frame = run("buildframe", OUTPUT=tmp_path / "frame.gpkg", **one_map(maps))["OUTPUT"]

    def record(**more):
        report = run("samplesize", FRAME=frame, REPORT=tmp_path / "r.html", **more)["REPORT"]
        return Path(report).read_text(encoding="utf-8")

    assert "<td>MAP</td>" in record(TRUTH=maps["TRUTH"])
    assert "<td>MAP</td>" not in record()
    typed = record(TRUTH=maps["TRUTH"], PLAN_FIELD="area_ha", CLASSES="2")
    assert "<td>CLASSES</td><td>2</td>" in typed


def test_the_guarded_interval_is_planned_for_from_every_source(maps):
    plan = run("plansurvey", SIZE=60, SEED=1, **one_map(maps))
    pilot = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=maps["TRUTH"], CLASSES="1")["OUTPUT"]
    for source in (maps, {"FRAME": plan["OUTPUT_FRAME"]}, {"PILOT": pilot}):
        plain, guarded = (
            run("samplesize", INTERVAL=kind, SSUS=4, BUDGET=120_000, **source) for kind in (0, 1)
        )
        assert plain["SIZE"] == guarded["SIZE"]
        assert plain["ERROR"] < guarded["ERROR"] < 1.3 * plain["ERROR"]
