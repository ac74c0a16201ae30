"""Whole surveys of a small map, with the layers changed on the way as users change them."""

import numpy as np
import pytest
from qgis_helpers import (
    Log,
    box,
    columns,
    edited,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)

BORDERS = (0, 2640, 6360, 8640, 12000)


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    folder, old = tmp_path_factory.mktemp("maps"), patches()
    old[:20, :50] = 255
    new = np.where((patches(1) == 2) & (old != 255), 1, old).astype(np.uint8)
    return [
        make_raster(folder / f"{name}.tif", values, nodata=255)
        for name, values in (("old", old), ("new", new))
    ]


@pytest.fixture(scope="module")
def counties():
    return make_layer([box(left, 0, right, 9000) for left, right in zip(BORDERS, BORDERS[1:])])


def survey(maps, **design):
    plan = run(
        "plansurvey", MAP=maps[0], CLASSES="1", SIZE=40, SEED=1, **{"PSU_SIZE": 1000, **design}
    )
    labelled = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=maps[1], CLASSES="1")
    return {"INPUT": labelled["OUTPUT"], "FRAME": plan["OUTPUT_FRAME"]}


def by_county(algorithm="estimatebyunit", **parameters):
    return columns(run(algorithm, **parameters)["OUTPUT"])


@pytest.mark.parametrize("design", [{"SHAPE": 1}, {"PSU_SIZE": 300}])
def test_the_default_ssu_size_gives_way_where_it_cannot_fit(maps, design):
    assert columns(survey(maps, **design)["INPUT"])["pop_ssus"].tolist() == [1] * 40


@pytest.mark.parametrize("design", [{"SSU_SIZE": 250}, {"SSUS": 0}, {"SHAPE": 1}])
def test_a_sample_saved_as_a_table_is_placed_by_its_frame(maps, counties, design, tmp_path):
    layers = {**survey(maps, **design), "UNITS": counties}
    expected = by_county(**layers)
    found = by_county(**{**layers, "INPUT": save(layers["INPUT"], tmp_path / "sample.csv")})
    for name in ("n", "estimate", "se"):
        assert found[name] == pytest.approx(expected[name], rel=1e-6)


@pytest.mark.parametrize("design", [{}, {"SSUS": 0}])
def test_mapped_areas_from_another_map_are_refused(maps, design):
    layers = survey(maps, **design)
    changed = run(
        "labelfrommap", INPUT=layers["INPUT"], MAP=maps[1], CLASSES="1-2", LABEL_FIELD="map_ha"
    )
    refused("does not fit the PSUs", "estimatearea", INPUT=changed["OUTPUT"], FRAME=layers["FRAME"])


def test_a_frame_drawn_by_another_id_keeps_its_zones(maps, counties):
    frame = survey(maps)["FRAME"]
    frame = edited(frame, code=columns(frame)["psu_id"][::-1])
    drawn = run("drawsample", INPUT=frame, ID_FIELD="code", SIZE=40, SSUS=0, SEED=1)["OUTPUT"]
    result = run("estimatebyunit", INPUT=drawn, FIELD="map_ha", FRAME=frame, UNITS=counties)
    assert result["Q"] > 0.8


def test_the_ssu_layer_serves_as_a_frame(maps, counties):
    built = run(
        "buildframe",
        MAP=maps[0],
        CLASSES="1",
        PSU_SIZE=1000,
        SSU_SIZE=500,
        OUTPUT_SSU="TEMPORARY_OUTPUT",
    )
    drawn = run("drawsample", INPUT=built["OUTPUT_SSU"], SIZE=50, SEED=1)["OUTPUT"]
    layers, log = {"INPUT": drawn, "FIELD": "map_ha", "FRAME": built["OUTPUT_SSU"]}, Log()
    assert run("estimatearea", **layers)["ESTIMATE"] == pytest.approx(built["MAPPED"])
    assert run("estimatebyunit", UNITS=counties, log=log, **layers)["Q"] > 0.8
    assert "only repeats that map" in log


