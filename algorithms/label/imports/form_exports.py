"""The exports of ODK, Kobo, Survey123 and Collect Earth desktop, as the plain tables they hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ....engine.messages import SurveyError, listing, tr
from ...support.survey import label_columns
from ...support.survey.reviews import bare, review_columns
from ...support.tables import cells
from ...support.tables.table import Column, Table
from .readings import DATE_COLUMNS, ID_COLUMNS, OBSERVER_COLUMNS, first_column

# Headers are given as `bare` makes them.
_ODK = {"submissiondate", "metainstanceid", "instanceid", "submittername", "reviewstate"}
_KOBO = {"submissiontime", "submittedby", "validationstatus", "metarootuuid"}
_ARCGIS = {"globalid", "creationdate", "createddate"}
_COLLECT_EARTH = {"activelysaved", "locationsrs", "plotfile"}
_OBSERVERS = ("operator", "username", "submittername", "submittedby", "creator", "createduser")
_TIMES = (
    *("end", "endtime", "start", "starttime", "submissiondate", "submissiontime"),
    *("creationdate", "createddate", "editdate", "lastediteddate", "today"),
)
_SAVED_ON = tuple(f"actively_saved_on_{part}" for part in ("year", "month", "day"))
_BOOKKEEPING = {
    *(*_ODK, *_KOBO, *_ARCGIS, *_COLLECT_EARTH, *_OBSERVERS, *_TIMES, *map(bare, _SAVED_ON)),
    *("key", "parentkey", "submitterid", "attachmentspresent", "attachmentsexpected", "deviceid"),
    *("edits", "formversion", "instancename", "isvalidated", "audit", "phonenumber", "simserial"),
    *("subscriberid", "objectid", "editor", "lastediteduser", "x", "y", "locationx", "locationy"),
}
_ONE_TO_A_ROW = (
    *(*ID_COLUMNS, *OBSERVER_COLUMNS, *DATE_COLUMNS, *label_columns.NOTE_COLUMNS),
    *("visit", "flagged", "psu_id"),
)
_KNOWN = {*_ONE_TO_A_ROW, *label_columns.USUAL_LABELS}
_EVERYDAY = ("date", "note", "photo")
"""A header such as wheat-date does not show that wheat is a group."""
_UNITS = {ending for endings in label_columns.ENDINGS.values() for ending in endings}


def plain_form(table: Table, chosen: Sequence[str]) -> Table:
    """Without group prefixes and the server's bookkeeping, which gives observers and dates.

    A renamed column still answers to its header, and the `chosen` ones are always kept.
    """
    headers = {bare(column.name) for column in table.columns}
    if not headers & {*_ODK, *_KOBO, *_ARCGIS, *_COLLECT_EARTH}:
        return _without_groups(table, "")
    # Kobo's headers may be whole questions, in which a hyphen parts nothing.
    marks = "/" if headers & _KOBO else "/-" if headers & _ODK else ""
    wanted, reviews = set(map(cells.header_key, chosen)), review_columns(table)
    own = [
        column
        for column in table.columns
        if cells.header_key(column.name) in wanted or not _is_kept_by(table, column)
    ]
    answers = replace(table, columns=tuple(column for column in own if column.name not in reviews))
    plain = _without_groups(answers, marks)
    if headers & _COLLECT_EARTH:
        plain = _as_collect_earth(plain, table)
    for names, fallbacks in ((OBSERVER_COLUMNS, _OBSERVERS), (DATE_COLUMNS, _TIMES)):
        filled = [column for key in fallbacks for column in _filled(table, key)]
        if filled and not first_column(plain, names):
            plain = plain.with_columns(filled[0].renamed(names[-1]))
    states = [table.column(name) for name in reviews if any(table.texts(name))]
    return replace(plain, columns=(*plain.columns, *states))


def _filled(table: Table, key: str) -> list[Column]:
    return [column for column in table.columns if bare(column.name) == key and any(column.cells())]


def _is_kept_by(table: Table, column: Column) -> bool:
    """Whether the server keeps a column for itself, or for a position or an attachment."""
    name = column.name
    return bool(
        bare(name) in _BOOKKEEPING
        or re.search(r"(^|/)_|^\*?meta[-/:]|_URL$|-(Latitude|Longitude|Altitude|Accuracy)$", name)
        or table.has(re.sub(r"([^/]*)$", r"_\1_latitude", name, count=1))
    )


def _as_collect_earth(plain: Table, table: Table) -> Table:
    if table.has("id") and not first_column(plain, ID_COLUMNS):
        plain = plain.without("id").with_columns(table.column("id").under("unit_id"))
    if table.has(*_SAVED_ON) and not first_column(plain, DATE_COLUMNS):
        days = zip(*map(table.texts, _SAVED_ON))
        dates = ("-".join(part.zfill(2) for part in day) if all(day) else "" for day in days)
        plain = plain.with_columns(label_columns.text_column("date", dates))
    in_degrees = set(map(cells.word, table.texts("location_srs"))) == {"epsg:4326"}
    if in_degrees and table.has("location_x", "location_y"):
        plain = plain.with_columns(
            table.column("location_x").renamed("lon"), table.column("location_y").renamed("lat")
        )
    return plain


def _known_ending(name: str) -> int | None:
    """Where a name that the import knows starts in a header, after any groups."""
    starts = (0, *(mark.end() for mark in re.finditer(r"[-/:.]", name)))
    return next((start for start in starts if cells.header_key(name[start:]) in _KNOWN), None)


def _without_groups(table: Table, marks: str) -> Table:
    """`marks` are sure to end a group. Without any, a group is known by a column such as visit."""
    names = [column.name for column in table.columns]
    groups = {
        name[:start]
        for name in names
        if (start := _known_ending(name)) and cells.header_key(name[start:]) not in _EVERYDAY
    }

    def leaf(name: str) -> str:
        if name.rpartition("/")[0] in names:
            return name  # One choice of a question that allows several.
        if (start := _known_ending(name)) is not None:
            return name[start:]
        starts = [len(group) for group in groups if name.startswith(group)]
        starts += [place + 1 for place, sign in enumerate(name) if sign in marks]
        endings = (name[start:].strip() for start in sorted(starts, reverse=True))
        return next((end for end in endings if end and bare(end) not in {"", *_UNITS}), name)

    alike: dict[str, list[Column]] = {}
    for column in table.columns:
        alike.setdefault(cells.header_key(leaf(column.name)), []).append(column)
    columns: list[Column] = []
    for key, same in alike.items():
        grouped = all(leaf(column.name) != column.name for column in same)
        if len(same) == 1:
            columns.append(same[0].under(leaf(same[0].name)))
        elif key in _ONE_TO_A_ROW and (marks or grouped):
            columns += _merged(table.name, key, same)
        else:
            columns += same
    return replace(table, columns=tuple(columns))


def _merged(layer: str, name: str, columns: list[Column]) -> list[Column]:
    """A question that moved to another group has a column for each version of the form."""
    rows = [
        {cells.word(cell): cell for cell in row if cells.word(cell)}
        for row in zip(*(column.cells() for column in columns))
    ]
    if all(len(row) <= 1 for row in rows):
        values = [next(iter(row.values()), None) for row in rows]
        return [replace(columns[0].under(name), values=values)]
    if name in ("visit", "flagged"):
        raise SurveyError(
            tr(
                "In '{name}', the columns {fields} contradict each other. Keep the one that says "
                "whether the unit was seen.",
                name=layer,
                fields=listing(column.name for column in columns),
            )
        )
    return columns
