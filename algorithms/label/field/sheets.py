"""Printable field sheets: an atlas with a map and a table to fill in on each page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeedback,
    QgsGeometry,
    QgsGeometryGeneratorSymbolLayer,
    QgsLayoutExporter,
    QgsMapLayer,
    QgsMemoryProviderUtils,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ....engine.messages import Cancelled, SurveyError, listing, tr
from ...support.display import styles
from ...support.display.lettering import label_with
from ...support.maps.geometry import extent_of, polygonal
from ...support.maps.reprojection import geometries_in, reproject
from ...support.parameters.job import Job
from ...support.saving.layer_files import fields_of
from ...support.saving.staging import cannot_write
from ...support.survey import frames
from ...support.tables import compat
from ...support.tables.table import Table
from .form import Form, wgs84
from .sheet_layout import AROUND, LEAST_REGION_M, ON_PAGE, compose
from .sheet_table import Grid, grid_of, unit_facts, units_share_pages

SHEET_FILE = "field_sheets.pdf"
MAX_SHEETS = 2000
MAX_SHEET_LABELS = 10
ROWS = 10
"""The units on a sheet. A PSU with more goes on to another."""
_TINTS = (
    *("e69f00", "56b4e9", "009e73", "f0e442", "0072b2"),
    *("d55e00", "cc79a7", "000000", "ffffff", "882255"),
)
_LEAST_VIEW_M = 400
_LEAST_DRAWING_M = 20
_SPOT_RADIUS = 0.019
"""As a share of the region's width."""


@dataclass(frozen=True)
class Sheet:
    psu: str
    heading: str
    rows: list[int]


@dataclass(frozen=True)
class _Page:
    number: int
    """Of its sheet."""
    sheet: Sheet
    rows: list[int]


def plan_sheets(form: Form) -> list[Sheet]:
    """A sheet for each PSU, or for each unit of a sample that has none."""
    by_psu = all(form.psus)
    groups = frames.Groups.of(form.table.ids("psu_id" if by_psu else "unit_id")[form.with_ground])
    members: list[list[int]] = [[] for _ in groups.names]
    for row, group in zip(form.with_ground, groups.index.tolist()):
        members[group].append(row)
    sheets = []
    for name, rows in zip(groups.names, members):
        parts = range(0, len(rows), ROWS)
        for number, start in enumerate(parts, 1):
            heading = tr("PSU {id}", id=name) if by_psu else tr("Unit {id}", id=name)
            if len(parts) > 1:
                heading += f" ({number}/{len(parts)})"
            sheets.append(Sheet(str(name), heading, rows[start : start + ROWS]))
    if len(sheets) > MAX_SHEETS:
        raise SurveyError(
            tr(
                "That makes {count:,} field sheets; the limit is {limit:,}. Export the sample in "
                "parts, with 'Selected features only'.",
                count=len(sheets),
                limit=MAX_SHEETS,
            )
        )
    if len(form.labels) > MAX_SHEET_LABELS:
        raise SurveyError(
            tr(
                "A field sheet has room for {limit} label columns, not {count}.",
                limit=MAX_SHEET_LABELS,
                count=len(form.labels),
            )
        )
    return sheets


def write_sheets(
    path: Path,
    form: Form,
    sheets: list[Sheet],
    psus: Table | None,
    basemap: QgsMapLayer | None,
    job: Job,
) -> None:
    # Mercator keeps north up and squares square anywhere. The scale bar measures on the ellipsoid.
    crs = QgsCoordinateReferenceSystem("EPSG:3857")
    shapes = reproject(form.shapes, form.table.name, wgs84(), crs, job.transforms)
    outlines = (
        {}
        if psus is None
        else dict(zip(psus.texts("psu_id"), geometries_in(psus, crs, job.transforms)))
    )
    shared = units_share_pages(form)
    plan = [
        _Page(number, sheet, rows)
        for number, sheet in enumerate(sheets, 1)
        for rows in ([sheet.rows] if shared else [[row] for row in sheet.rows])
    ]
    grid = grid_of(form, [page.rows for page in plan])
    pages, units = _pages(form, plan, shapes, outlines, crs), _units(form, plan, shapes, crs)
    _show_units(units, shared, scattered=any(shape.constGet().partCount() > 4 for shape in shapes))
    borders = [_psus(outlines, crs)] if outlines else []
    shown, around = [units, *borders], []
    if not shared and (outlines or len(plan) > len(sheets)):
        around = [_neighbours(_units(form, plan, shapes, crs)), *borders]
    spots, lines = _spots(pages), _lines(grid, pages)
    behind = [basemap] if basemap else []

    project = QgsProject()
    project.setCrs(crs)
    project.setEllipsoid("EPSG:7030")
    project.setTransformContext(job.transforms)
    project.setTitle(form.title)
    project.addMapLayers([pages, spots, lines, *shown, *around[:1]])
    layout = QgsPrintLayout(project)
    try:
        compose(layout, grid, pages, shown + behind, around and around + behind, spots, lines)
        _export(layout, path, job)
    finally:
        # The layout refers to the project, so it must go first.
        del layout
        project.clear()


