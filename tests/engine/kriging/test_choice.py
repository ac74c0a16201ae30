import numpy as np
import pytest

from areaframe.engine.kriging import choice
from areaframe.engine.kriging.variogram import Known, Model, Variogram
from areaframe.engine.messages import SurveyError
from areaframe.engine.randomness import RandomStream


def test_only_a_whole_variogram_counts_as_typed_and_impossible_numbers_are_refused():
    assert choice.typed(Known(Model.GAUSSIAN, 1, 2, 3)) == Variogram(Model.GAUSSIAN, 1, 2, 3)
    assert choice.typed(Known(None, 1, 2, 3)) is None
    with pytest.raises(SurveyError, match="range above zero"):
        choice.typed(Known(range=0))


@pytest.mark.parametrize(
    ("known", "how"), [(Known(), "likelihood"), (Known(nugget=0.1), "squares")]
)
def test_stations_are_fitted_by_likelihood_unless_a_number_is_held(known, how):
    places, warnings = 1000 * RandomStream(1).uniform(40, 2), []
    values = np.sin(places[:, 0] / 200)
    chosen = choice.from_stations("wells", places, values, known, warnings.append)
    assert how in chosen.origin
    assert any("only 40" in warning for warning in warnings)
