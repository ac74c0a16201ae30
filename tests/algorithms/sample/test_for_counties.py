import numpy as np
import pytest
from qgis_helpers import Log, as_layer, columns, edited, geometries, make_layer, refused, run


def planned(county, log=None, **more):
    settings = {"CLASSES": "1", "PSU_SIZE": 2500, "SIZE": 60, "SEED": 3, **more}
    settings.setdefault("COUNTIES", county["TOWNSHIPS"])
    return run("plansurvey", log, MAP=county["MAP"], BOUNDARY=county["BOUNDARY"], **settings)


def psus_by_stratum(sample):
    table = columns(sample)
    return np.bincount(table["stratum"][np.unique(table["psu_id"], return_index=True)[1]])


@pytest.fixture(scope="module")
def survey(county, tmp_path_factory):
    folder, log = tmp_path_factory.mktemp("counties"), Log()
    files = {name: folder / f"{name}.gpkg" for name in ("OUTPUT", "OUTPUT_FRAME")}
    found = planned(county, log, COUNTY_PSUS=5, COUNTY_ERROR=20, REPORT=folder / "r.html", **files)
    return {**found, "log": log}


def test_each_county_gets_its_psus_and_its_cv(survey):
    counties, frame = columns(survey["OUTPUT_COUNTIES"]), columns(survey["OUTPUT_FRAME"])
    assert psus_by_stratum(survey["OUTPUT"])[1:].tolist() == counties["n_psus"].tolist()
    assert (counties["n_psus"] >= np.minimum(5, counties["pop_psus"])).all()
    assert counties["cv_pct"][counties["limit"] == ""].max() <= 20
    assert np.bincount(frame["stratum"], frame["plan_prob"])[1:] == pytest.approx(
        counties["n_psus"]
    )
    assert counties["crop_ha"].sum() == pytest.approx(frame["map_ha"].sum(), rel=1e-3)
    assert "The counties need" in survey["log"]
    assert "expect the direct estimate" in survey["log"]
    assert not {"plan_prob", "plan_order", "map_strat"} & set(columns(survey["OUTPUT"]))
    with open(survey["REPORT"], encoding="utf-8") as report:
        assert "The CV to expect for the crop in each county" in report.read()


def test_a_psu_belongs_to_the_county_that_holds_most_of_it(survey):
    counties, frame = geometries(survey["OUTPUT_COUNTIES"]), survey["OUTPUT_FRAME"]
    for psu, stratum in list(zip(geometries(frame), columns(frame)["stratum"]))[::7]:
        parts = [psu.intersection(polygon).area() for polygon in counties]
        assert parts[stratum - 1] >= 0.95 * max(parts)


def test_the_sample_is_estimated_with_its_own_chances(county, plan, survey):
    labelled = run("labelfrommap", INPUT=survey["OUTPUT"], MAP=county["TRUTH"], CLASSES="1")[
        "OUTPUT"
    ]
    table = columns(labelled)
    expanded = run("estimatearea", INPUT=labelled, ESTIMATOR=0)
    weighted = table["obs_ha"] * table["pop_ssus"] / table["n_ssus"] / table["psu_prob"]
    assert expanded["ESTIMATE"] == pytest.approx(weighted.sum())
    found = [
        run("estimatesurvey", INPUT=labelled, FRAME=frame, COUNTIES=county["TOWNSHIPS"])
        for frame in (survey["OUTPUT_FRAME"], plan["OUTPUT_FRAME"])
    ]
    assert found[0]["LOWER"] < county["TRUE_AREA"] < found[0]["UPPER"]
    assert found[1]["ESTIMATE"] == pytest.approx(found[0]["ESTIMATE"])


def test_a_top_up_and_a_rotation_keep_each_countys_psus(survey):
    given = {"FRAME": survey["OUTPUT_FRAME"], "SEED": 1}
    grown = run("extendsample", INPUT=survey["OUTPUT"], SIZE=survey["PSUS"] + 20, **given)["OUTPUT"]
    rotated = run("extendsample", INPUT=grown, ROTATE=20, **given)["OUTPUT"]
    assert (psus_by_stratum(grown) >= psus_by_stratum(survey["OUTPUT"])).all()
    assert psus_by_stratum(rotated).tolist() == psus_by_stratum(grown).tolist()
    assert set(columns(rotated)["psu_id"]) != set(columns(grown)["psu_id"])


def test_draw_sample_gives_the_same_plan_whatever_the_counties_order(county, plan, survey):
    turned = edited(county["TOWNSHIPS"], slice(None, None, -1))
    asked = {"COUNTY_PSUS": 5, "COUNTY_ERROR": 20, "SIZE": 60, "SEED": 3}
    for frame in (plan["OUTPUT_FRAME"], survey["OUTPUT_FRAME"]):
        drawn = run("drawsample", INPUT=frame, COUNTIES=turned, **asked)["OUTPUT"]
        assert columns(drawn)["unit_id"].tolist() == columns(survey["OUTPUT"])["unit_id"].tolist()