def _layer(table: Table) -> QgsVectorLayer:
    fields = fields_of(table)
    layer = QgsMemoryProviderUtils.createMemoryLayer(table.name, fields, table.wkb_type, table.crs)
    features = []
    for shape, *values in zip(
        table.geometries or [], *(column.cells() for column in table.columns)
    ):
        features.append(QgsFeature(fields))
        features[-1].setAttributes(values)
        features[-1].setGeometry(shape)
    layer.dataProvider().addFeatures(features)
    layer.dataProvider().createSpatialIndex()
    layer.updateExtents()
    return layer


def _psus(outlines: dict[str, QgsGeometry], crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    psus = _layer(Table.of("", psu=list(outlines)).with_geometries(list(outlines.values()), crs))
    _show(psus, [("\"psu\" = attribute(@atlas_feature, 'psu')", _cased(psus, styles.INK))])
    return psus


def _spots(pages: QgsVectorLayer) -> QgsVectorLayer:
    """Where every sheet is, for the overview: one shape, which costs a page little to draw."""
    places = QgsGeometry.collectGeometry(
        [page.geometry().centroid() for page in pages.getFeatures()]
    )
    box = places.boundingBox()
    radius = max(box.width(), box.height(), LEAST_REGION_M) * _SPOT_RADIUS
    # Where dots crowd together, the chinks between them are too small to print.
    dots = places.buffer(radius, 2).removeInteriorRings(radius**2).simplify(radius / 4)
    spots = _layer(Table.of("", page=[0]).with_geometries([polygonal(dots)], pages.crs()))
    symbol = styles.symbol(spots, "#999999", "#00ffffff")
    here = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": "centroid(@atlas_geometry)", "SymbolType": "Marker"}
    )
    here.subSymbol().setColor(QColor(styles.ORANGE))
    symbol.appendSymbolLayer(here)
    _show(spots, [("", symbol)])
    return spots


def _lines(grid: Grid, pages: QgsVectorLayer) -> QgsVectorLayer:
    """The rows of the table, each at the middle of its page, where an index finds it."""
    middles = {page["page"]: page.geometry().centroid() for page in pages.getFeatures()}
    numbers = [page for page, rows in enumerate(grid.pages, 1) for _ in rows]
    columns = zip(*(row for rows in grid.pages for row in rows))
    table = Table.of(
        "",
        page=numbers,
        line=np.arange(len(numbers)),
        **{f"cell{n}": [cell or " " for cell in cells] for n, cells in enumerate(columns)},
    )
    places = [middles[page] for page in numbers]
    return _layer(table.with_geometries(places, pages.crs(), compat.POINT))


def _neighbours(units: QgsVectorLayer) -> QgsVectorLayer:
    """The page's unit, filled, among the others of its sheet."""
    others = f"\"sheet\" = attribute(@atlas_feature, 'sheet') AND NOT ({ON_PAGE})"
    _show(
        units,
        [
            (others, styles.symbol(units, "#80ffffff", styles.INK, 0.15)),
            (ON_PAGE, styles.symbol(units, styles.ORANGE, styles.INK, 0.15)),
        ],
    )
    return units


def _show_units(units: QgsVectorLayer, shared: bool, scattered: bool) -> None:
    """Units in many parts, such as the strata within a PSU, are told apart by their tints."""
    if shared:
        label_with(units, "unit", 8 if scattered else 10, every_part=scattered)
    if not scattered or units.geometryType() == compat.POINT_GEOMETRY:
        _show(units, [(ON_PAGE, _cased(units, styles.ORANGE))])
        return
    _show(
        units,
        [
            (f'{ON_PAGE} AND "line" = {line}', styles.symbol(units, f"#50{tint}", styles.INK, 0.15))
            for line, tint in enumerate(_TINTS)
        ],
    )


def _cased(layer: QgsVectorLayer, colour: str) -> Any:
    """An outline edged in white, which shows on any imagery and in a grey print."""
    if layer.geometryType() == compat.POINT_GEOMETRY:
        return styles.symbol(layer, colour, "white", 0.3)
    symbol, line = (
        styles.symbol(layer, "0,0,0,0", *pen) for pen in (("white", 1.1), (colour, 0.5))
    )
    symbol.appendSymbolLayer(line.symbolLayer(0).clone())
    return symbol


