"""A vector layer's features, taken on the layer's thread so that a worker can read them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ....engine.messages import Progress, SurveyError, Warn, tr
from ..tables import compat
from ..tables.table import Column, Table
from ..tables.text_file import from_rows, is_headerless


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

    def table(self, empty: Table, progress: Progress) -> Table:
        """`empty` with the features as its rows."""
        rows: list[list[Any]] = []
        geometries = []
        spatial = self.wkb_type != compat.NO_GEOMETRY
        for feature in self.features():
            if not len(rows) % 1000:
                progress(0)
            row = compat.without_nulls(feature.attributes())
            if spatial:
                geometries.append(feature.geometry())
            if spatial or any(value not in (None, "") for value in row):
                rows.append(row)
        if not spatial and is_headerless(self._fields.names()):
            return from_rows(empty, rows)
        columns = (Column(field, list(values)) for field, values in zip(self._fields, zip(*rows)))
        table = replace(empty, columns=tuple(columns))
        return table.with_geometries(geometries, self._crs, self.wkb_type) if spatial else table

    def valid_features(self, table: Table, progress: Progress, warn: Warn) -> Table:
        """Follows Processing's setting for invalid geometries: to keep them, skip them or stop."""
        if self._geometry_check == compat.KEEP_INVALID:
            return table
        invalid = []
        for row, shape in enumerate(table.geometries or ()):
            if not row % 1000:
                progress(0)
            if not (shape.isEmpty() or shape.isGeosValid()):
                invalid.append(row)
        if not invalid:
            return table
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
        warn(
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
