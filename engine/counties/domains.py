"""What county estimators take and give, and design-based estimates of domains."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..estimation.totals import Estimate, estimate_ratio, quantile
from ..frame.tabulation import Areas
from ..sampling.design import Design
from .geography import Geography

_BATCH_VALUES = 2_000_000


@dataclass(frozen=True)
class Observations:
    """A labelled sample, placed in counties and zones."""

    design: Design
    share: np.ndarray
    """Each unit's share of the class, or any other value whose mean is wanted."""
    gross: np.ndarray
    county: np.ndarray
    """Each unit's county, or -1."""
    zone: np.ndarray
    covariates: np.ndarray
    """With shape (units, covariates)."""
    bounded: bool = True
    """Whether the values are shares, from 0 to 1."""
    gross_is_area: bool = True
    """Whether `gross` is in the counties' own unit, rather than a mere weight."""
    zones_are_strata: bool = False
    """For a sample without a design: take each zone's sample size as given."""
    places: np.ndarray | None = None
    """A point in each unit, on the plane of the counties' geography."""

    @cached_property
    def weight(self) -> np.ndarray:
        """The gross area that each unit stands for; zero for one without a label."""
        return np.asarray(self.design.weight * self.gross)

    @cached_property
    def values(self) -> np.ndarray:
        return np.where(self.weight > 0, self.share, 0.0)

    @property
    def holding_psus(self) -> int:
        """The PSUs that hold some of the class, or some of the other land if those are fewer."""
        psu, used = self.design.unit_psu, self.weight > 0
        return min(len(np.unique(psu[used & some])) for some in (self.values > 0, self.values < 1))

    def unit_counts(self, domain: np.ndarray, count: int) -> np.ndarray:
        return np.bincount(domain[(domain >= 0) & (self.weight > 0)], minlength=count)

    def psu_counts(self, domain: np.ndarray, count: int) -> np.ndarray:
        inside = (domain >= 0) & (self.weight > 0)
        pairs = np.unique(self.design.unit_psu[inside].astype(np.int64) * count + domain[inside])
        return np.bincount(pairs % count, minlength=count)

    def means(self, domain: np.ndarray, count: int) -> np.ndarray:
        """Each domain's weighted mean, or NaN where it has no unit."""
        inside = domain >= 0
        gross = np.bincount(domain[inside], self.weight[inside], count)
        totals = np.bincount(domain[inside], (self.weight * self.values)[inside], count)
        return np.asarray(totals / np.where(gross > 0, gross, np.nan))

    def scores(self, domain: np.ndarray, count: int) -> np.ndarray:
        """Values whose expansion total has the error of each unit's own domain mean."""
        inside = (domain >= 0) & (self.weight > 0)
        gross = np.bincount(domain[inside], self.weight[inside], count)
        scores = np.zeros(len(domain))
        residual = self.values[inside] - self.means(domain, count)[domain[inside]]
        scores[inside] = self.gross[inside] * residual / gross[domain[inside]]
        return scores


@dataclass(frozen=True)
class Counties:
    """The reporting units."""

    gross: np.ndarray
    zone_weights: np.ndarray
    """The share of each county's gross area in each zone, with shape (counties, zones)."""
    covariates: np.ndarray
    """The county means of the sample's covariates."""
    parent: np.ndarray | None = None
    """The larger unit that each county is rolled up to, from 0."""
    mapped_first: bool = False
    """Whether the first covariate is a map's share of the class."""
    geography: Geography | None = None

    def __len__(self) -> int:
        return len(self.gross)

    @cached_property
    def members(self) -> Any:
        """The sparse matrix that sums counties into themselves, parents and the region."""
        from scipy import sparse

        each = sparse.identity(len(self))
        parents = (
            []
            if self.parent is None
            else [sparse.csr_matrix((np.ones(len(self)), (self.parent, np.arange(len(self)))))]
        )
        return sparse.vstack([each, *parents, sparse.csr_matrix(np.ones(len(self)))], format="csr")

    @cached_property
    def mixing(self) -> Any:
        """The sparse matrix from county shares to those of counties, parents and the region."""
        from scipy import sparse

        totals = self.with_parents(self.gross)
        weighted = (
            sparse.diags(1 / np.where(totals > 0, totals, 1))
            @ self.members
            @ sparse.diags(self.gross)
        )
        weighted.eliminate_zeros()
        return weighted.tocsr()

    def with_parents(self, amounts: np.ndarray) -> np.ndarray:
        """An amount for each county, then its sum for each parent, then for the region."""
        return np.asarray(self.members @ amounts)


