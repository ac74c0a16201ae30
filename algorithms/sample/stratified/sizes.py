"""The parameters that set a sample's size and share it among strata."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat

import numpy as np

from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ....engine.planning import sizing
from ....engine.sampling import allocation, several_crops
from ....engine.sampling.allocation import Allocation
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crops import crops_of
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
        Allocation.GROSS_AREA: tr("By gross area (Wang et al. 2002)"),
    }


COSTS_LABEL = Text("Cost of a PSU in each stratum")
TARGETS = Text("Target error of each crop (%)")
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
    target_errors: tuple[float, ...] = ask.advanced.numbers(
        "TARGET_ERRORS",
        TARGETS,
        Text("In the crops' order, such as 5,10,10. If empty, all have the one target error."),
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

    def targets(self, crops: int) -> list[float]:
        """Each crop's target as a share of its area; none where a size is given instead."""
        if not (self.target_errors or self.target_error):
            return []
        return targets_of(self.target_errors, self.target_error or 0, crops)


def targets_of(each: Sequence[float], one: float, crops: int) -> list[float]:
    """From per cent to shares, with the `one` target for every crop unless `each` has its own."""
    targets = each or (one,) * crops
    if len(targets) != crops:
        raise SurveyError(
            tr(
                "'{label}' needs a number for each crop: {count}, not {given}.",
                label=TARGETS,
                count=crops,
                given=len(targets),
            )
        )
    return [target / 100 for target in targets]


@dataclass(frozen=True)
class StratifiedFrame:
    """A frame in id order, and what it tells of its PSUs before any is labelled."""

    table: Table
    strata: Groups
    area_ha: np.ndarray | None
    field: str = "map_ha"
    """Holds each PSU's expected area of the crop."""
    change_fields: Sequence[str] = ()

    @cached_property
    def planned(self) -> dict[str, str]:
        """The fields to plan on, with their crops' names."""
        if self.field.lower() != "map_ha":
            return {self.field: self.field}
        return {crop.map_field: crop.name for crop in crops_of(self.table)}

    @property
    def several(self) -> bool:
        return len(self.planned) > 1

    @cached_property
    def change_ha(self) -> np.ndarray | None:
        """Each PSU's dynamic degree, where its earlier change is given."""
        fields = list(self.change_fields)
        return frames.past_change(self.table, fields) if fields else None


def allocation_of(frame: StratifiedFrame, options: SizeOptions, job: Job) -> Allocation:
    """The one that was asked for, or the nearest that the frame allows."""
    method = options.allocation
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
    if method is Allocation.MAPPED_SHARE and (
        frame.area_ha is None or non_negative(frame.table, frame.field) is None
    ):
        job.log(tr("The frame has no mapped areas, so the allocation is proportional."))
        return Allocation.PROPORTIONAL
    return method


def sample_sizes(
    frame: StratifiedFrame, options: SizeOptions, ssus: int, job: Job
) -> tuple[np.ndarray, Allocation]:
    """The PSUs to draw in each stratum, and the allocation that gave them."""
    strata, targets = frame.strata, options.targets(len(frame.planned))
    method = allocation_of(frame, options, job)
    if method is Allocation.BY_HAND:
        if targets:
            raise SurveyError(tr("Give sizes by hand or a target error, not both."))
        sizes = per_stratum(options.by_hand, _SIZES_LABEL, strata)
        return allocation.allocate_by_hand(sizes.tolist(), strata.sizes, strata.names), method
    own, costs = _own_weights(method, frame, options.costs, job.warn)
    if not targets:
        return allocation.allocate(options.size, strata.sizes, _for_all(own, costs)), method
    known = [population(frame.table, strata, field, ssus) for field in frame.planned]

    def needed(weights: Iterable[np.ndarray]) -> np.ndarray:
        sizes = []
        for name, crop, target, shares in zip(frame.planned.values(), known, targets, weights):
            try:
                sizes.append(
                    sizing.size_for_error(crop, target, options.confidence / 100, ssus, shares)
                )
            except SurveyError as error:
                raise SurveyError(f"{name}: {error}" if frame.several else str(error)) from error
        return np.array(sizes)

    weights = _for_all(own, costs, needed(own) if len(own) > 1 else 1.0)
    size = int(needed(repeat(weights)).max())
    if method is Allocation.GROSS_AREA and frame.change_ha is not None:
        # Wang et al. (2002, A3): the change adds to the variance, and not to the area.
        moved = replace(known[0], totals=known[0].totals + frame.change_ha)
        target = targets[0] * known[0].totals.sum() / moved.totals.sum()
        extra = sizing.size_for_error(moved, target, options.confidence / 100, ssus, weights) - size
        job.log(describe_extra(extra))
        size += max(extra, 0)
    job.warn(
        tr(
            "{size:,} PSUs meet a target error of {target} at {confidence:g}% confidence if "
            "the crop lies as the map shows it. Take that as a lower bound: a map hides the "
            "variation where it is wrong or out of date.",
            size=size,
            target=listing(
                [f"{100 * own:g}%" for own in (targets if options.target_errors else targets[:1])],
                50,
            ),
            confidence=options.confidence,
        )
    )
    return allocation.allocate(size, strata.sizes, weights), method


