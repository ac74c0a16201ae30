"""Where a run's outputs are to go, and the places where they must not."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProviderRegistry

from ...engine.messages import SurveyError, tr
from .run import Run

_TEMPORARY = "TEMPORARY_OUTPUT"


@dataclass(frozen=True)
class Destination:
    value: Any
    """The parameter's value."""
    text: str
    path: Path | None
    table: str | None
    """The table in `path`, where the rest of that file is to be kept."""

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
    if in_file := re.match(r"""ogr:dbname='(.+?)' table="(.+?)\"""", text):
        return Destination(value, text, Path(in_file[1].replace("\\\\", "\\")), in_file[2])
    if text == _TEMPORARY or re.match(r"\w{2,}:|/vsi", text):
        return Destination(value, text, None, None)
    path = Path(
        text if Path(text).suffix else f"{text}.{definition.defaultFileExtension()}"
    ).absolute()
    appends = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
    return Destination(value, text, path, path.stem if appends else None)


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


def same_file(first: Path, second: Path) -> bool:
    # A shapefile's table can be opened without its shapes.
    first, second = (
        path.with_suffix(".shp") if path.suffix.lower() == ".dbf" else path
        for path in (first, second)
    )
    if first.exists() and second.exists():
        return first.samefile(second)
    return os.path.normcase(first.resolve()) == os.path.normcase(second.resolve())


def refuse_other_layers(path: Path) -> None:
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
