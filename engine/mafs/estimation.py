"""MAFS estimates: direct expansion by stratum, linear bias correction and a bootstrap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..estimation.guarded import PsuTerms
from ..estimation.region import IntervalEstimate
from ..estimation.totals import Estimate, quantile
from ..messages import Progress, SurveyError, no_progress, tr
from ..randomness import RandomStream
from .bootstrap import Resampler, cross_sums, divide
from .correction import Lines, Pairs, pool_strata

MIN_PAIRS = 10
"""The pairs of labels that a line needs, by default."""
_BATCH = 250


@dataclass(frozen=True)
class Pieces:
    """The parts of the drawn PSUs, one for each stratum that a PSU touches."""

    stratum_ha: np.ndarray
    """The area of each stratum in the frame."""
    psu_probability: np.ndarray
    psu: np.ndarray
    """Each piece's position among the drawn PSUs."""
    stratum: np.ndarray
    """Each piece's position among the strata."""
    area_ha: np.ndarray


@dataclass(frozen=True)
class Secondary:
    """SSUs drawn with equal probability within the PSUs, and their parts by stratum."""

    ssu_psu: np.ndarray
    """Each SSU's position among the drawn PSUs."""
    ssu_probability: np.ndarray
    """Each SSU's chance of being drawn, once its PSU is."""
    ssu: np.ndarray
    """Each part's position among the SSUs."""
    stratum: np.ndarray
    area_ha: np.ndarray


@dataclass(frozen=True)
class ClassLabels:
    """The hectares of one class. A NaN is left out: the rest of its stratum stands in for it."""

    pieces: np.ndarray
    primary: np.ndarray | None = None
    """On the secondary sample, made as the pieces' labels were."""
    reference: np.ndarray | None = None
    """The better labels of the secondary sample."""


@dataclass(frozen=True)
class MafsEstimate:
    """One class. Each `Estimate` has a value for each stratum, and last for the whole frame."""

    raw: Estimate
    corrected: Estimate | None
    lines: Lines | None
    psus: np.ndarray
    """The PSUs with a labelled piece in each stratum."""

    @property
    def final(self) -> Estimate:
        return self.corrected or self.raw

    def with_limits(
        self, stratum_ha: np.ndarray, confidence: float = 0.95, terms: PsuTerms | None = None
    ) -> IntervalEstimate:
        """The final estimate. `stratum_ha` is zero for a stratum that is taken to be empty.

        With the PSUs' `terms`, the whole frame has the guarded interval. They miss the skew that
        fitting a correction adds, so a corrected total keeps the logit limits if those are wider.
        """
        ground_ha = np.append(stratum_ha, stratum_ha.sum())
        lower, upper = share_interval(self.final, ground_ha, confidence)
        if terms is not None:
            whole = Estimate(*(values[-1] for values in vars(self.final).values()))
            possible = min(whole.value, 0), max(whole.value, ground_ha[-1])
            limits = np.clip(terms.limits(whole, confidence), *possible).tolist()
            limits += [lower[-1], upper[-1]] if self.corrected else []
            lower[-1], upper[-1] = min(limits), max(limits)
        return IntervalEstimate.of(self.final, lower, upper)


def holding_psus(pieces: Pieces, labels: ClassLabels, secondary: Secondary | None = None) -> int:
    """The PSUs in which the best labels show some of the class."""
    if secondary is None or labels.reference is None:
        return len(set(pieces.psu[labels.pieces > 0]))
    return len(set(secondary.ssu_psu[secondary.ssu[labels.reference > 0]]))


