"""Predict every parcel, and the area's mean, from the stations' measurements."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.kriging import choice
from ....engine.kriging.change import changes, old_values_tell, predict_change
from ....engine.kriging.prediction import Prediction, kriging_for, predict, unexplained_noise
from ....engine.messages import Text, Warn, tr
from ...support.display.choropleth import Classes
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables.table import Table
from ..sites import Sites
from .report import krige_report
from .settings import PARCELS_OLD_LABEL, Settings
from .study import Study, old_values, read_study


class Krige(SurveyAlgorithm):
    ID = "krige"
    GROUP = Group.NETWORK
    TITLE = Text("Krige from stations")
    HELP = Text(
        "Predicts every parcel from the stations' measurements by ordinary kriging, with its "
        "variance, and the area's mean with a standard error and an interval. Give the "
        "variogram of the last full survey if there is one: a few dozen stations are too few "
        "to fit a good one."
    )
    WHEN = Text("Use it when the stations have been measured.")
    NEEDS = Text("The stations, the parcels, and if you have it the network's variogram.")
    NEXT = Text("Open the report in the Results Viewer.")
    SETTINGS = Settings
    FIGURES = {
        "ESTIMATE": Text("Mean"),
        "SE": Text("Standard error of the mean"),
        "LOWER": Text("Lower limit"),
        "UPPER": Text("Upper limit"),
        "CV_RMSE": Text("Root mean squared error in cross-validation"),
    }

    def tags(self) -> list[str]:
        return tr("kriging,interpolation,prediction,monitoring,land quality").split(",")

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        study, confidence = read_study(settings, job), settings.confidence / 100
        result = _predict(settings, study, job)
        lower, upper = map(float, result.mean.interval(confidence))
        job.log(
            tr(
                "Mean: {value:.6g}, from {lower:.6g} to {upper:.6g} at {confidence:g}% confidence.",
                value=result.mean.value,
                lower=lower,
                upper=upper,
                confidence=settings.confidence,
            )
        )
        style = Classes.of(result.each.value).style("predicted", unit=f"({settings.field})")
        predictions = _predictions(study.parcels, result, confidence, job.warn)
        outputs.layer(settings.predictions, predictions, style)
        outputs.layer(settings.mean, _mean(settings, study, result, lower, upper))
        if settings.validation.wanted:
            style = Classes.around_zero(result.validation.errors).style(
                "cv_error", unit=f"({settings.field})"
            )
            outputs.layer(settings.validation, _validation(study, result, job.warn), style)
        outputs.report(settings.report, lambda: krige_report(settings, study, result, job))
        return {
            "ESTIMATE": float(result.mean.value),
            "SE": float(result.mean.standard_error),
            "LOWER": lower,
            "UPPER": upper,
            "CV_RMSE": result.validation.rmse,
        }


def _predict(settings: Settings, study: Study, job: Job) -> Prediction:
    values, places, progress = study.values, study.parcels.places, job.progress(0.2, 0.8)
    kriging = kriging_for(study.stations.places, places, study.chosen.variogram)
    freedom = len(values) - (choice.NUMBERS if study.fitted else 1)
    if study.old:
        choice.check_distribution(changes(values, study.old.stations), job.warn)
        return predict_change(
            kriging, values, study.old, places, study.weights, freedom - 1, progress
        )
    old = old_values(study.stations, settings.old_field)
    noise = study.chosen.doubt * settings.widen
    if not study.fitted or settings.known.numbers:
        noise = unexplained_noise(kriging, values, old, settings.widen, job.warn)
    elif not settings.widen:
        job.warn(tr("Without widening, the intervals of a fitted variogram may be too narrow."))
    if noise:
        job.log(tr("A variance of {noise:.4g} was added for unexplained change.", noise=noise))
    if old is not None and old_values_tell(values, old):
        job.warn(
            tr(
                "The measurements follow the stations' old values closely. Set '{label}' for "
                "predictions that are more precise.",
                label=PARCELS_OLD_LABEL,
            )
        )
    choice.check_distribution(values, job.warn)
    return predict(kriging, values, places, study.weights, noise, freedom, progress)


def _predictions(parcels: Sites, result: Prediction, confidence: float, warn: Warn) -> Table:
    lower, upper = result.each.interval(confidence)
    return parcels.table_with(
        warn,
        predicted=result.each.value,
        krig_var=result.variances,
        se=result.each.standard_error,
        lower=lower,
        upper=upper,
    )


def _validation(study: Study, result: Prediction, warn: Warn) -> Table:
    validation = result.validation
    return study.stations.table_with(
        warn,
        cv_pred=study.values + validation.errors,
        cv_error=validation.errors,
        cv_z=validation.errors / np.sqrt(validation.variances),
    )


def _mean(
    settings: Settings, study: Study, result: Prediction, lower: float, upper: float
) -> Table:
    mean = result.mean
    return Table.of(
        tr("Mean"),
        field=[settings.field],
        estimate=[mean.value],
        se=[mean.standard_error],
        cv_pct=[100 * mean.cv],
        lower=[lower],
        upper=[upper],
        n=[len(study.stations)],
        method=["kriging of change" if study.old else "kriging"],
        weighting=[settings.weighting.value],
        parcels=[len(study.parcels)],
        krig_var=[float(result.mean_variance)],
        noise_var=[result.noise],
        df=[float(mean.degrees_of_freedom)],
        conf_pct=[settings.confidence],
    )
