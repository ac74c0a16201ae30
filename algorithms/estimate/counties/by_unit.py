"""Estimate a crop's area in every county."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.estimation.season import MapHelp
from ....engine.messages import SurveyError, Text, tr
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import MapChoice, map_choice
from ...support.survey.crops import title_of_field
from ..crop_samples import add_season, crops_in_fields, read_crop
from ..frame_gain import tell_of_frame
from ..season.choice import SEASON_MAP, SeasonChoice
from ..totals import map_help
from .crop_cover import crop_overlays
from .estimates import estimate_crop
from .overlay import Overlay
from .report import Wording
from .results import write_counties
from .settings import FIGURES, Destinations, Inputs, Options, county_inputs, county_options
from .survey import read_overlay, zoned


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
        several=True,
    )
    season: SeasonChoice = ask.group(SeasonChoice)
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
    WHEN = Text(
        "Use it when you want to choose the method or the zones of one crop's county estimates."
    )
    NEEDS = Text("A labelled sample and the counties, and if you have it the frame.")
    NEXT = Text("Publish the counties that are marked reliable, with their intervals.")
    SETTINGS = Settings
    FIGURES = FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        inputs, options, mapped = settings.inputs, settings.options, settings.gross_is_mapped
        laid = read_overlay(inputs, settings.crop_map, options, mapped, job.progress(0, 0.2), job)
        if not (inputs.frame or settings.crop_map.given):
            tell_of_frame(laid.sample, None, job.warn)
        laid, helped = _with_crops_maps(laid, settings, job)
        survey = zoned(laid, inputs.zones, options.layout, mapped, job.progress(0.5, 0.7), job)
        result = estimate_crop(survey, inputs.field, options, job.progress(0.7, 0.9), job)
        name = title_of_field(laid.sample.table, inputs.field)
        crop = "" if name == inputs.field else name
        wording = Wording(tr("County estimates"), options.report_unit, helped=helped, crop=crop)
        return write_counties(result, wording, settings.to, outputs, job)


def _with_crops_maps(
    laid: Overlay, settings: Settings, job: Job
) -> tuple[Overlay, dict[str, MapHelp | None]]:
    """With the label field's own planning map and this season's, and how much that helps."""
    season, options, ground = settings.season, settings.options, laid.ground
    (crop,) = crops_in_fields(laid.sample.table, [settings.inputs.field])
    if not (season.layer or season.crops) and crop.map_field == "map_ha":
        return laid, {}
    other_gross = settings.gross_is_mapped or options.layout.area_field
    if other_gross and not season.layer:
        return laid, {}
    if other_gross:
        raise SurveyError(
            tr("'{label}' can be used only where the gross area is all ground.", label=SEASON_MAP)
        )
    frame, planning = (ground.frame_totals(), ground.crop_map) if ground else (None, None)
    read = [read_crop(crop, laid.sample, frame, options.sample, job)]
    (data,), seen = add_season(read, season, planning, job.progress(0.2, 0.4), job)
    (laid,) = crop_overlays(laid, [data], seen, job.progress(0.4, 0.5), job)
    return laid, {crop.title: map_help(data)}
