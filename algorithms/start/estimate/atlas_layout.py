"""The atlas as a print layout, in a project of its own. Lengths are millimetres on A4."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPalLayerSettings,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsScaleBarSettings,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import Qt

from ....engine.messages import Progress, tr
from ...label.field.sheets import require_whole_pdf
from ...support.display import choropleth, styles
from ...support.display.lettering import font, label_with
from ...support.display.sketch import text_width
from ...support.saving import seals
from ...support.saving.layer_files import only_layer, open_file
from ...support.saving.staging import cannot_write
from ...support.tables import compat
from ...support.tables.table import Table

_EDGE, _MAP_TOP, _FOOT, _LEGEND = 14, 47, 37, 48
_POINT = 0.353
_LEAST_M = 1000
_ALL_NAMED = 30
"""Among more counties, a name that would cover another is left out."""


@dataclass(frozen=True)
class Page:
    crop: str
    sentence: str
    legend: str
    notes: str


@dataclass(frozen=True)
class Atlas:
    title: str
    pages: Sequence[Page]
    by_county: bool
    table: Table | None
    """What the maps show, with each row's `page`."""
    data: Path | None
    """The file that holds `table`."""
    outline: Path | None


def print_atlas(atlas: Atlas, pdf: Path, project_file: Path, check: Progress) -> None:
    """Call it on the main thread."""
    project = QgsProject()
    try:
        project.setTitle(atlas.title)
        project.writeEntryBool("Paths", "/Absolute", False)
        project.writeEntryBool("AreaFrame", seals.KEY, True)
        maps = _layers(project, atlas)
        extent = _view(project, maps[0]) if maps else None
        layout = QgsPrintLayout(project)
        layout.setName(tr("Atlas"))
        project.layoutManager().addLayout(layout)
        wide = extent is not None and extent.width() > 1.1 * extent.height()
        for number, page in enumerate(atlas.pages):
            check(0)
            paper = _Paper.added(layout, *((297, 210) if wide else (210, 297)))
            _words(paper, atlas.title, page)
            if extent is not None:
                _map(paper, maps[number], extent, page.legend)
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.dpi, settings.appendGeoreference = 300, False
        settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
        result = QgsLayoutExporter(layout).exportToPdf(str(pdf), settings)
        require_whole_pdf(pdf, result)
        if not project.write(str(project_file)):
            raise cannot_write(project_file.name, project.error())
    finally:
        # Windows cannot move a file that a layer holds open.
        project.clear()


def _layers(project: QgsProject, atlas: Atlas) -> list[list[QgsVectorLayer]]:
    """Each page's layers, from the top down."""

    def opened(path: Path, name: str) -> QgsVectorLayer:
        layer = open_file(only_layer(path))
        if not layer.isValid():
            raise cannot_write(path.name, tr("it could not be created"))
        layer.setName(name)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer)
        return layer

    if atlas.table is None or atlas.data is None:
        return []
    layers = [opened(atlas.data, page.crop) for page in atlas.pages]
    for number, layer in enumerate(layers, 1):
        layer.setSubsetString(f'"page" = {number}')
        project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(number == 1)
        if atlas.by_county:
            rows = np.flatnonzero(atlas.table.numbers("page") == number)
            _style_counties(layer, atlas.table.take(rows))
        else:
            _style_dots(layer)
    below = [opened(atlas.outline, tr("Region"))] if atlas.outline else []
    for layer in below:
        layer.setRenderer(QgsSingleSymbolRenderer(styles.symbol(layer, "#f0f0f0", styles.INK, 0.3)))
    return [[layer, *below] for layer in layers]


def _style_counties(layer: QgsVectorLayer, table: Table) -> None:
    choropleth.style(table, "area")(layer)
    label_with(layer, "label", 8 if len(table) <= 15 else 7 if len(table) <= _ALL_NAMED else 6)
    settings = QgsPalLayerSettings(layer.labeling().settings())
    settings.placement = QgsPalLayerSettings.Placement.Horizontal
    settings.displayAll = len(table) <= _ALL_NAMED
    settings.obstacleSettings().setIsObstacle(False)
    settings.multilineAlign = QgsPalLayerSettings.MultiLineAlign.MultiCenter
    settings.autoWrapLength = 20
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))


def _style_dots(layer: QgsVectorLayer) -> None:
    styles.graduated("share_pct", styles.SHARE_BREAKS, styles.share_labels())(layer)
    for number, colour in enumerate(styles.ramp(len(styles.share_labels()))):
        dot = styles.symbol(layer, colour, styles.INK, 0.15)
        dot.setSize(2.8)
        layer.renderer().updateRangeSymbol(number, dot)


