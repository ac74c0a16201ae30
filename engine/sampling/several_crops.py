"""One design for several crops: what to stratify on, how to allocate, and how to list SSUs."""

from __future__ import annotations

import numpy as np

from ..frame.tabulation import Areas
from .allocation import SHARE_LIMITS
from .least_cost import least_cost_sizes
from .strata import cumulative_sqrt_frequency

_TRIAL_STRATA = 4
_CLEAR_GAIN = 0.75


def _shares(areas: Areas) -> np.ndarray:
    return np.array([areas.of_crop(place).share for place in range(len(areas.crops_ha))])


def combined_share(areas: Areas) -> np.ndarray:
    """One crop's mapped share; or for several, an index of them all from 0 to 1.

    The index is the shares' sum, each over the root of its crop's total so that small crops count
    too. Where crops take each other's place, the sum is alike everywhere, and their first
    principal component serves instead. It is taken if its strata are clearly the purer.
    """
    if not areas.other_ha or not len(areas.area_ha):
        return areas.share
    shares, totals = _shares(areas), np.sum(areas.crops_ha, axis=1)
    total = (shares / np.sqrt(np.where(totals > 0, totals, 1))[:, None]).sum(axis=0)
    varying = shares[np.ptp(shares, axis=1) > 1e-6]
    if len(varying) < 2:
        return _from_0_to_1(total)
    scores = (varying.T - varying.mean(axis=1)) / varying.std(axis=1)
    variances, vectors = np.linalg.eigh(scores.T @ scores)
    if variances[-1] < 1.01 * variances[-2]:
        return _from_0_to_1(total)  # Rounding would choose the component.
    loadings = np.round(vectors[:, -1], 6)
    component = scores @ (loadings * np.sign(loadings[np.flatnonzero(loadings)[0]]))

    def unexplained(index: np.ndarray) -> float:
        strata = cumulative_sqrt_frequency(np.round(100 * index, 6), _TRIAL_STRATA)
        between = [np.bincount(strata.index, own) ** 2 / strata.sizes for own in scores.T]
        return round(1 - float(np.sum(between)) / scores.size, 3)

    total, component = _from_0_to_1(total), _from_0_to_1(component)
    return component if unexplained(component) < _CLEAR_GAIN * unexplained(total) else total


def _from_0_to_1(values: np.ndarray) -> np.ndarray:
    return np.asarray(np.round((values - values.min()) / (np.ptp(values) or 1), 8))


def ssu_key(areas: Areas) -> np.ndarray:
    """What to list one PSU's SSUs by: one crop's share, or else the main crop and its share.

    The share rises for one crop and falls for the next, so that neighbours in the list are alike.
    """
    if not areas.other_ha:
        return areas.share
    shares = _shares(areas)
    main, share = np.argmax(np.round(shares, 6), axis=0), shares.max(axis=0)
    return np.asarray(2 * main + np.where(main % 2, 1 - share, share))


def small_crop_weights(
    stratum_sizes: np.ndarray, mapped_ha: np.ndarray, area_ha: np.ndarray
) -> np.ndarray:
    """`mapped_share_weights` from the strata's sums, with a floor that suits a small crop too.

    Under the usual floor, all strata would look alike to a crop that covers a few per cent.
    """
    floor = min(SHARE_LIMITS[0], 0.5 * mapped_ha.sum() / area_ha.sum())
    share = np.clip(mapped_ha / np.maximum(area_ha, 1e-12), floor, SHARE_LIMITS[1])
    return np.asarray(stratum_sizes * np.sqrt(share * (1 - share)))


def shared_weights(
    own_weights: np.ndarray, own_sizes: np.ndarray | float = 1.0, costs: np.ndarray | float = 1.0
) -> np.ndarray:
    """The cheapest allocation that serves each crop as well as its own would with `own_sizes`.

    `own_weights` has each crop's best allocation in a row. With equal sizes, the crop that loses
    most by sharing the sample loses as little as it can.
    """
    totals = own_weights.sum(axis=1)
    varying = totals > 0
    if not varying.any():
        return np.zeros(own_weights.shape[1])
    own = (own_weights * (own_sizes / np.where(varying, totals, 1))[:, None])[varying]
    return least_cost_sizes(own**2 * costs, (own * costs).sum(axis=1), costs)
