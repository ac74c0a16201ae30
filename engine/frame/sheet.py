"""Small windows laid one under another, so that the polygons in all are summed in one pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from .coverage import Outline, Window, polygon_sums
from .ground import GroundScale

Part = tuple[Window, Outline]
"""A window, and the edges of the polygons over it."""

_PIXELS = 2_000_000


def sheets(parts: Iterable[Part]) -> Iterator[list[Part]]:
    """Parts in groups that are small enough to stack."""
    group: list[Part] = []
    width = height = 0
    for window, edges in parts:
        width, height = max(width, window.width), height + window.height
        if group and width * height > _PIXELS:
            yield group
            group, width, height = [], window.width, window.height
        group.append((window, edges))
    if group:
        yield group


def sheet_sums(
    parts: Sequence[Part], layers: Sequence[Sequence[np.ndarray]], scale: GroundScale
) -> tuple[np.ndarray, np.ndarray]:
    """The polygons met, and each layer's hectares in them. `layers` has an entry for each part."""
    windows, outlines = zip(*parts)
    left, top, height = np.array([(w.left, w.top, w.height) for w in windows]).T
    starts = np.cumsum(height) - height
    part = np.repeat(np.arange(len(parts)), [len(edges.owner) for edges in outlines])
    x = np.hstack([edges.x for edges in outlines]) - left[part]
    y = np.hstack([edges.y for edges in outlines]) - top[part]
    owners, local = np.unique(np.hstack([edges.owner for edges in outlines]), return_inverse=True)
    # An edge must end with its own window's rows. Beside the window there are only zeros.
    cut = np.clip(y, 0, height[part])
    x = x + (cut - y) / np.where(y[0] == y[1], 1, y[1] - y[0]) * (x[1] - x[0])
    outline = Outline(x, cut + starts[part], local).take(cut[0] != cut[1])
    sheet = Window(0, 0, max(window.width for window in windows), int(height.sum()))

    by_row, factors = zip(*map(scale.window_factors, windows))
    plain = all(factor is None for factor in factors)

    def stacked(images: Sequence[np.ndarray]) -> np.ndarray:
        values = np.zeros((sheet.height, sheet.width), dtype=images[0].dtype if plain else float)
        for start, image, factor in zip(starts.tolist(), images, factors):
            place = values[start : start + len(image), : image.shape[1]]
            place[:] = image if factor is None else image * factor
        return values

    weights = np.concatenate(by_row)
    return owners, polygon_sums(map(stacked, zip(*layers)), sheet, outline, len(owners), weights)
