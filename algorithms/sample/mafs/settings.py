"""The parameters of 'Draw MAFS sample'."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.labels.values import Unit
from ....engine.mafs.design import (
    PRIOR_FLOOR,
)
from ....engine.messages import Text, tr
from ....engine.sampling.stages import Selection
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice
from ...support.survey.priors import prior_map
from ...support.tables import compat


def _selections() -> dict[Selection, str]:
    return {
        Selection.BALANCED: tr("Spread over the strata and the ground (recommended)"),
        Selection.PROPORTIONAL: tr("In random order"),
    }


@dataclass(frozen=True)
class Settings:
    strata: RasterInput | None = ask.optional_raster(
        "STRATA",
        Text("Strata"),
        Text("A class raster, such as that from 'Cluster imagery into strata'."),
    )
    footprints: VectorInput | None = ask.optional_source(
        "INPUT",
        Text("Frame or image footprints"),
        Text("The PSUs. If empty, a square grid is laid over the strata."),
        compat.POLYGONS,
    )
    boundary: VectorInput | None = ask.optional_source(
        "BOUNDARY",
        Text("Boundary"),
        Text("The region to survey, if it is less than the strata cover."),
        compat.POLYGONS,
    )
    psu_size: float = ask.number(
        "PSU_SIZE",
        Text("PSU size (metres)"),
        Text("The side of the grid's cells, with no frame."),
        5000.0,
    )
    priors: VectorInput | None = ask.optional_source(
        "PRIORS",
        Text("Table of priors"),
        Text(
            "Columns: stratum, prior (the crop's expected share, 0 to 1) and, to merge "
            "strata, merge_to. Wrong priors widen the interval, but do not bias it."
        ),
        compat.TABLE,
    )
    size: int = ask.integer("SIZE", Text("PSUs to draw"), Text("30 or more is wise."), 40, 2)
    target_error: float | None = ask.number(
        "TARGET_ERROR",
        Text("Or a target error (%)"),
        Text(
            "Sets the number of PSUs instead: the error not to exceed, as a share of the area. "
            "It needs priors, and errs on the safe side."
        ),
        None,
        maximum=100,
    )
    ssus: int = ask.integer(
        "SSUS",
        Text("SSUs in each PSU"),
        Text("For the bias correction: 2 or more. With 0 there is no secondary sample."),
        0,
    )
    seed: int = ask.seed()
    confidence: float = ask.optional(common.confidence())
    ssu_size: float = ask.advanced.number(
        "SSU_SIZE", Text("SSU size (metres)"), Text("The side of a secondary unit."), 500.0, 1
    )
    strata_polygons: VectorInput | None = ask.advanced.optional_source(
        "STRATA_POLYGONS",
        Text("Strata as polygons"),
        Text("To use instead of a raster of strata."),
        compat.POLYGONS,
    )
    stratum_field: str = ask.advanced.field(
        "STRATUM_FIELD",
        Text("Stratum field"),
        Text("Of the strata's polygons. If empty, 'stratum'."),
        "STRATA_POLYGONS",
    )
    strata_band: int = ask.advanced.integer(
        "STRATA_BAND", Text("Band of the strata"), Text("The raster's band to read."), 1, 1
    )
    id_field: str = frames.id_field()
    selection: Selection = ask.advanced.choice(
        "SELECTION",
        Text("Selection of PSUs"),
        Text("Both give each PSU the same chance."),
        _selections,
    )
    least_prior: float = ask.advanced.number(
        "MIN_PRIOR",
        Text("Least prior"),
        Text("Priors are kept this far from 0 and 1, so that all ground can be drawn."),
        PRIOR_FLOOR,
        0.001,
        0.5,
    )
    report_unit: Unit = common.report_unit()
    prior_map: MapChoice = prior_map()
    pieces: Destination = ask.sink(
        "OUTPUT",
        Text("Pieces to label"),
        Text("Each PSU's part in each stratum, with the design in its columns."),
        optional=False,
    )
    psus: Destination = ask.sink(
        "OUTPUT_PSU", Text("Drawn PSUs"), Text("The PSUs that hold the sample.")
    )
    secondary: Destination = ask.sink(
        "OUTPUT_SECONDARY",
        Text("Secondary sample"),
        Text("The secondary units, cut by stratum. It is written only if they are drawn."),
    )
    summary: Destination = ask.sink(
        "OUTPUT_STRATA",
        Text("Sample by stratum"),
        Text("Each stratum's expected and realised sample."),
        compat.TABLE,
    )
    chances: Destination = ask.sink(
        "OUTPUT_FRAME",
        Text("Frame with probabilities"),
        Text("Every PSU, with its chance of being drawn."),
        by_default=False,
    )
    report: Destination = common.report(Text("MAFS sample report"))
