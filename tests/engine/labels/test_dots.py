import numpy as np
import pytest

from areaframe.engine.frame.coverage import Outline
from areaframe.engine.labels.dots import dots_wanted, lay_dots, spread_points
from areaframe.engine.randomness import RandomStream


def rectangles(*boxes, holes=None):
    corners = np.array(boxes, dtype=float)
    x, y = corners[:, [0, 0, 2, 2, 0]].ravel(), corners[:, [1, 3, 3, 1, 1]].ravel()
    return Outline.of_rings(x, y, [5] * len(boxes), [0] * len(boxes), holes or [False] * len(boxes))


def test_a_square_gets_a_square_grid():
    x, y = lay_dots(rectangles((10, 10, 20, 20)), 25, RandomStream(1))
    assert len(x) == 25
    assert np.diff(np.unique(x)) == pytest.approx([2] * 4) == np.diff(np.unique(y))


def test_dots_avoid_holes_and_measure_shares_without_bias():
    shape = rectangles((0, 0, 10, 10), (2, 2, 8, 8), (50, 3, 54, 7), holes=[False, True, False])
    stream, shares = RandomStream(1), []
    for _ in range(2000):
        x, y = lay_dots(shape, 25, stream)
        assert not ((abs(x - 5) < 3) & (abs(y - 5) < 3)).any()
        shares.append((x < 1).mean())
    assert np.mean(shares) == pytest.approx(10 / 80, abs=0.008)


@pytest.mark.parametrize("box", [(0, 0, 0.01, 5000), (0, 0, 50, 0.5), (0, 0, 5000, 0.001)])
def test_a_sliver_gets_dots(box):
    x, y = lay_dots(rectangles(box), 25, RandomStream(1))
    assert 12 < len(x) < 52
    assert ((x >= 0) & (x <= box[2]) & (y >= 0) & (y <= box[3])).all()


def outline(*rings, holes=None):
    x, y = np.array([point for ring in rings for point in (*ring, ring[0])], dtype=float).T
    return Outline.of_rings(
        x, y, [len(ring) + 1 for ring in rings], [0] * len(rings), holes or [False] * len(rings)
    )


def square(x, y, side):
    return [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]


def test_shares_are_unbiased_in_a_shape_with_a_hole_and_two_parts():
    shape = outline(
        square(0, 0, 4), square(1, 1, 2), [(6, 0), (10, 0), (6, 2)], holes=[False, True, False]
    )
    stream = RandomStream(1)
    x, y = np.array([spread_points(shape, 5, stream) for _ in range(600)]).T
    in_frame = (x <= 4) & ~((abs(x - 2) < 1) & (abs(y - 2) < 1))
    in_triangle = (x >= 6) & (x - 6 + 2 * y <= 4)
    assert (in_frame | in_triangle).all()
    for part, area in ((in_triangle, 4), (x < 1, 4), (y > 3, 4), (x > 8, 1)):
        shares = part.mean(axis=0)
        assert shares.mean() == pytest.approx(area / 16, abs=3.5 * shares.std() / 600**0.5)


def test_the_points_beat_random_ones():
    stream, shape = RandomStream(2), outline(square(100, 50, 1))
    x, y = np.array([spread_points(shape, 25, stream) for _ in range(200)]).T
    assert (x + y < 151).mean(axis=0).var() < 0.25 / 25 / 2


def test_a_spacing_gives_dots_by_area_and_at_least_one():
    area_ha = np.array([4, 0.01, 0])
    assert dots_wanted(area_ha, 25, None).tolist() == [25, 25, 0]
    assert dots_wanted(area_ha, 25, 50).tolist() == [16, 1, 0]
