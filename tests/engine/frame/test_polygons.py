"""Areas on a map of polygons, against an overlay in rational numbers."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from areaframe.engine.frame.coverage import Window
from areaframe.engine.frame.ground import Affine, GroundScale
from areaframe.engine.frame.polygons import cover, rings
from areaframe.engine.frame.polygons.cover import Cover
from areaframe.engine.frame.polygons.rings import EdgeIndex, Rings

SIDE = 100
PLANE = Affine(10, 1e-4, 0, 60, 0, -1e-4), Window(-9000, -9000, 9000, 9000), lambda *xy: xy, None
DEGREES, FLAT = GroundScale(*PLANE), GroundScale(*PLANE)
FLAT.exact_ha = 1.0


def rings_of(polygons):
    flat = [
        (owner, k > 0, ring) for owner, own in enumerate(polygons) for k, ring in enumerate(own)
    ]
    owner, hole, rings = zip(*flat)
    x, y = np.vstack(rings).astype(float).T
    return Rings(x, y, np.array([len(ring) for ring in rings]), np.array(owner), np.array(hole))


def exact_overlay(polygons):
    """The area under each set of polygons, by the even-odd rule and with no rounding at all."""
    edges = []
    for owner, own in enumerate(polygons):
        for ring in own:
            points = [(Fraction(x), Fraction(y)) for x, y in ring.tolist()]
            for (x0, y0), (x1, y1) in map(sorted, zip(points, points[1:])):
                if x0 < x1:
                    slope = (y1 - y0) / (x1 - x0)
                    edges.append((x0, x1, slope, y0 - slope * x0, owner))
    stops = {x for edge in edges for x in edge[:2]}
    for (a0, a1, a, b, _), (c0, c1, c, d, _) in combinations(edges, 2):
        if a != c and a0 < c1 and c0 < a1 and max(a0, c0) < (x := (d - b) / (a - c)) < min(a1, c1):
            stops.add(x)
    areas, stops = Counter(), sorted(stops)
    for left, right in zip(stops, stops[1:]):
        x, over = (left + right) / 2, frozenset()
        met = sorted((a * x + b, owner) for x0, x1, a, b, owner in edges if x0 < x < x1)
        for (low, owner), (high, _) in zip(met, met[1:]):
            over ^= {owner}
            areas[over] += float(high - low) * float(right - left)
    return areas


def box(left, top, right, bottom):
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])


def blob(rng):
    """A ragged polygon in either direction, with a hole half of the time."""
    corners, centre, size = rng.integers(6, 12), rng.uniform(0, SIDE, 2), rng.uniform(3, 40)
    angle = 2 * np.pi * (np.arange(corners) + rng.uniform(0, 0.8, corners)) / corners
    ring = rng.uniform(0.3, 1, (corners, 1)) * np.column_stack([np.cos(angle), np.sin(angle)])
    ring = size * np.vstack([ring, ring[0]])[:: rng.choice([-1, 1])]
    return [centre + ring, centre + ring / 2][: rng.integers(1, 3)]


def on_the_lattice(rng):
    """A box whose sides may lie along those of others and of the cells, or a hair beside them."""
    low = 10.0 * rng.integers(0, 8, 2) + rng.choice([0, 0, 1e-9, -1e-6], 2)
    return [box(*low, *(low + 10 * rng.integers(1, 4, 2)))]


def sliver(rng):
    start, end = rng.uniform(-10, SIDE + 10, (2, 2))
    return [np.array([start, end, end + 10 ** rng.uniform(-7, -1), start])]


def scatter(rng, count):
    polygons = [rng.choice([blob, on_the_lattice, sliver])(rng) for _ in range(count)]
    return polygons + polygons[:2]


@pytest.mark.parametrize("seed", range(8))
def test_areas_equal_an_exact_overlay(seed, monkeypatch):
    monkeypatch.setattr(rings, "_RUN", 4)
    if seed % 2:
        monkeypatch.setattr(cover, "_MOST_TRAPEZOIDS", 600)
    rng = np.random.default_rng(seed)
    polygons, units, region = scatter(rng, 10), scatter(rng, 3), blob(rng)
    x, y = np.arange(0.0, 101, 50), np.array([-5, 10, 50, 77.7])
    cells = [[box(*low, *high)] for low, high in corners_of(x, y)]
    is_crop, gaps_are_land = rng.random((2, len(polygons))) < 0.5, seed % 3 == 0
    found = Cover(EdgeIndex(rings_of(polygons)), is_crop, gaps_are_land)

    shapes = [*polygons, *units, *cells, region]
    exact = exact_overlay(shapes)
    over = np.array([[k in own for own in exact] for k in range(len(shapes))])
    mapped, in_unit, in_cell, (in_region,) = np.split(over, np.cumsum([12, len(units), len(cells)]))
    layers = [mapped.any(axis=0) | gaps_are_land, *(is_crop @ mapped), mapped.sum(axis=0) > 1]
    layers = np.array(layers) * list(exact.values())
    for sums, inside in (
        (found.in_cells(x, y), in_cell),
        (found.in_cells(x, y, EdgeIndex(rings_of([region]))), in_cell & in_region),
        (in_units(found, units, FLAT), in_unit),
    ):
        assert sums.reshape(4, -1) == pytest.approx(layers @ inside.T, rel=1e-9, abs=1e-11)


def corners_of(x, y):
    return [
        ((left, top), (right, bottom))
        for top, bottom in zip(y, y[1:])
        for left, right in zip(x, x[1:])
    ]


def in_units(found, units, scale):
    sums = np.zeros((len(found.is_crop) + 2, len(units)))
    index = EdgeIndex(rings_of(units))
    for owners, part in found.in_units(index, scale, lambda _: None, (-999, -999, 999, 999)):
        sums[:, owners] += part
    return sums


def all_crop(polygons):
    return Cover(EdgeIndex(rings_of(polygons)), np.ones((1, len(polygons)), bool), False)


def test_only_ground_under_two_polygons_is_overlap():
    neighbours = [[box(0, 0, 10, 10)], [box(10, 3, 20, 7)], [box(15, 5, 30, 30)]]
    sums = all_crop(neighbours).in_cells(np.array([0.0, 12, 40]), np.array([0.0, 40]))
    assert sums[:, 0] == pytest.approx(np.array([[108, 397], [108, 397], [0, 10]]))


def test_hectares_follow_the_ground_scale():
    triangle = np.array([(0, 0), (90, 10), (30, 95), (0, 0)])
    small = triangle / 20 + 30
    found = in_units(all_crop([[box(0, 0, SIDE, SIDE)]]), [[triangle], [small]], DEGREES)
    assert found[1] == pytest.approx(
        DEGREES.polygon_ha(rings_of([[triangle], [small]]).outline(), 2), rel=1e-10
    )


def test_a_unit_without_the_crop_has_exactly_none():
    rng = np.random.default_rng(0)
    units = [blob(rng) for _ in range(30)]
    sums = in_units(all_crop([[box(0, 0, SIDE, 30.1)]]), units, DEGREES)
    beyond = [unit[0][:, 1].min() > 30.1 for unit in units]
    assert any(beyond)
    assert not sums[:, beyond].any()


def test_no_ring_that_passes_for_a_star_is_invalid():
    ogr = pytest.importorskip("osgeo.ogr")
    rng = np.random.default_rng(0)
    drawn = [rng.integers(0, 5, (rng.integers(3, 7), 2)) for _ in range(3000)]
    angle = 4 * np.pi * np.arange(5) / 5
    drawn.append(np.column_stack([np.cos(angle), np.sin(angle)]))
    polygons = [[np.vstack([ring, ring[0]])] for ring in drawn]
    stars = rings_of(polygons).plainly_valid()
    assert len(stars) > 500
    for row in stars:
        text = ",".join(f"{x} {y}" for x, y in polygons[row][0].tolist())
        assert ogr.CreateGeometryFromWkt(f"POLYGON(({text}))").IsValid()


def test_only_rings_that_count_their_ground_once_are_spared_repair():
    figure_of_eight = np.array([(0, 0), (1, 0), (1, 2), (2, 2), (2, 1), (0, 1), (0, 0)])
    corner_to_corner = np.array(
        [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2), (1, 2), (1, 1), (0, 1), (0, 0)]
    )
    hole_outside, holes_that_overlap = (
        [box(0, 0, 9, 9), box(1, 1, 3, 3), hole] for hole in (box(8, 8, 10, 10), box(2, 2, 4, 4))
    )
    polygons = [corner_to_corner], [figure_of_eight], hole_outside, holes_that_overlap
    spared = [cover.counts_once(rings_of([own]), lambda _: None) for own in polygons]
    assert spared == [True, False, False, False]
