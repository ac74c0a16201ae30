"""The design algorithms on real maps: agreement with R, honest sizes, speed and memory."""

import shutil
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from checkout import ROOT
from qgis_helpers import columns, geometries, run
from shared_data import data

from areaframe import engine
from areaframe.algorithms.design import study
from areaframe.algorithms.support.maps.geometry import centres
from areaframe.engine import Selection, SsuSelection
from areaframe.engine.estimation.totals import Auxiliary, Estimator, estimate_area
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.comparison import compare_schemes
from areaframe.engine.planning.planner import Costs, Crop, Planner
from areaframe.engine.planning.simulation import Measure, Scheme, repeat_survey

SOY = "bahia-soy/soy_col8_2020.tif"
PAIRS = {
    "Bahia, one map": (SOY, SOY, "1", 5000, 500),
    "Bahia, collection 6 to 8": ("bahia-soy/soy_col6_2020.tif", SOY, "1", 5000, 500),
    "Bahia, 2010 to 2020": ("bahia-soy/soy_col8_2010.tif", SOY, "1", 5000, 500),
    "New Guinea, 2001 to 2015": (
        "newguinea-zones/lc_2001.tif",
        "newguinea-zones/lc_2015.tif",
        "1",
        15000,
        1500,
    ),
    "Manitoba canola, 2019 to 2020": (
        "manitoba-crops/aci_2019.tif",
        "manitoba-crops/aci_2020.tif",
        "153",
        1500,
        300,
    ),
}
SIMPLE = (Selection.SIMPLE, SsuSelection.SIMPLE)
RARE_CHANGE = pytest.mark.xfail(strict=True, reason="pilots of 50 often miss the few changed PSUs")
needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")


def rscript(*arguments):
    done = subprocess.run(["Rscript", *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return np.array(done.stdout.split(), dtype=float)


@cache
def sized(old, new, classes, psu_size, ssu_size):
    """What `samplesize` gives by default, with the landscape that it read and its strata."""
    read, found = study.read_study, []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(study, "read_study", lambda *given: found.append(read(*given)) or found[0])
        result = run(
            "samplesize",
            MAP=data(old),
            TRUTH=data(new),
            CLASSES=classes,
            PSU_SIZE=psu_size,
            SSU_SIZE=ssu_size,
        )
    land = found[0].landscape
    return result, land, engine.cumulative_sqrt_frequency(found[0].frame.numbers("map_pct"), 4)


def sample_sizes(result):
    return np.array(result["STRATUM_SIZES"].split(","), dtype=int)


def share_within(land, scheme, draws, seed=1):
    found = repeat_survey(land, scheme, draws, engine.RandomStream(seed))
    return np.mean(np.abs(found.value / land.truth - 1) <= 0.1)


@needs_r
@pytest.mark.parametrize("queen", [0, 1])
def test_morans_i_equals_spdep_on_bahia(tmp_path, queen):
    inputs = {"MAP": data(SOY), "CLASSES": "1"}
    table = columns(run("unitsize", SIZES="2500,4000", NEIGHBOURS=queen, **inputs)["OUTPUT"])
    for size, *ours in zip(table["size_m"], table["moran_i"], table["z_score"]):
        frame = run("buildframe", PSU_SIZE=float(size), **inputs)["OUTPUT"]
        x, y = centres(geometries(frame))
        np.savetxt(
            tmp_path / "cells.txt", np.column_stack([x / size, y / size, columns(frame)["map_ha"]])
        )
        theirs = rscript(
            "-e",
            f"suppressMessages(library(spdep)); d <- as.matrix(read.table('{tmp_path}/cells.txt'));"
            f"w <- nb2listw(dnearneigh(d[, 1:2], 0, {1.1 + 0.4 * queen}), style='B', "
            f"zero.policy=TRUE);"
            "t <- moran.test(d[, 3], w, zero.policy=TRUE, adjust.n=FALSE);"
            "cat(sprintf('%.17g', c(t$estimate[1], t$statistic)))",
        )
        print(f"\n{size:g} m, queen {queen}: I and z differ by {np.abs(ours - theirs)}")
        assert ours == pytest.approx(theirs, abs=1e-9)


@pytest.mark.parametrize("name", PAIRS)
def test_the_size_for_ten_per_cent_meets_it(name):
    result, land, strata = sized(*PAIRS[name])
    estimator = Estimator(columns(result["OUTPUT"])["method"][0])
    design = (strata.index, sample_sizes(result), result["SSUS"])
    default = share_within(land, Scheme(*design, estimator=estimator), 5000)
    simple = share_within(land, Scheme(*design, *SIMPLE, estimator), 5000)
    print(
        f"\n{name}: n {result['SIZE']}, m {result['SSUS']}, within 10% in {default:.1%} of default "
        f"draws and {simple:.1%} of simple random ones"
    )
    assert min(default, simple) >= 0.93


def test_a_size_from_an_old_map_alone_is_a_lower_bound():
    old, *rest = PAIRS["Bahia, 2010 to 2020"]
    result, _, strata = sized(old, old, *rest[1:])
    land = sized(old, *rest)[1]
    met = share_within(land, Scheme(strata.index, sample_sizes(result), result["SSUS"]), 5000)
    print(
        f"\nBahia, sized on 2010 alone: n {result['SIZE']}, m {result['SSUS']}, within 10% of 2020 "
        f"in {met:.1%}"
    )
    assert result["SIZE"] < sized(old, *rest)[0]["SIZE"]


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[RARE_CHANGE] if name.startswith("New Guinea") else [])
        for name in list(PAIRS)[1:]
    ],
)
def test_sizes_from_pilots_meet_the_target(name):
    _, land, strata = sized(*PAIRS[name])
    totals = [np.bincount(strata.index, values) for values in land.psus[:2]]
    weights = engine.mapped_share_weights(strata.sizes, Areas(*totals).share)
    sampler = engine.PsuSampler(
        strata.index, engine.allocate(50, strata.sizes, weights), x=land.x, y=land.y
    )
    stream, shares, sizes = engine.RandomStream(1), [], []
    for pilot in range(200):
        psus = sampler.draw(stream)
        second = engine.draw_ssus(psus, land.pop_ssus[psus.index], 4, stream)
        *known, labels = land.ssus[:, psus.index[second.design.unit_psu], second.position]
        auxiliaries = map(Auxiliary, known, land.psus[:2].sum(axis=1))
        total = estimate_area(second.design, labels, Estimator.REGRESSION, *auxiliaries).value
        crop = Crop.of_pilot("crop", second.design, labels, 0.1, total, known)
        plan = Planner([crop], weights, Costs(2960, 185), least=30).cheapest_meeting([2, 3, 4])
        sizes.append(plan.psus)
        shares.append(
            share_within(land, Scheme(strata.index, plan.sample_sizes, plan.ssus), 100, pilot)
        )
    print(
        f"\n{name}: pilots of 50 gave n {np.percentile(sizes, [10, 50, 90]).round()}, within 10% "
        f"in {np.mean(shares):.1%}"
    )
    assert np.mean(shares) >= 0.93


