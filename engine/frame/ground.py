"""From a map's pixels to its coordinates, and to lengths and areas on the ground."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..messages import SurveyError, tr
from .coverage import Outline, Window

WGS84 = (6378137.0, 6356752.314245179)
M2_PER_HA = 10_000.0
_NODES = 33

Coordinates = tuple[np.ndarray, np.ndarray]


@dataclass(frozen=True)
class Affine:
    """Pixel positions to map coordinates. The fields are in the order of GDAL's geotransform."""

    x: float
    x_per_column: float
    x_per_row: float
    y: float
    y_per_column: float
    y_per_row: float

    @property
    def pixel_area(self) -> float:
        return abs(self._determinant)

    @property
    def pixel_size(self) -> tuple[float, float]:
        return (
            float(np.hypot(self.x_per_column, self.y_per_column)),
            float(np.hypot(self.x_per_row, self.y_per_row)),
        )

    @property
    def _determinant(self) -> float:
        return self.x_per_column * self.y_per_row - self.x_per_row * self.y_per_column

    def to_map(self, column: np.ndarray, row: np.ndarray) -> Coordinates:
        return (
            self.x + column * self.x_per_column + row * self.x_per_row,
            self.y + column * self.y_per_column + row * self.y_per_row,
        )

    def to_pixels(self, x: np.ndarray, y: np.ndarray) -> Coordinates:
        east, north = x - self.x, y - self.y
        return (
            (east * self.y_per_row - north * self.x_per_row) / self._determinant,
            (north * self.x_per_column - east * self.y_per_column) / self._determinant,
        )


