"""A quick look at which codes a raster holds."""

from __future__ import annotations

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer

from ...algorithms.support.tables.names import MAX_CLASSES

_SIDE = 2000
"""A larger raster is thinned to this, so a very rare class may have to be typed."""


def codes_seen(layer: QgsRasterLayer) -> set[int]:
    """None for a raster that is not of classes, or that cannot be read."""
    try:
        dataset = gdal.Open(layer.source().split("|")[0])
        band = dataset.GetRasterBand(1)
        size = {"buf_xsize": min(band.XSize, _SIDE), "buf_ysize": min(band.YSize, _SIDE)}
        values = np.unique(band.ReadAsArray(**size))
        values = values[np.isfinite(values) & (values != band.GetNoDataValue())]
    except (AttributeError, RuntimeError, TypeError):
        return set()
    if len(values) > MAX_CLASSES or (values % 1).any():
        return set()
    return {int(value) for value in values}
