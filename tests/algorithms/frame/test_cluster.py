import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProject, QgsRasterLayer
from qgis_helpers import EQUAL_AREA, Log, columns, make_raster, patches, refused, run
from shared_data import data, rows

from areaframe.algorithms.start.example.algorithm import ExampleData
from areaframe.algorithms.start.example.imagery import write_imagery
from areaframe.algorithms.support.maps.rasters import stack
from areaframe.engine.frame.ground import Affine
from areaframe.engine.synthetic import county as synthetic
from areaframe.engine.synthetic import imagery

COVER = patches()


def pixels(path):
    return gdal.Open(str(path)).ReadAsArray()


@pytest.fixture
def image(tmp_path):
    rng = np.random.default_rng(1)
    bands = np.array([[10, 50, 90], [20, 70, 99], [5, 30, 80], [9, 60, 95]])[:, COVER]
    bands = bands + rng.integers(-3, 4, bands.shape)
    bands[0, :150], bands[2, :, :200], bands[1, :10, :10], bands[:, -5:] = -99, -99, -99, -99
    return make_raster(tmp_path / "image.tif", bands, nodata=-99)


def test_clouds_and_nodata_across_windows(image, tmp_path, monkeypatch):
    monkeypatch.setattr(stack, "_WINDOW_VALUES", 1)
    log, crop = Log(), make_raster(tmp_path / "map.tif", COVER)
    found = run(
        "clusterstrata",
        log,
        INPUT=image,
        STRATA=3,
        MAX_GAP=50,
        SEED=1,
        MAP=crop,
        CLASSES="1",
        REPORT=tmp_path / "r.html",
    )
    expected = COVER + 1
    expected[:10, :10], expected[-5:] = 4, 0
    assert (pixels(found["OUTPUT"]) == expected).all()
    assert "form stratum 4" in log
    table, profiles = columns(found["OUTPUT_STRATA"]), columns(found["OUTPUT_PROFILES"])
    assert table["area_ha"] == pytest.approx(0.09 * np.bincount(expected.ravel())[1:])
    assert table["prior"][:3].tolist() == [0.05, 0.95, 0.05]
    assert profiles["mean"][4:8] == pytest.approx([50, 70, 30, 60], abs=0.1)
    drawn = run("drawmafs", STRATA=found["OUTPUT"], PRIORS=found["OUTPUT_STRATA"], PSU_SIZE=1000)
    assert columns(drawn["OUTPUT_STRATA"])["prior"] == pytest.approx(table["prior"])


def test_the_seed_repeats_the_strata(image):
    first = run("clusterstrata", INPUT=image, STRATA=5, BANDS="2,4")
    again = run("clusterstrata", INPUT=image, STRATA=5, BANDS="2,4", SEED=first["SEED"])
    assert (pixels(first["OUTPUT"]) == pixels(again["OUTPUT"])).all()


def test_a_cancel_while_writing_leaves_no_file(image, tmp_path):
    log, folder = Log(), tmp_path / "out"
    log.progressChanged.connect(lambda done: done >= 40 and log.cancel())
    refused("Cancelled", "clusterstrata", INPUT=image, STRATA=2, OUTPUT=folder / "s.tif", log=log)
    assert not list(folder.iterdir())


def test_refusals(image, tmp_path):
    refused("no band 4-5", "clusterstrata", INPUT=image, BANDS="4-5")
    refused("would overwrite", "clusterstrata", INPUT=image, OUTPUT=image)
    refused("GeoTIFF", "clusterstrata", INPUT=image, OUTPUT=tmp_path / "strata.img")
    blank = make_raster(tmp_path / "blank.tif", np.zeros((2, 9, 9), np.uint8), nodata=0)
    refused("No pixel of", "clusterstrata", INPUT=blank)


class Imagery(ExampleData):
    def execute(self, settings, job, outputs):
        place = Affine(4e6, 30, 0, 3e6, 0, -30), QgsCoordinateReferenceSystem(EQUAL_AREA)
        folder, county = settings.folder, synthetic.synthetic_county(1)
        return {"IMAGERY": write_imagery(outputs, folder, county, 1, *place)}


def test_the_synthetic_imagery_separates_wheat(tmp_path):
    county, context = synthetic.synthetic_county(1), QgsProcessingContext()
    context.setProject(QgsProject.instance())
    parameters = {"OUTPUT": str(tmp_path)}
    image = Imagery().create().run(parameters, context, Log())[0]["IMAGERY"]
    assert 0.05 < (pixels(image) == imagery.NODATA).mean() < 0.3
    layer = QgsRasterLayer(image)
    context.layerToLoadOnCompletionDetails(image).postProcessor().postProcessLayer(
        layer, context, Log()
    )
    assert layer.renderer().usesBands() == [2, 4, 6]
    truth = make_raster(tmp_path / "truth.tif", county.truth)
    found = run("clusterstrata", INPUT=image, SEED=1, MAP=truth, CLASSES="1")
    wheat = columns(found["OUTPUT_STRATA"])["map_pct"]
    assert wheat.min() < 5 < 85 < wheat.max()


def test_sinop_forest_and_double_crops_fall_in_different_strata():
    strata = run("clusterstrata", INPUT=data("sinop-ndvi/modis_ndvi_2013_2014.tif"), SEED=1)[
        "OUTPUT"
    ]
    dataset, found = (
        gdal.Warp("", strata, format="MEM", dstSRS="EPSG:4326", xRes=2e-4, yRes=2e-4),
        {},
    )
    affine, values = Affine(*dataset.GetGeoTransform()), dataset.ReadAsArray()
    for point in rows(data("sinop-ndvi/labelled_points.csv")):
        column, row = affine.to_pixels(float(point["longitude"]), float(point["latitude"]))
        found.setdefault(point["label"], []).append(values[int(row), int(column)])
    forest, crops = (np.bincount(found[label]).argmax() for label in ("Forest", "Soy_Corn"))
    assert forest != crops
    assert crops not in found["Forest"]
