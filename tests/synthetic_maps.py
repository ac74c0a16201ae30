"""Synthetic maps of any size for the speed benchmarks, written to files."""

import struct
from itertools import chain

import numpy as np
from osgeo import gdal, ogr, osr
from scipy import ndimage


def _albers():
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(5070)
    return crs


def _new_layer(path):
    store = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = store.CreateLayer("map", _albers(), ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("cls", ogr.OFTInteger))
    return store, layer


def _write(path, polygons):
    store, layer = _new_layer(path)
    layer.StartTransaction()
    for code, rings in polygons:
        wkb = [struct.pack("<BII", 1, 3, len(rings))]
        wkb += [struct.pack("<I", len(ring)) + ring.tobytes() for ring in rings]
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField(0, code)
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(b"".join(wkb)))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    store.FlushCache()
    return str(path)


def parcels(path, count):
    """Parcels of a quarter hectare and 16 vertices, in classes 1 to 12, that tile a square."""
    side = round(count**0.5)
    u, v = np.meshgrid(*[np.arange(4 * side + 1) / 4] * 2)
    x, y = u + 0.15 * np.sin(2.1 * v + 0.7 * u), v + 0.15 * np.sin(1.7 * u + 0.9 * v)
    points = np.stack([50 * x, 2e6 + 50 * y], -1)
    rows = np.array([0, 0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4, 4, 3, 2, 1, 0])
    columns = np.array([0, 1, 2, 3, 4, 4, 4, 4, 4, 3, 2, 1, 0, 0, 0, 0, 0])
    codes = np.random.default_rng(1).integers(1, 13, (side, side))
    return _write(
        path,
        (
            (int(code), [points[4 * i + rows, 4 * j + columns]])
            for (i, j), code in np.ndenumerate(codes)
        ),
    )


def _raster(driver, path, width, height, options=()):
    image = gdal.GetDriverByName(driver).Create(str(path), width, height, options=list(options))
    image.SetGeoTransform((0, 30, 0, 2.5e6, 0, -30))
    image.SetSpatialRef(_albers())
    return image


def vectorised(path, vertices):
    """A traced raster: patches of class 1 in one polygon of class 2 that has half the vertices.

    One tile is traced and repeated, because GDAL would take far longer over the whole.
    """
    side, tiles = 250, round((vertices / 20_000) ** 0.5)
    noise = ndimage.gaussian_filter(np.random.default_rng(2).normal(size=(side - 2,) * 2), 1.5)
    image = _raster("MEM", "", side, side)
    image.GetRasterBand(1).WriteArray(2 - np.pad(noise > np.quantile(noise, 0.7), 1))
    scratch, traced = _new_layer("/vsimem/traced.gpkg")
    gdal.Polygonize(image.GetRasterBand(1), None, traced, 0)
    patches = [
        (patch.GetField(0), [np.array(ring.GetPoints()) for ring in patch.GetGeometryRef()])
        for patch in traced
    ]
    del scratch
    gdal.Unlink("/vsimem/traced.gpkg")
    patches.sort(key=lambda patch: len(patch[1]))
    _, (_, *holes) = patches.pop()
    shifts = [(30 * side * i, -30 * side * j) for i in range(tiles) for j in range(tiles)]
    # The shell has teeth along its top, so that it grows with the map as a traced one does.
    along = 30.0 * np.arange(side * tiles + 1).repeat(2)
    teeth = np.column_stack([along, 2.5e6 - 15 * (np.arange(1, len(along) + 1) // 2 % 2)])[1:-1]
    bottom = 2.5e6 - along[-1]
    shell = np.vstack([teeth, (along[-1], bottom), (0, bottom), teeth[0]])
    rings = [shell, *(ring + by for by in shifts for ring in holes)]
    moved = ((code, [ring + by for ring in own]) for by in shifts for code, own in patches)
    return _write(path, chain([(2, rings)], moved))


def dense(path, pixels):
    """Fields of 36 classes with a tenth of the pixels stray, and no nodata, in LZW strips."""
    side, rng = round(pixels**0.5), np.random.default_rng(3)
    image = _raster("GTiff", path, side, side, ["COMPRESS=LZW", "BIGTIFF=IF_SAFER"])
    for top in range(0, side, 512):
        fields = rng.integers(1, 37, (32, side // 16 + 1), dtype=np.uint8)
        values = fields.repeat(16, 0).repeat(16, 1)[: side - top, :side]
        stray = rng.integers(1, 361, values.shape, dtype=np.uint16)
        image.GetRasterBand(1).WriteArray(np.where(stray <= 36, stray, values), 0, top)
        image.FlushCache()
    return str(path)
