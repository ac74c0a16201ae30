import numpy as np
import pytest

from areaframe.engine.mafs.design import draw_mafs, mafs_probabilities
from areaframe.engine.mafs.precision import expected_estimate, relative_error, size_for_target
from areaframe.engine.randomness import RandomStream

COUNTS, PRIORS = np.array([3000, 1000, 2000]), np.array([0.1, 0.5, 0.8])
AREAS = 25 * np.repeat(np.eye(3), COUNTS, axis=0)


def test_pure_psus_give_equation_1_with_the_finite_correction():
    probability = mafs_probabilities(AREAS, PRIORS, 120)
    sizes = probability @ (AREAS > 0)
    variance = (25 * COUNTS) ** 2 * PRIORS * (1 - PRIORS) / sizes * (1 - sizes / COUNTS)
    expected = expected_estimate(AREAS, PRIORS, probability)
    assert (expected.value, expected.standard_error**2) == pytest.approx((60_000, variance.sum()))


def test_the_size_meets_its_target_where_psus_are_all_crop_or_none():
    rng = np.random.default_rng(1)
    crop = np.concatenate([rng.permutation(np.arange(n) < n * p) for n, p in zip(COUNTS, PRIORS)])
    probability = mafs_probabilities(AREAS, PRIORS, size_for_target(AREAS, PRIORS, 0.1))
    assert relative_error(expected_estimate(AREAS, PRIORS, probability), 0.95) == pytest.approx(
        0.1, rel=0.003
    )
    drawn = draw_mafs(AREAS, probability, RandomStream(1), replicates=1000)
    shares = (AREAS[drawn] * crop[drawn, None]).sum(axis=1) / AREAS[drawn].sum(axis=1)
    assert (np.abs(shares @ (25 * COUNTS) / 60_000 - 1) <= 0.1).mean() == pytest.approx(
        0.95, abs=0.02
    )
