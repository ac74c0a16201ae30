"""Predict every parcel, and the area's mean, from the stations' measurements."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.messages import tr
from ...support.display.choropleth import Classes
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.tables import compat
from ...support.tables.table import Table
from .. import variograms
from ..tables import MEASURED, OLD_VALUE
from .prediction import Prediction, predict, weighting_options
from .report import krige_report


class Krige(SurveyAlgorithm):
    ID = "krige"
    GROUP = Group.NETWORK

    def displayName(self) -> str:
        return tr("Krige from stations")

    def tags(self) -> list[str]:
        return tr("kriging,interpolation,prediction,monitoring,land quality").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Predicts every parcel from the stations' measurements by ordinary kriging, with its "
            "variance, and the area's mean with a standard error and an interval. Give the "
            "variogram of the last full survey if there is one: a few dozen stations are too few "
            "to fit a good one."
        )

    def inputs(self) -> list[common.Parameter]:
        kinds = [compat.POINTS, compat.POLYGONS]
        return [
            common.source("INPUT", tr("Stations"), tr("With their measurements."), kinds),
            common.field("FIELD", tr("Measurement field"), tr("The new values."), default=MEASURED),
            common.source(
                "PARCELS",
                tr("Parcels or points"),
                tr("Where to predict. A parcel counts as one point inside it."),
                kinds,
            ),
            variograms.table_parameter(tr("If empty, one is fitted to the measurements.")),
            common.choice(
                "WEIGHTING",
                tr("Mean of the area"),
                tr("Whether every parcel counts the same, as in the paper, or by its ground area."),
                weighting_options(),
            ),
            *common.advanced(
                common.flag(
                    "SKIP_MISSING",
                    tr("Leave out unmeasured stations"),
                    tr("This is right only if why they are missing has no link to their value."),
                ),
                common.flag(
                    "WIDEN",
                    tr("Widen the errors for unexplained change"),
                    tr(
                        "Where the measurements vary more than a given variogram says, adds the "
                        "excess to the standard errors. Predictions and krig_var stay the same."
                    ),
                    True,
                ),
                common.field(
                    "OLD_FIELD",
                    tr("Stations' old values"),
                    tr(
                        "If the stations have them, the widening is no more than their change "
                        "needs."
                    ),
                    default=OLD_VALUE,
                ),
                variograms.model_parameter(),
                *variograms.number_parameters(),
                common.confidence(),
            ),
            common.sink(
                "OUTPUT",
                tr("Predictions"),
                tr("The parcels, each with its prediction, variance and interval."),
                compat.ANY_GEOMETRY,
            ),
            common.sink(
                "OUTPUT_MEAN", tr("Mean"), tr("The area's mean and its error."), compat.TABLE
            ),
            common.sink(
                "OUTPUT_STATIONS",
                tr("Cross-validation"),
                tr("Each station predicted from the others, to find doubtful measurements."),
                compat.ANY_GEOMETRY,
                by_default=False,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            "ESTIMATE": tr("Mean"),
            "SE": tr("Standard error of the mean"),
            "LOWER": tr("Lower limit"),
            "UPPER": tr("Upper limit"),
            "CV_RMSE": tr("Root mean squared error in cross-validation"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        result = predict(job)
        lower, upper = map(float, result.mean.interval(result.confidence))
        job.log(
            tr(
                "Mean: {value:.6g}, from {lower:.6g} to {upper:.6g} at {confidence:g}% confidence.",
                value=result.mean.value,
                lower=lower,
                upper=upper,
                confidence=job.number("CONFIDENCE"),
            )
        )
        style = Classes.of(result.each.value).style("predicted")
        outputs.layer("OUTPUT", _predictions(result), style)
        outputs.layer("OUTPUT_MEAN", _mean(job, result, lower, upper))
        if outputs.wanted("OUTPUT_STATIONS"):
            style = Classes.around_zero(result.validation.errors).style("cv_error")
            outputs.layer("OUTPUT_STATIONS", _validation(result), style)
        outputs.text("REPORT", lambda: krige_report(job, result))
        return {
            "ESTIMATE": float(result.mean.value),
            "SE": float(result.mean.standard_error),
            "LOWER": lower,
            "UPPER": upper,
            "CV_RMSE": result.validation.rmse,
        }


def _predictions(result: Prediction) -> Table:
    lower, upper = result.each.interval(result.confidence)
    return result.parcels.table_with(
        predicted=result.each.value,
        krig_var=result.variances,
        se=result.each.standard_error,
        lower=lower,
        upper=upper,
    )


def _validation(result: Prediction) -> Table:
    validation = result.validation
    return result.stations.table_with(
        cv_pred=result.values + validation.errors,
        cv_error=validation.errors,
        cv_z=validation.errors / np.sqrt(validation.variances),
    )


def _mean(job: Job, result: Prediction, lower: float, upper: float) -> Table:
    mean = result.mean
    return Table.of(
        tr("Mean"),
        field=[result.field],
        estimate=[mean.value],
        se=[mean.standard_error],
        cv_pct=[100 * mean.cv],
        lower=[lower],
        upper=[upper],
        n=[len(result.stations)],
        method=["kriging"],
        weighting=[result.weighting.value],
        parcels=[len(result.parcels)],
        krig_var=[float(result.mean_variance)],
        noise_var=[result.noise],
        df=[float(mean.degrees_of_freedom)],
        conf_pct=[job.number("CONFIDENCE")],
    )
