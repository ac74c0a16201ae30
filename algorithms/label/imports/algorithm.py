"""Join labels from the field, a spreadsheet or Collect Earth Online to their sample."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

from ....engine.frame.classes import split_list
from ....engine.labels.joining import LABELLED, Existing
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ...support.display import styles
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.held_labels import Labelling, Revision
from ...support.survey import frames, label_columns
from ...support.survey.label_columns import DESIGN_COLUMNS, split_unit
from ...support.survey.labelling import pairs
from ...support.tables import cells, compat
from ...support.tables.table import Table
from ..targets import labelled_sample
from .by_crop import read_by_crop
from .ceo_answers import read_ceo
from .ceo_columns import is_ceo
from .form_exports import plain_form
from .join import Join, join_readings, with_notes
from .matching import match_rows, with_unit_ids
from .options import Options
from .readings import Labels, Readings, read_plain
from .report import import_report, issues_table, summary


@dataclass(frozen=True)
class Settings:
    sample: VectorInput = ask.source(
        "INPUT",
        Text("Sample"),
        Text("The whole sample, with its column unit_id."),
        compat.TABLE,
        first=first_choices.SAMPLE,
    )
    labels: VectorInput = ask.source(
        "LABELS",
        Text("Labels"),
        Text("The table or layer that came back."),
        compat.TABLE,
        first=first_choices.RETURNED,
    )
    options: Options = ask.group(Options)
    output: Destination = labelled_sample(Text("Sample with imported labels"), compat.TABLE)
    issues: Destination = ask.sink(
        "OUTPUT_ISSUES",
        Text("Units to look at"),
        Text("Each unit that is unlabelled, repeated, unknown or changed."),
        compat.TABLE,
    )
    report: Destination = common.report(Text("Label import report"))


class ImportLabels(SurveyAlgorithm):
    ID = "importlabels"
    GROUP = Group.LABEL
    TITLE = Text("Import labels")
    HELP = Text(
        "Joins labels to the sample by unit id, from the field form, a spreadsheet, a CSV file "
        "or an export of ODK, Kobo, Survey123 or Collect Earth, and converts areas to hectares. "
        "It lists the units that are missing, flagged, repeated or unknown. A unit that nobody "
        "labelled stays empty, and no label is replaced unless you say so."
    )
    WHEN = Text("Use it when labels have come back from the field or from another program.")
    NEEDS = Text("The sample, and the table or layer with the labels.")
    NEXT = Text("Read the report of problems, and run 'Estimate the survey'.")
    SETTINGS = Settings
    FIGURES = {
        **common.LABEL_FIGURES,
        "REPEATED": Text("Units with several rows"),
        "UNKNOWN": Text("Rows with an unknown id"),
        "AGREEMENT": Text("Agreement between two interpreters (%)"),
        "KAPPA": Text("Kappa"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, options = settings.sample.read(job, check_validity=False), settings.options
        table = settings.labels.read(job, check_validity=False)
        if sample.partial:
            job.warn(
                tr(
                    "The sample '{name}' is filtered or selected, so the output may be partial.",
                    name=sample.name,
                )
            )
        from_ceo = is_ceo(table)
        if not from_ceo:
            table = plain_form(table, [*options.fields, options.id_field, options.observer_field])
        if _classes_of_points(sample, table, options):
            options = replace(options, targets=label_columns.CLASS_FIELD)
        read = read_ceo if from_ceo else read_plain
        sample, readings, options = read_by_crop(read, table, sample, options, job.warn)
        targets = _targets(sample, readings, options)
        for remark in readings.remarks:
            job.log(remark)
        job.progress(0, 1)(0.3)

        area_ha = frames.ground_areas(sample, job)
        if from_ceo:
            readings = with_unit_ids(readings, sample, area_ha, job.warn)
        unit = match_rows(sample, readings, job)
        join = join_readings(sample, area_ha, readings, unit, targets, options, job.warn)
        job.progress(0, 1)(0.6)
        for line in summary(join):
            job.warn(line)
        for field, pair in join.pairs.items():
            job.log(f"{field}: {pairs.describe(pair.agreement)}")

        result = _without_form(sample, job.warn).with_columns(*join.columns)
        if area_ha is not None and frames.non_negative(sample, "area_ha") is None:
            result = result.with_columns(area_ha=area_ha)
        result = with_notes(result, readings.table, join, job.warn)
        result = result.with_columns(*join.pair_columns)
        revision = Revision.ASKED if options.existing is Existing.REPLACE else Revision.NEVER
        style = styles.by_label_status(targets[0])
        outputs.layer(settings.output, result, style, Labelling(targets, revision))
        outputs.layer(settings.issues, issues_table(join.issues))
        outputs.report(
            settings.report,
            lambda: import_report(sample, readings, join, options.repeats, job.check),
        )
        labelled = join.states.count(LABELLED)
        job.log(tr("{count:,} of {total:,} units labelled", count=labelled, total=len(sample)))
        return {
            "LABELLED": labelled,
            "UNLABELLED": len(sample) - labelled,
            "REPEATED": sum(len(rows) > 1 for rows in join.visits.rows),
            "UNKNOWN": sum(issue.problem == "unknown" for issue in join.issues),
            **_agreement(join),
        }


def _agreement(join: Join) -> dict[str, float | None]:
    """That of the first column that was labelled twice."""
    for pair in join.pairs.values():
        kappa = pair.agreement.kappa
        return {
            "AGREEMENT": 100 * pair.agreement.share,
            "KAPPA": None if math.isnan(kappa) else kappa,
        }
    return {"AGREEMENT": None, "KAPPA": None}


def _classes_of_points(sample: Table, table: Table, options: Options) -> bool:
    """Whether these are points for a map's accuracy, and nothing says that the labels are areas."""
    columns = [column.name for column in table.without(*DESIGN_COLUMNS, "pl_area_ha").columns]
    return sample.has("map_class", label_columns.CLASS_FIELD) and not (
        options.targets
        or options.classes
        or len(options.fields) > 1
        or options.unit is not Unit.HECTARE
        or label_columns.form_labels(table)
        or any(split_unit(name)[1] and any(table.texts(name)) for name in columns)
    )


