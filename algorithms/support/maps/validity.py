"""Finding invalid polygons and repairing them, with an ear for Cancel however large they are."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPoint

from ....engine.frame.polygons.cover import counts_once
from ....engine.frame.polygons.rings import Rings, touching
from ....engine.frame.polygons.wkb import line_wkb, polygons_wkb
from ....engine.messages import Progress, stage
from ..tables.packed import Shapes
from .geometry import Polygons, dissolve, from_wkb, polygonal, ring_batches, rings_of
from .overlay import prepared
from .workers import aside

_LARGE = 20_000
"""The vertices above which GEOS may take long enough to be noticed."""
_SLOW_HOLES = 100_000_000
"""GEOS walks the whole shell for each hole. With more steps than this, it is spared the walk."""


class Checked(list):
    """Geometries that are known to be valid."""


def checked(geometries: Sequence[QgsGeometry]) -> Sequence[QgsGeometry]:
    """The same geometries, marked as valid so that no later step checks them again."""
    return geometries.all_valid() if isinstance(geometries, Shapes) else Checked(geometries)


def as_rows(geometries: Sequence[QgsGeometry]) -> int:
    """How many ordinary rows would be as much work, since one polygon may have any size."""
    if isinstance(geometries, Shapes):
        return len(geometries)
    return len(geometries) + _vertices(geometries) // 20


def _vertices(shapes: Iterable[QgsGeometry]) -> int:
    return sum(shape.constGet().nCoordinates() for shape in shapes if not shape.isNull())


def invalid_rows(geometries: Sequence[QgsGeometry], progress: Progress) -> list[int]:
    """The geometries that GEOS finds invalid. It is not asked where the answer is plain."""
    source = geometries.source if isinstance(geometries, Polygons) else geometries
    if isinstance(source, Checked):
        return []
    asked = np.arange(len(source))
    if isinstance(source, Shapes):
        asked = np.flatnonzero(~source.surely_valid)
        source = source.take(asked)
    sizes, doubtful = np.ones(len(geometries)), np.zeros(len(geometries), dtype=bool)
    doubtful[asked] = True
    for rings in ring_batches(source, stage(progress, 0, 0.2), others=False):
        sizes[asked[rings.polygons]] = np.add.reduceat(rings.lengths, rings.first_rings)
        doubtful[asked[rings.plainly_valid()]] = False
    rows, invalid = np.flatnonzero(doubtful), []
    steps = 0.2 + 0.8 * np.cumsum(np.append(0, sizes[rows])) / max(sizes[rows].sum(), 1)
    for done, row in enumerate(rows.tolist()):
        shape = geometries[row]
        if sizes[row] > _LARGE:
            valid = _large_is_valid(shape, stage(progress, *steps[done : done + 2]))
        else:
            if not done % 50 or sizes[row] > 500:
                progress(steps[done])
            valid = shape.isEmpty() or shape.isGeosValid()
        if not valid:
            invalid.append(row)
    return invalid


def needs_repair_for_areas(polygon: QgsGeometry, progress: Progress) -> bool:
    """False for a large invalid polygon that can be summed as it is, as a traced raster's can."""
    return _vertices([polygon]) <= _LARGE or not counts_once(rings_of([polygon]), progress)


def repaired(polygon: QgsGeometry, progress: Progress) -> QgsGeometry:
    def repair() -> QgsGeometry:
        # Part by part: repairing overlapping parts together would turn the overlap into a hole.
        return dissolve([polygonal(part.makeValid()) for part in polygon.asGeometryCollection()])

    return patiently(repair, [polygon], progress)


def patiently(work: Callable[[], Any], shapes: Iterable[QgsGeometry], progress: Progress) -> Any:
    """The result of GEOS's work on some shapes, which nothing can interrupt."""
    progress(0)
    return work() if _vertices(shapes) <= _LARGE else aside(work, progress)


def _large_is_valid(polygon: QgsGeometry, progress: Progress) -> bool:
    progress(0)
    rings = rings_of([polygon])
    shells = np.flatnonzero(~rings.hole)
    holes = np.diff(shells, append=len(rings.hole)) - 1
    slow = shells[holes * rings.lengths[shells] > _SLOW_HOLES].tolist()
    if not (
        slow and rings.closed.all() and np.isfinite(rings.boxes).all() and rings.lengths.min() > 3
    ):
        return bool(patiently(polygon.isGeosValid, [polygon], progress))
    # Each check is the numbers of some rings, and the shells among them that have become boxes.
    checks: list[tuple[np.ndarray, list[int]]] = [(np.arange(len(rings.hole)), [])]
    for done, shell in enumerate(slow):
        step = stage(progress, 0.5 * done / len(slow), 0.5 * (done + 1) / len(slow))
        before, checks = checks, []
        for own, boxed in before:
            if shell not in own:
                checks.append((own, boxed))
                continue
            outer, inner = _apart(rings, own, shell, step)
            checks += [(outer, boxed), (inner, [*boxed, shell])]
    for done, (own, boxed) in enumerate(checks):
        shape = from_wkb(polygons_wkb(rings, own, boxed))
        step = stage(progress, *(0.5 + 0.5 * np.array([done, done + 1]) / len(checks)))
        if not patiently(shape.isGeosValid, [shape], step):
            return False
    return True


def _apart(
    rings: Rings, own: np.ndarray, shell: int, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Two sets of rings that are both valid just if `own` is, with `shell` a box in the second.

    The first has what can be at odds with the shell: what is outside it, what touches it, and the
    holes that touch those in turn, which might cut the polygon in two. The second has what is
    inside it, to be checked against each other.
    """
    shapes = from_wkb(polygons_wkb(rings, [shell])), from_wkb(line_wkb(rings, shell))
    area, line = map(prepared, shapes)
    part = np.maximum.accumulate(np.where(rings.hole, 0, np.arange(len(rings.hole))))
    asked = own[(own != shell) & ((part[own] == shell) | ~rings.hole[own])]
    inside, touches = np.zeros((2, len(part)), dtype=bool)
    for done, ring in enumerate(asked.tolist()):
        if not done % 100:
            progress(0.7 * done / len(asked))
        shape = from_wkb(line_wkb(rings, ring))
        touches[ring] = line.intersects(shape.constGet())
        if touches[ring]:
            shape = from_wkb(polygons_wkb(rings, [ring]))
            inside[ring] = area.contains(shape.constGet())
        else:
            start = rings.starts[ring]
            inside[ring] = area.intersects(QgsPoint(rings.x[start], rings.y[start]))
    outer, holes = touches | ~inside, asked[part[asked] == shell]
    boxes, pending = rings.boxes[:, holes], holes[touches[holes]].tolist()
    while pending:
        progress(0.7)
        shape = from_wkb(line_wkb(rings, ring := pending.pop()))
        near = holes[touching(boxes, rings.boxes[:, ring])]
        for other in near[~outer[near]].tolist():
            if shape.intersects(from_wkb(line_wkb(rings, other))):
                outer[other] = True
                pending.append(other)
    inside[shell] = True
    return own[np.where(part == shell, outer, outer[part])[own]], own[inside[part][own]]
