"""Whatever GDAL masks is nodata, by whichever way a raster is read."""

import re

import numpy as np
import pytest
from osgeo import gdal, gdal_array
from qgis.core import QgsRasterLayer
from qgis_helpers import (
    EQUAL_AREA,
    X0,
    Y0,
    Log,
    box,
    columns,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
)

from areaframe.algorithms.support.maps.rasters import band as raster

TYPES = [
    name
    for name in "Byte Int8 UInt16 Int16 UInt32 Int32 Int64 UInt64 Float32 Float64".split()  # noqa: SIM905
    if gdal.GetDataTypeByName(name)
]
MASKS = ["value", "odd value", "alpha", "internal", "sidecar", "all bands", "sparse", "none"]
CELL = 16
"""Pixels along a PSU, and along a block of a tiled file. A pixel is a hectare."""


def create(path, shape, kind="Byte", bands=1, left=0, options=()):
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), shape[1], shape[0], bands, gdal.GetDataTypeByName(kind), list(options)
    )
    dataset.SetGeoTransform((X0 + 100 * left, 100, 0, Y0, 0, -100))
    dataset.SetProjection(EQUAL_AREA)
    return dataset


def random_tile(path, rng, kind, mask, left):
    shape = (3 * CELL, 4 * CELL)
    tiled = ["TILED=YES", f"BLOCKXSIZE={CELL}", f"BLOCKYSIZE={CELL}"]
    options = [*tiled, "SPARSE_OK=TRUE"] if mask == "sparse" else tiled * (rng.rand() < 0.5)
    dataset = create(path, shape, kind, 1 + (mask in ("alpha", "all bands")), left, options)
    band, hidden = dataset.GetRasterBand(1), rng.rand(*shape) < 0.3
    dtype = np.dtype(gdal_array.GDALTypeCodeToNumericTypeCode(band.DataType))
    values = rng.randint(0, 4, shape).astype(dtype)
    if mask == "value":
        nodata = -9999 if dtype.kind == "f" else min(int(np.iinfo(dtype).max), 2**53)
        band.SetNoDataValue(nodata)
        values[hidden] = nodata
    elif mask == "odd value" and dtype.kind == "f":
        band.SetNoDataValue(-1e30)
        values[hidden] = np.nextafter(dtype.type(-1e30), dtype.type(0))
    elif mask == "odd value" and dtype.itemsize < 8:
        band.SetNoDataValue(float(rng.choice([2.5, 2**32 + 2, -(2**32) + 2])))
    elif mask == "alpha":
        dataset.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        dataset.GetRasterBand(2).WriteArray(~hidden * 100)
    elif mask in ("internal", "sidecar"):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES" if mask == "internal" else "NO")
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
        band.GetMaskBand().WriteArray(~hidden * 255)
    elif mask == "all bands":
        dataset.SetMetadataItem("NODATA_VALUES", "1 0")
        dataset.GetRasterBand(2).WriteArray(~hidden * 1)
    elif mask == "sparse":
        values = values[:CELL, : 2 * CELL]
        if rng.rand() < 0.5:
            band.SetNoDataValue(3)
    band.WriteArray(values)
    return str(path)


def under_gdals_mask(path):
    """The pixels with data and of class 1. GDAL heeds alpha only of some types."""
    dataset = gdal.Open(str(path))
    band, last = dataset.GetRasterBand(1), dataset.GetRasterBand(dataset.RasterCount)
    valid = band.GetMaskBand().ReadAsArray() > 0
    if last.GetColorInterpretation() == gdal.GCI_AlphaBand:
        valid &= last.ReadAsArray() > 0
    return valid, valid & (band.ReadAsArray() == 1)


def assert_frame_is_the_count(path):
    frame = columns(run("buildframe", MAP=path, CLASSES="1", PSU_SIZE=100 * CELL)["OUTPUT"])
    area, crop = (
        pixels.reshape(len(pixels) // CELL, CELL, -1, CELL).sum(axis=(1, 3)).ravel()
        for pixels in under_gdals_mask(path)
    )
    assert frame["psu_id"].tolist() == (np.flatnonzero(area) + 1).tolist()
    assert frame["area_ha"] == pytest.approx(area[area > 0])
    assert frame["map_ha"] == pytest.approx(crop[area > 0])


@pytest.fixture
def small_windows(monkeypatch):
    """So that a small raster has windows to skip."""
    monkeypatch.setattr(raster, "WINDOW_SIDE", CELL)


@pytest.mark.usefixtures("small_windows")
@pytest.mark.parametrize("mask", MASKS)
@pytest.mark.parametrize("kind", TYPES)
def test_any_rasters_frame_is_a_plain_count(tmp_path, kind, mask):
    rng = np.random.RandomState(TYPES.index(kind) * len(MASKS) + MASKS.index(mask))
    first = random_tile(tmp_path / "a.tif", rng, kind, mask, 0)
    assert_frame_is_the_count(first)
    # Overlapping, side by side, or with bare ground between.
    second = random_tile(tmp_path / "b.tif", rng, kind, mask, CELL * int(rng.choice([2, 4, 10])))
    options = {"VRTNodata": 2} if rng.rand() < 0.4 and mask in ("sparse", "none") else {}
    gdal.BuildVRT(str(tmp_path / "m.vrt"), [first, second][: rng.choice([1, 2, 2])], **options)
    assert_frame_is_the_count(tmp_path / "m.vrt")


@pytest.mark.usefixtures("small_windows")
def test_unwritten_blocks_are_zero_where_only_a_sidecar_names_the_nodata(tmp_path):
    options = ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "SPARSE_OK=TRUE"]
    create(tmp_path / "a.tif", (48, 64), options=options).WriteRaster(0, 0, 2, 1, b"\1\2")
    (tmp_path / "a.tif.aux.xml").write_text(
        '<PAMDataset><PAMRasterBand band="1"><NoDataValue>2</NoDataValue></PAMRasterBand>'
        "</PAMDataset>"
    )
    assert_frame_is_the_count(tmp_path / "a.tif")


