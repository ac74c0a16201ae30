"""The sampling variance of Wang et al. (2002), which allows for spatial correlation."""

from __future__ import annotations

import numpy as np

from ..kriging.variogram import Variogram, empirical_variogram, fit_variogram
from .domains import Observations

_MOST_PLACES = 500


def spatial_variances(
    sample: Observations, places: np.ndarray, domain: np.ndarray, count: int, within: bool
) -> tuple[np.ndarray, Variogram]:
    """sill * (1 - r) / n for each domain, and the variogram that gives the sill and r.

    r is the mean correlation between two places in the domain, for which its units in different
    PSUs stand. Units in one PSU, or of unequal weight, count for less than their number n. With
    `within`, the variogram is of what the domains' means leave. A domain with fewer than two
    PSUs has NaN.
    """
    from scipy.spatial.distance import cdist

    psus = sample.psu_counts(domain, count)
    used, values = sample.weight > 0, sample.values
    if within:
        used = used & (domain >= 0) & (psus[domain] > 1)
        restored = np.sqrt(psus / np.maximum(psus - 1, 1))
        values = (values - sample.means(domain, count)[domain]) * restored[domain]
    variogram = fit_variogram(empirical_variogram(places[used], values[used]))[0].variogram
    variances = np.full(count, np.nan)
    for number in np.flatnonzero(psus > 1):
        members = np.flatnonzero(used & (domain == number))
        psu, weight = sample.design.unit_psu[members], sample.weight[members]
        weight = weight / weight.sum()
        some = slice(None, None, 1 + len(members) // _MOST_PLACES)
        # The mean semivariance is the sill times one less the mean correlation.
        apart = np.average(
            variogram(cdist(places[members[some]], places[members[some]])),
            weights=np.outer(weight[some], weight[some]) * (psu[some, None] != psu[some]),
        )
        variances[number] = apart * weight @ weight
        for together in (
            np.flatnonzero(psu == shared) for shared in np.flatnonzero(np.bincount(psu) > 1)
        ):
            covariance = np.maximum(apart - variogram(cdist(*[places[members[together]]] * 2)), 0)
            variances[number] += 2 * weight[together] @ np.triu(covariance, 1) @ weight[together]
    return variances, variogram
