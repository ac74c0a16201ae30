import numpy as np
import pytest

from areaframe.engine.labels.agreement import compare_areas, compare_classes, random_share


def test_kappa_of_a_table_worked_by_hand():
    """20 and 15 of 50 agree, and chance gives one half: (0.7 - 0.5) / (1 - 0.5)."""
    first, second = [1] * 25 + [0] * 25 + [None], [1] * 20 + [0] * 5 + [1] * 10 + [0] * 15 + [1]
    areas = (7 * np.array(labels, dtype=float) for labels in (first, second))
    for found in (compare_classes(first, second), compare_areas(*areas, np.full(51, 7.0))):
        assert (found.pairs, found.agreed, found.kappa) == (50, 35, pytest.approx(0.4))


def test_kappa_of_shares_is_that_of_all_pairs():
    first, noise = np.random.default_rng(1).random((2, 40))
    second = 0.8 * first + 0.2 * noise
    found = compare_areas(9 * first, 9 * second, np.full(40, 9.0))
    by_chance = np.abs(first[:, None] - second).mean()
    assert found.kappa == pytest.approx(1 - np.abs(first - second).mean() / by_chance)
    assert found.agreed == (np.abs(first - second) <= 0.05).sum()


def test_without_pairs_or_variety_there_is_no_kappa():
    assert np.isnan(compare_classes([1, 1], [1, 1]).kappa)
    assert np.isnan(compare_areas(np.array([np.nan]), np.array([1.0]), None).kappa)


def test_a_share_gives_every_unit_the_same_chance_and_grows_by_adding():
    drawn = np.bincount(np.concatenate([random_share(10, 0.3, seed) for seed in range(2000)]))
    assert drawn / 2000 == pytest.approx(np.full(10, 0.3), abs=0.04)
    assert set(random_share(60, 0.2, 1)) < set(random_share(60, 0.5, 1))
