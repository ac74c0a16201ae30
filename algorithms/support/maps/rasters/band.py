"""Reading a class raster in windows. Needs GDAL but not QGIS."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from .....engine.frame.coverage import Outline, Window, spread
from .....engine.frame.ground import Affine, Coordinates
from .....engine.frame.tabulation import BLOCK_PIXELS
from .....engine.messages import Progress, SurveyError, listing, tr
from ..globe import box_of, full_turn, ground_scale, nearest_turn
from .mosaic import Mosaic, lost_tiles
from .nodata import Nodata

WINDOW_SIDE = 2048
"""No window holds more pixels than this squared, which bounds the memory that any map needs."""
_POLYGON_WINDOW_SIDE = 512
_CACHED_PIXELS, _MOST_CACHED_PIXELS = 3_000_000, 100_000_000


@dataclass(frozen=True)
class RasterSource:
    """A raster as QGIS shows it, in plain values that can pass between threads."""

    name: str
    path: str
    crs_wkt: str
    use_file_nodata: tuple[bool, ...]
    """For each band."""
    extra_nodata: tuple[tuple[tuple[float, float], ...], ...]
    """For each band, the ranges that were declared as nodata in QGIS."""
    options: tuple[str, ...] = ()
    """GDAL's open options."""


class Raster:
    """One band of a raster, north up, with every kind of nodata resolved."""

    def __init__(self, source: RasterSource, band: int = 1) -> None:
        self.name, self._source = source.name, source
        self._handles, self._opened = threading.local(), (source.path, source.options)
        self._nodata: dict[int, Nodata] = {}
        if not 1 <= band <= self._dataset.RasterCount:
            raise SurveyError(tr("The map '{name}' has no band {band}.", name=self.name, band=band))
        self.extent = Window(0, 0, self._dataset.RasterXSize, self._dataset.RasterYSize)
        transform = self._dataset.GetGeoTransform(can_return_null=True)
        if transform is None:
            raise SurveyError(
                tr(
                    "The map '{name}' has no regular grid of coordinates. Georeference or warp it.",
                    name=self.name,
                )
            )
        x, x_column, x_row, y, y_column, y_row = transform
        self._south_up = y_row > 0
        if self._south_up:
            rows = self.extent.height
            x, x_row, y, y_row = x + rows * x_row, -x_row, y + rows * y_row, -y_row
        self.affine = Affine(x, x_column, x_row, y, y_column, y_row)
        self.scale = ground_scale(source.crs_wkt, self.affine, self.extent, self.name)
        self.box, self.turn = box_of(self.affine, self.extent), full_turn(source.crs_wkt)
        self.middle = (self.box[0] + self.box[2]) / 2
        self._use_band(band)
        self._block = self._band.GetBlockSize()
        # Once it has freed a large array, glibc keeps smaller ones for reuse. Otherwise it gives
        # each window's memory back to the system, and page faults take half the time.
        np.empty(30_000_000, dtype=np.uint8)
        # Open options can make a dataset other than its file describes.
        self._sparse = not source.options and self._dataset.GetDriver().ShortName == "GTiff"
        self._mosaic = None if source.options else _or_none(Mosaic.of, self._dataset)
        if self._mosaic and (quicker := _or_none(self._mosaic.without_compositing, self._dataset)):
            self._opened = quicker
            self.close()

    def _use_band(self, number: int) -> None:
        self._number, source = number, self._source
        if number not in self._nodata:
            declared = source.use_file_nodata[number - 1], source.extra_nodata[number - 1]
            try:
                self._nodata[number] = Nodata.of(self._dataset, number, *declared)
            except RuntimeError as error:
                raise self._unreadable(str(error)) from error
        self.nodata = self._nodata[number]

    def close(self) -> None:
        """Let go of the file on every thread. A later read opens it again."""
        self._handles = threading.local()

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handles": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _handles=threading.local())

    @property
    def _dataset(self) -> gdal.Dataset:
        """This thread's own handle: GDAL's cannot be shared."""
        if getattr(self._handles, "dataset", None) is None:
            # Otherwise two handles on a mosaic would share those of its tiles.
            gdal.SetThreadLocalConfigOption("VRT_SHARED_SOURCE", "0")
            try:
                self._handles.dataset = _open(*self._opened)
            finally:
                gdal.SetThreadLocalConfigOption("VRT_SHARED_SOURCE", None)
            self._handles.pixels_cached, self._handles.blocks = 0, Window(0, 0, 0, 0)
        if self._handles.dataset is None:
            raise SurveyError(
                tr(
                    "The map '{name}' cannot be read as a file. Save it as a GeoTIFF.",
                    name=self.name,
                )
            )
        return self._handles.dataset

    @property
    def _band(self) -> gdal.Band:
        return self._dataset.GetRasterBand(self._number)

    def probe(self) -> None:
        """Check, wherever this runs, that the path leads to a raster of the same size."""
        dataset = _open(self._source.path, self._source.options)
        if dataset is None or Window(0, 0, dataset.RasterXSize, dataset.RasterYSize) != self.extent:
            raise SurveyError(self._source.path)

    @property
    def aspect(self) -> float:
        """How much wider than high the parts of the work should be, to read no strip twice."""
        return (
            max(1.0, (self._block[0] / BLOCK_PIXELS) ** 2)
            if self._block[0] == self.extent.width
            else 1.0
        )

    def windows(self, area: Window) -> list[Window]:
        """An area in windows that end where the file's own blocks do."""
        across, down = self._block
        width = (
            across * max(1, 2 * WINDOW_SIDE // across)
            if across < self.extent.width
            else WINDOW_SIDE**2 // 16
        )
        rows = max(1, WINDOW_SIDE**2 // 2 // min(width, area.width))
        return area.aligned_tiles(width, rows // down * down or rows)

    def to_pixels(self, x: np.ndarray, y: np.ndarray) -> Coordinates:
        """The columns and rows of places, however their longitudes are counted."""
        return self.affine.to_pixels(nearest_turn(x, self.middle, self.turn), y)

    def is_blank(self, window: Window) -> bool:
        """Whether the file proves, without being read, that a window is all nodata."""
        if self.nodata.value is None or self._south_up or not self._is_unwritten(window):
            return False
        # Unwritten ground has one value throughout, which need not be the nodata value.
        corner = Window(window.left, window.top, window.left + 1, window.top + 1)
        return not self.nodata.has_data(self._read_band(self._band, corner)).any()

    def _is_unwritten(self, window: Window) -> bool:
        if not self._sparse:
            return self._mosaic is not None and self._mosaic.is_bare(window)
        # Asked for every window, so the answer comes as soon as any data is met.
        status = _or_none(
            self._band.GetDataCoverageStatus,
            window.left,
            window.top,
            window.width,
            window.height,
            gdal.GDAL_DATA_COVERAGE_STATUS_DATA,
        )
        return bool(status and status[0] == gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """A window's values, and which of them are data."""
        values = self._read_band(self._band, window)
        valid = self.nodata.has_data(values)
        if self.nodata.needs_mask(values.dtype):
            valid &= self._read_band(self._band.GetMaskBand(), window) > 0
        for number in self.nodata.alphas:
            valid &= self._read_band(self._dataset.GetRasterBand(number), window) > 0
        gain, offset = self._band.GetScale() or 1, self._band.GetOffset() or 0
        if (gain, offset) != (1, 0):
            values = values * float(gain) + offset
        for low, high in self.nodata.ranges:
            valid &= (values < low) | (values > high)
        return values, valid

    def _read_band(self, band: gdal.Band, window: Window) -> np.ndarray:
        top = self.extent.height - window.bottom if self._south_up else window.top
        self._limit_cache(window)
        gdal.ErrorReset()
        try:
            values = band.ReadAsArray(window.left, top, window.width, window.height)
        except RuntimeError as error:
            raise self._unreadable(str(error)) from error
        # A mosaic with a missing tile can return an array all the same.
        if values is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise self._unreadable(gdal.GetLastErrorMsg())
        return values[::-1] if self._south_up else values

    def _unreadable(self, reason: str) -> SurveyError:
        # GDAL names a lost tile only the first time that it misses it.
        dataset = _open(self._source.path, self._source.options)
        if dataset is not None and (lost := list(islice(lost_tiles(dataset, _open), 5))):
            reason = tr(
                "it needs {tiles}, which cannot be opened. Restore what is missing, or build the "
                "mosaic again.",
                tiles=listing(lost),
            )
        return SurveyError(
            tr("Part of the map '{name}' cannot be read: {reason}", name=self.name, reason=reason)
        )

    def _limit_cache(self, window: Window) -> None:
        """GDAL would keep what was read up to a twentieth of the machine's memory.

        Dropping it often is faster too, unless this window starts in a block of the last one.
        """
        dataset, handles, (across, down) = self._dataset, self._handles, self._block
        column, row = window.left // across, window.top // down
        blocks = Window(column, row, -(-window.right // across), -(-window.bottom // down))
        shared = handles.blocks.around(column, row, column + 1, row + 1) is not None
        if handles.pixels_cached > (_MOST_CACHED_PIXELS if shared else _CACHED_PIXELS):
            dataset.FlushCache()
            handles.pixels_cached = 0
        if blocks != handles.blocks:
            handles.pixels_cached += blocks.width * across * blocks.height * down
        handles.blocks = blocks

    def scan(self, progress: Progress) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Every window's values and validity."""
        windows = self.windows(self.extent)
        for done, window in enumerate(windows):
            progress(done / len(windows))
            yield self.read(window)

    def patches(self, window: Window, values: np.ndarray) -> list[tuple[int, ogr.Geometry]]:
        """The polygons, in map coordinates, of a window's `values` from 1 to 255."""
        image = gdal.GetDriverByName("MEM").Create("", window.width, window.height)
        x, y = self.affine.to_map(np.array(window.left), np.array(window.top))
        a = self.affine
        image.SetGeoTransform((x, a.x_per_column, a.x_per_row, y, a.y_per_column, a.y_per_row))
        band = image.GetRasterBand(1)
        band.WriteArray(values.astype(np.uint8))
        store = (ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")).CreateDataSource("")
        layer = store.CreateLayer("patches")
        layer.CreateField(ogr.FieldDefn("value", ogr.OFTInteger))
        gdal.Polygonize(band, band, layer, 0)
        return [(patch.GetField(0), patch.GetGeometryRef().Clone()) for patch in layer]

    def footprint(self, window: Window) -> bytes:
        """The pixels of a window that hold data, as a WKB multipolygon in map coordinates."""
        parts = ogr.Geometry(ogr.wkbMultiPolygon)
        for _, patch in self.patches(window, self.read(window)[1]):
            parts.AddGeometry(patch)
        return bytes(parts.ExportToWkb())


def _or_none(ask: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """GDAL's answer, or None if it fails, whether its exceptions are on or off."""
    try:
        return ask(*arguments, **options)
    except (RuntimeError, ValueError):
        return None


def _open(path: str, options: tuple[str, ...] = ()) -> gdal.Dataset | None:
    return _or_none(gdal.OpenEx, path, gdal.OF_RASTER, open_options=list(options))


def windows_under(
    extent: Window, outline: Outline, count: int, progress: Progress
) -> Iterator[tuple[Window, Outline]]:
    """Disjoint windows that cover the polygons' boxes and little else, each with its edges."""
    boxes, side = outline.boxes(count), _POLYGON_WINDOW_SIDE
    for top in range(0, extent.bottom, side):
        in_band = np.flatnonzero((boxes[:, 1] < top + side) & (boxes[:, 3] > top))
        if not len(in_band):
            continue
        band, bottom = outline.between(top, top + side), min(top + side, extent.bottom)
        near, (lefts, rights) = boxes[in_band], boxes[band.owner][:, ::2].T
        first, last = (np.clip(near[:, ::2] // side, 0, extent.right // side)).astype(int).T
        for left in (side * np.unique(spread(first, last - first + 1)[1])).tolist():
            tile = Window(left, top, min(left + side, extent.right), bottom)
            here = near[(near[:, 0] < tile.right) & (near[:, 2] > left)]
            progress((top + tile.height * left / extent.right) / extent.bottom)
            if len(here) and (
                window := tile.around(*here[:, :2].min(axis=0), *here[:, 2:].max(axis=0))
            ):
                yield window, band.take((lefts < tile.right) & (rights > left))
