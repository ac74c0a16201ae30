"""A survey's figures as they are published. The bulletin, workbook and atlas all show these."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ....engine.counties.reliability import MAX_CV
from ....engine.estimation.region import IntervalEstimate
from ....engine.labels.values import Unit
from ....engine.messages import tr
from ...support.display.report import rounded
from ...support.parameters import common
from ...support.survey.crops import planned_classes
from ...support.survey.wording import describe_selection
from .result import CropResult, Places, SurveyResult

MARK = "*"
"""Follows an unreliable figure."""


@dataclass(frozen=True)
class Line:
    """One crop in one place, in hectares."""

    place: str
    crop: str
    estimate: IntervalEstimate
    change: IntervalEstimate | None
    units: int
    reliable: bool
    note: str


@dataclass(frozen=True)
class Figures:
    result: SurveyResult
    unit: Unit

    @property
    def title(self) -> str:
        return self.result.title or tr("Survey estimates")

    @property
    def unit_name(self) -> str:
        return common.report_units()[self.unit]

    @property
    def crops(self) -> list[str]:
        return [_name(crop) for crop in self.result.crops]

    @property
    def decimals(self) -> int:
        """The same for every area, and enough for the smallest crop."""
        values = [abs(crop.estimate.value) / self.unit.factor for crop in self.result.crops]
        least = min((value for value in values if 1e-6 < value < math.inf), default=100)
        needed = 2 - math.floor(math.log10(least))
        return min(max(needed, 2 if self.unit.factor > 1 else 0), 4)

    def area(self, hectares: float) -> str:
        return rounded(hectares / self.unit.factor, self.decimals)

    def signed(self, hectares: float) -> str:
        shown = self.area(hectares)
        return f"+{shown}" if hectares > 0 and shown.strip("0.") else shown

    def marked(self, line: Line) -> str:
        value = line.estimate.value
        return self.area(value) + MARK * (math.isfinite(value) and not line.reliable)

    def titled(self, label: str) -> str:
        return f"{label} ({self.unit_name})"

    @property
    def region(self) -> list[Line]:
        return [
            Line(
                tr("Whole region"),
                name,
                crop.estimate,
                crop.change,
                crop.response.labelled_units,
                not crop.note,
                crop.note,
            )
            for name, crop in zip(self.crops, self.result.crops)
        ]

    def lines(self, row: int, *parts: Places | None) -> list[Line]:
        """Those of one crop, for the places of each part in turn."""
        crop = self.crops[row]
        return [
            Line(
                name,
                crop,
                places.estimate.at((row, column)),
                places.change and places.change.at((row, column)),
                int(places.units[row, column]),
                bool(places.reliable[row, column]),
                str(places.note[row, column]),
            )
            for places in filter(None, parts)
            for column, name in enumerate(places.names)
        ]

    def sentence(self, line: Line) -> str:
        """A crop's figures for the region, in plain words."""
        own = line.estimate
        sentences = [
            tr(
                "{crop}: an estimated {area} {unit}. With {confidence:g}% confidence, the true "
                "area is between {lower} and {upper} {unit}.",
                crop=line.crop,
                area=self.marked(line),
                unit=self.unit_name,
                confidence=self.result.confidence_pct,
                lower=self.area(own.lower),
                upper=self.area(own.upper),
            )
        ]
        if (change := line.change) and np.isfinite(change.value):
            size = {"area": self.area(abs(change.value)), "unit": self.unit_name}
            if change.lower > 0:
                sentences.append(tr("It rose by about {area} {unit} since last season.", **size))
            elif change.upper < 0:
                sentences.append(tr("It fell by about {area} {unit} since last season.", **size))
            else:
                sentences.append(tr("The survey cannot tell whether it changed since last season."))
        if not line.reliable:
            sentences.append(tr("This estimate is unreliable ({reason}).", reason=line.note))
        return " ".join(sentences)

    @property
    def footnote(self) -> str:
        return tr(
            "{mark} Unreliable: the standard error is above {limit:g}% of the estimate, or the "
            "sample says too little there. Do not quote such a figure by itself.",
            mark=MARK,
            limit=MAX_CV,
        )

    @property
    def terms(self) -> str:
        return tr(
            "An interval holds the true area in about {confidence:g} of 100 such surveys. It "
            "allows for sampling, but not for mistakes in the labels. The CV is the standard "
            "error as a share of the estimate. A PSU is a block of ground drawn for the sample.",
            confidence=self.result.confidence_pct,
        )

    @property
    def method(self) -> list[str]:
        result = self.result
        sentences = [
            describe_selection(result.sample.selection),
            tr("Each label was multiplied by the number of units that it stands for."),
            tr("Their sum is the estimate (the expansion estimator).")
            if result.frame is None
            else tr(
                "The sum was then corrected for how far the sample's ground and mapped areas "
                "differ from the frame's known totals (the regression estimator). A poor map "
                "widens the interval, but its mistakes do not carry into the estimate."
            ),
        ]
        if result.breakdown:
            sentences.append(
                tr(
                    "The counties come from a model that the sample units in and around them "
                    "correct, and were scaled to add up to the region."
                )
            )
        return sentences


def direction(change: IntervalEstimate) -> str:
    if not np.isfinite(change.value):
        return ""
    return tr("Up") if change.lower > 0 else tr("Down") if change.upper < 0 else tr("Unclear")


def _name(crop: CropResult) -> str:
    """A crop that was given no name goes by its classes."""
    if crop.data.crop.name:
        return crop.name
    classes = planned_classes(crop.data.sample.table)
    return tr("Crop (class {classes})", classes=classes) if classes else tr("The crop")
