"""A sample layer's rows, read and written straight through its provider, with no edit buffer."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsProviderRegistry,
    QgsVectorDataProvider,
    QgsVectorLayer,
)

from ....algorithms.support.tables import cells, compat
from ....algorithms.support.tables.table import Column, Table
from ....engine.messages import SurveyError, tr

SHAPEFILE = "ESRI Shapefile"
_SHAPEFILE_NAME, _SHAPEFILE_TEXT = 10, 254


def file_of(layer: QgsVectorLayer) -> Path | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Path(parts["path"]) if parts.get("path") else None


class Sheet:
    """Columns are found whatever their case."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.layer = layer

    @property
    def names(self) -> list[str]:
        return list(self.layer.dataProvider().fields().names())

    def index(self, name: str) -> int:
        return int(self.layer.dataProvider().fields().lookupField(name))

    def has(self, *names: str) -> bool:
        return all(self.index(name) >= 0 for name in names)

    def is_text(self, name: str) -> bool:
        field = self.layer.dataProvider().fields()[self.index(name)]
        return bool(field.type() == compat.make_field(name, str).type())

    def distinct(self, name: str, limit: int = -1) -> set:
        """A column's values as ids, without NULL."""
        found = self.layer.dataProvider().uniqueValues(self.index(name), limit)
        return (
            set(map(cells.to_id, compat.without_nulls(found))) - {None} if self.has(name) else set()
        )

    def table(self, names: Iterable[str], limit: int = -1) -> tuple[Table, list[int]]:
        """Those of the columns that exist, and the rows' feature ids."""
        provider = self.layer.dataProvider()
        places = sorted({self.index(name) for name in names} - {-1})
        request = QgsFeatureRequest().setSubsetOfAttributes(places).setLimit(limit)
        request.setFlags(request.flags() | compat.WITHOUT_GEOMETRY)
        fids, rows = [], []
        for feature in provider.getFeatures(request):
            fids.append(feature.id())
            rows.append(compat.without_nulls([feature[place] for place in places]))
        columns = (
            Column(provider.fields()[place], [row[at] for row in rows])
            for at, place in enumerate(places)
        )
        return Table(self.layer.name(), tuple(columns)), fids

    def feature(self, fid: int) -> QgsFeature:
        for feature in self.layer.dataProvider().getFeatures(QgsFeatureRequest(fid)):
            return feature
        raise SurveyError(
            tr(
                "The unit could not be read from '{name}'. The file may be locked or moved.",
                name=self.layer.name(),
            )
        )

    def cell(self, feature: QgsFeature, name: str) -> Any:
        """None for NULL, and for a column that is not there."""
        place, values = self.index(name), feature.attributes()
        return compat.without_nulls([values[place]])[0] if 0 <= place < len(values) else None

    def add_columns(self, kinds: Mapping[str, type]) -> None:
        """Add those that are missing. No column is ever changed or removed."""
        self.require_writable()
        fields = [compat.make_field(name, kinds[name]) for name in kinds if not self.has(name)]
        if not fields:
            return
        provider = self.layer.dataProvider()
        for field in fields if provider.storageType() == SHAPEFILE else []:
            if len(field.name().encode()) > _SHAPEFILE_NAME:
                raise SurveyError(
                    tr(
                        "A shapefile cannot hold the column '{name}'. Save the sample as a "
                        "GeoPackage.",
                        name=field.name(),
                    )
                )
            field.setLength({str: _SHAPEFILE_TEXT, float: 24, int: 18}[kinds[field.name()]])
            field.setPrecision(10 if kinds[field.name()] is float else 0)
        provider.clearErrors()
        provider.addAttributes(fields)
        self.layer.updateFields()
        if not self.has(*kinds):
            raise self._not_saved()

    def write(self, fid: int, values: Mapping[str, Any]) -> dict[str, Any]:
        """Change a row and read it back. Gives what it held, and holds again if this fails."""
        self.require_writable()
        before = self.feature(fid)
        old = {name: self.cell(before, name) for name in values}
        for name, value in values.items():
            room = self.layer.dataProvider().fields()[self.index(name)].length()
            if isinstance(value, str) and 0 < room < len(value.encode()):
                raise SurveyError(
                    tr(
                        "Not saved: the column '{name}' has no room for so much text. Shorten it.",
                        name=name,
                    )
                )
        self.write_rows({fid: values})
        after = self.feature(fid)
        for name, value in values.items():
            if not _same(value, self.cell(after, name)):
                self.write_rows({fid: old})
                raise SurveyError(
                    tr(
                        "Not saved: the column '{name}' did not keep '{value}'. If the file is "
                        "not locked, save the sample as a GeoPackage with a column that can.",
                        name=name,
                        value=value,
                    )
                )
        return old

    def write_rows(self, rows: Mapping[int, Mapping[str, Any]]) -> None:
        provider = self.layer.dataProvider()
        provider.clearErrors()
        changes = {
            fid: {self.index(name): value for name, value in values.items()}
            for fid, values in rows.items()
        }
        # Some versions of the provider report a failure only in their list of errors.
        if not provider.changeAttributeValues(changes) or provider.hasErrors():
            raise self._not_saved()
        self.layer.triggerRepaint()

    def require_writable(self) -> None:
        layer, path = self.layer, file_of(self.layer)
        if layer.isEditable() and (layer.isModified() or not layer.rollBack()):
            raise SurveyError(
                tr(
                    "Not saved: '{name}' has unsaved edits. Save or discard them first.",
                    name=layer.name(),
                )
            )
        able = layer.dataProvider().capabilities()
        if (
            layer.readOnly()
            or not able & QgsVectorDataProvider.Capability.ChangeAttributeValues
            or (path and not path.exists())
        ):
            raise self._not_saved()

    def _not_saved(self) -> SurveyError:
        return SurveyError(
            tr(
                "Not saved: '{name}' is locked, read-only or moved. Close it in any other "
                "program, and try again. Earlier labels are safe.",
                name=self.layer.name(),
            )
        )


def _same(wanted: Any, stored: Any) -> bool:
    if not isinstance(wanted, float) or stored is None:
        return cells.word(wanted) == cells.word(stored)
    return math.isclose(wanted, cells.to_number(stored, {"."}), rel_tol=1e-4, abs_tol=1e-6)
