"""Dot grids: laying dots over units, and turning the dots' labels into the units' own."""

from __future__ import annotations

import numpy as np

from .coverage import Outline
from .messages import SurveyError, tr
from .randomness import RandomStream

MAX_DOTS = 2_000_000
_TRIES = 500
_MAX_ROWS = 1_000_000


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


def dot_shares(labels: np.ndarray, dot_ha: np.ndarray) -> np.ndarray:
    """Each dot's share of the crop, from labels that are all 0 or 1, 0 or 100, or hectares."""
    given = labels[~np.isnan(labels)]
    for yes in (1, 100):
        if np.isin(given, (0, yes)).all():
            return np.asarray(labels / yes)
    whole = np.isclose(labels, dot_ha, rtol=1e-3, atol=1e-4) & (labels > 0)
    # A whole number that is not the dot's area is a class code, or a 1 among hectares.
    odd = ~whole & ((labels < 0) | (labels > dot_ha) | ((labels >= 1) & (labels % 1 == 0)))
    if odd.any():
        raise SurveyError(
            tr(
                "A dot's label is 1 for the crop and 0 for other land, or else its hectares of "
                "the crop throughout, but one is {value:g}. If these are classes, give 'Classes "
                "of the crop'.",
                value=labels[odd][0],
            )
        )
    return np.where(whole, 1.0, labels / dot_ha)


def roll_up(
    share: np.ndarray, unit: np.ndarray, laid: np.ndarray, area_ha: np.ndarray, largest_gap: float
) -> np.ndarray:
    """Each unit's area times the mean `share` of its labelled dots.

    It is NaN where more than `largest_gap` of the dots that were `laid` in the unit have no
    label. A unit with no ground is zero.
    """
    known = ~np.isnan(share)
    labelled = np.bincount(unit[known], minlength=len(area_ha))
    mean = np.bincount(unit[known], share[known], len(area_ha)) / np.maximum(labelled, 1)
    enough = (labelled > 0) & (labelled >= laid * (1 - largest_gap) - 1e-9)
    return np.where(area_ha == 0, 0.0, np.where(enough, mean * area_ha, np.nan))
