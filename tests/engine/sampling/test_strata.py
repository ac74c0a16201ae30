import itertools

import numpy as np
import pytest

from areaframe.engine import (
    SurveyError,
    cumulative_sqrt_frequency,
    equal_count,
    equal_interval,
    minimum_variance,
)

METHODS = [cumulative_sqrt_frequency, equal_interval, equal_count, minimum_variance]
WANG_2019_BINS = [10, 4, 3, 4, 3, 2, 2, 3, 3, 5, 1, 12, 12, 13, 14, 12, 10]


@pytest.mark.parametrize("scale", [1, 0.01])
def test_cumulative_root_frequency_gives_the_published_strata(scale):
    strata = cumulative_sqrt_frequency(np.repeat(np.arange(2.5, 85, 5), WANG_2019_BINS) * scale, 4)
    assert strata.cuts / scale == pytest.approx([25, 55, 70])
    assert strata.sizes.tolist() == [24, 16, 37, 36]


def test_a_rare_crop_gets_finer_bins_unless_the_width_is_given():
    values = np.random.default_rng(1).exponential(0.6, 2000).clip(max=4.9) * (np.arange(2000) % 2)
    assert cumulative_sqrt_frequency(values, 4).count == 4
    assert cumulative_sqrt_frequency(values, 4, bin_width=5).count == 1


def test_equal_interval_puts_a_boundary_value_in_the_stratum_above():
    assert equal_interval(np.array([0, 24, 25, 50, 99, 100]), 4).index.tolist() == [
        0,
        0,
        1,
        2,
        3,
        3,
    ]


def test_equal_count_gives_the_published_sizes():
    assert equal_count(np.arange(113), 4).sizes.tolist() == [29, 28, 28, 28]


def test_equal_count_shares_what_a_large_tie_leaves():
    assert equal_count(np.r_[np.zeros(70), 1:31], 4).sizes.tolist() == [70, 10, 10, 10]


@pytest.mark.parametrize("seed", range(25))
def test_minimum_variance_is_the_best_of_all_cuts(seed):
    rng = np.random.default_rng(seed)
    values, count = np.round(rng.exponential(5, 30)), int(rng.integers(2, 6))

    def squares(index):
        return sum(values[index == h].var() * (index == h).sum() for h in np.unique(index))

    best = min(
        squares(np.searchsorted(cuts, values, side="right"))
        for cuts in itertools.combinations(np.unique(values)[1:], count - 1)
    )
    assert squares(minimum_variance(values, count).index) == pytest.approx(best)


@pytest.mark.parametrize("method", METHODS)
def test_ties_never_split_and_no_stratum_is_empty(method):
    values = np.random.default_rng(2).choice([-3, 0, 0, 0, 0, 40, 41, 900], 200)
    strata = method(values, 7)
    assert 2 <= strata.count <= 5
    assert strata.sizes.min() > 0
    assert all(len(set(strata.index[values == value])) == 1 for value in values)
    assert (np.searchsorted(strata.cuts, values, side="right") == strata.index).all()


@pytest.mark.parametrize("method", METHODS)
def test_a_constant_is_one_stratum_and_nan_is_refused(method):
    assert method(np.zeros(5), 4).sizes.tolist() == [5]
    with pytest.raises(SurveyError, match="finite"):
        method(np.array([1, np.nan]), 2)
