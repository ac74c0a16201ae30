"""Layers in files: fitting a table to a format, writing its rows, and storing its style."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureSink,
    QgsFeatureStore,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRemappingProxyFeatureSink,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ....engine.messages import Progress, SurveyError, Warn, listing, tr
from ..display import stacking
from ..survey.labelling.form import is_sample, set_form
from ..tables import cells, compat
from ..tables.packed import Shapes
from ..tables.table import Column, Table
from .staging import cannot_write
from .stored import STYLE_NAME, layer_of, with_dataset

Style = Callable[[Any], None]
"""It must not read the layer's features: QGIS would keep the file open, and Windows lock it."""

_BATCH = 5000
_XML_FORMATS = (".kml", ".kmz", ".gml", ".xml", ".xlsx", ".ods", ".jml")


class Finish(QgsProcessingLayerPostProcessorInterface):
    """Styles a layer and records its history."""

    def __init__(self, style: Style | None, history: list[str], shown: bool = True) -> None:
        super().__init__()
        self._style, self._history, self._shown = style, history, shown

    def apply(self, layer: QgsMapLayer) -> None:
        if isinstance(layer, QgsVectorLayer) and is_sample(layer):
            set_form(layer)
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
        project = context.project()
        if project is None or (node := project.layerTreeRoot().findLayer(layer.id())) is None:
            return
        node.setItemVisibilityChecked(self._shown)
        stacking.name_apart(project, layer)
        # A model's steps have contexts of their own, so the layers are grouped as they load.
        batch = tuple(context.layersToLoadOnCompletion())
        if batch not in _loaded:
            _loaded.clear()
        _loaded.setdefault(batch, []).append(layer.id())
        stacking.restack(project, _loaded[batch])


# QGIS does not keep the Python half of a post-processor alive.
_post_processors: list[Finish] = []
_loaded: dict[tuple[str, ...], list[str]] = {}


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


def only_layer(path: Path) -> str:
    """The source of a new GeoPackage's layer, whose name QGIS may cut at the file's first dot."""
    name = with_dataset(path, lambda dataset: layer_of(dataset, None).GetName())
    return f"{path}|layername={name}"


def store(source: str, finish: Finish) -> None:
    """Keep style and history with the file, for whoever opens it later."""
    layer = open_file(source)
    try:
        if not layer.isValid():
            return
        finish.apply(layer)
        storage = layer.dataProvider().storageType()
        if storage == "GPKG" or layer.isSpatial():
            layer.saveDefaultMetadata()
        if storage == "GPKG" and layer.isSpatial():
            layer.saveStyleToDatabase(STYLE_NAME, "", True, "")
        elif layer.isSpatial():
            layer.saveNamedStyle(str(Path(source.split("|")[0]).with_suffix(".qml")))
    finally:
        sip.delete(layer)


def fit_to_file(table: Table, path: Path, warn: Warn) -> Table:
    """The table as that file's format can hold it safely."""
    suffix = path.suffix.lower()
    if suffix == ".gpx" or (suffix == ".shp" and table.geometries is None):
        raise SurveyError(
            tr(
                "The format of '{name}' cannot hold this output's columns. Save it as a "
                "GeoPackage or as CSV.",
                name=path.name,
            )
        )
    if suffix in (".csv", ".tsv"):
        return _with_texts(table, cells.as_spreadsheet_text)[0]
    if suffix in _XML_FORMATS:
        table, changed = _with_texts(table, cells.as_xml_text)
        if changed:
            warn(
                tr(
                    "'{name}' cannot hold the control characters in {columns}. They are written "
                    "as spaces.",
                    name=path.name,
                    columns=listing(changed),
                )
            )
    if suffix == ".ods":
        return _with_texts(table, cells.as_ods_text)[0]
    if suffix == ".gpkg" and table.has("fid"):
        fids = table.column("fid")
        whole = fids.is_array_of("i") or all(isinstance(fid, int) for fid in fids.cells())
        if not whole or not np.diff(np.sort(fids.values, kind="stable")).all():
            return table.making_room(["fid"], warn)
    return table


def _with_texts(table: Table, change: Callable[[str], object]) -> tuple[Table, list[str]]:
    """With every name and text changed, and the columns in which that made a difference."""
    columns, changed = [], []
    for column in table.columns:
        name = str(change(column.name))
        before = [] if column.field.isNumeric() else column.cells()
        after = [change(cell) if isinstance(cell, str) else cell for cell in before]
        if name != column.name or after != before:
            changed.append(name)
        columns.append(Column(column.field, after or column.values).renamed(name))
    return replace(table, columns=tuple(columns)), changed


def fill(sink: QgsFeatureSink, table: Table, target: object, progress: Progress | None) -> None:
    for number, batch in enumerate(batches(table)):
        if progress:
            progress(number * _BATCH / len(table))
        if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
            raise cannot_write(target, sink.lastError())
    if not sink.flushBuffer():
        raise cannot_write(target, sink.lastError())


def batches(table: Table) -> Iterator[list[QgsFeature]]:
    geometries = table.geometries
    for start in range(0, len(table), _BATCH):
        span = slice(start, min(start + _BATCH, len(table)))
        columns = [column.cells(span) for column in table.columns]
        rows = range(span.start, span.stop)
        shapes = geometries[span] if isinstance(geometries, Shapes) else None
        batch = []
        for row, *values in zip(rows, *columns):
            feature = QgsFeature()
            feature.setAttributes(values)
            if geometries is not None:
                feature.setGeometry(shapes[row - start] if shapes else geometries[row])
            batch.append(feature)
        yield batch


def remapped(
    table: Table, mapping: QgsRemappingSinkDefinition, transforms: QgsCoordinateTransformContext
) -> Table:
    """The rows that 'Append to layer' adds, in the columns and the CRS of that layer."""
    mapping.setSourceCrs(table.crs)
    fields, context, collected = fields_of(table), QgsExpressionContext(), QgsFeatureStore()
    context.setFields(fields)
    sink = QgsRemappingProxyFeatureSink(mapping, collected)
    sink.setExpressionContext(context)
    sink.setTransformContext(transforms)
    for batch in batches(table):
        for feature in batch:
            feature.setFields(fields, False)
        sink.addFeatures(batch)
    rows = collected.features()
    values = zip(*(compat.without_nulls(row.attributes()) for row in rows))
    columns = (
        Column(field, list(cells)) for field, cells in zip(mapping.destinationFields(), values)
    )
    result = Table(table.name, tuple(columns)).without("fid")
    if mapping.destinationWkbType() == compat.NO_GEOMETRY:
        return result
    return result.with_geometries(
        [row.geometry() for row in rows], mapping.destinationCrs(), mapping.destinationWkbType()
    )
