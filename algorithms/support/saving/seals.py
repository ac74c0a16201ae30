"""Seals: a fingerprint kept with each output, which shows whether anyone has changed it since.

A GeoPackage has it in each table's metadata. Other layers have it in GDAL's sidecar, because
programs that edit them keep nothing but the rows. Documents and images end with it.
"""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ....engine.messages import Progress, no_progress
from ..tables import datasets
from . import stored

KEY = "AREAFRAME_SEAL"
"""Also the mark in a document that outlasts its seal, when a program saves the document anew."""
_COMMENTED = (".kml", ".gpx", ".qml", ".qmd", ".model3", ".tif", ".tiff")
_ZIPPED = (".zip", ".qgz", *stored.SPREADSHEETS)
_TAIL = re.compile(rb"(?:<!--|%)" + KEY.encode() + rb" (\w{32})(?:-->|)\n")


@dataclass(frozen=True)
class Seal:
    algorithm: str
    intact: bool


def sidecar(path: Path) -> Path:
    return path.with_name(f"{path.name}.aux.xml")


def seal_layer(
    path: Path, algorithm: str, table: str | None = None, progress: Progress = no_progress
) -> None:
    if not stored.is_package(path):
        sidecar(path).write_text(
            f'<PAMDataset><Metadata><MDI key="{KEY}">{algorithm} {_of_files(path)}</MDI>'
            "</Metadata></PAMDataset>\n",
            encoding="ascii",
        )
        return

    def write(dataset: Any) -> None:
        layer = stored.layer_of(dataset, table)
        layer.SetMetadataItem(KEY, f"{algorithm} {_of_table(dataset, layer, progress)}")

    stored.with_dataset(path, write, update=True)


def layer_seal(
    path: Path, table: str | None = None, progress: Progress = no_progress
) -> Seal | None:
    if not stored.is_package(path):
        text = sidecar(path).read_bytes() if not table and sidecar(path).is_file() else b""
        found = re.search(rf'"{KEY}">(\w+) (\w+)<', text.decode("latin-1"))
        return Seal(found[1], found[2] == _of_files(path)) if found else None

    def read(dataset: Any) -> Seal | None:
        layer = stored.layer_of(dataset, table)
        algorithm, _, digest = (layer.GetMetadataItem(KEY) or "").partition(" ")
        return Seal(algorithm, digest == _of_table(dataset, layer, progress)) if digest else None

    return stored.with_dataset(path, read)


def seal_document(path: Path) -> None:
    """End a file with its fingerprint, if its format has room for a comment there."""
    suffix = path.suffix.lower()
    is_page = next(_blocks(path), b"").startswith(b"<!DOCTYPE html")
    if not is_page and suffix not in (*_COMMENTED, *_ZIPPED, ".pdf"):
        return
    start, end = ("<!--", "-->") if is_page or suffix in _COMMENTED else ("%", "")

    def tail(digest: str) -> bytes:
        return f"{start}{KEY} {digest}{end}\n".encode()

    if suffix in _ZIPPED and not is_page:
        # An archive's last two bytes give the length of its comment.
        with path.open("r+b") as archive:
            archive.seek(-2, os.SEEK_END)
            archive.write(len(tail("0" * 32)).to_bytes(2, "little"))
    digest = _digest(_blocks(path))
    with path.open("ab") as file:
        file.write(tail(digest))


def document_intact(path: Path) -> bool | None:
    """Whether a document is as it was sealed. None if it has no seal."""
    content = path.read_bytes()
    place = content.rfind(KEY.encode())
    if place < 0:
        return None
    found = _TAIL.search(content, max(place - len("<!--"), 0))
    return bool(
        found
        and found.end() == len(content)
        and found[1].decode() == _digest(iter([content[: found.start()]]))
    )


def _blocks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(lambda: file.read(1 << 20), b"")


def _digest(blocks: Iterator[bytes]) -> str:
    digest = hashlib.sha256()
    for block in blocks:
        digest.update(block)
    return digest.hexdigest()[:32]


def _of_files(path: Path) -> str:
    return _digest(
        block for part in stored.parts(path) if part.is_file() for block in _blocks(part)
    )


def _of_table(dataset: Any, layer: Any, progress: Progress) -> str:
    """Of the content: merely opening a GeoPackage changes its bytes.

    Each column has digests of its own, so it does not matter how the rows come in batches.
    """
    texts = [text for text, _ in stored.metadata_of(dataset, layer.GetName())]
    styles = stored.styles_of(dataset, layer.GetName())
    about = ascii([stored.names_of(layer), texts, styles]).encode()
    kinds = [*(datasets.KINDS.get(field.GetType(), str) for field in layer.schema), bytes]
    count = layer.GetFeatureCount()

    def of_rows(batches: Iterator[datasets.Batch]) -> str:
        digests, done = [(hashlib.sha256(), hashlib.sha256()) for _ in kinds], 0
        for batch in batches:
            for pair, kind, cells in zip(digests, kinds, (*batch.columns, batch.wkbs)):
                for digest, data in zip(pair, _as_bytes(cells, kind)):
                    digest.update(data)
            done += len(batch.wkbs)
            progress(done / max(count, done))
        return _digest(iter([about, *(digest.digest() for pair in digests for digest in pair)]))

    return datasets.read_batches(dataset, layer, of_rows)


def _as_bytes(cells: Any, kind: type) -> tuple[bytes, bytes]:
    """Which cells are NULL, or how long each is; and the values of the others."""
    if kind in (int, float):
        nulls = bytes(len(cells))
        if isinstance(cells, list) and None in cells:
            nulls = bytes(cell is None for cell in cells)
            cells = [cell for cell in cells if cell is not None]
        return nulls, np.array(cells, "<i8" if kind is int else "<f8").tobytes()
    cells = cells.tolist() if isinstance(cells, np.ndarray) else cells
    cells = [cell.encode("utf-8", "surrogatepass") if type(cell) is str else cell for cell in cells]
    sizes = np.array([-1 if cell is None else len(cell) for cell in cells], "<i8")
    return sizes.tobytes(), b"".join(filter(None, cells))
