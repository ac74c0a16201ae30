"""Large frames beside GDAL's copy of them, field sheets, and how soon every algorithm answers."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from checkout import ROOT
from qgis.core import QgsProcessingException
from qgis_helpers import box, make_layer, make_raster, patches, run
from stopwatch import Stopwatch
from whole_survey import small_county, whole_survey


def steps(folder, rows, columns):
    """Each job's parameters, for a frame of that many PSUs down and across."""
    folder.mkdir()
    crop = {"CLASSES": "1"}
    crop["MAP"] = make_raster(folder / "map.tif", patches(0, (4 * rows, 4 * columns)))
    frame, strata, sample, labels, copy = (
        str(folder / f"{name}.gpkg") for name in ("frame", "strata", "sample", "labels", "copy")
    )
    return {
        "buildframe": {**crop, "PSU_SIZE": 120, "SSU_SIZE": 60, "OUTPUT": frame},
        "stratify": {"INPUT": frame, "OUTPUT": strata},
        "copy": {"INPUT": strata, "OUTPUT": copy},
        "drawsample": {
            "INPUT": strata,
            "SIZE": 100,
            "SEED": 1,
            "OUTPUT": sample,
            "REPORT": str(folder / "plan.html"),
        },
        "labelfrommap": {**crop, "INPUT": sample, "OUTPUT": labels},
        "estimatearea": {
            "INPUT": labels,
            "FRAME": strata,
            "OUTPUT": "memory:",
            "REPORT": str(folder / "estimate.html"),
        },
    }


def measured(job, *parameters):
    script = Path(__file__).with_name("table_jobs.py")
    done = subprocess.run(
        [sys.executable, script, job, *map(json.dumps, parameters)],
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join([str(ROOT / "scripts"), str(ROOT / "tests")]),
        },
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


@pytest.mark.parametrize("shape", [(400, 500), (1250, 1600)], ids=["usual", "tenfold"])
def test_a_national_frame(tmp_path, shape):
    small, large = steps(tmp_path / "small", 20, 20), steps(tmp_path / "large", *shape)
    found = {job: measured(job, small[job], large[job]) for job in large}
    psus, peer = found["buildframe"]["PSUS"], found["copy"]
    assert psus == peer["PSUS"] == np.prod(shape)
    # The labels were read from the frame's own map.
    assert found["estimatearea"]["ESTIMATE"] == pytest.approx(found["buildframe"]["MAPPED"])
    print(f"\n{psus:,} PSUs: GDAL's copy {peer['seconds']:.1f} s, {peer['peak'] / 1e6:.0f} MB")
    for job in ("buildframe", "stratify", "drawsample", "estimatearea"):
        ours = found[job]
        print(
            f"{job}: {ours['seconds']:.2f} s, {ours['seconds'] / peer['seconds']:.2f} times the "
            f"copy; {ours['peak'] / 1e6:.0f} MB, {ours['growth'] / psus:.0f} bytes a PSU; "
            f"longest silence {ours['silence']:.2f} s ({ours['place']})"
        )


def sheet_cost(psus, folder):
    """In proportion to a page's time, over the first pages. Then the run is cancelled.

    QGIS reports only every 0.1%, which among 2,000 is every other page, so ticks are not counted.
    """
    psu, ssu = np.divmod(np.arange(4 * psus), 4)
    x, y = psu % 45 * 9000 + ssu * 1000, psu // 45 * 9000
    sample = make_layer(
        [box(left, top, left + 500, top + 500) for left, top in zip(x.tolist(), y.tolist())],
        unit_id=4 * psu + ssu + 1,
        psu_id=psu + 1,
        area_ha=[25.0] * len(psu),
        obs_ha=[None] * len(psu),
    )
    watch = Stopwatch()
    watch.isCanceled = lambda: len(watch.moments) > 25
    with pytest.raises(QgsProcessingException):
        run("exportsample", watch, INPUT=sample, FORMATS=[5], OUTPUT=folder / str(psus))
    return np.median(np.diff(watch.moments[8:]) / np.diff(watch.values[9:])) / psus


def test_field_sheets(tmp_path):
    few, *more = (sheet_cost(psus, tmp_path) for psus in (100, 200, 2000))
    ratios = np.round(np.array(more) / few, 2)
    print(f"\nA field sheet among 200 and 2,000 PSUs, over its cost among 100: {ratios}")


def test_the_longest_silence_of_every_algorithm(tmp_path):
    """On 90,000 PSUs, 36 million pixels and 14,400 parcels."""

    def watched(algorithm, **parameters):
        watch = Stopwatch()
        results = run(algorithm, watch, **parameters)
        watch.stop()
        print(
            f"\n{algorithm}: deaf to Cancel for {watch.deaf.longest:.2f} s ({watch.deaf.place}); "
            f"the bar still for {watch.still.longest:.2f} s ({watch.still.place})",
            end="",
        )
        assert watch.values[-1] == 100
        return results

    county = small_county(tmp_path / "inputs", 6000, 120)
    whole_survey(county, tmp_path / "outputs", start=watched)
