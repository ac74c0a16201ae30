"""Keeping the map, the strata and the other interpreter's labels out of sight while labelling."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsExpression,
    QgsMapLayer,
    QgsProject,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)

from ....algorithms.support.display import styles
from ....algorithms.support.survey.labelling.form import is_telling, set_form
from ....algorithms.support.tables import compat, provenance
from ....engine.messages import tr

if TYPE_CHECKING:
    from .session import Session

_STYLE = "areaframe labelling"
_DRAWS = ("plansurvey", "buildframe", "drawpoints", "drawmafs", "clusterstrata")


def planning_layers(sample: QgsVectorLayer) -> list[QgsMapLayer]:
    """The project's layers that the sample's history names as its map or its strata."""
    named = {
        str(record[part].get(name))
        for record in provenance.records(sample.metadata().history())
        if record["algorithm"] in _DRAWS
        for part in ("layer_ids", "parameters")
        for name in ("MAP", "STRATA")
    }
    layers = QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if named & {layer.id(), layer.source()}]


def telling_layers(sample: QgsVectorLayer) -> list[QgsMapLayer]:
    """Those, and every other layer that is coloured by a map's values or by stratum."""
    return planning_layers(sample) + [
        layer
        for layer in QgsProject.instance().mapLayers().values()
        if isinstance(layer, QgsVectorLayer)
        and layer is not sample
        and layer.renderer()
        and any(map(is_telling, layer.renderer().usedAttributes(QgsRenderContext())))
    ]


class Blindfold:
    """It goes by layer ids, so that it can be lifted after any layer has gone."""

    def __init__(self, session: Session) -> None:
        layer, root = session.sheet.layer, QgsProject.instance().layerTreeRoot()
        self._sample = layer.id()
        self.hidden: dict[str, str] = {}
        """The layers that were switched off: their ids and names."""
        for other in telling_layers(layer):
            node = root.findLayer(other.id())
            if node and node.itemVisibilityChecked():
                node.setItemVisibilityChecked(False)
                self.hidden[other.id()] = other.name()
        # As a style of its own, it leaves the user's whole even if QGIS ends meanwhile.
        manager = layer.styleManager()
        others = [name for name in manager.styles() if name != _STYLE]
        self._style = next((n for n in (manager.currentStyle(), *others) if n != _STYLE), _STYLE)
        manager.addStyleFromLayer(_STYLE)
        manager.setCurrentStyle(_STYLE)
        layer.setLabelsEnabled(False)
        layer.setDiagramRenderer(None)
        layer.setMapTipTemplate("")
        restyle(session)

    def lift(self) -> None:
        project = QgsProject.instance()
        for node in filter(None, map(project.layerTreeRoot().findLayer, self.hidden)):
            node.setItemVisibilityChecked(True)
        layer = project.mapLayer(self._sample)
        if layer is not None and self._style != _STYLE:
            layer.styleManager().setCurrentStyle(self._style)
            layer.styleManager().removeStyle(_STYLE)
            layer.triggerRepaint()


def restyle(session: Session) -> None:
    """Colour the units by this round's own labels, and nothing else."""
    sheet, scheme, own = session.sheet, session.scheme, session.columns
    layer, quoted = sheet.layer, QgsExpression.quotedColumnRef
    labels = [quoted(name) if sheet.has(name) else "NULL" for name in own.labels]
    outlines = layer.geometryType() == compat.POLYGON_GEOMETRY
    rules = []
    for choice in () if outlines else scheme.choices:
        tests = [f"{name} {'>' if share else '='} 0" for name, share in zip(labels, choice.shares)]
        test = " AND ".join(tests) or f"{labels[0]} = {QgsExpression.quotedValue(choice.code)}"
        rules.append((choice.name, test, choice.colour))
    if outlines:
        filled = " AND ".join(f"{name} IS NOT NULL" for name in labels)
        rules.append((tr("Labelled"), filled, styles.BLUE))
    if sheet.has(own.state):
        gap = f"{quoted(own.state)} IN ('unreachable', 'flagged') AND {labels[0]} IS NULL"
        rules.append((tr("Not seen, or unsure"), gap, "#999999"))
    root = QgsRuleBasedRenderer.Rule(None)
    for label, test, colour in (
        *rules,
        (tr("To label"), "ELSE", styles.ORANGE if outlines else "white"),
    ):
        look = ("0,0,0,0", colour, 0.5) if outlines else (colour, styles.INK, 0.2)
        root.appendChild(QgsRuleBasedRenderer.Rule(styles.symbol(layer, *look), 0, 0, test, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    set_form(layer)
    layer.triggerRepaint()
