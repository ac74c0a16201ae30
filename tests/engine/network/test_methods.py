from dataclasses import replace

import numpy as np
import pytest

from areaframe.engine.kriging.variogram import Model, Variogram
from areaframe.engine.messages import Cancelled, SurveyError
from areaframe.engine.network import exchange
from areaframe.engine.network.baselines import random_networks, score_networks, stratified_networks
from areaframe.engine.network.exchange import exchange_network
from areaframe.engine.network.grid import Grids, GridTrial, choose_grid, grid_network, point_locator
from areaframe.engine.network.problem import Goal, GrowingNetwork, Problem, Step, cell_mse
from areaframe.engine.network.swaps import Search
from areaframe.engine.randomness import RandomStream
from areaframe.engine.synthetic.parcels import gaussian_field


def problem_of(count, model=Model.SPHERICAL, **more):
    stream, variogram = RandomStream(count), Variogram(model, 0.5, 4, 5000)
    places = 10_000 * stream.uniform(count, 2)
    return Problem(places, 100 + gaussian_field(places, variogram, stream), variogram, **more)


def mse(problem, stations):
    return problem.losses(stations).mean()


def design(problem, goal, by_variance=False):
    return exchange_network(problem, goal, RandomStream(1), by_variance)


def grids_of(problem):
    return Grids(problem, (0, 0, 10_000, 10_000), point_locator(problem), 250, 800)


@pytest.mark.parametrize("model", Model)
def test_the_fast_update_equals_a_full_solve(model):
    problem = problem_of(200, model)
    growing = GrowingNetwork(problem, 40)
    growing.add(199, Step.ADDED)
    for parcel in range(39):
        foreseen = growing.mse_with(parcel)
        growing.add(parcel, Step.ADDED)
        assert (
            np.abs(growing.errors - problem.errors(growing.stations, problem.values)).max() < 1e-9
        )
        assert foreseen == pytest.approx(mse(problem, growing.stations), rel=1e-10)
    variances = problem.kriging(growing.stations).variances(problem.places)
    assert np.abs(growing.variances - variances).max() < 1e-9
    assert growing.owners.tolist() == problem.owners(growing.stations).tolist()


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("by_variance", [False, True])
def test_every_score_equals_a_full_solve(model, by_variance):
    problem = problem_of(50, model)
    problem = replace(problem, values=None) if by_variance else problem
    candidates, targets = np.arange(30), np.arange(10, 50)
    search = Search(problem, candidates, targets, by_variance)

    def solved(others, taken):
        return [
            np.inf if parcel in taken else problem.losses([*others, parcel])[targets].mean()
            for parcel in candidates
        ]

    for stations in ([], [4], [4, 17], [3, 8, 12, 20, 29]):
        search.start_from(stations)
        assert search.addition_scores() == pytest.approx(solved(stations, stations), rel=1e-9)
        for slot, scores in enumerate(search.swap_scores() if len(stations) > 1 else []):
            others = stations[:slot] + stations[slot + 1 :]
            assert scores == pytest.approx(solved(others, stations), rel=1e-9)


@pytest.mark.parametrize("by_variance", [False, True])
def test_after_exchange_no_swap_helps(by_variance):
    problem = problem_of(60, existing=[7], excluded=range(40, 60))
    network = design(problem, Goal(6), by_variance)
    stations, judged = network.stations, replace(problem, values=None) if by_variance else problem
    assert (stations[0], network.steps[0], len(set(stations))) == (7, Step.EXISTING, 6)
    assert max(stations) < 40
    assert mse(judged, stations) <= min(
        mse(judged, [*stations[:slot], parcel, *stations[slot + 1 :]])
        for slot in range(1, 6)
        for parcel in set(range(40)) - set(stations)
    )


def test_a_threshold_gives_fewer_stations_than_adding_alone():
    problem = problem_of(300)
    network = design(problem, Goal(100, mse=1.2))
    assert mse(problem, network.stations) <= 1.2
    assert len(network.stations) < min(n for n, error, _ in network.curve[:-1] if error <= 1.2)
    stations = design(problem, Goal(100, cell_mse=1.8)).stations
    assert len(stations) < 100
    assert cell_mse(problem.losses(stations), problem.owners(stations)).max() <= 1.8
    assert len(design(problem, Goal(5, mse=0.01)).stations) == 5


