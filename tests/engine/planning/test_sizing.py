import math

import numpy as np
import pytest

from areaframe import engine
from areaframe.engine import Population, SurveyError, optimal_ssus, size_for_error, sizes_for_budget


@pytest.fixture(scope="module")
def ssus():
    rng = np.random.default_rng(4)
    return rng.gamma(4, 2, (300, 1)) * np.repeat([1, 3], 150)[:, None] + rng.gamma(2, 5, (300, 20))


@pytest.fixture(scope="module")
def population(ssus):
    return Population(
        np.repeat([0, 1], 150), ssus.sum(axis=1), np.full(300, 20), ssus.std(axis=1, ddof=1)
    )


def test_one_stage_size_is_the_textbook_formula(ssus):
    totals = ssus.sum(axis=1)
    first = totals.var(ddof=1) / (0.05 * totals.mean() / 1.959964) ** 2
    whole = Population(np.zeros(300, dtype=int), totals, np.ones(300), np.zeros(300))
    assert size_for_error(whole, 0.05) == math.ceil(first / (1 + first / 300))


def test_a_two_stage_size_meets_its_target_as_often_as_it_says(ssus, population):
    size = size_for_error(population, 0.08, ssus=3)
    assert size > size_for_error(population, 0.08)
    sizes, stream = engine.allocate(size, population.stratum_sizes), engine.RandomStream(1)
    psus = engine.PsuSampler(population.stratum, sizes, engine.Selection.SIMPLE).draw(stream, 8000)
    units = engine.draw_ssus(
        psus, population.pop_ssus[psus.index], 3, stream, engine.SsuSelection.SIMPLE
    )
    totals = engine.estimate_total(
        units.design, ssus[psus.index[:, units.design.unit_psu], units.position]
    ).value
    assert totals.var() == pytest.approx(population.variance(sizes, 3), rel=0.05)
    assert np.mean(np.abs(totals / ssus.sum() - 1) < 0.08) == pytest.approx(0.95, abs=0.012)


def test_a_target_out_of_reach_says_what_can_be_had(population):
    variance = (20 * 18 / 2 * population.ssu_deviation**2).sum()
    best = 196 * np.sqrt(variance) / population.totals.sum()
    with pytest.raises(SurveyError, match=f"all 300 PSUs would give {best:.3g}%"):
        size_for_error(population, 0.001, ssus=2)


@pytest.mark.parametrize(
    ("between", "within", "expected"),
    [
        (1.01, 1, 4),  # The root is 4 exactly.
        (1 + 0.0124, 1.24, 4),  # 4.45, and its square is below 4 * 5.
        (1 + 0.0126, 1.26, 5),  # 4.49, and its square is above.
        (0.01, 1.5, 100),  # Not real.
        (0.0101, 1, 100),  # Above the SSUs there are.
        (5, 0, 1),
    ],
)
def test_optimal_ssus_rounds_as_published(between, within, expected):
    assert optimal_ssus(between, within, 100, 2960, 185) == expected


def test_a_budget_buys_the_closed_form_optimum(ssus):
    whole = Population(
        np.zeros(300, dtype=int), ssus.sum(axis=1), np.full(300, 20), ssus.std(axis=1, ddof=1)
    )
    best = sizes_for_budget(whole, 200_000, 2960, 185)
    assert best.ssus == optimal_ssus(
        ssus.mean(axis=1).var(ddof=1), ssus.var(axis=1, ddof=1).mean(), 20, 2960, 185
    )
    assert best.psus == 200_000 // (2960 + 185 * best.ssus)
    with pytest.raises(SurveyError, match="6,660"):
        sizes_for_budget(whole, 5000, 2960, 185)


@pytest.mark.parametrize("budget", [13_320, 50_000, 333_000, 5_000_000])
def test_a_budget_buys_the_least_variance_of_all_sizes(population, budget):
    sizes, weights = population.stratum_sizes, np.array([1, 2])
    least = min(
        (population.variance(engine.allocate(psus, sizes, weights), ssus), psus, ssus)
        for ssus in range(2, 21)
        for psus in range(4, min(300, budget // (2960 + 185 * ssus)) + 1)
    )
    best = sizes_for_budget(population, budget, 2960, 185, weights)
    assert (best.variance, best.psus, best.ssus) == least
