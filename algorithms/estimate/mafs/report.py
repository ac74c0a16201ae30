"""The report on a MAFS estimate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....engine.labels.values import Unit
from ....engine.mafs.correction import Lines
from ....engine.mafs.estimation import Secondary
from ....engine.messages import Progress, listing, tr
from ...support.display import charts, styles
from ...support.display.report import Report, per_cent
from ...support.display.sketch import Marks, paint
from ...support.survey.crops import title_of_field
from ...support.survey.wording import describe_guarded, describe_seed
from ..results import headline
from ..sample_map import has_shapes, share_fills
from .sample import MafsSample
from .tables import ClassResult

_MOST_HEADLINES = 3


@dataclass(frozen=True)
class Method:
    """The choices that the report states."""

    better_fields: Sequence[str]
    confidence_pct: float
    replicates: int
    seed: int
    guarded: bool


def mafs_report(
    sample: MafsSample,
    secondary: Secondary | None,
    results: list[ClassResult],
    method: Method,
    unit: Unit,
    progress: Progress,
) -> Report:
    fields = [result.field for result in results]
    results = [replace(own, field=title_of_field(sample.table, own.field)) for own in results]
    crops = (result.field for result in results if result.field not in fields)
    report = Report(tr("MAFS area estimate"), unit, crops)
    for result in results if len(results) <= _MOST_HEADLINES else results[:1]:
        raw = report.area(result.estimate.raw.value[-1])
        before = tr("Before the bias correction it was {raw} {unit}.", raw=raw, unit=report.unit)
        more = "" if secondary is None else before
        headline(report, result.field, result.final.at(-1), method.confidence_pct, more)
    report.heading(tr("Totals"))
    report.table(
        [tr("Label field"), *_header(report, results[0])],
        ([result.field, *_row(report, result, -1)] for result in results),
    )
    if secondary is not None:
        report.paragraph(
            *(
                tr("'{field}' is corrected by '{better}'.", field=result.field, better=better)
                for result, better in zip(results, method.better_fields)
            )
        )
    if sample.empty.any():
        report.paragraph(
            tr(
                "Stratum {names} is assumed empty: {area} {unit}, or {share} of the frame.",
                names=listing(np.array(sample.strata)[sample.empty], 60),
                area=report.area(sample.pieces.stratum_ha[sample.empty].sum()),
                unit=report.unit,
                share=per_cent(np.average(sample.empty, weights=sample.pieces.stratum_ha)),
            )
        )
    _map(report, sample, results[0], progress)
    for result in results:
        report.heading(tr("'{field}' by stratum", field=result.field))
        strata = zip(sample.strata, sample.pieces.stratum_ha, result.estimate.psus)
        report.table(
            [tr("Stratum"), f"{tr('Area')} ({report.unit})", tr("PSUs"), *_header(report, result)],
            (
                [name, report.area(area), psus, *_row(report, result, h)]
                for h, (name, area, psus) in enumerate(strata)
            ),
        )
        if secondary is not None and result.estimate.lines is not None:
            _lines(report, sample, secondary, result, result.estimate.lines)
    _method(report, sample, results[0], method)
    return report


def _header(report: Report, result: ClassResult) -> list[str]:
    names = [tr("Estimate")] if result.estimate.corrected is None else [tr("Raw"), tr("Corrected")]
    names += [tr("Standard error"), tr("Lower"), tr("Upper")]
    return [*(f"{name} ({report.unit})" for name in names), tr("CV")]


def _row(report: Report, result: ClassResult, row: int) -> list[str]:
    final = result.final
    areas = [] if result.estimate.corrected is None else [result.estimate.raw.value]
    areas += [final.value, final.standard_error, final.lower, final.upper]
    return [*(report.area(round(values[row], 6)) for values in areas), per_cent(final.cv[row])]


def _map(report: Report, sample: MafsSample, result: ClassResult, progress: Progress) -> None:
    shapes = sample.table.geometries or []
    report.heading(tr("Map"))
    if not has_shapes(sample.table):
        report.paragraph(tr("There is no map, because the sample is a table without geometry."))
        return
    ramp = styles.ramp(len(styles.share_labels()))
    fills, legend = share_fills(result.labels.pieces, sample.pieces.area_ha, ramp)
    layers = [Marks(shapes, None, styles.INK, 3), Marks(shapes, fills)]
    caption = tr("The pieces of the drawn PSUs, by their share of '{field}'.", field=result.field)
    report.map(paint(layers, sample.table.crs, progress), caption, legend, {})


def _lines(
    report: Report, sample: MafsSample, secondary: Secondary, result: ClassResult, lines: Lines
) -> None:
    numbers = range(len(lines.slope))
    names = [listing(np.array(sample.strata)[lines.of_stratum == line], 6) for line in numbers]
    report.table(
        [tr("Line for stratum"), tr("Pairs"), tr("Intercept"), tr("Slope")],
        (
            [
                names[line],
                lines.pairs[lines.of_stratum == line].sum(),
                f"{lines.intercept[line]:.3f}",
                f"{lines.slope[line]:.3f}" if lines.fitted[line] else tr("1 (not fitted)"),
            ]
            for line in numbers
        ),
    )
    area = np.maximum(secondary.area_ha, 1e-9)

    def draw(axes: Any) -> None:
        axes.plot([0, 1], [0, 1], color="#888888", linestyle=":", label=tr("No bias"))
        for line in numbers:
            own = lines.of_stratum[secondary.stratum] == line
            colour = charts.COLOURS[line % len(charts.COLOURS)]
            y, x = (
                (labels / area)[own] for labels in (result.labels.primary, result.labels.reference)
            )
            axes.scatter(y, x, 3 + 22 * area[own] / area.max(), colour, alpha=0.4, linewidths=0)
            span = np.array([np.nanmin(y), np.nanmax(y)])
            axes.plot(
                span,
                lines.intercept[line] + lines.slope[line] * span,
                color=colour,
                marker="" if lines.fitted[line] else "D",
                label=charts.literal(tr("Stratum {name}", name=names[line])),
            )
        axes.set(xlabel=tr("Share by the primary label"), ylabel=tr("Share by the better label"))
        axes.set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
        if len(numbers) <= len(charts.COLOURS):
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=8)

    report.chart(
        draw, tr("The secondary units of '{field}', and the fitted lines.", field=result.field)
    )


def _method(report: Report, sample: MafsSample, result: ClassResult, method: Method) -> None:
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "The estimate rests on {pieces:,} pieces of {psus:,} primary sampling units (PSUs), "
            "and holds for the frame's {area} {unit}. In each stratum, the crop's share of the "
            "sampled ground was weighted by the inverse of each PSU's chance, and applied to the "
            "stratum's known area (direct expansion).",
            pieces=result.estimate.psus.sum(),
            psus=len(sample.psus),
            area=report.area(sample.pieces.stratum_ha.sum()),
            unit=report.unit,
        ),
        tr("Mistakes in the labels are not counted.")
        if result.estimate.corrected is None
        else tr(
            "Each share was then corrected by a line from the primary to the better labels of "
            "the secondary sample. Where the primary labels vary too little to fit a slope, their "
            "mean error is added. Mistakes in the better labels are not counted."
        ),
    )
    report.paragraph(
        tr(
            "The standard error comes from {count:,} bootstrap replicates of whole PSUs (Rao-Wu), "
            "in each of which the estimate was made afresh. The interval uses Student's t with "
            "{freedom:,} degrees of freedom, and reaches further on the side to which the "
            "estimate is skewed.",
            count=method.replicates,
            freedom=result.estimate.final.degrees_of_freedom[-1],
        ),
        describe_guarded() if method.guarded else "",
    )
    report.heading(tr("Seed"))
    report.paragraph(
        tr("The bootstrap used the seed {seed}.", seed=method.seed),
        "" if sample.seed is None else describe_seed(sample.seed),
    )
