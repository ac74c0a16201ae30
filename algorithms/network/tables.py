"""The layers and tables of a designed network."""

from __future__ import annotations

import numpy as np

from ...engine.kriging.ordinary import nearest
from ...engine.messages import tr
from ...engine.network.problem import cell_mse
from ..support.tables import compat
from ..support.tables.table import Column, Table
from .design.plan import Plan

MEASURED, OLD_VALUE = "measured", "old_value"


def _station_columns(plan: Plan) -> dict[str, object]:
    return {
        "station_id": np.arange(1, len(plan.stations) + 1),
        "step": [step.value for step in plan.network.steps],
    }


def stations_table(plan: Plan) -> Table:
    sites, values = plan.brief.sites, plan.brief.problem.values
    empty = np.full(len(plan.stations), np.nan)
    old = empty if values is None else values[plan.stations]
    added = {**_station_columns(plan), OLD_VALUE: old, MEASURED: empty}
    table = sites.table.take(sites.row[plan.stations]).making_room(list(added), plan.brief.run.warn)
    points = [sites.points[station] for station in plan.stations]
    return table.with_columns(**added).with_geometries(points, table.crs, compat.POINT)


def cells_table(plan: Plan) -> Table:
    """The Thiessen cells' figures, without their polygons."""
    largest = np.full(len(plan.stations), np.nan)
    if plan.errors is not None:
        np.fmax.at(largest, plan.owners, np.abs(plan.errors))
    return Table.of(
        tr("Thiessen polygons"),
        **_station_columns(plan),
        parcels=np.bincount(plan.owners),
        mse=cell_mse(plan.losses, plan.owners),
        max_error=largest,
    )


def parcels_table(plan: Plan) -> Table:
    """Every row of the input. One without an old value has a prediction, but no error."""
    brief = plan.brief
    layer, sites, problem = brief.layer, brief.sites, brief.problem
    places = layer.places.copy()
    places[layer.site[sites.row]] = sites.places
    kriging = problem.kriging(plan.stations)
    predicted, errors = np.full(len(layer), np.nan), np.full(len(sites), np.nan)
    if problem.values is not None and plan.errors is not None:
        predicted = kriging.predict(problem.values[plan.stations], places, brief.run.check)
        errors = plan.errors
    owners = np.append(nearest(kriging.stations, places)[0] + 1, 0)[layer.site]
    added = (
        Column.of("predicted", layer.by_row(predicted)),
        Column.of("error", sites.by_row(errors)),
        Column.of("krig_var", layer.by_row(kriging.variances(places, brief.run.check))),
        Column.of("station_id", [owner or None for owner in owners.tolist()], int),
        Column.of("is_station", np.isin(np.arange(len(layer.table)), sites.row[plan.stations])),
    )
    names = [column.name for column in added]
    return layer.table.making_room(names, brief.run.warn).with_columns(*added)


def grids_table(plan: Plan) -> Table:
    trials = plan.grids_tried
    return Table.of(
        tr("Grid sizes"),
        size_m=[trial.size for trial in trials],
        n=[len(trial.stations) for trial in trials],
        mse=[trial.mse for trial in trials],
        chosen=[trial is plan.grid for trial in trials],
    )


def curve_table(plan: Plan) -> Table:
    counts, errors, steps = zip(*plan.network.curve)
    return Table.of(tr("MSE by count"), n=counts, mse=errors, step=[step.value for step in steps])


def comparison_table(plan: Plan) -> Table:
    scores, random = [rival.score for rival in plan.rivals], plan.random
    return Table.of(
        tr("Comparison"),
        network=[rival.key for rival in plan.rivals],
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


def ratio(mse: float, random_mse: float) -> float:
    return mse / (random_mse or np.nan)