@pytest.mark.parametrize(("psus", "ssus"), [(30, 2), (100, 4), (1000, 10), (100, 0)])
def test_simulated_variances_match_the_exact_ones(psus, ssus):
    _, land, strata = sized(*PAIRS["Bahia, 2010 to 2020"])
    crop = Crop.of_landscape("soy", land, strata.index, 0.1, False)
    plan = Planner([crop], strata.sizes, Costs(1, 1)).plan(psus, ssus)
    scheme = Scheme(strata.index, plan.sample_sizes, ssus, *SIMPLE, Estimator.EXPANSION)
    found = repeat_survey(land, scheme, 10_000, engine.RandomStream(1))
    ratio = Measure.mean_of(
        (found.value - land.truth) ** 2 / (plan.first_stage + plan.second_stage)
    )
    print(
        f"\nn {psus}, m {ssus}: simulated over exact variance {ratio.value:.3f} ± {ratio.error:.3f}"
    )
    assert abs(ratio.value - 1) < 3 * ratio.error


@needs_r
@pytest.mark.parametrize(("psu_size", "psus", "ssus"), [(5000, 100, 4), (500, 3328, 0)])
def test_speed_against_r(tmp_path, psu_size, psus, ssus):
    _, land, strata = sized(SOY, SOY, "1", psu_size, 500)
    scheme = Scheme(
        strata.index, engine.allocate(psus, strata.sizes), ssus, *SIMPLE, Estimator.EXPANSION
    )
    psu, place = np.nonzero(np.arange(land.ssus.shape[2]) < land.pop_ssus[:, None])
    units = np.column_stack([strata.index[psu] + 1, psu + 1, land.ssus[2, psu, place]])
    np.savetxt(tmp_path / "units.csv", units, "%.10g", ",", header="stratum,psu,y", comments="")
    seconds, _, their_error = rscript(
        Path(__file__).with_name("survey_loop.R"),
        tmp_path / "units.csv",
        ",".join(map(str, scheme.sample_sizes)),
        ssus,
        200,
    )
    start = time.process_time()
    (score,) = compare_schemes(land, [scheme], 5000, 1)
    ours, theirs = 5000 / (time.process_time() - start), 200 / seconds
    print(
        f"\n{psu_size} m, n {psus}, m {ssus}: {ours:,.0f} replicates a second, R {theirs:.1f}: "
        f"{ours / theirs:.0f} times"
    )
    assert score.performance.standard_error.value == pytest.approx(their_error, rel=0.05)
    assert ours > 50 * theirs


def test_the_maize_study_stays_under_two_gigabytes(tmp_path):
    given = {
        "MAP": data(SOY),
        "CLASSES": "1",
        "PSU_SIZE": 500,
        "SSU_SIZE": 0,
        "LAYOUTS": [1, 2, 3, 4],
        "STRATA": 5,
        "ALLOCATIONS": [1],
        "SEED": 1,
        "OUTPUT": str(tmp_path / "designs.csv"),
        "REPORT": str(tmp_path / "report.html"),
    }
    script = (
        "import checkout, time\n"
        f"checkout.start_qgis().run('areaframe:comparedesigns', {given!r})\n"
        "peak = open('/proc/self/status').read().split('VmHWM:')[1].split()[0]\n"
        "print(peak, time.process_time())"
    )
    if not Path("/proc/self/status").exists():
        pytest.skip("reads the peak memory as Linux gives it")
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT / "scripts", capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    kilobytes, seconds = map(float, done.stdout.split()[-2:])
    print(
        f"\n28 designs, 1,000 replicates: peak {kilobytes / 1024:.0f} MB with QGIS, {seconds:.0f} s"
    )
    assert len(columns(given["OUTPUT"])["layout"]) == 28
    assert kilobytes * 1024 < 2e9
