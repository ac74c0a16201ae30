import numpy as np
import pytest
from qgis_helpers import (
    Log,
    box,
    columns,
    edited,
    geodesic_ha,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)
from scipy import stats

from areaframe.algorithms.support.maps.rasters import classes as classraster
from areaframe.algorithms.support.survey import strata_map

STRATA = np.kron(patches(1, (100, 100)), np.ones((3, 4), np.uint8))
TRUTH = (patches(2) == 1) & (STRATA != 2)
POOR = TRUTH & (patches(3) == 1)


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mafs")
    layers = {"strata": STRATA, "truth": TRUTH, "poor": POOR}
    return {
        name: make_raster(folder / f"{name}.tif", v.astype(np.uint8)) for name, v in layers.items()
    }


def draw(maps, **parameters):
    return run("drawmafs", **{"STRATA": maps["strata"], "PSU_SIZE": 1000, "SEED": 1, **parameters})


def label(units, path, field="obs_ha", classes="1"):
    return run("labelfrommap", INPUT=units, MAP=path, CLASSES=classes, LABEL_FIELD=field)["OUTPUT"]


def estimate(pieces, **parameters):
    return run("estimatemafs", INPUT=pieces, SEED=1, **parameters)


@pytest.fixture(scope="module")
def survey(maps):
    drawn = draw(maps, SSUS=5, SSU_SIZE=200, OUTPUT_FRAME="TEMPORARY_OUTPUT")
    secondary = label(label(drawn["OUTPUT_SECONDARY"], maps["poor"]), maps["truth"], "ref_ha")
    return {**drawn, "pieces": label(drawn["OUTPUT"], maps["poor"]), "secondary": secondary}


def test_pieces_are_the_strata_within_the_psus(maps, survey):
    for name in ("OUTPUT", "OUTPUT_SECONDARY"):
        found = columns(label(survey[name], maps["strata"], "s0,s1,s2", "0,1,2"))
        assert geodesic_ha(survey[name]) == pytest.approx(found["area_ha"], rel=1e-5)
        assert all(shape.isGeosValid() for shape in geometries(survey[name]))
        for stratum in range(3):
            assert found[f"s{stratum}"] == pytest.approx(
                found["area_ha"] * (found["stratum"] == stratum)
            )
        assert found["strat_ha"] == pytest.approx(
            0.09 * np.bincount(STRATA.ravel())[found["stratum"]]
        )
        assert max(map(len, found)) <= 10
    ids = np.concatenate([columns(survey[name])["unit_id"] for name in ("pieces", "secondary")])
    assert len(set(ids)) == len(ids)
    assert columns(survey["OUTPUT_FRAME"])["psu_prob"].sum() == pytest.approx(40)
    secondary = columns(survey["secondary"])
    assert set(secondary["pop_ssus"]) == {25}
    assert secondary["weight"] @ secondary["area_ha"] == pytest.approx(10800)


def test_small_windows_give_the_same_sample(maps, survey, monkeypatch):
    for module in (classraster, strata_map):
        monkeypatch.setattr(module, "WINDOW_SIDE", 21)
    assert geodesic_ha(draw(maps)["OUTPUT"]) == pytest.approx(geodesic_ha(survey["OUTPUT"]), 1e-5)


def test_a_census_gives_the_truth_with_no_error(maps):
    found = estimate(label(draw(maps, PSU_SIZE=3000, SIZE=12)["OUTPUT"], maps["truth"]))
    assert (found["ESTIMATE"], found["SE"]) == pytest.approx((0.09 * TRUTH.sum(), 0), abs=1e-6)


def test_the_secondary_sample_corrects_poor_labels(survey, tmp_path):
    found = estimate(survey["pieces"], SECONDARY=survey["secondary"], REPORT=tmp_path / "r.html")
    assert found["RAW"] < found["LOWER"] < 0.09 * TRUTH.sum() < found["UPPER"]
    assert columns(found["OUTPUT"])["estimate"].sum() == pytest.approx(found["ESTIMATE"])
    report = (tmp_path / "r.html").read_text()
    assert all(
        text in report for text in (f"{found['RAW']:,.0f}", f"{found['ESTIMATE']:,.0f}", "Slope")
    )


