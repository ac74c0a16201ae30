"""The cheapest sample that serves every county and the region.

Each county is a stratum with a whole number of PSUs, so its number holds in every draw. The map's
strata set the chances inside it and the order of its list, and need no PSUs of their own.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from ..curve import hilbert_position
from ..messages import Progress, SurveyError, no_progress, tr
from ..sampling.allocation import allocate
from ..sampling.least_cost import least_cost_sizes
from ..sampling.stages import MEASURE_FLOOR, PsuSampler, Selection
from .county_errors import (
    CountyCrop,
    CountyFrame,
    Variances,
    direct_variances,
    region_variance,
    relative,
)

LEAST_SHARE = 0.02
"""A county's target holds for a crop that covers this share of it, or half the region's share."""
MARGIN = 0.9
"""A plan aims at this part of a county's target, since the crop will not lie just as mapped."""
LEAST_PART = 0.25
"""Under targets, a county keeps this part of its share of a region's sample of the same size.

New fields in a county that the map shows as empty would otherwise rest on two PSUs.
"""
_REFITS = 4


class Promise(IntEnum):
    """Whether a county's target is planned for."""

    KEPT = 0
    LITTLE_CROP = 1
    FEW_PSUS = 2
    """Even all its PSUs would not meet it."""


@dataclass(frozen=True)
class Wanted:
    size: int = 0
    """The least number of PSUs in all."""
    county_psus: int = 2
    county_cv: float | None = None
    region_cvs: Sequence[float] = ()
    """One for each crop, or none."""


@dataclass(frozen=True)
class CountyPlan:
    stratum: np.ndarray
    """Each PSU's place in `counties`."""
    counties: np.ndarray
    """Each stratum's county, or -1 for the ground in none."""
    sizes: np.ndarray
    measure: np.ndarray
    order: np.ndarray
    """The PSUs as the draw lists them."""
    promise: np.ndarray
    """With shape (crops, counties)."""

    def sampler(self, names: Sequence[object] | None = None) -> PsuSampler:
        return PsuSampler(
            self.stratum,
            self.sizes,
            Selection.COUNTY,
            measure=self.measure,
            order=self.order,
            names=names,
        )

    @cached_property
    def probability(self) -> np.ndarray:
        return self.sampler().inclusion_probability

    @property
    def psus(self) -> int:
        return int(self.sizes.sum())

    def resized(self, psus: int) -> CountyPlan:
        """Shared among the counties in the same proportions, as far as each can take them."""
        available = np.bincount(self.stratum)
        psus = int(np.clip(psus, np.minimum(available, 2).sum(), available.sum()))
        return replace(self, sizes=allocate(psus, available, self.sizes))


