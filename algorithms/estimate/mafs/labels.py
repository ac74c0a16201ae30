"""Reading and checking the labels of a MAFS sample and of its secondary sample."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....engine.labels.values import Unit
from ....engine.mafs.estimation import ClassLabels, Secondary
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.parameters.job import Job
from ...support.survey.design_checks import allow_gaps
from ...support.survey.samples import label_hectares, unlabelled_units, warn_of_overfull_units
from ...support.tables import cells
from ...support.tables.table import Table
from .sample import EMPTY_STRATA, UNSAMPLED, MafsSample, Unsampled


@dataclass(frozen=True)
class LabelColumns:
    """A field for each crop in the pieces, and two in the secondary sample."""

    pieces: Sequence[str]
    primary: Sequence[str]
    """If empty, they are named as those of the pieces."""
    better: Sequence[str]
    unit: Unit
    reweight: bool


def read_classes(
    sample: MafsSample,
    table: Table | None,
    secondary: Secondary | None,
    columns: LabelColumns,
    job: Job,
) -> dict[str, ClassLabels]:
    """The labels of each crop, in the pieces and in the secondary `table`."""

    def read(layer: Table, stratum: np.ndarray, field: str) -> np.ndarray:
        return _labels(sample, layer, stratum, field, columns.unit, columns.reweight, job.warn)

    fields = [sample.table.column(field).name for field in columns.pieces]
    own = [read(sample.table, sample.pieces.stratum, field) for field in fields]
    warn_of_overfull_units(sample.table, dict(zip(fields, own)), sample.pieces.area_ha, job.warn)
    if table is None or secondary is None:
        return {field: ClassLabels(labels) for field, labels in zip(fields, own)}
    primary, better = columns.primary or fields, columns.better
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
        classes[field] = ClassLabels(labels, *(read(table, secondary.stratum, x) for x in pair))
    seen = {name: crop.reference for name, crop in zip(better, classes.values())}
    warn_of_overfull_units(table, seen, secondary.area_ha, job.warn)
    return classes


def _labels(
    sample: MafsSample,
    table: Table,
    stratum: np.ndarray,
    field: str,
    unit: Unit,
    reweight: bool,
    warn: Warn,
) -> np.ndarray:
    area_ha, dropped = table.numbers("area_ha"), sample.empty[stratum]
    hectares = label_hectares(table, field, unit, area_ha, None, warn)
    if (
        not unit.relative
        and np.nanmax(hectares, initial=0) <= unit.factor
        and (hectares > 0).sum() >= 5
        and np.median(area_ha[hectares > 0]) > 5 * unit.factor
    ):
        warn(
            tr(
                "No label in '{field}' is above 1, though the units are much larger. If the labels "
                "are shares, set 'Unit of the labels'.",
                field=field,
            )
        )
    if (missing := np.isnan(hectares) & ~dropped & (area_ha > 0)).any():
        allow_gaps(unlabelled_units(table, field, missing), reweight, warn)
    if (found_there := dropped & (hectares > 0)).any():
        warn(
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


def check_labelled_strata(
    sample: MafsSample, field: str, labels: ClassLabels, unsampled: Unsampled, warn: Warn
) -> None:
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
    if unsampled is not Unsampled.AVERAGE:
        advice = tr(
            "Label it, list it under '{empty}', or give it the other strata's share under "
            "'{unsampled}'.",
            empty=EMPTY_STRATA,
            unsampled=UNSAMPLED,
        )
        raise SurveyError(f"{found} {advice}")
    warn(f"{found} " + tr("It is given the other strata's share of the crop."))
