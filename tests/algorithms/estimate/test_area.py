import re

import numpy as np
import pytest
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject
from qgis_helpers import (
    Log,
    as_layer,
    columns,
    dialog_default,
    edited,
    make_layer,
    refused,
    run,
    save,
)
from shared_data import reference

CASES = reference("survey")


def estimate(sample, **parameters):
    result = run("estimatearea", INPUT=sample, **parameters)
    return result["ESTIMATE"], result["SE"]


@pytest.mark.parametrize("name", CASES)
def test_equals_r_survey(name):
    case = CASES[name]
    sample, totals = make_layer(**case["sample"]), case["totals"]
    count = sum(dict(zip(case["sample"]["stratum"], case["sample"]["pop_psus"])).values())
    frame = make_layer(**{name: np.full(count, total / count) for name, total in totals.items()})
    for parameters, method, scale in (
        ({}, "expansion", 1),
        ({"FRAME": frame}, "regression", 1),
        ({"FRAME": frame, "ESTIMATOR": 2}, "ratio", totals["map_ha"]),
    ):
        expected = case[method]["value"] * scale, case[method]["se"] * scale
        assert estimate(sample, **parameters) == pytest.approx(expected, rel=1e-9)


def test_a_sample_drawn_elsewhere():
    case = CASES["unequal_clusters"]
    rows = case["sample"]
    table = make_layer(
        层=[f"zone {h}" for h in rows["stratum"]],
        village=rows["psu_id"] % 100,
        N=rows["pop_psus"],
        M=rows["pop_ssus"],
        mu=rows["obs_ha"] * 15,
        weight=np.ones(len(rows["psu_id"])),
    )
    fields = {
        "STRATUM_FIELD": "层",
        "PSU_FIELD": "village",
        "POP_PSUS_FIELD": "N",
        "POP_SSUS_FIELD": "M",
    }
    found = estimate(table, FIELD="mu", LABEL_UNIT=2, **fields)
    assert found == pytest.approx((case["expansion"]["value"], case["expansion"]["se"]), rel=1e-9)
    refused("no column pop_psus", "estimatearea", INPUT=table, FIELD="mu")


def test_the_interval_holds_the_synthetic_truth(county, plan, labelled):
    result = run(
        "estimatearea", INPUT=labelled, FRAME=plan["OUTPUT_FRAME"], OUTPUT_STRATA="TEMPORARY_OUTPUT"
    )
    assert result["LOWER"] < county["TRUE_AREA"] < result["UPPER"]
    table = columns(result["OUTPUT"])
    assert (table["estimate"][0], table["method"][0], table["n"][0]) == (
        result["ESTIMATE"],
        "regression",
        plan["UNITS"],
    )
    assert columns(result["OUTPUT_STRATA"])["estimate"].sum() == pytest.approx(
        estimate(labelled)[0]
    )


def test_several_fields(labelled, plan):
    sample = columns(labelled)
    both = edited(labelled, rest=sample["area_ha"] - sample["obs_ha"])
    table = columns(
        run("estimatearea", INPUT=both, FIELD=["obs_ha", "rest"], FRAME=plan["OUTPUT_FRAME"])[
            "OUTPUT"
        ]
    )
    assert table["estimate"].sum() == pytest.approx(sample["frame_ha"][0])
    assert table["se"][0] == pytest.approx(table["se"][1])


