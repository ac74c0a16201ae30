"""The maps in reports. They are painted without text, so they need no fonts or screen."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry
from qgis.PyQt.QtCore import QBuffer, QIODevice, QPointF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QImage, QPainter, QPen, QTransform

from ....engine.messages import Progress, SurveyError, stage
from ..maps.geometry import bounding_boxes, extent_of
from ..maps.ground import Ground
from ..tables import compat, packed

_WIDTH, _HEIGHT, _MARGIN = 1400, 1300, 16
_SPECK = 12
"""Among many filled shapes, one of no more pixels across than this is painted as its box."""
_STEP = 50_000


@dataclass(frozen=True)
class Marks:
    """Geometries to paint: as shapes, or as dots of a radius in pixels."""

    geometries: Sequence[QgsGeometry]
    fills: Sequence[str] | None = None
    outline: str | None = None
    width: float = 1.0
    radius: float = 0.0
    hatched: bool = False


@dataclass(frozen=True)
class Sketch:
    png: bytes
    width: int
    bar_metres: float | None
    """The length of a scale bar, where the CRS gives one."""
    bar_share: float
    """That length as a share of the image's width."""


def paint(layers: Sequence[Marks], crs: QgsCoordinateReferenceSystem, progress: Progress) -> Sketch:
    """Paint layers in `crs`, the first at the bottom."""
    box = extent_of(layers[0].geometries)
    for layer in layers[1:]:
        if len(layer.geometries):
            box.combineExtentWith(extent_of(layer.geometries))
    east, north = _metres_per_unit(QgsGeometry.fromRect(box), crs) or (0.0, 0.0)
    stretch = east / north if north else 1.0
    width, height = box.width() * stretch, box.height()
    zoom = 1 / (max(width / _WIDTH, height / _HEIGHT) or 1.0)
    size = [max(200, round(side * zoom) + 2 * _MARGIN) for side in (width, height)]
    view = QTransform().translate(size[0] / 2, size[1] / 2).scale(zoom * stretch, -zoom)
    view.translate(-box.center().x(), -box.center().y())

    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    try:
        edges = np.cumsum([0, *(len(layer.geometries) for layer in layers)])
        for layer, start, end in zip(layers, edges / edges[-1], edges[1:] / edges[-1]):
            _paint_layer(painter, view, layer, stage(progress, start, end))
    finally:
        painter.end()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")
    if not north:
        return Sketch(bytes(buffer.data()), size[0], None, 0)
    across = size[0] / zoom * north
    power = 10 ** math.floor(math.log10(across / 4))
    bar = max(step * power for step in (1, 2, 5) if step * power <= across / 4)
    return Sketch(bytes(buffer.data()), size[0], bar, bar / across)


def _metres_per_unit(
    box: QgsGeometry, crs: QgsCoordinateReferenceSystem
) -> tuple[float, float] | None:
    try:
        return Ground.under("", crs, [box]).metres_per_unit()
    except SurveyError:
        return None


def _paint_layer(painter: QPainter, view: QTransform, layer: Marks, progress: Progress) -> None:
    # Smoothing the edges of filled cells would show seams between them.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, layer.outline is not None)
    painter.setPen(QPen(QColor(layer.outline), layer.width) if layer.outline else Qt.PenStyle.NoPen)
    pattern = Qt.BrushStyle.BDiagPattern if layer.hatched else Qt.BrushStyle.SolidPattern
    boxes = bounding_boxes(layer.geometries)
    left = np.isfinite(boxes[:, 0])
    plain = not (layer.outline or layer.radius or layer.hatched)
    if plain and layer.fills is not None and len(boxes) > packed.LARGE:
        left &= ~_paint_specks(painter, view, boxes, layer.fills, progress)
    for done, row in enumerate(np.flatnonzero(left).tolist()):
        if not done % 1000:
            progress(row / len(boxes))
        painter.setBrush(
            QBrush(QColor(layer.fills[row]), pattern) if layer.fills is not None else QBrush()
        )
        geometry = layer.geometries[row]
        if layer.radius or geometry.type() != compat.POLYGON_GEOMETRY:
            radius = layer.radius or 3.0
            middle = QPointF(*(boxes[row, :2] + boxes[row, 2:]) / 2)
            painter.drawEllipse(view.map(middle), radius, radius)
        else:
            painter.drawPath(view.map(geometry.constGet().asQPainterPath()))


def _paint_specks(
    painter: QPainter, view: QTransform, boxes: np.ndarray, fills: Sequence[str], progress: Progress
) -> np.ndarray:
    """Fill the pixels of small shapes, all at once. Gives the shapes that are done."""
    width, height = painter.device().width(), painter.device().height()
    pixels, done = np.zeros((height, width), dtype=np.uint32), np.zeros(len(boxes), dtype=bool)
    codes = {name: QColor(name).rgba() for name in set(fills)}
    scale, shift = [view.m11(), view.m22()] * 2, [view.dx(), view.dy()] * 2
    for start in range(0, len(boxes), _STEP):
        progress(start / len(boxes))
        span = slice(start, start + _STEP)
        box = boxes[span] * scale + shift
        side = np.maximum(box[:, 2] - box[:, 0], box[:, 1] - box[:, 3])
        # Points have no size, and are left to be dots.
        done[span] = small = (side > 0) & (side <= _SPECK)
        left, bottom, right, top = (box[small] + 0.5).astype(np.int64).T
        colours = np.fromiter(map(codes.__getitem__, fills[span]), np.uint32)[small]
        for down in range((bottom - top).max(initial=0)):
            for across in range((right - left).max(initial=0)):
                inside = (top + down < bottom) & (left + across < right)
                pixels[top[inside] + down, left[inside] + across] = colours[inside]
    painter.drawImage(0, 0, QImage(pixels.data, width, height, QImage.Format.Format_ARGB32))
    return done
