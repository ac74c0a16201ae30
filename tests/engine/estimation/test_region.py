import numpy as np
import pytest
from scipy import stats

from areaframe.engine import SurveyError, declare_design
from areaframe.engine.estimation.guarded import Interval
from areaframe.engine.estimation.region import Auxiliaries, estimate_region
from areaframe.engine.estimation.totals import Auxiliary, Estimator

DESIGN = declare_design([1] * 4, [40] * 4)
LABELS = np.array([0.0, 2, 4, 6])


def test_without_a_frame_it_expands_and_stays_on_the_ground():
    total = estimate_region(DESIGN, LABELS, confidence=0.8, interval=Interval.STUDENT)
    error = 40 * np.sqrt(0.9 * LABELS.var(ddof=1) / 4)
    assert (total.method, total.holding_psus) == (Estimator.EXPANSION, 3)
    limits = total.estimate.lower, total.estimate.upper
    assert limits == pytest.approx(stats.t.interval(0.8, 3, 120, error))
    cut = estimate_region(DESIGN, LABELS, ground_ha=240).estimate
    assert (cut.lower, cut.upper) == (0, 240)


def test_with_a_frame_it_regresses_and_names_what_it_left_out():
    total = estimate_region(DESIGN, LABELS, Auxiliaries(mapped=Auxiliary(LABELS / 2, 70)))
    assert (total.method, total.left_out) == (Estimator.REGRESSION, ("area_ha",))
    assert total.estimate.value == pytest.approx(140)


def test_a_ratio_needs_the_frame():
    with pytest.raises(SurveyError, match="'Ratio to mapped area' needs the frame"):
        estimate_region(DESIGN, LABELS, estimator=Estimator.RATIO)


def test_a_crop_that_no_unit_holds_has_the_binomial_upper_limit():
    total = estimate_region(DESIGN, np.zeros(4), ground_ha=400)
    assert total.estimate.upper == pytest.approx(400 * (1 - 0.025 ** (1 / 4)))
