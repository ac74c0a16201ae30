"""Processing's own widget for a parameter, with the touches that its `ask.shown` names."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingUtils, QgsProject, QgsVectorLayer
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QGroupBox, QLabel, QLayout, QLineEdit

from ...algorithms.support.tables import compat
from ...engine.messages import tr
from .picker import ClassPicker

_BATCH = "BatchAlgorithmDialog"


class Touched:
    """Processing takes a class here. It gives QGIS's widget, so that models work as ever."""

    def __new__(
        cls,
        parameter: Any,
        dialog: Any,
        row: int = 0,
        col: int = 0,
        required: bool = False,
        columns: Sequence[str] = (),
        labelled: bool = False,
        classes_of: Sequence[str] = (),
    ) -> Any:
        registry, kind = QgsGui.processingGuiRegistry(), type(dialog).__name__
        if kind == "ModelerParametersDialog":
            made = registry.createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context
            )
            box = next(
                (
                    box
                    for box in made.findChildren(QLineEdit)
                    if box.parent().inherits("QStackedWidget")
                ),
                None,
            )
            if classes_of and box is not None:
                _Pick(box, dict, ())
        else:
            batch = kind == _BATCH
            if columns and not batch and (layer := fitting_layer(parameter, columns, labelled)):
                parameter.setGuiDefaultValueOverride(layer.id())
            place = (
                QgsProcessingGui.WidgetType.Batch if batch else QgsProcessingGui.WidgetType.Standard
            )
            made = registry.createParameterWidgetWrapper(parameter, place)
            # Processing makes the widget and its label after this returns.
            QTimer.singleShot(0, lambda: _touch(made, dialog, required, classes_of))
        made.setDialog(dialog)
        return made


def fitting_layer(parameter: Any, columns: Sequence[str], labelled: bool) -> QgsVectorLayer | None:
    """The topmost layer that fits. With `labelled`, those that have a label come first."""
    project = QgsProject.instance()
    allowed = QgsProcessingUtils.compatibleVectorLayers(project, parameter.dataTypes())
    layers = [
        layer
        for layer in (node.layer() for node in project.layerTreeRoot().findLayers())
        if layer in allowed
        and layer.featureCount() != 1
        and all(
            (layer.fields().lookupField(name.lstrip("!")) < 0) == name.startswith("!")
            for name in columns
        )
    ]
    return next(iter([*filter(_has_label, layers if labelled else ()), *layers]), None)


def _has_label(layer: QgsVectorLayer) -> bool:
    places = (layer.fields().lookupField(name) for name in ("obs_ha", "ref_class", "measured"))
    return any(any(compat.without_nulls(layer.uniqueValues(at, 3))) for at in places if at >= 0)


def _touch(wrapper: Any, dialog: Any, required: bool, classes_of: Sequence[str]) -> None:
    if sip.isdeleted(wrapper) or sip.isdeleted(dialog) or wrapper.wrappedWidget() is None:
        return
    if type(dialog).__name__ != _BATCH:
        _tuck_outputs(dialog.mainWidget())
    if required and wrapper.wrappedLabel() is not None and not _is_advanced(wrapper):
        wrapper.wrappedLabel().setText(wrapper.parameterDefinition().description())
    if classes_of:
        _Pick(wrapper.wrappedWidget(), lambda: _values_beside(wrapper, dialog), classes_of)


def _is_advanced(wrapper: Any) -> bool:
    return bool(wrapper.parameterDefinition().flags() & compat.ADVANCED)


def _tuck_outputs(panel: Any) -> None:
    """Processing lists every output. Those declared as advanced go under 'Advanced'."""
    group = panel.findChild(QGroupBox)
    for wrapper in getattr(panel, "wrappers", {}).values() if group else ():
        if wrapper.parameterDefinition().isDestination() and _is_advanced(wrapper):
            for part in (wrapper.wrappedLabel(), wrapper.wrappedWidget()):
                if not group.isAncestorOf(part):
                    _innermost(group).addWidget(part)


def _innermost(group: QGroupBox) -> Any:
    """The layout that holds the advanced parameters."""
    label = group.findChild(QLabel)
    return next(layout for layout in group.findChildren(QLayout) if layout.indexOf(label) >= 0)


def _values_beside(wrapper: Any, dialog: Any) -> dict[str, Any]:
    """The dialog's values by name. In batch mode, those of the wrapper's row."""
    found = getattr(dialog.mainWidget(), "wrappers", {})
    rows = [list(found.values())] if isinstance(found, dict) else found
    row = [each for row in rows if wrapper in row for each in row]
    return {each.parameterDefinition().name(): each.parameterValue() for each in filter(None, row)}


class _Pick(QAction):
    """The picker's button in a text box. `values` gives the dialog's other values."""

    _alive: ClassVar[list[_Pick]] = []

    def __init__(self, box: QLineEdit, values: Callable[[], dict], sources: Sequence[str]) -> None:
        icon = QgsApplication.getThemeIcon("/rendererCategorizedSymbol.svg")
        super().__init__(icon, tr("Pick the crops' classes"), box)
        self._values, self._sources = values, sources
        self.setObjectName("areaframePickClasses")
        self.triggered.connect(self._pick)
        box.addAction(self, QLineEdit.ActionPosition.TrailingPosition)
        box.setPlaceholderText(tr("Wheat=1; Maize=2,3 or pick from the map with the button"))
        # Nothing in Python holds the box, so the garbage collector would take its button's slot.
        _Pick._alive = [self, *(pick for pick in _Pick._alive if not sip.isdeleted(pick))]

    def _pick(self) -> None:
        from processing.tools.dataobjects import createContext

        box, context = self.parent(), createContext()
        layer, field = _source(self._values(), self._sources, context)
        picker = ClassPicker(box.text(), layer, field, box)
        if picker.exec() and picker.text():
            box.setText(picker.text())
        sip.delete(picker)


def _source(
    values: Mapping[str, Any], sources: Sequence[str], context: Any
) -> tuple[QgsMapLayer | None, str]:
    """The first layer that is chosen among `sources`, which are written as LAYER or LAYER.FIELD."""
    for source in sources:
        name, _, field = source.partition(".")
        value: Any = values.get(name)
        if hasattr(value, "selectedFeaturesOnly"):
            value = value.source.staticValue()
        layer = (
            QgsProcessingUtils.mapLayerFromString(value, context)
            if isinstance(value, str)
            else value
        )
        if isinstance(layer, QgsMapLayer):
            chosen = values.get(field) or ""
            return layer, chosen[0] if isinstance(chosen, list) else chosen
    return None, ""
