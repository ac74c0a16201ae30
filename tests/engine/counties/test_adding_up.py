import numpy as np
import pytest

from areaframe.engine.counties.adding_up import rival_groups, within_ground

GROUND = np.array([100.0, 100, 200])
CROPS = np.array([[80.0, 30, 10], [50, 20, 60]])


def test_an_overfull_county_gives_to_the_others():
    fitted = within_ground(CROPS, GROUND, [(0, 1)])
    assert fitted.sum(axis=1) == pytest.approx(CROPS.sum(axis=1), rel=1e-12)
    assert fitted[:, 0].sum() == pytest.approx(100, rel=1e-9)
    assert (fitted[:, 1:] > CROPS[:, 1:]).all()


def test_a_double_crop_may_exceed_the_ground():
    assert (within_ground(CROPS, GROUND, [(0,), (1,)]) == CROPS).all()


def test_totals_beyond_the_ground_cannot_fit():
    assert within_ground(2 * CROPS, GROUND, [(0, 1)]) is None


def test_crops_that_share_ground_are_in_different_groups():
    overlap = np.eye(4, dtype=bool)
    assert rival_groups(overlap) == [(0, 1, 2, 3)]
    overlap[0, 1] = overlap[1, 2] = True
    assert rival_groups(overlap) == [(0, 2, 3), (1, 3)]
