"""Draw a stratified sample from any frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.messages import Text
from ...support.display import styles
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice, frames_map, map_choice
from ...support.tables import compat
from .draw import DRAW_FIGURES, DrawOptions, SampleLayers, draw_sample
from .for_counties import MAP_STRATUM
from .report import plan_report
from .sizes import StratifiedFrame


@dataclass(frozen=True)
class Settings:
    frame: VectorInput = ask.source(
        "INPUT",
        Text("Frame"),
        Text("All the units of the region. A table will do for drawing whole PSUs."),
        compat.TABLE,
        first=first_choices.FRAME,
    )
    draw: DrawOptions = ask.group(DrawOptions)
    stratum_field: str = ask.advanced.field(
        "STRATUM_FIELD",
        Text("Stratum field"),
        Text("If empty, 'stratum'. A frame without it is one stratum."),
    )
    id_field: str = frames.id_field()
    plan_field: str = ask.advanced.field(
        "PLAN_FIELD",
        Text("Planning field"),
        Text(
            "Each unit's expected hectares of the crop, for the allocation, the target "
            "error and selection proportional to size. If empty, 'map_ha'."
        ),
    )
    change_fields: tuple[str, ...] = ask.advanced.fields(
        "CHANGE_FIELDS",
        Text("Earlier change (dynamic degree)"),
        Text(
            "Two fields of hectares from two earlier maps, or one with their difference. For the "
            "allocation that favours change. With counties or the allocation by gross area, "
            "targets then get extra PSUs for it."
        ),
    )
    crop_map: MapChoice = map_choice(
        Text("The frame's own map, for its SSUs. If empty, the one in the frame's metadata."),
        advanced=True,
        frame="INPUT",
        several=True,
    )
    layers: SampleLayers = ask.group(SampleLayers)
    frame_output: Destination = ask.sink(
        "OUTPUT_FRAME",
        Text("Frame as drawn"),
        Text("With counties, keep it: a top-up or a rotation needs the plan in its columns."),
        compat.ANY_GEOMETRY,
        by_default=False,
    )
    report: Destination = common.report(Text("Sample report"))


class DrawSample(SurveyAlgorithm):
    ID = "drawsample"
    GROUP = Group.SAMPLE
    TITLE = Text("Draw sample")
    HELP = Text(
        "Draws PSUs from each stratum of a frame, and SSUs within them where the frame has "
        "any. The frame may be a grid, parcels or points. The sample carries its design in "
        "its columns: keep them, and enter each unit's hectares of the crop in obs_ha."
    )
    WHEN = Text("Use it when you already have a frame, from 'Stratify frame' or from elsewhere.")
    NEEDS = Text("The frame, with its strata.")
    NEXT = Text("'Label sample' on screen, or 'Export sample for fieldwork'.")
    SETTINGS = Settings
    FIGURES = DRAW_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        frame = frames.in_id_order(settings.frame.read(job), settings.id_field, job.warn)
        counties = settings.draw.counties.layer
        own = MAP_STRATUM if counties and frame.has(MAP_STRATUM) else ""
        strata = frames.strata_of(frame, settings.stratum_field or own)
        if settings.stratum_field.lower() not in ("", "stratum"):
            frame = frame.making_room(["stratum"], job.warn)
        field = frame.column(settings.plan_field).name if settings.plan_field else "map_ha"
        crop_map = None if frame.geometries is None else frames_map(settings.crop_map, frame, job)
        area_ha = frames.ground_areas(frame, job)
        stratified = StratifiedFrame(frame, strata, area_ha, field, settings.change_fields)
        draw = draw_sample(stratified, crop_map, settings.draw, job, job.progress(0.1, 0.9))
        settings.layers.write(draw, outputs, job)
        outputs.layer(settings.frame_output, draw.frame, styles.outlined)
        outputs.report(
            settings.report,
            lambda: plan_report(draw, settings.draw.report_unit, job.passing(len(frame), 0.5)),
        )
        return draw.figures()
