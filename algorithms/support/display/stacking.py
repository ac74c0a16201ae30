"""Putting a run's layers in an order that can be read: points over outlines over fills."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsMapLayer, QgsProject, QgsRenderContext, QgsVectorLayer

from ..tables import compat


def height(layer: QgsMapLayer) -> float:
    """The less of the ground a layer hides, the higher it goes."""
    if not isinstance(layer, QgsVectorLayer):
        return 0
    if not layer.isSpatial() or layer.geometryType() != compat.POLYGON_GEOMETRY:
        return 4
    symbols = layer.renderer().symbols(QgsRenderContext()) if layer.renderer() else []
    hiding = max((symbol.color().alphaF() for symbol in symbols), default=1)
    return 2 - hiding + (not hiding and layer.fields().lookupField("unit_id") >= 0)


def restack(project: QgsProject, layer_ids: Sequence[str]) -> None:
    """Reorder these layers among the places that they hold in the last one's group."""
    nodes = list(filter(None, map(project.layerTreeRoot().findLayer, layer_ids)))
    if not nodes:
        return
    group = nodes[-1].parent()
    held = [(at, node) for at, node in enumerate(group.children()) if node in nodes]
    wanted = sorted((node for _, node in held), key=lambda node: -height(node.layer()))
    moves = [(at, old, new.clone()) for (at, old), new in zip(held, wanted) if old is not new]
    # Copies go in first: a layer that has no node for a moment is dropped from the project.
    for at, _, copy in reversed(moves):
        group.insertChildNode(at, copy)
    for _, old, _ in moves:
        group.removeChildNode(old)


def name_apart(project: QgsProject, layer: QgsMapLayer) -> None:
    """Number a layer whose name another one has."""
    taken = {other.name() for other in project.mapLayers().values() if other.id() != layer.id()}
    names = (layer.name() + f" {number}" * (number > 1) for number in range(1, len(taken) + 2))
    layer.setName(next(name for name in names if name not in taken))
