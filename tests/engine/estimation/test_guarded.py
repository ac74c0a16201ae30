import numpy as np
import pytest
from scipy import stats

from areaframe.engine import declare_design
from areaframe.engine.estimation.guarded import Interval
from areaframe.engine.estimation.region import Auxiliaries, estimate_region
from areaframe.engine.estimation.totals import Auxiliary


def limits(*arguments, **options):
    found = estimate_region(*arguments, **options).estimate
    return found.lower, found.upper


def test_the_limits_by_hand():
    """Ten of 100 PSUs of 20 ha, each of which stands for nine that were not seen."""
    labels = np.array([0.0, 0, 0, 1, 2, 3, 4, 5, 6, 19])
    terms = 10 * (labels - 4)
    variance = (terms**2).sum()
    half = stats.t.ppf(0.975, 9) * np.sqrt(variance)
    middle = 400 + (terms**3).sum() / variance * (stats.norm.ppf(0.975) ** 2 - 1) / 6
    gain, loss = 0.5 * 9 * 20, 0.75 * 9 * (labels**2).sum() / labels.sum()
    design = declare_design([1] * 10, [100] * 10)
    found = estimate_region(design, labels, unit_ha=np.full(10, 20.0))
    assert found.estimate.lower == pytest.approx(middle - np.hypot(half, loss))
    assert found.estimate.upper == pytest.approx(middle + np.hypot(half, gain))
    assert found.carriers == pytest.approx(variance**2 / (terms**4).sum())


def test_a_census_has_no_interval():
    design = declare_design([1] * 4, [4] * 4)
    assert limits(design, np.arange(4.0), unit_ha=np.full(4, 9.0)) == (6, 6)


def test_higher_confidence_is_wider_and_every_level_holds_the_estimate():
    design, labels = declare_design([1] * 8, [80] * 8), np.array([5.0, 5, 5, 6, 6, 6, 7, 20])
    lower, upper = np.transpose([limits(design, labels, confidence=c) for c in (0.1, 0.6, 0.9)])
    assert lower[2] < lower[1] < lower[0] < 600 < upper[0] < upper[1] < upper[2]


def test_a_large_sample_of_even_errors_gets_the_t_interval():
    labels = np.random.default_rng(1).uniform(0, 25, 2000)
    design, area = declare_design([1] * 2000, [10**6] * 2000), np.full(2000, 25.0)
    plain = limits(design, labels, interval=Interval.STUDENT)
    assert limits(design, labels, unit_ha=area) == pytest.approx(plain, abs=0.01 * np.ptp(plain))


@pytest.mark.parametrize("change", [6, -6])
def test_it_covers_a_map_that_is_wrong_in_a_few_places(change):
    rng = np.random.default_rng(2)
    area, mapped = np.full(2000, 25.0), rng.uniform(6, 19, 2000)
    true = mapped + rng.normal(0, 0.05, 2000) + change * (np.arange(2000) < 40)
    design, covered = declare_design([1] * 50, [2000] * 50), []
    for _ in range(200):
        drawn = rng.choice(2000, 50, replace=False)
        known = Auxiliaries(*(Auxiliary(x[drawn], x.sum()) for x in (area, mapped)))
        found = [limits(design, true[drawn], known, interval=kind) for kind in Interval]
        covered.append([lower <= true.sum() <= upper for lower, upper in found])
    plain, guarded = np.mean(covered, axis=0)
    assert plain < 0.75
    assert guarded > 0.94
