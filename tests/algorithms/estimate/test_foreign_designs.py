"""Samples from elsewhere: clusters, weights, repeats and filters, in areas and in accuracies."""

import numpy as np
import pytest
from qgis_helpers import X0, Y0, Log, columns, edited, make_layer, refused, run
from shared_data import reference

R = reference("weighted")
ROWS = R["sample"]
COUNT = len(ROWS["weight"])


def same(found, expected):
    assert np.array(found) == pytest.approx(np.array([expected["value"], expected["se"]]), rel=1e-9)


def area(sample, **parameters):
    result = run("estimatearea", INPUT=sample, **parameters)
    return result["ESTIMATE"], result["SE"]


def classes(sample, **parameters):
    return columns(run("assessaccuracy", INPUT=sample, **parameters)["OUTPUT"])


def test_totals_from_weights_equal_r_survey(tmp_path):
    sample = make_layer(**ROWS)
    same(area(sample, REPORT=tmp_path / "r.html", OUTPUT_STRATA="TEMPORARY_OUTPUT"), R["expansion"])
    assert "with replacement" in (tmp_path / "r.html").read_text(encoding="utf-8")
    same(area(edited(sample, psu_id=None)), R["single"])
    same(area(edited(sample, stratum=None)), R["unstratified"])
    named = edited(sample, weight=None, psu_id=None, w=ROWS["weight"], town=ROWS["psu_id"])
    same(area(named, WEIGHT_FIELD="w", PSU_FIELD="town"), R["expansion"])
    frame = make_layer(**{name: np.full(900, total / 900) for name, total in R["totals"].items()})
    same(area(sample, FRAME=frame), R["regression"])


@pytest.mark.parametrize("case", ["by_weights", "by_strata", "by_classes"])
def test_accuracies_equal_r_survey(case, tmp_path):
    sample, sizes = edited(make_layer(**ROWS), area_ha=None), None
    if case == "by_strata":
        sizes = make_layer(stratum=list("abc"), area_ha=R["strata_ha"])
    if case == "by_classes":
        sample = edited(sample, stratum=None)
        sizes = make_layer(stratum=[1, 2, 3], area_ha=R["classes_ha"])
    result = run("assessaccuracy", INPUT=sample, STRATA_TABLE=sizes, REPORT=tmp_path / "r.html")
    found = columns(result["OUTPUT"])
    same((found["estimate"], found["se"]), R[case]["area"])
    same((found["users"], found["users_se"]), R[case]["users"])
    same((found["producers"], found["prod_se"]), R[case]["producers"])
    same((result["OVERALL"], result["OVERALL_SE"]), R[case]["overall"])
    assert (found["upper"] - found["lower"] > 3.5 * found["se"]).all()
    assert "24 clusters" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_missing_labels_hand_on_their_weight():
    gone = (np.arange(COUNT) % 5 == 0) | (ROWS["psu_id"] == 3)
    sample = make_layer(
        **{**ROWS, "obs_ha": np.where(gone, np.nan, 2.0), "map_ha": ROWS["map_ha"] * 0}
    )
    refused("have no label", "estimatearea", INPUT=sample)
    assert area(sample, REWEIGHT=True)[0] == pytest.approx(2 * ROWS["weight"].sum())
    points = edited(sample, ref_class=np.where(gone, np.nan, ROWS["ref_class"]), area_ha=None)
    found = classes(points, REWEIGHT=True, PIXEL_AREA=2)
    assert found["estimate"].sum() == pytest.approx(2 * ROWS["weight"].sum())


def test_weights_that_give_no_total_are_refused():
    for weight, message in (
        (ROWS["weight"] / ROWS["weight"].mean(), "weights average 1"),
        (np.r_[0, ROWS["weight"][1:]], "above zero"),
    ):
        refused(message, "estimatearea", INPUT=make_layer(**{**ROWS, "weight": weight}))


def test_our_two_stage_sample_has_one_error_in_both(labelled):
    sample = columns(labelled)
    crop = sample["obs_ha"] > sample["area_ha"] / 2
    mapped = sample["map_ha"] > sample["area_ha"] / 2
    units = edited(
        labelled, obs_ha=crop * sample["area_ha"], ref_class=1 * crop, map_class=1 * mapped
    )
    found = classes(units)
    assert (found["estimate"][1], found["se"][1]) == pytest.approx(area(units))


MAPPED = np.repeat([1, 2], 50)
TRUE = np.where(np.arange(100) % 5, MAPPED, 3 - MAPPED)
ERROR = np.sqrt((100**2 + 900**2) * 0.16 / 49)


