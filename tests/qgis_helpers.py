"""Running algorithms as users do, and making small inputs for them."""

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from areaframe.algorithms.support.tables.compat import make_field, without_nulls

EQUAL_AREA = "EPSG:3035"
X0, Y0 = 4_000_000, 3_000_000
"""The top left corner of small maps."""


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings, self.steps = [], [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.warnings.append(text)

    def __contains__(self, text):
        return any(text in line for line in self.lines + self.warnings)


def run(algorithm, log=None, context=None, **parameters):
    """Run through `processing.run`, with every layer that is made by default kept in memory."""
    import processing

    found = QgsApplication.processingRegistry().algorithmById(f"areaframe:{algorithm}")
    for definition in found.destinationParameterDefinitions():
        if definition.type() != "fileDestination" and definition.createByDefault():
            parameters.setdefault(definition.name(), "TEMPORARY_OUTPUT")
    plain = {
        key: str(value) if hasattr(value, "__fspath__") else value
        for key, value in parameters.items()
    }
    return processing.run(
        found.id(), plain, feedback=Log() if log is None else log, context=context
    )


def refused(message, algorithm, **parameters):
    """Check that a run stops with this message, and no traceback."""
    with pytest.raises(QgsProcessingException, match=message) as error:
        run(algorithm, **parameters)
    assert "Traceback" not in str(error.value)


def as_layer(source):
    return source if isinstance(source, QgsVectorLayer) else QgsVectorLayer(str(source), "layer")


def columns(source):
    """A layer's columns as arrays, with NaN for NULL in numbers."""
    layer = as_layer(source)
    rows = [without_nulls(feature.attributes()) for feature in layer.getFeatures()]
    return {
        field.name(): np.array(
            values, dtype=float if field.isNumeric() and None in values else None
        )
        for field, values in zip(layer.fields(), zip(*rows))
    }


def geometries(source):
    return [feature.geometry() for feature in as_layer(source).getFeatures()]


def geodesic_ha(source):
    layer, measure = as_layer(source), QgsDistanceArea()
    measure.setSourceCrs(layer.crs(), QgsCoordinateTransformContext())
    measure.setEllipsoid("EPSG:7030")
    return (
        np.array([measure.measureArea(shape.densifyByCount(20)) for shape in geometries(layer)])
        / 1e4
    )


def make_layer(shapes=None, crs=EQUAL_AREA, title="layer", kind=None, **table):
    """A memory layer from WKT or geometries, and columns. NaN and None become NULL."""
    shapes = shapes and [
        QgsGeometry.fromWkt(shape) if isinstance(shape, str) else shape for shape in shapes
    ]
    kind = kind or ("None" if not shapes else "Point" if shapes[0].type() == 0 else "MultiPolygon")
    layer = QgsVectorLayer(kind, title, "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs or ""))
    table = {
        name: [
            None if value != value else value for value in np.asarray(values, dtype=object).tolist()
        ]
        for name, values in table.items()
    }
    kinds = {name: {type(value) for value in values} for name, values in table.items()}
    layer.dataProvider().addAttributes(
        [
            make_field(name, next((k for k in (str, float, int) if k in found), float))
            for name, found in kinds.items()
        ]
    )
    layer.updateFields()
    features = []
    for row in range(len(shapes or next(iter(table.values())))):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([values[row] for values in table.values()])
        if shapes:
            feature.setGeometry(shapes[row])
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def edited(source, rows=slice(None), **changes):
    """A copy of a layer with some rows, and some columns changed or, with None, dropped."""
    layer = as_layer(source)
    table = {
        name: values for name, values in {**columns(layer), **changes}.items() if values is not None
    }
    shapes = list(np.array(geometries(layer), dtype=object)[rows]) if layer.isSpatial() else None
    return make_layer(
        shapes,
        layer.crs(),
        "edited",
        **{name: np.asarray(values)[rows] for name, values in table.items()},
    )


def box(left, top, right, bottom):
    """A rectangle in metres east and south of the corner of small maps."""
    corners = [(left, top), (left, bottom), (right, bottom), (right, top), (left, top)]
    return "MULTIPOLYGON(((" + ",".join(f"{X0 + x} {Y0 - y}" for x, y in corners) + ")))"


def make_raster(
    path, values, transform=(X0, 30, 0, Y0, 0, -30), crs=EQUAL_AREA, nodata=None, mask=None
):
    values = np.asarray(values)
    bands = values.reshape(-1, *values.shape[-2:])
    kind = {"uint8": gdal.GDT_Byte, "float32": gdal.GDT_Float32, "float64": gdal.GDT_Float64}.get(
        values.dtype.name, gdal.GDT_Int32
    )
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), bands.shape[2], bands.shape[1], len(bands), kind
    )
    dataset.SetGeoTransform(transform)
    if crs:
        system = osr.SpatialReference()
        system.SetFromUserInput(crs)
        dataset.SetSpatialRef(system)
    for number, band in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(band)
        if nodata is not None:
            dataset.GetRasterBand(number).SetNoDataValue(nodata)
    if mask is not None:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(mask.astype(np.uint8) * 255)
    return str(path)


def patches(seed=0, shape=(300, 400)):
    """Classes 0, 1 and 2 in fields of 5 by 5 pixels, with more of class 1 to the east."""
    rng = np.random.default_rng(seed)
    draw = rng.random((shape[0] // 5, shape[1] // 5))
    fields = np.where(draw < np.linspace(0, 0.9, draw.shape[1]), 1, np.where(draw > 0.95, 2, 0))
    return np.kron(fields, np.ones((5, 5))).astype(np.uint8)


def save(source, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    options.fileEncoding = "UTF-8"
    error, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        as_layer(source), str(path), QgsCoordinateTransformContext(), options
    )
    assert error == QgsVectorFileWriter.NoError
    return str(path)


def dialog_default(algorithm, parameter):
    found = QgsApplication.processingRegistry().algorithmById(f"areaframe:{algorithm}")
    return found.parameterDefinition(parameter).defaultValueForGui()
