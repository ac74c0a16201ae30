from dataclasses import replace

import numpy as np
import pytest

from areaframe.engine import declare_design
from areaframe.engine.counties.domains import Counties, Observations, Shares
from areaframe.engine.counties.geography import Geography
from areaframe.engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from areaframe.engine.counties.mixed_model import NestedErrorModel
from areaframe.engine.counties.reliability import weak_evidence

SPATIAL = CountyOptions(CountyMethod.SPATIAL)
PLACES = np.indices((30, 30)).reshape(2, -1).T.astype(float)
COUNTY = (PLACES // 5 @ [6, 1]).astype(int)
RISING = 0.1 + 0.5 * PLACES[:, 0] / 30


def survey(true, size, rng, mapped=None, county=COUNTY, places=PLACES):
    """A simple random sample of a synthetic square of 900 PSUs."""
    gross, at = np.bincount(county).astype(float), rng.choice(900, size, replace=False)
    known = np.zeros((900, 0)) if mapped is None else mapped[:, None]
    counties = Counties(
        gross,
        np.ones((len(gross), 1)),
        (county == np.arange(len(gross))[:, None]) @ known / gross[:, None],
        np.arange(len(gross)) // 18,
        mapped is not None,
        Geography(county, places, np.ones(900), known.sum(axis=1)),
    )
    design = declare_design(np.ones(size), np.full(size, 900))
    zone = np.zeros(size, int)
    sample = Observations(design, true[at], np.ones(size), county[at], zone, known[at])
    return replace(sample, places=places[at]), counties


def noisy(shares, rng):
    return rng.beta(6 * shares, 6 * (1 - shares))


def test_the_fit_equals_the_textbooks_dense_formulas():
    rng = np.random.default_rng(0)
    county, x, known = rng.integers(0, 5, 30), rng.random((30, 4)), rng.random((6, 4))
    y, precision, scale = rng.random(30), 0.5 + rng.random(30), 0.5 + rng.random(6)
    penalty, model = np.array([0, 0, 2.0, 5]), NestedErrorModel(y, x, county, scale, precision, 30)
    fit = model.fit(0.3, penalty)

    # Henderson's equations, with the county effects as more penalised columns.
    whole, wanted = np.hstack([x, np.eye(6)[county]]), np.hstack([known, np.eye(6)])
    inverse = np.linalg.inv(
        whole.T * precision @ whole + np.diag(np.append(penalty, 1 / (0.3 * scale**2)))
    )
    solver = inverse @ whole.T * precision
    assert known @ fit.coefficients + model.effects(fit) == pytest.approx(wanted @ solver @ y)
    assert model.leverages(fit, x, county, precision) == pytest.approx(np.diag(whole @ solver))


def test_the_field_has_an_exponential_correlation():
    field = survey(RISING, 9, np.random.default_rng(0))[1].geography.at(PLACES).field
    apart = np.hypot(*(PLACES - PLACES[:, None]).T)
    wanted = np.exp(-apart / (0.6 * apart.mean()))
    assert np.sqrt(np.mean((field @ field.T - wanted) ** 2)) < 0.03


def test_neighbours_sharpen_counties_and_the_intervals_hold():
    rng, errors, held = np.random.default_rng(1), [], []
    for _ in range(8):
        true = noisy(RISING, rng)
        sample, counties = survey(true, 50, rng)
        truth = counties.mixing @ (np.bincount(COUNTY, true) / 25)
        found, composite = (estimate_counties(sample, counties, way) for way in (SPATIAL, None))
        errors.append([np.mean((one.value - truth) ** 2) for one in (found, composite)])
        held.append((found.lower <= truth) & (truth <= found.upper))
    spatial, composite = np.mean(errors, axis=0)
    assert spatial < 0.6 * composite
    assert np.mean(held) >= 0.95


def test_the_order_of_counties_the_unit_of_length_and_which_land_is_labelled_do_not_matter():
    rng = np.random.default_rng(2)
    mapped = noisy(RISING, rng)
    true = np.clip(mapped + rng.normal(0, 0.1, 900), 0, 1)

    def estimate(true, **changed):
        return estimate_counties(
            *survey(true, 60, np.random.default_rng(3), mapped, **changed), SPATIAL
        )

    found, other = estimate(true), estimate(1 - true)
    moved = estimate(true, county=35 - COUNTY, places=1000 * PLACES + 4e6)
    assert moved.value[35::-1] == pytest.approx(found.value[:36])
    assert moved.upper[35::-1] == pytest.approx(found.upper[:36])
    assert 1 - other.value == pytest.approx(found.value)
    assert 1 - other.lower == pytest.approx(found.upper)


@pytest.mark.parametrize("bounded", [True, False])
@pytest.mark.parametrize("placed", [True, False])
def test_scaled_counties_add_up_within_their_limits(bounded, placed):
    rng = np.random.default_rng(4)
    sample, counties = survey(noisy(RISING, rng), 40, rng, RISING)
    outside = np.where(np.arange(40) < 3, -1, sample.county)
    sample = replace(
        sample, bounded=bounded, county=outside, places=sample.places if placed else None
    )
    plain = estimate_counties(sample, counties, SPATIAL)
    found = estimate_counties(sample, counties, replace(SPATIAL, total=400))
    assert counties.gross @ found.value[:36] == pytest.approx(400)
    assert found.value[36:38].mean() == pytest.approx(400 / 900)
    assert ((found.lower < found.value) & (found.value < found.upper)).all()
    assert (found.standard_error > plain.standard_error).all()


def test_one_county_in_one_place_has_the_designs_estimate():
    rng = np.random.default_rng(5)
    sample, counties = survey(noisy(RISING, rng), 200, rng, county=0 * COUNTY, places=0 * PLACES)
    found = estimate_counties(sample, counties, SPATIAL)
    assert found.value == pytest.approx(sample.values.mean())
    assert found.standard_error == pytest.approx(sample.values.std() / 200**0.5, rel=0.15)


def test_a_sample_without_the_crop_bounds_a_county_by_what_the_region_can_hide():
    sample, counties = survey(0 * RISING, 300, np.random.default_rng(6))
    found = estimate_counties(
        replace(sample, county=np.maximum(sample.county, 1)), counties, SPATIAL
    )
    assert found.upper[0] == pytest.approx(36 * (1 - 0.025 ** (1 / 300)))


def test_reliable_needs_an_own_psu_near_limits_and_enough_of_the_class():
    sample, counties = survey(RISING, 300, np.random.default_rng(7))
    sample = replace(sample, county=np.maximum(sample.county, 1))
    value = np.full(39, 100.0)
    areas = Shares(value, value / 5, value - 40, value + 40 + 30 * (np.arange(39) == 2), value)

    def doubted(sample):
        doubts = weak_evidence(sample, counties, areas, 30, 0.95)
        return [np.flatnonzero(doubt.counties).tolist() for doubt in doubts]

    assert doubted(sample) == [[0], [], [2]]
    for holding, rows in (9, 39), (10, 0):
        assert len(doubted(replace(sample, share=0.5 * (np.arange(300) < holding)))[1]) == rows
