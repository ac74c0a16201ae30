"""The worksheet of the cumulative √f method, for a report."""

from __future__ import annotations

import numpy as np

from ....engine.messages import tr
from ....engine.sampling.strata import Strata
from .report import Report


def add_worksheet(report: Report, strata: Strata) -> None:
    """Adds nothing for strata that another method made."""
    sheet = strata.worksheet
    if sheet is None:
        return
    running, edges = sheet.running, sheet.edges
    stratum = np.searchsorted(strata.cuts, edges[:-1], side="right") + 1
    report.heading(tr("How the strata were cut"))
    report.paragraph(
        tr(
            "The PSUs are counted in bins (f), and the square roots of the counts are added up. "
            "The total is {total:.2f}. Each cut is at the bin's edge whose running sum is nearest "
            "to an equal step of that total. Empty bins are not shown.",
            total=running[-1],
        )
    )
    report.table(
        [tr("Bin"), "f", "√f", tr("Cumulative √f"), tr("Stratum")],
        (
            [
                f"{edges[row]:g}\u2013{edges[row + 1]:g}",
                f"{sheet.frequency[row]:,}",
                f"{np.sqrt(sheet.frequency[row]):.2f}",
                f"{running[row]:.2f}",
                stratum[row],
            ]
            for row in np.flatnonzero(sheet.frequency)
        ),
    )
