import numpy as np
import pytest

from areaframe.engine import SurveyError
from areaframe.engine.estimation import points
from areaframe.engine.estimation.points import Correction, Points, Sizes

SIZES = Sizes(["crop", "other"], np.array([10.0, 40.0]), np.array([10.0, 40.0]))


def design_of(stratum, by_map_class=True, correction=Correction.AS_PUBLISHED):
    drawn = Points(np.array(stratum), None, np.ones(len(stratum)), by_map_class)
    return points.design_in_strata(drawn, SIZES, correction, False, pytest.fail)


@pytest.mark.parametrize(
    ("by_map_class", "correction", "fractions"),
    [
        (True, Correction.AS_PUBLISHED, [0, 0]),
        (False, Correction.AS_PUBLISHED, [0.2, 0.05]),
        (True, Correction.ALWAYS, [0.2, 0.05]),
        (False, Correction.NEVER, [0, 0]),
    ],
)
def test_finite_correction(by_map_class, correction, fractions):
    design = design_of([0, 0, 1, 1], by_map_class, correction)
    assert design.psu_probability[::2] == pytest.approx(fractions)


def test_a_large_stratum_needs_two_points():
    with pytest.raises(SurveyError, match="Stratum crop has fewer than two"):
        design_of([0, 1, 1])


def test_ids_that_start_again_in_each_named_stratum_do_not_cross():
    mapped, cluster = np.repeat(["crop", "other"], 4), np.tile([1, 1, 2, 2], 2)
    assert not points.clusters_cross(mapped, cluster, named_strata=True)
    assert points.clusters_cross(mapped, cluster, named_strata=False)
