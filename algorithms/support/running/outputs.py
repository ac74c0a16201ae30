"""Writing a run's outputs: whole, styled and recorded, and never over its inputs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
)

from ....engine.messages import SurveyError, tr
from ..display import charts
from ..display.report import Report
from ..parameters.destinations import Destination
from ..parameters.inputs import Input
from ..parameters.job import Job
from ..saving import guard
from ..saving.delivery import Delivery
from ..saving.held_labels import Labelling
from ..saving.layer_files import Finish, Style, fields_of, fill, kept, remapped
from ..saving.staging import cannot_write, writing
from ..saving.stored import same_file
from ..tables import memory
from ..tables.table import Table

__all__ = ["Outputs", "Style", "check_destinations"]

_NO_LABELS = Labelling()


class Outputs:
    """Collects a run's layers and files. They reach their destinations only in `commit`."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        context: QgsProcessingContext,
        job: Job,
        inputs: Sequence[Input],
        history: list[str],
    ) -> None:
        self._algorithm, self._context, self._job, self._inputs = algorithm, context, job, inputs
        self.history = history
        """The runs that led to these outputs, this one included."""
        self._files = Delivery(algorithm.name(), job)
        self._results: dict[str, Any] = {}
        self._temporary: list[str] = []
        self._deferred: list[Callable[[], None]] = []
        self._to_load: list[tuple[str, QgsProcessingContext.LayerDetails]] = []

    def check_ahead(self, *destinations: Destination) -> None:
        """Spare a long draw whose outputs would be refused for the labels that they replace."""
        for destination in destinations:
            if destination.path and not destination.append:
                guard.check_ahead(destination.path, destination.table, self._algorithm.name())

    def layer(
        self,
        destination: Destination,
        table: Table,
        style: Style | None = None,
        labelling: Labelling = _NO_LABELS,
    ) -> None:
        """Write a table to a sink, if the user asked for that output."""
        if not destination.wanted:
            return
        path, finish = destination.path, Finish(style, self.history)
        if destination.temporary:
            memory.require_room_for_layer(destination.label, len(table), len(table.columns))
            self._write_directly(destination, table, finish)
            return
        if path is None:
            # A table on a server cannot be staged, so it waits until all else has worked.
            self._deferred.append(lambda: self._write_directly(destination, table, finish))
            return
        if destination.append and path.is_file():
            rows = remapped(table, destination.value.remappingDefinition(), self._job.transforms)
            self._files.append(path, destination.table, rows)
        elif destination.table:
            self._files.table(
                path, destination.table, destination.geometry_column, table, finish, labelling
            )
        else:
            self._refuse_input(path)
            self._files.layer(path, table, finish, labelling, _options(destination.value, path))
        self._results[destination.name] = destination.source
        self._load_later(destination, finish)

    def layer_file(
        self, path: Path, table: Table, style: Style | None, labelling: Labelling = _NO_LABELS
    ) -> Path:
        """Write a table to a file of its own. Gives the place where that waits for `commit`."""
        self._refuse_input(path)
        return self._files.layer(path, table, Finish(style, self.history), labelling, {})

    def _write_directly(self, destination: Destination, table: Table, finish: Finish) -> None:
        name, context = destination.name, self._context
        sink, identifier = self._algorithm.parameterAsSink(
            {name: destination.value}, name, context, fields_of(table), table.wkb_type, table.crs
        )
        if sink is None:
            raise cannot_write(destination.text, tr("it could not be created"))
        self._results[destination.name] = identifier
        if destination.temporary:
            self._temporary.append(identifier)
        try:
            fill(
                sink,
                table,
                destination.label,
                self._job.passing(len(table), 0.5) if destination.temporary else None,
            )
        finally:
            del sink
        if destination.temporary:
            finish.apply(context.temporaryLayerStore().mapLayer(identifier))
        if context.willLoadLayerOnCompletion(identifier):
            context.layerToLoadOnCompletionDetails(identifier).setPostProcessor(kept(finish))

    def _load_later(self, destination: Destination, finish: Finish) -> None:
        value = destination.value
        if isinstance(value, QgsProcessingOutputLayerDefinition) and value.destinationProject:
            details = QgsProcessingContext.LayerDetails(
                value.destinationName or destination.label,
                value.destinationProject,
                destination.name,
            )
            self.load(self._results[destination.name], details, finish)

    def load(self, path: str, details: QgsProcessingContext.LayerDetails, finish: Finish) -> None:
        details.setPostProcessor(kept(finish))
        self._to_load.append((path, details))

    def open_in_project(self, path: Path, title: str, style: Style, shown: bool = True) -> None:
        """Have a file that is no output parameter loaded, where the caller loads results."""
        context = self._context
        if context.project() is not None:
            details = QgsProcessingContext.LayerDetails(title, context.project(), title)
            details.forceName = True
            self.load(str(path), details, Finish(style, self.history, shown))

    def file(self, destination: Destination, style: Style | None = None) -> Path:
        """Where to write an output that is a file or a raster."""
        self._results[destination.name] = destination.text
        if style:
            self._load_later(destination, Finish(style, self.history))
        return self.path_for(Path(destination.text).absolute())

    def path_for(self, path: Path) -> Path:
        self._refuse_input(path)
        return self._files.document(path)

    def report(self, destination: Destination, make: Callable[[], Report]) -> None:
        """Write a report, making it only if the user asked for it."""
        if destination.wanted:
            with charts.interrupted_by(self._job.check):
                page = make().html(self._job.warnings, self.history)
            with writing(destination.text):
                self.file(destination).write_text(page, encoding="utf-8")

    def text_file(self, path: Path, text: str) -> None:
        """Write a text file that is no output parameter."""
        with writing(path):
            self.path_for(path).write_bytes(text.encode())

    def _refuse_input(self, path: Path) -> None:
        """Refuse to write a file, such as one in an output folder, that the run reads."""
        if any(layer.path and same_file(layer.path, path) for layer in self._inputs):
            raise SurveyError(
                tr(
                    "'{path}' would be overwritten, but is also an input. Choose another place.",
                    path=path,
                )
            )

    def commit(self) -> dict[str, Any]:
        self._job.progress(0, 1)(0.9)
        self._files.commit(self._deferred)
        self._temporary = []
        for path, details in self._to_load:
            self._context.addLayerToLoadOnCompletion(path, details)
        return self._results

    def close(self) -> None:
        """Remove whatever has not been committed."""
        self._files.discard()
        # The context holds the input layers open, and must not wait on a cycle of ours.
        context, self._context = self._context, None
        if self._temporary:
            loading = context.layersToLoadOnCompletion()
            context.setLayersToLoadOnCompletion(
                {key: details for key, details in loading.items() if key not in self._temporary}
            )
            for identifier in self._temporary:
                context.temporaryLayerStore().removeMapLayer(identifier)


def check_destinations(destinations: Sequence[Destination], inputs: Sequence[Input]) -> None:
    """Refuse an output that is also an input or another output, or that someone is editing."""
    taken = [(layer.path, layer.sublayer) for layer in inputs if layer.path]
    for destination in destinations:
        if destination.path is None:
            continue
        for path, table in taken:
            apart = table and destination.table and table.lower() != destination.table.lower()
            if same_file(path, destination.path) and not apart:
                raise SurveyError(
                    tr(
                        "The output '{label}' would overwrite '{path}', which is also an "
                        "input or another output. Choose another file.",
                        label=destination.label,
                        path=path,
                    )
                )
        taken.append((destination.path, destination.table))
        if not destination.append:
            guard.refuse_open_edits(destination.path, destination.table)


def _options(value: Any, path: Path) -> dict[str, Any]:
    """What the user chose for a new file, such as its encoding."""
    if not isinstance(value, QgsProcessingOutputLayerDefinition) or path.suffix.lower() == ".shp":
        return {}
    return {key: item for key, item in value.createOptions.items() if item and item != "System"}
