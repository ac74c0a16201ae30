"""Joining readings to a sample: its columns of labels and notes, and a list of what was amiss."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.labels import joining
from ....engine.labels.from_dots import is_yes_or_no
from ....engine.labels.joining import LABELLED, Existing, Issue, Visits
from ....engine.labels.times import read_times
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Warn, tr
from ...support.survey import frames, label_columns
from ...support.survey.crops import crops_of, find_crop
from ...support.survey.labelling.pairs import Pair, wholes
from ...support.tables import cells
from ...support.tables.names import parse_class_names
from ...support.tables.table import Column, Table
from .options import Options
from .readings import DATE_COLUMNS, Labels, Readings, first_column, observer_field, optional
from .second import disagreements, pair_columns, two_sets


@dataclass(frozen=True)
class Join:
    visits: Visits
    columns: list[Column]
    """The sample's labels with the new ones, in hectares or as classes."""
    states: list[str]
    issues: list[Issue]
    overruled: set[int]
    """The units whose readings gave way to the label that they had."""
    pairs: dict[str, Pair]
    """For each column in which units were labelled twice."""
    pair_columns: list[Column]


def join_readings(
    sample: Table,
    area_ha: np.ndarray | None,
    readings: Readings,
    unit: np.ndarray,
    targets: list[str],
    options: Options,
    warn: Warn,
) -> Join:
    """`unit` is each reading's row in the sample, or -1. `targets` are the columns to fill."""
    visits, earlier = _visits(sample, readings, unit, options), sample.texts("obs_state")
    columns, issues, states, overruled = [], _unknown_ids(readings, unit), {}, set()
    pairs, both = {}, []
    for labels, target in zip(readings.labels, targets):
        values = _counted(sample, area_ha, visits, labels, target, warn)
        new = joining.settle_units(visits, values, options.repeats)
        old = _stored_labels(sample, target, labels.unit is None, warn)
        if options.existing is Existing.STOP:
            _refuse_clashes(sample, target, old, new)
        elif options.existing is Existing.KEEP:
            overruled.update(joining.clashes(old, new))
        whole, classes = wholes(sample), labels.unit is None
        if pair := two_sets(visits, values, old, new, options.existing, whole, classes):
            pairs[target] = pair
            both += pair_columns(sample, target, pair)
            if options.existing is Existing.SECOND:
                issues += disagreements(visits, target, pair)
        merged, changes = joining.beside_old(visits, old, new, options.existing, target)
        if labels.unit and area_ha is not None:
            merged = [
                0.0 if own is None and not area else own for own, area in zip(merged, area_ha)
            ]
        gaps = joining.gaps(visits, values, merged, earlier, target)
        states.update({gap.unit_id: gap.problem for gap in gaps})
        issues += [*joining.repeats(visits, values, target), *changes, *gaps]
        if labels.unit:
            columns.append(Column.of(target, merged, float))
        else:
            names = parse_class_names(options.class_names, labels.answers)
            columns.append(label_columns.class_column(target, merged, names))
    order = {problem: place for place, problem in enumerate(problems())}
    issues.sort(key=lambda issue: (order.get(issue.problem, 0), issue.unit_id.zfill(20)))
    by_unit = [states.get(name, LABELLED) for name in visits.unit_ids]
    return Join(visits, columns, by_unit, issues, overruled, pairs, both)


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


def _visits(sample: Table, readings: Readings, unit: np.ndarray, options: Options) -> Visits:
    table = readings.table
    observers = table.texts(observer_field(table, options.observer_field))
    dated = first_column(table, DATE_COLUMNS)
    dates = table.column(dated).cells() if dated else [None] * len(table)
    return Visits(
        name=table.name,
        unit_ids=sample.texts("unit_id"),
        unit=unit,
        failures=readings.failures,
        observers=observers,
        observer_keys=list(map(cells.word, observers)),
        times=read_times(list(map(_time_as_text, dates))),
    )


def _time_as_text(value: Any) -> str:
    if hasattr(value, "toMSecsSinceEpoch"):
        value = value.toUTC().toString("yyyy-MM-dd HH:mm:ss.zzz") + "Z"
    return cells.word(value)


def _unknown_ids(readings: Readings, unit: np.ndarray) -> list[Issue]:
    ids = readings.table.texts(readings.id_field)
    return [
        Issue(ids[row], "", "unknown", "" if ids[row] else tr("The id is empty."))
        for row in np.flatnonzero(unit < 0).tolist()
        if ids[row] or any(labels.values[row] is not None for labels in readings.labels)
    ]


def _counted(
    sample: Table,
    ground_ha: np.ndarray | None,
    visits: Visits,
    labels: Labels,
    target: str,
    warn: Warn,
) -> list:
    """The readings that count, in hectares or as classes."""
    values = visits.counted(labels.values)
    if labels.unit is None:
        return values
    crops = crops_of(sample)
    crop = find_crop(crops, target) if crops[0].name else None
    areas = ground_ha, frames.non_negative(sample, (crop or crops[0]).map_field)
    area_ha, map_ha = (None if known is None else known[visits.unit] for known in areas)
    ids, numbers = np.array(visits.unit_ids)[visits.unit].tolist(), np.array(values, dtype=float)
    # On a dot, 1 is a yes, and not a hectare.
    ticks = sample.has("parent_id", "n_dots") and is_yes_or_no(numbers)
    unit = Unit.SHARE if ticks and labels.unit is Unit.HECTARE else labels.unit
    return optional(
        label_columns.to_hectares(
            visits.name, labels.field, numbers, unit, ids, area_ha, map_ha, warn, bool(crop)
        )
    )


def _stored_labels(sample: Table, name: str, classes: bool, warn: Warn) -> list:
    """The labels that a sample has already, with None for none."""
    if not sample.has(name):
        return [None] * len(sample)
    if classes:
        pairs = zip(sample.texts(name), label_columns.failed_visits(sample, warn))
        return [None if failure else cells.to_id(text) for text, failure in pairs]
    labels = label_columns.label_numbers(sample, name, Unit.HECTARE, warn)
    return optional(label_columns.without_failed_visits(sample, labels, warn))


def _refuse_clashes(sample: Table, field: str, old: list, new: list) -> None:
    if clashes := joining.clashes(old, new):
        raise SurveyError(
            tr(
                "{count:,} units of '{name}' already have another label in '{field}' ({rows}). "
                "The first is {old} there, and {new} in the table. Choose what to do under "
                "'Units that already have another label'.",
                count=len(clashes),
                name=sample.name,
                field=field,
                rows=sample.describe(clashes),
                old=joining.show(old[clashes[0]]),
                new=joining.show(new[clashes[0]]),
            )
        )


def with_notes(sample: Table, table: Table, join: Join, warn: Warn) -> Table:
    """The sample with each unit's state, and all that its observers noted in `table`."""
    sample = label_columns.with_note_columns(sample, warn)
    sources = {
        "observer": join.visits.observers,
        "obs_date": table.texts(first_column(table, DATE_COLUMNS)),
        "photo": table.texts("photo"),
        "note": table.texts(first_column(table, ("note", "flagged_reason"))),
    }
    columns = [label_columns.text_column("obs_state", join.states)]
    for name, texts in sources.items():
        merged = []
        for unit, old in enumerate(sample.texts(name)):
            noted = {texts[row] for row in join.visits.rows[unit] if unit not in join.overruled}
            new = sorted(text for text in noted if f"; {text}; " not in f"; {old}; ")
            merged.append("; ".join(filter(None, [old, *new])))
        columns.append(label_columns.text_column(name, merged))
    return sample.with_columns(*columns)
