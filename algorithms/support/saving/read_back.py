"""Reading a new layer back. Drivers say nothing when the disk fills up under them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from osgeo import ogr

from ....engine.messages import Progress, no_progress, tr
from ..tables import datasets
from ..tables.datasets import Batch
from ..tables.packed import cells_of
from ..tables.table import Column, Table
from . import stored

_LONGEST_EMPTY = 46
"""Bytes of WKB: a multipoint of one point whose four coordinates are NaN."""
_SHAPEFILE_TEXT = 80
"""A shapefile cuts text at 254 bytes, which hold at least this many characters and part of one."""
_EVERY_COLUMN = ("GPKG", "SQLite", "ESRI Shapefile", "CSV", "XLSX", "ODS", "FlatGeobuf")


def check_layer(
    dataset: Any,
    layer: Any,
    table: Table,
    progress: Progress = no_progress,
    skip: int = 0,
    utf8: bool = True,
    in_place: bool = False,
) -> None:
    """Raise a RuntimeError unless the layer, after `skip` rows, has the table's rows and values.

    A format may round numbers and shorten names. One such as DXF may have no place for a column.
    Rows written `in_place` are not yet committed, so the threads of a bulk read may miss them.
    """
    if layer is None:
        _require(not len(table))
        return
    driver = dataset.GetDriver().ShortName
    pairs = _pairs(layer, table, driver) if len(table) else []
    shapes = table.geometries if layer.GetGeomType() != ogr.wkbNone else None
    if driver == "ESRI Shapefile" and shapes is not None and table.crs.isValid():
        _require(layer.GetSpatialRef() is not None)
    # This format stores its rows in the order of its spatial index.
    shuffled = driver == "FlatGeobuf"

    def compare(batches: Iterable[Batch]) -> None:
        span = slice(0, 0)
        kept: list[list[Any]] = [[] for _ in pairs]
        for batch in batches:
            span = slice(span.stop, span.stop + len(batch.wkbs))
            _require(span.stop <= len(table))
            progress(span.stop / len(table))
            for (place, column), cells in zip(pairs, kept):
                found = cells_of(batch.columns[place])
                if shuffled:
                    cells += found
                else:
                    _compare(column, column.cells(span), found, utf8)
            if shapes is not None:
                empty = (row for row, wkb in enumerate(batch.wkbs, span.start) if _is_empty(wkb))
                _require(all(shapes[row].isEmpty() for row in empty))
        _require(span.stop == len(table))
        for (_, column), cells in zip(pairs, kept) if shuffled else ():
            progress(1)
            meant, found = (sorted(filter(_is_plain, side)) for side in (column.cells(), cells))
            _require(len(meant) <= len(found))
            _compare(column, meant, found, utf8)

    if in_place or skip:
        compare(datasets.row_by_row(layer, skip))
    else:
        datasets.read_batches(dataset, layer, compare)


def _compare(column: Column, meant: list[Any], found: list[Any], utf8: bool) -> None:
    if meant != found:
        slack = 10.0 ** -(column.field.precision() if column.field.precision() > 0 else 9)
        _require(all(_same(*pair, slack, utf8) for pair in zip(meant, found)))


def _is_empty(wkb: bytes | None) -> bool:
    return not wkb or (len(wkb) <= _LONGEST_EMPTY and ogr.CreateGeometryFromWkb(wkb).IsEmpty())


def _require(holds: bool) -> None:
    if not holds:
        raise RuntimeError(tr("the file came out incomplete"))


def _pairs(layer: Any, table: Table, driver: str) -> list[tuple[int, Column]]:
    """Each column with its place in the file."""
    names, key = [name.lower() for name in stored.names_of(layer)], layer.GetFIDColumn().lower()
    columns = [column for column in table.columns if column.name.lower() != key]
    if driver in _EVERY_COLUMN and len(names) == len(columns):
        return list(enumerate(columns))
    pairs = [
        (names.index(column.name.lower()), column)
        for column in columns
        if column.name.lower() in names
    ]
    _require(driver not in _EVERY_COLUMN or len(names) >= len(columns))
    return pairs


def _is_plain(value: Any) -> bool:
    return isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value))


def _same(meant: Any, found: Any, slack: float, utf8: bool) -> bool:
    if meant is None:
        # Some formats have no NULL.
        return found in (None, "", 0)
    if not _is_plain(meant) or isinstance(meant, bool):
        return True
    text = "" if found is None else str(found)
    if isinstance(meant, str):
        meant, text = "".join(meant.split()), "".join(text.split())
        cut = len(str(found)) >= _SHAPEFILE_TEXT and meant.startswith(text[:-3])
        if meant == text or cut or not (utf8 or meant.isascii()):
            return True
        # In GeoJSON, GDAL stores such text as a list or an object, and spells it in its own way.
        if meant.startswith(("[", "{")) and text:
            return True
    try:
        return math.isclose(float(meant), float(text), rel_tol=1e-6, abs_tol=slack)
    except ValueError:
        return False
