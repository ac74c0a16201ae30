import numpy as np
import pytest
from qgis_helpers import (
    X0,
    Y0,
    Log,
    box,
    columns,
    dialog_default,
    edited,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)


def drawn(frame, **parameters):
    return columns(
        run("drawsample", **{"INPUT": frame, "SIZE": 60, "SEED": 7, **parameters})["OUTPUT"]
    )


def test_three_steps_give_plansurveys_sample(county, plan):
    frame = run(
        "buildframe",
        MAP=county["MAP"],
        CLASSES="1",
        BOUNDARY=county["BOUNDARY"],
        PSU_SIZE=2500,
        SSU_SIZE=500,
    )
    sample, expected = (
        drawn(run("stratify", INPUT=frame["OUTPUT"])["OUTPUT"]),
        columns(plan["OUTPUT"]),
    )
    for name in ("unit_id", "weight", "area_ha", "map_ha"):
        assert sample[name] == pytest.approx(expected[name])


def test_the_sample_carries_its_design(plan):
    sample, frame = columns(plan["OUTPUT"]), columns(plan["OUTPUT_FRAME"])
    assert all(name == name.lower() and len(name) <= 10 for name in [*sample, *frame])
    assert np.isnan(sample["obs_ha"]).all()
    assert len(set(sample["psu_id"])) == len(columns(plan["OUTPUT_PSU"])["psu_id"]) == 60
    assert (sample["weight"] / sample["pop_ssus"]).sum() == pytest.approx(len(frame["psu_id"]))
    row = np.searchsorted(frame["psu_id"], sample["psu_id"])
    assert (sample["pop_ssus"] == frame["pop_ssus"][row]).all()
    assert (sample["pop_psus"] == np.bincount(frame["stratum"])[sample["stratum"]]).all()
    assert sample["area_ha"] == pytest.approx(
        [shape.area() / 1e4 for shape in geometries(plan["OUTPUT"])], abs=1e-4
    )


def test_feature_order_and_format_change_nothing(county, plan, tmp_path, processing):
    expected, frame = columns(plan["OUTPUT"])["unit_id"].tolist(), plan["OUTPUT_FRAME"]
    shuffled = edited(frame, np.random.default_rng(0).permutation(len(geometries(frame))))
    for copy in (shuffled, save(frame, tmp_path / "frame.shp")):
        assert drawn(copy, MAP=county["MAP"], CLASSES="1")["unit_id"].tolist() == expected
    assert drawn(frame)["unit_id"].tolist() == expected
    assert drawn(frame, SEED=8)["unit_id"].tolist() != expected
    moved = processing.run(
        "native:reprojectlayer", {"INPUT": frame, "TARGET_CRS": "EPSG:4326", "OUTPUT": "memory:"}
    )
    in_degrees = drawn(moved["OUTPUT"], MAP=county["MAP"], CLASSES="1", SELECTION=1)
    # Reprojecting bends edges by centimetres, which can reorder the SSUs of an edge PSU.
    projected = drawn(frame, SELECTION=1)
    assert in_degrees["psu_id"].tolist() == projected["psu_id"].tolist()
    assert in_degrees["weight"] == pytest.approx(projected["weight"])


def test_a_seed_is_picked_logged_and_returned(plan):
    log = Log()
    result = run("drawsample", INPUT=plan["OUTPUT_FRAME"], SIZE=20, log=log)
    assert f"Seed: {result['SEED']}" in log
    assert f'"SEED": {result["SEED"]}' in result["OUTPUT"].metadata().history()[-1]
    again = drawn(plan["OUTPUT_FRAME"], SIZE=20, SEED=result["SEED"])
    assert again["unit_id"].tolist() == columns(result["OUTPUT"])["unit_id"].tolist()


def test_a_map_that_disagrees_with_the_frame_is_refused(county, plan):
    for parameters in (
        {"MAP": county["TRUTH"], "CLASSES": "1"},
        {"MAP": county["MAP"], "CLASSES": "2", "SSUS": 0},
    ):
        refused("disagrees with the frame", "drawsample", INPUT=plan["OUTPUT_FRAME"], **parameters)


