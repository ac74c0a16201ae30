"""Join labels from the field, a spreadsheet or Collect Earth Online to their sample."""

from __future__ import annotations

from typing import Any

from ....engine.frame.classes import split_list
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, listing, tr
from ...support.display import styles
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.saving.held_labels import Labelling, Revision
from ...support.survey import frames, label_columns
from ...support.survey.label_columns import DESIGN_COLUMNS, split_unit
from ...support.tables import cells, compat
from ...support.tables.names import parse_class_names
from ...support.tables.table import Column, Table
from .ceo_answers import read_ceo
from .ceo_columns import is_ceo
from .form_exports import plain_form
from .join import LABELLED, Existing, Issue, Join, existing_rules, repeat_rules
from .matching import match_rows, with_unit_ids
from .readings import Labels, Readings, read_plain
from .report import import_report, problems, summary


class ImportLabels(SurveyAlgorithm):
    ID = "importlabels"
    GROUP = Group.LABEL
    TITLE = Text("Import labels")
    HELP = Text(
        "Joins labels to the sample by unit id, from the field form, a spreadsheet, a CSV file "
        "or an export of ODK, Kobo, Survey123 or Collect Earth, "
        "and converts areas to hectares. It lists the "
        "units that are missing, flagged, repeated or unknown. A unit that nobody labelled "
        "stays empty, and no label is replaced unless you say so."
    )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source(
                "INPUT",
                tr("Sample"),
                tr("The whole sample, with its column unit_id."),
                [compat.TABLE],
            ),
            common.source(
                "LABELS", tr("Labels"), tr("The table or layer that came back."), [compat.TABLE]
            ),
            common.field(
                "FIELD",
                tr("Label fields"),
                tr(
                    "One for each crop. If empty, the columns that the export made, or the "
                    "table's only other column or question."
                ),
                "LABELS",
                multiple=True,
            ),
            common.helped(
                common.label_unit(),
                tr(
                    "Shares and per cent are of each unit's own area. With hectares chosen, a name "
                    "such as obs_mu or wheat_pct gives the unit instead."
                ),
            ),
            common.text(
                "CLASSES",
                tr("Classes of the crop"),
                tr(
                    "If the labels are classes or answers: those that count as the crop, with "
                    "commas between."
                ),
            ),
            *common.advanced(
                common.choice(
                    "REPEATS",
                    tr("Labels that differ"),
                    tr("For a unit with several rows in the table. All such units are listed."),
                    repeat_rules(),
                ),
                common.choice(
                    "EXISTING_LABELS",
                    tr("Units that already have another label"),
                    tr("An empty cell in the table never removes a label."),
                    existing_rules(),
                ),
                common.text(
                    "CLASS_NAMES",
                    tr("Class names"),
                    tr(
                        "To import a class instead of an area: all the classes, such as 1=Wheat, "
                        "2=Maize, 3=Other. Names become codes, and any other value is refused."
                    ),
                ),
                common.text(
                    "UNSEEN_CLASSES",
                    tr("Classes that mean 'not seen'"),
                    tr(
                        "Answers such as Cloud. The rest of a plot stands for all of it, if it is "
                        "at least half."
                    ),
                ),
                common.text(
                    "LABEL_FIELD",
                    tr("Columns for the labels"),
                    tr(
                        "The sample's column for each label field, with commas between. If empty, "
                        "obs_ha, or ref_class for a class; several fields keep their names."
                    ),
                ),
                common.field(
                    "ID_FIELD",
                    tr("Id field"),
                    tr("The table's unit ids. If empty, unit_id or plotid."),
                    "LABELS",
                ),
                common.field(
                    "OBSERVER_FIELD",
                    tr("Observer field"),
                    tr("If empty, observer, interpreter, email or user."),
                    "LABELS",
                ),
            ),
            common.sink(
                "OUTPUT",
                tr("Labelled sample"),
                tr("The sample with its labels."),
                compat.TABLE,
                optional=False,
            ),
            common.sink(
                "OUTPUT_ISSUES",
                tr("Units to look at"),
                tr("Each unit that is unlabelled, repeated, unknown or changed."),
                compat.TABLE,
            ),
            common.report(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            **common.label_figures(),
            "REPEATED": tr("Units with several rows"),
            "UNKNOWN": tr("Rows with an unknown id"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        sample, table = (job.table(name, check_validity=False) for name in ("INPUT", "LABELS"))
        if sample.partial:
            job.warn(
                tr(
                    "The sample '{name}' is filtered or selected, so the output may be partial.",
                    name=sample.name,
                )
            )
        from_ceo = is_ceo(table)
        if not from_ceo:
            chosen = [*job.fields("FIELD"), job.text("ID_FIELD"), job.text("OBSERVER_FIELD")]
            table = plain_form(table, chosen)
        if _classes_of_points(job, sample, table):
            job.parameters["LABEL_FIELD"] = label_columns.CLASS_FIELD
        readings = read_ceo(job, table) if from_ceo else read_plain(job, table)
        targets = _targets(job, sample, readings)
        for remark in readings.remarks:
            job.log(remark)
        job.progress(0, 1)(0.3)
        area_ha = frames.ground_areas(job, sample)
        if from_ceo:
            readings = with_unit_ids(readings, sample, area_ha, job.warn)
        join = Join(
            job,
            sample,
            area_ha,
            frames.non_negative(sample, "map_ha"),
            readings,
            match_rows(job, sample, readings),
        )
        columns = [
            _column(job, labels, target, join.column(labels, target))
            for labels, target in zip(readings.labels, targets)
        ]
        job.progress(0, 1)(0.6)
        order = {problem: place for place, problem in enumerate(problems())}
        join.issues.sort(key=lambda issue: (order.get(issue.problem, 0), issue.unit_id.zfill(20)))
        for line in summary(join):
            job.warn(line)

        result = _without_form(job, sample).with_columns(*columns)
        if area_ha is not None and frames.non_negative(sample, "area_ha") is None:
            result = result.with_columns(area_ha=area_ha)
        replacing = job.choice("EXISTING_LABELS", existing_rules()) is Existing.REPLACE
        labelling = Labelling(targets, Revision.ASKED if replacing else Revision.NEVER)
        outputs.layer("OUTPUT", join.notes(result), styles.by_label_status(targets[0]), labelling)
        outputs.layer("OUTPUT_ISSUES", _issues_table(join.issues))
        outputs.text("REPORT", lambda: import_report(job, join, targets))
        labelled = join.states.count(LABELLED)
        job.log(tr("{count:,} of {total:,} units labelled", count=labelled, total=len(sample)))
        return {
            "LABELLED": labelled,
            "UNLABELLED": len(sample) - labelled,
            "REPEATED": sum(len(rows) > 1 for rows in join.rows),
            "UNKNOWN": sum(issue.problem == "unknown" for issue in join.issues),
        }


def _classes_of_points(job: Job, sample: Table, table: Table) -> bool:
    """Whether these are points for a map's accuracy, and nothing says that the labels are areas."""
    columns = [column.name for column in table.without(*DESIGN_COLUMNS, "pl_area_ha").columns]
    return sample.has("map_class", label_columns.CLASS_FIELD) and not (
        job.given("LABEL_FIELD")
        or job.given("CLASSES")
        or len(job.fields("FIELD")) > 1
        or job.choice("LABEL_UNIT", common.label_units()) is not Unit.HECTARE
        or label_columns.form_labels(table)
        or any(split_unit(name)[1] and any(table.texts(name)) for name in columns)
    )


def _targets(job: Job, sample: Table, readings: Readings) -> list[str]:
    """The sample's column for each field of labels."""
    on_form = label_columns.form_labels(readings.table)

    def target(labels: Labels) -> str:
        field, (stem, named) = labels.field, split_unit(labels.field)
        stem = stem.rpartition(":")[2].strip("_")
        if labels.unit is None:
            options = [field]
        elif named is None and job.given("CLASSES"):
            options = [] if len(readings.labels) == 1 else [f"{stem}_ha"]
        else:
            options = [f"{stem}_ha", stem] if named else [stem, f"{stem}_ha"]
        options = [name for name in options if cells.header_key(name) not in DESIGN_COLUMNS]
        if own := [sample.column(name).name for name in options if sample.has(name)]:
            return own[0]
        if options and (field in on_form or len(readings.labels) > 1):
            return options[0]
        return label_columns.CLASS_FIELD if labels.unit is None else "obs_ha"

    targets = split_list(job.text("LABEL_FIELD")) or list(map(target, readings.labels))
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


def _column(job: Job, labels: Labels, name: str, values: list) -> Column:
    if labels.unit is not None:
        return Column.of(name, values, float)
    names = parse_class_names(job.text("CLASS_NAMES"), labels.answers)
    return label_columns.class_column(name, values, names)


def _without_form(job: Job, sample: Table) -> Table:
    """If the sample is itself a filled-in form, its visits are older than what was imported.

    They go, and with them the labels that they had set aside.
    """
    if not sample.has("visit", *label_columns.NOTE_COLUMNS):
        return sample
    return label_columns.with_failed_labels_emptied(sample, job.warn).without("visit")


def _issues_table(issues: list[Issue]) -> Table:
    names = ("unit_id", "field", "problem", "detail")
    return Table(
        tr("Units to look at"),
        tuple(
            label_columns.text_column(name, (getattr(issue, name) for issue in issues))
            for name in names
        ),
    )
