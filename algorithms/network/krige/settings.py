"""The parameters of 'Krige from stations'."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from ....engine.kriging.variogram import Known
from ....engine.messages import Text, tr
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.tables import compat
from .. import variograms
from ..sites import MEASURED, OLD_VALUE

SKIP_MISSING_LABEL = Text("Leave out unmeasured stations")
PARCELS_OLD_LABEL = Text("Parcels' values in the last full survey")


class Weighting(str, Enum):
    EQUAL = "equal"
    AREA = "area"


def weighting_options() -> dict[Weighting, str]:
    return {
        Weighting.EQUAL: tr("Every parcel counts the same"),
        Weighting.AREA: tr("Parcels count by their area"),
    }


@dataclass(frozen=True)
class Settings:
    stations: VectorInput = ask.source(
        "INPUT",
        Text("Stations"),
        Text("With their measurements."),
        compat.POINTS,
        compat.POLYGONS,
        first=first_choices.STATIONS,
    )
    field: str = ask.field(
        "FIELD", Text("Measurement field"), Text("The new values."), default=MEASURED
    )
    parcels: VectorInput = ask.source(
        "PARCELS",
        Text("Parcels or points"),
        Text("Where to predict. A parcel counts as one point inside it."),
        compat.POINTS,
        compat.POLYGONS,
        first=first_choices.FOREIGN,
    )
    variogram: VectorInput | None = variograms.source(
        Text("If empty, one is fitted to the measurements.")
    )
    parcels_old: str = ask.field(
        "PARCELS_OLD_FIELD",
        PARCELS_OLD_LABEL,
        Text("Recommended. The change since then is kriged, which is usually far more precise."),
        "PARCELS",
    )
    weighting: Weighting = ask.choice(
        "WEIGHTING",
        Text("Mean of the area"),
        Text("Whether every parcel counts the same, as in the paper, or by its ground area."),
        weighting_options,
    )
    skip_missing: bool = ask.advanced.flag(
        "SKIP_MISSING",
        SKIP_MISSING_LABEL,
        Text("This is right only if why they are missing has no link to their value."),
    )
    widen: bool = ask.advanced.flag(
        "WIDEN",
        Text("Widen the errors for unexplained change"),
        Text(
            "Where the measurements vary more than a given variogram says, or a fitted one is "
            "unsure, adds that to the standard errors. Predictions and krig_var stay the same."
        ),
        True,
    )
    old_field: str = ask.advanced.field(
        "OLD_FIELD",
        Text("Stations' old values"),
        Text("If the stations have them, the widening is no more than their change needs."),
        default=OLD_VALUE,
    )
    known: Known = variograms.known()
    confidence: float = common.confidence()
    predictions: Destination = ask.sink(
        "OUTPUT",
        Text("Predictions"),
        Text("The parcels, each with its prediction, variance and interval."),
        compat.ANY_GEOMETRY,
    )
    mean: Destination = ask.sink(
        "OUTPUT_MEAN", Text("Mean"), Text("The area's mean and its error."), compat.TABLE
    )
    validation: Destination = ask.sink(
        "OUTPUT_STATIONS",
        Text("Cross-validation"),
        Text("Each station predicted from the others, to find doubtful measurements."),
        compat.ANY_GEOMETRY,
        by_default=False,
    )
    report: Destination = common.report(Text("Kriging report"))
