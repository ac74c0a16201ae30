"""Choose the size of the sampling unit."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.frame.grid import lay_grid
from ....engine.frame.several_grids import tabulate_grids
from ....engine.messages import SurveyError, Text, listing, tr
from ....engine.planning.moran import Neighbours
from ....engine.planning.unit_sizes import (
    MORAN_LIMIT,
    UnitSize,
    judge_unit_size,
    largest_independent,
)
from ....engine.sampling.strata import MAX_STRATA
from ...frame.site import account_for_area, read_site
from ...support.maps.ground import RasterMap
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import map_parameters
from ...support.tables import compat
from ...support.tables.table import Table
from .. import options
from ..second_map import (
    Overlay,
    has_second_map,
    hectares_on,
    open_second_map,
    second_map_parameters,
)
from .report import UnitChoice, unit_report

MAX_CELLS = 40_000_000
"""Of all sizes together, which are held in memory at once."""


def _neighbours() -> dict[Neighbours, str]:
    return {
        Neighbours.ROOK: tr("Rook (cells that share a side)"),
        Neighbours.QUEEN: tr("Queen (a side or a corner)"),
    }


class ChooseUnitSize(SurveyAlgorithm):
    ID = "unitsize"
    GROUP = Group.DESIGN
    TITLE = Text("Choose unit size")
    HELP = Text(
        "Lays square cells of several sizes over a crop map. For each size it gives Moran's I "
        "and what a survey that meets the target error would cost. It recommends the largest "
        "size whose cells are nearly independent, or where none is, the cheapest. Give a "
        "stratifier, such as cultivated land, to see how well it goes with the crop."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            *map_parameters(tr("A raster of land-cover classes that shows the crop.")),
            common.source(
                "BOUNDARY",
                tr("Boundary"),
                tr("The region to survey. Without it, all the map's data."),
                [compat.POLYGONS],
                optional=True,
            ),
            common.text(
                "SIZES",
                tr("Cell sizes (metres)"),
                tr("The sides of the cells to compare, such as 500,1000."),
                "500,1000,1500,2000,2500,3000,3500,4000",
            ),
            options.psu_cost(),
            common.number(
                "KM2_COST",
                tr("Cost of labelling a km²"),
                tr("The default is Wang et al.'s (2019) 185 yuan for a cell of 500 m."),
                740,
            ),
            *second_map_parameters(
                "STRATIFIER",
                tr("Stratifier"),
                tr("A raster of what strata could be made on: cultivated land, or an older map."),
            ),
            *common.advanced(
                common.choice(
                    "NEIGHBOURS",
                    tr("Neighbours"),
                    tr("Which cells Moran's I compares. Each pair has a weight of 1."),
                    _neighbours(),
                ),
                common.number(
                    "MORAN_LIMIT",
                    tr("Limit of Moran's I"),
                    tr("Cells count as independent below this."),
                    MORAN_LIMIT,
                    -1,
                    1,
                ),
                options.target_error(),
                common.confidence(),
                common.integer(
                    "STRATA",
                    tr("Number of strata"),
                    tr("Made on the stratifier, where there is one."),
                    4,
                    1,
                    MAX_STRATA,
                ),
            ),
            common.sink("OUTPUT", tr("Unit sizes"), tr("A row for each size."), compat.TABLE),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "BEST_SIZE": tr("Recommended size (m)"),
            "RULE_SIZE": tr("Largest size under the limit of Moran's I (m)"),
            "CHEAPEST_SIZE": tr("Size that meets the target at least cost (m)"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        if not job.number("PSU_COST") + job.number("KM2_COST"):
            raise SurveyError(tr("A unit cannot cost nothing. Give one of the two costs."))
        sizes = _judge_sizes(job)
        choice = UnitChoice(
            sizes,
            largest_independent(sizes, job.number("MORAN_LIMIT")),
            min(sizes, key=lambda size: size.cost),
        )
        _warn(job, choice)
        job.log(tr("Recommended size: {size:,g} m.", size=choice.best.metres))
        outputs.layer("OUTPUT", _table(choice))
        outputs.text("REPORT", lambda: unit_report(job, choice))
        return {
            "BEST_SIZE": choice.best.metres,
            "RULE_SIZE": choice.by_rule and choice.by_rule.metres,
            "CHEAPEST_SIZE": choice.cheapest.metres,
        }


def _judge_sizes(job: Job) -> list[UnitSize]:
    metres = sorted(set(options.numbers_within(job, "SIZES", 0.001, 10_000_000)))
    site = read_site(job)
    first = site.crop_map
    grids = [lay_grid(first.scale, site.extent, size) for size in metres]
    count = sum(len(grid.widths) * grid.columns for grid in grids)
    if count > MAX_CELLS:
        raise SurveyError(
            tr(
                "These sizes would make {count:,} cells, and the limit is {limit:,}. Leave out "
                "the smallest. Sizes are in metres.",
                count=count,
                limit=MAX_CELLS,
            )
        )
    if isinstance(first, RasterMap) and grids[0].widths.max() < 1:
        job.warn(
            tr(
                "Cells of {size:g} m are smaller than the map's pixels. Sizes are in metres.",
                size=metres[0],
            )
        )
    counters, second = [first.counter(site.region, job.check)], None
    if has_second_map(job, "STRATIFIER"):
        second = open_second_map(job, "STRATIFIER", first)
        counters.append(Overlay(job, first, second).counter(site.region))
    tabulated = tabulate_grids(counters, first.scale, grids, job.progress(0, 0.8))
    first.finish(job.check)
    finest = tabulated[0][0].take(tabulated[0][0].area_ha > 0)
    account_for_area(job, site, Table.of("", area_ha=finest.area_ha, map_ha=finest.map_ha))
    if not finest.map_ha.any():
        raise SurveyError(tr("With none of the crop in the region, no size can be chosen."))
    judged: list[UnitSize] = []
    for size, (cells, *seen) in zip(metres, tabulated):
        job.progress(0.8, 0.95)(len(judged) / len(metres))
        stratifier = None
        if second is not None:
            zeros = np.zeros(cells.area_ha.shape)
            stratifier = hectares_on(job, second, first.name, cells.area_ha, seen[0], zeros)
        judged.append(
            judge_unit_size(
                size,
                cells,
                job.number("PSU_COST"),
                job.number("KM2_COST"),
                job.number("TARGET_ERROR") / 100,
                job.number("CONFIDENCE") / 100,
                job.choice("NEIGHBOURS", _neighbours()),
                stratifier,
                job.integer("STRATA"),
            )
        )
    return judged


def _warn(job: Job, choice: UnitChoice) -> None:
    undefined = [f"{size.metres:g}" for size in choice.sizes if np.isnan(size.moran.value)]
    if undefined:
        job.warn(
            tr(
                "Moran's I is undefined at {sizes} m: there are fewer than four cells, none has a "
                "neighbour, or all hold the same area of the crop.",
                sizes=listing(undefined),
            )
        )
    if choice.by_rule is None:
        job.warn(
            tr(
                "No size has a Moran's I below {limit:g}, so the size is chosen by precision for "
                "the cost. Estimates from a random sample stay valid under autocorrelation.",
                limit=job.number("MORAN_LIMIT"),
            )
        )
    ends = (choice.sizes[0], choice.sizes[-1])
    if len(choice.sizes) > 1 and any(choice.best is end for end in ends):
        job.warn(
            tr(
                "The recommended size is at the end of the list. One beyond {size:,g} m may be "
                "better still.",
                size=choice.best.metres,
            )
        )
    check = choice.best.check
    if check is not None and np.isinf(check.f_value):
        job.warn(tr("The stratifier repeats the crop's own map, so the costs are lower bounds."))


def _table(choice: UnitChoice) -> Table:
    sizes = choice.sizes
    checks = {
        column: np.array([getattr(size.check, name, np.nan) for size in sizes])
        for column, name in (
            ("corr", "correlation"),
            ("slope", "slope"),
            ("intercept", "intercept"),
            ("f_value", "f_value"),
            ("p_value", "p_value"),
        )
    }
    return Table.of(
        tr("Unit sizes"),
        size_m=[float(size.metres) for size in sizes],
        moran_i=[size.moran.value for size in sizes],
        z_score=[size.moran.z_score for size in sizes],
        pop_psus=[size.pop_psus for size in sizes],
        n_simple=[size.simple_size for size in sizes],
        n_psus=[size.size for size in sizes],
        unit_cost=[size.unit_cost for size in sizes],
        cost=[size.cost for size in sizes],
        efficiency=[choice.cheapest.cost / size.cost for size in sizes],
        **{name: np.where(np.isinf(values), np.nan, values) for name, values in checks.items()},
        best=[size is choice.best for size in sizes],
    )
