"""Tests of whether a sample's auxiliary and a frame's total measure the same thing.

Each gives a gap as a multiple of the largest that chance explains, so above 1 is a mismatch.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..sampling.design import Design, group_sums
from .totals import estimate_total, quantile

CONFIDENCE = 1 - 1e-5
DOUBTFUL = 0.75
"""Above this, chance is an unlikely reason for the gap, though a possible one."""
RARE = 7
"""A crop that a random sample would meet fewer times than this can be all but missed."""
UNSEEN_MAPPED, UNSEEN_GROUND = 3, 6
"""The PSUs' worth of a total that a sample may miss without its error showing it."""


def total_mismatch(
    design: Design,
    values: np.ndarray,
    in_frame: np.ndarray,
    frame_stratum: np.ndarray | None = None,
    unseen: float = UNSEEN_MAPPED,
) -> Any:
    """The gap between the expansion of `values` and the sum of the PSUs' values `in_frame`.

    A sample that misses the rare large values has too small a total and too small an error. So
    the error grows as a count's would, and is at least what the frame's strata imply.
    """
    estimate, total = estimate_total(design, values), in_frame.sum()
    shortfall = total / np.maximum(estimate.value, 1e-9 * total + 1e-300)
    reach = quantile(CONFIDENCE, estimate.degrees_of_freedom) * estimate.standard_error
    reach = reach * np.sqrt(np.maximum(shortfall, 1))
    if frame_stratum is not None:
        sizes, drawn = np.bincount(frame_stratum), design.sampled_psus
        means = np.bincount(frame_stratum, in_frame) / sizes
        squares = np.bincount(frame_stratum, (in_frame - means[frame_stratum]) ** 2)
        reach = np.maximum(reach, quantile(CONFIDENCE) * np.sqrt(squares @ (sizes / drawn - 1)))
    drawn_psus, judged = len(design.psu_stratum), estimate.value > 0
    if frame_stratum is None and drawn_psus * total**2 < RARE * len(in_frame) * (
        in_frame @ in_frame
    ):
        judged = estimate.value > total
    reach = reach + total * unseen / drawn_psus
    return np.abs(estimate.value - total) / np.maximum(reach, 1e-300) * judged


def within_psu_mismatch(
    design: Design,
    mapped: np.ndarray,
    psu_mapped: np.ndarray,
    ssu_sd: np.ndarray,
    ssu_ha: float,
    ordered: np.ndarray | bool = False,
) -> Any:
    """The gap between the drawn SSUs' `mapped` areas and what their own PSUs lead one to expect.

    The first stage adds nothing to its error. Where equal SSUs of `ssu_ha` were drawn `ordered`
    by their mapped share, a PSU's sum ranges over at most one SSU's area, and about evenly.
    """
    drawn, whole = design.sampled_ssus, design.pop_ssus
    sums = group_sums(mapped * design.observed, design.unit_psu, len(design.psu_stratum))
    gaps = sums - psu_mapped * drawn / whole
    variance = drawn * (1 - drawn / whole) * ssu_sd**2
    variance = np.where(ordered, np.minimum(variance, ssu_ha**2 / 12), variance).sum(axis=-1)
    variance = np.maximum(variance, gaps.var(axis=-1) * gaps.shape[-1])
    return np.abs(gaps.sum(axis=-1)) / (quantile(CONFIDENCE) * np.sqrt(variance) + ssu_ha)
