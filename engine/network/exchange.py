"""Networks by exchange: add the station that helps most, then swap until no swap helps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..curve import hilbert_position
from ..kriging.variogram import assumed_variogram
from ..messages import Progress, no_progress, stage
from ..randomness import RandomStream
from ..sampling.selection import one_per_stretch
from .problem import Goal, GrowingNetwork, Network, Problem, Step
from .swaps import Search

MOST_PAIRS = 45_000_000
"""Of a candidate and a target. Above it the search works on spread samples of the parcels."""
MOST_TARGETS = 15_000
_FRESH_SAMPLES = 3


def exchange_network(
    problem: Problem,
    goal: Goal,
    stream: RandomStream,
    by_variance: bool = False,
    progress: Progress = no_progress,
) -> Network:
    """Minimise the MSE on the old values, or else the mean kriging variance.

    With a threshold, stations are then taken out for as long as swaps can still meet it.
    Thresholds are always judged on all parcels. `stream` matters only for large layers.
    """
    problem.require_size(goal.size)
    by_variance = by_variance or problem.values is None
    searched = replace(problem, values=None) if by_variance else problem
    if by_variance and problem.variogram.partial_sill < 1e-6 * problem.variogram.sill:
        # Under a pure nugget all networks tie, and a spread one is the safest of them.
        searched = replace(searched, variogram=assumed_variogram(problem.places))
    sampled = is_sampled(problem)
    share = 1 / (1 + _FRESH_SAMPLES / 2) if sampled else 1.0

    def check(done: float) -> None:
        progress(share)

    def meets_goal(stations: list[int]) -> bool:
        return goal.has_threshold and goal.met(problem.losses(stations), problem.owners(stations))

    search = _search(searched, problem.existing, stream, stage(progress, 0, 0.05 * share))
    grown = _grow(problem, goal, search, stage(progress, 0.05 * share, 0.5 * share))
    search.swap_until_none_helps(stage(progress, 0.5 * share, share))
    stations = search.parcels
    if goal.has_threshold:
        # Swaps serve the overall MSE, and may undo a threshold on something else.
        if not meets_goal(stations) and meets_goal(grown.stations):
            stations = grown.stations
        while len(search.stations) > problem.size_limits[0] and meets_goal(search.parcels):
            stations = search.parcels
            search.drop_worst()
            search.swap_until_none_helps(check)
        stations = search.parcels if meets_goal(search.parcels) else stations
    for done in range(_FRESH_SAMPLES if sampled else 0):
        start, end = (share + (1 - share) * part / _FRESH_SAMPLES for part in (done, done + 1))
        del search  # Its matrix must go before the next is made.
        search = _search(searched, stations, stream, stage(progress, start, start))
        search.swap_until_none_helps(stage(progress, start, end))
        better = searched.losses(search.parcels).mean() < searched.losses(stations).mean()
        if better and meets_goal(search.parcels) >= meets_goal(stations):
            stations = search.parcels
    step_of = dict(zip(grown.stations, grown.steps))
    last = (len(stations), float(problem.losses(stations).mean()), Step.SWAPPED)
    return Network(
        stations,
        [step_of.get(station, Step.SWAPPED) for station in stations],
        grown.curve if stations == grown.stations else [*grown.curve, last],
    )


def is_sampled(problem: Problem) -> bool:
    """Whether the layer is too large to weigh every candidate against every parcel."""
    parcels = len(problem.places)
    return bool(parcels > MOST_TARGETS or parcels * int(problem.free.sum()) > MOST_PAIRS)


def _grow(problem: Problem, goal: Goal, search: Search, progress: Progress) -> Network:
    growing = GrowingNetwork(problem, goal.size)
    while not growing.reached(goal):
        progress(len(growing) / goal.size)
        growing.add(search.add_best(), Step.ADDED)
    return growing.network()


def _search(
    problem: Problem, stations: Sequence[int], stream: RandomStream, progress: Progress
) -> Search:
    def spread(parcels: np.ndarray, size: int) -> np.ndarray:
        if len(parcels) <= size:
            return parcels
        order = np.argsort(hilbert_position(*problem.places[parcels].T), kind="stable")
        return parcels[order[one_per_stretch(len(parcels), size, stream)[0]]]

    targets = spread(np.arange(len(problem.places)), MOST_TARGETS)
    free = spread(np.flatnonzero(problem.free), MOST_PAIRS // len(targets))
    candidates = np.union1d(free, np.array(stations, dtype=int))
    search = Search(problem, candidates, targets, problem.values is None, progress)
    search.start_from(stations)
    return search
