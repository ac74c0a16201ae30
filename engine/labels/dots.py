"""Placing dots in a polygon, so that their share of a class estimates the polygon's.

A square grid has a known spacing; a lattice has an exact count, as Collect Earth Online needs.
"""

from __future__ import annotations

import numpy as np

from ..frame.coverage import Outline
from ..frame.ground import M2_PER_HA
from ..messages import SurveyError, tr
from ..randomness import RandomStream

MAX_DOTS = 2_000_000
_TRIES = 500
_MAX_ROWS = 1_000_000
_GOLDEN = (5**0.5 - 1) / 2
_HALVINGS = 36


def dots_wanted(area_ha: np.ndarray, count: int, spacing_m: float | None) -> np.ndarray:
    """Each polygon's dots: `count`, or as many as a spacing gives. One with ground gets some."""
    wanted = np.full(len(area_ha), float(count))
    if spacing_m is not None:
        wanted = np.maximum(area_ha * M2_PER_HA / spacing_m**2, 1)
    if wanted.sum() > MAX_DOTS:
        raise SurveyError(
            tr(
                "That would make about {count:,.0f} dots, and the limit is {limit:,}. Ask for "
                "fewer. The spacing is in metres.",
                count=wanted.sum(),
                limit=MAX_DOTS,
            )
        )
    return np.where(area_ha > 0, wanted, 0)


def lay_dots(
    outline: Outline, count: float, stream: RandomStream, aspect: float = 1.0
) -> tuple[np.ndarray, np.ndarray]:
    """A square grid with a random origin, spaced to put `count` dots in one polygon on average.

    `aspect` is the ground length of a step in x over that of a step in y. A grid that gives a
    thin polygon far too few or too many dots is laid again, skewed at random.
    """
    left, top = outline.x.min(), outline.y.min()
    x, y = (outline.x - left) * aspect, outline.y - top
    spacing = np.sqrt(abs((x.mean(axis=0) * (y[1] - y[0])).sum()) / count)
    for attempt in range(_TRIES if np.ptp(y) < _MAX_ROWS * spacing else 0):
        across, down, shear, squeeze = stream.uniform(4)
        shear *= attempt > 0
        # Rows stay level, because an outline leaves its level edges out.
        closest = min(spacing, np.ptp(y) / max(count, 100))
        height = spacing * (closest / spacing) ** (squeeze * min(attempt / 20, 1))
        width, rows = spacing**2 / height, y / height - down
        row, starts, ends = _spans(x / width - across - shear * rows, rows)
        if count / 2 <= (ends - starts).sum() <= 2 * count + 1:
            span, column = _ranges(starts, ends)
            column = column + across + shear * row[span]
            return left + column * width / aspect, top + (row[span] + down) * height
    raise SurveyError(tr("It is too thin to hold a grid of dots."))


def _spans(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The runs of whole x inside the edges, on each whole y: the y, first x and one past last."""
    edge, row = _ranges(np.ceil(y.min(axis=0)).astype(int), np.ceil(y.max(axis=0)).astype(int))
    along = (row - y[0, edge]) / (y[1] - y[0])[edge]
    crossing = np.ceil(x[0, edge] + along * (x[1] - x[0])[edge]).astype(int)
    order = np.lexsort((crossing, row))
    return row[order][::2], crossing[order][::2], crossing[order][1::2]


def _ranges(starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All whole numbers of many ranges, each with the position of its range."""
    counts = ends - starts
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (ends - np.cumsum(counts))[owner]


def spread_points(outline: Outline, count: int, stream: RandomStream) -> np.ndarray:
    """Exactly `count` points, as rows of x and y, spread evenly over one polygon of any shape.

    A golden-ratio lattice with a random shift is mapped onto the polygon so that areas are kept:
    one coordinate is the share of the area below the point, the other the share of the polygon's
    width at that height. Every place is then equally likely, and the points' share is unbiased.
    """
    shift, steps = stream.uniform(2), np.arange(count)
    below, across = (steps + shift[0]) / count, (steps * _GOLDEN + shift[1]) % 1
    origin = np.array([outline.x.min(), outline.y.min()])
    x, y = outline.x - origin[0], outline.y - origin[1]

    def x_at(levels: np.ndarray) -> np.ndarray:
        return np.asarray(x[0] + (levels - y[0]) / (y[1] - y[0]) * (x[1] - x[0]))

    def area_below(levels: np.ndarray) -> np.ndarray:
        lowest = y.min(axis=0)
        reach = np.clip(levels[:, None], lowest, y.max(axis=0))
        rise = (reach - lowest) * np.sign(y[1] - y[0])
        return np.asarray(((x_at(lowest) + x_at(reach)) / 2 * rise).sum(axis=1))

    wanted = below * area_below(y.max(keepdims=True)[0])
    levels, step = np.full(count, y.max() / 2), y.max() / 4
    for _ in range(_HALVINGS):
        levels += np.where(area_below(levels) < wanted, step, -step)
        step /= 2

    points = np.empty((count, 2))
    for number, level in enumerate(levels):
        crossed = (y[0] <= level) != (y[1] <= level)
        left, right = np.sort(x_at(level)[crossed]).reshape(-1, 2).T
        ends = np.cumsum(right - left)
        along = across[number] * ends[-1]
        chord = np.searchsorted(ends, along)
        points[number] = right[chord] - (ends[chord] - along), level
    return points + origin
