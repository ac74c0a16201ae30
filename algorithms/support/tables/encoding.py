"""Text whose encoding a file does not state, or states wrongly. Two names must never become one."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsFeature

from ....engine.messages import Warn, listing, tr
from . import compat
from .packed import Texts
from .table import Table

Cell = tuple[int, int]
"""A column's place and a row's."""

LOST = "\ufffd"
"""What a decoder puts for bytes that it cannot read."""
_WESTERN = "Windows-1252"
_LIKELY_LETTER = re.compile("[\\u00c0-\\u017f\\u4e00-\\u9fff]")
"""Accented and Chinese letters, which other encodings' bytes seldom spell in UTF-8 by chance."""
_SHAPEFILES = (".shp", ".dbf", ".zip", ".shz")


def decode(texts: Sequence[bytes], name: str, warn: Warn) -> list[str]:
    """Some texts of one file, in the encoding that they suggest. Stray bytes become escapes."""
    encoding = _guess(texts)
    if encoding != "UTF-8":
        warn(
            tr(
                "'{name}' is not UTF-8, and was read as {encoding}. Numbers are not affected. If "
                "names look wrong, save it as UTF-8.",
                name=name,
                encoding=encoding,
            )
        )
    elif any(text.decode(errors="ignore").encode() != text for text in texts):
        warn(
            tr(
                "'{name}' has some bytes that are not in its encoding, UTF-8. They are shown as "
                "codes, such as \\xe9. Correct any names that hold one.",
                name=name,
            )
        )
    return [text.decode(encoding, errors="backslashreplace") for text in texts]


def _guess(texts: Sequence[bytes]) -> str:
    with suppress(UnicodeDecodeError):
        # A shapefile cuts a long text at its column's width, even within a character.
        whole = [codecs.getincrementaldecoder("utf-8")().decode(text) for text in texts]
        if all(text.isascii() for text in texts) or not all(text.isascii() for text in whole):
            return "UTF-8"
    as_utf8 = b"\n".join(set(texts)).decode(errors="replace")
    if len(_LIKELY_LETTER.findall(as_utf8)) >= 3 * as_utf8.count(LOST):
        return "UTF-8"
    # Chinese characters come in runs of high bytes; accented letters stand within words.
    runs = re.findall(rb"([A-Za-z]?)([\x80-\xff]+)(?=([A-Za-z]?))", b"\n".join(texts))
    chinese = sum(
        len(run) > 3 or (len(run) > 1 and not (before.islower() or (before and after)))
        for before, run, after in runs
    )
    return "GB18030" if chinese > len(runs) / 2 else _WESTERN


def with_true_text(
    table: Table,
    source: str,
    path: Path | None,
    sublayer: str | None,
    features: Callable[[], Iterable[QgsFeature]],
    warn: Warn,
) -> Table:
    """`table` with the text that QGIS has misread taken from its file's bytes again.

    `features` gives the table's features once more. Text that cannot be had back is marked.
    """
    texts = {
        (place, row): value
        for place, column in enumerate(table.columns)
        if not (
            column.field.isNumeric() or (isinstance(column.values, Texts) and column.values.ascii)
        )
        for row, value in enumerate(column.values)
        if isinstance(value, str) and not value.isascii()
    }
    stored: dict[Cell, bytes] = {}
    if texts and path and path.is_file():
        shapefile = path.suffix.lower() in _SHAPEFILES
        if any(LOST in text for text in texts.values()):
            ids = list(_ids(features(), table.geometries is not None))
            stored = _stored(table, texts, source.split("|")[0], sublayer, shapefile, ids)
        elif shapefile:
            stored = _taken_for_western(texts)
    if stored:
        texts.update(zip(stored, decode(list(stored.values()), table.name, warn)))
        columns = list(table.columns)
        for place in {place for place, _ in stored}:
            values = enumerate(columns[place].values)
            columns[place] = replace(
                columns[place], values=[texts.get((place, row), value) for row, value in values]
            )
        table = replace(table, columns=tuple(columns))
    return _marked(table, texts, warn)


def _ids(features: Iterable[QgsFeature], spatial: bool) -> Iterator[int]:
    """The ids of the features that are rows of a table, which leaves out empty rows."""
    for feature in features:
        if spatial or any(
            cell not in (None, "") for cell in compat.without_nulls(feature.attributes())
        ):
            yield feature.id()


def _stored(
    table: Table,
    texts: dict[Cell, str],
    source: str,
    sublayer: str | None,
    shapefile: bool,
    ids: list[int],
) -> dict[Cell, bytes]:
    """The bytes behind the cells, where GDAL can open the file and the cells are unedited."""
    stored = {}
    with suppress(RuntimeError):
        dataset = gdal.OpenEx(source, gdal.OF_VECTOR, open_options=["ENCODING="] * shapefile)
        if dataset is None or len(ids) != len(table):
            return {}
        layer = dataset.GetLayerByName(sublayer) if sublayer else dataset.GetLayer(0)
        if layer is None or (not sublayer and dataset.GetLayerCount() > 1):
            return {}
        # QGIS shows a database's key as a column. Names are no guide: they may be misread too.
        shift = int(layer.GetFIDColumn() == table.columns[0].name)
        rows = {fid: row for row, fid in enumerate(ids)}
        places = {place for place, _ in texts}
        for feature in layer:
            for place in places:
                cell = place, rows.get(feature.GetFID(), -1)
                if cell in texts and 0 <= place - shift < feature.GetFieldCount():
                    data = bytes(feature.GetFieldAsBinary(place - shift) or b"")
                    if texts[cell].replace(LOST, "") == data.decode(errors="ignore").replace(
                        LOST, ""
                    ):
                        stored[cell] = data
    return stored


def _taken_for_western(texts: dict[Cell, str]) -> dict[Cell, bytes]:
    """The bytes of text that was read as Western, as many shapefiles' headers ask, and is not."""
    for encoding in ("latin-1", _WESTERN):
        with suppress(UnicodeEncodeError):
            stored = {cell: text.encode(encoding) for cell, text in texts.items()}
            return stored if _has_no_western_words(list(stored.values())) else {}
    return {}


def _has_no_western_words(texts: list[bytes]) -> bool:
    """Text that may well be right is overruled only by UTF-8, or by pairs of Chinese characters."""
    encoding = _guess(texts)
    return encoding == "UTF-8" or (
        encoding != _WESTERN and any(re.search(rb"[\x80-\xff]{4}", text) for text in texts)
    )


def _marked(table: Table, texts: dict[Cell, str], warn: Warn) -> Table:
    """With the columns marked in which rows share a damaged text, and may not share a name."""
    lost = Counter((place, text) for (place, _), text in texts.items() if LOST in text)
    if not lost:
        return table
    warn(
        tr(
            "Some text in '{name}' is unreadable ({fields}), as it was read in the wrong "
            "encoding. Set the encoding in the properties of the original layer, under Source.",
            name=table.name,
            fields=listing(dict.fromkeys(table.columns[place].name for place, _ in lost)),
        )
    )
    doubtful = {place for (place, _), count in lost.items() if count > 1}
    columns = (
        replace(column, garbled=place in doubtful) for place, column in enumerate(table.columns)
    )
    return replace(table, columns=tuple(columns))
