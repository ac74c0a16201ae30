"""The inputs of 'Design monitoring network', read and checked."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from ....engine.kriging import choice
from ....engine.kriging.variogram import Distribution
from ....engine.messages import SurveyError, listing, tr
from ....engine.network.baselines import GRADES
from ....engine.network.plan import Brief, Method
from ....engine.network.problem import Goal, Problem
from ....engine.sampling.strata import equal_interval
from ...support.parameters.job import Job
from ...support.survey.frames import Groups
from .. import variograms
from ..sites import Sites, read_sites
from .constraints import excluded_sites, grids_over, with_existing
from .settings import Settings


@dataclass(frozen=True)
class Study:
    layer: Sites
    """Every parcel, including those without a value."""
    sites: Sites
    """The parcels of the problem."""
    brief: Brief
    chosen: choice.Chosen
    distribution: Distribution | None
    check: np.ndarray | None
    grades: np.ndarray | None
    grade_names: list[str]


def read_study(settings: Settings, job: Job) -> Study:
    method, targets = settings.method, (settings.target_mse, settings.target_cell_mse)
    if settings.size is None and targets == (None, None):
        raise SurveyError(tr("Give the number of stations, or an MSE to reach."))
    sites = layer = read_sites(settings.layer, job)
    values = None
    if settings.field:
        sites, values = layer.with_values(settings.field, job.warn)
    elif method is Method.GRID:
        raise SurveyError(
            tr("The grid and Thiessen method needs the last survey's values. Choose their field.")
        )
    elif method is Method.EXCHANGE:
        job.warn(tr("No value field was chosen, so the kriging variance method was used."))
        method = Method.VARIANCE
    placed, existing = with_existing(sites, settings.existing, settings.gap_radius, job)
    excluded = excluded_sites(placed, settings.exclude_field, settings.exclude, job)
    # The size is checked before the slower fit, for which any variogram will do.
    problem = Problem(placed.places, values, choice.STAND_IN, excluded, existing)
    goal = Goal(problem.size_limits[1] if settings.size is None else settings.size, *targets)
    problem.require_size(goal.size)
    chosen = variograms.given(settings.variogram, settings.known, job)
    if chosen is None and values is not None:
        name, progress = sites.table.name, job.progress(0.05, 0.1)
        chosen = choice.fitted(name, sites.places, values, settings.known, job.warn, progress)
    elif chosen is None:
        if goal.has_threshold:
            raise SurveyError(
                tr("An MSE to reach needs a value field or a whole variogram, to give it a unit.")
            )
        chosen = choice.assumed(sites.places, settings.known, job.warn)
    variograms.log(chosen, job)
    problem = replace(problem, variogram=chosen.variogram)
    grids = partial(grids_over, placed, problem, settings.radius, settings.gap_radius, job.check)
    return Study(
        layer,
        placed,
        Brief(problem, goal, method, settings.seed, cache(grids), settings.grid_sizes),
        chosen,
        None if values is None else choice.check_distribution(values, job.warn),
        _check_values(sites, settings.check_field) if settings.check_field else None,
        *_grades(sites, values, settings.grade_field, settings.grade_costs),
    )


def _check_values(sites: Sites, field: str) -> np.ndarray:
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


def _grades(
    sites: Sites, values: np.ndarray | None, field: str, costs: tuple[float, ...]
) -> tuple[np.ndarray | None, list[str]]:
    """Each parcel's grade, and the grades' names."""
    if field:
        rows = np.flatnonzero(sites.site >= 0)
        groups = Groups.of(sites.table.take(rows).ids(field))
        grades, names = groups.index[np.searchsorted(rows, sites.row)], list(map(str, groups.names))
    elif values is not None:
        made = equal_interval(values, GRADES)
        edges = [values.min(), *made.cuts, values.max()]
        grades, names = made.index, [f"{a:.4g}\u2013{b:.4g}" for a, b in zip(edges, edges[1:])]
    else:
        return None, []
    if costs and (len(costs) != len(names) or min(costs) <= 0):
        raise SurveyError(
            tr("Give a cost above zero for each of these grades: {names}.", names=listing(names))
        )
    return grades, names
