"""Draw a stratified sample from any frame."""

from __future__ import annotations

from typing import Any

from ....engine.messages import Text, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.survey.crop_map import map_parameters
from ...support.survey.psu_ground import frames_map
from ...support.tables import compat
from .draw import draw_figures, draw_parameters, draw_sample, sample_outputs, write_sample
from .report import plan_report


class DrawSample(SurveyAlgorithm):
    ID = "drawsample"
    GROUP = Group.SAMPLE
    FRAME_PARAMETER = "INPUT"
    TITLE = Text("Draw sample")
    HELP = Text(
        "Draws PSUs from each stratum of a frame, and SSUs within them where the frame has "
        "any. The frame may be a grid, parcels or points. The sample carries its design in "
        "its columns: keep them, and enter each unit's hectares of the crop in obs_ha."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Frame"),
                tr("All the units of the region. A table will do for drawing whole PSUs."),
                [compat.TABLE],
            ),
            *draw_parameters(),
            *common.advanced(
                common.field(
                    "STRATUM_FIELD",
                    tr("Stratum field"),
                    tr("If empty, 'stratum'. A frame without it is one stratum."),
                ),
                common.field(
                    "ID_FIELD",
                    tr("Id field"),
                    tr("If empty, 'psu_id'. A frame without it is numbered from north to south."),
                ),
                common.field(
                    "PLAN_FIELD",
                    tr("Planning field"),
                    tr(
                        "Each unit's expected hectares of the crop, for the allocation, the target "
                        "error and selection proportional to size. If empty, 'map_ha'."
                    ),
                ),
                common.field(
                    "CHANGE_FIELDS",
                    tr("Earlier change (dynamic degree)"),
                    tr(
                        "For the allocation that favours change: two fields of hectares from two "
                        "earlier maps, or one with their difference."
                    ),
                    multiple=True,
                ),
                *map_parameters(
                    tr(
                        "The frame's own map, for its SSUs. If empty, the one in the frame's "
                        "metadata."
                    )
                ),
            ),
            *sample_outputs(),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return draw_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        frame = frames.in_id_order(job, job.table("INPUT"), job.text("ID_FIELD"))
        strata = frames.strata_of(frame, job.text("STRATUM_FIELD"))
        if job.given("STRATUM_FIELD") and job.text("STRATUM_FIELD").lower() != "stratum":
            frame = frame.making_room(["stratum"], job.warn)
        field = frame.column(job.text("PLAN_FIELD")).name if job.given("PLAN_FIELD") else "map_ha"
        crop_map = None if frame.geometries is None else frames_map(job, frame)
        draw = draw_sample(job, frame, strata, crop_map, field, job.progress(0.1, 0.9))
        write_sample(outputs, draw)
        outputs.text("REPORT", lambda: plan_report(job, draw))
        return draw.figures()
