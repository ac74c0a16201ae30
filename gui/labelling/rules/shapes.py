"""One unit's ground: its dots, its fields cut to its outline, and the labels that they give."""

from __future__ import annotations

import math
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
)

from ....algorithms.label.dot_grid import dots_in
from ....algorithms.support.maps.geometry import difference, intersection, polygonal
from ....algorithms.support.maps.ground import Ground
from ....algorithms.support.maps.reprojection import clean_polygons
from ....algorithms.support.tables import cells, compat
from ....algorithms.support.tables.table import Table
from ....engine.frame.ground import M2_PER_HA
from ....engine.labels.from_dots import roll_up
from ....engine.labels.values import Unit as AreaUnit
from ....engine.labels.values import labels_in_hectares
from ....engine.messages import SurveyError, tr
from ....engine.randomness import RandomStream
from .marks import Mark
from .scheme import Choice, Scheme

LARGEST_GAP = 0.1
"""The share of a unit's dots that may be unseen, as in 'Label from dots'."""


@dataclass(frozen=True)
class Unit:
    id: str
    geometry: QgsGeometry
    crs: QgsCoordinateReferenceSystem
    stated: float | None
    """The label of a unit that is all crop, if the sample states it."""
    pixel_ha: float | None = None

    @property
    def has_area(self) -> bool:
        return self.geometry.type() == compat.POLYGON_GEOMETRY and not self.geometry.isEmpty()

    @cached_property
    def polygon(self) -> QgsGeometry:
        table = Table(self.id, ()).with_geometries([self.geometry], self.crs)
        context = QgsProject.instance().transformContext()
        return clean_polygons(table, self.crs, context, lambda _: None)[0]

    @cached_property
    def ground(self) -> Ground:
        return Ground.under(self.id, self.crs, [self.polygon if self.has_area else self.geometry])

    @cached_property
    def drawn_ha(self) -> float:
        return float(self.ground.hectares([self.polygon])[0])

    @property
    def whole(self) -> float:
        if self.stated is not None:
            return self.stated
        return self.drawn_ha if self.has_area else 1.0

    def square(self, hectares: float) -> QgsGeometry:
        """So much ground around a point."""
        width, height = (math.sqrt(hectares * M2_PER_HA) / m for m in self.ground.metres_per_unit())
        middle = self.geometry.boundingBox().center()
        return QgsGeometry.fromRect(QgsRectangle.fromCenterAndSize(middle, width, height))

    @cached_property
    def pixel(self) -> QgsGeometry | None:
        """About the ground that a point for a map's accuracy stands for."""
        return self.square(self.pixel_ha) if self.pixel_ha and self.crs.isValid() else None

    def all_of(self, choice: Choice, scheme: Scheme) -> tuple:
        if scheme.classes:
            return (choice.code,)
        return tuple(share * self.whole for share in choice.shares)

    def dots(self, count: int, seed: int) -> tuple[Mark, ...]:
        """A grid without labels. Every interpreter gets the same one."""
        stream = RandomStream(zlib.crc32(f"{seed}/{self.id}".encode()))
        return tuple(Mark("", dot) for dot in dots_in(self.polygon, self.ground, count, stream))

    def from_dots(self, dots: Sequence[Mark], scheme: Scheme) -> tuple:
        shares, whole = _shares(dots, scheme), np.array([self.whole])
        unit, laid = np.zeros(len(dots), dtype=int), np.array([len(dots)])
        labels = (roll_up(own, unit, laid, whole, LARGEST_GAP).item() for own in shares.T)
        return tuple(None if math.isnan(label) else label for label in labels)

    def cut(self, corners: Sequence[QgsPointXY]) -> QgsGeometry:
        """The part of an outline that lies in the unit."""
        if len(corners) < 3:
            return QgsGeometry()
        outline = polygonal(QgsGeometry.fromPolygonXY([list(corners)]).makeValid())
        return intersection(outline, self.polygon)

    def hectares(self, shapes: Sequence[QgsGeometry]) -> np.ndarray:
        """Scaled as dots are, so that the whole outline is the unit's stated area."""
        return np.asarray(self.ground.hectares(shapes) * self.whole / self.drawn_ha)

    def from_fields(self, fields: Sequence[Mark], scheme: Scheme) -> tuple:
        """Ground in no field is other land."""
        hectares = self.hectares([field.shape for field in fields]) @ _shares(fields, scheme)
        return tuple(None if own != own else min(own, self.whole) for own in hectares.tolist())

    def from_text(self, text: str) -> float | None:
        """Typed hectares, or per cent with its sign. An empty box is no label."""
        bare = text.strip().rstrip("%\uff05")
        try:
            number = cells.to_number(bare, {"."} if "," not in bare else set())
        except cells.NotANumber as fault:
            raise SurveyError(tr("Not saved: '{text}' {fault}.", text=text, fault=fault)) from fault
        if math.isnan(number):
            return None
        unit = AreaUnit.HECTARE if bare == text.strip() else AreaUnit.PER_CENT
        try:
            found = labels_in_hectares(np.array([number]), unit, [self.id], np.array([self.whole]))
        except SurveyError as error:
            raise SurveyError(
                tr("Not saved: type from 0 to {whole:g} ha, or up to 100%.", whole=self.whole)
            ) from error
        return min(float(found[0]), self.whole)


def with_field(fields: Sequence[Mark], new: Mark) -> tuple[Mark, ...]:
    """A new field takes its ground from the earlier ones, so that none is counted twice."""
    rest = (Mark(old.code, difference(old.shape, new.shape)) for old in fields)
    return (*(field for field in rest if not field.shape.isEmpty()), new)


def _shares(marks: Sequence[Mark], scheme: Scheme) -> np.ndarray:
    """A row for each mark and a column for each crop, with NaN for no label."""
    choices, unknown = (scheme.choice(mark.code) for mark in marks), [np.nan] * len(scheme.fields)
    return np.array([choice.shares if choice else unknown for choice in choices])
