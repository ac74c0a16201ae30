"""Writes docs/algorithms.md from the algorithms themselves."""

from __future__ import annotations

from itertools import groupby
from typing import Any

from checkout import ROOT, start_qgis

PAGE = ROOT / "docs" / "algorithms.md"
_KINDS = {
    "source": "layer",
    "sink": "output layer",
    "fileDestination": "output file",
    "folderDestination": "output folder",
    "rasterDestination": "output raster",
    "string": "text",
    "boolean": "yes or no",
    "enum": "option",
}


def reference() -> str:
    from areaframe.algorithms.provider import ALGORITHMS

    algorithms = [algorithm().create() for algorithm in ALGORITHMS]
    lines = [
        "# Algorithm reference",
        "",
        "Generated from the code by `make docs`. In scripts an id takes the prefix `areaframe:`, "
        "and an",
        "option is given by its number. Parameters marked † are under *Advanced* in the dialog.",
        "",
    ]
    for group, members in groupby(algorithms, key=lambda algorithm: algorithm.group()):
        lines.append(
            f"- {group[2:]}: " + ", ".join(f"[{one.name()}](#{one.name()})" for one in members)
        )
    for algorithm in algorithms:
        lines += [
            "",
            f"## {algorithm.name()}",
            "",
            f"**{algorithm.displayName()}.** {algorithm.WHEN} {algorithm.HELP}",
            "",
            f"**You need:** {algorithm.NEEDS} **Next:** {algorithm.NEXT}",
            "",
        ]
        lines += ["| Parameter | Kind | Default | Meaning |", "|---|---|---|---|"]
        lines += map(_row, algorithm.parameterDefinitions())
        places = {place.name() for place in algorithm.destinationParameterDefinitions()}
        others = [
            f"`{output.name()}`: {output.description()}"
            for output in algorithm.outputDefinitions()
            if output.name() not in places
        ]
        if others:
            lines += ["", f"Also gives {'; '.join(others)}."]
    return "\n".join(lines) + "\n"


def _row(parameter: Any) -> str:
    from areaframe.algorithms.support.tables import compat

    (default,) = compat.without_nulls([parameter.defaultValue()])
    meaning = f"{parameter.description()}. {parameter.help()}"
    if parameter.type() == "enum":
        meaning += "".join(
            f"<br>{number}: {option}" for number, option in enumerate(parameter.options())
        )
    name = f"`{parameter.name()}`" + " †" * bool(parameter.flags() & compat.ADVANCED)
    cells = [
        name,
        _KINDS.get(parameter.type(), parameter.type()),
        "" if default is None else str(default),
        meaning,
    ]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    start_qgis()
    PAGE.write_text(reference(), encoding="utf-8")
