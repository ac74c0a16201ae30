"""Text on maps."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor


def font(size: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(size)
    return text


def label_with(
    layer: QgsVectorLayer,
    field: str,
    size: float,
    from_scale: float = 0,
    every_part: bool = False,
    display_all: bool = True,
) -> None:
    """Write a field beside each feature, legibly on any background."""
    text = font(size)
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setColor(QColor("white"))
    halo.setSize(0.7)
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = field
    settings.setFormat(text)
    settings.dist = 1
    settings.labelPerPart, settings.centroidInside = every_part, True
    settings.minFeatureSize = 3 if every_part else 0
    settings.displayAll = display_all and not (from_scale or every_part)
    settings.scaleVisibility, settings.minimumScale = bool(from_scale), from_scale
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
