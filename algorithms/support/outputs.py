"""Writing a run's outputs: whole, styled and recorded, and never over its inputs."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...engine.messages import SurveyError, tr
from . import cells, compat
from .run import Run
from .staging import Staging, cannot_write
from .table import Column, Table

Style = Callable[[Any], None]
_BATCH = 5000
_TEMPORARY = "TEMPORARY_OUTPUT"


class _Finish(QgsProcessingLayerPostProcessorInterface):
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
_post_processors: list[_Finish] = []


@dataclass(frozen=True)
class _Destination:
    value: Any
    """The parameter's value."""
    text: str
    path: Path | None
    table: str | None
    """The table in `path`, where the rest of that file is to be kept."""

    @property
    def temporary(self) -> bool:
        return self.text == _TEMPORARY or self.text.startswith("memory:")


class Outputs:
    """Collects a run's layers and files. They reach their destinations only in `commit`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._staging = Staging()
        self._results: dict[str, Any] = {}
        self._temporary: list[str] = []
        self._deferred: list[Callable[[], None]] = []
        self._to_load: list[tuple[str, QgsProcessingContext.LayerDetails]] = []
        self._destinations = {
            definition.name(): self._destination(definition)
            for definition in run.algorithm.destinationParameterDefinitions()
            if run.given(definition.name()) and definition.type() != "folderDestination"
        }
        self._refuse_clashes()

    def _destination(self, definition: Any) -> _Destination:
        run, name = self._run, definition.name()
        value = text = run.parameters[name]
        if isinstance(text, QgsProcessingOutputLayerDefinition):
            text = text.sink
        if hasattr(text, "valueAsString"):
            text = text.valueAsString(run.context.expressionContext())[0]
        text = str(text)
        if definition.type() != "sink":
            if text == _TEMPORARY:
                text = QgsProcessingUtils.generateTempFilename(
                    f"{name}.{definition.defaultFileExtension()}"
                )
            return _Destination(value, text, Path(text).absolute(), None)
        if in_file := re.match(r"""ogr:dbname='(.+?)' table="(.+?)\"""", text):
            return _Destination(value, text, Path(in_file[1].replace("\\\\", "\\")), in_file[2])
        if text == _TEMPORARY or re.match(r"\w{2,}:|/vsi", text):
            return _Destination(value, text, None, None)
        path = Path(
            text if Path(text).suffix else f"{text}.{definition.defaultFileExtension()}"
        ).absolute()
        appends = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
        return _Destination(value, text, path, path.stem if appends else None)

    def _refuse_clashes(self) -> None:
        taken = [(note.path, note.sublayer) for note in self._run.layers.values() if note.path]
        for name, destination in self._destinations.items():
            if destination.path is None:
                continue
            for path, table in taken:
                apart = table and destination.table and table.lower() != destination.table.lower()
                if _same_file(path, destination.path) and not apart:
                    raise SurveyError(
                        tr(
                            "The output '{label}' would overwrite '{path}', which is also an "
                            "input or another output. Choose another file.",
                            label=self._run.label(name),
                            path=path,
                        )
                    )
            taken.append((destination.path, destination.table))

    def wanted(self, name: str) -> bool:
        return name in self._destinations

    def protect_labels(self, name: str) -> None:
        """Refuse to write a new sample over a file that holds labels, as a rerun would."""
        destination = self._destinations.get(name)
        if destination is None or destination.path is None or not destination.path.is_file():
            return
        layer = _open(
            f"{destination.path}{f'|layername={destination.table}' if destination.table else ''}"
        )
        column = layer.fields().lookupField("obs_ha")
        if column >= 0 and set(compat.without_nulls(layer.uniqueValues(column, 5))) - {
            None,
            "",
            0,
            "0",
        }:
            raise SurveyError(
                tr(
                    "'{path}' holds labels, which a new sample would destroy. Choose another "
                    "file, or delete that one.",
                    path=destination.path,
                )
            )

    def layer(self, name: str, table: Table, style: Style | None = None) -> None:
        """Write a table to a sink, if the user asked for that output."""
        if not self.wanted(name):
            return
        destination = self._destinations[name]
        finish = _Finish(style, self._run.history())
        if destination.temporary:
            self._write_directly(name, table, finish)
        elif destination.path is None or destination.table:
            # A table in a database cannot be staged, so it waits until all else has worked.
            self._deferred.append(lambda: self._write_directly(name, table, finish))
        else:
            _refuse_other_layers(destination.path)
            self.layer_file(destination.path, table, style, name)
            self._results[name] = str(destination.path)
            self._load_later(name, finish)

    def layer_file(self, path: Path, table: Table, style: Style | None, name: str = "") -> None:
        """Write a table to a file of its own."""
        staged = self._staging.path_for(path)
        value = self._destinations[name].value if name else None
        options = {"fileEncoding": "UTF-8"}
        if isinstance(value, QgsProcessingOutputLayerDefinition) and path.suffix.lower() != ".shp":
            options.update(
                {
                    key: item
                    for key, item in value.createOptions.items()
                    if item and item != "System"
                }
            )
        table = self._fit_to_file(table, path)
        try:
            sink, _ = QgsProcessingUtils.createFeatureSink(
                str(staged), self._run.context, _fields(table), table.wkb_type, table.crs, options
            )
        except QgsProcessingException as error:
            raise cannot_write(path, error) from error
        try:
            self._fill(sink, table, path)
        finally:
            del sink
        # Drivers write at closing, and say nothing if the disk is full by then.
        named = f"|layername={path.stem}" if path.suffix.lower() == ".gpkg" else ""
        written = _open(f"{staged}{named}")
        spreadsheet = path.suffix.lower() in (".xlsx", ".ods")
        if not written.isValid() or not 0 <= written.featureCount() - len(table) <= spreadsheet:
            raise cannot_write(path, tr("the file came out incomplete"))
        _store(written, _Finish(style, self._run.history()))

    def _fit_to_file(self, table: Table, path: Path) -> Table:
        if path.suffix.lower() in (".csv", ".tsv"):
            safe = (
                Column(column.field, [cells.as_spreadsheet_text(cell) for cell in column.cells()])
                for column in table.columns
            )
            return replace(table, columns=tuple(safe))
        if path.suffix.lower() == ".gpkg" and table.has("fid"):
            fids = table.column("fid").cells()
            if not all(isinstance(fid, int) for fid in fids) or len(set(fids)) < len(fids):
                return table.making_room(["fid"], self._run.warn)
        return table

    def _write_directly(self, name: str, table: Table, finish: _Finish) -> None:
        run, destination = self._run, self._destinations[name]
        if destination.path:
            table = self._fit_to_file(table, destination.path)
        sink, identifier = run.algorithm.parameterAsSink(
            run.parameters, name, run.context, _fields(table), table.wkb_type, table.crs
        )
        if sink is None:
            raise cannot_write(destination.text, tr("it could not be created"))
        self._results[name] = identifier
        if destination.temporary:
            self._temporary.append(identifier)
        try:
            self._fill(sink, table, run.label(name), cancellable=destination.temporary)
        finally:
            del sink
        if destination.temporary:
            finish.apply(run.context.temporaryLayerStore().mapLayer(identifier))
        elif destination.path and (written := _open(identifier)).isValid():
            _store(written, finish)
        if run.context.willLoadLayerOnCompletion(identifier):
            run.context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(_kept(finish))

    def _fill(
        self, sink: QgsFeatureSink, table: Table, target: object, cancellable: bool = True
    ) -> None:
        geometries = table.geometries
        for start in range(0, len(table), _BATCH):
            if cancellable:
                self._run.check()
            span = slice(start, min(start + _BATCH, len(table)))
            columns = [column.cells(span) for column in table.columns]
            batch = []
            for row, *values in zip(range(span.start, span.stop), *columns):
                feature = QgsFeature()
                feature.setAttributes(values)
                if geometries is not None:
                    feature.setGeometry(geometries[row])
                batch.append(feature)
            if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
                raise cannot_write(target, sink.lastError())
        if not sink.flushBuffer():
            raise cannot_write(target, sink.lastError())

    def _load_later(self, name: str, finish: _Finish) -> None:
        value = self._destinations[name].value
        if isinstance(value, QgsProcessingOutputLayerDefinition) and value.destinationProject:
            details = QgsProcessingContext.LayerDetails(
                value.destinationName or self._run.label(name), value.destinationProject, name
            )
            self.load(self._results[name], details, finish)

    def load(self, path: str, details: QgsProcessingContext.LayerDetails, finish: _Finish) -> None:
        details.setPostProcessor(_kept(finish))
        self._to_load.append((path, details))

    def open_in_project(self, path: Path, title: str, style: Style) -> None:
        """Have a file that is no output parameter loaded, where the caller loads results."""
        context = self._run.context
        if context.project() is not None:
            details = QgsProcessingContext.LayerDetails(title, context.project(), title)
            details.forceName = True
            self.load(str(path), details, _Finish(style, self._run.history()))

    def file(self, name: str, style: Style | None = None) -> Path:
        """Where to write an output that is a file or a raster."""
        self._results[name] = self._destinations[name].text
        if style:
            self._load_later(name, _Finish(style, self._run.history()))
        return self.path_for(Path(self._destinations[name].text).absolute())

    def path_for(self, path: Path) -> Path:
        return self._staging.path_for(path)

    def text(self, name: str, content: Callable[[], str]) -> None:
        """Write a text file, making its content only if the user asked for it."""
        if self.wanted(name):
            text = content()
            try:
                self.file(name).write_text(text, encoding="utf-8")
            except OSError as error:
                raise cannot_write(self._destinations[name].text, error.strerror) from error

    def commit(self) -> dict[str, Any]:
        self._run.progress(0, 1)(0.99)
        for write in self._deferred:
            write()
        self._staging.commit()
        self._temporary = []
        for path, details in self._to_load:
            self._run.context.addLayerToLoadOnCompletion(path, details)
        return self._results

    def discard(self) -> None:
        """Remove whatever has not been committed."""
        self._staging.discard()
        context = self._run.context
        if self._temporary:
            loading = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion(
                {key: details for key, details in loading.items() if key not in self._temporary}
            )
            for identifier in self._temporary:
                context.temporaryLayerStore().removeMapLayer(identifier)


