import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsRasterRange,
)
from qgis_helpers import (
    X0,
    Y0,
    Log,
    box,
    columns,
    geodesic_ha,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
)

from areaframe.algorithms.support.maps.rasters.mosaic import Mosaic

VALUES = patches()
CROP_HA, ALL_HA = (VALUES == 1).sum() * 0.09, VALUES.size * 0.09


@pytest.fixture
def plain(tmp_path):
    return make_raster(tmp_path / "plain.tif", VALUES)


def build(raster, **parameters):
    return run(
        "buildframe",
        **{"MAP": raster, "CLASSES": "1", "PSU_SIZE": 1000, "SSU_SIZE": 250, **parameters},
    )


def totals(result):
    table = columns(result["OUTPUT"])
    return table["area_ha"].sum(), table["map_ha"].sum()


def lenient():
    context = QgsProcessingContext()
    context.setInvalidGeometryCheck(QgsFeatureRequest.GeometryNoCheck)
    return context


def test_cut_pixels_are_shared_by_area(plain):
    result = build(plain, OUTPUT_SSU="TEMPORARY_OUTPUT")
    # In 10 m pixels, no edge cuts any.
    fine = np.kron(VALUES == 1, np.ones((3, 3))).reshape(9, 4, 25, 12, 4, 25).sum(axis=(2, 5)) / 100
    expected = fine.transpose(0, 2, 1, 3).reshape(108, 16)
    frame, ssus = columns(result["OUTPUT"]), columns(result["OUTPUT_SSU"])
    assert ssus["map_ha"] == pytest.approx(expected.ravel())
    assert frame["map_ha"] == pytest.approx(expected.sum(axis=1))
    assert frame["map_pct"] == pytest.approx(expected.sum(axis=1))
    assert frame["ssu_sd"] == pytest.approx(expected.std(axis=1, ddof=1))
    assert (set(frame["area_ha"]), set(frame["pop_ssus"])) == ({100}, {16})
    assert len(set(ssus["unit_id"])) == 108 * 16


def test_edge_psus_keep_the_area_inside_the_boundary(plain):
    corners = f"{X0 + 100} {Y0 - 200},{X0 + 11000} {Y0 - 1300},{X0 + 4321} {Y0 - 8800}"
    boundary = make_layer([f"MULTIPOLYGON((({corners},{X0 + 100} {Y0 - 200})))"])
    result = build(plain, BOUNDARY=boundary, OUTPUT_SSU="TEMPORARY_OUTPUT")
    frame, ssus = columns(result["OUTPUT"]), columns(result["OUTPUT_SSU"])
    assert frame["area_ha"].sum() == pytest.approx(geometries(boundary)[0].area() / 1e4)
    for name, table in (("OUTPUT", frame), ("OUTPUT_SSU", ssus)):
        assert table["area_ha"] == pytest.approx(
            [shape.area() / 1e4 for shape in geometries(result[name])], abs=1e-4
        )
    assert np.unique(ssus["psu_id"], return_counts=True)[1].tolist() == frame["pop_ssus"].tolist()
    assert frame["pop_ssus"].min() < 16
    assert set(columns(build(plain, BOUNDARY=boundary, ALL_SSUS=True)["OUTPUT"])["pop_ssus"]) == {
        16
    }


def test_hexagons_tile_the_map(plain):
    result = build(plain, SHAPE=1, SSU_SIZE=0)
    assert totals(result) == pytest.approx((ALL_HA, CROP_HA))
    assert geodesic_ha(result["OUTPUT"]) == pytest.approx(100, rel=1e-4)
    refused("Hexagons hold no SSUs", "buildframe", MAP=plain, CLASSES="1", SHAPE=1, SSU_SIZE=500)


