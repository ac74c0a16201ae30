"""Reading and checking the labels of a MAFS sample and of its secondary sample."""

from __future__ import annotations

import numpy as np

from ....engine.mafs.estimation import ClassLabels, Secondary
from ....engine.messages import SurveyError, listing, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.survey.label_columns import area_labels, to_hectares
from ...support.survey.samples import warn_of_overfull_units
from ...support.tables import cells
from ...support.tables.table import Table
from .sample import MafsSample, Unsampled, allow_gaps, unsampled_options


def read_classes(
    job: Job, sample: MafsSample, table: Table | None, secondary: Secondary | None
) -> dict[str, ClassLabels]:
    """The labels of each of the run's fields, in the pieces and in the secondary `table`."""
    fields = [sample.table.column(field).name for field in job.fields("FIELD")]
    own = [_labels(job, sample, sample.table, sample.pieces.stratum, field) for field in fields]
    area_ha = sample.table.numbers("area_ha")
    warn_of_overfull_units(sample.table, dict(zip(fields, own)), area_ha, job.warn)
    if table is None or secondary is None:
        return {field: ClassLabels(labels) for field, labels in zip(fields, own)}
    primary, better = job.fields("PRIMARY_FIELD") or fields, job.fields("REFERENCE_FIELD")
    same = set(map(cells.header_key, primary)) & set(map(cells.header_key, better))
    if same or not len(fields) == len(primary) == len(better):
        raise SurveyError(
            tr(
                "Each of {fields} needs two different fields of the secondary sample, in the same "
                "order: one with its primary label ({primary}), and one with its better label "
                "({better}).",
                fields=listing(fields),
                primary=listing(primary),
                better=listing(better),
            )
        )
    classes = {}
    for field, labels, *pair in zip(fields, own, primary, better):
        job.log(tr("'{field}' is corrected by '{better}'.", field=field, better=pair[1]))
        classes[field] = ClassLabels(
            labels, *(_labels(job, sample, table, secondary.stratum, name) for name in pair)
        )
    seen = {name: crop.reference for name, crop in zip(better, classes.values())}
    warn_of_overfull_units(table, seen, table.numbers("area_ha"), job.warn)
    return classes


def _labels(
    job: Job, sample: MafsSample, table: Table, stratum: np.ndarray, field: str
) -> np.ndarray:
    ids = table.column("unit_id").cells() if table.has("unit_id") else range(1, len(table) + 1)
    unit = job.choice("LABEL_UNIT", common.label_units())
    values = area_labels(table, field, unit, job.warn)
    area_ha, dropped = table.numbers("area_ha"), sample.empty[stratum]
    hectares = to_hectares(table.name, field, values, unit, list(ids), area_ha, None, job.warn)
    if (
        not unit.relative
        and np.nanmax(values, initial=0) <= 1
        and (values > 0).sum() >= 5
        and np.median(area_ha[values > 0]) > 5 * unit.factor
    ):
        job.warn(
            tr(
                "No label in '{field}' is above 1, though the units are much larger. If the labels "
                "are shares, set 'Unit of the labels'.",
                field=field,
            )
        )
    if (missing := np.isnan(hectares) & ~dropped & (area_ha > 0)).any():
        found = tr(
            "In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}).",
            name=table.name,
            count=missing.sum(),
            total=len(table),
            field=field,
            rows=table.describe(np.flatnonzero(missing).tolist()),
        )
        allow_gaps(job, found)
    if (found_there := dropped & (hectares > 0)).any():
        job.warn(
            tr(
                "Stratum {names} is declared empty, but its labels in '{field}' show {area:,.1f} "
                "ha. The estimate leaves that stratum out, and so is too low.",
                names=listing(sample.strata[h] for h in np.unique(stratum[found_there])),
                field=field,
                area=hectares[found_there].sum(),
            )
        )
    # The slack for rounding is a fixed area, which in a sliver could be many times the piece.
    return np.minimum(hectares, area_ha)


def check_labelled_strata(job: Job, sample: MafsSample, field: str, labels: ClassLabels) -> None:
    """Refuse a stratum that the sample touches but that has no label, unless it may borrow."""
    pieces = sample.pieces
    rows = np.bincount(pieces.stratum, minlength=len(sample.strata))
    labelled = np.bincount(pieces.stratum, ~np.isnan(labels.pieces) * pieces.area_ha, len(rows))
    blank = (rows > 0) & (labelled == 0) & ~sample.empty
    if not blank.any():
        return
    found = tr(
        "Stratum {names} has no label in '{field}'.",
        names=listing(np.array(sample.strata)[blank]),
        field=field,
    )
    if job.choice("UNSAMPLED", unsampled_options()) is not Unsampled.AVERAGE:
        advice = tr(
            "Label it, list it under '{empty}', or give it the other strata's share under "
            "'{unsampled}'.",
            empty=job.label("EMPTY_STRATA"),
            unsampled=job.label("UNSAMPLED"),
        )
        raise SurveyError(f"{found} {advice}")
    job.warn(f"{found} " + tr("It is given the other strata's share of the crop."))