def test_several_crops_meet_the_regions_and_the_counties_targets(county):
    log, crops = Log(), {"CLASSES": None, "CROPS": "Wheat=1; Maize=2"}
    found = planned(county, log, TARGET_ERROR=10, COUNTY_ERROR=30, **crops)
    counties = columns(found["OUTPUT_COUNTIES"])
    for k in ("", 2):
        assert counties[f"cv{k}_pct"][counties[f"limit{k}"] == ""].max() <= 30
    line = next(line for line in log.lines if line.startswith("Expect an error"))
    errors = [float(part.split("%")[0]) for part in line.split("±")[1:]]
    assert len(errors) == 2
    assert max(errors) <= 10


def test_counties_that_cannot_meet_the_target_are_named(county):
    log = Log()
    found = planned(county, log, COUNTY_ERROR=0.5, COUNTY_PSUS=500, SSUS=2)
    assert "too few PSUs" in columns(found["OUTPUT_COUNTIES"])["limit"]
    assert "even with all of them drawn" in log
    assert "fewer than 500 PSUs" in log
    assert "Labelling all the ground may cost little more" in log


def test_a_county_of_one_psu_with_one_ssu_is_warned_of_when_it_is_drawn(county):
    log = Log()
    found = planned(county, log, PSU_SIZE=5000, COUNTY_PSUS=2, SSUS=1)
    assert "holds one PSU, and one SSU of it cannot give an error" in log
    labelled = run("labelfrommap", INPUT=found["OUTPUT"], MAP=county["TRUTH"], CLASSES="1")
    survey = {"INPUT": labelled["OUTPUT"], "FRAME": found["OUTPUT_FRAME"]}
    refused("holds one PSU, which has one labelled SSU", "estimatearea", **survey)
    assert run("estimatearea", MERGE_STRATA=True, **survey)["SE"] > 0
    planned(county, log := Log(), PSU_SIZE=5000, COUNTY_PSUS=2, SSUS=2)
    assert "holds one PSU" not in log


def test_impossible_plans_are_refused(county, plan):
    frame, townships = {"INPUT": plan["OUTPUT_FRAME"]}, county["TOWNSHIPS"]
    refused("needs 'Counties'", "drawsample", COUNTY_ERROR=10, **frame)
    refused("Even the whole frame", "drawsample", COUNTIES=townships, TARGET_ERROR=0.1, **frame)
    by_hand = {"ALLOCATION": 5, "STRATUM_SIZES": "5,5,5,5"}
    refused("by hand or counties", "drawsample", COUNTIES=townships, **by_hand, **frame)
    crs = as_layer(townships).crs().authid()
    twice = make_layer(geometries(townships) + geometries(county["BOUNDARY"]), crs)
    refused("one level of units", "drawsample", COUNTIES=twice, **frame)
    far = make_layer(["POLYGON((0 0, 9 0, 9 9, 0 0))"], crs)
    refused("overlap", "drawsample", COUNTIES=far, **frame)


def test_gross_area_allocates_by_ground_and_change_adds_psus(county, plan):
    frame = columns(plan["OUTPUT_FRAME"])
    drawn = run("drawsample", INPUT=plan["OUTPUT_FRAME"], ALLOCATION=7, SIZE=90, SSUS=0)["OUTPUT"]
    ground = np.bincount(frame["stratum"], frame["area_ha"])
    assert psus_by_stratum(drawn) == pytest.approx(90 * ground / ground.sum(), abs=1)

    moved = edited(plan["OUTPUT_FRAME"], moved=frame["area_ha"] * 0.3 * (frame["psu_id"] % 3 == 0))
    for asked in ({"TARGET_ERROR": 5}, {"COUNTIES": county["TOWNSHIPS"], "COUNTY_ERROR": 15}):
        log, given = Log(), {"INPUT": moved, "ALLOCATION": 7, "SSUS": 0, **asked}
        steady = run("drawsample", **given)["PSUS"]
        extra = run("drawsample", log, CHANGE_FIELDS=["moved"], **given)["PSUS"] - steady
        assert extra > 0
        assert f"The dynamic degree adds {extra} PSUs" in log


def test_every_draw_states_its_precision(plan):
    with open(plan["REPORT"], encoding="utf-8") as report:
        assert "Expect an error of about ±" in report.read()
    log = Log()
    run("drawsample", log, INPUT=edited(plan["OUTPUT_FRAME"], map_ha=None), SSUS=0, SIZE=40)
    assert "its error cannot be foreseen" in log
    assert "Labelling all the ground" not in log
