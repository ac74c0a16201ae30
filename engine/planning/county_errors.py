"""The errors to expect in counties and in their region, from each PSU's inclusion probability.

Variances are Hájek's (1964) approximation, which is also what the survey's own errors estimate.
They leave out what a draw gains from the order of its list.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .sizing import Population

_TINY = 1e-300


@dataclass(frozen=True)
class CountyFrame:
    """A frame's PSUs, and the pieces into which counties cut them."""

    area_ha: np.ndarray
    zone: np.ndarray
    """Each PSU's stratum on the map, from 0."""
    counties: int
    piece_county: np.ndarray
    piece_psu: np.ndarray
    piece_ha: np.ndarray

    def sums(self, piece_values: np.ndarray) -> np.ndarray:
        return np.bincount(self.piece_county, piece_values, self.counties).astype(float)

    @cached_property
    def gross(self) -> np.ndarray:
        return self.sums(self.piece_ha)

    @cached_property
    def part(self) -> np.ndarray:
        """Each piece's share of its PSU."""
        return np.minimum(self.piece_ha / np.maximum(self.area_ha[self.piece_psu], _TINY), 1)

    @cached_property
    def home(self) -> np.ndarray:
        """The county that holds the largest part of each PSU; -1 if more of it lies in none."""
        count = len(self.area_ha)
        rest = 1 - np.bincount(self.piece_psu, self.part, count)
        psu = np.append(self.piece_psu, np.arange(count))
        county = np.append(self.piece_county, np.full(count, self.counties))
        order = np.lexsort((county, -np.round(np.append(self.part, rest), 6), psu))
        largest = county[order[np.searchsorted(psu[order], np.arange(count))]]
        return np.where(largest < self.counties, largest, -1)

    def home_sums(self, psu_values: np.ndarray) -> np.ndarray:
        return np.bincount(self.home + 1, psu_values, self.counties + 1)[1:]

    @cached_property
    def pop_psus(self) -> np.ndarray:
        return self.home_sums(np.ones(len(self.home))).astype(np.int64)

    def zone_shares(self, psu_values: np.ndarray) -> np.ndarray:
        ground = np.bincount(self.zone, self.area_ha)
        return np.asarray(np.bincount(self.zone, psu_values) / np.maximum(ground, _TINY))


@dataclass(frozen=True)
class CountyCrop:
    """What is assumed of one crop."""

    known: Population
    piece_ha: np.ndarray
    unexplained: Population | None = None
    """What the regression on the map leaves of it, where a second map shows that."""

    def changed(self, frame: CountyFrame, change_ha: np.ndarray) -> CountyCrop:
        """With each PSU's dynamic degree added to its crop (Wang et al. 2002, A3.1)."""
        known = replace(self.known, totals=self.known.totals + change_ha)
        return CountyCrop(known, self.piece_ha + frame.part * change_ha[frame.piece_psu])

    def replaced(self, frame: CountyFrame, known: Population) -> CountyCrop:
        """As another source has it. What differs in a PSU is shared evenly among its pieces."""
        gap = (known.totals - self.known.totals)[frame.piece_psu]
        return CountyCrop(known, np.clip(self.piece_ha + frame.part * gap, 0, frame.piece_ha))


@dataclass(frozen=True)
class Variances:
    """Those of several totals, each sum(load / probability) - offset over the PSUs."""

    loads: Any
    """A sparse matrix with a row for each total."""
    offset: np.ndarray

    @classmethod
    def of(
        cls,
        row: np.ndarray,
        psu: np.ndarray,
        residual: np.ndarray,
        within: np.ndarray,
        shape: tuple[int, int],
    ) -> Variances:
        from scipy import sparse

        loads = sparse.csr_matrix((residual**2 + within, (row, psu)), shape)
        return cls(loads, np.bincount(row, residual**2, shape[0]).astype(float))

    @classmethod
    def joined(cls, parts: Sequence[Variances]) -> Variances:
        from scipy import sparse

        loads = sparse.vstack([part.loads for part in parts], format="csr")
        return cls(loads, np.concatenate([part.offset for part in parts]))

    def take(self, rows: np.ndarray) -> Variances:
        return Variances(self.loads[rows], self.offset[rows])

    def at(self, probability: np.ndarray) -> np.ndarray:
        return np.maximum(self.loads @ (1 / probability) - self.offset, 0)


def _second_stage(pop_ssus: np.ndarray, ssus: int) -> np.ndarray:
    """From the variance among a PSU's SSUs to that of its estimated total."""
    drawn = np.minimum(ssus, pop_ssus) if ssus else pop_ssus
    return np.asarray(pop_ssus * (pop_ssus - drawn) / np.maximum(drawn, 1))