@pytest.mark.parametrize("suffix", [".shp", ".csv", ".xlsx"])
def test_the_design_survives_files(survey, tmp_path, suffix):
    expected = estimate(survey["pieces"], SECONDARY=survey["secondary"])
    pieces, secondary = (
        save(edited(survey[name], slice(None, None, -1)), tmp_path / f"{name}{suffix}")
        for name in ("pieces", "secondary")
    )
    found = estimate(pieces, SECONDARY=secondary)
    assert (found["ESTIMATE"], found["SE"]) == pytest.approx((expected["ESTIMATE"], expected["SE"]))


def test_priors_and_merges_come_from_a_table(maps):
    table = make_layer(stratum=[0, 1, 2], prior=[0.1, 0.5, 0.3], merge_to=[None, None, 1])
    found, pixels = columns(draw(maps, PRIORS=table)["OUTPUT_STRATA"]), np.bincount(STRATA.ravel())
    assert found["stratum"].tolist() == [0, 1]
    assert found["prior"] == pytest.approx([0.1, np.average([0.5, 0.3], weights=pixels[1:])])
    assert found["exp_ha"].sum() == pytest.approx(4000) == found["sample_ha"].sum()


def test_priors_come_from_a_map(maps):
    found = columns(draw(maps, MAP=maps["truth"], CLASSES="1")["OUTPUT_STRATA"])["prior"]
    assert found == pytest.approx(
        [TRUTH[STRATA == 0].mean(), TRUTH[STRATA == 1].mean(), 0.05], abs=0.03
    )


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"stratum": [0, 1], "prior": [0.2, 30]}, "stratum 1 is outside 0 to 1"),
        ({"stratum": [0, 9], "prior": [0.2, 0.3]}, "names stratum 9"),
        ({"stratum": [0, 0], "prior": [0.2, 0.3]}, "contradict each other on stratum 0"),
    ],
)
def test_bad_priors_are_refused(maps, table, message):
    refused(message, "drawmafs", STRATA=maps["strata"], PRIORS=make_layer(**table))


def test_overlapping_footprints_and_named_polygon_strata(maps):
    strata = make_layer([box(0, 0, 7000, 9000), box(6000, 0, 12000, 9000)], zone=["hill", "plain"])
    footprints = make_layer([box(x, 0, x + 4000, 9000) for x in (0, 3000, 6000)], scene=list("abc"))
    log = Log()
    found = run(
        "drawmafs",
        log,
        STRATA_POLYGONS=strata,
        STRATUM_FIELD="zone",
        INPUT=footprints,
        SIZE=3,
        SSUS=2,
        SEED=1,
    )
    pieces = columns(found["OUTPUT"])
    assert list(zip(pieces["scene"], pieces["stratum"])) == [
        ("a", "hill"),
        ("b", "hill"),
        ("c", "plain"),
    ]
    assert pieces["area_ha"] == pytest.approx([3600, 2700, 2700])
    assert all(text in log for text in ("lowest id", "counted once", "leave out 1,800 ha"))
    assert estimate(label(found["OUTPUT"], maps["truth"]))["ESTIMATE"] == pytest.approx(
        0.09 * (TRUTH[:, :333].sum() + TRUTH[:, 333].sum() / 3)
    )


