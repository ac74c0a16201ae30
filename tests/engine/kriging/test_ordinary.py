import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.kriging import ordinary as module
from areaframe.engine.kriging.ordinary import Kriging, mean_semivariance, merge_coincident
from areaframe.engine.kriging.variogram import Model, Variogram
from areaframe.engine.messages import SurveyError

R = reference("kriging")
STATIONS, PLACES = (np.column_stack([R[key]["x"], R[key]["y"]]) for key in ("stations", "places"))
VALUES = R["stations"]["z"]


@pytest.mark.parametrize("model", Model)
def test_kriging_equals_gstat(model):
    kriging, theirs = Kriging(STATIONS, Variogram(model, 1.25, 8, 3000)), R[model.value]
    left_out = kriging.cross_validate(VALUES)
    for name, ours in {
        "predicted": kriging.predict(VALUES, PLACES),
        "variance": kriging.variances(PLACES),
        "cv_error": left_out.errors,
        "cv_variance": left_out.variances,
    }.items():
        assert np.abs(ours - theirs[name]).max() < 1e-8
    assert kriging.variances(PLACES)[-3:].tolist() == [0, 0, 0]


@pytest.mark.parametrize("model", Model)
def test_the_mean_equals_gstats_block_plus_the_places_own_nugget(model):
    mean, spread = Kriging(STATIONS, Variogram(model, 1.25, 8, 3000)).mean(VALUES, PLACES[:57])
    # gstat holds a block's weights in single precision.
    assert mean == pytest.approx(R[model.value]["mean"], rel=1e-6)
    assert spread.variance == pytest.approx(R[model.value]["mean_variance"] + 1.25 / 57, rel=1e-4)


def test_the_variances_are_those_of_the_errors():
    """Errors are linear in the field, so their variance follows from its covariance matrix."""
    places, stations = STATIONS[:40], np.arange(0, 40, 4)
    variogram, weights = Variogram(Model.EXPONENTIAL, 1, 4, 5000), np.arange(1.0, 41)
    kriging, unit = Kriging(places[stations], variogram), np.eye(40)
    errors = kriging.predict(unit[stations], places) - unit
    of_mean = weights @ errors / weights.sum()
    for noise in (0, 2.5):
        covariance = variogram.sill - variogram.between(places, places) + noise * unit
        each = kriging.spread(places).around(0, noise).standard_error
        assert each**2 == pytest.approx(np.diag(errors @ covariance @ errors.T), abs=1e-12)
        mean = kriging.mean(VALUES[stations], places, weights)[1].around(0, noise).standard_error
        assert mean**2 == pytest.approx(of_mean @ covariance @ of_mean)


def test_a_census_has_no_error():
    mean, spread = Kriging(STATIONS, Variogram(Model.SPHERICAL, 1, 8, 3000)).mean(VALUES, STATIONS)
    assert mean == pytest.approx(VALUES.mean())
    assert spread.around(mean, 5).standard_error < 1e-6


def test_noise_beyond_the_variogram_is_found():
    rng, variogram = np.random.default_rng(1), Variogram(Model.EXPONENTIAL, 1, 4, 5000)
    kriging = Kriging(STATIONS, variogram)
    root = np.linalg.cholesky(variogram.sill - variogram.between(STATIONS, STATIONS))
    fields = rng.normal(size=(100, len(STATIONS))) @ root.T
    assert np.mean([kriging.sill_factor(field) for field in fields]) == pytest.approx(1, abs=0.04)
    noisy = fields + rng.normal(0, 2, fields.shape)
    assert np.mean([kriging.excess_noise(field) for field in noisy]) == pytest.approx(4, rel=0.06)
    assert kriging.excess_noise(noisy[0], old=noisy[0] - 3) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("reach", [200, 4000])
def test_the_lattice_sum_matches_the_sum_over_pairs(model, reach, monkeypatch):
    rng = np.random.default_rng(2)
    places, weights = rng.random((3000, 2)) * (10_000, 2000), rng.dirichlet(np.full(3000, 5))
    variogram = Variogram(model, 0.2, 0.8, reach)
    exact = weights @ variogram.between(places, places) @ weights
    assert mean_semivariance(variogram, places, weights) == pytest.approx(exact, rel=1e-12)
    monkeypatch.setattr(module, "_EXACT_PAIRS_UP_TO", 100)
    assert mean_semivariance(variogram, places, weights) == pytest.approx(exact, abs=2e-5)


def test_coincident_places_merge_whatever_their_order():
    places = np.array([[5, 5], [0, 0], [5, 5.05], [9, 1], [0, 0.0]])
    first, number = merge_coincident(places)
    assert number.tolist() == [1, 0, 1, 2, 0]
    assert places[first].tolist() == [[0, 0], [5, 5], [9, 1]]
    assert merge_coincident(places[::-1])[1].tolist() == [0, 2, 1, 0, 1]


def test_equations_that_cannot_be_trusted_are_refused():
    smooth = Variogram(Model.GAUSSIAN, 0, 1, 30_000)
    with pytest.raises(SurveyError, match="larger nugget"):
        Kriging(STATIONS, smooth)
    assert Kriging(STATIONS, smooth.stable()).predict(VALUES, STATIONS) == pytest.approx(VALUES)
