"""Layers in files: fitting a table to a format, storing its style, and reading it back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorLayer,
)

from ...engine.messages import SurveyError
from . import cells, textfile
from .inputs import from_rows, is_headerless
from .table import Column, Table

Style = Callable[[Any], None]


class Finish(QgsProcessingLayerPostProcessorInterface):
    """Styles a layer and records its history."""

    def __init__(self, style: Style | None, history: list[str]) -> None:
        super().__init__()
        self._style, self._history = style, history

    def apply(self, layer: QgsMapLayer) -> None:
        if self._style and layer.isSpatial():
            self._style(layer)
        metadata = layer.metadata()
        metadata.setHistory(self._history)
        layer.setMetadata(metadata)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self.apply(layer)
        layer.triggerRepaint()


# QGIS does not keep the Python half of a post-processor alive.
_post_processors: list[Finish] = []


def kept(finish: Finish) -> Finish:
    _post_processors.append(finish)
    return finish


def fields_of(table: Table) -> QgsFields:
    fields = QgsFields()
    for column in table.columns:
        if not fields.append(column.field):
            table.column(column.name)  # Raises the error that names the repeated column.
    return fields


def open_file(source: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return QgsVectorLayer(source, "output", "ogr", options)


def store(layer: QgsVectorLayer, finish: Finish) -> None:
    """Keep style and history with the file, for whoever opens it later."""
    finish.apply(layer)
    storage = layer.dataProvider().storageType()
    if storage == "GPKG" or layer.isSpatial():
        layer.saveDefaultMetadata()
    if storage == "GPKG" and layer.isSpatial():
        layer.saveStyleToDatabase("areaframe", "", True, "")
    elif layer.isSpatial():
        layer.saveNamedStyle(str(Path(layer.source().split("|")[0]).with_suffix(".qml")))


def fit_to_file(table: Table, path: Path, warn: Callable[[str], None]) -> Table:
    """The table as that file's format can hold it safely."""
    if path.suffix.lower() in (".csv", ".tsv"):
        safe = (
            Column(
                column.field, [cells.as_spreadsheet_text(cell) for cell in column.cells()]
            ).renamed(str(cells.as_spreadsheet_text(column.name)))
            for column in table.columns
        )
        return replace(table, columns=tuple(safe))
    if path.suffix.lower() == ".gpkg" and table.has("fid"):
        fids = table.column("fid").cells()
        if not all(isinstance(fid, int) for fid in fids) or len(set(fids)) < len(fids):
            return table.making_room(["fid"], warn)
    return table


def read_file(path: Path, table: str | None = None) -> Table | None:
    """What a file holds now, as text, or None where there is no table in it."""
    if not path.is_file():
        return None
    try:
        if path.suffix.lower() in textfile.SUFFIXES:
            return from_rows(Table(path.stem, ()), textfile.read_rows(path, lambda _: None))
        return from_rows(Table(path.stem, ()), _stored_rows(path, table))
    except (SurveyError, RuntimeError):
        return None


def _stored_rows(path: Path, table: str | None) -> list[list[Any]]:
    # QGIS keeps a file open after reading its features, and Windows then cannot replace it.
    dataset = ogr.Open(str(path))
    layer = None if dataset is None else dataset.GetLayer(table or 0)
    if layer is None:
        return []
    names = [field.name for field in layer.schema]
    rows = [[feature.GetField(place) for place in range(len(names))] for feature in layer]
    return rows if is_headerless(names) else [names, *rows]
