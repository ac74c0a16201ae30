"""The layers and tables of a designed network."""

from __future__ import annotations

import numpy as np

from ....engine.kriging.ordinary import nearest
from ....engine.messages import Warn, tr
from ....engine.network.comparison import Comparison, ratio
from ....engine.network.plan import Plan
from ....engine.network.problem import cell_mse
from ...support.parameters.job import Job
from ...support.tables import compat
from ...support.tables.table import Column, Table
from ..sites import MEASURED, OLD_VALUE, Sites


def _station_columns(plan: Plan) -> dict[str, object]:
    return {
        "station_id": np.arange(1, len(plan.stations) + 1),
        "step": [step.value for step in plan.network.steps],
    }


def stations_table(plan: Plan, sites: Sites, warn: Warn) -> Table:
    values = plan.brief.problem.values
    empty = np.full(len(plan.stations), np.nan)
    old = empty if values is None else values[plan.stations]
    added = {**_station_columns(plan), OLD_VALUE: old, MEASURED: empty}
    table = sites.table.take(sites.row[plan.stations]).making_room(list(added), warn)
    points = [sites.points[station] for station in plan.stations]
    return table.with_columns(**added).with_geometries(points, table.crs, compat.POINT)


def cells_table(plan: Plan) -> Table:
    """The Thiessen cells' figures, without their polygons."""
    return Table.of(
        tr("Thiessen polygons"),
        **_station_columns(plan),
        parcels=np.bincount(plan.owners),
        mse=cell_mse(plan.losses, plan.owners),
        max_error=plan.largest_errors,
    )


def parcels_table(plan: Plan, layer: Sites, sites: Sites, job: Job) -> Table:
    """Every row of the input. One without an old value has a prediction, but no error."""
    problem, places = plan.brief.problem, layer.places.copy()
    places[layer.site[sites.row]] = sites.places
    kriging = problem.kriging(plan.stations)
    predicted, errors = np.full(len(layer), np.nan), np.full(len(sites), np.nan)
    if problem.values is not None and plan.errors is not None:
        predicted = kriging.predict(problem.values[plan.stations], places, job.check)
        errors = plan.errors
    owners = np.append(nearest(kriging.stations, places)[0] + 1, 0)[layer.site]
    added = (
        Column.of("predicted", layer.by_row(predicted)),
        Column.of("error", sites.by_row(errors)),
        Column.of("krig_var", layer.by_row(kriging.variances(places, job.check))),
        Column.of("station_id", [owner or None for owner in owners.tolist()], int),
        Column.of("is_station", np.isin(np.arange(len(layer.table)), sites.row[plan.stations])),
    )
    names = [column.name for column in added]
    return layer.table.making_room(names, job.warn).with_columns(*added)


def grids_table(comparison: Comparison) -> Table:
    trials = comparison.grids_tried
    return Table.of(
        tr("Grid sizes"),
        size_m=[trial.size for trial in trials],
        n=[len(trial.stations) for trial in trials],
        mse=[trial.mse for trial in trials],
        chosen=[trial is comparison.plan.grid for trial in trials],
    )


def curve_table(plan: Plan) -> Table:
    counts, errors, steps = zip(*plan.network.curve)
    return Table.of(tr("MSE by count"), n=counts, mse=errors, step=[step.value for step in steps])


def comparison_table(comparison: Comparison) -> Table:
    scores, random = [rival.score for rival in comparison.rivals], comparison.random
    return Table.of(
        tr("Comparison"),
        network=[rival.key for rival in comparison.rivals],
        n=[score.size for score in scores],
        replicates=[len(score.each_mse) for score in scores],
        mse=[score.mse for score in scores],
        mse_min=[score.each_mse.min() for score in scores],
        mse_max=[score.each_mse.max() for score in scores],
        ratio=[ratio(score.mse, random.mse) for score in scores],
        max_error=[score.largest_error for score in scores],
        mean_error=[score.mean_error for score in scores],
        check_mse=[score.check_mse for score in scores],
        chk_ratio=[ratio(score.check_mse, random.check_mse) for score in scores],
    )
