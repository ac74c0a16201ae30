"""A raster's classes by name and colour, from its legend in QGIS or its attribute table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsPalettedRasterRenderer, QgsRasterLayer, QgsSingleBandPseudoColorRenderer

from ....engine.frame.classes import ClassRange, class_range, parse_classes, split_list
from ....engine.messages import SurveyError, Warn, listing, tr
from ..tables import cells
from ..tables.names import MAX_CLASSES, Legend


@dataclass(frozen=True)
class MapClass:
    code: int | str
    name: str = ""
    colour: str = ""


def raster_classes(layer: QgsRasterLayer) -> tuple[MapClass, ...]:
    """Call it on the layer's thread. A name in the legend overrules the one in the file."""
    shown = {entry.code: entry for entry in _in_legend(layer.renderer())}
    for code, name in _in_file(layer) if len(shown) <= MAX_CLASSES else ():
        entry = shown.get(code, MapClass(code))
        shown[code] = replace(entry, name=entry.name or name.strip())
    return tuple(shown[code] for code in sorted(shown))


def _in_legend(renderer: Any) -> Iterator[MapClass]:
    items = []
    if isinstance(renderer, QgsPalettedRasterRenderer):
        items = renderer.classes()
    elif isinstance(renderer, QgsSingleBandPseudoColorRenderer) and renderer.shader():
        shader = renderer.shader().rasterShaderFunction()
        items = shader.colorRampItemList() if shader.colorRampTypeAsQString() == "EXACT" else []
    for item in items:
        if float(item.value).is_integer():
            name = "" if class_range(item.label.strip()) else item.label.strip()
            yield MapClass(int(item.value), name, item.color.name())


def _in_file(layer: QgsRasterLayer) -> list[tuple[int, str]]:
    """From GDAL's category names or attribute table, or from the table that ArcGIS writes."""
    path, names = layer.source().split("|")[0], []
    with suppress(RuntimeError, ValueError):
        dataset = gdal.Open(path) if layer.providerType() == "gdal" else None
        if dataset is None or not dataset.RasterCount:
            return []
        band = dataset.GetRasterBand(1)
        names = list(enumerate(band.GetCategoryNames() or ()))
        if table := band.GetDefaultRAT():
            names += _in_attribute_table(table)
        elif gdal.VSIStatL(f"{path}.vat.dbf"):
            names += _in_dbf(f"{path}.vat.dbf")
    return [(code, name) for code, name in names if name]


def _in_attribute_table(table: Any) -> list[tuple[int, str]]:
    columns = range(table.GetColumnCount())
    texts = [column for column in columns if table.GetTypeOfCol(column) == gdal.GFT_String]
    named = [column for column in texts if table.GetUsageOfCol(column) == gdal.GFU_Name] or texts
    coded = [
        column
        for column in columns
        if table.GetUsageOfCol(column) == gdal.GFU_MinMax
        or table.GetNameOfCol(column).lower() == "value"
    ]
    return [
        (
            table.GetValueAsInt(row, coded[0]) if coded else row,
            table.GetValueAsString(row, named[0]),
        )
        for row in range(min(table.GetRowCount(), 1 << 16) if named else 0)
    ]


def _in_dbf(path: str) -> list[tuple[int, str]]:
    dataset = ogr.Open(path)
    if dataset is None:
        return []
    layer = dataset.GetLayer(0)
    texts = [field.name for field in layer.schema if field.type == ogr.OFTString]
    if not texts or layer.FindFieldIndex("value", True) < 0:
        return []
    return [(int(row.GetFieldAsInteger("value")), row.GetFieldAsString(texts[0])) for row in layer]


def class_codes(
    text: str, classes: Sequence[MapClass], layer: str, warn: Warn
) -> tuple[ClassRange, ...]:
    """The codes that a typed list stands for. A number is a code, and anything else a name."""
    named = [entry for entry in classes if entry.name]
    if not named or all(map(class_range, split_list(text))):
        return parse_classes(text)
    ranges = []
    for item, names in Legend(entry.name for entry in named).choose(text, warn):
        codes = [int(entry.code) for entry in named if cells.to_id(entry.name) in names]
        if span := class_range(item):
            ranges.append(span)
        elif codes:
            ranges += [ClassRange(code, code) for code in codes]
        else:
            raise SurveyError(
                tr(
                    "The map '{name}' has no class '{text}'. Its classes are: {names}.",
                    name=layer,
                    text=item,
                    names=listing((f"{entry.name} ({entry.code})" for entry in named), 60),
                )
            )
    return tuple(ranges)
