"""Choose the size of the sampling unit."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ....engine.frame.grid import lay_grid
from ....engine.frame.several_grids import tabulate_grids
from ....engine.frame.tabulation import Areas
from ....engine.messages import SurveyError, Text, tr
from ....engine.planning.unit_sizes import (
    UnitChoice,
    UnitSize,
    choose_unit_size,
    judge_unit_size,
)
from ...frame.site import account_for_area, read_site
from ...support.maps.ground import Ground, RasterMap
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey.crop_map import Gaps, polygon_map
from ...support.survey.second_map import counter_over, hectares_on
from ...support.tables.table import Table
from .report import unit_report
from .settings import Settings

MAX_CELLS = 40_000_000
"""Of all sizes together, which are held in memory at once."""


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
    WHEN = Text("Use it when you have not yet settled how large a sampling unit should be.")
    NEEDS = Text("A crop map, and what a visit and a labelled km² cost you.")
    NEXT = Text("'Work out sample size' with the recommended size.")
    SETTINGS = Settings
    FIGURES = {
        "BEST_SIZE": Text("Recommended size (m)"),
        "RULE_SIZE": Text("Largest size under the limit of Moran's I (m)"),
        "CHEAPEST_SIZE": Text("Size that meets the target at least cost (m)"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        if not settings.visit_cost + settings.km2_cost:
            raise SurveyError(tr("A unit cannot cost nothing. Give one of the two costs."))
        choice = choose_unit_size(_judge_sizes(settings, job), settings.moran_limit, job.warn)
        job.log(tr("Recommended size: {size:,g} m.", size=choice.best.metres))
        outputs.layer(settings.output, _table(choice))
        outputs.report(settings.report, lambda: unit_report(choice, settings))
        return {
            "BEST_SIZE": choice.best.metres,
            "RULE_SIZE": choice.by_rule and choice.by_rule.metres,
            "CHEAPEST_SIZE": choice.cheapest.metres,
        }


def _judge_sizes(settings: Settings, job: Job) -> list[UnitSize]:
    metres = sorted(set(settings.sizes))
    site = read_site(settings.crop_map, settings.boundary, job)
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
    counters, second = [first.counter(site.region, job.check)], _stratifier(settings, first, job)
    if second is not None:
        counters.append(counter_over(first, second, site.region, job))
    tabulated = tabulate_grids(counters, first.scale, grids, job.progress(0, 0.8))
    first.finish(job.check)
    finest = tabulated[0][0].take(tabulated[0][0].area_ha > 0)
    account_for_area(site, Table.of("", area_ha=finest.area_ha, map_ha=finest.map_ha), job)
    if not finest.map_ha.any():
        raise SurveyError(tr("With none of the crop in the region, no size can be chosen."))
    judged: list[UnitSize] = []
    for size, (cells, *seen) in zip(metres, tabulated):
        job.progress(0.8, 0.95)(len(judged) / len(metres))
        stratifier = None
        if second is not None:
            bare = Areas(cells.area_ha, np.zeros(cells.area_ha.shape))
            stratifier = hectares_on(second, seen[0], first.name, bare, job)
        judged.append(
            judge_unit_size(
                size,
                cells,
                settings.visit_cost,
                settings.km2_cost,
                settings.target / 100,
                settings.confidence / 100,
                settings.neighbours,
                stratifier,
                settings.strata,
            )
        )
    return judged


def _stratifier(settings: Settings, first: Ground, job: Job) -> Ground | None:
    """Classes alone are read from the crop's own map. Ground under no polygon has none of it."""
    wanted, own = settings.stratifier, settings.crop_map
    layer, field = settings.stratifier_polygons, settings.stratifier_field
    if layer and wanted.raster:
        raise SurveyError(tr("Give the stratifier as a raster or as polygons, not both."))
    if wanted.classes and not (layer or wanted.raster):
        layer, field = own.polygons, own.class_field
    if not layer:
        return wanted.open(own, first, job) if wanted.given else None
    choice = replace(own.with_classes(wanted.classes), class_field=field, gaps=Gaps.OTHER_LAND)
    extent = first.extent
    whole = first.box(extent.left, extent.top, extent.right, extent.bottom)
    around = Table(first.name, ()).with_geometries([whole], first.crs)
    return polygon_map(choice, layer.read(job), [around], job)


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
