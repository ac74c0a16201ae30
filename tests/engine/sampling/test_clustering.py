import numpy as np
import pytest

from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.clustering import (
    Clusters,
    Profiles,
    classify,
    fit_clusters,
    training_pixels,
)

RNG = np.random.default_rng(0)
COVER = RNG.integers(3, size=3000)
PIXELS = np.array([[1, 1, 1, 1, 1, 1], [2, 8, 2, 8, 2, 8], [9, 4, 9, 4, 9, 14.0]])[COVER]
PIXELS += RNG.normal(0, 0.3, PIXELS.shape)
PIXELS[:, :4][RNG.random((3000, 4)) < 0.4] = np.nan


def test_gaps_do_not_make_clusters():
    assert (fit_clusters(PIXELS, 3, RandomStream(1)).assign(PIXELS) == COVER).all()


def test_few_distinct_pixels_give_fewer_clusters():
    assert len(fit_clusters(np.array([[1.0, 7], [2, 7]] * 9), 5, RandomStream(1)).centres) == 2


def test_the_training_sample_favours_no_block():
    blocks = [
        np.full((size, 1), float(number)) for number, size in enumerate([9000, 0, 1000, 10000])
    ]
    sample = training_pixels(blocks, RandomStream(1), 4000)
    assert np.bincount(sample[:, 0].astype(int)) == pytest.approx([1800, 0, 200, 2000], abs=90)


def test_profiles_add_up_over_blocks():
    profiles = Profiles(3, np.zeros(6))
    for rows in (slice(100), slice(100, None)):
        profiles.add(COVER[rows], PIXELS[rows], np.full(3000, 2.0)[rows])
    assert profiles.mean[1] == pytest.approx(np.nanmean(PIXELS[COVER == 1], axis=0))
    assert profiles.deviation[2] == pytest.approx(np.nanstd(PIXELS[COVER == 2], axis=0))
    assert profiles.area_ha == pytest.approx(2 * np.bincount(COVER))


def test_pixels_with_too_few_bands_form_a_last_stratum():
    clusters = Clusters(np.array([[0.0, 0], [9, 9]]), np.zeros(2), np.ones(2))
    pixels = np.array([[8, 9], [1, 0], [np.nan, 9], [np.nan, np.nan]])
    profiles = Profiles(3, clusters.offset)
    codes = classify(pixels, np.array([1.0, 2, 4, 8]), clusters, 2, profiles)
    assert codes.tolist() == [2, 1, 3, 0]
    assert profiles.area_ha.tolist() == [2, 1, 4]
