import numpy as np
import pytest

from areaframe.engine.mafs.estimation import ClassLabels, Pieces, Secondary
from areaframe.engine.mafs.terms import psu_terms

STRATUM_HA = np.array([300.0, 0])
PIECES = Pieces(
    STRATUM_HA, np.full(3, 0.1), np.array([0, 1, 2, 2]), np.array([0, 0, 0, 1]), np.full(4, 10.0)
)
LABELS = np.array([0, 0, 6.0, 9])


def test_terms_are_residuals_from_the_strata_that_count():
    terms = psu_terms(PIECES, STRATUM_HA, ClassLabels(LABELS))
    assert terms.deviation == pytest.approx(np.sqrt(0.9) * np.array([-20, -20, 40]))
    assert (terms.crop, terms.ground) == (pytest.approx([0, 0, 60]), pytest.approx(100))


def test_with_a_secondary_sample_they_are_those_of_the_corrections():
    each = np.arange(3)
    secondary = Secondary(each, np.full(3, 0.2), each, 0 * each, np.full(3, 2.0))
    labels = ClassLabels(LABELS, np.array([0, 0, 2.0]), np.array([0.6, 0, 2]))
    terms = psu_terms(PIECES, STRATUM_HA, labels, secondary)
    assert terms.deviation == pytest.approx(np.sqrt(0.98) * np.array([20, -10, -10]))
    assert terms.crop == pytest.approx([30, 0, 100])
