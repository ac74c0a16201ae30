"""From the parameters of 'Design monitoring network' to a network, and the networks beside it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property

import numpy as np

from ....engine.kriging.variogram import Distribution, Model, Variogram
from ....engine.messages import SurveyError, tr
from ....engine.network import baselines
from ....engine.network import grid as gridnetwork
from ....engine.network.baselines import Score
from ....engine.network.exchange import exchange_network, is_sampled
from ....engine.network.grid import Grids, GridTrial
from ....engine.network.problem import Goal, Measures, Network, Problem
from ....engine.randomness import RandomStream
from ...support.parameters.job import Job
from ...support.survey.frames import Groups
from .. import variograms
from ..sites import Sites, read_sites
from .constraints import excluded_sites, grids_over, with_existing


class Method(str, Enum):
    EXCHANGE = "exchange"
    GRID = "grid_thiessen"
    VARIANCE = "kriging_variance"


def method_options() -> dict[Method, str]:
    return {
        Method.EXCHANGE: tr("Exchange"),
        Method.GRID: tr("Grid and Thiessen (Tang et al. 2012)"),
        Method.VARIANCE: tr("Kriging variance"),
    }


@dataclass(frozen=True)
class Brief:
    """What the user asked for, read and checked."""

    job: Job
    layer: Sites
    """Every parcel, including those without a value."""
    sites: Sites
    """The parcels of the problem."""
    problem: Problem
    goal: Goal
    method: Method
    chosen: variograms.Chosen
    distribution: Distribution | None
    check: np.ndarray | None
    grades: np.ndarray | None
    seed: int

    @cached_property
    def grids(self) -> Grids:
        return grids_over(self.job, self.sites, self.problem)


def read_brief(job: Job) -> Brief:
    method, seed = job.choice("METHOD", method_options()), job.seed()
    targets = [
        job.number(name) if job.given(name) else None for name in ("TARGET_MSE", "TARGET_CELL_MSE")
    ]
    if not job.given("SIZE") and targets == [None, None]:
        raise SurveyError(tr("Give the number of stations, or an MSE to reach."))
    sites = layer = read_sites(job, "INPUT")
    values = None
    if job.given("FIELD"):
        sites, values = layer.with_values(job.text("FIELD"))
    elif method is Method.GRID:
        raise SurveyError(
            tr("The grid and Thiessen method needs the last survey's values. Choose their field.")
        )
    elif method is Method.EXCHANGE:
        job.warn(tr("No value field was chosen, so the kriging variance method was used."))
        method = Method.VARIANCE
    placed, existing = with_existing(job, sites)
    # The size is checked before the slower fit, for which any variogram will do.
    stand_in = Variogram(Model.SPHERICAL, 1, 1, 1)
    problem = Problem(placed.places, values, stand_in, excluded_sites(job, placed), existing)
    goal = Goal(job.integer("SIZE") if job.given("SIZE") else problem.size_limits[1], *targets)
    problem.require_size(goal.size)
    chosen = variograms.given_variogram(job)
    if chosen is None and values is not None:
        chosen = variograms.fitted(job, sites, values, job.progress(0.05, 0.1))
    elif chosen is None:
        if goal.has_threshold:
            raise SurveyError(
                tr("An MSE to reach needs a value field or a whole variogram, to give it a unit.")
            )
        chosen = variograms.assumed(job, sites)
    return Brief(
        job,
        layer,
        placed,
        replace(problem, variogram=chosen.variogram),
        goal,
        method,
        chosen,
        None if values is None else variograms.check_distribution(job, values),
        _check_values(job, sites),
        _grades(job, sites),
        seed,
    )


def _check_values(job: Job, sites: Sites) -> np.ndarray | None:
    if not job.given("CHECK_FIELD"):
        return None
    field = job.text("CHECK_FIELD")
    values = sites.means(sites.table.numbers(field, allow_missing=True))
    if np.isnan(values).any():
        raise SurveyError(
            tr(
                "In '{layer}', column '{field}' is empty (NULL) for {count:,} parcels ({rows}). "
                "A second field needs a value wherever the first has one.",
                layer=sites.table.name,
                field=field,
                count=np.isnan(values).sum(),
                rows=sites.table.describe(np.sort(sites.row[np.isnan(values)]).tolist()),
            )
        )
    return values


def _grades(job: Job, sites: Sites) -> np.ndarray | None:
    if not job.given("GRADE_FIELD"):
        return None
    rows = np.flatnonzero(sites.site >= 0)
    grades = Groups.of(sites.table.take(rows).ids(job.text("GRADE_FIELD"))).index
    return np.asarray(grades[np.searchsorted(rows, sites.row)])


@dataclass(frozen=True)
class Rival:
    key: str
    name: str
    score: Score


@dataclass(frozen=True)
class Plan:
    """The designed network. What only some outputs need is worked out when they ask."""

    brief: Brief
    network: Network
    grid_table: list[GridTrial]
    """Empty unless the method is the grid's."""
    grid: GridTrial | None

    @property
    def stations(self) -> list[int]:
        return self.network.stations

    @cached_property
    def errors(self) -> np.ndarray | None:
        problem = self.brief.problem
        return None if problem.values is None else problem.errors(self.stations, problem.values)

    @cached_property
    def losses(self) -> np.ndarray:
        return self.brief.problem.losses(self.stations, self.brief.job.check)

    @cached_property
    def owners(self) -> np.ndarray:
        return self.brief.problem.owners(self.stations)

    @cached_property
    def measures(self) -> Measures:
        values = self.brief.problem.values
        if self.errors is None or values is None:
            return Measures.expected(self.losses)
        return Measures.of(self.errors, values)

    def _score(self, networks: list[list[int]], start: float, end: float) -> Score:
        brief = self.brief
        progress = brief.job.progress(start, end)
        return baselines.score_networks(brief.problem, networks, brief.check, progress)

    @cached_property
    def score(self) -> Score:
        return self._score([self.stations], 0.7, 0.7)

    @cached_property
    def random(self) -> Score:
        # Each baseline has a stream of its own, so it is the same whatever the method drew.
        brief, size = self.brief, len(self.stations)
        networks = baselines.random_networks(brief.problem, size, RandomStream(brief.seed + 1))
        return self._score(networks, 0.7, 0.8)

    @cached_property
    def grids_tried(self) -> list[GridTrial]:
        """The table of grid sizes: the method's own, or else that of the baselines."""
        return self.grid_table or self._plain_grids

    @cached_property
    def _plain_grids(self) -> list[GridTrial]:
        grids = self.brief.grids
        sizes = grids.sizes_for(len(self.stations))
        if sizes == [trial.size for trial in self.grid_table]:
            return self.grid_table
        return grids.table(sizes, self.brief.job.check)

    @cached_property
    def rivals(self) -> list[Rival]:
        """This network, then the paper's baselines, less any that cannot be built here."""
        brief, size = self.brief, len(self.stations)
        problem, goal = brief.problem, Goal(size)
        rivals = [
            Rival("designed", tr("This network"), self.score),
            Rival("random", tr("Simple random"), self.random),
        ]

        def add(key: str, name: str, networks: list[list[int]]) -> None:
            if networks:
                rivals.append(Rival(key, name, self._score(networks, 0.8, 0.8)))

        stream = RandomStream(brief.seed + 2)
        stratified = baselines.stratified_networks(problem, size, stream, brief.grades)
        add("stratified", tr("Stratified (Neyman)"), stratified)
        if solved := [trial for trial in self._plain_grids if np.isfinite(trial.mse)]:
            plain = min(solved, key=lambda trial: (abs(len(trial.stations) - size), trial.mse))
            add("grid", tr("Plain grid, {size:,g} m", size=plain.size), [plain.stations])
        grid = self.grid or gridnetwork.choose_grid(self._plain_grids, goal, len(problem.existing))
        if grid and problem.values is not None:
            check = brief.job.check
            direct = gridnetwork.grid_network(brief.grids, grid, goal, False, check)
            add("no_thiessen", tr("Densified without Thiessen cells"), [direct.stations])
            if brief.method is not Method.GRID:
                published = gridnetwork.grid_network(brief.grids, grid, goal, True, check)
                add(Method.GRID.value, tr("Grid and Thiessen"), [published.stations])
        return rivals


