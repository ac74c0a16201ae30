"""What every way of designing a monitoring network shares: the problem, the goal, the measures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from ..kriging.ordinary import Kriging, ill_conditioned, nearest
from ..kriging.variogram import Variogram
from ..messages import Progress, SurveyError, no_progress, tr

MOST_STATIONS = 1000
_MOST_CELLS = 250_000_000


class Step(str, Enum):
    """What put a station into the network."""

    EXISTING = "existing"
    GRID = "grid"
    ADJUSTED = "adjusted"
    DENSIFIED = "densified"
    ADDED = "added"
    SWAPPED = "swapped"


@dataclass(frozen=True)
class Problem:
    """The parcels to rebuild. A station is a parcel's position in these arrays."""

    places: np.ndarray
    """A row of x and y in metres for each parcel, all different."""
    values: np.ndarray | None
    """From the last survey. Without them, the kriging variance stands in for the squared error."""
    variogram: Variogram
    excluded: Sequence[int] = ()
    """Parcels that count in the errors but cannot be given a new station."""
    existing: Sequence[int] = ()

    @property
    def free(self) -> np.ndarray:
        """Whether each parcel can be given a new station."""
        free = np.ones(len(self.places), dtype=bool)
        free[[*self.excluded, *self.existing]] = False
        return free

    @property
    def usable(self) -> np.ndarray:
        """The parcels that have a station or can be given one."""
        return np.union1d(np.flatnonzero(self.free), np.array(self.existing, dtype=int))

    @property
    def size_limits(self) -> tuple[int, int]:
        """One parcel at least must be left to predict, and a value for each pair fit in memory."""
        parcels, possible = len(self.places), len(self.usable)
        most = min(possible, parcels - 1, MOST_STATIONS, _MOST_CELLS // parcels)
        return max(2, len(self.existing)), most

    def require_size(self, size: int) -> None:
        least, most = self.size_limits
        counts = {
            "parcels": len(self.places),
            "free": self.free.sum(),
            "existing": len(self.existing),
        }
        if most < least:
            raise SurveyError(
                tr(
                    "There are too few parcels for a network: {parcels:,} usable, of which "
                    "{free:,} can take a new station and {existing:,} have one.",
                    **counts,
                )
            )
        if not least <= size <= most:
            raise SurveyError(
                tr(
                    "A network of {size:,} stations does not fit these {parcels:,} parcels, of "
                    "which {free:,} can take a new station and {existing:,} have one. Choose a "
                    "size from {least:,} to {most:,}.",
                    size=size,
                    least=least,
                    most=most,
                    **counts,
                )
            )

    def kriging(self, stations: Sequence[int]) -> Kriging:
        return Kriging(self.places[list(stations)], self.variogram)

    def errors(
        self, stations: Sequence[int], values: np.ndarray, progress: Progress = no_progress
    ) -> np.ndarray:
        """Each parcel's prediction from the stations' `values`, less its own value."""
        chosen = list(stations)
        errors = self.kriging(chosen).predict(values[chosen], self.places, progress) - values
        errors[chosen] = 0
        return np.asarray(errors)

    def losses(self, stations: Sequence[int], progress: Progress = no_progress) -> np.ndarray:
        """Each parcel's squared error, whose mean is the network's MSE."""
        if self.values is None:
            return self.kriging(stations).variances(self.places, progress)
        return self.errors(stations, self.values, progress) ** 2

    def owners(self, stations: Sequence[int]) -> np.ndarray:
        """The Thiessen cell of each parcel, as a position in `stations`."""
        return nearest(self.places[list(stations)], self.places)[0]


def cell_mse(losses: np.ndarray, owners: np.ndarray) -> np.ndarray:
    return np.asarray(np.bincount(owners, losses) / np.bincount(owners))


@dataclass(frozen=True)
class Goal:
    """Stop at `size` stations, or sooner once every threshold that is set has been met."""

    size: int
    mse: float | None = None
    cell_mse: float | None = None
    """For the worst Thiessen cell."""

    @property
    def has_threshold(self) -> bool:
        return self.mse is not None or self.cell_mse is not None

    def met(self, losses: np.ndarray, owners: np.ndarray) -> bool:
        return bool(
            self.has_threshold
            and (self.mse is None or losses.mean() <= self.mse)
            and (self.cell_mse is None or cell_mse(losses, owners).max() <= self.cell_mse)
        )


@dataclass(frozen=True)
class Network:
    stations: list[int]
    steps: list[Step]
    curve: list[tuple[int, float, Step]] = field(default_factory=list)
    """The count of stations and the MSE as the work went on, with the step that led to each."""


@dataclass(frozen=True)
class Measures:
    """The three measures of Tang et al. (2012), and the means behind the third."""

    mse: float
    largest_error: float
    mean_error: float
    estimated_mean: float
    true_mean: float

    @classmethod
    def of(cls, errors: np.ndarray, values: np.ndarray) -> Measures:
        bias, mean = float(errors.mean()), float(values.mean())
        return cls(float(np.mean(errors**2)), float(np.abs(errors).max()), bias, mean + bias, mean)

    @classmethod
    def expected(cls, variances: np.ndarray) -> Measures:
        """Without values, only the MSE that the variogram expects."""
        return cls(float(variances.mean()), np.nan, np.nan, np.nan, np.nan)


def ranked(scores: np.ndarray) -> np.ndarray:
    """Scores with their last digits cut, so that ties fall the same way on every machine."""
    mantissa, exponent = np.frexp(scores)
    return np.asarray(np.ldexp(np.round(mantissa * 2**30) / 2**30, exponent))


class GrowingNetwork:
    """Every parcel's error and variance, kept up to date without a solve as stations are added.

    With c the covariances of the kriging errors with parcel j's, a station at j changes the
    errors e by -c e_j / c_j and the variances by -c² / c_j. The covariances are those under the
    first station alone, less one outer product for each later station.
    """

    def __init__(self, problem: Problem, capacity: int) -> None:
        parcels = len(problem.places)
        self.problem, self.free = problem, problem.free
        self.stations: list[int] = []
        self.steps: list[Step] = []
        self.curve: list[tuple[int, float, Step]] = []
        self.errors, self.variances = np.zeros((2, parcels))
        self.owners = np.zeros(parcels, dtype=int)
        self._reach = np.full(parcels, np.inf)
        self._first = np.zeros(parcels)
        self._factors = np.empty((capacity, parcels))
        for station in problem.existing:
            self.add(station, Step.EXISTING)

    def __len__(self) -> int:
        return len(self.stations)

    @property
    def losses(self) -> np.ndarray:
        return self.variances if self.problem.values is None else self.errors**2

    @property
    def mse(self) -> float:
        return float(self.losses.mean())

    def reached(self, goal: Goal) -> bool:
        return len(self) >= goal.size or (len(self) >= 2 and goal.met(self.losses, self.owners))

    def _distances(self, parcel: int) -> np.ndarray:
        offsets = self.problem.places - self.problem.places[parcel]
        return np.asarray(np.sqrt(offsets[:, 0] ** 2 + offsets[:, 1] ** 2))

    def _covariances(self, parcel: int) -> np.ndarray:
        factors = self._factors[: len(self) - 1]
        own = self.problem.variogram(self._distances(parcel))
        covariances = self._first + self._first[parcel] - own - factors[:, parcel] @ factors
        if not covariances[parcel] > 1e-12 * self._first.max():
            raise ill_conditioned()
        return np.asarray(covariances)

    def mse_with(self, parcel: int) -> float:
        """The MSE on the old values if a station were added, to a network that has one."""
        covariances = self._covariances(parcel)
        errors = self.errors - covariances * (self.errors[parcel] / covariances[parcel])
        return float(np.mean(errors**2))

    def add(self, parcel: int, step: Step) -> None:
        distances = self._distances(parcel)
        if self.stations:
            covariances = self._covariances(parcel)
            self._factors[len(self) - 1] = covariances / np.sqrt(covariances[parcel])
            self.errors -= covariances * (self.errors[parcel] / covariances[parcel])
            self.variances = np.maximum(self.variances - self._factors[len(self) - 1] ** 2, 0)
        else:
            self._first = self.problem.variogram(distances)
            self.variances = 2 * self._first
            if self.problem.values is not None:
                self.errors = self.problem.values[parcel] - self.problem.values.astype(float)
        distances = np.round(distances, 6)
        self.owners[distances < self._reach] = len(self)
        self._reach = np.minimum(self._reach, distances)
        self.free[parcel] = False
        self.stations.append(int(parcel))
        self.steps.append(step)
        self.curve.append((len(self), self.mse, step))

    def network(self) -> Network:
        return Network(list(self.stations), list(self.steps), list(self.curve))
