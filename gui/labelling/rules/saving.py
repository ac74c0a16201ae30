"""Giving a temporary sample a file, so that its labels outlast QGIS."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ....algorithms.support.survey.labelling.form import set_form
from ....engine.messages import SurveyError, tr
from .sheet import SHAPEFILE, file_of

_DATABASES = ("postgres", "spatialite", "mssql", "oracle", "hana")


def why_unsafe(layer: QgsVectorLayer) -> str:
    """Why labels cannot be kept in the layer as it is; empty if they can."""
    path, provider = file_of(layer), layer.providerType()
    scratch = Path(QgsProcessingUtils.tempFolder()).resolve()
    if provider == "memory" or (path and scratch in path.resolve().parents):
        return tr(
            "This sample is temporary, and its labels would go when QGIS closes. Save it first, "
            "and its frame too."
        )
    if provider in _DATABASES or layer.dataProvider().storageType() in (
        "GPKG",
        "SQLite",
        SHAPEFILE,
    ):
        return ""
    return tr("This kind of file cannot be saved a label at a time. Save it as a GeoPackage first.")


def make_permanent(layer: QgsVectorLayer, path: Path) -> None:
    """Write the layer to a new GeoPackage with its style and history, and point it there."""
    path = path if path.suffix.lower() == ".gpkg" else path.with_name(f"{path.name}.gpkg")
    if path.exists():
        raise SurveyError(tr("'{path}' exists, and may hold labels. Choose a new name.", path=path))
    if layer.isEditable() or layer.subsetString():
        raise SurveyError(tr("Stop editing the layer and clear its filter first."))
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "GPKG", "UTF-8"
    context, metadata = QgsProject.instance().transformContext(), layer.metadata()
    failed, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), context, options
    )
    if failed != QgsVectorFileWriter.WriterError.NoError:
        path.unlink(missing_ok=True)
        raise SurveyError(tr("'{path}' could not be written: {reason}", path=path, reason=reason))
    layer.setDataSource(str(path), layer.name(), "ogr", QgsDataProvider.ProviderOptions())
    layer.setMetadata(metadata)
    layer.saveDefaultMetadata()
    set_form(layer)
    layer.saveStyleToDatabase(path.stem, "", True, "")
