"""Inputs for the network algorithms' tests and benchmarks."""

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject
from qgis_helpers import columns, geometries, make_layer
from shared_data import data

from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.selection import simple_random


def points(x, y, crs="EPSG:32650", **table):
    return make_layer([f"POINT({a} {b})" for a, b in zip(x, y)], crs, "points", **table)


def squares(x, y, side, crs="EPSG:32650", **table):
    ring = side / 2 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
    rings = (",".join(f"{a + dx} {b + dy}" for dx, dy in ring.tolist()) for a, b in zip(x, y))
    return make_layer([f"MULTIPOLYGON((({text})))" for text in rings], crs, "parcels", **table)


def in_crs(layer, crs):
    target = QgsCoordinateReferenceSystem(crs)
    transform = QgsCoordinateTransform(layer.crs(), target, QgsProject.instance())
    shapes = geometries(layer)
    for shape in shapes:
        shape.transform(transform)
    return make_layer(shapes, crs, layer.name(), **columns(layer))


def xuancheng_cells(count=None, seed=1):
    """The centres and the two organic matter maps of all valid cells, or of a seeded sample."""
    raster = gdal.Open(data("kriging/xuancheng_grid.tif"))
    rows, cols = np.nonzero(raster.GetRasterBand(1).GetMaskBand().ReadAsArray())
    if count:
        chosen = simple_random(len(rows), count, RandomStream(seed))[0]
        rows, cols = rows[chosen], cols[chosen]
    left, width, _, top, _, height = raster.GetGeoTransform()
    first, second = raster.ReadAsArray()[:2, rows, cols].astype(float)
    return left + (cols + 0.5) * width, top + (rows + 0.5) * height, first, second


def xuancheng(count=None, seed=1):
    x, y, first, second = xuancheng_cells(count, seed)
    return squares(x, y, 200, SOM_RF=first, SOM_KED=second)
