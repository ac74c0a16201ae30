"""What reports say of this season's map."""

from __future__ import annotations

from collections.abc import Mapping

from ....engine.estimation.season import MapHelp
from ....engine.messages import tr
from ...support.display.report import Report, figure, per_cent


def season_section(report: Report, crops: Mapping[str, MapHelp | None]) -> None:
    """How much the map helped each crop's estimate for the region, if there was one."""
    helps = {name: found for name, found in crops.items() if found}
    if not helps:
        return
    report.heading(tr("This season's map"))
    map_name, gap = next((found.map_name, found.gap_share) for found in helps.values())
    report.paragraph(
        tr(
            "The map '{name}' was measured on the whole frame and on the sample. The labels "
            "correct its total, so its mistakes widen the interval but do not bias the estimate.",
            name=map_name,
        ),
        tr("It has no data for {share:.1%} of the frame.", share=gap) if gap > 0.001 else "",
    )
    report.table(
        [
            tr("Crop"),
            f"{tr('On the map')} ({report.unit})",
            f"{tr('Error without the map')} ({report.unit})",
            f"{tr('Error with it')} ({report.unit})",
            tr("Error cut by"),
            tr("Worth a sample this many times as large"),
        ],
        (
            [
                name,
                *map(report.area, (found.mapped_ha, found.error_without, found.error_with)),
                per_cent(1 - found.worth**-0.5),
                figure(found.worth, 2),
            ]
            for name, found in helps.items()
        ),
    )