def direct_variances(frame: CountyFrame, crop: CountyCrop, ssus: int) -> Variances:
    """Of each county's direct estimate: its ground, times the crop's share of its own units."""
    known, shape = crop.known, (frame.counties, len(frame.area_ha))
    share = frame.sums(crop.piece_ha) / np.maximum(frame.gross, _TINY)
    if not ssus:
        # A whole PSU counts for one county, so a county also errs by what its PSUs overlap.
        psu = np.flatnonzero(frame.home >= 0)
        county, ground = frame.home[psu], np.maximum(frame.home_sums(frame.area_ha), 1e-9)
        own = frame.home_sums(known.totals) / ground
        residual = known.totals[psu] - own[county] * frame.area_ha[psu]
        found = Variances.of(
            county, psu, residual * (frame.gross / ground)[county], 0 * residual, shape
        )
        return replace(found, offset=found.offset - ((own - share) * frame.gross) ** 2)
    psu, part, count = frame.piece_psu, frame.part, known.pop_ssus[frame.piece_psu]
    residual = crop.piece_ha - share[frame.piece_county] * frame.piece_ha
    # A PSU's SSUs beyond the border count as zeros.
    cut = (1 - part) / np.maximum(part, 1e-9) * (residual / count) ** 2
    within = _second_stage(count, ssus) * (part * known.ssu_deviation[psu] ** 2 + cut)
    return Variances.of(frame.piece_county, psu, residual, within, shape)


def zone_variances(frame: CountyFrame, known: Population, ssus: int) -> Variances:
    """Of each zone's total, by the ratio to its ground."""
    count = len(frame.area_ha)
    residual = known.totals - frame.zone_shares(known.totals)[frame.zone] * frame.area_ha
    within = _second_stage(known.pop_ssus, ssus) * known.ssu_deviation**2
    shape = int(frame.zone.max()) + 1, count
    return Variances.of(frame.zone, np.arange(count), residual, within, shape)


def region_variance(frame: CountyFrame, crop: CountyCrop, ssus: int) -> Variances:
    """Of the region's total, with the map worth as much as its strata, or as a second map shows."""
    from scipy import sparse

    zones = zone_variances(frame, crop.unexplained or crop.known, ssus)
    return Variances(sparse.csr_matrix(zones.loads.sum(axis=0)), zones.offset.sum(keepdims=True))


def relative(variance: np.ndarray, total: np.ndarray) -> np.ndarray:
    """The CV; NaN where there is none of the crop."""
    return np.asarray(np.sqrt(variance) / np.where(total > 0, total, np.nan))


def errors_by_method(
    frame: CountyFrame, crop: CountyCrop, ssus: int, probabilities: Sequence[np.ndarray]
) -> np.ndarray:
    """Root mean squared errors over the crop's area, with shape (designs, 3, counties).

    They are the direct, the indirect and the composite estimate's. The indirect one errs by how a
    county differs from its zones, however large the sample. The composite adds a part of the
    county's own residual from its zones, by its precision (Fay and Herriot 1979).
    """
    total, zones = frame.sums(crop.piece_ha), zone_variances(frame, crop.known, ssus)
    shares, ground = frame.zone_shares(crop.known.totals), np.bincount(frame.zone, frame.area_ha)
    zone = frame.zone[frame.piece_psu]
    parts = np.zeros((frame.counties, len(shares)))
    np.add.at(parts, (frame.piece_county, zone), frame.piece_ha)
    predicted = parts @ shares
    bias, scale = predicted - total, predicted * frame.gross
    effect = scale * np.mean(bias[scale > 0] ** 2 / scale[scale > 0]) if scale.any() else scale
    left = replace(crop.known, totals=crop.known.totals - shares[frame.zone] * frame.area_ha)
    own = direct_variances(
        frame, CountyCrop(left, crop.piece_ha - shares[zone] * frame.piece_ha), ssus
    )
    direct, found = direct_variances(frame, crop, ssus), []
    for probability in probabilities:
        sampling = (parts / np.maximum(ground, _TINY)) ** 2 @ zones.at(probability)
        residual = own.at(probability)
        trust = (effect + sampling) / np.maximum(effect + sampling + residual, _TINY)
        indirect = sampling + bias**2
        composite = trust**2 * residual + (1 - trust) ** 2 * indirect
        found.append(relative(np.array([direct.at(probability), indirect, composite]), total))
    return np.array(found)
