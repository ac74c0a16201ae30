import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsProcessingContext
from qgis_helpers import (
    X0,
    Y0,
    Log,
    box,
    columns,
    edited,
    geometries,
    make_layer,
    make_raster,
    refused,
    run,
)
from shared_data import data, reference, rows

from areaframe.algorithms.estimate.counties.by_unit import EstimateByUnit
from areaframe.algorithms.estimate.counties.settings import Options, county_options
from areaframe.algorithms.support.parameters.ask import declared
from areaframe.algorithms.support.parameters.values import Values

R = reference("counties")
TEMPORARY = {"OUTPUT_ZONES": "TEMPORARY_OUTPUT", "OUTPUT_PARENTS": "TEMPORARY_OUTPUT"}


def estimates(algorithm="estimatebyunit", **parameters):
    return columns(run(algorithm, **parameters)["OUTPUT"])


@pytest.fixture
def strips():
    """Five counties of 1,000 ha side by side, and R's sample as points in them."""
    table = R["sample"]
    points = [
        f"POINT({X0 + 1000 * county - 500} {Y0 - 100 * unit})"
        for county, unit in zip(table["county"], table["unit_id"])
    ]
    counties = make_layer(
        [box(1000 * i, 0, 1000 * i + 1000, 10000) for i in range(5)],
        name=list("ABCDE"),
        side=list("wweee"),
    )
    return {"INPUT": make_layer(points, title="sample", **table), "UNITS": counties}


def test_direct_estimates_equal_r_survey(strips):
    result = run("estimatebyunit", METHOD=1, PARENT_FIELD="side", **strips, **TEMPORARY)
    table, parents, covariance = (
        columns(result["OUTPUT"]),
        columns(result["OUTPUT_PARENTS"]),
        R["county"]["covariance"],
    )
    assert table["estimate"] == pytest.approx(1000 * R["county"]["value"], rel=1e-9)
    assert table["se"] == pytest.approx(1000 * np.sqrt(np.diag(covariance)), rel=1e-9)
    assert parents["parent"].tolist() == ["e", "w", "All counties"]
    assert parents["se"] == pytest.approx(
        1000 * np.sqrt([covariance[2:, 2:].sum(), covariance[:2, :2].sum(), covariance.sum()]),
        rel=1e-9,
    )
    assert result["ESTIMATE"] == pytest.approx(table["estimate"].sum())
    assert table["n"].tolist() == np.bincount(R["sample"]["county"])[1:].tolist()


def test_sandwich_polygons():
    layers = {
        name: data(f"sandwichr/sim.gpkg|layername={layer}")
        for name, layer in (("INPUT", "sampling"), ("UNITS", "reporting"), ("ZONES", "ssh"))
    }
    result = run("estimatebyunit", FIELD="Value", METHOD=2, **layers)
    table, expected = columns(result["OUTPUT"]), rows(data("sandwichr/sim_recomputed.csv"))
    # The listed weights are areas on a sphere, and ours are on the ellipsoid.
    assert table["estimate"] == pytest.approx([float(row["mean"]) for row in expected], rel=2e-5)
    assert table["se_samp"] == pytest.approx(
        [float(row["se_formula"]) for row in expected], rel=1e-4
    )
    assert result["Q"] == pytest.approx(0.9212376, abs=1e-7)


def test_sandwich_tables():
    result = run(
        "estimatebyunit",
        INPUT=data("sandwichr/bc_sampling_ssh.csv"),
        FIELD="Incidence",
        UNITS=data("sandwichr/bc_reporting_ssh.csv"),
        UNIT_FIELD="GBCODE",
        SAMPLE_ZONE_FIELD="SSHID",
        WEIGHT_FIELDS=["W2", "W1"],
        METHOD=2,
    )
    table = columns(result["OUTPUT"])
    assert table["estimate"][:4] == pytest.approx(
        [29.78768, 26.11263, 25.07924, 24.89360], abs=1e-5
    )
    assert table["se_samp"][0] == pytest.approx(0.6336815, abs=1e-7)
    assert result["Q"] == pytest.approx(0.5165114, abs=1e-7)


def test_iowa():
    parameters = {
        "INPUT": data("iowa-bhf/segments.csv"),
        "FIELD": "CornHec",
        "SAMPLE_UNIT_FIELD": "County",
        "COVARIATES": ["CornPix", "SoyBeansPix"],
        "UNITS": data("iowa-bhf/counties.csv"),
        "UNIT_FIELD": "CountyIndex",
        "GROSS_FIELD": "PopnSegments",
        "UNIT_COVARIATES": ["MeanCornPixPerSeg", "MeanSoyBeansPixPerSeg"],
    }
    table = estimates(MODEL=1, **parameters)
    assert table["share"] == pytest.approx(R["iowa"]["eblup"], rel=1e-7)
    assert table["estimate"] == pytest.approx(table["share"] * table["PopnSegments"].astype(float))
    default = estimates(**parameters)
    assert (np.abs(default["share"] - R["iowa"]["eblup"]) < default["share_se"] / 2).all()


