"""Top up or rotate a sample, as a user runs it."""

import shutil

import numpy as np
import pytest
from checkout import ROOT
from qgis_helpers import (
    X0,
    Y0,
    Log,
    columns,
    edited,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)

from areaframe.algorithms.sample.extend import standing
from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.selection import unequal_along_list

SELECTIONS = {"balanced": 0, "simple": 1, "systematic": 2, "pps": 3, "ground": 4}


@pytest.fixture(scope="module")
def crop_map(tmp_path_factory):
    """Its last PSUs to the east and the south are cut short."""
    return make_raster(tmp_path_factory.mktemp("map") / "map.tif", patches(0, (290, 385)))


def planned(crop_map, selection="balanced", **more):
    site = {"MAP": crop_map, "CROPS": "1", "PSU_SIZE": 600, "SSU_SIZE": 150, "SIZE": 30, "SEED": 1}
    plan = run("plansurvey", SELECTION=SELECTIONS[selection], **{**site, **more})
    return plan["OUTPUT"], plan["OUTPUT_FRAME"]


def with_labels(sample, **more):
    table = columns(sample)
    return edited(sample, obs_ha=np.round(table["map_ha"] * 0.9, 2), **more)


def by_unit(sample, name):
    table = columns(sample)
    return dict(zip(table["unit_id"].astype(int).tolist(), table[name].tolist()))


def areas(sample):
    return dict(zip(columns(sample)["unit_id"], (shape.area() for shape in geometries(sample))))


def on_map(sample, raster, classes):
    bare = make_layer(geometries(sample), sample.crs(), number=range(sample.featureCount()))
    return columns(run("labelfrommap", INPUT=bare, MAP=raster, CLASSES=classes)["OUTPUT"])["obs_ha"]


def psus(sample):
    return set(columns(sample)["psu_id"].tolist())


@pytest.mark.parametrize("ssus", [0, 3])
@pytest.mark.parametrize("selection", SELECTIONS)
def test_a_top_up_keeps_every_unit_and_label_and_corrects_the_weights(crop_map, selection, ssus):
    sample, frame = planned(crop_map, selection, SSUS=ssus)
    count, log = sample.featureCount(), Log()
    old = with_labels(sample, note=[f"seen {row}" for row in range(count)])
    result = run("extendsample", log, INPUT=old, FRAME=frame, SIZE=45, SEED=1)
    new, table = result["OUTPUT"], columns(result["OUTPUT"])
    assert (result["PSUS"], result["NEW_PSUS"], len(psus(new))) == (45, 15, 45)
    for name in ("psu_id", "obs_ha", "note", "area_ha", "map_ha", "seed"):
        assert by_unit(old, name).items() <= by_unit(new, name).items()
    assert areas(old).items() <= areas(new).items()
    assert np.array_equal(np.isnan(table["obs_ha"]), table["top_up"] == 1)
    assert "slightly biased" in log

    was, drawn = columns(old), np.isin(table["unit_id"], columns(old)["unit_id"])
    added = (table["n_psus"][drawn] - was["n_psus"]) / (was["pop_psus"] - was["n_psus"])
    assert table["psu_prob"][drawn] == pytest.approx(was["psu_prob"] * (1 - added) + added)
    assert table["weight"] == pytest.approx(table["pop_ssus"] / table["n_ssus"] / table["psu_prob"])
    found = run("estimatearea", INPUT=with_labels(new))
    assert found["ESTIMATE"] == pytest.approx(table["weight"] @ np.round(table["map_ha"] * 0.9, 2))


@pytest.mark.parametrize("selection", ["balanced", "ground"])
def test_five_rotations_renew_the_sample_and_carry_no_label(crop_map, selection):
    sample, frame = planned(crop_map, selection, CROPS="Wheat=1; Maize=2")
    for season in range(1, 6):
        count = sample.featureCount()
        old = with_labels(sample, obs2_ha=[0.5] * count, mine=[1.5] * count, visit=["done"] * count)
        result = run("extendsample", INPUT=old, FRAME=frame, ROTATE=20, SEED=1)
        sample, table = result["OUTPUT"], columns(result["OUTPUT"])
        assert len(psus(sample)) == 30
        assert (
            result["NEW_PSUS"] == len(psus(old) - psus(sample)) in (6, 6 - (selection == "ground"))
        )
        assert len(set(table["psu_id"][table["draw_no"] == 1])) == 30 - 6 * season
        assert np.isnan([table["obs_ha"], table["obs2_ha"]]).all()
        assert not {"mine", "visit"} & set(table)
        kept = np.isin(columns(old)["psu_id"], table["psu_id"])
        assert set(columns(old)["unit_id"][kept]) <= set(table["unit_id"])
    assert table["map2_ha"] == pytest.approx(on_map(sample, crop_map, "2"))


