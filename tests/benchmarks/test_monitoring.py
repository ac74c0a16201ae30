"""Monitoring networks: their quality on real fields, their cost, and their intervals' coverage."""

import json
import subprocess
import sys
import time
from collections import defaultdict

import numpy as np
import pytest
from checkout import ROOT
from network_helpers import in_crs, xuancheng, xuancheng_cells
from qgis_helpers import as_layer, columns, geometries, run
from shared_data import data

from areaframe.algorithms.network.plane import as_places
from areaframe.engine.kriging.change import OldSurvey, predict_change
from areaframe.engine.kriging.likelihood import likeliest
from areaframe.engine.kriging.ordinary import Kriging, mean_semivariance
from areaframe.engine.kriging.prediction import predict
from areaframe.engine.kriging.variogram import Model, Variogram, empirical_variogram, fit_variogram
from areaframe.engine.network.exchange import exchange_network
from areaframe.engine.network.problem import Goal, Problem
from areaframe.engine.network.swaps import Search
from areaframe.engine.randomness import RandomStream
from areaframe.engine.sampling.selection import simple_random
from areaframe.engine.synthetic.parcels import gaussian_field

METHODS = ["exchange", "grid and Thiessen", "kriging variance"]
FARM = "kriging/uzbek_farm.gpkg|layername=em_grid"
REAL = {
    "Uzbek farm": (FARM, "lnEM100cm", "lnEM50cm"),
    "Meuse": ("kriging/meuse.gpkg|layername=sample", "lead", "zinc"),
}


def ratios(layer, field, check, method, **more):
    settings = {"SIZE": 48, "SEED": 1, "OUTPUT_THIESSEN": None, "OUTPUT_PARCELS": None, **more}
    found = run(
        "designnetwork", INPUT=layer, FIELD=field, CHECK_FIELD=check, METHOD=method, **settings
    )
    return found["MSE"] / found["RANDOM_MSE"], found["CHECK_MSE"] / found["CHECK_RANDOM_MSE"], found


def problem_of(places, values):
    return Problem(places, values, fit_variogram(empirical_variogram(places, values))[0].variogram)


@pytest.mark.parametrize("name", ["Xuancheng", "Uzbek farm"])
def test_networks_against_random_ones(name):
    if name == "Xuancheng":
        layer, fields = xuancheng(5182), ("SOM_RF", "SOM_KED")
    else:
        layer, fields = as_layer(data(FARM)), ("lnEM100cm", "lnEM50cm")
    degrees, seen = in_crs(layer, "EPSG:4326"), []
    print(f"\n{name}, 48 stations: MSE over that of 20 random networks")
    for method, title in enumerate(METHODS):
        own, unseen, found = ratios(layer, *fields, method, OUTPUT_COMPARISON="TEMPORARY_OUTPUT")
        in_degrees = ratios(degrees, *fields, method)[2]["MSE"] / found["MSE"]
        print(
            f"  {title:18} {own:.2f}, unseen field {unseen:.2f}; degrees/projected {in_degrees:.3f}"
        )
        seen.append(own)
        assert in_degrees == pytest.approx(1, abs=0.05)
        if method == 0:
            rivals = columns(found["OUTPUT_COMPARISON"])
    for row in zip(*(rivals[key][2:5] for key in ("network", "n", "ratio", "chk_ratio"))):
        print("  {:18} n {}: {:.2f}, unseen field {:.2f}".format(*row))
    assert seen[0] < seen[1] < 1
    assert seen[0] <= 0.5 or name != "Xuancheng"


def test_other_seeded_cells_and_their_copies_in_another_projection():
    found = []
    for seed in range(2, 8):
        layer = xuancheng(5182, seed)
        copies = (layer, in_crs(layer, "EPSG:4549"))
        found.append([[ratios(c, "SOM_RF", "SOM_KED", m)[2] for c in copies] for m in range(3)])
    print("\nSix other samples of Xuancheng cells, in UTM and on a Gauss-Krüger grid")
    for method, title in enumerate(METHODS):
        own = [pairs[method][0]["MSE"] / pairs[method][0]["RANDOM_MSE"] for pairs in found]
        turned = [pairs[method][1]["MSE"] / pairs[method][0]["MSE"] for pairs in found]
        print(
            f"  {title:18} {min(own):.2f} to {max(own):.2f}; other/UTM "
            f"{np.mean(turned):.3f} ({min(turned):.3f} to {max(turned):.3f})"
        )
        assert np.mean(turned) == pytest.approx(1, abs=0.05)
        assert max(own) <= 0.5 or method


