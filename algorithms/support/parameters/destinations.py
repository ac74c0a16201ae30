"""Where a run's outputs are to go."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputLayerDefinition, QgsProcessingUtils

_TEMPORARY = "TEMPORARY_OUTPUT"


@dataclass(frozen=True)
class Destination:
    name: str
    label: str
    value: Any
    """The parameter's value."""
    text: str
    path: Path | None
    table: str | None
    """The table in `path`, where the rest of that file is to be kept."""
    geometry_column: str = ""
    append: bool = False

    @property
    def wanted(self) -> bool:
        return bool(self.text)

    @property
    def source(self) -> str:
        """What opens the output, if it is in a file."""
        return f"{self.path}" + f"|layername={self.table}" * bool(self.table) if self.path else ""

    @property
    def temporary(self) -> bool:
        return self.text == _TEMPORARY or self.text.startswith("memory:")


def read_destination(definition: Any, value: Any, text: str) -> Destination:
    place = partial(Destination, definition.name(), definition.description(), value)
    if not text:
        return place(text, None, None)
    if definition.type() != "sink":
        if text == _TEMPORARY:
            text = QgsProcessingUtils.generateTempFilename(
                f"{definition.name()}.{definition.defaultFileExtension()}"
            )
        return place(text, Path(text).absolute(), None)
    append = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
    if found := re.match(r"""ogr:dbname='(.+?)' table="(.+?)"(?: \((.+?)\))?""", text):
        path = Path(re.sub(r"\\([\\'])", r"\1", found[1])).absolute()
        return place(text, path, found[2], found[3] or "", append)
    if text == _TEMPORARY or re.match(r"\w{2,}:|/vsi", text):
        return place(text, None, None)
    file, _, table = text.partition("|layername=") if append else (text, "", "")
    path = Path(file if Path(file).suffix else f"{file}.{definition.defaultFileExtension()}")
    own = path.stem if append and path.suffix.lower() == ".gpkg" else None
    return place(text, path.absolute(), table.split("|")[0] or own, "", append)
