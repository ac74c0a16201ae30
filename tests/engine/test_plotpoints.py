import numpy as np
import pytest

from areaframe.engine import RandomStream
from areaframe.engine.coverage import Outline
from areaframe.engine.plotpoints import spread_points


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