def test_scoring_all_candidates_against_a_solve_for_each():
    x, y, values, _ = xuancheng_cells(5182)
    problem, everyone = problem_of(np.c_[x, y], values), np.arange(5182)
    stations = simple_random(5182, 47, RandomStream(1))[0].tolist()
    start = time.process_time()
    search = Search(problem, everyone, everyone, False)
    search.start_from(stations)
    scores = search.addition_scores()
    first = time.process_time() - start
    start = time.process_time()
    solved = [np.inf if j in stations else problem.losses([*stations, j]).mean() for j in everyone]
    slow = time.process_time() - start
    start = time.process_time()
    search.start_from(stations[:27])
    for _ in range(20):
        search.add_best()
    later = (time.process_time() - start) / 20
    finite = np.isfinite(scores)
    gap = np.abs(scores[finite] / np.array(solved)[finite] - 1).max()
    print(
        f"\nScoring: {slow / later:.0f} times faster; {slow / first:.0f} with the set-up; gap "
        f"{gap:.0e}"
    )
    assert gap < 1e-8
    assert slow > 100 * later


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
@pytest.mark.parametrize("method", [0, 1, 2])
def test_200_stations_among_all_xuancheng_cells(method, tmp_path):
    data("kriging/xuancheng_grid.tif")
    script = f"""
import json, re, sys, time
sys.path.append("../tests")
import checkout
checkout.start_qgis()
from network_helpers import xuancheng
from qgis_helpers import run
layer, start = xuancheng(), time.process_time()
found = run("designnetwork", INPUT=layer, FIELD="SOM_RF", CHECK_FIELD="SOM_KED", SIZE=200, SEED=1,
            METHOD={method}, REPORT={str(tmp_path / "report.html")!r})
print(json.dumps(dict(
    parcels=layer.featureCount(), stations=found["STATIONS"], seconds=time.process_time() - start,
    ratio=found["MSE"] / found["RANDOM_MSE"], unseen=found["CHECK_MSE"] / found["CHECK_RANDOM_MSE"],
    gb=int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024 / 1e9,
)))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "scripts", capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout.splitlines()[-1])
    figures = "peak {gb:.2f} GB, {seconds:.0f} s of CPU, ratio {ratio:.2f}, unseen {unseen:.2f}"
    print(f"\n{METHODS[method]}, all cells: {figures.format(**found)}")
    assert (found["parcels"], found["stations"]) == (113_847, 200)
    assert found["gb"] < 2


def test_the_lattice_sum_on_a_real_layer(monkeypatch):
    x, y, values, _ = xuancheng_cells(30_000)
    problem, weights = problem_of(np.c_[x, y], values), np.full(30_000, 1 / 30_000)
    stations = simple_random(30_000, 200, RandomStream(1))[0]
    variance = problem.kriging(stations).mean(values[stations], problem.places)[1].variance
    lattice = mean_semivariance(problem.variogram, problem.places, weights)
    monkeypatch.setattr("areaframe.engine.kriging.ordinary._EXACT_PAIRS_UP_TO", 10**6)
    gap = abs(lattice - mean_semivariance(problem.variogram, problem.places, weights)) / variance
    print(f"\nThe lattice changes the mean's variance by {gap:.2%}")
    assert gap < 0.01


def synthetic_surveys():
    stream = RandomStream(3)
    places = 10_000 * stream.uniform(500, 2)
    for _ in range(150):
        old = gaussian_field(places, Variogram(Model.EXPONENTIAL, 0.15, 0.85, 5000), stream)
        since = gaussian_field(places, Variogram(Model.SPHERICAL, 0.5, 0.5, 3000), stream)
        yield places, old, {f"change {size}": old + size * since for size in (0.2, 0.7, 1.5)}


def real_surveys(name):
    if name == "Xuancheng":
        x, y, old, new = xuancheng_cells()
        places = np.c_[x, y]
    else:
        layer, *fields = REAL[name]
        table, places = columns(data(layer)), as_places(geometries(data(layer)))
        old, new = (table[field].astype(float) for field in fields)
    for rows in simple_random(len(old), min(500, len(old) - 25), RandomStream(4), 100):
        yield places[rows], old[rows], {"second field": new[rows]}


def intervals_held(problem, rows, new):
    """Krige as the algorithm does: whether the mean's interval holds, the parcels' share, MSE."""
    places, measured, count = problem.places, new[rows], len(rows)
    given, others = problem.kriging(rows), np.setdiff1d(np.arange(len(new)), rows)
    fit, old = likeliest(places[rows], measured), OldSurvey(problem.values[rows], problem.values)
    own = Kriging(places[rows], fit.variogram)
    noise = given.excess_noise(measured, old.stations)
    for title, found in {
        "default": predict(given, measured, places, None, noise, count - 1),
        "not widened": predict(given, measured, places, None, 0, count - 1),
        "no variogram": predict(own, measured, places, None, fit.doubt, count - 3),
        "neither": predict(own, measured, places, None, 0, count - 3),
        "change": predict_change(given, measured, old, places, None, count - 2),
    }.items():
        (lower, upper), (low, high) = found.mean.interval(), found.each.interval()
        inside = ((low <= new) & (new <= high))[others].mean()
        yield title, [lower <= new.mean() <= upper, inside, np.mean((found.each.value - new) ** 2)]


@pytest.mark.parametrize("case", ["synthetic", "Xuancheng", *REAL])
def test_coverage(case):
    held = defaultdict(list)
    for places, old, later in synthetic_surveys() if case == "synthetic" else real_surveys(case):
        problem = problem_of(places, old)
        for method in (0, 2):
            rows = exchange_network(problem, Goal(40), RandomStream(1), method == 2).stations
            for name, new in later.items():
                for title, outcome in intervals_held(problem, rows, new):
                    held[name, METHODS[method], title].append(outcome)
    print(f"\nCoverage of 95% intervals, {case}: the mean and single parcels; MSE over the default")
    shares = {key: np.mean(outcomes, axis=0) for key, outcomes in sorted(held.items())}
    for key, (mean, each, mse) in shares.items():
        ratio = mse / shares[key[0], key[1], "default"][2]
        print("  {:13}{:17}{:13}".format(*key), f"{mean:.1%} {each:.1%} {ratio:.2f}")
    for title, least in (("default", 0.93), ("no variogram", 0.9), ("change", 0.9)):
        assert min(share[:2].min() for key, share in shares.items() if key[2] == title) >= least
