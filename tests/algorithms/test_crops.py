"""Several crops, from the plan through every way of labelling to the estimates."""

import numpy as np
import pytest
from qgis.core import QgsProject
from qgis_helpers import Log, as_layer, box, columns, edited, make_layer, make_raster, refused, run

from areaframe.algorithms.support.survey.crops import CROP_COLUMNS

CROPS = "Wheat=1; 玉米=2"
SIZES = {"PSU_SIZE": 900, "SSU_SIZE": 300, "SIZE": 24, "SSUS": 3, "SEED": 1}


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    """Wheat to the east, maize to the south, a double crop as class 3, and other land."""
    rng, folder = np.random.default_rng(0), tmp_path_factory.mktemp("maps")
    south, east = np.meshgrid(np.linspace(0, 1, 60), np.linspace(0, 1, 78), indexing="ij")

    def sow():
        draw = rng.random(east.shape)
        return np.select([draw < 0.6 * east, draw > 1 - 0.3 * south, draw > 0.68], [1, 2, 3], 4)

    old = sow()
    new = np.where(rng.random(old.shape) < 0.2, sow(), old)
    return [
        make_raster(folder / name, np.kron(fields, np.ones((5, 5))).astype(np.uint8))
        for name, fields in (("old.tif", old), ("new.tif", new))
    ]


@pytest.fixture(scope="module")
def plan(maps):
    return run("plansurvey", MAP=maps[0], CROPS=CROPS, **SIZES)


@pytest.fixture(scope="module")
def labelled(plan, maps):
    return run("labelfrommap", INPUT=plan["OUTPUT"], MAP=maps[1], CROPS=CROPS)["OUTPUT"]


def labels(source):
    found = columns(source)
    return np.array([found["obs_ha"], found["obs2_ha"]])


@pytest.mark.parametrize("shape", [{"SSU_SIZE": 300}, {"SHAPE": 1}])
def test_one_pass_gives_what_a_frame_for_each_crop_does(maps, shape):
    grid = {"MAP": maps[0], "PSU_SIZE": 900, **shape}
    frame = columns(run("buildframe", CROPS="A=1,3; B=2-3", **grid)["OUTPUT"])
    for number, classes in (("", "1,3"), ("2", "2,3")):
        alone = columns(run("buildframe", CLASSES=classes, **grid)["OUTPUT"])
        assert frame[f"map{number}_ha"] == pytest.approx(alone["map_ha"])
        assert frame[f"ssu{number}_sd"] == pytest.approx(alone["ssu_sd"])


@pytest.mark.parametrize(("crops", "unit"), [("Wheat=1", "%"), (CROPS, " (crop index)")])
def test_the_legend_of_the_strata_has_its_unit(maps, tmp_path, crops, unit):
    run("plansurvey", MAP=maps[0], CROPS=crops, **SIZES, OUTPUT_FRAME=tmp_path / "frame.gpkg")
    frame = as_layer(tmp_path / "frame.gpkg")
    assert {entry.label()[-len(unit) :] for entry in frame.renderer().categories()} == {unit}


def test_a_polygon_map_with_names_and_a_double_crop():
    shapes = [box(100 * place, 0, 100 * place + 100, 200) for place in range(4)]
    fields = make_layer(shapes, kind_=["soy", "soy", "both", "town"])
    given = {"POLYGONS": fields, "CLASS_FIELD": "kind_", "PSU_SIZE": 200}
    frame = columns(run("buildframe", CROPS="Soy=soy,both; Maize=both", **given)["OUTPUT"])
    assert np.array([frame["map_ha"], frame["map2_ha"]]).sum(axis=1) == pytest.approx([6, 2])
    refused(r"no class 'rice' \(Paddy\)", "buildframe", CROPS="soy; Paddy=rice", **given)


def test_one_crop_draws_the_same_sample_however_it_is_typed(maps):
    older, plain, named = (
        columns(run("plansurvey", MAP=maps[0], **typed, **SIZES)["OUTPUT"])
        for typed in ({"CLASSES": "1"}, {"CROPS": "1"}, {"CROPS": "Wheat=1"})
    )
    assert set(named.pop("crop_set")) == {"{Wheat=1}"}
    np.testing.assert_equal(plain, older)
    np.testing.assert_equal(named, older)


