import numpy as np
import pytest

from areaframe.engine.kriging.variogram import Model, Variogram
from areaframe.engine.messages import SurveyError
from areaframe.engine.network.comparison import Comparison
from areaframe.engine.network.grid import Grids, point_locator
from areaframe.engine.network.plan import Brief, Method, make_plan
from areaframe.engine.network.problem import Goal, Problem
from areaframe.engine.randomness import RandomStream
from areaframe.engine.synthetic.parcels import gaussian_field


def brief_of(goal, method, sizes=()):
    stream, variogram = RandomStream(1), Variogram(Model.SPHERICAL, 0.5, 4, 5000)
    places = 10_000 * stream.uniform(150, 2)
    problem = Problem(places, gaussian_field(places, variogram, stream), variogram)
    grids = Grids(problem, (0, 0, 10_000, 10_000), point_locator(problem), 500, 900)
    return Brief(problem, goal, method, 1, lambda: grids, sizes)


@pytest.mark.parametrize("method", Method)
def test_a_plan_has_the_size_asked_for_and_the_errors_of_its_stations(method):
    brief = brief_of(Goal(20), method)
    plan = make_plan(brief, pytest.fail)
    assert len(set(plan.stations)) == 20
    assert plan.measures.mse == pytest.approx(brief.problem.losses(plan.stations).mean())
    assert plan.largest_errors.max() == np.abs(plan.errors).max()


def test_a_missed_threshold_is_warned_of():
    warnings = []
    make_plan(brief_of(Goal(5, 1e-6), Method.EXCHANGE), warnings.append)
    assert warnings == ["The MSE to reach was not reached with 5 stations."]


def test_typed_grids_that_are_too_fine_are_refused():
    with pytest.raises(SurveyError, match="raise 'Search radius of the grid"):
        make_plan(brief_of(Goal(5), Method.GRID, [1000]), pytest.fail)


def test_exchange_beats_every_baseline_and_the_random_one_ignores_the_method():
    exchange, grid = (
        Comparison(make_plan(brief_of(Goal(20), method), pytest.fail))
        for method in (Method.EXCHANGE, Method.GRID)
    )
    assert min(exchange.rivals, key=lambda rival: rival.score.mse).key == "designed"
    assert {rival.key for rival in exchange.rivals} - {rival.key for rival in grid.rivals} == {
        "grid_thiessen"
    }
    assert exchange.random.mse == grid.random.mse
