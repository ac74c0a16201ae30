"""The change between seasons, against R's survey package and against enumeration."""

import itertools

import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.estimation.region import Auxiliaries, IntervalEstimate, estimate_region
from areaframe.engine.estimation.seasons import (
    SeasonScores,
    change_variance,
    error_correlation,
    estimate_change,
)
from areaframe.engine.estimation.totals import Auxiliary
from areaframe.engine.sampling.design import declare_design


def season(case, year, regression):
    rows = {name: values[case["sample"]["year"] == year] for name, values in case["sample"].items()}
    design = declare_design(rows["stratum"], rows["pop_psus"], rows["psu_id"], rows["pop_ssus"])
    known = Auxiliaries(
        Auxiliary(rows["area_ha"], case["area_totals"][year - 1]),
        Auxiliary(rows["map_ha"], case["map_totals"][year - 1]),
    )
    total = estimate_region(design, rows["obs_ha"], known if regression else None)
    return total.estimate, SeasonScores(design, total.scores, rows["psu_id"], rows["unit_id"])


@pytest.mark.parametrize("estimator", ["expansion", "regression"])
@pytest.mark.parametrize("shared", ["all", "some", "none"])
def test_change_and_error_equal_r(shared, estimator):
    case = reference("seasons")[shared]
    totals, scores = zip(*(season(case, year, estimator == "regression") for year in (1, 2)))
    change = estimate_change(*totals, 0 if shared == "none" else error_correlation(*scores))
    assert {"value": change.value, "se": change.standard_error} == pytest.approx(case[estimator])


def scored(psus, values, ssus=None, labelled=None):
    """A simple random sample from `values`, which has a row for each PSU."""
    places = [(psu, ssu) for psu in psus for ssu in (ssus[psu] if ssus else [0])]
    psu, ssu = np.array(places).T
    design = declare_design([1] * len(psu), *np.broadcast_arrays(len(values), psu, values.shape[1]))
    design = design if labelled is None else design.reweighted(labelled)
    return SeasonScores(design, values[psu, ssu], psu, 10 * psu + ssu)


def assert_unbiased(pairs, truth):
    errors = [later.totals.sum() - earlier.totals.sum() - truth for earlier, later in pairs]
    assert np.mean(errors) == pytest.approx(0, abs=1e-9)
    assert np.mean([change_variance(*pair) for pair in pairs]) == pytest.approx(np.var(errors))


@pytest.mark.parametrize("replaced", [0, 1, 2])
def test_the_variance_is_exactly_unbiased_after_a_rotation(replaced):
    size, count = (4, 8) if replaced == 2 else (3, 6)
    before = np.array([[3], [0], [11], [6], [25], [2], [9], [14.0]])[:count]
    after = before * 0.8 + np.array([[1], [4], [0], [0], [7], [2], [0], [3]])[:count]
    pairs = [
        (scored(old, before), scored((*kept, *new), after))
        for old in itertools.combinations(range(count), size)
        for kept in itertools.combinations(old, size - replaced)
        for new in itertools.combinations(set(range(count)) - set(old), replaced)
    ]
    assert_unbiased(pairs, after.sum() - before.sum())


def test_the_variance_is_exactly_unbiased_in_two_stages():
    before = np.array([[3, 0, 8], [1, 1, 5], [9, 12, 4.0]])
    after = before + np.array([[2, 0, -3], [0, 4, 0], [1, -2, 6]])
    pairs = [
        (scored(psus, before, ssus), scored(psus, after, ssus))
        for psus in itertools.combinations(range(3), 2)
        for ssus in itertools.product(itertools.combinations(range(3), 2), repeat=3)
    ]
    assert_unbiased(pairs, after.sum() - before.sum())


def test_the_same_labels_show_no_change_and_a_lost_psu_adds_error():
    values, ssus = np.arange(60.0).reshape(20, 3) % 7, [(0, 2)] * 20
    whole = scored(range(6), values, ssus)
    assert change_variance(whole, whole) == pytest.approx(0, abs=1e-9)
    fewer = scored(range(6), values, ssus, labelled=np.arange(12) > 1)
    assert 0 < change_variance(whole, fewer) < whole.error.standard_error**2


def test_the_limits_keep_each_seasons_long_arm_however_alike_the_errors_are():
    earlier, later = (
        IntervalEstimate(50, 2, np.inf, 47, 58),
        IntervalEstimate(70, 2, np.inf, 64, 73),
    )
    apart, alike = (estimate_change(earlier, later, correlation) for correlation in (0, 1))
    assert (apart.lower, apart.value, apart.upper) == pytest.approx((10, 20, 25.544), abs=1e-3)
    assert (alike.lower, alike.standard_error, alike.upper) == pytest.approx(
        (11.677, 0, 20), abs=1e-3
    )
