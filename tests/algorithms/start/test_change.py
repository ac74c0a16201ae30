"""The change since last season in 'Estimate the survey'."""

import numpy as np
import pytest
from qgis_helpers import Log, box, columns, edited, make_layer, make_raster, patches, refused, run
from shared_data import reference

CROPS = "Wheat=1; Maize=2"
FIGURES = ("change", "chg_se", "chg_lower", "chg_upper")


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    """The planning map, and two seasons that differ from it alike and from each other a little."""
    folder, found = tmp_path_factory.mktemp("maps"), {"plan": patches(0)}
    found["first"] = np.where(patches(3) == 1, patches(1), found["plan"])
    found["second"] = np.where(patches(4) == 2, 1, found["first"]).astype(np.uint8)
    paths = {name: make_raster(folder / f"{name}.tif", pixels) for name, pixels in found.items()}
    return {
        **paths,
        "change": [
            0.09 * ((found["second"] == k).sum() - (found["first"] == k).sum()) for k in (1, 2)
        ],
    }


def survey(maps, season, crops=CROPS, **more):
    site = {"MAP": maps["plan"], "CROPS": crops, "PSU_SIZE": 600, "SSU_SIZE": 150, "SIZE": 60}
    plan = run("plansurvey", **{**site, "SEED": 1, **more})
    return labelled(plan["OUTPUT"], maps[season], crops), plan["OUTPUT_FRAME"]


def labelled(sample, truth, crops=CROPS):
    return run("labelfrommap", INPUT=sample, MAP=truth, CROPS=crops)["OUTPUT"]


@pytest.fixture(scope="module")
def seasons(maps):
    first, frame = survey(maps, "first")
    rotated = run("extendsample", INPUT=first, FRAME=frame, ROTATE=20, SEED=2)["OUTPUT"]
    return {"INPUT": labelled(rotated, maps["second"]), "EARLIER": first, "FRAME": frame}


def estimates(log=None, **parameters):
    return columns(run("estimatesurvey", log, **parameters)["OUTPUT"])


@pytest.mark.parametrize("shared", ["all", "some", "none"])
def test_change_and_error_equal_r(shared):
    case = reference("seasons")[shared]
    rows = {**case["sample"], "seed": 1 + case["sample"]["year"] * (shared == "none")}
    old, new = (
        make_layer(**{name: own[rows["year"] == year] for name, own in rows.items()})
        for year in (1, 2)
    )
    found = estimates(INPUT=new, EARLIER=old)
    assert {"value": found["change"][0], "se": found["chg_se"][0]} == pytest.approx(
        case["expansion"]
    )


@pytest.mark.parametrize("mapped", [(), ("SEASON_MAP",), ("SEASON_MAP", "EARLIER_MAP")])
def test_the_change_is_the_difference_of_the_published_figures(maps, seasons, mapped):
    given = {name: maps["first"] if name == "SEASON_MAP" else maps["second"] for name in mapped}
    found = estimates(**seasons, **given)
    before = estimates(
        INPUT=seasons["EARLIER"], FRAME=seasons["FRAME"], SEASON_MAP=given.get("EARLIER_MAP")
    )
    assert not set(FIGURES) & set(before)
    assert found["change"] == pytest.approx(found["estimate"] - before["estimate"])
    assert (np.abs(found["change"] - maps["change"]) < 3 * found["chg_se"]).all()
    assert mapped or found["chg_se"][0] < 0.8 * np.hypot(found["se"], before["se"])[0]


def test_counties_and_parents_add_up_to_the_regions_change(seasons, tmp_path):
    squares = [box(x, y, x + 4000, y + 4500) for x in (0, 4000) for y in (0, 4500)]
    counties = make_layer(squares, name=["<a>", "b", "c", "d"], state=["W", "W", "E", "E"])
    report = tmp_path / "report.html"
    result = run(
        "estimatesurvey", **seasons, COUNTIES=counties, PARENT_FIELD="state", REPORT=report
    )
    region, parts, parents = (columns(result[f"OUTPUT{x}"]) for x in ("", "_COUNTIES", "_PARENTS"))
    for crop, change in zip(region["crop"], region["change"]):
        assert parents["change"][parents["crop"] == crop].sum() == pytest.approx(change)
        own = parts["change"][(parts["crop"] == crop) & (parts["state"] == "W")].sum()
        assert parents["change"][
            (parents["crop"] == crop) & (parents["parent"] == "W")
        ] == pytest.approx([own])
    assert ((parts["chg_lower"] < parts["change"]) & (parts["change"] < parts["chg_upper"])).all()
    page = report.read_text(encoding="utf-8")
    assert "48 of this season&#x27;s 60 PSUs" in page
    assert "<a>" not in page

    whole = make_layer([box(0, 0, 12000, 9000)], name=["all"])
    alone = columns(run("estimatesurvey", **seasons, COUNTIES=whole)["OUTPUT_COUNTIES"])
    assert np.array([alone[x] for x in FIGURES]) == pytest.approx(
        np.array([region[x] for x in FIGURES])
    )


def test_another_frame_with_the_crops_in_another_order(maps, seasons):
    old, frame = survey(maps, "first", "Other=0; maize=2", PSU_SIZE=900)
    before, log = estimates(INPUT=old, FRAME=frame), Log()
    found = estimates(log, **{**seasons, "EARLIER": old}, EARLIER_FRAME=frame)
    assert "has no crop Wheat" in log
    assert np.isnan([found[name][0] for name in FIGURES]).all()
    assert found["change"][1] == pytest.approx(found["estimate"][1] - before["estimate"][1])
    assert found["chg_se"][1] == pytest.approx(np.hypot(found["se"][1], before["se"][1]))
    estimates(log, **{**seasons, "EARLIER": edited(old)})
    assert "without last season's frame" in log


def test_last_seasons_frame_is_found_and_its_unnamed_crop_known_by_its_classes(
    maps, seasons, tmp_path
):
    old, frame = survey(maps, "first", "2", SEED=5, OUTPUT_FRAME=tmp_path / "frame.gpkg")
    found, before = estimates(**{**seasons, "EARLIER": old}), estimates(INPUT=old, FRAME=frame)
    assert found["change"][1] == pytest.approx(found["estimate"][1] - before["estimate"][0])
    refused("has no crop Wheat, Maize", "estimatesurvey", **{**seasons, "EARLIER": edited(old)})


def test_doubtful_pairs_of_samples_are_pointed_out(maps, seasons):
    first, second = seasons["EARLIER"], seasons["INPUT"]
    part = survey(maps, "first", BOUNDARY=make_layer([box(0, 0, 9000, 9000)], name=["a"]))[0]
    for message, changes in {
        "same label for 'Wheat'": {"EARLIER": second},
        "the wrong sign": {"INPUT": first, "EARLIER": second},
        "covers 8,100 ha, and this season's 10,800 ha": {"EARLIER": part},
    }.items():
        log = Log()
        estimates(log, **{**seasons, **changes})
        assert message in log
    blank = edited(first, obs_ha=np.where(np.arange(240) < 4, np.nan, columns(first)["obs_ha"]))
    refused("Last season: .* have no label", "estimatesurvey", **{**seasons, "EARLIER": blank})
    assert np.isfinite(estimates(**{**seasons, "EARLIER": blank}, REWEIGHT=True)["chg_se"]).all()