def test_without_its_map_a_frame_gives_ssus_from_its_polygons(plan):
    log = Log()
    result = run("drawsample", INPUT=edited(plan["OUTPUT_FRAME"]), SIZE=60, SEED=7, log=log)
    sample = columns(result["OUTPUT"])
    assert "No map was given" in log
    assert np.isnan(sample["map_ha"]).all()
    assert sample["pop_ssus"].tolist() == columns(plan["OUTPUT"])["pop_ssus"].tolist()
    assert sample["area_ha"] == pytest.approx(
        [shape.area() / 1e4 for shape in geometries(result["OUTPUT"])], abs=1e-4
    )


@pytest.mark.parametrize(
    "grid",
    [
        {},
        {"transform": (X0, 24, 18, Y0, 18, -24)},
        {"transform": (116, 0.0003, 0, 48, 0, -0.0003), "crs": "EPSG:4326"},
    ],
)
@pytest.mark.parametrize(("ssus", "all_ssus"), [(0, False), (9, False), (9, True)])
def test_a_census_gives_the_truth_on_the_frames_ground(tmp_path, grid, ssus, all_ssus):
    """The labelling map has data where the planning map has none, and that must not count."""
    old, new = patches(1, (100, 150)), patches(2, (100, 150))
    rows, cols = np.indices(old.shape)
    cloud = np.hypot(rows - 40, cols - 90) < 28
    planning = make_raster(tmp_path / "old.tif", np.where(cloud, 255, old), nodata=255, **grid)
    sizes = {"CLASSES": "1", "PSU_SIZE": 750, "SSU_SIZE": 250}
    frame = run("buildframe", MAP=planning, ALL_SSUS=all_ssus, **sizes)
    truth = run(
        "buildframe",
        MAP=make_raster(tmp_path / "a.tif", np.where(cloud, 255, new), nodata=255, **grid),
        **sizes,
    )
    sample = run("drawsample", INPUT=frame["OUTPUT"], SIZE=frame["PSUS"], SSUS=ssus)["OUTPUT"]
    sample = run(
        "labelfrommap",
        INPUT=sample,
        MAP=make_raster(tmp_path / "new.tif", new, **grid),
        CLASSES="1",
    )["OUTPUT"]
    result = run("estimatearea", INPUT=sample)
    assert (result["ESTIMATE"], result["SE"]) == pytest.approx((truth["MAPPED"], 0), rel=1e-5)
    if ssus:
        refused("Give the map", "drawsample", INPUT=edited(frame["OUTPUT"]), SIZE=4)


@pytest.fixture
def parcels():
    """Ten small and uniform parcels, then ten large and varied ones."""
    return make_layer(
        [box(i * 1000, 0, i * 1000 + 1000, 100 if i < 10 else 500) for i in range(20)],
        title="parcels",
        parcel=[f"P{i}" for i in range(20)],
        stratum=["zone 2"] * 10 + ["zone 10"] * 10,
        map_ha=np.r_[np.arange(10) * 0.1, 20 + np.arange(10) * 0.3],
        weight=["heavy"] * 20,
    )


@pytest.mark.parametrize(
    ("parameters", "sizes"),
    [
        ({}, [4, 8]),
        ({"ALLOCATION": 1}, [6, 6]),
        ({"ALLOCATION": 2}, [3, 9]),
        ({"ALLOCATION": 3, "STRATUM_COSTS": "1,36"}, [8, 4]),
        ({"ALLOCATION": 4}, [6, 6]),
        ({"ALLOCATION": 5, "STRATUM_SIZES": "2, 5"}, [2, 5]),
    ],
)
def test_allocations(parcels, parameters, sizes):
    sample = drawn(parcels, SIZE=12, **parameters)
    assert [np.sum(sample["stratum"] == name) for name in ("zone 2", "zone 10")] == sizes
    assert sample["weight"].sum() == pytest.approx(20)


