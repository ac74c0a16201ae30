"""The network of Tang et al. (2012): a square grid, adjusted, then densified by Thiessen cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..messages import Progress, SurveyError, no_progress, tr
from .problem import MOST_STATIONS, Goal, GrowingNetwork, Network, Problem, Step, cell_mse, ranked

GRID_SHARE = 0.85
"""The most of a network that an automatic grid takes. The paper's took 39 of 48 stations."""
_MOST_CENTRES = 250_000
_MOST_AUTOMATIC_CENTRES = 20_000
_TRIES_IN_A_CELL = 10

Locator = Callable[[np.ndarray, float], np.ndarray]
"""From grid centres and a radius to the nearest parcel that can take a station, or else -1."""


def point_locator(problem: Problem) -> Locator:
    """The locator for parcels that are known only as points."""
    from scipy.spatial import cKDTree

    usable = problem.usable
    tree, parcels = cKDTree(problem.places[usable]), np.append(usable, -1)

    def locate(centres: np.ndarray, radius: float) -> np.ndarray:
        # The nudge settles ties, which are the rule where the parcels lie on a grid themselves.
        nudged = centres - np.array([1e-4, 0.6e-4])
        return np.asarray(parcels[tree.query(nudged, distance_upper_bound=radius + 1e-3)[1]])

    return locate


@dataclass(frozen=True)
class GridTrial:
    """A row of the table of grid sizes."""

    size: float
    stations: list[int]
    """The existing ones, then the grid's."""
    mse: float
    """NaN for a grid with no station, or with more than a network can have."""


@dataclass(frozen=True)
class Grids:
    """Square grids laid over the parcels from the lower left corner of their extent."""

    problem: Problem
    extent: tuple[float, float, float, float]
    """Least x and y, then greatest."""
    locate: Locator
    radius: float = 100.0
    gap_radius: float = 500.0

    @property
    def _sides(self) -> np.ndarray:
        return np.array(self.extent[2:]) - np.array(self.extent[:2])

    def centres(self, size: float) -> np.ndarray:
        if not size > 0:
            raise SurveyError(tr("Grid sizes must be above zero."))
        counts = np.maximum(np.ceil(self._sides / size - 1e-9), 1)
        if counts.prod() > _MOST_CENTRES:
            raise SurveyError(
                tr(
                    "A grid of {size:g} m has {count:,.0f} cells here, and the limit is "
                    "{limit:,}. Grid sizes are in metres.",
                    size=size,
                    count=counts.prod(),
                    limit=_MOST_CENTRES,
                )
            )
        x, y = np.meshgrid(*(np.arange(count) + 0.5 for count in counts))
        return np.asarray(np.column_stack([x.ravel(), y.ravel()]) * size + self.extent[:2])

    def stations(self, size: float) -> list[int]:
        found = self.locate(self.centres(size), self.radius)
        return list(dict.fromkeys([*self.problem.existing, *found[found >= 0].tolist()]))

    def gap_candidates(self, size: float) -> list[int]:
        centres = self.centres(size)
        found = self.locate(centres[self.locate(centres, self.radius) < 0], self.gap_radius)
        return sorted(set(found[found >= 0].tolist()))

    def sizes_for(self, count: int) -> list[float]:
        """Round sizes, largest first, whose grids have about half to 1.5 times `count` stations."""
        existing, longest = len(self.problem.existing), self._sides.max()
        wanted = max(count - existing, 1)
        area = np.maximum(self._sides, longest / wanted).prod()
        size, least = np.sqrt(area / wanted), np.sqrt(area / _MOST_AUTOMATIC_CENTRES)
        for _ in range(4):
            found = [len(self.stations(size * step)) - existing for step in (0.95, 1, 1.05)]
            size = max(size * np.sqrt(max(np.mean(found), 0.3) / wanted), least)
        step = 10 ** np.floor(np.log10(size / 25))
        step *= max(factor for factor in (1, 2, 5) if factor * step <= size / 25 * 1.0001)
        multiples = np.arange(np.ceil(1.5 * size / step), np.floor(0.8 * size / step) - 1, -1)
        return [float(f"{multiple * step:.6g}") for multiple in multiples]

    def table(self, sizes: Sequence[float], progress: Progress = no_progress) -> list[GridTrial]:
        trials = []
        for done, size in enumerate(sizes):
            progress(done / len(sizes))
            stations = self.stations(size)
            solvable = 0 < len(stations) <= 2 * MOST_STATIONS
            mse = float(self.problem.losses(stations).mean()) if solvable else np.nan
            trials.append(GridTrial(size, stations, mse))
        return trials


