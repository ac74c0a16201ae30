"""A synthetic county, for trying the tools where the truth is known."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..randomness import RandomStream

PIXEL_M = 30.0
ROWS, COLUMNS = 2000, 2400
WHEAT, MAIZE, FOREST, TOWN, WATER = 1, 2, 3, 4, 5
CLOUD = 0
_FIELD_ROWS, _FIELD_COLUMNS = 8, 12
_TOWNSHIPS = 24


@dataclass(frozen=True)
class County:
    """Class maps of one landscape, and a boundary within them."""

    planning_map: np.ndarray
    """Last season's map, with errors."""
    truth: np.ndarray
    """What grows this season."""
    boundary: np.ndarray
    """A closed ring of columns and rows, with shape (2, points)."""
    seats: np.ndarray
    """The columns and rows of the townships' seats."""
    season_map: np.ndarray | None = None
    """This season's map, with errors, and `CLOUD` where it shows nothing."""


def synthetic_county(seed: int) -> County:
    """Fields on a plain that rises to wooded hills, with towns and a river."""
    stream = RandomStream(seed)
    shape = (ROWS // _FIELD_ROWS, COLUMNS // _FIELD_COLUMNS + 1)
    east = np.linspace(-1, 1, shape[1])
    hills = _waves(stream, shape, 3) + 0.5 * _waves(stream, shape, 14) + 1.1 * east
    taste = _waves(stream, shape, 4) - 0.9 * hills
    wheat_chance = 1 / (1 + np.exp(-1.5 * taste))

    def sow(chance: np.ndarray) -> np.ndarray:
        return np.where(stream.uniform(*shape) < chance, WHEAT, MAIZE)

    last_season = sow(0.85 * wheat_chance)
    this_season = np.where(stream.uniform(*shape) < 0.25, sow(wheat_chance**0.7), last_season)
    mapped = np.where(stream.uniform(*shape) < 0.03, WHEAT + MAIZE - last_season, last_season)
    towns = _waves(stream, shape, 22) > 2.1

    row, column = np.ogrid[:ROWS, :COLUMNS]
    stagger = stream.below(_FIELD_COLUMNS, shape[0])[row // _FIELD_ROWS]
    field = (row // _FIELD_ROWS, (column + stagger) // _FIELD_COLUMNS)
    course = ROWS * (0.3 + 0.35 * column / COLUMNS + 0.05 * np.sin(column / 130))
    river = np.abs(row - course) < 6

    def draw(crops: np.ndarray) -> np.ndarray:
        cover = np.where(hills > 1.3, FOREST, np.where(towns, TOWN, crops))
        return np.where(river, WATER, cover[field]).astype(np.uint8)

    angle = np.linspace(0, 2 * np.pi, 361)
    radius = 0.41 + sum(
        0.07 / lobes * np.sin(lobes * angle + 2 * np.pi * stream.uniform(1))
        for lobes in (2, 3, 5, 8, 13, 21)
    )
    ring = np.array(
        [COLUMNS * (0.5 + radius * np.cos(angle)), ROWS * (0.5 + radius * np.sin(angle))]
    )
    ring[:, -1] = ring[:, 0]
    # A jittered sunflower spiral spreads the seats evenly.
    turn, reach = (
        2.4 * np.arange(_TOWNSHIPS) + 0.5 * stream.uniform(_TOWNSHIPS),
        0.37 * np.sqrt((np.arange(_TOWNSHIPS) + 0.5) / _TOWNSHIPS),
    )
    seats = np.array([COLUMNS * (0.5 + reach * np.cos(turn)), ROWS * (0.5 + reach * np.sin(turn))])
    # This season's map takes more maize for wheat than wheat for maize, so its totals are biased.
    confused = stream.uniform(*shape) < np.where(this_season == MAIZE, 0.08, 0.03)
    seen = draw(np.where(confused, WHEAT + MAIZE - this_season, this_season))
    seen[(_waves(stream, shape, 6) > 1.7)[field]] = CLOUD
    return County(draw(mapped), draw(this_season), ring, seats, seen)


def _waves(stream: RandomStream, shape: tuple[int, int], cycles: float) -> np.ndarray:
    """A smooth random surface of unit variance, with up to `cycles` swings across it."""
    count = 40
    y, x = np.meshgrid(*(np.linspace(0, 1, size) for size in shape), indexing="ij")
    along_x, along_y, phase = 2 * np.pi * (2 * stream.uniform(3, count, 1, 1) - 1)
    waves = np.cos(cycles * (along_x * x + along_y * y) + phase)
    return np.asarray(waves.sum(axis=0) * np.sqrt(2 / count))