def test_single_steps_draw_the_planned_sample_with_the_crops_in_any_order(plan, maps):
    built = run("buildframe", MAP=maps[0], CROPS=CROPS, PSU_SIZE=900, SSU_SIZE=300)["OUTPUT"]
    draw = {"INPUT": run("stratify", INPUT=built)["OUTPUT"], "SIZE": 24, "SSUS": 3, "SEED": 1}
    for given in ({}, {"MAP": maps[0]}, {"MAP": maps[0], "CROPS": "玉米=2; wheat=1"}):
        drawn = run("drawsample", **draw, **given)["OUTPUT"]
        np.testing.assert_equal(columns(drawn), columns(plan["OUTPUT"]))
    refused("map2_ha is", "drawsample", **draw, MAP=maps[0], CROPS="玉米=3")


@pytest.mark.parametrize(
    ("message", "given"),
    [
        (r"no class 7 \(Soy\)", {"CROPS": "Wheat=1; Soy=7"}),
        ("named twice", {"CROPS": "Wheat=1; WHEAT=2"}),
        ("name before its classes", {"CROPS": "1=Wheat, 2=Maize"}),
        ("not both", {"CROPS": CROPS, "CLASSES": "3"}),
        ("column of labels", {"CROPS": "obs2_ha=1; B=2"}),
        ("cover shows one crop", {"CROPS": CROPS, "VALUES": 1}),
        ("a number for each crop", {"CROPS": CROPS, "TARGET_ERRORS": "5"}),
    ],
)
def test_bad_lists_are_refused(maps, message, given):
    refused(message, "plansurvey", MAP=maps[0], **SIZES, **given)


@pytest.mark.parametrize("allocation", [0, 2])
def test_each_crop_meets_its_target_and_one_only_just(maps, allocation):
    given = {**SIZES, "SSUS": 0, "TARGET_ERRORS": "6,14", "ALLOCATION": allocation}
    result = run("plansurvey", MAP=maps[0], CROPS=CROPS, **given)
    frame, sample = columns(result["OUTPUT_FRAME"]), columns(result["OUTPUT"])
    used = []
    for field, target in (("map_ha", 0.06), ("map2_ha", 0.14)):
        variance = 0
        for stratum in np.unique(frame["stratum"]):
            own, n = frame[field][frame["stratum"] == stratum], sum(sample["stratum"] == stratum)
            variance += len(own) * (len(own) - n) / n * own.var(ddof=1)
        used.append(1.96 * variance**0.5 / frame[field].sum() / target)
    assert 0.96 < max(used) <= 1


def test_labels_go_to_their_crops_by_name(plan, maps, labelled):
    given, log = {"INPUT": plan["OUTPUT"], "MAP": maps[1]}, Log()
    alone = run("labelfrommap", CLASSES="2", LABEL_FIELD="mine", **given)["OUTPUT"]
    assert columns(alone)["mine"] == pytest.approx(labels(labelled)[1])
    for crops in ("玉米=2; WHEAT=1", None):
        found = run("labelfrommap", log, CROPS=crops, **given)["OUTPUT"]
        assert labels(found) == pytest.approx(labels(labelled))
    assert "the sample's own classes: Wheat=1; 玉米=2" in log
    one = labels(run("labelfrommap", log, CROPS="玉米=2", **given)["OUTPUT"])
    assert np.isnan(one[0]).all()
    assert "not labelled: Wheat" in log
    for typed in ({"CLASSES": "2"}, {"CROPS": "Weat=1; 玉米=2"}):
        refused("does not name one of the crops", "labelfrommap", **typed, **given)
    refused("is for 玉米", "labelfrommap", CROPS="Wheat=1", LABEL_FIELD="obs2_ha", **given)


def test_crops_join_a_sample_that_was_planned_for_one(maps):
    plan = run("plansurvey", MAP=maps[0], CLASSES="1", **SIZES)
    given = {"INPUT": plan["OUTPUT"], "MAP": maps[1]}
    named = run("labelfrommap", CROPS="Maize=2; Wheat=1", **given)["OUTPUT"]
    listed = run("labelfrommap", CLASSES="1,2", LABEL_FIELD="wheat,maize", **given)["OUTPUT"]
    frame = plan["OUTPUT_FRAME"]
    found = columns(run("estimatesurvey", INPUT=named, FRAME=frame)["OUTPUT"])
    expected = run("estimatearea", INPUT=listed, FRAME=frame, FIELD=["wheat", "maize"])["OUTPUT"]
    assert found["crop"].tolist() == ["Wheat", "Maize"]
    assert found["estimate"] == pytest.approx(columns(expected)["estimate"])


def as_first_crop(layer, **more):
    """A layer of one crop, made of the second."""
    own = columns(layer)
    dropped = dict.fromkeys({*CROP_COLUMNS, "frame_map", "drawn_map"} & set(own))
    return edited(layer, **dropped, map_ha=own["map2_ha"], **more)


