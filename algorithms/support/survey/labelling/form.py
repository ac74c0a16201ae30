"""A sample's ordinary QGIS form: titled by its unit, blind, and with the design read-only."""

from __future__ import annotations

import re

from qgis.core import QgsEditorWidgetSetup, QgsExpression, QgsVectorLayer

from ...tables import cells
from ..label_columns import CLASS_FIELD, DESIGN_COLUMNS

_HARMLESS = ("unit_id", "psu_id", "ssu_id", "parent_id", "area_ha", "n_dots")
_DESIGN = (*DESIGN_COLUMNS, "map_pct", "prior", "missed", "ssu_sd", "ssu_side", "cell")


def is_telling(name: str) -> bool:
    """Whether a column gives away the map or the stratum, as a weight does, or a second label."""
    key = cells.header_key(name)
    return (key in _DESIGN and key not in _HARMLESS) or bool(re.match("[ab]_(obs|ref|class)", key))


def is_sample(layer: QgsVectorLayer) -> bool:
    keys = set(map(cells.header_key, layer.fields().names()))
    if "unit_id" in keys:
        return bool(keys & {"obs_ha", "ref_ha", CLASS_FIELD, "weight"})
    return {"psu_id", "pop_psus", "weight"} <= keys


def set_form(layer: QgsVectorLayer) -> None:
    fields, config = layer.fields(), layer.editFormConfig()
    for index, name in enumerate(fields.names()):
        if cells.header_key(name) in (*_DESIGN, "fid"):
            config.setReadOnly(index, True)
        if is_telling(name):
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("Hidden", {}))
    layer.setEditFormConfig(config)
    key = fields[fields.lookupField("unit_id" if fields.lookupField("unit_id") >= 0 else "psu_id")]
    column = QgsExpression.quotedColumnRef(key.name())
    # The form's list sorts titles as text, so numbers are padded with spaces to one width.
    layer.setDisplayExpression(
        f"lpad(to_string({column}), max(8, length(to_string({column}))), ' ')"
        if key.isNumeric()
        else column
    )
    table = layer.attributeTableConfig()
    table.setSortExpression(column)
    layer.setAttributeTableConfig(table)
