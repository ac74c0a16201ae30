"""The parameters that set a sample's size and share it among strata."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ....engine.messages import SurveyError, listing, tr
from ....engine.planning import sizing
from ....engine.sampling import allocation
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.frames import Groups, non_negative
from ...support.tables.table import Table


class Allocation(Enum):
    MAPPED_SHARE = 0
    PROPORTIONAL = 1
    NEYMAN = 2
    COST_OPTIMAL = 3
    EQUAL = 4
    BY_HAND = 5
    FAST_CHANGE = 6


def allocations() -> dict[Allocation, str]:
    return {
        Allocation.MAPPED_SHARE: tr("By mapped share (recommended)"),
        Allocation.PROPORTIONAL: tr("Proportional"),
        Allocation.NEYMAN: tr("Neyman"),
        Allocation.COST_OPTIMAL: tr("Cost-optimal"),
        Allocation.EQUAL: tr("Equal"),
        Allocation.BY_HAND: tr("By hand"),
        Allocation.FAST_CHANGE: tr("Favour strata that changed fast"),
    }


def size_parameters() -> list[common.Parameter]:
    return [
        common.integer("SIZE", tr("PSUs to draw"), tr("At least two for each stratum."), 100),
        common.number(
            "TARGET_ERROR",
            tr("Or a target error (%)"),
            tr(
                "Sets the number of PSUs instead: the error not to exceed, as a share of the area. "
                "It takes the map as true, so an old map gives too small a sample."
            ),
            None,
            maximum=100,
        ),
        *common.advanced(
            common.confidence(),
            common.choice(
                "ALLOCATION",
                tr("Allocation"),
                tr("How the PSUs are shared among strata. The default is safe with an old map."),
                allocations(),
            ),
            common.text(
                "STRATUM_COSTS",
                tr("Cost of a PSU in each stratum"),
                tr("For the cost-optimal allocation, in the strata's order: 100,100,150,200."),
            ),
            common.text(
                "STRATUM_SIZES",
                tr("PSUs to draw in each stratum"),
                tr("For the allocation by hand, in the strata's order: 40,20,20,20."),
            ),
        ),
    ]


def sample_sizes(
    job: Job, frame: Table, strata: Groups, area_ha: np.ndarray | None, field: str, ssus: int
) -> tuple[np.ndarray, Allocation]:
    """The PSUs to draw in each stratum, and the allocation that gave them.

    `field` holds each PSU's expected area of the crop.
    """
    method = job.choice("ALLOCATION", allocations())
    for name, owner in (
        ("STRATUM_SIZES", Allocation.BY_HAND),
        ("STRATUM_COSTS", Allocation.COST_OPTIMAL),
    ):
        if job.given(name) and method is not owner:
            raise SurveyError(
                tr(
                    "'{label}' is given, but the allocation is not '{method}'. Change one of them.",
                    label=job.label(name),
                    method=allocations()[owner],
                )
            )
    if method is Allocation.BY_HAND:
        if job.number("TARGET_ERROR"):
            raise SurveyError(tr("Give sizes by hand or a target error, not both."))
        sizes = per_stratum(job, "STRATUM_SIZES", strata)
        return allocation.allocate_by_hand(sizes.tolist(), strata.sizes, strata.names), method
    if method is Allocation.MAPPED_SHARE and (
        area_ha is None or non_negative(frame, field) is None
    ):
        job.log(tr("The frame has no mapped areas, so the allocation is proportional."))
        method = Allocation.PROPORTIONAL
    weights = weights_for(job, method, frame, strata, area_ha, field)
    size = job.integer("SIZE")
    if job.number("TARGET_ERROR"):
        target, confidence = job.number("TARGET_ERROR"), job.number("CONFIDENCE")
        known = population(frame, strata, field, ssus)
        size = sizing.size_for_error(known, target / 100, confidence / 100, ssus, weights)
        job.warn(
            tr(
                "{size:,} PSUs meet a target error of {target:g}% at {confidence:g}% confidence if "
                "the crop lies as the map shows it. Take that as a lower bound: a map hides the "
                "variation where it is wrong or out of date.",
                size=size,
                target=target,
                confidence=confidence,
            )
        )
    return allocation.allocate(size, strata.sizes, weights), method


def population(frame: Table, strata: Groups, field: str, ssus: int) -> sizing.Population:
    """The frame as a population whose crop is `field`."""
    totals = frame.numbers(field)
    if not ssus:
        return sizing.Population(strata.index, totals, np.ones(len(frame)), np.zeros(len(frame)))
    if frame.column(field) is not frame.column("map_ha"):
        raise SurveyError(
            tr(
                "A target error for two stages needs the planning field map_ha, whose SSUs are "
                "known."
            )
        )
    return sizing.Population(
        strata.index, totals, frame.numbers("pop_ssus"), frame.numbers("ssu_sd")
    )


def weights_for(
    job: Job,
    method: Allocation,
    frame: Table,
    strata: Groups,
    area_ha: np.ndarray | None,
    field: str,
) -> np.ndarray:
    if method is Allocation.MAPPED_SHARE and area_ha is not None:
        share = strata.sums(frame.numbers(field)) / np.maximum(strata.sums(area_ha), 1e-12)
        return allocation.mapped_share_weights(strata.sizes, share)
    if method is Allocation.FAST_CHANGE:
        if area_ha is None or not job.given("CHANGE_FIELDS"):
            raise SurveyError(
                tr(
                    "This allocation needs 'Draw sample', with the frame's areas and its fields of "
                    "earlier change."
                )
            )
        changed = frames.past_change(frame, job.fields("CHANGE_FIELDS"))
        return allocation.change_weights(strata.sizes, strata.sums(changed), strata.sums(area_ha))
    if method is Allocation.PROPORTIONAL:
        return strata.sizes
    if method is Allocation.EQUAL:
        return np.ones(len(strata.names))
    job.warn(
        tr(
            "This allocation trusts the variances in '{field}'. Where an old map shows no crop it "
            "draws few PSUs, and intervals can then miss more often than they say.",
            field=field,
        )
    )
    costs = per_stratum(job, "STRATUM_COSTS", strata) if method is Allocation.COST_OPTIMAL else 1.0
    return allocation.neyman_weights(
        strata.sizes, population(frame, strata, field, 0).deviations, costs
    )


def per_stratum(job: Job, name: str, strata: Groups) -> np.ndarray:
    values = job.numbers(name)
    if len(values) != len(strata.names):
        raise SurveyError(
            tr(
                "'{label}' has {given} numbers, but there are {count} strata: {names}.",
                label=job.label(name),
                given=len(values),
                count=len(strata.names),
                names=listing(strata.names),
            )
        )
    return np.array(values)
