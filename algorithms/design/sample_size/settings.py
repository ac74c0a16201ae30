"""The parameters of 'Work out sample size'."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.estimation.guarded import Interval
from ....engine.estimation.region import FEW_PSUS
from ....engine.estimation.totals import Estimator
from ....engine.labels.values import Unit
from ....engine.messages import Text, tr
from ....engine.sampling.allocation import Allocation
from ...estimate.totals import interval_choice
from ...frame.stratify import StrataOptions
from ...sample.stratified.counties import CountyOptions, county_output
from ...sample.stratified.sizes import COSTS_LABEL, TARGETS, allocations
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.values import Values
from ...support.survey.samples import SampleOptions
from ...support.tables import compat
from .. import options
from ..sources import Sources, grid_options

OTHER_CROPS = Text("Classes of other crops")


def planned_allocations() -> dict[Allocation, str]:
    """In the order of 'Draw sample', so that up to 'Equal' one value serves both in a model."""
    return {key: label for key, label in allocations().items() if key is not Allocation.BY_HAND}


def planned_estimators() -> dict[Estimator | None, str]:
    return {
        None: tr("Regression where its gain can be measured"),
        Estimator.EXPANSION: tr("Expansion"),
        Estimator.REGRESSION: tr("Regression"),
    }


def _studied(values: Values) -> bool:
    """Otherwise a pilot or the frame's own columns give the variances."""
    second = any(map(values.given, ("TRUTH", "TRUTH_CLASSES", "OTHER_CROPS", "COUNTIES")))
    return second and not values.given("PILOT")


def _of_pilot(definition: Any) -> None:
    definition.setDescription(tr("Pilot: {label}", label=definition.description()))
    if definition.type() == "field":
        definition.setParentLayerParameterName("PILOT")


@dataclass(frozen=True)
class PilotColumns:
    fields: tuple[str, ...] = ask.advanced.fields(
        "FIELD",
        Text("Label fields"),
        Text("One for each crop, with its area in each unit of the pilot."),
        default="obs_ha",
    )
    reading: SampleOptions = ask.group(SampleOptions)


@dataclass(frozen=True)
class Settings:
    sources: Sources = ask.group(Sources, grid=grid_options(_studied))
    pilot: VectorInput | None = ask.optional_source(
        "PILOT",
        Text("Or a pilot sample"),
        Text(
            "A labelled sample with the same frame and strata, such as last year's. Give its "
            "frame too, to plan for the regression estimator."
        ),
        compat.TABLE,
    )
    pilot_columns: PilotColumns = ask.adjusted(ask.group(PilotColumns), _of_pilot)
    target: float = options.target_error()
    budget: float | None = ask.number(
        "BUDGET",
        Text("Budget"),
        Text("If given, the sizes are the most precise that it pays for."),
        None,
    )
    prices: options.Prices = ask.group(options.Prices)
    counties: CountyOptions = ask.advanced.group(CountyOptions)
    other_crops: str = ask.advanced.text(
        "OTHER_CROPS",
        OTHER_CROPS,
        Text(
            "Crops that the strata ignore, with a slash between them: 147 / 153,158. They "
            "are read from the second map if there is one."
        ),
    )
    targets: tuple[float, ...] = options.within(
        ask.advanced.numbers(
            "TARGET_ERRORS",
            TARGETS,
            Text("In the crops' order, such as 5,10,10. If empty, all have the one target error."),
        ),
        0,
        100,
    )
    confidence: float = common.confidence()
    ssus: int | None = ask.advanced.integer(
        "SSUS",
        Text("SSUs in each PSU"),
        Text("If empty, the best number for the cost. With 0 the PSUs are labelled whole."),
        None,
    )
    fewest_psus: int = ask.advanced.integer(
        "MIN_SIZE",
        Text("Fewest PSUs"),
        Text("A floor, since intervals from very few PSUs miss more often than they say."),
        FEW_PSUS,
    )
    estimator: Estimator | None = ask.advanced.choice(
        "ESTIMATOR",
        Text("Estimator"),
        Text("The regression's gain is measured on a second map, or on a pilot with its frame."),
        planned_estimators,
    )
    interval: Interval = interval_choice()
    allocation: Allocation = ask.advanced.choice(
        "ALLOCATION",
        Text("Allocation"),
        Text("How the PSUs are shared among strata. Use the same when you draw."),
        planned_allocations,
    )
    stratum_costs: tuple[float, ...] = options.within(
        ask.advanced.numbers(
            "STRATUM_COSTS",
            COSTS_LABEL,
            Text("Instead of the one cost of a PSU, in the strata's order: 100,100,150,200."),
        ),
        0,
        10**15,
    )
    strata: StrataOptions = ask.advanced.group(StrataOptions)
    unit: Unit = common.report_unit()
    output: Destination = ask.sink(
        "OUTPUT", Text("Sample size"), Text("A row for each crop, with its error."), compat.TABLE
    )
    by_stratum: Destination = ask.sink(
        "OUTPUT_STRATA",
        Text("Sizes by stratum"),
        Text("The PSUs to draw in each stratum."),
        compat.TABLE,
        by_default=False,
    )
    curve: Destination = ask.sink(
        "OUTPUT_CURVE",
        Text("Error against cost"),
        Text("The best sizes at each cost, and each crop's error."),
        compat.TABLE,
        by_default=False,
    )
    by_county: Destination = county_output()
    report: Destination = common.report(Text("Sample size report"))
