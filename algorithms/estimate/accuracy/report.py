"""The report on a map's accuracy."""

from __future__ import annotations

import numpy as np

from ....engine.estimation.accuracy import Accuracy
from ....engine.estimation.region import IntervalEstimate
from ....engine.estimation.totals import Estimate
from ....engine.labels.values import Unit
from ....engine.messages import Progress, tr
from ...support.display import styles
from ...support.display.report import Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.survey.wording import describe_seed
from ..sample_map import has_shapes
from .sample import PointSample


def accuracy_report(
    sample: PointSample,
    accuracy: Accuracy,
    areas: IntervalEstimate,
    score_limits: bool,
    confidence_pct: float,
    report_unit: Unit,
    progress: Progress,
) -> Report:
    report, overall = Report(tr("Map accuracy and adjusted areas"), report_unit), accuracy.overall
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
    mapped = accuracy.matrix_ha.sum(axis=1)
    columns = mapped, areas.value, areas.standard_error, areas.lower, areas.upper
    report.table(
        [tr("Class"), *(title + unit for title in titles), tr("CV")],
        zip(
            sample.classes,
            *(map(area, np.round(values, 6)) for values in columns),
            map(per_cent, accuracy.area.cv),
        ),
    )
    if has_shapes(sample.table):
        _map(report, sample, progress)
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
        tr("The limits are for {confidence:g}% confidence.", confidence=confidence_pct),
        tr(
            "They join each stratum's Wilson score limits, which allow for a class that a large "
            "stratum holds but its points missed."
        )
        if score_limits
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
        report.paragraph(describe_seed(seed[0]))
    return report


def _per_cents(estimate: Estimate) -> list[list[str]]:
    return [list(map(per_cent, values)) for values in (estimate.value, estimate.standard_error)]


def _map(report: Report, sample: PointSample, progress: Progress) -> None:
    points = sample.table.geometries or []
    fills = np.where(sample.mapped == sample.reference, styles.BLUE, styles.ORANGE).tolist()
    report.heading(tr("Map"))
    report.map(
        paint([Marks(points, fills, "white", 0.8, 6)], sample.table.crs, progress),
        tr("The points."),
        {},
        {tr("The map is right"): styles.BLUE, tr("The map is wrong"): styles.ORANGE},
    )
