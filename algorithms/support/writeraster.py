"""Writing a class raster window by window."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import astuple
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtGui import QColor

from ...engine.coverage import Window
from ...engine.ground import Affine
from .maps import crs_wkt
from .staging import cannot_write


def write_raster(
    path: Path,
    extent: Window,
    affine: Affine,
    crs: QgsCoordinateReferenceSystem,
    windows: Iterable[tuple[Window, np.ndarray]],
    legend: Mapping[int, tuple[str, str]],
    description: str,
) -> None:
    """A GeoTIFF of bytes with 0 as nodata, coloured by `legend`'s names and colours."""
    options = ["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]
    gdal.ErrorReset()
    dataset = band = None
    try:
        dataset = gdal.GetDriverByName("GTiff").Create(
            str(path), extent.width, extent.height, options=options
        )
        if dataset is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        dataset.SetGeoTransform(astuple(affine))
        dataset.SetProjection(crs_wkt(crs))
        dataset.SetMetadataItem("TIFFTAG_IMAGEDESCRIPTION", description)
        colours = gdal.ColorTable()
        for code, (_, colour) in legend.items():
            colours.SetColorEntry(code, QColor(colour).getRgb())
        band = dataset.GetRasterBand(1)
        band.SetNoDataValue(0)
        band.SetColorTable(colours)
        for window, values in windows:
            if band.WriteArray(values, window.left, window.top):
                raise RuntimeError(gdal.GetLastErrorMsg())
        dataset.FlushCache()
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
    except RuntimeError as error:
        raise cannot_write(path.name, error) from error
    finally:
        del band, dataset
