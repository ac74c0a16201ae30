"""The report on an import of labels."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ....engine.messages import listing, tr
from ...support.display import styles
from ...support.display.report import Report, per_cent
from ...support.display.sketch import Marks, paint
from ...support.maps.geometry import centres
from ...support.parameters.job import Job
from ...support.survey import frames
from .join import LABELLED, Join


def problems() -> dict[str, str]:
    """What the codes in the list of issues mean, the gravest first."""
    return {
        "unknown": tr("Id not in the sample"),
        "missing": tr("No label"),
        "unreachable": tr("Could not be reached"),
        "refused": tr("Access refused"),
        "flagged": tr("Flagged"),
        "rejected": tr("Rejected in review"),
        "incomplete": tr("Not finished"),
        "disputed": tr("Unlabelled, as the labels differ"),
        "replaced": tr("Old label replaced"),
        "kept": tr("Old label kept"),
        "differing": tr("Several labels that differ"),
        "repeated": tr("Several rows that agree"),
    }


def summary(join: Join) -> list[str]:
    """A line for each kind of problem."""
    lines = []
    for problem, words in problems().items():
        found = [issue.unit_id for issue in join.issues if issue.problem == problem]
        ids = list(dict.fromkeys(found))
        if ids:
            lines.append(f"{words}: {len(ids):,} ({listing(name or '?' for name in ids)}).")
    return lines


def import_report(job: Job, join: Join, targets: list[str]) -> str:
    report, sample = Report(job, tr("Imported labels")), join.sample
    labelled = np.array(join.states) == LABELLED
    report.headline(
        tr("{count:,} of {total:,} units labelled", count=labelled.sum(), total=len(labelled)),
        tr("The sample is ready to be estimated.")
        if labelled.all()
        else tr(
            "The others are left empty, not zero. Label them before estimating, or else choose to "
            "reweight."
        ),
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
        report.map(
            paint(layers, sample.crs, job.check), tr("Dots are the sample units."), {}, legend
        )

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
    observers = Counter(name for name, unit in zip(join.observers, join.unit) if name and unit >= 0)
    report.paragraph(
        tr(
            "Rows of '{name}' were joined to the sample by '{field}'.",
            name=join.readings.table.name,
            field=join.readings.id_field,
        ),
        *join.readings.remarks,
        tr("The labels are now in {names}, with areas in hectares.", names=listing(targets)),
        tr("Where labels differ: {rule}.", rule=job.label_of("REPEATS")),
        tr(
            "Rows by observer: {counts}.",
            counts=listing((f"{name} {count:,}" for name, count in sorted(observers.items())), 30),
        )
        if observers
        else "",
    )
    return report.html()
