import numpy as np
from numpy.testing import assert_array_equal

from areaframe.engine.kriging.places import Places

PLACES = Places(
    np.array([[0, 0], [1, 0], [2, 0]]), np.array([0, 2, 3]), np.array([0, 0, 1, 2, 2, -1])
)
VALUES = np.array([np.nan, 4, np.nan, 1, 2, 9])


def test_a_site_has_the_mean_of_its_rows_and_gives_it_back_to_them():
    assert_array_equal(PLACES.by_row(PLACES.means(VALUES)), [4, 4, np.nan, 1.5, 1.5, np.nan])


def test_a_row_with_a_value_stands_for_its_site_and_empty_sites_go():
    valued = PLACES.valued(VALUES)
    assert valued.row.tolist() == [1, 3]
    assert valued.site.tolist() == [0, 0, -1, 1, 1, -1]
    assert valued.places.tolist() == [[0, 0], [2, 0]]
