"""What the columns of Collect Earth Online's downloads are, in its present and older layouts."""

from __future__ import annotations

from dataclasses import replace

from ....engine.messages import Warn
from ...support.survey import label_columns
from ...support.survey.reviews import review_columns
from ...support.tables import cells
from ...support.tables.table import Table

_SIGNS = ("analyses", "collection_time", "analysis_duration", "center_lon", "sample_points")
_OWN_COLUMNS = (
    *_SIGNS,
    *("plotid", "plot_id", "sampleid", "sample_internal_id", "lon", "lat", "center_lat", "email"),
    *("user_id", "flagged", "flagged_reason", "confidence", "confidence_comment", "used_geodash"),
    *("used_kml", "imagery_title", "imagery_attributions", "imagery_date", "sample_geom", "shape"),
    *("size_m", "common_securewatch_date", "total_securewatch_dates", "guest_interpreters"),
    *("imageryyeardg", "stackingprofiledg", "imagerymonthplanet", "imageryyearplanet"),
    *("imagerydatesecurewatch", "fid", "unit_id"),
)
_PROPERTIES = "pl_extra_plot_info"


def is_ceo(table: Table) -> bool:
    answers = any(":" in column.name for column in table.columns)
    if table.has("plotid"):
        return answers or table.has("sampleid") or table.has("collection_time")
    signs = any(map(table.has, _SIGNS))
    if table.has("plot_id"):
        shares = any(len(columns) > 1 for columns in plot_questions(table).values())
        points = table.has("sample_id") and (signs or table.has("flagged", "lon", "lat"))
        return shares or points or (signs and answers) or table.has("analyses")
    return table.has("id", "center_lon", "analyses")


def as_current(table: Table) -> Table:
    """With today's headers, and each over its own values."""
    table = _unshifted(table)
    older = {"sample_id": "sampleid", "plot_id": "plotid", "id": "plotid"}
    # There plot_id may be the server's own number, and pl_plotid is the one that was uploaded.
    if table.has("pl_plotid") and not table.has("plotid"):
        older = {"sample_id": "sampleid", "pl_plotid": "plotid"}
    for old, new in older.items():
        if table.has(old) and not table.has(new):
            table = table.without(old).with_columns(table.column(old).under(new))
    return table


def _unshifted(table: Table) -> Table:
    """The server prints a GeoJSON plot's properties as {:a 1, :b 2}, with no quotes around them.

    Each comma moves the rest of the row by one column.
    """
    while all(text.startswith("{") and not text.endswith("}") for text in table.texts(_PROPERTIES)):
        start = [column.name for column in table.columns].index(table.column(_PROPERTIES).name)
        own, *rest = table.columns[start:]
        if not rest:
            break
        joined = [f"{first}, {second}" for first, second in zip(own.values, rest[0].values)]
        moved = [replace(old, values=new.values) for old, new in zip(rest, rest[1:])]
        columns = (*table.columns[:start], replace(own, values=joined), *moved)
        table = replace(table, columns=columns)
    return table


def shows_unopened(table: Table) -> bool:
    return table.has("collection_time") or table.has("analyses")


def failed_plots(table: Table, warn: Warn) -> list[str]:
    """Flagged plots, and those that nobody has opened, which come back full of zeros."""
    signs = zip(*map(table.texts, ("email", "user_id", "collection_time")))
    timed = table.has("collection_time")
    unopened = [
        cells.word(count) == "0" or (timed and not count and all(map(cells.means_missing, sign)))
        for count, sign in zip(table.texts("analyses"), signs)
    ]
    failures = label_columns.failed_visits(table, warn)
    return [failure or "missing" * never for failure, never in zip(failures, unopened)]


def question_columns(table: Table) -> list[str]:
    """The columns that are neither the server's own nor uploaded with the plots."""
    own = table.without(*_OWN_COLUMNS, *review_columns(table))
    names = (column.name for column in own.columns)
    return [name for name in names if not cells.header_key(name).startswith(("pl_", "smpl_"))]


def plot_questions(table: Table) -> dict[str, dict[str, str]]:
    """Each question of a plot file, with the column of each of its answers."""
    names = [name for name in question_columns(table) if ":" in name]
    questions: dict[str, dict[str, str]] = {}
    for name in names:
        # Either part may hold colons. The question is the longest start that a neighbour shares.
        starts = [name[:place] for place, sign in enumerate(name) if sign == ":"]
        shared = [
            start for start in starts if sum(other.startswith(f"{start}:") for other in names) > 1
        ]
        question = (shared or starts)[-1]
        questions.setdefault(question, {})[name[len(question) + 1 :].strip()] = name
    return questions
