"""An order of places in which neighbours in the list are neighbours on the ground."""

from __future__ import annotations

import numpy as np

_LEVELS = 20
_STEP = 20_000
"""So many points at a time stay in the processor's cache."""


def hilbert_position(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Each point's distance along a Hilbert curve through the square that holds them all."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    span = max(np.ptp(x), np.ptp(y)) or 1.0
    last = 2**_LEVELS - 1
    # Regular grids have points at simple fractions of the span. The odd offset keeps those away
    # from the rounding edges, where the last bit of a coordinate could change the order.
    column, row = (((v - v.min()) / span * last + 0.381966).astype(np.int32) for v in (x, y))
    position = np.empty(len(x), dtype=np.int64)
    for start in range(0, len(x), _STEP):
        part = slice(start, start + _STEP)
        position[part] = _along_curve(column[part], row[part])
    return position


def _along_curve(column: np.ndarray, row: np.ndarray) -> np.ndarray:
    position = np.zeros(len(row), dtype=np.int64)
    for level in reversed(range(_LEVELS)):
        right, up = (column >> level) & 1, (row >> level) & 1
        position = 4 * position + ((3 * right) ^ up)
        # In the lower half the axes swap, and on its right they are mirrored too.
        change = (up - 1) & (column ^ row ^ -right)
        column, row = column ^ change, row ^ change
    return position
