"""What an import of labels tells: in the log, in a table and in a report."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ....engine.labels.consensus import Repeats
from ....engine.labels.joining import LABELLED, Issue
from ....engine.messages import Progress, listing, tr
from ...support.display import styles
from ...support.display.report import Report, per_cent
from ...support.display.sketch import Marks, paint
from ...support.maps.geometry import centres
from ...support.survey import frames
from ...support.survey.crops import crop_names
from ...support.survey.label_columns import text_column
from ...support.survey.labelling.pairs import agreement_section
from ...support.tables.table import Table
from .join import Join, problems
from .options import repeat_rules
from .readings import Readings


def summary(join: Join) -> list[str]:
    """A line for each kind of problem."""
    lines = []
    for problem, words in problems().items():
        found = [issue.unit_id for issue in join.issues if issue.problem == problem]
        ids = list(dict.fromkeys(found))
        if ids:
            lines.append(f"{words}: {len(ids):,} ({listing(name or '?' for name in ids)}).")
    return lines


def issues_table(issues: list[Issue]) -> Table:
    names = ("unit_id", "field", "problem", "detail")
    columns = (text_column(name, (getattr(issue, name) for issue in issues)) for name in names)
    return Table(tr("Units to look at"), tuple(columns))


def import_report(
    sample: Table, readings: Readings, join: Join, rule: Repeats, check: Progress
) -> Report:
    report, visits = Report(tr("Imported labels"), crops=crop_names(sample)), join.visits
    labelled = np.array(join.states) == LABELLED
    report.headline(
        tr("{count:,} of {total:,} units labelled", count=labelled.sum(), total=len(labelled)),
        tr("The sample is ready to be estimated.")
        if labelled.all()
        else tr(
            "The others are left empty, not zero. Label them before estimating, or else choose to "
            "reweight."
        ),
        not labelled.all() or bool(join.issues),
    )
    if not np.isnan(centres(sample.geometries or [])[0]).all():
        report.heading(tr("Map"))
        layers = [
            Marks(sample.geometries or [], [styles.BLUE] * len(sample), "white", 0.8, 5),
            Marks(
                sample.take(np.flatnonzero(~labelled)).geometries or [],
                [styles.ORANGE] * len(sample),
                styles.INK,
                0.8,
                7,
            ),
        ]
        legend = {tr("Labelled"): styles.BLUE, tr("No label"): styles.ORANGE}
        report.map(paint(layers, sample.crs, check), tr("Dots are the sample units."), {}, legend)

    report.heading(tr("Strata"))
    strata = frames.strata_of(sample)
    done = strata.sums(labelled).astype(int)
    report.table(
        [tr("Stratum"), tr("Units"), tr("Labelled"), tr("No label"), tr("Response")],
        zip(
            strata.names,
            strata.sizes,
            done,
            strata.sizes - done,
            map(per_cent, done / strata.sizes),
        ),
    )
    agreement_section(report, join.pairs)
    if join.issues:
        report.heading(tr("Units to look at"))
        words = problems()
        report.table(
            [tr("Unit"), tr("Column"), tr("Problem"), tr("Detail")],
            (
                (issue.unit_id, issue.field, words.get(issue.problem, issue.problem), issue.detail)
                for issue in join.issues
            ),
            text=True,
        )

    report.heading(tr("Method"))
    observers = Counter(
        name for name, unit in zip(visits.observers, visits.unit) if name and unit >= 0
    )
    report.paragraph(
        tr(
            "Rows of '{name}' were joined to the sample by '{field}'.",
            name=readings.table.name,
            field=readings.id_field,
        ),
        *readings.remarks,
        tr(
            "The labels are now in {names}, with areas in hectares.",
            names=listing(column.name for column in join.columns),
        ),
        tr("Where labels differ: {rule}.", rule=repeat_rules()[rule]),
        tr(
            "Rows by observer: {counts}.",
            counts=listing((f"{name} {count:,}" for name, count in sorted(observers.items())), 30),
        )
        if observers
        else "",
    )
    return report
