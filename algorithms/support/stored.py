"""Reading what a layer file holds, through GDAL: QGIS would keep the file open afterwards."""

from __future__ import annotations

import errno
import os
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from osgeo import gdal, ogr

from . import textfile
from .inputs import from_rows
from .table import Column, Table

Result = TypeVar("Result")

SPREADSHEETS = (".xlsx", ".ods")
STYLE_TABLE, STYLE_NAME = "layer_styles", "areaframe"
_NO_GUESSING = {
    "OGR_XLSX_HEADERS": "FORCE",
    "OGR_ODS_HEADERS": "FORCE",
    "OGR_GEOJSON_DATE_AS_STRING": "YES",
}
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


def with_dataset(path: Path, use: Callable[[Any], Result], update: bool = False) -> Result:
    """Open a file, use it and close it. Any failure in GDAL is an OSError.

    GDAL raises or merely reports, as whoever imported it last has chosen.
    """
    failures: list[str] = []

    def note(level: int, _: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    before = [gdal.GetThreadLocalConfigOption(name, None) for name in _NO_GUESSING]
    for name, value in _NO_GUESSING.items():
        gdal.SetThreadLocalConfigOption(name, value)
    gdal.PushErrorHandler(note)
    dataset = None
    try:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0))
        if dataset is None:
            raise RuntimeError(path.name)
        failures.clear()
        result = use(dataset)
    except BaseException as error:
        # The traceback would keep the file open.
        traceback.clear_frames(error.__traceback__)
        if isinstance(error, RuntimeError):
            raise OSError(errno.EIO, failures[0] if failures else str(error)) from None
        raise
    finally:
        del dataset
        gdal.PopErrorHandler()
        for name, value in zip(_NO_GUESSING, before):
            gdal.SetThreadLocalConfigOption(name, value)
    if failures:
        raise OSError(errno.EIO, failures[0])
    return result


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


def rows_of(layer: Any) -> Iterator[tuple[list[Any], Any]]:
    """Each feature's values, and its geometry, which lives until the next is read."""
    getters = {
        ogr.OFTInteger: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTInteger64: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTReal: ogr.Feature.GetFieldAsDouble,
    }
    readers = [
        (place, getters.get(field.GetType(), ogr.Feature.GetFieldAsString))
        for place, field in enumerate(layer.schema)
    ]
    layer.ResetReading()
    while (feature := layer.GetNextFeature()) is not None:
        filled = feature.IsFieldSetAndNotNull
        values = [read(feature, place) if filled(place) else None for place, read in readers]
        yield values, feature.GetGeometryRef()


def read_file(path: Path, table: str | None = None) -> Table:
    """A file's columns, as text."""
    if path.suffix.lower() in textfile.SUFFIXES:
        return from_rows(Table(path.stem, ()), textfile.read_rows(path, lambda _: None))

    def read(dataset: Any) -> Table:
        layer = layer_of(dataset, table)
        if layer is None:
            return Table(path.stem, ())
        columns = (
            Column.of(name, [None if value is None else str(value) for value in values], str)
            for name, values in zip(names_of(layer), zip(*(row for row, _ in rows_of(layer))))
        )
        return Table(path.stem, tuple(columns))

    return with_dataset(path, read)
