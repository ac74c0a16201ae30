"""Sample sizes for one or several crops, from a frame, a second map or a pilot sample."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..estimation.guarded import arms
from ..estimation.totals import estimate_total, quantile
from ..messages import Progress, SurveyError, no_progress, tr
from ..sampling.allocation import allocate, size_limits
from ..sampling.design import Design
from .simulation import Landscape
from .sizing import Population, optimal_ssus, stage_variances


@dataclass(frozen=True)
class Costs:
    """A survey costs `psu` for each PSU, which may differ by stratum, and `ssu` for each SSU."""

    psu: float | np.ndarray
    ssu: float
    whole_ssus: int = 1
    """The SSUs of a full PSU, which are all paid for where PSUs are labelled whole."""

    def __post_init__(self) -> None:
        if np.any(np.asarray(self.psu) + self.ssu <= 0):
            raise SurveyError(tr("A PSU and an SSU cannot both cost nothing. Give their costs."))

    def of(self, sample_sizes: np.ndarray, ssus: int) -> float:
        """The most that a sample can cost: small PSUs at the edge make it a little less."""
        return float(np.sum(sample_sizes * (self.psu + self.ssu * (ssus or self.whole_ssus))))


@dataclass(frozen=True)
class PaperSize:
    """The steps to Wang et al.'s (2019) number of PSUs."""

    pop_psus: int
    mean: float
    within: float
    """The variance of the PSUs' totals within strata, sum(W S^2)."""
    allowed: float
    """The variance of the mean that meets the target, (r mean / t)^2."""

    @property
    def first(self) -> float:
        return self.within / self.allowed

    @property
    def size(self) -> int:
        return math.ceil(self.first / (1 + self.first / self.pop_psus))


@dataclass(frozen=True)
class Crop:
    """A crop's expected area, the variances that set its error, and the error it may have."""

    name: str
    target: float
    total: float
    stratum_sizes: np.ndarray
    deviations: np.ndarray
    """The standard deviation among the PSUs' totals in each stratum."""
    within: Callable[[int], np.ndarray]
    """From the SSUs drawn in a PSU to each stratum's sum of second-stage variances."""
    degrees_of_freedom: float = math.inf
    """How well the variances are known."""
    exposure: tuple[np.ndarray, np.ndarray] | None = None
    """For the guarded interval: each stratum's part of a usual PSU's crop, and of its ground."""

    def __post_init__(self) -> None:
        if not self.total > 0:
            raise SurveyError(
                tr(
                    "There is none of the crop '{name}' to plan on, so it has no relative error.",
                    name=self.name,
                )
            )
        if not self.target > 0:
            raise SurveyError(tr("The target error must be above zero."))

    @classmethod
    def of(cls, name: str, known: Population, target: float, total: float | None = None) -> Crop:
        """From every PSU of a frame. Where `known` holds residuals, give the crop's `total`."""
        total = float(known.totals.sum()) if total is None else total
        return cls(
            name, target, total, known.stratum_sizes, known.deviations, known.within_variance
        )

    @classmethod
    def of_landscape(
        cls, name: str, landscape: Landscape, stratum: np.ndarray, target: float, regression: bool
    ) -> Crop:
        """From a landscape's true areas, or with `regression` from what its map leaves of them."""
        known = (
            unexplained_population(landscape, stratum)
            if regression
            else population_of(landscape, stratum, landscape.ssus[2])
        )
        return cls.of(name, known, target, landscape.truth)

    @classmethod
    def of_pilot(
        cls,
        name: str,
        design: Design,
        labels: np.ndarray,
        target: float,
        total: float,
        auxiliaries: Sequence[np.ndarray] = (),
    ) -> Crop:
        """From a labelled sample whose estimate is `total`, for a survey with the same strata.

        With `auxiliaries` the variances are those of the regression's residuals. The spread of
        the PSUs' estimated totals holds both stages, so the second stage's part is taken out.
        """
        values = np.where(design.observed, labels, 0.0)
        if len(auxiliaries):
            values = _residuals(values, auxiliaries, design.weight) * design.observed
        freedom = float(estimate_total(design, values).degrees_of_freedom)
        m, pop_ssus, weight = design.sampled_ssus, design.pop_ssus, 1 / design.psu_probability
        means = design.psu_sums(values) / m
        squares = design.psu_sums(design.observed * (values - means[design.unit_psu]) ** 2)
        ssu_variance = squares / np.maximum(m - 1, 1)
        weight = weight * (design.pop_psus / design.stratum_sums(weight))[design.psu_stratum]

        def second_stage(drawn: np.ndarray) -> np.ndarray:
            return design.stratum_sums(
                weight * pop_ssus * (pop_ssus - drawn) * ssu_variance / drawn
            )

        def within(ssus: int) -> np.ndarray:
            return second_stage(np.minimum(ssus, pop_ssus) if ssus else pop_ssus)

        totals, n, sizes = pop_ssus * means, design.sampled_psus, design.pop_psus
        centre = design.stratum_sums(weight * totals) / sizes
        spread = design.stratum_sums(weight * (totals - centre[design.psu_stratum]) ** 2)
        between = np.maximum(spread * n / np.maximum(n - 1, 1) - second_stage(m), 0) / sizes
        return cls(name, target, total, sizes, np.sqrt(between), within, freedom)

    def guarded(
        self, stratum: np.ndarray, crop: np.ndarray, ground: np.ndarray | None, weight: Any = 1.0
    ) -> Crop:
        """Planned for the guarded interval, from the areas of PSUs that stand for `weight` each."""
        ground = np.full(len(crop), crop.max()) if ground is None else ground

        def parts(values: np.ndarray, counts: np.ndarray) -> np.ndarray:
            sums = np.bincount(stratum, counts * values, len(self.stratum_sizes))
            return np.asarray(sums / (counts.sum() or 1))

        room = np.maximum(ground - crop, 0)
        return replace(self, exposure=(parts(crop, weight * crop), parts(ground, weight * room)))

    def paper_ssus(self, costs: Costs) -> int:
        """Wang et al.'s (2019) SSUs per PSU, from the variances pooled over the strata."""
        full, count = costs.whole_ssus, self.stratum_sizes.sum()
        between = np.sum(self.stratum_sizes * self.deviations**2) / count / full**2
        within = self.within(1).sum() / count / (full * (full - 1))
        return max(1, optimal_ssus(between, within, full, float(np.mean(costs.psu)), costs.ssu))

    def paper_psus(self, confidence: float) -> int:
        """Wang et al.'s (2019) n0 / (1 + n0 / N): one stage, proportional, the normal quantile."""
        return self.paper_size(confidence).size

    def paper_size(self, confidence: float) -> PaperSize:
        count = int(self.stratum_sizes.sum())
        within = float(np.sum(self.stratum_sizes * self.deviations**2) / count)
        mean = self.total / count
        return PaperSize(count, mean, within, (self.target * mean / quantile(confidence)) ** 2)


