"""Net cultivated area: the static model of Wang et al. (2002)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import MapChoice, map_choice
from .estimates import estimate_shares, in_hectares, observe_shares
from .report import Wording
from .results import write_counties
from .settings import FIGURES, Destinations, Inputs, Options, county_inputs, county_options
from .survey import read_survey


@dataclass(frozen=True)
class Settings:
    inputs: Inputs = county_inputs(
        Text("The area or share of thin features in each unit's cultivated land.")
    )
    crop_map: MapChoice = map_choice(
        Text("A map whose classes are the gross cultivated land."), frame="FRAME"
    )
    options: Options = county_options()
    to: Destinations = ask.group(Destinations, report=common.report(Text("Net area report")))


class NetArea(SurveyAlgorithm):
    ID = "netarea"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate net cultivated area")
    HELP = Text(
        "A map's cultivated land includes ditches, paths and other features too thin for it to "
        "show. From a sample in which they were measured, this estimates their share in each "
        "county, and takes it off the county's gross cultivated area."
    )
    WHEN = Text(
        "Use it when mapped cultivated land includes ditches, paths and other thin features."
    )
    NEEDS = Text("A sample labelled with the area of those features, and the counties.")
    NEXT = Text("'Estimate cultivated area and change' for later years.")
    SETTINGS = Settings
    FIGURES = FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        inputs, options, estimator = settings.inputs, settings.options, settings.options.estimator
        mapped = bool(settings.crop_map.given or inputs.frame or options.layout.gross_field)
        if not mapped:
            job.warn(
                tr(
                    "With no map, frame or gross area field, all the counties' ground is taken as "
                    "cultivated."
                )
            )
        survey = read_survey(inputs, settings.crop_map, options, mapped, job.progress(0, 0.7), job)
        sample = observe_shares(survey, inputs.field, options, job.warn)
        thin = estimate_shares(survey, sample, inputs.field, estimator, job.progress(0.7, 0.9), job)
        extra = {"thin": thin.value, "thin_se": thin.standard_error}
        result = in_hectares(survey, sample, estimator, thin.scaled(-1, 1), **extra)
        words = tr(
            "The sample gives the share of thin features, such as ditches and paths, in mapped "
            "cultivated land. The net area is the gross area less that share."
        )
        wording = Wording(tr("Net cultivated area"), options.report_unit, [words])
        return write_counties(result, wording, settings.to, outputs, job)
