"""A vector layer's features, taken on the layer's thread so that a worker can read them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..tables import compat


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
        self.fields, self.wkb_type = layer.fields(), layer.wkbType()
        overridden = options.flags & compat.OWN_GEOMETRY_CHECK
        self.geometry_check = (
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

    def close(self) -> None:
        """Let go of the layer's file."""
        self._source = None