def _view(project: QgsProject, layers: Sequence[QgsVectorLayer]) -> QgsRectangle:
    """Set the project's CRS, and give the extent to show. Degrees would squash the map."""
    crs, extent = layers[-1].crs(), layers[-1].extent()
    if crs.isGeographic():
        middle = extent.center()
        flat = QgsCoordinateReferenceSystem.fromProj(
            f"+proj=laea +lat_0={middle.y():.2f} +lon_0={middle.x():.2f} +datum=WGS84 +units=m"
        )
        crs, extent = flat, QgsCoordinateTransform(crs, flat, project).transformBoundingBox(extent)
    project.setCrs(crs)
    project.setEllipsoid("EPSG:7030")
    extent = extent.buffered(0.04 * max(extent.width(), extent.height(), _LEAST_M))
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, crs))
    return extent


@dataclass(frozen=True)
class _Paper:
    layout: QgsPrintLayout
    number: int
    width: float
    height: float

    @classmethod
    def added(cls, layout: QgsPrintLayout, width: float, height: float) -> _Paper:
        page = QgsLayoutItemPage(layout)
        page.setPageSize(QgsLayoutSize(width, height))
        layout.pageCollection().addPage(page)
        return cls(layout, layout.pageCollection().pageCount() - 1, width, height)

    def place(self, item: Any, name: str, left: float, top: float, *size: float) -> None:
        item.setId(f"{self.number + 1} {name}")
        self.layout.addLayoutItem(item)
        if size:
            item.attemptResize(QgsLayoutSize(*size))
        item.attemptMove(QgsLayoutPoint(left, top), page=self.number)

    def write(self, name: str, text: str, points: float, top: float, height: float) -> None:
        """Text across the page, made smaller where it would overflow its box."""
        width = self.width - 2 * _EDGE
        lengths = np.array([1.1 * text_width(line) for line in text.split("\n")])
        while points > 5:
            if np.ceil(lengths * points * _POINT / width).sum() * 1.3 * points * _POINT <= height:
                break
            points -= 1
        label = QgsLayoutItemLabel(self.layout)
        label.setText(literal(text))
        label.setHAlign(Qt.AlignmentFlag.AlignLeft)
        compat.set_label_format(label, font(points))
        self.place(label, name, _EDGE, top, width, height)


def literal(text: str) -> str:
    """Users' text for a label, where [% starts an expression and $CURRENT_DATE is a date."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", r"[% '\g<0>' %]", text)


def _words(paper: _Paper, title: str, page: Page) -> None:
    paper.write(tr("Title"), title, 12, 11, 8)
    paper.write(tr("Crop"), page.crop, 22, 19, 12)
    paper.write(tr("Estimate"), page.sentence, 10, 32, 14)
    paper.write(tr("Notes"), page.notes, 8, paper.height - 24, 16)


def _map(paper: _Paper, layers: list[QgsVectorLayer], extent: QgsRectangle, title: str) -> None:
    layout, width = paper.layout, paper.width - 2 * _EDGE - _LEGEND
    view = QgsLayoutItemMap(layout)
    paper.place(view, tr("Map"), _EDGE, _MAP_TOP, width, paper.height - _MAP_TOP - _FOOT)
    view.setCrs(layout.project().crs())
    view.setLayers(layers)
    view.setKeepLayerSet(True)
    view.zoomToExtent(extent)

    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().removeAllChildren()
    node = legend.model().rootGroup().addLayer(layers[0])
    node.setCustomProperty("legend/title-style", "hidden")
    legend.setLegendFilterByMapEnabled(True)
    legend.setWrapString("|")
    legend.setTitle(re.sub(r"(?<=.{12}) (?=.{8})", "|", title, count=1))
    compat.set_legend_formats(legend, font(10), font(9))
    paper.place(legend, tr("Legend"), _EDGE + width + 2, _MAP_TOP)

    if not view.crs().isValid():
        return
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setStyle("Line Ticks Up")
    bar.setUnits(compat.METRES)
    bar.setMapUnitsPerScaleBarUnit(1000)
    bar.setUnitLabel(tr("km"))
    bar.setTextFormat(font(8))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
    bar.setMinimumBarWidth(25)
    bar.setMaximumBarWidth(65)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    paper.place(bar, tr("Scale bar"), _EDGE, paper.height - _FOOT + 2)
    bar.update()
