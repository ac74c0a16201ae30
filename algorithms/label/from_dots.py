"""Roll the labels of dots up to their sample units."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.frame.crop_list import NamedCrop, quoted
from ...engine.labels.from_dots import dot_shares, roll_up
from ...engine.messages import SurveyError, Text, Warn, listing, tr
from ...engine.sampling.design import one_per_group
from ..support.parameters import common, first_choices
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey import frames
from ..support.survey.crops import crops_of, crops_or_classes
from ..support.survey.label_columns import CLASS_FIELD, class_labels, without_failed_visits
from ..support.tables import cells, compat
from ..support.tables.names import Legend, among, in_one_spelling
from ..support.tables.table import Column, Table
from .targets import (
    Targets,
    beside_old_labels,
    crops_by_column,
    labelled_sample,
    own_crops,
    unlabelled_rows,
    write_labelled,
)


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("The units that the dots were laid on."),
        compat.TABLE,
        first=first_choices.SAMPLE,
    )
    dots: VectorInput = ask.source(
        "DOTS",
        Text("Labelled dots"),
        Text("A table without geometry will do."),
        compat.TABLE,
        first=first_choices.DOTS,
    )
    field: str = ask.field(
        "FIELD",
        Text("Field with the dots' labels"),
        Text("If empty, 'ref_class' where classes are given or 'obs_ha' is empty."),
        "DOTS",
    )
    crops: tuple[NamedCrop, ...] = crops_or_classes(
        Text(
            "Each crop's name and the dots' codes or names for it: Wheat=1; Maize=2,3. If empty, "
            "the sample's crops; or for one crop, labels of 1 and 0 or each dot's hectares."
        ),
        Text("The codes or names of one crop. Leave this empty if 'Crops' is filled in."),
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
    output: Destination = labelled_sample(Text("Sample labelled from dots"), compat.TABLE)


class LabelFromDots(SurveyAlgorithm):
    ID = "labelfromdots"
    GROUP = Group.LABEL
    TITLE = Text("Label from dots")
    HELP = Text(
        "Gives each sample unit its area times the share of its dots that are the crop. The "
        "dots come from 'Lay dot grid', and may have been through a spreadsheet. A dot without "
        "a label is never counted as other land."
    )
    WHEN = Text("Use it when the dots of 'Lay dot grid' have been labelled.")
    NEEDS = Text("The sample, and its labelled dots.")
    NEXT = Text("'Estimate the survey'.")
    SETTINGS = Settings
    FIGURES = common.LABEL_FIGURES

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, targets = settings.sample.read(job, check_validity=False), settings.targets
        dots, crops, by_name = settings.dots.read(job, check_validity=False), settings.crops, False
        if crops == (NamedCrop("", ""),) and len(crops_of(sample)) > 1:
            crops, by_name = _samples_crops(sample, dots, settings.field, job.warn)
        sample, fields = crops_by_column(sample, crops, targets.fields, job.warn)
        if (area_ha := frames.ground_areas(sample, job)) is not None:
            sample = sample.with_columns(area_ha=area_ha)
        area_ha = sample.numbers("area_ha")
        unit, laid = _match(sample, dots, area_ha)
        dot_ha = area_ha[unit] / laid[unit]
        for field, crop in fields.items():
            share = _shares(dots, settings.field, crop.classes, dot_ha, by_name, job.warn)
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


def _samples_crops(
    sample: Table, dots: Table, field: str, warn: Warn
) -> tuple[tuple[NamedCrop, ...], bool]:
    """A sample's crops with the dots' classes for them, and whether those are the crops' names."""
    crops, legend = crops_of(sample), Legend(class_labels(dots, field or CLASS_FIELD, warn))
    named = [crop for crop in crops if crop.name != crop.classes and legend.has_name(crop.name)]
    if not named:
        return own_crops(sample, dots.name, warn), False
    names = Legend(crop.name for crop in crops)
    if others := [name for name in legend.classes if not names.has_name(str(name))]:
        warn(
            tr(
                "These classes in '{field}' count as none of the crop: {names}. Check them for "
                "slips of spelling.",
                field=field or CLASS_FIELD,
                names=listing(sorted(others, key=str), 30),
            )
        )
    return tuple(NamedCrop(crop.name, quoted(crop.name)) for crop in crops), True


def _shares(
    dots: Table, field: str, classes: str, dot_ha: np.ndarray, may_lack: bool, warn: Warn
) -> np.ndarray:
    """Each dot's share of the crop, with NaN for no label."""
    in_classes = classes or (any(dots.texts(CLASS_FIELD)) and not any(dots.texts("obs_ha")))
    field = dots.column(field or (CLASS_FIELD if in_classes else "obs_ha")).name
    if classes:
        values = in_one_spelling(class_labels(dots, field, warn), warn)
        chosen = Legend(values).choose(classes, warn)
        lacking = [f"'{item}'" for item, matches in chosen if not matches]
        if lacking and may_lack:
            warn(tr("No dot is {crop}, so its labels are zero.", crop=listing(lacking)))
        elif lacking:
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
                    "'Crops'.",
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
