"""Writing a run's outputs: whole, styled and recorded, and never over its inputs."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingOutputLayerDefinition

from ...engine.messages import tr
from . import guard
from .delivery import Delivery
from .destinations import read_destinations, refuse_input
from .heldlabels import Labelling
from .layerfiles import Finish, Style, fields_of, fill, kept, remapped
from .run import Run
from .staging import cannot_write, writing
from .table import Table

__all__ = ["Outputs", "Style"]

_NO_LABELS = Labelling()


class Outputs:
    """Collects a run's layers and files. They reach their destinations only in `commit`."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._files = Delivery(run.algorithm.name(), run.transforms, run.warn, run.check)
        self._results: dict[str, Any] = {}
        self._temporary: list[str] = []
        self._deferred: list[Callable[[], None]] = []
        self._to_load: list[tuple[str, QgsProcessingContext.LayerDetails]] = []
        self._destinations = read_destinations(run)
        for destination in self._destinations.values():
            if destination.path and not destination.append:
                guard.refuse_open_edits(destination.path, destination.table)

    def wanted(self, name: str) -> bool:
        return name in self._destinations

    def check_ahead(self, *names: str) -> None:
        """Spare a long draw whose outputs would be refused for the labels that they replace."""
        for destination in filter(None, map(self._destinations.get, names)):
            if destination.path and not destination.append:
                guard.check_ahead(destination.path, destination.table, self._run.algorithm.name())

    def layer(
        self,
        name: str,
        table: Table,
        style: Style | None = None,
        labelling: Labelling = _NO_LABELS,
    ) -> None:
        """Write a table to a sink, if the user asked for that output."""
        if not self.wanted(name):
            return
        destination = self._destinations[name]
        path, finish = destination.path, Finish(style, self._run.history())
        if destination.temporary:
            self._write_directly(name, table, finish)
            return
        if path is None:
            # A table on a server cannot be staged, so it waits until all else has worked.
            self._deferred.append(lambda: self._write_directly(name, table, finish))
            return
        if destination.append and path.is_file():
            rows = remapped(table, destination.value.remappingDefinition(), self._run.transforms)
            self._files.append(path, destination.table, rows)
        elif destination.table:
            self._files.table(
                path, destination.table, destination.geometry_column, table, finish, labelling
            )
        else:
            refuse_input(self._run, path)
            self._files.layer(path, table, finish, labelling, _options(destination.value, path))
        self._results[name] = str(path) + f"|layername={destination.table}" * bool(
            destination.table
        )
        self._load_later(name, finish)

    def layer_file(
        self, path: Path, table: Table, style: Style | None, labelling: Labelling = _NO_LABELS
    ) -> Path:
        """Write a table to a file of its own. Gives the place where that waits for `commit`."""
        refuse_input(self._run, path)
        return self._files.layer(path, table, Finish(style, self._run.history()), labelling, {})

    def _write_directly(self, name: str, table: Table, finish: Finish) -> None:
        run, destination = self._run, self._destinations[name]
        sink, identifier = run.algorithm.parameterAsSink(
            run.parameters, name, run.context, fields_of(table), table.wkb_type, table.crs
        )
        if sink is None:
            raise cannot_write(destination.text, tr("it could not be created"))
        self._results[name] = identifier
        if destination.temporary:
            self._temporary.append(identifier)
        try:
            fill(sink, table, run.label(name), run.check if destination.temporary else None)
        finally:
            del sink
        if destination.temporary:
            finish.apply(run.context.temporaryLayerStore().mapLayer(identifier))
        if run.context.willLoadLayerOnCompletion(identifier):
            run.context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(kept(finish))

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
        return self._files.document(path)

    def text(self, name: str, content: Callable[[], str]) -> None:
        """Write a text file, making its content only if the user asked for it."""
        if self.wanted(name):
            text = content()
            with writing(self._destinations[name].text):
                self.file(name).write_text(text, encoding="utf-8")

    def text_file(self, path: Path, text: str) -> None:
        """Write a text file that is no output parameter."""
        with writing(path):
            self.path_for(path).write_bytes(text.encode())

    def commit(self) -> dict[str, Any]:
        self._run.progress(0, 1)(0.99)
        self._files.commit(self._deferred)
        self._temporary = []
        for path, details in self._to_load:
            self._run.context.addLayerToLoadOnCompletion(path, details)
        return self._results

    def discard(self) -> None:
        """Remove whatever has not been committed."""
        self._files.discard()
        context = self._run.context
        if self._temporary:
            loading = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion(
                {key: details for key, details in loading.items() if key not in self._temporary}
            )
            for identifier in self._temporary:
                context.temporaryLayerStore().removeMapLayer(identifier)


def _options(value: Any, path: Path) -> dict[str, Any]:
    """What the user chose for a new file, such as its encoding."""
    if not isinstance(value, QgsProcessingOutputLayerDefinition) or path.suffix.lower() == ".shp":
        return {}
    return {key: item for key, item in value.createOptions.items() if item and item != "System"}
