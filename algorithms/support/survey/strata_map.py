"""Strata that may be scattered, as a raster or as polygons, behind one interface."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ....engine.frame.tabulation import SLIVER
from ....engine.messages import Progress, Warn, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.selection import one_per_stretch
from ..maps.geometry import (
    Cells,
    difference,
    dissolve,
    from_wkb,
    intersection,
    outline_of,
    polygonal,
)
from ..maps.ground import Ground, PolygonMap, RasterMap
from ..maps.overlay import BoxIndex
from ..maps.rasters.band import WINDOW_SIDE
from ..maps.rasters.classes import ClassRaster
from ..maps.rasters.crops import CropRaster, Values
from .frames import Groups

PROBES = 2000
"""The most pixels of a stratum that its prior is measured on."""
_ALL_PROBES = 50_000


class StrataMap:
    """Strata are positions in `names`. Geometries are flat multipolygons in the ground's CRS."""

    ground: Ground
    """Has data wherever there is a stratum."""
    names: list
    area_ha: np.ndarray

    def tabulate(self, polygons: Sequence[QgsGeometry], progress: Progress) -> np.ndarray:
        """The hectares of each stratum in each polygon, with a row for each polygon."""
        hectares = self._hectares(polygons, progress)
        whole = np.minimum(self.ground.hectares(polygons), 1000)[:, None]
        return np.where(hectares > SLIVER * whole, np.round(hectares, 9), 0.0)

    def cut(self, polygon: QgsGeometry, group: np.ndarray) -> dict[int, QgsGeometry]:
        """A polygon's part in each merged stratum. `group` gives each stratum's, or -1."""
        parts: dict[int, list[QgsGeometry]] = {}
        for number, patch in self._patches(polygon, group):
            parts.setdefault(number, []).append(patch)
        return {number: intersection(dissolve(found), polygon) for number, found in parts.items()}

    def probes(self, progress: Progress) -> tuple[Sequence[QgsGeometry], np.ndarray]:
        """Polygons that stand for the strata's ground, and the stratum of each."""
        raise NotImplementedError

    def _hectares(self, polygons: Sequence[QgsGeometry], progress: Progress) -> np.ndarray:
        raise NotImplementedError

    def _patches(self, polygon: QgsGeometry, group: np.ndarray) -> list[tuple[int, QgsGeometry]]:
        raise NotImplementedError


class RasterStrata(StrataMap):
    def __init__(self, classes: ClassRaster, crs: QgsCoordinateReferenceSystem) -> None:
        self.ground = RasterMap(CropRaster(classes.raster, {"": ()}, Values.CLASSES), crs)
        self.names, self.area_ha, self._classes = classes.codes.tolist(), classes.area_ha, classes

    def _hectares(self, polygons: Sequence[QgsGeometry], progress: Progress) -> np.ndarray:
        outline = outline_of(polygons, self.ground.affine)
        return self._classes.hectares(outline, len(polygons), progress)

    def _patches(self, polygon: QgsGeometry, group: np.ndarray) -> list[tuple[int, QgsGeometry]]:
        window = self.ground.window_around(polygon)
        return [
            (number, polygonal(from_wkb(wkb).makeValid()))
            for tile in (window.tiles(WINDOW_SIDE) if window else [])
            for number, wkb in self._classes.trace(tile, group)
        ]

    def probes(self, progress: Progress) -> tuple[Sequence[QgsGeometry], np.ndarray]:
        sizes = np.minimum(self._classes.pixels, min(PROBES, _ALL_PROBES // len(self.names)))
        # A fixed seed, so that the priors and with them the probabilities are the same each time.
        stream = RandomStream(0)
        ranks = [one_per_stretch(*pair, stream)[0] for pair in zip(self._classes.pixels, sizes)]
        column, row = self._classes.locate(ranks, progress)
        boxes = np.column_stack([column, row, column + 1, row + 1])
        return Cells.of_boxes(boxes, self.ground.affine), np.repeat(np.arange(len(sizes)), sizes)


class PolygonStrata(StrataMap):
    def __init__(
        self,
        ground: Ground,
        polygons: Sequence[QgsGeometry],
        strata: Groups,
        warn: Warn,
        progress: Progress,
    ) -> None:
        order = np.argsort(strata.index, kind="stable")
        self._polygons, trimmed = without_overlaps([polygons[row] for row in order], progress)
        if trimmed:
            warn(
                tr(
                    "Polygons of '{name}' overlap. That ground is counted once, in the stratum "
                    "that comes first.",
                    name=ground.name,
                )
            )
        self._stratum, self._index = strata.index[order], BoxIndex(self._polygons)
        self.ground = PolygonMap(
            ground, self._polygons, np.zeros((1, len(order)), bool), False, warn
        )
        self.names = strata.names
        self.area_ha = np.bincount(self._stratum, ground.hectares(self._polygons))

    def _hectares(self, polygons: Sequence[QgsGeometry], progress: Progress) -> np.ndarray:
        hectares, own = np.zeros((len(polygons), len(self.names))), np.arange(len(self.names))
        for row, polygon in enumerate(polygons):
            progress(row / len(polygons))
            if patches := self._patches(polygon, own):
                strata, shapes = zip(*patches)
                hectares[row] = np.bincount(strata, self.ground.hectares(shapes), len(own))
        return hectares

    def _patches(self, polygon: QgsGeometry, group: np.ndarray) -> list[tuple[int, QgsGeometry]]:
        return [
            (int(group[self._stratum[row]]), intersection(self._polygons[row], polygon))
            for row in self._index.near(polygon)
        ]

    def probes(self, progress: Progress) -> tuple[Sequence[QgsGeometry], np.ndarray]:
        return self._polygons, self._stratum


def without_overlaps(
    polygons: Sequence[QgsGeometry], progress: Progress
) -> tuple[list[QgsGeometry], int]:
    """Each polygon less the ground of those before it, and the number that lost any."""
    index, kept, trimmed = BoxIndex(polygons), list(polygons), 0
    for row, polygon in enumerate(polygons):
        progress(row / len(polygons))
        if polygon.isEmpty():
            continue
        box = polygon.boundingBox()
        inner = box.buffered(-1e-7 * min(box.width(), box.height()))
        earlier = [
            polygons[other]
            for other in index.in_box(inner)
            if other < row
            and intersection(polygons[other], polygon).area() > SLIVER * polygon.area()
        ]
        if earlier:
            kept[row], trimmed = difference(polygon, dissolve(earlier)), trimmed + 1
    return kept, trimmed
