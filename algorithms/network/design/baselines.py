"""The report's tables of the baselines, after tables 2 to 4 of Tang et al. (2012)."""

from __future__ import annotations

from collections.abc import Sequence

from ....engine.messages import tr
from ....engine.network.comparison import Comparison
from ...support.display.report import Report, figure


def add_grades(report: Report, comparison: Comparison, names: Sequence[str]) -> None:
    grades = comparison.by_grade
    if grades is None:
        return
    report.heading(tr("Grades of the stratified networks"))
    report.paragraph(
        tr(
            "A grade's stations are in proportion to its parcels times their standard deviation, "
            "divided by the square root of a station's cost. Each grade has at least two."
        )
    )
    report.table(
        [tr("Grade"), tr("Parcels"), tr("Standard deviation"), tr("Cost"), tr("Stations")],
        zip(
            (names[number] for number in grades.numbers),
            (f"{len(parcels):,}" for parcels in grades.members),
            map(figure, grades.deviations),
            (f"{cost:,g}" for cost in grades.costs),
            grades.stations,
        ),
    )


def add_runs(report: Report, comparison: Comparison) -> None:
    repeated = [rival for rival in comparison.rivals if len(rival.score.each_mse) > 1]
    report.heading(tr("MSE of each random network"))
    runs = zip(*(rival.score.each_mse for rival in repeated))
    report.table(
        [tr("Run"), *(rival.name for rival in repeated)],
        ([number, *(figure(mse, 4) for mse in run)] for number, run in enumerate(runs, 1)),
    )
