"""What ten crops cost beside one, and what each crop loses by sharing a sample."""

import time

import numpy as np
import pytest
from map_pairs import PAIRS, tabulated
from osgeo import gdal
from qgis_helpers import make_raster, run
from shared_data import data

from areaframe import engine
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.simulation import Landscape, Scheme, repeat_survey
from areaframe.engine.sampling import several_crops

MANITOBA = (146, 153, 158, 147, 136, 133, 122, 110, 167, 220)
DRAWS = 1000


def cpu_seconds(algorithm, **parameters):
    times = []
    for _ in range(3):
        start = time.process_time()
        run(algorithm, **parameters)
        times.append(time.process_time() - start)
    return min(times)


@pytest.mark.parametrize("copies", [1, 4])
def test_ten_crops_cost_at_most_three_times_one(tmp_path, copies):
    """The map is repeated so many times across and down."""
    real = gdal.Open(data("manitoba-crops/aci_2019.tif"))
    pixels = np.tile(real.ReadAsArray(), (copies, copies))
    plain = make_raster(tmp_path / "plain.tif", pixels, nodata=0)
    source = {"MAP": str(tmp_path / "map.tif")}
    gdal.Translate(source["MAP"], plain, creationOptions=["TILED=YES", "COMPRESS=DEFLATE"])
    print(f"\n{pixels.size:,} pixels", end="")
    grid = {**source, "PSU_SIZE": 5000, "SSU_SIZE": 500}
    psus = run("buildframe", CROPS="146", **grid)["OUTPUT"]
    ten = "; ".join(f"Crop {code}={code}" for code in MANITOBA)
    ratios = []
    for title, algorithm, given in (
        ("Frame", "buildframe", grid),
        ("Frame to a GeoPackage", "buildframe", {**grid, "OUTPUT": tmp_path / "frame.gpkg"}),
        ("Plan", "plansurvey", {**grid, "SEED": 1}),
        ("Measuring every PSU", "labelfrommap", {**source, "INPUT": psus, "MAX_GAP": 100}),
    ):
        one, many = (cpu_seconds(algorithm, CROPS=crops, **given) for crops in ("146", ten))
        print(f"\n{title}: ten crops take {many / one:.1f} times one's {one:.2f} s", end="")
        ratios.append(many / one)
    assert max(ratios) <= 3


def scheme_for(ssus):
    """100 PSUs with 4 SSUs each, as a survey of these crops is planned."""
    psus = Areas.of(ssus.area_ha.sum(axis=1), np.sum(ssus.crops_ha, axis=2))
    strata = engine.cumulative_sqrt_frequency(100 * several_crops.combined_share(psus), 4)
    ground, *mapped = (np.bincount(strata.index, ha) for ha in (psus.area_ha, *psus.crops_ha))
    weights = engine.mapped_share_weights(strata.sizes, mapped[0] / ground)
    if ssus.other_ha:
        own = [several_crops.small_crop_weights(strata.sizes, ha, ground) for ha in mapped]
        weights = several_crops.shared_weights(np.array(own))
    return Scheme(strata.index, engine.allocate(100, strata.sizes, weights), 4)


def surveys(found, planned, crop):
    """The MSE of one class in a sample that is planned for some classes."""
    old, new = found.class_ha[:2]
    ssus = Areas.of(found.area_ha, old[planned])
    order = engine.order_ssus(several_crops.ssu_key(ssus), ssus.area_ha > 0)
    layers = np.take_along_axis(np.array([ssus.area_ha, old[crop], new[crop]]), order[None], 2)
    land = Landscape(found.x, found.y, (ssus.area_ha > 0).sum(axis=1), layers.sum(axis=2), layers)
    errors = repeat_survey(land, scheme_for(ssus), DRAWS, engine.RandomStream(1)).value - land.truth
    return np.mean(errors**2)


def changing_classes(found):
    """The five largest of the classes of which a tenth has changed."""
    old, new = found.class_ha[:2]
    size, change = old.sum(axis=(1, 2)), np.abs(new - old).sum(axis=(1, 2))
    return [place for place in np.argsort(-size) if change[place] > 0.1 * size[place] > 0][:5]


@pytest.mark.parametrize(
    "pair", [p for p in PAIRS if p.region in ("Kalimantan", "Itanhanga")], ids=lambda p: p.name
)
def test_a_shared_sample_serves_its_worst_crop_better(pair):
    found = tabulated(pair)
    crops = changing_classes(found)
    alone = np.array([[surveys(found, [planned], crop) for crop in crops] for planned in crops])
    shared = np.array([surveys(found, crops, crop) for crop in crops])
    shared, alone = shared / np.diag(alone), alone / np.diag(alone)
    print(
        f"\n{pair.name}, classes {found.codes[crops]}: MSE over that of the crop's own survey: "
        f"shared {shared.round(2)}; the worst crop's when planned for one {alone.max(1).round(2)}",
        end="",
    )
    assert shared.max() < np.median(alone.max(axis=1))