def test_the_drawn_psus_can_be_labelled_whole(county, plan):
    psus = run("labelfrommap", INPUT=plan["OUTPUT_PSU"], MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
    table = columns(psus)
    assert estimate(psus)[0] == pytest.approx((table["weight"] * table["obs_ha"]).sum())


@pytest.mark.parametrize("suffix", ["shp", "csv", "xlsx", "geojson"])
def test_any_format_gives_the_same_estimate(labelled, plan, tmp_path, suffix):
    sample, frame = (
        save(labelled, tmp_path / f"样本 é.{suffix}"),
        save(plan["OUTPUT_FRAME"], tmp_path / f"frame.{suffix}"),
    )
    assert estimate(sample, FRAME=frame) == pytest.approx(
        estimate(labelled, FRAME=plan["OUTPUT_FRAME"]), rel=1e-9
    )


@pytest.mark.parametrize(
    ("encoding", "separator", "decimal", "top"),
    [
        ("utf-8-sig", ",", ".", ""),
        ("utf-16", "\t", ".", ""),
        ("gbk", ",", ".", "小麦调查\r\n\r\n"),
        ("utf-8", ";", ",", "Survey, 2020;;\r\n"),
        ("cp1252", ";", ",", "sep=;\r\n"),
    ],
)
def test_tables_as_people_save_them(labelled, tmp_path, encoding, separator, decimal, top):
    table = columns(labelled)
    cells = [
        [
            str(float(v) if not isinstance(v, str) else v).replace(".", decimal)
            for v in values.tolist()
        ]
        for values in table.values()
    ]
    lines = [
        separator.join(f" {name.upper()}" for name in table),
        *map(separator.join, zip(*cells)),
    ]
    lines.insert(5, separator * 4)
    path = tmp_path / "labels.csv"
    path.write_bytes((top + "\r\n".join(lines) + "\r\n\r\n").encode(encoding))
    assert estimate(path) == pytest.approx(estimate(labelled), rel=1e-12)


def test_an_ambiguous_number_is_refused():
    table = make_layer(pop_psus=["9"] * 3, obs_ha=["1,250", "3", "4"])
    refused("'1,250' .* decimals or thousands", "estimatearea", INPUT=table)
    assert estimate(edited(table, obs_ha=["1,250", "3,5", "4"]))[0] == pytest.approx(3 * 8.75)
    assert estimate(edited(table, obs_ha=["1,250", "3.5", "4"]))[0] == pytest.approx(3 * 1257.5)


def test_missing_labels_are_refused_or_reweighted(labelled, tmp_path):
    sample = columns(labelled)
    gone = (np.arange(len(sample["obs_ha"])) % 9 == 0) | (sample["psu_id"] == sample["psu_id"][50])
    blanks = edited(labelled, obs_ha=np.where(gone, np.nan, sample["obs_ha"]))
    refused(
        f"{gone.sum()} of {len(gone)} units have no label.*not a zero", "estimatearea", INPUT=blanks
    )
    refused("is partial", "estimatearea", INPUT=edited(labelled, ~gone))
    bare = make_layer(
        **{
            name: sample[name][~gone]
            for name in ("stratum", "psu_id", "pop_psus", "pop_ssus", "obs_ha")
        }
    )
    report = tmp_path / "report.html"
    assert estimate(blanks, REWEIGHT=True, REPORT=report) == pytest.approx(estimate(bare))
    assert re.search(r"have no label.*in stratum 1.*of the weight", report.read_text())
    assert estimate(edited(labelled, ~gone), REWEIGHT=True) == pytest.approx(estimate(bare))


def test_a_filter_or_selection_is_reported_as_partial(labelled):
    layer = as_layer(labelled)
    layer.setSubsetString("stratum > 1")
    refused("partial: it has no unit from strata", "estimatearea", INPUT=layer, REWEIGHT=True)
    layer.setSubsetString("")
    QgsProject.instance().addMapLayer(layer)
    layer.selectByExpression("fid > 3")
    refused(
        "is partial", "estimatearea", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True)
    )
    QgsProject.instance().removeMapLayer(layer)


def test_a_stratum_with_one_psu_offers_merging(labelled):
    sample, log = columns(labelled), Log()
    third = sample["stratum"] == 3
    lonely = edited(
        labelled,
        obs_ha=np.where(
            third & (sample["psu_id"] != sample["psu_id"][third][0]), np.nan, sample["obs_ha"]
        ),
    )
    refused(
        "Stratum 3 has one labelled PSU.*Merge small strata",
        "estimatearea",
        INPUT=lonely,
        REWEIGHT=True,
    )
    assert estimate(lonely, REWEIGHT=True, MERGE_STRATA=True, log=log)[1] > estimate(labelled)[1]
    assert "merged" in log


