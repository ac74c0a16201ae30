"""Last season's survey: its parameters, and what it needs to be estimated like this one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ....engine.messages import Progress, SurveyError, Text, stage, tr
from ...estimate.season.choice import SeasonChoice, planning_choice
from ...support.parameters.ask import ask
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.survey.crop_map import MapChoice
from ...support.survey.crops import crops_of, crops_parameter
from ...support.survey.frame_checks import FrameTotals, check_frame
from ...support.survey.sample_design import Sample
from ...support.tables import compat
from .finding import FrameChoice, frame_choice

EARLIER_FRAME = Text("Last season's frame")


@dataclass(frozen=True)
class EarlierChoice:
    sample: VectorInput | None = ask.optional_source(
        "EARLIER",
        Text("Last season's sample"),
        Text("With its labels. It gives each crop's change since then."),
        compat.TABLE,
    )
    frame: FrameChoice = ask.advanced.adjusted(
        frame_choice("EARLIER_FRAME", "EARLIER"),
        lambda definition: definition.setDescription(str(EARLIER_FRAME)),
    )
    planning: MapChoice | None = planning_choice("EARLIER_FRAME")
    season: SeasonChoice = ask.advanced.group(
        SeasonChoice,
        layer=ask.optional_map(
            "EARLIER_MAP",
            Text("Last season's map"),
            Text("If last season was estimated with a map, give it to start from the same figure."),
        ),
        crops=crops_parameter(
            Text("Its codes, if they differ from the planning map's: Wheat=1; Maize=2,3."),
            "EARLIER_CROPS",
            Text("Crops on last season's map"),
        ),
        class_field=ask.fixed(""),
    )


def is_frame_of(sample: Sample, frame: FrameTotals | None) -> bool:
    """Whether this season's frame is last season's too."""
    if frame is None:
        return False
    try:
        check_frame(sample, frame)
    except SurveyError:
        return False
    planned, own = ([crop.name for crop in crops_of(x.table)] for x in (frame, sample))
    return planned in ([""], own[: len(planned)])


def of_last_season(message: object) -> str:
    return tr("Last season: {message}", message=message)


class SeasonJob(Job):
    """One season's part of a run. What it says of last season is marked as such."""

    def __init__(self, job: Job, earlier: bool) -> None:
        self._job, self._earlier = job, earlier
        self.transforms, self.warnings = job.transforms, job.warnings

    def log(self, message: str) -> None:
        self._job.log(of_last_season(message) if self._earlier else message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self._job.warn(of_last_season(message) if self._earlier else message)

    def check(self, done: float = 0) -> None:
        self._job.check()

    def progress(self, start: float, end: float) -> Progress:
        half = self._job.progress(*((0.5, 1) if self._earlier else (0, 0.5)))
        return stage(half, start, end)

    def own(self, opened: Any) -> Any:
        return self._job.own(opened)
