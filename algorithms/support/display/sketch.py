"""The maps in reports. Names are placed but not painted, so they need no fonts or screen."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry
from qgis.PyQt.QtCore import QBuffer, QIODevice, QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QTransform

from ....engine.messages import Progress, SurveyError, stage
from ..maps.geometry import bounding_boxes, extent_of
from ..maps.ground import Ground
from ..tables import compat, packed

_WIDTH, _HEIGHT, _MARGIN = 1400, 1300, 16
_SPECK = 12
"""Among many filled shapes, one of no more pixels across than this is painted as its box."""
_STEP = 50_000
_MOST_NAMES = 500
_HATCH = 22
"""Pixels from one line to the next."""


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
    height: int = 0
    names: Sequence[tuple[float, float, str]] = ()
    """Lines of text, each with the pixel at its middle."""
    name_size: int = 0


def text_width(text: str) -> float:
    """Roughly, in ems."""
    return sum(1 if ord(letter) >= 0x2E80 else 0.55 for letter in text)


def paint(
    layers: Sequence[Marks],
    crs: QgsCoordinateReferenceSystem,
    progress: Progress,
    names: Sequence[str] = (),
) -> Sketch:
    """Paint layers in `crs`, the first at the bottom. `names` are those of its polygons."""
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
    name_size = 26 if len(names) <= 40 else 20
    placed = _place_names(layers[0].geometries, names, view, size, name_size)
    sketch = Sketch(bytes(buffer.data()), size[0], None, 0, size[1], placed, name_size)
    if not north:
        return sketch
    across = size[0] / zoom * north
    power = 10 ** math.floor(math.log10(across / 4))
    bar = max(step * power for step in (1, 2, 5) if step * power <= across / 4)
    return replace(sketch, bar_metres=bar, bar_share=bar / across)


def _place_names(
    polygons: Sequence[QgsGeometry],
    names: Sequence[str],
    view: QTransform,
    size: Sequence[int],
    em: int,
) -> list[tuple[float, float, str]]:
    """The largest polygons first. A name that has no room near its middle is left out."""
    if len(names) > _MOST_NAMES:
        return []
    taken: list[QRectF] = []
    placed = []
    for polygon, name in sorted(zip(polygons, names), key=lambda pair: -pair[0].area()):
        lines, box = (
            textwrap.wrap(name, 16, max_lines=3, placeholder="\u2026"),
            polygon.boundingBox(),
        )
        if polygon.isEmpty() or not lines:
            continue
        inside = polygon.poleOfInaccessibility(max(box.width(), box.height()) / 50)[0]
        middle = view.map((box.center() if inside.isEmpty() else inside.asPoint()).toQPointF())
        width, step = em * max(map(text_width, lines)), 1.1 * em
        height = step * len(lines)
        for shift in (0, -0.7 * em, 0.7 * em):
            left = max(min(middle.x() - width / 2, size[0] - width), 0)
            top = max(min(middle.y() + shift - height / 2, size[1] - height), 0)
            room = QRectF(left, top, width, height)
            if not any(map(room.intersects, taken)):
                taken.append(room)
                placed += [
                    (left + width / 2, top + step * (at + 0.5), line)
                    for at, line in enumerate(lines)
                ]
                break
    return placed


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
    boxes = bounding_boxes(layer.geometries)
    left = np.isfinite(boxes[:, 0])
    plain = not (layer.outline or layer.radius or layer.hatched)
    if plain and layer.fills is not None and len(boxes) > packed.LARGE:
        left &= ~_paint_specks(painter, view, boxes, layer.fills, progress)
    for done, row in enumerate(np.flatnonzero(left).tolist()):
        if not done % 1000:
            progress(row / len(boxes))
        painter.setBrush(QBrush(QColor(layer.fills[row])) if layer.fills is not None else QBrush())
        geometry = layer.geometries[row]
        if layer.radius or geometry.type() != compat.POLYGON_GEOMETRY:
            radius = layer.radius or 3.0
            middle = QPointF(*(boxes[row, :2] + boxes[row, 2:]) / 2)
            painter.drawEllipse(view.map(middle), radius, radius)
        else:
            path = view.map(geometry.constGet().asQPainterPath())
            if layer.hatched:
                _hatch(painter, path)
            else:
                painter.drawPath(path)


def _hatch(painter: QPainter, path: QPainterPath) -> None:
    """Dark lines edged with white, which show on any fill."""
    colour, box = painter.brush().color(), path.boundingRect()
    first = math.floor((box.left() + box.top()) / _HATCH) * _HATCH
    lines = [
        QLineF(across - box.top(), box.top(), across - box.bottom(), box.bottom())
        for across in range(first, math.ceil(box.right() + box.bottom()), _HATCH)
    ]
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipPath(path)
    for pen in (QPen(QColor(255, 255, 255, 150), 3.5), QPen(colour, 1)):
        painter.setPen(pen)
        for line in lines:
            painter.drawLine(line)
    painter.restore()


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