@pytest.fixture(scope="module")
def truth(county):
    return columns(
        run("labelfrommap", INPUT=county["TOWNSHIPS"], MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
    )


def test_the_synthetic_townships(county, plan, labelled, truth, tmp_path):
    inputs = {"INPUT": labelled, "UNITS": county["TOWNSHIPS"], "FRAME": plan["OUTPUT_FRAME"]}
    result = run("estimatebyunit", REPORT=tmp_path / "report.html", **inputs)
    table = columns(result["OUTPUT"])
    assert table["gross_ha"] == pytest.approx(truth["area_ha"], rel=1e-6)
    assert np.mean((table["lower"] <= truth["obs_ha"]) & (truth["obs_ha"] <= table["upper"])) > 0.85
    assert ((table["lower"] >= 0) & (table["upper"] <= table["gross_ha"])).all()
    errors = [
        np.sqrt(np.nanmean((found["estimate"] - truth["obs_ha"]) ** 2))
        for found in (table, estimates(METHOD=1, **inputs), estimates(METHOD=2, **inputs))
    ]
    assert errors[0] < min(errors[1:])
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<img") == 3
    assert [rule.label() for rule in result["OUTPUT"].renderer().rootRule().children()][
        -1
    ] == "Unreliable"

    region = run("estimatearea", INPUT=labelled, FRAME=plan["OUTPUT_FRAME"])
    assert estimates(ADD_UP=True, **inputs)["estimate"].sum() == pytest.approx(region["ESTIMATE"])
    without_map = estimates(**{**inputs, "FRAME": edited(plan["OUTPUT_FRAME"])})
    assert without_map["gross_ha"] == pytest.approx(table["gross_ha"], rel=1e-6)
    assert without_map["estimate"] == pytest.approx(table["estimate"], abs=250)
    refused(
        "disagrees with the frame", "estimatebyunit", MAP=county["TRUTH"], CLASSES="1", **inputs
    )


def test_a_map_without_a_frame_and_the_spatial_variance(county, labelled, truth):
    inputs = {"INPUT": labelled, "UNITS": county["TOWNSHIPS"], "MAP": county["MAP"], "CLASSES": "1"}
    table = estimates(**inputs)
    assert table["estimate"] == pytest.approx(truth["obs_ha"], abs=900)
    spatial = estimates(VARIANCE=1, **inputs)
    assert spatial["estimate"] == pytest.approx(table["estimate"])
    # The correlogram knows nothing of the strata, and so lacks their gain.
    assert (spatial["se_samp"] > table["se_samp"]).all()
    assert np.isfinite(estimates(VARIANCE=1, METHOD=1, **inputs)["se"]).sum() > 5


def bands(limits):
    return make_layer(
        [box(0, top, 5000, bottom) for top, bottom in zip(limits, limits[1:])], title="zones"
    )


def test_zones_as_polygons_or_a_raster_agree(strips, tmp_path):
    codes = np.repeat([7, 8, 9], [61, 60, 79])[:, None] * np.ones(100, int)
    raster = make_raster(tmp_path / "zones.tif", codes, (X0, 50, 0, Y0, 0, -50))
    expected = estimates(ZONES=bands([0, 3050, 6050, 10000]), **strips)
    ones = make_raster(
        tmp_path / "map.tif", np.ones((1000, 500), np.uint8), (X0, 10, 0, Y0, 0, -10)
    )
    for more in ({}, {"MAP": ones, "CLASSES": "1"}):
        found = estimates(ZONE_RASTER=raster, **more, **strips)
        assert (found["estimate"], found["se"]) == (
            pytest.approx(expected["estimate"]),
            pytest.approx(expected["se"]),
        )
    log = Log()
    overlapping = make_layer(
        [box(0, 0, 5000, 3050), box(0, 2000, 5000, 6050), box(0, 6050, 5000, 10000)]
    )
    assert estimates(ZONES=overlapping, log=log, **strips)["estimate"] == pytest.approx(
        expected["estimate"]
    )
    assert "overlap" in log


def test_gaps_and_slivers_are_named_with_their_area(strips):
    shapes = [
        *geometries(strips["UNITS"]),
        QgsGeometry.fromWkt(box(6000, 0, 7000, 2000)),
        QgsGeometry.fromWkt(box(0, 10000, 100, 10100)),
    ]
    inputs = {
        "INPUT": strips["INPUT"],
        "UNITS": make_layer(shapes, name=[*"ABCDE", "Island", "Speck"]),
        "ZONES": bands([0, 4000, 9050, 10100]),
    }
    log = Log()
    result = run("estimatebyunit", log=log, **inputs, **TEMPORARY)
    table, zones = columns(result["OUTPUT"]), columns(result["OUTPUT_ZONES"])
    assert all(
        text in log
        for text in ("3 (476 ha)", "outside all zones): Island (200 ha)", "sliver): Speck (1 ha)")
    )
    assert table["gap_ha"] == pytest.approx([95] * 5 + [200, 1])
    assert (table["estimate"] > 0).all()
    assert table["reliable"][5:].tolist() == [0, 0]
    assert np.isnan(zones["share"][2])
    for method, note in ((1, "fewer than two"), (2, "outside all zones")):
        table = estimates(METHOD=method, **inputs)
        assert np.isnan(table["estimate"][5:]).all()
        assert note in table["note"][5]


def test_a_county_off_the_frame_has_no_estimate(county, plan, labelled):
    shapes = [*geometries(county["TOWNSHIPS"]), QgsGeometry.fromWkt(box(0, 0, 1000, 1000))]
    table = estimates(
        INPUT=labelled,
        FRAME=plan["OUTPUT_FRAME"],
        UNITS=make_layer(shapes, estimate=["mine"] * len(shapes)),
    )
    assert np.isnan(table["estimate"][-1])
    assert (table["outside_ha"][-1], table["note"][-1], table["in_estimat"][0]) == (
        pytest.approx(100),
        "no gross area",
        "mine",
    )


def test_plain_footprints_with_a_share_and_a_gross_area():
    photos = make_layer(
        [box(100 * i, 0, 100 * i + 90, 90) for i in range(8)],
        pct=[10, 20, 30, 40, 5, 5, 15, 15],
        gross=[1, 1, 1, 3, 2, 2, 2, 2],
    )
    counties = make_layer([box(0, 0, 395, 900), box(395, 0, 800, 900)], km2=[0.2, 0.1])
    inputs = {
        "INPUT": photos,
        "FIELD": "pct",
        "LABEL_UNIT": 6,
        "AREA_FIELD": "gross",
        "UNITS": counties,
        "GROSS_FIELD": "km2",
        "GROSS_UNIT": 1,
    }
    assert estimates(METHOD=1, **inputs)["estimate"] == pytest.approx([20 * 0.3, 10 * 0.1])
    net = estimates("netarea", METHOD=1, **inputs)
    assert (net["estimate"], net["thin"]) == (pytest.approx([14, 9]), pytest.approx([0.3, 0.1]))
    assert (net["lower"] < net["estimate"]).all()


def test_net_area_is_weighted_by_the_maps_cultivated_land(tmp_path):
    """Zone 1 is all cultivated with 10% thin features; zone 2 is a fifth cultivated, with 40%."""
    cultivated = np.ones((100, 100), np.uint8)
    cultivated[50:] = np.arange(100) % 5 == 0
    grid = (X0, 10, 0, Y0, 0, -10)
    photos = make_layer(
        [box(x, y, x + 100, y + 100) for y in (100, 700) for x in (0, 300, 600)],
        thin_ha=[0.1] * 3 + [0.08] * 3,
    )
    inputs = {
        "INPUT": photos,
        "FIELD": "thin_ha",
        "UNITS": make_layer([box(0, 0, 1000, 1000)]),
        "METHOD": 2,
        "CLASSES": "1",
        "MAP": make_raster(tmp_path / "map.tif", cultivated, grid),
    }
    zones = make_raster(tmp_path / "zones.tif", np.array([[1], [2]]), (X0, 1000, 0, Y0, 0, -500))
    for given in ({"ZONES": bands([0, 500, 1000])}, {"ZONE_RASTER": zones}):
        table = estimates("netarea", **inputs, **given)
        assert (table["gross_ha"][0], table["estimate"][0]) == pytest.approx(
            (60, 50 * 0.9 + 10 * 0.6)
        )


def test_change_and_dynamic_degree_equal_r_survey(strips):
    table = estimates(
        "estimatechange",
        METHOD=1,
        EARLIER_FIELD="old_ha",
        CHANGE_FIELDS=["obs_ha", "old_ha"],
        **strips,
    )
    assert table["estimate"] == pytest.approx(1000 * (1 - R["county"]["value"]), rel=1e-9)
    assert table["change"] == pytest.approx(-1000 * R["change"]["value"], rel=1e-9)
    assert table["chg_se"] == pytest.approx(
        1000 * np.sqrt(np.diag(R["change"]["covariance"])), rel=1e-9
    )
    assert table["se_samp"] == pytest.approx(
        1000 * np.sqrt(np.diag(R["dynamic"]["covariance"])), rel=1e-9
    )
    assert (table["se"] >= 1000 * np.sqrt(np.diag(R["county"]["covariance"])) - 1e-9).all()


def test_yearly_net_area_and_interpretation_error(strips):
    inputs = {
        **strips,
        "UNITS": edited(strips["UNITS"], thin=[0.1] * 5, thin_se=[0.02] * 5),
        "THIN_FIELD": "thin",
        "LABELS_ARE": 1,
    }
    table = estimates("estimatechange", **inputs)
    assert table["estimate"] == pytest.approx(estimates(**strips)["estimate"])
    rng = np.random.default_rng(0)
    products = rng.normal(0.9, 0.02, 400_000) * rng.normal(
        table["estimate"][0], table["se"][0], 400_000
    )
    assert (table["net_ha"][0], table["net_se"][0]) == pytest.approx(
        (products.mean(), products.std()), rel=0.005
    )
    assert estimates("estimatechange", LABEL_ERROR=10, **inputs)["se"] == pytest.approx(
        np.hypot(table["se"], 0.1 * table["estimate"])
    )


def test_fully_mapped_areas_add_no_error(strips, tmp_path):
    mapped = make_layer(
        [box(0, 0, 1000, 10000), box(1000, 9500, 2000, 10000)], now=[400.0, 30], before=[450.0, 40]
    )
    inputs = {
        **strips,
        "METHOD": 1,
        "EARLIER_FIELD": "old_ha",
        "MAPPED": mapped,
        "MAPPED_FIELD": "now",
    }
    table = estimates(
        "estimatechange", MAPPED_EARLIER_FIELD="before", REPORT=tmp_path / "report.html", **inputs
    )
    assert [table[name][0] for name in ("estimate", "se", "change", "n", "reliable")] == [
        400,
        0,
        -50,
        0,
        1,
    ]
    assert table["estimate"][1] == pytest.approx(30 + 950 * (1 - R["county"]["value"][1]))
    assert table["se"][1] == pytest.approx(950 * np.sqrt(R["county"]["covariance"][1, 1]))
    refused("need 'Their hectares at the earlier date'", "estimatechange", **inputs)


def test_the_allocation_that_favours_change():
    frame = make_layer(
        [box(i, 0, i + 1, 1) for i in range(200)],
        stratum=[1, 2] * 100,
        area_ha=[100.0] * 200,
        then=[50.0] * 200,
        now=[48.0, 70] * 100,
    )
    sample = estimates(
        "drawsample", INPUT=frame, SIZE=54, ALLOCATION=6, CHANGE_FIELDS=["then", "now"]
    )
    assert np.bincount(sample["stratum"]).tolist() == [0, 14, 40]
    refused("fields of earlier change", "drawsample", INPUT=frame, ALLOCATION=6)


def test_bad_input(strips):
    sample = R["sample"]
    refused(
        "not a zero",
        "estimatebyunit",
        **{**strips, "INPUT": edited(strips["INPUT"], obs_ha=np.r_[np.nan, sample["obs_ha"][1:]])},
    )
    refused("has no geometries", "estimatebyunit", **{**strips, "INPUT": make_layer(**sample)})
    refused(
        "No unit of 'sample' lies in any county",
        "estimatebyunit",
        **{**strips, "UNITS": make_layer([box(9000, 0, 9900, 900)])},
    )
    refused("'zones' does not overlap", "estimatebyunit", ZONES=bands([20000, 30000]), **strips)
    pieces = edited(strips["INPUT"], pop_psus=None, strat_ha=sample["pop_psus"])
    refused("is a MAFS", "estimatebyunit", **{**strips, "INPUT": pieces})
    refused("one field of county means", "estimatebyunit", COVARIATES=["old_ha"], **strips)
    gaps = edited(strips["INPUT"], obs_ha=np.r_[np.nan, sample["obs_ha"][1:]])
    assert estimates(**{**strips, "INPUT": gaps}, REWEIGHT=True)["estimate"] == pytest.approx(
        estimates(**strips)["estimate"], rel=0.1
    )


def test_the_options_alone_have_a_scripts_defaults():
    values = Values(EstimateByUnit().create(), {}, QgsProcessingContext())
    assert declared(county_options()).read(values) == Options()
