"""The parameters of 'Compare designs'."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ....engine.estimation.guarded import Interval
from ....engine.estimation.totals import Estimator
from ....engine.labels.values import Unit
from ....engine.messages import Text
from ....engine.planning.candidates import Choices, Layout
from ....engine.planning.results import Criteria
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import SsuSelection
from ....engine.sampling.strata import Strata
from ...estimate.totals import interval_choice
from ...frame.stratify import boundary_methods
from ...sample.stratified.counties import CountyOptions, county_output
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.tables import compat
from .. import options
from ..sources import Sources, truth_fields
from . import names


def _start_with_ground(definition: Any) -> None:
    """As the dialog of 'Plan a survey' does."""
    ground = list(names.layouts()).index(Layout.GROUND)
    definition.setGuiDefaultValueOverride([*definition.defaultValue()[1:], ground])


@dataclass(frozen=True)
class Trials:
    """The designs to try."""

    layouts: tuple[Layout, ...] = ask.adjusted(
        ask.choices(
            "LAYOUTS",
            Text("Layouts"),
            Text(
                "How PSUs are drawn. The default design is that of 'Plan a survey'. The others are "
                "tried with each boundary method, allocation and estimator that is ticked under "
                "'Advanced'."
            ),
            names.layouts,
            ticked=5,
        ),
        _start_with_ground,
    )
    fractions: tuple[float, ...] = options.within(
        ask.numbers(
            "FRACTIONS",
            Text("Sampling fractions (%)"),
            Text(
                "The shares of the PSUs to draw, such as 1,2,4. If empty, 0.5 to 3.5, or more "
                "where the frame is too small for those."
            ),
        ),
        0,
        100,
    )
    psus: tuple[float, ...] = options.within(
        ask.advanced.numbers(
            "PSU_COUNTS", Text("Numbers of PSUs"), Text("Instead of fractions, such as 50,100,200.")
        ),
        1,
        10**9,
        whole=True,
    )
    ssus: tuple[float, ...] = options.within(
        ask.advanced.numbers(
            "SSU_COUNTS",
            Text("SSUs in each PSU"),
            Text("Such as 2,4,8. If empty, 2 to 10. With 0 the PSUs are labelled whole."),
        ),
        0,
        10**6,
        whole=True,
    )
    strata: int = options.strata_count(
        Text("They are made on the planning map's share of the crop.")
    )
    methods: tuple[Callable[..., Strata], ...] = ask.advanced.choices(
        "METHODS",
        Text("Stratum boundaries"),
        Text("The methods to try in stratified layouts."),
        boundary_methods,
    )
    allocations: tuple[Allocation, ...] = ask.advanced.choices(
        "ALLOCATIONS",
        Text("Allocations"),
        Text("The allocations to try in stratified layouts. They see only the planning map."),
        names.compared_allocations,
    )
    ssu_selections: tuple[SsuSelection, ...] = ask.advanced.choices(
        "SSU_SELECTIONS",
        Text("Selections of SSUs"),
        Text("The ways to draw SSUs that are tried."),
        names.compared_ssu_selections,
    )
    estimators: tuple[Estimator, ...] = ask.advanced.choices(
        "ESTIMATORS",
        Text("Estimators"),
        Text("Those that use the mapped area need a second map to be scored on."),
        names.compared_estimators,
    )

    @property
    def choices(self) -> Choices:
        return Choices(
            self.layouts, self.methods, self.allocations, self.ssu_selections, self.estimators
        )


@dataclass(frozen=True)
class Settings:
    sources: Sources = ask.group(Sources, truth_fields=truth_fields(several=False))
    trials: Trials = ask.group(Trials)
    limit: float = ask.number(
        "ERROR_LIMIT",
        Text("Limit of RE and CV (%)"),
        Text("The most that the mean relative error, and the mean CV, may be."),
        5.0,
        maximum=100,
    )
    prices: options.Prices = ask.group(options.Prices)
    interval: Interval = interval_choice()
    seed: int = ask.seed()
    budget: float | None = ask.advanced.number(
        "BUDGET", Text("Budget"), Text("If given, no design that costs more is recommended."), None
    )
    counties: CountyOptions = ask.advanced.group(CountyOptions)
    replicates: int = ask.advanced.integer(
        "REPLICATES",
        Text("Replicates"),
        Text("The surveys of each design. With 1,000, errors are known to about 2.5%."),
        1000,
        2,
        1_000_000,
    )
    confidence: float = common.confidence()
    unit: Unit = common.report_unit()
    output: Destination = ask.sink(
        "OUTPUT", Text("Designs"), Text("A row for each design."), compat.TABLE
    )
    by_county: Destination = county_output()
    report: Destination = common.report(Text("Design comparison report"))

    @property
    def criteria(self) -> Criteria:
        return Criteria(self.limit / 100, self.confidence / 100, self.budget or math.inf)
