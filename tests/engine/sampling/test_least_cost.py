import numpy as np
import pytest
from scipy.optimize import minimize

from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.messages import SurveyError
from areaframe.engine.sampling.least_cost import least_cost_sizes
from areaframe.engine.sampling.several_crops import combined_share, shared_weights, ssu_key


def test_one_limit_gives_the_cost_optimal_allocation():
    spread, costs = np.array([10.0, 30, 5]), np.array([1.0, 4, 9])
    expected = spread / costs**0.5 * np.sum(spread * costs**0.5) / 50
    assert least_cost_sizes([spread**2], [50], costs) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(8))
def test_the_cost_is_that_of_a_general_solver(seed):
    rng = np.random.default_rng(seed)
    terms, costs = rng.gamma(0.7, size=(5, 7)) * (rng.random((5, 7)) < 0.7), 1 + rng.random(7)
    most = rng.uniform(4, 40, 7)
    limits = terms @ (1 / most) * rng.uniform(1.05, 2, 5)
    sizes = least_cost_sizes(terms, limits, costs, 2, most)
    peer = minimize(
        lambda n: costs @ n / (costs @ most),
        most,
        method="SLSQP",
        bounds=[(2, top) for top in most],
        constraints={"type": "ineq", "fun": lambda n: 1 - terms @ (1 / n) / limits},
        options={"ftol": 1e-12, "maxiter": 500},
    )
    assert (terms @ (1 / sizes) <= limits * (1 + 1e-8)).all()
    assert ((sizes >= 2) & (sizes <= most)).all()
    assert costs @ sizes == pytest.approx(costs @ peer.x, rel=1e-6)


def test_a_limit_beyond_the_whole_frame_is_refused():
    with pytest.raises(SurveyError, match="whole frame"):
        least_cost_sizes(np.array([[100.0, 100]]), [1], most=np.array([10, 10]))


def test_two_crops_lose_alike_unless_one_needs_far_more():
    own = np.array([[3.0, 1], [10, 30]])
    assert shared_weights(own) == pytest.approx([0.625, 0.625])
    assert shared_weights(own, np.array([400, 40])) == pytest.approx([300, 100], rel=1e-6)


@pytest.mark.parametrize("layout", ["rivals", "apart"])
def test_the_index_follows_every_crop(layout):
    level = np.tile(np.linspace(0, 1, 50), 8)
    place = np.repeat(np.arange(8), 50)
    shares = [level, 1 - level] if layout == "rivals" else [level * (place == k) for k in range(3)]
    index = combined_share(Areas.of(np.ones(400), shares))
    assert index == pytest.approx(level if layout == "rivals" else level * (place < 3), abs=1e-6)


def test_ssus_go_by_main_crop_and_then_by_share():
    areas = Areas.of(np.full(5, 10.0), [np.array([0, 10, 6, 0, 0.0]), np.array([0, 0, 0, 1, 3.0])])
    assert np.argsort(ssu_key(areas)).tolist() == [0, 2, 1, 4, 3]
