"""The sample as the county models take it: one observation for each PSU in each county."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..estimation.totals import Estimate, estimate_ratio
from ..messages import SurveyError, tr
from .domains import Counties, Observations


@dataclass(frozen=True)
class Clusters:
    """A PSU's units are alike, so they are averaged."""

    values: np.ndarray
    predictors: Any
    county: np.ndarray
    weight: np.ndarray
    gross: float
    """The ground of a typical observation."""
    cluster: np.ndarray
    """The observation that each labelled unit went into."""

    @property
    def regional_spread(self) -> float:
        """p(1 - p) at the region's share p, which counts as at least half an observation."""
        least = 0.5 / len(self.values)
        mean = np.clip(np.average(self.values, weights=self.weight), least, 1 - least)
        return float(mean * (1 - mean))

    def design_precision(self, variance: np.ndarray) -> np.ndarray:
        """Precisions that follow the weights within a county (You and Rao 2002).

        They add up to the precision of the county's design-weighted mean.
        """
        part = self.weight / np.bincount(self.county, self.weight)[self.county]
        return np.asarray(part / np.bincount(self.county, part**2 * variance)[self.county])

    def design_mean(self, sample: Observations, values: np.ndarray) -> Estimate:
        """The region's mean of a value for each observation, under the sample's design."""
        by_unit = np.zeros(len(sample.weight))
        by_unit[sample.weight > 0] = values[self.cluster]
        gross = np.where(sample.weight > 0, sample.gross, 0)
        return estimate_ratio(sample.design, gross * by_unit, gross)

    def freedom(self, fixed: int) -> int:
        """The degrees of freedom that the first `fixed` predictors leave, if they can be fitted."""
        if len(self.values) - fixed < 3:
            raise SurveyError(
                tr("The county model needs at least {count} labelled PSUs.", count=fixed + 3)
            )
        columns = self.predictors[:, :fixed].toarray()
        scaled = columns / np.maximum(np.abs(columns).max(axis=0), 1e-300)
        if np.linalg.matrix_rank(scaled, 1e-6) < fixed:
            raise SurveyError(
                tr("A covariate is constant in the sample, or repeats the others. Leave it out.")
            )
        return len(self.values) - fixed


def zones_to_fit(sample: Observations, counties: Counties) -> int:
    """The number of zones, or 0 where one holds everything."""
    several = np.count_nonzero(counties.zone_weights.any(axis=0)) > 1 or len(set(sample.zone)) > 1
    return int(counties.zone_weights.shape[1]) if several else 0


def gather_clusters(sample: Observations, counties: int, zones: int) -> Clusters:
    """The predictors are an intercept, the covariates and the zones."""
    from scipy import sparse

    used = np.flatnonzero(sample.weight > 0)
    psu, county, weight = sample.design.unit_psu[used], sample.county[used], sample.weight[used]
    # Where no unit is placed at all, they are not one county but as many as there are PSUs.
    county = np.where(county >= 0, county, counties + (0 if (county >= 0).any() else psu))
    keys, cluster = np.unique(
        psu.astype(np.int64) * (county.max() + 1) + county, return_inverse=True
    )
    totals = np.bincount(cluster, weight)
    averaging = sparse.csr_matrix((weight / totals[cluster], (cluster, np.arange(len(used)))))
    columns = [np.ones((len(used), 1)), sample.covariates[used]]
    in_zone = sparse.identity(max(zones, 1), format="csr")[sample.zone[used] * bool(zones)][
        :, :zones
    ]
    return Clusters(
        averaging @ sample.values[used],
        averaging @ sparse.hstack([sparse.csr_matrix(np.hstack(columns)), in_zone], format="csr"),
        keys % (county.max() + 1),
        totals,
        sample.gross[used].sum() / len(keys) * sample.gross_is_area,
        cluster,
    )
