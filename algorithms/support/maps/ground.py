"""Crop maps, as rasters or as polygons, behind one interface."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle

from ....engine.frame.coverage import Window, cell_cover
from ....engine.frame.grid import Grid
from ....engine.frame.ground import Affine, GroundScale
from ....engine.frame.tabulation import Areas, CellCounter, Frame, tabulate
from ....engine.messages import Progress, Warn, no_progress, stage, tr
from ..tables import compat
from .geometry import Cells, dissolve, extent_of, from_wkb, intersection, outline_of, polygonal
from .globe import box_of, full_turn, ground_scale, no_crs
from .overlay import BoxIndex
from .rasters.crops import CropRaster
from .reprojection import crs_wkt, same_turn

_NOTIONAL_PIXEL_M = 5


class Ground:
    """A plane of pixels with a ground scale. As a map it has data everywhere, and no crop.

    Geometries that go in or come out are flat multipolygons in `crs`.
    """

    crop_count = 1

    def __init__(
        self,
        name: str,
        crs: QgsCoordinateReferenceSystem,
        affine: Affine,
        extent: Window,
        scale: GroundScale | None = None,
    ) -> None:
        self.name, self.crs, self.affine, self.extent = name, crs, affine, extent
        self.scale = scale or ground_scale(crs_wkt(crs), affine, extent, name)
        west, _, east, _ = box_of(affine, extent)
        self.middle = (west + east) / 2
        self.turn = full_turn(crs_wkt(crs))
        """The step in x that leads round the globe, if the CRS has one."""

    @classmethod
    def under(
        cls, name: str, crs: QgsCoordinateReferenceSystem, geometries: Sequence[QgsGeometry]
    ) -> Ground:
        """Notional pixels, north up, over the extent of some geometries."""
        if not crs.isValid():
            raise no_crs(name)
        box = extent_of(geometries)
        metres = compat.metres_in_unit(crs)
        size = _NOTIONAL_PIXEL_M / metres
        columns, rows = (max(1, int(np.ceil(side / size))) for side in (box.width(), box.height()))
        affine = Affine(box.xMinimum(), size, 0, box.yMaximum(), 0, -size)
        ground = cls(name, crs, affine, Window(0, 0, columns, rows))
        ground.middle = box.center().x()
        return ground

    def fit(self, geometries: Sequence[QgsGeometry]) -> Sequence[QgsGeometry]:
        """Geometries in `crs`, with their longitudes counted as this plane counts them."""
        return same_turn(geometries, self.crs, self.middle)

    def once_round(self) -> QgsGeometry | None:
        """The ground of a world map, each place once; None for a smaller map.

        Cells must be cut to it, because what reaches past one side lies on the other.
        """
        west, south, east, north = box_of(self.affine, self.extent)
        if self.turn is None or east - west < 0.75 * self.turn:
            return None
        half = min(east - west, self.turn) / 2
        box = QgsRectangle(self.middle - half, south, self.middle + half, north)
        return polygonal(QgsGeometry.fromRect(box))

    def hectares(self, geometries: Sequence[QgsGeometry]) -> np.ndarray:
        """The ground area of each geometry, whatever the map holds there."""
        return self.scale.polygon_ha(outline_of(geometries, self.affine), len(geometries))

    def metres_per_unit(self) -> tuple[float, float]:
        """The ground length of a CRS unit across and down the middle of the plane."""
        across, down = self.scale.middle_pixel_metres(self.extent)
        return across / self.affine.pixel_size[0], down / self.affine.pixel_size[1]

    def box(self, left: float, top: float, right: float, bottom: float) -> QgsGeometry:
        return Cells.of_boxes(np.array([[left, top, right, bottom]]), self.affine)[0]

    def window_around(self, geometry: QgsGeometry) -> Window | None:
        box = outline_of([geometry], self.affine).boxes(1)[0]
        return self.extent.around(*box) if np.isfinite(box).all() else None

    def counter(self, region: QgsGeometry | None, progress: Progress) -> CellCounter:
        """What counts the map's pixels in the cells of a grid, within `region`."""

        def count(x_edges: np.ndarray, y_edges: np.ndarray) -> np.ndarray:
            progress(0)
            block = self.box(x_edges[0], y_edges[0], x_edges[-1], y_edges[-1])
            inside = block if region is None else intersection(block, region)
            if inside.isEmpty():
                return np.zeros((1 + self.crop_count, len(y_edges) - 1, len(x_edges) - 1))
            parts = self._parts(inside)
            return np.array(
                [cell_cover(outline_of([part], self.affine), x_edges, y_edges) for part in parts]
            )

        return count

    def tabulate(
        self, region: QgsGeometry | None, grid: Grid, across: int, **options: Any
    ) -> Frame:
        """The frame of a grid within `region`, with the options of the engine's `tabulate`."""
        return tabulate(self.counter(region, no_progress), self.scale, grid, across, **options)

    def measure(self, geometries: Sequence[QgsGeometry], progress: Progress) -> Areas:
        """The hectares with data, and of each crop, in each geometry."""
        parts: list[QgsGeometry] = []
        geometries = self.fit(geometries)
        for done, geometry in enumerate(geometries):
            progress(done / len(geometries))
            parts += self._parts(geometry)
        with_data, crop, *others = self.hectares(parts).reshape(-1, 1 + self.crop_count).T
        return Areas.tidy(with_data, crop, self.hectares(geometries), others)

    def footprint(self, geometry: QgsGeometry) -> QgsGeometry:
        """The part of a geometry that the map has data for."""
        return self._parts(geometry)[0]

    def _parts(self, geometry: QgsGeometry) -> tuple[QgsGeometry, ...]:
        """The part with data, and the part that is each crop."""
        return geometry, polygonal(QgsGeometry())

    def finish(self, progress: Progress) -> None:
        """Make the checks that had to wait until the map was read."""


