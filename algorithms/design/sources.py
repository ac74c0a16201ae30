"""What a study is read from: a map or a frame, and a second map or fields of true areas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.messages import SurveyError, Text, Warn, tr
from ...engine.sampling.allocation import Allocation
from ...engine.sampling.several_crops import combined_share
from ..frame.build import FrameOptions
from ..sample.stratified.sizes import StratifiedFrame, weights_for
from ..support.parameters.ask import ask, declared
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.parameters.values import Values
from ..support.survey import frames
from ..support.survey.crop_map import map_choice
from ..support.survey.crops import CROP_COLUMNS
from ..support.survey.frames import Groups
from ..support.survey.second_map import SecondMap, second_map
from ..support.tables import compat
from ..support.tables.table import Table

TRUE_AREAS = Text("Frame: true areas")
_PLAN_FIELD = Text("Frame: planning field")
_STRATUM_FIELD = Text("Frame: stratum field")


def truth_fields(several: bool) -> tuple[str, ...]:
    hint = Text(
        "Each unit's hectares of a crop from another source, instead of a second map. "
        "PSUs are then labelled whole."
    )
    return ask.adjusted(
        ask.advanced.fields("TRUTH_FIELD", TRUE_AREAS, hint, "FRAME"),
        lambda definition: definition.setAllowMultiple(several),
    )


def grid_options(studied: Callable[[Values], bool] = lambda _: True) -> FrameOptions:
    """A frame's own map is recalled, and so recorded, only where a study will read it."""
    hint = Text("A raster of land-cover classes, the more recent the better.")
    plain = declared(ask.group(FrameOptions))
    recalling = declared(
        ask.group(FrameOptions, crop_map=map_choice(hint, frame="FRAME", several=True))
    )

    def read(values: Values) -> FrameOptions:
        on_fields = values.given("TRUTH_FIELD") or values.text("PLAN_FIELD").lower() not in (
            "",
            "map_ha",
        )
        return (recalling if studied(values) and not on_fields else plain).read(values)

    return ask.custom(plain.define, read)


@dataclass(frozen=True)
class Sources:
    grid: FrameOptions = grid_options()
    truth: SecondMap = second_map(
        "TRUTH",
        Text("Second map"),
        Text(
            "A raster that stands for the ground. It should differ from the first map as much "
            "as the surveyed season will: another year, or another producer."
        ),
    )
    frame: VectorInput | None = ask.optional_source(
        "FRAME",
        Text("Or a frame"),
        Text("A frame to use as it is, instead of laying a grid over the map."),
        compat.POLYGONS,
        compat.POINTS,
    )
    plan_field: str = ask.advanced.field(
        "PLAN_FIELD",
        _PLAN_FIELD,
        Text("Each unit's mapped hectares of the crop. If empty, 'map_ha'."),
        "FRAME",
    )
    truth_fields: tuple[str, ...] = truth_fields(several=True)
    stratum_field: str = ask.advanced.field(
        "FRAME_STRATUM_FIELD", _STRATUM_FIELD, Text("The field with strata of your own."), "FRAME"
    )

    def refuse_fields(self) -> None:
        """Where there is no frame."""
        for value, label in (
            (self.plan_field, _PLAN_FIELD),
            (self.truth_fields, TRUE_AREAS),
            (self.stratum_field, _STRATUM_FIELD),
        ):
            if value:
                raise SurveyError(tr("'{label}' needs a frame. Give one.", label=label))


def read_own_frame(layer: VectorInput, sources: Sources, job: Job) -> Table:
    """A frame in the order of draws, with its planning field as `map_ha`."""
    if sources.grid.boundary:
        raise SurveyError(tr("A frame is used as it is. Give a frame or a boundary, not both."))
    frame = frames.in_id_order(layer.read(job), "", job.warn)
    field = frame.column(sources.plan_field).name if sources.plan_field else "map_ha"
    mapped, area = frames.non_negative(frame, field), frames.ground_areas(frame, job)
    if mapped is None:
        if not (sources.truth_fields or sources.truth.raster):
            raise SurveyError(
                tr(
                    "The frame '{name}' has no areas of the crop in '{field}'. Name its planning "
                    "field under 'Advanced'.",
                    name=frame.name,
                    field=field,
                )
            )
        mapped = np.zeros(len(frame))
    if field.lower() != "map_ha":
        frame = frame.without(*frames.GRID_COLUMNS, *CROP_COLUMNS)
        job.warn(
            tr(
                "With the planning field '{field}', PSUs are labelled whole. To use that field in "
                "a ratio or regression estimate, name it map_ha before you draw.",
                field=field,
            )
        )
    if area is None:
        return frame.with_columns(map_ha=mapped, map_pct=mapped)
    frame = frame.with_columns(area_ha=area, map_ha=mapped)
    share = combined_share(frames.mapped_areas(frame, area))
    return frame.with_columns(map_pct=np.round(100 * share, 6))


def has_ssus(frame: Table) -> bool:
    return frame.has(*frames.GRID_COLUMNS) and bool(frame.numbers("ssu_side").max() > 1)


def whole_ssus(frame: Table) -> int:
    counts = frame.optional_numbers("pop_ssus")
    return 1 if counts is None else max(1, int(counts.max()))


def allocation_weights(
    method: Allocation, frame: Table, strata: Groups, costs: Sequence[float], warn: Warn
) -> np.ndarray:
    """The weights by which 'Draw sample' shares a sample among these strata."""
    area_ha = frame.optional_numbers("area_ha")
    if method is Allocation.MAPPED_SHARE and area_ha is None:
        method = Allocation.PROPORTIONAL
    return weights_for(method, StratifiedFrame(frame, strata, area_ha), costs, warn)
