"""A vector layer held as columns, between QGIS's features and the engine's arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsField, QgsGeometry

from ....engine.messages import SurveyError, Warn, listing, tr
from . import cells, compat
from .packed import Packed

_FREE_TEXT = ("note", "photo", "observer", "flagged_reason")
"""Columns that no figure is grouped by, so that damaged text in them does no harm."""


def _take(values: Any, rows: np.ndarray) -> Any:
    if isinstance(values, np.ndarray):
        return values[rows]
    if isinstance(values, Packed):
        return values.take(rows)
    return [values[row] for row in rows.tolist()]


@dataclass(frozen=True)
class Column:
    field: QgsField
    values: Any
    """A list with None for NULL, an array with NaN, or packed texts."""
    header: str = ""
    """The name in its file, if that is another. The column answers to both."""
    garbled: bool = False
    """Whether a wrong encoding may have made one text of several."""

    @classmethod
    def of(cls, name: str, values: Any, kind: type | None = None) -> Column:
        """A new column. Without a `kind` its type follows the values'."""
        if kind is None:
            values = np.asarray(values)
            kind = {"i": int, "u": int, "b": int, "f": float}.get(values.dtype.kind, str)
            values = values.astype(np.int64) if kind is int else values
        return cls(compat.make_field(name, kind), values)

    @property
    def name(self) -> str:
        return str(self.field.name())

    def is_array_of(self, kinds: str) -> bool:
        return isinstance(self.values, np.ndarray) and self.values.dtype.kind in kinds

    def renamed(self, name: str) -> Column:
        renamed = QgsField(self.field)
        renamed.setName(name)
        return replace(self, field=renamed, header="")

    def under(self, name: str) -> Column:
        """Renamed, but still found by the name that the user sees in the file."""
        return replace(self.renamed(name), header=self.header or self.name)

    def take(self, rows: np.ndarray) -> Column:
        return replace(self, values=_take(self.values, rows))

    def cells(self, rows: slice = slice(None)) -> list[Any]:
        """Plain Python values, with None for NULL."""
        whole = isinstance(self.values, Packed) and rows == slice(None)
        values = self.values if whole else self.values[rows]
        if not isinstance(values, np.ndarray):
            return list(values)
        if values.dtype.kind == "f" and np.isnan(values).any():
            return np.where(np.isnan(values), None, values.astype(object)).tolist()
        return values.tolist()


