"""Reading what a layer file holds, through GDAL: QGIS would keep the file open afterwards."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ....engine.messages import Progress, no_progress
from ..tables import datasets, text_file
from ..tables.datasets import rows_of as rows_of
from ..tables.datasets import with_dataset as with_dataset
from ..tables.packed import cells_of
from ..tables.table import Column, Table
from ..tables.text_file import from_rows

SPREADSHEETS = (".xlsx", ".ods")
STYLE_TABLE, STYLE_NAME = "layer_styles", "areaframe"
_BOOKKEEPING = ("gpkg_", "rtree_", "sqlite_")
_PARTS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".map", ".id"),
    ".mif": (".mid",),
}


def is_package(path: Path) -> bool:
    return path.suffix.lower() == ".gpkg"


def parts(path: Path) -> list[Path]:
    """The files that hold a layer's data."""
    return [path, *map(path.with_suffix, _PARTS.get(path.suffix.lower(), ()))]


def same_file(first: Path, second: Path) -> bool:
    # A shapefile's table can be opened without its shapes.
    first, second = (
        path.with_suffix(".shp") if path.suffix.lower() == ".dbf" else path
        for path in (first, second)
    )
    if os.path.exists(first) and os.path.exists(second):
        return first.samefile(second)
    return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))


def query(dataset: Any, sql: str) -> list[list[Any]]:
    """Run a statement, and give its rows."""
    found = dataset.ExecuteSQL(sql)
    if found is None:
        return []
    try:
        return [values for values, _ in rows_of(found)]
    finally:
        dataset.ReleaseResultSet(found)


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def tables_of(dataset: Any) -> list[str]:
    """A file's layers or sheets. In a GeoPackage also its rasters, views and stored projects."""
    if dataset.GetDriver().ShortName != "GPKG":
        names = (dataset.GetLayer(place).GetName() for place in range(dataset.GetLayerCount()))
        return [name for name in names if name != STYLE_TABLE]
    return [
        name
        for name in sql_tables(dataset)
        if name not in (STYLE_TABLE, "ogr_empty_table") and not name.startswith(_BOOKKEEPING)
    ]


def sql_tables(dataset: Any) -> list[str]:
    found = query(dataset, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
    return [name for (name,) in found]


def styles_of(dataset: Any, table: str) -> list[list[Any]]:
    """The name and the text of each style that a GeoPackage keeps for a table."""
    if STYLE_TABLE not in sql_tables(dataset):
        return []
    return query(
        dataset,
        f"SELECT styleName, styleQML FROM {STYLE_TABLE} "  # noqa: S608  # nosec B608
        f"WHERE f_table_name = {quoted(table)} ORDER BY 1",
    )


def metadata_of(dataset: Any, table: str) -> list[list[Any]]:
    """QGIS's metadata on a GeoPackage's table, and whether the rows changed after it was saved."""
    if "gpkg_metadata_reference" not in sql_tables(dataset):
        return []
    return query(
        dataset,
        "SELECT metadata, julianday(last_change) > julianday(timestamp) FROM gpkg_metadata "  # noqa: S608  # nosec B608
        "JOIN gpkg_metadata_reference ON id = md_file_id JOIN gpkg_contents USING (table_name) "
        f"WHERE table_name = {quoted(table)} AND md_standard_uri LIKE '%qgis%'",
    )


def layer_of(dataset: Any, table: str | None) -> Any:
    """The named layer, or else the first that has rows."""
    if table is not None:
        return dataset.GetLayerByName(table)
    layers = [layer for layer in map(dataset.GetLayerByName, tables_of(dataset)) if layer]
    return next((layer for layer in layers if layer.GetFeatureCount()), next(iter(layers), None))


def names_of(layer: Any) -> list[str]:
    # A format that shortens a name may cut through a character.
    return [field.GetName().encode(errors="ignore").decode() for field in layer.schema]


def read_file(path: Path, table: str | None = None, progress: Progress = no_progress) -> Table:
    """A file's columns, as text."""
    if path.suffix.lower() in text_file.SUFFIXES:
        return from_rows(Table(path.stem, ()), text_file.read_rows(path, lambda _: None))

    def read(dataset: Any) -> Table:
        layer = layer_of(dataset, table)
        if layer is None:
            return Table(path.stem, ())
        names, count = names_of(layer), layer.GetFeatureCount()

        def gather(batches: Iterator[datasets.Batch]) -> list[list[Any]]:
            columns: list[list[Any]] = [[] for _ in names]
            for batch in batches:
                for column, cells in zip(columns, batch.columns):
                    column += (None if cell is None else str(cell) for cell in cells_of(cells))
                    progress(len(column) / max(count, len(column)))
            return columns

        columns = zip(names, datasets.read_batches(dataset, layer, gather))
        return Table(
            path.stem, tuple(Column.of(name, cells, str) for name, cells in columns if cells)
        )

    return with_dataset(path, read)
