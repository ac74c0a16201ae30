"""The classes that a layer has, and the crops that ticked classes make. No widgets."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...algorithms.support.maps.legends import MapClass, class_codes, raster_classes
from ...algorithms.support.tables import cells, compat
from ...algorithms.support.tables.names import MAX_CLASSES, Legend
from ...engine.frame.classes import split_groups
from ...engine.frame.crop_list import NamedCrop, format_crops, name_key, parse_crops, quoted
from ...engine.messages import SurveyError
from .pixels import codes_seen


def classes_of_raster(layer: QgsRasterLayer) -> list[MapClass]:
    """The legend's named classes, and any others that a quick look at the pixels finds."""
    known = {entry.code: entry for entry in raster_classes(layer)}
    named = {code for code, entry in known.items() if entry.name}
    return [known.get(code, MapClass(code)) for code in sorted(named | codes_seen(layer))]


def classes_of_field(layer: QgsVectorLayer, field: str) -> list[MapClass]:
    place, renderer, shown = layer.fields().lookupField(field), layer.renderer(), {}
    if isinstance(renderer, QgsCategorizedSymbolRenderer) and renderer.classAttribute() == field:
        for category in renderer.categories():
            (value,) = compat.without_nulls([category.value()])
            if not isinstance(value, list):
                shown[cells.to_id(value)] = category.label(), category.symbol().color().name()
    values = compat.without_nulls(layer.uniqueValues(place, MAX_CLASSES) if place >= 0 else ())
    codes = sorted(Legend(values).classes, key=lambda code: str(code).zfill(20))
    return [MapClass(code, *shown.get(code, ("", ""))) for code in codes]


def crops_text(ticked: Sequence[tuple[MapClass, str]]) -> str:
    """From classes with their crops' names. Semicolons give a class to several crops."""
    crops: dict[str, tuple[str, list[str]]] = {}
    for entry, names in ticked:
        for name in [group.name for group in split_groups(names)] or [str(entry.code)]:
            crops.setdefault(name_key(name), (name, []))[1].append(quoted(str(entry.code)))
    return format_crops(NamedCrop(name, ",".join(codes)) for name, codes in crops.values())


def crops_by_class(
    text: str, classes: Sequence[MapClass], raster: bool
) -> Mapping[object, list[str]]:
    """The crops that a typed list gives each class. What cannot be read gives none."""
    found: dict[object, list[str]] = {}
    with suppress(SurveyError):
        for crop in parse_crops(text):
            if raster:
                ranges = class_codes(crop.classes, classes, "", lambda _: None)
                codes = {
                    c.code for c in classes if any(r.low <= int(c.code) <= r.high for r in ranges)
                }
            else:
                chosen = Legend(entry.code for entry in classes).choose(
                    crop.classes, lambda _: None
                )
                codes = {code for _, matches in chosen for code in matches}
            for code in codes:
                found.setdefault(code, []).append(crop.name)
    return found
