"""Columns of labels, and the columns that a field form keeps beside them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from enum import Enum

import numpy as np

from ....engine.labels.values import Unit, far_below_map, labels_in_hectares
from ....engine.messages import SurveyError, Warn, listing, tr
from ..tables import cells
from ..tables.table import Column, Table
from . import reviews
from .crops import CROP_COLUMNS, LATER

CLASS_FIELD = "ref_class"
NOTE_COLUMNS = ("observer", "obs_date", "photo", "note")
DESIGN_COLUMNS = (
    *("unit_id", "psu_id", "ssu_id", "parent_id", "stratum", "pop_psus", "pop_ssus", "weight"),
    *("area_ha", "map_ha", "map_class", "strat_ha", "psu_prob", "n_psus", "n_ssus", "n_units"),
    *("n_dots", "frame_psus", "frame_ha", "frame_map", "drawn_map", "selection", "seed"),
    *("whole_ha", "whole_miss", "region_ha", "draw_no", "top_up"),
    *CROP_COLUMNS,
)
RESERVED_COLUMNS = (*DESIGN_COLUMNS, *NOTE_COLUMNS, "fid", "visit", "obs_state", "lat", "lon")
ENDINGS = {
    Unit.HECTARE: ("ha", "hectares", "hm2", "\u516c\u9877"),
    Unit.SQUARE_METRE: ("m2", "sqm", "\u5e73\u65b9\u7c73"),
    Unit.MU: ("mu", "\u4ea9"),
    Unit.ACRE: ("acre", "acres"),
    Unit.SQUARE_KILOMETRE: ("km2", "sqkm"),
    Unit.SHARE: ("share",),
    Unit.PER_CENT: ("pct", "%", "\uff05", "percent", "per_cent"),
}
"""How people mark a unit after a name or a number. The first ends the plugin's own columns."""
USUAL_LABELS = (
    CLASS_FIELD,
    "ref_ha",
    *(f"obs{number}_{endings[0]}" for number in ("", *LATER) for endings in ENDINGS.values()),
)


class Visit(str, Enum):
    """The values of the column `visit`. Only a visit that is done gives a label."""

    DONE = "done"
    UNREACHABLE = "unreachable"
    REFUSED = "refused"
    FLAGGED = "flagged"

    @property
    def label(self) -> str:
        return {
            Visit.DONE: tr("Done"),
            Visit.UNREACHABLE: tr("Could not be reached"),
            Visit.REFUSED: tr("Access refused"),
            Visit.FLAGGED: tr("Unsure: check again"),
        }[self]


def split_unit(name: str) -> tuple[str, Unit | None]:
    """A column's name without the unit that it ends in, as in `wheat_mu` or `Wheat (%)`."""
    key = cells.header_key(name)
    for unit, endings in ENDINGS.items():
        if found := re.fullmatch(rf"(.*?)_*[_(\[/]({'|'.join(endings)})[)\]]?", key):
            return found[1], unit
    return key, None


def names_its_crop(field: str) -> bool:
    """Whether a column is named like `barley_ha`. Its labels need not resemble the map's crop."""
    stem, unit = split_unit(field)
    return unit is Unit.HECTARE and stem != "obs"


def check_unit(table: Table, field: str, unit: Unit, warn: Warn) -> None:
    """Hold a column's name against the chosen unit, which is hectares if nobody chose."""
    named = split_unit(field)[1]
    if named is None or named is unit:
        return
    found = tr(
        "The column '{field}' of '{name}' is named for {named}, but 'Unit of the labels' is "
        "{unit}.",
        field=field,
        name=table.name,
        named=named.label,
        unit=unit.label,
    )
    if unit is Unit.HECTARE:
        raise SurveyError(f"{found} {tr('Set that unit, or rename the column.')}")
    warn(f"{found} {tr('Check that the labels were not converted already.')}")


