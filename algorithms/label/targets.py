"""The columns that labels are written to: one for a crop, or one for each of several."""

from __future__ import annotations

import numpy as np

from ...engine.frame.classes import split_groups, split_items, split_list
from ...engine.messages import SurveyError, tr
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.survey.label_columns import DESIGN_COLUMNS, without_failed_visits
from ..support.tables import cells
from ..support.tables.table import Table


def label_field_parameter() -> common.Parameter:
    return common.text(
        "LABEL_FIELD",
        tr("Columns for the labels"),
        tr(
            "Use one column for each crop. To label several at once, list a column for each of "
            "the classes, such as wheat,maize for the classes 1,2."
        ),
        "obs_ha",
    )


def keep_labels_parameter() -> common.Parameter:
    return common.flag(
        "KEEP_LABELS",
        tr("Keep existing labels"),
        tr("Label only the units that have no label yet, as when working image by image."),
    )


def label_columns(job: Job) -> dict[str, str]:
    """Each column to fill, with the classes that it counts."""
    fields, classes = split_list(job.text("LABEL_FIELD")) or ["obs_ha"], job.text("CLASSES")
    for field in fields:
        if cells.header_key(field) in set(DESIGN_COLUMNS) - {"map_ha"}:
            raise SurveyError(
                tr(
                    "The column '{name}' holds the design. Choose another for the labels.",
                    name=field,
                )
            )
    if len(fields) == 1:
        return {fields[0]: classes}
    items = split_items(classes)
    if len(items) != len(fields):
        items = split_groups(classes)
    if not len(fields) == len(set(map(cells.header_key, fields))) == len(items):
        raise SurveyError(
            tr(
                "The columns '{columns}' do not match the classes '{classes}'. Give one column "
                "for them all, or a different column for each. Put a name that holds a comma in "
                "double quotes.",
                columns=job.text("LABEL_FIELD"),
                classes=classes,
            )
        )
    return {field: item.text for field, item in zip(fields, items)}


def beside_old_labels(job: Job, sample: Table, field: str, labels: np.ndarray) -> np.ndarray:
    """The new labels with the old: none is replaced in silence, or by a gap in the map."""
    if not sample.has(field):
        return labels
    old = without_failed_visits(sample, sample.numbers(field, allow_missing=True), job.warn)
    kept = ~np.isnan(old) & (np.isnan(labels) | job.flag("KEEP_LABELS"))
    replaced = ~np.isnan(old) & ~kept & ~np.isclose(old, labels)
    if replaced.any():
        job.warn(
            tr(
                "{count:,} existing labels in '{field}' were replaced in the output. Tick 'Keep "
                "existing labels' to keep them.",
                count=replaced.sum(),
                field=field,
            )
        )
    if kept.any():
        job.warn(
            tr(
                "{count:,} units keep the label that they had in '{field}'.",
                count=kept.sum(),
                field=field,
            )
        )
    return np.where(kept, old, labels)
