"""A vector layer's features, taken on the layer's thread so that a worker can read them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ....engine.messages import SurveyError, tr
from ..maps.validity import as_rows, checked, invalid_rows
from ..tables import compat, memory, packed
from ..tables.datasets import Batch, NotInBulk
from ..tables.table import Column, Table
from ..tables.text_file import from_rows, is_headerless
from .job import Job
from .plain_file import PlainFile

Row = tuple[list[Any], QgsGeometry]

_GUESSED_ROWS = 200_000
"""How many more are expected of a layer that cannot count its features cheaply."""


class Snapshot:
    """The features as they are now, unsaved edits included, whatever becomes of the layer.

    It stands in for Processing's own source, which reads the layer itself on the worker thread,
    and whose error for an invalid geometry corrupts Python in QGIS 3.22.
    """

    def __init__(
        self,
        layer: QgsVectorLayer,
        options: QgsProcessingFeatureSourceDefinition,
        context: QgsProcessingContext,
    ) -> None:
        self._fields, self.wkb_type, self._crs = layer.fields(), layer.wkbType(), layer.crs()
        overridden = options.flags & compat.OWN_GEOMETRY_CHECK
        self._geometry_check = (
            options.geometryCheck if overridden else context.invalidGeometryCheck()
        )
        self._limit = options.featureLimit if options.featureLimit >= 0 else None
        self._selected = set(layer.selectedFeatureIds()) if options.selectedFeaturesOnly else None
        self._request = QgsFeatureRequest()
        if expression := getattr(options, "filterExpression", ""):
            self._request.setFilterExpression(expression)
            self._request.setExpressionContext(layer.createExpressionContext())
        elif self._selected is not None:
            self._request.setFilterFids(sorted(self._selected))
        self.whole = not expression and self._selected is None and self._limit is None
        self._spatial = self.wkb_type != compat.NO_GEOMETRY
        self._from_ogr = layer.providerType() == "ogr"
        self._file = PlainFile.of(layer) if self.whole else None
        self._count = self._file.rows if self._file else 0
        if layer.providerType() == "memory" and self.whole:
            self._count = layer.featureCount()
        self._source: QgsVectorLayerFeatureSource | None = QgsVectorLayerFeatureSource(layer)

    def features(self) -> Iterator[QgsFeature]:
        if self._source is None:
            raise ValueError("the snapshot is closed")
        found = self._source.getFeatures(self._request)
        try:
            chosen = (
                each for each in found if self._selected is None or each.id() in self._selected
            )
            yield from islice(chosen, self._limit)
        finally:
            found.close()

    def table(self, empty: Table, job: Job) -> Table:
        """`empty` with the features as its rows."""
        memory.require_room(empty.name, self._count)
        rows = self._rows(job)
        if not self._spatial and is_headerless(self._fields.names()):
            return from_rows(empty, [values for values, _ in rows])
        if self._file:
            table = self._file.read(lambda batches: self._packed(empty, self._proved(batches), job))
            if table is not None:
                return table
        first = list(islice(rows, packed.LARGE + 1))
        if len(first) > packed.LARGE:
            return self._packed(empty, _batches(chain(first, rows)), job)
        columns = map(list, zip(*(values for values, _ in first)))
        return self._filled(empty, columns, [shape for _, shape in first])

    def _rows(self, job: Job) -> Iterator[Row]:
        for count, feature in enumerate(self.features()):
            if not count % 1000:
                job.check()
            values = compat.without_nulls(feature.attributes())
            if self._spatial or any(value not in (None, "") for value in values):
                yield values, feature.geometry()

    def _filled(self, empty: Table, columns: Iterable[Any], shapes: Sequence[QgsGeometry]) -> Table:
        table = replace(empty, columns=tuple(map(Column, self._fields, columns)))
        return table.with_geometries(shapes, self._crs, self.wkb_type) if self._spatial else table

    def _packed(self, empty: Table, batches: Iterable[Batch], job: Job) -> Table:
        columns = [packed.Packer(compat.kind_of(field), job.check) for field in self._fields]
        shapes = packed.Shapes(job.check, self._from_ogr and QgsWkbTypes.isMultiType(self.wkb_type))
        progress, done = job.passing(packed.LARGE + 1, 0.4), 0
        for batch in batches:
            for column, cells in zip(columns, batch.columns):
                column.add(cells)
            if self._spatial:
                shapes.add(batch.wkbs)
            done += len(batch.wkbs)
            progress(done / (self._count if self._count >= done else done + _GUESSED_ROWS))
        return self._filled(empty, (column.values() for column in columns), shapes)

    def _proved(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """The file's rows, for as long as the last of each batch is the one that QGIS gives."""
        for batch in batches:
            if self._source is None:
                raise NotInBulk
            found = list(self._source.getFeatures(QgsFeatureRequest(int(batch.ids[-1]))))
            shape = packed.Shapes(as_multi=QgsWkbTypes.isMultiType(self.wkb_type))
            shape.add(batch.wkbs[-1:])
            if [(compat.without_nulls(f.attributes()), f.geometry().asWkb()) for f in found] != [
                ([packed.cells_of(cells[-1:])[0] for cells in batch.columns], shape[0].asWkb())
            ]:
                raise NotInBulk
            yield batch

    def valid_features(self, table: Table, job: Job) -> Table:
        """Follows Processing's setting for invalid geometries: to keep them, skip them or stop."""
        if self._geometry_check == compat.KEEP_INVALID:
            return table
        shapes = table.geometries or []
        invalid = invalid_rows(shapes, job.passing(as_rows(shapes), 0.2))
        if not invalid:
            return replace(table, geometries=checked(shapes)) if shapes else table
        if self._geometry_check != compat.SKIP_INVALID:
            raise SurveyError(
                tr(
                    "In '{name}', some features have an invalid geometry ({rows}). Run 'Fix "
                    "geometries' on the layer. Or, to have them repaired here, click the spanner "
                    "beside the layer and set 'Invalid feature filtering' to 'Do not Filter'.",
                    name=table.name,
                    rows=table.describe(invalid),
                )
            )
        job.warn(
            tr(
                "In '{name}', features with an invalid geometry were skipped ({rows}), as the "
                "setting 'Invalid feature filtering' asks. Their ground is left out.",
                name=table.name,
                rows=table.describe(invalid),
            )
        )
        return replace(table.take(np.delete(np.arange(len(table)), invalid)), partial=True)

    def close(self) -> None:
        """Let go of the layer's file."""
        self._source = None


def _batches(rows: Iterator[Row]) -> Iterator[Batch]:
    while batch := list(islice(rows, packed.BATCH)):
        values, shapes = zip(*batch)
        yield Batch(list(map(list, zip(*values))), [shape.asWkb().data() for shape in shapes])
