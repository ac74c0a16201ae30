"""Measure how a value differs with distance, and fit a variogram model to it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.kriging import choice
from ...engine.kriging.choice import Chosen
from ...engine.kriging.variogram import Distribution, Known
from ...engine.messages import Text, tr
from ..support.display.report import Report, figure, per_cent
from ..support.parameters import common, first_choices
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.tables import compat
from ..support.tables.table import Table
from . import variograms
from .sites import read_sites


@dataclass(frozen=True)
class Settings:
    layer: VectorInput = ask.source(
        "INPUT",
        Text("Parcels or points"),
        Text("A parcel counts as one point inside it."),
        compat.POLYGONS,
        compat.POINTS,
        first=first_choices.FOREIGN,
    )
    field: str = ask.field(
        "FIELD",
        Text("Value field"),
        Text("A number such as a land-quality index. Empty rows are left out."),
        optional=False,
    )
    known: Known = variograms.known(advanced_model=False)
    lags: int = ask.advanced.integer(
        "LAGS",
        Text("Distance classes"),
        Text("How many classes of equal width the pairs are sorted into."),
        15,
        3,
        500,
    )
    cutoff: float | None = ask.advanced.number(
        "CUTOFF",
        Text("Greatest distance (m)"),
        Text("Pairs further apart are not used. Empty: a third of the layer's diagonal."),
        None,
        0.001,
    )
    output: Destination = ask.sink(
        "OUTPUT", Text("Variogram"), Text("The model, as a table of one row."), compat.TABLE
    )
    classes: Destination = ask.sink(
        "OUTPUT_EMPIRICAL",
        Text("Empirical variogram"),
        Text("A row for each distance class."),
        compat.TABLE,
        by_default=False,
    )
    report: Destination = common.report(Text("Variogram report"))


class FitVariogram(SurveyAlgorithm):
    ID = "fitvariogram"
    GROUP = Group.NETWORK
    TITLE = Text("Fit variogram")
    HELP = Text(
        "Measures how much a value differs between parcels or points with their distance, and "
        "fits a spherical, exponential or Gaussian model with a nugget. Numbers typed under "
        "'Advanced' are held, and the rest is fitted. Give the resulting table to 'Design "
        "monitoring network' and to 'Krige from stations'."
    )
    WHEN = Text("Use it when you want to see or set the variogram before you place stations.")
    NEEDS = Text("Parcels or points with a measured value.")
    NEXT = Text("Give the variogram to 'Design monitoring network'.")
    SETTINGS = Settings
    FIGURES = {
        "MODEL": Text("Model (1 spherical, 2 exponential, 3 Gaussian)"),
        "NUGGET": Text("Nugget"),
        "PARTIAL_SILL": Text("Partial sill"),
        "RANGE": Text("Range (m)"),
    }

    def tags(self) -> list[str]:
        return tr("variogram,semivariogram,kriging,geostatistics,nugget,sill").split(",")

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        field, known = settings.field, settings.known
        sites, values = read_sites(settings.layer, job).with_values(field, job.warn)
        name, progress = sites.table.name, job.progress(0.2, 0.9)
        chosen = choice.fitted(
            name, sites.places, values, known, job.warn, progress, settings.lags, settings.cutoff
        )
        variograms.log(chosen, job)
        distribution = choice.check_distribution(values, job.warn)
        variogram, classes = chosen.variogram, _classes(chosen)
        outputs.layer(settings.output, variograms.as_table(variogram))
        outputs.layer(settings.classes, classes)
        outputs.report(settings.report, lambda: _report(field, chosen, distribution, classes))
        return {
            "MODEL": list(variograms.model_options()).index(variogram.model),
            "NUGGET": variogram.nugget,
            "PARTIAL_SILL": variogram.partial_sill,
            "RANGE": variogram.range,
        }


def _classes(chosen: Chosen) -> Table:
    empirical = chosen.empirical
    distance = empirical.distance if empirical else np.empty(0)
    return Table.of(
        tr("Empirical variogram"),
        dist_m=distance,
        pairs=empirical.pairs if empirical else distance,
        semivar=empirical.semivariance if empirical else distance,
        fitted=chosen.variogram(distance),
    )


def _report(field: str, chosen: Chosen, distribution: Distribution, classes: Table) -> Report:
    variogram, names = chosen.variogram, variograms.model_options()
    report = Report(tr("Variogram of {field}", field=field))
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
    return report