def sizes(**table):
    table = table or {"area_ha": [100, 900]}
    return make_layer(stratum=np.arange(len(next(iter(table.values())))) + 1, **table)


def repeated(times, shapes=None, **table):
    rows = {"map_class": MAPPED, "ref_class": TRUE, **table}
    rows = {name: np.resize(values, 100 * times) for name, values in rows.items()}
    return make_layer(shapes and shapes * times, **rows)


@pytest.mark.parametrize("name", ["psu_id", "cluster_id", "plotid", "town"])
def test_a_cluster_of_like_points_counts_as_one(name):
    points = repeated(3, **{name: np.arange(100)}, sampleid=np.arange(300))
    field = name if name == "town" else None
    found, single = (
        classes(sample, STRATA_TABLE=sizes(), **more)
        for sample, more in ((points, {"PSU_FIELD": field}), (repeated(1), {}))
    )
    assert found["se"] == pytest.approx([ERROR] * 2)
    assert found["upper"] == pytest.approx(single["upper"], rel=0.02)


def test_cluster_ids_may_start_again_in_each_stratum():
    points = repeated(3, stratum=MAPPED, psu_id=np.arange(100) % 50)
    assert classes(points, STRATA_TABLE=sizes())["se"] == pytest.approx([ERROR] * 2)


def test_repeated_units_are_refused():
    places = [f"POINT({X0 + row} {Y0})" for row in range(100)]
    ids = np.arange(100)
    for points, message in (
        (repeated(2, plotid=ids), "'plotid' are duplicates"),
        (repeated(2, plotid=ids // 2, sampleid=ids), "'plotid/sampleid' are duplicates"),
        (repeated(2, plotid=ids, psu_id=ids // 5), "'plotid' are duplicates"),
        (repeated(2, places, psu_id=ids // 5), "same place"),
        (repeated(2, id=ids), "'id' are duplicates"),
        (repeated(2, places), "same place"),
        (repeated(2, lon=ids, lat=ids), "same place"),
    ):
        refused(message, "assessaccuracy", INPUT=points, STRATA_TABLE=sizes())
        for design in ("weight", "pop_psus"):
            sample = edited(points, obs_ha=[1] * 200, **{design: [999] * 200})
            refused(message, "estimatearea", INPUT=sample)


def test_filters_and_unused_columns_are_reported():
    points, log = repeated(1, block=np.arange(100) // 5, wt=np.arange(100) + 1), Log()
    points.setSubsetString("wt > 3")
    classes(points, STRATA_TABLE=sizes(), log=log)
    assert all(text in log for text in ("may be partial", "choose 'block'", "'wt' of 'layer'"))
    sample, log = make_layer(**ROWS), Log()
    sample.setSubsetString("psu_id > 1")
    area(sample, log=log)
    assert "ground is in no estimate" in log


def test_a_class_that_the_points_missed():
    whole, log = classes(repeated(1), STRATA_TABLE=sizes()), Log()
    found = classes(repeated(1), STRATA_TABLE=sizes(area_ha=[100, 900, 4]), log=log)
    assert "Stratum 3 has no labelled point" in log
    assert found["estimate"] == pytest.approx(whole["estimate"])
    assert found["upper"] == pytest.approx(whole["upper"] + 4)
    large = {"STRATA_TABLE": sizes(area_ha=[100, 900, 40])}
    refused("Merge small strata", "assessaccuracy", INPUT=repeated(1), **large)
    lone = make_layer(map_class=np.r_[MAPPED, 3], ref_class=np.r_[TRUE, 3])
    found = classes(lone, MERGE_STRATA=True, **large)
    assert found["estimate"] == pytest.approx([*whole["estimate"], 40])
    assert found["se"][2] == pytest.approx(40, rel=0.05)


@pytest.mark.parametrize(
    ("name", "corrected"), [("km2", False), ("Area", False), ("size", False), ("pixels", True)]
)
def test_only_pixel_counts_give_a_finite_correction(name, corrected):
    points = repeated(1, stratum=MAPPED, map_class=np.r_[2, MAPPED[1:]])
    found = classes(points, STRATA_TABLE=sizes(**{name: [100, 900]}), SIZE_FIELD=name)
    expected = np.sqrt((100 * 50 + 900 * 850) * 0.16 / 49) if corrected else ERROR
    assert found["se"][0] == pytest.approx(expected)