def test_a_boundary_in_another_crs_over_strata_in_degrees(tmp_path):
    strata = make_raster(tmp_path / "s.tif", STRATA, (10, 0.001, 0, 60, 0, -0.001), "EPSG:4326")
    ring = "MULTIPOLYGON(((560000 6625000,575000 6625000,565000 6648000,560000 6625000)))"
    boundary = make_layer([ring], "EPSG:32632")
    found = run(
        "drawmafs", STRATA=strata, BOUNDARY=boundary, PSU_SIZE=2000, SIZE=10, SSUS=2, SEED=1
    )
    pieces = columns(found["OUTPUT"])
    assert pieces["frame_ha"][0] == pytest.approx(geodesic_ha(boundary)[0], rel=1e-4)
    assert pieces["area_ha"] == pytest.approx(geodesic_ha(found["OUTPUT"]), rel=1e-3, abs=1e-3)


def test_a_stratum_that_no_psu_touches(maps, tmp_path):
    values, log = STRATA.copy(), Log()
    values[0, :10] = 7
    drawn = draw(maps, STRATA=make_raster(tmp_path / "s.tif", values), SIZE=8, log=log)
    assert "No drawn PSU touches stratum 7" in log
    pieces = label(drawn["OUTPUT"], maps["truth"])
    refused(r"touches stratum 7 \(0.9 ha\)", "estimatemafs", INPUT=pieces)
    empty = estimate(pieces, EMPTY_STRATA="7", REPORT=tmp_path / "r.html")["ESTIMATE"]
    assert "assumed empty: 0.900 ha" in (tmp_path / "r.html").read_text()
    assert estimate(pieces, UNSAMPLED=1)["ESTIMATE"] == empty
    assert estimate(pieces, UNSAMPLED=2)["ESTIMATE"] == pytest.approx(empty * 10800 / 10799.1, 1e-9)


def test_empty_strata_need_no_labels_and_are_checked_against_any(survey):
    found, log = columns(survey["pieces"]), Log()
    pieces = edited(
        survey["pieces"], obs_ha=np.where(found["stratum"] == 2, np.nan, found["obs_ha"])
    )
    refused("no label in 'obs_ha'", "estimatemafs", INPUT=pieces)
    refused("Stratum 2 has no label", "estimatemafs", INPUT=pieces, REWEIGHT=True)
    assert estimate(pieces, EMPTY_STRATA="2")["ESTIMATE"] == pytest.approx(
        estimate(survey["pieces"])["ESTIMATE"]
    )
    estimate(pieces, EMPTY_STRATA="1-2", log=log)
    assert "Stratum 1 is declared empty, but" in log


def test_damaged_and_mixed_up_samples_are_refused(maps, survey):
    pieces, secondary = survey["pieces"], survey["secondary"]
    weight = columns(pieces)["weight"]
    for message, parameters in {
        "is partial": {"INPUT": edited(pieces, slice(1, None))},
        "contradict 'weight'": {"INPUT": edited(pieces, weight=2 * weight)},
        "is not the pieces": {"INPUT": secondary},
        "not the secondary sample": {"SECONDARY": draw(maps, SEED=2, SSUS=2)["OUTPUT_SECONDARY"]},
        "two different fields": {"SECONDARY": secondary, "REFERENCE_FIELD": "obs_ha"},
        "too few for a bias correction": {"SECONDARY": secondary, "MIN_PAIRS": 5000},
        "no stratum '9'": {"EMPTY_STRATA": "9"},
    }.items():
        refused(message, "estimatemafs", **{"INPUT": pieces, **parameters})
    for units in (pieces, secondary):
        refused("is a MAFS or a point sample", "estimatearea", INPUT=units)


def test_a_redraw_spares_the_better_labels(maps, survey, tmp_path):
    path = save(edited(survey["secondary"], obs_ha=None), tmp_path / "s.gpkg")
    refused("holds labels", "drawmafs", STRATA=maps["strata"], SSUS=2, OUTPUT_SECONDARY=path)


def test_several_classes_at_once(maps, survey):
    pieces = label(survey["OUTPUT"], maps["truth"], "rest,crop", "0,1")
    totals = columns(estimate(pieces, FIELD=["crop", "rest"])["OUTPUT_TOTALS"])
    assert totals["estimate"].sum() == pytest.approx(10800)
    assert totals["estimate"][0] == estimate(pieces, FIELD="crop")["ESTIMATE"]


