"""Choose the parcels from which kriging best rebuilds the rest."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ....engine.messages import Text, tr
from ....engine.network.comparison import Comparison
from ....engine.network.plan import Brief, Plan, make_plan
from ...support.display.choropleth import Classes
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from .. import looks, variograms
from . import tables
from .report import network_report
from .settings import Settings
from .study import Study, read_study
from .thiessen import read_area, thiessen_polygons


class DesignNetwork(SurveyAlgorithm):
    ID = "designnetwork"
    GROUP = Group.NETWORK
    TITLE = Text("Design monitoring network")
    HELP = Text(
        "Chooses the parcels or points from which ordinary kriging best rebuilds the values "
        "of the last full survey. Give a number of stations, an MSE to reach, or both. With "
        "no old values, the kriging variance method spreads the stations. Enter the next "
        "survey's results in the stations' column 'measured', and run 'Krige from stations'."
    )
    WHEN = Text("Use it when a few stations are to stand for every parcel in later surveys.")
    NEEDS = Text("Parcels or points, and if you have them their values from the last full survey.")
    NEXT = Text("Measure at the stations, and run 'Krige from stations'.")
    SETTINGS = Settings
    FIGURES = {
        "MSE": Text("Mean squared error"),
        "RANDOM_MSE": Text("Mean MSE of random networks"),
        "MAX_ERROR": Text("Largest error"),
        "MEAN_ERROR": Text("Error of the estimated mean"),
        "MEAN": Text("Estimated mean"),
        "CHECK_MSE": Text("MSE on the second field"),
        "CHECK_RANDOM_MSE": Text("Mean MSE of random networks on the second field"),
        "STATIONS": Text("Number of stations"),
        "SEED": Text("Seed"),
    }

    def tags(self) -> list[str]:
        return tr("monitoring,stations,kriging,land quality,thiessen,voronoi").split(",")

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        outputs.check_ahead(settings.stations)
        study = read_study(settings, job)
        area = read_area(settings.boundary, study.layer, job)
        plan = _plan(study.brief, job)
        comparison = Comparison(
            plan, study.check, study.grades, job.progress(0.7, 0.8), settings.grade_costs
        )
        measures, random = plan.measures, comparison.random
        job.log(
            tr(
                "{count:,} stations: MSE {mse:.4g}, against {random:.4g} for random networks.",
                count=len(plan.stations),
                mse=measures.mse,
                random=random.mse,
            )
        )
        _write(settings, study, comparison, area, outputs, job)
        figures = {
            "MSE": measures.mse,
            "RANDOM_MSE": random.mse,
            "MAX_ERROR": measures.largest_error,
            "MEAN_ERROR": measures.mean_error,
            "MEAN": measures.estimated_mean,
            "CHECK_MSE": comparison.score.check_mse,
            "CHECK_RANDOM_MSE": random.check_mse,
        }
        known = {name: None if np.isnan(value) else value for name, value in figures.items()}
        return {**known, "STATIONS": len(plan.stations), "SEED": settings.seed}


def _plan(brief: Brief, job: Job) -> Plan:
    if brief.sampled:
        job.log(tr("The layer is large, so the search works on samples of its parcels."))
    plan = make_plan(brief, job.warn, job.progress(0.1, 0.7))
    if plan.grid:
        size, count = plan.grid.size, len(plan.grid.stations)
        job.log(tr("The grid of {size:,g} m has {count:,} stations.", size=size, count=count))
    return plan


def _write(
    settings: Settings,
    study: Study,
    comparison: Comparison,
    area: Sequence[QgsGeometry],
    outputs: Outputs,
    job: Job,
) -> None:
    plan, sites = comparison.plan, study.sites
    stations = tables.stations_table(plan, sites, job.warn)
    outputs.layer(settings.stations, stations, looks.by_step(plan.network.steps))
    polygons = cache(lambda: thiessen_polygons(sites, plan.stations, area, job))
    if settings.cells.wanted:
        cells = tables.cells_table(plan).with_geometries(polygons(), stations.crs)
        classes = Classes.of(cells.numbers("mse"), looks.ERROR_STOPS)
        outputs.layer(settings.cells, cells, classes.cell_style("mse", f"({tr('MSE')})"))
    if settings.parcels.wanted:
        if plan.errors is None:
            style = Classes.of(plan.losses, looks.ERROR_STOPS).style(
                "krig_var", unit=f"({tr('MSE')})"
            )
        else:
            style = Classes.around_zero(plan.errors).style("error", unit=f"({settings.field})")
        outputs.layer(settings.parcels, tables.parcels_table(plan, study.layer, sites, job), style)
    if settings.comparison.wanted:
        outputs.layer(settings.comparison, tables.comparison_table(comparison))
    if settings.grids.wanted:
        outputs.layer(settings.grids, tables.grids_table(comparison))
    outputs.layer(settings.curve, tables.curve_table(plan))
    outputs.layer(settings.used_variogram, variograms.as_table(study.chosen.variogram))
    outputs.report(
        settings.report, lambda: network_report(settings, study, comparison, polygons(), job.check)
    )
