"""The report on a map's accuracy."""

from __future__ import annotations

import numpy as np

from ....engine.estimation.accuracy import Accuracy
from ....engine.estimation.totals import Estimate
from ....engine.messages import tr
from ...support.display import styles
from ...support.display.report import Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.maps.geometry import centres
from ...support.parameters.job import Job
from ...support.tables.table import Table
from .sample import PointSample


def accuracy_report(
    job: Job, sample: PointSample, accuracy: Accuracy, classes: Table, interval: str
) -> str:
    report, overall = Report(job, tr("Map accuracy and adjusted areas")), accuracy.overall
    design = sample.drawn.design
    report.headline(
        tr("{share} overall accuracy", share=per_cent(overall.value)),
        tr(
            "The standard error is {error}, from {points:,} points in {strata} strata.",
            error=per_cent(overall.standard_error),
            points=len(sample.table),
            strata=max(len(accuracy.stratum_ha), len(design.strata)),
        ),
    )
    area = report.area if sample.drawn.in_hectares else figure
    unit = f" ({report.unit})" if sample.drawn.in_hectares else ""
    report.heading(tr("Areas"))
    titles = [tr("Mapped"), tr("Adjusted"), tr("Standard error"), tr("Lower"), tr("Upper")]
    areas = (classes.numbers(name) for name in ("map_ha", "estimate", "se", "lower", "upper"))
    report.table(
        [tr("Class"), *(title + unit for title in titles), tr("CV")],
        zip(
            sample.classes,
            *(map(area, np.round(values, 6)) for values in areas),
            map(per_cent, accuracy.area.cv),
        ),
    )
    _map(report, job, sample)
    report.heading(tr("Accuracies"))
    report.table(
        [tr("Class"), tr("User's"), tr("Standard error"), tr("Producer's"), tr("Standard error")],
        zip(sample.classes, *_per_cents(accuracy.users), *_per_cents(accuracy.producers)),
    )
    report.paragraph(
        tr(
            "User's accuracy is the share of the area mapped as a class that truly is that class. "
            "Producer's accuracy is the share of a class's true area that the map found."
        )
    )
    for title, matrix, show in (
        (tr("Error matrix: points"), accuracy.counts, "{:,}".format),
        (
            tr("Error matrix: shares of the area"),
            accuracy.matrix_ha / accuracy.matrix_ha.sum(),
            "{:.2%}".format,
        ),
    ):
        report.heading(title)
        rows = zip([*sample.classes, tr("Total")], [*matrix, matrix.sum(axis=0)])
        report.table(
            [tr("Map (down), reference (across)"), *sample.classes, tr("Total")],
            ([name, *map(show, row), show(row.sum())] for name, row in rows),
        )
    report.heading(tr("Method"))
    report.paragraph(
        tr("Each point stands for its part of its stratum's area.")
        if accuracy.areas_known
        else tr("Each point stands for the area that its weight gives."),
        tr("The strata are the map's classes (Olofsson et al. 2014).")
        if sample.by_map_class
        else tr(
            "The strata are not the map's classes (Stehman 2014), so the mapped areas are "
            "estimates too."
        ),
        tr("The limits are for {confidence:g}% confidence.", confidence=job.number("CONFIDENCE")),
        tr(
            "They join each stratum's Wilson score limits, which allow for a class that a large "
            "stratum holds but its points missed."
        )
        if interval == "score"
        else tr("They use the normal approximation, which is too short for rare classes."),
        tr(
            "The errors allow for the points' weights, and for their lying in {count:,} clusters.",
            count=len(design.psu_stratum),
        )
        if len(design.psu_stratum) < len(sample.table)
        else tr("The points are taken as drawn one by one, at random within each stratum."),
        tr("Mistakes in the reference labels are not counted."),
    )
    if (seed := sample.table.optional_numbers("seed")) is not None:
        report.heading(tr("Seed"))
        report.paragraph(tr("The sample was drawn with the seed {seed:.0f}.", seed=seed[0]))
    return report.html()


def _per_cents(estimate: Estimate) -> list[list[str]]:
    return [list(map(per_cent, values)) for values in (estimate.value, estimate.standard_error)]


def _map(report: Report, job: Job, sample: PointSample) -> None:
    points = sample.table.geometries or []
    if np.isnan(centres(points)[0]).all():
        return
    fills = np.where(sample.mapped == sample.reference, styles.BLUE, styles.ORANGE).tolist()
    report.heading(tr("Map"))
    report.map(
        paint([Marks(points, fills, "white", 0.8, 6)], sample.table.crs, job.check),
        tr("The points."),
        {},
        {tr("The map is right"): styles.BLUE, tr("The map is wrong"): styles.ORANGE},
    )
