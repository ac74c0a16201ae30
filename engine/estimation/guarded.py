"""An interval for a total that allows for skew, and for errors that the sample did not meet.

A map is right in most PSUs and very wrong in a few. A sample that meets none of those has both
a wrong total and a small standard error, so Student's t interval misses too often.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

from ..messages import tr
from ..sampling.design import Design
from .totals import Estimate, deviations, quantile

UNMET_GAIN, UNMET_LOSS = 0.5, 0.75
"""At 95%, the shares of one PSU's ground and of one PSU's crop that a sample may have missed."""
LEAST_FREEDOM = 5
"""A stratum of two PSUs can bring Satterthwaite's degrees of freedom to 1, and t to 12.7. That
guards against unmet errors too, which need not be paid for twice."""


class Interval(str, Enum):
    STUDENT = "t"
    GUARDED = "guarded"

    @property
    def label(self) -> str:
        return {
            Interval.STUDENT: tr("Student's t, as in other software"),
            Interval.GUARDED: tr("Allowing for skew and unseen map errors (recommended)"),
        }[self]


FEW_CARRIERS = {Interval.STUDENT: 7, Interval.GUARDED: 3}
"""With fewer PSUs than this that carry the variance, a t interval often misses, and a guarded
one owes much to its allowances."""


@dataclass(frozen=True)
class PsuTerms:
    """What each sampled PSU adds to a total. PSUs are on the last axis."""

    deviation: np.ndarray
    """Its signed term of the variance between PSUs."""
    variance: np.ndarray
    """Its whole term of the variance, both stages."""
    crop: np.ndarray
    ground: np.ndarray
    """The hectares of the crop, and of ground, that it stands for."""
    unseen: np.ndarray
    """The share of that ground which was not labelled."""
    units: np.ndarray
    """Its labelled units."""
    freedom: float
    """The PSUs less the strata."""

    @classmethod
    def of(
        cls, design: Design, scores: np.ndarray, hectares: np.ndarray, unit_ha: np.ndarray | None
    ) -> PsuTerms:
        """For the total of `hectares`, whose error is that of the total of `scores`.

        Without the units' areas, each is taken to be as large as the largest label.
        """
        between, within = deviations(design, scores)
        hectares = np.where(design.observed, hectares, 0)
        largest = hectares.max(axis=-1, keepdims=True)
        area = largest if unit_ha is None else np.where(np.isfinite(unit_ha), unit_ha, largest)
        ground = design.psu_sums(design.weight * area)
        return cls(
            between,
            between**2 + design.psu_sums(within**2),
            design.psu_sums(design.weight * hectares),
            ground,
            _ratio(design.psu_sums(np.maximum(design.weight - 1, 0) * area), ground),
            np.maximum(design.sampled_ssus, 1),
            len(design.psu_stratum) - len(design.strata),
        )

    @property
    def carriers(self) -> Any:
        """The number of PSUs that would carry the variance, if they did so equally."""
        return _ratio(self.variance.sum(axis=-1) ** 2, (self.variance**2).sum(axis=-1))[()]

    def limits(self, estimate: Estimate, confidence: float) -> tuple[Any, Any]:
        """The estimate, shifted for skew (Cornish and Fisher 1938), with `arms` each way.

        The unseen crop is what one PSU with some stands for. The unseen ground is what one PSU with
        room for more stands for, over the root of its units. Both are zero in a census.
        """
        freedom = np.maximum(estimate.degrees_of_freedom, min(LEAST_FREEDOM, self.freedom))
        half = quantile(confidence, freedom) * estimate.standard_error
        skew = _ratio((self.deviation**2 * self.deviation).sum(axis=-1), self.variance.sum(axis=-1))
        shift = skew * max(quantile(confidence) ** 2 - 1, 0) / 6
        shift = np.clip(shift, -half, half)
        room, crop = np.maximum(self.ground - self.crop, 0), np.maximum(self.crop, 0)
        ground = _mean(self.unseen * self.ground / np.sqrt(self.units), room)
        below, above = arms(half, _mean(self.unseen * crop, crop), ground, confidence)
        return estimate.value + shift - below, estimate.value + shift + above


def arms(half: Any, crop: Any, ground: Any, confidence: float) -> tuple[Any, Any]:
    """How far the interval reaches below and above, where Student's reaches `half`.

    Each is sqrt(half^2 + unmet^2). The unmet error is the loss of part of the unseen `crop`, or new
    crop on part of the unseen `ground`. It grows with the confidence as does the count of events
    that a sample can miss.
    """
    events = np.log((1 - confidence) / 2) / np.log(0.025)
    return np.hypot(half, events * UNMET_LOSS * crop), np.hypot(half, events * UNMET_GAIN * ground)


def _ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    return np.asarray(top / np.where(bottom > 0, bottom, np.inf))


def _mean(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return _ratio((values * weights).sum(axis=-1), weights.sum(axis=-1))
