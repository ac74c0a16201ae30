"""Units that two interpreters labelled: both labels, to be compared and settled."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ....engine.labels import joining
from ....engine.labels.joining import Existing, Issue, Visits
from ...support.survey.label_columns import class_column
from ...support.survey.labelling.pairs import Pair, labels_in, pair_fields
from ...support.tables.table import Column, Table


def two_sets(
    visits: Visits,
    values: Sequence[Any],
    old: list,
    new: list,
    rule: Existing,
    whole: np.ndarray | None,
    classes: bool,
) -> Pair | None:
    """The sample's labels against the table's, or else two observers' within the table."""
    both = (old, new) if rule is Existing.SECOND else joining.two_observers(visits, values)
    pair = Pair(*both, whole, classes)
    return pair if pair.agreement.pairs else None


def pair_columns(sample: Table, field: str, pair: Pair) -> list[Column]:
    """A unit that has two labels from an earlier import or from the panel keeps those."""
    names = pair_fields(field)
    stored = [labels_in(sample, name, pair.classes) for name in names]
    fresh = pair.agreement.paired & np.array([label is None for label in stored[1]])
    columns = []
    for name, old, new in zip(names, stored, (pair.first, pair.second)):
        labels = [own if taken else kept for own, kept, taken in zip(new, old, fresh)]
        columns.append(
            class_column(name, labels, ()) if pair.classes else Column.of(name, labels, float)
        )
    return columns


def disagreements(visits: Visits, field: str, pair: Pair) -> list[Issue]:
    return [
        Issue(
            visits.unit_ids[unit],
            field,
            "differing",
            f"{joining.show(pair.first[unit])}; {joining.show(pair.second[unit])}",
        )
        for unit in np.flatnonzero(pair.agreement.differs).tolist()
    ]
