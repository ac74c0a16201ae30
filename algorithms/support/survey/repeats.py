"""Rows that are not independent: the points of one cluster, and one unit in several rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....engine.messages import SurveyError, Warn, listing, tr
from ..maps.geometry import centres
from ..tables.table import Table

_CLUSTERS = ("psu_id", "psu", "cluster_id")
_PLOTS = ("plotid", "plot_id", "pl_plotid")
_POINTS = ("sampleid", "sample_id", "point_id", "pointid")
_LIKE_CLUSTERS = (
    *("psu", "cluster_id", "cluster", "clusterid", "block", "block_id", "segment", "segment_id"),
    *("plot", "site", "site_id", "transect", "village", *_PLOTS),
)
_COORDINATES = (
    ("lon", "lat"),
    ("center_lon", "center_lat"),
    ("longitude", "latitude"),
    ("x", "y"),
)
CHANCE_REPEATS = 0.05
"""A draw with replacement may put up to this share of its rows where another lies."""


def clusters_of(table: Table, field: str, stratum: np.ndarray, warn: Warn) -> np.ndarray | None:
    """Each row's cluster, or None where the rows are single. Repeated rows are refused."""
    field = field or _first(table, _CLUSTERS)
    plot = _first(table, _PLOTS)
    if not field and plot:
        # Collect Earth Online's plots hold one point or many.
        plots = list(zip(stratum.tolist(), table.texts(plot)))
        inner = _first(table, _POINTS)
        within = table.texts(inner) if inner else _places(table)
        field = plot if within and len(set(plots)) > 1 and _varies_within(plots, within) else ""
    psu = table.ids(field) if field else None
    check_repeats(table, stratum, psu, warn)
    return psu


def check_repeats(table: Table, stratum: np.ndarray, psu: np.ndarray | None, warn: Warn) -> None:
    """Refuse a unit that stands in several rows, as it does with a row for each interpreter."""
    groups = list(zip(stratum.tolist(), [0] * len(table) if psu is None else psu.tolist()))
    if table.has("unit_id"):
        _refuse_twins(table, groups, ["unit_id"])
    plot, point = _first(table, _PLOTS), _first(table, _POINTS)
    places = _places(table)
    if plot and point:
        _refuse_twins(table, groups, [plot, point])
    if table.has("n_psus", "unit_id"):
        return  # Our own draw, whose counts are checked.
    name = "" if plot and point else plot or point or _first(table, ("id",))
    if name and _varies_within(groups, table.texts(name)):
        at = groups if places is None else list(zip(groups, places))
        _refuse_twins(table, at, [name])
    if places is not None:
        # Rows that all carry their PSU's coordinates are no repeats of each other.
        own = psu is None or _varies_within(groups, places)
        _check_places(table, places, range(len(table)) if own else groups, warn)
    if psu is None:
        _warn_of_clusters(table, stratum, warn)


def _first(table: Table, names: Sequence[str]) -> str:
    return next((name for name in names if table.has(name) and any(table.texts(name))), "")


def _varies_within(groups: Sequence[object], values: Sequence[object]) -> bool:
    return len(set(zip(groups, values))) > len(set(groups))


def _places(table: Table) -> list[tuple] | None:
    """Each row's coordinates, if the table tells rows apart by them."""
    found: list[tuple] = []
    if table.geometries is not None:
        x, y = centres(table.geometries)
        found = [] if np.isnan(x).any() else list(zip(x.tolist(), y.tolist()))
    for pair in _COORDINATES:
        if not found and table.has(*pair) and all(table.texts(pair[0])):
            found = list(zip(*map(table.texts, pair)))
    return found if len(set(found)) > 1 else None


def _advice() -> str:
    return tr(
        "Keep one row for each unit: 'Import labels' joins several interpreters' answers. If the "
        "rows are different units of one cluster, choose the cluster's id as the PSU field."
    )


def _refuse_twins(table: Table, groups: Sequence[object], names: list[str]) -> None:
    counts = Counter(zip(groups, zip(*map(table.texts, names))))
    repeated = ["/".join(key) for (_, key), count in counts.items() if all(key) and count > 1]
    if repeated:
        found = tr(
            "In '{layer}', these values of '{name}' are duplicates: {ids}. Each must stand in one "
            "row.",
            layer=table.name,
            name="/".join(names),
            ids=listing(repeated),
        )
        raise SurveyError(found if names == ["unit_id"] else f"{found} {_advice()}")


def _check_places(table: Table, places: list[tuple], psus: Sequence[object], warn: Warn) -> None:
    """Rows at one place are one observation, unless `psus` already makes them so."""
    first: dict[tuple, object] = {}
    rows = [row for row, psu in enumerate(psus) if first.setdefault(places[row], psu) != psu]
    if not rows:
        return
    found = tr(
        "In '{name}', {count:,} rows are duplicates: each lies at the same place as another "
        "({rows}). Repeated units make the error too small.",
        name=table.name,
        count=len(rows),
        rows=table.describe(rows),
    )
    if len(rows) > CHANCE_REPEATS * len(table):
        raise SurveyError(f"{found} {_advice()}")
    warn(f"{found} {_advice()}")


def _warn_of_clusters(table: Table, stratum: np.ndarray, warn: Warn) -> None:
    for name in filter(table.has, _LIKE_CLUSTERS):
        groups = len(set(zip(stratum.tolist(), table.texts(name))))
        if len(set(stratum.tolist())) < groups < len(table):
            warn(
                tr(
                    "Rows of '{name}' share values of '{column}', but are taken as drawn one by "
                    "one. If they were drawn in those clusters, the error is too small: choose "
                    "'{column}' as the PSU field.",
                    name=table.name,
                    column=name,
                )
            )