def first_changed(values, value):
    return np.r_[value, values[1:]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s: {"obs_ha": s["obs_ha"] * 15}, "exceed their area"),
        (lambda s: {"obs_ha": s["obs_ha"] / s["area_ha"]}, "Read as shares"),
        (lambda s: {"obs_ha": first_changed(s["obs_ha"], -9)}, "negative label"),
        (lambda s: {"unit_id": first_changed(s["unit_id"], s["unit_id"][1])}, "duplicates"),
        (lambda s: {"pop_psus": first_changed(s["pop_psus"], 999)}, "contradict each other"),
        (lambda s: {"pop_psus": s["pop_psus"] * 2}, "'weight' contradicts"),
        (lambda s: {"weight": s["weight"] / 2}, "'weight' contradicts"),
        (lambda s: {"pop_ssus": None}, "'weight' contradicts"),
        (lambda s: {"seed": first_changed(s["seed"], 1)}, "different draws"),
        (lambda s: {"stratum": first_changed(s["stratum"], np.nan)}, "'stratum' is empty"),
    ],
)
def test_damaged_samples_are_refused(labelled, change, message):
    refused(message, "estimatearea", INPUT=edited(labelled, **change(columns(labelled))))


def test_weights_rounded_by_a_spreadsheet_change_nothing(labelled):
    sample = columns(labelled)
    rounded = edited(
        labelled, weight=sample["weight"].round(2), psu_prob=sample["psu_prob"].round(2)
    )
    assert estimate(rounded) == pytest.approx(estimate(labelled), rel=1e-12)


def test_another_frame_is_refused(county, plan, labelled):
    other = run(
        "buildframe", MAP=county["TRUTH"], CLASSES="1", BOUNDARY=county["BOUNDARY"], PSU_SIZE=2500
    )
    refused("not the frame.*map_ha adds up", "estimatearea", INPUT=labelled, FRAME=other["OUTPUT"])
    refused(
        "not the frame.*PSUs",
        "estimatearea",
        INPUT=labelled,
        FRAME=edited(plan["OUTPUT_FRAME"], slice(5, None)),
    )
    refused("needs the frame", "estimatearea", INPUT=labelled, ESTIMATOR=3)


def test_weak_intervals_are_warned_of(labelled, plan):
    sample, log = columns(labelled), Log()
    estimate(edited(labelled, obs_ha=sample["obs_ha"] * 0), log=log)
    estimate(edited(labelled, obs_ha=sample["map_ha"]), FRAME=plan["OUTPUT_FRAME"], log=log)
    rare = run(
        "estimatearea",
        INPUT=edited(
            labelled, obs_ha=sample["area_ha"] * (sample["psu_id"] == sample["psu_id"][40])
        ),
        log=log,
    )
    assert all(
        text in log for text in ("Every label", "only repeats that map", "Only 1 sampled PSUs")
    )
    assert rare["LOWER"] == 0


def test_scripts_keep_the_t_interval_and_dialogs_start_at_the_guarded_one(labelled, plan):
    sample, logs = columns(labelled), (Log(), Log())
    wrong = sample["psu_id"] == sample["psu_id"][0]
    labels = np.where(wrong, sample["area_ha"], sample["map_ha"] * 0.99)
    given = {"INPUT": edited(labelled, obs_ha=labels), "FRAME": plan["OUTPUT_FRAME"]}
    plain = run("estimatearea", log=logs[0], **given)
    guarded = run("estimatearea", log=logs[1], INTERVAL=1, **given)
    assert (guarded["ESTIMATE"], guarded["SE"]) == (plain["ESTIMATE"], plain["SE"])
    assert plain["UPPER"] + plain["LOWER"] == pytest.approx(2 * plain["ESTIMATE"])
    assert guarded["UPPER"] > plain["UPPER"]
    assert all("rests on about 1 of the sampled PSUs" in log for log in logs)
    assert ["Set 'Interval'" in log for log in logs] == [True, False]
    assert dialog_default("estimatearea", "INTERVAL") == 1


