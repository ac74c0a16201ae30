import numpy as np
import pytest

from areaframe.engine import SsuSelection, SurveyError, cumulative_sqrt_frequency
from areaframe.engine.estimation.totals import Estimator
from areaframe.engine.planning.candidates import Choices, Layout, combine, psu_counts
from areaframe.engine.planning.comparison import Score
from areaframe.engine.planning.results import Criteria, Result, curves
from areaframe.engine.planning.simulation import Measure, Performance
from areaframe.engine.sampling.allocation import Allocation

CHOICES = Choices(
    [Layout.SIMPLE, Layout.STRATIFIED],
    [cumulative_sqrt_frequency],
    [Allocation.EQUAL],
    list(SsuSelection),
    [Estimator.REGRESSION],
)


def candidates(psus, ssus):
    strata = dict.fromkeys(CHOICES.families(False, False, pytest.fail), np.arange(100) % 2)
    return combine(strata, lambda _: np.ones(2), psus, ssus)


def test_whole_psus_are_tried_with_one_selection_of_ssus():
    assert [one.scheme.ssus for one in candidates([10], [0, 4])] == [0, 4, 4] * 2


def test_expansion_stands_in_where_the_map_is_the_truth():
    said = []
    families = list(CHOICES.families(True, True, said.append))
    assert {(one.estimator, one.method) for one in families} == {(Estimator.EXPANSION, None)}
    assert "flatters" in said[0]


def test_sizes_are_the_papers_or_those_that_fit():
    assert psu_counts([], 2000, 8, pytest.fail) == [10, 20, 30, 40, 50, 60, 70]
    said = []
    assert psu_counts([4, 20.5, 101], 100, 8, said.append) == [21]
    assert "4, 101" in said[0]
    with pytest.raises(SurveyError, match="do not fit"):
        psu_counts([4], 100, 8, pytest.fail)


def test_each_family_is_led_by_its_cheapest_design_under_the_limit():
    def result(candidate):
        error = Measure((1 if candidate.family.allocation else 2) / candidate.psus, 0)
        performance = Performance(*[error] * 5, coverage=Measure(0.95, 0))
        return Result(candidate, Score(performance, error), candidate.psus)

    results, criteria = list(map(result, candidates([10, 30, 60], [0]))), Criteria(0.05, 0.95, 10)
    leaders = [(one.best.family.layout, one.best.cost) for one in criteria.leaders(results)]
    assert leaders == [(Layout.STRATIFIED, 30), (Layout.SIMPLE, 60)]
    assert not criteria.judge(results).met
    assert [curve.knee.cost for curve in curves(results, by_ssus=False)] == [30, 30]
