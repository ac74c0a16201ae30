"""Ordinary kriging from all stations at once: at places, and for their mean."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..estimation.totals import Estimate
from ..messages import Progress, SurveyError, no_progress, stage, tr
from .variogram import Variogram, blocks

SAME_PLACE_M = 0.1
MOST_STATIONS = 5000
_EXACT_PAIRS_UP_TO = 12_000
_LATTICE = 1500
_BLOCK = 2**19


def merge_coincident(places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A row to stand for each distinct place, and each row's number among those.

    Places are numbered from west to east, so the order of the rows changes nothing.
    """
    from scipy import sparse, spatial

    order = np.lexsort(np.round(places, 3).T[::-1])
    fresh = np.append(True, np.abs(np.diff(places[order], axis=0)).max(axis=1) > 1e-6)
    distinct = order[fresh]
    pairs = spatial.cKDTree(places[distinct]).query_pairs(SAME_PLACE_M, output_type="ndarray")
    links = sparse.coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (len(distinct),) * 2)
    group = sparse.csgraph.connected_components(links, directed=False)[1]
    number = np.empty(len(places), dtype=int)
    number[order] = group[np.cumsum(fresh) - 1]
    return distinct[np.unique(group, return_index=True)[1]], number


def nearest(stations: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each place's nearest station, the earlier one at a tie, and the distance to it."""
    from scipy.spatial.distance import cdist

    owner = np.empty(len(places), dtype=int)
    for rows in blocks(len(places), len(stations)):
        owner[rows] = np.round(cdist(places[rows], stations), 6).argmin(axis=1)
    return owner, np.hypot(*(places - stations[owner]).T)


def snapped(stations: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Stations moved onto the places that they miss only by rounding, which a nugget would feel."""
    place, distance = nearest(places, stations)
    return np.where(distance[:, None] <= SAME_PLACE_M, places[place], stations)


def bordered(semivariances: np.ndarray) -> np.ndarray:
    """The kriging matrix. Its first row and column make the weights add up to one."""
    matrix = np.pad(semivariances, (1, 0), constant_values=1.0)
    matrix[0, 0] = 0
    return matrix


def ill_conditioned() -> SurveyError:
    return SurveyError(
        tr(
            "The kriging equations cannot be solved reliably with this variogram, as some "
            "stations are almost alike under it. Give it a larger nugget."
        )
    )


@dataclass(frozen=True)
class CrossValidation:
    """Each station predicted from the others."""

    errors: np.ndarray
    """The prediction less the measurement."""
    variances: np.ndarray

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2)))


@dataclass(frozen=True)
class Spread:
    """The uncertainty of predictions. The fields are floats, or arrays over places."""

    variance: Any
    """The kriging variance."""
    noise_gain: Any
    """What the error's variance gains from each unit of independent noise in the values."""

    def around(
        self, value: Any, noise: float = 0.0, degrees_of_freedom: float = np.inf
    ) -> Estimate:
        """`value` with its error, where the values hold `noise` that the variogram lacks."""
        return Estimate(value, np.sqrt(self.variance + noise * self.noise_gain), degrees_of_freedom)


class Kriging:
    """The equations of one set of stations, factorised once. No two stations may coincide."""

    def __init__(self, stations: np.ndarray, variogram: Variogram) -> None:
        from scipy.linalg import lapack

        if not 1 <= len(stations) <= MOST_STATIONS:
            raise SurveyError(
                tr(
                    "Kriging takes from 1 to {most:,} stations, not {count:,}.",
                    most=MOST_STATIONS,
                    count=len(stations),
                )
            )
        self.stations, self.variogram = stations, variogram
        # Semivariances in units near one, like the border, whatever the values' own unit.
        semivariances = variogram.between(stations, stations)
        self._unit = semivariances.max() or variogram.sill
        self._shape = variogram.scaled(1 / self._unit)
        matrix = bordered(semivariances / self._unit)
        factors, pivots, singular = lapack.dgetrf(matrix)
        if singular or lapack.dgecon(factors, matrix.sum(axis=0).max())[0] < 1e-12:
            raise ill_conditioned()
        self._factors = factors, pivots

    def _solve(self, sides: np.ndarray) -> np.ndarray:
        from scipy import linalg

        return linalg.lu_solve(self._factors, sides, check_finite=False)

    def _sides(self, places: np.ndarray) -> np.ndarray:
        sides = np.ones((len(places), len(self.stations) + 1))
        sides[:, 1:] = self._shape.between(places, self.stations)
        return sides

    def _dual(self, values: np.ndarray) -> np.ndarray:
        return self._solve(np.insert(values - values.mean(axis=0), 0, 0, axis=0))

    def predict(
        self, values: np.ndarray, places: np.ndarray, progress: Progress = no_progress
    ) -> np.ndarray:
        """Predictions from the stations' `values`, which may have a column for each field."""
        dual = self._dual(values)
        predictions = np.empty((len(places), *values.shape[1:]))
        for rows in blocks(len(places), len(dual), _BLOCK):
            progress(rows.start / len(places))
            predictions[rows] = self._sides(places[rows]) @ dual
        return np.asarray(predictions + values.mean(axis=0))

    def variances(self, places: np.ndarray, progress: Progress = no_progress) -> np.ndarray:
        """The kriging variances: zero at a station, and never below."""
        return self.spread(places, progress).variance

    def spread(self, places: np.ndarray, progress: Progress = no_progress) -> Spread:
        """How uncertain the prediction at each place is."""
        variance, gain = np.empty((2, len(places)))
        for rows in blocks(len(places), len(self.stations), _BLOCK):
            progress(rows.start / len(places))
            sides = self._sides(places[rows]).T
            solution, unmeasured = self._solve(sides), sides.all(axis=0)
            variance[rows] = np.sum(sides * solution, axis=0) * unmeasured
            gain[rows] = (1 + np.sum(solution[1:] ** 2, axis=0)) * unmeasured
        return Spread(np.maximum(variance, 0) * self._unit, gain)

    def mean(
        self,
        values: np.ndarray,
        places: np.ndarray,
        weights: np.ndarray | None = None,
        progress: Progress = no_progress,
    ) -> tuple[float, Spread]:
        """The weighted mean over distinct places, by block kriging, and how uncertain it is.

        Its variance holds the covariances of all the places' errors, not their variances alone.
        """
        weights = np.ones(len(places)) if weights is None else weights
        weights = weights / weights.sum()
        side, at_stations = np.zeros((2, len(self.stations) + 1))
        for rows in blocks(len(places), len(side), _BLOCK):
            progress(0.3 * rows.start / len(places))
            sides = self._sides(places[rows])
            side += weights[rows] @ sides
            at_stations += weights[rows] @ (sides == 0)
        solution = self._solve(side)
        within = mean_semivariance(self._shape, places, weights, stage(progress, 0.3, 1))
        gain = solution[1:] @ (solution - 2 * at_stations)[1:] + weights @ weights
        spread = Spread(max(solution @ side - within, 0) * self._unit, max(gain, 0))
        return float(solution[1:] @ values), spread

    def cross_validate(self, values: np.ndarray) -> CrossValidation:
        """Leave-one-out errors from the one factorisation (Dubrule 1983). Needs two stations."""
        inverse = np.diag(self._solve(np.eye(len(values) + 1)))[1:]
        return CrossValidation(-self._dual(values)[1:] / inverse, -self._unit / inverse)

    def precision_times(self, values: np.ndarray) -> np.ndarray:
        """The stations' inverse covariance, with the mean taken out, times columns of `values`."""
        return -self._dual(values)[1:] / self._unit

    def sill_factor(self, values: np.ndarray) -> float:
        """How many times more the values vary than the variogram says, by restricted likelihood.

        Under the variogram it is chi-squared over its n - 1 degrees of freedom.
        """
        form = -self._dual(values)[1:] @ (values - values.mean())
        return float(form / self._unit / (len(values) - 1))

    def excess_noise(self, values: np.ndarray, old: np.ndarray | None = None) -> float:
        """The variance of the independent noise that would bring `sill_factor` down to one.

        A variogram from the last survey knows nothing of the change since. Taking the excess as
        noise errs on the safe side, since stations that are spread out do least against noise.
        Stations chosen by exchange vary more than other parcels even without change, so with
        their `old` values the noise is at most what would account for all of their change.
        """
        excess = max(self.sill_factor(values) - 1, 0)
        if old is not None:
            excess = min(excess, max(self.sill_factor(values - old), 0))
        return float(excess * (len(values) - 1) / np.sum(1 / self.cross_validate(values).variances))


def mean_semivariance(
    variogram: Variogram, places: np.ndarray, weights: np.ndarray, progress: Progress = no_progress
) -> float:
    """The weighted mean over all pairs of places. The weights add up to one."""
    step = float(np.ptp(places, axis=0).max()) / _LATTICE
    if len(places) > _EXACT_PAIRS_UP_TO and variogram.range > 20 * step:
        return _mean_on_lattice(variogram, places, weights, step, progress)
    total = 0.0
    for rows in blocks(len(places), len(places), 2**17):
        progress(1 - (1 - rows.start / len(places)) ** 2)
        sums = weights[rows] @ variogram.between(places[rows], places[rows.start :])
        total += 2 * sums @ weights[rows.start :] - sums[: rows.stop - rows.start] @ weights[rows]
    return float(total)


def _mean_on_lattice(
    variogram: Variogram, places: np.ndarray, weights: np.ndarray, step: float, progress: Progress
) -> float:
    """Move the places to a fine lattice, where one FFT gives the weight of every separation."""
    from scipy import fft

    cells = np.rint((places - places.min(axis=0)) / step).astype(int)
    mass = np.zeros(cells.max(axis=0) + 1)
    np.add.at(mass, tuple(cells.T), weights)
    padded = [fft.next_fast_len(2 * size - 1, real=True) for size in mass.shape]
    power = np.abs(fft.rfft2(mass, padded)) ** 2
    progress(0.4)
    lags = [np.arange(1 - size, size) for size in mass.shape]
    pairs = fft.irfft2(power, padded)[np.ix_(*lags)]
    progress(0.8)
    across, up = (step * lag for lag in lags)
    rise = variogram.model.rise(np.hypot(across[:, None], up) / variogram.range)
    structured = variogram.partial_sill * np.vdot(pairs, rise)
    return float(structured + variogram.nugget * (1 - weights @ weights))