class GroundScale:
    """The ground size of a map's pixels: measured on a lattice, and smooth in between."""

    def __init__(
        self,
        affine: Affine,
        extent: Window,
        to_degrees: Callable[[np.ndarray, np.ndarray], Coordinates],
        metres_per_unit: float | None,
        ellipsoid: tuple[float, float] = WGS84,
    ) -> None:
        """`to_degrees` gives longitude and latitude, not finite where the map has none.

        `metres_per_unit` is None for a map in degrees.
        """
        from scipy import interpolate, ndimage  # On use, so that the plugin loads without SciPy.

        columns = np.linspace(extent.left, extent.right, 2 * _NODES + 1)[1::2]
        rows = np.linspace(extent.top, extent.bottom, 2 * _NODES + 1)[1::2]
        column, row = np.meshgrid(columns, rows)

        def tangent(across: float, down: float) -> np.ndarray:
            ahead = _geocentric(*to_degrees(*affine.to_map(column + across, row + down)), ellipsoid)
            back = _geocentric(*to_degrees(*affine.to_map(column - across, row - down)), ellipsoid)
            return np.asarray((ahead - back) / (2 * (across + down)))

        with np.errstate(invalid="ignore"):
            along = tangent(extent.width / _NODES / 50, 0)
            down = tangent(0, extent.height / _NODES / 50)
            area = np.linalg.norm(np.cross(along, down), axis=-1)
            unknown = ~(area > 0)
        if unknown.all():
            raise SurveyError(tr("The map's coordinates lie outside its CRS. Check the CRS."))
        nearest = tuple(ndimage.distance_transform_edt(unknown, return_indices=True)[1])
        area, width = area[nearest], np.linalg.norm(along, axis=-1)[nearest]
        self._extent = extent
        box = [extent.top, extent.bottom, extent.left, extent.right]
        self._area = interpolate.RectBivariateSpline(rows, columns, area, bbox=box)
        self._width = interpolate.RectBivariateSpline(rows, columns, width, bbox=box)

        self.nominal_size: tuple[float, float] | None = None
        """A pixel's width and height in the CRS's own metres, where it has them."""
        self.exact_ha: float | None = None
        """The area of every pixel, where the CRS is equal-area."""
        if metres_per_unit is not None:
            across, high = affine.pixel_size
            self.nominal_size = (across * metres_per_unit, high * metres_per_unit)
            nominal = affine.pixel_area * metres_per_unit**2
            if np.allclose(area, nominal, rtol=1e-6, atol=0):
                self.exact_ha = nominal / M2_PER_HA

    def pixel_ha(self, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Hectares in a pixel at each of the rising `rows` by `columns`."""
        if self.exact_ha is not None:
            return np.full((len(rows), len(columns)), self.exact_ha)
        return np.asarray(np.maximum(self._area(rows, columns), 0) / M2_PER_HA)

    def ha_at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Hectares in a pixel at each of some places."""
        return np.asarray(self._area.ev(y, x) / M2_PER_HA)

    def cell_pixel_ha(self, x_edges: np.ndarray, y_edges: np.ndarray) -> np.ndarray:
        """Hectares in a pixel at the middle of the part of each cell that is on the map."""
        x = np.clip(x_edges, self._extent.left, self._extent.right)
        y = np.clip(y_edges, self._extent.top, self._extent.bottom)
        return self.pixel_ha((x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2)

    def window_factors(self, window: Window) -> tuple[np.ndarray, np.ndarray | None]:
        """Hectares in a pixel of each of a window's rows, and what else to multiply pixels by.

        That is nothing where the scale changes only with the row, as it does in degrees.
        """
        if self.exact_ha is not None:
            return np.full(window.height, self.exact_ha), None
        x, y = np.arange(window.left, window.right + 1), np.arange(window.top, window.bottom + 1)
        by_row = self.cell_pixel_ha(x[[0, -1]], y)[:, 0]
        ends = [
            self.cell_pixel_ha(x, edges)[0] / max(middle, 1e-300)
            for edges, middle in ((y[:2], by_row[0]), (y[-2:], by_row[-1]))
        ]
        if not np.allclose(*ends, rtol=1e-5, atol=0):
            return np.ones(window.height), self.window_ha(window)
        by_column = (ends[0] + ends[1]) / 2
        return by_row, None if np.ptp(by_column) < 1e-8 else by_column

    def middle_pixel_metres(self, extent: Window) -> tuple[float, float]:
        """The ground width and height of the pixel in the middle of a raster."""
        middle = np.array([extent.width / 2]), np.array([extent.height / 2])
        across = self.pixel_width(*middle).item()
        return across, self.pixel_ha(*middle).item() * M2_PER_HA / across

    def window_ha(self, window: Window) -> np.ndarray:
        """Hectares in each pixel of a window."""
        return self.cell_pixel_ha(
            np.arange(window.left, window.right + 1), np.arange(window.top, window.bottom + 1)
        )

    def polygon_ha(self, outline: Outline, count: int) -> np.ndarray:
        """The ground area of each polygon, by Gauss's rule over the strip beside each edge."""
        left = outline.boxes(count)[outline.owner, 0]
        rise = outline.y[1] - outline.y[0]
        nodes = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
        strips = np.zeros(len(left))
        for along in nodes:
            width = outline.x[0] + along * (outline.x[1] - outline.x[0]) - left
            for across in nodes:
                pixel_ha = self.exact_ha or self.ha_at(
                    left + across * width, outline.y[0] + along * rise
                )
                strips += pixel_ha * width * rise / 4
        return np.bincount(outline.owner, strips, count).astype(float)

    def pixel_width(self, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Metres across a pixel at each of the rising `rows` by `columns`."""
        return np.asarray(self._width(rows, columns))


def _geocentric(
    longitude: np.ndarray, latitude: np.ndarray, ellipsoid: tuple[float, float]
) -> np.ndarray:
    major, minor = ellipsoid
    lam, phi = np.radians(longitude), np.radians(np.where(np.abs(latitude) <= 90, latitude, np.nan))
    normal = major**2 / np.hypot(major * np.cos(phi), minor * np.sin(phi))
    return np.stack(
        [
            normal * np.cos(phi) * np.cos(lam),
            normal * np.cos(phi) * np.sin(lam),
            normal * (minor / major) ** 2 * np.sin(phi),
        ],
        axis=-1,
    )
