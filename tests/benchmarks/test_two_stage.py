"""Bias, coverage and precision of the published and the recommended design, on real maps."""

import numpy as np
import pytest
from qgis_helpers import columns, geometries, run
from shared_data import data

from areaframe import engine
from areaframe.algorithms.support.maps.geometry import centres
from areaframe.engine import Selection, SsuSelection
from areaframe.engine.estimation.totals import Estimator
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.simulation import Landscape, Performance, Scheme, repeat_survey

DRAWS = 2000
PAIRS = {
    "Bahia, collection 6 to 8": (
        "bahia-soy/soy_col6_2020.tif",
        "bahia-soy/soy_col8_2020.tif",
        510,
        12.7,
    ),
    "Bahia, 2010 to 2020": ("bahia-soy/soy_col8_2010.tif", "bahia-soy/soy_col8_2020.tif", 510, 1.5),
    "New Guinea, 2001 to 2015": (
        "newguinea-zones/lc_2001.tif",
        "newguinea-zones/lc_2015.tif",
        1500,
        4.5,
    ),
}


def landscape(old, new, ssu_size):
    frame = run(
        "buildframe",
        MAP=old,
        CLASSES="1",
        PSU_SIZE=10 * ssu_size,
        SSU_SIZE=ssu_size,
        OUTPUT_SSU="TEMPORARY_OUTPUT",
    )
    ssus = columns(run("labelfrommap", INPUT=frame["OUTPUT_SSU"], MAP=new, CLASSES="1")["OUTPUT"])
    psu = np.unique(ssus["psu_id"], return_inverse=True)[1]
    values = np.zeros((3, frame["PSUS"], 100))
    values[:, psu, (ssus["unit_id"] - 1) % 100] = ssus["area_ha"], ssus["map_ha"], ssus["obs_ha"]
    return Landscape.of(*centres(geometries(frame["OUTPUT"])), Areas(*values[:2]), values[2])


@pytest.mark.parametrize("name", PAIRS)
def test_designs(name):
    old, new, ssu_size, gain = PAIRS[name]
    land = landscape(data(old), data(new), ssu_size)
    area, mapped, _ = land.psus
    strata = engine.cumulative_sqrt_frequency(100 * Areas(area, mapped).share, 4)
    weights = engine.mapped_share_weights(
        strata.sizes, np.bincount(strata.index, mapped) / np.bincount(strata.index, area)
    )
    schemes = {
        "published": Scheme(
            strata.index,
            engine.allocate(100, strata.sizes),
            4,
            Selection.SIMPLE,
            SsuSelection.SIMPLE,
            Estimator.EXPANSION,
        ),
        "recommended": Scheme(strata.index, engine.allocate(100, strata.sizes, weights), 4),
    }
    scores = {
        label: Performance.of(
            repeat_survey(land, scheme, DRAWS, engine.RandomStream(1)), land.truth
        )
        for label, scheme in schemes.items()
    }
    ratio = (scores["published"].rmse.value / scores["recommended"].rmse.value) ** 2
    print(f"\n{name}: MSE ratio {ratio:.1f}")
    for label, score in scores.items():
        print(
            f"  {label:12} bias {score.bias.value:+.2%}  RMSE {score.rmse.value:.1%}  coverage "
            f"{score.coverage.value:.1%}"
        )
        assert abs(score.bias.value) < 0.01
        assert score.coverage.value >= 0.93
    assert ratio > 0.9 * gain
