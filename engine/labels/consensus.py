"""One label for a unit, from several readings of it or from the answers at its points."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

LEAST_SEEN = 0.5
"""The part of a unit that must have been seen for it to stand for the rest."""
_ROUNDING = 0.0025
"""How far a question's rounded shares may fall short of 1: half a point of the largest plot."""


class Repeats(Enum):
    """What to do with readings of one unit that differ."""

    INTERPRETERS = 0
    """Pool different interpreters. One interpreter, or a nameless one, must be of one mind."""
    LATEST = 1
    UNLABELLED = 2
    POOL = 3


class Undecided(Exception):
    """The readings differ, and the rule needs names or dates that they do not have."""


@dataclass(frozen=True)
class Reading:
    label: Any
    """An area as a float, or else a class."""
    observer: str = ""
    time: tuple[int, ...] = ()


def same_label(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-9)
    return bool(first == second)


def _agree(readings: Sequence[Reading]) -> bool:
    return all(same_label(readings[0].label, other.label) for other in readings)


def settle(readings: Sequence[Reading], rule: Repeats) -> Any:
    """The mean of areas or the commonest class, or None for a tie. Order changes nothing."""
    if rule is Repeats.UNLABELLED and not _agree(readings):
        return None
    if rule is Repeats.LATEST and not _agree(readings):
        times = [reading.time for reading in readings]
        readings = [reading for reading in readings if reading.time == max(times)]
        if not (all(times) and _agree(readings)):
            raise Undecided
    if rule is Repeats.INTERPRETERS and not _agree(readings):
        by_observer: dict[str, list[Reading]] = {}
        for reading in readings:
            by_observer.setdefault(reading.observer, []).append(reading)
        if "" in by_observer or not all(map(_agree, by_observer.values())):
            raise Undecided
        readings = [own[0] for own in by_observer.values()]
    labels = [reading.label for reading in readings]
    if isinstance(labels[0], float):
        return math.fsum(labels) / len(labels)
    (first, votes), *others = Counter(labels).most_common(2)
    return None if others and others[0][1] == votes else first


def crop_share(shares: np.ndarray, is_crop: np.ndarray, unseen: np.ndarray) -> np.ndarray:
    """The crop's share of what was seen, from each unit's row of shares by answer.

    `unseen` marks answers such as cloud. A unit with under `LEAST_SEEN` seen gets NaN.
    """
    seen = 1 - shares[:, unseen].sum(axis=1)
    share = shares[:, is_crop].sum(axis=1) / np.maximum(seen, LEAST_SEEN)
    return np.where(seen >= LEAST_SEEN - 1e-9, np.minimum(share, 1), np.nan)


def commonest(shares: np.ndarray, unseen: np.ndarray) -> np.ndarray:
    """The place of each row's largest seen answer; -1 for a tie, or if too little was seen."""
    seen = np.where(unseen, 0, shares)
    largest = seen.max(axis=1, keepdims=True)
    alone = ((seen == largest).sum(axis=1) == 1) & (largest[:, 0] > 0)
    enough = shares[:, unseen].sum(axis=1) <= 1 - LEAST_SEEN + 1e-9
    return np.where(alone & enough, seen.argmax(axis=1), -1)


def commonest_class(shares: np.ndarray, classes: Sequence[Any], unseen: np.ndarray) -> list:
    """Each row's `commonest` class or None, where several answers may be of one class."""
    distinct = list(dict.fromkeys(classes))
    member = np.array([[own == name for name in distinct] for own in classes])
    places = commonest(shares @ member, unseen @ member)
    return [None if place < 0 else distinct[place] for place in places]


def answer_shares(plot: np.ndarray, answer: Sequence[int], answers: int) -> np.ndarray:
    """Each plot's share of points by answer, from each point's plot and answer, or -1 for none."""
    counts = np.zeros((plot.max() + 1, answers + 1))
    np.add.at(counts, (plot, np.asarray(answer)), 1)
    return np.asarray(counts[:, :-1] / np.bincount(plot)[:, None])


def partly_answered(questions: Iterable[np.ndarray]) -> np.ndarray:
    """A follow-up question covers only some of a plot's points, but one must cover them all."""
    totals = [np.nansum(shares, axis=1) for shares in questions]
    return np.asarray(np.max(totals, axis=0) < 1 - _ROUNDING)


def impossible_shares(shares: np.ndarray) -> np.ndarray:
    """The rows with a negative share, or with more than the whole."""
    return np.asarray((np.nansum(shares, axis=1) > 1 + 4 * _ROUNDING) | (shares < 0).any(axis=1))
