"""Choose the parcels from which kriging best rebuilds the rest."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ....engine.messages import tr
from ....engine.network.problem import MOST_STATIONS
from ...support.display.choropleth import Classes
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables import compat
from .. import looks, tables, variograms
from .plan import make_plan, method_options, read_brief
from .report import network_report
from .thiessen import read_area, thiessen_polygons


class DesignNetwork(SurveyAlgorithm):
    ID = "designnetwork"
    GROUP = Group.NETWORK

    def displayName(self) -> str:
        return tr("Design monitoring network")

    def tags(self) -> list[str]:
        return tr("monitoring,stations,kriging,land quality,thiessen,voronoi").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Chooses the parcels or points from which ordinary kriging best rebuilds the values "
            "of the last full survey. Give a number of stations, an MSE to reach, or both. With "
            "no old values, the kriging variance method spreads the stations. Enter the next "
            "survey's results in the stations' column 'measured', and run 'Krige from stations'."
        )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Parcels or points"),
                tr("Every parcel of the area. Each counts as one point inside it."),
                [compat.POLYGONS, compat.POINTS],
            ),
            common.field(
                "FIELD",
                tr("Value field"),
                tr(
                    "Each parcel's value in the last full survey. Leave it empty if there was none."
                ),
            ),
            common.integer(
                "SIZE",
                tr("Number of stations"),
                tr("Including existing ones. With an MSE to reach, this is the most allowed."),
                None,
                2,
                MOST_STATIONS,
            ),
            variograms.variance_parameter(
                "TARGET_MSE",
                tr("MSE to reach"),
                tr("Stop once the mean squared error over all parcels is this low."),
            ),
            common.choice(
                "METHOD",
                tr("Method"),
                tr(
                    "Exchange gives the least MSE on the old values. Grid and Thiessen is the "
                    "published method. Kriging variance needs no old values."
                ),
                method_options(),
            ),
            variograms.table_parameter(tr("If empty, one is fitted to the value field.")),
            common.source(
                "EXISTING",
                tr("Existing stations"),
                tr("These stay where they are, each for the parcel that it lies in."),
                [compat.POINTS, compat.POLYGONS],
                optional=True,
            ),
            common.seed(),
            *common.advanced(*_advanced(), variograms.model_parameter()),
            *common.advanced(*variograms.number_parameters()),
            *_destinations(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "MSE": tr("Mean squared error"),
            "RANDOM_MSE": tr("Mean MSE of random networks"),
            "MAX_ERROR": tr("Largest error"),
            "MEAN_ERROR": tr("Error of the estimated mean"),
            "MEAN": tr("Estimated mean"),
            "CHECK_MSE": tr("MSE on the second field"),
            "CHECK_RANDOM_MSE": tr("Mean MSE of random networks on the second field"),
            "STATIONS": tr("Number of stations"),
            "SEED": tr("Seed"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        outputs.check_ahead("OUTPUT")
        brief = read_brief(job)
        area = read_area(job, brief.layer)
        plan = make_plan(brief)
        measures, random = plan.measures, plan.random
        job.log(
            tr(
                "{count:,} stations: MSE {mse:.4g}, against {random:.4g} for random networks.",
                count=len(plan.stations),
                mse=measures.mse,
                random=random.mse,
            )
        )
        stations = tables.stations_table(plan)
        outputs.layer("OUTPUT", stations, looks.by_step(plan.network.steps))

        @cache
        def polygons() -> list[QgsGeometry]:
            return thiessen_polygons(job, brief.sites, plan.stations, area)

        if outputs.wanted("OUTPUT_THIESSEN"):
            cells = tables.cells_table(plan).with_geometries(polygons(), stations.crs)
            classes = Classes.of(cells.numbers("mse"), looks.ERROR_STOPS)
            outputs.layer("OUTPUT_THIESSEN", cells, classes.style("mse", outlined=True))
        if outputs.wanted("OUTPUT_PARCELS"):
            if plan.errors is None:
                style = Classes.of(plan.losses, looks.ERROR_STOPS).style("krig_var")
            else:
                style = Classes.around_zero(plan.errors).style("error")
            outputs.layer("OUTPUT_PARCELS", tables.parcels_table(plan), style)
        for name, table in (
            ("OUTPUT_COMPARISON", tables.comparison_table),
            ("OUTPUT_GRIDS", tables.grids_table),
            ("OUTPUT_CURVE", tables.curve_table),
        ):
            if outputs.wanted(name):
                outputs.layer(name, table(plan))
        outputs.layer("OUTPUT_VARIOGRAM", brief.chosen.table())
        outputs.text("REPORT", lambda: network_report(plan, polygons()))
        figures = {
            "MSE": measures.mse,
            "RANDOM_MSE": random.mse,
            "MAX_ERROR": measures.largest_error,
            "MEAN_ERROR": measures.mean_error,
            "MEAN": measures.estimated_mean,
            "CHECK_MSE": plan.score.check_mse,
            "CHECK_RANDOM_MSE": random.check_mse,
        }
        known = {name: None if np.isnan(value) else value for name, value in figures.items()}
        return {**known, "STATIONS": len(plan.stations), "SEED": brief.seed}


def _advanced() -> list[common.Parameter]:
    return [
        common.field(
            "EXCLUDE_FIELD",
            tr("Exclude parcels marked in"),
            tr("Parcels with 1, true or yes here get no new station. They are still predicted."),
        ),
        common.source(
            "EXCLUDE",
            tr("Exclude parcels within"),
            tr("Parcels whose point lies in these polygons get no new station."),
            [compat.POLYGONS],
            optional=True,
        ),
        common.field(
            "CHECK_FIELD",
            tr("Second field to score on"),
            tr("Values that the design does not see, such as another year's: a fairer test."),
        ),
        common.source(
            "BOUNDARY",
            tr("Boundary"),
            tr("Clips the Thiessen polygons. If empty, the parcels do, or their hull if sparse."),
            [compat.POLYGONS],
            optional=True,
        ),
        variograms.variance_parameter(
            "TARGET_CELL_MSE",
            tr("MSE to reach in every Thiessen cell"),
            tr("Stop once the worst cell's MSE is this low, as in the paper."),
        ),
        common.text(
            "GRID_SIZES",
            tr("Grid sizes (m)"),
            tr(
                "For the grid and Thiessen method: one size, or several to choose from, as "
                "3000,3500,4000. If empty, they are set from the number of stations."
            ),
        ),
        common.number(
            "RADIUS",
            tr("Search radius of the grid (m)"),
            tr("Step 1 keeps a grid centre that is on a parcel or this near to one."),
            100,
        ),
        common.number(
            "GAP_RADIUS",
            tr("Search radius for gaps (m)"),
            tr(
                "Step 2 offers a parcel this near to an empty grid centre. An existing station "
                "must also be this near to a parcel."
            ),
            500,
        ),
        common.field(
            "GRADE_FIELD",
            tr("Quality grade field"),
            tr("The strata of the stratified baseline. If empty, four equal intervals of value."),
        ),
    ]


def _destinations() -> list[common.Parameter]:
    def table(name: str, label: str, description: str) -> common.Parameter:
        return common.sink(name, label, description, compat.TABLE, by_default=False)

    return [
        common.sink(
            "OUTPUT",
            tr("Stations"),
            tr("Points with the input's columns, the step that added each, and room to measure."),
            compat.POINTS,
        ),
        common.sink(
            "OUTPUT_THIESSEN", tr("Thiessen polygons"), tr("Each station's cell, with its MSE.")
        ),
        common.sink(
            "OUTPUT_PARCELS",
            tr("Parcels with errors"),
            tr("Every parcel's prediction from the stations' old values, and its error."),
            compat.ANY_GEOMETRY,
        ),
        table("OUTPUT_VARIOGRAM", tr("Variogram"), tr("The variogram used, to krige with later.")),
        table("OUTPUT_COMPARISON", tr("Comparison"), tr("The network beside the baselines.")),
        table("OUTPUT_GRIDS", tr("Grid sizes"), tr("The stations and MSE of each grid tried.")),
        table("OUTPUT_CURVE", tr("MSE by count"), tr("The MSE as stations were added.")),
        common.report(),
    ]
