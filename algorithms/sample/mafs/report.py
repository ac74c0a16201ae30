"""The report on a MAFS draw."""

from __future__ import annotations

from ....engine.estimation.totals import Estimate
from ....engine.mafs.design import SampleCover
from ....engine.mafs.precision import relative_error
from ....engine.messages import Progress, tr
from ....engine.sampling.stages import Selection
from ...support.display import styles
from ...support.display.report import Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.display.strata_styles import stratum_colours, stratum_legend
from ...support.tables.table import Table
from .frame import MafsFrame
from .settings import Settings

_FRAME_GREY = "#e9e9e9"


def describe_precision(expected: Estimate, confidence_pct: float) -> str:
    return tr(
        "If the priors are right, the crop covers {area:,.0f} ha. Expect a standard error of up to "
        "{se:,.0f} ha, and an error of up to {error} at {confidence:g}% confidence.",
        area=expected.value,
        se=expected.standard_error,
        error=per_cent(relative_error(expected, confidence_pct / 100)),
        confidence=confidence_pct,
    )


def mafs_plan_report(
    frame: MafsFrame,
    cover: SampleCover,
    expected: Estimate,
    psus: Table,
    pieces: Table,
    secondary_units: int,
    settings: Settings,
    check: Progress,
) -> Report:
    report = Report(tr("MAFS sample"), settings.report_unit)
    report.headline(
        tr("{count:,} PSUs", count=len(psus)),
        tr(
            "They hold {pieces:,} pieces to label, which cover {area} {unit}, or {share} of the "
            "frame's {count:,} PSUs by area.",
            pieces=len(pieces),
            area=report.area(cover.drawn_ha.sum()),
            unit=report.unit,
            share=per_cent(cover.drawn_ha.sum() / frame.areas.sum()),
            count=len(frame.psus),
        ),
    )
    report.heading(tr("Precision to expect"))
    report.paragraph(
        describe_precision(expected, settings.confidence),
        tr(
            "This takes every PSU to be all crop or none, so the real error is usually smaller. It "
            "counts on the priors, and leaves out the error of a bias correction."
        ),
    )
    report.heading(tr("Map"))
    colour = dict(zip(map(str, frame.names), stratum_colours(len(frame.names))))
    layers = [
        Marks(frame.psus.geometries or [], [_FRAME_GREY] * len(frame.psus)),
        Marks(pieces.geometries or [], [colour[str(name)] for name in pieces.ids("stratum")]),
        Marks(psus.geometries or [], None, styles.INK, 1.5),
    ]
    report.map(
        paint(layers, psus.crs, check),
        tr("The drawn PSUs, with their pieces by stratum."),
        {tr("Frame"): _FRAME_GREY, **stratum_legend(frame.names)},
        {},
    )
    report.heading(tr("Strata"))
    report.table(
        [
            tr("Stratum"),
            f"{tr('Area')} ({report.unit})",
            tr("Prior"),
            f"{tr('Expected sample')} ({report.unit})",
            f"{tr('Realised sample')} ({report.unit})",
            tr("PSUs expected"),
            tr("PSUs drawn"),
        ],
        zip(
            frame.names,
            map(report.area, frame.areas.sum(axis=0)),
            (f"{prior:.3f}" for prior in frame.priors),
            map(report.area, cover.expected_ha),
            map(report.area, cover.drawn_ha),
            map(figure, cover.expected_psus),
            cover.drawn_psus,
        ),
    )
    report.paragraph(tr("A PSU counts in every stratum that it touches."))
    report.heading(tr("Method"))
    report.paragraph(
        tr(
            "Each PSU's chance was in proportion to its area, with each stratum's ground weighted "
            "by the square root of prior times (1 - prior). That puts most of the sample where the "
            "crop's share is least certain. Priors were kept at least {floor:g} from 0 and 1.",
            floor=settings.least_prior,
        ),
        tr("The draw was spread over the strata and over the ground.")
        if settings.selection is Selection.BALANCED
        else tr("The PSUs were drawn at even steps through a shuffled list."),
    )
    if secondary_units:
        report.paragraph(
            tr(
                "In each PSU, up to {count} squares of {size:g} m were drawn with equal chances, "
                "spread over the ground. Cut by stratum, they make {parts:,} secondary units. "
                "Label each in obs_ha in the same way as the pieces, and in ref_ha from a better "
                "source.",
                count=settings.ssus,
                size=settings.ssu_size,
                parts=secondary_units,
            )
        )
    report.heading(tr("Seed"))
    report.paragraph(tr("Seed: {seed}", seed=settings.seed))
    return report
