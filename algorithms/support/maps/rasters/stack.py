"""Several bands of one raster, read together with their gaps."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import gdal

from .....engine.frame.classes import ClassRange
from .....engine.frame.coverage import Window
from .....engine.messages import SurveyError, tr
from .band import Raster, RasterSource

_WINDOW_VALUES = 8_000_000


class Stack(Raster):
    """The bands share one open file, so that an interleaved block is decoded once."""

    def __init__(self, source: RasterSource, wanted: Sequence[ClassRange]) -> None:
        """With no bands `wanted`, all but the alpha band."""
        super().__init__(source)
        count = self._dataset.RasterCount
        for span in wanted:
            if span.low < 1 or span.high > count:
                raise SurveyError(
                    tr("The map '{name}' has no band {band}.", name=self.name, band=span)
                )
        bands = {number: self._dataset.GetRasterBand(number) for number in range(1, count + 1)}
        self.numbers = [
            number
            for number, band in bands.items()
            if any(span.low <= number <= span.high for span in wanted)
            or not (wanted or band.GetColorInterpretation() == gdal.GCI_AlphaBand)
        ]
        self.band_names = [bands[n].GetDescription() or str(n) for n in self.numbers]
        side = int(np.clip(np.sqrt(_WINDOW_VALUES / len(self.numbers)) // 256, 1, 4)) * 256
        self.tiles = self.extent.tiles(side)

    def pixels(self, window: Window) -> np.ndarray:
        """A row for each pixel of a window and a column for each band, with NaN for nodata."""
        bands = np.empty((len(self.numbers), window.height, window.width))
        for plane, number in zip(bands, self.numbers):
            self._use_band(number)
            values, valid = self.read(window)
            plane[:] = np.where(valid, values, np.nan)
        return bands.reshape(len(bands), -1).T
