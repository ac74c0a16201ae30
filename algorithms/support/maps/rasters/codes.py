"""What rasters of classes, strata, zones and crops have in common: whole numbers as codes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np

from .....engine.frame.coverage import Outline, Window, polygon_sums
from .....engine.messages import Progress
from .band import Raster, windows_under

Layers = tuple[list[int], Iterable[np.ndarray]]
"""The codes in a window, and for each the share of every pixel that it has."""


def fractions(values: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """The data that are no whole numbers, and so cannot be codes."""
    return values[valid & (values != np.round(values))] if values.dtype.kind == "f" else np.empty(0)


def pixels_at(
    raster: Raster, x: np.ndarray, y: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Which places lie on the raster, and the columns and rows of those."""
    extent = raster.extent
    with np.errstate(invalid="ignore"):
        column, row = raster.to_pixels(x, y)
        inside = (column >= 0) & (column < extent.right) & (row >= 0) & (row < extent.bottom)
    return inside, column[inside].astype(int), row[inside].astype(int)


def hectares_by_code(
    plane: Raster,
    read: Callable[[Window], Layers],
    outline: Outline,
    count: int,
    progress: Progress,
) -> dict[int, np.ndarray]:
    """Each code's hectares in `count` polygons, whose `outline` is in the pixels of `plane`."""
    scale = plane.scale
    totals: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(count))
    for window, edges in windows_under(plane.extent, outline, count, progress):
        codes, layers = read(window)
        if not codes:
            continue
        if not scale.exact_ha:
            pixel_ha = scale.window_ha(window)
            layers = (layer * pixel_ha for layer in layers)
        for code, sums in zip(codes, polygon_sums(layers, window, edges, count)):
            totals[code] += sums
    return {code: sums * (scale.exact_ha or 1) for code, sums in totals.items()}
