"""Variograms: the three models, the empirical variogram, and fitting one to the other.

Places are rows of x and y in metres, and no two are the same.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ..messages import Progress, SurveyError, no_progress, tr
from ..randomness import RandomStream
from ..sampling.selection import simple_random

LEAST_PLACES = 10
MOST_PLACES = 10_000
"""An empirical variogram of more places is taken from this many of them."""
LEAST_GAUSSIAN_NUGGET = 1e-3
"""As a share of the sill. With less, the kriging equations are close to singular."""
_RANGE_LIMIT = 10


class Model(str, Enum):
    SPHERICAL = "spherical"
    EXPONENTIAL = "exponential"
    GAUSSIAN = "gaussian"

    def rise(self, lag: np.ndarray) -> np.ndarray:
        """The share of the partial sill reached at `lag`, a distance over the range."""
        if self is Model.SPHERICAL:
            lag = np.minimum(lag, 1)
            return np.asarray(lag * (1.5 - 0.5 * lag * lag))
        return np.asarray(-np.expm1(-3 * (lag if self is Model.EXPONENTIAL else lag * lag)))


@dataclass(frozen=True)
class Variogram:
    model: Model
    nugget: float
    partial_sill: float
    range: float
    """Where the spherical model reaches its sill, and the others 95% of the partial sill."""

    def __post_init__(self) -> None:
        numbers = np.array([self.nugget, self.partial_sill, self.range])
        if not (np.isfinite(numbers).all() and numbers.min() >= 0 < min(self.sill, self.range)):
            raise SurveyError(
                tr(
                    "A variogram needs a range above zero, and a nugget and a partial sill that "
                    "are not negative and not both zero."
                )
            )

    @property
    def sill(self) -> float:
        return self.nugget + self.partial_sill

    def __call__(self, distance: np.ndarray) -> np.ndarray:
        """The semivariance, which is zero at no distance whatever the nugget."""
        semivariance = self.partial_sill * self.model.rise(distance / self.range) + self.nugget
        return np.asarray(semivariance * (distance > 0))

    def between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """The semivariances of two lists of places, with a row for each of the first."""
        from scipy.spatial.distance import cdist

        result = np.empty((len(first), len(second)))
        for rows in blocks(len(first), len(second)):
            result[rows] = self(cdist(first[rows], second))
        return result

    def scaled(self, factor: float) -> Variogram:
        """The same shape, and so the same predictions, with `factor` times the variances."""
        return replace(self, nugget=self.nugget * factor, partial_sill=self.partial_sill * factor)

    def levels_off(self, distance: float) -> bool:
        """Whether most of the rise lies within `distance`. If not, the sill is a guess."""
        return bool(self.model.rise(np.array(distance / self.range)) > 0.6)

    def stable(self) -> Variogram:
        """With the least nugget that keeps kriging with a Gaussian model well conditioned."""
        least = LEAST_GAUSSIAN_NUGGET * self.partial_sill
        if self.model is Model.GAUSSIAN and self.nugget < least * (1 - 1e-6):
            return replace(self, nugget=least)
        return self


def blocks(rows: int, columns: int, cells: int = 2**15) -> list[slice]:
    """Runs of the rows of a matrix, by default small enough for the processor's cache."""
    step = max(1, cells // max(1, columns))
    return [slice(start, min(start + step, rows)) for start in range(0, rows, step)]


def diagonal(places: np.ndarray) -> float:
    return float(np.hypot(*np.ptp(places, axis=0)))


def assumed_variogram(places: np.ndarray, sill: float = 1.0) -> Variogram:
    """For want of data: exponential, a fifth nugget, and a third of the diagonal as range."""
    return Variogram(Model.EXPONENTIAL, 0.2 * sill, 0.8 * sill, diagonal(places) / 3)


@dataclass(frozen=True)
class Empirical:
    """Half the mean squared difference of the pairs in each distance class that has any."""

    distance: np.ndarray
    semivariance: np.ndarray
    pairs: np.ndarray
    cutoff: float
    variance: float


def require_variation(values: np.ndarray) -> None:
    if len(values) < LEAST_PLACES:
        raise SurveyError(
            tr(
                "A variogram needs values at {least} or more different places, and there are "
                "only {count}.",
                least=LEAST_PLACES,
                count=len(values),
            )
        )
    if is_constant(values):
        raise SurveyError(tr("The values are constant, so they have no variogram."))


def is_constant(values: np.ndarray) -> bool:
    return bool(np.ptp(values) <= 1e-12 * np.abs(values).max())


def empirical_variogram(
    places: np.ndarray,
    values: np.ndarray,
    lags: int = 15,
    cutoff: float | None = None,
    progress: Progress = no_progress,
) -> Empirical:
    """Matheron's estimator in `lags` equal classes up to `cutoff`, or a third of the diagonal."""
    from scipy.spatial.distance import cdist

    require_variation(values)
    cutoff = cutoff or diagonal(places) / 3
    variance = float(np.var(values, ddof=1))
    if len(values) > MOST_PLACES:
        # Scattered, as every k-th place would lose the close pairs; and always the same ones.
        chosen = simple_random(len(values), MOST_PLACES, RandomStream(0))[0]
        places, values = places[chosen], values[chosen]
    sums = np.zeros((3, lags))
    for rows in blocks(len(values), len(values), 2**17):
        progress(1 - (1 - rows.start / len(values)) ** 2)
        distance = cdist(places[rows], places[rows.start :])
        near = np.triu(distance <= cutoff, 1)
        squares = (values[rows, None] - values[rows.start :])[near] ** 2
        distance = distance[near]
        lag = np.clip(np.ceil(distance / (cutoff / lags)).astype(int) - 1, 0, lags - 1)
        sums += [np.bincount(lag, weights, lags) for weights in (None, distance, squares)]
    pairs, distance, squares = sums[:, sums[0] > 0]
    return Empirical(distance / pairs, squares / pairs / 2, pairs.astype(int), cutoff, variance)


@dataclass(frozen=True)
class Known:
    """What the user has set. The rest is fitted."""

    model: Model | None = None
    nugget: float | None = None
    partial_sill: float | None = None
    range: float | None = None

    @property
    def numbers(self) -> int:
        return sum(value is not None for value in (self.nugget, self.partial_sill, self.range))

    @property
    def models(self) -> list[Model]:
        return [self.model] if self.model else list(Model)

    def over(self, default: Variogram) -> Variogram:
        return replace(default, **{k: v for k, v in vars(self).items() if v is not None})


@dataclass(frozen=True)
class Fit:
    variogram: Variogram
    misfit: float
    """The weighted sum of squares; NaN for the fallback."""

    @property
    def fallback(self) -> bool:
        return bool(np.isnan(self.misfit))


def fit_variogram(empirical: Empirical, known: Known | None = None) -> list[Fit]:
    """Each model's fit, best first, by least squares with weights of pairs / distance².

    With fewer than three distance classes, or no variation within them, the one result is a
    fallback: exponential, with the values' variance as sill, a fifth nugget and the cutoff as
    range, apart from what is `known`.
    """
    known = known or Known()
    if len(empirical.distance) < 3 or not empirical.semivariance.any():
        shape = Variogram(Model.EXPONENTIAL, 0.2, 0.8, empirical.cutoff)
        return [Fit(known.over(shape.scaled(empirical.variance)), np.nan)]
    fits = [_fit_model(empirical, model, known) for model in known.models]
    return sorted(fits, key=lambda fit: float(f"{fit.misfit:.9g}"))


def _fit_model(empirical: Empirical, model: Model, known: Known) -> Fit:
    """At a given range the model is linear, so only the range needs a search."""
    from scipy import optimize

    root_weight = np.sqrt(empirical.pairs) / empirical.distance
    held = np.array([known.nugget or 0.0, known.partial_sill or 0.0])
    free = np.array([known.nugget is None, known.partial_sill is None])
    # In units near one, as the solver's tolerances are absolute.
    unit, weight = empirical.semivariance.max(), root_weight / root_weight.max()

    def at(reach: float) -> Fit:
        terms = np.column_stack([np.ones(len(weight)), model.rise(empirical.distance / reach)])
        sills = held.copy()
        if free.any():
            rest = (empirical.semivariance - terms @ held) / unit
            sills[free] = unit * optimize.nnls(terms[:, free] * weight[:, None], rest * weight)[0]
        variogram = Variogram(model, float(sills[0]), float(sills[1]), float(reach))
        variogram = variogram.stable() if free[0] else variogram
        gaps = root_weight * (variogram(empirical.distance) - empirical.semivariance)
        return Fit(variogram, float(gaps @ gaps))

    if known.range is not None:
        return at(known.range)
    # A range inside the first class cannot be told from a nugget.
    ranges = np.geomspace(1.2 * empirical.distance[0], _RANGE_LIMIT * empirical.cutoff, 60)
    best = int(np.argmin([float(f"{at(reach).misfit:.9g}") for reach in ranges]))
    if best == len(ranges) - 1:
        return at(ranges[best])
    found = optimize.minimize_scalar(
        lambda reach: at(reach).misfit,
        bounds=(ranges[max(best - 1, 0)], ranges[best + 1]),
        method="bounded",
        options={"xatol": ranges[best] * 1e-7},
    )
    return at(float(f"{found.x:.6g}"))


@dataclass(frozen=True)
class Distribution:
    """A normal QQ plot, and what it shows in figures."""

    normal_scores: np.ndarray
    ordered: np.ndarray
    mean: float
    deviation: float
    skewness: float

    @classmethod
    def of(cls, values: np.ndarray) -> Distribution:
        from scipy import special

        scores = special.ndtri((np.arange(len(values)) + 0.5) / len(values))
        centred = values - values.mean()
        skewness = np.mean(centred**3) / np.mean(centred**2) ** 1.5
        return cls(scores, np.sort(values), values.mean(), values.std(ddof=1), float(skewness))
