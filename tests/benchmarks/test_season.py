"""What this season's map gains or costs, over repeated surveys of real maps."""

import time
from dataclasses import replace

import numpy as np
import pytest
from map_pairs import PAIRS, cases, tabulated
from qgis_helpers import box, columns, make_layer, make_raster, run
from scipy import ndimage
from shared_data import data

from areaframe import engine
from areaframe.engine.estimation.region import Auxiliaries, estimate_region
from areaframe.engine.estimation.season import SeasonAreas, SeasonAuxiliaries, Sighting
from areaframe.engine.estimation.totals import Auxiliary, linearised_regression
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.sampling.stages import PsuSampler, draw_ssus

DRAWS = 1000
NAMED = {pair.name: pair for pair in PAIRS}
BAHIA = NAMED["Bahia 2010-2020 with a season's map"]
CROPS = [
    ("Kalimantan 2011-2015", (2010, 20091, 20092, 20093)),
    ("Itanhanga 2008-2013", (8, 2, 5)),
    ("Manitoba 2019-2020", (158, 146, 147, 153)),
]


def draws(case, size):
    """Each survey's design, and its units' PSUs and places in them."""
    land, stream = case.land, engine.RandomStream(1)
    sampler = PsuSampler(*case.strata(size), engine.Selection.BALANCED, x=land.x, y=land.y)
    for _ in range(DRAWS):
        psus = sampler.draw(stream)
        second = draw_ssus(psus, land.pop_ssus[psus.index], 4, stream, engine.SsuSelection.ORDERED)
        yield second.design, psus.index[second.design.unit_psu], second.position


def score(surveys, area, planned, truth, season=None, cloud=False):
    """The bias, relative MSE, coverage, and mean variance over MSE. Arrays are (PSUs, SSUs)."""
    ground = np.maximum(area, 1e-9)
    if season is not None:
        crop, gap = np.where(cloud, 0, np.minimum(season, area)), area * cloud
        whole = Areas(area.sum(axis=1), planned.sum(axis=1))
        seen = Sighting(crop.sum(axis=1) / whole.area_ha, gap.sum(axis=1) / whole.area_ha)
        psus, crop, gap = SeasonAreas.of_psus(whole, seen), crop / ground, gap / ground
    totals, true, found = (area.sum(), planned.sum()), truth.sum(), []
    for design, *unit in surveys:
        unit = tuple(unit)
        known = Auxiliaries(*map(Auxiliary, (area[unit], planned[unit]), totals))
        if season is not None:
            drawn = Areas(area[unit], planned[unit])
            units = psus.parts(unit[0], drawn, Sighting(crop[unit], gap[unit]))
            known = replace(known, season=SeasonAuxiliaries.of(units, psus))
        total = estimate_region(design, truth[unit], known, ground_ha=totals[0]).estimate
        found.append([total.value, total.standard_error, total.lower <= true <= total.upper])
    value, error, covered = np.transpose(found)
    mse = np.mean((value - true) ** 2)
    return value.mean() / true - 1, mse / true**2, covered.mean(), np.mean(error**2) / mse


def plain_mse(surveys, area, planned, truth):
    """The relative MSE of the regression on the ground and a planning map."""
    totals = [area.sum(), planned.sum()]
    values = [
        linearised_regression(design, truth[i, j], [area[i, j], planned[i, j]], totals)[0]
        for design, i, j in surveys
    ]
    return np.mean((np.array(values) / truth.sum() - 1) ** 2)


def show(name, found, today):
    bias, mse, coverage, honesty = found
    print(
        f"  {name:34} MSE ratio {mse / today:.3f}  RMSE {mse**0.5:.1%}  bias {bias:+.2%}  "
        f"coverage {coverage:.1%}  variance/MSE {honesty:.2f}"
    )
    return mse / today


def on_grid(case):
    """Each SSU's row and column."""
    found = tabulated(case.pair)
    steps = [case.ordered(place) / step for place, step in zip(found.ssu_centres(), found.step)]
    return tuple(np.round(place - place.min()).astype(int) for place in steps[::-1])