def test_each_crop_is_regressed_on_its_own_map(plan, labelled):
    frame = plan["OUTPUT_FRAME"]
    found = run("estimatearea", INPUT=labelled, FRAME=frame, FIELD="obs2_ha")
    sample, whole = as_first_crop(labelled), as_first_crop(frame, ssu_sd=None)
    alone = run("estimatearea", INPUT=sample, FRAME=whole, FIELD="obs2_ha")
    assert (found["ESTIMATE"], found["SE"]) == pytest.approx((alone["ESTIMATE"], alone["SE"]))


def test_a_changed_map_or_another_frame_is_refused_for_any_crop(plan, labelled, maps):
    frame, given = plan["OUTPUT_FRAME"], {"FIELD": "obs2_ha"}
    changed = edited(labelled, map2_ha=0.9 * columns(labelled)["map2_ha"])
    refused(
        "map2_ha of .* sample's has changed", "estimatearea", INPUT=changed, FRAME=frame, **given
    )
    grid = {"MAP": maps[0], "PSU_SIZE": 900, "SSU_SIZE": 300}
    for crops, message in (("Wheat=1; Rye=2", "it is Rye"), ("Wheat=1; 玉米=2,3", "map2_ha")):
        other = run("buildframe", CROPS=crops, **grid)["OUTPUT"]
        refused(message, "estimatearea", INPUT=labelled, FRAME=other, **given)
    cut = edited(labelled, crop_set=["{Wheat=1; 玉"] * labelled.featureCount())
    refused("'crop_set' is damaged", "estimatearea", INPUT=cut)


def test_a_double_crop_may_fill_a_unit_twice(maps):
    plan = run("plansurvey", MAP=maps[0], CROPS="A=1,3,4; B=2-4", **SIZES)
    sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=maps[1])["OUTPUT"]
    apart = edited(sample, crop_set=["{A=1; B=2}"] * sample.featureCount())
    for layer, warned in ((sample, False), (apart, True)):
        run("estimatearea", log := Log(), INPUT=layer, FIELD=["obs_ha", "obs2_ha"])
        assert ("add up to more" in log) == warned


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv", "xlsx"])
def test_any_name_survives_any_file(maps, tmp_path, suffix):
    names = ["=1+1", "<script>alert(1)</script>", "冬小麦 " * 40 + "a"]
    crops = "; ".join(f"{name}={code}" for code, name in enumerate(names, 1))
    report, path = tmp_path / "plan.html", tmp_path / f"labelled.{suffix}"
    plan = run("plansurvey", MAP=maps[0], CROPS=crops, REPORT=report, **SIZES)
    run("labelfrommap", INPUT=plan["OUTPUT"], MAP=maps[1], OUTPUT=path)
    found = run("estimatesurvey", INPUT=path, FRAME=plan["OUTPUT_FRAME"])["OUTPUT"]
    assert columns(found)["crop"].tolist() == names
    text = report.read_text(encoding="utf-8")
    assert "<script>alert" not in text
    assert "&lt;script&gt;alert(1)" in text


def test_the_form_and_the_spreadsheet_name_the_crops(plan, labelled, tmp_path):
    files = run("exportsample", INPUT=labelled, FORMATS=[0, 4], LABEL_UNIT=2, OUTPUT=tmp_path)
    project = QgsProject()
    assert project.read(files["PROJECT"])
    (form,) = (
        layer for layer in project.mapLayers().values() if "obs2_mu" in layer.fields().names()
    )
    assert form.attributeAliases()["obs2_mu"] == "玉米 (mu)"
    project.clear()
    assert {"Wheat (mu)", "玉米 (mu)"} < set(as_layer(files["SPREADSHEET"]).fields().names())
    for name in ("GEOPACKAGE", "SPREADSHEET"):
        back = run("importlabels", INPUT=plan["OUTPUT"], LABELS=files[name])["OUTPUT"]
        assert labels(back) == pytest.approx(labels(labelled))


def test_a_table_is_matched_by_its_headers(plan, labelled):
    (wheat, maize), ids = labels(labelled), columns(labelled)["unit_id"]
    swapped = ["{玉米=2; Wheat=1}"] * len(ids)
    for table in (
        {"玉米": maize, "WHEAT": wheat, "village": ids},
        {"obs2_ha": maize, "wheat_ha": wheat},
        {"obs_ha": maize, "obs2_ha": wheat, "crop_set": swapped},
    ):
        back = run("importlabels", INPUT=plan["OUTPUT"], LABELS=make_layer(unit_id=ids, **table))
        assert labels(back["OUTPUT"]) == pytest.approx(labels(labelled))
    unnamed = make_layer(unit_id=ids, hectares=maize)
    refused("not one for each", "importlabels", INPUT=plan["OUTPUT"], LABELS=unnamed)