def test_a_new_season_can_keep_every_psu_replace_them_all_or_grow(crop_map):
    sample, frame = planned(crop_map)
    given = {"INPUT": with_labels(sample), "FRAME": frame}
    for asked, count, kept in (
        ({"ROTATE": 0}, 30, 30),
        ({"ROTATE": 100}, 30, 0),
        ({"ROTATE": 20, "SIZE": 40}, 40, 24),
    ):
        new = run("extendsample", **given, **asked)["OUTPUT"]
        assert (len(psus(new)), len(psus(new) & psus(sample))) == (count, kept)
        assert np.isnan(columns(new)["obs_ha"]).all()
    topped = run("extendsample", **given, SIZE=31, ROTATE=0)["OUTPUT"]
    assert np.isfinite(columns(topped)["obs_ha"]).sum() == sample.featureCount()


def test_the_order_of_the_rows_and_the_format_change_nothing(crop_map, tmp_path):
    sample, frame = planned(crop_map, "ground")
    frame_map = {"MAP": crop_map, "CROPS": "1", "SEED": 5}
    log = Log()
    topped = run("extendsample", log, INPUT=sample, FRAME=frame, SIZE=40, SEED=2)["OUTPUT"]
    assert not log.warnings
    expected = run("extendsample", INPUT=topped, FRAME=frame, ROTATE=50, SEED=5)["OUTPUT"]
    backwards = edited(frame, slice(None, None, -1))
    for suffix in ("csv", "shp"):
        stored = save(edited(topped, slice(None, None, -1)), tmp_path / f"sample.{suffix}")
        found = run("extendsample", INPUT=stored, FRAME=backwards, ROTATE=50, **frame_map)["OUTPUT"]
        assert by_unit(found, "weight") == pytest.approx(by_unit(expected, "weight"))
        assert areas(found) == pytest.approx(areas(expected))


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return shutil.copytree(
        ROOT / "tests" / "formats" / "1", tmp_path_factory.mktemp("one") / "files"
    )


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv", "xlsx"])
def test_the_first_releases_samples(released, county, suffix):
    old, frame = released / f"sample.{suffix}", released / f"frame.{suffix}"
    given = {"INPUT": old, "FRAME": frame, "MAP": county["MAP"], "CLASSES": "1", "SEED": 3}
    new = run("extendsample", **given, SIZE=20)["OUTPUT"]
    assert by_unit(released / "sample.gpkg", "obs_ha").items() <= by_unit(new, "obs_ha").items()
    assert on_map(new, county["MAP"], "1") == pytest.approx(columns(new)["map_ha"])
    assert new.featureCount() == 60
    rotated = run("extendsample", **given, ROTATE=20)["OUTPUT"]
    assert len(psus(rotated) - psus(released / "sample.gpkg")) == 3
    refused("[Gg]ive (the|its) map", "extendsample", INPUT=old, FRAME=frame, SIZE=20)


def test_without_the_map_new_ssus_take_their_psus_share(tmp_path):
    raster, log = make_raster(tmp_path / "map.tif", patches()), Log()
    sample, frame = planned(raster)
    new = run("extendsample", log, INPUT=sample, FRAME=edited(frame), SIZE=40, SEED=1)["OUTPUT"]
    assert "its PSU's mapped share" in log
    table = columns(new)
    added = table["top_up"] == 1
    share = columns(frame)["map_pct"][table["psu_id"][added] - 1] / 100
    assert table["map_ha"][added] == pytest.approx(share * table["area_ha"][added], abs=1e-3)
    found = run("estimatearea", INPUT=edited(new, obs_ha=on_map(new, raster, "1")), FRAME=frame)
    assert found["LOWER"] < columns(frame)["map_ha"].sum() < found["UPPER"]


