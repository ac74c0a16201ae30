"""The county model: a regression on zones and covariates, plus each county's shrunk residual."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..estimation.totals import Estimate
from ..messages import Progress, no_progress
from .clusters import gather_clusters, zones_to_fit
from .domains import Counties, Observations
from .geography import standardised
from .mixed_model import Fit, NestedErrorModel

VARIANCE_FLOOR = 0.25
"""Variances go as p(1 - p) plus this part of the region's own, so that none is zero."""
SIZE_EXPONENT = 0.5
"""The variance of a county's effect falls as its area to this power (Smith 1938)."""
PRIOR_SCALE = 0.5
"""The half-Cauchy scale of a county effect's deviation, as a part of the residuals'."""
SURPRISE = 0.5
"""Errors allow for this many unseen observations that the model would not predict at all.

Where a map is wrong in a few places only, most samples meet none of them, and fit it too well.
"""
_ZONE_PENALTIES = np.geomspace(0.2, 300, 8)
_DEVIATIONS = np.geomspace(0.01, 5, 12)


@dataclass(frozen=True)
class CountyModel:
    """Predictions for counties, parents and the region, with their mean squared errors."""

    value: np.ndarray
    mean_squared_error: np.ndarray
    floor: float
    """What is added to p(1 - p) in the variances of shares."""
    degrees_of_freedom: float
    fit: Fit
    """The likeliest fit. Its coefficients begin with the intercept and the covariates."""


def fit_counties(
    sample: Observations,
    counties: Counties,
    published: bool = False,
    progress: Progress = no_progress,
) -> CountyModel:
    """Predict every county, averaging over the variance of the county effects.

    `published` asks for the EBLUP of Battese, Harter and Fuller (1988): constant variances, and
    the prediction at their REML estimate.
    """
    setup = _Setup(sample, counties, published)
    model, penalty = setup.settle(progress)
    deviations, chances, fits = _posterior(model, penalty, _DEVIATIONS)
    likely = np.flatnonzero(chances > 1e-3 * chances.max())
    ends = deviations[np.clip([likely[0] - 1, likely[-1] + 1], 0, len(deviations) - 1)]
    _, chances, fits = _posterior(model, penalty, np.geomspace(*ends, 10))

    predictions, variance = [], np.zeros(setup.mixing.shape[0])
    for done, (chance, fit) in enumerate(zip(chances, fits)):
        progress(0.5 + 0.5 * done / len(fits))
        predictions.append(setup.mixing @ setup.predict(model, fit))
        if chance > 1e-4:
            variance += chance * model.error_variance(fit, setup.predictors, setup.mixing)
    best = model.best_fit(penalty(1.0)) if published else fits[int(chances.argmax())]
    value = (
        setup.mixing @ setup.predict(model, best) if published else chances @ np.array(predictions)
    )
    variance += chances @ (np.array(predictions) - value) ** 2
    shares, regional = value[: len(counties)], variance[-1]
    if not published:
        left = setup.mean_residual(model, chances, fits)
        reach = setup.reach(shares)
        shares = shares + reach * left.value
        variance += (counties.mixing @ reach) ** 2 * max(0, left.standard_error**2 - regional)
    if sample.bounded:
        shares = np.clip(shares, 0, 1)
    residual = chances @ [fit.residual_variance for fit in fits]
    variance += counties.mixing.power(2) @ (residual * setup.small_county_variance(shares))
    if not published:
        variance *= 1 + SURPRISE * setup.variance / (setup.degrees_of_freedom * residual)
    return CountyModel(
        counties.mixing @ shares, variance, setup.floor, setup.degrees_of_freedom, best
    )


def _posterior(
    model: NestedErrorModel, penalty: Callable[[float], np.ndarray], deviations: np.ndarray
) -> tuple[np.ndarray, np.ndarray, list[Fit]]:
    """The chances of `deviations`, which are evenly spaced in their logarithm, and their fits."""
    fits = [model.fit(deviation**2, penalty(deviation**2)) for deviation in deviations]
    prior = deviations / (1 + (deviations / PRIOR_SCALE) ** 2)
    return deviations, _chances(fits, prior), fits


def _chances(fits: list[Fit], prior: np.ndarray) -> np.ndarray:
    logs = np.array([fit.log_likelihood for fit in fits])
    chances = np.exp(logs - logs.max()) * prior
    return np.asarray(chances / chances.sum())


