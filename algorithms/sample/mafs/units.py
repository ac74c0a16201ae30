"""The layers of a MAFS sample: its PSUs, their pieces, and the secondary sample."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ....engine.curve import hilbert_position
from ....engine.frame.coverage import Window
from ....engine.mafs.design import merged_areas
from ....engine.messages import Progress, SurveyError, Warn, stage, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.selection import one_per_stretch
from ...support.maps.geometry import Cells, intersection, outline_of
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crops import CROP_COLUMNS
from ...support.tables.table import Column, Table
from .frame import MafsFrame, grid_cells

_FRAME_COLUMNS = (
    "fid",
    "stratum",
    "area_ha",
    "map_ha",
    "map_pct",
    "pop_ssus",
    *frames.GRID_COLUMNS,
    *CROP_COLUMNS,
)
_OWN_COLUMNS = (
    *("unit_id", "ssu_id", "obs_ha", "ref_ha", "weight", "psu_prob", "strat_ha", "prior"),
    *("pop_psus", "n_psus", "n_ssus", "n_units", "frame_ha", "missed", "selection", "seed"),
    *("whole_ha", "whole_miss", "region_ha"),
)
_LONGEST_TEXT = 250


def psu_table(
    frame: MafsFrame,
    drawn: np.ndarray,
    probability: np.ndarray,
    selection: str,
    seed: int,
    warn: Warn,
) -> Table:
    """The drawn PSUs, with the design of the first stage and the user's own columns."""
    psus = frame.psus.take(drawn).without(*_FRAME_COLUMNS).making_room(_OWN_COLUMNS, warn)
    own = Table.of(
        tr("Drawn PSUs"),
        psu_id=psus.ids("psu_id"),
        area_ha=frame.areas[drawn].sum(axis=1),
        weight=1 / probability[drawn],
        psu_prob=probability[drawn],
        n_psus=np.full(len(drawn), len(drawn)),
        frame_ha=np.full(len(drawn), frame.areas.sum()),
        selection=[f"mafs-{selection}"] * len(drawn),
        seed=np.full(len(drawn), seed),
    )
    return replace(psus, columns=(*own.columns, *psus.without("psu_id").columns))


def pieces_table(frame: MafsFrame, psus: Table, areas: np.ndarray, progress: Progress) -> Table:
    """A row for each stratum in each PSU, whose `areas` are given."""
    pieces, _ = _cut(frame, psus, areas, 1, progress)
    met = {name for name, area in zip(frame.names, areas.any(axis=0)) if area}
    covered = dict(zip(frame.names, frame.areas.sum(axis=0)))
    return pieces.with_columns(
        Column.of("missed", [_missed(covered, met)] * len(pieces), str),
        Column.of("whole_miss", [_missed(frame.whole_ha, met)] * len(pieces), str),
        whole_ha=[frame.whole_ha[frame.names[stratum]] for stratum in np.nonzero(areas)[1]],
        region_ha=np.full(len(pieces), sum(frame.whole_ha.values())),
    )


def _missed(area_ha: Mapping[object, float], met: set) -> str | None:
    text = "|".join(f"{name}={ha:.10g}" for name, ha in area_ha.items() if ha and name not in met)
    # A list too long for a shapefile is left out: the total still tells how much is missed.
    return text if 0 < len(text.encode()) <= _LONGEST_TEXT else None


def secondary_table(
    frame: MafsFrame,
    psus: Table,
    wanted: int,
    size: float,
    first_id: int,
    stream: RandomStream,
    job: Job,
    progress: Progress,
) -> Table:
    """Square SSUs spread through each PSU with equal chances, and cut by stratum like the PSUs.

    Each PSU gives `wanted` of them, of `size` metres.
    """
    ground = frame.strata.ground
    shapes: list[QgsGeometry] = []
    population = np.zeros(len(psus), dtype=int)
    for row, psu in enumerate(psus.geometries or []):
        progress(0.5 * row / len(psus))
        extent = Window(*outline_of([psu], ground.affine).boxes(1)[0])
        _, boxes = grid_cells(ground, extent, size, psu, job.check, of_ssus=True)
        if not len(boxes):
            raise SurveyError(
                tr(
                    "A drawn PSU holds too little ground for an SSU ({rows}).",
                    rows=psus.describe([row]),
                )
            )
        population[row] = len(boxes)
        order = np.argsort(hilbert_position(boxes[:, 0], boxes[:, 1]), kind="stable")
        picked = order[one_per_stretch(len(boxes), min(wanted, len(boxes)), stream)[0]]
        cells = Cells.of_boxes(boxes[np.sort(picked)], ground.affine)
        shapes += [intersection(cell, psu) for cell in cells]
    if (population <= wanted).all():
        job.warn(tr("The secondary sample covers its PSUs whole. Check the SSU size, in metres."))
    taken = np.minimum(population, wanted)
    psu = np.repeat(np.arange(len(psus)), taken)
    ssus = psus.take(psu).with_geometries(shapes, ground.crs)
    ssus = ssus.with_columns(
        weight=ssus.numbers("weight") * (population / taken)[psu],
        ssu_id=np.arange(1, len(psu) + 1),
        pop_ssus=population[psu],
        n_ssus=taken[psu],
    )
    areas = merged_areas(frame.strata.tabulate(shapes, stage(progress, 0.5, 0.6)), frame.group)
    parts, blank = _cut(frame, ssus, areas, first_id, stage(progress, 0.6, 1))
    first = [parts.column(name) for name in ("unit_id", "psu_id", "ssu_id", "stratum", "area_ha")]
    first += [parts.column("obs_ha"), Column.of("ref_ha", blank)]
    return replace(parts, columns=(*first, *parts.without(*(c.name for c in first)).columns))


def _cut(
    frame: MafsFrame, wholes: Table, areas: np.ndarray, first_id: int, progress: Progress
) -> tuple[Table, np.ndarray]:
    """Each polygon's parts by stratum, and a column of empty labels for them."""
    polygons: Sequence[QgsGeometry] = wholes.geometries or []
    shapes = []
    for row, polygon in enumerate(polygons):
        progress(row / len(polygons))
        parts = frame.strata.cut(polygon, frame.group)
        shapes += [parts[number] for number in np.flatnonzero(areas[row])]
    whole, stratum = np.nonzero(areas)
    rest, blank = wholes.take(whole), np.full(len(whole), np.nan)
    own = Table.of(
        wholes.name,
        unit_id=first_id + np.arange(len(whole)),
        psu_id=rest.ids("psu_id"),
        stratum=np.array(frame.names)[stratum],
        area_ha=areas[whole, stratum],
        obs_ha=blank,
        strat_ha=frame.areas.sum(axis=0)[stratum],
        prior=frame.priors[stratum],
        n_units=np.full(len(whole), len(whole)),
    )
    own = own.with_columns(*rest.without("psu_id", "area_ha").columns)
    return own.with_geometries(shapes, wholes.crs), blank
