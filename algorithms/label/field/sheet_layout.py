"""Where things stand on a field sheet. Lengths are millimetres on A4."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutTableColumn,
    QgsMapLayer,
    QgsPrintLayout,
    QgsScaleBarSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ....engine.messages import tr
from ...support.survey.label_columns import split_unit
from ...support.tables import compat
from .form import Form
from .project import font

ON_PAGE = '"page" = @atlas_featurenumber'
LEAST_REGION_M = 10_000
_LEFT, _WIDTH, _MAP_TOP, _FOOT = 12, 186, 40, 270
_ROW, _MARGIN = 8.2, 2.2


def compose(
    layout: QgsPrintLayout,
    form: Form,
    rows: int,
    pages: QgsVectorLayer,
    shown: list[QgsMapLayer],
    spots: QgsVectorLayer,
    lines: QgsVectorLayer,
) -> None:
    """An atlas over `pages`, with room for `rows` of the table's `lines` on each."""
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4")
    atlas = layout.atlas()
    atlas.setCoverageLayer(pages)
    atlas.setSortFeatures(True)
    atlas.setSortExpression('"page"')
    atlas.setEnabled(True)

    _label(layout, '[% "title" %]', 10, _LEFT, 10, 150, 6)
    _label(layout, '[% "heading" %]', 20, _LEFT, 16, 150, 11)
    blank = "_" * 24
    _label(layout, f"{tr('Observer')} {blank}      {tr('Date')} {blank}", 10, _LEFT, 31, 155, 6)
    _label(layout, '[% "advice" %]', 8, _LEFT, _FOOT, _WIDTH, 15)
    _label(layout, '[% "number" %]', 8, _LEFT, 285, _WIDTH, 5)

    overview = _map(layout, [spots], _LEFT + _WIDTH - 28, 10, 28, 28)
    region = spots.extent()
    overview.zoomToExtent(
        region.buffered(max(region.width(), region.height(), LEAST_REGION_M) * 0.06)
    )
    table_top = _FOOT - 2 - _ROW * (rows + 2)
    map_height = table_top - 12 - _MAP_TOP
    main = _map(layout, shown, _LEFT, _MAP_TOP, _WIDTH, map_height)
    main.zoomToExtent(pages.extent())
    main.setAtlasDriven(True)
    main.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
    main.setAtlasMargin(0.12)
    _scale_bar(layout, main, _MAP_TOP + map_height + 1)
    _label(
        layout,
        tr("North is up. Positions are WGS 84."),
        8,
        _LEFT + _WIDTH - 56,
        _MAP_TOP + map_height + 2,
        56,
        8,
    )
    _table(layout, form, lines, table_top)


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


def _table(layout: QgsPrintLayout, form: Form, lines: QgsVectorLayer, top: float) -> None:
    # With many crops the coordinates and the note give way, and the unit stands in the advice.
    roomy = len(form.labels) <= 3
    columns = [("unit", tr("Unit"), 24.0)]
    if roomy:
        columns.append(("place", tr("Latitude, longitude"), 41))
    if form.area_ha is not None:
        columns.append(("area", form.size_column[1], 22))
    headings = [
        form.heading(name)
        if roomy
        else form.crop_name(name) or split_unit(name)[0].replace("_", " ")
        for name in form.labels
    ]
    headings += [tr("Visit"), tr("Note")] if len(form.labels) == 1 else [tr("Visit")]
    spare = (_WIDTH - 1 - sum(width for _, _, width in columns)) / len(headings)
    columns += [("blank", heading, spare) for heading in headings]

    table = QgsLayoutItemAttributeTable.create(layout)
    layout.addMultiFrame(table)
    table.setVectorLayer(lines)
    found = []
    for attribute, heading, width in columns:
        found.append(QgsLayoutTableColumn(heading))
        found[-1].setAttribute(attribute)
        found[-1].setWidth(width - 2 * _MARGIN - 0.2)
    table.setColumns(found)
    order = QgsLayoutTableColumn()
    order.setAttribute("line")
    table.setSortColumns([order])
    # Without this, every page would test every line of the sample.
    table.setFilterToAtlasFeature(True)
    table.setFilterFeatures(True)
    table.setFeatureFilter(ON_PAGE)
    table.setCellMargin(_MARGIN)
    table.setGridStrokeWidth(0.2)
    table.setWrapBehavior(QgsLayoutItemAttributeTable.WrapBehavior.WrapText)
    table.setHeaderTextFormat(font(8 if roomy else 6))
    table.setContentTextFormat(font(8))
    frame = QgsLayoutFrame(layout, table)
    # Rows that overflow a frame are dropped, so it reaches the foot of the page.
    frame.attemptSetSceneRect(QRectF(_LEFT, top, _WIDTH, 297 - top))
    table.addFrame(frame)