def make_plan(brief: Brief) -> Plan:
    job, problem, goal = brief.job, brief.problem, brief.goal
    if brief.method is Method.GRID:
        plan = _grid_plan(brief)
    else:
        if is_sampled(problem):
            job.log(tr("The layer is large, so the search works on samples of its parcels."))
        by_variance, stream = brief.method is Method.VARIANCE, RandomStream(brief.seed)
        network = exchange_network(problem, goal, stream, by_variance, job.progress(0.1, 0.7))
        plan = Plan(brief, network, [], None)
    count, met = len(plan.stations), goal.met(plan.losses, plan.owners)
    if count < goal.size and not met:
        job.warn(
            tr(
                "The network stops at {count:,} stations, because none of the parcels with the "
                "largest errors would lower the MSE. The exchange method can go further.",
                count=count,
            )
        )
    if goal.has_threshold and not met:
        job.warn(tr("The MSE to reach was not reached with {count:,} stations.", count=count))
    return plan


def _grid_plan(brief: Brief) -> Plan:
    job, grids, goal = brief.job, brief.grids, brief.goal
    aim = goal
    if goal.has_threshold:
        aim = Goal(gridnetwork.size_for_threshold(grids, goal, job.progress(0.1, 0.2)))
    typed = sorted(set(job.numbers("GRID_SIZES")), reverse=True) if job.given("GRID_SIZES") else []
    table = grids.table(typed or grids.sizes_for(aim.size), job.progress(0.2, 0.4))
    existing = len(brief.problem.existing)
    grid = gridnetwork.choose_grid(table, aim, existing) or gridnetwork.choose_grid(
        table, goal, existing
    )
    if grid is None and not typed:
        # A small network may lie between the counts that the usual sizes give.
        table = grids.table([table[0].size * factor for factor in (8, 4, 3, 2, 1.5, 1.25)]) + table
        grid = gridnetwork.choose_grid(table, goal, existing)
    if grid is None:
        counts = [len(trial.stations) for trial in table]
        raise SurveyError(
            tr(
                "The grids tried have from {least:,} to {most:,} stations, and the first step "
                "needs from 1 to {size:,}. Type other grid sizes, in metres, or raise '{label}'.",
                least=min(counts),
                most=max(counts),
                size=goal.size,
                label=job.label("RADIUS"),
            )
        )
    job.log(
        tr(
            "The grid of {size:,g} m has {count:,} stations.",
            size=grid.size,
            count=len(grid.stations),
        )
    )
    network = gridnetwork.grid_network(grids, grid, goal, True, job.progress(0.4, 0.7))
    return Plan(brief, network, table, grid)