def choose_grid(trials: Sequence[GridTrial], goal: Goal, existing: int = 0) -> GridTrial | None:
    """The grid of least MSE among those that leave room for the later steps.

    Failing that, the smallest that fits the goal's size; None if none does.
    """
    fitting = [trial for trial in trials if 0 < len(trial.stations) <= goal.size]
    room = existing + GRID_SHARE * (goal.size - existing)
    roomy = [trial for trial in fitting if len(trial.stations) <= room]
    if roomy:
        return min(roomy, key=lambda trial: (float(ranked(np.array(trial.mse))), -trial.size))
    return min(fitting, key=lambda trial: len(trial.stations), default=None)


def size_for_threshold(grids: Grids, goal: Goal, progress: Progress = no_progress) -> int:
    """A count to choose the grid for, so that the grid alone does not overshoot a threshold.

    It is the last of a rising series at which a plain grid still misses the threshold.
    """
    problem = grids.problem
    count = missed = min(len(problem.existing) + 4, goal.size)
    while count < goal.size:
        progress(count / goal.size)
        sizes = grids.sizes_for(count)
        stations = min(map(grids.stations, sizes[::3]), key=lambda found: abs(len(found) - count))
        if stations and goal.met(problem.losses(stations), problem.owners(stations)):
            return missed
        missed, count = count, int(np.ceil(1.3 * count))
    return goal.size


def grid_network(
    grids: Grids,
    grid: GridTrial,
    goal: Goal,
    thiessen: bool = True,
    progress: Progress = no_progress,
) -> Network:
    """The paper's three steps from the chosen grid. It ends short if no parcel tried helps.

    Without `thiessen` the third step is the paper's baseline: it adds the parcel with the largest
    error, whether that helps or not.
    """
    problem = grids.problem
    problem.require_size(goal.size)
    if problem.values is None:
        raise SurveyError(tr("The grid and Thiessen method needs the last survey's values."))
    growing = GrowingNetwork(problem, max(goal.size, len(grid.stations)))

    def check() -> None:
        progress(min(len(growing) / goal.size, 1))

    for station in grid.stations[len(problem.existing) :]:
        check()
        growing.add(station, Step.GRID)

    offered = grids.gap_candidates(grid.size)
    while not growing.reached(goal):
        check()
        # As in the paper, a candidate that would not help is not offered again.
        scores = {parcel: growing.mse_with(parcel) for parcel in offered if growing.free[parcel]}
        now = growing.mse
        offered = [parcel for parcel, mse in scores.items() if mse < now]
        if not offered:
            break
        best = ranked(np.array([scores[parcel] for parcel in offered])).argmin()
        growing.add(offered[best], Step.ADJUSTED)

    while not growing.reached(goal):
        check()
        if thiessen:
            parcel = _in_worst_cell(growing, check)
        else:
            parcel = int(np.where(growing.free, ranked(growing.losses), -1).argmax())
        if parcel is None:
            break
        growing.add(parcel, Step.DENSIFIED)
    return growing.network()


def _in_worst_cell(growing: GrowingNetwork, check: Callable[[], None]) -> int | None:
    """The first to lower the MSE of each cell's worst parcel, from the worst cell down.

    If none does, each cell's second worst is tried, and so on.
    """
    losses, now = ranked(growing.losses), growing.mse
    cells = np.argsort(-ranked(cell_mse(losses, growing.owners)), kind="stable")
    untried = growing.free.copy()
    for cell in np.tile(cells, _TRIES_IN_A_CELL):
        check()
        members = np.flatnonzero(untried & (growing.owners == cell))
        if len(members):
            parcel = int(members[losses[members].argmax()])
            if growing.mse_with(parcel) < now:
                return parcel
            untried[parcel] = False
    return None
