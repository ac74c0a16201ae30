"""Counting a crop's pixels in cells and polygons. Needs no QGIS, so it can run on workers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum
from functools import partial, reduce
from typing import Any

import numpy as np

from .....engine.frame.classes import ClassRange
from .....engine.frame.coverage import CellSums, Outline, Window, cell_cover
from .....engine.frame.sheet import Part, sheet_sums, sheets
from .....engine.messages import Progress, SurveyError, listing, stage, tr
from ..workers import Workers
from .band import Raster, windows_under
from .codes import fractions
from .crop_only import crop_only_warning, no_other_land


class Values(Enum):
    """What a map's pixels hold. The value is what full cover reads as."""

    CLASSES = 0
    FRACTION = 1
    PER_CENT = 100


class _Land(Enum):
    """What a map may show beside the crop."""

    OTHER = 0
    NODATA = 1


class CropRaster:
    """A raster read as layers: where it has data, and how much of each pixel is each crop."""

    def __init__(
        self,
        raster: Raster,
        crops: Mapping[str, tuple[ClassRange, ...]],
        values: Values,
        workers: Workers | None = None,
    ) -> None:
        """`crops` has each crop's classes under its name. A cover is one crop, with none."""
        classes = tuple(dict.fromkeys(wanted for own in crops.values() for wanted in own))
        self.raster, self._workers = raster, workers or Workers()
        self.crops, self._classes, self._values = crops, classes, values
        self._unseen: set[ClassRange | _Land] = {*classes, *(_Land if classes else ())}

    def run(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], progress: Progress
    ) -> Iterator[Any]:
        """Have the workers do tasks that read this raster, and learn which classes they met."""
        for result, unseen in self._workers.map(
            partial(self._task, function), tasks, progress, self.raster.probe
        ):
            self._unseen &= unseen
            yield result

    def _task(self, function: Callable[[Any], Any], task: Any) -> tuple[Any, set]:
        return function(task), self._unseen.copy()

    def layers(self, window: Window) -> list[np.ndarray]:
        values, valid = self.raster.read(window)
        crops = self._crops(values, valid)
        if _Land.OTHER in self._unseen:
            if (valid != reduce(np.logical_or, crops)).any():
                self._unseen.discard(_Land.OTHER)
            elif not valid.all():
                self._unseen.discard(_Land.NODATA)
        return [valid, *crops]

    def doubt_of_nodata(self, progress: Progress, all_read: bool = False) -> str | None:
        """A warning, once, if the map's other land seems to be flagged as nodata.

        More is read only if nodata has been met so far, and no other land.
        """
        if _Land.OTHER not in self._unseen or _Land.NODATA in self._unseen:
            return None
        self._unseen.discard(_Land.OTHER)
        if all_read:
            return None if self._unseen.issuperset(self._classes) else no_other_land(self.raster)
        return crop_only_warning(self.raster, self._classes, progress)

    def _crops(self, values: np.ndarray, valid: np.ndarray) -> list[np.ndarray]:
        if self._values is not Values.CLASSES:
            return [self._cover(np.where(valid, values, 0).astype(float))]
        if len(odd := fractions(values, valid)):
            raise SurveyError(
                tr(
                    "The map '{name}' holds continuous values, such as {value:g}, not classes. If "
                    "they are the crop's cover of each pixel, say so under 'Map values'.",
                    name=self.raster.name,
                    value=odd[0],
                )
            )
        if not self._classes or not valid.any():
            return [np.zeros(values.shape, dtype=bool)] * len(self.crops)
        return [
            reduce(np.logical_or, (self._pixels_of(wanted, values, valid) for wanted in classes))
            for classes in self.crops.values()
        ]

    def _pixels_of(self, wanted: ClassRange, values: np.ndarray, valid: np.ndarray) -> np.ndarray:
        found = wanted.matches(values)
        found &= valid
        if wanted in self._unseen and found.any():
            self._unseen.discard(wanted)
        return found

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
        """The pixels with data and of each crop in each cell, within `outline`."""
        sums = np.zeros((1 + len(self.crops), len(y_edges) - 1, len(x_edges) - 1))
        area = self.raster.extent.around(x_edges[0], y_edges[0], x_edges[-1], y_edges[-1])
        if outline is not None:
            outline = outline.between(y_edges[0], y_edges[-1])
        cover = None if outline is None else cell_cover(outline, x_edges, y_edges)
        windows = self.raster.windows(area) if area else []
        for done, window in enumerate(windows):
            progress(done / len(windows))
            top, left = (
                max(np.searchsorted(edges, start, "right") - 1, 0)
                for edges, start in ((y_edges, window.top), (x_edges, window.left))
            )
            bottom, right = (
                np.searchsorted(y_edges, window.bottom),
                np.searchsorted(x_edges, window.right),
            )
            part = None if cover is None else cover[top:bottom, left:right]
            cells = CellSums(
                window, x_edges[left : right + 1], y_edges[top : bottom + 1], outline, part
            )
            if cells.empty:
                continue
            if self.raster.is_blank(window):
                self._unseen.discard(_Land.NODATA)
            else:
                sums[:, top:bottom, left:right] += cells.of(self.layers(window))
        return sums

    def polygon_hectares(self, outline: Outline, count: int, progress: Progress) -> np.ndarray:
        """The hectares with data and of each crop in each polygon."""
        tasks = list(
            sheets(windows_under(self.raster.extent, outline, count, stage(progress, 0, 0.1)))
        )
        sums = np.zeros((1 + len(self.crops), count))
        for owners, hectares in self.run(self._in_windows, tasks, stage(progress, 0.1, 1)):
            sums[:, owners] += hectares
        return sums

    def _in_windows(self, parts: Sequence[Part]) -> tuple[np.ndarray, np.ndarray]:
        return sheet_sums(parts, [self.layers(window) for window, _ in parts], self.raster.scale)

    def require_classes(self, progress: Progress) -> None:
        """Refuse a class that the whole map lacks. Only a class not met so far costs a read."""
        if self._unseen.isdisjoint(self._classes):
            return
        found: set[int] = set()
        for values, valid in self.raster.scan(progress):
            self._crops(values, valid)
            if self._unseen.isdisjoint(self._classes):
                return
            found.update(int(value) for value in np.unique(values[valid])[:1000])
        missing = [wanted for wanted in self._classes if wanted in self._unseen]
        lacking = [
            of_crop(wanted, name)
            for name, classes in self.crops.items()
            for wanted in classes
            if wanted in missing
        ]
        error = missing_classes(self.raster.name, lacking, sorted(found))
        nodata = self.raster.nodata.value
        if nodata is not None and any(wanted.low <= nodata <= wanted.high for wanted in missing):
            error = SurveyError(f"{error} " + tr("Its nodata value is {value:g}.", value=nodata))
        raise error


def of_crop(wanted: object, crop: str) -> str:
    """A class, with its crop's name if that says more."""
    return f"{wanted} ({crop})" if crop and crop != str(wanted).strip("'") else str(wanted)


def missing_classes(name: str, missing: list, found: list) -> SurveyError:
    return SurveyError(
        tr(
            "The map '{name}' has no class {missing}. The classes found are: {found}.",
            name=name,
            missing=listing(missing),
            found=listing(found, 60) or tr("none"),
        )
    )