def test_the_report_stands_alone_and_keeps_text_as_text(labelled, plan, tmp_path):
    sample = columns(labelled)
    named = edited(
        labelled, stratum=[f"<script>{h}" for h in sample["stratum"]], **{"=1+1": sample["obs_ha"]}
    )
    result = run(
        "estimatearea",
        INPUT=named,
        FIELD="=1+1",
        FRAME=plan["OUTPUT_FRAME"],
        REPORT_UNIT=2,
        REPORT=tmp_path / "r.html",
        OUTPUT=tmp_path / "e.csv",
    )
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    order = [
        f"{result['ESTIMATE'] * 15:,.0f} mu",
        "<img",
        "&lt;script&gt;1",
        "regression estimator",
        "seed 7",
    ]
    assert sorted(order, key=html.index) == order
    assert "<script" not in html
    assert not re.search(r'(src|href)="(?!data:)', html)
    assert "\n'=1+1," in (tmp_path / "e.csv").read_text()


def test_a_zero_from_a_failed_visit_is_no_label(labelled):
    sample = columns(labelled)
    failed = np.arange(len(sample["obs_ha"])) == 7
    field = edited(
        labelled, obs_ha=sample["obs_ha"] * ~failed, visit=np.where(failed, "unreachable", "done")
    )
    refused("1 of .* units have no label", "estimatearea", INPUT=field)
    blank = edited(labelled, obs_ha=np.where(failed, np.nan, sample["obs_ha"]))
    assert estimate(field, REWEIGHT=True) == estimate(blank, REWEIGHT=True)


def test_lost_rows_are_counted_in_the_report(labelled, tmp_path):
    sample = columns(labelled)
    second = np.unique(sample["psu_id"][(sample["stratum"] == 2) & (sample["n_ssus"] == 4)])
    gone = sample["psu_id"] == second[0]
    gone[np.flatnonzero(sample["psu_id"] == second[1])[:3]] = True
    estimate(edited(labelled, ~gone), REWEIGHT=True, REPORT=tmp_path / "r.html")
    assert "1 whole PSUs and 3 other units in stratum 2" in (tmp_path / "r.html").read_text()


def test_a_split_stratum_is_not_counted_twice(labelled):
    sample = columns(labelled)
    split = edited(labelled, stratum=sample["stratum"] + 10 * (sample["psu_id"] % 2))
    refused("more PSUs than the frame", "estimatearea", INPUT=split, REWEIGHT=True)
    spelled = make_layer(
        stratum=["North", "North", "north", "north"], pop_psus=[9] * 4, obs_ha=[1] * 4
    )
    refused("'North', 'north' differ only in spelling", "estimatearea", INPUT=spelled)


def test_a_sample_from_elsewhere_is_checked_as_far_as_it_can_be():
    table = make_layer(unit_id=[1, 2, 3], N=[9] * 3, weight=[1, 2, 6], obs_ha=[1, 2, 3])
    refused(
        "duplicates: 1", "estimatearea", INPUT=edited(table, unit_id=[1, 1, 3]), POP_PSUS_FIELD="N"
    )
    table.setSubsetString("unit_id > 1")
    log = Log()
    estimate(table, POP_PSUS_FIELD="N", log=log)
    assert "may be partial" in log
    assert "'weight' of 'layer' is not used" in log


def test_a_unit_that_the_column_or_the_map_denies(labelled):
    hectares, log = columns(labelled)["obs_ha"], Log()
    refused("named for mu", "estimatearea", INPUT=edited(labelled, obs_mu=hectares), FIELD="obs_mu")
    estimate(labelled, LABEL_UNIT=2, log=log)
    assert "not converted already" in log
    assert "under a tenth of what the map shows" in log
    rare = edited(labelled, obs_ha=hectares / 26, barley_ha=hectares / 26)
    refused("name such as barley_ha", "estimatearea", INPUT=rare)
    assert estimate(rare, FIELD="barley_ha")[0] == pytest.approx(estimate(labelled)[0] / 26)


def test_a_stratum_field_of_ids_is_refused_at_the_limit():
    table = make_layer(stratum=range(10_001), pop_psus=[2] * 10_001, obs_ha=[1] * 10_001)
    refused("10,001 strata; the limit is 10,000", "estimatearea", INPUT=table, MERGE_STRATA=True)