def test_one_question_of_collect_earth_labels_every_crop(plan):
    sample = columns(plan["OUTPUT"])
    count = len(sample["unit_id"])
    answers = {
        f"Cover:{name}": [pct] * count for name, pct in (("Corn", 20), ("W", 50), ("No", 30))
    }
    plots = make_layer(plotid=sample["unit_id"], email=["a"] * count, **answers)
    given = {"INPUT": plan["OUTPUT"], "LABELS": plots}
    back = run("importlabels", CROPS="玉米=Corn; Wheat=W", **given)["OUTPUT"]
    assert labels(back) == pytest.approx(np.outer([0.5, 0.2], sample["area_ha"]))
    refused("does not name one", "importlabels", CLASSES="Corn", **given)


@pytest.mark.parametrize(
    ("classes", "crops"),
    [
        (["wheat", "玉米", "玉米", "Road"], None),
        ([1, 2, 2, 4], None),
        ([7, 8, 8, 9], "玉米=8; Wheat=7"),
    ],
)
def test_dots_by_name_or_by_code(plan, classes, crops):
    dots = run("dotgrid", INPUT=plan["OUTPUT"], DOTS=4, SEED=1)["OUTPUT"]
    dots = edited(dots, ref_class=classes * plan["UNITS"])
    back = run("labelfromdots", INPUT=plan["OUTPUT"], DOTS=dots, CROPS=crops)["OUTPUT"]
    assert labels(back) == pytest.approx(np.outer([0.25, 0.5], columns(back)["area_ha"]))


def test_the_form_for_dots_offers_the_crops(plan, tmp_path):
    sample = edited(plan["OUTPUT"], slice(4))
    dots = run("dotgrid", INPUT=sample, DOTS=4, SEED=1)["OUTPUT"]
    form = run("exportsample", INPUT=dots, OUTPUT=tmp_path)["GEOPACKAGE"]
    filled = edited(form, ref_class=["Wheat", "玉米", "玉米", "Other land"] * 4)
    dots = run("importlabels", INPUT=dots, LABELS=filled)["OUTPUT"]
    back = run("labelfromdots", INPUT=sample, DOTS=dots)["OUTPUT"]
    assert labels(back) == pytest.approx(np.outer([0.25, 0.5], columns(back)["area_ha"]))


def test_counties_take_a_crops_own_map_however_it_is_given(plan, maps, labelled):
    halves = make_layer([box(0, 0, 5000, 9000), box(5000, 0, 11700, 9000)], name=["a", "b"])
    given = {"INPUT": labelled, "FRAME": plan["OUTPUT_FRAME"], "UNITS": halves, "FIELD": "obs2_ha"}
    alone = {
        "INPUT": as_first_crop(labelled),
        "FRAME": as_first_crop(plan["OUTPUT_FRAME"], ssu_sd=None),
        "MAP": maps[0],
        "CROPS": "2",
    }
    expected, *found = (
        columns(run("estimatebyunit", **{**given, **more})["OUTPUT"])["estimate"]
        for more in (alone, {}, {"MAP": maps[0], "CROPS": "玉米=2; Wheat=1"})
    )
    assert np.array(found) == pytest.approx(np.array([expected] * 2))


def test_sample_size_serves_the_crops_of_a_map_a_frame_or_a_pilot(plan, maps, labelled):
    grid = {"MAP": maps[0], "CROPS": CROPS, "PSU_SIZE": 900, "SSU_SIZE": 300}
    frame, second = {"FRAME": plan["OUTPUT_FRAME"]}, {"TRUTH": maps[1]}
    pilot = {"PILOT": labelled, "FIELD": ["obs_ha", "obs2_ha"], **frame}
    found = [
        columns(run("samplesize", TARGET_ERRORS="10,20", SSUS=3, **given)["OUTPUT"])
        for given in (grid, frame, {**grid, **second}, {**frame, **second}, pilot)
    ]
    assert [table["crop"].tolist() for table in found] == [["Wheat", "玉米"]] * 5
    for on_map, on_frame in (found[:2], found[2:4]):
        assert on_map["error_pct"] == pytest.approx(on_frame["error_pct"])
    refused("one crop at a time", "unitsize", MAP=maps[0], CROPS=CROPS)