class RasterMap(Ground):
    def __init__(
        self,
        crop: CropRaster,
        crs: QgsCoordinateReferenceSystem,
        warn: Warn | None = None,
    ) -> None:
        raster = crop.raster
        super().__init__(raster.name, crs, raster.affine, raster.extent, raster.scale)
        self.crop, self.crop_count, self._warn = crop, len(crop.crops), warn

    def counter(self, region: QgsGeometry | None, progress: Progress) -> CellCounter:
        outline = None if region is None else outline_of([region], self.affine)
        return partial(self.crop.cell_sums, outline=outline, progress=progress)

    def tabulate(
        self, region: QgsGeometry | None, grid: Grid, across: int, **options: Any
    ) -> Frame:
        frame = super().tabulate(
            region,
            grid,
            across,
            run_blocks=self.crop.run,
            aspect=self.crop.raster.aspect,
            **options,
        )
        if region is None:
            self._check_nodata(no_progress, all_read=True)
        return frame

    def measure(self, geometries: Sequence[QgsGeometry], progress: Progress) -> Areas:
        outline = outline_of(self.fit(geometries), self.affine)
        with_data, crop, *others = self.crop.polygon_hectares(outline, len(geometries), progress)
        self._check_nodata(stage(progress, 1, 1))
        return Areas.tidy(with_data, crop, self.scale.polygon_ha(outline, len(geometries)), others)

    def footprint(self, geometry: QgsGeometry) -> QgsGeometry:
        window = self.window_around(geometry)
        tiles = window.tiles(2048) if window else []
        parts = [from_wkb(self.crop.raster.footprint(tile)) for tile in tiles]
        return intersection(geometry, dissolve([polygonal(part.makeValid()) for part in parts]))

    def finish(self, progress: Progress) -> None:
        self._check_nodata(progress)
        self.crop.require_classes(progress)

    def _check_nodata(self, progress: Progress, all_read: bool = False) -> None:
        if self._warn and (doubt := self.crop.doubt_of_nodata(progress, all_read)):
            self._warn(doubt)


class PolygonMap(Ground):
    """Polygons of crops and of other land. Overlaps count once, and as a crop if any is."""

    def __init__(
        self,
        ground: Ground,
        polygons: Sequence[QgsGeometry],
        is_crop: np.ndarray,
        gaps_are_land: bool,
        warn: Warn,
    ) -> None:
        """`is_crop` has a row for each crop, and a column for each polygon.

        With `gaps_are_land`, ground under no polygon is other land rather than nodata.
        """
        super().__init__(ground.name, ground.crs, ground.affine, ground.extent, ground.scale)
        self.middle, self.gaps_are_land = ground.middle, gaps_are_land
        self.rectangle: QgsRectangle = extent_of(polygons)
        self._polygons, self._is_crop, self._warn = polygons, is_crop, warn
        self._overlaps, self.crop_count = False, len(is_crop)
        self._index = BoxIndex(
            polygons, np.flatnonzero(is_crop.any(axis=0)).tolist() if gaps_are_land else None
        )

    def surroundings(self) -> QgsGeometry:
        """The rectangle around the polygons, which may be the one across 180 degrees."""
        box = self.rectangle
        if self.turn and box.width() > self.turn / 2:
            across = extent_of(same_turn(self._polygons, self.crs, self.middle + self.turn / 2))
            box = across if across.width() < self.turn / 2 else box
        return self.fit([polygonal(QgsGeometry.fromRect(box))])[0]

    def _parts(self, geometry: QgsGeometry) -> tuple[QgsGeometry, ...]:
        rows = self._index.near(geometry)
        near = [self._polygons[row] for row in rows]
        pieces = [intersection(polygon, geometry) for polygon in near]
        crops = [dissolve(list(compress(pieces, own))) for own in self._is_crop[:, rows]]
        covered = crops[0] if self._is_crop[0, rows].all() else dissolve(pieces)
        overlap = sum(piece.area() for piece in pieces) - covered.area()
        self._overlaps |= overlap > 1e-6 * geometry.area()
        return (geometry if self.gaps_are_land else covered, *crops)

    def finish(self, progress: Progress) -> None:
        if self._overlaps:
            self._warn(
                tr(
                    "Polygons of '{name}' overlap. That ground is counted once, and as the crop "
                    "if any of its polygons is.",
                    name=self.name,
                )
            )
