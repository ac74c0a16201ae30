"""Estimate a crop's area in every county."""

from __future__ import annotations

from typing import Any

from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from .options import read_options
from .report import CountyReport
from .results import in_hectares, tabulate_counties, write_counties
from .settings import county_figures, county_inputs, county_options, county_outputs, gross_kinds
from .survey import CountySurvey


class EstimateByUnit(SurveyAlgorithm):
    ID = "estimatebyunit"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate by county")
    HELP = Text(
        "Estimates the crop's share and area in every county, with an interval, even where a "
        "county has few sample units or none. Give the frame if you have it: the map makes the "
        "estimates much sharper. Counties that should not be published are flagged and hatched."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            *county_inputs(tr("The crop's area or share in each unit.")),
            *county_options(
                tr(
                    "The frame's own map, or without a frame any map of the crop. If empty, the "
                    "one in the frame's metadata."
                )
            ),
            *common.advanced(
                common.choice(
                    "GROSS",
                    tr("Gross area"),
                    tr("What shares are of. The map's classes might be cultivated land."),
                    gross_kinds(),
                )
            ),
            *county_outputs(),
        ]

    def figures(self) -> dict[str, str]:
        return county_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        survey = CountySurvey(job, job.choice("GROSS", gross_kinds()), job.progress(0, 0.7))
        sample = survey.observe(job.text("FIELD"))
        shares = survey.estimate(sample, read_options(survey, sample), job.progress(0.7, 0.9))
        result = in_hectares(survey, sample, shares)
        tables = tabulate_counties(result)
        figures = write_counties(outputs, result, tables)
        outputs.text("REPORT", lambda: CountyReport(result, tables, tr("County estimates")).html())
        return figures
