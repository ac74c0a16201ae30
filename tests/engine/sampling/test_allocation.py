import numpy as np
import pytest

from areaframe.engine import SurveyError, allocate, mapped_share_weights, neyman_weights


@pytest.mark.parametrize(
    ("size", "strata", "expected"),
    [(16, [24, 16, 37, 36], [4, 2, 5, 5]), (18, [22, 10, 29, 52], [3, 2, 5, 8])],
)
def test_proportional_gives_the_published_sizes(size, strata, expected):
    assert allocate(size, np.array(strata)).tolist() == expected


def test_neyman_and_cost_optimal():
    sizes, deviations = np.array([100, 100]), np.array([1, 4])
    assert allocate(50, sizes, neyman_weights(sizes, deviations)).tolist() == [10, 40]
    assert allocate(48, sizes, neyman_weights(sizes, deviations, np.array([1, 4]))).tolist() == [
        16,
        32,
    ]


def test_the_default_keeps_units_where_the_map_shows_nothing():
    weights = mapped_share_weights(np.array([100, 100, 100]), np.array([0, 0.5, 1]))
    assert weights == pytest.approx([100 * np.sqrt(0.0475), 50, 100 * np.sqrt(0.0475)])


def test_every_size_adds_up_within_its_bounds():
    rng = np.random.default_rng(0)
    for _ in range(150):
        strata = rng.integers(1, 15, rng.integers(1, 7))
        weights = rng.exponential(1, len(strata)) ** 4 * (rng.random(len(strata)) > 0.3)
        for size in range(np.minimum(strata, 2).sum(), strata.sum() + 1):
            sizes = allocate(size, strata, weights)
            assert sizes.sum() == size
            assert (np.minimum(strata, 2) <= sizes).all()
            assert (sizes <= strata).all()


@pytest.mark.parametrize("size", [4, 32])
def test_a_size_out_of_range_is_refused_with_the_range(size):
    with pytest.raises(SurveyError, match=r"from 5 .* to 31"):
        allocate(size, np.array([1, 10, 20]))
