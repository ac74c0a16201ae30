"""Delimited text as people save it: any encoding or separator, with titles and empty rows."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, repeat
from pathlib import Path
from typing import Any

from ....engine.messages import Progress, SurveyError, Warn, no_progress, stage, tr
from . import packed
from .cells import from_spreadsheet_text, header_key
from .encoding import decode
from .table import Column, Table

SUFFIXES = (".csv", ".tsv", ".txt")
MAX_BYTES = 2_000_000_000
_KEY_COLUMNS = {"unit_id", "psu_id", "plotid", "plot_id", "pop_psus"}
_END = "end"
"""A row put after the last, which an open quotation mark would swallow."""
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _each(rows: Iterable[Any], count: int, progress: Progress) -> Iterator[Any]:
    """The rows, of which there are about `count`, with progress on the way."""
    for done, row in enumerate(rows):
        if not done % packed.BATCH:
            progress(done / max(count, done, 1))
        yield row


def read_rows(path: Path, warn: Warn, progress: Progress = no_progress) -> list[list[str]]:
    """The cells of a file, row by row."""
    try:
        if path.stat().st_size > MAX_BYTES:
            raise SurveyError(
                tr(
                    "The table '{name}' has {size:,} bytes; the limit is {limit:,}. Save it as a "
                    "GeoPackage.",
                    name=path.name,
                    size=path.stat().st_size,
                    limit=MAX_BYTES,
                )
            )
        text = _decode(path.read_bytes(), path.name, warn).rstrip("\x1a\0")
        declared = re.match(r'"?sep=(.)"?\s*[\r\n]', text)
        if declared:
            text = text[declared.end() :]
        separator = declared[1] if declared else max(",;\t|", key=lambda mark: _fit(text, mark))
        lines = _split(text + "\n" + _END, separator)
        rows = list(_each(lines, text.count("\n"), stage(progress, 0, 0.4)))
        if rows.pop() != [_END]:
            raise csv.Error(tr("a quotation mark in row {row} is never closed", row=len(rows) + 1))
        filled = _not_empty(rows, stage(progress, 0.4, 0.6))
        _check_shape(filled, text, separator, path.name, warn)
        for row in _each(rows, len(rows), stage(progress, 0.6, 1)):
            row[:] = map(from_spreadsheet_text, row)
        return rows
    except (OSError, UnicodeError, csv.Error) as error:
        raise SurveyError(
            tr("The table '{name}' cannot be read: {reason}", name=path.name, reason=error)
        ) from error


def _check_shape(rows: list[list[str]], text: str, separator: str, name: str, warn: Warn) -> None:
    """Look for cells that have slipped to another column, and for a file that was cut off."""
    if not rows:
        return
    header, *body = rows[_header_position(rows) :]
    # An unquoted decimal comma shows only as an empty cell too many, if the last column is empty.
    longer = [number for number, row in enumerate(body) if len(row) > len(header)]
    if (
        separator == ","
        and longer
        and all(re.search(r"(^|,)\d+,\d+,", ",".join(body[number][1:])) for number in longer)
        and (len(longer) < len(body) or not re.search(r"\d\.\d", text))
    ):
        raise _too_many_cells(longer[0] + 1, name)
    short = [number for number, row in enumerate(body) if len(row) < len(header)]
    if short == [len(body) - 1] and not text.endswith(("\n", "\r")):
        warn(
            tr("The last row of '{name}' is short. Check that the file was not cut off.", name=name)
        )


def _too_many_cells(row: int, name: str) -> SurveyError:
    return SurveyError(
        tr(
            "Row {row} of '{name}' has more cells than its header. Look for a separator "
            "inside a value, such as a decimal comma, and put that value in quotes.",
            row=row,
            name=name,
        )
    )


def _decode(data: bytes, name: str, warn: Warn) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if data.count(0) > len(data) / 4:
        return data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    return decode([data + b"\n"], name, warn)[0][:-1]


def _split(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _fit(text: str, separator: str) -> int:
    """How many cells that look like names a separator makes of the header."""
    rows = [row for row in _split(text[:100_000], separator) if _filled(row)]
    header = rows[_header_position(rows)] if rows else []
    return sum(bool(re.fullmatch(r"\W*[^\W\d][^,;\t|]*", cell)) for cell in header)


def _holds(cell: Any) -> bool:
    return cell is not None and bool(str(cell).strip())


def _filled(row: Sequence[Any]) -> int:
    return sum(map(_holds, row))


def _not_empty(rows: Sequence[Any], progress: Progress) -> list[Any]:
    return [row for row in _each(rows, len(rows), progress) if any(map(_holds, row))]


def _header_position(rows: Sequence[Sequence[Any]]) -> int:
    """Titles above a table are much shorter than its rows, or than a row of names below them."""
    for number, row in enumerate(rows[:50]):
        if _filled(row) > 1 and _KEY_COLUMNS & {header_key(str(cell)) for cell in row}:
            return number
    widest = max(_filled(row) for row in rows[:50])
    start = next(number for number, row in enumerate(rows) if _filled(row) > widest / 2)
    for number, row in enumerate(rows[start + 1 : 50], start + 1):
        if any(re.fullmatch(r"[\d\s.,+-]*\d\s*", str(cell)) for cell in row):
            break
        if _filled(row) > _filled(rows[start]):
            start = number
    return start


def columns_of(
    rows: Sequence[Sequence[Any]], name: str, progress: Progress = no_progress
) -> list[tuple[str, list[Any]]]:
    """Each column's header and values, without titles and empty rows."""
    rows = _not_empty(rows, stage(progress, 0, 0.2))
    if not rows:
        return []
    start = _header_position(rows)
    header = ["" if cell is None else str(cell).strip() for cell in rows[start]]
    # Files that were pasted together repeat their header.
    body = [row for row in rows[start + 1 :] if row != rows[start]]
    for number, row in enumerate(body, 1):
        if len(row) > len(header) and _filled(row[len(header) :]):
            raise _too_many_cells(number, name)
    columns: list[tuple[str, list[Any]]] = [(title, []) for title in header]
    for row in _each(body, len(body), stage(progress, 0.2, 1)):
        for (_, values), cell in zip(columns, chain(row, repeat(None))):
            values.append(cell if _holds(cell) else None)
    return [
        (title or f"field_{place + 1}", values)
        for place, (title, values) in enumerate(columns)
        if title or _filled(values)
    ]


def is_headerless(names: list[str]) -> bool:
    """GDAL numbers a spreadsheet's columns when it cannot tell which row is the header."""
    return all(re.fullmatch(r"Field\d+", name) for name in names)


def from_rows(table: Table, rows: list[list[Any]], progress: Progress = no_progress) -> Table:
    """`table` with the columns, as text, of some rows among which is a header."""
    columns = []
    for title, values in columns_of(rows, table.name, progress):
        texts = [None if value is None else str(value) for value in values]
        columns.append(Column.of(title, packed.texts_of(texts, lambda: progress(1)), str))
    return replace(table, columns=tuple(columns))
