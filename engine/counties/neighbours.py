"""The spatial county model, in which neighbouring ground informs a county as its own does.

An observation is  y = x'b + zone + surroundings + h (field + county effect) + e.  The field has
an exponential correlation, and h is how variable the ground is at the county's predicted share.
The deviations of the field and the zones have log-normal priors, because 30
or 100 PSUs say little of them, and the result is averaged over what stays unknown of them.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..messages import Progress, no_progress
from .clusters import Clusters, gather_clusters, zones_to_fit
from .composite import SIZE_EXPONENT, county_context
from .domains import Counties, Observations
from .geography import Terms
from .mixed_model import Fit, NestedErrorModel

VARIANCE_FLOOR = 0.15
"""Variances go as p(1 - p) plus this part of the region's own, so that none is zero."""
PRIOR_DEVIATION = 0.35
"""The prior median of the field's deviation, and of the zones', as a part of the residuals'."""
PRIOR_SPREAD = 0.6
"""The deviation of their logarithms: each lies within a factor of 3.2, 19 times in 20."""
COUNTY_PART = 0.25
"""The variance of the county effects, as a part of the field's."""
SURROUNDINGS_DEVIATION = 0.3
"""The prior deviation of the surroundings' coefficients, as a part of the residuals'."""
DESIGN_POWER = 0.25
"""How far weights go from the precisions, which are efficient, to the design's, which are safe."""
_ROUNDS = 3
_STEP = 0.5


@dataclass(frozen=True)
class Prediction:
    """What the model makes of the counties, their parents and the region."""

    value: np.ndarray
    variance: np.ndarray
    """The error's variance if the model were true."""
    residual_variance: float
    reach: np.ndarray
    """How much of a change in the region's share falls to each: 1 on average."""
    design_variance: float
    """That of the region's share under the design alone, from what the model cannot foresee."""
    data: Clusters
    degrees_of_freedom: int
    holding_psus: int


def predict_counties(
    sample: Observations, counties: Counties, progress: Progress = no_progress
) -> Prediction:
    """Without places there is no field, and the county effects take over its variance."""
    layout = _Layout(sample, counties)
    data, logs, (fitted, shares) = layout.data, layout.prior, layout.first_guess()
    for done in range(_ROUNDS):
        progress(done / _ROUNDS)
        model = _Model(layout, fitted, shares)
        logs, unknown = model.towards_mode(logs)
        best = model.fit(logs)
        fitted, shares = model.fitted(best), model.predicted(best)

    # Gauss and Hermite's three points average over the field's deviation.
    step, chances = np.sqrt(3) * unknown * [1, 0], np.array([1, 4, 1]) / 6
    fits = model.fit(logs - step), best, model.fit(logs + step)
    predictions = np.array([layout.mixing @ model.predicted(fit) for fit in fits])
    value = chances @ predictions
    variance = chances @ ([model.variance(fit) for fit in fits] + (predictions - value) ** 2)

    # Weighting by fitted variances favours low shares. The design-weighted residual undoes that.
    residual = data.values - chances @ [model.fitted(fit) for fit in fits]
    reach = np.sqrt(layout.spread(value[: len(counties)]))
    reach /= np.average(reach, weights=layout.gross)
    shares = value[: len(counties)] + reach * np.average(residual, weights=data.weight)
    left_out = residual / np.maximum(1 - model.leverages(best), 0.1)
    return Prediction(
        counties.mixing @ (np.clip(shares, 0, 1) if sample.bounded else shares),
        variance,
        best.residual_variance,
        counties.mixing @ reach,
        data.design_mean(sample, left_out).standard_error ** 2,
        data,
        layout.degrees_of_freedom,
        sample.holding_psus,
    )


def _surroundings_and_field(
    sample: Observations, counties: Counties, data: Clusters
) -> tuple[Terms, Terms]:
    """At the observations, and as county means. Without places, a county is its surroundings."""
    count, mapped = len(counties), int(counties.mapped_first)
    if counties.geography is not None and sample.places is not None:
        used = sample.weight > 0
        sums = [np.bincount(data.cluster, (sample.weight * way)[used]) for way in sample.places.T]
        at_units = counties.geography.at(np.column_stack(sums) / data.weight[:, None])
        means = counties.geography.county_means(count)
        if mapped:
            return at_units, means
        return Terms(at_units.field, at_units.field[:, :0]), Terms(means.field, means.field[:, :0])
    context = np.zeros((max(count, data.county.max() + 1), mapped))
    if mapped:
        context[:count, 0] = county_context(counties.covariates[:, 0], counties.gross)
    at, own = context[data.county], context[:count]
    return Terms(at[:, :0], at), Terms(own[:, :0], own)


