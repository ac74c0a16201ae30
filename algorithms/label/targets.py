"""The columns that labels are written to: one for a crop, or one for each of several."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.frame.classes import split_groups, split_items, split_list
from ...engine.messages import SurveyError, Text, Warn, tr
from ..support.display import styles
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.running.outputs import Outputs
from ..support.saving.held_labels import Labelling, Revision
from ..support.survey.label_columns import DESIGN_COLUMNS, without_failed_visits
from ..support.tables import cells
from ..support.tables.table import Table


@dataclass(frozen=True)
class Targets:
    """Where labels go, and which units get one."""

    fields: str = ask.text(
        "LABEL_FIELD",
        Text("Columns for the labels"),
        Text(
            "Use one column for each crop. To label several at once, list a column for each of "
            "the classes, such as wheat,maize for the classes 1,2."
        ),
        "obs_ha",
    )
    max_gap: float = ask.fixed(0.0)
    """The per cent of a unit that may be unseen. Each algorithm words it in its own way."""
    keep_old: bool = ask.flag(
        "KEEP_LABELS",
        Text("Keep existing labels"),
        Text("Label only the units that have no label yet, as when working image by image."),
    )


def labelled_sample(kind: Any) -> Destination:
    hint = Text("The sample with its labels.")
    return ask.sink("OUTPUT", Text("Labelled sample"), hint, kind, optional=False)


def write_labelled(
    outputs: Outputs, destination: Destination, sample: Table, fields: list[str]
) -> dict[str, int]:
    """Write a sample whose `fields` were filled, and count the units that have them all."""
    style = styles.by_label_status(fields[0])
    outputs.layer(destination, sample, style, Labelling(fields, Revision.OWN))
    missing = len(unlabelled_rows(sample, fields))
    return {"LABELLED": len(sample) - missing, "UNLABELLED": missing}


def unlabelled_rows(sample: Table, fields: list[str]) -> list[int]:
    labels = [sample.numbers(field, allow_missing=True) for field in fields]
    return list(np.flatnonzero(np.isnan(labels).any(axis=0)).tolist())


def classes_by_column(columns: str, classes: str) -> dict[str, str]:
    """Each column to fill, with the classes that it counts."""
    fields = split_list(columns) or ["obs_ha"]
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
                columns=columns,
                classes=classes,
            )
        )
    return {field: item.text for field, item in zip(fields, items)}


def beside_old_labels(
    sample: Table, field: str, labels: np.ndarray, keep: bool, warn: Warn
) -> np.ndarray:
    """The new labels with the old: none is replaced in silence, or by a gap in the map."""
    if not sample.has(field):
        return labels
    old = without_failed_visits(sample, sample.numbers(field, allow_missing=True), warn)
    kept = ~np.isnan(old) & (np.isnan(labels) | keep)
    replaced = ~np.isnan(old) & ~kept & ~np.isclose(old, labels)
    if replaced.any():
        warn(
            tr(
                "{count:,} existing labels in '{field}' were replaced in the output. Tick 'Keep "
                "existing labels' to keep them.",
                count=replaced.sum(),
                field=field,
            )
        )
    if kept.any():
        warn(
            tr(
                "{count:,} units keep the label that they had in '{field}'.",
                count=kept.sum(),
                field=field,
            )
        )
    return np.where(kept, old, labels)