def population_of(landscape: Landscape, stratum: np.ndarray, values: np.ndarray) -> Population:
    """From a value for each of a landscape's SSUs."""
    counts, totals = landscape.pop_ssus, values.sum(axis=1)
    listed = np.arange(values.shape[1]) < counts[:, None]
    squares = np.sum(listed * (values - (totals / counts)[:, None]) ** 2, axis=1)
    return Population(stratum, totals, counts, np.sqrt(squares / np.maximum(counts - 1, 1)))


def unexplained_population(landscape: Landscape, stratum: np.ndarray) -> Population:
    """What the regression on a landscape's map leaves of its true areas."""
    area, mapped, true = landscape.ssus
    return population_of(landscape, stratum, _residuals(true, [area, mapped], np.ones(true.shape)))


def _residuals(
    values: np.ndarray, auxiliaries: Sequence[np.ndarray], weight: np.ndarray
) -> np.ndarray:
    """What is left by the weighted least squares that the regression estimator makes."""
    columns, root = np.stack([x.ravel() for x in auxiliaries], axis=1), np.sqrt(weight.ravel())
    slopes = np.linalg.lstsq(columns * root[:, None], values.ravel() * root, rcond=1e-6)[0]
    return np.asarray(values - (columns @ slopes).reshape(values.shape))


@dataclass(frozen=True)
class Plan:
    """Sizes, their cost, and what they give. The other arrays have an entry for each crop."""

    sample_sizes: np.ndarray
    ssus: int
    cost: float
    first_stage: np.ndarray
    """The variance that comes from drawing PSUs."""
    second_stage: np.ndarray
    errors: np.ndarray
    """The half-width of the interval, as a share of the area."""
    excess: float
    """The largest ratio of a crop's error to its target."""

    @property
    def psus(self) -> int:
        return int(self.sample_sizes.sum())

    @property
    def met(self) -> bool:
        return self.excess <= 1


def ssu_options(most: int) -> list[int]:
    """The SSUs per PSU worth trying, from the two that an error needs; 0 where there are none."""
    if most < 2:
        return [0]
    sparse = np.geomspace(min(most, 25), most, 25).round().astype(int).tolist()
    return sorted({*range(2, min(most, 25)), *sparse})


