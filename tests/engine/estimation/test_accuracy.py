import numpy as np
import pytest
from scipy import stats

from areaframe.engine.estimation.accuracy import allocate_points, assess_accuracy
from areaframe.engine.messages import SurveyError

MAPPED = np.repeat([0, 1], [10, 20])
TRUE = np.repeat([0, 1, 0, 1], [8, 2, 1, 19])


def test_by_hand():
    found = assess_accuracy(MAPPED, TRUE, MAPPED, np.array([100.0, 900]))
    assert found.matrix_ha.ravel() == pytest.approx([80, 20, 45, 855])
    assert found.area.standard_error[0] ** 2 == pytest.approx(
        100**2 * 0.16 / 9 + 900**2 * 0.0475 / 19
    )
    assert found.producers.value == pytest.approx([80 / 125, 855 / 875])
    assert found.overall.value == pytest.approx(0.935)


def test_one_stratum_gives_wilsons_interval():
    found = assess_accuracy(MAPPED, TRUE, 0 * MAPPED, np.ones(1))
    expected = stats.binomtest(9, 30).proportion_ci(method="wilson")
    assert [limit[0] for limit in found.score_interval()] == pytest.approx(list(expected))


def test_pixels_of_unequal_size_count_by_area_and_add_no_error_of_their_own():
    size = np.where(TRUE == 0, 2.0, 1)
    assert assess_accuracy(
        MAPPED, TRUE, MAPPED, np.array([18.0, 21]), None, size
    ).area.value == pytest.approx([18, 21])
    pure = assess_accuracy(MAPPED, MAPPED, MAPPED, np.array([18.0, 21]), None, size)
    assert pure.area.standard_error == pytest.approx([0, 0], abs=1e-9)


def test_a_class_that_the_map_lacks_has_no_users_accuracy():
    found = assess_accuracy(MAPPED, np.append(TRUE[:-1], 2), MAPPED, np.array([100.0, 900]))
    assert np.isnan(found.users.value[2])
    assert (found.producers.value[2], found.area.value[2]) == pytest.approx((0, 45))


def test_allocation_keeps_a_floor_and_the_total():
    pixels = np.array([5, 1000, 30000, 60000])
    assert allocate_points(335, pixels, pixels, 30).tolist() == [5, 30, 100, 200]
    assert all(allocate_points(n, pixels, pixels, 30).sum() == n for n in range(95, 400))
    with pytest.raises(SurveyError, match="Choose from 95"):
        allocate_points(94, pixels, pixels, 30)
