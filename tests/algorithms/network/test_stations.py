from itertools import combinations

import numpy as np
import pytest
from network_helpers import in_crs, points, squares
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDistanceArea,
    QgsGeometry,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsRenderContext,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source
from qgis_helpers import Log, as_layer, columns, edited, geometries, make_layer, refused, run, save
from shared_data import reference

from areaframe.algorithms.start.example.parcels import by_old_quality, parcels_table
from areaframe.engine.frame.ground import Affine
from areaframe.engine.kriging.variogram import Model, Variogram
from areaframe.engine.randomness import RandomStream
from areaframe.engine.synthetic.county import synthetic_county
from areaframe.engine.synthetic.parcels import gaussian_field

R = reference("kriging")
X, Y = np.mgrid[500_250:510_000:500, 4_400_250:4_407_500:500].reshape(2, -1).astype(float)
OLD = 80 + gaussian_field(np.c_[X, Y], Variogram(Model.SPHERICAL, 2, 20, 3000), RandomStream(1))
NEW = OLD + gaussian_field(np.c_[X, Y], Variogram(Model.SPHERICAL, 1, 2, 2000), RandomStream(2))
IDS = np.arange(len(X))
TYPED = {"MODEL": 1, "NUGGET": 2, "PARTIAL_SILL": 20, "RANGE": 3000}
TABLES = dict.fromkeys(
    ["OUTPUT_COMPARISON", "OUTPUT_GRIDS", "OUTPUT_CURVE", "OUTPUT_VARIOGRAM"], "TEMPORARY_OUTPUT"
)


@pytest.fixture(scope="module")
def parcels():
    return squares(X, Y, 500, parcel=IDS, old=OLD, new=NEW)


@pytest.fixture(scope="module")
def stations(parcels):
    layer = design(parcels)["OUTPUT"]
    return edited(layer, measured=columns(layer)["new"])


def design(layer, log=None, **more):
    settings = {"INPUT": layer, "FIELD": "old", "SIZE": 20, "SEED": 1, **more}
    return run("designnetwork", log, **settings)


def chosen(result):
    return columns(result["OUTPUT"])["parcel"].tolist()


