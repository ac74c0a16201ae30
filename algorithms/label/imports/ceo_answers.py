"""The plot and sample files that Collect Earth Online gives back."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from ....engine.labels import consensus
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Warn, listing, tr
from ...support.survey import label_columns
from ...support.survey.reviews import INCOMPLETE
from ...support.tables import cells
from ...support.tables.table import Table
from .ceo_columns import as_current, failed_plots, plot_questions, question_columns, shows_unopened
from .options import Options
from .readings import (
    Answers,
    Labels,
    Readings,
    choose_field,
    id_field,
    observer_field,
    optional,
    read_column,
    spellings,
)


def read_ceo(table: Table, options: Options, warn: Warn) -> Readings:
    table = as_current(table)
    read = _read_samples if table.has("sampleid") else _read_plots
    return read(table, options, warn)


def _read_plots(table: Table, options: Options, warn: Warn) -> Readings:
    questions, failures = plot_questions(table), failed_plots(table, warn)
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
    if shares:
        partly = consensus.partly_answered(shares.values()).tolist()
        failures = [failure or INCOMPLETE * short for failure, short in zip(failures, partly)]
    for question, values in shares.items():
        if (wrong := consensus.impossible_shares(values)).any():
            raise SurveyError(
                tr(
                    "In '{name}', the answers to '{question}' are negative or pass 100 per cent "
                    "({rows}). Download the file again.",
                    name=table.name,
                    question=question,
                    rows=table.describe(np.flatnonzero(wrong).tolist()),
                )
            )

    fields = list(options.fields) or list(questions)
    if not options.fields and len(fields) != 1:
        raise choose_field(table, fields or [column.name for column in table.columns])
    labels = []
    for field in fields:
        named = [name for name in questions if cells.header_key(name) == cells.header_key(field)]
        if not named:
            field = table.column(field).name
            named = [name for name in questions if field in questions[name].values()]
        question = named[0] if named else ""
        if question not in shares:
            labels.append(
                _lone_column(table, questions.get(question, {}), question or field, options, warn)
            )
            continue
        answers = Answers.of(table.name, question, list(questions[question]), options, warn)
        chosen = np.array([name == field for name in questions[question].values()])
        if chosen.any() and not options.reads_answers(question):
            answers = replace(answers, is_crop=chosen)
        labels.append(_from_shares(table.name, field, answers, shares[question], options))
    kind = tr("The table is a plot file of Collect Earth Online.")
    return Readings(table, id_field(table, options.id_field), failures, labels, kind)


def _lone_column(
    table: Table, answers: dict[str, str], question: str, options: Options, warn: Warn
) -> Labels:
    """A question with one column holds what was typed, or is the per cent of a lone answer."""
    if not answers:
        return read_column(table, question, options, warn)
    (field,) = answers.values()
    named = label_columns.split_unit(question)[1]
    if options.unit is Unit.HECTARE and not (named or options.reads_answers(question)):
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
        warn(
            tr(
                "'{name}' lacks the column collection_time, so plots that nobody labelled are read "
                "as zero. Use the file as it was downloaded.",
                name=table.name,
            )
        )
    typed = Table(table.name, (table.column("plotid"), table.column(field).renamed(question)))
    return read_column(typed, question, options, warn)


def _from_shares(
    layer: str, field: str, answers: Answers, shares: np.ndarray, options: Options
) -> Labels:
    remark = answers.remark(field)
    if answers.is_crop.any() or options.classes:
        share = consensus.crop_share(shares, answers.is_crop, answers.unseen)
        return Labels(field, optional(share), Unit.SHARE, remark)
    if not options.reads_answers(field):
        raise SurveyError(
            tr(
                "Say under 'Crops' which answers to '{field}' in '{name}' are the crop: {names}.",
                field=field,
                name=layer,
                names=listing(answers.texts, 30),
            )
        )
    values = consensus.commonest_class(shares, answers.classes, answers.unseen)
    return Labels(field, values, None, remark, answers.texts)


def _read_samples(table: Table, options: Options, warn: Warn) -> Readings:
    """Rolls each interpreter's points up to their plot."""
    key, observer = id_field(table, options.id_field), observer_field(table, options.observer_field)
    questions = question_columns(table.without(key, observer))
    fields = [table.column(name).name for name in options.fields] or questions
    if not options.fields and len(fields) != 1:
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

    failures = [""] * len(places)
    asked = zip(*(table.texts(name) for name in {*questions, *fields}))
    for place, failure, given in zip(group.tolist(), failed_plots(table, warn), asked):
        failures[place] = (
            failures[place] or failure or INCOMPLETE * all(map(label_columns.is_blank, given))
        )

    labels = []
    for field in fields:
        texts = table.texts(field)
        spelling = spellings(texts)
        if not spelling:
            labels.append(Labels(field, [None] * len(places), Unit.SHARE))
            continue
        answers = Answers.of(table.name, field, spelling, options, warn)
        column = {cells.to_id(text): place for place, text in enumerate(answers.texts)}
        chosen = [column.get(cells.to_id(text), -1) for text in texts]
        shares = consensus.answer_shares(group, chosen, len(column))
        labels.append(_from_shares(table.name, field, answers, shares, options))
    kind = tr("The table is a sample file of Collect Earth Online.")
    plots = table.take(np.unique(group, return_index=True)[1])
    return Readings(plots, key, failures, labels, kind)
