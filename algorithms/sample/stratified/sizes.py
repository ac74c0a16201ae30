"""The parameters that set a sample's size and share it among strata."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ....engine.planning import sizing
from ....engine.sampling import allocation
from ....engine.sampling.allocation import Allocation
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.frames import Groups, non_negative
from ...support.tables.table import Table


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


COSTS_LABEL = Text("Cost of a PSU in each stratum")
_SIZES_LABEL = Text("PSUs to draw in each stratum")


@dataclass(frozen=True)
class SizeOptions:
    size: int = ask.integer(
        "SIZE", Text("PSUs to draw"), Text("At least two for each stratum."), 100
    )
    target_error: float | None = ask.number(
        "TARGET_ERROR",
        Text("Or a target error (%)"),
        Text(
            "Sets the number of PSUs instead: the error not to exceed, as a share of the area. "
            "It takes the map as true, so an old map gives too small a sample."
        ),
        None,
        maximum=100,
    )
    confidence: float = common.confidence()
    allocation: Allocation = ask.advanced.choice(
        "ALLOCATION",
        Text("Allocation"),
        Text("How the PSUs are shared among strata. The default is safe with an old map."),
        allocations,
    )
    costs: tuple[float, ...] = ask.advanced.numbers(
        "STRATUM_COSTS",
        COSTS_LABEL,
        Text("For the cost-optimal allocation, in the strata's order: 100,100,150,200."),
    )
    by_hand: tuple[float, ...] = ask.advanced.numbers(
        "STRATUM_SIZES",
        _SIZES_LABEL,
        Text("For the allocation by hand, in the strata's order: 40,20,20,20."),
    )


@dataclass(frozen=True)
class StratifiedFrame:
    """A frame in id order, and what it tells of its PSUs before any is labelled."""

    table: Table
    strata: Groups
    area_ha: np.ndarray | None
    field: str = "map_ha"
    """Holds each PSU's expected area of the crop."""
    change_fields: Sequence[str] = ()


def sample_sizes(
    frame: StratifiedFrame, options: SizeOptions, ssus: int, job: Job
) -> tuple[np.ndarray, Allocation]:
    """The PSUs to draw in each stratum, and the allocation that gave them."""
    method, strata, target = options.allocation, frame.strata, options.target_error
    for values, label, owner in (
        (options.by_hand, _SIZES_LABEL, Allocation.BY_HAND),
        (options.costs, COSTS_LABEL, Allocation.COST_OPTIMAL),
    ):
        if values and method is not owner:
            raise SurveyError(
                tr(
                    "'{label}' is given, but the allocation is not '{method}'. Change one of them.",
                    label=label,
                    method=allocations()[owner],
                )
            )
    if method is Allocation.BY_HAND:
        if target:
            raise SurveyError(tr("Give sizes by hand or a target error, not both."))
        sizes = per_stratum(options.by_hand, _SIZES_LABEL, strata)
        return allocation.allocate_by_hand(sizes.tolist(), strata.sizes, strata.names), method
    if method is Allocation.MAPPED_SHARE and (
        frame.area_ha is None or non_negative(frame.table, frame.field) is None
    ):
        job.log(tr("The frame has no mapped areas, so the allocation is proportional."))
        method = Allocation.PROPORTIONAL
    weights, size = weights_for(method, frame, options.costs, job.warn), options.size
    if target:
        known = population(frame.table, strata, frame.field, ssus)
        size = sizing.size_for_error(known, target / 100, options.confidence / 100, ssus, weights)
        job.warn(
            tr(
                "{size:,} PSUs meet a target error of {target:g}% at {confidence:g}% confidence if "
                "the crop lies as the map shows it. Take that as a lower bound: a map hides the "
                "variation where it is wrong or out of date.",
                size=size,
                target=target,
                confidence=options.confidence,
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
    method: Allocation, frame: StratifiedFrame, costs: Sequence[float], warn: Warn
) -> np.ndarray:
    """The weights by which the strata share a sample. Only the cost-optimal ones use `costs`."""
    table, strata, area_ha, field = frame.table, frame.strata, frame.area_ha, frame.field
    if method is Allocation.MAPPED_SHARE and area_ha is not None:
        share = strata.sums(table.numbers(field)) / np.maximum(strata.sums(area_ha), 1e-12)
        return allocation.mapped_share_weights(strata.sizes, share)
    if method is Allocation.FAST_CHANGE:
        if area_ha is None or not frame.change_fields:
            raise SurveyError(
                tr(
                    "This allocation needs 'Draw sample', with the frame's areas and its fields of "
                    "earlier change."
                )
            )
        changed = frames.past_change(table, list(frame.change_fields))
        return allocation.change_weights(strata.sizes, strata.sums(changed), strata.sums(area_ha))
    if method is Allocation.PROPORTIONAL:
        return strata.sizes
    if method is Allocation.EQUAL:
        return np.ones(len(strata.names))
    warn(
        tr(
            "This allocation trusts the variances in '{field}'. Where an old map shows no crop it "
            "draws few PSUs, and intervals can then miss more often than they say.",
            field=field,
        )
    )
    cost = per_stratum(costs, COSTS_LABEL, strata) if method is Allocation.COST_OPTIMAL else 1.0
    deviations = population(table, strata, field, 0).deviations
    return allocation.neyman_weights(strata.sizes, deviations, cost)


def per_stratum(values: Sequence[float], label: Text, strata: Groups) -> np.ndarray:
    """The list that was typed under `label`, which must have a number for each stratum."""
    if not values:
        raise SurveyError(
            tr(
                "'{label}' needs numbers with commas between them, not '{text}'.",
                label=label,
                text="",
            )
        )
    if len(values) != len(strata.names):
        raise SurveyError(
            tr(
                "'{label}' has {given} numbers, but there are {count} strata: {names}.",
                label=label,
                given=len(values),
                count=len(strata.names),
                names=listing(strata.names),
            )
        )
    return np.array(values)
