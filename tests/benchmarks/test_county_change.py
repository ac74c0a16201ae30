"""Coverage of the change by county, from the plan to the estimate, on Itanhanga's yearly maps."""

import numpy as np
from osgeo import gdal
from qgis.core import QgsGeometry, QgsRasterLayer, QgsRectangle
from qgis_helpers import columns, make_layer, run
from shared_data import data

CODES = {"Soy": range(8, 15), "Cotton": (2, 3, 8), "Pasture": (5, 6, 7)}
CROPS = "; ".join(f"{name}={','.join(map(str, codes))}" for name, codes in CODES.items())
YEARS, DRAWS, PIXEL_HA = range(2010, 2017), 4, 5.36646


def yearly(year):
    return data(f"itanhanga-crops/itanhanga_{year}.tif")


def labelled(units, year):
    return run("labelfrommap", INPUT=units, MAP=yearly(year), CROPS=CROPS)["OUTPUT"]


def hectares(year, codes):
    """In each of the map's sixteen rectangles, column by column from the south-west."""
    halves = np.repeat(np.isin(gdal.Open(yearly(year)).ReadAsArray(), codes), 2, axis=0)[::-1]
    return halves.reshape(4, 111, 4, 98).sum(axis=(1, 3)).T.ravel() * PIXEL_HA / 2


def rectangles(kept):
    raster = QgsRasterLayer(yearly(YEARS[0]))
    box = raster.extent()
    x = np.linspace(box.xMinimum(), box.xMaximum(), 5)
    y = np.linspace(box.yMinimum(), box.yMaximum(), 5)
    boxes = (QgsRectangle(x[i], y[j], x[i + 1], y[j + 1]) for i, j in zip(*np.divmod(kept, 4)))
    return make_layer(list(map(QgsGeometry.fromRect, boxes)), raster.crs(), name=kept)


def test_county_change():
    site = {"MAP": yearly(YEARS[0] - 1), "CROPS": CROPS, "PSU_SIZE": 1853.25, "SSU_SIZE": 463.3125}
    kept = np.flatnonzero(hectares(YEARS[0], range(255)) > 5000)
    counties, covered = rectangles(kept), []
    truth = [np.ravel([hectares(year, codes)[kept] for codes in CODES.values()]) for year in YEARS]
    for seed in range(DRAWS):
        plan = run("plansurvey", **site, SELECTION=4, SEED=seed)
        frame, old = plan["OUTPUT_FRAME"], labelled(plan["OUTPUT"], YEARS[0])
        for year, change in zip(YEARS[1:], np.diff(truth, axis=0)):
            rotated = run("extendsample", INPUT=old, FRAME=frame, ROTATE=20, SEED=seed)["OUTPUT"]
            new = labelled(rotated, year)
            result = run("estimatesurvey", INPUT=new, EARLIER=old, FRAME=frame, COUNTIES=counties)
            table, old = columns(result["OUTPUT_COUNTIES"]), new
            covered.append((table["chg_lower"] <= change) & (change <= table["chg_upper"]))
    for crop, shares in zip(CODES, np.mean(covered, axis=0).reshape(len(CODES), -1)):
        print(f"\n{crop}: covered {shares.mean():.1%}, worst county {shares.min():.1%}", end="")
        assert shares.mean() >= 0.93
