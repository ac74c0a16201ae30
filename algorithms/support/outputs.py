"""Writing a run's outputs: whole, styled and recorded, and never over its inputs."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
)

from ...engine.messages import SurveyError, tr
from . import provenance
from .destinations import read_destinations, refuse_input, refuse_other_layers
from .inputs import note_layer
from .labelcolumns import holds_fieldwork
from .layerfiles import Finish, Style, fields_of, fit_to_file, kept, open_file, read_file, store
from .run import Run
from .staging import Staging, cannot_write
from .table import Table

__all__ = ["Outputs", "Style"]

_BATCH = 5000


class Outputs:
    """Collects a run's layers and files. They reach their destinations only in `commit`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._staging = Staging()
        self._results: dict[str, Any] = {}
        self._temporary: list[str] = []
        self._deferred: list[Callable[[], None]] = []
        self._to_load: list[tuple[str, QgsProcessingContext.LayerDetails]] = []
        self._destinations = read_destinations(run)

    def wanted(self, name: str) -> bool:
        return name in self._destinations

    def existing(self, name: str) -> Table | None:
        """The table that an output would replace, if there is one."""
        destination = self._destinations.get(name)
        if destination is None or destination.path is None:
            return None
        return read_file(destination.path, destination.table)

    def last_writer(self, name: str) -> str:
        """The algorithm that wrote the table which an output would replace, if the file says."""
        destination = self._destinations[name]
        table = f"|layername={destination.table}" if destination.table else ""
        layer = open_file(f"{destination.path}{table}")
        records = provenance.records(note_layer(layer).history) if layer.isValid() else []
        return str(records[-1]["algorithm"]) if records else ""

    def protect_labels(self, name: str, *columns: str) -> None:
        """Refuse to write a new sample over a file that holds labels, as a rerun would.

        `columns` are places for labels besides the usual ones.
        """
        old = self.existing(name)
        if old is not None and holds_fieldwork(old, *columns):
            raise SurveyError(
                tr(
                    "'{path}' holds labels or measurements, which a new sample would destroy. "
                    "Choose another "
                    "file, or delete that one.",
                    path=self._destinations[name].path,
                )
            )

    def layer(self, name: str, table: Table, style: Style | None = None) -> None:
        """Write a table to a sink, if the user asked for that output."""
        if not self.wanted(name):
            return
        destination = self._destinations[name]
        finish = Finish(style, self._run.history())
        if destination.temporary:
            self._write_directly(name, table, finish)
        elif destination.path is None or destination.table:
            # A table in a database cannot be staged, so it waits until all else has worked.
            self._deferred.append(lambda: self._write_directly(name, table, finish))
        else:
            refuse_other_layers(destination.path)
            self.layer_file(destination.path, table, style, name)
            self._results[name] = str(destination.path)
            self._load_later(name, finish)

    def layer_file(self, path: Path, table: Table, style: Style | None, name: str = "") -> Path:
        """Write a table to a file of its own. Gives the place where that waits for `commit`."""
        staged = self.path_for(path)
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
        table = fit_to_file(table, path, self._run.warn)
        try:
            sink, _ = QgsProcessingUtils.createFeatureSink(
                str(staged), self._run.context, fields_of(table), table.wkb_type, table.crs, options
            )
        except QgsProcessingException as error:
            raise cannot_write(path, error) from error
        try:
            self._fill(sink, table, path)
        finally:
            del sink
        # Drivers write at closing, and say nothing if the disk is full by then.
        named = f"|layername={path.stem}" if path.suffix.lower() == ".gpkg" else ""
        written = open_file(f"{staged}{named}")
        spreadsheet = path.suffix.lower() in (".xlsx", ".ods")
        if not written.isValid() or not 0 <= written.featureCount() - len(table) <= spreadsheet:
            raise cannot_write(path, tr("the file came out incomplete"))
        store(written, Finish(style, self._run.history()))
        return staged

    def _write_directly(self, name: str, table: Table, finish: Finish) -> None:
        run, destination = self._run, self._destinations[name]
        if destination.path:
            table = fit_to_file(table, destination.path, run.warn)
        sink, identifier = run.algorithm.parameterAsSink(
            run.parameters, name, run.context, fields_of(table), table.wkb_type, table.crs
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
        elif destination.path and (written := open_file(identifier)).isValid():
            store(written, finish)
        if run.context.willLoadLayerOnCompletion(identifier):
            run.context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(kept(finish))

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

    def _load_later(self, name: str, finish: Finish) -> None:
        value = self._destinations[name].value
        if isinstance(value, QgsProcessingOutputLayerDefinition) and value.destinationProject:
            details = QgsProcessingContext.LayerDetails(
                value.destinationName or self._run.label(name), value.destinationProject, name
            )
            self.load(self._results[name], details, finish)

    def load(self, path: str, details: QgsProcessingContext.LayerDetails, finish: Finish) -> None:
        details.setPostProcessor(kept(finish))
        self._to_load.append((path, details))

    def open_in_project(self, path: Path, title: str, style: Style) -> None:
        """Have a file that is no output parameter loaded, where the caller loads results."""
        context = self._run.context
        if context.project() is not None:
            details = QgsProcessingContext.LayerDetails(title, context.project(), title)
            details.forceName = True
            self.load(str(path), details, Finish(style, self._run.history()))

    def file(self, name: str, style: Style | None = None) -> Path:
        """Where to write an output that is a file or a raster."""
        self._results[name] = self._destinations[name].text
        if style:
            self._load_later(name, Finish(style, self._run.history()))
        return self.path_for(Path(self._destinations[name].text).absolute())

    def path_for(self, path: Path) -> Path:
        refuse_input(self._run, path)
        return self._staging.path_for(path)

    def text(self, name: str, content: Callable[[], str]) -> None:
        """Write a text file, making its content only if the user asked for it."""
        if self.wanted(name):
            text = content()
            try:
                self.file(name).write_text(text, encoding="utf-8")
            except OSError as error:
                raise cannot_write(self._destinations[name].text, error.strerror) from error

    def text_file(self, path: Path, text: str) -> None:
        """Write a text file that is no output parameter."""
        try:
            self.path_for(path).write_bytes(text.encode())
        except OSError as error:
            raise cannot_write(path, error.strerror) from error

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
