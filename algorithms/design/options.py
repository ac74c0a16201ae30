"""Parameters that the design algorithms share."""

from __future__ import annotations

from dataclasses import dataclass

from ...engine.messages import SurveyError, Text, tr
from ...engine.sampling.strata import MAX_STRATA
from ..support.parameters.ask import ask, declared
from ..support.parameters.values import Values


def within(
    field: tuple[float, ...], low: float, high: float, whole: bool = False
) -> tuple[float, ...]:
    """A declared list, each number of which must lie from `low` to `high`."""

    def read(values: Values) -> tuple[float, ...]:
        numbers: tuple[float, ...] = declared(field).read(values)
        for number in numbers:
            if low <= number <= high and not (whole and number % 1):
                continue
            label = declared(field).define()[0].description()
            said = {"label": label, "low": low, "high": high, "number": number}
            raise SurveyError(
                tr(
                    "'{label}' takes whole numbers from {low:,} to {high:,}, not {number:g}.",
                    **said,
                )
                if whole
                else tr("'{label}' takes numbers from {low:,} to {high:,}, not {number:g}.", **said)
            )
        return numbers

    return ask.custom(declared(field).define, read)


def psu_cost() -> float:
    return ask.number(
        "PSU_COST",
        Text("Cost of a PSU"),
        Text(
            "What each drawn PSU costs however little of it is labelled: travel or an image. The "
            "default is Wang et al.'s (2019), in yuan."
        ),
        2960.0,
    )


def currency() -> str:
    """The default costs are in yuan, so other costs need the name of their own currency."""
    hint = Text("What the costs are in, for the report. If empty, yuan, as the default costs are.")
    typed = declared(ask.text("CURRENCY", Text("Currency"), hint))
    return ask.custom(typed.define, lambda values: typed.read(values) or tr("yuan"))


def money(cost: float, currency: str) -> str:
    return f"{cost:,.0f} {currency}"


@dataclass(frozen=True)
class Prices:
    psu: float = psu_cost()
    ssu: float = ask.number(
        "SSU_COST",
        Text("Cost of an SSU"),
        Text("What labelling one SSU costs. In a frame without SSUs, a PSU counts as one."),
        185.0,
    )
    currency: str = currency()


def strata_count(hint: Text) -> int:
    return ask.advanced.integer("STRATA", Text("Number of strata"), hint, 4, 1, MAX_STRATA)


def target_error(advanced: bool = False) -> float:
    """In per cent."""
    return (ask.advanced if advanced else ask).number(
        "TARGET_ERROR",
        Text("Target error (%)"),
        Text("The half-width that the interval should not exceed, as a share of the crop's area."),
        10.0,
        maximum=100,
    )


def sizes_in_words(psus: int, ssus: int) -> str:
    if ssus:
        return tr("Draw {psus:,} PSUs, with {ssus} SSUs in each", psus=psus, ssus=ssus)
    return tr("Draw {psus:,} PSUs, and label them whole", psus=psus)
