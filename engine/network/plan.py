"""From what is asked of a network to its stations and their errors, by any method."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..messages import Progress, SurveyError, Text, Warn, no_progress, stage, tr
from ..randomness import RandomStream
from .exchange import exchange_network, is_sampled
from .grid import Grids, GridTrial, choose_grid, grid_network, size_for_threshold
from .problem import Goal, Measures, Network, Problem

RADIUS_LABEL = Text("Search radius of the grid (m)")


class Method(str, Enum):
    EXCHANGE = "exchange"
    GRID = "grid_thiessen"
    VARIANCE = "kriging_variance"


@dataclass(frozen=True)
class Brief:
    problem: Problem
    goal: Goal
    method: Method
    seed: int
    grids: Callable[[], Grids]
    """Called only where grids are needed, as finding parcels by their outlines is slow."""
    grid_sizes: Sequence[float] = ()
    """To choose from. Without any, they follow from the goal."""

    @property
    def sampled(self) -> bool:
        """Whether the search works on samples of the parcels."""
        return self.method is not Method.GRID and is_sampled(self.problem)


@dataclass(frozen=True)
class Plan:
    brief: Brief
    network: Network
    grid_table: list[GridTrial]
    """Empty unless the method is the grid's."""
    grid: GridTrial | None
    errors: np.ndarray | None
    """Each parcel's, if there are old values."""
    losses: np.ndarray
    owners: np.ndarray
    measures: Measures

    @property
    def stations(self) -> list[int]:
        return self.network.stations

    @property
    def largest_errors(self) -> np.ndarray:
        """In each Thiessen cell, without their sign. NaN without old values."""
        largest = np.full(len(self.stations), np.nan)
        if self.errors is not None:
            np.fmax.at(largest, self.owners, np.abs(self.errors))
        return largest


def make_plan(brief: Brief, warn: Warn, progress: Progress = no_progress) -> Plan:
    """Design the network, and warn if it falls short of the goal."""
    problem, goal = brief.problem, brief.goal
    if brief.method is Method.GRID:
        grid, table = _first_grid(brief, stage(progress, 0, 0.5))
        network = grid_network(brief.grids(), grid, goal, True, stage(progress, 0.5, 1))
    else:
        grid, table, by_variance = None, [], brief.method is Method.VARIANCE
        network = exchange_network(problem, goal, RandomStream(brief.seed), by_variance, progress)
    stations, check = network.stations, stage(progress, 1, 1)
    if problem.values is None:
        errors, losses = None, problem.losses(stations, check)
        measures = Measures.expected(losses)
    else:
        errors = problem.errors(stations, problem.values, check)
        losses, measures = errors**2, Measures.of(errors, problem.values)
    owners = problem.owners(stations)
    count, met = len(stations), goal.met(losses, owners)
    if count < goal.size and not met:
        warn(
            tr(
                "The network stops at {count:,} stations, because none of the parcels with the "
                "largest errors would lower the MSE. The exchange method can go further.",
                count=count,
            )
        )
    if goal.has_threshold and not met:
        warn(tr("The MSE to reach was not reached with {count:,} stations.", count=count))
    return Plan(brief, network, table, grid, errors, losses, owners, measures)


def _first_grid(brief: Brief, progress: Progress) -> tuple[GridTrial, list[GridTrial]]:
    """The grid to start from, and all that were tried."""
    grids, goal = brief.grids(), brief.goal
    aim = goal
    if goal.has_threshold:
        aim = Goal(size_for_threshold(grids, goal, stage(progress, 0, 0.3)))
    typed = sorted(set(brief.grid_sizes), reverse=True)
    table = grids.table(typed or grids.sizes_for(aim.size), stage(progress, 0.3, 1))
    existing = len(brief.problem.existing)
    grid = choose_grid(table, aim, existing) or choose_grid(table, goal, existing)
    if grid is None and not typed:
        # A small network may lie between the counts that the usual sizes give.
        table = grids.table([table[0].size * factor for factor in (8, 4, 3, 2, 1.5, 1.25)]) + table
        grid = choose_grid(table, goal, existing)
    if grid is None:
        counts = [len(trial.stations) for trial in table]
        raise SurveyError(
            tr(
                "The grids tried have from {least:,} to {most:,} stations, and the first step "
                "needs from 1 to {size:,}. Type other grid sizes, in metres, or raise '{label}'.",
                least=min(counts),
                most=max(counts),
                size=goal.size,
                label=RADIUS_LABEL,
            )
        )
    return grid, table
