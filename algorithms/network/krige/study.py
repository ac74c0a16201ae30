"""The inputs of 'Krige from stations', read and checked."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....engine.kriging import choice
from ....engine.kriging.change import OldSurvey, changes
from ....engine.kriging.ordinary import nearest
from ....engine.kriging.prediction import require_overlap
from ....engine.messages import SurveyError, Warn, tr
from ...support.maps.geometry import dissolve
from ...support.maps.ground import Ground
from ...support.parameters.job import Job
from .. import variograms
from ..sites import OLD_VALUE, Sites, read_sites
from .settings import PARCELS_OLD_LABEL, SKIP_MISSING_LABEL, Settings, Weighting


@dataclass(frozen=True)
class Study:
    stations: Sites
    values: np.ndarray
    parcels: Sites
    weights: np.ndarray | None
    chosen: choice.Chosen
    fitted: bool
    """Whether the variogram was fitted to these values, in whole or in part."""
    old: OldSurvey | None


def read_study(settings: Settings, job: Job) -> Study:
    parcels, known, warn = read_sites(settings.parcels, job), settings.known, job.warn
    stations = read_sites(settings.stations, job, parcels.plane)
    stations, values = _measured(stations, settings.field, settings.skip_missing, warn)
    name, progress = stations.table.name, job.progress(0.1, 0.2)
    require_overlap(stations.places, parcels.places, (name, parcels.table.name), warn)
    weights = _areas(parcels, warn) if settings.weighting is Weighting.AREA else None
    given = variograms.given(settings.variogram, known, job)
    old = _old_survey(stations, parcels, settings.parcels_old) if settings.parcels_old else None
    kriged = changes(values, old.stations) if old else values
    chosen = given or choice.from_stations(name, stations.places, kriged, known, warn, progress)
    variograms.log(chosen, job)
    return Study(stations, values, parcels, weights, chosen, given is None, old)


def _old_survey(stations: Sites, parcels: Sites, field: str) -> OldSurvey:
    """A station has the old value of its nearest parcel, so that both are of one survey."""
    old = parcels.means(parcels.table.numbers(field, allow_missing=True))
    if (empty := np.isnan(old)).any():
        raise SurveyError(
            tr(
                "In '{layer}', column '{field}' is empty (NULL) for some parcels ({rows}). Fill "
                "it, or clear '{label}'.",
                layer=parcels.table.name,
                field=field,
                rows=parcels.table.describe(parcels.row[empty].tolist()),
                label=PARCELS_OLD_LABEL,
            )
        )
    return OldSurvey(old[nearest(parcels.places, stations.places)[0]], old)


def _measured(
    stations: Sites, field: str, skip_missing: bool, warn: Warn
) -> tuple[Sites, np.ndarray]:
    table = stations.table
    empty = np.flatnonzero(np.isnan(stations.numbers(field, warn)))
    if 0 < len(empty) < len(table) and not skip_missing:
        raise SurveyError(
            tr(
                "In '{layer}', column '{field}' is empty (NULL) for {count:,} of {total:,} "
                "stations ({rows}). Measure them, or tick '{label}'.",
                layer=table.name,
                field=field,
                count=len(empty),
                total=len(table),
                rows=table.describe(empty.tolist()),
                label=SKIP_MISSING_LABEL,
            )
        )
    stations, values = stations.with_values(field, warn)
    if len(stations) < 2:
        raise SurveyError(
            tr(
                "The layer '{name}' has too few measured stations: kriging needs two.",
                name=table.name,
            )
        )
    return stations, values


def _areas(parcels: Sites, warn: Warn) -> np.ndarray:
    table, shapes = parcels.table, parcels.site_shapes
    if not parcels.polygons:
        raise SurveyError(
            tr("The layer '{name}' has points, which have no area to count by.", name=table.name)
        )
    overlap = 1 - dissolve(shapes).area() / sum(shape.area() for shape in shapes)
    if overlap > 1e-3:
        warn(
            tr(
                "Parcels of '{name}' overlap by {share:.1%} of their area. Each counts with its "
                "whole area, so that ground weighs more than once in the mean.",
                name=table.name,
                share=overlap,
            )
        )
    return Ground.under(table.name, table.crs, shapes).hectares(shapes)


def old_values(stations: Sites, field: str) -> np.ndarray | None:
    table = stations.table
    if field == OLD_VALUE and not table.has(field):
        return None
    old = stations.means(table.numbers(field, allow_missing=True))
    return None if np.isnan(old).any() else old
