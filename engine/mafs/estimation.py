"""MAFS estimates: direct expansion by stratum, linear bias correction and a bootstrap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..estimation.totals import Estimate, quantile
from ..messages import Progress, SurveyError, no_progress, tr
from ..randomness import RandomStream
from ..sampling.design import group_sums

MIN_PAIRS = 10
"""The pairs of labels that a line needs, by default."""
MIN_LINE_PSUS = 3
"""The PSUs that those pairs must come from."""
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
class Lines:
    """Reference share = intercept + slope * primary share."""

    of_stratum: np.ndarray
    """The line that each stratum uses, or -1."""
    intercept: np.ndarray
    slope: np.ndarray
    fitted: np.ndarray
    """False where the primary labels varied too little, and the slope was set to 1."""
    pairs: np.ndarray
    """The pairs of labels in each stratum."""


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
    models = [_Model(pieces, area, labels, secondary, min_pairs) for labels in classes]
    resampler = _Resampler(pieces.psu_probability, secondary)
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
        lines = model.lines(*whole) if corrected else None
        results.append(MafsEstimate(raw, corrected[0] if corrected else None, lines, model.psus))
    return results


class _Resampler:
    """Rao-Wu factors for the weights, scaled so that each stage keeps its finite correction.

    Of n PSUs, n - 1 are drawn with replacement. One of probability p that is drawn k times has
    the factor 1 + sqrt(1 - p) * (k * n / (n - 1) - 1). That carries only 1 - p of the variance
    within it, so its SSUs are resampled too, for the rest.
    """

    def __init__(self, probability: np.ndarray, secondary: Secondary | None) -> None:
        self._secondary, self.ssus = secondary, 0
        self._first = 1 - probability
        if secondary is not None:
            psu, self.ssus = secondary.ssu_psu, len(secondary.ssu_psu)
            self._counts = np.bincount(psu)[psu]
            self._order = np.argsort(psu, kind="stable")
            # One SSU says nothing of the variance in its PSU, so the first stage must carry it.
            self._first[psu[(self._counts == 1) & (secondary.ssu_probability < 1)]] = 1
            within = (1 - self._first) / (1 + self._first)
            self._second = within[psu] * (1 - secondary.ssu_probability) * (self._counts > 1)
        self._random = np.flatnonzero(self._first > 0)
        if len(self._random) == 1:
            raise SurveyError(
                tr("Only one PSU was drawn at random, which cannot give an error. Draw more.")
            )
        self.degrees_of_freedom = (len(self._random) or len(probability) + self.ssus) - 1

    def draw(self, stream: RandomStream, batch: int) -> tuple[np.ndarray, np.ndarray]:
        """Factors for the PSUs, and for the SSUs within them, with a row for each replicate."""
        first, n = np.ones((batch, len(self._first))), len(self._random)
        if n:
            times = _times(stream.below(n, batch, n - 1), n)
            first[:, self._random] += np.sqrt(self._first[self._random]) * (times * n / (n - 1) - 1)
        if self._secondary is None:
            return first, np.ones((batch, 0))
        psu, m = self._secondary.ssu_psu[self._order], self._counts
        start = np.searchsorted(psu, psu)
        slots = np.flatnonzero(start != np.arange(len(psu)))
        picks = start[slots] + stream.below(m[self._order][slots], batch, len(slots))
        times = _times(self._order[picks], len(psu))
        return first, 1 + np.sqrt(self._second) * (times * m / np.maximum(m - 1, 1) - 1)


def _times(picks: np.ndarray, count: int) -> np.ndarray:
    """How often each of `count` units stands in each row of `picks`."""
    slots = np.arange(len(picks))[:, None] * count + picks
    return np.bincount(slots.ravel(), minlength=len(picks) * count).reshape(-1, count)


def _cross(values: np.ndarray, row: np.ndarray, column: np.ndarray, *shape: int) -> np.ndarray:
    return group_sums(values, row * shape[1] + column, shape[0] * shape[1]).reshape(-1, *shape)


def _divide(top: np.ndarray, bottom: np.ndarray, otherwise: np.ndarray | float) -> np.ndarray:
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), otherwise)


class _Model:
    """One class's weighted sums by PSU and by SSU, so that a replicate is a matrix product."""

    def __init__(
        self,
        pieces: Pieces,
        stratum_ha: np.ndarray,
        labels: ClassLabels,
        secondary: Secondary | None,
        min_pairs: int,
    ) -> None:
        self._area, self._secondary = stratum_ha, secondary
        used = ~np.isnan(labels.pieces) & (stratum_ha[pieces.stratum] > 0) & (pieces.area_ha > 0)
        weighted = np.where(used, [pieces.area_ha, labels.pieces], 0)
        weighted = weighted / pieces.psu_probability[pieces.psu]
        shape = len(pieces.psu_probability), len(stratum_ha)
        self._sums = ground, crop = _cross(weighted, pieces.psu, pieces.stratum, *shape)
        self.psus, self.labelled_psus = (ground > 0).sum(axis=0), int(ground.any(axis=1).sum())
        if self.labelled_psus < 2:
            raise SurveyError(tr("An error needs at least two labelled PSUs. Label more."))
        share, seen = _divide(crop.sum(axis=0), ground.sum(axis=0), 0), self.psus > 0
        self._overall = stratum_ha[seen] @ share[seen] / stratum_ha[seen].sum()
        self._share = np.where(seen, share, self._overall)

        # Resampling cannot move a stratum with one PSU or none. The first is given the spread
        # of pieces within the other strata, and the second that of all pieces.
        def spread(centre: np.ndarray | float, strata: np.ndarray) -> float:
            squares = ground * (_divide(crop, ground, 0) - centre) ** 2
            return float(np.sqrt(squares[:, strata].sum() / ground[:, strata].sum()))

        several, among_all = self.psus > 1, spread(self._overall, seen)
        within = spread(share, several) if several.any() else among_all
        covered = _cross(pieces.area_ha * used, pieces.psu, pieces.stratum, *shape)[0].sum(axis=0)
        unseen = np.sqrt(np.maximum(1 - _divide(covered, stratum_ha, 1), 0))
        self._blind = np.where(several, 0, np.where(seen, within, among_all) * unseen)
        if secondary is not None:
            self._add_pairs(pieces, labels, secondary, min_pairs)

    def _add_pairs(
        self, pieces: Pieces, labels: ClassLabels, secondary: Secondary, min_pairs: int
    ) -> None:
        if labels.primary is None or labels.reference is None:
            raise SurveyError(tr("A secondary sample needs both the primary and better labels."))
        used = ~np.isnan(labels.primary + labels.reference) & (secondary.area_ha > 0)
        used &= self._area[secondary.stratum] > 0
        ssu, stratum, area = secondary.ssu[used], secondary.stratum[used], secondary.area_ha[used]
        psu = secondary.ssu_psu[ssu]
        self._pairs = np.bincount(stratum, minlength=len(self._area))
        self._line = _pool(stratum, psu, self._share, self._area > 0, min_pairs)
        y, x = labels.primary[used] / area, labels.reference[used] / area
        weight = area / pieces.psu_probability[psu] / secondary.ssu_probability[ssu]
        terms = weight * np.array([np.ones(len(y)), y, x, y * y, x * y])
        count = self._line.max() + 1
        self._moments = _cross(terms, ssu, self._line[stratum], len(secondary.ssu_psu), count)
        members = (self._line[:, None] == np.arange(count)) * self._area[:, None]
        self._members = members / members.sum(axis=0)
        self._ssu_psu = secondary.ssu_psu
        total, *sums = self._moments.sum(axis=1)
        self._means = np.array(sums)[:, None] / total

    def _shares(self, first: np.ndarray) -> np.ndarray:
        ground, crop = first @ self._sums
        return _divide(crop, ground, self._share)

    def _fit(self, first: np.ndarray, second: np.ndarray, share: np.ndarray) -> list[np.ndarray]:
        total, *sums = (first[:, self._ssu_psu] * second) @ self._moments
        y, x, yy, xy = _divide(np.array(sums), total, self._means)
        variance = yy - y * y
        # A slope is used only within one standard deviation of the labels that it was fitted on.
        fitted = variance > np.maximum((share @ self._members - y) ** 2, 1e-10)
        slope = _divide(xy - x * y, variance * fitted, 1.0)
        return [x - slope * y, slope, fitted]

    def lines(self, first: np.ndarray, second: np.ndarray) -> Lines:
        intercept, slope, fitted = self._fit(first, second, self._shares(first))
        return Lines(self._line, intercept[0], slope[0], fitted[0], self._pairs)

    def totals(self, first: np.ndarray, second: np.ndarray, signs: np.ndarray) -> np.ndarray:
        """Raw and then corrected hectares, by replicate and stratum, with their sum last."""
        shares = [self._shares(first)]
        if self._secondary is not None:
            intercept, slope, _ = self._fit(first, second, shares[0])
            shares.append(intercept[:, self._line] + slope[:, self._line] * shares[0])
        hectares = (np.array(shares) + signs * self._blind) * self._area
        return np.concatenate([hectares, hectares.sum(axis=-1, keepdims=True)], axis=-1)


