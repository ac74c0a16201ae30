"""Plans for counties, against enumeration, brute force and simulation."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from areaframe.engine.estimation.accuracy import expected_point_errors
from areaframe.engine.estimation.totals import estimate_total
from areaframe.engine.planning.county_errors import CountyCrop, CountyFrame, errors_by_method
from areaframe.engine.planning.county_plan import LEAST_PART, MARGIN, CountyPlanner, Promise, Wanted
from areaframe.engine.planning.sizing import Population
from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.extension import Panel, rotate, top_up
from areaframe.engine.sampling.stages import SsuSelection, draw_ssus
from areaframe.engine.sampling.stretches import Stretches


def planner_of(county, crop, zone):
    """From each SSU's county and crop. An SSU has one hectare."""
    count, ssus = county.shape
    keys, piece = np.unique(county * count + np.arange(count)[:, None], return_inverse=True)
    piece, area = piece.ravel(), np.full(count, float(ssus))
    frame = CountyFrame(area, zone, county.max() + 1, *np.divmod(keys, count), np.bincount(piece))
    known = Population(zone, crop.sum(axis=1), area, crop.std(axis=1, ddof=1))
    crops = [CountyCrop(known, np.bincount(piece, crop.ravel()))]
    weights = np.bincount(zone) * (1.0 + np.arange(zone.max() + 1))
    return CountyPlanner(frame, crops, weights, np.divmod(np.arange(count), 7))


def region(psus, shares, seed=0):
    """Counties in a row, with these PSUs and about these shares of the crop."""
    rng, own = np.random.default_rng(seed), np.repeat(np.arange(len(psus)), psus)
    crop = np.array(shares)[own, None] * rng.uniform(0, 2, (len(own), 1))
    crop = crop * rng.uniform(0.2, 1.8, (len(own), 9))
    return np.tile(own[:, None], 9), crop, rng.integers(0, 2, len(own))


def test_the_total_is_exactly_unbiased_over_every_possible_sample():
    county, crop, zone = region([6, 5], [0.3, 0.1])
    plan, values = planner_of(county, crop, zone).plan(Wanted(5, 2), 0), crop.sum(axis=1)
    sampler, own = plan.sampler(), []
    for members, size in zip(sampler.first_draw().members, plan.sizes):
        stretches = Stretches(plan.probability[members])
        own.append(
            [
                (members[list(s)], np.prod([*map(stretches.chance, range(size), (-1, *s), s)]))
                for s in itertools.combinations(range(len(members)), size)
            ]
        )
    design, mean, frequency = sampler.draw(RandomStream(1)).design, 0, np.zeros(len(values))
    for parts in itertools.product(*own):
        index, chance = np.concatenate([s for s, _ in parts]), np.prod([p for _, p in parts])
        drawn = design.with_probabilities(plan.probability[index])
        mean += chance * estimate_total(drawn, values[index]).value
        frequency[index] += chance
    assert np.ptp(plan.probability) > 0.2
    assert frequency == pytest.approx(plan.probability, abs=1e-12)
    assert mean == pytest.approx(values.sum(), rel=1e-12)


def test_frequencies_match_after_the_draw_a_top_up_and_five_rotations():
    county, crop, zone = region([14, 9, 3], [0.3, 0.1, 0.2])
    plan, runs = planner_of(county, crop, zone).plan(Wanted(11, 3), 0), 300
    sampler, stream = plan.sampler(), RandomStream(2)
    first, seen, stated = sampler.first_draw(), np.zeros((3, len(zone))), np.zeros((3, len(zone)))
    for index in sampler.draw(stream, runs).index:
        panels = [Panel.of(index, len(zone))]
        panels += [top_up(first, panels[0], 14, stream)] * 2
        for _ in range(5):
            panels[2] = rotate(first, panels[2], 3, stream)
        for step, panel in enumerate(panels):
            assert np.bincount(county[panel.index, 0]).min() >= 3
            seen[step, panel.index] += 1 / runs
            stated[step] = panel.probability(first)
    assert (np.abs(seen - stated) <= 3.8 * np.sqrt(stated * (1 - stated) / runs) + 1e-9).all()


def test_no_smaller_sample_meets_the_targets():
    planner = planner_of(*region([40, 25, 30], [0.4, 0.1, 0.2]))
    plan = planner.plan(Wanted(0, 4, 0.2, [0.095]), 3)

    def meets(sizes):
        cvs = planner.cvs(replace(plan, sizes=np.array(sizes)).probability, 3)[0]
        return (cvs <= [*[0.2 * MARGIN] * 3, 0.095]).all()

    assert meets(plan.sizes)
    # Rounding up in each county can cost a PSU.
    fewer = [(a, b, plan.psus - 2 - a - b) for a in range(4, 35) for b in range(4, 25)]
    assert not any(meets(sizes) for sizes in fewer if 4 <= sizes[2] <= 30)


def test_the_expected_cv_is_that_of_repeated_surveys_also_where_borders_cut_psus():
    county, crop, zone = region([300, 300], [0.4, 0.1])
    county[200:400:2, :4] = 1 - county[200:400:2, :4]
    planner = planner_of(county, crop, zone)
    plan, stream = planner.plan(Wanted(0, 2, 0.08), 3), RandomStream(3)
    shuffled = replace(plan, order=np.random.default_rng(0).permutation(len(zone)))
    psus = shuffled.sampler().draw(stream, 3000)
    ssus = draw_ssus(psus, np.full(psus.index.shape, 9), 3, stream, SsuSelection.SIMPLE)
    at = psus.index[:, ssus.design.unit_psu], ssus.position
    for number, expected in enumerate(planner.cvs(plan.probability, 3)[0, :2]):
        weight = ssus.design.weight * (county[at] == number)
        shares = (weight * crop[at]).sum(axis=1) / weight.sum(axis=1)
        assert expected <= 0.08
        assert shares.std() / crop[county == number].mean() == pytest.approx(expected, rel=0.1)


def test_counties_that_cannot_meet_the_target_are_told_apart_and_cost_little():
    plan = planner_of(*region([90, 90, 3], [0.3, 0.005, 0.3])).plan(Wanted(0, 2, 0.1), 2)
    assert plan.promise.tolist() == [[Promise.KEPT, Promise.LITTLE_CROP, Promise.FEW_PSUS]]
    assert plan.sizes[1] == pytest.approx(LEAST_PART * plan.psus / 2, abs=2)
    assert plan.sizes[2] == 2


def test_a_census_leaves_only_the_indirect_estimates_bias():
    county, crop, zone = region([30, 30], [0.4, 0.1])
    planner = planner_of(county, crop, 0 * zone)
    found = errors_by_method(planner.frame, planner.crops[0], 0, [np.ones(60)])[0]
    bias = np.abs(crop.mean() / np.array([crop[:30].mean(), crop[30:].mean()]) - 1)
    assert found == pytest.approx(np.array([[0, 0], bias, [0, 0]]), abs=1e-6)


def test_the_errors_to_expect_of_points_are_those_of_two_binomials():
    error, cvs = expected_point_errors(np.array([3.0, 1.0]), np.array([100, 50]), 0.8)
    assert error == pytest.approx(np.sqrt(0.75**2 * 0.16 / 100 + 0.25**2 * 0.16 / 50))
    assert cvs == pytest.approx(error / np.array([0.65, 0.35]))
