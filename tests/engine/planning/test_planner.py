from itertools import product

import numpy as np
import pytest
from landscapes import synthetic
from scipy import stats

from areaframe.engine import PsuSampler, RandomStream, Selection, SsuSelection, draw_ssus
from areaframe.engine.estimation.guarded import Interval
from areaframe.engine.estimation.totals import Estimator
from areaframe.engine.messages import SurveyError
from areaframe.engine.planning.planner import Costs, Crop, Planner, ssu_options
from areaframe.engine.planning.simulation import Measure, Scheme, repeat_survey

COSTS = Costs(2960, 185, 16)
SIMPLE = (Selection.SIMPLE, SsuSelection.SIMPLE)
LAND, STRATUM = synthetic()
SIZES = np.bincount(STRATUM)


def planner(target=0.1, regression=False, **options):
    return Planner(
        [Crop.of_landscape("a", LAND, STRATUM, target, regression)], SIZES, COSTS, **options
    )


@pytest.mark.parametrize(("psus", "ssus"), [(12, 2), (60, 5), (250, 3), (40, 0)])
def test_simulated_variances_match_the_exact_ones(psus, ssus):
    plan = planner().plan(psus, ssus)
    scheme = Scheme(STRATUM, plan.sample_sizes, ssus, *SIMPLE, Estimator.EXPANSION)
    found = repeat_survey(LAND, scheme, 4000, RandomStream(psus))
    exact = (plan.first_stage + plan.second_stage).item()
    for squares in ((found.value - LAND.truth) ** 2, found.standard_error**2):
        measure = Measure.mean_of(squares)
        assert abs(measure.value - exact) < 3 * measure.error


def test_the_regressions_variance_is_that_of_its_residuals():
    plan = planner(regression=True).plan(90, 4)
    found = repeat_survey(
        LAND, Scheme(STRATUM, plan.sample_sizes, 4, *SIMPLE), 6000, RandomStream(1)
    )
    assert found.value.var() == pytest.approx(
        (plan.first_stage + plan.second_stage).item(), rel=0.06
    )


def test_the_error_is_students():
    plan = planner().plan(20, 4)
    cv = np.sqrt(plan.first_stage + plan.second_stage) / LAND.truth
    assert plan.errors == pytest.approx(stats.t.ppf(0.975, 17) * cv)
    assert plan.cost == 20 * (2960 + 4 * 185)


def test_the_searches_equal_trying_everything():
    search, options = planner(0.15), ssu_options(16)
    plans = [search.plan(psus, ssus) for psus, ssus in product(range(6, 80), options)]
    assert search.for_targets(options).cost == min(plan.cost for plan in plans if plan.met)
    best = search.for_budget(150_000, options)
    assert best.cost <= 150_000
    assert best.excess == min(plan.excess for plan in plans if plan.cost <= 150_000)


def test_every_crop_meets_its_own_target():
    other = synthetic(1)[0]
    crops = [
        Crop.of_landscape("a", LAND, STRATUM, 0.2, False),
        Crop.of_landscape("b", other, STRATUM, 0.08, False),
    ]
    search = Planner(crops, SIZES, COSTS)
    plan = search.for_targets([4])
    assert (plan.errors <= [0.2, 0.08]).all()
    assert search.plan(plan.psus - 1, 4).errors[1] > 0.08


def test_costs_by_stratum_keep_within_the_budget():
    search = Planner(planner().crops, SIZES, Costs(np.array([100, 200, 900]), 10, 16))
    plan = search.for_budget(20_000, [4])
    assert plan.cost == plan.sample_sizes @ [140, 240, 940] <= 20_000
    assert search.plan(plan.psus + 1, 4).cost > 20_000


def test_the_floor_and_the_curve():
    search = planner(0.5, least=30)
    plan = search.for_targets([2, 4])
    assert plan.psus == 30
    curve = search.curve(plan, [2, 4])
    assert any(point is plan for point in curve)
    assert curve[0].errors > plan.errors > curve[-1].errors


def test_what_cannot_be_had_names_the_best_that_can():
    best = 100 * planner().plan(300, 2).errors.item()
    with pytest.raises(SurveyError, match=f"best that can be had is {best:.3g}%"):
        planner(0.001).for_targets([2])
    with pytest.raises(SurveyError, match="costs 19,980"):
        planner().for_budget(1000, [2, 3])


def test_the_papers_formulas():
    crop = Crop("a", 0.1, 1000, np.array([100]), np.array([5.0]), lambda ssus: np.array([99e4]))
    # n0 = 25 / (1 / 1.96)² = 96.04, so n = 48.99.
    assert crop.paper_psus(0.95) == 49
    # S1² = 200² / 100² = 4 and S2² = 1, so m = 4 / sqrt(3.99) = 2.003.
    crop = Crop("a", 0.1, 1000, np.array([100]), np.array([200.0]), lambda ssus: np.array([99e4]))
    assert crop.paper_ssus(Costs(2960, 185, 100)) == 2


def test_pilots_estimate_the_variance_of_other_sizes_without_bias():
    sampler, stream = PsuSampler(STRATUM, np.full(3, 15), Selection.SIMPLE), RandomStream(3)
    found = []
    for _ in range(300):
        psus = sampler.draw(stream)
        second = draw_ssus(psus, LAND.pop_ssus[psus.index], 3, stream, SsuSelection.SIMPLE)
        labels = LAND.ssus[2, psus.index[second.design.unit_psu], second.position]
        crop = Crop.of_pilot("a", second.design, labels, 0.1, LAND.truth)
        plan = Planner([crop], SIZES, COSTS).plan(90, 8)
        found.append([plan.first_stage.item(), plan.second_stage.item()])
    exact = planner().plan(90, 8)
    for values, expected in zip(np.transpose(found), (exact.first_stage, exact.second_stage)):
        measure = Measure.mean_of(values)
        assert abs(measure.value - expected.item()) < 3 * measure.error
    assert 2 < crop.degrees_of_freedom < 60


@pytest.mark.parametrize(("psus", "ssus"), [(20, 2), (60, 4), (40, 0)])
def test_the_guarded_error_is_half_the_width_that_surveys_give(psus, ssus):
    land = LAND if ssus else LAND.whole()
    plain = Crop.of_landscape("a", land, STRATUM, 0.1, regression=True)
    crop = plain.guarded(STRATUM, land.psus[2], land.psus[0])
    plan = Planner([crop, plain], SIZES, COSTS).plan(psus, ssus)
    scheme = Scheme(STRATUM, plan.sample_sizes, ssus, *SIMPLE, interval=Interval.GUARDED)
    found = repeat_survey(land, scheme, 500, RandomStream(1))
    half = np.mean(found.upper - found.lower) / 2 / land.truth
    assert plan.errors[0] == pytest.approx(half, rel=0.05)
    assert plan.errors[0] > plan.errors[1]
