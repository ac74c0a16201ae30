"""Synthetic parcels in the synthetic county, with a land-quality index from two surveys."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..frame.coverage import Outline, cell_cover
from ..kriging.variogram import Model, Variogram
from ..randomness import RandomStream
from .county import COLUMNS, MAIZE, PIXEL_M, ROWS, WHEAT, County

_BLOCK = 40
"""Pixels along the side of the block that holds one parcel."""
_GRADE_BREAKS = (2200, 2400, 2600)
QUALITY = Variogram(Model.SPHERICAL, 2_000, 30_000, 28_000)
CHANGE = Variogram(Model.EXPONENTIAL, 800, 2_500, 15_000)


@dataclass(frozen=True)
class Parcels:
    columns: np.ndarray
    """A row for each parcel's closed ring, in the county's pixels."""
    rows: np.ndarray
    old_quality: np.ndarray
    new_quality: np.ndarray

    @property
    def old_grade(self) -> np.ndarray:
        """From 1, the poorest, to 4."""
        return np.asarray(np.searchsorted(_GRADE_BREAKS, self.old_quality, side="right") + 1)


def synthetic_parcels(county: County, seed: int) -> Parcels:
    """About 1,200 four-sided parcels on the county's farmland, wholly inside its boundary.

    The old index and its change are Gaussian fields with the variograms `QUALITY` and `CHANGE`.
    """
    stream = RandomStream(seed)
    x_edges, y_edges = (np.arange(0.0, side + 1, _BLOCK) for side in (COLUMNS, ROWS))
    x, y = county.boundary
    outline = Outline.of_rings(x, y, [len(x)], [0], [False])
    inside = cell_cover(outline, x_edges, y_edges) >= _BLOCK**2 * (1 - 1e-9)
    farmed = np.isin(county.truth, (WHEAT, MAIZE)).reshape(-1, _BLOCK, COLUMNS // _BLOCK, _BLOCK)
    row, column = np.nonzero(inside & (farmed.mean(axis=(1, 3)) > 0.6))

    corner = [0, 1, 2, 3, 0]
    inset = (0.02 + 0.16 * stream.uniform(2, len(row), 4))[:, :, corner]
    columns = _BLOCK * (column[:, None] + np.abs(np.array([0, 0, 1, 1, 0]) - inset[0]))
    rows = _BLOCK * (row[:, None] + np.abs(np.array([0, 1, 1, 0, 0]) - inset[1]))

    places = PIXEL_M * np.column_stack([columns[:, :4].mean(axis=1), rows[:, :4].mean(axis=1)])
    old = 2400 + gaussian_field(places, QUALITY, stream)
    new = old - 25 + gaussian_field(places, CHANGE, stream)
    return Parcels(columns, rows, np.round(old), np.round(new))


def gaussian_field(places: np.ndarray, variogram: Variogram, stream: RandomStream) -> np.ndarray:
    """One draw at a few thousand places at most, around a mean of zero."""
    from scipy import special

    root = np.linalg.cholesky(variogram.sill - variogram.between(places, places))
    return np.asarray(root @ special.ndtri(np.maximum(stream.uniform(len(places)), 2.0**-54)))