def label_numbers(table: Table, field: str, unit: Unit, warn: Warn) -> np.ndarray:
    """A column of labels in `unit`, with NaN for none. A cell may spell the unit out: 40%."""
    column = table.column(field)
    texts = [value for value in column.cells() if isinstance(value, str)]
    if texts:
        signs = "|".join(ending.replace("2", "[2\u00b2]") for ending in ENDINGS[unit])
        sign = re.compile(rf"(?<=\d)\s*({signs})\s*$", re.IGNORECASE)
        bare = [sign.sub("", cell) if isinstance(cell, str) else cell for cell in column.cells()]
        table = table.with_columns(Column(column.field, bare))
        marks = sorted({text.strip() for text in texts if cells.means_missing(text)} - {""})
        if marks:
            warn(
                tr(
                    "In '{name}', {marks} in '{field}' is read as no label. Where the crop is "
                    "absent, write 0.",
                    name=table.name,
                    marks=listing(f"'{mark}'" for mark in marks),
                    field=field,
                )
            )
    values = table.numbers(column.name, allow_missing=True, large=unit is Unit.SQUARE_METRE)
    filled = values[values > 0]
    if unit is Unit.PER_CENT and len(filled) >= 5 and filled.max() <= 1:
        warn(
            tr(
                "No label in '{field}' is above 1 per cent. A spreadsheet stores 40% as 0.4: if "
                "that is the case here, set 'Unit of the labels' to shares.",
                field=field,
            )
        )
    return values


def to_hectares(
    layer: str,
    field: str,
    labels: np.ndarray,
    unit: Unit,
    ids: Sequence[object],
    area_ha: np.ndarray | None,
    map_ha: np.ndarray | None,
    warn: Warn,
    own_map: bool = False,
) -> np.ndarray:
    """Labels in hectares, held against their units' areas and against the map.

    With `own_map`, `map_ha` is known to be of the labels' crop, whatever their column is called.
    """
    map_ha = None if names_its_crop(field) and not own_map else map_ha
    try:
        hectares = labels_in_hectares(labels, unit, ids, area_ha, map_ha)
    except SurveyError as error:
        raise SurveyError(f"'{layer}', '{field}': {error}") from error
    if map_ha is not None and far_below_map(hectares, map_ha):
        warn(
            tr(
                "Read as {unit}, the labels in '{field}' are under a tenth of what the map shows "
                "in the same units. If they are of the map's crop, check their unit and their "
                "decimal mark.",
                unit=unit.label,
                field=field,
            )
        )
    return hectares


def failed_visits(table: Table, warn: Warn) -> list[str]:
    """Each row's reason for giving no label, from `visit`, `flagged` or a review; or empty."""
    visits = {cells.word(text): visit for visit in Visit for text in (visit.value, visit.label)}
    words = [cells.word(text) for text in table.texts("visit")]
    strange = sorted(set(words) - set(visits) - {""})
    if strange:
        warn(
            tr(
                "In '{name}', the column 'visit' holds {values}. Only unreachable, refused and "
                "flagged set a label aside.",
                name=table.name,
                values=listing(f"'{text}'" for text in strange),
            )
        )
    reasons = [visits.get(text, Visit.DONE) for text in words]
    for row, text in enumerate(map(cells.word, table.texts("flagged"))):
        if text in reviews.YES:
            reasons[row] = Visit.FLAGGED
        elif text not in reviews.NO and not cells.means_missing(text):
            raise SurveyError(
                tr(
                    "In '{name}', the column 'flagged' holds '{value}' ({rows}). Write true or "
                    "false.",
                    name=table.name,
                    value=text,
                    rows=table.describe([row]),
                )
            )
    failures = ["" if reason is Visit.DONE else reason.value for reason in reasons]
    for name in reviews.review_columns(table):
        verdicts = reviews.verdicts(table, name)
        if rows := [row for row, verdict in enumerate(verdicts) if verdict]:
            warn(
                tr(
                    "In '{name}', the column '{field}' marks {count:,} rows as rejected, in doubt "
                    "or unfinished ({rows}). They give no label.",
                    name=table.name,
                    field=name,
                    count=len(rows),
                    rows=table.describe(rows),
                )
            )
        failures = [verdict or failure for verdict, failure in zip(verdicts, failures)]
    return failures


