"""A map's accuracy, and its classes' areas adjusted for its errors, from a sample of points.

The estimators are those of Stehman (2014). Where the strata are the map's classes they equal
those of Olofsson et al. (2014). Clusters and weights count through the sample's `Design`.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..messages import SurveyError, listing, tr
from ..sampling.allocation import allocate
from ..sampling.design import Design, group_sums
from .totals import Estimate, quantile, with_error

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
    """With clusters or unequal weights, the effective points, with a row for each class."""
    stratum_fraction: np.ndarray
    stratum_shares: np.ndarray
    """Each reference class's share of each stratum, with a row for each class."""
    areas_known: bool = True
    """False where `stratum_ha` is itself estimated from the weights."""
    unassessed_ha: float = 0.0
    """The strata without points. They are in no estimate, but in every upper limit."""

    def _within_ground(self, lower: np.ndarray, upper: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        ground = self.stratum_ha.sum() if self.areas_known else np.inf
        return np.clip(lower, 0, ground), np.clip(upper, 0, ground) + self.unassessed_ha

    def normal_interval(self, confidence: float = 0.95) -> tuple[np.ndarray, np.ndarray]:
        """Limits of the areas as published: the estimate plus or minus z standard errors."""
        normal = replace(self.area, degrees_of_freedom=np.inf)
        return self._within_ground(*normal.interval(confidence))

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
        if not self.areas_known:
            reach = quantile(confidence, self.area.degrees_of_freedom) * self.area.standard_error
            below, above = np.maximum(below, reach), np.maximum(above, reach)
        return self._within_ground(self.area.value - below, self.area.value + above)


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
    points = np.bincount(stratum, minlength=len(stratum_ha))
    pixels = np.inf if stratum_pixels is None else stratum_pixels
    wrong = (points > pixels) | (points < np.minimum(pixels, 2))
    if wrong.any():
        raise SurveyError(
            tr(
                "Stratum {names} needs at least two points, and no more than it has pixels.",
                names=listing(np.flatnonzero(wrong) + 1),
            )
        )
    design = point_design(stratum, len(stratum_ha), stratum_pixels)
    return assess_under_design(design, mapped, reference, pixel_ha, stratum, stratum_ha)


def point_design(stratum: np.ndarray, strata: int, pixels: np.ndarray | None = None) -> Design:
    """Single points, drawn at random in each stratum from its `pixels`, which may be endless."""
    points = np.bincount(stratum, minlength=strata)
    fraction = np.maximum(points / (np.inf if pixels is None else pixels), _NO_CORRECTION)
    return Design(
        strata=tuple(range(1, strata + 1)),
        pop_psus=points / fraction,
        psu_stratum=stratum,
        psu_probability=fraction[stratum],
        pop_ssus=np.ones(len(stratum), dtype=int),
        unit_psu=np.arange(len(stratum)),
        observed=np.ones(len(stratum), dtype=bool),
    )


def assess_under_design(
    design: Design,
    mapped: np.ndarray,
    reference: np.ndarray,
    unit_ha: np.ndarray | None = None,
    part: np.ndarray | None = None,
    part_ha: np.ndarray | None = None,
) -> Accuracy:
    """Assess the units of any design, all of which are observed.

    `part` places each unit in one of the parts of the map whose areas `part_ha` are known: the
    design's strata, or classes that its clusters cross. Without them, areas are sums of weight
    times `unit_ha`. A part with one PSU is compared with the whole map, on the safe side.
    """
    known, classes = part_ha is not None, int(max(mapped.max(), reference.max())) + 1
    stands_for = design.weight * (1.0 if unit_ha is None else unit_ha)
    if part is None or part_ha is None:
        part = design.unit_stratum
        part_ha = np.bincount(part, stands_for)
    met = np.bincount(part, stands_for, len(part_ha)) > 0
    if not met[part].all():
        raise SurveyError(tr("Every unit of some stratum has an area of zero."))
    unassessed, part, part_ha = part_ha[~met].sum(), (np.cumsum(met) - 1)[part], part_ha[met]
    ground, count = part_ha.sum(), len(part_ha)
    hectares = stands_for * (part_ha / np.bincount(part, stands_for))[part]
    pairs, piece = np.unique(design.unit_psu * count + part, return_inverse=True)
    lone = np.bincount(pairs % count) == 1

    def shares(flags: np.ndarray) -> np.ndarray:
        return np.asarray(group_sums(hectares * flags, part, count) / part_ha)

    def total(flags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The flagged area, and values whose expansion total has its error."""
        value = np.asarray(flags @ hectares)
        centre = np.where(lone, value[..., None] / ground, shares(flags))[..., part] * known
        return value, (flags - centre) * hectares / design.weight

    def ratio(above: np.ndarray, below: np.ndarray) -> Estimate:
        (top, top_scores), (bottom, bottom_scores) = total(above), total(below)
        bottom = np.where(bottom > 0, bottom, np.nan)
        value = np.asarray(top / bottom)
        scores = (top_scores - value[..., None] * bottom_scores) / bottom[..., None]
        return with_error(design, value, scores)

    is_mapped, is_true = (values == np.arange(classes)[:, None] for values in (mapped, reference))
    area, points = with_error(design, *total(is_true)), np.bincount(part)
    fraction = 1 - np.bincount(part, design.between_factor[design.unit_psu]) / points
    even = np.allclose(design.weight / (np.bincount(part, design.weight) / points)[part], 1)
    if len(design.psu_stratum) < len(part) or not even:
        in_psus = _kish(np.bincount(piece, hectares), pairs % count)
        points = _effective_points(area, shares(is_true), part_ha, _kish(hectares, part), in_psus)
        fraction = np.zeros(count)
    cell = mapped * classes + reference
    return Accuracy(
        counts=np.bincount(cell, minlength=classes**2).reshape(classes, -1),
        matrix_ha=np.bincount(cell, hectares, classes**2).reshape(classes, -1),
        area=area,
        users=ratio(is_mapped & is_true, is_mapped),
        producers=ratio(is_mapped & is_true, is_true),
        overall=ratio(mapped == reference, np.ones(len(part), dtype=bool)),
        stratum_ha=part_ha,
        stratum_points=points,
        stratum_fraction=fraction,
        stratum_shares=shares(is_true),
        areas_known=known,
        unassessed_ha=float(unassessed),
    )


def _kish(weight: np.ndarray, group: np.ndarray) -> np.ndarray:
    """The number of equal weights that each group's weights are worth."""
    return np.asarray(np.bincount(group, weight) ** 2 / np.bincount(group, weight**2))


def _effective_points(
    area: Estimate, share: np.ndarray, part_ha: np.ndarray, points: np.ndarray, psus: np.ndarray
) -> np.ndarray:
    """The single points that would give each class's error (after Korn and Graubard 1998).

    A part whose points all agree shows no design effect, so there each PSU counts as one.
    """
    spread = share * (1 - share)
    simple = spread / points @ part_ha**2
    effect = np.maximum(area.standard_error**2 / np.maximum(simple, 1e-12 * part_ha @ part_ha), 1)
    discount = (quantile(0.95) / quantile(0.95, area.degrees_of_freedom)) ** 2
    return np.where(spread > 1e-12, points * (discount / effect)[:, None], psus)


def expected_point_errors(
    area: np.ndarray, points: np.ndarray, accuracy: float
) -> tuple[float, np.ndarray]:
    """The standard error of the overall accuracy, and the CV of each class's area.

    Each class is taken to be right in this share of its pixels. What is wrong in it is shared among
    the other classes by their areas.
    """
    share = area / area.sum()
    truth = (1 - accuracy) * share / np.maximum(1 - share, 1e-12)[:, None]
    np.fill_diagonal(truth, accuracy if len(share) > 1 else 1)
    terms = (share**2 / points)[:, None] * truth * (1 - truth)
    return float(np.sqrt(np.trace(terms))), np.sqrt(terms.sum(axis=0)) / (share @ truth)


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