def _kept(finish: _Finish) -> _Finish:
    _post_processors.append(finish)
    return finish


def _fields(table: Table) -> QgsFields:
    fields = QgsFields()
    for column in table.columns:
        if not fields.append(column.field):
            table.column(column.name)  # Raises the error that names the repeated column.
    return fields


def _open(source: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return QgsVectorLayer(source, "output", "ogr", options)


def _store(layer: QgsVectorLayer, finish: _Finish) -> None:
    """Keep style and history with the file, for whoever opens it later."""
    finish.apply(layer)
    storage = layer.dataProvider().storageType()
    if storage == "GPKG" or layer.isSpatial():
        layer.saveDefaultMetadata()
    if storage == "GPKG" and layer.isSpatial():
        layer.saveStyleToDatabase("areaframe", "", True, "")
    elif layer.isSpatial():
        layer.saveNamedStyle(str(Path(layer.source().split("|")[0]).with_suffix(".qml")))


def _same_file(first: Path, second: Path) -> bool:
    # A shapefile's table can be opened without its shapes.
    first, second = (
        path.with_suffix(".shp") if path.suffix.lower() == ".dbf" else path
        for path in (first, second)
    )
    if first.exists() and second.exists():
        return first.samefile(second)
    return os.path.normcase(first.resolve()) == os.path.normcase(second.resolve())


def _refuse_other_layers(path: Path) -> None:
    if path.suffix.lower() != ".gpkg" or not path.is_file():
        return
    found = QgsProviderRegistry.instance().querySublayers(str(path))
    names = {layer.name() for layer in found} - {"layer_styles"}
    if len(names) > 1:
        raise SurveyError(
            tr(
                "'{path}' holds several layers, and all would be lost. Choose another file, or "
                "'Save to GeoPackage' to add a layer to it.",
                path=path,
            )
        )