def _targets(sample: Table, readings: Readings, options: Options) -> list[str]:
    """The sample's column for each field of labels."""
    on_form = label_columns.form_labels(readings.table)

    def target(labels: Labels) -> str:
        field, (stem, named) = labels.field, split_unit(labels.field)
        stem = stem.rpartition(":")[2].strip("_")
        if labels.unit is None:
            names = [field]
        elif named is None and options.classes:
            names = [] if len(readings.labels) == 1 else [f"{stem}_ha"]
        else:
            names = [f"{stem}_ha", stem] if named else [stem, f"{stem}_ha"]
        names = [name for name in names if cells.header_key(name) not in DESIGN_COLUMNS]
        if own := [sample.column(name).name for name in names if sample.has(name)]:
            return own[0]
        if names and (field in on_form or len(readings.labels) > 1):
            return names[0]
        return label_columns.CLASS_FIELD if labels.unit is None else "obs_ha"

    targets = split_list(options.targets) or list(map(target, readings.labels))
    if len(targets) != len(readings.labels):
        raise SurveyError(
            tr(
                "Give one name under 'Columns for the labels' for each label field: {names}.",
                names=listing(labels.field for labels in readings.labels),
            )
        )
    label_columns.refuse_reserved(targets)
    for name, labels in zip(targets, readings.labels):
        if labels.unit and split_unit(name)[1] not in (None, Unit.HECTARE):
            raise SurveyError(
                tr(
                    "The column '{name}' would hold hectares. Give it a name that does not say "
                    "otherwise.",
                    name=name,
                )
            )
    return targets


def _without_form(sample: Table, warn: Warn) -> Table:
    """If the sample is itself a filled-in form, its visits are older than what was imported.

    They go, and with them the labels that they had set aside.
    """
    if not sample.has("visit", *label_columns.NOTE_COLUMNS):
        return sample
    return label_columns.with_failed_labels_emptied(sample, warn).without("visit")
