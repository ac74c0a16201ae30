"""Every crop's figures for the region, its counties and their parents, in one step."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from qgis.core import QgsProcessingOutputFile

from ....engine.counties.methods import CountyMethod
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, tr
from ...estimate import results
from ...estimate.counties.settings import NAME_FIELD, Estimator, Layout, Options
from ...estimate.crop_samples import add_season, planning_map
from ...estimate.season.choice import SeasonChoice, planning_choice
from ...support.display import choropleth
from ...support.display.spreadsheet import write_workbook
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs, check_destinations
from ...support.saving.staging import writing
from ...support.survey import samples
from ...support.survey.crop_map import MapChoice
from ...support.survey.sample_design import DesignFields
from ...support.survey.wording import name_field
from ...support.tables import compat
from . import region, tables
from .atlas import AtlasFiles, write_atlas
from .change import with_change
from .change_report import change_lines
from .counties import Maps, break_down
from .earlier import EarlierChoice, SeasonJob, is_frame_of, of_last_season
from .figures import Figures
from .finding import FrameChoice, frame_choice
from .report import survey_report
from .result import SurveyResult
from .workbook import survey_sheets


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Labelled sample"),
        Text("Every drawn unit, labelled or not."),
        compat.TABLE,
        first=first_choices.LABELLED,
    )
    frame: FrameChoice = frame_choice()
    planning: MapChoice | None = planning_choice()
    season: SeasonChoice = ask.group(SeasonChoice)
    counties: VectorInput | None = ask.optional_source(
        "COUNTIES", Text("Counties"), Text("The polygons to report on."), compat.POLYGONS
    )
    parent_field: str = ask.field(
        "PARENT_FIELD",
        Text("Parent field"),
        Text("The larger unit, such as a province, to add counties up to."),
        "COUNTIES",
    )
    earlier: EarlierChoice = ask.group(EarlierChoice)
    title: str = ask.text("TITLE", Text("Title"), Text("The survey's name, for the report."))
    name_field: str = ask.advanced.field(
        "UNIT_FIELD", NAME_FIELD, Text("Names the counties in reports and messages."), "COUNTIES"
    )
    reading: samples.SampleOptions = ask.group(
        samples.SampleOptions, design=ask.fixed(DesignFields())
    )
    confidence: float = common.confidence()
    report_unit: Unit = common.report_unit()
    output: Destination = ask.sink(
        "OUTPUT", Text("Estimates"), Text("A row for each crop, in hectares."), compat.TABLE
    )
    by_county: Destination = ask.sink(
        "OUTPUT_COUNTIES",
        Text("County estimates"),
        Text("A feature for each county and crop, if counties are given."),
    )
    by_parent: Destination = ask.sink(
        "OUTPUT_PARENTS",
        Text("Estimates by parent"),
        Text("A row for each parent and crop, and for any surveyed ground outside the counties."),
        compat.TABLE,
    )
    report: Destination = common.report(Text("Bulletin"))
    workbook: Destination = ask.file_output(
        "WORKBOOK",
        Text("Workbook"),
        Text("The bulletin's tables as a spreadsheet, with units and notes."),
        Text("Excel files"),
        "*.xlsx",
        by_default=False,
    )
    atlas: Destination = ask.file_output(
        "ATLAS",
        Text("Atlas"),
        Text("A PDF with a map of each crop. A project beside it holds the layout, to restyle."),
        Text("PDF files"),
        "*.pdf",
        by_default=False,
    )


class EstimateSurvey(SurveyAlgorithm):
    ID = "estimatesurvey"
    GROUP = Group.START
    TITLE = Text("Estimate the survey")
    HELP = Text(
        "Goes from a labelled sample to every crop's hectares, with errors and intervals, for the "
        "region, its counties and their parents. The figures add up. Give a map of this season if "
        "you have one: it can narrow the intervals a great deal, and its mistakes do not carry "
        "into the estimates."
    )
    WHEN = Text("Use it when the sample is labelled, and you want figures to publish.")
    NEEDS = Text(
        "The labelled sample. Its frame is found by itself if it is in the project or where "
        "it was saved."
    )
    NEXT = Text(
        "Open the bulletin in the Results Viewer. Next season, 'Top up or rotate a sample'."
    )
    SETTINGS = Settings
    SHOWN = ("INPUT", "SEASON_MAP", "COUNTIES", "TITLE", "REPORT", "WORKBOOK", "ATLAS")
    FIGURES = common.ESTIMATE_FIGURES

    def initAlgorithm(self, configuration: Any = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputFile("ATLAS_PROJECT", tr("Atlas project")))

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        _require_ending(settings.workbook, ".xlsx")
        _require_ending(settings.atlas, ".pdf")
        result = estimate_seasons(settings, job)
        for crop in result.crops:
            job.log(results.log_line(crop.name, crop.estimate, result.confidence_pct))
        for line in change_lines(result):
            job.log(line)
        outputs.layer(settings.output, tables.region_table(result))
        if breakdown := result.breakdown:
            counties = tables.county_table(result, breakdown, job.warn)
            names = settings.name_field or name_field(breakdown.table)
            outputs.layer(settings.by_county, counties, choropleth.style_by_crop(counties, names))
            if parents := tables.parent_table(result, breakdown):
                outputs.layer(settings.by_parent, parents)
        files = publish(Figures(result, settings.report_unit), settings, outputs, job)
        return {**results.figures(result.crops[0].estimate), **files}


def _require_ending(output: Destination, ending: str) -> None:
    if output.path and output.path.suffix.lower() != ending:
        raise SurveyError(
            tr("End the file name of '{label}' in {ending}.", label=output.label, ending=ending)
        )


def publish(figures: Figures, settings: Settings, outputs: Outputs, job: Job) -> dict[str, str]:
    files = {}
    if settings.atlas.wanted:
        atlas = AtlasFiles.beside(settings.atlas)
        layers = settings.output, settings.by_county, settings.by_parent
        check_destinations([*layers, atlas.project, atlas.data, atlas.outline], [])
        write_atlas(figures, atlas, outputs, job)
        job.log(tr("To restyle the atlas, open '{path}'.", path=atlas.project.text))
        files["ATLAS_PROJECT"] = atlas.project.text
    if settings.workbook.wanted:
        sheets = survey_sheets(figures, job.warnings)
        with writing(settings.workbook.text):
            write_workbook(outputs.file(settings.workbook), figures.title, sheets)
    outputs.report(settings.report, lambda: survey_report(figures, settings.reading, job.check))
    return files


def estimate_seasons(settings: Settings, job: Job) -> SurveyResult:
    """Last season is estimated as it would be alone, so the change starts from its own figures."""
    choice = settings.earlier
    if choice.sample is None:
        return estimate_survey(settings, job)
    result, aside = estimate_survey(settings, SeasonJob(job, False)), SeasonJob(job, True)
    last = replace(settings, sample=choice.sample, season=choice.season)
    try:
        table = choice.sample.read(aside, check_validity=False)
        sample = region.read_own_sample(table, settings.reading, aside.warn)
        if (choice.frame.layer and not choice.frame.found) or not is_frame_of(sample, result.frame):
            last = replace(last, frame=choice.frame, planning=choice.planning)
        earlier = estimate_survey(last, aside)
    except SurveyError as error:
        raise SurveyError(of_last_season(error)) from error
    return with_change(result, earlier, job.warn)


def estimate_survey(settings: Settings, job: Job) -> SurveyResult:
    reading, confidence = settings.reading, settings.confidence
    table = settings.sample.read(job, check_validity=False)
    sample = region.read_own_sample(table, reading, job.warn)
    frame = region.own_frame(settings.frame, sample, job)
    data = region.read_crops(sample, frame, reading, job)
    counties = settings.counties and settings.counties.read(job)
    measures = settings.season.layer or counties
    planning = planning_map(settings.planning, frame, job) if measures else None
    data, season = add_season(data, settings.season, planning, job.progress(0.1, 0.5), job)
    crops = tuple(region.crop_result(crop, confidence, job) for crop in data)
    if frame is None:
        region.warn_of_no_frame(crops, job.warn)
    breakdown = None
    if counties:
        estimator = Estimator(CountyMethod.SPATIAL, add_up=True, confidence_pct=confidence)
        options = Options(
            Layout(settings.parent_field), estimator, settings.report_unit, reading, True
        )
        maps, progress = Maps(planning, season), job.progress(0.5, 0.95)
        breakdown = break_down(crops, counties, settings.name_field, maps, options, progress, job)
    season_map = season.map.ground.name if season else ""
    return SurveyResult(settings.title, confidence, sample, frame, season_map, crops, breakdown)