def test_a_search_on_samples_comes_close_to_the_whole(monkeypatch):
    problem = problem_of(1200, existing=[5])
    whole = mse(problem, design(problem, Goal(12)).stations)
    monkeypatch.setattr(exchange, "MOST_TARGETS", 700)
    monkeypatch.setattr(exchange, "MOST_PAIRS", 700 * 300)
    network = design(problem, Goal(12))
    assert network.stations[0] == 5
    assert network.curve[-1][1] == pytest.approx(mse(problem, network.stations))
    assert network.curve[-1][1] < 1.15 * whole


def test_without_structure_the_variance_method_still_spreads():
    problem = replace(problem_of(200), values=None, variogram=Variogram(Model.SPHERICAL, 1, 0, 9))
    stations = design(problem, Goal(9)).stations
    judged = replace(problem, variogram=Variogram(Model.SPHERICAL, 0, 1, 8000))
    drawn = score_networks(judged, random_networks(judged, 9, RandomStream(1)))
    assert mse(judged, stations) < drawn.each_mse.min()


def test_the_papers_steps_as_a_solve_for_each_trial_gives_them():
    problem = problem_of(300)
    grids = grids_of(problem)
    (grid,) = grids.table([2000])
    centres = np.array(
        [(x, y) for y in range(1000, 10_000, 2000) for x in range(1000, 10_000, 2000)]
    )
    distance = np.linalg.norm(centres[:, None] - problem.places, axis=2)
    nearest, gap = distance.argmin(axis=1), distance.min(axis=1)
    stations, offered = nearest[gap <= 250].tolist(), nearest[(gap > 250) & (gap <= 800)].tolist()
    steps = [Step.GRID] * len(stations)

    def helps(parcel):
        return parcel not in stations and mse(problem, [*stations, parcel]) < mse(problem, stations)

    while offered := list(filter(helps, offered)):
        stations.append(min(offered, key=lambda parcel: mse(problem, [*stations, parcel])))
        steps.append(Step.ADJUSTED)
    while len(stations) < 32:
        losses, owners = problem.losses(stations), problem.owners(stations)
        cells = np.argsort(-cell_mse(losses, owners))
        stations.append(next(filter(helps, ((losses * (owners == c)).argmax() for c in cells))))
        steps.append(Step.DENSIFIED)
    network = grid_network(grids, grid, Goal(32))
    assert (network.stations, network.steps) == (stations, steps)
    assert set(steps) == {Step.GRID, Step.ADJUSTED, Step.DENSIFIED}

    direct = grid_network(grids, grid, Goal(32), thiessen=False).stations
    assert direct[-1] == problem.losses(direct[:-1]).argmax()


def test_the_papers_table_gives_the_papers_choice():
    rows = [(4500, 34, 17077.8), (4300, 36, 13763.5), (4200, 37, 13995.1), (4000, 39, 13130.1)]
    rows += [(3900, 48, 13930.6), (3700, 51, 12413.1), (3400, 49, 12336.4), (2100, 154, 9505.5)]
    table = [GridTrial(size, list(range(count)), error) for size, count, error in rows]
    assert choose_grid(table, Goal(48)).size == 4000
    assert choose_grid(table, Goal(35)).size == 4500
    assert choose_grid(table, Goal(30)) is None


def test_baselines_keep_existing_stations_and_exclusions():
    problem = problem_of(200, existing=[3, 150], excluded=range(100, 200))
    for draw in (random_networks, stratified_networks):
        networks = draw(problem, 20, RandomStream(1))
        assert len({tuple(stations) for stations in networks}) == 20
        for stations in networks:
            assert (stations[:2], len(set(stations))) == ([3, 150], 20)
            assert max(stations[2:]) < 100
        score = score_networks(problem, networks, check=2 * problem.values)
        assert score.mse == pytest.approx(np.mean([mse(problem, each) for each in networks]))
        assert score.check_mse == pytest.approx(4 * score.mse)


def test_the_stratified_baseline_follows_neyman():
    grades = np.repeat([0, 1], 100)
    problem = replace(problem_of(200), values=np.tile([-1.0, 1], 100) * (1 + 2 * grades))
    for stations in stratified_networks(problem, 20, RandomStream(1), grades):
        assert np.bincount(grades[stations]).tolist() == [5, 15]


def test_sizes_that_cannot_be_are_refused():
    with pytest.raises(SurveyError, match="from 3 to 19"):
        design(problem_of(20, existing=[1, 2, 3]), Goal(20))
    with pytest.raises(SurveyError, match="too few parcels"):
        design(problem_of(20, excluded=range(19)), Goal(2))
    with pytest.raises(SurveyError, match="in metres"):
        grids_of(problem_of(20)).table([4])


def test_progress_can_cancel():
    def cancel(done):
        if done > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        exchange_network(problem_of(100), Goal(10), RandomStream(1), progress=cancel)
