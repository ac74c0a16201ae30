"""The share of each stratum that is expected to be the crop: from a map, or from a table."""

from __future__ import annotations

import numpy as np

from ....engine.mafs.design import check_priors, merge_targets
from ....engine.messages import Progress, SurveyError, Text, listing, stage, tr
from ....engine.sampling.allocation import SHARE_LIMITS
from ..maps.reprojection import reproject
from ..parameters.job import Job
from ..tables import cells
from ..tables.names import Legend
from ..tables.table import Table
from .crop_map import MapChoice, map_choice, no_overlap, open_map
from .strata_map import StrataMap


def prior_map() -> MapChoice:
    hint = Text("Optional. A crop map, even an old one, from which each stratum's prior is taken.")
    return map_choice(hint, advanced=True)


def mapped_shares(choice: MapChoice, strata: StrataMap, job: Job, progress: Progress) -> np.ndarray:
    """The share of each stratum that a map shows as the crop; NaN where it has no data."""
    shapes, stratum = strata.probes(stage(progress, 0, 0.2))
    ground, count = strata.ground, len(strata.names)
    crop_map = open_map(choice, job, Table(ground.name, ()).with_geometries(shapes, ground.crs))
    shapes = reproject(shapes, ground.name, ground.crs, crop_map.crs, job.transforms)
    seen = crop_map.measure(shapes, stage(progress, 0.2, 0.9))
    if not seen.area_ha.any():
        raise no_overlap(ground.name, crop_map.name)
    crop_map.finish(stage(progress, 0.9, 1))
    area = np.bincount(stratum, seen.area_ha, count)
    return np.round(np.bincount(stratum, seen.map_ha, count) / np.where(area > 0, area, np.nan), 6)


def as_priors(mapped_share: np.ndarray) -> np.ndarray:
    """A map's shares, kept from the ends: new fields appear where an old map shows none."""
    return np.clip(mapped_share, *SHARE_LIMITS)


def read_priors(table: Table, strata: StrataMap) -> tuple[np.ndarray, list]:
    """Each stratum's prior, NaN where the table has none, and the stratum that it merges into."""
    if not (table.has("prior") or table.has("merge_to")):
        table.column("prior")  # Raises the error that lists the table's columns.
    known = {str(name): name for name in strata.names}
    legend = Legend(strata.names)

    def spelled(cell: object) -> str:
        found = legend.find(cell)
        return str(cells.to_id(cell) if found is None else found)

    own = [spelled(name) for name in table.ids("stratum").tolist()]
    priors = table.numbers("prior", True) if table.has("prior") else np.full(len(own), np.nan)
    merges = table.column("merge_to").cells() if table.has("merge_to") else [None] * len(own)
    into = [name if cells.to_id(cell) is None else spelled(cell) for name, cell in zip(own, merges)]
    if strangers := sorted({*own, *into} - set(known)):
        raise SurveyError(
            tr(
                "The table '{table}' names stratum {names}, which '{map}' lacks. Its strata are: "
                "{found}.",
                table=table.name,
                names=listing(strangers),
                map=strata.ground.name,
                found=listing(strata.names, 60),
            )
        )
    given = ~np.isnan(priors)
    check_priors(priors[given], np.array(own)[given])
    rows = list(zip(own, into, np.where(given, priors, -1).tolist()))
    stated = {name: (target, prior) for name, target, prior in rows}
    if twice := sorted({name for name, *row in rows if stated[name] != tuple(row)}):
        raise SurveyError(
            tr(
                "The rows of '{table}' contradict each other on stratum {names}. Keep one row.",
                table=table.name,
                names=listing(twice),
            )
        )
    prior_of = dict(zip(own, priors))
    return (
        np.array([prior_of.get(name, np.nan) for name in known]),
        merge_targets(strata.names, {known[a]: known[b] for a, b in zip(own, into)}),
    )