@pytest.mark.parametrize("count", [1, 9])
def test_dots_fall_inside_scattered_pieces(maps, survey, count):
    dots = run("dotgrid", INPUT=survey["OUTPUT"], DOTS=count, SEED=1)["OUTPUT"]
    found = columns(label(dots, maps["strata"]))
    assert ((found["obs_ha"] > 0) == (found["stratum"] == 1)).all()
    dots = label(dots, maps["truth"])
    rolled = estimate(run("labelfromdots", INPUT=survey["OUTPUT"], DOTS=dots)["OUTPUT"])
    assert rolled["LOWER"] < 0.09 * TRUTH.sum() < rolled["UPPER"]


@pytest.mark.parametrize("corrected", [False, True])
def test_the_guarded_interval_changes_only_the_limits_of_the_total(survey, corrected):
    given = {"SECONDARY": survey["secondary"] if corrected else None}
    plain, guarded = (estimate(survey["pieces"], INTERVAL=kind, **given) for kind in (0, 1))
    assert (guarded["ESTIMATE"], guarded["SE"]) == (plain["ESTIMATE"], plain["SE"])
    students = 2 * stats.t.ppf(0.975, 39) * guarded["SE"]
    assert students < guarded["UPPER"] - guarded["LOWER"] < 1.3 * students
    assert guarded["UPPER"] != plain["UPPER"]
    assert columns(guarded["OUTPUT"])["upper"] == pytest.approx(columns(plain["OUTPUT"])["upper"])


def test_a_target_error_sets_the_size(maps):
    shares = [float(TRUTH[stratum == STRATA].mean()) for stratum in range(3)]
    plan = {"PRIORS": make_layer(stratum=[0, 1, 2], prior=shares), "PSU_SIZE": 500}
    drawn = draw(maps, **plan, TARGET_ERROR=20)
    assert (
        drawn["EXPECTED_ERROR"] <= 20 < draw(maps, **plan, SIZE=drawn["PSUS"] - 1)["EXPECTED_ERROR"]
    )
    log = Log()
    assert draw(maps, **plan, TARGET_ERROR=3, log=log)["PSUS"] > 216
    assert "of the frame's 432 PSUs" in log
    refused("needs the crop's expected share", "drawmafs", STRATA=maps["strata"], TARGET_ERROR=10)


def test_covered_ground_expands_to_whole_strata(tmp_path):
    """Stratum 1 is half crop and half covered, 2 all crop and a quarter covered, 3 not at all."""
    strata = np.repeat([1, 2, 3], 100)[:, None] * np.ones(400, int)
    crop = (strata == 2) | ((strata == 1) & (np.arange(400) % 2 == 0))
    scenes = [box(x, 0, x + 1500, 3000) for x in range(0, 6000, 1500)]
    scenes += [box(x, 3000, x + 1500, 6000) for x in (0, 1500)]
    given = {"strata": make_raster(tmp_path / "strata.tif", strata)}
    drawn = draw(given, INPUT=make_layer(scenes), SIZE=5)["OUTPUT"]
    pieces, log = label(drawn, make_raster(tmp_path / "crop.tif", crop.astype(np.uint8))), Log()
    assert estimate(pieces, log=log)["ESTIMATE"] == pytest.approx(900 + 900)
    assert "leaves out 8,100 ha" in log
    refused("stratum 3 .3,600", "estimatemafs", INPUT=pieces, WHOLE_STRATA=True)
    whole = estimate(pieces, WHOLE_STRATA=True, EMPTY_STRATA="3", log=log)
    assert (whole["ESTIMATE"], whole["ASSUMED"]) == pytest.approx((1800 + 3600, 8100))
    assert "8,100 ha (75.0%) lie under no PSU" in log
    older = edited(pieces, whole_ha=None, whole_miss=None, region_ha=None)
    refused("needs a column whole_ha", "estimatemafs", INPUT=older, WHOLE_STRATA=True)