@dataclass(frozen=True)
class Shares:
    """Estimates for the counties, their parents and the region. NaN where there is none."""

    value: np.ndarray
    standard_error: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    sampling_error: np.ndarray
    """The error from sampling alone, as in Wang et al. (2002)."""

    def scaled(self, factor: np.ndarray | float, offset: np.ndarray | float = 0.0) -> Shares:
        """The estimates of `factor` times the value, plus an `offset` that has no error."""
        ends = self.lower * factor + offset, self.upper * factor + offset
        size = np.abs(factor)
        return Shares(
            self.value * factor + offset,
            self.standard_error * size,
            np.minimum(*ends),
            np.maximum(*ends),
            self.sampling_error * size,
        )

    def zero_where(self, mask: np.ndarray) -> Shares:
        return Shares(*(np.where(mask, 0, values) for values in vars(self).values()))

    def clipped(self, low: Any, high: Any) -> Shares:
        """With the interval cut to the limits that the truth cannot pass."""
        return replace(
            self, lower=np.clip(self.lower, low, high), upper=np.clip(self.upper, low, high)
        )

    def moved_to(self, value: np.ndarray, confidence: float) -> Shares:
        """With another value, which errs by its distance from this one too."""
        shift = value - self.value
        return self.scaled(1, shift).widened(shift**2, confidence)

    def widened(self, variance: np.ndarray, confidence: float) -> Shares:
        """With an independent error added. Each arm of the interval grows in quadrature."""
        reach = quantile(confidence) * np.sqrt(variance)
        return replace(
            self,
            standard_error=np.sqrt(self.standard_error**2 + variance),
            lower=self.value - np.hypot(self.value - self.lower, reach),
            upper=self.value + np.hypot(self.upper - self.value, reach),
        )


def sharing_errors(
    counties: Counties, county: np.ndarray, psu: Any, area_ha: np.ndarray, psus: Areas
) -> np.ndarray:
    """The error of mapped hectares that were shared evenly among the pieces of PSUs.

    Where a PSU has the mapped share p, the shares on the two sides of a border through it are
    taken to differ with a variance of p(1 - p). A PSU that a parent holds whole adds nothing.
    """
    from scipy import sparse

    parts = area_ha / np.maximum(psus.area_ha[psu], 1e-300)
    held = sparse.csr_matrix((parts, (county, psu)), (len(counties), len(psus.area_ha)))
    held = (counties.members @ held).tocsr()
    held.data = (held.data * np.maximum(1 - held.data, 0)) ** 2
    return np.sqrt(held @ (psus.map_ha * np.maximum(psus.area_ha - psus.map_ha, 0)))


def in_batches(rows: int, width: int) -> list[slice]:
    step = max(1, _BATCH_VALUES // width)
    return [slice(start, min(start + step, rows)) for start in range(0, rows, step)]


def domain_ratios(sample: Observations, domain: np.ndarray, count: int) -> Estimate:
    """Each domain's ratio of class area to gross area, under the whole design.

    A domain without units has no value, and one with a single PSU no error.
    """
    psus = sample.psu_counts(domain, count)
    value, error = np.full((2, count), np.nan)
    sampled = np.flatnonzero(psus)
    for batch in in_batches(len(sampled), len(domain)):
        gross = (domain == sampled[batch, None]) * np.where(sample.weight > 0, sample.gross, 0)
        ratio = estimate_ratio(sample.design, gross * sample.values, gross)
        value[sampled[batch]], error[sampled[batch]] = ratio.value, ratio.standard_error
    return Estimate(value, np.where(psus > 1, error, np.nan), np.maximum(psus - 1, 1))


def q_statistic(sample: Observations, zones: int) -> float:
    """The share of the sample's variance that lies between zones: 1 - within / total."""
    overall = np.average(sample.values, weights=sample.weight)
    within = sample.values - np.nan_to_num(sample.means(sample.zone, zones))[sample.zone]
    total = sample.weight @ (sample.values - overall) ** 2
    return float(1 - sample.weight @ within**2 / total) if total > 0 else np.nan
