import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.moran import Neighbours, morans_i
from areaframe.engine.planning.unit_sizes import (
    check_stratifier,
    judge_unit_size,
    largest_independent,
)

CASES = reference("moran")


@pytest.mark.parametrize("neighbours", Neighbours)
@pytest.mark.parametrize("name", CASES)
def test_morans_i_equals_spdep(name, neighbours):
    case = CASES[name]
    values, inside = (case[key].reshape(case["rows"], -1) for key in ("values", "inside"))
    found, expected = morans_i(values, inside, neighbours), case[neighbours.name.lower()]
    assert found.value == pytest.approx(expected["i"], abs=1e-12)
    assert found.z_score == pytest.approx(expected["z"], abs=1e-11)


@pytest.mark.parametrize("name", CASES)
def test_the_stratifier_check_equals_lm(name):
    case = CASES[name]
    found = check_stratifier(case["other"][case["inside"]], case["values"][case["inside"]])
    assert list(vars(found).values()) == pytest.approx(
        [case[key] for key in ("r", "slope", "intercept", "f", "p")], rel=1e-9
    )


def test_a_chessboard_is_minus_one():
    board = np.indices((6, 6)).sum(axis=0) % 2
    assert morans_i(board, np.ones((6, 6))).value == pytest.approx(-1)


@pytest.mark.parametrize(
    ("values", "inside"),
    [
        (np.full((3, 3), 0.1), np.ones((3, 3))),
        (np.arange(3.0)[None], np.ones((1, 3))),
        (np.arange(16.0).reshape(4, 4), np.eye(4)),
    ],
)
def test_undefined_is_nan(values, inside):
    found = morans_i(values, inside)
    assert np.isnan([found.value, found.z_score]).all()


def test_a_constant_stratifier_has_no_line():
    assert np.isnan(check_stratifier(np.ones(5), np.arange(5.0)).correlation)


def test_the_rule_takes_the_largest_size_under_the_limit():
    noise = np.random.default_rng(1).random((40, 40))
    trend = noise + np.linspace(0, 5, 40)
    sizes = [
        judge_unit_size(metres, Areas(np.full((40, 40), 25.0), values), 100, 40, 0.1)
        for metres, values in ((500, noise), (1000, noise.T), (1500, trend))
    ]
    assert largest_independent(sizes).metres == 1000
    assert largest_independent(sizes[2:]) is None
    assert sizes[0].cost == sizes[0].size * 110