def _show(layer: QgsVectorLayer, rules: list[tuple[str, Any]]) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for test, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def _pages(
    form: Form,
    plan: list[_Page],
    shapes: Sequence[QgsGeometry],
    outlines: dict[str, QgsGeometry],
    crs: QgsCoordinateReferenceSystem,
) -> QgsVectorLayer:
    """The atlas's features. Users' text goes in as attributes, where it cannot be evaluated."""
    shared, facts = units_share_pages(form), unit_facts(form)
    least = _LEAST_DRAWING_M if frames.is_polygons(form.table) else _LEAST_VIEW_M
    views, surrounds, headings = [], [], []
    for page in plan:
        sheet, row = page.sheet, page.rows[0]
        members = [shapes[member] for member in sheet.rows]
        whole = _view([*members, outlines.get(sheet.psu, QgsGeometry())], _LEAST_VIEW_M)
        box = whole if shared else _view([shapes[row]], least)
        views.append(QgsGeometry.collectGeometry([QgsGeometry.fromRect(box)]))
        side = 1.1 * max(whole.width(), whole.height())
        box = QgsRectangle.fromCenterAndSize(whole.center(), side, side)
        surrounds.append((box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()))
        unit = tr("Unit {id}", id=form.ids[row])
        headings.append(
            sheet.heading if shared or unit == sheet.heading else f"{sheet.heading} · {unit}"
        )
    asked = [(tr("Observer"), tr("Date")), *([] if shared else [(tr("Visit"), tr("Note"))])]
    blanks = "\n\n".join("    ".join(f"{word} {'_' * 28}" for word in pair) for pair in asked)
    if form.classes:
        names = (
            name if name == str(code) else f"{code} = {name}" for code, name in form.classes.items()
        )
        advice = tr("Write one class for each unit: {classes}.", classes=listing(names, 20))
    else:
        advice = tr(
            "Write the crop's area inside each outline, in {unit}. Write 0 where there is none.",
            unit=form.unit.label,
        )
    advice += " " + tr(
        "If a unit cannot be seen, leave its label empty and write 'unreachable' or 'refused' "
        "under Visit. Never take another unit in its place."
    )
    count = len(plan)
    table = Table.of(
        "",
        page=np.arange(1, count + 1),
        sheet=[page.number for page in plan],
        psu=[page.sheet.psu for page in plan],
        heading=headings,
        facts=[
            " " if shared else "\n".join(map(": ".join, facts[page.rows[0]].items()))
            for page in plan
        ],
        title=[form.title] * count,
        blanks=[blanks] * count,
        advice=[advice] * count,
        number=[
            tr("Sheet {number} of {count}", number=page.number, count=plan[-1].number)
            + ("" if page.rows == page.sheet.rows else _part(page))
            for page in plan
        ],
        **dict(zip(AROUND, np.array(surrounds).T)),
    )
    return _layer(table.with_geometries(views, crs))


def _part(page: _Page) -> str:
    return f" ({page.sheet.rows.index(page.rows[0]) + 1}/{len(page.sheet.rows)})"


def _view(shapes: list[QgsGeometry], least: float) -> QgsRectangle:
    box = extent_of(shapes)
    box.combineExtentWith(QgsRectangle.fromCenterAndSize(box.center(), least, least))
    return box


def _units(
    form: Form,
    plan: list[_Page],
    shapes: Sequence[QgsGeometry],
    crs: QgsCoordinateReferenceSystem,
) -> QgsVectorLayer:
    rows = [row for page in plan for row in page.rows]
    table = Table.of(
        "",
        page=[number for number, page in enumerate(plan, 1) for _ in page.rows],
        sheet=[page.number for page in plan for _ in page.rows],
        line=[line for page in plan for line in range(len(page.rows))],
        unit=[form.ids[row] for row in rows],
    )
    kind = compat.MULTIPOLYGON if frames.is_polygons(form.table) else compat.POINT
    found = [
        shapes[row] if kind == compat.MULTIPOLYGON else shapes[row].pointOnSurface() for row in rows
    ]
    return _layer(table.with_geometries(found, crs, kind))


def _export(layout: QgsPrintLayout, path: Path, job: Job) -> None:
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.dpi, settings.appendGeoreference = 200, False
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
    feedback, progress = QgsFeedback(), job.progress(0.3, 0.98)

    atlas = layout.atlas()

    def report(_: QgsFeature) -> None:
        try:
            progress(atlas.currentFeatureNumber() / max(atlas.count(), 1))
        except Cancelled:
            feedback.cancel()

    # The exporter's own progress skips pages in a long atlas, and Cancel would wait for it.
    atlas.featureChanged.connect(report)
    result, error = QgsLayoutExporter.exportToPdf(atlas, str(path), settings, feedback)
    job.check()
    require_whole_pdf(path, result, error)


def require_whole_pdf(path: Path, result: object, error: str = "") -> None:
    """Qt says nothing of a disk that filled up."""
    if result != QgsLayoutExporter.ExportResult.Success or b"%%EOF" not in _ending(path):
        raise cannot_write(path.name, error or tr("the file came out incomplete"))


def _ending(path: Path) -> bytes:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 64, 0))
        return file.read()
