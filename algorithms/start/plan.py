"""Frame, strata and draw in one step."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...engine.messages import Text, tr
from ..frame.build import FrameOptions, build_frame
from ..frame.stratify import StrataOptions, boundary_methods, stratify
from ..sample.stratified.draw import DRAW_FIGURES, DrawOptions, SampleLayers, draw_sample
from ..sample.stratified.for_counties import MAP_STRATUM
from ..sample.stratified.report import plan_report
from ..sample.stratified.sizes import StratifiedFrame
from ..support.parameters import common
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames


@dataclass(frozen=True)
class Settings:
    frame: FrameOptions = ask.group(FrameOptions)
    draw: DrawOptions = ask.group(DrawOptions)
    strata: StrataOptions = ask.advanced.group(StrataOptions)
    layers: SampleLayers = ask.group(SampleLayers)
    frame_output: Destination = ask.sink(
        "OUTPUT_FRAME", Text("Frame"), Text("All PSUs, with their strata.")
    )
    report: Destination = common.report(Text("Survey plan report"))


class PlanSurvey(SurveyAlgorithm):
    ID = "plansurvey"
    GROUP = Group.START
    TITLE = Text("Plan a survey")
    HELP = Text(
        "Goes from a crop map to a sample that is ready to label: it builds the frame, "
        "stratifies it by mapped share, and draws PSUs and SSUs with the recommended design. "
        "Keep the frame. With it, 'Estimate the survey' uses the map to narrow the interval."
    )
    WHEN = Text("Use it when you start a survey, and have a crop map from any recent season.")
    NEEDS = Text(
        "The map, and each crop's classes on it. Save the sample and the frame as GeoPackages."
    )
    NEXT = Text(
        "'Label sample' on screen, or 'Export sample for fieldwork'. Then 'Estimate the survey'."
    )
    SETTINGS = Settings
    SHOWN = ("MAP", "CROPS", "BOUNDARY", "PSU_SIZE", "SIZE", "OUTPUT", "OUTPUT_FRAME")
    FIGURES = DRAW_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        built = build_frame(settings.frame, job, job.progress(0, 0.7))
        stratified = stratify(built.psus, "map_pct", settings.strata, job)
        table = stratified.frame
        frame = StratifiedFrame(table, frames.strata_of(table), table.numbers("area_ha"))
        draw = draw_sample(frame, built.crop_map, settings.draw, job, job.progress(0.7, 0.9))
        style = stratified.style_by(MAP_STRATUM if draw.counties else "stratum")
        outputs.layer(settings.frame_output, draw.frame, style)
        settings.layers.write(draw, outputs, job)
        method = boundary_methods()[settings.strata.method]
        words = [
            tr(
                "The region was divided into primary sampling units (PSUs) of {size:,g} m, and the "
                "map '{name}' gave each its share of {crop}.",
                crop=tr("every crop") if frame.several else tr("the crop"),
                size=settings.frame.psu_size,
                name=built.crop_map.name,
            ),
            tr(
                "Each PSU holds secondary units (SSUs) of {size:,g} m.",
                size=settings.frame.ssu_metres,
            )
            if draw.ssus
            else "",
            tr(
                "The PSUs were grouped into strata by that share (boundaries: {method}).",
                method=method,
            )
            if not frame.several
            else tr(
                "The PSUs were grouped into strata by an index of the crops' shares, from 0 to "
                "100 (boundaries: {method}).",
                method=method,
            ),
        ]
        unit, made = settings.draw.report_unit, " ".join(filter(None, words))
        outputs.report(
            settings.report,
            lambda: plan_report(draw, unit, job.check, made, stratified.ranges, stratified.strata),
        )
        return draw.figures()
