"""Writing GeoTIFFs: class rasters window by window, and small images whole."""

from __future__ import annotations

import traceback
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import astuple
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtGui import QColor

from ....engine.frame.coverage import Window
from ....engine.frame.ground import Affine
from ....engine.messages import tr
from ..maps.reprojection import crs_wkt
from .staging import cannot_write

_Block = tuple[int, Window, np.ndarray]
"""A band's number, and the values for one of its windows."""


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

    def fill(dataset: gdal.Dataset) -> Iterator[_Block]:
        colours = gdal.ColorTable()
        for code, (_, colour) in legend.items():
            colours.SetColorEntry(code, QColor(colour).getRgb())
        band = dataset.GetRasterBand(1)
        band.SetNoDataValue(0)
        band.SetColorTable(colours)
        for window, values in windows:
            yield 1, window, values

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

    def fill(dataset: gdal.Dataset) -> Iterator[_Block]:
        for number, (name, values) in enumerate(bands.items(), 1):
            band = dataset.GetRasterBand(number)
            band.SetDescription(name)
            band.SetNoDataValue(nodata)
            yield number, Window(0, 0, columns, rows), values

    rows, columns = next(iter(bands.values())).shape
    _write(path, (columns, rows, len(bands), gdal.GDT_Int16), affine, crs, description, fill)


def _write(
    path: Path,
    layout: tuple[int, int, int, int],
    affine: Affine,
    crs: QgsCoordinateReferenceSystem,
    description: str,
    fill: Callable[[gdal.Dataset], Iterator[_Block]],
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
        written = [_put(dataset, *block) for block in fill(dataset)]
        dataset.FlushCache()
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
        dataset = None
        dataset = gdal.Open(str(path))
        if dataset is None or not all(_holds(dataset, *block) for block in written):
            raise RuntimeError(tr("the file came out incomplete"))
    except BaseException as error:
        # The traceback would keep the file open, and Windows could then not remove it.
        traceback.clear_frames(error.__traceback__)
        if isinstance(error, RuntimeError):
            raise cannot_write(path.name, error) from error
        raise
    finally:
        del dataset


def _put(
    dataset: gdal.Dataset, number: int, window: Window, values: np.ndarray
) -> tuple[int, Window, int]:
    if dataset.GetRasterBand(number).WriteArray(values, window.left, window.top):
        raise RuntimeError(gdal.GetLastErrorMsg())
    return number, window, _checksum(values)


def _holds(dataset: gdal.Dataset, number: int, window: Window, checksum: int) -> bool:
    band = dataset.GetRasterBand(number)
    values = band.ReadAsArray(window.left, window.top, window.width, window.height)
    return values is not None and _checksum(values) == checksum


def _checksum(values: np.ndarray) -> int:
    return zlib.crc32(values.astype(np.int16).tobytes())
