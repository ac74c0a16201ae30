"""Where things stand on a field sheet. Lengths are millimetres on A4."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutObject,
    QgsLayoutTableColumn,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProperty,
    QgsScaleBarSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ....engine.messages import tr
from ...support.display.lettering import font
from ...support.tables import compat
from .sheet_table import MARGIN, WIDTH, Grid

ON_PAGE = '"page" = @atlas_featurenumber'
LEAST_REGION_M = 10_000
AROUND = ("MapXMin", "MapYMin", "MapXMax", "MapYMax")
"""The columns of a page that bound its PSU, named as the map's properties that they set."""
_LEFT, _MAP_TOP, _FOOT, _INSET = 12, 54, 270, 42


def compose(
    layout: QgsPrintLayout,
    grid: Grid,
    pages: QgsVectorLayer,
    shown: list[QgsMapLayer],
    around: list[QgsMapLayer],
    spots: QgsVectorLayer,
    lines: QgsVectorLayer,
) -> None:
    """An atlas over `pages`. The layers `around`, if any, show where a unit lies in its PSU."""
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4")
    atlas = layout.atlas()
    atlas.setCoverageLayer(pages)
    atlas.setSortFeatures(True)
    atlas.setSortExpression('"page"')
    atlas.setEnabled(True)

    words = WIDTH - _INSET - 30
    for column, size, top, height in (("title", 10, 10, 8), ("heading", 15, 18, 8)):
        _label(layout, f'[% "{column}" %]', size, _LEFT, top, words, height)
    _label(layout, '[% "facts" %]', 10, _LEFT, 26, words, 10)
    _label(layout, '[% "blanks" %]', 9, _LEFT, 39, WIDTH - _INSET - 2, 14)
    _label(layout, '[% "advice" %]', 8, _LEFT, _FOOT, WIDTH, 15)
    _label(layout, '[% "number" %]', 8, _LEFT, 285, WIDTH, 5)

    right = _LEFT + WIDTH
    if around:
        inset = _map(layout, around, right - _INSET, 10, _INSET, _INSET)
        inset.zoomToExtent(pages.extent())
        for edge in AROUND:
            inset.dataDefinedProperties().setProperty(
                getattr(QgsLayoutObject.DataDefinedProperty, edge),
                QgsProperty.fromExpression(f"attribute(@atlas_feature, '{edge}')"),
            )
        right -= _INSET + 2
    overview = _map(layout, [spots], right - 26, 10, 26, 26)
    region = spots.extent()
    overview.zoomToExtent(
        region.buffered(max(region.width(), region.height(), LEAST_REGION_M) * 0.06)
    )
    table_top = _FOOT - 3 - grid.height
    map_height = table_top - 12 - _MAP_TOP
    main = _map(layout, shown, _LEFT, _MAP_TOP, WIDTH, map_height)
    main.zoomToExtent(pages.extent())
    main.setAtlasDriven(True)
    main.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
    main.setAtlasMargin(0.1)
    _scale_bar(layout, main, _MAP_TOP + map_height + 1)
    _label(
        layout,
        "↑ " + tr("North is up. Positions are WGS 84."),
        8,
        _LEFT + WIDTH - 60,
        _MAP_TOP + map_height + 2,
        60,
        8,
    )
    _table(layout, grid, lines, table_top)


def _place(layout: QgsPrintLayout, item: Any, *box: float) -> None:
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(QRectF(*box))


def _label(layout: QgsPrintLayout, text: str, size: int, *box: float) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    compat.set_label_format(label, font(size))
    _place(layout, label, *box)


def _map(layout: QgsPrintLayout, layers: list[QgsMapLayer], *box: float) -> QgsLayoutItemMap:
    view = QgsLayoutItemMap(layout)
    _place(layout, view, *box)
    view.setCrs(layout.project().crs())
    view.setLayers(layers)
    view.setKeepLayerSet(True)
    view.setFrameEnabled(True)
    return view


def _scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap, top: float) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setStyle("Line Ticks Up")
    bar.setUnitLabel(tr("m"))
    bar.setTextFormat(font(8))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
    bar.setMinimumBarWidth(30)
    bar.setMaximumBarWidth(80)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    _place(layout, bar, _LEFT, top, 80, 8)


def _table(layout: QgsPrintLayout, grid: Grid, lines: QgsVectorLayer, top: float) -> None:
    table = QgsLayoutItemAttributeTable.create(layout)
    layout.addMultiFrame(table)
    table.setVectorLayer(lines)
    found = []
    for number, (heading, width) in enumerate(grid.columns):
        found.append(QgsLayoutTableColumn(heading))
        found[-1].setAttribute(f"cell{number}")
        found[-1].setWidth(width - 2 * MARGIN - 0.2)
    table.setColumns(found)
    order = QgsLayoutTableColumn()
    order.setAttribute("line")
    table.setSortColumns([order])
    # Without this, every page would test every line of the sample.
    table.setFilterToAtlasFeature(True)
    table.setFilterFeatures(True)
    table.setFeatureFilter(ON_PAGE)
    table.setCellMargin(MARGIN)
    table.setGridStrokeWidth(0.2)
    table.setHeaderTextFormat(font(8))
    table.setContentTextFormat(font(8))
    frame = QgsLayoutFrame(layout, table)
    # Rows that overflow a frame are dropped, so it reaches the foot of the page.
    frame.attemptSetSceneRect(QRectF(_LEFT, top, WIDTH, 297 - top))
    table.addFrame(frame)
