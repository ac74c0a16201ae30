import numpy as np
import pytest

from areaframe.engine.kriging.change import OldSurvey, predict_change
from areaframe.engine.kriging.ordinary import Kriging
from areaframe.engine.kriging.variogram import Model, Variogram

RNG = np.random.default_rng(1)
PLACES, OLD = 1000 * RNG.random((60, 2)), RNG.normal(50, 5, 60)
NEW = 3 * OLD + RNG.normal(0, 4, 60)
SHAPE = Variogram(Model.EXPONENTIAL, 1, 3, 400)


def predicted(old, variogram=SHAPE):
    kriging = Kriging(PLACES[:15], variogram)
    return predict_change(kriging, NEW[:15], OldSurvey(old[:15], old), PLACES, None, 13)


def test_it_solves_the_equations_of_kriging_with_an_external_drift():
    drift = np.column_stack([np.ones(60), OLD])
    between = SHAPE.between(PLACES[:15], PLACES)
    matrix = np.block([[between[:, :15], drift[:15]], [drift[:15].T, np.zeros((2, 2))]])
    sides = np.vstack([between, drift.T])
    solution = np.linalg.solve(matrix, sides)
    size = -NEW[:15] @ np.linalg.inv(matrix)[:15, :15] @ NEW[:15] / 13
    found = predicted(OLD)
    assert found.each.value == pytest.approx(NEW[:15] @ solution[:15])
    assert found.variances == pytest.approx(size * np.sum(solution * sides, axis=0), abs=1e-8)
    assert found.mean.value == pytest.approx(found.each.value.mean())


def test_the_units_of_the_old_values_and_of_the_variogram_do_not_matter():
    first, second = predicted(OLD), predicted(7 - 1000 * OLD, SHAPE.scaled(1e6))
    assert second.mean.interval() == pytest.approx(first.mean.interval())
    assert second.slope == pytest.approx(first.slope / -1000)
