"""A variogram from few stations, where distance classes would hold too few pairs to fit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..messages import Progress, no_progress
from .variogram import LEAST_GAUSSIAN_NUGGET, Model, Variogram, diagonal, require_variation

MOST_STATIONS = 500
PLAUSIBLE = 2.71
"""How far above the least a variogram's deviance may lie: a one-sided test at 5%."""


@dataclass(frozen=True)
class Likeliest:
    variogram: Variogram
    doubt: float
    """How much larger the nugget could plausibly be.

    Stations that are spread out say little of it, and a nugget that is too small makes them seem
    to know the ground between them.
    """


def likeliest_variogram(
    places: np.ndarray,
    values: np.ndarray,
    model: Model = Model.EXPONENTIAL,
    progress: Progress = no_progress,
) -> Variogram:
    return likeliest(places, values, model, progress).variogram


def likeliest(
    places: np.ndarray,
    values: np.ndarray,
    model: Model = Model.EXPONENTIAL,
    progress: Progress = no_progress,
) -> Likeliest:
    """Restricted maximum likelihood, over a grid of ranges and nugget shares.

    One eigendecomposition for each range serves every share, and the sill has a closed form.
    """
    from scipy.spatial.distance import cdist

    require_variation(values)
    distance, freedom = cdist(places, places), len(values) - 1
    spacing = np.median(np.partition(distance, 1, axis=1)[:, 1])
    ranges = np.geomspace(spacing, 3 * diagonal(places), 40)
    shares = np.linspace(0, 1, 41) ** 2
    if model is Model.GAUSSIAN:
        shares = np.maximum(shares, LEAST_GAUSSIAN_NUGGET)
    found, nuggets = [], []
    for done, reach in enumerate(ranges):
        progress(done / len(ranges))
        roots, vectors = np.linalg.eigh(1 - model.rise(distance / reach))
        precision = 1 / np.maximum(np.outer(1 - shares, roots) + shares[:, None], 1e-12)
        ones, centred = vectors.sum(axis=0), (values - values.mean()) @ vectors
        information = precision @ ones**2
        sill = (
            precision @ centred**2 - (precision @ (ones * centred)) ** 2 / information
        ) / freedom
        deviance = freedom * np.log(sill) + np.log(information) - np.log(precision).sum(axis=1)
        best = int(np.round(deviance, 8).argmin())
        found.append((round(deviance[best], 8), reach, shares[best], sill[best]))
        nuggets.append([deviance, shares * sill])
    least, reach, share, total = map(float, min(found))
    deviance, nugget = np.hstack(nuggets)
    doubt = float(nugget[deviance <= least + PLAUSIBLE].max()) - share * total
    return Likeliest(Variogram(model, share * total, (1 - share) * total, reach), doubt)


def sill_factor_limits(stations: int, chance: float = 0.05) -> tuple[float, float]:
    """The span that `Kriging.sill_factor` leaves only by this chance if the variogram is right."""
    from scipy import stats

    low, high = stats.chi2.ppf([chance / 2, 1 - chance / 2], stations - 1) / (stations - 1)
    return float(low), float(high)