def test_a_direct_estimate_from_zeros_is_not_reliable(maps, counties):
    sample = survey(maps)["INPUT"]
    west = np.array([unit.geometry().centroid().asPoint().x() for unit in sample.getFeatures()])
    labels = np.where(west < west.min() + BORDERS[1], 0, columns(sample)["obs_ha"])
    table = by_county(INPUT=edited(sample, obs_ha=labels), UNITS=counties, METHOD=1)
    assert (table["estimate"][0], table["note"][0]) == (0, "all labels alike")
    assert table["reliable"].tolist() == [0, 1, 1, 1]


def test_counties_beyond_the_survey_are_flagged_without_the_frame(maps, counties):
    sample = survey(maps, BOUNDARY=make_layer([box(5000, 0, 12000, 9000)]))["INPUT"]
    table = by_county(INPUT=sample, UNITS=counties)
    assert all("beyond the survey" in note for note in table["note"][:2])
    assert table["reliable"][2:].any()


@pytest.mark.parametrize("algorithm", ["estimatebyunit", "netarea"])
def test_intervals_allow_for_a_frame_without_its_map(maps, counties, algorithm):
    layers, log = survey(maps), Log()
    mapped = columns(layers["INPUT"])["map_ha"]
    layers = {**layers, "INPUT": edited(layers["INPUT"], obs_ha=0.9 * mapped), "UNITS": counties}
    with_map = run(algorithm, **layers)
    exact = columns(with_map["OUTPUT"])["estimate"]
    result = run(algorithm, log=log, **{**layers, "FRAME": edited(layers["FRAME"])})
    table = columns(result["OUTPUT"])
    assert "map is not at hand" in log
    assert ((table["lower"] < exact) & (exact < table["upper"])).all()
    # What one county gains of a shared PSU another loses, so the total is none the worse.
    assert (table["se"] > columns(with_map["OUTPUT"])["se"]).all()
    assert result["SE"] == pytest.approx(with_map["SE"], rel=0.05, abs=0.01)


def test_labels_of_the_other_kind_of_land_are_warned_of(maps, counties):
    layers = {**survey(maps), "UNITS": counties}
    for kind in (0, 1):
        log = Log()
        run("estimatechange", LABELS_ARE=kind, log=log, **layers)
        assert ("show the opposite" in log) == (kind == 0)


def test_a_sample_of_zeros_has_an_upper_limit(maps):
    sample = survey(maps, STRATA=1, SSUS=0)["INPUT"]
    result = run("estimatearea", INPUT=edited(sample, obs_ha=np.zeros(40)))
    assert (result["ESTIMATE"], result["LOWER"]) == (0, 0)
    assert result["UPPER"] == pytest.approx(10_710 * (1 - 0.025 ** (1 / 40)))


def test_some_counties_add_up_to_their_own_regression_estimate(maps, counties):
    layers = {**survey(maps), "UNITS": edited(counties, [1, 2])}
    result = run("estimatebyunit", FIELD="map_ha", ADD_UP=True, **layers)
    assert result["ESTIMATE"] == pytest.approx(0.09 * (patches()[:, 88:288] == 1).sum())


def test_thin_features_are_a_part_of_the_mapped_land_with_a_gross_field(maps, counties):
    sample = survey(maps)["INPUT"]
    table = by_county(
        "netarea",
        INPUT=edited(sample, obs_ha=0.1 * columns(sample)["map_ha"]),
        UNITS=edited(counties, gross=[1000.0] * 4),
        GROSS_FIELD="gross",
    )
    assert table["estimate"] == pytest.approx([900] * 4)


def test_shares_of_plain_footprints_are_not_read_as_hectares_by_default(counties):
    photos = make_layer(
        [box(x, 0, x + 500, 500) for x in range(0, 12000, 1000)], beta=np.linspace(0.2, 0.4, 12)
    )
    layers = {"INPUT": photos, "FIELD": "beta", "UNITS": counties}
    refused("If they are shares", "estimatebyunit", **layers)
    assert run("estimatebyunit", LABEL_UNIT=5, **layers)["ESTIMATE"] == pytest.approx(
        3240, rel=0.02
    )
