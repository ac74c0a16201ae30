"""Surveys are the same where NumPy's default integers have 32 bits, as in NumPy 1 on Windows."""

import numpy as np
import pytest
from narrow_integers import narrow
from qgis_helpers import X0, Y0, Log, columns, edited, make_raster, patches, run

from areaframe import engine
from areaframe.algorithms.provider import ALGORITHMS


@pytest.fixture
def on_both(processing):
    """Runs an algorithm with wide and with narrow integers, and checks that they agree."""
    copies = {algorithm.ID: algorithm for algorithm in narrow("algorithms.provider").ALGORITHMS}
    assert not set(copies.values()) & set(ALGORITHMS)

    def both(name, **parameters):
        wide, copy = run(name, **parameters), copies[name]().create()
        layers = [key for key, value in wide.items() if hasattr(value, "getFeatures")]
        parameters.update(dict.fromkeys(layers, "TEMPORARY_OUTPUT"))
        found = processing.run(copy, parameters, feedback=Log())
        for key, value in wide.items():
            if key in layers:
                np.testing.assert_equal(columns(found[key]), columns(value))
            elif isinstance(value, (int, float)):
                np.testing.assert_equal(found[key], value)
        return wide

    return both


def test_the_copy_has_narrow_integers():
    sampler = narrow("engine").PsuSampler(
        np.zeros(9), np.array([2]), narrow("engine").Selection.SIMPLE
    )
    assert sampler.draw(engine.RandomStream(1)).design.unit_psu.dtype == np.int32


@pytest.mark.parametrize("method", ["balanced", "simple", "systematic", "pps"])
def test_a_large_draw_and_its_estimate(method):
    count = 300_000
    rng = np.random.RandomState(0)
    x, y, values = rng.rand(3, count)
    found = []
    for package in (engine, narrow("engine")):
        sampler = package.PsuSampler(
            np.zeros(count, np.int32),
            np.array([9000], np.int32),
            package.Selection(method),
            x=x,
            y=y,
            measure=values,
        )
        sample = sampler.draw(package.RandomStream(1))
        total = package.estimate_total(sample.design, values[sample.index])
        found.append((sample.index, total.value, total.interval(0.95)))
    np.testing.assert_equal(*found)


def test_ids_of_billions_of_ssus():
    psu, ssu = np.array([[60_000], [0]], np.int32)
    assert narrow("engine.frame").ssu_id(psu, ssu, 250).tolist() == [59_999 * 62_500 + 1]


def test_a_survey_with_many_ssus_in_a_psu(tmp_path, on_both):
    """The square of their number passes 2**31."""
    on_map = {"MAP": make_raster(tmp_path / "map.tif", patches()[:100, 150:350]), "CLASSES": "1"}
    sizes = {"PSU_SIZE": 1500, "SSU_SIZE": 6, "STRATA": 1}
    plan = on_both("plansurvey", **on_map, **sizes, SIZE=4, SEED=1)
    sample = on_both("labelfrommap", INPUT=plan["OUTPUT"], **on_map)["OUTPUT"]
    on_both("estimatearea", INPUT=sample)
    on_both("samplesize", **on_map, **sizes)


def test_surveys_of_millions_of_pixels(tmp_path, on_both):
    strata = np.ones((1500, 2000), np.uint8)
    strata[:, 1500:] = 2
    grid = (X0, 10, 0, Y0, 0, -10)
    path = make_raster(tmp_path / "strata.tif", strata, grid)
    crop = make_raster(tmp_path / "crop.tif", patches().repeat(5, 0).repeat(5, 1), grid)
    on_map = {"MAP": crop, "CLASSES": "1"}
    pieces = on_both("drawmafs", STRATA=path, **on_map, PSU_SIZE=2000, SIZE=20, SEED=1)["OUTPUT"]
    on_both("estimatemafs", INPUT=run("labelfrommap", INPUT=pieces, **on_map)["OUTPUT"], SEED=1)
    points = on_both("drawpoints", MAP=path, SEED=1)["OUTPUT"]
    on_both("assessaccuracy", INPUT=edited(points, ref_class=columns(points)["unit_id"] % 2 + 1))
