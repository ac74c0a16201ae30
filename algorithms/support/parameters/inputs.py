"""Input layers as settings hold them: noted on QGIS's main thread, and read on any."""

from __future__ import annotations

import math
import os
import re
from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsMapLayer,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ....engine.messages import SurveyError, listing, stage, tr
from ..maps.legends import MapClass, raster_classes
from ..maps.rasters.band import RasterSource
from ..maps.reprojection import crs_wkt, warn_of_place
from ..tables import text_file
from ..tables.encoding import with_true_text
from ..tables.table import Table
from .job import Job
from .snapshot import Snapshot

_BYTES_A_LINE = 50
"""A guess, for the progress bar."""


@dataclass(frozen=True)
class Input:
    """What a worker thread needs to know of a layer that belongs to another thread."""

    name: str
    layer_id: str
    source: str
    """Without any password."""
    path: Path | None
    sublayer: str | None
    crs: QgsCoordinateReferenceSystem

    def close(self) -> None:
        """Let go of the layer's file."""


@dataclass(frozen=True)
class RasterInput(Input):
    raster: RasterSource
    classes: tuple[MapClass, ...] = ()


@dataclass(frozen=True)
class VectorInput(Input):
    snapshot: Snapshot | None = None
    """None for a delimited file that is used whole, which we read more tolerantly than GDAL."""
    history: tuple[str, ...] = ()
    partial: bool = False
    """Whether a filter, a selection or a limit may hide features."""
    sheets: tuple[str, ...] = ()
    """All the sheets or layers of a file in which none was chosen."""

    def read(self, job: Job, check_validity: bool = True) -> Table:
        """All the features. A layer with none is refused."""
        table = Table(self.name, (), history=self.history, partial=self.partial)
        if len(self.sheets) > 1:
            job.warn(
                tr(
                    "'{name}' holds several sheets or layers ({sheets}), and only the first was "
                    "read. For another, add it to the project and choose it there.",
                    name=self.name,
                    sheets=listing(self.sheets),
                )
            )
        if source := self.snapshot:
            table = source.table(table, job)
            if table.geometries is not None:
                warn_of_place(table, job.warn)
            table = with_true_text(
                table, self.source, self.path, self.sublayer, source.features, job.warn
            )
            table = source.valid_features(table, job) if check_validity else table
        elif self.path:
            size = self.path.stat().st_size if self.path.is_file() else 0
            progress = job.passing(size // _BYTES_A_LINE, 0.5)
            rows = text_file.read_rows(self.path, job.warn, stage(progress, 0, 0.5))
            table = text_file.from_rows(table, rows, stage(progress, 0.5, 1))
        if not len(table):
            raise SurveyError(
                tr(
                    "The layer '{name}' has no features. Check its filter and selection.",
                    name=self.name,
                )
            )
        return table

    def close(self) -> None:
        if self.snapshot:
            self.snapshot.close()


def _note(layer: QgsMapLayer) -> Input:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    in_memory = layer.providerType() == "memory"
    return Input(
        name=layer.name(),
        layer_id=layer.id(),
        source=layer.name() if in_memory else QgsDataSourceUri.removePassword(layer.publicSource()),
        path=Path(parts["path"]) if parts.get("path") else None,
        sublayer=parts.get("layerName") or None,
        crs=layer.crs(),
    )


def note_raster(layer: QgsRasterLayer) -> RasterInput:
    return RasterInput(
        **vars(_note(layer)),
        raster=_raster_source(layer, layer.name()),
        classes=raster_classes(layer),
    )


def note_vector(layer: QgsVectorLayer, snapshot: Snapshot) -> VectorInput:
    note, from_file = _note(layer), layer.providerType() == "ogr"
    partial = bool(not snapshot.whole or layer.subsetString())
    plain_text = (
        from_file
        and note.path
        and note.path.suffix.lower() in text_file.SUFFIXES
        and not (partial or layer.isSpatial() or layer.isModified())
        and layer.fields().count() == layer.dataProvider().fields().count()
    )
    unchosen = from_file and not re.search(r"\|layer(name|id)=", layer.source())
    return VectorInput(
        **vars(note),
        snapshot=None if plain_text else snapshot,
        history=_history(layer, note.path),
        partial=partial,
        sheets=_sheets(layer) if unchosen else (),
    )


def _sheets(layer: QgsVectorLayer) -> tuple[str, ...]:
    provider = layer.dataProvider()
    if provider.subLayerCount() < 2:
        return ()
    names = (entry.split(provider.sublayerSeparator())[1] for entry in provider.subLayers())
    return tuple(name for name in dict.fromkeys(names) if name != "layer_styles")


def note_text_file(value: object) -> VectorInput | None:
    """A note on a parameter's value if that is the path of a delimited file."""
    if not (isinstance(value, str) and value.lower().endswith(text_file.SUFFIXES)):
        return None
    path, no_crs = Path(value), QgsCoordinateReferenceSystem()
    return VectorInput(path.stem, "", value, path, None, no_crs) if os.path.isfile(path) else None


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
