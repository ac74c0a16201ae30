"""The designs that a comparison tries: every combination of some options, at several sizes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import product

import numpy as np

from ..estimation.totals import Estimator
from ..messages import SurveyError, Warn, listing, tr
from ..sampling.allocation import Allocation, allocate
from ..sampling.stages import Selection, SsuSelection
from ..sampling.strata import Strata, cumulative_sqrt_frequency
from .simulation import Scheme

MAX_DESIGNS = 5000
PAPER_SSUS = range(2, 11)
_PAPER_FRACTIONS = np.arange(1, 8) / 200


class Layout(str, Enum):
    """Outputs store the values."""

    RECOMMENDED = "recommended"
    SIMPLE = "simple"
    SYSTEMATIC = "systematic"
    STRATIFIED = "stratified"
    STRATIFIED_SYSTEMATIC = "stratified systematic"
    STRATIFIED_BALANCED = "stratified balanced"
    STRATIFIED_PPS = "stratified pps"
    GROUND = "recommended by ground"
    COUNTY = "for counties"

    @property
    def whole(self) -> bool:
        """Whether it is a whole design, which takes none of the other options."""
        return self in (Layout.RECOMMENDED, Layout.GROUND, Layout.COUNTY)


_SELECTIONS = {
    Layout.RECOMMENDED: Selection.BALANCED,
    Layout.SIMPLE: Selection.SIMPLE,
    Layout.SYSTEMATIC: Selection.SYSTEMATIC,
    Layout.STRATIFIED: Selection.SIMPLE,
    Layout.STRATIFIED_SYSTEMATIC: Selection.SYSTEMATIC,
    Layout.STRATIFIED_BALANCED: Selection.BALANCED,
    Layout.STRATIFIED_PPS: Selection.PROPORTIONAL,
    Layout.GROUND: Selection.GROUND,
}


@dataclass(frozen=True)
class Family:
    """A design without its sizes."""

    layout: Layout
    method: Callable[..., Strata] | None
    """How the strata are made; None without strata, or with the frame's own."""
    allocation: Allocation | None
    """None without strata."""
    ssu_selection: SsuSelection
    estimator: Estimator


@dataclass(frozen=True)
class Candidate:
    family: Family
    scheme: Scheme

    @property
    def psus(self) -> int:
        return int(self.scheme.sample_sizes.sum())

    @property
    def fraction(self) -> float:
        return self.psus / len(self.scheme.stratum)


@dataclass(frozen=True)
class Choices:
    """The options to combine."""

    layouts: Sequence[Layout]
    methods: Sequence[Callable[..., Strata]]
    allocations: Sequence[Allocation]
    ssu_selections: Sequence[SsuSelection]
    estimators: Sequence[Estimator]

    def families(self, own_strata: bool, repeats_map: bool, warn: Warn) -> Iterator[Family]:
        """With `own_strata` none are made. `repeats_map` says that the map stands for the truth."""
        best, estimators = Estimator.REGRESSION, self.estimators
        if repeats_map:
            warn(
                tr(
                    "The designs are scored on the map that they were planned on, which flatters "
                    "strata: expect larger errors in the field. Estimators that use the mapped "
                    "area would show no error at all, so the expansion estimator stands in for "
                    "them. Give a second map."
                )
            )
            best, exact = Estimator.EXPANSION, (Estimator.RATIO, Estimator.REGRESSION)
            estimators = list(dict.fromkeys(best if one in exact else one for one in estimators))
        methods: Sequence[Callable[..., Strata] | None] = [None] if own_strata else self.methods
        for layout in self.layouts:
            if layout.whole:
                method = None if own_strata else cumulative_sqrt_frequency
                yield Family(layout, method, Allocation.MAPPED_SHARE, SsuSelection.ORDERED, best)
            elif layout in (Layout.SIMPLE, Layout.SYSTEMATIC):
                for ssus, estimator in product(self.ssu_selections, estimators):
                    yield Family(layout, None, None, ssus, estimator)
            else:
                for choice in product(methods, self.allocations, self.ssu_selections, estimators):
                    yield Family(layout, *choice)


def psu_counts(wanted: Sequence[float], count: int, smallest: int, warn: Warn) -> list[int]:
    """The `wanted` numbers of PSUs, rounded, that lie from `smallest` to a frame's `count`.

    With none wanted, they are Wang et al.'s (2019) fractions, or more in a frame too small.
    """
    if len(wanted):
        exact = np.array(wanted)
    elif _PAPER_FRACTIONS[0] * count >= smallest:
        exact = _PAPER_FRACTIONS * count
    else:
        exact = np.geomspace(smallest, max(smallest, min(count / 2, 25 * smallest)), 7)
    sizes = np.unique(np.floor(exact + 0.5).astype(int))
    fits = (sizes >= smallest) & (sizes <= count)
    if not fits.all():
        message = tr(
            "Samples of {sizes} PSUs do not fit this frame, which takes from {smallest:,} PSUs "
            "({fraction:.3g}%, two in each stratum) to {count:,}.",
            sizes=listing(sizes[~fits]),
            smallest=smallest,
            fraction=100 * smallest / count,
            count=count,
        )
        if not fits.any():
            raise SurveyError(message)
        warn(f"{message} " + tr("They are left out."))
    return sizes[fits].tolist()


def combine(
    strata: Mapping[Family, np.ndarray],
    weights: Callable[[Family], np.ndarray],
    psus: Sequence[int],
    ssus: Sequence[int],
) -> list[Candidate]:
    """Each family at each size. `strata` has each PSU's stratum, and `weights` allocates."""
    if len(strata) * len(psus) * len(ssus) > MAX_DESIGNS:
        raise SurveyError(
            tr(
                "These options make {count:,} designs, and the limit is {limit:,}. Tick fewer.",
                count=len(strata) * len(psus) * len(ssus),
                limit=MAX_DESIGNS,
            )
        )
    found: dict[tuple[Family, int, int], Candidate] = {}
    for family, stratum in strata.items():
        sizes, shares, selection = np.bincount(stratum), weights(family), _SELECTIONS[family.layout]
        drawn = {size: allocate(size, sizes, shares) for size in psus}
        for count, size in product(ssus, psus):
            # Whole PSUs have no selection of SSUs, so they are tried with only one.
            key = family if count else replace(family, ssu_selection=SsuSelection.ORDERED)
            scheme = Scheme(
                stratum, drawn[size], count, selection, family.ssu_selection, family.estimator
            )
            found.setdefault((key, count, size), Candidate(family, scheme))
    return list(found.values())
