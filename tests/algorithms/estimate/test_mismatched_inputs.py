"""Layers that do not belong together, or lack something, and would give plausible figures."""

import numpy as np
import pytest
from qgis_helpers import Log, columns, edited, make_layer, refused, run, save


@pytest.fixture
def survey(county, plan, labelled):
    return {"INPUT": labelled, "FRAME": plan["OUTPUT_FRAME"], "UNITS": county["TOWNSHIPS"]}


def slightly_other_map(labelled, **changes):
    sample = columns(labelled)
    mixed = (sample["map_ha"] > 0.2 * sample["area_ha"]) & (
        sample["map_ha"] < 0.8 * sample["area_ha"]
    )
    return edited(labelled, map_ha=sample["map_ha"] * np.where(mixed, 0.93, 1), **changes)


def test_a_changed_map_ha_is_refused_wherever_it_is_used(county, survey, labelled):
    changed = {**survey, "INPUT": slightly_other_map(labelled)}
    for algorithm in ("estimatearea", "estimatebyunit", "netarea", "estimatechange"):
        refused("not from the same map: the sample's has changed", algorithm, **changed)
    assert (
        run("estimatearea", ESTIMATOR=1, **changed)["SE"]
        == run("estimatearea", INPUT=labelled)["SE"]
    )
    unrecorded = {**survey, "INPUT": slightly_other_map(labelled, drawn_map=None)}
    refused("ha on the map", "estimatebyunit", MAP=county["MAP"], CLASSES="1", **unrecorded)


def test_a_map_replaced_in_both_layers_is_used(survey, labelled):
    sample, frame = columns(labelled), columns(survey["FRAME"])
    newer = edited(survey["FRAME"], map_ha=0.9 * frame["map_ha"])
    both = edited(labelled, map_ha=0.9 * sample["map_ha"], frame_map=None)
    found, expected = (
        run("estimatearea", **layers) for layers in ({"INPUT": both, "FRAME": newer}, survey)
    )
    assert found["ESTIMATE"] == pytest.approx(expected["ESTIMATE"])
    refused("map_ha", "estimatearea", INPUT=edited(labelled, frame_map=None), FRAME=newer)


def test_rounded_areas_are_no_other_map(survey, labelled):
    for record in ({}, {"drawn_map": None}):
        rounded = edited(labelled, map_ha=columns(labelled)["map_ha"].round(), **record)
        for algorithm in ("estimatearea", "estimatebyunit"):
            assert run(algorithm, **{**survey, "INPUT": rounded})["SE"] > 0


def test_without_its_record_a_sample_is_held_against_its_psus(survey, labelled):
    sample = columns(labelled)
    shrunk = sample["map_ha"] * np.where(sample["pop_ssus"] == 25, 0.7, 1)
    older = edited(labelled, map_ha=shrunk, drawn_map=None)
    refused("their PSUs would give", "estimatearea", INPUT=older, FRAME=survey["FRAME"])


def test_a_sample_from_elsewhere_is_held_against_the_frames_totals(survey, labelled):
    sample = columns(labelled)
    kept = {name: sample[name] for name in ("stratum", "weight", "area_ha", "map_ha", "obs_ha")}
    foreign = make_layer(psu=sample["psu_id"], **kept)
    assert run("estimatearea", INPUT=foreign, FRAME=survey["FRAME"])["SE"] > 0
    for change, message in (
        ({"map_ha": 0.6 * sample["map_ha"]}, "not from the same map"),
        ({"weight": 2 * sample["weight"]}, "area_ha of 'edited' does not fit"),
    ):
        refused(message, "estimatearea", INPUT=edited(foreign, **change), FRAME=survey["FRAME"])


def test_the_sample_is_no_layer_of_counties(survey, plan, labelled):
    shapes_alone = edited(labelled, **dict.fromkeys(list(columns(labelled))[1:]))
    for units in (labelled, plan["OUTPUT"], plan["OUTPUT_PSU"], shapes_alone):
        refused("is the sample itself", "estimatebyunit", **{**survey, "UNITS": units})


