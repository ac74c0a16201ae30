"""The designs that a comparison tries: every combination of the ticked options."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache
from itertools import product

import numpy as np

from ....engine.estimation.totals import Estimator
from ....engine.messages import SurveyError, listing, tr
from ....engine.planning.simulation import Scheme
from ....engine.sampling.allocation import allocate, size_limits
from ....engine.sampling.stages import Selection, SsuSelection
from ....engine.sampling.strata import MAX_STRATA, Strata, cumulative_sqrt_frequency
from ...estimate.totals import estimators
from ...frame.stratify import boundary_methods
from ...sample.stratified.sizes import Allocation, allocations
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.frames import Groups
from .. import options
from ..study import Study, allocation_weights

MAX_DESIGNS = 5000
_PAPER_FRACTIONS = np.arange(1, 8) / 200
_PAPER_SSUS = range(2, 11)


class Layout(str, Enum):
    """Outputs store the values."""

    RECOMMENDED = "recommended"
    SIMPLE = "simple"
    SYSTEMATIC = "systematic"
    STRATIFIED = "stratified"
    STRATIFIED_SYSTEMATIC = "stratified systematic"
    STRATIFIED_BALANCED = "stratified balanced"
    STRATIFIED_PPS = "stratified pps"


_SELECTIONS = {
    Layout.RECOMMENDED: Selection.BALANCED,
    Layout.SIMPLE: Selection.SIMPLE,
    Layout.SYSTEMATIC: Selection.SYSTEMATIC,
    Layout.STRATIFIED: Selection.SIMPLE,
    Layout.STRATIFIED_SYSTEMATIC: Selection.SYSTEMATIC,
    Layout.STRATIFIED_BALANCED: Selection.BALANCED,
    Layout.STRATIFIED_PPS: Selection.PROPORTIONAL,
}


def layouts() -> dict[Layout, str]:
    return {
        Layout.RECOMMENDED: tr("Default design"),
        Layout.SIMPLE: tr("Simple random"),
        Layout.SYSTEMATIC: tr("Systematic"),
        Layout.STRATIFIED: tr("Stratified random"),
        Layout.STRATIFIED_SYSTEMATIC: tr("Stratified systematic"),
        Layout.STRATIFIED_BALANCED: tr("Stratified, spatially balanced"),
        Layout.STRATIFIED_PPS: tr("Stratified, proportional to size"),
    }


def compared_allocations() -> dict[Allocation, str]:
    labels = {**allocations(), Allocation.MAPPED_SHARE: tr("By mapped share")}
    order = (Allocation.PROPORTIONAL, Allocation.NEYMAN, Allocation.MAPPED_SHARE, Allocation.EQUAL)
    return {key: labels[key] for key in order}


def compared_estimators() -> dict[Estimator, str]:
    return {key: label for key, label in estimators().items() if key}


def compared_ssu_selections() -> dict[SsuSelection, str]:
    return {
        SsuSelection.SIMPLE: tr("Simple random SSUs"),
        SsuSelection.ORDERED: tr("SSUs in order of mapped share"),
    }


def candidate_parameters() -> list[common.Parameter]:
    return [
        common.choices(
            "LAYOUTS",
            tr("Layouts"),
            tr(
                "How PSUs are drawn. The default design is that of 'Plan a survey'. The others are "
                "tried with each "
                "boundary method, allocation and estimator that is ticked under 'Advanced'."
            ),
            layouts(),
            ticked=5,
        ),
        common.text(
            "FRACTIONS",
            tr("Sampling fractions (%)"),
            tr(
                "The shares of the PSUs to draw, such as 1,2,4. If empty, 0.5 to 3.5, or more "
                "where the frame is too small for those."
            ),
        ),
        *common.advanced(
            common.text(
                "PSU_COUNTS",
                tr("Numbers of PSUs"),
                tr("Instead of fractions, such as 50,100,200."),
            ),
            common.text(
                "SSU_COUNTS",
                tr("SSUs in each PSU"),
                tr("Such as 2,4,8. If empty, 2 to 10. With 0 the PSUs are labelled whole."),
            ),
            common.integer(
                "STRATA",
                tr("Number of strata"),
                tr("They are made on the planning map's share of the crop."),
                4,
                1,
                MAX_STRATA,
            ),
            common.choices(
                "METHODS",
                tr("Stratum boundaries"),
                tr("The methods to try in stratified layouts."),
                boundary_methods(),
            ),
            common.choices(
                "ALLOCATIONS",
                tr("Allocations"),
                tr("The allocations to try in stratified layouts. They see only the planning map."),
                compared_allocations(),
            ),
            common.choices(
                "SSU_SELECTIONS",
                tr("Selections of SSUs"),
                tr("The ways to draw SSUs that are tried."),
                compared_ssu_selections(),
            ),
            common.choices(
                "ESTIMATORS",
                tr("Estimators"),
                tr("Those that use the mapped area need a second map to be scored on."),
                compared_estimators(),
            ),
        ),
    ]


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


def list_candidates(job: Job, study: Study) -> list[Candidate]:
    @cache
    def strata(method: Callable[..., Strata] | None, stratified: bool) -> Groups:
        if method is None and stratified:
            return frames.strata_of(study.frame, job.text("FRAME_STRATUM_FIELD"))
        if method is None:
            return Groups([1], np.zeros(len(study.frame), dtype=int))
        made = method(study.frame.numbers("map_pct"), job.integer("STRATA"))
        if made.count < job.integer("STRATA"):
            job.warn(
                tr(
                    "The method '{method}' finds only {count} strata in the planning map.",
                    method=boundary_methods()[method],
                    count=made.count,
                )
            )
        return Groups(list(range(1, made.count + 1)), made.index)

    groups = {
        family: strata(family.method, family.allocation is not None)
        for family in _families(job, study)
    }
    smallest = max(size_limits(group.sizes)[0] for group in groups.values())
    sizes, counts = _psu_counts(job, len(study.frame), smallest), _ssu_counts(job, study)
    if len(groups) * len(sizes) * len(counts) > MAX_DESIGNS:
        raise SurveyError(
            tr(
                "These options make {count:,} designs, and the limit is {limit:,}. Tick fewer.",
                count=len(groups) * len(sizes) * len(counts),
                limit=MAX_DESIGNS,
            )
        )
    found: dict[tuple[Family, int, int], Candidate] = {}
    for family, group in groups.items():
        allocation = family.allocation or Allocation.PROPORTIONAL
        weights = allocation_weights(job, allocation, study.frame, group)
        drawn = {size: allocate(size, group.sizes, weights) for size in sizes}
        for ssus, size in product(counts, sizes):
            # Whole PSUs have no selection of SSUs, so they are tried with only one.
            key = family if ssus else replace(family, ssu_selection=SsuSelection.ORDERED)
            selection = _SELECTIONS[family.layout]
            scheme = Scheme(
                group.index, drawn[size], ssus, selection, family.ssu_selection, family.estimator
            )
            found.setdefault((key, ssus, size), Candidate(family, scheme))
    return list(found.values())


def _families(job: Job, study: Study) -> Iterator[Family]:
    own_strata = job.given("FRAME_STRATUM_FIELD")
    ticked = common.chosen(job, "METHODS", boundary_methods())
    methods: list[Callable[..., Strata] | None] = [None] if own_strata else [*ticked]
    estimating = common.chosen(job, "ESTIMATORS", compared_estimators())
    best = Estimator.REGRESSION
    if study.landscape.repeats_map:
        job.warn(
            tr(
                "The designs are scored on the map that they were planned on, which flatters "
                "strata: expect larger errors in the field. Estimators that use the mapped area "
                "would show no error at all, so the expansion estimator stands in for them. Give "
                "a second map."
            )
        )
        best = Estimator.EXPANSION
        exact = (Estimator.RATIO, Estimator.REGRESSION)
        estimating = list(dict.fromkeys(best if one in exact else one for one in estimating))
    second_stage = common.chosen(job, "SSU_SELECTIONS", compared_ssu_selections())
    allocating = common.chosen(job, "ALLOCATIONS", compared_allocations())
    for layout in common.chosen(job, "LAYOUTS", layouts()):
        if layout is Layout.RECOMMENDED:
            method = None if own_strata else cumulative_sqrt_frequency
            yield Family(layout, method, Allocation.MAPPED_SHARE, SsuSelection.ORDERED, best)
        elif layout in (Layout.SIMPLE, Layout.SYSTEMATIC):
            for ssus, estimator in product(second_stage, estimating):
                yield Family(layout, None, None, ssus, estimator)
        else:
            for choice in product(methods, allocating, second_stage, estimating):
                yield Family(layout, *choice)


def _psu_counts(job: Job, count: int, smallest: int) -> list[int]:
    """The numbers of PSUs to try, each of which every design can draw."""
    if job.given("PSU_COUNTS") and job.given("FRACTIONS"):
        raise SurveyError(tr("Give sampling fractions or numbers of PSUs, not both."))
    if job.given("PSU_COUNTS"):
        wanted = np.array(options.numbers_within(job, "PSU_COUNTS", 1, 10**9, whole=True))
    elif job.given("FRACTIONS"):
        wanted = np.array(options.numbers_within(job, "FRACTIONS", 0, 100)) * count / 100
    elif _PAPER_FRACTIONS[0] * count >= smallest:
        wanted = _PAPER_FRACTIONS * count
    else:
        wanted = np.geomspace(smallest, max(smallest, min(count / 2, 25 * smallest)), 7)
    sizes = np.unique(np.floor(wanted + 0.5).astype(int))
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
        job.warn(f"{message} " + tr("They are left out."))
    return sizes[fits].tolist()


def _ssu_counts(job: Job, study: Study) -> list[int]:
    wanted = list(_PAPER_SSUS)
    if job.given("SSU_COUNTS"):
        wanted = [int(n) for n in options.numbers_within(job, "SSU_COUNTS", 0, 10**6, whole=True)]
        if not study.two_stage and max(wanted) > 1:
            job.warn(tr("No SSUs are known here, so the PSUs are labelled whole."))
    return sorted({min(count, study.whole_ssus) for count in wanted}) if study.two_stage else [0]
