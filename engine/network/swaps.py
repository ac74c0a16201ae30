"""The MSE after every possible addition or swap of a station, without a solve for each.

With b_i the semivariances between parcel i and the stations, bordered by a one, and A the kriging
matrix, the errors at i and j have the covariance c_ij = b_i' A⁻¹ b_j - g_ij, where g is their own
semivariance. A station at j takes the sum of squared errors to

    sum_i (e_i - c_ij e_j / c_jj)² = sum e² - 2 t (c'e)_j + t² (c'c)_j,  with t = e_j / c_jj,

and lowers the sum of variances by (c'c)_j / c_jj. Both sums over i follow from products of g that
are taken once for each station. Removing a station is a change of rank one to c and to e, so the
same sums score every swap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..kriging.ordinary import bordered, ill_conditioned
from ..kriging.variogram import blocks, diagonal
from ..messages import Progress, no_progress
from .problem import Problem, ranked

_LEAST_GAIN = 1e-9


@dataclass(frozen=True)
class _Sums:
    """The arrays have a row for each candidate, or for each station once it is taken out."""

    total: np.ndarray
    variance: np.ndarray
    """c_jj"""
    squares: np.ndarray
    """(c'c)_j"""
    error: np.ndarray
    """e_j"""
    products: np.ndarray
    """(c'e)_j"""


class Search:
    """A network among some candidate parcels, judged on some target parcels.

    Memory grows with candidates times targets. Stations are positions in `candidates`.
    """

    def __init__(
        self,
        problem: Problem,
        candidates: np.ndarray,
        targets: np.ndarray,
        by_variance: bool,
        progress: Progress = no_progress,
    ) -> None:
        self.candidates, self._by_variance = candidates, by_variance
        self.stations: list[int] = []
        self._existing = np.isin(candidates, problem.existing)
        self._places = problem.places[candidates]
        unit = float(problem.variogram(np.array(diagonal(problem.places))))
        self._shape = problem.variogram.scaled(1 / unit)
        self._unit = (unit if by_variance else 1) / len(targets)
        values = np.zeros(len(problem.places)) if problem.values is None else problem.values
        values = values - values.mean()
        self._own, self._wanted = values[candidates], values[targets]
        self._gamma = np.empty((len(candidates), len(targets)))
        for rows in blocks(len(candidates), len(targets), 2**21):
            progress(rows.start / len(candidates))
            self._gamma[rows] = self._shape.between(self._places[rows], problem.places[targets])
        self._gamma_squares = np.einsum("ij,ij->i", self._gamma, self._gamma)
        self._gamma_values, self._gamma_sums = self._gamma @ self._wanted, self._gamma.sum(axis=1)
        self._gamma_products: dict[int, np.ndarray] = {}

    @property
    def parcels(self) -> list[int]:
        return self.candidates[self.stations].tolist()

    def start_from(self, parcels: Sequence[int]) -> None:
        self.stations = np.searchsorted(self.candidates, parcels).tolist()

    def _inverse(self, stations: list[int]) -> np.ndarray:
        places = self._places[stations]
        try:
            return np.asarray(np.linalg.inv(bordered(self._shape.between(places, places))))
        except np.linalg.LinAlgError as error:
            raise ill_conditioned() from error

    def _products(self) -> np.ndarray:
        """sum_i g_ij b_i for each candidate j."""
        known = self._gamma_products
        if new := [station for station in self.stations if station not in known]:
            known.update(zip(new, self._gamma[new] @ self._gamma.T))
        self._gamma_products = {station: known[station] for station in self.stations}
        return np.array([self._gamma_sums, *self._gamma_products.values()]).T

    def _gram(self, products: np.ndarray) -> np.ndarray:
        """sum_i b_i b_i'."""
        first = np.append(len(self._wanted), self._gamma_sums[self.stations])
        return np.vstack([first, products[self.stations]])

    def _sums(self, removing: bool) -> _Sums:
        stations, inverse = self.stations, self._inverse(self.stations)
        sides = np.ones((len(self._places), len(stations) + 1))
        sides[:, 1:] = self._shape.between(self._places, self._places[stations])
        weights, products = sides @ inverse, self._products()
        gram = self._gram(products)
        dual = inverse[:, 1:] @ self._own[stations]
        side_values = np.append(self._wanted.sum(), self._gamma_values[stations])
        side_errors = gram @ dual - side_values
        side_covariances = weights @ gram - products
        total = np.sum(inverse * gram)
        if not self._by_variance:
            total = dual @ (side_errors - side_values) + self._wanted @ self._wanted
        now = _Sums(
            np.asarray(total),
            np.einsum("ij,ij->i", weights, sides),
            np.einsum("ij,ij->i", weights, side_covariances - products) + self._gamma_squares,
            sides @ dual - self._own,
            weights @ side_errors - products @ dual + self._gamma_values,
        )
        if not removing:
            return now
        # Without station s, whose weights are w: c gains d w w' and e gains r w, where d and r
        # are the variance and the error at s when it is left out.
        rows, w = inverse[1:], weights.T[1:]
        d = -1 / np.diag(inverse)[1:, None]
        r = dual[1:, None] * d
        wc, we = rows @ side_covariances.T, (rows @ side_errors)[:, None]
        ww = np.sum(rows @ gram * rows, axis=1, keepdims=True)
        return _Sums(
            total + (d * ww if self._by_variance else r * (2 * we + r * ww)),
            now.variance + d * w * w,
            now.squares + d * w * (2 * wc + d * ww * w),
            now.error + r * w,
            now.products + r * wc + d * (we + r * ww) * w,
        )

    def _after_adding(self, sums: _Sums) -> np.ndarray:
        usable = sums.variance > 1e-10
        usable[..., self.stations] = False
        variance = np.where(usable, sums.variance, 1)
        if self._by_variance:
            change = -sums.squares / variance
        else:
            step = sums.error / variance
            change = step * (step * sums.squares - 2 * sums.products)
        return np.where(usable, (sums.total + change) * self._unit, np.inf)

    def addition_scores(self) -> np.ndarray:
        """The MSE with a station added at each candidate; infinite where none can be."""
        if self.stations:
            return self._after_adding(self._sums(removing=False))
        if self._by_variance:
            return np.asarray(2 * self._gamma_sums * self._unit)
        return np.asarray((self._own - self._wanted.mean()) ** 2 + self._wanted.var())

    def swap_scores(self) -> np.ndarray:
        """The MSE with each station, in rows, moved to each candidate. Needs two stations."""
        scores = self._after_adding(self._sums(removing=True))
        scores[self._existing[self.stations]] = np.inf
        return scores

    def add_best(self) -> int:
        """Add the best station, and return its parcel."""
        scores = self.addition_scores()
        if not np.isfinite(scores).any():
            raise ill_conditioned()
        self.stations.append(int(ranked(scores).argmin()))
        return int(self.candidates[self.stations[-1]])

    def drop_worst(self) -> None:
        """Take out the new station that is missed least."""
        totals = np.where(self._existing[self.stations], np.inf, self._sums(True).total[:, 0])
        del self.stations[int(ranked(totals).argmin())]

    def swap_until_none_helps(self, progress: Progress = no_progress) -> None:
        """Each round tries every station's best swap, and keeps those that a solve confirms."""
        rounds, swapped = 0, True
        while swapped:
            progress(rounds / (rounds + 10))
            rounds, swapped = rounds + 1, False
            scores = ranked(self.swap_scores())
            best, gram = scores.min(axis=1), self._gram(self._products())
            sides = np.vstack([np.ones(len(self._wanted)), self._gamma[self.stations]])
            mse = self._solved_mse(self.stations, sides, gram)
            hopeful = np.flatnonzero(best < mse * (1 - _LEAST_GAIN))
            for slot in hopeful[np.argsort(best[hopeful], kind="stable")].tolist():
                progress(rounds / (rounds + 10))
                trial, trial_gram = list(self.stations), gram.copy()
                trial[slot] = int(scores[slot].argmin())
                if trial[slot] in self.stations:
                    continue
                sides[slot + 1] = self._gamma[trial[slot]]
                if self._by_variance:
                    trial_gram[slot + 1] = trial_gram[:, slot + 1] = sides @ sides[slot + 1]
                trial_mse = self._solved_mse(trial, sides, trial_gram)
                if trial_mse < mse * (1 - _LEAST_GAIN):
                    self.stations, gram, mse, swapped = trial, trial_gram, trial_mse, True
                else:
                    sides[slot + 1] = self._gamma[self.stations[slot]]

    def _solved_mse(self, stations: list[int], sides: np.ndarray, gram: np.ndarray) -> float:
        inverse = self._inverse(stations)
        if self._by_variance:
            return float(np.sum(inverse * gram) * self._unit)
        errors = inverse[:, 1:] @ self._own[stations] @ sides - self._wanted
        return float(errors @ errors * self._unit)