def clouds(case, width, share=1 / 3):
    """Synthetic clouds, some `width` SSUs across."""
    places = on_grid(case)
    noise = np.random.default_rng(5).normal(size=[place.max() + 1 for place in places])
    height = ndimage.gaussian_filter(noise, width / 4)[places]
    return height < np.quantile(height[case.land.ssus[0] > 0], share)


def shifted(case, hectares, by):
    places = on_grid(case)
    grid = np.zeros([place.max() + 1 for place in places])
    grid[places] = hectares
    return np.roll(grid, by, axis=1)[places]


@pytest.mark.parametrize("size", [100, 30, 12])
@pytest.mark.parametrize("plan", ["2010", "collection 6"])
def test_bahia(plan, size):
    (case,) = cases(BAHIA if plan == "2010" else NAMED["Bahia 2020, two collections"])
    area, planned, truth = case.land.ssus
    season = case.mapped(case.code, season=True) if plan == "2010" else planned
    surveys = list(draws(case, size))
    today = score(surveys, area, planned, truth)
    useless = np.random.default_rng(1).permutation(season)
    maps = {
        "collection 6": (season, False, 0.1 if plan == "2010" else 1.1),
        "a third under clouds of 20 km": (season, clouds(case, 40), 0.6 if plan == "2010" else 1.1),
        "a third under clouds of 2 km": (season, clouds(case, 4), 0.6 if plan == "2010" else 1.1),
        "shifted by 510 m": (shifted(case, season, 1), False, 1.1),
        "shifted by 20 km": (shifted(case, season, 40), False, 1.1),
        "useless": (useless, False, 1.1),
        "useless, and a third under clouds": (useless, clouds(case, 40), 1.1),
    }
    print(f"\nBahia planned on {plan}, {size} PSUs")
    show("no map of the season", today, today[1])
    found = {name: score(surveys, area, planned, truth, *own[:2]) for name, own in maps.items()}
    ratios = {name: show(name, found[name], today[1]) for name in maps}
    for name, (bias, mse, coverage, honesty) in found.items():
        assert abs(bias) < 0.25 * mse**0.5
        assert coverage > 0.93
        assert honesty > 0.85
        assert size < 100 or ratios[name] < maps[name][2]


def planned_for_the_first(pair, codes):
    """The SSUs' areas, the surveys, and each crop's two maps and its MSE on either planning map."""
    found = tabulated(NAMED[pair])
    case = next(case for case in cases(NAMED[pair]) if case.code == codes[0])
    area, first, _ = case.land.ssus
    surveys, crops = list(draws(case, 100)), {}
    for code in (code for code in codes if code in found.codes):
        planned, truth = map(case.ordered, found.class_ha[:2, list(found.codes).index(code)])
        today, own = (plain_mse(surveys, area, mapped, truth) for mapped in (first, planned))
        crops[code] = planned, truth, today, own
    return area, surveys, crops


@pytest.mark.parametrize(("pair", "codes"), CROPS)
def test_each_crops_gain(pair, codes):
    """The survey is planned for the first crop. These places have no second map of one season.

    So that map is synthetic: the truth, with a tenth of the PSUs and a fifth of the other SSUs
    as on the old map, and a tenth of the SSUs like another of their PSU.
    """
    area, surveys, crops = planned_for_the_first(pair, codes)
    rng = np.random.default_rng(2)
    stale = (rng.random((len(area), 1)) < 0.1) | (rng.random(area.shape) < 0.2)
    swapped = rng.random(area.shape) < 0.1
    print(f"\n{pair}")
    coverages = []
    for code, (planned, truth, today, own) in crops.items():
        season = np.where(stale, planned, truth)
        season = np.where(swapped, np.roll(season, 3, axis=1), season)
        helped = score(surveys, area, planned, truth, season)
        show(f"{code}: own map {own / today:.2f}, season's", helped, today)
        assert helped[1] < min(own, today)
        coverages.append(helped[2])
    if pair.startswith(("Kalimantan", "Itanhanga")) and 0.9 < min(coverages) <= 0.92:
        pytest.xfail("too often no sampled PSU meets the few large fields that the map misses")
    assert min(coverages) > 0.92


