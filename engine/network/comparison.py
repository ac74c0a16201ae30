"""A designed network beside the baselines of Tang et al. (2012)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..messages import Progress, no_progress, stage, tr
from ..randomness import RandomStream
from .baselines import (
    Grades,
    Score,
    allocate_grades,
    random_networks,
    score_networks,
    stratified_networks,
)
from .grid import GridTrial, choose_grid, grid_network
from .plan import Method, Plan
from .problem import Goal


def ratio(mse: float, random_mse: float) -> float:
    return mse / (random_mse or np.nan)


@dataclass(frozen=True)
class Rival:
    key: str
    name: str
    score: Score


@dataclass(frozen=True)
class Comparison:
    """Each part is worked out when it is first asked for, as few callers need them all."""

    plan: Plan
    check: np.ndarray | None = None
    """Values that the design did not see."""
    grades: np.ndarray | None = None
    """The strata of the stratified baseline."""
    progress: Progress = no_progress
    """It follows the random networks. The other parts only let it cancel."""
    costs: tuple[float, ...] = ()
    """Of a station in each grade. Without them all cost the same."""

    def _score(self, networks: list[list[int]], start: float = 1) -> Score:
        problem = self.plan.brief.problem
        return score_networks(problem, networks, self.check, stage(self.progress, start, 1))

    @cached_property
    def score(self) -> Score:
        return self._score([self.plan.stations])

    @cached_property
    def random(self) -> Score:
        # Each baseline has a stream of its own, so it is the same whatever the method drew.
        brief, size = self.plan.brief, len(self.plan.stations)
        networks = random_networks(brief.problem, size, RandomStream(brief.seed + 1))
        return self._score(networks, 0)

    @cached_property
    def by_grade(self) -> Grades | None:
        size = len(self.plan.stations)
        return allocate_grades(self.plan.brief.problem, size, self.grades, self.costs)

    @cached_property
    def grids_tried(self) -> list[GridTrial]:
        """The table of grid sizes: the method's own, or else that of the baselines."""
        return self.plan.grid_table or self._plain_grids

    @cached_property
    def _plain_grids(self) -> list[GridTrial]:
        grids = self.plan.brief.grids()
        sizes = grids.sizes_for(len(self.plan.stations))
        if sizes == [trial.size for trial in self.plan.grid_table]:
            return self.plan.grid_table
        return grids.table(sizes, stage(self.progress, 1, 1))

    @cached_property
    def rivals(self) -> list[Rival]:
        """This network, then the paper's baselines, less any that cannot be built here."""
        brief, size = self.plan.brief, len(self.plan.stations)
        problem, goal = brief.problem, Goal(size)
        rivals = [
            Rival("designed", tr("This network"), self.score),
            Rival("random", tr("Simple random"), self.random),
        ]

        def add(key: str, name: str, networks: list[list[int]]) -> None:
            if networks:
                rivals.append(Rival(key, name, self._score(networks)))

        stream = RandomStream(brief.seed + 2)
        stratified = stratified_networks(problem, size, stream, self.grades, costs=self.costs)
        add(
            "stratified",
            tr("Stratified (cost-optimal)") if self.costs else tr("Stratified (Neyman)"),
            stratified,
        )
        if solved := [trial for trial in self._plain_grids if np.isfinite(trial.mse)]:
            plain = min(solved, key=lambda trial: (abs(len(trial.stations) - size), trial.mse))
            add("grid", tr("Plain grid, {size:,g} m", size=plain.size), [plain.stations])
        grid = self.plan.grid or choose_grid(self._plain_grids, goal, len(problem.existing))
        if grid and problem.values is not None:
            check = stage(self.progress, 1, 1)
            direct = grid_network(brief.grids(), grid, goal, False, check)
            add("no_thiessen", tr("Densified without Thiessen cells"), [direct.stations])
            if brief.method is not Method.GRID:
                published = grid_network(brief.grids(), grid, goal, True, check)
                add(Method.GRID.value, tr("Grid and Thiessen"), [published.stations])
        return rivals
