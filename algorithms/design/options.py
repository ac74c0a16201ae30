"""Parameters that the design algorithms share."""

from __future__ import annotations

from ...engine.messages import SurveyError, tr
from ..support.parameters import common
from ..support.parameters.job import Job


def numbers_within(
    job: Job, name: str, low: float, high: float, whole: bool = False
) -> list[float]:
    """A typed list, each number of which must lie from `low` to `high`."""
    numbers = job.numbers(name)
    for number in numbers:
        values = {"label": job.label(name), "low": low, "high": high, "number": number}
        if whole and not (low <= number <= high and number == int(number)):
            raise SurveyError(
                tr(
                    "'{label}' takes whole numbers from {low:,} to {high:,}, not {number:g}.",
                    **values,
                )
            )
        if not low <= number <= high:
            raise SurveyError(
                tr("'{label}' takes numbers from {low:,} to {high:,}, not {number:g}.", **values)
            )
    return numbers


def psu_cost() -> common.Parameter:
    return common.number(
        "PSU_COST",
        tr("Cost of a PSU"),
        tr(
            "What each drawn PSU costs however little of it is labelled: travel or an image. Any "
            "currency will do. The default is Wang et al.'s (2019), in yuan."
        ),
        2960,
    )


def cost_parameters() -> list[common.Parameter]:
    return [
        psu_cost(),
        common.number(
            "SSU_COST",
            tr("Cost of an SSU"),
            tr("What labelling one SSU costs. In a frame without SSUs, a PSU counts as one."),
            185,
        ),
    ]


def target_error() -> common.Parameter:
    return common.number(
        "TARGET_ERROR",
        tr("Target error (%)"),
        tr("The half-width that the interval should not exceed, as a share of the crop's area."),
        10,
        maximum=100,
    )


def sizes_in_words(psus: int, ssus: int) -> str:
    if ssus:
        return tr("Draw {psus:,} PSUs, with {ssus} SSUs in each", psus=psus, ssus=ssus)
    return tr("Draw {psus:,} PSUs, and label them whole", psus=psus)
