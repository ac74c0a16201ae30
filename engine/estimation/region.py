"""A crop's total for a whole region: the choice of estimator, and the interval."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..messages import SurveyError, tr
from ..sampling.design import Design
from .intervals import unseen_share
from .totals import Auxiliary, Estimate, Estimator, estimate_area, usable_auxiliaries

FEW_PSUS = 30
"""With fewer PSUs than this that hold the crop, skew can make a t interval too short."""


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

    def at(self, index: int | slice) -> IntervalEstimate:
        """Some of an estimate whose fields are all arrays."""
        return IntervalEstimate(**{name: values[index] for name, values in vars(self).items()})


@dataclass(frozen=True)
class Auxiliaries:
    """What a frame adds to its sample. Either part may be unknown."""

    area: Auxiliary | None = None
    mapped: Auxiliary | None = None


@dataclass(frozen=True)
class RegionTotal:
    method: Estimator
    estimate: IntervalEstimate
    holding_psus: int
    """The sampled PSUs in which a label shows some of the crop."""
    left_out: tuple[str, ...]
    """The columns that a regression could not use."""


def estimate_region(
    design: Design,
    hectares: np.ndarray,
    frame: Auxiliaries | None = None,
    estimator: Estimator | None = None,
    ground_ha: float = np.inf,
    confidence: float = 0.95,
) -> RegionTotal:
    """The crop's area, by default from a regression if there is a frame and else by expansion.

    The interval is cut to the region's `ground_ha`. If no label shows the crop, it reaches up to
    the area that such a sample could have missed.
    """
    method = estimator or (Estimator.EXPANSION if frame is None else Estimator.REGRESSION)
    if frame is None and method is not Estimator.EXPANSION:
        raise SurveyError(tr("The estimator '{name}' needs the frame. Give it.", name=method.label))
    known = frame or Auxiliaries()
    estimate = estimate_area(design, hectares, method, known.area, known.mapped)
    holding = int(np.count_nonzero(design.psu_sums(design.observed & (hectares > 0))))
    # An estimate can pass the frame's area by chance, and its interval must still hold it.
    limits = min(0, estimate.value), max(ground_ha, estimate.value)
    lower, upper = estimate.interval(confidence, limits)
    if np.isfinite(ground_ha) and not (design.is_census or holding):
        upper = ground_ha * unseen_share(design, confidence)
    left_out = _left_out(design, known) if method is Estimator.REGRESSION else ()
    return RegionTotal(
        method, IntervalEstimate.of(estimate, float(lower), float(upper)), holding, left_out
    )


def _left_out(design: Design, known: Auxiliaries) -> tuple[str, ...]:
    named, blank = {"area_ha": known.area, "map_ha": known.mapped}, np.zeros(len(design.unit_psu))
    usable = usable_auxiliaries(design, [x.values if x else blank for x in named.values()])
    return tuple(name for name, used in zip(named, usable) if not used)