@dataclass(frozen=True)
class CountyPlanner:
    frame: CountyFrame
    crops: Sequence[CountyCrop]
    weights: np.ndarray
    """How the region's own allocation shares a sample among the map's strata."""
    places: tuple[np.ndarray, np.ndarray]
    costs: np.ndarray | float = 1.0
    """Of a PSU in each of the map's strata."""
    change_ha: np.ndarray | None = None
    """The first crop's dynamic degree. Its targets then hold with that added, and without."""

    @cached_property
    def totals(self) -> np.ndarray:
        """Each crop's area in each county, and last in the region."""
        return np.array(
            [[*self.frame.sums(crop.piece_ha), crop.known.totals.sum()] for crop in self.crops]
        )

    @cached_property
    def least_shares(self) -> np.ndarray:
        """For each crop, the share of a county's ground below which it has no target there."""
        return np.minimum(LEAST_SHARE, 0.5 * self.totals[:, -1] / self.frame.area_ha.sum())

    @cached_property
    def _cases(self) -> list[tuple[int, CountyCrop]]:
        cases = list(enumerate(self.crops))
        if self.change_ha is not None:
            cases.append((0, self.crops[0].changed(self.frame, self.change_ha)))
        return cases

    def _variances(self, ssus: int) -> Variances:
        """For each case, a row for each county and one for the region."""
        kinds = direct_variances, region_variance
        return Variances.joined(
            [kind(self.frame, crop, ssus) for _, crop in self._cases for kind in kinds]
        )

    def cvs(self, probability: np.ndarray, ssus: int) -> np.ndarray:
        """Each crop's CV in each county by the direct estimate, and last in the region."""
        found = self._variances(ssus).at(probability).reshape(len(self._cases), -1)
        if self.change_ha is not None:
            found[0] = np.maximum(found[0], found[-1])
        cvs = relative(found[: len(self.crops)], self.totals)
        cvs[:, :-1][:, self.frame.pop_psus == 0] = np.nan
        return cvs

    @cached_property
    def _base(self) -> np.ndarray:
        """Each PSU's part of a sample that is planned for the region alone."""
        zone, area = self.frame.zone, self.frame.area_ha
        count = np.bincount(zone)
        mean = (np.bincount(zone, area) / count)[zone]
        ground = np.where(mean > 0, np.maximum(area, MEASURE_FLOOR * mean), 1)
        # A PSU that could never be drawn would leave its crop out of the estimate.
        weights = np.maximum(self.weights, MEASURE_FLOOR * count * self.weights.sum() / len(zone))
        weights = weights if weights.any() else count
        return np.asarray(ground * (weights / weights.sum() / np.bincount(zone, ground))[zone])

    @cached_property
    def _order(self) -> np.ndarray:
        return np.lexsort((hilbert_position(*self.places), self.frame.zone))

    def plan(self, wanted: Wanted, ssus: int, progress: Progress = no_progress) -> CountyPlan:
        """With `ssus` SSUs in each PSU, or 0 to label them whole. `progress` only cancels."""
        counties, stratum = np.unique(self.frame.home, return_inverse=True)
        available = np.bincount(stratum)
        least = np.minimum(available, np.where(counties < 0, 2, max(wanted.county_psus, 2)))
        promise, targets = self._targets(wanted, ssus)
        limits = ((targets * self.totals) ** 2)[[number for number, _ in self._cases]].ravel()
        rows = np.flatnonzero(np.isfinite(limits))
        variances, limits = self._variances(ssus).take(rows), limits[rows]

        # The size of a region's sample that would give each county what it needs.
        scale = np.zeros(self.frame.counties + 1)
        needs = variances.loads @ (1 / self._base) / (limits + variances.offset)
        np.maximum.at(scale, rows % len(scale), needs)
        scale = np.maximum(scale, max(scale[-1], wanted.size))
        mass = np.bincount(stratum, self._base)
        scale[counties] = np.maximum(scale[counties], least / mass)
        plan = CountyPlan(stratum, counties, least, self._measure(scale), self._order, promise)
        cost = np.broadcast_to(self.costs, len(self.weights))[self.frame.zone]
        cost = np.bincount(stratum, plan.measure * cost) / np.bincount(stratum, plan.measure)
        if len(rows):
            plan = _cheapest(plan, variances, limits, cost, progress)
            plan = _meeting(plan, variances, limits, cost, progress)
            kept = np.minimum(LEAST_PART * mass * plan.psus, available).astype(np.int64)
            plan = replace(plan, sizes=np.maximum(plan.sizes, kept))
        if wanted.size > plan.psus:
            plan = replace(plan, sizes=allocate(wanted.size, available, mass, plan.sizes))
        return _meeting(plan, variances, limits, cost, progress)

    def _measure(self, scale: np.ndarray) -> np.ndarray:
        """A PSU on a border serves both sides, so its chance lies between theirs."""
        frame, own = self.frame, scale[self.frame.home] ** 2
        more = np.maximum(scale[frame.piece_county] ** 2 - own[frame.piece_psu], 0)
        raised = np.bincount(frame.piece_psu, frame.part * more, len(own))
        return np.asarray(self._base * np.sqrt(1 + raised / own))

    def _targets(self, wanted: Wanted, ssus: int) -> tuple[np.ndarray, np.ndarray]:
        """What can be promised, and the CVs to meet, laid out as `totals`, with NaN for none."""
        frame, targets = self.frame, np.full(self.totals.shape, np.nan)
        aim = MARGIN * (wanted.county_cv or np.nan)
        best = self.cvs(np.ones(len(frame.area_ha)), ssus)
        promise = np.select(
            [
                np.tile(frame.pop_psus < 2, (len(self.crops), 1)),
                self.totals[:, :-1] <= np.outer(self.least_shares, frame.gross),
                best[:, :-1] >= aim,
            ],
            [Promise.FEW_PSUS, Promise.LITTLE_CROP, Promise.FEW_PSUS],
            Promise.KEPT,
        )
        targets[:, :-1][promise == Promise.KEPT] = aim
        for number, target in enumerate(wanted.region_cvs):
            if not best[number, -1] < target:
                raise SurveyError(
                    tr(
                        "Even the whole frame would not meet the region's target error. Draw more "
                        "SSUs, or raise the target."
                    )
                    if self.totals[number, -1] > 0
                    else tr(
                        "The frame maps none of the crop, so a target error gives no size. Give a "
                        "size."
                    )
                )
            targets[number, -1] = target
        return promise, targets


def _by_stratum(plan: CountyPlan, variances: Variances, psu_values: np.ndarray) -> Any:
    """The sparse sums of the loads times `psu_values`, with a column for each stratum."""
    from scipy import sparse

    count = len(plan.stratum)
    return variances.loads @ sparse.csr_matrix((psu_values, (np.arange(count), plan.stratum)))


def _cheapest(
    plan: CountyPlan,
    variances: Variances,
    limits: np.ndarray,
    costs: np.ndarray,
    progress: Progress,
) -> CountyPlan:
    """Bethel's sizes, rounded, from `plan`'s up. Chances stop at 1, so terms are refitted."""
    least, available = plan.sizes, np.bincount(plan.stratum)
    for _ in range(_REFITS):
        progress(0)
        terms = _by_stratum(plan, variances, plan.sizes[plan.stratum] / plan.probability)
        exact = least_cost_sizes(terms, limits + variances.offset, costs, least, tolerance=1e-5)
        sizes = np.clip(np.rint(exact), least, available).astype(np.int64)
        if np.array_equal(sizes, plan.sizes):
            break
        plan = replace(plan, sizes=sizes)
    return plan


def _meeting(
    plan: CountyPlan,
    variances: Variances,
    limits: np.ndarray,
    costs: np.ndarray,
    progress: Progress,
) -> CountyPlan:
    """With PSUs added, where they help most, until every limit holds exactly."""
    available = np.bincount(plan.stratum)
    while len(over := np.flatnonzero(variances.at(plan.probability) > limits * (1 + 1e-9))):
        progress(0)
        gain = (plan.probability < 1) / plan.probability / (plan.sizes * costs)[plan.stratum]
        best = np.unique(np.asarray(_by_stratum(plan, variances.take(over), gain).argmax(axis=1)))
        sizes = plan.sizes.copy()
        sizes[best] += 1 + sizes[best] // 200
        plan = replace(plan, sizes=np.minimum(sizes, available))
    return plan