def share_interval(
    estimate: Estimate, ground_ha: np.ndarray, confidence: float = 0.95
) -> tuple[np.ndarray, np.ndarray]:
    """Student's t interval, with each limit moved out to that on the logit scale if it is wider.

    A sample that has too little of a scarce class also has too small an error, so a symmetric
    interval would mostly miss by being too low.
    """
    from scipy import special  # Imported on use, so that the plugin loads without SciPy.

    value = estimate.value
    half = quantile(confidence, estimate.degrees_of_freedom) * estimate.standard_error
    inside = (value > 0) & (value < ground_ha)
    share = np.where(inside, value / np.where(inside, ground_ha, 1), 0.5)
    # Beyond this reach the error is as large as the estimate, and the logit scale means nothing.
    reach = np.minimum(half / np.where(inside, ground_ha * share * (1 - share), np.inf), 2)
    low, high = (
        np.where(inside, ground_ha * special.expit(special.logit(share) + step), value)
        for step in (-reach, reach)
    )
    return (
        np.maximum(np.minimum(low, value - half), np.minimum(value, 0)),
        np.minimum(np.maximum(high, value + half), np.maximum(value, ground_ha)),
    )


def estimate_mafs(
    pieces: Pieces,
    classes: Sequence[ClassLabels],
    stream: RandomStream,
    secondary: Secondary | None = None,
    *,
    empty: np.ndarray | None = None,
    replicates: int = 2000,
    min_pairs: int = MIN_PAIRS,
    progress: Progress = no_progress,
) -> list[MafsEstimate]:
    """The area of each class. The strata flagged in `empty` are taken to hold none.

    Any other stratum without a labelled piece takes the share of the strata that have one.
    All classes are estimated on the same bootstrap replicates.
    """
    if replicates < 2:
        raise SurveyError(tr("A bootstrap needs at least two replicates."))
    area = np.where(False if empty is None else empty, 0.0, pieces.stratum_ha)
    models = [_model(pieces, area, labels, secondary, min_pairs) for labels in classes]
    no_ssus = np.zeros(0, dtype=int), np.zeros(0)
    ssus = (secondary.ssu_psu, secondary.ssu_probability) if secondary else no_ssus
    resampler = Resampler(pieces.psu_probability, *ssus)
    whole = np.ones((1, len(pieces.psu_probability))), np.ones((1, resampler.ssus))
    values = [model.totals(*whole, np.zeros((1, len(area))))[:, 0] for model in models]
    sums = np.zeros((2, len(models), *values[0].shape))
    for start in range(0, replicates, _BATCH):
        progress(start / replicates)
        batch = min(_BATCH, replicates - start)
        factors, signs = resampler.draw(stream, batch), 2 * stream.below(2, batch, len(area)) - 1
        for number, model in enumerate(models):
            deviations = model.totals(*factors, signs) - values[number][:, None]
            sums[:, number] += deviations.sum(axis=1), (deviations**2).sum(axis=1)
    errors = np.sqrt(np.maximum(sums[1] - sums[0] ** 2 / replicates, 0) / (replicates - 1))
    results = []
    for model, value, error in zip(models, values, errors):
        freedom = np.maximum(np.append(model.psus, model.labelled_psus) - 1, 1)
        freedom[-1] = min(freedom[-1], resampler.degrees_of_freedom)
        raw, *corrected = (Estimate(*pair, freedom) for pair in zip(value, error))
        lines = model.lines(*whole)
        results.append(MafsEstimate(raw, corrected[0] if corrected else None, lines, model.psus))
    return results


@dataclass(frozen=True)
class _Model:
    """One class's weighted sums by PSU and stratum, so that a replicate is a matrix product."""

    stratum_ha: np.ndarray
    sums: np.ndarray
    """Of the ground, and of the crop."""
    share: np.ndarray
    blind: np.ndarray
    """The error of the share in each stratum that resampling cannot move."""
    psus: np.ndarray
    labelled_psus: int
    pairs: Pairs | None = None

    def _shares(self, first: np.ndarray) -> np.ndarray:
        ground, crop = first @ self.sums
        return divide(crop, ground, self.share)

    def lines(self, first: np.ndarray, second: np.ndarray) -> Lines | None:
        if self.pairs is None:
            return None
        intercept, slope, fitted = self.pairs.fit(first, second, self._shares(first))
        return Lines(self.pairs.line, intercept[0], slope[0], fitted[0], self.pairs.counts)

    def totals(self, first: np.ndarray, second: np.ndarray, signs: np.ndarray) -> np.ndarray:
        """Raw and then corrected hectares, by replicate and stratum, with their sum last."""
        shares = [self._shares(first)]
        if self.pairs is not None:
            intercept, slope, _ = self.pairs.fit(first, second, shares[0])
            shares.append(intercept[:, self.pairs.line] + slope[:, self.pairs.line] * shares[0])
        hectares = (np.array(shares) + signs * self.blind) * self.stratum_ha
        return np.concatenate([hectares, hectares.sum(axis=-1, keepdims=True)], axis=-1)


