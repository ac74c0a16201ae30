"""Net cultivated area: the static model of Wang et al. (2002)."""

from __future__ import annotations

from typing import Any

from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import has_map
from .options import read_options
from .report import CountyReport
from .results import in_hectares, tabulate_counties, write_counties
from .settings import county_figures, county_inputs, county_options, county_outputs
from .survey import CountySurvey


class NetArea(SurveyAlgorithm):
    ID = "netarea"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate net cultivated area")
    HELP = Text(
        "A map's cultivated land includes ditches, paths and other features too thin for it to "
        "show. From a sample in which they were measured, this estimates their share in each "
        "county, and takes it off the county's gross cultivated area."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            *county_inputs(
                tr("The area or share of thin features in each unit's cultivated land.")
            ),
            *county_options(
                tr("A map whose classes are the gross cultivated land."), map_is_advanced=False
            ),
            *county_outputs(),
        ]

    def figures(self) -> dict[str, str]:
        return county_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        mapped = has_map(job) or job.given("FRAME") or job.given("GROSS_FIELD")
        if not mapped:
            job.warn(
                tr(
                    "With no map, frame or gross area field, all the counties' ground is taken as "
                    "cultivated."
                )
            )
        survey = CountySurvey(job, mapped, job.progress(0, 0.7))
        sample = survey.observe_shares(job.text("FIELD"))
        thin = survey.estimate(sample, read_options(survey, sample), job.progress(0.7, 0.9))
        result = in_hectares(
            survey, sample, thin.scaled(-1, 1), thin=thin.value, thin_se=thin.standard_error
        )
        tables = tabulate_counties(result)
        figures = write_counties(outputs, result, tables)
        words = tr(
            "The sample gives the share of thin features, such as ditches and paths, in mapped "
            "cultivated land. The net area is the gross area less that share."
        )
        outputs.text(
            "REPORT", lambda: CountyReport(result, tables, tr("Net cultivated area")).html([words])
        )
        return figures
