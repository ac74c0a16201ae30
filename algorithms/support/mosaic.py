"""A faster reading of VRT mosaics whose tiles lie side by side."""

from __future__ import annotations

import html
import os
import re
from pathlib import Path

import numpy as np
from osgeo import gdal

_PLAIN = {"SourceFilename", "SourceBand", "SourceProperties", "SrcRect", "DstRect", "NODATA"}
_SOURCE = re.compile(r"<(\w+Source)\b[^>]*>(.*?)</\1>", re.DOTALL)


def without_compositing(dataset: gdal.Dataset) -> str | None:
    """The text of a VRT with the same pixels that copies its tiles; None if there is none.

    gdalbuildvrt has each tile's nodata tested pixel by pixel, which takes several times longer
    than reading it. That matters only where tiles overlap, or differ in their nodata.
    """
    path = dataset.GetDescription()
    if (
        dataset.GetDriver().ShortName != "VRT"
        or dataset.RasterCount != 1
        or not os.path.isfile(path)
    ):
        return None
    text, band = (
        Path(path).read_text(encoding="utf-8-sig", errors="replace"),
        dataset.GetRasterBand(1),
    )
    sources = _SOURCE.findall(text)
    if not sources or any(
        mark in text for mark in ("subClass", "<MaskBand", "<Overview", "<!--", "\ufffd")
    ):
        return None
    boxes = [_box(kind, body, band) for kind, body in sources]
    if None in boxes or _any_overlap(np.array(boxes)):
        return None
    folder = html.escape(os.path.join(Path(path).resolve().parent, ""))
    text = re.sub(
        r'relativeToVRT="1"([^>]*)>', lambda found: f'relativeToVRT="0"{found[1]}>{folder}', text
    )
    return re.sub(r"<NODATA>[^<]*</NODATA>", "", text).replace("ComplexSource", "SimpleSource")


def _box(kind: str, body: str, band: gdal.Band) -> list[float] | None:
    """A tile's left, top, width and height, if it is no more than copied but for its nodata."""
    nodata = re.search(r"<NODATA>([^<]*)<", body)
    source, target = (
        [
            float(number)
            for number in re.findall(r'"([^"]+)"', "".join(re.findall(f"<{tag}([^>]*)>", body)))
        ]
        for tag in ("SrcRect", "DstRect")
    )
    plain = (
        kind == "ComplexSource"
        and set(re.findall(r"<(\w+)", body)) == _PLAIN
        and nodata is not None
        and float(nodata[1]) == band.GetNoDataValue()
        and f'DataType="{gdal.GetDataTypeName(band.DataType)}"' in body
        and not re.search(r'relativeToVRT="1"[^>]*>[^<]*:', body)
        and source[2:] == target[2:]
        and all(abs(number - round(number)) < 1e-6 for number in source + target)
    )
    return target if plain else None


def _any_overlap(boxes: np.ndarray) -> bool:
    low = np.round(boxes[:, :2])
    high = low + boxes[:, 2:]
    return any(
        ((low[:number] < high[number]) & (high[:number] > low[number])).all(axis=1).any()
        for number in range(len(boxes))
    )