@dataclass(frozen=True)
class Table:
    """Columns are found whatever their case, as shapefiles and spreadsheets change it."""

    name: str
    columns: tuple[Column, ...]
    geometries: Sequence[QgsGeometry] | None = None
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    wkb_type: Any = compat.NO_GEOMETRY
    history: tuple[str, ...] = ()
    """The runs that made the layer, from its metadata."""
    partial: bool = False
    """Whether a filter or a selection was in force when the layer was read."""

    @classmethod
    def of(cls, name: str, /, **columns: Any) -> Table:
        """A table without geometry."""
        return cls(name, tuple(Column.of(key, values) for key, values in columns.items()))

    def __len__(self) -> int:
        if self.geometries is not None:
            return len(self.geometries)
        return len(self.columns[0].values) if self.columns else 0

    def _matches(self, name: str) -> list[Column]:
        key = cells.header_key(name)
        return [column for column in self.columns if cells.header_key(column.name) == key] or [
            column
            for column in self.columns
            if column.header and cells.header_key(column.header) == key
        ]

    def has(self, *names: str) -> bool:
        return all(self._matches(name) for name in names)

    def column(self, name: str) -> Column:
        found = self._matches(name)
        if len(found) > 1:
            found = [column for column in found if column.name == name] or found
        if len(found) > 1:
            raise SurveyError(
                tr(
                    "The layer '{layer}' has more than one column '{name}'. Rename one.",
                    layer=self.name,
                    name=name,
                )
            )
        if not found:
            raise SurveyError(
                tr(
                    "The layer '{layer}' has no column '{name}'. Its columns are: {names}.",
                    layer=self.name,
                    name=name,
                    names=listing((column.name for column in self.columns), 30),
                )
            )
        if found[0].garbled and cells.header_key(name) not in _FREE_TEXT:
            raise SurveyError(
                tr(
                    "The column '{name}' of '{layer}' was read in the wrong encoding, so "
                    "different names may look the same. Set the encoding, such as GBK, in the "
                    "properties of the original layer, under Source, and use that layer.",
                    layer=self.name,
                    name=name,
                )
            )
        return found[0]

    @cached_property
    def _decimal_marks(self) -> set[str]:
        texts = (column.values for column in self.columns if not column.is_array_of("iuf"))
        return set().union(*map(cells.decimal_marks, texts))

    def numbers(self, name: str, allow_missing: bool = False, large: bool = False) -> np.ndarray:
        """A column as floats, with NaN for NULL where that is allowed.

        With `large`, as for square metres, 80.213 is not assumed to have a decimal point.
        """
        column = self.column(name)
        values = column.values
        if column.is_array_of("iuf"):
            numbers = values.astype(float)
        elif set(map(type, values)) <= {int, float, type(None)}:
            numbers = np.array(values, dtype=float)
        else:
            numbers = self._parsed(column, large)
        if np.isinf(numbers).any():
            numbers = self._parsed(column)
        if not allow_missing:
            self._require_filled(column, np.isnan(numbers))
        return numbers

    def _parsed(self, column: Column, large: bool = False) -> np.ndarray:
        marks = cells.decimal_marks(column.values)
        if not marks:
            marks, grouping = self._decimal_marks, cells.grouping_marks(column.values, large)
            if grouping and (not marks or grouping & marks):
                marks = {".", ","}
        numbers = np.empty(len(self))
        for row, value in enumerate(column.values):
            try:
                numbers[row] = cells.to_number(value, marks)
            except cells.NotANumber as fault:
                raise SurveyError(
                    tr(
                        "In '{layer}', the value '{value}' in column '{name}' ({row}) {fault}.",
                        layer=self.name,
                        value=value if isinstance(value, (str, float)) else cells.to_id(value),
                        name=column.name,
                        row=self.describe([row]),
                        fault=fault,
                    )
                ) from fault
        return numbers

    def optional_numbers(self, name: str) -> np.ndarray | None:
        """A column as floats, or None where the table lacks it or it is empty throughout."""
        if not self.has(name):
            return None
        numbers = self.numbers(name, allow_missing=True)
        return None if np.isnan(numbers).all() else self.numbers(name)

    def ids(self, name: str) -> np.ndarray:
        """A column of ids or names: integers if they all are, and otherwise text."""
        column = self.column(name)
        if column.is_array_of("i"):
            return column.values
        values = column.values if isinstance(column.values, Packed) else column.cells()
        ids = [cells.to_id(value) for value in values]
        self._require_filled(column, np.array([value is None for value in ids]))
        if all(isinstance(value, int) for value in ids):
            return np.array(ids, dtype=np.int64)
        return np.array([str(value) for value in ids])

    def texts(self, name: str) -> list[str]:
        """A column as text: empty for NULL, and throughout where the table lacks it."""
        if not self.has(name):
            return [""] * len(self)
        if self.column(name).is_array_of("i"):
            names, index = np.unique(self.ids(name), return_inverse=True)
            return list(names.astype(str).astype(object)[index])
        values = (
            value.strip() if isinstance(value, str) else cells.to_id(value)
            for value in self.column(name).cells()
        )
        return ["" if value is None else str(value) for value in values]

    def unique_ids(self, name: str) -> np.ndarray:
        ids = self.ids(name)
        ordered = np.sort(ids, kind="stable")
        repeated = np.unique(ordered[1:][ordered[1:] == ordered[:-1]]).tolist()
        if repeated:
            raise SurveyError(
                tr(
                    "In '{layer}', these values of '{name}' are duplicates: {ids}. Each must "
                    "stand in one row.",
                    layer=self.name,
                    name=name,
                    ids=listing(repeated),
                )
            )
        return ids

    def _require_filled(self, column: Column, empty: np.ndarray) -> None:
        if empty.any():
            raise SurveyError(
                tr(
                    "In '{layer}', column '{name}' is empty (NULL) in {count:,} of {total:,} rows "
                    "({rows}). Fill it in.",
                    layer=self.name,
                    name=column.name,
                    count=empty.sum(),
                    total=len(self),
                    rows=self.describe(np.flatnonzero(empty).tolist()),
                )
            )

    def describe(self, rows: Sequence[int]) -> str:
        """Some rows as a user can find them: by id, or else by number."""
        for name in ("unit_id", "psu_id", "plotid"):
            if found := self._matches(name):
                ids = [cells.to_id(value) for value in found[0].take(np.array(rows, int)).cells()]
                if None not in ids:
                    return f"{name} {listing(ids)}"
        return tr("row {numbers}", numbers=listing(row + 1 for row in rows))

    def take(self, rows: np.ndarray) -> Table:
        geometries = self.geometries
        return replace(
            self,
            columns=tuple(column.take(rows) for column in self.columns),
            geometries=None if geometries is None else _take(geometries, rows),
        )

    def sorted_by(self, keys: np.ndarray) -> Table:
        in_order = (keys[:-1] <= keys[1:]).all()
        return self if in_order else self.take(np.argsort(keys, kind="stable"))

    def without(self, *names: str) -> Table:
        keys = {cells.header_key(name) for name in names}
        kept = (column for column in self.columns if cells.header_key(column.name) not in keys)
        return replace(self, columns=tuple(kept))

    def with_columns(self, *added: Column, **values: Any) -> Table:
        """With more columns. One that the table already has is replaced where it stands."""
        new = {
            cells.header_key(column.name): column
            for column in (*added, *(Column.of(name, column) for name, column in values.items()))
        }
        kept = [new.pop(cells.header_key(column.name), column) for column in self.columns]
        return replace(self, columns=(*kept, *new.values()))

    def making_room(self, names: Sequence[str], warn: Warn) -> Table:
        """With the user's own columns of these names renamed, so that none is overwritten."""
        table = self
        for name in names:
            for old in table._matches(name):
                spare = (f"in{number or ''}_{name}"[:10] for number in range(len(self.columns) + 1))
                new = old.renamed(next(option for option in spare if not table.has(option)))
                warn(
                    tr(
                        "The column '{old}' of '{layer}' is kept as '{new}'.",
                        old=old.name,
                        layer=self.name,
                        new=new.name,
                    )
                )
                columns = (new if column is old else column for column in table.columns)
                table = replace(table, columns=tuple(columns))
        return table

    def with_geometries(
        self,
        geometries: Sequence[QgsGeometry],
        crs: QgsCoordinateReferenceSystem,
        wkb_type: Any = compat.MULTIPOLYGON,
    ) -> Table:
        return replace(self, geometries=geometries, crs=crs, wkb_type=wkb_type)
