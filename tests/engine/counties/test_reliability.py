import numpy as np
import pytest

from areaframe.engine.counties import dynamic
from areaframe.engine.counties.domains import Counties, Observations, Shares
from areaframe.engine.counties.pieces import Pieces, shared_evenly
from areaframe.engine.counties.reliability import Cover, find_doubts, judge, may_reach_beyond
from areaframe.engine.counties.zoning import Zoning
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.sampling.design import declare_design


def estimates(value, error):
    value, error = np.array(value, dtype=float), np.array(error, dtype=float)
    return Shares(value, error, value - 2 * error, value + 2 * error, error)


def test_shares_may_leave_ground_in_no_zone_but_areas_cannot():
    weights, zone = np.array([[0.5, 0.3], [0.2, 0.8]]), np.array([0, 1])
    assert Zoning.of_weights("ab", weights, zone).unzoned == pytest.approx([0.2, 0])
    by_area = Zoning.of_weights("ab", 100 * weights, zone)
    assert by_area.names == ["a", "b"]
    assert by_area.weights[0] == pytest.approx([0.625, 0.375])


def test_pieces_share_their_psu_evenly():
    psus, psu = Areas(np.array([80.0]), np.array([20.0])), np.array([0, 0])
    pieces = Pieces(np.array([0, 2]), psu, shared_evenly(np.array([25.0, 75]), psu, psus))
    assert pieces.totals(3).area_ha == pytest.approx([20, 0, 60])
    assert pieces.totals(3).map_ha == pytest.approx([5, 0, 15])
    assert pieces.cut_mapped_psus(psus)


def test_each_weak_county_gets_its_own_reason():
    ones, first = np.ones(4), np.zeros(4, dtype=int)
    design = declare_design(first + 1, 100 * ones)
    sample = Observations(design, ones / 2, ones, first, first, np.zeros((4, 0)))
    gross = np.array([100, 100, 100, 0.5, 100])
    zoning = Zoning(["a", "b"], np.eye(2)[[0, 1, 0, 0, 0]], first)
    cover = Cover(gross, gross, np.array([0, 0, 50, 0, 0]), np.zeros(5, dtype=bool))
    shares = estimates([0.5] * 5, [0.1, 0.1, 0.1, 0.1, 0.2])
    doubts = find_doubts(sample, zoning, cover, shares.value, gross, direct=False)
    judged = judge(shares, shares.scaled(gross), gross, 5, doubts, 30, is_census=False)
    assert judged.cv_pct == pytest.approx([20, 20, 20, 20, 40])
    assert judged.reliable.tolist() == [True, False, False, False, False]
    assert judged.note.tolist() == [
        "",
        "in zones with no sample",
        "partly outside the frame or map",
        "sliver",
        "large error",
    ]


def test_the_county_that_its_units_do_not_fill_may_reach_beyond_the_survey():
    found = may_reach_beyond(np.array([100.0, 100]), 150, np.array([0, 1]), np.array([100.0, 50]))
    assert found.tolist() == [False, True]


def test_fully_mapped_hectares_are_added_without_error():
    counties = Counties(np.array([100.0, 0]), np.ones((2, 1)), np.zeros((2, 0)))
    extent = dynamic.Extent.of(counties, np.array([0, 40]))
    shares = estimates([0.5, np.nan, 0.5], [0.1, np.nan, 0.1])
    areas = extent.hectares(shares, np.array([0, 30, 30]))
    assert areas.value == pytest.approx([50, 30, 80])
    assert areas.standard_error == pytest.approx([10, 0, 10])
    assert extent.shares(areas).value == pytest.approx([0.5, 0.75, 80 / 140])
