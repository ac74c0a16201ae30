"""Errors and intervals for the spatial model, which allow for the ways in which it is untrue."""

from __future__ import annotations

import numpy as np

from ..estimation.intervals import Limits, model_interval
from ..estimation.totals import quantile
from .domains import Counties
from .neighbours import VARIANCE_FLOOR, Prediction

HEAVY_TAILS = 2.3
"""The factor on a county's variance, since a few counties depart far more than the rest."""
USUAL_PART, LEAST_PART = 1 / 30, 1 / 120
"""That is for a county of the usual part of the region. One odd place upsets a small county more,
so the factor goes as the part to the power -1/3, down to the least part."""
SURPRISE = 0.2
"""Errors allow for this many unseen observations that the model would not predict at all."""
SCARCITY = 0.06
"""With k PSUs that hold the class, its share has a relative variance of at least this over k."""
UNSEEN = 0.2
"""The limit towards one half allows for this part of a PSU of the class that no unit met."""


def error_variance(model: Prediction, counties: Counties, bounded: bool) -> np.ndarray:
    """The mean squared error of the counties, their parents and the region.

    A county's has the model's variance and the region's error under the design. The larger a
    part of the region it is, the more its own oddities even out, and the design's error is all.
    """
    data, shared = model.data, model.reach**2 * model.design_variance
    by_one = SURPRISE * model.variance / model.residual_variance / len(data.values)
    if bounded:
        spread, floor = _spread(model.value), VARIANCE_FLOOR * data.regional_spread
        own = model.variance
        if counties.mapped_first:
            # What the map shows can be lost, however little of it the model expects to be there.
            own = (
                own
                * (1 + _spread(counties.mixing @ counties.covariates[:, 0]) / (spread + floor))
                / 2
            )
        surprise = by_one * (spread + floor)
        own = own + SCARCITY * spread**2 / (model.holding_psus + 1)
    else:
        own, surprise = model.variance, by_one * np.var(data.values)
    part = counties.with_parents(counties.gross) / counties.gross.sum()
    tails = HEAVY_TAILS * np.cbrt(USUAL_PART / np.maximum(part, LEAST_PART))
    whole = np.maximum(model.variance + surprise, shared)
    return np.asarray((1 - part) * tails * (own + surprise + shared) + part * whole)


def _spread(share: np.ndarray) -> np.ndarray:
    return np.asarray(np.maximum(share * (1 - share), 0))


def limits(
    model: Prediction, value: np.ndarray, variance: np.ndarray, bounded: bool, confidence: float
) -> Limits:
    """The interval around `value`, which may be the model's or one that was scaled."""
    critical = quantile(confidence, model.degrees_of_freedom)
    if not bounded:
        return value - critical * np.sqrt(variance), value + critical * np.sqrt(variance)
    share, data = np.clip(value, 0, 1), model.data
    lower, upper = model_interval(share, variance, data.regional_spread, critical)
    unseen = UNSEEN * critical / 2 * model.reach / len(data.values)
    return (
        np.maximum(share - np.hypot(share - lower, unseen * (share > 0.5)), 0),
        np.minimum(share + np.hypot(upper - share, unseen * (share <= 0.5)), 1),
    )
