"""Our verdicts on polygons are GEOS's, and Cancel is heard while it works."""

import threading

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsRectangle

from areaframe.algorithms.support.maps import validity
from areaframe.algorithms.support.maps.geometry import Polygons, bounding_boxes, polygonal
from areaframe.algorithms.support.tables.packed import Shapes
from areaframe.engine.messages import Cancelled, no_progress


def diamond(x, y, size):
    return f"({x - size} {y},{x} {y - size},{x + size} {y},{x} {y + size},{x - size} {y})"


def riddled(rng):
    """Holes and other parts on a lattice, where they often touch, chain up, nest or stick out."""
    spots = rng.permutation([(x, y) for x in range(-4, 5, 2) for y in range(-4, 5, 2)])
    holes = [diamond(x, y, rng.choice([1, 1, 1, 0.5])) for x, y in spots[: rng.integers(1, 14)]]
    if rng.random() < 0.2:
        holes.append(diamond(*rng.integers(-7, 8, 2), rng.choice([0.25, 1])))
    shell = rng.choice(["(-5 -5,5 -5,5 5,-5 5,-5 -5)", "(-5 -5,6 -5,6 6,-5 6,-5 -5)"])
    parts = [",".join([shell, *holes])]
    for x, y in rng.permutation([*spots[:3], spots[0], (6, 0), (9, 9)])[: rng.integers(0, 3)]:
        parts.append(f"{diamond(x, y, rng.choice([0.4, 0.4, 1]))},{diamond(x, y, 0.1)}")
    body = ",".join(f"({part})" for part in rng.permutation(parts))
    return QgsGeometry.fromWkt(f"MULTIPOLYGON({body})")


def test_checking_holes_apart_from_their_shell_changes_no_verdict(monkeypatch):
    monkeypatch.setattr(validity, "_LARGE", 0)
    monkeypatch.setattr(validity, "_SLOW_HOLES", 0)
    monkeypatch.setattr(validity, "patiently", lambda work, *_: work())
    rng = np.random.default_rng(1)
    shapes = [riddled(rng) for _ in range(600)]
    # An island that meets its hole just where the hole meets the shell.
    shell = diamond(9, 0, 9)
    hole, island = "(0 0,9 -7,16 0,9 7,0 0)", "(0 0,9 -5,14 0,9 5,0 0)"
    wkt = f"MULTIPOLYGON(({shell},{hole}),({island},{diamond(4, 0, 1)}))"
    shapes.append(QgsGeometry.fromWkt(wkt))
    expected = [row for row, shape in enumerate(shapes) if not shape.isGeosValid()]
    assert 100 < len(expected) < 500
    assert validity.invalid_rows(shapes, no_progress) == expected


ODD = [
    "POLYGON((0 0,4 0,4 1,3 2,4 3,4 4,3 5,2 4,1 5,0 4,0 0))",
    "POLYGON((0 0,2 2,2 0,0 2,0 0))",
    "POLYGON Z((0 0 1,2 2 1,2 0 1,0 2 1,0 0 1))",
    "POLYGON EMPTY",
    "",
    "MULTIPOLYGON(((0 0,3 0,0 3,0 0)),((1 1,5 1,1 5,1 1)))",
    "POLYGON((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1))",
    "CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))",
    "GEOMETRYCOLLECTION(POINT(9 9),POLYGON((0 0,1 0,0 1,0 0)))",
    "LINESTRING(0 0,1 1)",
]


@pytest.mark.parametrize("packed", [False, True])
def test_every_kind_of_geometry_is_read_as_qgis_reads_it(packed):
    shapes = source = [QgsGeometry.fromWkt(text) for text in ODD]
    if packed:
        source = Shapes()
        source.add([shape.asWkb().data() or None for shape in shapes])
    assert validity.invalid_rows(source, no_progress) == [1, 2, 5]
    flat = [polygonal(shape) for shape in shapes]
    polygons = Polygons(source)
    np.testing.assert_array_equal(polygons.boxes, bounding_boxes(flat))
    assert polygons.rings.x.tolist() == [point.x() for shape in flat for point in shape.vertices()]


def test_cancel_does_not_wait_for_geos(monkeypatch):
    monkeypatch.setattr(validity, "_LARGE", 0)
    release = threading.Event()

    def progress(done):
        if done:
            raise Cancelled

    square = QgsGeometry.fromRect(QgsRectangle(0, 0, 1, 1))
    with pytest.raises(Cancelled):
        validity.patiently(lambda: release.wait(20), [square], progress)
    release.set()
    assert validity.patiently(square.area, [square], no_progress) == 1
