"""The report on a drawn sample."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....engine.labels.values import Unit
from ....engine.messages import Progress, listing, tr
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.stages import SsuSelection
from ....engine.sampling.strata import Strata
from ...support.display import styles
from ...support.display.report import Report, figure, per_cent
from ...support.display.sketch import Marks, paint
from ...support.display.worksheet import add_worksheet
from ...support.survey.crops import Crop, crop_names, crops_of
from ...support.survey.wording import describe_selection, frame_marks
from .county_report import add_counties
from .draw import Draw


def plan_report(
    draw: Draw,
    unit: Unit,
    check: Progress,
    frame_words: str = "",
    ranges: Sequence[str] = (),
    cut: Strata | None = None,
) -> Report:
    """`frame_words` says how the frame was made, and `ranges` what each stratum of `cut` spans."""
    report = Report(tr("Survey plan"), unit, crop_names(draw.frame))
    to_label, ground = (
        draw.units.numbers("area_ha", True).sum(),
        draw.units.numbers("frame_ha", True)[0],
    )
    detail = tr("Drawn from a frame of {count:,} PSUs.", count=len(draw.frame))
    if np.isfinite(ground):
        detail += " " + tr(
            "The units cover {area} {unit}, which is {share:.2%} of the frame's {ground} {unit}.",
            area=report.area(to_label),
            share=to_label / ground,
            ground=report.area(ground),
            unit=report.unit,
        )
    report.headline(
        tr("{units:,} units to label in {psus:,} PSUs", units=len(draw.units), psus=len(draw.psus)),
        f"{detail} {draw.precision}",
    )

    crops = crops_of(draw.frame)
    if crops[0].name:
        _crops_table(report, draw, crops)
    if draw.frame.geometries is not None:
        _map(report, draw, ranges, check)
    if draw.counties:
        add_counties(report, draw.counties, check)

    report.heading(tr("Strata"))
    _strata_table(report, draw, ranges, crops)
    if cut is not None:
        add_worksheet(report, cut)

    report.heading(tr("Method"))
    if frame_words:
        report.paragraph(frame_words)
    report.paragraph(
        _allocation_words(draw.allocation) if len(draw.strata.names) > 1 else "",
        tr(
            "That set the chances inside each county. Counties got more PSUs where they needed "
            "them."
        )
        if draw.counties
        else "",
        _several_words(draw) if len(crops) > 1 else "",
        describe_selection(draw.units.column("selection").cells()[0]),
        tr("With several crops, that list goes by each SSU's main crop first.")
        if len(crops) > 1 and draw.units.texts("selection")[0].endswith(SsuSelection.ORDERED.value)
        else "",
        tr("Each PSU gave {count} SSUs, or all it has if that is fewer.", count=draw.ssus)
        if draw.ssus
        else tr("The PSUs are labelled whole."),
    )
    report.paragraph(
        tr(
            "Next, measure each crop's hectares inside each unit's polygon and enter them in "
            "{columns}. "
            "Leave a unit empty if it cannot be measured, and do not swap it for another. Then run "
            "'Estimate the survey'.",
            columns=listing((crop.label_field for crop in crops), len(crops)),
        )
    )
    report.heading(tr("Seed"))
    report.paragraph(
        tr("The seed was {seed}. With the same inputs it draws the same sample.", seed=draw.seed)
    )
    return report


def _map(report: Report, draw: Draw, ranges: Sequence[str], check: Progress) -> None:
    report.heading(tr("Map"))
    frame, legend = frame_marks(draw.frame, draw.strata, ranges)
    dots = Marks(draw.units.geometries or [], [styles.ORANGE] * len(draw.units), "white", 0.6, 3.5)
    sketch = paint(
        [frame, Marks(draw.psus.geometries or [], None, styles.INK, 1.5), dots],
        draw.frame.crs,
        check,
    )
    report.map(
        sketch,
        tr("The frame, with the drawn PSUs outlined."),
        legend,
        {tr("Unit to label"): styles.ORANGE},
    )


def _crops_table(report: Report, draw: Draw, crops: Sequence[Crop]) -> None:
    rows = []
    for crop in crops:
        total = draw.frame.numbers(crop.map_field).sum()
        error = draw.errors.get(crop.map_field, np.nan)
        holding = np.count_nonzero(draw.psus.numbers(crop.map_field))
        rows.append(
            [
                crop.name,
                crop.classes,
                crop.label_field,
                report.area(total),
                holding,
                per_cent(error),
            ]
        )
    header = [tr("Crop"), tr("Classes"), tr("Labels go in"), f"{tr('Mapped')} ({report.unit})"]
    header += [tr("Drawn PSUs that map it"), tr("Expected error")]
    if draw.for_all and (targets := draw.asked.targets(len(crops))):
        header.append(tr("Target"))
        rows = [[*row, per_cent(target)] for row, target in zip(rows, targets)]
    report.heading(tr("Crops"))
    report.table(header, rows)
    if draw.counties:
        return
    report.paragraph(
        tr(
            "The expected error is at {confidence:g}% confidence, for simple random draws and "
            "without the regression, if the crops lie as the map shows them. A good map makes the "
            "real error smaller, and an old one can make it larger.",
            confidence=draw.asked.confidence,
        )
    )


def _several_words(draw: Draw) -> str:
    by_crop = (Allocation.MAPPED_SHARE, Allocation.NEYMAN, Allocation.COST_OPTIMAL)
    if draw.allocation not in by_crop or len(draw.strata.names) == 1 or not draw.for_all:
        return ""
    return tr(
        "That was worked out for each crop, and the results were joined into the one allocation "
        "that serves them all at least cost (Bethel 1989)."
    )


def _strata_table(report: Report, draw: Draw, ranges: Sequence[str], crops: Sequence[Crop]) -> None:
    design, strata = draw.design, draw.strata
    columns: dict[str, Sequence[object]] = {tr("Stratum"): strata.names}
    if ranges:
        columns[tr("Mapped share") if len(crops) == 1 else tr("Crop index")] = ranges
    columns[tr("PSUs")] = [f"{size:,}" for size in strata.sizes]
    mapped = [(crop.map_field, crop.name or tr("Mapped crop")) for crop in crops]
    for name, title in (("area_ha", tr("Ground")), *mapped):
        values = draw.frame.optional_numbers(name)
        if values is not None:
            columns[f"{title} ({report.unit})"] = [
                report.area(total) for total in strata.sums(values)
            ]
    own, count = strata.index[draw.index], len(strata.names)
    drawn = np.bincount(own, minlength=count)
    columns[tr("PSUs drawn")] = [f"{size:,}" for size in drawn]
    columns[tr("Fraction")] = [per_cent(share) for share in drawn / strata.sizes]
    columns[tr("Units")] = [figure(n, 1) for n in np.bincount(own, design.sampled_ssus, count)]
    report.table(list(columns), zip(*columns.values()))


def _allocation_words(allocation: Allocation) -> str:
    return {
        Allocation.MAPPED_SHARE: tr(
            "The sample was shared among the strata by their size, with more where the map is "
            "mixed, and never few where it shows no crop, since new fields appear there."
        ),
        Allocation.PROPORTIONAL: tr("The sample was shared among the strata by their size."),
        Allocation.NEYMAN: tr(
            "The sample was shared among the strata by their size and variation."
        ),
        Allocation.COST_OPTIMAL: tr(
            "The sample was shared among the strata by their size, variation and cost."
        ),
        Allocation.FAST_CHANGE: tr(
            "The sample was shared among the strata by their size and how fast they changed."
        ),
        Allocation.GROSS_AREA: tr("The sample was shared among the strata by their ground."),
        Allocation.EQUAL: tr("The sample was shared equally among the strata."),
        Allocation.BY_HAND: tr("The sample size of each stratum was set by hand."),
    }[allocation]
