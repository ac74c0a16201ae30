"""Two interpreters' labels in one sample: their columns, their agreement, and words for it.

Beside a column such as `obs_ha`, which the estimates use, `b_obs_ha` holds the second label.
`a_obs_ha` holds the first, once `obs_ha` has been pooled or settled.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .....engine.labels.agreement import TOLERANCE, Agreement, compare_areas, compare_classes
from .....engine.labels.joining import DISPUTED
from .....engine.messages import tr
from ...display.report import Report, per_cent
from ...tables import cells
from ...tables.table import Table
from ..label_columns import CLASS_FIELD, is_blank

SETTLED_BY = "settled_by"


def pair_fields(field: str) -> tuple[str, str]:
    """The columns of the first and the second label."""
    stem = "class" if cells.header_key(field) == CLASS_FIELD else field.lower()
    return f"a_{stem}", f"b_{stem}"


@dataclass(frozen=True)
class Pair:
    """Both sets of labels for one column, with None for no label."""

    first: list
    second: list
    whole: np.ndarray | None
    """The label of a unit that is all crop."""
    classes: bool

    @cached_property
    def agreement(self) -> Agreement:
        if self.classes:
            return compare_classes(self.first, self.second)
        first, second = (np.array(own, dtype=float) for own in (self.first, self.second))
        return compare_areas(first, second, self.whole)


def labels_in(table: Table, name: str, classes: bool) -> list:
    """A column as it is stored, with None for no label, or for no such column."""
    if not table.has(name):
        return [None] * len(table)
    if classes:
        return [None if is_blank(own) else cells.to_id(own) for own in table.column(name).cells()]
    return [None if own != own else own for own in table.numbers(name, allow_missing=True).tolist()]


def pair_of(table: Table, field: str, classes: bool = False) -> Pair | None:
    """None unless a second interpreter has labelled the column."""
    names = pair_fields(field)
    if not any(table.texts(names[1])):
        return None
    kept, second, used = (labels_in(table, name, classes) for name in (*names, field))
    first = [
        own if own is not None or settled else label
        for own, settled, label in zip(kept, table.texts(SETTLED_BY), used)
    ]
    return Pair(first, second, wholes(table), classes)


def wholes(table: Table) -> np.ndarray | None:
    """The units' areas, except for dots, whose label may be a plain 1."""
    if not table.has("area_ha") or table.has("parent_id", "n_dots"):
        return None
    area_ha = table.numbers("area_ha", allow_missing=True)
    return None if np.isnan(area_ha).any() else area_ha


def describe(agreement: Agreement) -> str:
    return tr(
        "The two interpreters agree in {agreed:,} of {pairs:,} units ({share}). Kappa is {kappa}.",
        agreed=agreement.agreed,
        pairs=agreement.pairs,
        share=per_cent(agreement.share),
        kappa=_kappa(agreement),
    )


def _kappa(agreement: Agreement) -> str:
    return f"{agreement.kappa:.2f}" if math.isfinite(agreement.kappa) else "\u2013"


def agreement_section(report: Report, pairs: Mapping[str, Pair]) -> None:
    if not pairs:
        return
    report.heading(tr("Agreement between interpreters"))
    report.table(
        [tr("Labels"), tr("Labelled twice"), tr("Agree"), tr("Agreement"), tr("Kappa")],
        (
            [name, f"{own.pairs:,}", f"{own.agreed:,}", per_cent(own.share), _kappa(own)]
            for name, own in ((name, pair.agreement) for name, pair in pairs.items())
        ),
    )
    report.paragraph(
        tr("Kappa is 1 for full agreement, and 0 for no more than chance would give."),
        ""
        if all(pair.classes for pair in pairs.values())
        else tr("Two areas agree if they are within {share:.0%} of the unit.", share=TOLERANCE),
    )


def disputes_left_out(table: Table, field: str, missing: np.ndarray) -> str:
    """A sentence to follow another, on the units among the `missing` that are in dispute."""
    first, second = (table.texts(name) for name in pair_fields(field))
    count = sum(
        bool(gap) and (state == DISPUTED or bool(one and other and one != other))
        for gap, state, one, other in zip(missing, table.texts("obs_state"), first, second)
    )
    if not count:
        return ""
    return " " + tr(
        "{count:,} of them are disputed. Leaving disputed units out biases the estimate, because "
        "interpreters differ most where the crop is. Settle them in 'Label sample'.",
        count=count,
    )
