"""Reading a class raster in windows. Needs GDAL but not QGIS."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from ...engine.coverage import Outline, Window
from ...engine.frame import BLOCK_PIXELS
from ...engine.ground import WGS84, Affine, Coordinates, GroundScale
from ...engine.messages import Progress, SurveyError, tr
from .mosaic import without_compositing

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


def ground_scale(crs_wkt: str, affine: Affine, extent: Window, name: str) -> GroundScale:
    """The ground scale of a plane of pixels, on the CRS's own ellipsoid."""
    crs = osr.SpatialReference(crs_wkt) if crs_wkt else None
    if crs is None or not (crs.IsGeographic() or crs.IsProjected()):
        raise no_crs(name)
    geographic = crs.CloneGeogCS()
    for system in (crs, geographic):
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    transform = osr.CoordinateTransformation(crs, geographic)
    degrees_per_unit = np.degrees(geographic.GetAngularUnits())

    def one_point(x: float, y: float) -> tuple[float, ...]:
        try:
            return tuple(transform.TransformPoint(x, y))
        except RuntimeError:
            return (np.inf,) * 3

    def to_degrees(x: np.ndarray, y: np.ndarray) -> Coordinates:
        points = np.column_stack([x.ravel(), y.ravel()]).tolist()
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            found = transform.TransformPoints(points)
        except RuntimeError:  # The corners of a world map can lie off the globe.
            found = [one_point(*point) for point in points]
        finally:
            gdal.PopErrorHandler()
        angles = np.array(found) * degrees_per_unit
        return angles[:, 0].reshape(x.shape), angles[:, 1].reshape(x.shape)

    ellipsoid = crs.GetSemiMajor(), crs.GetSemiMinor()
    try:
        return GroundScale(
            affine,
            extent,
            to_degrees,
            crs.GetLinearUnits() if crs.IsProjected() else None,
            # Maps on a sphere, such as MODIS's, use the latitudes of the real ellipsoid.
            WGS84 if ellipsoid[0] == ellipsoid[1] else ellipsoid,
        )
    except SurveyError as error:
        raise SurveyError(f"{name}: {error}") from error


def no_crs(name: str) -> SurveyError:
    return SurveyError(
        tr(
            "The layer '{name}' has no CRS, so its ground areas are unknown. Set its CRS in the "
            "layer's properties.",
            name=name,
        )
    )


