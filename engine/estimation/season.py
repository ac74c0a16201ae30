"""This season's map as a crop's auxiliary, beside the map that planned the sample.

Any quantity serves a regression if a PSU's value is the sum of its units', whatever the map's
quality (Gallego et al. 1993). All that is worked out here keeps to that.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..frame.tabulation import SLIVER, Areas
from ..sampling.design import Design
from .leverage import MOST_LEVERAGE, greatest_leverage, jackknife_error
from .totals import Auxiliary


@dataclass(frozen=True)
class Sighting:
    """What a map shows of some polygons, as shares of each."""

    crop: np.ndarray
    """With a row for each crop, where there are several."""
    gap: np.ndarray

    @classmethod
    def of(cls, polygon_ha: np.ndarray, with_data: np.ndarray, crop_ha: np.ndarray) -> Sighting:
        whole = np.maximum(np.maximum(polygon_ha, with_data), 1e-300)
        gap = 1 - with_data / whole
        return cls(crop_ha / whole, np.where(gap > SLIVER, gap, 0))

    def of_crop(self, crop: int) -> Sighting:
        return Sighting(self.crop[crop], self.gap)

    def take(self, rows: np.ndarray) -> Sighting:
        return Sighting(self.crop[..., rows], self.gap[rows])

    def with_rows(self, rows: np.ndarray, other: Sighting) -> Sighting:
        crop, gap = self.crop.copy(), self.gap.copy()
        crop[..., rows], gap[rows] = other.crop, other.gap
        return Sighting(crop, gap)


@dataclass(frozen=True)
class SeasonAreas:
    """The hectares of some PSUs, or of parts of them, by what the two maps show."""

    ground: np.ndarray
    season: np.ndarray
    """The crop on the season's map, and in its gaps the crop on the planning map."""
    planned: np.ndarray
    gap: np.ndarray
    planned_in_gap: np.ndarray

    @classmethod
    def of_psus(cls, areas: Areas, seen: Sighting) -> SeasonAreas:
        return cls._of(areas, seen, areas.map_ha * seen.gap)

    @classmethod
    def _of(cls, areas: Areas, seen: Sighting, in_gap: np.ndarray) -> SeasonAreas:
        ground = areas.area_ha
        return cls(ground, ground * seen.crop + in_gap, areas.map_ha, ground * seen.gap, in_gap)

    def parts(self, psu: np.ndarray, areas: Areas, seen: Sighting) -> SeasonAreas:
        """The same for parts of these PSUs, such as SSUs.

        A part's planned crop times its share of gap would not add up to the PSU's. That product
        is taken to first order about the PSU's own shares, which does.
        """
        ground = np.maximum(self.ground[psu], 1e-300)
        planned, gap = self.planned[psu] / ground, self.gap[psu] / ground
        in_gap = areas.map_ha * gap + areas.area_ha * planned * (seen.gap - gap)
        return self._of(areas, seen, in_gap)

    @property
    def seen(self) -> np.ndarray:
        """The crop on the season's map alone."""
        return np.maximum(self.season - self.planned_in_gap, 0)

    def blended(self, weights: Blend) -> np.ndarray:
        in_gap = self.planned_in_gap
        hectares = (
            weights.season * self.seen
            + weights.planned * (self.planned - in_gap)
            + weights.planned_in_gap * in_gap
            + weights.gap * self.gap
        )
        return np.clip(hectares, 0, self.ground)


@dataclass(frozen=True)
class SeasonAuxiliaries:
    """What the season's map adds to the ground and the planning map."""

    crop: Auxiliary
    gap: Auxiliary
    planned_in_gap: Auxiliary

    @classmethod
    def of(cls, units: SeasonAreas, psus: SeasonAreas) -> SeasonAuxiliaries:
        return cls(
            Auxiliary(units.season, float(psus.season.sum())),
            Auxiliary(units.gap, float(psus.gap.sum())),
            Auxiliary(units.planned_in_gap, float(psus.planned_in_gap.sum())),
        )


