"""Selectors: positions in one list, without replacement, with exact size and known probabilities.

Each draws `replicates` samples at once and returns one row of positions for each.
"""

from __future__ import annotations

import numpy as np

from ..randomness import RandomStream


def simple_random(units: int, size: int, stream: RandomStream, replicates: int = 1) -> np.ndarray:
    """Every set of `size` among `units` is equally likely."""
    if 4 * size > units:
        shuffled = np.argsort(stream.uniform(replicates, units), axis=1, kind="stable")
        return np.sort(shuffled[:, :size], axis=1)
    # Redrawing repeats favours no unit, and costs the sample's size rather than the frame's.
    drawn = stream.below(units, replicates, size)
    drawn.sort(axis=1)
    while True:
        repeated = drawn[:, 1:] == drawn[:, :-1]
        if not repeated.any():
            return drawn
        drawn[:, 1:][repeated] = stream.below(units, int(repeated.sum()))
        # The stable sort is the fast one on rows that are nearly in order.
        drawn.sort(axis=1, kind="stable")


def systematic(units: int, size: int, stream: RandomStream, replicates: int = 1) -> np.ndarray:
    """A random start and the fractional interval `units` / `size`, which reaches every unit."""
    return (stream.below(units, replicates, 1) + np.arange(size, dtype=np.int64) * units) // size


def one_per_stretch(units: int, size: int, stream: RandomStream, replicates: int = 1) -> np.ndarray:
    """One unit from each of `size` equal stretches of the list: ordered pivotal sampling.

    It spreads a sample as a systematic draw does, but each stretch has its own random number,
    so no rhythm in the list can make it worse than drawing with replacement. A unit that
    straddles two stretches keeps the same probability as the others, and is drawn at most once.
    """
    # On a line of units * size steps, each unit covers `size` steps and each stretch `units`.
    start = np.arange(size, dtype=np.int64) * units
    straddler, before = np.divmod(start, size)
    after = -before % size
    drawn = (start + after + stream.below(units - after, replicates, size)) // size
    wanted = stream.uniform(replicates, size) < after / (units - before)
    for stretch in np.flatnonzero(wanted.any(axis=0)):
        free = drawn[:, stretch - 1] != straddler[stretch]
        drawn[wanted[:, stretch] & free, stretch] = straddler[stretch]
    return drawn


def one_per_unequal_stretch(
    probability: np.ndarray, stream: RandomStream, replicates: int = 1
) -> np.ndarray:
    """`one_per_stretch` for unequal probabilities below 1: each stretch sums to 1.

    Equal probabilities keep their own function, whose whole numbers leave nothing to rounding.
    """
    size = round(float(probability.sum()))
    edges = np.concatenate([[0], np.cumsum(probability)])
    drawn = np.empty((replicates, size), dtype=np.int64)
    for start in range(size):
        straddler = np.searchsorted(edges, start, side="right") - 1
        before, after = start - edges[straddler], edges[straddler + 1] - start
        place, chance = stream.uniform(2, replicates)
        other = np.searchsorted(edges, start + after + place * (1 - after), side="right") - 1
        free = drawn[:, start - 1] != straddler if start else True
        wanted = free & (chance * (1 - before) < after)
        drawn[:, start] = np.where(wanted, straddler, np.minimum(other, len(probability) - 1))
    return drawn


def unequal_along_list(
    probability: np.ndarray, stream: RandomStream, replicates: int = 1
) -> np.ndarray:
    """`one_per_unequal_stretch` for any probabilities. The units that are certain come first."""
    certain, rest = np.flatnonzero(probability == 1), np.flatnonzero(probability < 1)
    drawn = rest[one_per_unequal_stretch(probability[rest], stream, replicates)]
    return np.hstack([np.tile(certain, (replicates, 1)), drawn])


def proportional_probabilities(measure: np.ndarray, size: int) -> np.ndarray:
    """Inclusion probabilities in proportion to a positive `measure`, capped at 1."""
    certain = np.zeros(len(measure), dtype=bool)
    probability = np.ones(len(measure))
    while not certain.all():
        rest = measure[~certain]
        probability[~certain] = (size - certain.sum()) * rest / rest.sum()
        over = ~certain & (probability > 1 - 1e-12)
        if not over.any():
            break
        certain |= over
        probability[over] = 1
    return probability


def unequal_probability(
    probability: np.ndarray, stream: RandomStream, replicates: int = 1
) -> np.ndarray:
    """Systematic selection from a shuffled list. The units that are certain come first."""
    certain, rest = np.flatnonzero(probability == 1), np.flatnonzero(probability < 1)
    size = round(probability[rest].sum())
    shuffled = rest[np.argsort(stream.uniform(replicates, len(rest)), axis=1, kind="stable")]
    running = np.minimum(np.cumsum(probability[shuffled], axis=1), size)
    running[:, -1:] = size
    passed = np.ceil(running - stream.uniform(replicates, 1))
    hit = np.diff(passed, axis=1, prepend=0) > 0
    drawn = np.sort(shuffled[hit].reshape(replicates, size), axis=1)
    return np.hstack([np.tile(certain, (replicates, 1)), drawn])


def simple_random_within(units: np.ndarray, size: int, stream: RandomStream) -> np.ndarray:
    """A simple random sample from each of many short lists, by Floyd's algorithm.

    The result has one more axis than `units`. A list shorter than `size` is taken whole, and
    its spare places hold -1.
    """
    taken = np.minimum(units, size)
    drawn = np.empty((*units.shape, size), dtype=np.int64)
    for step in range(size):
        newest = units - taken + step
        pick = stream.below(newest + 1, *units.shape)
        repeated = (drawn[..., :step] == pick[..., None]).any(axis=-1)
        drawn[..., step] = np.where(step < taken, np.where(repeated, newest, pick), -1)
    return drawn


def systematic_within(units: np.ndarray, size: int, stream: RandomStream) -> np.ndarray:
    """A systematic sample from each of many short lists, laid out as `simple_random_within`."""
    taken, steps = np.minimum(units, size)[..., None], np.arange(size, dtype=np.int64)
    start = stream.below(units, *units.shape)[..., None]
    return np.where(steps < taken, (start + steps * units[..., None]) // taken, -1)
