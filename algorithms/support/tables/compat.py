"""Everything that differs between the supported versions of QGIS."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsFeatureRequest,
    QgsField,
    QgsLegendStyle,
    QgsMapLayerProxyModel,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsUnitTypes,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

VERSION = Qgis.versionInt()
AS_FIELDS = "Strings" if VERSION >= 33200 else "Fields"
"""What follows `parameterAs` in the name of the method that reads a list of fields."""

if VERSION >= 33800:
    _FIELD_TYPES = {
        int: QMetaType.Type.LongLong,
        float: QMetaType.Type.Double,
        str: QMetaType.Type.QString,
    }
else:
    _FIELD_TYPES = {int: QVariant.LongLong, float: QVariant.Double, str: QVariant.String}

if VERSION >= 33600:
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    OPTIONAL = Qgis.ProcessingParameterFlag.Optional
    NO_THREADING = Qgis.ProcessingAlgorithmFlag.NoThreading
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    ANY_FIELD = Qgis.ProcessingFieldParameterDataType.Any
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    POINTS = Qgis.ProcessingSourceType.VectorPoint
    ANY_GEOMETRY = Qgis.ProcessingSourceType.VectorAnyGeometry
    TABLE = Qgis.ProcessingSourceType.Vector
    RASTER = Qgis.ProcessingSourceType.Raster
    OWN_GEOMETRY_CHECK = Qgis.ProcessingFeatureSourceDefinitionFlag.OverrideDefaultGeometryCheck
    KEEP_INVALID = Qgis.InvalidGeometryCheck.NoCheck
    SKIP_INVALID = Qgis.InvalidGeometryCheck.SkipInvalid
    WITHOUT_GEOMETRY = Qgis.FeatureRequestFlag.NoGeometry
else:
    ADVANCED = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    OPTIONAL = QgsProcessingParameterDefinition.Flag.FlagOptional
    NO_THREADING = QgsProcessingAlgorithm.Flag.FlagNoThreading
    INTEGER = QgsProcessingParameterNumber.Type.Integer
    DOUBLE = QgsProcessingParameterNumber.Type.Double
    ANY_FIELD = QgsProcessingParameterField.DataType.Any
    POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
    POINTS = QgsProcessing.SourceType.TypeVectorPoint
    ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
    TABLE = QgsProcessing.SourceType.TypeVector
    RASTER = QgsProcessing.SourceType.TypeRaster
    OWN_GEOMETRY_CHECK = QgsProcessingFeatureSourceDefinition.Flag.FlagOverrideDefaultGeometryCheck
    KEEP_INVALID = QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck
    SKIP_INVALID = QgsFeatureRequest.InvalidGeometryCheck.GeometrySkipInvalid
    WITHOUT_GEOMETRY = QgsFeatureRequest.Flag.NoGeometry

if VERSION >= 33400:
    RASTER_LAYERS = Qgis.LayerFilter.RasterLayer
else:
    RASTER_LAYERS = QgsMapLayerProxyModel.Filter.RasterLayer

if VERSION >= 33000:
    MULTIPOLYGON, POINT = Qgis.WkbType.MultiPolygon, Qgis.WkbType.Point
    NO_GEOMETRY = Qgis.WkbType.NoGeometry
    METRES = Qgis.DistanceUnit.Meters
    POLYGON_GEOMETRY, POINT_GEOMETRY = Qgis.GeometryType.Polygon, Qgis.GeometryType.Point
else:
    MULTIPOLYGON, POINT = QgsWkbTypes.Type.MultiPolygon, QgsWkbTypes.Type.Point
    NO_GEOMETRY = QgsWkbTypes.Type.NoGeometry
    METRES = QgsUnitTypes.DistanceUnit.DistanceMeters
    POLYGON_GEOMETRY = QgsWkbTypes.GeometryType.PolygonGeometry
    POINT_GEOMETRY = QgsWkbTypes.GeometryType.PointGeometry


def make_field(name: str, kind: type) -> QgsField:
    """A field of ints, floats or strings."""
    return QgsField(name, _FIELD_TYPES[kind])


def kind_of(field: QgsField) -> type | None:
    """Whether a field holds ints, floats or strings. None for dates and the like."""
    if field.isNumeric():
        return float if field.type() == _FIELD_TYPES[float] else int
    return str if field.type() == _FIELD_TYPES[str] else None


def without_nulls(values: Any) -> list[Any]:
    """Attribute values with None for NULL, which QGIS 3 gives as a QVariant."""
    return [None if type(value) is QVariant else value for value in values]


def metres_in_unit(crs: Any) -> float:
    """The nominal length of a CRS's unit; for degrees, at the equator."""
    return float(QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), METRES))


def make_group_box(container: Any) -> None:
    if VERSION >= 33200:
        container.setType(Qgis.AttributeEditorContainerType.GroupBox)
    else:
        container.setIsGroupBox(True)


def set_label_format(label: Any, text_format: Any) -> None:
    if VERSION >= 32400:
        label.setTextFormat(text_format)
    else:
        label.setFont(text_format.toQFont())


def set_legend_formats(legend: Any, title: Any, label: Any) -> None:
    parts = QgsLegendStyle.Style.Title, QgsLegendStyle.Style.SymbolLabel
    for part, text_format in zip(parts, (title, label)):
        if VERSION >= 33000:
            legend.rstyle(part).setTextFormat(text_format)
        else:
            legend.setStyleFont(part, text_format.toQFont())
