"""Error, coverage and width of the county methods on real maps, and their speed at scale."""

import time
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRectangle,
)
from qgis_helpers import X0, Y0, Log, as_layer, columns, geometries, make_layer, run, save
from shared_data import data

from areaframe import engine
from areaframe.algorithms.estimate.counties.by_unit import EstimateByUnit, Settings
from areaframe.algorithms.estimate.counties.survey import read_survey
from areaframe.algorithms.support.maps.geometry import centres
from areaframe.algorithms.support.maps.overlay import locate
from areaframe.algorithms.support.parameters.ask import ask, declared
from areaframe.algorithms.support.parameters.job import Job
from areaframe.algorithms.support.parameters.values import Values
from areaframe.engine.counties.domains import Observations
from areaframe.engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.messages import no_progress

DRAWS = 500
BAHIA = (
    "bahia-soy/soy_col8_2010.tif",
    "bahia-soy/soy_col8_2020.tif",
    "bahia-soy/boundaries.gpkg|layername=municipalities",
)
GUINEA = (
    "newguinea-zones/lc_2001.tif",
    "newguinea-zones/lc_2015.tif",
    "newguinea-zones/boundaries.gpkg|layername=provinces",
)
MANITOBA = (
    "manitoba-crops/aci_2019.tif",
    "manitoba-crops/aci_2020.tif",
    "manitoba-crops/boundaries.gpkg|layername=municipalities",
)
ECOREGIONS = "newguinea-zones/boundaries.gpkg|layername=ecoregions"
CASES = {
    "Bahia soy, 2010 to 2020": (*BAHIA, "1", 500, None),
    "New Guinea farmland, map classes": (*GUINEA, "1", 1500, None),
    "New Guinea farmland, ecoregions": (*GUINEA, "1", 1500, ECOREGIONS),
    "Manitoba soybeans": (*MANITOBA, "158", 250, None),
    "New Guinea grassland": (*GUINEA, "3", 1500, None),
    # These two played no part in choosing the model.
    "Manitoba spring wheat": (*MANITOBA, "146", 250, None),
    "Bahia soy, 2005 to 2010": ("bahia-soy/soy_col8_2005.tif", BAHIA[0], BAHIA[2], "1", 500, None),
}


def counties_of(plan, units, zones):
    """The counties as the algorithm sets them up, which does not depend on the draw."""
    algorithm, context = EstimateByUnit().create(), QgsProcessingContext()
    parameters = {
        "INPUT": plan["OUTPUT"],
        "FRAME": plan["OUTPUT_FRAME"],
        "UNITS": units,
        "ZONES": zones,
    }
    settings = declared(ask.group(Settings)).read(Values(algorithm, parameters, context))
    with closing(Job(Log(), context.transformContext())) as job:
        return read_survey(
            settings.inputs, settings.crop_map, settings.options, False, no_progress, job
        )


