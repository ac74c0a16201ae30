"""Judging sizes of sampling unit: by Wang et al.'s (2014) rule, and by precision for the cost."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ..frame.tabulation import Areas
from ..messages import Warn, listing, tr
from ..sampling.allocation import mapped_share_weights
from ..sampling.strata import cumulative_sqrt_frequency
from .moran import Moran, Neighbours, morans_i
from .planner import Costs, Crop, Planner
from .sizing import Population

MORAN_LIMIT = 0.1
"""Below this, Wang et al. (2014) take units to be independent."""
_PLOTTED = 3000


@dataclass(frozen=True)
class StratifierCheck:
    """The least-squares line of a target on a candidate stratifier, with its F-test."""

    correlation: float
    slope: float
    intercept: float
    f_value: float
    p_value: float


def check_stratifier(candidate: np.ndarray, target: np.ndarray) -> StratifierCheck:
    """All NaN with fewer than three units, or where either has one value throughout."""
    from scipy import stats  # Imported on use, so that the plugin loads without SciPy.

    if len(target) < 3 or any(np.ptp(v) <= 1e-9 * np.abs(v).max() for v in (candidate, target)):
        return StratifierCheck(*[math.nan] * 5)
    line = stats.linregress(candidate, target)
    explained, freedom = float(line.rvalue) ** 2, len(target) - 2
    f_value = freedom * explained / (1 - explained) if explained < 1 - 1e-12 else math.inf
    return StratifierCheck(
        float(line.rvalue),
        float(line.slope),
        float(line.intercept),
        f_value,
        float(stats.f.sf(f_value, 1, freedom)),
    )


@dataclass(frozen=True)
class UnitSize:
    """What one size of cell gives, in a one-stage survey that meets a target error."""

    metres: float
    pop_psus: int
    moran: Moran
    unit_cost: float
    simple_size: int
    """The units that a simple random sample needs."""
    size: int
    """The same, within strata of the stratifier where there is one."""
    check: StratifierCheck | None
    points: np.ndarray | None = field(default=None, compare=False, repr=False)
    """The stratifier and the crop in some evenly spaced cells, to plot."""

    @property
    def cost(self) -> float:
        return self.size * self.unit_cost


def judge_unit_size(
    metres: float,
    cells: Areas,
    visit_cost: float,
    km2_cost: float,
    target: float,
    confidence: float = 0.95,
    neighbours: Neighbours = Neighbours.ROOK,
    stratifier_ha: np.ndarray | None = None,
    strata: int = 4,
) -> UnitSize:
    """`cells` and `stratifier_ha` have the grid's shape. Cells without ground are left out.

    A unit costs `visit_cost`, and `km2_cost` for each square kilometre of its mean ground area.
    """
    inside = cells.area_ha > 0
    area, crop = cells.area_ha[inside], cells.map_ha[inside]

    def needed(stratum: np.ndarray, weights: np.ndarray) -> int:
        known = Population(stratum, crop, np.ones(len(crop)), np.zeros(len(crop)))
        planner = Planner([Crop.of("", known, target)], weights, Costs(1, 0), confidence)
        return planner.for_targets([0]).psus

    size = simple = needed(np.zeros(len(crop), dtype=int), np.ones(1))
    check = points = None
    if stratifier_ha is not None:
        candidate = stratifier_ha[inside]
        check = check_stratifier(candidate, crop)
        points = np.array([v[:: math.ceil(len(crop) / _PLOTTED)] for v in (candidate, crop)])
        made = cumulative_sqrt_frequency(np.round(100 * Areas(area, candidate).share, 6), strata)
        share = np.bincount(made.index, candidate) / np.bincount(made.index, area)
        size = needed(made.index, mapped_share_weights(made.sizes, share))
    unit_cost = visit_cost + km2_cost * float(area.mean()) / 100
    moran = morans_i(cells.map_ha, inside, neighbours)
    return UnitSize(metres, len(crop), moran, unit_cost, simple, size, check, points)


def largest_independent(sizes: Sequence[UnitSize], limit: float = MORAN_LIMIT) -> UnitSize | None:
    """The paper's choice: the largest size whose Moran's I is below `limit`, if any is."""
    passing = [size for size in sizes if size.moran.value < limit]
    return max(passing, key=lambda size: size.metres, default=None)


@dataclass(frozen=True)
class UnitChoice:
    sizes: list[UnitSize]
    by_rule: UnitSize | None
    cheapest: UnitSize

    @property
    def best(self) -> UnitSize:
        return self.by_rule or self.cheapest


def choose_unit_size(sizes: list[UnitSize], limit: float, warn: Warn) -> UnitChoice:
    """Among `sizes` in rising order, by a `limit` of Moran's I or else by cost."""
    cheapest = min(sizes, key=lambda size: size.cost)
    choice = UnitChoice(sizes, largest_independent(sizes, limit), cheapest)
    undefined = [f"{size.metres:g}" for size in sizes if np.isnan(size.moran.value)]
    if undefined:
        warn(
            tr(
                "Moran's I is undefined at {sizes} m: there are fewer than four cells, none has a "
                "neighbour, or all hold the same area of the crop.",
                sizes=listing(undefined),
            )
        )
    if choice.by_rule is None:
        warn(
            tr(
                "No size has a Moran's I below {limit:g}, so the size is chosen by precision for "
                "the cost. Estimates from a random sample stay valid under autocorrelation.",
                limit=limit,
            )
        )
    ends = (sizes[0], sizes[-1])
    if len(sizes) > 1 and any(choice.best is end for end in ends):
        warn(
            tr(
                "The recommended size is at the end of the list. One beyond {size:,g} m may be "
                "better still.",
                size=choice.best.metres,
            )
        )
    check = choice.best.check
    if check is not None and np.isinf(check.f_value):
        warn(tr("The stratifier repeats the crop's own map, so the costs are lower bounds."))
    return choice
