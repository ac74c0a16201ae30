"""The sampling design that every estimator takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..messages import SurveyError, listing, tr


def group_sums(values: np.ndarray, group: np.ndarray, count: int) -> np.ndarray:
    """Sum the last axis of `values` by `group`, keeping the leading axes."""
    values = np.asarray(values, dtype=float)
    rows = values.size // len(group)
    slots = (np.arange(rows)[:, None] * count + group).ravel()
    sums = np.bincount(slots, values.ravel(), minlength=rows * count)
    return sums.reshape(*values.shape[:-1], count)


@dataclass(frozen=True)
class Design:
    """Strata, PSUs within them, and units drawn with equal probability within each PSU.

    In a one-stage sample each PSU is its own only unit. `psu_probability`, `pop_ssus` and
    `observed` may have leading axes, to hold many replicates of one design.
    """

    strata: tuple[object, ...]
    """The strata's names."""
    pop_psus: np.ndarray
    """The PSUs in each stratum of the frame."""
    psu_stratum: np.ndarray
    """Each sampled PSU's position in `strata`."""
    psu_probability: np.ndarray
    """Each sampled PSU's inclusion probability."""
    pop_ssus: np.ndarray
    """The SSUs in each sampled PSU."""
    unit_psu: np.ndarray
    """Each unit's position among the sampled PSUs."""
    observed: np.ndarray
    """False for a place among the units that holds no labelled unit."""
    stated_weight: np.ndarray | None = None
    """Each unit's weight, in a sample that has no population counts.

    PSUs then count as drawn with replacement, and `pop_psus` holds each stratum's sum of weights.
    """

    @property
    def with_replacement(self) -> bool:
        return self.stated_weight is not None

    @cached_property
    def sampled_psus(self) -> np.ndarray:
        """The sampled PSUs in each stratum."""
        return np.bincount(self.psu_stratum, minlength=len(self.strata))

    @cached_property
    def sampled_ssus(self) -> np.ndarray:
        """The observed units in each sampled PSU."""
        return self.psu_sums(self.observed)

    @cached_property
    def weight(self) -> np.ndarray:
        """The inverse of each unit's inclusion probability, and zero where none is observed."""
        per_psu = self.pop_ssus / np.maximum(self.sampled_ssus, 1) / self.psu_probability
        weight = np.asarray(per_psu[..., self.unit_psu] * self.observed)
        return weight if self.stated_weight is None else weight * self.stated_weight

    @property
    def unit_stratum(self) -> np.ndarray:
        return np.asarray(self.psu_stratum[self.unit_psu])

    def psu_sums(self, values: np.ndarray) -> np.ndarray:
        return group_sums(values, self.unit_psu, len(self.psu_stratum))

    def with_ssus(self, pop_ssus: np.ndarray, unit_psu: np.ndarray, observed: np.ndarray) -> Design:
        """The same PSUs, with a second stage inside them."""
        return replace(self, pop_ssus=pop_ssus, unit_psu=unit_psu, observed=observed)

    def with_probabilities(self, psu_probability: np.ndarray) -> Design:
        return replace(self, psu_probability=psu_probability)

    def reweighted(self, labelled: np.ndarray) -> Design:
        """The design of the labelled units, taken as a random part of the sample.

        Labelled SSUs stand in for the others of their PSU, and labelled PSUs for the others of
        their stratum. Units keep their places, so arrays of values need no change.
        """
        observed = self.observed & labelled
        kept = self.psu_sums(observed) > 0
        if not kept.any():
            raise SurveyError(tr("No unit of the sample has a label."))
        stratum = self.psu_stratum[kept]
        response = np.bincount(stratum)[stratum] / self.sampled_psus[stratum]
        design = replace(
            self,
            psu_stratum=stratum,
            psu_probability=self.psu_probability[kept] * response,
            pop_ssus=self.pop_ssus[kept],
            unit_psu=np.maximum(np.cumsum(kept) - 1, 0)[self.unit_psu],
            observed=observed,
        )
        if not self.with_replacement:
            return design
        # Units and PSUs may differ in weight, so they stand in for weight rather than for numbers.
        whole, left = self.psu_sums(self.weight), self.psu_sums(self.weight * observed)[kept]
        lost = self.stratum_sums(whole)[stratum] / design.stratum_sums(whole[kept])[stratum]
        return replace(
            design,
            psu_probability=np.ones(len(stratum)),
            pop_ssus=design.sampled_ssus,
            stated_weight=self.weight * (whole[kept] / left * lost)[design.unit_psu],
        )

    def observed_only(self) -> Design:
        """Without the places that hold no labelled unit."""
        kept, weight = self.observed, self.stated_weight
        return replace(
            self,
            unit_psu=self.unit_psu[kept],
            observed=kept[kept],
            stated_weight=None if weight is None else weight[kept],
        )

    def without_correction(self) -> Design:
        """The same weights, with the PSUs taken as drawn with replacement."""
        return replace(
            self,
            pop_psus=self.stratum_sums(self.psu_sums(self.weight)),
            psu_probability=np.ones(len(self.psu_stratum)),
            pop_ssus=self.sampled_ssus,
            stated_weight=self.weight,
        )

    def with_small_strata_merged(self) -> Design:
        """Join each stratum whose error cannot be estimated to its smaller neighbour in the list.

        Weights stay as they are, so the total does too and its variance errs on the high side.
        The exception is a stratum with no PSU at all: its neighbour's PSUs stand in for it.
        """
        design = self
        while len(design.strata) > 1 and len(small := design.small_strata()):
            number = int(small[0])
            beside = [h for h in (number - 1, number + 1) if 0 <= h < len(design.strata)]
            neighbour = beside[int(np.argmin(design.pop_psus[beside]))]
            design = design._merged(min(number, neighbour))
        return design

    def _merged(self, first: int) -> Design:
        pair = slice(first, first + 2)
        target = np.arange(len(self.strata))
        target[first + 1 :] -= 1
        stratum = target[self.psu_stratum]
        represented = self.pop_psus[pair][self.sampled_psus[pair] > 0].sum()
        scale = np.where(stratum == first, represented / self.pop_psus[pair].sum(), 1)
        name = "+".join(str(name) for name in self.strata[pair])
        return replace(
            self,
            strata=(*self.strata[:first], name, *self.strata[first + 2 :]),
            pop_psus=np.bincount(target, self.pop_psus).astype(self.pop_psus.dtype),
            psu_stratum=stratum,
            psu_probability=self.psu_probability * scale,
        )

    @cached_property
    def between_factor(self) -> np.ndarray:
        """Each PSU's finite population correction, 1 - probability.

        One unit says nothing of the variance within its PSU. Leaving the correction out there
        lets the variance between PSUs carry both stages, on the safe side.
        """
        single = (self.sampled_ssus == 1) & (self.pop_ssus > 1)
        return np.where(single | self.with_replacement, 1.0, 1 - self.psu_probability)

    @cached_property
    def compared(self) -> np.ndarray:
        """The PSUs whose totals give their stratum's first-stage variance.

        Those drawn with certainty are left out, unless one of them needs the others to be
        compared with.
        """
        certain = self.psu_probability >= 1
        needed = self.stratum_sums(certain & (self.between_factor > 0)) > 0
        return np.asarray(~certain | needed[..., self.psu_stratum])

    def stratum_sums(self, psu_values: np.ndarray) -> np.ndarray:
        return group_sums(psu_values, self.psu_stratum, len(self.strata))

    def small_strata(self) -> np.ndarray:
        """The positions of the strata with too few PSUs to estimate an error."""
        alone = (self.stratum_sums(self.compared) == 1).reshape(-1, len(self.strata)).any(axis=0)
        return np.flatnonzero(alone | (self.sampled_psus == 0))

    def lone_strata(self) -> np.ndarray:
        """The small strata that hold one PSU in all, so that only more SSUs can give an error."""
        small = self.small_strata()
        return np.asarray(small[self.pop_psus[small] == 1])

    @property
    def is_census(self) -> bool:
        """Whether every unit of the frame was observed."""
        return bool(not self.between_factor.any() and (self.sampled_ssus == self.pop_ssus).all())

    def require_estimable(self) -> None:
        """Refuse a design in which some stratum's total or error cannot be estimated."""
        small = self.small_strata()
        if not len(small):
            return
        if len(self.strata) == 1:
            raise SurveyError(tr("One labelled PSU cannot give an error. Label another."))
        empty = small[self.sampled_psus[small] == 0]
        if len(empty):
            raise SurveyError(
                tr(
                    "Stratum {names} has no labelled PSU, so its area cannot be estimated. Label "
                    "two, or tick 'Merge small strata'.",
                    names=listing(self.strata[h] for h in empty),
                )
            )
        whole = self.lone_strata()
        if len(whole) and not self.with_replacement:
            raise SurveyError(
                tr(
                    "Stratum {names} holds one PSU, which has one labelled SSU, so its error "
                    "cannot be estimated. Label a second SSU if one was drawn, or tick 'Merge "
                    "small strata'.",
                    names=listing(self.strata[h] for h in whole),
                )
            )
        raise SurveyError(
            tr(
                "Stratum {names} has one labelled PSU, so its error cannot be estimated. Label "
                "another, or tick 'Merge small strata'.",
                names=listing(self.strata[h] for h in small),
            )
        )


