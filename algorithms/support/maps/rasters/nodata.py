"""Which pixels of a band are nodata. Needs GDAL but not QGIS."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from .....engine.messages import listing, tr


@dataclass(frozen=True)
class Nodata:
    """All that GDAL masks, and what its mask misses.

    GDAL's mask is only the first that it finds of a mask band, a nodata value and an alpha band,
    and it takes an alpha band only of two types and in two positions. Here each of them counts.
    """

    value: float | None
    ranges: tuple[tuple[float, float], ...]
    """Declared in QGIS, in scaled values."""
    flags: int
    """GDAL's, for the band's mask."""
    alphas: tuple[int, ...]
    """The numbers of the alpha bands."""

    @classmethod
    def of(
        cls,
        dataset: gdal.Dataset,
        number: int,
        use_value: bool,
        ranges: tuple[tuple[float, float], ...],
    ) -> Nodata:
        band = dataset.GetRasterBand(number)
        alphas = tuple(
            other
            for other in range(1, dataset.RasterCount + 1)
            if other != number
            and dataset.GetRasterBand(other).GetColorInterpretation() == gdal.GCI_AlphaBand
        )
        return cls(
            band.GetNoDataValue() if use_value else None, ranges, band.GetMaskFlags(), alphas
        )

    @property
    def _has_mask_band(self) -> bool:
        return self.flags != gdal.GMF_NODATA and not self.flags & (
            gdal.GMF_ALL_VALID | gdal.GMF_ALPHA
        )

    def needs_mask(self, kind: np.dtype) -> bool:
        """Whether GDAL's mask may hide more than `has_data` and the alpha bands do.

        GDAL compares floats with a tolerance, and has its own ways with a value that the type
        cannot hold. Both vary with its version.
        """
        if self.flags != gdal.GMF_NODATA:
            return self._has_mask_band or bool(self.flags & gdal.GMF_ALPHA and not self.alphas)
        if self.value is None or (kind.kind == "f" and self.value != self.value):
            return False
        return kind.kind == "f" or kind.itemsize > 4 or self._value_in(kind) is None

    def has_data(self, values: np.ndarray) -> np.ndarray:
        """Which of a band's unscaled values are numbers, and not the nodata value."""
        value = self._value_in(values.dtype)
        valid = np.ones(values.shape, dtype=bool) if value is None else values != value
        if values.dtype.kind == "f":
            valid &= np.isfinite(values)
        return valid

    def _value_in(self, kind: np.dtype) -> np.generic | None:
        if self.value is None:
            return None
        if kind.kind in "iu":
            limits = np.iinfo(kind)
            held = limits.min <= self.value <= limits.max and self.value == int(self.value)
            return kind.type(int(self.value)) if held else None
        with np.errstate(over="ignore"):
            return kind.type(self.value)

    @property
    def possible(self) -> bool:
        """Whether anything is declared to be nodata."""
        return bool(self.value is not None or self.ranges or self.alphas or self._has_mask_band)

    @property
    def takes_zero(self) -> bool:
        return self.value == 0 or any(low <= 0 <= high for low, high in self.ranges)

    def __str__(self) -> str:
        kinds = [] if self.value is None else [f"{self.value:g}"]
        kinds += [f"{a:g}" if a == b else f"{a:g}\u2013{b:g}" for a, b in self.ranges]
        kinds += [tr("its mask band")] * self._has_mask_band
        kinds += [tr("its alpha band")] * bool(self.alphas)
        return listing(kinds) or tr("none")
