"""The parameters that name this season's map."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.frame.crop_list import NamedCrop
from ....engine.messages import Text
from ...support.parameters.ask import ask
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.survey.crop_map import MapChoice, recall_map
from ...support.survey.crops import crops_parameter

SEASON_MAP = Text("This season's map")
SEASON_CROPS = Text("Crops on this season's map")
SEASON_FIELD = Text("Class field of this season's map")


@dataclass(frozen=True)
class SeasonChoice:
    layer: RasterInput | VectorInput | None = ask.optional_map(
        "SEASON_MAP",
        SEASON_MAP,
        Text(
            "A raster or polygons of the season that was labelled. It narrows the intervals, and "
            "its mistakes and clouds do not bias them. It must not have been trained on this "
            "sample's labels: the errors would come out too small."
        ),
    )
    crops: tuple[NamedCrop, ...] = crops_parameter(
        Text(
            "Its codes, if they differ from the planning map's: Wheat=1; Maize=2,3. Name every "
            "crop that it shows."
        ),
        "SEASON_CROPS",
        SEASON_CROPS,
    )
    class_field: str = ask.advanced.text(
        "SEASON_FIELD",
        SEASON_FIELD,
        Text("For polygons. If empty, the field that holds the crops' classes."),
    )


def planning_choice(frame: str = "FRAME") -> MapChoice | None:
    """Declares no parameter: it is the map that the `frame` remembers, if that is at hand."""
    return ask.custom(list, lambda values: recall_map(values, frame))
