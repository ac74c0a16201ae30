import numpy as np
import pytest

from areaframe.engine.mafs.design import (
    SampleCover,
    draw_mafs,
    mafs_probabilities,
    merge_targets,
    merged_areas,
    merged_strata,
)
from areaframe.engine.messages import SurveyError
from areaframe.engine.randomness import RandomStream

PRIORS = np.array([0.02, 0.5, 0.9])


def test_pure_psus_get_the_closed_form_allocation():
    counts = np.array([500, 120, 200])
    areas = np.repeat(np.eye(3), counts, axis=0) * 2500
    probability = mafs_probabilities(areas, PRIORS, 40)
    closed = counts * np.sqrt(PRIORS * (1 - PRIORS))
    closed *= 40 / closed.sum()
    drawn = draw_mafs(areas, probability, RandomStream(1), np.divmod(np.arange(820), 30), 200)
    assert SampleCover.of(areas, probability, drawn[0]).expected_psus == pytest.approx(
        closed, 1e-12
    )
    assert np.abs((areas[drawn] > 0).sum(axis=1) - closed).max() < 2


@pytest.mark.parametrize("balanced", [True, False])
def test_selection_frequencies_match_the_probabilities(balanced):
    rng, draws = np.random.default_rng(1), 100_000
    areas = rng.random((60, 3)) ** 4
    areas[:2] *= 100
    areas[5] = 0
    probability = mafs_probabilities(areas, PRIORS, 14)
    assert (probability.sum(), probability.max(), probability[5]) == (pytest.approx(14), 1, 0)
    places = rng.random((2, 60)) if balanced else None
    drawn = draw_mafs(areas, probability, RandomStream(2), places, draws)
    assert drawn.shape == (draws, 14)
    assert (np.diff(drawn) > 0).all()
    error = np.abs(np.bincount(drawn.ravel()) / draws - probability)
    assert (error <= 4 * np.sqrt(probability * (1 - probability) / draws)).all()


def test_priors_of_0_and_1_leave_no_ground_undrawable():
    assert mafs_probabilities(np.tile(np.eye(3), (9, 1)), [0, 0.5, 1], 5).min() > 0.05


@pytest.mark.parametrize(
    ("priors", "size", "message"),
    [
        ([30, 0.5], 2, "stratum 1 is outside 0 to 1"),
        ([0.5, 0.5], 5, "4 PSUs hold"),
        ([0.5, 0.5], 2, "one random PSU"),
    ],
)
def test_refusals(priors, size, message):
    with pytest.raises(SurveyError, match=message):
        mafs_probabilities(np.array([[99, 0], [1, 0], [0, 1], [0, 1]]), priors, size)


def test_merges_follow_chains_and_refuse_circles():
    assert merge_targets([1, 2, 3, 4], {1: 2, 2: 3, 3: 3}) == [3, 3, 3, 4]
    with pytest.raises(SurveyError, match="into each other"):
        merge_targets([1, 2], {1: 2, 2: 1})


def test_merging_adds_areas_and_drops_strata_without_ground():
    areas = np.array([[1.0, 0, 2, 4], [8, 0, 0, 16]])
    names, group = merged_strata(list("abcd"), list("dbcd"), areas.sum(axis=0))
    assert (names, group.tolist()) == (["c", "d"], [1, -1, 0, 1])
    assert merged_areas(areas, group).tolist() == [[2, 5], [0, 24]]
