"""Estimate a crop's area in every county."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.messages import Text, tr
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import MapChoice, map_choice
from .estimates import estimate_crop
from .report import Wording
from .results import write_counties
from .settings import FIGURES, Destinations, Inputs, Options, county_inputs, county_options
from .survey import read_survey


@dataclass(frozen=True)
class Settings:
    inputs: Inputs = county_inputs(Text("The crop's area or share in each unit."))
    crop_map: MapChoice = map_choice(
        Text(
            "The frame's own map, or without a frame any map of the crop. If empty, the one in "
            "the frame's metadata."
        ),
        advanced=True,
        frame="FRAME",
    )
    options: Options = county_options()
    gross_is_mapped: bool = ask.advanced.choice(
        "GROSS",
        Text("Gross area"),
        Text("What shares are of. The map's classes might be cultivated land."),
        lambda: {False: tr("All ground"), True: tr("Only the map's classes")},
    )
    to: Destinations = ask.group(Destinations)


class EstimateByUnit(SurveyAlgorithm):
    ID = "estimatebyunit"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate by county")
    HELP = Text(
        "Estimates the crop's share and area in every county, with an interval, even where a "
        "county has few sample units or none. Give the frame if you have it: the map makes the "
        "estimates much sharper. Counties that should not be published are flagged and hatched."
    )
    SETTINGS = Settings
    FIGURES = FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        inputs, options, mapped = settings.inputs, settings.options, settings.gross_is_mapped
        survey = read_survey(inputs, settings.crop_map, options, mapped, job.progress(0, 0.7), job)
        result = estimate_crop(survey, inputs.field, options, job.progress(0.7, 0.9), job)
        wording = Wording(tr("County estimates"), options.report_unit)
        return write_counties(result, wording, settings.to, outputs, job)
