"""What a table of labels says, row by row, before it is joined to a sample."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.survey import label_columns
from ...support.survey.label_columns import RESERVED_COLUMNS, split_unit
from ...support.survey.reviews import review_columns
from ...support.tables import cells
from ...support.tables.names import MAX_CLASSES, Class, Legend, in_one_spelling, parse_class_names
from ...support.tables.table import Table
from .options import Options

ID_COLUMNS = ("pl_unit_id", "unit_id", "unitid", "plotid", "plot_id")
OBSERVER_COLUMNS = ("observer", "interpreter", "email", "user_id", "user")
DATE_COLUMNS = ("obs_date", "collection_time", "date")
_NO_LABELS = (*ID_COLUMNS, *OBSERVER_COLUMNS, *DATE_COLUMNS, *RESERVED_COLUMNS, "flagged")


@dataclass(frozen=True)
class Labels:
    field: str
    values: list
    """Floats in `unit`, or classes where there is no unit. None for no label."""
    unit: Unit | None
    remark: str = ""
    """How they were read."""
    answers: Sequence[str] = ()
    """The distinct answers that gave the classes."""


@dataclass(frozen=True)
class Readings:
    """A row for each time that someone looked at a unit."""

    table: Table
    id_field: str
    failures: list[str]
    """Why a row gives no label; empty if it may."""
    labels: list[Labels]
    kind: str = ""
    """A sentence on the kind of file, if it is a special one."""

    @property
    def remarks(self) -> list[str]:
        """How the labels were read, for the log and the report."""
        return list(filter(None, [self.kind, *(labels.remark for labels in self.labels)]))


def first_column(table: Table, names: Sequence[str]) -> str:
    """The first of these that the table has, or an empty name."""
    return next((table.column(name).name for name in names if table.has(name)), "")


def id_field(table: Table, chosen: str) -> str:
    name = table.column(chosen).name if chosen else first_column(table, ID_COLUMNS)
    if not name or cells.header_key(name) == "fid":
        raise SurveyError(
            tr(
                "'{name}' needs a column unit_id or plotid, or an 'Id field' other than fid, which "
                "changes when a file is saved. Its columns are: {names}.",
                name=table.name,
                names=listing((column.name for column in table.columns), 30),
            )
        )
    return name


def observer_field(table: Table, chosen: str) -> str:
    return table.column(chosen).name if chosen else first_column(table, OBSERVER_COLUMNS)


def read_plain(table: Table, options: Options, warn: Warn) -> Readings:
    """A table with a column for each label: a form's, a spreadsheet or a CSV file."""
    key = id_field(table, options.id_field)
    fields = [table.column(name).name for name in options.fields]
    fields = fields or _likely_fields(table, key, observer_field(table, options.observer_field))
    labels = [read_column(table, field, options, warn) for field in fields]
    return Readings(table, key, label_columns.failed_visits(table, warn), labels)


def _likely_fields(table: Table, key: str, observer: str) -> list[str]:
    own = label_columns.form_labels(table) or label_columns.label_fields(table)
    others = [column.name for column in table.without(key, observer, *_NO_LABELS).columns]
    others = [name for name in others if name not in review_columns(table)] or others
    filled = [name for name in own if any(table.texts(name))]
    if own or len(others) == 1:
        return filled or own or others
    raise choose_field(table, others or [column.name for column in table.columns])


def choose_field(table: Table, names: Sequence[str]) -> SurveyError:
    return SurveyError(
        tr(
            "Choose under 'Label fields' which column of '{name}' holds the labels: {names}.",
            name=table.name,
            names=listing(names, 30),
        )
    )


def read_column(table: Table, field: str, options: Options, warn: Warn) -> Labels:
    if not options.reads_answers(field):
        return _read_areas(table, field, options.unit, warn)
    unit = Unit.SHARE if options.classes else None
    spelling = spellings(table.texts(field))
    if not spelling:
        return Labels(field, [None] * len(table), unit)
    answers = Answers.of(table.name, field, spelling, options, warn)
    values = answers.is_crop.astype(float).tolist() if options.classes else answers.classes
    by_answer = {
        cells.to_id(text): value
        for text, value, unseen in zip(answers.texts, values, answers.unseen)
        if not unseen
    }
    if options.classes and not options.class_names and answers.others:
        warn(
            tr(
                "These classes in '{field}' count as none of the crop: {names}. Check them for "
                "slips of spelling.",
                field=field,
                names=listing(answers.others, 30),
            )
        )
    given = [by_answer.get(cells.to_id(text)) for text in table.texts(field)]
    return Labels(field, given, unit, answers.remark(field), answers.texts)