class _Setup:
    """The model's matrices, and the variances that depend on its own predictions."""

    def __init__(self, sample: Observations, counties: Counties, published: bool) -> None:
        from scipy import sparse

        self._sample, self._bounded = sample, sample.bounded and not published
        self._fixed = 1 + sample.covariates.shape[1]
        self._zones = zones_to_fit(sample, counties)
        self._data = data = gather_clusters(sample, len(counties), self._zones)
        self.degrees_of_freedom = data.freedom(self._fixed)

        # Units outside every county belong to extra ones, which are fitted but not reported.
        extra = max(0, data.county.max() + 1 - len(counties))
        known = np.column_stack(
            [np.ones(len(counties)), counties.covariates, counties.zone_weights[:, : self._zones]]
        )
        typical = data.weight @ data.predictors / data.weight.sum()
        columns = [
            sparse.vstack([sparse.csr_matrix(known), sparse.csr_matrix(typical)[[0] * extra]])
        ]
        self._gross = np.maximum(counties.gross, 1e-9 * counties.gross.max())
        size = np.append(self._gross / np.average(self._gross, weights=self._gross), np.ones(extra))
        self._size_scale = np.ones(len(size)) if published else size ** (-SIZE_EXPONENT / 2)
        self._observed = data.predictors
        if counties.mapped_first and not published:
            context = np.append(
                county_context(counties.covariates[:, 0], self._gross), np.zeros(extra)
            )[:, None]
            columns.append(sparse.csr_matrix(context))
            self._observed = sparse.hstack([data.predictors, context[data.county]], format="csr")
        self.predictors = sparse.hstack(columns, format="csr")
        self.mixing = (counties.mixing @ sparse.eye(len(counties), len(size))).tocsr()

        self.variance = np.var(data.values)
        self._regional = data.regional_spread
        self.floor = VARIANCE_FLOOR * self._regional
        self._mean_spread = 1.0

    def _spread(self, shares: np.ndarray) -> np.ndarray:
        """How variable the ground is where it has these shares: 1 at the region's own."""
        if not self._bounded:
            return np.ones(len(shares))
        shares = np.clip(shares, 0, 1)
        return np.asarray((shares * (1 - shares) + self.floor) / (self._regional + self.floor))

    def _model(self, variance: np.ndarray, scale: np.ndarray) -> NestedErrorModel:
        """The model in which a county's residual is its design-weighted mean."""
        data = self._data
        precision = data.design_precision(variance)
        return NestedErrorModel(
            data.values, self._observed, data.county, scale, precision, precision @ variance
        )

    def _penalty(self, zone_penalty: float) -> Callable[[float], np.ndarray]:
        # The county's mapped share may explain as much as the county effect itself does.
        context = self.predictors.shape[1] - self._fixed - self._zones
        counts = [self._fixed, self._zones, context]
        return lambda ratio: np.repeat([0.0, zone_penalty, 1 / ratio], counts)

    def predict(self, model: NestedErrorModel, fit: Fit) -> np.ndarray:
        return np.asarray(self.predictors @ fit.coefficients + model.effects(fit))

    def _fitted(self, model: NestedErrorModel, fit: Fit) -> np.ndarray:
        return np.asarray(self._observed @ fit.coefficients + model.effects(fit)[self._data.county])

    def mean_residual(
        self, model: NestedErrorModel, chances: np.ndarray, fits: list[Fit]
    ) -> Estimate:
        """What the model leaves over the whole region, estimated under the design.

        Weighting by fitted variances favours low shares. Adding this back removes that bias from
        large totals, and its error is a floor under theirs that needs no model.
        """
        data, sample = self._data, self._sample
        fitted = chances @ np.array([self._fitted(model, fit) for fit in fits])
        found = data.design_mean(sample, data.values - fitted)
        spent = self._fixed + chances @ [fit.shrinkage.sum() for fit in fits]
        return replace(
            found, standard_error=found.standard_error / np.sqrt(max(1 - spent / len(fitted), 0.25))
        )

    def reach(self, shares: np.ndarray) -> np.ndarray:
        """How much of a change in the region's share falls to each county: 1 on average."""
        deviation = np.sqrt(self._spread(shares))
        return np.asarray(deviation / np.average(deviation, weights=self._gross))

    def settle(self, progress: Progress) -> tuple[NestedErrorModel, Callable[[float], np.ndarray]]:
        """Two rounds of fitting, which set the variances and the weight of the zones."""
        model, zone_penalty = self._model(np.ones(len(self._data.values)), self._size_scale), 5.0
        for done in (0, 0.25):
            progress(done)
            penalty = self._penalty(zone_penalty)
            deviations, chances, _ = _posterior(model, penalty, _DEVIATIONS[::2] * 1.3)
            ratio = float(np.exp(chances @ np.log(deviations))) ** 2
            fit = model.fit(ratio, penalty(ratio))
            spread = self._spread(self._fitted(model, fit))
            self._mean_spread = spread.mean()
            scale = self._size_scale * np.sqrt(self._spread(self.predict(model, fit)))
            model = self._model(spread / self._mean_spread, scale)
            if self._zones:
                fits = [
                    model.fit(ratio, self._penalty(option)(ratio)) for option in _ZONE_PENALTIES
                ]
                zone_penalty = 1 / (_chances(fits, _ZONE_PENALTIES**-0.5) @ (1 / _ZONE_PENALTIES))
        return model, self._penalty(zone_penalty)

    def small_county_variance(self, shares: np.ndarray) -> np.ndarray:
        """A county of few units also has their residuals' mean, in units of sigma^2."""
        units = np.maximum(self._gross / self._data.gross, 1) if self._data.gross else np.inf
        return np.asarray(self._spread(shares) / self._mean_spread / units)


def county_context(mapped_share: np.ndarray, gross: np.ndarray) -> np.ndarray:
    """How much of the crop a county has on the map, standardised.

    The same mapped share means more in a county full of the crop than in one without it, since
    new fields appear near old ones. A sliver's own share says little of its surroundings.
    """
    trust = gross / (gross + 0.01 * np.average(gross, weights=gross))
    return np.asarray(standardised(mapped_share, gross) * trust)
