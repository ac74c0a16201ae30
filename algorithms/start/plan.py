"""Frame, strata and draw in one step."""

from __future__ import annotations

from typing import Any

from ...engine.messages import Text, tr
from ..frame.build import build_frame, frame_parameters
from ..frame.stratify import strata_parameters, stratify
from ..sample.stratified.draw import (
    draw_figures,
    draw_parameters,
    draw_sample,
    sample_outputs,
    write_sample,
)
from ..sample.stratified.report import plan_report
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames


class PlanSurvey(SurveyAlgorithm):
    ID = "plansurvey"
    GROUP = Group.START
    TITLE = Text("Plan a survey")
    HELP = Text(
        "Goes from a crop map to a sample that is ready to label: it builds the frame, "
        "stratifies it by mapped share, and draws PSUs and SSUs with the recommended design. "
        "Keep the frame. With it, 'Estimate area' uses the map to narrow the interval."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            *frame_parameters(ssu_size=500),
            *draw_parameters(),
            *common.advanced(*strata_parameters()),
            *sample_outputs(),
            common.sink("OUTPUT_FRAME", tr("Frame"), tr("All PSUs, with their strata.")),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return draw_figures()

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        built = build_frame(job, job.progress(0, 0.7))
        stratified = stratify(job, built.psus, "map_pct")
        frame = stratified.frame
        draw = draw_sample(
            job, frame, frames.strata_of(frame), built.crop_map, "map_ha", job.progress(0.7, 0.9)
        )
        outputs.layer("OUTPUT_FRAME", frame, stratified.style)
        write_sample(outputs, draw)
        words = [
            tr(
                "The region was divided into primary sampling units (PSUs) of {size:,g} m, and the "
                "map '{name}' gave each its share of the crop.",
                size=job.number("PSU_SIZE"),
                name=built.crop_map.name,
            ),
            tr("Each PSU holds secondary units (SSUs) of {size:,g} m.", size=job.number("SSU_SIZE"))
            if draw.ssus
            else "",
            tr(
                "The PSUs were grouped into strata by that share (boundaries: {method}).",
                method=job.label_of("METHOD"),
            ),
        ]
        outputs.text(
            "REPORT",
            lambda: plan_report(job, draw, " ".join(filter(None, words)), stratified.ranges),
        )
        return draw.figures()
