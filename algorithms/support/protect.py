"""Keeping a rerun from destroying labels that are in other columns than obs_ha."""

from __future__ import annotations

from ...engine.messages import SurveyError, tr
from . import compat
from .outputs import Outputs, _open


def protect_labels(outputs: Outputs, name: str, column: str) -> None:
    """As `Outputs.protect_labels`, and also refuse a file with anything in `column`."""
    outputs.protect_labels(name)
    target = outputs._destinations.get(name)
    if target is None or target.path is None or not target.path.is_file():
        return
    layer = _open(f"{target.path}|layername={target.table}" if target.table else str(target.path))
    index = layer.fields().lookupField(column)
    if index >= 0 and set(compat.without_nulls(layer.uniqueValues(index, 3))) - {None, ""}:
        raise SurveyError(
            tr(
                "'{path}' holds labels in '{column}', which a new sample would destroy. Choose "
                "another file, or delete that one.",
                path=target.path,
                column=column,
            )
        )
