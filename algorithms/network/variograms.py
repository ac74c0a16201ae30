"""The variogram as the network algorithms take it, hand it on, and show it."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...engine.kriging import choice
from ...engine.kriging.choice import Chosen
from ...engine.kriging.variogram import Distribution, Known, Model, Variogram
from ...engine.messages import SurveyError, Text, tr
from ..support.display import charts, styles
from ..support.display.report import Report, figure
from ..support.parameters.ask import ask
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.tables import compat
from ..support.tables.table import Table

DECIMALS = 8
"""For numbers in the value's unit squared, which can be far below one."""


def model_options() -> dict[Model | None, str]:
    return {
        None: tr("Automatic"),
        Model.SPHERICAL: tr("Spherical"),
        Model.EXPONENTIAL: tr("Exponential"),
        Model.GAUSSIAN: tr("Gaussian"),
    }


def known(advanced_model: bool = True) -> Known:
    """The model and the numbers that can be typed in."""
    return ask.group(
        Known,
        model=(ask.advanced if advanced_model else ask).choice(
            "MODEL",
            Text("Variogram model"),
            Text("The shape of the variogram. 'Automatic' leaves the choice to the fit."),
            model_options,
        ),
        nugget=ask.advanced.number(
            "NUGGET",
            Text("Nugget"),
            Text(
                "The semivariance between neighbours, in the value's unit squared. Empty: fitted."
            ),
            None,
            decimals=DECIMALS,
        ),
        partial_sill=ask.advanced.number(
            "PARTIAL_SILL",
            Text("Partial sill"),
            Text("How far the semivariance rises above the nugget. Empty: fitted."),
            None,
            decimals=DECIMALS,
        ),
        range=ask.advanced.number(
            "RANGE",
            Text("Range (m)"),
            Text(
                "Where the spherical model reaches its sill, and the others 95% of the partial "
                "sill. Empty: fitted."
            ),
            None,
        ),
    )


def source(if_empty: Text) -> VectorInput | None:
    hint = Text("The table that 'Fit variogram' wrote.")

    def explain(definition: Any) -> None:
        definition.setHelp(f"{hint} {if_empty}")

    return ask.adjusted(
        ask.optional_source("VARIOGRAM", Text("Variogram"), hint, compat.TABLE), explain
    )


def words(variogram: Variogram) -> str:
    return tr(
        "Variogram: {model}, nugget {nugget}, partial sill {sill}, range {range} m.",
        model=model_options()[variogram.model],
        nugget=figure(variogram.nugget, 4),
        sill=figure(variogram.partial_sill, 4),
        range=figure(variogram.range, 4),
    )


def log(chosen: Chosen, job: Job) -> None:
    job.log(f"{words(chosen.variogram)} {chosen.origin}")


def as_table(variogram: Variogram) -> Table:
    return Table.of(
        tr("Variogram"),
        model=[variogram.model.value],
        nugget=[float(variogram.nugget)],
        part_sill=[float(variogram.partial_sill)],
        range_m=[float(variogram.range)],
    )


def given(layer: VectorInput | None, known: Known, job: Job) -> Chosen | None:
    """The variogram from the table or typed in whole; None if some of it is left to be fitted."""
    typed = choice.typed(known)
    if layer is None:
        return choice.settled(Chosen(typed, tr("It was typed in.")), job.warn) if typed else None
    if known != Known():
        raise SurveyError(
            tr("Give a variogram table, or type a model and its numbers, but not both.")
        )
    table = layer.read(job, check_validity=False)
    names = ("nugget", "part_sill", "range_m")
    models = {model.value: model for model in Model}
    model = str(table.column("model").cells()[0]).strip().lower() if table.has("model") else ""
    if len(table) != 1 or not table.has(*names) or model not in models:
        raise SurveyError(
            tr(
                "'{name}' is not a variogram table. It needs one row, with the columns model "
                "(spherical, exponential or gaussian), nugget, part_sill and range_m, as 'Fit "
                "variogram' writes it.",
                name=table.name,
            )
        )
    variogram = Variogram(models[model], *(float(table.numbers(name)[0]) for name in names))
    origin = tr("It comes from '{name}'.", name=table.name)
    return choice.settled(Chosen(variogram, origin), job.warn)


def section(report: Report, chosen: Chosen) -> None:
    report.heading(tr("Variogram"))
    report.paragraph(words(chosen.variogram), chosen.origin)
    variogram_chart(report, chosen)


def variogram_chart(report: Report, chosen: Chosen) -> None:
    empirical = chosen.empirical
    if empirical is None:
        return

    def draw(axes: Any) -> None:
        unit, name = (1000, tr("Distance (km)"))
        if empirical.cutoff < 5000:
            unit, name = (1, tr("Distance (m)"))
        distance = np.linspace(0, empirical.cutoff, 300)[1:]
        for fit in chosen.fits[1:]:
            label = model_options()[fit.variogram.model]
            colour = charts.COLOURS[2 + list(Model).index(fit.variogram.model)]
            axes.plot(distance / unit, fit.variogram(distance), "--", c=colour, lw=1, label=label)
        label = tr("{model} (used)", model=model_options()[chosen.variogram.model])
        axes.plot(distance / unit, chosen.variogram(distance), c=styles.ORANGE, lw=2, label=label)
        sizes = 10 + 50 * empirical.pairs / empirical.pairs.max(initial=1)
        axes.scatter(
            empirical.distance / unit, empirical.semivariance, sizes, styles.BLUE, zorder=3
        )
        axes.margins(y=0.08)
        axes.set(xlabel=name, ylabel=tr("Semivariance"), xlim=(0, None), ylim=(0, None))
        axes.legend(frameon=False, loc="lower right")

    report.chart(draw, tr("The empirical variogram and the models. Larger dots have more pairs."))


def qq_chart(report: Report, distribution: Distribution, field: str) -> None:
    def draw(axes: Any) -> None:
        scores = distribution.normal_scores
        ends = scores[[0, -1]]
        axes.plot(scores, distribution.ordered, ".", ms=4)
        axes.plot(ends, distribution.mean + distribution.deviation * ends, lw=1.5)
        axes.set(xlabel=tr("Standard normal quantile"), ylabel=charts.literal(field))

    report.chart(
        draw,
        tr(
            "Normal QQ plot: normal values would follow the line. Mean {mean}, standard "
            "deviation {deviation}, skewness {skewness:.2f}.",
            mean=figure(distribution.mean, 4),
            deviation=figure(distribution.deviation),
            skewness=distribution.skewness,
        ),
        (5.5, 4),
    )