class _Layout:
    """The predictors of the observations and of the counties, which no fit changes."""

    def __init__(self, sample: Observations, counties: Counties) -> None:
        from scipy import sparse

        count, zones = len(counties), zones_to_fit(sample, counties)
        self.data = data = gather_clusters(sample, count, zones)
        self._bounded, fixed = sample.bounded, 1 + sample.covariates.shape[1]
        self.degrees_of_freedom = data.freedom(fixed)
        self.floor = VARIANCE_FLOOR * data.regional_spread
        self.gross = np.maximum(counties.gross, 1e-9 * counties.gross.max())
        ground = np.bincount(data.cluster, sample.gross[sample.weight > 0])
        self.smallness = np.sqrt(ground.mean() / ground) if sample.gross_is_area else 1.0
        """The mean of less ground varies more."""

        at_units, means = _surroundings_and_field(sample, counties, data)
        observed = [data.predictors.toarray(), at_units.surroundings, at_units.field]
        known = [np.ones((count, 1)), counties.covariates, counties.zone_weights[:, :zones]]
        known += [means.surroundings, means.field]
        terms, self.prior = means.field.shape[1], np.log([PRIOR_DEVIATION] * 2)
        self.county_part = COUNTY_PART if terms else 1.0
        self.observed = np.hstack(observed)
        width = self.observed.shape[1]
        self.field = slice(width - terms, width)
        self._counts = [fixed, zones, width - terms - fixed - zones, terms]

        # Units outside every county belong to extra ones, which are fitted but not reported.
        extra = max(0, data.county.max() + 1 - count)
        typical = np.average(self.observed, axis=0, weights=data.weight)
        self.known = np.vstack([np.hstack(known), np.tile(typical, (extra, 1))])
        sizes = np.append(self.gross, [np.average(self.gross, weights=self.gross)] * extra)
        self.size = sizes / np.average(self.gross, weights=self.gross)
        self.units = np.maximum(sizes / data.gross, 1) if data.gross else np.inf
        """The observations that would fill each county."""
        self.mixing = (counties.mixing @ sparse.eye(count, count + extra)).tocsr()

    def spread(self, shares: np.ndarray) -> np.ndarray:
        """How variable the ground is where it has these shares: 1 at the region's own."""
        if not self._bounded:
            return np.ones(len(shares))
        shares = np.clip(shares, 0, 1)
        return np.asarray(
            (shares * (1 - shares) + self.floor) / (self.data.regional_spread + self.floor)
        )

    def penalty(self, logs: np.ndarray) -> np.ndarray:
        """For these logarithms of the deviations of the field and the zones."""
        field, zones = np.exp(-2 * logs)
        return np.repeat([0, zones, SURROUNDINGS_DEVIATION**-2, field], self._counts)

    def first_guess(self) -> tuple[np.ndarray, np.ndarray]:
        """The observations' shares and the counties', from a regression without the field."""
        plain = slice(self.field.start)
        columns = self.observed[:, plain]
        products = columns.T @ columns + np.diag(self.penalty(self.prior)[plain])
        slopes = np.linalg.solve(products, columns.T @ self.data.values)
        return columns @ slopes, self.known[:, plain] @ slopes


class _Model:
    """The model whose variances follow the shares of an earlier fit."""

    def __init__(self, layout: _Layout, fitted: np.ndarray, shares: np.ndarray) -> None:
        self._layout, data = layout, layout.data
        noise, spread = layout.spread(fitted) * layout.smallness, layout.spread(shares)
        self.noise, self._own_noise = noise / noise.mean(), spread / noise.mean() / layout.units
        self._observed, self._known = layout.observed.copy(), layout.known.copy()
        self._observed[:, layout.field] *= np.sqrt(spread)[data.county, None]
        self._known[:, layout.field] *= np.sqrt(spread)[:, None]
        by_design = data.design_precision(self.noise) * self.noise
        self._precision = by_design**DESIGN_POWER / self.noise
        self._nested = NestedErrorModel(
            data.values,
            self._observed,
            data.county,
            np.sqrt(spread / layout.size**SIZE_EXPONENT),
            self._precision,
            self._precision @ self.noise,
        )

    def fit(self, logs: np.ndarray) -> Fit:
        return self._nested.fit(
            self._layout.county_part * np.exp(2 * logs[0]), self._layout.penalty(logs)
        )

    def towards_mode(self, logs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A Newton step on the posterior of each log deviation, and its posterior deviation."""
        here = self.fit(logs).log_likelihood
        up, down = (
            np.array([self.fit(logs + step).log_likelihood for step in steps])
            for steps in (_STEP * np.eye(2), -_STEP * np.eye(2))
        )
        slope = (up - down) / (2 * _STEP) - (logs - self._layout.prior) / PRIOR_SPREAD**2
        curvature = np.maximum(2 * here - up - down, 0) / _STEP**2 + PRIOR_SPREAD**-2
        return logs + np.clip(slope / curvature, -1, 1), curvature**-0.5

    def predicted(self, fit: Fit) -> np.ndarray:
        return np.asarray(self._known @ fit.coefficients + self._nested.effects(fit))

    def fitted(self, fit: Fit) -> np.ndarray:
        effects = self._nested.effects(fit)[self._layout.data.county]
        return np.asarray(self._observed @ fit.coefficients + effects)

    def leverages(self, fit: Fit) -> np.ndarray:
        return self._nested.leverages(
            fit, self._observed, self._layout.data.county, self._precision
        )

    def variance(self, fit: Fit) -> np.ndarray:
        """The model's error, and in a county of few units that of their residuals' mean too."""
        mixing = self._layout.mixing
        own = fit.residual_variance * (mixing.power(2) @ self._own_noise)
        return np.asarray(self._nested.error_variance(fit, self._known, mixing) + own)
