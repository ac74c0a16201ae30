"""Writing GeoTIFFs: class rasters window by window, and small images whole."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import astuple
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtGui import QColor

from ...engine.coverage import Window
from ...engine.ground import Affine
from .geometry import crs_wkt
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

    def fill(dataset: gdal.Dataset) -> None:
        colours = gdal.ColorTable()
        for code, (_, colour) in legend.items():
            colours.SetColorEntry(code, QColor(colour).getRgb())
        band = dataset.GetRasterBand(1)
        band.SetNoDataValue(0)
        band.SetColorTable(colours)
        for window, values in windows:
            if band.WriteArray(values, window.left, window.top):
                raise RuntimeError(gdal.GetLastErrorMsg())

    _write(path, (extent.width, extent.height, 1, gdal.GDT_Byte), affine, crs, description, fill)


def write_image(
    path: Path,
    bands: Mapping[str, np.ndarray],
    nodata: int,
    affine: Affine,
    crs: QgsCoordinateReferenceSystem,
    description: str,
) -> None:
    """A GeoTIFF of named bands of 16-bit integers."""

    def fill(dataset: gdal.Dataset) -> None:
        for number, (name, values) in enumerate(bands.items(), 1):
            band = dataset.GetRasterBand(number)
            band.SetDescription(name)
            band.SetNoDataValue(nodata)
            if band.WriteArray(values):
                raise RuntimeError(gdal.GetLastErrorMsg())

    rows, columns = next(iter(bands.values())).shape
    _write(path, (columns, rows, len(bands), gdal.GDT_Int16), affine, crs, description, fill)


def _write(
    path: Path,
    layout: tuple[int, int, int, int],
    affine: Affine,
    crs: QgsCoordinateReferenceSystem,
    description: str,
    fill: Callable[[gdal.Dataset], None],
) -> None:
    """`layout` is the width, height, number of bands and GDAL's data type."""
    options = ["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]
    gdal.ErrorReset()
    dataset = None
    try:
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), *layout, options=options)
        if dataset is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        dataset.SetGeoTransform(astuple(affine))
        dataset.SetProjection(crs_wkt(crs))
        dataset.SetMetadataItem("TIFFTAG_IMAGEDESCRIPTION", description)
        fill(dataset)
        dataset.FlushCache()
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
    except BaseException as error:
        # The traceback would keep the file open, and Windows could then not remove it.
        traceback.clear_frames(error.__traceback__)
        if isinstance(error, RuntimeError):
            raise cannot_write(path.name, error) from error
        raise
    finally:
        del dataset
