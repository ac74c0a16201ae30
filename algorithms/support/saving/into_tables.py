"""Putting a layer into a file that has other things to keep: other tables, or earlier rows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ....engine.messages import Progress, no_progress, stage
from ..tables.table import Table
from . import read_back, stored

DATABASES = {".gpkg": "GPKG", ".sqlite": "SQLite"}


@dataclass(frozen=True)
class Insertion:
    source: Path
    """A GeoPackage that holds the rows."""
    content: Table
    table: str | None
    geometry_column: str
    append: bool


def create_database(path: Path) -> None:
    options = [] if stored.is_package(path) else ["SPATIALITE=YES"]
    driver = ogr.GetDriverByName(DATABASES[path.suffix.lower()])
    try:
        dataset = driver.CreateDataSource(str(path), options)
        _done(dataset is None)
    except RuntimeError as error:
        raise OSError(0, str(error)) from None


def insert(path: Path, insertions: Sequence[Insertion], progress: Progress = no_progress) -> None:
    """In a database this is one transaction, which is read back before it is committed."""

    def write(dataset: Any) -> None:
        whole = path.suffix.lower() in DATABASES
        _done(whole and dataset.StartTransaction())
        try:
            for done, insertion in enumerate(insertions):
                part = stage(progress, done / len(insertions), (done + 1) / len(insertions))
                stored.with_dataset(insertion.source, partial(_copy, dataset, insertion, part))
            _done(whole and dataset.CommitTransaction())
        except BaseException:
            if whole:
                _roll_back(dataset)
            raise

    stored.with_dataset(path, write, update=True)


def append_to_file(path: Path, insertion: Insertion) -> None:
    """For a file with no transactions, which must be a copy."""

    def count(dataset: Any) -> int:
        return int(stored.layer_of(dataset, insertion.table).GetFeatureCount())

    def check(dataset: Any) -> None:
        layer = stored.layer_of(dataset, insertion.table)
        read_back.check_layer(dataset, layer, insertion.content, skip=before)

    before = stored.with_dataset(path, count)
    insert(path, [insertion])
    stored.with_dataset(path, check)


def _roll_back(dataset: Any) -> None:
    try:
        dataset.RollbackTransaction()
    except RuntimeError:
        # SQLite has done so already when the disk is full.
        return


def _done(failure: object) -> None:
    if failure:
        raise RuntimeError(gdal.GetLastErrorMsg())


def _copy(dataset: Any, insertion: Insertion, progress: Progress, source: Any) -> None:
    rows = stored.layer_of(source, None)
    if insertion.append:
        layer = stored.layer_of(dataset, insertion.table)
        _done(layer is None)
    else:
        layer = _fresh_layer(dataset, insertion, rows)
    before = layer.GetFeatureCount()
    for done, row in enumerate(rows):
        if not done % 1000:
            progress(0.6 * done / len(insertion.content))
        feature = ogr.Feature(layer.GetLayerDefn())
        _done(feature.SetFrom(row))
        feature.SetFID(ogr.NullFID if insertion.append else row.GetFID())
        _done(layer.CreateFeature(feature))
    if dataset.GetDriver().ShortName in DATABASES.values():
        _done(layer.SyncToDisk())
        meant = insertion.content if insertion.append else in_key_order(insertion.content)
        read_back.check_layer(dataset, layer, meant, stage(progress, 0.6, 1), before, in_place=True)


def in_key_order(table: Table) -> Table:
    """A table as a GeoPackage gives it back."""
    return table.sorted_by(table.ids("fid")) if table.has("fid") and len(table) else table


def _fresh_layer(dataset: Any, insertion: Insertion, like: Any) -> Any:
    name = str(insertion.table)
    for place in range(dataset.GetLayerCount()):
        if dataset.GetLayer(place).GetName().lower() == name.lower():
            _done(dataset.DeleteLayer(place))
            break
    if stored.styles_of(dataset, name):
        # QGIS would ask before it replaced our earlier style.
        stored.query(
            dataset,
            f"DELETE FROM {stored.STYLE_TABLE} WHERE f_table_name = {stored.quoted(name)} "  # noqa: S608  # nosec B608
            f"AND styleName = {stored.quoted(stored.STYLE_NAME)}",
        )
    options = [f"GEOMETRY_NAME={insertion.geometry_column or 'geom'}", "FID=fid"]
    layer = dataset.CreateLayer(name, like.GetSpatialRef(), like.GetGeomType(), options)
    _done(layer is None)
    for field in like.schema:
        _done(layer.CreateField(field))
    return layer
