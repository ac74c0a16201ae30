"""Crop maps, as rasters or as polygons, behind one interface."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle

from ....engine.frame.coverage import Window, cell_cover
from ....engine.frame.grid import Grid
from ....engine.frame.ground import Affine, GroundScale
from ....engine.frame.polygons.cover import EVERYWHERE, Cover
from ....engine.frame.polygons.rings import EdgeIndex, touching
from ....engine.frame.polygons.wkb import polygons_wkb
from ....engine.frame.tabulation import BLOCK_PIXELS, SLIVER, Areas, CellCounter, Frame, tabulate
from ....engine.messages import Progress, Warn, no_progress, stage, tr
from ..tables import compat
from .geometry import (
    Cells,
    Polygons,
    bounding_boxes,
    dissolve,
    extent_of,
    from_wkb,
    intersection,
    outline_of,
    polygonal,
    rings_of,
)
from .globe import box_of, full_turn, ground_scale, no_crs
from .rasters.crops import CropRaster
from .reprojection import crs_wkt, same_turn
from .validity import repaired
from .workers import EVERY_CORE, Relay, Workers

_NOTIONAL_PIXEL_M = 5
_EDGES_IN_A_TASK = 120_000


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
            sums = np.zeros((1 + self.crop_count, len(y_edges) - 1, len(x_edges) - 1))
            sums[0] = cell_cover(outline_of([inside], self.affine), x_edges, y_edges)
            return sums

        return count

    def tabulate(
        self, region: QgsGeometry | None, grid: Grid, across: int, **options: Any
    ) -> Frame:
        """The frame of a grid within `region`, with the options of the engine's `tabulate`."""
        return tabulate(self.counter(region, no_progress), self.scale, grid, across, **options)

    def measure(self, geometries: Sequence[QgsGeometry], progress: Progress) -> Areas:
        """The hectares with data, and of each crop, in each geometry."""
        progress(0)
        whole = self.hectares(self.fit(geometries))
        return Areas.tidy(whole, 0 * whole, whole)

    def footprint(self, geometry: QgsGeometry) -> QgsGeometry:
        """The part of a geometry that the map has data for."""
        return geometry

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
        workers: Workers = EVERY_CORE,
    ) -> None:
        """`is_crop` has a row for each crop, and a column for each polygon.

        With `gaps_are_land`, ground under no polygon is other land rather than nodata.
        """
        super().__init__(ground.name, ground.crs, ground.affine, ground.extent, ground.scale)
        self.middle, self.gaps_are_land = ground.middle, gaps_are_land
        self._polygons, self._warn, self._workers = Polygons.of(polygons), warn, workers
        self.rectangle: QgsRectangle = extent_of(self._polygons)
        self._overlaps, self.crop_count = False, len(is_crop)
        rings = self._polygons.rings
        rings = rings.only(is_crop.any(axis=0)) if gaps_are_land else rings
        self._cover = Cover(EdgeIndex(rings.in_pixels(self.affine)), is_crop, gaps_are_land)

    def surroundings(self) -> QgsGeometry:
        """The rectangle around the polygons, which may be the one across 180 degrees."""
        box = self.rectangle
        if self.turn and box.width() > self.turn / 2:
            across = extent_of(same_turn(self._polygons, self.crs, self.middle + self.turn / 2))
            box = across if across.width() < self.turn / 2 else box
        return self.fit([polygonal(QgsGeometry.fromRect(box))])[0]

    def counter(self, region: QgsGeometry | None, progress: Progress) -> CellCounter:
        with_overlap = self._counter(region, progress)

        def count(x_edges: np.ndarray, y_edges: np.ndarray) -> np.ndarray:
            sums = with_overlap(x_edges, y_edges)
            self._note_overlap(sums[-1].sum(), sums[0].sum())
            return sums[:-1]

        return count

    def _counter(self, region: QgsGeometry | None, progress: Progress) -> CellCounter:
        """It counts the overlap as one more crop, and can be sent to workers."""
        edges = None if region is None else EdgeIndex(rings_of([region]).in_pixels(self.affine))
        return partial(self._cover.in_cells, region=edges, progress=progress)

    def tabulate(
        self,
        region: QgsGeometry | None,
        grid: Grid,
        across: int,
        progress: Progress = no_progress,
        **options: Any,
    ) -> Frame:
        relay = Relay(progress)
        tasks = max(1, len(self._cover.index) / _EDGES_IN_A_TASK)
        side = np.sqrt(self.extent.width * self.extent.height / tasks)
        frame = tabulate(
            self._counter(region, relay.check),
            self.scale,
            grid,
            across,
            progress=relay,
            run_blocks=self._workers.map,
            block_pixels=min(int(side) + 1, BLOCK_PIXELS),
            **options,
        )
        self._note_overlap(frame.areas.crops_ha[-1], frame.areas.area_ha)
        return frame.without_last_crop()

    def measure(self, geometries: Sequence[QgsGeometry], progress: Progress) -> Areas:
        rings = rings_of(self.fit(geometries), stage(progress, 0, 0.1)).in_pixels(self.affine)
        whole = self.scale.polygon_ha(rings.outline(), len(geometries))
        units, relay = EdgeIndex(rings), Relay(stage(progress, 0.1, 1))
        boxes = self._cover.boxes(EVERYWHERE, units, _EDGES_IN_A_TASK)
        sums = np.zeros((2 + self.crop_count, len(geometries)))
        in_box = partial(self._cover.in_units, units, self.scale, relay.check)
        for parts in self._workers.map(in_box, boxes, relay):
            for owners, hectares in parts:
                sums[:, owners] += hectares
        with_data, crop, *others, overlap = sums
        self._note_overlap(overlap, whole)
        return Areas.tidy(whole if self.gaps_are_land else with_data, crop, whole, others)

    def _note_overlap(self, overlap: np.ndarray, whole: np.ndarray) -> None:
        self._overlaps |= bool(np.any(overlap > SLIVER * whole))

    def footprint(self, geometry: QgsGeometry) -> QgsGeometry:
        if self.gaps_are_land:
            return geometry
        # Without their far holes and parts, which in a traced raster are nearly all of them.
        rings = self._polygons.rings
        near = np.flatnonzero(touching(rings.boxes, bounding_boxes([geometry])[0]))
        polygons = np.split(near, np.flatnonzero(np.diff(rings.owner[near])) + 1)
        shapes = (from_wkb(polygons_wkb(rings, own)) for own in polygons)
        valid = (each if each.isGeosValid() else repaired(each, no_progress) for each in shapes)
        return dissolve([intersection(shape, geometry) for shape in valid])

    def finish(self, progress: Progress) -> None:
        if self._overlaps:
            self._warn(
                tr(
                    "Polygons of '{name}' overlap. That ground is counted once, and as the crop "
                    "if any of its polygons is.",
                    name=self.name,
                )
            )
