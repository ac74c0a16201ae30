"""Bootstrap replicates of a MAFS sample, and the sums that they are applied to."""

from __future__ import annotations

import numpy as np

from ..messages import SurveyError, tr
from ..randomness import RandomStream
from ..sampling.design import group_sums


class Resampler:
    """Rao-Wu factors for the weights, scaled so that each stage keeps its finite correction.

    Of n PSUs, n - 1 are drawn with replacement. One of probability p that is drawn k times has
    the factor 1 + sqrt(1 - p) * (k * n / (n - 1) - 1). That carries only 1 - p of the variance
    within it, so its SSUs are resampled too, for the rest.
    """

    def __init__(
        self, probability: np.ndarray, ssu_psu: np.ndarray, ssu_probability: np.ndarray
    ) -> None:
        """The SSUs' arrays are empty where there is no secondary sample."""
        self._ssu_psu, self.ssus = ssu_psu, len(ssu_psu)
        self._counts = np.bincount(ssu_psu, minlength=len(probability))[ssu_psu]
        self._order = np.argsort(ssu_psu, kind="stable")
        self._first = 1 - probability
        # One SSU says nothing of the variance in its PSU, so the first stage must carry it.
        self._first[ssu_psu[(self._counts == 1) & (ssu_probability < 1)]] = 1
        within = (1 - self._first) / (1 + self._first)
        self._second = within[ssu_psu] * (1 - ssu_probability) * (self._counts > 1)
        self._random = np.flatnonzero(self._first > 0)
        if len(self._random) == 1:
            raise SurveyError(
                tr("Only one PSU was drawn at random, which cannot give an error. Draw more.")
            )
        self.degrees_of_freedom = (len(self._random) or len(probability) + self.ssus) - 1

    def draw(self, stream: RandomStream, batch: int) -> tuple[np.ndarray, np.ndarray]:
        """Factors for the PSUs, and for the SSUs within them, with a row for each replicate."""
        first, n = np.ones((batch, len(self._first))), len(self._random)
        if n:
            times = _times(stream.below(n, batch, n - 1), n)
            first[:, self._random] += np.sqrt(self._first[self._random]) * (times * n / (n - 1) - 1)
        if not self.ssus:
            return first, np.ones((batch, 0))
        psu, m = self._ssu_psu[self._order], self._counts
        start = np.searchsorted(psu, psu)
        slots = np.flatnonzero(start != np.arange(len(psu)))
        picks = start[slots] + stream.below(m[self._order][slots], batch, len(slots))
        times = _times(self._order[picks], len(psu))
        return first, 1 + np.sqrt(self._second) * (times * m / np.maximum(m - 1, 1) - 1)


def _times(picks: np.ndarray, count: int) -> np.ndarray:
    """How often each of `count` units stands in each row of `picks`."""
    slots = np.arange(len(picks))[:, None] * count + picks
    return np.bincount(slots.ravel(), minlength=len(picks) * count).reshape(-1, count)


def cross_sums(values: np.ndarray, row: np.ndarray, column: np.ndarray, *shape: int) -> np.ndarray:
    """The sums of each set of `values` in a table of that `shape`."""
    return group_sums(values, row * shape[1] + column, shape[0] * shape[1]).reshape(-1, *shape)


def divide(top: np.ndarray, bottom: np.ndarray, otherwise: np.ndarray | float) -> np.ndarray:
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), otherwise)
