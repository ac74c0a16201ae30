"""The report on a region's estimate."""

from __future__ import annotations

import numpy as np

from ....engine.estimation.guarded import Interval
from ....engine.estimation.totals import Estimator, stratum_totals
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, tr
from ....engine.sampling.stages import Selection, SsuSelection
from ...support.display import styles
from ...support.display.report import Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.maps.reprojection import geometries_in
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crops import title_of_field
from ...support.survey.frame_checks import FrameTotals
from ...support.survey.sample_design import Sample
from ...support.survey.wording import (
    describe_guarded,
    describe_seed,
    describe_selection,
    frame_marks,
)
from ..results import headline
from ..sample_map import has_shapes, share_fills
from ..season.report import season_section
from ..totals import Total


def area_report(
    sample: Sample,
    frame: FrameTotals | None,
    totals: list[Total],
    confidence_pct: float,
    unit: Unit,
    job: Job,
) -> Report:
    names = [title_of_field(sample.table, total.labels.field) for total in totals]
    crops = (name for name, total in zip(names, totals) if name != total.labels.field)
    report, first = Report(tr("Area estimate"), unit, crops), totals[0]
    for name, total in zip(names, totals):
        headline(report, name, total.estimate, confidence_pct, labels=total.labels)
    season_section(report, {name: total.help for name, total in zip(names, totals)})
    report.heading(tr("Map"))
    _map(report, sample, frame, first, job)
    report.heading(tr("Strata"))
    for name, total in zip(names, totals):
        _strata_table(report, name, total)
    if first.method is not Estimator.EXPANSION:
        report.paragraph(
            tr(
                "The strata's figures come from the sample alone, without the map. They need not "
                "add up to the estimate above."
            )
        )
    report.heading(tr("Method"))
    _method(report, sample, frame, first, confidence_pct)
    report.heading(tr("Seed"))
    report.paragraph(describe_seed(sample.stated("seed")))
    return report


def _map(report: Report, sample: Sample, frame: FrameTotals | None, total: Total, job: Job) -> None:
    crs = sample.table.crs
    units = (sample.table.geometries or []) if has_shapes(sample.table) else []
    layers: list[Marks] = []
    legend: dict[str, str] = {}
    if frame is not None and has_shapes(frame.table):
        marks, legend = frame_marks(frame.table, frames.strata_of(frame.table))
        layers, crs = [marks], frame.table.crs
        try:
            units = geometries_in(sample.table, crs, job.transforms) if units else []
        except SurveyError:
            units = []
    dots: dict[str, str] = {}
    if units:
        ramp = styles.ramp(len(styles.share_labels()), styles.PURPLES)
        fills, dots = share_fills(total.labels.hectares, sample.area_ha, ramp)
        layers.append(Marks(units, fills, styles.INK, 0.8, 5))
    if not layers:
        report.paragraph(tr("There is no map, because the sample is a table without geometry."))
        return
    caption = tr(
        "Dots are the sample units, by their share of '{field}'.",
        field=title_of_field(sample.table, total.labels.field),
    )
    sketch = paint(layers, crs, job.passing(len(layers[0].geometries), 0.5))
    report.map(sketch, caption if units else tr("The frame."), legend, dots)


def _strata_table(report: Report, name: str, total: Total) -> None:
    design = total.labels.design
    estimate = stratum_totals(design, total.labels.hectares)
    report.table(
        [
            tr("Stratum"),
            tr("PSUs"),
            tr("PSUs labelled"),
            tr("Units labelled"),
            f"{name} ({report.unit})",
            f"{tr('Standard error')} ({report.unit})",
            tr("CV"),
        ],
        zip(
            design.strata,
            ("" if design.with_replacement else f"{count:,}" for count in design.pop_psus),
            (f"{count:,}" for count in design.sampled_psus),
            (figure(count, 1) for count in design.stratum_sums(design.sampled_ssus)),
            map(report.area, estimate.value),
            map(report.area, estimate.standard_error),
            map(per_cent, estimate.cv),
        ),
    )


def _method(
    report: Report, sample: Sample, frame: FrameTotals | None, total: Total, confidence_pct: float
) -> None:
    design, ground = total.labels.design, sample.stated("frame_ha")
    report.paragraph(
        tr(
            "The estimate rests on {units:,} labelled units in {psus:,} primary sampling units "
            "(PSUs), with the weights that the sample states.",
            units=design.observed.sum(),
            psus=design.sampled_psus.sum(),
        )
        if design.with_replacement
        else tr(
            "The estimate rests on {units:,} labelled units in {psus:,} of the frame's {frame:,} "
            "primary sampling units (PSUs).",
            units=design.observed.sum(),
            psus=design.sampled_psus.sum(),
            frame=design.pop_psus.sum(),
        ),
        tr(
            "It holds for the frame's {area} {unit} of ground.",
            area=report.area(ground),
            unit=report.unit,
        )
        if ground
        else "",
        describe_selection(sample.selection),
    )
    estimator = {
        Estimator.EXPANSION: tr("Their sum is the estimate (the expansion estimator)."),
        Estimator.RATIO: tr(
            "The ratio of labelled to mapped area in the sample was then applied to the map's "
            "total (the ratio estimator)."
        ),
        Estimator.AREA_RATIO: tr(
            "The crop's share of the sampled ground was then applied to the frame's area (the "
            "ratio estimator)."
        ),
        Estimator.REGRESSION: tr(
            "The sum was then corrected for how far the sample's ground and mapped areas differ "
            "from the frame's known totals (the regression estimator). A poor map widens the "
            "interval, but its mistakes do not carry into the estimate."
        ),
    }[total.method]
    mapped = None if frame is None else frame.map_ha
    report.paragraph(
        tr("Each label was multiplied by the number of units that it stands for."),
        estimator,
        ""
        if mapped is None
        else tr(
            "The planning map shows {area} {unit}.",
            area=report.area(mapped.sum()),
            unit=report.unit,
        ),
    )
    first, _, second = sample.selection.partition("/")
    spread = first != Selection.SYSTEMATIC and (
        first in (Selection.BALANCED, Selection.GROUND) or second == SsuSelection.ORDERED
    )
    freedom = total.estimate.degrees_of_freedom
    report.paragraph(
        tr(
            "The sample has no population counts, so the standard error is that of PSUs drawn "
            "with replacement, which errs on the safe side."
        )
        if design.with_replacement
        else tr(
            "The standard error counts the variation between PSUs, and within them where only some "
            "SSUs were drawn."
        ),
        tr(
            "It is worked out as for simple random draws, which errs on the safe side for a "
            "sample that is spread evenly."
        )
        if spread
        else "",
        describe_guarded()
        if total.interval is Interval.GUARDED
        else tr(
            "The interval uses Student's t with {count:,.0f} degrees of freedom.", count=freedom
        )
        if np.isfinite(freedom)
        else "",
        tr(
            "Of many such surveys, about {confidence:g}% would hold the true area in their "
            "interval. Mistakes in the labels are not counted.",
            confidence=confidence_pct,
        ),
    )