def _read_areas(table: Table, field: str, unit: Unit, warn: Warn) -> Labels:
    if unit is Unit.HECTARE:
        unit = split_unit(field)[1] or unit
    label_columns.check_unit(table, field, unit, warn)
    values = optional(label_columns.label_numbers(table, field, unit, warn))
    return Labels(
        field, values, unit, tr("'{field}' was read in {unit}.", field=field, unit=unit.label)
    )


def spellings(texts: Sequence[str]) -> list[str]:
    """The distinct answers, with 2 and 2.0 as one."""
    ordered = sorted(set(texts), reverse=True)
    return sorted(
        {cells.to_id(text): text for text in ordered if not label_columns.is_blank(text)}.values()
    )


def optional(numbers: np.ndarray) -> list:
    """Floats, with None for NaN."""
    return [None if number != number else number for number in numbers.tolist()]


def _classes(texts: list[str], codes: dict[Class | None, Class], warn: Warn) -> list:
    """The class of each answer: its code, if `codes` has one for that code or name."""
    answers, named = [cells.to_id(text) for text in texts], Legend(codes)
    found = [named.find(answer) for answer in answers]
    # 01 is the 1 of the list only if nobody answered 1.
    found = [
        None if name in answers and str(name).isdigit() and name != answer else name
        for name, answer in zip(found, answers)
    ]
    others = in_one_spelling([a if name is None else None for name, a in zip(found, answers)], warn)
    return [other if name is None else codes[name] for name, other in zip(found, others)]


@dataclass(frozen=True)
class Answers:
    """The distinct answers to one question, and what the options make of each."""

    texts: list[str]
    classes: list
    is_crop: np.ndarray
    unseen: np.ndarray

    @classmethod
    def of(cls, layer: str, field: str, texts: list[str], options: Options, warn: Warn) -> Answers:
        if len(texts) > MAX_CLASSES:
            raise SurveyError(
                tr(
                    "'{field}' of '{layer}' has {count:,} classes; the limit is {limit:,}. Choose "
                    "the column that holds the classes.",
                    field=field,
                    layer=layer,
                    count=len(texts),
                    limit=MAX_CLASSES,
                )
            )
        names = parse_class_names(options.class_names, texts)
        codes = {cells.to_id(text): code for code, name in names.items() for text in (name, code)}
        classes = _classes(texts, codes, warn)
        legend = Legend([*classes, *codes], all_distinct=True)

        def matching(chosen: set[Class]) -> np.ndarray:
            wanted = {codes.get(name, name) for name in chosen}
            return np.array([value in wanted for value in classes])

        unseen, is_crop = np.zeros((2, len(texts)), dtype=bool)
        for item, chosen in legend.choose(options.unseen_classes, warn):
            unseen |= matching(chosen)
            if not matching(chosen).any():
                warn(tr("Nobody answered '{item}' in '{field}'.", item=item, field=field))
        for item, chosen in legend.choose(options.classes, warn):
            is_crop |= matching(chosen)
            if not chosen:
                raise SurveyError(
                    tr(
                        "'{field}' of '{layer}' has no class '{item}'. Its classes are: {names}. "
                        "If the class exists but was never met, list it under 'Class names'.",
                        field=field,
                        layer=layer,
                        item=item,
                        names=listing(texts, 30),
                    )
                )
        strange = [
            text
            for text, value, skip in zip(texts, classes, unseen)
            if value not in names and not skip
        ]
        if names and strange:
            raise SurveyError(
                tr(
                    "'{field}' of '{layer}' holds classes that are not under 'Class names': "
                    "{names}. Correct them, or add them there.",
                    field=field,
                    layer=layer,
                    names=listing(strange, 30),
                )
            )
        return cls(texts, classes, is_crop & ~unseen, unseen)

    @property
    def others(self) -> list[str]:
        return [text for text, used in zip(self.texts, self.is_crop | self.unseen) if not used]

    def remark(self, field: str) -> str:
        if not self.is_crop.any():
            return tr(
                "'{field}' holds the classes {names}.", field=field, names=listing(self.others, 30)
            )
        crop = [text for text, used in zip(self.texts, self.is_crop) if used]
        return tr(
            "In '{field}', the crop is {crop}. Other land is {others}.",
            field=field,
            crop=listing(crop, 30),
            others=listing(self.others, 30) or "\u2013",
        )
