"""The plot and sample files that Collect Earth Online gives back."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from ....engine.labels.consensus import commonest, crop_share
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, listing, tr
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.survey import label_columns
from ...support.survey.reviews import INCOMPLETE
from ...support.tables import cells
from ...support.tables.table import Table
from .ceo_columns import as_current, failed_plots, plot_questions, question_columns, shows_unopened
from .readings import (
    Answers,
    Labels,
    Readings,
    choose_field,
    id_field,
    is_blank,
    observer_field,
    optional,
    read_column,
    spellings,
    wants_classes,
)

_ROUNDING = 0.0025
"""How far a question's rounded shares may fall short of 1: half a point of the largest plot."""


def read_ceo(job: Job, table: Table) -> Readings:
    table = as_current(table)
    return _read_samples(job, table) if table.has("sampleid") else _read_plots(job, table)


def _read_plots(job: Job, table: Table) -> Readings:
    questions, failures = plot_questions(table), failed_plots(table, job.warn)
    shares = {
        question: np.column_stack(
            [
                label_columns.label_numbers(table, name, Unit.PER_CENT, lambda _: None)
                for name in columns.values()
            ]
        )
        / 100
        for question, columns in questions.items()
        if len(columns) > 1
    }
    totals = [np.nansum(values, axis=1) for values in shares.values()]
    if totals:
        # A follow-up question covers only some points, but one question must cover them all.
        partly = np.max(totals, axis=0) < 1 - _ROUNDING
        failures = [
            failure or INCOMPLETE * short for failure, short in zip(failures, partly.tolist())
        ]
    for question, values in shares.items():
        wrong = (np.nansum(values, axis=1) > 1 + 4 * _ROUNDING) | (values < 0).any(axis=1)
        if wrong.any():
            raise SurveyError(
                tr(
                    "In '{name}', the answers to '{question}' are negative or pass 100 per cent "
                    "({rows}). Download the file again.",
                    name=table.name,
                    question=question,
                    rows=table.describe(np.flatnonzero(wrong).tolist()),
                )
            )

    fields = job.fields("FIELD") or list(questions)
    if not job.given("FIELD") and len(fields) != 1:
        raise choose_field(table, fields or [column.name for column in table.columns])
    labels, remarks = [], [tr("The table is a plot file of Collect Earth Online.")]
    for field in fields:
        named = [name for name in questions if cells.header_key(name) == cells.header_key(field)]
        if not named:
            field = table.column(field).name
            named = [name for name in questions if field in questions[name].values()]
        question = named[0] if named else ""
        if question not in shares:
            labels.append(
                _lone_column(job, table, questions.get(question, {}), question or field, remarks)
            )
            continue
        answers = Answers.of(job, table.name, question, list(questions[question]))
        chosen = np.array([name == field for name in questions[question].values()])
        if chosen.any() and not (job.given("CLASSES") or wants_classes(job, table, question)):
            answers = replace(answers, is_crop=chosen)
        labels.append(_from_shares(job, table, field, answers, shares[question], remarks))
    return Readings(table, id_field(job, table), failures, labels, remarks)


def _lone_column(
    job: Job, table: Table, answers: dict[str, str], question: str, remarks: list[str]
) -> Labels:
    """A question with one column holds what was typed, or is the per cent of a lone answer."""
    if not answers:
        return read_column(job, table, question, remarks)
    (field,) = answers.values()
    unit = job.choice("LABEL_UNIT", common.label_units())
    if unit is Unit.HECTARE and not (
        label_columns.split_unit(question)[1]
        or job.given("CLASSES")
        or wants_classes(job, table, question)
    ):
        raise SurveyError(
            tr(
                "'{field}' is its question's only column in '{name}', so its unit is unknown. Set "
                "'Unit of the labels': per cent for an answer that was clicked. For typed "
                "hectares, end the question with (ha).",
                field=field,
                name=table.name,
            )
        )
    if not shows_unopened(table):
        job.warn(
            tr(
                "'{name}' lacks the column collection_time, so plots that nobody labelled are read "
                "as zero. Use the file as it was downloaded.",
                name=table.name,
            )
        )
    typed = Table(table.name, (table.column("plotid"), table.column(field).renamed(question)))
    return read_column(job, typed, question, remarks)


def _from_shares(
    job: Job, table: Table, field: str, answers: Answers, shares: np.ndarray, remarks: list[str]
) -> Labels:
    remarks.append(answers.remark(field))
    if answers.is_crop.any() or job.given("CLASSES"):
        return Labels(
            field, optional(crop_share(shares, answers.is_crop, answers.unseen)), Unit.SHARE
        )
    if not wants_classes(job, table, field):
        raise SurveyError(
            tr(
                "Say under 'Classes of the crop' which answers to '{field}' in '{name}' are the "
                "crop: {names}.",
                field=field,
                name=table.name,
                names=listing(answers.texts, 30),
            )
        )
    classes = list(dict.fromkeys(answers.classes))
    member = np.array([[own == name for name in classes] for own in answers.classes])
    places = commonest(shares @ member, answers.unseen @ member)
    return Labels(
        field, [None if place < 0 else classes[place] for place in places], None, answers.texts
    )


def _read_samples(job: Job, table: Table) -> Readings:
    """Rolls each interpreter's points up to their plot."""
    key, observer = id_field(job, table), observer_field(job, table)
    questions = question_columns(table.without(key, observer))
    fields = [table.column(name).name for name in job.fields("FIELD")] or questions
    if not job.given("FIELD") and len(fields) != 1:
        raise choose_field(table, questions)
    owners = list(zip(map(cells.word, table.texts(key)), map(cells.word, table.texts(observer))))
    points = Counter(zip(owners, map(cells.word, table.texts("sampleid"))))
    repeated = sorted({plot for ((plot, _), _), count in points.items() if count > 1})
    if repeated:
        raise SurveyError(
            tr(
                "In '{name}', one interpreter's points are repeated in plot {ids}. Use a single "
                "download.",
                name=table.name,
                ids=listing(repeated),
            )
        )
    places = {owner: place for place, owner in enumerate(dict.fromkeys(owners))}
    group = np.array([places[owner] for owner in owners])
    sizes = np.bincount(group)

    failures = [""] * len(places)
    asked = zip(*(table.texts(name) for name in {*questions, *fields}))
    for place, failure, given in zip(group.tolist(), failed_plots(table, job.warn), asked):
        failures[place] = failures[place] or failure or INCOMPLETE * all(map(is_blank, given))

    labels, remarks = [], [tr("The table is a sample file of Collect Earth Online.")]
    for field in fields:
        texts = table.texts(field)
        spelling = spellings(texts)
        if not spelling:
            labels.append(Labels(field, [None] * len(places), Unit.SHARE))
            continue
        answers = Answers.of(job, table.name, field, spelling)
        column = {cells.to_id(text): place for place, text in enumerate(answers.texts)}
        counts = np.zeros((len(places), len(column) + 1))
        np.add.at(counts, (group, [column.get(cells.to_id(text), -1) for text in texts]), 1)
        labels.append(
            _from_shares(job, table, field, answers, counts[:, :-1] / sizes[:, None], remarks)
        )
    return Readings(
        table.take(np.unique(group, return_index=True)[1]), key, failures, labels, remarks
    )
