"""Every parcel and their mean, from measurements at stations, with errors."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..estimation.totals import Estimate
from ..messages import Progress, SurveyError, Warn, no_progress, stage, tr
from . import likelihood
from .ordinary import CrossValidation, Kriging, nearest, snapped
from .variogram import Variogram, diagonal


def require_overlap(
    stations: np.ndarray, parcels: np.ndarray, layers: tuple[str, str], warn: Warn
) -> None:
    """`layers` are the names of the stations and of the parcels."""
    distance = nearest(stations, parcels)[1]
    across = diagonal(stations)
    names = {"stations": layers[0], "parcels": layers[1]}
    if distance.min() > max(across, diagonal(parcels)):
        raise SurveyError(
            tr(
                "The stations of '{stations}' do not overlap '{parcels}': the nearest is "
                "{km:,.1f} km away. Check the layers and their CRSs.",
                km=distance.min() / 1000,
                **names,
            )
        )
    if (far := distance > across / 2).any():
        warn(
            tr(
                "{count:,} parcels of '{parcels}' lie far outside the stations of '{stations}'. "
                "Their predictions, and their part of the mean, are extrapolated.",
                count=far.sum(),
                **names,
            )
        )


def kriging_for(stations: np.ndarray, parcels: np.ndarray, variogram: Variogram) -> Kriging:
    """With the stations snapped to the parcels' points, unless two would then coincide."""
    places = snapped(stations, parcels)
    return Kriging(places if len(np.unique(places, axis=0)) == len(places) else stations, variogram)


def unexplained_noise(
    kriging: Kriging, values: np.ndarray, old: np.ndarray | None, widen: bool, warn: Warn
) -> float:
    """Set the measurements against a variogram that was not fitted to them.

    Gives the variance to add for what it leaves unexplained, which is none without `widen`.
    """
    factor = kriging.sill_factor(values)
    low, high = likelihood.sill_factor_limits(len(values), 0.01)
    found = tr(
        "The measurements vary {factor:.3g} times as much as the variogram says.", factor=factor
    )
    # Stations chosen by exchange stand at the extremes, so some excess is usual.
    if not low <= factor <= 10 * high:
        warn(f"{found} " + tr("Check that it is of the same quantity, in the same unit."))
    elif factor > high and not widen:
        warn(f"{found} " + tr("The errors may be too small."))
    return kriging.excess_noise(values, old) if widen else 0.0


@dataclass(frozen=True)
class Prediction:
    each: Estimate
    """Of every parcel."""
    variances: np.ndarray
    """The kriging variances. Like that of the mean, they leave out the noise."""
    mean: Estimate
    mean_variance: float
    noise: float
    validation: CrossValidation
    slope: float | None = None
    """Where the change was kriged: the multiple of the old value that it was added to."""


def predict(
    kriging: Kriging,
    values: np.ndarray,
    parcels: np.ndarray,
    weights: np.ndarray | None,
    noise: float,
    freedom: int,
    progress: Progress = no_progress,
) -> Prediction:
    """The errors allow for `noise`, and their intervals have `freedom` degrees of freedom."""
    predictions = kriging.predict(values, parcels, stage(progress, 0, 0.2))
    spread = kriging.spread(parcels, stage(progress, 0.2, 0.7))
    mean, mean_spread = kriging.mean(values, parcels, weights, stage(progress, 0.7, 1))
    return Prediction(
        spread.around(predictions, noise, freedom),
        spread.variance,
        mean_spread.around(mean, noise, freedom),
        mean_spread.variance,
        noise,
        kriging.cross_validate(values),
    )