def declare_design(
    stratum: Sequence[object] | np.ndarray,
    pop_psus: np.ndarray,
    psu: Sequence[object] | np.ndarray | None = None,
    pop_ssus: np.ndarray | None = None,
    psu_probability: np.ndarray | None = None,
    order: Sequence[object] | None = None,
) -> Design:
    """The design of a sample given as columns, with one row for each unit.

    Without `psu` each unit is a PSU. Without `pop_ssus` a PSU's units are all that it has.
    Without `psu_probability` the PSUs of a stratum were equally likely. A PSU's name need only
    be unique within its stratum. `order` lists the strata, if they are not to be sorted.
    """
    if not len(stratum):
        raise SurveyError(tr("The sample has no units."))
    strata, unit_stratum = np.unique(np.asarray(stratum), return_inverse=True)
    if order is not None:
        unit_stratum, strata = np.argsort(order)[unit_stratum], np.asarray(order)
    psu_names, psu_number = np.unique(
        np.arange(1, len(stratum) + 1) if psu is None else np.asarray(psu), return_inverse=True
    )
    keys, unit_psu = np.unique(unit_stratum * len(psu_names) + psu_number, return_inverse=True)
    psu_stratum, psus = keys // len(psu_names), psu_names[keys % len(psu_names)]
    sampled_psus, sampled_ssus = np.bincount(psu_stratum), np.bincount(unit_psu)

    stratum_sizes = _population_counts(
        pop_psus, unit_stratum, sampled_psus, strata, tr("the number of PSUs in stratum {names}")
    )
    psu_sizes = sampled_ssus
    if pop_ssus is not None:
        psu_sizes = _population_counts(
            pop_ssus, unit_psu, sampled_ssus, psus, tr("the number of SSUs in PSU {names}")
        )
    probability = (sampled_psus / stratum_sizes)[psu_stratum]
    if psu_probability is not None:
        subject = tr("the inclusion probability of PSU {names}")
        probability = one_per_group(psu_probability, unit_psu, psus, subject)
        impossible = ~((probability > 0) & (probability <= 1))
        if impossible.any():
            raise SurveyError(
                tr(
                    "The sample gives {subject} outside 0 to 1.",
                    subject=subject.format(names=listing(psus[impossible])),
                )
            )
    return Design(
        strata=tuple(strata.tolist()),
        pop_psus=stratum_sizes,
        psu_stratum=psu_stratum,
        psu_probability=probability,
        pop_ssus=psu_sizes,
        unit_psu=unit_psu,
        observed=np.ones(len(unit_psu), dtype=bool),
    )