@pytest.mark.parametrize(
    ("crs", "transform"),
    [
        ("EPSG:4326", (116, 0.0003, 0, 48, 0, -0.0003)),
        ("EPSG:4326", (179.95, 0.0003, 0, -17, 0, -0.0003)),
        ("EPSG:3857", (1.2e7, 45, 0, 7e6, 0, -45)),
        ("EPSG:2272", (2.2e6, 100, 0, 3e5, 0, -100)),
        ("EPSG:32650", (2e5, 30, 0, 3.7e6, 0, -30)),
        ("EPSG:3413", (1e6, 30, 0, -3.5e6, 0, -30)),
        ("+proj=sinu +R=6371007.181", (-6e6, 30, 0, -1.3e6, 0, -30)),
    ],
)
def test_areas_and_sizes_are_on_the_ground_in_any_crs(tmp_path, crs, transform):
    result = build(make_raster(tmp_path / "map.tif", VALUES, transform, crs))
    frame = columns(result["OUTPUT"])
    whole = frame["area_ha"] > 0.9999 * frame["area_ha"].max()
    assert frame["area_ha"][whole] == pytest.approx(100, rel=0.01)
    away = whole & np.array(
        [
            abs(shape.boundingBox().center().x() - 180) > 0.01
            for shape in geometries(result["OUTPUT"])
        ]
    )
    assert frame["area_ha"][away] == pytest.approx(geodesic_ha(result["OUTPUT"])[away], rel=2e-4)
    assert frame["map_ha"].sum() / frame["area_ha"].sum() == pytest.approx(
        CROP_HA / ALL_HA, rel=1e-3
    )


def test_cells_stay_square_across_a_country_in_degrees(tmp_path):
    raster = make_raster(
        tmp_path / "map.tif", np.ones((350, 60), np.uint8), (100, 0.1, 0, 53, 0, -0.1), "EPSG:4326"
    )
    result = build(raster, PSU_SIZE=50_000, SSU_SIZE=0)
    land = make_layer(["MULTIPOLYGON(((100 18,106 18,106 53,100 53,100 18)))"], "EPSG:4326")
    assert totals(result)[0] == pytest.approx(geodesic_ha(land)[0], rel=1e-5)
    assert geodesic_ha(result["OUTPUT"]) == pytest.approx(250_000, rel=2e-3)
    heights = np.array([shape.boundingBox().height() for shape in geometries(result["OUTPUT"])])
    assert heights * 111_000 == pytest.approx(50_000, rel=0.03)


def test_a_world_map_adds_up_to_the_globe(tmp_path):
    raster = make_raster(
        tmp_path / "map.tif", np.ones((180, 360), np.uint8), (-180, 1, 0, 90, 0, -1), "EPSG:4326"
    )
    assert build(raster, PSU_SIZE=500_000, SSU_SIZE=0)["AREA"] == pytest.approx(
        51_006_562_172, rel=1e-4
    )


def test_south_up_and_mosaic_give_the_same_frame(tmp_path, plain):
    expected = columns(build(plain)["OUTPUT"])["map_ha"]
    flipped = make_raster(tmp_path / "up.tif", VALUES[::-1], (X0, 30, 0, Y0 - 9000, 0, 30))
    halves = [
        make_raster(tmp_path / "west.tif", VALUES[:, :170]),
        make_raster(tmp_path / "east.tif", VALUES[:, 170:], (X0 + 5100, 30, 0, Y0, 0, -30)),
    ]
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), halves)
    narrow = make_raster(tmp_path / "narrow.tif", VALUES.repeat(2, axis=1), (X0, 15, 0, Y0, 0, -30))
    for raster in (flipped, str(tmp_path / "mosaic.vrt"), narrow):
        assert columns(build(raster)["OUTPUT"])["map_ha"] == pytest.approx(expected)


def test_a_mosaic_with_a_lost_tile_is_refused(tmp_path):
    tiles = [
        make_raster(tmp_path / f"{i}.tif", VALUES, (X0 + 12000 * i, 30, 0, Y0, 0, -30), nodata=9)
        for i in (0, 1)
    ]
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), tiles)
    (tmp_path / "1.tif").unlink()
    refused("cannot be read", "buildframe", MAP=tmp_path / "mosaic.vrt", CLASSES="1")


def test_rotated_pixels(tmp_path):
    result = build(make_raster(tmp_path / "map.tif", VALUES, (X0, 24, 18, Y0, 18, -24)))
    assert totals(result) == pytest.approx((ALL_HA, CROP_HA))


