"""The variogram as the network algorithms take it, hand it on, and show it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.kriging.variogram import (
    MOST_PLACES,
    Distribution,
    Empirical,
    Fit,
    Known,
    Model,
    Variogram,
    assumed_variogram,
    empirical_variogram,
    fit_variogram,
)
from ...engine.messages import Progress, SurveyError, tr
from ..support.display import charts, styles
from ..support.display.report import Report, figure
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.tables import compat
from ..support.tables.table import Table
from .sites import Sites

_NUMBERS = ("NUGGET", "PARTIAL_SILL", "RANGE")
_SKEWED = 1.0


def model_options() -> dict[Model | None, str]:
    return {
        None: tr("Automatic"),
        Model.SPHERICAL: tr("Spherical"),
        Model.EXPONENTIAL: tr("Exponential"),
        Model.GAUSSIAN: tr("Gaussian"),
    }


def model_parameter() -> common.Parameter:
    return common.choice(
        "MODEL",
        tr("Variogram model"),
        tr("The shape of the variogram. 'Automatic' leaves the choice to the fit."),
        model_options(),
    )


def variance_parameter(name: str, label: str, description: str) -> common.Parameter:
    """An optional number in the value's unit squared, which can be far below one."""
    parameter = common.number(name, label, description, None)
    parameter.setMetadata({"widget_wrapper": {"decimals": 8}})
    return parameter


def number_parameters() -> list[common.Parameter]:
    return [
        variance_parameter(
            "NUGGET",
            tr("Nugget"),
            tr("The semivariance between neighbours, in the value's unit squared. Empty: fitted."),
        ),
        variance_parameter(
            "PARTIAL_SILL",
            tr("Partial sill"),
            tr("How far the semivariance rises above the nugget. Empty: fitted."),
        ),
        common.number(
            "RANGE",
            tr("Range (m)"),
            tr(
                "Where the spherical model reaches its sill, and the others 95% of the partial "
                "sill. Empty: fitted."
            ),
            None,
        ),
    ]


def table_parameter(if_empty: str) -> common.Parameter:
    description = tr("The table that 'Fit variogram' wrote.") + " " + if_empty
    return common.source("VARIOGRAM", tr("Variogram"), description, [compat.TABLE], True)


@dataclass(frozen=True)
class Chosen:
    """A variogram, with a sentence on where it came from."""

    variogram: Variogram
    origin: str
    empirical: Empirical | None = None
    fits: tuple[Fit, ...] = ()

    @property
    def words(self) -> str:
        variogram = self.variogram
        return tr(
            "Variogram: {model}, nugget {nugget}, partial sill {sill}, range {range} m.",
            model=model_options()[variogram.model],
            nugget=figure(variogram.nugget, 4),
            sill=figure(variogram.partial_sill, 4),
            range=figure(variogram.range, 4),
        )

    def table(self) -> Table:
        variogram = self.variogram
        return Table.of(
            tr("Variogram"),
            model=[variogram.model.value],
            nugget=[float(variogram.nugget)],
            part_sill=[float(variogram.partial_sill)],
            range_m=[float(variogram.range)],
        )


def read_known(job: Job) -> Known:
    numbers = (job.number(name) if job.given(name) else None for name in _NUMBERS)
    known = Known(job.choice("MODEL", model_options()), *numbers)
    known.over(Variogram(Model.SPHERICAL, 1, 1, 1))  # Refuses impossible numbers before any fit.
    return known


def given_variogram(job: Job) -> Chosen | None:
    """The variogram from the table or typed in whole; None if some of it is left to be fitted."""
    known = read_known(job)
    if not job.given("VARIOGRAM"):
        if known.model is None or known.numbers < len(_NUMBERS):
            return None
        typed = known.over(Variogram(known.model, 1, 1, 1))
        return settled(job, Chosen(typed, tr("It was typed in.")))
    if known != Known():
        raise SurveyError(
            tr("Give a variogram table, or type a model and its numbers, but not both.")
        )
    table = job.table("VARIOGRAM", check_validity=False)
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
    return settled(job, Chosen(variogram, tr("It comes from '{name}'.", name=table.name)))


def assumed(job: Job, sites: Sites) -> Chosen:
    job.warn(
        tr(
            "With no values and no whole variogram, one was assumed. The stations are spread "
            "well, but the MSE is in no real unit and serves only to compare networks."
        )
    )
    variogram = read_known(job).over(assumed_variogram(sites.places))
    return settled(job, Chosen(variogram, tr("It was assumed.")))


def fitted(
    job: Job,
    sites: Sites,
    values: np.ndarray,
    progress: Progress,
    lags: int = 15,
    cutoff: float | None = None,
) -> Chosen:
    """The best fit to the sites' values, with warnings on whatever makes it doubtful."""
    known = read_known(job)
    try:
        empirical = empirical_variogram(sites.places, values, lags, cutoff, progress)
    except SurveyError as error:
        raise SurveyError(
            tr("The layer '{name}' has too few features. {why}", name=sites.table.name, why=error)
        ) from error
    fits = fit_variogram(empirical, known)
    best = fits[0]
    origin = tr(
        "It was fitted to the values at {count:,} places, by least squares with weights of "
        "pairs / distance².",
        count=min(len(values), MOST_PLACES),
    )
    if known.numbers:
        origin += " " + tr("The numbers that were typed in were held.")
    if best.fallback:
        origin = tr("It is a fallback, as none could be fitted.")
        job.warn(
            tr(
                "No variogram could be fitted: too few pairs of places within {cutoff:,.0f} m "
                "differ in value. The fallback, apart from what was typed in, is exponential, "
                "with the values' variance as sill, a fifth of it as nugget and that distance as "
                "range. Errors that rest on it are guesses.",
                cutoff=empirical.cutoff,
            )
        )
    elif best.variogram.partial_sill < 0.1 * best.variogram.sill:
        job.warn(
            tr(
                "The variogram is almost all nugget: neighbours are hardly more alike than "
                "distant places, so kriging gives little more than the mean."
            )
        )
    elif not best.variogram.levels_off(empirical.cutoff):
        job.warn(
            tr(
                "The semivariance does not level off within {cutoff:,.0f} m, as with a trend. "
                "Kriging still works, but the range and the sill mean little.",
                cutoff=empirical.cutoff,
            )
        )
    if len(values) < 100 and known.numbers < len(_NUMBERS):
        job.warn(tr("A variogram from only {count} places is uncertain.", count=len(values)))
    return settled(job, Chosen(best.variogram, origin, empirical, tuple(fits)))


def settled(job: Job, chosen: Chosen) -> Chosen:
    """Make a variogram safe to solve with, and log it."""
    stable = chosen.variogram.stable()
    if stable != chosen.variogram:
        job.warn(
            tr(
                "The nugget was raised to {nugget:.3g}, a thousandth of the partial sill. With "
                "less, kriging with a Gaussian model is unstable.",
                nugget=stable.nugget,
            )
        )
        chosen = Chosen(stable, chosen.origin, chosen.empirical, chosen.fits)
    job.log(f"{chosen.words} {chosen.origin}")
    return chosen


def check_distribution(job: Job, values: np.ndarray) -> Distribution:
    distribution = Distribution.of(values)
    if abs(distribution.skewness) > _SKEWED:
        job.warn(
            tr(
                "The values are skewed (skewness {skewness:.1f}), so a few extremes weigh heavily "
                "and the intervals of single parcels are rough. Check them for mistakes and for "
                "codes such as -9999, or work with their logarithm.",
                skewness=distribution.skewness,
            )
        )
    return distribution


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
