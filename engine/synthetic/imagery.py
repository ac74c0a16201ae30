"""A coarse, cloudy time series of the synthetic county, to make strata from."""

from __future__ import annotations

import numpy as np

from ..randomness import RandomStream
from . import county as synthetic

COARSENESS = 8
"""The county's pixels along the side of one pixel of the image."""
MONTHS = (3, 4, 5, 6, 7, 8, 9, 10)
NODATA = -9999
_NDVI = {
    synthetic.WHEAT: (0.45, 0.72, 0.82, 0.50, 0.22, 0.20, 0.20, 0.25),
    synthetic.MAIZE: (0.18, 0.18, 0.28, 0.55, 0.80, 0.84, 0.60, 0.28),
    synthetic.FOREST: (0.50, 0.62, 0.78, 0.86, 0.87, 0.85, 0.80, 0.66),
    synthetic.TOWN: (0.15, 0.18, 0.22, 0.24, 0.24, 0.23, 0.21, 0.17),
    synthetic.WATER: (-0.08,) * 8,
}
_NOISE, _CLOUDS, _CLOUD_RADIUS = 0.04, 10, 30


def synthetic_imagery(county: synthetic.County, seed: int) -> np.ndarray:
    """This season's NDVI times 10,000, by month, row and column, with `NODATA` under clouds.

    A pixel mixes the covers under it, and has noise of its own.
    """
    stream = RandomStream(seed)
    rows, columns = (side // COARSENESS for side in county.truth.shape)
    blocks = county.truth[: rows * COARSENESS, : columns * COARSENESS].reshape(
        rows, COARSENESS, columns, COARSENESS
    )
    ndvi = 2 * _NOISE * (stream.uniform(3, len(MONTHS), rows, columns).sum(axis=0) - 1.5)
    for cover, profile in _NDVI.items():
        ndvi += np.array(profile)[:, None, None] * (blocks == cover).mean(axis=(1, 3))
    image = np.round(10_000 * np.clip(ndvi, -1, 1)).astype(np.int16)
    row, column = np.ogrid[:rows, :columns]
    for band in image:
        for down, across, size in stream.uniform(_CLOUDS, 3):
            distance = np.hypot(row - down * rows, (column - across * columns) / 1.5)
            band[distance < size * _CLOUD_RADIUS] = NODATA
    return image
