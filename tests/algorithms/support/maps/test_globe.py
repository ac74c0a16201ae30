"""Anywhere on the globe: true areas, or a message that names the cause."""

import csv
from pathlib import Path

import numpy as np
import pytest
from qgis_helpers import (
    Log,
    columns,
    edited,
    geodesic_ha,
    geometries,
    make_layer,
    make_raster,
    refused,
    run,
)

FIJI, DEGREES, MERCATOR = "EPSG:3460", "EPSG:4326", "EPSG:3857"
SINUSOIDAL = "+proj=sinu +datum=WGS84 +units=m"
HALF_WORLD_M = 20037508.342789244


def rectangle(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return "((" + ",".join(f"{x} {y}" for x, y in corners) + "))"


def layer(crs, *features, **table):
    shapes = [f"MULTIPOLYGON({','.join(rectangle(*box) for box in parts)})" for parts in features]
    return make_layer(shapes, crs, unit_id=np.arange(1, len(shapes) + 1), **table)


def region(kind):
    """Some 20 km of ground across 180 degrees, and its hectares."""
    if kind == "projected":
        found = layer(FIJI, [(2125000, 3995000, 2145000, 4015000)])
        return found, 40_000
    parts = {
        "past 180": [(179.9, -16.9, 180.1, -16.7)],
        "past -180": [(-180.1, -16.9, -179.9, -16.7)],
        "split": [(179.9, -16.9, 180, -16.7), (-180, -16.9, -179.9, -16.7)],
        "leaping": [(179.9, -16.9, -179.9, -16.7)],
    }[kind]
    return layer(DEGREES, parts), geodesic_ha(layer(DEGREES, [(0, -16.9, 0.2, -16.7)])).item()


@pytest.fixture(scope="module")
def maps(tmp_path_factory):
    """Maps on which class 1 lies within a degree or two of 180, and class 2 elsewhere."""
    folder = tmp_path_factory.mktemp("globe")
    sides = np.full((200, 3600), 2, np.uint8)
    sides[:, :15] = sides[:, -15:] = 1
    step = HALF_WORLD_M / 1800
    curved = np.where(np.abs(np.arange(3600) - 1800) > 1600, 1, 2) * np.ones((20, 1), int)
    plans = {
        "world": (sides, (-180, 0.1, 0, -16, 0, -0.01), DEGREES),
        "0 to 360": (np.roll(sides, 1800, axis=1), (0, 0.1, 0, -16, 0, -0.01), DEGREES),
        "east": (np.ones((20, 20), np.uint8), (179, 0.1, 0, -16, 0, -0.1), DEGREES),
        "west": (np.ones((200, 20), np.uint8), (-181, 0.1, 0, -16, 0, -0.01), DEGREES),
        "mercator": (sides[:20], (-HALF_WORLD_M, step, 0, -1.8e6, 0, -step), MERCATOR),
        "sinusoidal": (curved, (-HALF_WORLD_M, step, 0, -1.75e6, 0, -step), SINUSOIDAL),
    }
    return {name: make_raster(folder / f"{name}.tif", *plan) for name, plan in plans.items()}


@pytest.mark.parametrize("kind", ["projected", "past 180", "past -180", "split", "leaping"])
@pytest.mark.parametrize("name", ["world", "0 to 360", "east", "west", "mercator", "sinusoidal"])
def test_frames_and_labels_across_180(maps, name, kind):
    shapes, hectares = region(kind)
    frame = run("buildframe", MAP=maps[name], CLASSES="1", BOUNDARY=shapes, PSU_SIZE=20_000)
    assert (frame["AREA"], frame["MAPPED"]) == pytest.approx((hectares, hectares), rel=2e-3)
    labels = run("labelfrommap", INPUT=shapes, MAP=maps[name], CLASSES="1")["OUTPUT"]
    assert columns(labels)["obs_ha"] == pytest.approx([hectares], rel=2e-3)


@pytest.mark.parametrize(
    ("crop", "boundary"),
    [("split", None), ("leaping", None), ("past -180", "past 180"), ("past 180", "split")],
)
def test_polygon_maps_across_180(crop, boundary):
    polygons, hectares = region(crop)
    within = boundary and region(boundary)[0]
    frame = run("buildframe", POLYGONS=polygons, BOUNDARY=within, PSU_SIZE=50_000)
    assert (frame["AREA"], frame["MAPPED"]) == pytest.approx((hectares, hectares), rel=2e-3)


@pytest.mark.parametrize("name", ["world", "west"])
@pytest.mark.parametrize("kind", ["projected", "past 180", "split"])
def test_a_survey_and_its_counties_across_180(maps, name, kind):
    shapes, hectares = region(kind)
    on_map = {"MAP": maps[name], "CLASSES": "1"}
    plan = run(
        "plansurvey", **on_map, BOUNDARY=shapes, PSU_SIZE=4000, SSU_SIZE=2000, SIZE=12, SEED=1
    )
    sample = run("labelfrommap", INPUT=plan["OUTPUT"], **on_map)["OUTPUT"]
    assert columns(sample)["obs_ha"] == pytest.approx(columns(sample)["area_ha"])
    counties = layer(DEGREES, [(179, -18, 179.95, -16)], [(179.95, -18, 181, -16)])
    found = run("estimatebyunit", INPUT=sample, FRAME=plan["OUTPUT_FRAME"], UNITS=counties)
    assert columns(found["OUTPUT"])["estimate"].sum() == pytest.approx(hectares, rel=0.02)


@pytest.mark.parametrize("with_map", [True, False])
def test_a_raster_of_zones_across_180(maps, with_map):
    counties, hectares = region("projected")
    units = layer(FIJI, *([(x, 4e6, x + 1000, 4.001e6)] for x in range(2126000, 2144000, 3000)))
    sample = edited(units, area_ha=[100.0] * 6, obs_ha=[50.0] * 6, pop_psus=[400] * 6)
    more = {"MAP": maps["east"], "CLASSES": "1"} if with_map else {}
    found = run(
        "estimatebyunit",
        OUTPUT_ZONES="TEMPORARY_OUTPUT",
        INPUT=sample,
        UNITS=counties,
        ZONE_RASTER=maps["world"],
        METHOD=2,
        **more,
    )
    assert columns(found["OUTPUT"])["estimate"] == pytest.approx([hectares / 2], rel=2e-3)
    zones = columns(found["OUTPUT_ZONES"])
    assert (str(zones["zone"][0]), zones["gross_ha"][0]) == ("1", pytest.approx(hectares, 2e-3))


def test_the_last_cell_of_a_world_map_does_not_reach_round_to_the_first(maps):
    on_map = {"MAP": maps["world"], "CLASSES": "1"}
    frame = run("buildframe", **on_map, PSU_SIZE=700_000)["OUTPUT"]
    labelled = columns(run("labelfrommap", INPUT=frame, **on_map)["OUTPUT"])
    assert labelled["obs_ha"] == pytest.approx(labelled["map_ha"], rel=1e-3)


def test_points_are_read_whichever_way_longitudes_are_counted(maps):
    points = make_layer(
        [f"POINT({x} -17)" for x in (-179.5, 180.5, -100, 260)], DEGREES, area_ha=[1.0] * 4
    )
    for name in ("world", "0 to 360"):
        labels = run("labelfrommap", INPUT=points, MAP=maps[name], CLASSES="1")["OUTPUT"]
        assert columns(labels)["obs_ha"].tolist() == [1, 1, 0, 0]
    drawn = run("drawpoints", MAP=maps["0 to 360"], SEED=1)["OUTPUT"]
    points = edited(drawn, ref_class=columns(drawn)["map_class"])
    assert run("assessaccuracy", INPUT=points, MAP=maps["world"])["OVERALL"] == pytest.approx(1)


@pytest.mark.parametrize("kind", ["projected", "split", "leaping"])
def test_mafs_across_180(maps, kind):
    shapes, hectares = region(kind)
    sample = run(
        "drawmafs",
        STRATA=maps["world"],
        MAP=maps["0 to 360"],
        CLASSES="1",
        BOUNDARY=shapes,
        PSU_SIZE=5000,
        SIZE=4,
        SEED=1,
    )["OUTPUT"]
    assert columns(sample)["frame_ha"][0] == pytest.approx(hectares, rel=2e-3)


@pytest.mark.parametrize("kind", ["projected", "past -180", "split", "leaping"])
def test_an_exported_unit_stays_whole_and_in_its_place(tmp_path, kind):
    shapes, hectares = region(kind)
    files = run("exportsample", INPUT=shapes, FORMATS=[1], OUTPUT=tmp_path)
    for name in ("CEO_PLOTS", "CEO_SAMPLES"):
        rows = csv.DictReader(Path(files[name]).read_text().splitlines())
        assert all(179.8 < abs(float(row["LON"])) <= 180 for row in rows)
    (plot,) = geometries(tmp_path / "ceo_plots.geojson")
    assert plot.area() * 111_000**2 * np.cos(np.radians(16.8)) / 1e4 == pytest.approx(
        hectares, 0.01
    )


def test_a_network_across_180():
    """Its parcels are counted to 360 degrees, and the excluded ground to 180."""
    corners = [(179.97 + 0.01 * i, -16.8 + 0.01 * j) for i in range(6) for j in range(4)]
    parcels = layer(DEGREES, *([(x, y, x + 0.01, y + 0.01)] for x, y in corners))
    excluded = layer(DEGREES, [(-180, -17, -179, -16)])
    found = run(
        "designnetwork",
        INPUT=parcels,
        EXCLUDE=excluded,
        SIZE=3,
        SEED=1,
        RANGE=3000,
        SILL=1,
        NUGGET=0.1,
    )
    assert all(179.97 < point.asPoint().x() < 180 for point in geometries(found["OUTPUT"]))


@pytest.mark.parametrize(
    ("crs", "x", "y", "pixel", "cause"),
    [
        ("EPSG:4504", 15_500_000, 4_800_000, 30, "zone number"),
        ("EPSG:4492", 500_000, 4_800_000, 30, "zone number"),
        ("EPSG:25832", 32_500_000, 5_500_000, 30, "zone number"),
        (DEGREES, 500_000, 4_000_000, 30, "may be metres"),
        (DEGREES, 35, 116, 0.001, "swapped"),
        ("EPSG:32650", 116, 35, 0.0003, "look like degrees"),
        ("EPSG:3035", 40_000_000, 3_000_000, 30, "No place on the globe"),
    ],
)
def test_impossible_coordinates_are_refused(tmp_path, maps, crs, x, y, pixel, cause):
    path = make_raster(tmp_path / "a.tif", np.ones((9, 9)), (x, pixel, 0, y, 0, -pixel), crs)
    refused(f"'a'.*outside its CRS.*{cause}", "buildframe", MAP=path, CLASSES="1")
    if cause != "look like degrees":
        shapes = layer(crs, [(x, y, x + pixel, y + pixel)])
        refused(cause, "buildframe", POLYGONS=shapes)
        refused(cause, "labelfrommap", INPUT=shapes, MAP=maps["world"], CLASSES="1")


@pytest.mark.parametrize(
    ("crs", "x", "y", "cause"),
    [
        ("EPSG:25832", 3_500_000, 5_500_000, "zone number"),
        ("EPSG:32650", 116, 35, "look like degrees"),
        ("EPSG:5070", 500_000, -2_000_000, "far from the region"),
        ("EPSG:32650", 1_200_000, 4_000_000, None),
        (FIJI, 2_200_000, 4_000_000, None),
    ],
)
def test_unlikely_coordinates_get_a_warning(tmp_path, crs, x, y, cause):
    path = make_raster(tmp_path / "a.tif", np.ones((9, 9)), (x, 1, 0, y, 0, -1), crs)
    for given in ({"MAP": path, "CLASSES": "1"}, {"POLYGONS": layer(crs, [(x, y, x + 9, y + 9)])}):
        log = Log()
        run("buildframe", log, **given)
        assert cause in log if cause else "outside its CRS" not in log


def test_a_polygon_round_a_pole_is_refused_on_a_map_in_degrees(maps):
    cap = layer("EPSG:3413", [(-1e5, -1e5, 1e5, 1e5)])
    refused("surrounds a pole", "buildframe", MAP=maps["world"], CLASSES="1", BOUNDARY=cap)
