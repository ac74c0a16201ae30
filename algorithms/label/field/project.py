"""The GeoPackage and project with a labelling form, for QGIS, QField and Mergin Maps."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsAttributeEditorContainer,
    QgsAttributeEditorField,
    QgsDefaultValue,
    QgsEditFormConfig,
    QgsEditorWidgetSetup,
    QgsExpression,
    QgsFieldConstraints,
    QgsProject,
    QgsReferencedRectangle,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ....engine.labels.values import SLACK_HA, SLACK_SHARE
from ....engine.messages import tr
from ...support.display import styles
from ...support.display.lettering import label_with
from ...support.running.outputs import Outputs
from ...support.saving import seals
from ...support.saving.layer_files import open_file
from ...support.saving.staging import cannot_write
from ...support.survey.label_columns import NOTE_COLUMNS, Visit
from ...support.tables import compat
from ...support.tables.table import Table
from .form import Form

SAMPLE_FILE, PSU_FILE, PROJECT_FILE = "field_sample.gpkg", "field_psus.gpkg", "field_project.qgz"
_GREY = "#777777"


def write_package(outputs: Outputs, folder: Path, form: Form, psus: Table | None) -> None:
    files = {
        tr("Sample"): outputs.layer_file(
            folder / SAMPLE_FILE, form.table, lambda layer: _dress(layer, form), form.labelling
        )
    }
    if psus is not None:
        files[tr("PSUs")] = outputs.layer_file(folder / PSU_FILE, psus, styles.outlined)
    project = QgsProject()
    try:
        project.setTitle(form.title)
        project.setCrs(form.table.crs)
        project.setEllipsoid("EPSG:7030")
        project.writeEntryBool("Paths", "/Absolute", False)
        project.writeEntryBool("AreaFrame", seals.KEY, True)
        layers = [open_file(f"{path}|layername={path.stem}") for path in files.values()]
        for layer, name in zip(layers, files):
            layer.setName(name)
            project.addMapLayer(layer, False)
            project.layerTreeRoot().addLayer(layer)
        _dress(layers[0], form)
        for layer in layers[1:]:
            styles.outlined(layer)
            layer.setReadOnly(True)
        view = layers[0].extent()
        view.scale(1.1)
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(view, form.table.crs))
        if not project.write(str(outputs.path_for(folder / PROJECT_FILE))):
            raise cannot_write(folder / PROJECT_FILE, project.error())
    finally:
        # Windows cannot move a file that a layer holds open.
        project.clear()


def _dress(layer: QgsVectorLayer, form: Form) -> None:
    _colour_by_progress(layer, form)
    label_with(layer, "unit_id", 9, 100_000, every_part=True)
    layer.setDisplayExpression('to_string("unit_id")')
    layer.setCustomProperty("QFieldSync/is_geometry_locked", True)
    layer.setCustomProperty("QFieldSync/action", "copy")
    _set_widgets(layer, form)
    _set_constraints(layer, form)
    _lay_out(layer, form)


def _colour_by_progress(layer: QgsVectorLayer, form: Form) -> None:
    styles.by_label_status(form.labels[0])(layer)
    root = layer.renderer().rootRule()
    failed = f"coalesce(\"visit\", '{Visit.DONE.value}') <> '{Visit.DONE.value}'"
    mark = root.children()[0].symbol().clone()
    for part in mark.symbolLayers():
        part.setStrokeColor(QColor(_GREY))
        if part.subSymbol() or part.color().alpha():
            (part.subSymbol() or part).setColor(QColor(_GREY))
    for rule in root.children():
        rule.setFilterExpression(f"{rule.filterExpression()} AND NOT ({failed})")
    root.appendChild(QgsRuleBasedRenderer.Rule(mark, 0, 0, failed, tr("Not reached, or unsure")))


def _set_widgets(layer: QgsVectorLayer, form: Form) -> None:
    def menu(entries: dict) -> tuple[str, dict]:
        # This value is how QGIS's value maps spell NULL.
        empty = {tr("(not yet)"): "{2839923C-8B7D-419E-B84B-CA2FE9B80EC7}"}
        return "ValueMap", {
            "map": [empty, *({name: str(value)} for value, name in entries.items())]
        }

    line = ("TextEdit", {"IsMultiline": False})
    day = "yyyy-MM-dd"
    size, size_heading = form.size_column
    spin_box = {"Precision": 2, "Style": "SpinBox", "Min": 0.0, "Max": 1e12}
    calendar = {
        "field_format": day,
        "display_format": day,
        "calendar_popup": True,
        "allow_null": True,
    }
    picture = {
        "DocumentViewer": 1,
        "RelativeStorage": 1,
        "FileWidget": True,
        "FileWidgetButton": True,
        "DocumentViewerHeight": 120,
    }
    answer = menu(form.classes) if form.classes else line
    fields = {
        "unit_id": (tr("Unit"), line),
        "psu_id": (tr("PSU"), line),
        size: (size_heading, ("Range", spin_box)),
        **{name: (form.heading(name), answer) for name in form.labels},
        "visit": (tr("Visit"), menu({visit.value: visit.label for visit in Visit})),
        "observer": (tr("Observer"), line),
        "obs_date": (tr("Date"), ("DateTime", calendar)),
        "photo": (tr("Photo"), ("ExternalResource", picture)),
        "note": (tr("Note"), ("TextEdit", {"IsMultiline": True})),
    }
    for index, name in enumerate(layer.fields().names()):
        # The map's opinion stays out of sight, so that it cannot sway the observer.
        alias, widget = fields.get(name, ("", ("Hidden", {})))
        layer.setFieldAlias(index, alias)
        layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup(*widget))
    for name, value in (
        ("observer", "coalesce(@mergin_username, @cloud_username)"),
        ("obs_date", f"format_date(now(), '{day}')"),
    ):
        layer.setDefaultValueDefinition(
            layer.fields().indexOf(name), QgsDefaultValue(f'coalesce("{name}", {value})', True)
        )


def _set_constraints(layer: QgsVectorLayer, form: Form) -> None:
    def constrain(name: str, expression: str, advice: str) -> None:
        index = layer.fields().indexOf(name)
        layer.setConstraintExpression(index, expression, advice)
        layer.setFieldConstraint(
            index,
            QgsFieldConstraints.Constraint.ConstraintExpression,
            QgsFieldConstraints.ConstraintStrength.ConstraintStrengthHard,
        )

    constrain("unit_id", '"unit_id" IS NOT NULL', tr("Units cannot be added to a sample."))
    columns = [QgsExpression.quotedColumnRef(name) for name in form.labels]
    for name, column in [] if form.classes else zip(form.labels, columns):
        test = f"{column} >= 0"
        if form.unit.relative:
            test += f" AND {column} <= {1 / form.unit.factor:g}"
        elif form.area_ha is not None:
            most = f'"area_ha" * {1 + SLACK_SHARE} + {SLACK_HA}'
            test += f" AND {column} * {form.unit.factor!r} <= {most}"
        constrain(
            name,
            f"{column} IS NULL OR ({test})",
            tr("From 0 to the whole unit, in {unit}.", unit=form.unit.label),
        )
    filled = " AND ".join(f"{column} IS NOT NULL" for column in columns)
    empty = " AND ".join(f"{column} IS NULL" for column in columns)
    constrain(
        "visit",
        f"CASE WHEN \"visit\" = '{Visit.DONE.value}' THEN {filled} "
        f"WHEN \"visit\" IN ('{Visit.UNREACHABLE.value}', '{Visit.REFUSED.value}') "
        f"THEN {empty} ELSE TRUE END",
        tr(
            "A unit that is done needs its label. One that was not seen must have none, not even 0."
        ),
    )


def _lay_out(layer: QgsVectorLayer, form: Form) -> None:
    config, fields = layer.editFormConfig(), layer.fields()
    editable = [*form.labels, "visit", *NOTE_COLUMNS]
    for index, name in enumerate(fields.names()):
        config.setReadOnly(index, name not in editable)
    config.setLayout(QgsEditFormConfig.EditorLayout.TabLayout)
    config.clearTabs()
    for title, names in (
        (tr("Sample unit"), ["unit_id", "psu_id", form.size_column[0]]),
        (
            tr("Observation") if form.classes else tr("Observation (0 where the crop is absent)"),
            editable,
        ),
    ):
        group = QgsAttributeEditorContainer(title, config.invisibleRootContainer())
        compat.make_group_box(group)
        for name in names:
            if fields.indexOf(name) >= 0:
                group.addChildElement(QgsAttributeEditorField(name, fields.indexOf(name), group))
        config.addTab(group)
    layer.setEditFormConfig(config)