MISSES = {
    "Manitoba soybeans": "last year's map adds nothing to its zones, and the indirect method wins",
}


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.xfail(reason=MISSES[name])] if name in MISSES else [])
        for name in CASES
    ],
)
def test_methods(name):
    """100 PSUs of 10 by 10 SSUs, 4 SSUs in each, by the recommended design."""
    old, new, units, classes, size, zones = CASES[name]
    old, new, units, zones = data(old), data(new), data(units), zones and data(zones)
    grid = {"MAP": old, "CLASSES": classes, "PSU_SIZE": 10 * size, "SSU_SIZE": size}
    plan = run("plansurvey", SEED=1, **grid)
    survey, frame = counties_of(plan, units, zones), columns(plan["OUTPUT_FRAME"])
    layer = run("buildframe", OUTPUT_SSU="TEMPORARY_OUTPUT", **grid)["OUTPUT_SSU"]
    ssus = columns(run("labelfrommap", INPUT=layer, MAP=new, CLASSES=classes)["OUTPUT"])
    points, psu = (
        np.column_stack(centres(geometries(layer))),
        np.searchsorted(frame["psu_id"], ssus["psu_id"]),
    )
    county, stratum = locate(points, survey.overlay.polygons, no_progress)[0], frame["stratum"] - 1
    zone = locate(points, geometries(zones), no_progress)[0] if zones else stratum[psu]
    zone[zone < 0] = len(survey.zoning.names) - 1
    whole = run("labelfrommap", INPUT=units, MAP=new, CLASSES=classes, MAX_GAP=100)["OUTPUT"]
    counties, truth = survey.counties, columns(whole)["obs_ha"] / columns(whole)["area_ha"]
    truth = np.append(truth, np.average(truth, weights=counties.gross))

    row = np.full((len(stratum), 100), -1)
    row[psu, (ssus["unit_id"] - 1) % 100] = np.arange(len(psu))
    mapped = Areas(ssus["area_ha"], ssus["map_ha"]).share
    row = np.take_along_axis(row, engine.order_ssus(mapped[row], row >= 0), axis=1)
    sizes = np.bincount(stratum)
    weights = engine.mapped_share_weights(
        sizes, np.bincount(stratum, frame["map_ha"]) / np.bincount(stratum, frame["area_ha"])
    )
    x, y = centres(geometries(plan["OUTPUT_FRAME"]))
    sampler, stream = (
        engine.PsuSampler(stratum, engine.allocate(100, sizes, weights), x=x, y=y),
        engine.RandomStream(1),
    )

    found = {
        label: []
        for label in ("composite", "direct", "indirect", *["composite, no map"] * bool(zones))
    }
    for _ in range(DRAWS):
        psus = sampler.draw(stream)
        second = engine.draw_ssus(psus, frame["pop_ssus"][psus.index], 4, stream)
        drawn = row[psus.index[second.design.unit_psu], second.position]
        area = ssus["area_ha"][drawn]
        sample = Observations(
            second.design,
            ssus["obs_ha"][drawn] / area,
            area,
            county[drawn],
            zone[drawn],
            mapped[drawn, None],
        )
        for label, results in found.items():
            inputs = sample, counties
            if label.endswith("no map"):
                inputs = (
                    replace(sample, covariates=sample.covariates[:, :0]),
                    replace(counties, covariates=counties.covariates[:, :0], mapped_first=False),
                )
            shares = estimate_counties(*inputs, CountyOptions(CountyMethod(label.split(",")[0])))
            results.append([shares.value, shares.lower, shares.upper, shares.sampling_error])

    print(f"\n{name}: RMSE of shares (all, where direct exists) and of hectares; coverage; width")
    coverages = {}
    has_direct, errors = np.isfinite(np.array(found["direct"])[:, 0, :-1]), {}
    for label, results in found.items():
        value, lower, upper, sampling = np.moveaxis(results, 1, 0)
        known, held = np.isfinite(value[:, :-1]), (lower <= truth) & (truth <= upper)
        error = (value - truth)[:, :-1]
        errors[label] = [
            np.sqrt(np.nanmean(part**2))
            for part in (100 * error, 100 * error[has_direct], error * counties.gross)
        ]
        coverage = held[:, :-1][known].mean()
        total = np.mean(held[np.isfinite(value[:, -1]), -1].tolist() or np.nan)
        often = np.flatnonzero(known.sum(axis=0) > 50)
        worst = min(held[known[:, county], county].mean() for county in often)
        print(
            f"  {label:18} {errors[label][0]:5.2f} {errors[label][1]:5.2f} {errors[label][2]:7.0f} "
            f"ha  cover {coverage:.1%}"
            f"  width {100 * np.nanmean((upper - lower)[:, :-1]):5.1f} (median "
            f"{100 * np.nanmedian((upper - lower)[:, :-1]):.1f})"
            f"  estimated {known.mean():.0%}  worst county "
            f"{worst:.0%}"
            f"  total covered {total:.0%}  paper's interval "
            f"{(np.abs(error) <= 1.96 * sampling[:, :-1])[known].mean():.0%}"
        )
        coverages[label] = coverage
    assert min(coverages["composite"], coverages.get("composite, no map", 1)) >= 0.9
    assert errors["composite"][2] <= errors["indirect"][2]
    assert errors["composite"][1] <= errors["direct"][1]


def mosaic(count, rng, vertices):
    """Voronoi cells over 3,000 km, with borders that wind."""
    square = QgsGeometry.fromRect(QgsRectangle(X0, Y0, X0 + 3e6, Y0 + 3e6))
    seeds = QgsGeometry.fromMultiPointXY(
        [QgsPointXY(*point) for point in (X0, Y0) + 3e6 * rng.random((count, 2))]
    )
    cells = []
    for cell in seeds.voronoiDiagram(square).asGeometryCollection():
        ring = cell.intersection(square).densifyByCount(vertices // 6).asPolygon()[0]
        x, y = np.array([(point.x(), point.y()) for point in ring]).T
        wound = zip(x + 900 * np.sin(y / 3000), y + 900 * np.sin(x / 3000))
        cells.append(QgsGeometry.fromMultiPolygonXY([[[QgsPointXY(*point) for point in wound]]]))
    return [cell for cell in cells if cell.isGeosValid()]


@pytest.mark.parametrize("vertices", [30, 300])
def test_speed_beside_qgis_intersection(processing, tmp_path, vertices):
    rng = np.random.default_rng(0)
    counties = save(make_layer(mosaic(2700, rng, vertices)), tmp_path / "counties.gpkg")
    zones = save(make_layer(mosaic(400, rng, 2 * vertices)), tmp_path / "zones.gpkg")
    x, y = 3e6 * rng.random((2, 5000))
    shares = rng.beta(2 + np.sin(x / 2e5) + np.cos(y / 3e5) / 2, 5)
    sample = save(
        make_layer([f"POINT({X0 + a} {Y0 + b})" for a, b in zip(x, y)], share=shares),
        tmp_path / "sample.gpkg",
    )
    jobs = [
        lambda: processing.run(
            "native:intersection",
            {"INPUT": counties, "OVERLAY": zones, "OUTPUT": "memory:"},
            feedback=QgsProcessingFeedback(),
        ),
        lambda: run("estimatebyunit", INPUT=sample, FIELD="share", UNITS=counties, ZONES=zones),
    ]
    seconds = np.full(2, np.inf)
    for _ in range(3):
        for number, job in enumerate(jobs):
            start = time.perf_counter()
            result = job()
            seconds[number] = min(seconds[number], time.perf_counter() - start)
    assert np.isfinite(columns(result["OUTPUT"])["estimate"]).all()
    print(
        f"\n{as_layer(counties).featureCount()} counties of {vertices} vertices: {seconds[1]:.1f} "
        f"s, {seconds[1] / seconds[0]:.2f} times QGIS's intersection"
    )
