"""Where a run's outputs are to go, and the places where they must not."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputLayerDefinition, QgsProcessingUtils

from ....engine.messages import SurveyError, tr
from ..running.run import Run
from ..saving.stored import same_file

_TEMPORARY = "TEMPORARY_OUTPUT"


@dataclass(frozen=True)
class Destination:
    value: Any
    """The parameter's value."""
    text: str
    path: Path | None
    table: str | None
    """The table in `path`, where the rest of that file is to be kept."""
    geometry_column: str = ""
    append: bool = False

    @property
    def temporary(self) -> bool:
        return self.text == _TEMPORARY or self.text.startswith("memory:")


def read_destinations(run: Run) -> dict[str, Destination]:
    """The outputs that the user asked for. One that is also an input is refused."""
    destinations = {
        definition.name(): _destination(run, definition)
        for definition in run.algorithm.destinationParameterDefinitions()
        if definition.type() != "folderDestination" and _text(run, definition.name())
    }
    _refuse_clashes(run, destinations)
    return destinations


def _text(run: Run, name: str) -> str:
    """Where an output is to go. Batch mode gives a skipped output as a definition with no text."""
    text = run.parameters[name] if run.given(name) else ""
    if isinstance(text, QgsProcessingOutputLayerDefinition):
        text = text.sink
    if hasattr(text, "valueAsString"):
        text = text.valueAsString(run.context.expressionContext())[0]
    return str(text)


def _destination(run: Run, definition: Any) -> Destination:
    name = definition.name()
    value, text = run.parameters[name], _text(run, name)
    if definition.type() != "sink":
        if text == _TEMPORARY:
            text = QgsProcessingUtils.generateTempFilename(
                f"{name}.{definition.defaultFileExtension()}"
            )
        return Destination(value, text, Path(text).absolute(), None)
    append = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
    if found := re.match(r"""ogr:dbname='(.+?)' table="(.+?)"(?: \((.+?)\))?""", text):
        path = Path(re.sub(r"\\([\\'])", r"\1", found[1])).absolute()
        return Destination(value, text, path, found[2], found[3] or "", append)
    if text == _TEMPORARY or re.match(r"\w{2,}:|/vsi", text):
        return Destination(value, text, None, None)
    file, _, table = text.partition("|layername=") if append else (text, "", "")
    path = Path(file if Path(file).suffix else f"{file}.{definition.defaultFileExtension()}")
    own = path.stem if append and path.suffix.lower() == ".gpkg" else None
    return Destination(value, text, path.absolute(), table.split("|")[0] or own, "", append)


def _refuse_clashes(run: Run, destinations: dict[str, Destination]) -> None:
    taken = [(note.path, note.sublayer) for note in run.layers.values() if note.path]
    for name, destination in destinations.items():
        if destination.path is None:
            continue
        for path, table in taken:
            apart = table and destination.table and table.lower() != destination.table.lower()
            if same_file(path, destination.path) and not apart:
                raise SurveyError(
                    tr(
                        "The output '{label}' would overwrite '{path}', which is also an "
                        "input or another output. Choose another file.",
                        label=run.label(name),
                        path=path,
                    )
                )
        taken.append((destination.path, destination.table))


def refuse_input(run: Run, path: Path) -> None:
    """Refuse to write a file, such as one in an output folder, that the run reads."""
    if any(note.path and same_file(note.path, path) for note in run.layers.values()):
        raise SurveyError(
            tr(
                "'{path}' would be overwritten, but is also an input. Choose another place.",
                path=path,
            )
        )
