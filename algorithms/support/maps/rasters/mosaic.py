"""A VRT mosaic's tiles, and the shortcuts that its description proves to change no pixel."""

from __future__ import annotations

import html
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from .....engine.frame.coverage import Window

_NUMBER = r'"([-+.\de]+)"'
_RECTANGLE = rf"xOff={_NUMBER} yOff={_NUMBER} xSize={_NUMBER} ySize={_NUMBER} */>"
_SOURCE = re.compile(r"<(\w+Source)\b([^>]*)>(.*?)</\1>", re.DOTALL)
_TILE_NAME = re.compile(r"<Source(?:Filename|Dataset)\b([^>]*)>([^<]+)<")
_COPIED = {"SourceFilename", "SourceBand", "SourceProperties", "SrcRect", "DstRect", "NODATA"}


@dataclass(frozen=True)
class Mosaic:
    """A VRT that does no more than place its tiles."""

    text: str
    """As GDAL writes it, whatever the spelling and order in the file."""
    boxes: np.ndarray
    """Left, top, width and height of each tile of each band."""

    @classmethod
    def of(cls, dataset: gdal.Dataset) -> Mosaic | None:
        text = _description(dataset)
        if "subClass" in text or "<VRTDataset" in text[1:]:
            return None
        boxes = [_rectangle("DstRect", body) for _, _, body in _SOURCE.findall(text)]
        return cls(text, np.array(boxes)) if boxes and all(boxes) else None

    def is_bare(self, window: Window) -> bool:
        """Whether no tile reaches into a window, or next to it."""
        low, high = self.boxes[:, :2] - 1, self.boxes[:, :2] + self.boxes[:, 2:] + 1
        reaches = (low < (window.right, window.bottom)) & (high > (window.left, window.top))
        return not reaches.all(axis=1).any()

    def without_compositing(self, dataset: gdal.Dataset) -> tuple[str, tuple[str, ...]] | None:
        """The text and open options of a VRT with the same pixels that copies its tiles.

        gdalbuildvrt has each tile's nodata tested pixel by pixel, which takes several times longer
        than reading it. That matters only where tiles overlap, or differ in their nodata.
        """
        path, band = dataset.GetDescription(), dataset.GetRasterBand(1)
        nodata = band.GetNoDataValue()
        if not (
            dataset.RasterCount == 1
            and os.path.isfile(path)
            and band.GetMaskFlags() == gdal.GMF_NODATA
            and _survives_copying(nodata, gdal.GetDataTypeName(band.DataType))
            and all(_is_copied(nodata, *source) for source in _SOURCE.findall(self.text))
            and not _any_overlap(self.boxes)
        ):
            return None
        text = re.sub(r"<NODATA>[^<]*</NODATA>", "", self.text)
        text = re.sub(r"(</?)ComplexSource\b", r"\1SimpleSource", text)
        options = (f"ROOT_PATH={os.path.dirname(os.path.realpath(path))}",)
        copy = gdal.OpenEx(text, gdal.OF_RASTER, open_options=list(options))
        same = copy is not None and _files(copy) == _files(dataset) - {os.path.realpath(path)}
        return (text, options) if same else None


def lost_tiles(
    dataset: gdal.Dataset, open_tile: Callable[[str], gdal.Dataset | None], depth: int = 3
) -> Iterator[str]:
    """The files that a VRT names, or its own VRTs do, and that cannot be opened."""
    path = dataset.GetDescription()
    folder = os.path.dirname(os.path.realpath(path) if os.path.islink(path) else path)
    for attributes, name in dict.fromkeys(_TILE_NAME.findall(_description(dataset))):
        relative = 'relativeToVRT="1"' in attributes
        if relative and ":" in name:  # Only its driver can tell which part is the file's name.
            continue
        tile = os.path.join(folder if relative else "", html.unescape(name))
        if (opened := open_tile(tile)) is None:
            yield tile
        elif depth:
            yield from lost_tiles(opened, open_tile, depth - 1)


def _description(dataset: gdal.Dataset) -> str:
    """A VRT's text as GDAL writes it, and nothing for another format."""
    driver = dataset.GetDriver()
    if driver is None or driver.ShortName != "VRT":
        return ""
    (text,) = dataset.GetMetadata("xml:VRT") or [""]
    return text if isinstance(text, str) else ""


def _files(dataset: gdal.Dataset) -> set[str]:
    """What a VRT reads, but for overviews, which no count uses."""
    return {
        os.path.realpath(name)
        for name in dataset.GetFileList() or []
        if not name.startswith("<") and not name.lower().endswith(".ovr")
    }


def _rectangle(tag: str, body: str) -> list[float]:
    found = re.search(f"<{tag} {_RECTANGLE}", body)
    numbers = [float(number) for number in found.groups()] if found else []
    return numbers if numbers and min(numbers[2:]) > 0 else []


def _survives_copying(nodata: float, kind: str) -> bool:
    """Whether a tile's nodata is still the mosaic's after any conversion between their types."""
    with np.errstate(over="ignore"):
        exact = float(np.float32(nodata)) == nodata
    return exact and (kind in ("Float32", "Float64") or (nodata % 1 == 0 and "64" not in kind))


def _is_copied(nodata: float, kind: str, attributes: str, body: str) -> bool:
    """Whether a tile is placed pixel for pixel, and skips just the mosaic's own nodata."""
    skipped = re.search(r"<NODATA>([^<]+)<", body)
    source, target = _rectangle("SrcRect", body), _rectangle("DstRect", body)
    return (
        kind == "ComplexSource"
        and attributes.strip() in ("", 'resampling="nearest"')
        and set(re.findall(r"<(\w+)", body)) <= _COPIED
        and skipped is not None
        and float(skipped[1]) == nodata
        and source[2:] == target[2:]
        and all(number.is_integer() for number in source + target)
    )


def _any_overlap(boxes: np.ndarray) -> bool:
    low, high = boxes[:, :2], boxes[:, :2] + boxes[:, 2:]
    return any(
        ((low[:number] < high[number]) & (high[:number] > low[number])).all(axis=1).any()
        for number in range(len(boxes))
    )
