import numpy as np
import pytest

from areaframe.engine.labels.from_dots import dot_shares, roll_up
from areaframe.engine.messages import SurveyError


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
