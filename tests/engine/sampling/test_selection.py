from collections import Counter

import numpy as np
import pytest
from scipy import stats

from areaframe import engine
from areaframe.engine import RandomStream, Selection
from areaframe.engine.curve import hilbert_position
from areaframe.engine.sampling import selection

DRAWS = 40_000


def assert_frequencies(drawn, probability):
    frequency = np.bincount(drawn.ravel(), minlength=len(probability)) / len(drawn)
    error = np.sqrt(probability * (1 - probability) / len(drawn))
    assert (np.abs(frequency - probability) <= 4.5 * error + 1e-12).all()
    assert (np.diff(np.sort(drawn), axis=1) > 0).all()


@pytest.mark.parametrize(
    "select", [selection.simple_random, selection.systematic, selection.one_per_stretch]
)
@pytest.mark.parametrize(("units", "size"), [(113, 16), (10, 7), (9, 8), (12, 4), (5, 5), (7, 1)])
def test_every_unit_has_the_same_chance(select, units, size):
    drawn = select(units, size, RandomStream(1), DRAWS)
    assert drawn.shape == (DRAWS, size)
    assert_frequencies(drawn, np.full(units, size / units))


@pytest.mark.parametrize(
    "draw",
    [
        lambda stream: selection.simple_random(13, 3, stream, DRAWS),
        lambda stream: selection.simple_random(7, 3, stream, DRAWS),
        lambda stream: selection.simple_random_within(np.full(DRAWS, 7), 3, stream),
    ],
)
def test_simple_random_makes_every_set_equally_likely(draw):
    counts = Counter(map(frozenset, draw(RandomStream(2)).tolist()))
    assert len(counts) in (286, 35)
    assert stats.chisquare(list(counts.values())).pvalue > 0.001


def test_proportional_to_size_caps_and_keeps_its_probabilities():
    probability = selection.proportional_probabilities(np.array([1.0, 2, 3, 4, 10, 100, 30]), 4)
    assert probability == pytest.approx([0.1, 0.2, 0.3, 0.4, 1, 1, 1])
    assert_frequencies(
        selection.unequal_probability(probability, RandomStream(3), DRAWS), probability
    )


@pytest.mark.parametrize("select", [selection.simple_random_within, selection.systematic_within])
def test_second_stage_takes_small_psus_whole(select):
    drawn = select(np.tile([2, 4, 7], (DRAWS, 1)), 4, RandomStream(4))
    assert (np.sort(drawn[:, 0]) == [-1, -1, 0, 1]).all()
    assert_frequencies(drawn[:, 1], np.ones(4))
    assert_frequencies(drawn[:, 2], np.full(7, 4 / 7))


def test_the_curve_moves_between_neighbours():
    y, x = np.indices((16, 16)).reshape(2, -1)
    order = np.argsort(hilbert_position(x, y))
    assert (np.abs(np.diff(x[order])) + np.abs(np.diff(y[order])) == 1).all()


def test_balance_pays_on_a_trend():
    y, x = np.indices((30, 37)).reshape(2, -1)

    def variance(method):
        drawn = engine.PsuSampler(np.zeros(len(x), int), [40], method, x=x, y=y).draw(
            RandomStream(5), 2000
        )
        return (x + y)[drawn.index].mean(axis=1).var()

    assert variance(Selection.BALANCED) < variance(Selection.SIMPLE) / 10


def test_a_psu_of_size_zero_can_still_be_drawn():
    measure = np.array([0.0, 0, 5, 5, 5, 5, 5, 5])
    sampler = engine.PsuSampler(np.zeros(8, int), [3], Selection.PROPORTIONAL, measure=measure)
    drawn = sampler.draw(RandomStream(6), DRAWS)
    assert drawn.design.weight.sum(axis=1).mean() == pytest.approx(8, rel=0.02)


def test_a_seed_gives_the_same_numbers_on_every_numpy():
    # NumPy's documented first value for this seed, which comes straight from PCG64's bits.
    assert RandomStream(42).uniform(1)[0] == 0.7739560485559633


@pytest.mark.parametrize("size", [2, 3, 5, 7, 8])
def test_selection_by_ground_keeps_its_probabilities(size):
    """The sizes give no certain PSUs, some, all but one (so equal chances), and a census."""
    ground, places = np.array([0, 1, 9, 9, 4, 9, 2, 20.0]), np.arange(8.0)
    sampler = engine.PsuSampler(
        np.zeros(8, int), [size], Selection.GROUND, x=places, y=places, measure=ground
    )
    drawn = sampler.draw(engine.RandomStream(1), 20_000)
    drawn.design.require_estimable()
    assert (np.diff(np.sort(drawn.index)) > 0).all()
    shares = np.bincount(drawn.index.ravel()) / 20_000
    assert shares == pytest.approx(sampler.inclusion_probability, abs=0.012)
