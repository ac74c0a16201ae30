"""The parameters of 'Design monitoring network'."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.kriging.variogram import Known
from ....engine.messages import Text, tr
from ....engine.network.plan import RADIUS_LABEL, Method
from ....engine.network.problem import MOST_STATIONS
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.tables import compat
from .. import variograms
from .constraints import GAP_RADIUS_LABEL


def method_options() -> dict[Method, str]:
    return {
        Method.EXCHANGE: tr("Exchange"),
        Method.GRID: tr("Grid and Thiessen (Tang et al. 2012)"),
        Method.VARIANCE: tr("Kriging variance"),
    }


def _table(name: str, label: Text, hint: Text) -> Destination:
    return ask.sink(name, label, hint, compat.TABLE, by_default=False)


@dataclass(frozen=True)
class Settings:
    layer: VectorInput = ask.source(
        "INPUT",
        Text("Parcels or points"),
        Text("Every parcel of the area. Each counts as one point inside it."),
        compat.POLYGONS,
        compat.POINTS,
        first=first_choices.FOREIGN,
    )
    field: str = ask.field(
        "FIELD",
        Text("Value field"),
        Text("Each parcel's value in the last full survey. Leave it empty if there was none."),
    )
    size: int | None = ask.integer(
        "SIZE",
        Text("Number of stations"),
        Text("Including existing ones. With an MSE to reach, this is the most allowed."),
        None,
        2,
        MOST_STATIONS,
    )
    target_mse: float | None = ask.number(
        "TARGET_MSE",
        Text("MSE to reach"),
        Text("Stop once the mean squared error over all parcels is this low."),
        None,
        decimals=variograms.DECIMALS,
    )
    method: Method = ask.choice(
        "METHOD",
        Text("Method"),
        Text(
            "Exchange gives the least MSE on the old values. Grid and Thiessen is the "
            "published method. Kriging variance needs no old values."
        ),
        method_options,
    )
    variogram: VectorInput | None = variograms.source(
        Text("If empty, one is fitted to the value field.")
    )
    existing: VectorInput | None = ask.optional_source(
        "EXISTING",
        Text("Existing stations"),
        Text("These stay where they are, each for the parcel that it lies in."),
        compat.POINTS,
        compat.POLYGONS,
    )
    seed: int = ask.seed()
    exclude_field: str = ask.advanced.field(
        "EXCLUDE_FIELD",
        Text("Exclude parcels marked in"),
        Text("Parcels with 1, true or yes here get no new station. They are still predicted."),
    )
    exclude: VectorInput | None = ask.advanced.optional_source(
        "EXCLUDE",
        Text("Exclude parcels within"),
        Text("Parcels whose point lies in these polygons get no new station."),
        compat.POLYGONS,
    )
    check_field: str = ask.advanced.field(
        "CHECK_FIELD",
        Text("Second field to score on"),
        Text("Values that the design does not see, such as another year's: a fairer test."),
    )
    boundary: VectorInput | None = ask.advanced.optional_source(
        "BOUNDARY",
        Text("Boundary"),
        Text("Clips the Thiessen polygons. If empty, the parcels do, or their hull if sparse."),
        compat.POLYGONS,
    )
    target_cell_mse: float | None = ask.advanced.number(
        "TARGET_CELL_MSE",
        Text("MSE to reach in every Thiessen cell"),
        Text("Stop once the worst cell's MSE is this low, as in the paper."),
        None,
        decimals=variograms.DECIMALS,
    )
    grid_sizes: tuple[float, ...] = ask.advanced.numbers(
        "GRID_SIZES",
        Text("Grid sizes (m)"),
        Text(
            "For the grid and Thiessen method: one size, or several to choose from, as "
            "3000,3500,4000. If empty, they are set from the number of stations."
        ),
    )
    radius: float = ask.advanced.number(
        "RADIUS",
        RADIUS_LABEL,
        Text("Step 1 keeps a grid centre that is on a parcel or this near to one."),
        100.0,
    )
    gap_radius: float = ask.advanced.number(
        "GAP_RADIUS",
        GAP_RADIUS_LABEL,
        Text(
            "Step 2 offers a parcel this near to an empty grid centre. An existing station "
            "must also be this near to a parcel."
        ),
        500.0,
    )
    grade_field: str = ask.advanced.field(
        "GRADE_FIELD",
        Text("Quality grade field"),
        Text("The strata of the stratified baseline. If empty, four equal intervals of value."),
    )
    grade_costs: tuple[float, ...] = ask.advanced.numbers(
        "GRADE_COSTS",
        Text("Cost of a station in each grade"),
        Text("For the stratified baseline, lowest grade first: 100,100,150,200. If empty, equal."),
    )
    known: Known = variograms.known()
    stations: Destination = ask.sink(
        "OUTPUT",
        Text("Stations"),
        Text("Points with the input's columns, the step that added each, and room to measure."),
        compat.POINTS,
    )
    cells: Destination = ask.sink(
        "OUTPUT_THIESSEN", Text("Thiessen polygons"), Text("Each station's cell, with its MSE.")
    )
    parcels: Destination = ask.sink(
        "OUTPUT_PARCELS",
        Text("Parcels with errors"),
        Text("Every parcel's prediction from the stations' old values, and its error."),
        compat.ANY_GEOMETRY,
    )
    used_variogram: Destination = _table(
        "OUTPUT_VARIOGRAM", Text("Variogram"), Text("The variogram used, to krige with later.")
    )
    comparison: Destination = _table(
        "OUTPUT_COMPARISON", Text("Comparison"), Text("The network beside the baselines.")
    )
    grids: Destination = _table(
        "OUTPUT_GRIDS", Text("Grid sizes"), Text("The stations and MSE of each grid tried.")
    )
    curve: Destination = _table(
        "OUTPUT_CURVE", Text("MSE by count"), Text("The MSE as stations were added.")
    )
    report: Destination = common.report(Text("Network report"))
