import numpy as np
import pytest

from areaframe.engine.coverage import Outline
from areaframe.engine.dots import dot_shares, lay_dots, roll_up
from areaframe.engine.messages import SurveyError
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


@pytest.mark.parametrize("yes", [1, 100, 4, 4.0001])
def test_yes_is_one_or_a_hundred_or_the_dots_area(yes):
    shares = dot_shares(np.array([0, yes, np.nan]), np.full(3, 4.0))
    assert shares == pytest.approx([0, 1, np.nan], nan_ok=True)


def test_class_codes_are_not_read_as_hectares():
    with pytest.raises(SurveyError, match="If these are classes"):
        dot_shares(np.array([1.0, 2, 3]), np.full(3, 4.0))


def test_an_unlabelled_dot_is_not_a_zero():
    share, unit = np.array([1, 0, 1, np.nan, 1, np.nan]), np.array([0, 0, 0, 0, 1, 1])
    found = roll_up(share, unit, np.array([4, 2, 0, 3]), np.array([30, 10, 0, 5]), 0.25)
    assert found == pytest.approx([20, np.nan, 0, np.nan], nan_ok=True)