@pytest.mark.parametrize("kind", ["0", "255", "nan", "float", "mask", "qgis"])
def test_every_kind_of_nodata_is_left_out_and_logged(tmp_path, kind):
    hole = np.zeros(VALUES.shape, dtype=bool)
    hole[40:140, 250:] = True
    path, codes = tmp_path / "map.tif", VALUES + np.uint8(kind == "0")
    if kind == "mask":
        raster = make_raster(path, codes, mask=~hole)
    elif kind == "qgis":
        raster = QgsRasterLayer(make_raster(path, np.where(hole, 9, codes)), "map")
        raster.dataProvider().setUserNoDataValue(1, [QgsRasterRange(9, 9)])
    elif kind in ("nan", "float"):
        filler = np.nan if kind == "nan" else -3.4e38
        raster = make_raster(
            path,
            np.where(hole, filler, codes).astype(np.float32),
            nodata=None if kind == "nan" else filler,
        )
    else:
        raster = make_raster(
            path, np.where(hole, int(kind), codes).astype(np.uint8), nodata=int(kind)
        )
    log = Log()
    result = build(raster, CLASSES="1" if kind == "0" else "0", log=log)
    assert totals(result) == pytest.approx((ALL_HA - 1350, (VALUES[~hole] == 0).sum() * 0.09))
    assert "Left out as nodata: 1,350.0 ha" in log
    assert "Nodata in 'map'" in log


def test_continuous_maps_need_declaring(tmp_path):
    raster = make_raster(tmp_path / "cover.tif", (VALUES / 4).astype(np.float32))
    refused("continuous values", "buildframe", MAP=raster, CLASSES="1")
    assert totals(build(raster, CLASSES=None, VALUES=1))[1] == pytest.approx(
        VALUES.sum() / 4 * 0.09
    )
    assert totals(build(raster, CLASSES=None, VALUES=2))[1] == pytest.approx(
        VALUES.sum() / 400 * 0.09
    )
    refused(
        "outside the 0 to 1", "buildframe", MAP=make_raster(tmp_path / "a.tif", VALUES), VALUES=1
    )


def test_class_ranges(plain):
    assert totals(build(plain, CLASSES="1-5"))[1] == pytest.approx((VALUES > 0).sum() * 0.09)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"CLASSES": "1,7"}, "'plain' has no class 7. The classes found are: 0, 1, 2"),
        ({"CLASSES": "wheat"}, "cannot be read"),
        ({"PSU_SIZE": 0.05}, r"about 43,\d\d\d,\d\d\d,\d\d\d cells, and the limit is 20,000,000"),
        ({"PSU_SIZE": 0}, "above zero"),
        ({"SSU_SIZE": 0.5}, "100,000,000 cells in a PSU"),
        ({"SSU_SIZE": 300}, "whole number of SSUs"),
        ({"BAND": 2}, "no band 2"),
        ({"MAP": None}, "Give one map"),
    ],
)
def test_bad_parameters(plain, tmp_path, parameters, message):
    refused(
        message,
        "buildframe",
        **{"MAP": plain, "CLASSES": "1", "OUTPUT": tmp_path / "frame.gpkg", **parameters},
    )
    assert [path.name for path in tmp_path.iterdir()] == ["plain.tif"]


def test_no_crs_or_no_overlap_names_the_layer(plain, tmp_path):
    refused(
        "'bare' has no CRS",
        "buildframe",
        MAP=make_raster(tmp_path / "bare.tif", VALUES, crs=None),
        CLASSES="1",
    )
    for boundary, message in (
        (make_layer([box(0, 0, 900, 900)], None, "district"), "'district' has no CRS"),
        (make_layer([box(20000, 0, 21000, 900)], title="district"), "'district' does not overlap"),
        (
            make_layer([box(0, 0, 900, 900)], "EPSG:4326", "district"),
            "'district'.*may be metres",
        ),
    ):
        refused(message, "buildframe", MAP=plain, CLASSES="1", BOUNDARY=boundary)


def test_a_boundary_in_another_crs(plain, processing):
    boundary = make_layer([box(700, 300, 9100, 8000)])
    dense = make_layer([geometries(boundary)[0].densifyByDistance(100)])
    moved = processing.run(
        "native:reprojectlayer", {"INPUT": dense, "TARGET_CRS": "EPSG:4326", "OUTPUT": "memory:"}
    )
    assert totals(build(plain, BOUNDARY=moved["OUTPUT"])) == pytest.approx(
        totals(build(plain, BOUNDARY=boundary)), rel=1e-5
    )


def test_a_boundary_beyond_the_map_is_warned_of(plain):
    log = Log()
    build(plain, BOUNDARY=make_layer([box(-1000, 0, 1000, 1000)]), log=log)
    assert "no data for 100 ha of the boundary (50.0%)" in log


