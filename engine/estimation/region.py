"""A crop's total for a whole region: the choice of estimator, and the interval."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..messages import SurveyError, tr
from ..sampling.design import Design
from .guarded import Interval, PsuTerms
from .intervals import unseen_share
from .leverage import jackknife_error
from .season import SeasonAuxiliaries, regressors
from .totals import (
    Auxiliary,
    Estimate,
    Estimator,
    Linearised,
    linearised_area,
    linearised_regression,
    usable_auxiliaries,
    with_error,
)

FEW_PSUS = 30
"""With fewer PSUs than this that hold the crop, skew can make a t interval too short."""
JACKKNIFE_SHARE = 0.9
"""With a season's map, the error is at least this much of the jackknife's."""


@dataclass(frozen=True)
class IntervalEstimate(Estimate):
    """An estimate with the limits that are published with it."""

    lower: Any
    upper: Any

    @classmethod
    def of(cls, estimate: Estimate, lower: Any, upper: Any) -> IntervalEstimate:
        return cls(
            estimate.value, estimate.standard_error, estimate.degrees_of_freedom, lower, upper
        )

    def at(self, index: Any) -> IntervalEstimate:
        """Some of an estimate whose fields are all arrays."""
        return IntervalEstimate(**{name: values[index] for name, values in vars(self).items()})


@dataclass(frozen=True)
class Auxiliaries:
    """What a frame adds to its sample. Any part may be unknown."""

    area: Auxiliary | None = None
    mapped: Auxiliary | None = None
    season: SeasonAuxiliaries | None = None


@dataclass(frozen=True)
class RegionTotal:
    method: Estimator
    estimate: IntervalEstimate
    holding_psus: int
    """The sampled PSUs in which a label shows some of the crop."""
    left_out: tuple[str, ...]
    """The columns that a regression could not use."""
    interval: Interval
    carriers: float
    """The number of PSUs that would carry the variance, if they did so equally."""
    scores: np.ndarray
    """Values of the units whose expansion total has the estimate's error."""


def estimate_region(
    design: Design,
    hectares: np.ndarray,
    frame: Auxiliaries | None = None,
    estimator: Estimator | None = None,
    ground_ha: float = np.inf,
    confidence: float = 0.95,
    interval: Interval = Interval.GUARDED,
    unit_ha: np.ndarray | None = None,
) -> RegionTotal:
    """The crop's area, by default from a regression if there is a frame and else by expansion.

    `unit_ha` is the units' ground, where the `frame` does not give it.
    """
    method = estimator or (Estimator.EXPANSION if frame is None else Estimator.REGRESSION)
    if frame is None and method is not Estimator.EXPANSION:
        raise SurveyError(tr("The estimator '{name}' needs the frame. Give it.", name=method.label))
    known = frame or Auxiliaries()
    value, scores = linearised_region(design, hectares, method, known)
    estimate = with_error(design, value, scores)
    terms = PsuTerms.of(design, scores, hectares, known.area.values if known.area else unit_ha)
    limits = region_limits(design, estimate, terms, ground_ha, confidence, interval)
    holding = int(np.count_nonzero(design.psu_sums(design.observed & (hectares > 0))))
    left_out = _left_out(design, known) if method is Estimator.REGRESSION else ()
    published = IntervalEstimate.of(estimate, *map(float, limits))
    return RegionTotal(
        method, published, holding, left_out, interval, float(terms.carriers), scores
    )


def region_limits(
    design: Design,
    estimate: Estimate,
    terms: PsuTerms,
    ground_ha: float,
    confidence: float,
    interval: Interval,
) -> tuple[Any, Any]:
    """The limits of a survey, or of many replicates, cut to the region's `ground_ha`.

    If no label shows the crop, they reach up to the area that such a sample could have missed.
    """
    guarded = interval is Interval.GUARDED
    limits = terms.limits(estimate, confidence) if guarded else estimate.interval(confidence)
    # An estimate can pass the frame's area by chance, and its interval must still hold it.
    lower, upper = np.clip(
        limits, np.minimum(0, estimate.value), np.maximum(ground_ha, estimate.value)
    )
    if np.isfinite(ground_ha) and not design.is_census:
        missed = ground_ha * unseen_share(design, confidence)
        upper = np.where((terms.crop > 0).any(axis=-1), upper, missed)
    return lower, upper


def linearised_region(
    design: Design, hectares: np.ndarray, method: Estimator, known: Auxiliaries
) -> Linearised:
    """The total and its scores, with this season's map if `known` has one."""
    if known.season is None or method is not Estimator.REGRESSION:
        mapped = known.season.crop if known.season else known.mapped
        return linearised_area(design, hectares, method, known.area, mapped)
    chosen = regressors(design, hectares, known.area, known.mapped, known.season)
    value, scores = linearised_regression(
        design, hectares, [x.values for x in chosen], [x.total for x in chosen]
    )
    error = with_error(design, value, scores).standard_error
    least = JACKKNIFE_SHARE * jackknife_error(design, hectares, chosen)
    return value, scores * (least / error if 0 < error < least else 1)


def _left_out(design: Design, known: Auxiliaries) -> tuple[str, ...]:
    if known.season:
        return ()
    named, blank = {"area_ha": known.area, "map_ha": known.mapped}, np.zeros(len(design.unit_psu))
    usable = usable_auxiliaries(design, [x.values if x else blank for x in named.values()])
    return tuple(name for name, used in zip(named, usable) if not used)
