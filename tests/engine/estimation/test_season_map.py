import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.estimation.leverage import greatest_leverage, jackknife_error
from areaframe.engine.estimation.region import Auxiliaries, estimate_region
from areaframe.engine.estimation.season import (
    SeasonAreas,
    SeasonAuxiliaries,
    Sighting,
    best_blend,
    regressors,
)
from areaframe.engine.estimation.totals import Auxiliary
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.sampling.design import declare_design

CASES = reference("season")


def survey(name):
    """A design, its labels, and the ground, planned, season, gap and planned-in-gap auxiliaries."""
    rows = {key: np.array(values) for key, values in CASES[name]["sample"].items()}
    design = declare_design(rows["stratum"], rows["pop_psus"], rows["psu_id"], rows["pop_ssus"])
    known = [Auxiliary(rows[key], total) for key, total in CASES[name]["totals"].items()]
    return design, rows["obs_ha"], known


def test_five_auxiliaries_equal_r_survey():
    design, labels, (area, planned, *season) = survey("large")
    found = estimate_region(design, labels, Auxiliaries(area, planned, SeasonAuxiliaries(*season)))
    expected = CASES["large"]["regression"]
    assert found.estimate.value == pytest.approx(expected["value"], rel=1e-9)
    assert found.estimate.standard_error == pytest.approx(expected["se"], rel=1e-9)


@pytest.mark.parametrize(("name", "within"), [("large", 0.03), ("small", 0.2)])
def test_the_left_out_residuals_give_about_r_surveys_jackknife(name, within):
    expected = CASES[name]["jackknife"]["se"]
    assert jackknife_error(*survey(name)) == pytest.approx(expected, rel=within)


def test_a_small_sample_gets_fewer_slopes_and_no_small_error():
    design, labels, (area, planned, *rest) = survey("small")
    season = SeasonAuxiliaries(*rest)
    chosen = regressors(design, labels, area, planned, season)
    assert len(chosen) == 3
    found = estimate_region(design, labels, Auxiliaries(area, planned, season)).estimate
    assert found.standard_error >= 0.9 * jackknife_error(design, labels, chosen) * (1 - 1e-12)


def test_a_map_that_one_psu_would_decide_gives_way_to_the_planning_map():
    design, labels, (area, planned, _, gap, in_gap) = survey("large")
    lone = Auxiliary(0.1 * (design.unit_psu == 3), planned.total)
    assert greatest_leverage(design, [area, lone]) > 0.99
    known = Auxiliaries(area, planned, SeasonAuxiliaries(lone, gap, in_gap))
    without = estimate_region(design, labels, Auxiliaries(area, planned)).estimate
    assert estimate_region(design, labels, known).estimate.value == pytest.approx(without.value)


def test_every_auxiliary_of_the_units_adds_up_to_their_psus():
    area, planned, gap, crop = np.random.default_rng(1).random((4, 6, 9))
    planned, crop = planned * area, crop * (1 - gap)
    whole = Areas(area.sum(axis=1), planned.sum(axis=1))
    seen = Sighting(*((share * area).sum(axis=1) / whole.area_ha for share in (crop, gap)))
    psus, psu = SeasonAreas.of_psus(whole, seen), np.repeat(np.arange(6), 9)
    units = psus.parts(
        psu, Areas(area.ravel(), planned.ravel()), Sighting(crop.ravel(), gap.ravel())
    )
    for name, values in vars(units).items():
        assert np.bincount(psu, values) == pytest.approx(getattr(psus, name))


def test_the_blend_follows_the_map_that_fits():
    design, _, (area, planned, season, *_) = survey("large")
    none = 0 * area.values
    units = SeasonAreas(area.values, season.values, planned.values, none, none)
    blend = best_blend(design, 0.6 * season.values + 0.2 * planned.values, units)
    assert (blend.season, blend.planned) == pytest.approx((0.75, 0.25))