def test_awkward_polygons_count_once(plain):
    east, south = X0 + 2000, Y0 - 2000
    bow_tie = f"MULTIPOLYGON((({X0} {Y0},{east} {south},{east} {Y0},{X0} {south},{X0} {Y0})))"
    holed = QgsGeometry.fromWkt(box(3000, 0, 6000, 3000)).difference(
        QgsGeometry.fromWkt(box(3500, 500, 4500, 1500))
    )
    holed.get().addZValue(5)
    holed.get().addMValue(1)
    self_overlapping = box(0, 4000, 2000, 5000)[:-1] + "," + box(1000, 4000, 3000, 5000)[13:]
    shapes = [bow_tie, holed, box(5000, 0, 7000, 1000), self_overlapping, QgsGeometry()]
    boundary, log = make_layer(shapes, kind="MultiPolygonZM"), Log()
    assert build(plain, BOUNDARY=boundary, log=log, context=lenient())["AREA"] == pytest.approx(
        200 + 800 + 100 + 300
    )
    assert all(text in log for text in ("repaired", "overlap", "empty geometry"))
    refused("invalid geometry", "buildframe", MAP=plain, CLASSES="1", BOUNDARY=boundary)


@pytest.fixture
def parcels():
    shapes = [box(0, 0, 1500, 1000), box(1000, 0, 2000, 500), box(2000, 1000, 3000, 2000)]
    return make_layer(shapes, title="parcels", crop=["Soy", "soy ", "Maize"], code=[1, 1, 2])


def test_a_polygon_map(parcels):
    def frame(**parameters):
        return columns(
            run("buildframe", POLYGONS=parcels, PSU_SIZE=1000, SSU_SIZE=500, **parameters)["OUTPUT"]
        )

    by_name = frame(CLASS_FIELD="crop", CLASSES="soy")
    assert by_name["map_ha"].tolist() == [100, 75, 0]
    assert by_name["area_ha"].tolist() == [100, 75, 100]
    assert by_name["pop_ssus"].tolist() == [4, 3, 4]
    assert frame(CLASS_FIELD="code", CLASSES="0-1", GAPS=1)["map_ha"].tolist() == [
        100,
        75,
        0,
        0,
        0,
        0,
    ]
    within = frame(BOUNDARY=make_layer([box(-1000, 0, 2500, 2000)]))
    assert (within["area_ha"].sum(), within["map_ha"].sum()) == pytest.approx((700, 225))


def test_polygon_classes_must_exist(parcels):
    refused(
        "no class 'rice'.*Maize", "buildframe", POLYGONS=parcels, CLASS_FIELD="crop", CLASSES="rice"
    )
    refused("no class field", "buildframe", POLYGONS=parcels, CLASSES="1")


def test_polygons_and_raster_of_one_map_agree_in_degrees(tmp_path):
    values = np.zeros((200, 200), np.uint8)
    values[30:170, 50:120] = 1
    raster = make_raster(tmp_path / "map.tif", values, (10, 0.001, 0, 60, 0, -0.001), "EPSG:4326")
    crop = make_layer(
        ["MULTIPOLYGON(((10.05 59.97,10.12 59.97,10.12 59.83,10.05 59.83,10.05 59.97)))"],
        "EPSG:4326",
    )
    expected = geodesic_ha(crop)[0]
    assert build(raster)["MAPPED"] == pytest.approx(expected, rel=2e-5)
    assert run("buildframe", POLYGONS=crop, PSU_SIZE=1000)["MAPPED"] == pytest.approx(
        expected, rel=2e-5
    )


@pytest.mark.parametrize(("shift", "nodata"), [(12000, 2), (6000, 2), (12000, 0)])
def test_mosaics_read_as_gdal_composites_them(tmp_path, shift, nodata):
    """Side by side, overlapping, and with tiles that differ in their nodata."""
    (tmp_path / "a & b").mkdir()
    tiles = [
        make_raster(tmp_path / "a & b" / "west.tif", VALUES, nodata=2),
        make_raster(
            tmp_path / "a & b" / "east.tif",
            patches(1),
            (X0 + shift, 30, 0, Y0, 0, -30),
            nodata=nodata,
        ),
    ]
    path = tmp_path / "a & b" / "mosaic.vrt"
    gdal.BuildVRT(str(path), tiles)
    dataset = gdal.Open(str(path))
    pixels = dataset.ReadAsArray()
    assert (Mosaic.of(dataset).without_compositing(dataset) is not None) == (
        (shift, nodata) == (12000, 2)
    )
    assert totals(build(path)) == pytest.approx(
        ((pixels != 2).sum() * 0.09, (pixels == 1).sum() * 0.09)
    )