def test_crops_that_joined_the_sample_later_stay_in_it(crop_map):
    sample, frame = planned(crop_map)
    count = sample.featureCount()
    old = with_labels(sample, obs2_ha=[0.1] * count, crop_set=["{Wheat=1; Maize=2}"] * count)
    for asked, labels in (({"SIZE": 35}, count), ({"ROTATE": 20}, 0)):
        table = columns(run("extendsample", INPUT=old, FRAME=frame, **asked)["OUTPUT"])
        assert set(table["crop_set"]) == {"{Wheat=1; Maize=2}"}
        assert np.isfinite(table["obs2_ha"]).sum() == labels


def test_a_frame_of_points_with_its_own_ids_and_strata():
    frame = make_layer(
        [f"POINT({X0 + 100 * (row % 8)} {Y0 - 100 * (row // 8)})" for row in range(40)],
        farm=[f"F{row * 7 % 40}" for row in range(40)],
        zone=["hill"] * 4 + ["plain"] * 36,
        stratum=[9] * 40,
    )
    fields = {"ID_FIELD": "farm", "STRATUM_FIELD": "zone"}
    sample, log = run("drawsample", INPUT=frame, SIZE=8, SEED=1, **fields)["OUTPUT"], Log()
    table = columns(run("extendsample", log, INPUT=sample, FRAME=frame, SIZE=24)["OUTPUT"])
    assert "Stratum hill has too few PSUs" in log
    assert set(zip(table["zone"], table["weight"].round(6))) == {("hill", 1), ("plain", 1.8)}
    assert table["farm"].tolist() == table["psu_id"].tolist()
    assert list(table) == [*columns(sample), "draw_no", "top_up"]


def test_what_cannot_be_extended_is_refused(crop_map, tmp_path):
    sample, frame = planned(crop_map, "ground")
    output, table = tmp_path / "new.gpkg", columns(frame)
    given = {"INPUT": sample, "FRAME": frame, "SIZE": 40, "OUTPUT": output}
    topped = run("extendsample", INPUT=sample, FRAME=frame, SIZE=35)["OUTPUT"]
    for message, changes in {
        "Give a larger number": {"SIZE": None},
        "cannot be topped up to 20": {"SIZE": 20},
        "at most the frame's 300 PSUs": {"SIZE": 301},
        "not the frame that": {"FRAME": planned(crop_map, PSU_SIZE=900)[1]},
        "its strata are not": {"FRAME": edited(frame, stratum=table["stratum"][::-1])},
        "another order": {"FRAME": make_layer(geometries(frame)[::-1], **table)},
        "Only a whole sample": {"INPUT": edited(sample, slice(1, None))},
        "does not say how": {"INPUT": edited(sample, selection=None)},
        "chances in psu_prob": {"INPUT": edited(topped, top_up=None)},
        "draw_no or top_up is damaged": {
            "INPUT": edited(topped, draw_no=columns(topped)["top_up"])
        },
        "a point sample": {"INPUT": run("drawpoints", MAP=crop_map, SIZE=90)["OUTPUT"]},
        "cannot be rotated": {"INPUT": planned(crop_map, "pps")[0], "ROTATE": 20},
    }.items():
        refused(message, "extendsample", **{**given, **changes})
    assert not output.exists()


def test_a_draw_whose_chances_and_list_are_in_the_frame(monkeypatch):
    monkeypatch.setattr(standing, "_BY_THE_FRAME", ())
    probability, place = np.tile([0.1, 0.2, 0.3, 0.4], 10), np.arange(40) * 7 % 40
    order = np.argsort(place)
    drawn = np.sort(order[unequal_along_list(probability[order], RandomStream(1))[0]])
    frame = make_layer(psu_id=range(40), plan_prob=probability, plan_order=place)
    design = {"pop_psus": 40, "n_psus": 10, "pop_ssus": 1, "n_ssus": 1, "seed": 1}
    sample = make_layer(
        unit_id=drawn,
        psu_id=drawn,
        psu_prob=probability[drawn],
        area_ha=[1.0] * 10,
        map_ha=[None] * 10,
        **{name: [value] * 10 for name, value in {**design, "selection": "ground"}.items()},
    )
    table = columns(run("extendsample", INPUT=sample, FRAME=frame, SIZE=16, ROTATE=30)["OUTPUT"])
    assert table["psu_prob"] == pytest.approx(0.2 + 0.8 * probability[table["psu_id"]])
    assert np.count_nonzero(table["draw_no"] == 1) == 7
