"""Measure how a value differs with distance, and fit a variogram model to it."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.kriging.variogram import Distribution
from ...engine.messages import tr
from ..support.display.report import Report, figure, per_cent
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.tables import compat
from ..support.tables.table import Table
from . import variograms
from .sites import read_sites


class FitVariogram(SurveyAlgorithm):
    ID = "fitvariogram"
    GROUP = Group.NETWORK

    def displayName(self) -> str:
        return tr("Fit variogram")

    def tags(self) -> list[str]:
        return tr("variogram,semivariogram,kriging,geostatistics,nugget,sill").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Measures how much a value differs between parcels or points with their distance, and "
            "fits a spherical, exponential or Gaussian model with a nugget. Numbers typed under "
            "'Advanced' are held, and the rest is fitted. Give the resulting table to 'Design "
            "monitoring network' and to 'Krige from stations'."
        )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Parcels or points"),
                tr("A parcel counts as one point inside it."),
                [compat.POLYGONS, compat.POINTS],
            ),
            common.field(
                "FIELD",
                tr("Value field"),
                tr("A number such as a land-quality index. Empty rows are left out."),
                optional=False,
            ),
            variograms.model_parameter(),
            *common.advanced(
                *variograms.number_parameters(),
                common.integer(
                    "LAGS",
                    tr("Distance classes"),
                    tr("How many classes of equal width the pairs are sorted into."),
                    15,
                    3,
                    500,
                ),
                common.number(
                    "CUTOFF",
                    tr("Greatest distance (m)"),
                    tr("Pairs further apart are not used. Empty: a third of the layer's diagonal."),
                    None,
                    0.001,
                ),
            ),
            common.sink(
                "OUTPUT", tr("Variogram"), tr("The model, as a table of one row."), compat.TABLE
            ),
            common.sink(
                "OUTPUT_EMPIRICAL",
                tr("Empirical variogram"),
                tr("A row for each distance class."),
                compat.TABLE,
                by_default=False,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "MODEL": tr("Model (1 spherical, 2 exponential, 3 Gaussian)"),
            "NUGGET": tr("Nugget"),
            "PARTIAL_SILL": tr("Partial sill"),
            "RANGE": tr("Range (m)"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sites, values = read_sites(job, "INPUT").with_values(job.text("FIELD"))
        cutoff = job.number("CUTOFF") if job.given("CUTOFF") else None
        chosen = variograms.fitted(
            job, sites, values, job.progress(0.2, 0.9), job.integer("LAGS"), cutoff
        )
        distribution = variograms.check_distribution(job, values)
        variogram, classes = chosen.variogram, _classes(chosen)
        outputs.layer("OUTPUT", chosen.table())
        outputs.layer("OUTPUT_EMPIRICAL", classes)
        outputs.text("REPORT", lambda: _report(job, chosen, distribution, classes))
        return {
            "MODEL": list(variograms.model_options()).index(variogram.model),
            "NUGGET": variogram.nugget,
            "PARTIAL_SILL": variogram.partial_sill,
            "RANGE": variogram.range,
        }


def _classes(chosen: variograms.Chosen) -> Table:
    empirical = chosen.empirical
    distance = empirical.distance if empirical else np.empty(0)
    return Table.of(
        tr("Empirical variogram"),
        dist_m=distance,
        pairs=empirical.pairs if empirical else distance,
        semivar=empirical.semivariance if empirical else distance,
        fitted=chosen.variogram(distance),
    )


def _report(job: Job, chosen: variograms.Chosen, distribution: Distribution, classes: Table) -> str:
    variogram, field = chosen.variogram, job.text("FIELD")
    names = variograms.model_options()
    report = Report(job, tr("Variogram of {field}", field=field))
    report.headline(
        tr(
            "{model}, with a range of {range} m",
            model=names[variogram.model],
            range=figure(variogram.range),
        ),
        tr(
            "Nugget {nugget} and partial sill {sill}. The nugget is {share} of the sill: "
            "the part of the variation that no neighbour can predict.",
            nugget=figure(variogram.nugget, 4),
            sill=figure(variogram.partial_sill, 4),
            share=per_cent(variogram.nugget / variogram.sill),
        ),
    )
    report.heading(tr("Variogram"))
    variograms.variogram_chart(report, chosen)
    report.table(
        [tr("Model"), tr("Nugget"), tr("Partial sill"), tr("Range (m)"), tr("Misfit / best")],
        [
            [
                names[fit.variogram.model],
                figure(fit.variogram.nugget, 4),
                figure(fit.variogram.partial_sill, 4),
                figure(fit.variogram.range),
                figure(fit.misfit / (chosen.fits[0].misfit or np.nan)),
            ]
            for fit in chosen.fits
        ],
    )
    report.heading(tr("Distribution"))
    variograms.qq_chart(report, distribution, field)
    report.heading(tr("Distance classes"))
    report.table(
        [tr("Mean distance (m)"), tr("Pairs"), tr("Semivariance"), tr("Model")],
        [
            [figure(distance), f"{pairs:,}", figure(semivariance, 4), figure(model, 4)]
            for distance, pairs, semivariance, model in zip(
                *(column.cells() for column in classes.columns)
            )
        ],
    )
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "The semivariance is half the mean squared difference between the values of two "
            "places, by their distance on the ground. The model is taken to hold in every "
            "direction."
        ),
        chosen.origin,
    )
    return report.html()