def describe_extra(psus: int) -> str:
    return tr("The dynamic degree adds {count:,} PSUs to the sample.", count=max(psus, 0))


def population(frame: Table, strata: Groups, field: str, ssus: int) -> sizing.Population:
    """The frame as a population whose crop is `field`."""
    totals = frame.numbers(field)
    if not ssus:
        return sizing.Population(strata.index, totals, np.ones(len(frame)), np.zeros(len(frame)))
    deviations = {crop.map_field: crop.deviation_field for crop in crops_of(frame)}
    if field.lower() not in deviations:
        raise SurveyError(
            tr(
                "A target error for two stages needs the planning field map_ha, whose SSUs are "
                "known."
            )
        )
    return sizing.Population(
        strata.index, totals, frame.numbers("pop_ssus"), frame.numbers(deviations[field.lower()])
    )


def weights_for(
    method: Allocation, frame: StratifiedFrame, costs: Sequence[float], warn: Warn
) -> np.ndarray:
    """The weights by which the strata share a sample. Only the cost-optimal ones use `costs`."""
    return _for_all(*_own_weights(method, frame, costs, warn))


def _for_all(
    own: list[np.ndarray], costs: np.ndarray | float, sizes: np.ndarray | float = 1.0
) -> np.ndarray:
    return own[0] if len(own) == 1 else several_crops.shared_weights(np.array(own), sizes, costs)


def _own_weights(
    method: Allocation, frame: StratifiedFrame, costs: Sequence[float], warn: Warn
) -> tuple[list[np.ndarray], np.ndarray | float]:
    """Each crop's weights, or one set where they cannot differ; and the costs behind them."""
    table, strata, area_ha = frame.table, frame.strata, frame.area_ha
    if method is Allocation.MAPPED_SHARE and area_ha is not None:
        mapped = [strata.sums(table.numbers(field)) for field in frame.planned]
        ground = strata.sums(area_ha)
        if frame.several:
            return [several_crops.small_crop_weights(strata.sizes, ha, ground) for ha in mapped], 1
        share = mapped[0] / np.maximum(ground, 1e-12)
        return [allocation.mapped_share_weights(strata.sizes, share)], 1
    if method is Allocation.FAST_CHANGE:
        if area_ha is None or frame.change_ha is None:
            raise SurveyError(
                tr(
                    "This allocation needs 'Draw sample', with the frame's areas and its fields of "
                    "earlier change."
                )
            )
        changed = strata.sums(frame.change_ha)
        return [allocation.change_weights(strata.sizes, changed, strata.sums(area_ha))], 1
    if method is Allocation.GROSS_AREA:
        if area_ha is None:
            raise SurveyError(
                tr("The frame '{name}' needs polygons, or a column area_ha.", name=table.name)
            )
        return [strata.sums(area_ha)], 1
    if method is Allocation.PROPORTIONAL:
        return [strata.sizes], 1
    if method is Allocation.EQUAL:
        return [np.ones(len(strata.names))], 1
    warn(
        tr(
            "This allocation trusts the variances in '{field}'. Where an old map shows no crop it "
            "draws few PSUs, and intervals can then miss more often than they say.",
            field=listing(frame.planned),
        )
    )
    cost = per_stratum(costs, COSTS_LABEL, strata) if method is Allocation.COST_OPTIMAL else 1.0
    deviations = [population(table, strata, field, 0).deviations for field in frame.planned]
    return [allocation.neyman_weights(strata.sizes, own, cost) for own in deviations], cost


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
