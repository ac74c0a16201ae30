"""Reading a class raster in windows. Needs GDAL but not QGIS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

import numpy as np
from osgeo import gdal, ogr, osr

from ...engine.classes import ClassRange
from ...engine.coverage import CellSums, Outline, Window, polygon_sums
from ...engine.ground import WGS84, Affine, Coordinates, GroundScale
from ...engine.messages import Progress, SurveyError, listing, tr

WINDOW_SIDE = 2048
"""The longest side of a window, which bounds the memory that any map needs."""
_POLYGON_WINDOW_SIDE = 512


class Values(Enum):
    """What a map's pixels hold. The value is what full cover reads as."""

    CLASSES = 0
    FRACTION = 1
    PER_CENT = 100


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
        self.name = source.name
        try:
            self._dataset = gdal.Open(source.path)
        except RuntimeError:
            self._dataset = None
        if self._dataset is None:
            raise SurveyError(
                tr(
                    "The map '{name}' cannot be read as a file. Save it as a GeoTIFF.",
                    name=self.name,
                )
            )
        if not 1 <= band <= self._dataset.RasterCount:
            raise SurveyError(tr("The map '{name}' has no band {band}.", name=self.name, band=band))
        self._band = self._dataset.GetRasterBand(band)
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
        self.nodata = self._band.GetNoDataValue() if source.use_file_nodata[band - 1] else None
        self.extra_nodata = source.extra_nodata[band - 1]
        self.has_mask = not self._band.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_NODATA)

    def read(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """A window's values, and which of them are data."""
        values = self._read_band(self._band, window)
        floating = values.dtype.kind == "f"
        valid = np.isfinite(values) if floating else np.ones(values.shape, dtype=bool)
        if self.nodata is not None and np.isfinite(self.nodata):
            with np.errstate(over="ignore"):
                valid &= values != (
                    values.dtype.type(self.nodata) if floating else _plain(self.nodata)
                )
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

    def scan(self, progress: Progress) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Every window's values and validity."""
        windows = self.extent.tiles(WINDOW_SIDE)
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


class CropRaster:
    """A raster read as two layers: where it has data, and how much of each pixel is the crop."""

    def __init__(self, raster: Raster, classes: tuple[ClassRange, ...], values: Values) -> None:
        self.raster = raster
        self._classes, self._values = classes, values
        self._unseen = set(classes)

    def layers(self, window: Window) -> list[np.ndarray]:
        values, valid = self.raster.read(window)
        return [valid, self._crop(values, valid)]

    def _crop(self, values: np.ndarray, valid: np.ndarray) -> np.ndarray:
        if self._values is not Values.CLASSES:
            return self._cover(np.where(valid, values, 0).astype(float))
        if values.dtype.kind == "f" and len(odd := values[valid & (values != np.round(values))]):
            raise SurveyError(
                tr(
                    "The map '{name}' holds continuous values, such as {value:g}, not classes. If "
                    "they are the crop's cover of each pixel, say so under 'Map values'.",
                    name=self.raster.name,
                    value=odd[0],
                )
            )
        crop = np.zeros(values.shape, dtype=bool)
        for wanted in self._classes:
            found = wanted.matches(values) & valid
            if wanted in self._unseen and found.any():
                self._unseen.discard(wanted)
            crop |= found
        return crop

    def _cover(self, values: np.ndarray) -> np.ndarray:
        full = self._values.value
        outside = (values < -1e-6 * full) | (values > full * (1 + 1e-6))
        if outside.any():
            raise SurveyError(
                tr(
                    "The map '{name}' holds the value {value:g}, outside the 0 to {full} of a "
                    "cover. Declare it as nodata, or change 'Map values'.",
                    name=self.raster.name,
                    value=values[outside][0],
                    full=full,
                )
            )
        return np.clip(values / full, 0, 1)

    def cell_sums(
        self, x_edges: np.ndarray, y_edges: np.ndarray, outline: Outline | None, progress: Progress
    ) -> np.ndarray:
        """The pixels with data and of the crop in each cell, within `outline`."""
        sums = np.zeros((2, len(y_edges) - 1, len(x_edges) - 1))
        area = self.raster.extent.around(x_edges[0], y_edges[0], x_edges[-1], y_edges[-1])
        windows = area.tiles(WINDOW_SIDE) if area else []
        for done, window in enumerate(windows):
            progress(done / len(windows))
            cells = CellSums(window, x_edges, y_edges, outline)
            if not cells.empty:
                sums += cells.of(self.layers(window))
        return sums

    def polygon_hectares(self, outline: Outline, count: int, progress: Progress) -> np.ndarray:
        """The hectares with data and of the crop in each polygon."""
        sums = np.zeros((2, count))
        for window, edges in windows_under(self.raster.extent, outline, count, progress):
            layers, scale = self.layers(window), self.raster.scale
            if scale.exact_ha is None:
                pixel_ha = scale.window_ha(window)
                layers = [layer * pixel_ha for layer in layers]
            sums += polygon_sums(layers, window, edges, count) * (scale.exact_ha or 1)
        return sums

    def require_classes(self, progress: Progress) -> None:
        """Refuse a class that the whole map lacks. Only a class not met so far costs a read."""
        if not self._unseen:
            return
        found: set[int] = set()
        for values, valid in self.raster.scan(progress):
            self._crop(values, valid)
            if not self._unseen:
                return
            found.update(int(value) for value in np.unique(values[valid])[:1000])
        missing = [wanted for wanted in self._classes if wanted in self._unseen]
        error = missing_classes(self.raster.name, missing, sorted(found))
        nodata = self.raster.nodata
        if nodata is not None and any(wanted.low <= nodata <= wanted.high for wanted in missing):
            error = SurveyError(f"{error} " + tr("Its nodata value is {value:g}.", value=nodata))
        raise error


def missing_classes(name: str, missing: list, found: list) -> SurveyError:
    return SurveyError(
        tr(
            "The map '{name}' has no class {missing}. The classes found are: {found}.",
            name=name,
            missing=listing(missing),
            found=listing(found, 60) or tr("none"),
        )
    )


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
                yield window, band.take(np.isin(band.owner, here))
