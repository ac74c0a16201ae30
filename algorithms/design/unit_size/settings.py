"""The parameters of 'Choose unit size'."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.messages import Text, tr
from ....engine.planning.moran import Neighbours
from ....engine.planning.unit_sizes import (
    MORAN_LIMIT,
)
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.survey.crop_map import MapChoice, map_choice
from ...support.survey.second_map import SecondMap, second_map
from ...support.tables import compat
from .. import options


def neighbour_rules() -> dict[Neighbours, str]:
    return {
        Neighbours.ROOK: tr("Rook (cells that share a side)"),
        Neighbours.QUEEN: tr("Queen (a side or a corner)"),
    }


@dataclass(frozen=True)
class Settings:
    crop_map: MapChoice = map_choice(Text("A raster of land-cover classes that shows the crop."))
    boundary: VectorInput | None = ask.optional_source(
        "BOUNDARY",
        Text("Boundary"),
        Text("The region to survey. Without it, all the map's data."),
        compat.POLYGONS,
    )
    sizes: tuple[float, ...] = options.within(
        ask.numbers(
            "SIZES",
            Text("Cell sizes (metres)"),
            Text("The sides of the cells to compare, such as 500,1000."),
            "500,1000,1500,2000,2500,3000,3500,4000",
        ),
        0.001,
        10_000_000,
    )
    visit_cost: float = options.psu_cost()
    km2_cost: float = ask.number(
        "KM2_COST",
        Text("Cost of labelling a km²"),
        Text("The default is Wang et al.'s (2019) 185 yuan for a cell of 500 m."),
        740.0,
    )
    currency: str = options.currency()
    stratifier: SecondMap = second_map(
        "STRATIFIER",
        Text("Stratifier"),
        Text("A raster of what strata could be made on: cultivated land, or an older map."),
    )
    stratifier_polygons: VectorInput | None = ask.advanced.optional_source(
        "STRATIFIER_POLYGONS",
        Text("Stratifier as polygons"),
        Text("Such as parcels of cultivated land, to use instead of a raster."),
        compat.POLYGONS,
    )
    stratifier_field: str = ask.advanced.field(
        "STRATIFIER_FIELD",
        Text("Class field of the stratifier"),
        Text("The field that holds the stratifier's classes. Without it every polygon counts."),
        "STRATIFIER_POLYGONS",
    )
    neighbours: Neighbours = ask.advanced.choice(
        "NEIGHBOURS",
        Text("Neighbours"),
        Text("Which cells Moran's I compares. Each pair has a weight of 1."),
        neighbour_rules,
    )
    moran_limit: float = ask.advanced.number(
        "MORAN_LIMIT",
        Text("Limit of Moran's I"),
        Text("Cells count as independent below this."),
        MORAN_LIMIT,
        -1,
        1,
    )
    target: float = options.target_error(advanced=True)
    confidence: float = common.confidence()
    strata: int = options.strata_count(Text("Made on the stratifier, where there is one."))
    output: Destination = ask.sink(
        "OUTPUT", Text("Unit sizes"), Text("A row for each size."), compat.TABLE
    )
    report: Destination = common.report(Text("Unit size report"))
