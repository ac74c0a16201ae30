"""Reading input layers: what must be noted on QGIS's main thread, and the features themselves."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ....engine.messages import Progress, SurveyError, listing, tr
from ..maps.geometry import crs_wkt, warn_of_place
from ..maps.rasters.band import RasterSource
from ..tables import compat, text_file
from ..tables.encoding import with_true_text
from ..tables.table import Column, Table
from .snapshot import Snapshot


@dataclass(frozen=True)
class LayerNote:
    """What a worker thread needs to know of a layer that belongs to another thread."""

    name: str
    layer_id: str
    source: str
    """Without any password."""
    path: Path | None
    sublayer: str | None
    crs: QgsCoordinateReferenceSystem
    history: tuple[str, ...]
    raster: RasterSource | None
    plain_text: bool
    """A delimited file that is used whole, and can be read more tolerantly than GDAL does."""
    partial: bool = False
    """Whether a filter, a selection or a limit may hide features."""
    sheets: tuple[str, ...] = ()
    """All the sheets or layers of a file in which none was chosen."""
    snapshot: Snapshot | None = None


def note_layer(layer: QgsMapLayer, snapshot: Snapshot | None = None) -> LayerNote:
    whole = snapshot is None or snapshot.whole
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = Path(parts["path"]) if parts.get("path") else None
    is_vector = isinstance(layer, QgsVectorLayer)
    name = layer.name()
    unchosen = layer.providerType() == "ogr" and not re.search(r"\|layer(name|id)=", layer.source())
    return LayerNote(
        name=name,
        layer_id=layer.id(),
        source=name
        if layer.providerType() == "memory"
        else QgsDataSourceUri.removePassword(layer.publicSource()),
        path=path,
        sublayer=parts.get("layerName") or None,
        crs=layer.crs(),
        history=_history(layer, path) if is_vector else (),
        raster=None if is_vector else _raster_source(layer, name),
        plain_text=bool(
            is_vector
            and whole
            and path
            and path.suffix.lower() in text_file.SUFFIXES
            and layer.providerType() == "ogr"
            and not layer.isSpatial()
            and not layer.subsetString()
            and not layer.isModified()
            and layer.fields().count() == layer.dataProvider().fields().count()
        ),
        partial=bool(is_vector and (not whole or layer.subsetString())),
        sheets=_sheets(layer) if unchosen else (),
        snapshot=snapshot,
    )


def _sheets(layer: QgsVectorLayer) -> tuple[str, ...]:
    provider = layer.dataProvider()
    if provider.subLayerCount() < 2:
        return ()
    names = (entry.split(provider.sublayerSeparator())[1] for entry in provider.subLayers())
    return tuple(name for name in dict.fromkeys(names) if name != "layer_styles")


def note_text_file(value: object) -> LayerNote | None:
    """A note on a parameter's value if that is the path of a delimited file."""
    if not (isinstance(value, str) and value.lower().endswith(text_file.SUFFIXES)):
        return None
    path, no_crs = Path(value), QgsCoordinateReferenceSystem()
    return (
        LayerNote(path.stem, "", value, path, None, no_crs, (), None, True)
        if os.path.isfile(path)
        else None
    )


def _history(layer: QgsVectorLayer, path: Path | None) -> tuple[str, ...]:
    history = layer.metadata().history()
    # Processing opens files without their sidecars.
    if not history and path and path.with_suffix(".qmd").is_file():
        holder = QgsVectorLayer("None", "", "memory")
        holder.loadNamedMetadata(str(path.with_suffix(".qmd")))
        history = holder.metadata().history()
    return tuple(history)


