import numpy as np
import pytest

from areaframe.engine.kriging.prediction import (
    kriging_for,
    predict,
    require_overlap,
    unexplained_noise,
)
from areaframe.engine.kriging.variogram import Model, Variogram
from areaframe.engine.messages import SurveyError

NUGGET = Variogram(Model.SPHERICAL, 1, 0, 1)
PARCELS = np.column_stack([100.0 * np.arange(20), np.zeros(20)])
STATIONS, VALUES = PARCELS[::4] + 0.01, np.array([1.0, 3, 5, 7, 9])


def test_under_a_pure_nugget_the_mean_is_that_of_a_simple_random_sample():
    kriging = kriging_for(STATIONS, PARCELS, NUGGET)
    warnings = []
    noise = unexplained_noise(kriging, VALUES, None, True, warnings.append)
    mean = predict(kriging, VALUES, PARCELS, None, noise, 4).mean
    assert mean.value == pytest.approx(5)
    assert mean.standard_error**2 == pytest.approx((1 - 5 / 20) * VALUES.var(ddof=1) / 5)
    assert not warnings


def test_without_widening_an_excess_is_warned_of():
    warnings, kriging = [], kriging_for(STATIONS, PARCELS, NUGGET)
    assert unexplained_noise(kriging, VALUES, None, False, warnings.append) == 0
    assert "may be too small" in warnings[0]


def test_stations_elsewhere_are_refused():
    with pytest.raises(SurveyError, match="'wells' do not overlap 'fields'"):
        require_overlap(STATIONS + 1e5, PARCELS, ("wells", "fields"), pytest.fail)
