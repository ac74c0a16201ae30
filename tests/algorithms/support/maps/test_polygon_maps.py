"""Frames and labels from polygon maps, against the rasters that they were traced from."""

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import QgsFeatureRequest, QgsProcessingContext
from qgis_helpers import Log, columns, make_raster, run

from areaframe.algorithms.support.maps import ground, validity
from areaframe.algorithms.support.tables import packed


def traced(folder, options=()):
    values = np.random.default_rng(4).choice([0, 1, 2, 3], (60, 70), p=[0.05, 0.15, 0.7, 0.1])
    values[[0, -1]] = values[:, [0, -1]] = 2
    raster = make_raster(folder / "map.tif", values.astype(np.uint8), nodata=0)
    image = gdal.Open(raster)
    store = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "map.gpkg"))
    layer = store.CreateLayer("map", image.GetSpatialRef(), ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("cls", ogr.OFTInteger))
    layer.StartTransaction()
    band = image.GetRasterBand(1)
    gdal.Polygonize(band, band.GetMaskBand(), layer, 0, list(options))
    layer.CommitTransaction()
    store.FlushCache()
    return {"MAP": raster}, {"POLYGONS": folder / "map.gpkg", "CLASS_FIELD": "cls", "GAPS": 2}


SIZES = {"CROPS": "A=1; B=1,3; C=2", "PSU_SIZE": 500, "SSU_SIZE": 100}


def same_areas(found, expected, names=("area_ha", "map_ha", "map2_ha", "map3_ha")):
    found, expected = columns(found), columns(expected)
    for name in names:
        assert found[name] == pytest.approx(expected[name], rel=1e-9, abs=3e-8)


@pytest.mark.parametrize("large", [False, True])
def test_a_traced_raster_has_the_rasters_areas(tmp_path, monkeypatch, large):
    if large:
        monkeypatch.setattr(packed, "LARGE", 10)
        monkeypatch.setattr(ground, "_EDGES_IN_A_TASK", 500)
    raster, polygons = traced(tmp_path)
    expected, found = (
        run("buildframe", OUTPUT_SSU="memory:", **SIZES, **each) for each in (raster, polygons)
    )
    same_areas(found["OUTPUT"], expected["OUTPUT"])
    same_areas(found["OUTPUT_SSU"], expected["OUTPUT_SSU"])
    units = run("buildframe", SHAPE=1, PSU_SIZE=230, SSU_SIZE=0, CLASSES="1", **raster)["OUTPUT"]
    expected, found = (
        run("labelfrommap", INPUT=units, CLASSES="3", **each) for each in (raster, polygons)
    )
    same_areas(found["OUTPUT"], expected["OUTPUT"], ["obs_ha"])


def test_large_rings_that_touch_themselves_need_no_repair(tmp_path, monkeypatch):
    raster, polygons = traced(tmp_path, ["8CONNECTED=8"])
    monkeypatch.setattr(validity, "_LARGE", 0)
    monkeypatch.setattr(validity, "dissolve", None)
    context = QgsProcessingContext()
    context.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
    log = Log()
    found = run("buildframe", context=context, log=log, **SIZES, **polygons)["OUTPUT"]
    assert any("invalid polygons" in warning for warning in log.warnings)
    same_areas(found, run("buildframe", **SIZES, **raster)["OUTPUT"])
