"""A raster of classes or strata, counted, sampled and traced one window at a time."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .....engine.frame.coverage import Outline, Window
from .....engine.messages import Progress, SurveyError, tr
from .band import WINDOW_SIDE, Raster
from .codes import Layers, fractions, hectares_by_code, pixels_at

MAX_CLASSES = 255


class ClassRaster:
    """Making one reads the raster once, to count its classes. Classes are positions in `codes`."""

    def __init__(self, raster: Raster, progress: Progress) -> None:
        self.raster, self._windows = raster, raster.extent.tiles(WINDOW_SIDE)
        tallies, self.codes = [], np.empty(0, dtype=np.int64)
        for done, window in enumerate(self._windows):
            progress(done / len(self._windows))
            tallies.append(self._tally(window))
            self.codes = np.union1d(self.codes, tallies[-1][0])
            if len(self.codes) > MAX_CLASSES:
                raise self._not_classes()
        if not len(self.codes):
            raise SurveyError(tr("The map '{name}' holds nothing but nodata.", name=raster.name))
        self._counts = np.zeros((len(tallies), len(self.codes)), dtype=np.int64)
        self.area_ha = np.zeros(len(self.codes))
        for row, (codes, pixels, hectares) in zip(self._counts, tallies):
            row[np.searchsorted(self.codes, codes)] = pixels
            self.area_ha[np.searchsorted(self.codes, codes)] += hectares
        self.pixels = self._counts.sum(axis=0)

    def _not_classes(self) -> SurveyError:
        return SurveyError(
            tr(
                "The map '{name}' holds continuous values or more than {limit} classes. To make "
                "classes from an image, use 'Cluster imagery into strata'.",
                name=self.raster.name,
                limit=MAX_CLASSES,
            )
        )

    def _tally(self, window: Window) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        values, valid = self.raster.read(window)
        if len(fractions(values, valid)):
            raise self._not_classes()
        values, scale = values[valid], self.raster.scale
        if values.dtype.kind == "u" and values.itemsize <= 2:
            codes, index = np.arange(int(values.max(initial=0)) + 1), values
        else:
            codes = np.unique(values)
            if np.abs(codes).max(initial=0) > 2**53:
                raise self._not_classes()
            index = np.searchsorted(codes, values)
        pixels = np.bincount(index, minlength=len(codes))
        if scale.exact_ha is None:
            hectares = np.bincount(index, scale.window_ha(window)[valid], len(codes))
        else:
            hectares = pixels * scale.exact_ha
        return codes[pixels > 0].astype(np.int64), pixels[pixels > 0], hectares[pixels > 0]

    def read(self, window: Window) -> np.ndarray:
        """Each pixel's class, or -1 for nodata."""
        values, valid = self.raster.read(window)
        if values.dtype == np.uint8:
            index = np.searchsorted(self.codes, np.arange(256)).astype(np.int16)[values]
        else:
            index = np.searchsorted(self.codes, values).astype(np.int16)
        index[~valid] = -1
        return index

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The class at each place, or -1 for nodata and beyond the edge."""
        inside, columns, rows = pixels_at(self.raster, x, y)
        found = np.full(len(x), -1)
        found[inside] = [
            self.read(Window(left, top, left + 1, top + 1)).item()
            for left, top in zip(columns.tolist(), rows.tolist())
        ]
        return found

    def hectares(self, outline: Outline, count: int, progress: Progress) -> np.ndarray:
        """Each class's hectares, with a row for each of `count` polygons."""
        found = hectares_by_code(self.raster, self._layers, outline, count, progress)
        return np.array([found.get(k, np.zeros(count)) for k in range(len(self.codes))]).T

    def _layers(self, window: Window) -> Layers:
        classes = self.read(window)
        present = [k for k in range(len(self.codes)) if (classes == k).any()]
        return present, (classes == k for k in present)

    def locate(self, ranks: Sequence[np.ndarray], progress: Progress) -> np.ndarray:
        """The columns and rows of pixels, class by class, from their ranks within their class."""
        through = np.cumsum(self._counts, axis=0)
        owners = [np.searchsorted(through[:, k], ranks[k], "right") for k in range(len(ranks))]
        places = [np.empty((2, len(wanted)), dtype=np.int64) for wanted in ranks]
        for number in np.unique(np.concatenate(owners)):
            progress(number / len(self._windows))
            window = self._windows[number]
            classes, before = self.read(window), through[number] - self._counts[number]
            for k, owner in enumerate(owners):
                if (here := owner == number).any():
                    flat = np.flatnonzero(classes == k)[ranks[k][here] - before[k]]
                    row, column = np.divmod(flat, window.width)
                    places[k][:, here] = column + window.left, row + window.top
        return np.hstack(places)

    def pixel_ha(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        scale = self.raster.scale
        middles = zip(column[:, None] + 0.5, row[:, None] + 0.5)
        return np.array([scale.pixel_ha(x, y).item() for x, y in middles])

    def trace(self, window: Window, group: np.ndarray) -> list[tuple[int, bytes]]:
        """The patches of a window as WKB, each with its group. `group` gives each class's."""
        values = np.append(group + 1, 0).astype(np.uint8)[self.read(window)]
        patches = self.raster.patches(window, values)
        return [(value - 1, bytes(patch.ExportToWkb())) for value, patch in patches]
