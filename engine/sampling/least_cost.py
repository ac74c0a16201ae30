"""The cheapest allocation that keeps several variances within their limits (Bethel 1989)."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..messages import SurveyError, tr

_ROUNDS = 20_000
_TOLERANCE = 1e-9
_FAINTEST = 1e-12
"""A multiplier stays above this share of its start, so that its limit can come to bind again."""


def least_cost_sizes(
    terms: Any,
    limits: np.ndarray,
    costs: np.ndarray | float = 1.0,
    least: np.ndarray | float = 0.0,
    most: np.ndarray | float = np.inf,
    tolerance: float = _TOLERANCE,
) -> np.ndarray:
    """The n, from `least` to `most`, of least sum(costs * n) with sum(terms[k] / n) <= limits[k].

    `terms` has a row for each total to be estimated, and a column for each stratum. For a
    variance V under simple random draws a term is N²S², and the limit V + sum(N S²). The sizes
    are not whole: rounding them up keeps every limit. `terms` may be a sparse matrix.

    At the optimum n = sqrt(sum(m[k] * terms[k]) / costs), within its bounds. The multipliers m
    are found by the iteration of Chromy (1987).
    """
    from scipy import sparse

    limits = np.asarray(limits, dtype=float)
    if np.any(np.asarray(costs) <= 0):
        raise SurveyError(tr("Costs must be above zero."))
    if not (limits > 0).all():
        raise SurveyError(tr("The target error must be above zero."))
    if sparse.issparse(terms):
        terms = sparse.diags(1 / limits) @ terms
        multipliers = (terms.sqrt() @ np.sqrt(np.broadcast_to(costs, terms.shape[1]))) ** 2
    else:
        terms = np.atleast_2d(terms) / limits[:, None]
        multipliers = np.sqrt(terms * costs).sum(axis=1) ** 2

    def loads(sizes: np.ndarray) -> np.ndarray:
        """Each variance as a share of its limit."""
        return np.asarray(terms @ (1 / np.maximum(sizes, 1e-100)))

    if (loads(np.broadcast_to(most, terms.shape[1])) > 1 + _TOLERANCE).any():
        raise SurveyError(tr("Even the whole frame would not meet the targets. Raise them."))
    floor = _FAINTEST * multipliers
    for _ in range(_ROUNDS):
        sizes = np.clip(np.sqrt(multipliers @ terms / costs), least, most)
        load = loads(sizes)
        # By duality, no allocation within the limits costs less than this one less the slack.
        slack = multipliers @ (1 - load)
        if load.max() <= 1 + tolerance and slack <= tolerance * np.sum(costs * sizes):
            break
        multipliers = np.maximum(multipliers * load**2, floor)
    while (excess := loads(sizes).max()) > 1 + tolerance:
        sizes = np.minimum(sizes * max(excess, 1 + 1e-6), most)
    return np.asarray(sizes)