def test_counties_without_sizes_have_no_total(tmp_path):
    inputs = {
        "INPUT": make_layer(name=list("aaabbb"), obs_ha=[0.1, 0.2, 0.3, 0.7, 0.8, 0.9]),
        "UNITS": make_layer(name=["a", "b"], ha=[900, 100]),
        "UNIT_FIELD": "name",
        "METHOD": 1,
        "OUTPUT_PARENTS": "TEMPORARY_OUTPUT",
    }
    log = Log()
    result = run("estimatebyunit", log, REPORT=tmp_path / "r.html", **inputs)
    assert "no sizes" in log
    assert columns(result["OUTPUT"])["share"] == pytest.approx([0.2, 0.8])
    assert np.isnan(columns(result["OUTPUT_PARENTS"])["share"]).all()
    refused("cannot be scaled", "estimatebyunit", ADD_UP=True, **inputs)
    assert run("estimatebyunit", GROSS_FIELD="ha", **inputs)["ESTIMATE"] == pytest.approx(260)


def test_the_county_report_shows_the_error_behind_its_cv(survey, tmp_path):
    result = run("estimatebyunit", REPORT=tmp_path / "r.html", **survey)
    table, html = columns(result["OUTPUT"]), (tmp_path / "r.html").read_text(encoding="utf-8")
    row = html[html.index(f">{table['estimate'][0]:,.0f}<") :].split("</tr>")[0]
    assert f">{table['se'][0]:,.0f}<" in row
    assert f">{table['se_samp'][0]:,.0f}<" not in row


def test_crop_labels_do_not_pass_for_other_land(survey, labelled):
    sample = columns(labelled)
    other = sample["area_ha"] - sample["obs_ha"]
    unmapped = edited(labelled, map_ha=None, other_ha=other)
    for parameters, warning in (
        ({}, "no map bears that out"),
        ({"LABELS_ARE": 0}, "no map bears that out"),
        ({"LABELS_ARE": 1, "EARLIER_FIELD": "other_ha"}, "run opposite"),
        ({"LABELS_ARE": 0, "FIELD": "other_ha"}, None),
        ({"LABELS_ARE": 1}, None),
    ):
        log = Log()
        run("estimatechange", log, INPUT=unmapped, UNITS=survey["UNITS"], METHOD=1, **parameters)
        assert warning in log if warning else "wrong" not in log


def test_crops_that_overfill_their_unit_are_warned_of(labelled):
    sample = columns(labelled)
    rest = sample["area_ha"] - sample["obs_ha"]
    for maize, warned in ((rest, False), (np.where(rest < 20, sample["area_ha"], rest), True)):
        log = Log()
        run(
            "estimatearea",
            log,
            INPUT=edited(labelled, maize_ha=maize),
            FIELD=["obs_ha", "maize_ha"],
        )
        assert ("add up to more than the unit" in log) == warned


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_frame_without_geometry(survey, tmp_path, suffix):
    table = save(survey["FRAME"], tmp_path / f"frame.{suffix}")
    whole = {"SSUS": 0, "SIZE": 20, "SEED": 1}
    drawn = [
        columns(
            run("drawsample", INPUT=frame, SELECTION=1, REPORT=tmp_path / "r.html", **whole)[
                "OUTPUT"
            ]
        )
        for frame in (table, survey["FRAME"])
    ]
    for name in ("unit_id", "weight", "map_ha"):
        assert drawn[0][name] == pytest.approx(drawn[1][name])
    assert run("drawsample", INPUT=table, **whole)["PSUS"] == 20
    refused("without geometry. SSUs need", "drawsample", INPUT=table)
    refused("has no geometry", "estimatebyunit", **{**survey, "FRAME": table})


def test_a_plain_list_is_a_frame():
    farms = make_layer(farmer=[f"farm {number}" for number in range(30)], area_ha=np.arange(30) + 1)
    refused("set 'Selection of PSUs'", "drawsample", INPUT=farms, SIZE=6)
    sample = run("drawsample", INPUT=farms, SIZE=6, SELECTION=1, SEED=1)["OUTPUT"]
    assert run("estimatearea", INPUT=edited(sample, obs_ha=[1] * 6))["ESTIMATE"] == pytest.approx(
        30
    )


def test_too_many_cells_are_blamed_on_the_size_at_fault(county):
    strata = {"STRATA": county["MAP"], "SIZE": 4, "SSUS": 2}
    refused("SSU size is 1 m", "drawmafs", SSU_SIZE=1, **strata)
    refused("PSU size is 5 m", "drawmafs", PSU_SIZE=5, **strata)
    crop = {"MAP": county["MAP"], "CLASSES": "1", "OUTPUT_SSU": "TEMPORARY_OUTPUT"}
    refused("SSU size is 5 m", "buildframe", PSU_SIZE=2500, SSU_SIZE=5, **crop)