def _model(
    pieces: Pieces,
    stratum_ha: np.ndarray,
    labels: ClassLabels,
    secondary: Secondary | None,
    min_pairs: int,
) -> _Model:
    used = ~np.isnan(labels.pieces) & (stratum_ha[pieces.stratum] > 0) & (pieces.area_ha > 0)
    weighted = np.where(used, [pieces.area_ha, labels.pieces], 0)
    weighted = weighted / pieces.psu_probability[pieces.psu]
    shape = len(pieces.psu_probability), len(stratum_ha)
    sums = ground, crop = cross_sums(weighted, pieces.psu, pieces.stratum, *shape)
    psus, labelled_psus = (ground > 0).sum(axis=0), int(ground.any(axis=1).sum())
    if labelled_psus < 2:
        raise SurveyError(tr("An error needs at least two labelled PSUs. Label more."))
    share, seen = divide(crop.sum(axis=0), ground.sum(axis=0), 0), psus > 0
    overall = stratum_ha[seen] @ share[seen] / stratum_ha[seen].sum()

    # Resampling cannot move a stratum with one PSU or none. The first is given the spread
    # of pieces within the other strata, and the second that of all pieces.
    def spread(centre: np.ndarray | float, strata: np.ndarray) -> float:
        squares = ground * (divide(crop, ground, 0) - centre) ** 2
        return float(np.sqrt(squares[:, strata].sum() / ground[:, strata].sum()))

    several, among_all = psus > 1, spread(overall, seen)
    within = spread(share, several) if several.any() else among_all
    covered = cross_sums(pieces.area_ha * used, pieces.psu, pieces.stratum, *shape)[0].sum(axis=0)
    unseen = np.sqrt(np.maximum(1 - divide(covered, stratum_ha, 1), 0))
    blind = np.where(several, 0, np.where(seen, within, among_all) * unseen)
    model = _Model(stratum_ha, sums, np.where(seen, share, overall), blind, psus, labelled_psus)
    if secondary is None:
        return model
    return replace(model, pairs=_pairs(model, pieces, labels, secondary, min_pairs))


def _pairs(
    model: _Model, pieces: Pieces, labels: ClassLabels, secondary: Secondary, min_pairs: int
) -> Pairs:
    if labels.primary is None or labels.reference is None:
        raise SurveyError(tr("A secondary sample needs both the primary and better labels."))
    used = ~np.isnan(labels.primary + labels.reference) & (secondary.area_ha > 0)
    used &= model.stratum_ha[secondary.stratum] > 0
    ssu, stratum, area = secondary.ssu[used], secondary.stratum[used], secondary.area_ha[used]
    psu = secondary.ssu_psu[ssu]
    line = pool_strata(stratum, psu, model.share, model.stratum_ha > 0, min_pairs)
    y, x = labels.primary[used] / area, labels.reference[used] / area
    weight = area / pieces.psu_probability[psu] / secondary.ssu_probability[ssu]
    terms = weight * np.array([np.ones(len(y)), y, x, y * y, x * y])
    count = line.max() + 1
    moments = cross_sums(terms, ssu, line[stratum], len(secondary.ssu_psu), count)
    members = (line[:, None] == np.arange(count)) * model.stratum_ha[:, None]
    counts = np.bincount(stratum, minlength=len(line))
    return Pairs(moments, secondary.ssu_psu, line, members / members.sum(axis=0), counts)
