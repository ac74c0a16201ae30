"""Telling release 1's outputs, which have no seal, from other people's files."""

from __future__ import annotations

import hashlib
import html
import re
import zipfile
from pathlib import Path
from typing import Any

from osgeo import gdal

from ..tables import provenance
from ..tables.table import Table
from . import seals, stored
from .held_labels import is_computed

_SIGNS = {
    ".html": b"<p>Area Frame Sampling ",
    ".kml": b'<Style id="unit"><IconStyle><scale>0.5</scale>',
    ".gpx": b'creator="Area Frame Sampling"',
}
_MODELS = ("5718d7dc14982fe0", "e25bfbb090188e24", "7ad3cd59158ccb5c")
"""How the SHA-256 of each example model begins."""
_SECONDS_APART = 2
"""Files that one run saves in a row differ in time by no more, even on a FAT disk."""


def writer_in(metadata: str) -> str:
    """The algorithm that QGIS's metadata names last, unless someone has described the layer."""
    if re.search(r"<(title|abstract)>[^<]", metadata):
        return ""
    lines = re.findall(r"<history>(.*?)</history>", metadata, re.DOTALL)
    records = provenance.records(list(map(html.unescape, lines)))
    return str(records[-1]["algorithm"]) if records else ""


def writer_of(path: Path, table: str | None) -> tuple[str, bool]:
    """The algorithm that wrote a layer, if the file says, and whether it shows later changes."""
    if not stored.is_package(path):
        sidecar = path.with_suffix(".qmd")
        plain = path.suffix.lower() in (".csv", ".tsv", *stored.SPREADSHEETS)
        text = "" if plain or not sidecar.is_file() else _text(sidecar)
        return writer_in(text), path.suffix.lower() in stored.SPREADSHEETS and _resaved(path)

    def read(dataset: Any) -> tuple[str, bool]:
        name = stored.layer_of(dataset, table).GetName()
        metadata, later = next(iter(stored.metadata_of(dataset, name)), ("", False))
        styles = {style for style, _ in stored.styles_of(dataset, name)}
        return writer_in(metadata), bool(later or styles - {stored.STYLE_NAME})

    return stored.with_dataset(path, read)


def _resaved(path: Path) -> bool:
    """Spreadsheet programs sign their files. GDAL does not."""
    with zipfile.ZipFile(path) as archive:
        about = [name for name in archive.namelist() if name in ("docProps/app.xml", "meta.xml")]
        return any(re.search(b"<Application|<meta:generator", archive.read(n)) for n in about)


def resembles(old: Table, new: Table) -> bool:
    """Whether a table that records no writer has the columns of an earlier `new`."""
    own, kept = (
        {column.name.lower() for column in table.columns if is_computed(column.name)}
        for table in (old, new)
    )
    return len(own & kept) >= max(len(own) / 2, len(kept) / 2, 2)


def is_own_style(old: Path, new: Path) -> bool:
    """Whether a .qml was saved together with our metadata, and is built as the new one is."""
    metadata = old.with_suffix(".qmd")
    if not metadata.is_file() or seals.document_intact(metadata) or not writer_in(_text(metadata)):
        return False
    kinds = (set(re.findall(r"<[\w!-]+", _text(file))) for file in (old, new))
    together = abs(old.stat().st_mtime - metadata.stat().st_mtime) <= _SECONDS_APART
    return together and next(kinds) <= next(kinds) | {"<!--" + seals.KEY}


def is_own_document(old: Path, new: Path) -> bool:
    content, suffix = old.read_bytes(), old.suffix.lower()
    if suffix == ".qmd":
        return bool(writer_in(_text(old)))
    if suffix == ".model3":
        return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest().startswith(_MODELS)
    if suffix in (".tif", ".tiff"):
        return _description(old) == _description(new) != ""
    if old.name == "field_sheets.pdf":
        return b"(Qt " in content.replace(b"\0", b"").replace(b"\xfe\xff", b"") and (
            content.count(b"%%EOF") == 1
        )
    if suffix == ".qgz":
        return _is_own_project(old)
    if suffix == ".zip":
        with zipfile.ZipFile(old) as first, zipfile.ZipFile(new) as second:
            return set(first.namelist()) == set(second.namelist())
    if suffix in (".csv", ".geojson"):
        before, after = stored.read_file(old), stored.read_file(new)
        names = [column.name for column in before.columns]
        return before.has("plotid") and after.has("plotid") and all(map(is_computed, names))
    sign = _SIGNS.get(suffix, _SIGNS[".html"])
    return sign in content and content.rstrip().endswith((b"</html>", b"</kml>", b"</gpx>"))


def _is_own_project(path: Path) -> bool:
    """Ours shows the exported files alone, and has no map window, which the desktop would save."""
    with zipfile.ZipFile(path) as archive:
        text = b"".join(archive.read(name) for name in archive.namelist() if name.endswith(".qgs"))
    sources = re.findall(rb"<datasource>([^<]+)</datasource>", text)
    return (
        0 < len(sources) == len(set(sources))
        and all(re.fullmatch(rb"\./(field_\w+)\.gpkg\|layername=\1", name) for name in sources)
        and not re.search(rb"<mapcanvas|<Layout |" + seals.KEY.encode(), text)
    )


def _description(path: Path) -> str:
    """What one of our GeoTIFFs says of itself: its title, or that it has a history."""
    image = gdal.Open(str(path))
    text = (image and image.GetMetadataItem("TIFFTAG_IMAGEDESCRIPTION")) or ""
    return "history" if '"areaframe {' in text else str(text)


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
