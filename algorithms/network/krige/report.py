"""The report on kriged parcels and their mean."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.kriging.ordinary import CrossValidation
from ....engine.kriging.prediction import Prediction
from ....engine.messages import tr
from ...support.display import styles
from ...support.display.choropleth import Classes
from ...support.display.report import Report, figure
from ...support.display.sketch import Marks, paint
from ...support.maps.reprojection import geometries_in
from ...support.parameters.job import Job
from .. import looks, variograms
from .settings import Settings, weighting_options
from .study import Study


def krige_report(settings: Settings, study: Study, result: Prediction, job: Job) -> Report:
    report = Report(tr("Kriging of {field}", field=settings.field))
    mean = result.mean
    lower, upper = mean.interval(settings.confidence / 100)
    # As many digits as it takes to show the second of the standard error.
    digits = 2 + int(np.log10(max(abs(mean.value) / (mean.standard_error or np.inf), 10)))
    report.headline(
        tr("Mean: {value}", value=figure(mean.value, digits)),
        tr(
            "From {lower} to {upper} at {confidence:g}% confidence, with a standard error of "
            "{se}. It is over {parcels:,} parcels, from {stations:,} stations. {weighting}.",
            lower=figure(lower, digits),
            upper=figure(upper, digits),
            confidence=settings.confidence,
            se=figure(mean.standard_error, 2),
            parcels=len(study.parcels),
            stations=len(study.stations),
            weighting=weighting_options()[settings.weighting],
        ),
    )
    report.heading(tr("Maps"))
    _map(report, study, result.each.value, styles.GREENS, tr("The predictions."), job)
    errors = result.each.standard_error
    _map(report, study, errors, looks.ERROR_STOPS, tr("Their standard errors."), job)
    report.heading(tr("Cross-validation"))
    _validation(report, result.validation, study.values)
    variograms.section(report, study.chosen)
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "Each parcel is predicted at a point inside it, by ordinary kriging from all the "
            "stations. The mean is that of the predictions, and its error allows for neighbours "
            "erring together. Intervals use Student's t with {df:g} degrees of freedom.",
            df=mean.degrees_of_freedom,
        ),
        ""
        if result.slope is None
        else tr(
            "What was kriged is the change: the measurement less {slope} times the old value, "
            "which was then added back for every parcel. The variogram gives its shape, and the "
            "stations its size. The errors are at least those of a change that differs from "
            "parcel to parcel.",
            slope=figure(result.slope),
        ),
        tr(
            "The stations say little of the variation between neighbours. A variance of {noise} "
            "was added to the errors for that.",
            noise=figure(result.noise),
        )
        if result.noise and study.chosen.doubt
        else tr(
            "The measurements vary more than the variogram says. A variance of {noise} was taken "
            "as change that differs from parcel to parcel, and added to the errors. Without it "
            "the mean's standard error is {se}.",
            noise=figure(result.noise),
            se=figure(np.sqrt(result.mean_variance), 2),
        )
        if result.noise
        else "",
    )
    report.paragraph(
        tr(
            "These errors rest on the variogram, not on a random sample. They cannot show a "
            "change that passed between the stations, nor land that was treated differently "
            "because it has a station."
        )
    )
    return report


def _map(
    report: Report, study: Study, values: np.ndarray, stops: tuple[str, ...], caption: str, job: Job
) -> None:
    parcels, stations = study.parcels, study.stations
    classes = Classes.of(values, stops)
    shapes = geometries_in(stations.table.take(stations.row), parcels.table.crs, job.transforms)
    dots = Marks(shapes, [styles.INK] * len(shapes), "white", 1.5, 7)
    sketch = paint(
        [looks.site_marks(parcels, classes.fills(values)), dots], parcels.table.crs, job.check
    )
    report.map(sketch, caption, classes.legend(), {tr("Station"): styles.INK})


def _validation(report: Report, validation: CrossValidation, values: np.ndarray) -> None:
    def draw(axes: Any) -> None:
        ends = [values.min(), values.max()]
        axes.plot(values, values + validation.errors, "o", ms=4)
        axes.plot(ends, ends, lw=1.5)
        axes.set(xlabel=tr("Measured"), ylabel=tr("Predicted from the other stations"))

    report.chart(draw, tr("Each station left out in turn. Exact ones lie on the line."), (5.5, 4))
    report.table(
        [tr("Measure"), tr("Value")],
        [
            [tr("Root mean squared error"), figure(validation.rmse)],
            [tr("What the variogram expects"), figure(np.sqrt(validation.variances.mean()))],
            [tr("Mean error"), figure(validation.errors.mean(), 2)],
            [tr("Standard deviation of the measurements"), figure(values.std(ddof=1))],
        ],
    )
    report.paragraph(
        tr(
            "Stations that were chosen because their neighbours could not predict them, as by "
            "exchange, do worse here than the parcels between them."
        )
    )
