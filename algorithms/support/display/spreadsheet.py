"""Workbooks in the xlsx format, with the number formats and column widths that GDAL cannot set."""

from __future__ import annotations

import math
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from .sketch import text_width

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-"
_TEXT, _HEADER, _NUMBER, _MOST_DECIMALS = 1, 2, 3, 6
"""Places among the cell styles. Numbers have one for each count of decimals, and a shaded one."""
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST = 100


@dataclass(frozen=True)
class Series:
    """A column: of numbers if it has `decimals`, which only round what is shown; else of text."""

    title: str
    cells: Sequence
    decimals: int | None = None


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[Series]
    weak: Sequence[bool] = ()
    """The rows whose numbers are shaded and in italics."""


def write_workbook(path: Path, title: str, sheets: Sequence[Sheet]) -> None:
    """`title` heads every printed page. No cell is ever a formula."""
    pages = {f"worksheets/sheet{at}.xml": sheet for at, sheet in enumerate(sheets, 1)}
    kinds = {**dict.fromkeys(pages, "worksheet"), "styles.xml": "styles"}
    tabs = "".join(
        f'<sheet name="{_text(sheet.name)}" sheetId="{at}" r:id="rId{at}"/>'
        for at, sheet in enumerate(sheets, 1)
    )
    types = "".join(
        f'<Override PartName="/xl/{name}" '
        f'ContentType="{_TYPE}officedocument.spreadsheetml.{kind}+xml"/>'
        for name, kind in {**kinds, "workbook.xml": "sheet.main"}.items()
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _links({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}"><bookViews><workbookView/>'
        f"</bookViews><sheets>{tabs}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _links(kinds),
        "xl/styles.xml": _styles(),
        **{f"xl/{name}": _sheet(sheet, title) for name, sheet in pages.items()},
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}')


def _links(kinds: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{at}" Type="{_LINKS}/{kind}" Target="{name}"/>'
        for at, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def _styles() -> str:
    def style(number: int, font: int, fill: int, more: str = "", inner: str = "") -> str:
        return (
            f'<xf numFmtId="{number}" fontId="{font}" fillId="{fill}" borderId="0" xfId="0" '
            f'applyNumberFormat="1" applyFont="1" applyFill="1" {more}>{inner}</xf>'
        )

    def listed(tag: str, items: Sequence[str]) -> str:
        return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>'

    codes = {164 + at: f"#,##0.{'0' * at}".rstrip(".") for at in range(_MOST_DECIMALS + 1)}
    # The prefix keeps text such as =1+1 from turning into a formula when its cell is edited.
    as_text = 'quotePrefix="1" applyAlignment="1"', '<alignment vertical="top" wrapText="1"/>'
    cells = [style(0, 0, 0), style(0, 0, 0, *as_text), style(0, 1, 2, *as_text)]
    cells += [style(code, *look) for code in codes for look in ((0, 0), (2, 3))]
    fonts = [f'<font>{x}<sz val="11"/><name val="Calibri"/></font>' for x in ("", "<b/>", "<i/>")]
    fills = [f'<fill><patternFill patternType="{kind}"/></fill>' for kind in ("none", "gray125")]
    fills += [
        f'<fill><patternFill patternType="solid"><fgColor rgb="{colour}"/></patternFill></fill>'
        for colour in ("FFDDE4EC", "FFFDEEE4")
    ]
    formats = [f'<numFmt numFmtId="{at}" formatCode="{code}"/>' for at, code in codes.items()]
    parts = {
        "numFmts": formats,
        "fonts": fonts,
        "fills": fills,
        "borders": ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
        "cellStyleXfs": ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
        "cellXfs": cells,
        "cellStyles": ['<cellStyle name="Normal" xfId="0" builtinId="0"/>'],
    }
    return f"<styleSheet {_MAIN}>{''.join(map(listed, parts, parts.values()))}</styleSheet>"


def _sheet(sheet: Sheet, title: str) -> str:
    columns = sheet.columns
    widths = "".join(
        f'<col min="{at}" max="{at}" width="{_width(column):.0f}" customWidth="1"/>'
        for at, column in enumerate(columns, 1)
    )
    rows = [[_words(at, 1, column.title, _HEADER) for at, column in enumerate(columns)]]
    for row, cells in enumerate(zip(*(column.cells for column in columns))):
        weak = bool(sheet.weak and sheet.weak[row])
        rows.append(
            [_cell(at, row + 2, cell, columns[at].decimals, weak) for at, cell in enumerate(cells)]
        )
    data = "".join(f'<row r="{at}">{"".join(cells)}</row>' for at, cells in enumerate(rows, 1))
    # In a page's header an ampersand starts a code, and 255 characters is the limit.
    header = _text(f"&L{title[:120].replace('&', '&&')}&R&A")
    return (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>'
        '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" '
        f'state="frozen"/></sheetView></sheetViews><cols>{widths}</cols>'
        f"<sheetData>{data}</sheetData>"
        '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>'
        f"<headerFooter><oddHeader>{header}</oddHeader></headerFooter></worksheet>"
    )


def _width(column: Series) -> float:
    if column.decimals is not None:
        return 15
    return min(2 * max(map(text_width, [column.title, *column.cells])) + 3, _WIDEST)


def _cell(column: int, row: int, value: str | float, decimals: int | None, weak: bool) -> str:
    if decimals is None:
        return _words(column, row, str(value), _TEXT) if value else ""
    if not math.isfinite(float(value)):
        return ""
    style = _NUMBER + 2 * min(decimals, _MOST_DECIMALS) + weak
    return f'<c r="{_letters(column)}{row}" s="{style}"><v>{float(value)!r}</v></c>'


def _words(column: int, row: int, text: str, style: int) -> str:
    return (
        f'<c r="{_letters(column)}{row}" s="{style}" t="inlineStr">'
        f'<is><t xml:space="preserve">{_text(text[:32_000])}</t></is></c>'
    )


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _text(text: str) -> str:
    """Excel reads _x0041_ as a letter's code, unless its first underscore is coded too."""
    return escape(re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_XML.sub(" ", text)))
