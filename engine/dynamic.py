"""The dynamic model of Wang et al. (2002): yearly areas, and the errors that it adds to them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .counties import CountyOptions, sampling_errors
from .domains import Counties, Observations, Shares


def with_dynamic_degree(
    shares: Shares,
    sample: Observations,
    counties: Counties,
    options: CountyOptions,
    change: np.ndarray,
) -> Shares:
    """Errors worked out as if each unit's share were larger by its earlier `change`.

    The estimates stay. The sampling error is the paper's, but the interval never narrows.
    """
    unsettled = replace(sample, share=sample.share + np.abs(change), bounded=False)
    plain = replace(options, variances=None)
    before, after = (sampling_errors(units, counties, plain) for units in (sample, unsettled))
    widened = shares.widened(np.maximum(after**2 - before**2, 0), options.confidence, (0, 1))
    error = np.sqrt(np.maximum(shares.sampling_error**2 + after**2 - before**2, 0))
    return replace(widened, sampling_error=error)


def net_of(
    areas: Shares, counties: Counties, thin: np.ndarray, thin_error: np.ndarray, confidence: float
) -> Shares:
    """Areas less their share of thin features, which another survey estimated for each county.

    The variance is that of a product of independent estimates. The counties' errors in `thin`
    may well be shared, so within a parent they are taken to be fully so.
    """
    gross = np.nan_to_num(areas.value[: len(counties)])
    held = gross > 0
    totals = counties.with_parents(gross)
    parents = np.where(totals > 0, totals, 1)[len(counties) :]
    kept, error = (
        np.concatenate(
            [values, np.bincount(counties.parent, np.where(held, gross * values, 0)) / parents]
        )
        for values in (1 - thin, thin_error)
    )
    variance = error**2 * (areas.value**2 + areas.standard_error**2)
    return areas.scaled(kept).widened(variance, confidence, (0, np.inf))
