"""A large GeoPackage's spatial index. GDAL would make it on closing the file, deaf to Cancel."""

from __future__ import annotations

import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter

from ....engine.messages import Progress, tr
from ..tables import packed
from ..tables.table import Table
from . import stored
from .layer_files import fields_of
from .staging import cannot_write

_SECONDS_A_ROW = 1e-5
"""A guess, for the progress bar: GDAL does not say how far it has come."""


def is_worth_deferring(path: Path, table: Table) -> bool:
    return stored.is_package(path) and table.geometries is not None and len(table) > packed.LARGE


def sink_without_index(
    path: Path, target: Path, table: Table, transforms: QgsCoordinateTransformContext
) -> QgsVectorFileWriter:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "GPKG", "UTF-8"
    options.layerOptions = ["SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(path), fields_of(table), table.wkb_type, table.crs, transforms, options
    )
    if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
        reason = writer.errorMessage()
        del writer
        raise cannot_write(target, reason)
    return writer


def create(path: Path, rows: int, progress: Progress) -> None:
    """GDAL works on another thread, so that this one can interrupt it."""
    working: list[Any] = []
    lock = threading.Lock()

    def build(dataset: Any) -> None:
        layer = stored.layer_of(dataset, None)
        names = ", ".join(map(stored.quoted, (layer.GetName(), layer.GetGeometryColumn())))
        working.append(dataset)
        try:
            made = stored.query(dataset, f"SELECT CreateSpatialIndex({names})")
        finally:
            with lock:
                working.clear()
        if made != [[1]]:
            raise RuntimeError(tr("the file came out incomplete"))

    with ThreadPoolExecutor(1) as pool:
        task, start = pool.submit(stored.with_dataset, path, build, True), time.monotonic()
        try:
            while wait([task], 0.05).not_done:
                seconds = time.monotonic() - start
                progress(seconds / (seconds + rows * _SECONDS_A_ROW))
        finally:
            # An interruption that falls between two statements is lost.
            while wait([task], 0.01).not_done:
                with lock:
                    if working:
                        working[0].AbortSQL()
        task.result()