def without_failed_visits(table: Table, labels: np.ndarray, warn: Warn) -> np.ndarray:
    """Labels with NaN where the visit failed: the 0 in such a row was not observed."""
    if not (table.has("visit") or table.has("flagged") or reviews.review_columns(table)):
        return labels
    failed = np.array(failed_visits(table, warn), dtype=object).astype(bool) & ~np.isnan(labels)
    if failed.any():
        warn(
            tr(
                "In '{name}', {count:,} labels are set aside because their unit is marked "
                "unreachable, refused, flagged or rejected ({rows}).",
                name=table.name,
                count=failed.sum(),
                rows=table.describe(np.flatnonzero(failed).tolist()),
            )
        )
    return np.where(failed, np.nan, labels)


def area_labels(table: Table, field: str, unit: Unit, warn: Warn) -> np.ndarray:
    """A column of labels in `unit`, with NaN where there is none or the visit failed."""
    check_unit(table, field, unit, warn)
    return without_failed_visits(table, label_numbers(table, field, unit, warn), warn)


def is_blank(answer: object) -> bool:
    """Whether a cell gives no class. 'None' is one, as people call ground without a crop that."""
    return cells.word(answer) != "none" and cells.means_missing(answer)


def class_labels(table: Table, field: str, warn: Warn) -> list[int | str | None]:
    """A column of classes, with None where there is none or the visit failed."""
    classes = [cells.to_id(value) for value in table.column(field).cells()]
    blank = list(map(is_blank, classes))
    kept = ~np.isnan(without_failed_visits(table, np.where(blank, np.nan, 0), warn))
    return [value if keep else None for value, keep in zip(classes, kept)]


def form_labels(table: Table) -> list[str]:
    """The columns that a field form asks for, which stand before `visit`. None in other tables."""
    if not table.has("unit_id", "visit", *NOTE_COLUMNS):
        return []
    keys = [cells.header_key(column.name) for column in table.columns]
    asked = zip(keys[: keys.index("visit")], table.columns)
    return [
        column.name for key, column in asked if key not in (*DESIGN_COLUMNS, *NOTE_COLUMNS, "fid")
    ]


def label_fields(table: Table) -> list[str]:
    """The columns that are known to be for labels: a form's, and `obs_ha` and its kin."""
    named = (
        column.name for column in table.columns if cells.header_key(column.name) in USUAL_LABELS
    )
    return list(dict.fromkeys([*form_labels(table), *named]))


def with_failed_labels_emptied(table: Table, warn: Warn, *more: str) -> Table:
    """For a table that is to lose its `visit`: the labels that it set aside must not come back."""
    failures = failed_visits(table, warn)
    crops = [column.name for column in table.without(*DESIGN_COLUMNS).columns]
    names = [*label_fields(table), *filter(names_its_crop, crops), *filter(table.has, more)]
    return table.with_columns(
        *(
            Column(
                column.field,
                [None if failed else cell for cell, failed in zip(column.cells(), failures)],
            )
            for column in map(table.column, names)
        )
    )


def with_note_columns(table: Table, warn: Warn) -> Table:
    """With the columns for observer, date, photo and note: its own if it has been labelled."""
    if not table.has(*NOTE_COLUMNS):
        table = table.making_room(NOTE_COLUMNS, warn)
    return table.with_columns(*(text_column(name, table.texts(name)) for name in NOTE_COLUMNS))


def text_column(name: str, texts: Iterable[str]) -> Column:
    return Column.of(name, [text or None for text in texts], str)


def class_column(name: str, classes: Sequence[int | str | None], kinds: Iterable[object]) -> Column:
    """Classes as integers if they and the possible `kinds` all are, and otherwise as text."""
    if all(value is None or isinstance(value, int) for value in (*classes, *kinds)):
        return Column.of(name, list(classes), int)
    return text_column(name, ("" if value is None else str(value) for value in classes))


def refuse_reserved(names: Sequence[str]) -> None:
    """Refuse names for label columns that would overwrite the design, or each other."""
    keys = [cells.header_key(name) for name in names]
    for name, key in zip(names, keys):
        if key in RESERVED_COLUMNS or keys.count(key) > 1:
            raise SurveyError(
                tr(
                    "The column '{name}' is needed for something else. Choose another under "
                    "'Columns for the labels'.",
                    name=name,
                )
            )
