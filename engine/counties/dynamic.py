"""The dynamic model of Wang et al. (2002): yearly areas, and the errors that it adds to them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..messages import SurveyError, tr
from .domains import Counties, Observations, Shares
from .methods import CountyOptions, sampling_errors


def degree_of(change: np.ndarray, gross: np.ndarray | None) -> np.ndarray:
    """Each unit's earlier change as a share of its `gross` area. Without one it is a share."""
    share = change if gross is None else change / np.where(gross > 0, gross, np.inf)
    if (share > 1.02).any():
        raise SurveyError(
            tr("The earlier change exceeds some units' area. It must be in the unit of the labels.")
        )
    return share


def with_dynamic_degree(
    shares: Shares,
    sample: Observations,
    counties: Counties,
    options: CountyOptions,
    change: np.ndarray,
    cultivated: bool = False,
) -> Shares:
    """Errors as if each unit's non-cultivated share were larger by its earlier `change`.

    The sample holds that share, or with `cultivated` the rest. The estimates stay. The sampling
    error is the paper's, even where it comes out smaller, but the interval never narrows.
    """
    unsettled = replace(sample, share=sample.share + np.abs(change) * (-1 if cultivated else 1))
    plain = replace(options, variances=None)
    before, after = (sampling_errors(units, counties, plain) for units in (sample, unsettled))
    widened = shares.widened(np.maximum(after**2 - before**2, 0), options.confidence).clipped(0, 1)
    error = np.sqrt(np.maximum(shares.sampling_error**2 + after**2 - before**2, 0))
    return replace(widened, sampling_error=error)


def difference(now: Observations, earlier: Observations) -> Observations:
    """Each unit's change between two dates, whose error has their covariance in it."""
    if not np.array_equal(now.weight > 0, earlier.weight > 0):
        raise SurveyError(
            tr("Some units have a label at one date only. Label both, or clear both and reweight.")
        )
    return replace(now, share=now.share - earlier.share, bounded=False)


def correlation(sample: Observations, other: np.ndarray) -> float:
    """The correlation of the labels with `other` values, or zero where chance could give it."""
    used = sample.weight > 0
    if not (np.ptp(other[used]) and np.ptp(sample.values[used])):
        return 0.0
    found = float(np.corrcoef(other[used], sample.values[used])[0, 1])
    psus = len(np.unique(sample.design.unit_psu[used]))
    return found if abs(found) > min(0.5, 2.5 / psus**0.5) else 0.0


def with_label_error(areas: Shares, relative_error: float, confidence: float) -> Shares:
    """With an error of interpretation that all labels share, so that no sample size lessens it."""
    return areas.widened((relative_error * areas.value) ** 2, confidence)


@dataclass(frozen=True)
class Extent:
    """The hectares of counties, parents and the region: those sampled, and with the rest."""

    sampled_ha: np.ndarray
    whole_ha: np.ndarray

    @classmethod
    def of(cls, counties: Counties, mapped_in_full_ha: np.ndarray) -> Extent:
        sampled = counties.with_parents(counties.gross)
        return cls(sampled, sampled + counties.with_parents(mapped_in_full_ha))

    def hectares(self, shares: Shares, known_ha: np.ndarray) -> Shares:
        """Shares of the sampled ground as areas, plus hectares that have no sampling error."""
        all_known = (self.sampled_ha == 0) & (self.whole_ha > 0)
        return shares.zero_where(all_known).scaled(self.sampled_ha, known_ha)

    def shares(self, areas: Shares) -> Shares:
        return areas.scaled(1 / np.where(self.whole_ha > 0, self.whole_ha, np.nan))


def net_of(
    areas: Shares, counties: Counties, thin: np.ndarray, thin_error: np.ndarray, confidence: float
) -> Shares:
    """Areas less their share of thin features, which another survey estimated for each county.

    The variance is that of a product of independent estimates. The counties' errors in `thin`
    may well be shared, so in totals they are taken to be fully so.
    """
    gross = np.nan_to_num(areas.value[: len(counties)])
    totals = counties.with_parents(gross)
    kept, error = (
        np.concatenate(
            [
                values,
                (
                    counties.with_parents(np.where(gross > 0, gross * values, 0))
                    / np.where(totals > 0, totals, 1)
                )[len(counties) :],
            ]
        )
        for values in (1 - thin, thin_error)
    )
    variance = error**2 * (areas.value**2 + areas.standard_error**2)
    return areas.scaled(kept).widened(variance, confidence).clipped(0, np.inf)
