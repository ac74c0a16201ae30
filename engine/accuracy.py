"""A map's accuracy, and its classes' areas adjusted for its errors, from a stratified sample.

The estimators are those of Stehman (2014). Where the strata are the map's classes they equal
those of Olofsson et al. (2014).
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .allocation import allocate
from .design import Design
from .estimation import Estimate, estimate_ratio, estimate_total, quantile
from .messages import SurveyError, listing, tr

_NO_CORRECTION = 1e-15


@dataclass(frozen=True)
class Accuracy:
    """Matrices have a row for each mapped class and a column for each reference class."""

    counts: np.ndarray
    matrix_ha: np.ndarray
    area: Estimate
    users: Estimate
    """NaN for a class that no point is mapped as."""
    producers: Estimate
    """NaN for a class that no point truly is."""
    overall: Estimate
    stratum_ha: np.ndarray
    stratum_points: np.ndarray
    stratum_fraction: np.ndarray
    stratum_shares: np.ndarray
    """Each reference class's share of each stratum, with a row for each class."""

    def normal_interval(self, confidence: float = 0.95) -> tuple[np.ndarray, np.ndarray]:
        """Limits of the areas as published: the estimate plus or minus z standard errors."""
        normal = replace(self.area, degrees_of_freedom=np.inf)
        return normal.interval(confidence, (0, self.stratum_ha.sum()))

    def score_interval(self, confidence: float = 0.95) -> tuple[np.ndarray, np.ndarray]:
        """Limits of the areas, from each stratum's Wilson limits added in quadrature.

        Unlike the standard error, these allow for a class that a large stratum holds but none of
        its points met.
        """
        share = self.stratum_shares
        k = quantile(confidence) ** 2 * (1 - self.stratum_fraction) / self.stratum_points
        shift = (share + k / 2) / (1 + k) - share
        half = np.sqrt(k * np.maximum(share * (1 - share), 0) + k**2 / 4) / (1 + k)
        below, above = (
            np.linalg.norm(self.stratum_ha * (half + side * shift), axis=1) for side in (-1, 1)
        )
        value = self.area.value
        return np.maximum(value - below, 0), np.minimum(value + above, self.stratum_ha.sum())


def assess_accuracy(
    mapped: np.ndarray,
    reference: np.ndarray,
    stratum: np.ndarray,
    stratum_ha: np.ndarray,
    stratum_pixels: np.ndarray | None = None,
    pixel_ha: np.ndarray | None = None,
) -> Accuracy:
    """Assess points whose classes and strata are given as positions, counted from 0.

    `stratum_pixels` turns on the finite population correction. `pixel_ha` is the ground area of
    each point's pixel, where pixels were equally likely but differ in size.
    """
    classes = int(max(mapped.max(), reference.max())) + 1
    count, strata = len(stratum), len(stratum_ha)
    points = np.bincount(stratum, minlength=strata)
    fraction = points / (np.inf if stratum_pixels is None else stratum_pixels)
    fraction = np.maximum(fraction, _NO_CORRECTION)
    wrong = (fraction > 1) | ((points < 2) & (fraction < 1))
    if wrong.any():
        raise SurveyError(
            tr(
                "Stratum {names} needs at least two points, and no more than it has pixels.",
                names=listing(np.flatnonzero(wrong) + 1),
            )
        )
    design = Design(
        strata=tuple(range(1, strata + 1)),
        pop_psus=points / fraction,
        psu_stratum=stratum,
        psu_probability=fraction[stratum],
        pop_ssus=np.ones(count, dtype=int),
        unit_psu=np.arange(count),
        observed=np.ones(count, dtype=bool),
    )
    size = np.ones(count) if pixel_ha is None else pixel_ha
    part = size / design.stratum_sums(size)[stratum]

    def hectares(flags: np.ndarray) -> np.ndarray:
        """Values whose expansion is each stratum's area times its share of flagged ground."""
        mean = design.stratum_sums(part * flags)[..., stratum]
        return (mean / points[stratum] + part * (flags - mean)) * (stratum_ha * fraction)[stratum]

    is_mapped, is_true = (values == np.arange(classes)[:, None] for values in (mapped, reference))

    def agreement(flags: np.ndarray) -> Estimate:
        met, fields = flags.any(axis=1), np.full((3, classes), np.nan)
        ratio = estimate_ratio(design, hectares((is_mapped & is_true)[met]), hectares(flags[met]))
        fields[:, met] = ratio.value, ratio.standard_error, ratio.degrees_of_freedom
        return Estimate(*fields)

    cell = mapped * classes + reference
    return Accuracy(
        counts=np.bincount(cell, minlength=classes**2).reshape(classes, -1),
        matrix_ha=np.bincount(cell, part * stratum_ha[stratum], classes**2).reshape(classes, -1),
        area=estimate_total(design, hectares(is_true)),
        users=agreement(is_mapped),
        producers=agreement(is_true),
        overall=estimate_total(design, hectares(mapped == reference) / stratum_ha.sum()),
        stratum_ha=stratum_ha,
        stratum_points=points,
        stratum_fraction=fraction,
        stratum_shares=design.stratum_sums(part * is_true),
    )


def allocate_points(size: int, pixels: np.ndarray, weights: np.ndarray, least: int) -> np.ndarray:
    """Share `size` points in proportion to `weights`, with `least` in any class that has room."""
    floor = np.minimum(pixels, max(least, 2))
    if not floor.sum() <= size <= pixels.sum():
        raise SurveyError(
            tr(
                "{size:,} points do not fit this map. Choose from {smallest:,} ({least} in each of "
                "{count} classes) to {largest:,}, or lower 'Fewest points in a class'.",
                size=size,
                smallest=floor.sum(),
                least=max(least, 2),
                count=len(pixels),
                largest=pixels.sum(),
            )
        )
    sizes, free = floor.copy(), np.ones(len(pixels), dtype=bool)
    while free.any():
        shared = allocate(size - floor[~free].sum(), pixels[free], weights[free])
        sizes[free] = np.maximum(shared, floor[free])
        if sizes.sum() == size:
            break
        free[free] = shared >= floor[free]
    return sizes