class Raster:
    """One band of a raster, north up, with every kind of nodata resolved."""

    def __init__(self, source: RasterSource, band: int = 1) -> None:
        self.name, self._source = source.name, source
        self._handles, self._opened = threading.local(), source.path
        if quicker := without_compositing(self._dataset):
            self._opened = quicker
            self.close()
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
        self._use_band(band)
        self._block = self._band.GetBlockSize()
        # Once it has freed a large array, glibc keeps smaller ones for reuse. Otherwise it gives
        # each window's memory back to the system, and page faults take half the time.
        np.empty(30_000_000, dtype=np.uint8)
        self._sparse = self._dataset.GetDriver().ShortName in ("GTiff", "VRT")

    def _use_band(self, number: int) -> None:
        self._number = number
        self.nodata = (
            self._band.GetNoDataValue() if self._source.use_file_nodata[number - 1] else None
        )
        self.extra_nodata = self._source.extra_nodata[number - 1]
        self.has_mask = not self._band.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_NODATA)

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
                self._handles.dataset = gdal.Open(self._opened)
            except RuntimeError:
                self._handles.dataset = None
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
        try:
            dataset = gdal.Open(self._source.path)
        except RuntimeError:
            dataset = None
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

    def is_blank(self, window: Window) -> bool:
        """Whether the file says, without being read, that a window is all nodata."""
        if not self._sparse or self.nodata is None or self._south_up:
            return False
        # Asked for every window, so the answer comes as soon as any data is met.
        flags, _ = self._band.GetDataCoverageStatus(
            window.left,
            window.top,
            window.width,
            window.height,
            gdal.GDAL_DATA_COVERAGE_STATUS_DATA,
        )
        return bool(flags == gdal.GDAL_DATA_COVERAGE_STATUS_EMPTY)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """A window's values, and which of them are data."""
        values = self._read_band(self._band, window)
        floating = values.dtype.kind == "f"
        if self.nodata is not None and np.isfinite(self.nodata):
            with np.errstate(over="ignore"):
                valid = values != (
                    values.dtype.type(self.nodata) if floating else _plain(self.nodata)
                )
        else:
            valid = np.ones(values.shape, dtype=bool)
        if floating:
            valid &= np.isfinite(values)
        if self.has_mask:
            valid &= self._read_band(self._band.GetMaskBand(), window) > 0
        gain, offset = self._band.GetScale() or 1, self._band.GetOffset() or 0
        if (gain, offset) != (1, 0):
            values = values * float(gain) + offset
        for low, high in self.extra_nodata:
            valid &= (values < low) | (values > high)
        return values, valid

    def _read_band(self, band: gdal.Band, window: Window) -> np.ndarray:
        top = self.extent.height - window.bottom if self._south_up else window.top
        self._limit_cache(window)
        gdal.ErrorReset()
        try:
            values = band.ReadAsArray(window.left, top, window.width, window.height)
        except RuntimeError:
            values = None
        # A mosaic with a missing tile can return an array all the same.
        if values is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise SurveyError(
                tr(
                    "Part of the map '{name}' cannot be read: {reason}",
                    name=self.name,
                    reason=gdal.GetLastErrorMsg(),
                )
            )
        return values[::-1] if self._south_up else values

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

    def footprint(self, window: Window) -> bytes:
        """The pixels of a window that hold data, as a WKB multipolygon in map coordinates."""
        valid = self.read(window)[1]
        image = gdal.GetDriverByName("MEM").Create("", window.width, window.height)
        x, y = self.affine.to_map(np.array(window.left), np.array(window.top))
        a = self.affine
        image.SetGeoTransform((x, a.x_per_column, a.x_per_row, y, a.y_per_column, a.y_per_row))
        band = image.GetRasterBand(1)
        band.WriteArray(valid.astype(np.uint8))
        store = (ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")).CreateDataSource("")
        layer = store.CreateLayer("footprint")
        gdal.Polygonize(band, band, layer, -1)
        parts = ogr.Geometry(ogr.wkbMultiPolygon)
        for feature in layer:
            parts.AddGeometry(feature.GetGeometryRef())
        return bytes(parts.ExportToWkb())


def _plain(number: float) -> float:
    """A whole number as an int, which NumPy compares with bytes without making them floats."""
    return int(number) if number == int(number) else number


def windows_under(
    extent: Window, outline: Outline, count: int, progress: Progress
) -> Iterator[tuple[Window, Outline]]:
    """Disjoint windows that cover the polygons' boxes and little else, each with its edges."""
    boxes, side = outline.boxes(count), _POLYGON_WINDOW_SIDE
    for top in range(0, extent.bottom, side):
        in_band = np.flatnonzero((boxes[:, 1] < top + side) & (boxes[:, 3] > top))
        if not len(in_band):
            continue
        band = outline.between(top, top + side)
        for tile in Window(0, top, extent.right, min(top + side, extent.bottom)).tiles(side):
            here = in_band[(boxes[in_band, 0] < tile.right) & (boxes[in_band, 2] > tile.left)]
            if not len(here):
                continue
            progress((top + tile.height * tile.left / extent.right) / extent.bottom)
            window = tile.around(*boxes[here, :2].min(axis=0), *boxes[here, 2:].max(axis=0))
            if window:
                yield (
                    window,
                    band.take(
                        (boxes[band.owner, 0] < tile.right) & (boxes[band.owner, 2] > tile.left)
                    ),
                )
