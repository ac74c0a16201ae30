import numpy as np
import pytest

from areaframe.engine import SurveyError
from areaframe.engine.frame.second_map import carry_over
from areaframe.engine.frame.tabulation import Areas

UNITS = Areas(np.array([100.0, 100, 2]), np.array([10.0, 30, 0.5]))


def test_a_gap_takes_the_first_map_scaled_to_the_second():
    said, seen = [], Areas(np.array([100.0, 98, 0]), np.array([30.0, 49, 0]))
    assert carry_over("new", seen, UNITS, said.append) == pytest.approx([30, 50, 1])
    assert "no data for 2.0%" in said[0]


def test_a_wide_gap_is_refused():
    seen = Areas(np.array([100.0, 0, 1]), np.zeros(3))
    with pytest.raises(SurveyError, match="'new' has no data for 50"):
        carry_over("new", seen, UNITS, pytest.fail)