def test_parcels_keep_their_columns_and_gain_areas(parcels):
    sample = drawn(parcels, SIZE=8, ID_FIELD="parcel")
    assert (sample["psu_id"] == sample["parcel"]).all()
    assert set(sample["in_weight"]) == {"heavy"}
    assert set(np.round(sample["area_ha"], 6)) == {10, 50}
    assert (
        drawn(edited(parcels, slice(None, None, -1)), SIZE=8)["parcel"].tolist()
        == drawn(parcels, SIZE=8)["parcel"].tolist()
    )


def test_selection_proportional_to_size_estimates_its_own_measure_exactly(parcels):
    frame = edited(parcels, map_ha=1 + np.arange(20) / 4)
    sample = run("drawsample", INPUT=frame, SIZE=8, SELECTION=3, SEED=1)["OUTPUT"]
    assert run("estimatearea", INPUT=sample, FIELD="map_ha")["ESTIMATE"] == pytest.approx(67.5)


def test_selection_by_the_mapped_crop_is_warned_of(plan):
    for selection, warned in ((3, True), (4, False)):
        log = Log()
        drawn(plan["OUTPUT_FRAME"], SIZE=20, SELECTION=selection, log=log)
        assert ("in proportion to 'map_ha'" in log) is warned


def test_selection_by_ground_estimates_the_ground_exactly(parcels):
    frame = edited(parcels, area_ha=1 + np.arange(20) / 4)
    sample = run("drawsample", INPUT=frame, SIZE=8, SELECTION=4, SEED=1)["OUTPUT"]
    assert set(columns(sample)["selection"]) == {"ground"}
    found = run("estimatearea", INPUT=sample, FIELD="area_ha", FRAME=frame, ESTIMATOR=1)
    assert found["ESTIMATE"] == pytest.approx(67.5)
    assert [dialog_default(name, "SELECTION") for name in ("drawsample", "plansurvey")] == [4, 4]


def test_selection_by_ground_gives_points_equal_chances():
    points = make_layer([f"POINT({X0 + i} {Y0})" for i in range(30)], psu_id=np.arange(30))
    assert drawn(points, SIZE=5, SELECTION=4)["weight"] == pytest.approx(6)


def test_systematic_selection_steps_through_the_ids():
    points = make_layer([f"POINT({X0 + i * 7 % 30} {Y0})" for i in range(30)], psu_id=np.arange(30))
    assert set(np.diff(drawn(points, SIZE=5, SELECTION=2)["psu_id"])) == {6}


def test_a_target_error_sets_the_size_and_warns(plan):
    log = Log()
    sizes = [
        run("drawsample", INPUT=plan["OUTPUT_FRAME"], TARGET_ERROR=target, SSUS=ssus, log=log)[
            "PSUS"
        ]
        for target, ssus in ((10, 0), (10, 2), (5, 2))
    ]
    assert sizes[0] < sizes[1] < sizes[2]
    assert "lower bound" in log


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"SIZE": 3}, r"from 4 .* to 20"),
        ({"SIZE": 21}, r"from 4 .* to 20"),
        ({"ID_FIELD": "stratum"}, "duplicates: zone 10, zone 2"),
        ({"ALLOCATION": 5, "STRATUM_SIZES": "2"}, "1 numbers, but there are 2 strata"),
        ({"ALLOCATION": 5, "STRATUM_SIZES": "2,11"}, "zone 10 can take from 2 to 10"),
        ({"ALLOCATION": 5, "STRATUM_SIZES": "two"}, "needs numbers"),
        ({"STRATUM_SIZES": "2,2"}, "allocation is not 'By hand'"),
    ],
)
def test_bad_requests(parcels, parameters, message):
    refused(message, "drawsample", INPUT=parcels, **{"SIZE": 8, **parameters})


def test_a_systematic_step_that_matches_the_rows_is_warned_of():
    row, column = np.divmod(np.arange(400), 20)
    frame = make_layer(
        [box(x, y, x + 1, y + 1) for x, y in zip(column, row)],
        area_ha=[20.0] * 400,
        map_ha=column * 1.0,
    )
    for size, warned in ((20, True), (21, False)):
        log = Log()
        drawn(frame, SIZE=size, SELECTION=2, log=log)
        assert ("falls in with the order" in log) is warned
