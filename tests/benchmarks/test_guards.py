"""How often the test of a sample's map_ha errs, and how often clustered points' intervals cover."""

import numpy as np
import pytest
from osgeo import gdal
from qgis_helpers import columns, geometries, run
from shared_data import data

from areaframe import engine
from areaframe.algorithms.support.maps.geometry import centres
from areaframe.engine import Selection, SsuSelection
from areaframe.engine.estimation.auxiliaries import (
    DOUBTFUL,
    UNSEEN_GROUND,
    total_mismatch,
    within_psu_mismatch,
)
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.simulation import Landscape

DRAWS = 2000
MAPS = {
    "Bahia soy": ("bahia-soy/soy_col8_2010.tif", "1", 510),
    "New Guinea farmland": ("newguinea-zones/lc_2001.tif", "1", 1500),
    "New Guinea grassland": ("newguinea-zones/lc_2001.tif", "3", 1500),
    # The limits were chosen on the maps above.
    "Kalimantan estates": ("kalimantan-estates/lc_2011.tif", "2010", 1000),
    "Kalimantan rice": ("kalimantan-estates/lc_2011.tif", "20093", 1000),
    "Manitoba soybeans": ("manitoba-crops/aci_2019.tif", "158", 150),
}


def mapped_landscape(path, classes, size):
    frame = run(
        "buildframe",
        MAP=data(path),
        CLASSES=classes,
        PSU_SIZE=10 * size,
        SSU_SIZE=size,
        OUTPUT_SSU="TEMPORARY_OUTPUT",
    )
    ssus = columns(frame["OUTPUT_SSU"])
    psu = np.unique(ssus["psu_id"], return_inverse=True)[1]
    values = np.zeros((2, frame["PSUS"], 100))
    values[:, psu, (ssus["unit_id"] - 1) % 100] = ssus["area_ha"], ssus["map_ha"]
    land = Landscape.of(*centres(geometries(frame["OUTPUT"])), Areas(*values), values[1])
    return land, np.nan_to_num(columns(frame["OUTPUT"])["ssu_sd"])


def mismatches(land, ssu_sd, strata, size, selection, ssu_selection, factor):
    """For each draw, the mismatch with the frame's strata and SSUs, and without them."""
    area, mapped, _ = land.psus
    stratum = engine.cumulative_sqrt_frequency(100 * Areas(area, mapped).share, strata)
    shares = np.bincount(stratum.index, mapped) / np.bincount(stratum.index, area)
    sizes = engine.allocate(size, stratum.sizes, engine.mapped_share_weights(stratum.sizes, shares))
    stream = engine.RandomStream(size + strata)
    psus = engine.PsuSampler(stratum.index, sizes, selection, x=land.x, y=land.y).draw(
        stream, DRAWS
    )
    second = engine.draw_ssus(psus, land.pop_ssus[psus.index], 4, stream, ssu_selection)
    design, rows, ssu_ha = second.design, psus.index, land.ssus[0].max()
    ground, crop = land.ssus[:2, rows[:, design.unit_psu], second.position]
    whole = area[rows] > 0.99 * ssu_ha * design.pop_ssus
    ordered = whole & (ssu_selection is SsuSelection.ORDERED)
    ours, foreign = (
        np.maximum(
            total_mismatch(declared, factor * crop, mapped, known),
            total_mismatch(declared, ground, area, known, UNSEEN_GROUND),
        )
        for declared, known in ((design, stratum.index), (design.without_correction(), None))
    )
    within = within_psu_mismatch(design, factor * crop, mapped[rows], ssu_sd[rows], ssu_ha, ordered)
    return np.array([np.maximum(ours, within), foreign])


@pytest.mark.parametrize("name", MAPS)
def test_honest_samples_are_not_refused(name):
    frame = mapped_landscape(*MAPS[name])
    default = Selection.BALANCED, SsuSelection.ORDERED
    honest = np.hstack(
        [
            mismatches(*frame, strata, size, *selections, 1)
            for strata in (1, 4)
            for size in (20, 100)
            for selections in (default, (Selection.SIMPLE, SsuSelection.SIMPLE))
        ]
    )
    refused, warned = (honest > 1).sum(axis=1), (honest > DOUBTFUL).sum(axis=1)
    print(f"\n{name}, {honest.shape[1]:,} honest draws, [ours, foreign]:")
    print(f"  refused {refused}, refused or warned of {warned}")
    for factor in (0.9, 0.8, 0.7, 0.5):
        caught = (mismatches(*frame, 4, 100, *default, factor) > DOUBTFUL).mean(axis=1)
        print(f"  map_ha times {factor}: refused or warned of {caught}")
    assert refused.max() < 0.001 * honest.shape[1]
    assert warned.max() < 0.005 * honest.shape[1]


def test_clustered_points_cover():
    old, new = (
        gdal.Open(data(f"bahia-soy/soy_col8_{year}.tif")).ReadAsArray() for year in (2010, 2020)
    )
    rows, across = (length // 20 for length in old.shape)
    old, new = (
        image[: 20 * rows, : 20 * across]
        .reshape(rows, 20, across, 20)
        .swapaxes(1, 2)
        .reshape(-1, 400)
        for image in (old, new)
    )
    inside = ((old < 2) & (new < 2)).all(axis=1)
    old, new, rng = old[inside], new[inside], np.random.default_rng(1)
    sizes, truth = np.array([(old == 0).sum(), (old == 1).sum()], dtype=float), (new == 1).sum()
    covered = []
    for _ in range(1000):
        psu = np.repeat(rng.choice(len(old), 60, replace=False), 10)
        mapped, true = np.array(
            [old[psu, pixel := rng.integers(0, 400, 600)], new[psu, pixel]], int
        )
        design = engine.declare_weighted(np.zeros(600), np.ones(600), psu)
        single = engine.declare_weighted(np.zeros(600), np.ones(600))
        limits = [
            engine.assess_under_design(one, mapped, true, None, mapped, sizes).score_interval()
            for one in (design, single)
        ]
        covered.append([lower[1] <= truth <= upper[1] for lower, upper in limits])
    clusters, singly = np.mean(covered, axis=0)
    print(f"\n60 clusters of 10 points: {clusters:.1%} cover; taken singly, {singly:.1%}")
    assert clusters > 0.93
