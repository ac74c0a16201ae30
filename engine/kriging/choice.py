"""Choosing the variogram to krige with, and warning of whatever makes it doubtful."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..messages import Progress, SurveyError, Warn, no_progress, tr
from . import likelihood
from .variogram import (
    LEAST_PLACES,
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

NUMBERS = 3
"""Of a variogram: the nugget, the partial sill and the range."""
STAND_IN = Variogram(Model.SPHERICAL, 1, 1, 1)
"""For checks that come before a fit, and that any variogram will serve."""
_SKEWED = 1.0


@dataclass(frozen=True)
class Chosen:
    """A variogram, with a sentence on where it came from."""

    variogram: Variogram
    origin: str
    empirical: Empirical | None = None
    fits: tuple[Fit, ...] = ()
    doubt: float = 0.0
    """How much larger the nugget could plausibly be, where few stations gave it."""


def typed(known: Known) -> Variogram | None:
    """The variogram, if all of it is known. Impossible numbers are refused either way."""
    variogram = known.over(STAND_IN)
    return variogram if known.model and known.numbers == NUMBERS else None


def assumed(places: np.ndarray, known: Known, warn: Warn) -> Chosen:
    warn(
        tr(
            "With no values and no whole variogram, one was assumed. The stations are spread "
            "well, but the MSE is in no real unit and serves only to compare networks."
        )
    )
    return settled(Chosen(known.over(assumed_variogram(places)), tr("It was assumed.")), warn)


def fitted(
    layer: str,
    places: np.ndarray,
    values: np.ndarray,
    known: Known,
    warn: Warn,
    progress: Progress = no_progress,
    lags: int = 15,
    cutoff: float | None = None,
) -> Chosen:
    """The best fit to the empirical variogram. `layer` names the values' source in an error."""
    known.over(STAND_IN)  # Refuses impossible numbers before any fit.
    try:
        empirical = empirical_variogram(places, values, lags, cutoff, progress)
    except SurveyError as error:
        raise SurveyError(
            tr("The layer '{name}' has too few features. {why}", name=layer, why=error)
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
        warn(
            tr(
                "No variogram could be fitted: too few pairs of places within {cutoff:,.0f} m "
                "differ in value. The fallback, apart from what was typed in, is exponential, "
                "with the values' variance as sill, a fifth of it as nugget and that distance as "
                "range. Errors that rest on it are guesses.",
                cutoff=empirical.cutoff,
            )
        )
    elif best.variogram.partial_sill < 0.1 * best.variogram.sill:
        warn(
            tr(
                "The variogram is almost all nugget: neighbours are hardly more alike than "
                "distant places, so kriging gives little more than the mean."
            )
        )
    elif not best.variogram.levels_off(empirical.cutoff):
        warn(
            tr(
                "The semivariance does not level off within {cutoff:,.0f} m, as with a trend. "
                "Kriging still works, but the range and the sill mean little.",
                cutoff=empirical.cutoff,
            )
        )
    if len(values) < 100 and known.numbers < NUMBERS:
        warn(tr("A variogram from only {count} places is uncertain.", count=len(values)))
    return settled(Chosen(best.variogram, origin, empirical, tuple(fits)), warn)


def from_stations(
    layer: str,
    places: np.ndarray,
    values: np.ndarray,
    known: Known,
    warn: Warn,
    progress: Progress = no_progress,
) -> Chosen:
    """By likelihood, unless some numbers are held or the stations are too many for it."""
    if len(values) < LEAST_PLACES:
        raise SurveyError(
            tr(
                "The layer '{name}' has too few measured stations to fit a variogram: {count} of "
                "the {least} needed. Give a variogram.",
                name=layer,
                count=len(values),
                least=LEAST_PLACES,
            )
        )
    if known.numbers or len(values) > likelihood.MOST_STATIONS:
        return fitted(layer, places, values, known, warn, progress)
    if len(values) < 100:
        warn(
            tr(
                "The variogram was fitted to only {count} stations, so it is unsure. "
                "Give the variogram of the last full survey if there is one.",
                count=len(values),
            )
        )
    model = known.model or Model.EXPONENTIAL
    found = likelihood.likeliest(places, values, model, progress)
    origin = tr("It was fitted to the stations by restricted maximum likelihood.")
    return settled(Chosen(found.variogram, origin, doubt=found.doubt), warn)


def settled(chosen: Chosen, warn: Warn) -> Chosen:
    """Make a variogram safe to solve with."""
    stable = chosen.variogram.stable()
    if stable != chosen.variogram:
        warn(
            tr(
                "The nugget was raised to {nugget:.3g}, a thousandth of the partial sill. With "
                "less, kriging with a Gaussian model is unstable.",
                nugget=stable.nugget,
            )
        )
    return replace(chosen, variogram=stable)


def check_distribution(values: np.ndarray, warn: Warn) -> Distribution:
    distribution = Distribution.of(values)
    if abs(distribution.skewness) > _SKEWED:
        warn(
            tr(
                "The values are skewed (skewness {skewness:.1f}), so a few extremes weigh heavily "
                "and the intervals of single parcels are rough. Check them for mistakes and for "
                "codes such as -9999, or work with their logarithm.",
                skewness=distribution.skewness,
            )
        )
    return distribution