def _raster_source(layer: QgsRasterLayer, name: str) -> RasterSource:
    provider = layer.dataProvider()
    bands = range(1, layer.bandCount() + 1)
    source, option = layer.source() if layer.providerType() == "gdal" else "", r"\|option:([^|]*)"

    def bound(value: float, open_end: float) -> float:
        return open_end if math.isnan(value) else value

    return RasterSource(
        name=name,
        path=re.sub(option, "", source),
        options=tuple(re.findall(option, source)),
        crs_wkt=crs_wkt(layer.crs()),
        use_file_nodata=tuple(
            provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band)
            for band in bands
        ),
        extra_nodata=tuple(
            tuple(
                (bound(span.min(), -math.inf), bound(span.max(), math.inf))
                for span in provider.userNoDataValues(band)
                if not (math.isnan(span.min()) and math.isnan(span.max()))
            )
            for band in bands
        ),
    )


def read_table(
    note: LayerNote,
    check_validity: bool,
    progress: Progress,
    warn: Callable[[str], None],
) -> Table:
    """All of a layer's features. A layer with none is refused."""
    table = Table(note.name, (), history=note.history, partial=note.partial)
    if len(note.sheets) > 1:
        warn(
            tr(
                "'{name}' holds several sheets or layers ({sheets}), and only the first was read. "
                "For another, add it to the project and choose it there.",
                name=note.name,
                sheets=listing(note.sheets),
            )
        )
    if note.plain_text and note.path:
        table = from_rows(table, text_file.read_rows(note.path, warn))
    elif source := note.snapshot:
        rows: list[list[Any]] = []
        geometries = []
        spatial = source.wkb_type != compat.NO_GEOMETRY
        for feature in source.features():
            if not len(rows) % 1000:
                progress(0)
            row = compat.without_nulls(feature.attributes())
            if spatial:
                geometries.append(feature.geometry())
            if spatial or any(value not in (None, "") for value in row):
                rows.append(row)
        fields = source.fields
        if not spatial and is_headerless(fields.names()):
            table = from_rows(table, rows)
        else:
            columns = (Column(field, list(values)) for field, values in zip(fields, zip(*rows)))
            table = replace(table, columns=tuple(columns))
        if spatial:
            table = table.with_geometries(geometries, note.crs, source.wkb_type)
            warn_of_place(table, warn)
        table = with_true_text(table, note.source, note.path, note.sublayer, source.features, warn)
        if spatial and check_validity and source.geometry_check != compat.KEEP_INVALID:
            skip = source.geometry_check == compat.SKIP_INVALID
            table = _valid_features(table, skip, progress, warn)
    if not len(table):
        raise SurveyError(
            tr(
                "The layer '{name}' has no features. Check its filter and selection.",
                name=note.name,
            )
        )
    return table


def _valid_features(
    table: Table, skip: bool, progress: Progress, warn: Callable[[str], None]
) -> Table:
    """Follows Processing's setting for invalid geometries, which is to skip them or to stop."""
    invalid = []
    for row, shape in enumerate(table.geometries or ()):
        if not row % 1000:
            progress(0)
        if not (shape.isEmpty() or shape.isGeosValid()):
            invalid.append(row)
    if not invalid:
        return table
    if not skip:
        raise SurveyError(
            tr(
                "In '{name}', some features have an invalid geometry ({rows}). Run 'Fix "
                "geometries' on the layer. Or, to have them repaired here, click the spanner "
                "beside the layer and set 'Invalid feature filtering' to 'Do not Filter'.",
                name=table.name,
                rows=table.describe(invalid),
            )
        )
    warn(
        tr(
            "In '{name}', features with an invalid geometry were skipped ({rows}), as the setting "
            "'Invalid feature filtering' asks. Their ground is left out.",
            name=table.name,
            rows=table.describe(invalid),
        )
    )
    return replace(table.take(np.delete(np.arange(len(table)), invalid)), partial=True)


def is_headerless(names: list[str]) -> bool:
    """GDAL numbers a spreadsheet's columns when it cannot tell which row is the header."""
    return all(re.fullmatch(r"Field\d+", name) for name in names)


def from_rows(table: Table, rows: list[list[Any]]) -> Table:
    """`table` with the columns, as text, of some rows among which is a header."""
    columns = (
        Column.of(title, [None if value is None else str(value) for value in values], str)
        for title, values in text_file.columns_of(rows, table.name)
    )
    return replace(table, columns=tuple(columns))
