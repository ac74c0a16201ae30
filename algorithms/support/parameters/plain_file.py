"""A large layer that shows a file just as it is, and so can be read from that file in bulk."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsVectorLayer

from ..tables import datasets, packed
from ..tables.datasets import Batch, NotInBulk, Result

_FLAT = (*range(ogr.wkbPoint, ogr.wkbMultiPolygon + 1), ogr.wkbNone)


@dataclass(frozen=True)
class PlainFile:
    path: Path
    table: str | None
    names: list[str]
    rows: int
    utf8: bool
    """Whether QGIS is sure to read text as GDAL does. Otherwise only ASCII is taken."""

    @classmethod
    def of(cls, layer: QgsVectorLayer) -> PlainFile | None:
        """None if the layer has a filter, an open option, edits, a join or a virtual field."""
        provider = layer.dataProvider()
        source = re.fullmatch(r"([^|]+)(?:\|layername=([^|]+))?", layer.source())
        if not (
            source
            and layer.providerType() == "ogr"
            and provider.storageType() in datasets.BULK_DRIVERS
            and Path(source[1]).is_file()
            and not (layer.subsetString() or layer.isEditable() or provider.transaction())
            and layer.fields().names() == provider.fields().names()
            and layer.featureCount() > packed.LARGE
        ):
            return None
        utf8 = provider.storageType() == "GPKG" and provider.encoding().upper() == "UTF-8"
        return cls(Path(source[1]), source[2], layer.fields().names(), layer.featureCount(), utf8)

    def read(self, use: Callable[[Iterator[Batch]], Result]) -> Result | None:
        """What `use` makes of the rows. None where they may differ from QGIS's."""

        def read(dataset: Any) -> Result:
            with closing(self._batches(dataset)) as batches:
                return use(batches)

        with suppress(NotInBulk, OSError):
            return datasets.with_dataset(self.path, read)
        return None

    def _batches(self, dataset: Any) -> Any:
        layer = dataset.GetLayerByName(self.table) if self.table else dataset.GetLayer(0)
        if layer is None or layer.GetGeomType() not in _FLAT:
            raise NotInBulk
        # QGIS shows a database's key as a column. Without one, a table may have empty rows.
        key = [layer.GetFIDColumn()] if layer.GetFIDColumn() else []
        if (
            [*key, *(field.GetName() for field in layer.schema)] != self.names
            or layer.GetFeatureCount() != self.rows
            or not (key or layer.GetGeomType() != ogr.wkbNone)
        ):
            raise NotInBulk
        texts = [at for at, field in enumerate(layer.schema) if field.GetType() == ogr.OFTString]
        with closing(datasets.in_bulk(dataset, layer)) as batches:
            for batch in batches:
                lists = (batch.columns[at] for at in texts if isinstance(batch.columns[at], list))
                cells = (cell for column in lists for cell in column if cell)
                if not (self.utf8 or all(map(str.isascii, cells))):
                    raise NotInBulk
                yield replace(batch, columns=[batch.ids] * len(key) + batch.columns)
