import numpy as np
import pytest
from shared_data import reference

from areaframe.engine.kriging import variogram as module
from areaframe.engine.kriging.likelihood import likeliest_variogram
from areaframe.engine.kriging.variogram import (
    Distribution,
    Empirical,
    Known,
    Model,
    Variogram,
    empirical_variogram,
    fit_variogram,
)
from areaframe.engine.messages import SurveyError

R = reference("kriging")
PLACES, VALUES = np.column_stack([R["stations"]["x"], R["stations"]["y"]]), R["stations"]["z"]


def classes(values=VALUES):
    return empirical_variogram(PLACES, values, 12, 4000.5)


def exact(variogram):
    distance = np.linspace(100, 3000, 15)
    return Empirical(distance, variogram(distance), np.full(15, 200), 3000, variogram.sill)


def test_the_empirical_variogram_is_gstats():
    for name, expected in R["classes"].items():
        assert getattr(classes(), name) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("model", Model)
def test_the_fit_is_as_close_as_gstats(model):
    (fit,), theirs = fit_variogram(classes(), Known(model)), R[model.value]
    assert fit.misfit <= theirs["misfit"] * (1 + 1e-6)
    if model is not Model.GAUSSIAN:  # gstat stops short of that minimum.
        ours = [fit.variogram.nugget, fit.variogram.partial_sill, fit.variogram.range]
        assert ours == pytest.approx(theirs["fit"], rel=0.01)


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("unit", [1e-10, 1, 1e10])
def test_an_exact_curve_gives_back_its_model(model, unit):
    found = fit_variogram(exact(Variogram(model, 2 * unit, 7 * unit, 1800)))[0].variogram
    assert found.model is model
    numbers = [found.nugget / unit, found.partial_sill / unit, found.range]
    assert numbers == pytest.approx([2, 7, 1800], rel=1e-4)


def test_known_numbers_are_held_and_the_rest_fitted():
    curve = exact(Variogram(Model.SPHERICAL, 2, 7, 1800))
    held = fit_variogram(curve, Known(Model.SPHERICAL, nugget=0))[0].variogram
    assert held.nugget == 0
    free = fit_variogram(exact(held), Known(Model.SPHERICAL, nugget=0))[0].variogram
    assert [free.partial_sill, free.range] == pytest.approx([held.partial_sill, held.range], 1e-4)
    held = fit_variogram(curve, Known(partial_sill=7, range=1800))[0].variogram
    assert (held.model, held.nugget) == (Model.SPHERICAL, pytest.approx(2))


def test_a_trend_is_flagged_and_a_gaussian_keeps_a_nugget():
    best = fit_variogram(classes(PLACES[:, 0]))[0]
    assert not best.variogram.levels_off(4000)
    assert fit_variogram(classes())[0].variogram.levels_off(4000)
    assert best.variogram.model is Model.GAUSSIAN
    assert best.variogram.nugget >= 0.999e-3 * best.variogram.partial_sill


def test_too_few_classes_give_the_fallback():
    (fit,) = fit_variogram(empirical_variogram(PLACES, VALUES, cutoff=1))
    assert fit.fallback
    assert fit.variogram.sill == pytest.approx(VALUES.var(ddof=1))


def test_what_has_no_variogram_is_refused():
    with pytest.raises(SurveyError, match="constant"):
        classes(np.full(len(PLACES), 0.1))
    with pytest.raises(SurveyError, match="only 9"):
        empirical_variogram(PLACES[:9], VALUES[:9])
    for numbers in [(0, 0, 1), (1, 1, 0), (-1, 2, 1), (np.nan, 1, 1)]:
        with pytest.raises(SurveyError, match="range above zero"):
            Variogram(Model.SPHERICAL, *numbers)


def test_a_large_layer_is_thinned_without_losing_its_close_pairs(monkeypatch):
    places = np.mgrid[:60, :60].reshape(2, -1).T * 10.0
    values = np.sin(places[:, 0] / 70) + np.cos(places[:, 1] / 40)
    whole = empirical_variogram(places, values)
    monkeypatch.setattr(module, "MOST_PLACES", 900)
    assert empirical_variogram(places, values).semivariance == pytest.approx(
        whole.semivariance, rel=0.1
    )


def test_the_likeliest_variogram_is_nlmes_to_the_grids_step():
    found, theirs = likeliest_variogram(PLACES, VALUES), R["reml"]
    assert found.sill == pytest.approx(theirs["sill"], rel=0.05)
    assert found.range == pytest.approx(theirs["range"], rel=0.12)
    assert found.nugget / found.sill == pytest.approx(theirs["nugget_share"], abs=0.02)


def test_the_qq_plot():
    found = Distribution.of(np.array([9.0, 0, 0, 0]))
    assert found.ordered.tolist() == [0, 0, 0, 9]
    assert found.normal_scores == pytest.approx([-1.15035, -0.31864, 0.31864, 1.15035], abs=1e-5)
    assert found.skewness == pytest.approx(2 / np.sqrt(3))
