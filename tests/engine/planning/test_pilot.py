import numpy as np
import pytest

from areaframe.engine import SurveyError, declare_design
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.pilot import pilot_crop, pilot_weights, ssu_limit
from areaframe.engine.sampling.allocation import Allocation


def design(drawn, pop_ssus):
    """Two strata of 50 PSUs, with three PSUs from each."""
    psu = np.repeat(np.arange(6), drawn)
    return declare_design(
        stratum=psu // 3,
        psu=psu,
        pop_psus=np.full(len(psu), 50),
        pop_ssus=np.full(len(psu), pop_ssus),
    )


def test_a_pilot_gives_the_strata_their_weights():
    pilot, labels, said = design(1, 1), np.array([1.0, 2, 3, 2, 5, 8]), []
    crop = pilot_crop("soy", pilot, labels, 0.1, (None, None), said.append)
    assert crop.total == pytest.approx(350)
    assert "Only 6 PSUs" in said[0]
    assert pilot_weights(Allocation.NEYMAN, pilot, None, crop, 1) == pytest.approx([50, 150])
    units = Areas(np.full(6, 10.0), labels)
    assert pilot_weights(Allocation.MAPPED_SHARE, pilot, units, crop, 1) == pytest.approx([20, 25])


def test_a_pilot_without_error_is_refused():
    with pytest.raises(SurveyError, match="shows no error"):
        pilot_crop("soy", design(1, 1), np.ones(6), 0.1, (None, None), pytest.fail)


def test_a_pilot_speaks_for_more_ssus_only_after_a_simple_draw_of_several():
    assert ssu_limit(design(1, 9), ordered=False)[0] == 1
    assert ssu_limit(design(4, 9), ordered=True)[0] == 4
    assert ssu_limit(design(4, 9), ordered=False) is None
    assert ssu_limit(design(9, 9), ordered=True) is None