def declare_weighted(
    stratum: Sequence[object] | np.ndarray,
    weight: np.ndarray,
    psu: Sequence[object] | np.ndarray | None = None,
    order: Sequence[object] | None = None,
) -> Design:
    """The design of a sample that has strata, clusters and weights, but no population counts.

    Its variance is that of PSUs drawn with replacement, which errs on the safe side.
    """
    weight = np.asarray(weight, dtype=float)
    if not (np.isfinite(weight) & (weight > 0)).all():
        raise SurveyError(tr("Every weight must be above zero."))
    design = declare_design(stratum, np.full(len(weight), len(weight)), psu, order=order)
    certain = np.ones(len(design.psu_stratum))
    return replace(design, psu_probability=certain, stated_weight=weight).without_correction()


def one_per_group(
    values: np.ndarray, group: np.ndarray, names: np.ndarray, subject: str
) -> np.ndarray:
    """The value that all rows of each group share. `subject` has a place for the `{names}`."""
    values = np.asarray(values, dtype=float)
    shared = np.empty(len(names))
    shared[group] = values
    conflicting = np.unique(group[values != shared[group]])
    if len(conflicting):
        raise SurveyError(
            tr(
                "The rows of the sample contradict each other on {subject}.",
                subject=subject.format(names=listing(names[conflicting])),
            )
        )
    return shared


def _population_counts(
    values: np.ndarray, group: np.ndarray, sampled: np.ndarray, names: np.ndarray, subject: str
) -> np.ndarray:
    counts = one_per_group(values, group, names, subject)
    impossible = (counts < sampled) | (counts != np.round(counts))
    if impossible.any():
        raise SurveyError(
            tr(
                "The sample gives {subject} as {count:g}, but holds {sampled} of them. It must "
                "be a whole number, and no fewer than were drawn.",
                subject=subject.format(names=names[impossible][0]),
                count=counts[impossible][0],
                sampled=sampled[impossible][0],
            )
        )
    return counts.astype(np.int64)
