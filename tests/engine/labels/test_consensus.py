import numpy as np
import pytest

from areaframe.engine.labels.consensus import (
    Reading,
    Repeats,
    Undecided,
    answer_shares,
    commonest,
    commonest_class,
    crop_share,
    impossible_shares,
    partly_answered,
    settle,
)


def test_each_interpreter_counts_once():
    readings = [Reading("a", "Ana"), Reading("a", "Ana"), Reading("b", "Bo")]
    assert settle(readings, Repeats.INTERPRETERS) is None
    assert settle(readings, Repeats.POOL) == "a"


def test_the_latest_must_be_alone():
    with pytest.raises(Undecided):
        settle([Reading(1.0, time=(2024,)), Reading(2.0, time=(2024,))], Repeats.LATEST)
    assert settle([Reading(1.0), Reading(1.0)], Repeats.LATEST) == 1


def test_what_was_not_seen_is_not_other_land():
    shares = np.array([[0.3, 0.3, 0.4], [0.3, 0.1, 0.6], [0.2, 0.8, 0]])
    is_crop, _, unseen = np.eye(3, dtype=bool)
    assert crop_share(shares, is_crop, unseen) == pytest.approx([0.5, np.nan, 0.2], nan_ok=True)
    assert commonest(shares, unseen).tolist() == [-1, -1, 1]


def test_an_unanswered_point_leaves_its_plot_short():
    shares = answer_shares(np.array([0, 0, 1, 1]), [0, 1, 1, -1], 2)
    assert shares.tolist() == [[0.5, 0.5], [0, 0.5]]
    assert partly_answered([shares]).tolist() == [False, True]
    assert impossible_shares(2 * shares).tolist() == [True, False]


def test_answers_of_one_class_vote_together():
    shares = np.array([[0.3, 0.3, 0.4], [0.25, 0.25, 0.5]])
    assert commonest_class(shares, ["a", "a", "b"], np.zeros(3, dtype=bool)) == ["a", None]