def all_drawn(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    drawn = [renderer.symbolForFeature(feature, context) for feature in layer.getFeatures()]
    found = all(symbol is not None for symbol in drawn)
    renderer.stopRender(context)
    return found and renderer.type() != "singleSymbol"


@pytest.mark.parametrize("model", [1, 2, 3])
def test_krige_equals_gstat(model):
    theirs = R[list(Model)[model - 1].value]
    settings = {"MODEL": model, "NUGGET": 1.25, "PARTIAL_SILL": 8, "RANGE": 3000}
    result = run(
        "krige", INPUT=points(**R["stations"]), FIELD="z", PARCELS=points(**R["places"]), **settings
    )
    ours = columns(result["OUTPUT"])
    assert np.abs(ours["predicted"] - theirs["predicted"]).max() < 1e-8
    assert np.abs(ours["krig_var"] - theirs["variance"]).max() < 1e-8
    assert result["ESTIMATE"] == pytest.approx(theirs["predicted"].mean())


def test_fitvariogram_equals_gstat(tmp_path):
    result = run(
        "fitvariogram",
        INPUT=points(**R["stations"]),
        FIELD="z",
        MODEL=2,
        LAGS=12,
        CUTOFF=4000.5,
        OUTPUT_EMPIRICAL="TEMPORARY_OUTPUT",
        REPORT=tmp_path / "report.html",
    )
    assert columns(result["OUTPUT_EMPIRICAL"])["semivar"] == pytest.approx(
        R["classes"]["semivariance"]
    )
    numbers = [result[name] for name in ("NUGGET", "PARTIAL_SILL", "RANGE")]
    assert numbers == pytest.approx(R["exponential"]["fit"], rel=0.01)
    assert (tmp_path / "report.html").read_text().count("<img") == 2


@pytest.mark.parametrize("method", [0, 1, 2])
def test_the_outputs_agree_with_each_other(parcels, method, tmp_path):
    report = tmp_path / "report.html"
    result = design(parcels, METHOD=method, CHECK_FIELD="new", REPORT=report, **TABLES)
    found, each, cells = (columns(result[f"OUTPUT{end}"]) for end in ("", "_PARCELS", "_THIESSEN"))
    assert result["STATIONS"] == len(set(found["parcel"])) == each["is_station"].sum() == 20
    assert found["old_value"].tolist() == OLD[found["parcel"]].tolist()
    assert np.isnan(found["measured"]).all()
    assert each["error"] == pytest.approx(each["predicted"] - OLD, abs=1e-9)
    assert result["MSE"] == pytest.approx(np.mean(each["error"] ** 2))
    assert result["MSE"] == pytest.approx(np.average(cells["mse"], weights=cells["parcels"]))
    assert result["MSE"] == pytest.approx(columns(result["OUTPUT_CURVE"])["mse"][-1])
    assert result["MAX_ERROR"] == pytest.approx(cells["max_error"].max())
    assert result["MEAN"] == pytest.approx(OLD.mean() + result["MEAN_ERROR"])
    assert result["MSE"] < result["RANDOM_MSE"]

    polygons = geometries(result["OUTPUT_THIESSEN"])
    assert sum(polygon.area() for polygon in polygons) == pytest.approx(10_000 * 7500)
    assert all(map(QgsGeometry.contains, polygons, geometries(result["OUTPUT"])))
    for shape, station in zip(geometries(parcels), each["station_id"]):
        assert polygons[station - 1].distance(shape.centroid()) < 1e-6
    assert all(all_drawn(result[f"OUTPUT{end}"]) for end in ("", "_PARCELS", "_THIESSEN"))

    rivals = columns(result["OUTPUT_COMPARISON"])
    assert rivals["network"][:5].tolist() == [
        "designed",
        "random",
        "stratified",
        "grid",
        "no_thiessen",
    ]
    assert rivals["replicates"][:5].tolist() == [1, 20, 20, 1, 1]
    assert columns(result["OUTPUT_GRIDS"])["chosen"].sum() == (method == 1)
    assert report.read_text().count("<img") == 4

    again = run(
        "krige",
        INPUT=result["OUTPUT"],
        FIELD="new",
        PARCELS=parcels,
        VARIOGRAM=result["OUTPUT_VARIOGRAM"],
    )
    later = columns(again["OUTPUT"])
    assert result["CHECK_MSE"] == pytest.approx(np.mean((later["predicted"] - NEW) ** 2))
    assert later["krig_var"] == pytest.approx(each["krig_var"])


def test_the_three_algorithms_chain_in_a_model(parcels, processing, tmp_path):
    model, source = QgsProcessingModelAlgorithm("network"), save(parcels, tmp_path / "地块.gpkg")
    common = {"INPUT": source, "FIELD": "old"}
    variogram = {"VARIOGRAM": ("fit", "OUTPUT")}
    for name, algorithm, settings in [
        ("fit", "areaframe:fitvariogram", common),
        ("design", "areaframe:designnetwork", {**common, **variogram, "SIZE": 20, "SEED": 1}),
        (
            "measure",
            "native:fieldcalculator",
            {"INPUT": ("design", "OUTPUT"), "FIELD_NAME": "measured", "FORMULA": '"new"'},
        ),
        (
            "krige",
            "areaframe:krige",
            {"INPUT": ("measure", "OUTPUT"), "PARCELS": source, **variogram},
        ),
    ]:
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for key, value in settings.items():
            linked = isinstance(value, tuple)
            origin = Source.fromChildOutput(*value) if linked else Source.fromStaticValue(value)
            child.addParameterSources(key, [origin])
        if name == "krige":
            output = QgsProcessingModelOutput("mean", "mean")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT_MEAN")
            child.setModelOutputs({"mean": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    (key,) = (definition.name() for definition in model.destinationParameterDefinitions())
    mean = columns(processing.run(model, {key: "TEMPORARY_OUTPUT"}, feedback=Log())[key])
    assert mean["lower"][0] < NEW.mean() < mean["upper"][0]
    assert mean["n"].tolist() == [20]


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_files_give_the_same_mean(parcels, stations, suffix, tmp_path):
    variogram = run("fitvariogram", INPUT=parcels, FIELD="old", OUTPUT=tmp_path / "model.csv")
    numbers = {name: variogram[name] for name in TYPED}
    expected = run("krige", INPUT=stations, PARCELS=parcels, **numbers)
    saved = save(in_crs(stations, "EPSG:4326"), tmp_path / f"stations.{suffix}")
    result = run("krige", INPUT=saved, PARCELS=parcels, VARIOGRAM=variogram["OUTPUT"])
    assert [result["ESTIMATE"], result["SE"]] == pytest.approx(
        [expected["ESTIMATE"], expected["SE"]]
    )
    assert (columns(result["OUTPUT"])["se"] == 0).sum() == 20
    refused("holds labels or measurements", "designnetwork", INPUT=parcels, SIZE=5, OUTPUT=saved)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "PROJ:+proj=utm +zone=50 +units=ft"])
def test_other_crss_give_the_same_network(parcels, crs):
    expected, result = design(parcels, **TYPED), design(in_crs(parcels, crs), **TYPED)
    assert result["MSE"] == pytest.approx(expected["MSE"], rel=0.002)
    assert sorted(chosen(result)) == sorted(chosen(expected))
    assert all(
        map(
            QgsGeometry.contains,
            *(geometries(result[key]) for key in ("OUTPUT_THIESSEN", "OUTPUT")),
        )
    )


@pytest.mark.parametrize(("west", "south", "span"), [(179.9, -17, 0.2), (-20, 70, 40), (10, 5, 30)])
def test_distances_are_on_the_ground_anywhere(west, south, span):
    longitude = (west + span * (X - X.min()) / np.ptp(X) + 180) % 360 - 180
    latitude = south + span / 3 * (Y - Y.min()) / np.ptp(Y)
    layer, measure = points(longitude, latitude, "EPSG:4326", old=OLD), QgsDistanceArea()
    measure.setEllipsoid("EPSG:7030")
    ends = [shape.asPoint() for shape in geometries(layer)[::20]]
    lengths = [measure.measureLine(a, b) for a, b in combinations(ends, 2)]
    result = run(
        "fitvariogram",
        INPUT=edited(layer, slice(None, None, 20)),
        FIELD="old",
        CUTOFF=1e8,
        OUTPUT_EMPIRICAL="TEMPORARY_OUTPUT",
    )
    assert columns(result["OUTPUT_EMPIRICAL"])["dist_m"] == pytest.approx([np.mean(lengths)], 0.01)


def test_points_with_heights_or_parts_or_no_geometry(tmp_path):
    shapes = [f"MULTIPOINTZ(({x} {y} 30))" for x, y in zip(X, Y)] + [QgsGeometry()]
    table = {"parcel": np.append(IDS, 999), "old": np.append(OLD, 5)}
    log, layer = Log(), make_layer(shapes, "EPSG:32650", kind="MultiPointZ", **table)
    result = design(layer, log, OUTPUT_PARCELS=tmp_path / "parcels.gpkg")
    assert "empty geometry" in log
    assert chosen(result) == chosen(design(points(X, Y, parcel=IDS, old=OLD)))
    assert np.isnan(columns(result["OUTPUT_PARCELS"])["predicted"][-1])


@pytest.mark.parametrize("method", [0, 1, 2])
def test_feature_order_changes_nothing(parcels, method):
    shuffled = edited(parcels, np.random.default_rng(0).permutation(len(X)))
    first, second = design(parcels, METHOD=method), design(shuffled, METHOD=method)
    assert (chosen(first), first["RANDOM_MSE"]) == (chosen(second), second["RANDOM_MSE"])


@pytest.mark.parametrize("method", [0, 1, 2])
def test_existing_stations_stay_and_excluded_parcels_get_none(parcels, method):
    existing = in_crs(points(X[[0, 100]] + 120, Y[[0, 100]] - 60, name=["a", "b"]), "EPSG:4326")
    marked = edited(parcels, closed=np.where(IDS % 2 == 0, "Yes", ""))
    lake = in_crs(squares([510_000], [4_404_000], 8000, name=["lake"]), "EPSG:3857")
    result = design(marked, METHOD=method, EXISTING=existing, EXCLUDE_FIELD="closed", EXCLUDE=lake)
    found, place = columns(result["OUTPUT"]), geometries(result["OUTPUT"])[0].asPoint()
    assert found["parcel"][found["step"] == "existing"].tolist() == [0, 100]
    assert (place.x(), place.y()) == pytest.approx((X[0] + 120, Y[0] - 60), abs=0.01)
    assert (found["parcel"][2:] % 2 == 1).all()
    assert X[found["parcel"]].max() < 506_000
    assert np.isfinite(columns(result["OUTPUT_PARCELS"])["error"]).all()


def test_existing_stations_alone_can_be_scored(parcels, stations, tmp_path):
    result = design(parcels, EXISTING=stations, REPORT=tmp_path / "report.html")
    assert result["MSE"] == pytest.approx(design(parcels)["MSE"])
    far = points([600_000], [4_400_000], name=["a"])
    refused("more than 500 m", "designnetwork", INPUT=parcels, SIZE=5, EXISTING=far)
    refused("from 20 to 299", "designnetwork", INPUT=parcels, SIZE=5, EXISTING=stations)


@pytest.mark.parametrize("method", [0, 1, 2])
def test_thresholds(parcels, method):
    loose, tight = (design(parcels, METHOD=method, SIZE=None, TARGET_MSE=mse) for mse in (10, 6))
    assert (loose["MSE"] <= 10, tight["MSE"] <= 6) == (True, True)
    assert loose["STATIONS"] < tight["STATIONS"] < 120
    cells = design(parcels, METHOD=method, SIZE=None, TARGET_CELL_MSE=20)["OUTPUT_THIESSEN"]
    assert columns(cells)["mse"].max() <= 20
    log = Log()
    assert design(parcels, log, METHOD=method, TARGET_MSE=0.1)["STATIONS"] == 20
    assert "was not reached" in log


def test_a_typed_grid_starts_at_the_lower_left_corner(parcels):
    found = columns(design(parcels, METHOD=1, GRID_SIZES="2500")["OUTPUT"])
    on_grid = found["parcel"][found["step"] == "grid"]
    assert set(X[on_grid] - 500_000) == {1250, 3750, 6250, 8750}
    assert set(Y[on_grid] - 4_400_000) == {1250, 3750, 6250}
    settings = {"INPUT": parcels, "FIELD": "old", "SIZE": 20, "METHOD": 1}
    refused("in metres", "designnetwork", GRID_SIZES="2.5", **settings)
    refused("from 300 to 300 stations", "designnetwork", GRID_SIZES="500", **settings)


def test_a_parcels_point_lies_inside_it():
    rings = [
        shape.difference(shape.centroid().buffer(200, 4))
        for shape in geometries(squares(X[:60], Y[:60], 500, parcel=IDS[:60]))
    ]
    result = design(make_layer(rings, "EPSG:32650", parcel=IDS[:60], old=OLD[:60]), SIZE=8)
    for parcel, point in zip(chosen(result), geometries(result["OUTPUT"])):
        assert rings[parcel].contains(point)


def test_without_old_values_the_stations_are_spread(tmp_path):
    log, layer = Log(), points(X, Y, parcel=IDS)
    result = design(layer, log, FIELD=None, SIZE=12, REPORT=tmp_path / "report.html", **TABLES)
    assert "kriging variance method was used" in log
    assert result["MAX_ERROR"] is None
    assert result["MSE"] == pytest.approx(columns(result["OUTPUT_PARCELS"])["krig_var"].mean())
    assert columns(result["OUTPUT_THIESSEN"])["parcels"].max() < 1.5 * len(X) / 12
    refused("needs the last survey", "designnetwork", INPUT=layer, SIZE=5, METHOD=1)
    refused("give it a unit", "designnetwork", INPUT=layer, TARGET_MSE=0.5)


@pytest.mark.parametrize("method", [0, 1, 2])
@pytest.mark.parametrize("size", [2, 5])
def test_a_row_of_points_and_the_smallest_networks(method, size, tmp_path):
    layer = points(X[::15], Y[::15], parcel=IDS[::15], old=OLD[::15])
    result = design(layer, METHOD=method, SIZE=size, RADIUS=3000, REPORT=tmp_path / "report.html")
    assert [cell.area() > 0 for cell in geometries(result["OUTPUT_THIESSEN"])] == [True] * size


def test_scattered_parcels_get_whole_cells_that_keep_their_style(tmp_path):
    result = design(squares(X, Y, 50, old=OLD), OUTPUT_THIESSEN=tmp_path / "cells.shp")
    cells = as_layer(result["OUTPUT_THIESSEN"])
    assert sum(cell.area() for cell in geometries(cells)) == pytest.approx(9550 * 7050)
    assert all_drawn(cells)


def test_a_boundary_clips_the_thiessen_polygons(parcels):
    boundary = in_crs(squares([505_000], [4_404_000], 12_000, name=["county"]), "EPSG:4326")
    cells = geometries(design(parcels, BOUNDARY=boundary)["OUTPUT_THIESSEN"])
    assert sum(cell.area() for cell in cells) == pytest.approx(12_000**2, rel=1e-4)
    elsewhere = squares([700_000], [4_404_000], 100, name=["county"])
    refused("does not overlap", "designnetwork", INPUT=parcels, SIZE=5, BOUNDARY=elsewhere)


def test_coincident_points_are_merged():
    log, rows = Log(), np.append(IDS, [7, 8])
    values = np.append(OLD, [OLD[7] + 3, np.nan])
    values[7] -= 3
    result = design(points(X[rows], Y[rows], parcel=rows, old=values), log)
    clean = design(points(X, Y, parcel=IDS, old=OLD))
    assert "4 features are coincident" in log
    assert (chosen(result), result["MSE"]) == (chosen(clean), pytest.approx(clean["MSE"]))
    assert result["OUTPUT_PARCELS"].featureCount() == len(rows)
    twice = points(np.tile(X, 2), np.tile(Y, 2), parcel=np.arange(600), old=np.tile(OLD, 2))
    assert chosen(design(twice)) == chosen(design(edited(twice, slice(None, None, -1))))


def test_null_old_values_are_left_out_but_predicted(parcels):
    log, known = Log(), IDS % 10 > 0
    result = design(edited(parcels, old=np.where(known, OLD, np.nan)), log)
    assert "NULL) in 30 of 300" in log
    assert result["MSE"] == pytest.approx(design(edited(parcels, known))["MSE"])
    each = columns(result["OUTPUT_PARCELS"])
    assert np.isfinite(each["predicted"]).all()
    assert np.isfinite(each["error"]).tolist() == known.tolist()


def test_unmeasured_stations_are_refused_unless_left_out(parcels, stations):
    partly = edited(stations, measured=np.append(np.nan, columns(stations)["new"][1:]))
    refused("for 1 of 20 stations", "krige", INPUT=partly, PARCELS=parcels)
    result = run("krige", INPUT=partly, PARCELS=parcels, SKIP_MISSING=True, **TYPED)
    without = run("krige", INPUT=edited(stations, slice(1, None)), PARCELS=parcels, **TYPED)
    assert (result["ESTIMATE"], result["SE"]) == (without["ESTIMATE"], without["SE"])
    refused("empty .NULL. throughout", "krige", INPUT=design(parcels)["OUTPUT"], PARCELS=parcels)


@pytest.mark.parametrize(
    ("algorithm", "more"), [("fitvariogram", {}), ("designnetwork", {"SIZE": 2}), ("krige", {})]
)
def test_inputs_that_cannot_be_kriged(parcels, algorithm, more):
    settings = {"FIELD": "old", **more, **({"PARCELS": parcels} if algorithm == "krige" else {})}
    for message, layer in [
        ("is constant", edited(parcels, old=np.full(len(X), 7.5))),
        ("too few", edited(parcels, slice(5))),
        ("too few", edited(parcels, slice(1))),
        ("no CRS", points(X, Y, None, old=OLD)),
        ("CRS", points(X, Y, "EPSG:4326", old=OLD)),
        ("'good' in column 'old'", edited(parcels, old=["good"] * len(X))),
        ("no points or polygons", make_layer(old=OLD)),
    ]:
        refused(message, algorithm, INPUT=layer, **settings)


def test_a_variogram_that_will_not_fit_has_a_stated_fallback(parcels, tmp_path):
    log = Log()
    run("fitvariogram", log, INPUT=parcels, FIELD="old", CUTOFF=3, REPORT=tmp_path / "report.html")
    assert "The fallback" in log
    assert "The fallback" in (tmp_path / "report.html").read_text()


def test_faults_in_a_given_variogram(parcels, stations):
    settings, log = {"INPUT": stations, "PARCELS": parcels}, Log()
    refused("not a variogram table", "krige", VARIOGRAM=parcels, **settings)
    refused("not both", "krige", VARIOGRAM=parcels, NUGGET=1, **settings)
    refused("range above zero", "krige", RANGE=0, **settings)
    run("krige", log, MODEL=3, NUGGET=0, PARTIAL_SILL=1e6, RANGE=3000, **settings)
    assert "nugget was raised" in log
    assert "in the same unit" in log
    elsewhere = points(X + 200_000, Y, parcel=IDS)
    refused("do not overlap", "krige", INPUT=stations, PARCELS=elsewhere, **TYPED)


def test_change_widens_the_errors_but_not_the_kriging_variance(parcels, stations):
    settings = {"INPUT": stations, "PARCELS": parcels, **TYPED}
    wide, plain = run("krige", **settings), run("krige", WIDEN=False, **settings)
    mean = columns(wide["OUTPUT_MEAN"])
    assert wide["SE"] > plain["SE"] == pytest.approx(np.sqrt(mean["krig_var"][0]))
    assert wide["ESTIMATE"] == plain["ESTIMATE"]
    assert run("krige", FIELD="old", **settings)["SE"] == pytest.approx(plain["SE"])


def test_a_fitted_variogram_widens_the_errors_for_its_own_doubt(parcels, stations):
    log, settings = Log(), {"INPUT": stations, "PARCELS": parcels}
    wide, plain = run("krige", **settings), run("krige", log, WIDEN=False, **settings)
    assert wide["ESTIMATE"] == plain["ESTIMATE"]
    assert wide["SE"] > plain["SE"]
    assert "may be too narrow" in log


@pytest.mark.parametrize("variogram", [TYPED, {}])
def test_kriging_the_change_is_more_precise(parcels, stations, variogram, tmp_path):
    logs, settings = (Log(), Log()), {"INPUT": stations, "PARCELS": parcels, **variogram}
    plain = run("krige", logs[0], **settings)
    change = run("krige", logs[1], PARCELS_OLD_FIELD="old", REPORT=tmp_path / "r.html", **settings)
    errors = [columns(found["OUTPUT"])["predicted"] - NEW for found in (plain, change)]
    assert np.mean(errors[1] ** 2) < 0.5 * np.mean(errors[0] ** 2)
    assert errors[1][columns(stations)["parcel"]] == pytest.approx(0, abs=1e-8)
    assert change["LOWER"] < NEW.mean() < change["UPPER"]
    assert ["follow the stations' old values" in log for log in logs] == [True, False]
    assert "What was kriged is the change" in (tmp_path / "r.html").read_text()


def test_changes_that_cannot_be_kriged(parcels, stations):
    settings = {"INPUT": stations, "PARCELS": parcels, "PARCELS_OLD_FIELD": "old", **TYPED}
    refused("only repeat the old values", "krige", FIELD="old", **settings)
    for message, changed in (
        ("empty .NULL. for some", {"PARCELS": edited(parcels, old=np.where(IDS, OLD, np.nan))}),
        ("whose old values differ", {"PARCELS": edited(parcels, old=0 * OLD)}),
        ("10 or more stations", {"INPUT": edited(stations, slice(5))}),
    ):
        refused(message, "krige", **{**settings, **changed})


def test_the_mean_by_area_and_a_variogram_from_the_stations(stations, tmp_path):
    shapes = [
        shape.buffer(-150 * (row < 150), 1)
        for row, shape in enumerate(geometries(squares(X, Y, 500, parcel=IDS)))
    ]
    log, layer = Log(), make_layer(shapes, "EPSG:32650", predicted=IDS)
    result = run(
        "krige",
        log,
        INPUT=edited(stations, **{"<script>": columns(stations)["new"]}),
        FIELD="<script>",
        PARCELS=layer,
        WEIGHTING=1,
        OUTPUT_STATIONS="TEMPORARY_OUTPUT",
        REPORT=tmp_path / "report.html",
    )
    each, areas = columns(result["OUTPUT"]), [shape.area() for shape in shapes]
    assert result["ESTIMATE"] == pytest.approx(np.average(each["predicted"], weights=areas))
    assert each["in_predict"].tolist() == IDS.tolist()
    assert "so it is unsure" in log
    errors = columns(result["OUTPUT_STATIONS"])["cv_error"]
    assert result["CV_RMSE"] == pytest.approx(np.sqrt(np.mean(errors**2)))
    assert all_drawn(result["OUTPUT"])
    assert "<script>" not in (tmp_path / "report.html").read_text()
    refused("no area", "krige", INPUT=stations, PARCELS=points(X, Y, parcel=IDS), WEIGHTING=1)


def test_the_synthetic_parcels_lie_in_the_county(county):
    (boundary,), crs = geometries(county["BOUNDARY"]), QgsCoordinateReferenceSystem("EPSG:3035")
    table = parcels_table(synthetic_county(1), 1, Affine(2_200_000, 30, 0, 3_100_000, 0, -30), crs)
    shapes = [table.geometries[row] for row in range(len(table))]
    assert 500 < len(shapes) < 1500
    assert all(shape.isGeosValid() and boundary.contains(shape) for shape in shapes)
    assert 0.85 < np.corrcoef(table.numbers("old_qual"), table.numbers("new_qual"))[0, 1] < 0.99
    layer = make_layer(shapes, old_qual=table.numbers("old_qual"))
    by_old_quality(table)(layer)
    assert all_drawn(as_layer(layer))
