"""An order of places in which neighbours in the list are neighbours on the ground."""

from __future__ import annotations

import numpy as np

_LEVELS = 20


def hilbert_position(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Each point's distance along a Hilbert curve through the square that holds them all."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    span = max(np.ptp(x), np.ptp(y)) or 1.0
    last = 2**_LEVELS - 1
    # Regular grids have points at simple fractions of the span. The odd offset keeps those away
    # from the rounding edges, where the last bit of a coordinate could change the order.
    column, row = (((v - v.min()) / span * last + 0.381966).astype(np.int64) for v in (x, y))
    position = np.zeros(len(x), dtype=np.int64)
    for level in reversed(range(_LEVELS)):
        right, up = (column >> level) & 1, (row >> level) & 1
        position = 4 * position + ((3 * right) ^ up)
        mirror = np.where((up == 0) & (right == 1), last, 0)
        column, row = column ^ mirror, row ^ mirror
        column, row = np.where(up == 0, row, column), np.where(up == 0, column, row)
    return position