class Planner:
    """Searches the sizes of one stratified design, allocated by `weights`, for some crops.

    Variances are those of simple random draws at both stages, which is also what the survey's
    interval will assume. The quantile is Student's, on the fewer of the survey's degrees of
    freedom and those of the variances: for a pilot sample that is Stein's (1945) rule.
    """

    def __init__(
        self,
        crops: Sequence[Crop],
        weights: np.ndarray,
        costs: Costs,
        confidence: float = 0.95,
        least: int = 0,
        progress: Progress = no_progress,
    ) -> None:
        """No target is met with fewer than `least` PSUs. `progress` only cancels."""
        self.crops, self.costs, self.confidence = crops, costs, confidence
        self._weights, self._progress = weights, progress
        self._sizes = crops[0].stratum_sizes
        self.smallest, self.largest = size_limits(self._sizes)
        self.least = min(max(least, self.smallest), self.largest)
        self._within: dict[int, list[np.ndarray]] = {}

    def plan(self, psus: int, ssus: int) -> Plan:
        """What `psus` PSUs give with `ssus` SSUs in each, or labelled whole if that is 0."""
        self._progress(0)
        if ssus not in self._within:
            self._within[ssus] = [crop.within(ssus) for crop in self.crops]
        drawn = allocate(psus, self._sizes, self._weights)
        first, second = np.transpose(
            [
                stage_variances(self._sizes, drawn, crop.deviations, within)
                for crop, within in zip(self.crops, self._within[ssus])
            ]
        )
        total, target, freedom = np.transpose(
            [(crop.total, crop.target, crop.degrees_of_freedom) for crop in self.crops]
        )
        freedom = np.minimum(freedom, max(1, psus - len(drawn)))
        half = quantile(self.confidence, freedom) * np.sqrt(first + second)
        errors = np.array([self._reach(k, half[k], drawn, ssus) for k in range(len(half))]) / total
        cost = self.costs.of(drawn, ssus)
        return Plan(drawn, ssus, cost, first, second, errors, float(np.max(errors / target)))

    def _reach(self, number: int, half: float, drawn: np.ndarray, ssus: int) -> float:
        """Half the width of a crop's interval, where Student's reaches `half`."""
        crop = self.crops[number]
        if crop.exposure is None:
            return half
        held, ground = crop.exposure
        unseen = self._sizes / drawn - (min(ssus / self.costs.whole_ssus, 1) or 1)
        held = held + self._within[ssus][number] / crop.total
        sides = arms(half, unseen @ held, unseen @ ground / math.sqrt(ssus or 1), self.confidence)
        return float(np.mean(sides))

    def _first(self, low: int, holds: Callable[[int], bool]) -> int:
        """The least size from `low` for which something holds; one past the frame if none."""
        high = self.largest + 1
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if holds(middle) else (middle + 1, high)
        return high

    def meeting(self, ssus: int) -> Plan:
        """The fewest PSUs that meet every target with these SSUs, or else all the PSUs."""
        size = self._first(self.least, lambda psus: self.plan(psus, ssus).met)
        return self.plan(min(size, self.largest), ssus)

    def cheapest_meeting(self, options: Sequence[int]) -> Plan:
        """The cheapest plan that meets every target, or else the one that comes nearest."""
        plans = [self.meeting(ssus) for ssus in options]
        return min(plans, key=lambda plan: (max(plan.excess, 1), plan.cost))

    def for_targets(self, options: Sequence[int]) -> Plan:
        """The cheapest plan that meets every target, among these numbers of SSUs per PSU."""
        best = self.cheapest_meeting(options)
        if best.met:
            return best
        worst = int(np.argmax(best.errors / [crop.target for crop in self.crops]))
        raise SurveyError(
            tr(
                "A target error of {target:g}% for '{name}' is out of reach. The best that can be "
                "had is {best:.3g}%, from all {size:,} PSUs with {ssus} SSUs in each. Draw more "
                "SSUs, or raise the target.",
                target=100 * self.crops[worst].target,
                name=self.crops[worst].name,
                best=100 * best.errors[worst],
                size=best.psus,
                ssus=best.ssus,
            )
        )

    def _most_psus(self, budget: float, ssus: int) -> int:
        def too_dear(psus: int) -> bool:
            drawn = allocate(psus, self._sizes, self._weights)
            return self.costs.of(drawn, ssus) > budget

        if np.ndim(self.costs.psu):
            return self._first(self.smallest, too_dear) - 1
        return min(self.largest, int(budget // self.costs.of(np.ones(1), ssus)))

    def affordable(self, budget: float, options: Sequence[int]) -> list[Plan]:
        """For each number of SSUs per PSU, the most PSUs within a budget, if that is a survey."""
        sizes = [(self._most_psus(budget, ssus), ssus) for ssus in options]
        return [self.plan(psus, ssus) for psus, ssus in sizes if psus >= self.smallest]

    def for_budget(self, budget: float, options: Sequence[int]) -> Plan:
        """The plan within a budget that does best by the crop that is farthest from its target.

        It has at least `least` PSUs if the budget pays for so many.
        """
        if plans := self.affordable(budget * (1 + 1e-12), options):
            return min(plans, key=lambda plan: (plan.psus < self.least, plan.excess, plan.cost))
        cheapest = self.plan(self.smallest, options[0])
        raise SurveyError(
            tr(
                "The budget does not pay for two PSUs in each stratum. That smallest survey costs "
                "{cost:,.0f}, and has an error of {error:.3g}%.",
                cost=cheapest.cost,
                error=100 * cheapest.errors.max(),
            )
        )

    def curve(self, around: Plan, options: Sequence[int], points: int = 21) -> list[Plan]:
        """The best plans for budgets from a quarter to four times a plan's cost, and that plan."""
        floor = self.plan(self.smallest, options[0]).cost
        budgets = np.maximum(around.cost * np.geomspace(1 / 4, 4, points), floor)
        plans = [*(self.for_budget(budget, options) for budget in budgets), around]
        distinct = {(plan.psus, plan.ssus): plan for plan in plans}
        return sorted(distinct.values(), key=lambda plan: plan.cost)
