"""The columns that labels are written to: one for a crop, or one for each of several."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.frame.classes import split_groups, split_items, split_list
from ...engine.frame.crop_list import NamedCrop, format_crops
from ...engine.messages import SurveyError, Text, Warn, listing, tr
from ..support.display import styles
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.running.outputs import Outputs
from ..support.saving.held_labels import Labelling, Revision
from ..support.survey.crops import crops_of, find_crop, joined, with_crops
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
            "Leave this as it is to fill each crop's own column. Or list a column for each of the "
            "crops or classes, such as wheat,maize for the classes 1,2."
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


def labelled_sample(label: Text, kind: Any) -> Destination:
    hint = Text("The sample with its labels.")
    return ask.sink("OUTPUT", label, hint, kind, optional=False)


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


def own_crops(sample: Table, source: str, warn: Warn) -> tuple[NamedCrop, ...]:
    """For a run that was given no crops: the sample's, with their classes on the planning map."""
    crops = crops_of(sample)
    warn(
        tr(
            "'Crops' is empty, so '{source}' is read with the sample's own classes: {crops}. If it "
            "has other codes than the planning map, give them in 'Crops'.",
            source=source,
            crops=format_crops(crops),
        )
    )
    return crops


def crops_by_column(
    sample: Table, crops: Sequence[NamedCrop], columns: str, warn: Warn
) -> tuple[Table, dict[str, NamedCrop]]:
    """Each column to fill with the crop that it counts, and the sample with any new crop named."""
    fields, own = split_list(columns) or ["obs_ha"], crops_of(sample)
    if list(map(cells.header_key, fields)) == ["obs_ha"]:
        every, classes = joined(crops, sample)
        if left := [crop.name for crop in every if crop not in classes]:
            warn(tr("These crops of the sample were not labelled: {names}.", names=listing(left)))
        found = {crop.label_field: NamedCrop(crop.name, text) for crop, text in classes.items()}
        return sample if every == own else with_crops(sample, every), found
    _refuse_design(fields)
    if len(crops) == 1 and not crops[0].name:
        listed = _classes_by_column(fields, crops[0].classes)
        return sample, {field: NamedCrop("", text) for field, text in listed.items()}
    if not len(fields) == len(set(map(cells.header_key, fields))) == len(crops):
        raise _mismatch(fields, format_crops(crops))
    for field, crop in zip(fields, crops):
        require_own_column(sample, field, crop.name)
    return sample, dict(zip(fields, crops))


def require_own_column(sample: Table, field: str, name: str) -> None:
    """Refuse to put the labels of one of a sample's crops into another's column."""
    own = crops_of(sample)
    owner, crop = find_crop(own, field), find_crop(own, name)
    if owner and crop and owner != crop:
        raise SurveyError(
            tr(
                "In '{layer}', the column '{field}' is for {owner}, not {crop}. Clear 'Columns for "
                "the labels', and each crop goes to its own.",
                layer=sample.name,
                field=field,
                owner=owner.title,
                crop=crop.title,
            )
        )


def _refuse_design(fields: list[str]) -> None:
    for field in fields:
        key = cells.header_key(field)
        if key in DESIGN_COLUMNS and not re.fullmatch(r"map\d*_ha", key):
            raise SurveyError(
                tr(
                    "The column '{name}' holds the design. Choose another for the labels.",
                    name=field,
                )
            )


def _classes_by_column(fields: list[str], classes: str) -> dict[str, str]:
    if len(fields) == 1:
        return {fields[0]: classes}
    items = split_items(classes)
    if len(items) != len(fields):
        items = split_groups(classes)
    if not len(fields) == len(set(map(cells.header_key, fields))) == len(items):
        raise _mismatch(fields, classes)
    return {field: item.text for field, item in zip(fields, items)}


def _mismatch(fields: list[str], classes: str) -> SurveyError:
    return SurveyError(
        tr(
            "The columns '{columns}' do not match the classes '{classes}'. Give one column "
            "for them all, or a different column for each. Put a name that holds a comma in "
            "double quotes.",
            columns=",".join(fields),
            classes=classes,
        )
    )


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
