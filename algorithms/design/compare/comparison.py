"""Listing the designs to try on a study, and scoring them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ....engine.messages import SurveyError, Warn, listing, tr
from ....engine.planning.candidates import (
    PAPER_SSUS,
    Candidate,
    Family,
    Layout,
    combine,
    psu_counts,
)
from ....engine.planning.comparison import compare_schemes
from ....engine.planning.planner import Costs
from ....engine.planning.results import Result
from ....engine.sampling.allocation import Allocation, size_limits
from ....engine.sampling.strata import Strata
from ...frame.stratify import boundary_methods
from ...sample.stratified.counties import Counties
from ...support.parameters.job import Job
from ...support.survey.crops import crops_of
from ...support.survey.frames import Groups, strata_of
from ..sources import allocation_weights
from ..study import Study, read_study
from .counties import county_candidates
from .names import family_names
from .settings import Settings, Trials


@dataclass(frozen=True)
class Comparison:
    results: list[Result]
    best: Result
    met: bool
    names: dict[Family, str]
    truth: float
    crop: str
    counties: Counties | None = None
    """What the best design gives them, if it was planned for counties."""


def compare(settings: Settings, job: Job) -> Comparison:
    table = settings.counties.read(job)
    study = read_study(settings.sources, job, job.progress(0, 0.2))
    if len(crops_of(study.frame)) > 1:
        job.warn(
            tr(
                "The strata and allocations serve all the crops, but the errors are those of "
                "{crop} alone. 'Work out sample size' gives every crop's.",
                crop=next(iter(study.crops)),
            )
        )
    costs = Costs(settings.prices.psu, settings.prices.ssu, study.whole_ssus)
    candidates = _candidates(study, settings.trials, settings.sources.stratum_field, job.warn)
    planned = []
    if table is not None:
        planned = county_candidates(table, study, candidates, settings, job, job.check)
        candidates += [candidate for candidate, _ in planned]
    job.log(
        tr(
            "Designs: {count:,}, each repeated {replicates:,} times on a frame of {psus:,} PSUs.",
            count=len(candidates),
            replicates=settings.replicates,
            psus=len(study.frame),
        )
    )
    schemes = [replace(candidate.scheme, interval=settings.interval) for candidate in candidates]
    scores = compare_schemes(
        study.landscape,
        schemes,
        settings.replicates,
        settings.seed,
        settings.criteria.confidence,
        settings.sources.grid.workers.map,
        job.progress(0.2, 0.95),
    )
    names = family_names([candidate.family for candidate in candidates])
    failed = [
        f"{names[candidate.family]} (n = {candidate.psus})"
        for candidate, score in zip(candidates, scores)
        if score is None
    ]
    if failed:
        message = tr(
            "These designs gave no estimate in some surveys, mostly because a small sample met "
            "none of the crop: {names}.",
            names=listing(dict.fromkeys(failed), 5),
        )
        if not any(scores):
            raise SurveyError(f"{message} " + tr("Try larger samples, or other designs."))
        job.warn(f"{message} " + tr("They are left out."))
    results = [
        Result(candidate, score, costs.of(scheme.sample_sizes, scheme.ssus))
        for candidate, scheme, score in zip(candidates, schemes, scores)
        if score is not None
    ]
    # Only a plan for counties gives them what was asked, so the others are there to compare with.
    serving = [result for result in results if result.family.layout is Layout.COUNTY]
    verdict = settings.criteria.judge(serving or results)
    counties = next((own for one, own in planned if one is verdict.best.candidate), None)
    crop = crops_of(study.frame)[0].name
    return Comparison(
        results, verdict.best, verdict.met, names, study.landscape.truth, crop, counties
    )


def _candidates(study: Study, trials: Trials, stratum_field: str, warn: Warn) -> list[Candidate]:
    @cache
    def strata(method: Callable[..., Strata] | None, stratified: bool) -> Groups:
        if method is None and stratified:
            return strata_of(study.frame, stratum_field)
        if method is None:
            return Groups([1], np.zeros(len(study.frame), dtype=int))
        made = method(study.frame.numbers("map_pct"), trials.strata)
        if made.count < trials.strata:
            warn(
                tr(
                    "The method '{method}' finds only {count} strata in the planning map.",
                    method=boundary_methods()[method],
                    count=made.count,
                )
            )
        return Groups(list(range(1, made.count + 1)), made.index)

    def weights(family: Family) -> np.ndarray:
        allocation = family.allocation or Allocation.PROPORTIONAL
        return allocation_weights(allocation, study.frame, groups[family], (), warn)

    families = trials.choices.families(bool(stratum_field), study.landscape.repeats_map, warn)
    groups = {family: strata(family.method, family.allocation is not None) for family in families}
    if trials.psus and trials.fractions:
        raise SurveyError(tr("Give sampling fractions or numbers of PSUs, not both."))
    count = len(study.frame)
    wanted = trials.psus or [fraction * count / 100 for fraction in trials.fractions]
    smallest = max(size_limits(group.sizes)[0] for group in groups.values())
    psus, ssus = psu_counts(wanted, count, smallest, warn), [0]
    if study.two_stage:
        ssus = sorted({min(int(number), study.whole_ssus) for number in trials.ssus or PAPER_SSUS})
    elif max(trials.ssus, default=0) > 1:
        warn(tr("No SSUs are known here, so the PSUs are labelled whole."))
    return combine({family: group.index for family, group in groups.items()}, weights, psus, ssus)