@dataclass(frozen=True)
class Blend:
    """The weights that make one map of the two. The first two hold where there is no gap."""

    season: float = 0
    planned: float = 1
    planned_in_gap: float = 1
    gap: float = 0


@dataclass(frozen=True)
class MapHelp:
    """What the season's map did for a crop's total."""

    map_name: str
    mapped_ha: float
    gap_share: float
    error_without: float
    error_with: float

    @property
    def worth(self) -> float:
        """How many times as large a sample would give that error without the map."""
        if not self.error_without or self.error_with < 1e-6 * self.error_without:
            return np.nan
        return (self.error_without / self.error_with) ** 2


FEW_IN_GAPS = 10
"""With fewer sampled PSUs than this in a map's gaps, the gaps get no slopes of their own."""


def psus_in_gaps(design: Design, gap_ha: np.ndarray) -> float:
    """How many PSUs' worth of gap the sample holds: slivers of cloud count for little."""
    held = design.psu_sums(design.observed * gap_ha)
    return float(held.sum() ** 2 / (held @ held)) if held.any() else 0.0


def regressors(
    design: Design,
    hectares: np.ndarray,
    area: Auxiliary | None,
    planned: Auxiliary | None,
    season: SeasonAuxiliaries,
) -> list[Auxiliary]:
    """The ground, both maps and the gaps, as far as the sample can bear them.

    Only where it cannot bear both maps do the labels have a say: the better one is kept.
    """

    def borne(auxiliaries: list[Auxiliary]) -> bool:
        return greatest_leverage(design, auxiliaries) <= MOST_LEVERAGE

    ground = [area] if area else []
    chosen = [*ground, season.crop, *([planned] if planned else [])]
    if planned and not borne(chosen):
        singly = [*ground, planned], [*ground, season.crop]
        return min(singly, key=lambda own: jackknife_error(design, hectares, own))
    if psus_in_gaps(design, season.gap.values) >= FEW_IN_GAPS:
        for known in (season.gap, season.planned_in_gap):
            chosen += [known] * borne([*chosen, known])
    return chosen


def best_blend(design: Design, hectares: np.ndarray, units: SeasonAreas) -> Blend:
    """The mix of the two maps that fits the labels best, for a model that takes one map."""
    from scipy import optimize

    in_gap, own_slopes = units.planned_in_gap, psus_in_gaps(design, units.gap) >= FEW_IN_GAPS
    columns = [units.ground, units.season, units.planned]
    if own_slopes:
        clear = [column - in_gap for column in columns[1:]]
        columns = [units.ground - units.gap, *clear, in_gap, units.gap]
    root = np.sqrt(design.weight * design.observed)
    labels = np.where(design.observed, hectares, 0)
    base, season, planned, *gaps = optimize.nnls((columns * root).T, labels * root)[0]
    in_gaps, gap = (gaps[0], max(gaps[1] - base, 0)) if own_slopes else (season + planned, 0)
    most = max(season + planned, in_gaps + gap)
    return Blend(season / most, planned / most, in_gaps / most, gap / most) if most else Blend()


def repeats_labels(design: Design, hectares: np.ndarray, units: SeasonAreas) -> bool:
    """Whether the map agrees with the labels more closely than an independent one does.

    Units that are all crop or none are easy to get right, and prove nothing.
    """
    clear = design.observed & (units.gap == 0) & (units.ground > 0)
    labelled, seen = hectares[clear] / units.ground[clear], units.seen[clear] / units.ground[clear]
    mixed = (labelled > 0.01) & (labelled < 0.99)
    if mixed.sum() >= 5 and np.mean(np.abs(labelled - seen)[mixed] < 0.002) > 0.8:
        return True
    return len(seen) > 1 and bool(np.var(labelled - seen) < 1e-3 * np.var(labelled))
