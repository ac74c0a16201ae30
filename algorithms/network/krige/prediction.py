"""From the parameters of 'Krige from stations' to predictions and their errors."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ....engine.estimation.totals import Estimate
from ....engine.kriging import likelihood
from ....engine.kriging.ordinary import CrossValidation, Kriging, nearest, snapped
from ....engine.kriging.variogram import LEAST_PLACES, Model, diagonal
from ....engine.messages import SurveyError, tr
from ...support.maps.geometry import dissolve
from ...support.maps.ground import Ground
from ...support.parameters.job import Job
from .. import variograms
from ..sites import Sites, read_sites
from ..tables import OLD_VALUE

_FITTED_NUMBERS = 3


class Weighting(str, Enum):
    EQUAL = "equal"
    AREA = "area"


def weighting_options() -> dict[Weighting, str]:
    return {
        Weighting.EQUAL: tr("Every parcel counts the same"),
        Weighting.AREA: tr("Parcels count by their area"),
    }


@dataclass(frozen=True)
class Prediction:
    field: str
    stations: Sites
    values: np.ndarray
    parcels: Sites
    chosen: variograms.Chosen
    each: Estimate
    """Of every parcel."""
    variances: np.ndarray
    mean: Estimate
    mean_variance: float
    weighting: Weighting
    noise: float
    validation: CrossValidation
    confidence: float


def predict(job: Job) -> Prediction:
    parcels, field = read_sites(job, "PARCELS"), job.fields("FIELD")[0]
    stations, values = _measured(job, read_sites(job, "INPUT", parcels.plane), field)
    _require_overlap(job, stations, parcels)
    weighting = job.choice("WEIGHTING", weighting_options())
    weights = _areas(job, parcels) if weighting is Weighting.AREA else None
    given = variograms.given_variogram(job)
    chosen = given or _from_stations(job, stations, values)
    places = snapped(stations.places, parcels.places)
    if len(np.unique(places, axis=0)) < len(places):
        places = stations.places
    kriging = Kriging(places, chosen.variogram)
    noise = 0.0
    if given or variograms.read_known(job).numbers:
        noise = _noise(job, kriging, values, _old_values(job, stations))
    freedom = len(values) - (1 if given else _FITTED_NUMBERS)
    predictions = kriging.predict(values, parcels.places, job.progress(0.2, 0.3))
    spread = kriging.spread(parcels.places, job.progress(0.3, 0.6))
    mean, mean_spread = kriging.mean(values, parcels.places, weights, job.progress(0.6, 0.8))
    variograms.check_distribution(job, values)
    return Prediction(
        field,
        stations,
        values,
        parcels,
        chosen,
        spread.around(predictions, noise, freedom),
        spread.variance,
        mean_spread.around(mean, noise, freedom),
        mean_spread.variance,
        weighting,
        noise,
        kriging.cross_validate(values),
        job.number("CONFIDENCE") / 100,
    )


def _measured(job: Job, stations: Sites, field: str) -> tuple[Sites, np.ndarray]:
    table = stations.table
    empty = np.flatnonzero(np.isnan(stations.numbers(field)))
    if 0 < len(empty) < len(table) and not job.flag("SKIP_MISSING"):
        raise SurveyError(
            tr(
                "In '{layer}', column '{field}' is empty (NULL) for {count:,} of {total:,} "
                "stations ({rows}). Measure them, or tick '{label}'.",
                layer=table.name,
                field=field,
                count=len(empty),
                total=len(table),
                rows=table.describe(empty.tolist()),
                label=job.label("SKIP_MISSING"),
            )
        )
    stations, values = stations.with_values(field)
    if len(stations) < 2:
        raise SurveyError(
            tr(
                "The layer '{name}' has too few measured stations: kriging needs two.",
                name=table.name,
            )
        )
    return stations, values


def _require_overlap(job: Job, stations: Sites, parcels: Sites) -> None:
    distance = nearest(stations.places, parcels.places)[1]
    across = diagonal(stations.places)
    names = {"stations": stations.table.name, "parcels": parcels.table.name}
    if distance.min() > max(across, diagonal(parcels.places)):
        raise SurveyError(
            tr(
                "The stations of '{stations}' do not overlap '{parcels}': the nearest is "
                "{km:,.1f} km away. Check the layers and their CRSs.",
                km=distance.min() / 1000,
                **names,
            )
        )
    if (far := distance > across / 2).any():
        job.warn(
            tr(
                "{count:,} parcels of '{parcels}' lie far outside the stations of '{stations}'. "
                "Their predictions, and their part of the mean, are extrapolated.",
                count=far.sum(),
                **names,
            )
        )


def _areas(job: Job, parcels: Sites) -> np.ndarray:
    table, shapes = parcels.table, parcels.site_shapes
    if not parcels.polygons:
        raise SurveyError(
            tr("The layer '{name}' has points, which have no area to count by.", name=table.name)
        )
    overlap = 1 - dissolve(shapes).area() / sum(shape.area() for shape in shapes)
    if overlap > 1e-3:
        job.warn(
            tr(
                "Parcels of '{name}' overlap by {share:.1%} of their area. Each counts with its "
                "whole area, so that ground weighs more than once in the mean.",
                name=table.name,
                share=overlap,
            )
        )
    return Ground.under(table.name, table.crs, shapes).hectares(shapes)


def _from_stations(job: Job, stations: Sites, values: np.ndarray) -> variograms.Chosen:
    if len(values) < LEAST_PLACES:
        raise SurveyError(
            tr(
                "The layer '{name}' has too few measured stations to fit a variogram: {count} of "
                "the {least} needed. Give a variogram.",
                name=stations.table.name,
                count=len(values),
                least=LEAST_PLACES,
            )
        )
    known, progress = variograms.read_known(job), job.progress(0.1, 0.2)
    if known.numbers or len(values) > likelihood.MOST_STATIONS:
        return variograms.fitted(job, stations, values, progress)
    if len(values) < 100:
        job.warn(
            tr(
                "The variogram was fitted to only {count} stations, so the intervals may be too "
                "narrow. Give the variogram of the last full survey if there is one.",
                count=len(values),
            )
        )
    model = known.model or Model.EXPONENTIAL
    variogram = likelihood.likeliest_variogram(stations.places, values, model, progress)
    origin = tr("It was fitted to the stations by restricted maximum likelihood.")
    return variograms.settled(job, variograms.Chosen(variogram, origin))


def _old_values(job: Job, stations: Sites) -> np.ndarray | None:
    field, table = job.fields("OLD_FIELD")[0], stations.table
    if field == OLD_VALUE and not table.has(field):
        return None
    old = stations.means(table.numbers(field, allow_missing=True))
    return None if np.isnan(old).any() else old


def _noise(job: Job, kriging: Kriging, values: np.ndarray, old: np.ndarray | None) -> float:
    """Set the measurements against a variogram that was not fitted to them."""
    factor = kriging.sill_factor(values)
    low, high = likelihood.sill_factor_limits(len(values), 0.01)
    noise = kriging.excess_noise(values, old) if job.flag("WIDEN") else 0.0
    found = tr(
        "The measurements vary {factor:.3g} times as much as the variogram says.", factor=factor
    )
    # Stations chosen by exchange stand at the extremes, so some excess is usual.
    if not low <= factor <= 10 * high:
        job.warn(f"{found} " + tr("Check that it is of the same quantity, in the same unit."))
    elif factor > high and not job.flag("WIDEN"):
        job.warn(f"{found} " + tr("The errors may be too small."))
    if noise:
        job.log(tr("A variance of {noise:.4g} was added for unexplained change.", noise=noise))
    return noise
