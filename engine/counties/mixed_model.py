"""The nested-error model of Battese, Harter and Fuller (1988), with weights and zone effects.

An observation in county p is  y = x'b + s_p u_p + e.  The residual e has the variance
sigma^2 / precision, and the county effect u_p has ratio * sigma^2. A coefficient with a penalty
is a random effect, of variance sigma^2 / penalty. With unit precisions and scales and no
penalty, this is the published model and its restricted likelihood (REML).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Fit:
    """The model at one ratio of the county variance to the residual variance."""

    ratio: float
    log_likelihood: float
    residual_variance: float
    coefficients: np.ndarray
    shrinkage: np.ndarray
    """The weight of each county's own residual, from 0 to 1."""
    factor: np.ndarray
    """The lower Cholesky factor of the coefficients' precision, for sigma = 1."""


class NestedErrorModel:
    def __init__(
        self,
        values: np.ndarray,
        predictors: Any,
        county: np.ndarray,
        scale: np.ndarray,
        precision: np.ndarray,
        size: float,
    ) -> None:
        """`predictors` may be a SciPy sparse matrix; `size` is the effective number of values."""
        from scipy import sparse

        self._scale, self._size = scale, size
        self._county_precision = np.bincount(county, precision, len(scale))
        within = precision / self._county_precision[county]
        averaging = sparse.csr_matrix(
            (within, (county, np.arange(len(county)))), (len(scale), len(county))
        )
        parts = [predictors, values[:, None]]
        joined = sparse.hstack(parts, "csr") if sparse.issparse(predictors) else np.hstack(parts)
        self._means = averaging @ joined
        self._products = _weighted_products(joined, precision)

    def fit(self, ratio: float, penalty: np.ndarray) -> Fit:
        from scipy import linalg

        signal = ratio * self._scale**2 * self._county_precision
        shrinkage = signal / (1 + signal)
        products = self._products - _weighted_products(
            self._means, shrinkage * self._county_precision
        )
        factor = linalg.cholesky(
            products[:-1, :-1] + np.diag(penalty), lower=True, check_finite=False
        )
        coefficients = linalg.cho_solve((factor, True), products[:-1, -1], check_finite=False)
        # A perfect fit leaves only rounding, which may be negative.
        squares = max(
            products[-1, -1] - coefficients @ products[:-1, -1], 1e-14 * self._products[-1, -1]
        )
        freedom = max(self._size - np.count_nonzero(penalty == 0), 1)
        log_likelihood = (
            np.log(penalty[penalty > 0]).sum() / 2
            - np.log1p(signal).sum() / 2
            - np.log(np.diag(factor)).sum()
            - freedom / 2 * np.log(squares)
        )
        return Fit(ratio, log_likelihood, squares / freedom, coefficients, shrinkage, factor)

    def best_fit(self, penalty: np.ndarray) -> Fit:
        """The fit with the greatest restricted likelihood."""
        from scipy import optimize

        def at(part: float) -> Fit:
            return self.fit((part / (1 - part)) ** 2, penalty)

        found = optimize.minimize_scalar(
            lambda part: -at(part).log_likelihood,
            bounds=(0, 0.999),
            method="bounded",
            options={"xatol": 1e-9},
        )
        return max(at(0.0), at(found.x), key=lambda fit: fit.log_likelihood)

    def effects(self, fit: Fit) -> np.ndarray:
        """Each county's own residual, shrunk by its precision."""
        return np.asarray(fit.shrinkage * (self._means @ np.append(-fit.coefficients, 1)))

    def leverages(
        self, fit: Fit, predictors: np.ndarray, county: np.ndarray, precision: np.ndarray
    ) -> np.ndarray:
        """The weight of each observation in its own fitted value."""
        from scipy import linalg

        shrinkage = fit.shrinkage[county]
        left = predictors - _rows_times(self._means[county, :-1], shrinkage)
        shared = linalg.solve_triangular(fit.factor, left.T, lower=True, check_finite=False)
        own = shrinkage / self._county_precision[county]
        return np.asarray(precision * (own + (shared**2).sum(axis=0)))

    def error_variance(self, fit: Fit, county_predictors: Any, mixing: Any) -> np.ndarray:
        """The error variance of `mixing` @ (the counties' predictions), for a sparse `mixing`.

        Counties share the error of the coefficients, which is how their covariance comes in.
        """
        from scipy import linalg

        leverage = mixing @ (county_predictors - _rows_times(self._means[:, :-1], fit.shrinkage))
        shared = leverage @ linalg.lapack.dtrtri(fit.factor, lower=1)[0].T
        own = mixing.power(2) @ (fit.ratio * self._scale**2 * (1 - fit.shrinkage))
        return np.asarray(fit.residual_variance * (own + np.einsum("ij,ij->i", shared, shared)))


def _rows_times(matrix: Any, factors: np.ndarray) -> Any:
    if isinstance(matrix, np.ndarray):
        return matrix * factors[:, None]
    return matrix.multiply(factors[:, None])


def _weighted_products(matrix: Any, weights: np.ndarray) -> np.ndarray:
    if isinstance(matrix, np.ndarray):
        rooted = _rows_times(matrix[weights > 0], np.sqrt(weights[weights > 0]))
        return np.asarray(rooted.T @ rooted)
    return np.asarray((matrix.T @ _rows_times(matrix, weights)).toarray())