def _pool(
    stratum: np.ndarray, psu: np.ndarray, share: np.ndarray, active: np.ndarray, min_pairs: int
) -> np.ndarray:
    """The line of each stratum, from the `stratum` and `psu` of each pair.

    Strata with too few pairs share a line. If that is still too few, they join the stratum
    whose share is nearest to theirs.
    """

    def enough(members: np.ndarray) -> bool:
        inside = members[stratum]
        return bool(inside.sum() >= min_pairs and len(np.unique(psu[inside])) >= MIN_LINE_PSUS)

    if not enough(active):
        raise SurveyError(
            tr(
                "The secondary sample has {pairs:,} pairs of labels in {psus:,} PSUs, too few for "
                "a bias correction. It needs {least_pairs} pairs in {least_psus} PSUs. Label "
                "more, or leave the secondary sample out.",
                pairs=len(psu),
                psus=len(np.unique(psu)),
                least_pairs=min_pairs,
                least_psus=MIN_LINE_PSUS,
            )
        )
    number = np.arange(len(active))
    pooled = active & ~np.array([enough(number == one) for one in number])
    if pooled.any() and not enough(pooled):
        distance = np.abs(share - share[pooled].mean())
        pooled[np.where(active & ~pooled, distance, np.inf).argmin()] = True
    line = np.full(len(active), -1)
    line[active] = np.unique(np.where(pooled, len(active), number)[active], return_inverse=True)[1]
    return line
