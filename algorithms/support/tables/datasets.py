"""Reading a file's rows through GDAL, in bulk where it can, and leaving nothing open."""

from __future__ import annotations

import errno
import traceback
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from osgeo import gdal, ogr

from . import packed

Result = TypeVar("Result")

BULK_DRIVERS = ("GPKG", "ESRI Shapefile")
KINDS = {ogr.OFTInteger: int, ogr.OFTInteger64: int, ogr.OFTReal: float, ogr.OFTString: str}
_NO_GUESSING = {
    "OGR_XLSX_HEADERS": "FORCE",
    "OGR_ODS_HEADERS": "FORCE",
    "OGR_GEOJSON_DATE_AS_STRING": "YES",
}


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


@dataclass(frozen=True)
class Batch:
    """Some rows. None stands for NULL."""

    columns: list[Any]
    """Lists, or in bulk also arrays without a NULL."""
    wkbs: list[bytes | None]
    ids: Any = None
    """Given only in bulk."""


class NotInBulk(Exception):
    """The layer must be read row by row, and any batches so far forgotten."""


def read_batches(dataset: Any, layer: Any, use: Callable[[Iterator[Batch]], Result]) -> Result:
    """Hand a layer's rows to `use`, which may have to start again."""
    with suppress(NotInBulk), closing(in_bulk(dataset, layer)) as batches:
        return use(batches)
    return use(row_by_row(layer))


def row_by_row(layer: Any, skip: int = 0) -> Iterator[Batch]:
    rows = (
        (values, None if shape is None else bytes(shape.ExportToIsoWkb(ogr.wkbNDR)))
        for values, shape in islice(rows_of(layer), skip, None)
    )
    while batch := list(islice(rows, packed.BATCH)):
        values, wkbs = zip(*batch)
        yield Batch(list(map(list, zip(*values))), list(wkbs))


def in_bulk(dataset: Any, layer: Any) -> Any:
    """The same batches from an Arrow stream, which GDAL has from version 3.6."""
    fields = list(layer.schema)
    if not (
        hasattr(layer, "GetArrowStreamAsNumPy")
        and dataset.GetDriver().ShortName in BULK_DRIVERS
        and all(map(_is_plain, fields))
        and (left := layer.GetFeatureCount()) > packed.LARGE
    ):
        raise NotInBulk
    spatial = layer.GetGeomType() != ogr.wkbNone
    try:
        layer.ResetReading()
        with layer.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={packed.BATCH}"]) as stream:
            while arrays := stream.GetNextRecordBatch():
                ids, *columns = arrays.values()
                if len(columns) != len(fields) + spatial:
                    raise NotInBulk
                left -= len(ids)
                wkbs = columns[-1].tolist() if spatial else [None] * len(ids)
                yield Batch(list(map(_column, columns[: len(fields)])), wkbs, ids)
    # GDAL's bindings raise a bare Exception where there is no stream.
    except Exception as error:
        raise NotInBulk from error
    if left:
        raise NotInBulk


def _is_plain(field: Any) -> bool:
    plain = field.GetType() in KINDS and field.GetSubType() == ogr.OFSTNone
    return plain and not field.GetDomainName()


def _column(values: np.ndarray) -> Any:
    """The array itself if it holds only numbers, or only ASCII. Otherwise a list."""
    kind = values.dtype.kind
    if type(values) is np.ndarray and (
        kind in "if" or (kind == "S" and values.tobytes().isascii())
    ):
        return values
    return packed.cells_of(values)
