import numpy as np
import pytest

from areaframe.engine.labels import joining
from areaframe.engine.labels.consensus import Repeats
from areaframe.engine.labels.joining import Existing, Issue, Visits
from areaframe.engine.messages import SurveyError

VALUES = [1.0, 3.0, 0.0, 9.0]


def visits(second="Bo"):
    """Unit a is read twice, b is refused, c is left out, and the last row is of no unit."""
    names = ["Ana", second, "Ana", "Ana"]
    unit, failures = np.array([0, 0, 1, -1]), ["", "", "refused", ""]
    return Visits("forms", ["a", "b", "c"], unit, failures, names, names, [None] * 4)


def test_two_observers_are_pooled_and_a_refusal_is_no_zero():
    values = visits().counted(VALUES)
    labels = joining.settle_units(visits(), values, Repeats.INTERPRETERS)
    assert labels == [2.0, None, None]
    assert joining.repeats(visits(), values, "x") == [Issue("a", "x", "differing", "Ana: 1; Bo: 3")]
    gaps = joining.gaps(visits(), values, labels, [""] * 3, "x")
    assert [(gap.unit_id, gap.problem) for gap in gaps] == [("b", "refused"), ("c", "missing")]


def test_one_observer_of_two_minds_is_refused():
    with pytest.raises(SurveyError, match="different labels: a"):
        joining.settle_units(visits("Ana"), VALUES, Repeats.INTERPRETERS)


@pytest.mark.parametrize(
    ("rule", "first", "problem"),
    [(Existing.KEEP, 5.0, "kept"), (Existing.REPLACE, 2.0, "replaced")],
)
def test_a_gap_never_removes_a_label(rule, first, problem):
    merged, issues = joining.beside_old(visits(), [5.0, 6.0, 7.0], [2.0, None, None], rule, "x")
    assert merged == [first, 6.0, 7.0]
    assert [(issue.unit_id, issue.problem) for issue in issues] == [("a", problem), ("b", "kept")]


def test_distance_from_a_box_is_taken_across_the_date_line():
    boxes = np.array([[179.0, 0, 180, 1]] * 2)
    outside, inside = joining.km_from_boxes(np.array([-179, 179.5]), np.array([0.5, 0.5]), boxes)
    assert outside == pytest.approx(111.2)
    assert inside < 0
