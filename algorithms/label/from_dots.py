"""Roll the labels of dots up to their sample units."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.labels.from_dots import dot_shares, roll_up
from ...engine.messages import SurveyError, Text, Warn, listing, tr
from ...engine.sampling.design import one_per_group
from ..support.parameters import common
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames
from ..support.survey.label_columns import CLASS_FIELD, class_labels, without_failed_visits
from ..support.tables import cells, compat
from ..support.tables.names import Legend, among, in_one_spelling
from ..support.tables.table import Column, Table
from .targets import (
    Targets,
    beside_old_labels,
    classes_by_column,
    labelled_sample,
    unlabelled_rows,
    write_labelled,
)


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT", Text("Sample"), Text("The units that the dots were laid on."), compat.TABLE
    )
    dots: VectorInput = ask.source(
        "DOTS", Text("Labelled dots"), Text("A table without geometry will do."), compat.TABLE
    )
    field: str = ask.field(
        "FIELD",
        Text("Field with the dots' labels"),
        Text("If empty, 'ref_class' where classes are given or 'obs_ha' is empty."),
        "DOTS",
    )
    classes: str = ask.text(
        "CLASSES",
        Text("Classes of the crop"),
        Text(
            "Codes or names, such as 12-14,20 or wheat. If empty, the labels are 1 for the "
            "crop and 0 for other land, or each dot's hectares of the crop."
        ),
    )
    targets: Targets = ask.advanced.group(
        Targets,
        max_gap=ask.number(
            "MAX_GAP",
            Text("Most unlabelled dots in a unit (%)"),
            Text("Up to this many, the other dots stand in. Beyond, the unit gets no label."),
            10.0,
            maximum=100,
        ),
    )
    output: Destination = labelled_sample(compat.TABLE)


class LabelFromDots(SurveyAlgorithm):
    ID = "labelfromdots"
    GROUP = Group.LABEL
    TITLE = Text("Label from dots")
    HELP = Text(
        "Gives each sample unit its area times the share of its dots that are the crop. The "
        "dots come from 'Lay dot grid', and may have been through a spreadsheet. A dot without "
        "a label is never counted as other land."
    )
    SETTINGS = Settings
    FIGURES = common.LABEL_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, targets = settings.sample.read(job, check_validity=False), settings.targets
        fields = classes_by_column(targets.fields, settings.classes)
        dots = settings.dots.read(job, check_validity=False)
        if (area_ha := frames.ground_areas(sample, job)) is not None:
            sample = sample.with_columns(area_ha=area_ha)
        area_ha = sample.numbers("area_ha")
        unit, laid = _match(sample, dots, area_ha)
        for field, classes in fields.items():
            share = _shares(dots, settings.field, classes, area_ha[unit] / laid[unit], job.warn)
            labels = roll_up(share, unit, laid, area_ha, targets.max_gap / 100)
            short = np.bincount(unit, ~np.isnan(share), len(sample)) < laid
            if (patched := short & ~np.isnan(labels)).any():
                job.warn(
                    tr(
                        "In {count:,} units, the labelled dots stand in for unlabelled ones "
                        "({rows}).",
                        count=patched.sum(),
                        rows=sample.describe(np.flatnonzero(patched).tolist()),
                    )
                )
            labels = beside_old_labels(sample, field, labels, targets.keep_old, job.warn)
            sample = sample.with_columns(Column.of(field, labels))
        if missing := unlabelled_rows(sample, list(fields)):
            job.warn(
                tr(
                    "{count:,} of {total:,} units have no label, because too few of their dots "
                    "have one ({rows}).",
                    count=len(missing),
                    total=len(sample),
                    rows=sample.describe(missing),
                )
            )
        return write_labelled(outputs, settings.output, sample, list(fields))


def _match(sample: Table, dots: Table, area_ha: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each dot's row in the sample, and the dots that were laid in each unit."""
    dots.unique_ids("unit_id")
    ids, parents = sample.unique_ids("unit_id").astype(str), dots.ids("parent_id").astype(str)
    row_of = {name: row for row, name in enumerate(ids)}
    unit = np.array([row_of.get(parent, -1) for parent in parents])
    laid = dots.numbers("n_dots")
    wrong = (unit < 0) | (area_ha[unit] == 0)
    if dots.has("area_ha"):
        # The slack is for a spreadsheet that has rounded the dots' areas.
        wrong |= ~np.isclose(
            dots.numbers("area_ha") * laid, area_ha[unit], 0.01, 0.005 * laid.max()
        )
    if dots.has("psu_id") and sample.has("psu_id"):
        wrong |= dots.ids("psu_id").astype(str) != sample.ids("psu_id").astype(str)[unit]
    if not wrong.any():
        present, position = np.unique(unit, return_inverse=True)
        subject = tr("'{column}' in unit {{names}}", column="n_dots")
        counts = np.zeros(len(sample))
        counts[present] = one_per_group(laid, position, ids[present], subject)
        wrong = np.bincount(unit)[unit] > laid
        if not wrong.any():
            return unit, counts
    raise SurveyError(
        tr(
            "The dots of '{dots}' with parent_id {ids} do not fit any unit of '{sample}'. Give the "
            "whole sample that they were laid on, and add no dots.",
            dots=dots.name,
            ids=listing(dict.fromkeys(parents[wrong])),
            sample=sample.name,
        )
    )


def _shares(dots: Table, field: str, classes: str, dot_ha: np.ndarray, warn: Warn) -> np.ndarray:
    """Each dot's share of the crop, with NaN for no label."""
    in_classes = classes or (any(dots.texts(CLASS_FIELD)) and not any(dots.texts("obs_ha")))
    field = dots.column(field or (CLASS_FIELD if in_classes else "obs_ha")).name
    if classes:
        values = in_one_spelling(class_labels(dots, field, warn), warn)
        chosen = Legend(values).choose(classes, warn)
        if lacking := [f"'{item}'" for item, matches in chosen if not matches]:
            raise SurveyError(
                tr(
                    "The dots of '{name}' have no class {missing} in '{field}'. The classes found "
                    "are: {found}.",
                    name=dots.name,
                    missing=listing(lacking),
                    field=field,
                    found=listing(sorted(set(values) - {None}, key=str), 60) or tr("none"),
                )
            )
        is_crop = among(values, chosen)
        return np.where([value is None for value in values], np.nan, is_crop)
    if cells.header_key(field) == CLASS_FIELD:
        found = set(class_labels(dots, field, warn)) - {None}
        if not found <= {0, 1}:
            raise SurveyError(
                tr(
                    "The dots of '{name}' have the classes {found}. Say which are the crop under "
                    "'Classes of the crop'.",
                    name=dots.name,
                    found=listing(sorted(found, key=str), 60),
                )
            )
    labels = without_failed_visits(dots, dots.numbers(field, allow_missing=True), warn)
    if np.isnan(labels).all():
        raise SurveyError(
            tr("No dot of '{name}' has a label in '{field}'.", name=dots.name, field=field)
        )
    try:
        return dot_shares(labels, dot_ha)
    except SurveyError as error:
        raise SurveyError(f"'{dots.name}', '{field}': {error}") from error
