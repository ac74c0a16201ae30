"""Kriging the change since an old survey that covered every parcel.

The new value is a multiple of the old one plus a change, which is kriged (kriging with an
external drift). The multiple is fitted, so the surveys may differ in unit or in spread.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..estimation.totals import Estimate
from ..messages import Progress, SurveyError, no_progress, stage, tr
from .ordinary import Kriging, Spread
from .prediction import Prediction
from .variogram import LEAST_PLACES, is_constant

TELLING = 0.7
"""Where old and new values correlate more than this, kriging the change gains much."""


@dataclass(frozen=True)
class OldSurvey:
    stations: np.ndarray
    parcels: np.ndarray


def old_values_tell(values: np.ndarray, old: np.ndarray) -> bool:
    if len(values) < LEAST_PLACES or is_constant(old):
        return False
    return bool(np.corrcoef(values, old)[0, 1] > TELLING)


def changes(values: np.ndarray, old: np.ndarray) -> np.ndarray:
    """What a straight line on the stations' `old` values leaves of their new ones."""
    if len(values) < LEAST_PLACES or is_constant(old):
        raise SurveyError(
            tr(
                "Kriging the change needs {least} or more stations, whose old values differ. "
                "Leave the parcels' old values out.",
                least=LEAST_PLACES,
            )
        )
    centred = old - old.mean()
    left = values - centred * (centred @ values) / (centred @ centred)
    if np.ptp(left) <= 1e-9 * np.ptp(values):
        raise SurveyError(
            tr("The measurements only repeat the old values. Check which fields are chosen.")
        )
    return np.asarray(left)


@dataclass(frozen=True)
class _Drift:
    """Generalised least squares on some columns, under a variogram's shape."""

    slopes: np.ndarray
    covariance: np.ndarray
    residuals: np.ndarray
    factor: float
    """What the variogram must be multiplied by to suit the residuals."""

    @classmethod
    def of(cls, kriging: Kriging, values: np.ndarray, columns: np.ndarray) -> _Drift:
        weighted = kriging.precision_times(columns).T
        inverse = np.linalg.pinv(weighted @ columns, 1e-10)
        slopes = inverse @ weighted @ values
        residuals, freedom = values - columns @ slopes, len(values) - 1
        factor = kriging.sill_factor(residuals) * freedom / (freedom - len(slopes))
        return cls(slopes, factor * inverse, residuals, factor)

    def variances(self, spread: Spread, gaps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The kriging variance, and one that is at least that of independent changes.

        `gaps` are the columns less their own kriged values.
        """
        fitting = np.sum(gaps @ self.covariance * gaps, axis=-1)
        independent = self.residuals.var(ddof=1 + len(self.slopes)) * spread.noise_gain
        kriged = self.factor * spread.variance
        return kriged + fitting, np.maximum(kriged, independent) + fitting


def predict_change(
    kriging: Kriging,
    values: np.ndarray,
    old: OldSurvey,
    parcels: np.ndarray,
    weights: np.ndarray | None,
    freedom: int,
    progress: Progress = no_progress,
) -> Prediction:
    """The variogram gives only the shape: its size comes from the stations' changes.

    Stations chosen by exchange stand at the old extremes, where a bend in the relation would
    bias the mean. So its error also counts what a parabola would make of it.
    """
    centre, scale = old.stations.mean(), old.stations.std()
    known, wanted = (((x - centre) / scale)[:, None] ** [1, 2] for x in (old.stations, old.parcels))
    kriged = kriging.predict(np.column_stack([values, known]), parcels, stage(progress, 0, 0.2))
    gaps = wanted - kriged[:, 1:]
    line, bend = (_Drift.of(kriging, values, known[:, :count]) for count in (1, 2))
    each = kriged[:, 0] + gaps[:, :1] @ line.slopes
    spread = kriging.spread(parcels, stage(progress, 0.2, 0.7))
    variances, widened = line.variances(spread, gaps[:, :1])
    spread = kriging.mean(values, parcels, weights, stage(progress, 0.7, 1))[1]
    gap = np.average(gaps, axis=0, weights=weights)
    variance, straight = line.variances(spread, gap[:1])
    bias = gap @ bend.slopes - gap[:1] @ line.slopes
    error = np.sqrt(max(float(straight), float(bend.variances(spread, gap)[1])) + bias**2)
    validation = kriging.cross_validate(line.residuals)
    return Prediction(
        Estimate(each, np.sqrt(widened), freedom),
        variances,
        Estimate(float(np.average(each, weights=weights)), error, freedom),
        float(variance),
        0.0,
        replace(validation, variances=line.factor * validation.variances),
        float(line.slopes[0] / scale),
    )
