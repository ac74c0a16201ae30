"""The dots and fields behind the labels, in a GeoPackage beside the sample.

Each set is written under a new key before the sample's row points to it. So whenever the work is
cut short, a label has the marks that it came from.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr
from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer

from ....engine.messages import SurveyError, tr
from .sheet import file_of

WHOLE, DOTS, FIELDS, TYPED = "whole", "dots", "fields", "typed"
_SHAPES = {DOTS: ogr.wkbPoint, FIELDS: ogr.wkbMultiPolygon}
_COLUMNS = ("unit_id", "class", "obs_how")


@dataclass(frozen=True)
class Mark:
    code: str
    """Its choice's. Empty for a dot that has no label."""
    shape: QgsGeometry


class MarkFile:
    """A set of marks is named as in `dots 3fa85f64`: by its method and its key."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._crs, sample = layer.crs().toWkt(), file_of(layer)
        if sample is None:
            name = hashlib.sha256(layer.publicSource().encode()).hexdigest()[:12]
            sample = Path(QgsApplication.qgisSettingsDirPath()) / f"areaframe_{name}"
        self.path = sample.with_name(f"{sample.stem}_marks.gpkg")

    def read(self, how: str) -> tuple[Mark, ...]:
        if not (_is_set(how) and self.path.exists()):
            return ()
        with self._table(how, write=False) as table:
            return tuple(
                Mark(row["class"] or "", QgsGeometry.fromWkt(row.GetGeometryRef().ExportToWkt()))
                for row in table or ()
            )

    def write(self, how: str, unit_id: str, marks: Sequence[Mark]) -> None:
        """Make `marks` the whole of a set."""
        if not _is_set(how):
            return
        with self._table(how, write=True) as table:
            _check(table.StartTransaction())
            for fid in [row.GetFID() for row in table]:
                _check(table.DeleteFeature(fid))
            for mark in marks:
                row = ogr.Feature(table.GetLayerDefn())
                for name, value in zip(_COLUMNS, (unit_id, mark.code, how)):
                    row[name] = value
                row.SetGeometry(ogr.CreateGeometryFromWkb(bytes(mark.shape.asWkb())))
                _check(table.CreateFeature(row))
            _check(table.CommitTransaction())

    def discard(self, how: str) -> None:
        """A set that no label points to does no harm if it stays."""
        with suppress(SurveyError):
            if self.path.exists():
                self.write(how, "", ())

    @contextmanager
    def _table(self, how: str, write: bool) -> Iterator[Any]:
        method, path = how.partition(" ")[0], str(self.path)
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            if self.path.exists():
                dataset = ogr.Open(path, int(write))
            else:
                dataset = ogr.GetDriverByName("GPKG").CreateDataSource(path)
            _check(dataset is None)
            table = dataset.GetLayerByName(method)
            if table is None and write:
                table = self._create(dataset, method)
            if table is not None:
                _check(any(table.FindFieldIndex(name, True) < 0 for name in _COLUMNS))
                table.SetAttributeFilter(f"obs_how = '{how}'")
            yield table
        except RuntimeError as error:
            raise SurveyError(
                tr(
                    "The dots and fields in '{path}' cannot be reached. Close that file in any "
                    "other program, and try again.",
                    path=path,
                )
            ) from error
        finally:
            table = dataset = None
            gdal.PopErrorHandler()

    def _create(self, dataset: Any, method: str) -> Any:
        crs = osr.SpatialReference(self._crs) if self._crs else None
        table = dataset.CreateLayer(method, crs, _SHAPES[method])
        _check(table is None)
        for name in _COLUMNS:
            _check(table.CreateField(ogr.FieldDefn(name, ogr.OFTString)))
        table.SyncToDisk()
        dataset.ExecuteSQL(f"CREATE INDEX {method}_how ON {method} (obs_how)")
        return table


def _is_set(how: str) -> bool:
    method, _, key = how.partition(" ")
    return method in _SHAPES and key.isalnum()


def _check(failed: object) -> None:
    """GDAL raises its errors or returns them, as other plugins have set it."""
    if failed:
        raise RuntimeError(gdal.GetLastErrorMsg())