def test_signed_bytes(tmp_path):
    kind, options = ("Int8", []) if "Int8" in TYPES else ("Byte", ["PIXELTYPE=SIGNEDBYTE"])
    dataset = create(tmp_path / "a.tif", (1, 4), kind, options=options)
    dataset.GetRasterBand(1).SetNoDataValue(-128)
    dataset.WriteRaster(0, 0, 4, 1, np.array([-128, -3, -3, 1], np.int8).tobytes())
    del dataset
    result = run("buildframe", MAP=tmp_path / "a.tif", CLASSES="-3")
    assert (result["AREA"], result["MAPPED"]) == pytest.approx((3, 2))


def mosaic(folder, left=4 * CELL):
    rng = np.random.RandomState(1)
    tiles = [random_tile(folder / f"{n}.tif", rng, "Byte", "value", n * left) for n in (0, 1)]
    gdal.BuildVRT(str(folder / "m.vrt"), tiles)
    return folder / "m.vrt"


@pytest.mark.usefixtures("small_windows")
@pytest.mark.parametrize("left", [2 * CELL, 4 * CELL])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        (r'(yOff="\S+") (xSize="\S+")', r"\2 \1"),
        ("relativeToVRT", "relativetoVRT"),
        (r'(Off|Size)="(\d+)"', r"\1 = '\2.0'"),
        ("<NODATA>255", "<NODATA>2"),
        ("<NODATA>", "<ScaleOffset>1</ScaleOffset><NODATA>"),
        ("<NoDataValue>", "<HideNoDataValue>1</HideNoDataValue><NoDataValue>"),
        (r"<(Src|Dst)Rect[^>]*>", ""),
    ],
)
def test_a_mosaic_written_by_hand(tmp_path, left, old, new):
    path = mosaic(tmp_path, left)
    path.write_text(re.sub(old, new, path.read_text()))
    assert_frame_is_the_count(path)


def test_a_mosaic_with_a_mask_beside_it(tmp_path):
    path = mosaic(tmp_path)
    mask = create(tmp_path / "m.vrt.msk", (3 * CELL, 8 * CELL))
    mask.SetMetadataItem("INTERNAL_MASK_FLAGS_1", "2")
    mask.GetRasterBand(1).WriteArray((gdal.Open(str(path)).ReadAsArray()[:, :70] != 255) * 255)
    del mask
    assert_frame_is_the_count(path)


@pytest.mark.parametrize("exceptions", [True, False])
@pytest.mark.parametrize("nested", [True, False])
@pytest.mark.parametrize("lost", ["0.tif", "1.tif"])
def test_a_lost_tile_is_named(tmp_path, lost, nested, exceptions):
    path = mosaic(tmp_path)
    if nested:
        gdal.BuildVRT(str(tmp_path / "outer.vrt"), [str(path)])
        path = tmp_path / "outer.vrt"
    (tmp_path / lost).unlink()
    switch, before = (
        {True: gdal.UseExceptions, False: gdal.DontUseExceptions},
        gdal.GetUseExceptions(),
    )
    switch[exceptions]()
    try:
        refused(lost, "buildframe", MAP=path, CLASSES="1")
        refused(lost, "drawpoints", MAP=path)
    finally:
        switch[bool(before)]()


def test_open_options_are_used(tmp_path):
    path = make_raster(tmp_path / "a.tif", patches())
    (tmp_path / "a.tfw").write_text(f"60\n0\n0\n-60\n{X0 + 30}\n{Y0 - 30}\n")
    layer = QgsRasterLayer(f"{path}|option:GEOREF_SOURCES=WORLDFILE,INTERNAL", "map")
    assert run("buildframe", MAP=layer, CLASSES="1")["AREA"] == pytest.approx(300 * 400 * 0.36)


def test_every_reader_heeds_a_float_alpha_band(tmp_path):
    path = random_tile(tmp_path / "a.tif", np.random.RandomState(0), "Float32", "alpha", 0)
    with_data = under_gdals_mask(path)[0].sum()
    points = columns(run("drawpoints", MAP=path, SEED=1)["OUTPUT"])
    assert points["frame_ha"][0] == pytest.approx(with_data)
    strata = run("clusterstrata", INPUT=path, STRATA=2, SEED=1, OUTPUT=tmp_path / "strata.tif")
    assert strata["AREA"] == pytest.approx(with_data)


@pytest.mark.parametrize(
    ("other", "nodata", "warned"), [(0, 0, True), (255, 255, True), (0, 255, False), (2, 0, False)]
)
def test_a_map_whose_other_land_is_nodata_gets_a_warning(tmp_path, other, nodata, warned):
    values = np.where(patches() == 1, 1, other).astype(np.uint8)
    values[0, 0] = nodata
    path = make_raster(tmp_path / "mask.tif", values, nodata=nodata)
    for algorithm, parameters in {
        "buildframe": {"CLASSES": "1"},
        "labelfrommap": {"CLASSES": "1", "INPUT": make_layer([box(9000, 0, 12000, 3000)])},
        "drawpoints": {},
    }.items():
        log = Log()
        run(algorithm, log, MAP=path, **parameters)
        assert any("no other land" in text for text in log.warnings) == warned


def test_a_cover_with_nodata_zero_gets_a_warning(tmp_path):
    log = Log()
    run("buildframe", log, MAP=make_raster(tmp_path / "a.tif", patches() / 2, nodata=0), VALUES=1)
    assert "a cover of 0 is nodata" in log
