"""The networks that a designed one is set beside, with its existing stations and exclusions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..messages import Progress, no_progress
from ..randomness import RandomStream
from ..sampling.allocation import allocate, neyman_weights, size_limits
from ..sampling.selection import simple_random
from ..sampling.strata import equal_interval
from .problem import Measures, Problem

REPLICATES = 20
GRADES = 4


def random_networks(
    problem: Problem, size: int, stream: RandomStream, replicates: int = REPLICATES
) -> list[list[int]]:
    free = np.flatnonzero(problem.free)
    drawn = simple_random(len(free), size - len(problem.existing), stream, replicates)
    return [[*problem.existing, *row] for row in free[drawn].tolist()]


@dataclass(frozen=True)
class Grades:
    """The strata of the stratified baseline, as in table 3 of Tang et al. (2012)."""

    numbers: np.ndarray
    """Of the grades that have free parcels."""
    members: list[np.ndarray]
    deviations: np.ndarray
    costs: np.ndarray
    stations: np.ndarray


def allocate_grades(
    problem: Problem, size: int, grades: np.ndarray | None = None, costs: Sequence[float] = ()
) -> Grades | None:
    """New stations in proportion to N S / sqrt(cost), the paper's equation 6.

    Without `grades` there are four equal intervals of the old values. There is no allocation
    without old values, or where the size does not allow two in each grade.
    """
    free, new = np.flatnonzero(problem.free), size - len(problem.existing)
    if problem.values is None or not new:
        return None
    grades = equal_interval(problem.values, GRADES).index if grades is None else grades
    numbers = np.unique(grades[free])
    members = [free[grades[free] == grade] for grade in numbers]
    sizes = np.array([len(parcels) for parcels in members])
    if new < size_limits(sizes)[0]:
        return None
    deviations = np.array([problem.values[parcels].std() for parcels in members])
    each = np.asarray(costs, dtype=float)[numbers] if len(costs) else np.ones(len(sizes))
    counts = allocate(new, sizes, neyman_weights(sizes, deviations, each))
    return Grades(numbers, members, deviations, each, counts)


def stratified_networks(
    problem: Problem,
    size: int,
    stream: RandomStream,
    grades: np.ndarray | None = None,
    replicates: int = REPLICATES,
    costs: Sequence[float] = (),
) -> list[list[int]]:
    """Simple random draws within grades; none where `allocate_grades` gives no allocation."""
    shared = allocate_grades(problem, size, grades, costs)
    if shared is None:
        return []
    drawn = [
        parcels[simple_random(len(parcels), count, stream, replicates)]
        for parcels, count in zip(shared.members, shared.stations)
    ]
    return [[*problem.existing, *row] for row in np.hstack(drawn).tolist()]


@dataclass(frozen=True)
class Score:
    """How one or more networks of one size do. The errors are means over them."""

    size: int
    each_mse: np.ndarray
    largest_error: float
    mean_error: float
    """Without its sign."""
    check_mse: float
    """On a second field; NaN without one."""

    @property
    def mse(self) -> float:
        return float(self.each_mse.mean())


def score_networks(
    problem: Problem,
    networks: Sequence[Sequence[int]],
    check: np.ndarray | None = None,
    progress: Progress = no_progress,
) -> Score:
    """Krige the old values from each network, and with the same weights the `check` values."""
    fields = [values for values in (problem.values, check) if values is not None]
    rows = []
    for done, stations in enumerate(networks):
        progress(done / len(networks))
        errors = problem.errors(stations, np.column_stack(fields)).T if fields else np.empty(0)
        if problem.values is None:
            measures = Measures.expected(problem.losses(stations))
        else:
            measures = Measures.of(errors[0], problem.values)
        checked = np.nan if check is None else np.mean(errors[-1] ** 2)
        rows.append([measures.mse, measures.largest_error, abs(measures.mean_error), checked])
    table = np.array(rows)
    largest, bias, checked = table[:, 1:].mean(axis=0).tolist()
    return Score(len(networks[0]), table[:, 0], largest, bias, checked)
