import numpy as np
import pytest
from landscapes import synthetic

from areaframe.engine import Selection, SsuSelection, allocate
from areaframe.engine.estimation.totals import Estimator
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.messages import Cancelled, SurveyError
from areaframe.engine.planning.comparison import (
    Score,
    compare_schemes,
    comparison_tasks,
    knee,
    recommend,
    run_task,
)
from areaframe.engine.planning.simulation import Landscape, Measure, Performance, Scheme

SIMPLE = (Selection.SIMPLE, SsuSelection.SIMPLE)
LAND, STRATUM = synthetic()
SIZES = np.bincount(STRATUM)


def schemes():
    return [
        Scheme(STRATUM, allocate(30, SIZES), 4),
        Scheme(0 * STRATUM, np.array([40]), 0, *SIMPLE, Estimator.EXPANSION),
    ]


def test_results_do_not_depend_on_where_or_in_what_order_tasks_run(monkeypatch):
    def backwards(function, tasks, progress):
        return [function(task) for task in reversed(tasks)][::-1]

    monkeypatch.setattr("areaframe.engine.planning.comparison._TASK_VALUES", 10_000)
    tasks = comparison_tasks(schemes(), 500, 7)
    assert len({task.seed for task in tasks + comparison_tasks(schemes(), 500, 8)}) == 18
    assert sum(run_task(LAND, task).shape[1] for task in tasks) == 1000
    serial = compare_schemes(LAND, schemes(), 500, 7)
    assert compare_schemes(LAND, schemes(), 500, 7, run_tasks=backwards) == serial
    assert compare_schemes(LAND, schemes(), 500, 8) != serial


def test_a_simple_random_sample_has_a_design_effect_of_one():
    effect = compare_schemes(LAND, schemes()[1:], 4000, 1)[0].design_effect
    assert abs(effect.value - 1) < 3 * effect.error < 0.1


def test_a_design_that_can_fail_has_no_score():
    rare = np.where(np.arange(50) == 0, 1.0, 0.0)
    land = Landscape.of_psus(rare, rare, Areas(np.ones(50), rare), rare + 0.1)
    ratio, expansion = (
        Scheme(np.zeros(50, int), np.array([5]), 0, *SIMPLE, estimator)
        for estimator in (Estimator.RATIO, Estimator.EXPANSION)
    )
    failed, scored = compare_schemes(land, [ratio, expansion], 100, 1)
    assert failed is None
    assert scored.error > 0


def test_a_comparison_can_be_cancelled():
    def cancel(done):
        raise Cancelled

    with pytest.raises(Cancelled):
        compare_schemes(LAND, schemes(), 10, 1, progress=cancel)


def test_the_knee_of_the_maize_papers_curve():
    assert knee([0.5, 1, 3.5], [6.32, 3.05, 0.47]) == 1
    assert knee([1, 2, 3], [3, 2, 1]) is None
    assert knee([1, 2], [3, 1]) is None


def test_the_recommendation():
    def score(re, cv, coverage):
        values = (Measure(value, 0) for value in (re, cv, 0, 0, 0, coverage))
        return Score(Performance(*values), Measure(1, 0))

    scores = [
        score(0.04, 0.04, 0.85),
        score(0.04, 0.06, 0.95),
        score(0.04, 0.05, 0.93),
        score(0.01, 0.02, 0.95),
    ]
    costs = [1, 2, 3, 4]
    assert recommend(scores, costs, 0.05) == (2, True)
    assert recommend(scores, costs, 0.01) == (3, False)
    assert recommend(scores, costs, 0.05, budget=2) == (1, False)
    assert recommend(scores, costs, 0.05, budget=1) == (0, False)
    with pytest.raises(SurveyError, match="cheapest costs 1"):
        recommend(scores, costs, 0.05, budget=0.5)