@pytest.mark.parametrize(("pair", "codes"), CROPS)
def test_a_crops_own_planning_map_costs_at_most_a_tenth(pair, codes):
    *_, crops = planned_for_the_first(pair, codes)
    worse = [code for code, (*_, today, own) in crops.items() if own >= 1.1 * today]
    if worse == [20093]:
        pytest.xfail("Kalimantan's rice is rare, and the survey was not planned for it")
    assert not worse


def test_ten_crops_cost_little_more_than_one(tmp_path):
    old, new = (data(f"kalimantan-estates/lc_{year}.tif") for year in (2011, 2015))
    codes = [2010, 20091, 20092, 20093, 2001, 2002, 20051, 2007, 20071, 2014]
    seconds = {}
    for count in (1, 10):
        crops = "; ".join(f"c{code}={code}" for code in codes[:count])
        frame = tmp_path / f"frame{count}.gpkg"
        site = {"PSU_SIZE": 5000, "SSU_SIZE": 500, "SIZE": 100, "SEED": 1}
        plan = run("plansurvey", MAP=old, CROPS=crops, **site, OUTPUT_FRAME=frame)
        sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=new, CROPS=crops)["OUTPUT"]
        start = time.process_time()
        run("estimatesurvey", INPUT=sample, SEASON_MAP=new)
        seconds[count] = time.process_time() - start
    print(f"\nThe season's map: {seconds[1]:.1f} s for one crop, {seconds[10]:.1f} s for ten")
    assert seconds[10] < 3 * seconds[1]


def test_counties_under_cloud(tmp_path):
    """Synthetic counties, whose planning map errs by county, and a third of them under cloud."""
    rng, shape, crop = np.random.default_rng(3), (240, 360), {"CLASSES": "1"}

    def fields(share):
        return np.kron(rng.random((48, 72)) < share, np.ones((5, 5))).astype(np.uint8)

    truth = fields(np.linspace(0.1, 0.7, 72))
    changed = fields(np.kron(rng.random((4, 6)), np.ones((12, 12))))
    planning = np.where(changed, fields(0.2), truth)
    season = np.where(fields(0.05), 1 - truth, truth).astype(np.uint8)
    season[:, 120:240] = 255
    maps = [
        make_raster(tmp_path / f"{name}.tif", pixels, nodata=255)
        for name, pixels in enumerate((planning, season, truth))
    ]
    corners = [(1800 * x, 1800 * y) for y in range(4) for x in range(6)]
    counties = make_layer([box(x, y, x + 1800, y + 1800) for x, y in corners])
    true = 0.09 * truth.reshape(4, shape[0] // 4, 6, -1).sum(axis=(1, 3)).ravel()
    frame = run("buildframe", MAP=maps[0], **crop, PSU_SIZE=600, SSU_SIZE=150)["OUTPUT"]
    frame, found = run("stratify", INPUT=frame)["OUTPUT"], []
    for seed in range(40):
        drawn = run("drawsample", INPUT=frame, SIZE=60, SEED=seed)["OUTPUT"]
        given = {"INPUT": run("labelfrommap", INPUT=drawn, MAP=maps[2], **crop)["OUTPUT"]}
        for more in ({}, {"SEASON_MAP": maps[1]}):
            result = run("estimatesurvey", **given, FRAME=frame, COUNTIES=counties, **more)
            own = columns(result["OUTPUT_COUNTIES"])
            found.append(
                [(own["estimate"] - true) ** 2, (own["lower"] < true) & (true < own["upper"])]
            )
    without, helped = np.reshape(found, (-1, 2, 2, 24)).mean(axis=0)
    clouded = np.isin(np.arange(24) % 6, (2, 3))
    for name, part, most in (("Clear", ~clouded, 0.5), ("Clouded", clouded, 1.3)):
        (mse, coverage), today = helped[:, part].mean(axis=1), without[:, part].mean(axis=1)
        print(
            f"\n{name} counties: MSE ratio {mse / today[0]:.2f}, coverage {coverage:.1%} "
            f"({today[1]:.1%} without the map)"
        )
        assert mse < most * today[0]
        assert coverage > min(0.92, today[1] - 0.03)
