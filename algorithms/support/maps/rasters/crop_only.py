"""Noticing a map whose other land is flagged as nodata, as in a 0/1 mask with nodata 0."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .....engine.frame.classes import ClassRange
from .....engine.frame.coverage import Window
from .....engine.messages import Progress, tr
from .band import Raster

_GOLDEN = 0.6180339887498949
_MOST_WINDOWS = 48
"""With data. If so many, spread over a map, hold no other land, the rest is not read."""
_GLANCE = 64


def crop_only_warning(
    raster: Raster, classes: Sequence[ClassRange], progress: Progress
) -> str | None:
    """A warning if a map has nodata, and its data are all of `classes` or all of one class."""
    if not _holds_only_crop(raster, classes, progress):
        return None
    return no_other_land(raster)


def no_other_land(raster: Raster) -> str:
    found = tr(
        "The map '{name}' seems to show no other land: it has the crop or one class, and nodata.",
        name=raster.name,
    )
    return f"{found} {_way_out()}"


def zero_cover_warning(raster: Raster) -> str:
    found = tr("In the map '{name}', a cover of 0 is nodata.", name=raster.name)
    return f"{found} {_way_out()}"


def _way_out() -> str:
    return tr(
        "Nodata is left out of frames, labels and estimates, with any crop that the map missed "
        "there. If it stands for other land, untick 'No data value' under Transparency in the "
        "layer's properties, or give that land a value of its own."
    )


def _holds_only_crop(raster: Raster, classes: Sequence[ClassRange], progress: Progress) -> bool:
    windows = raster.windows(raster.extent)
    column, row = raster.extent.width // 2, raster.extent.height // 2
    # Most maps show other land at a glance at their middle.
    glance = raster.extent.around(column, row, column + _GLANCE, row + _GLANCE)
    order = np.argsort((np.arange(len(windows)) * _GOLDEN + 0.5) % 1, kind="stable")
    spread: list[Window] = [windows[number] for number in order]
    only, gaps, with_data = None, False, 0
    for window in filter(None, [glance, *spread]):
        progress(0)
        if raster.is_blank(window):
            gaps = True
            continue
        values, valid = raster.read(window)
        if not raster.nodata.possible and values.dtype.kind != "f":
            return False
        data, gaps = values[valid], gaps or not valid.all()
        if not len(data):
            continue
        only = data[0] if only is None else only
        matches = [wanted.matches(data) for wanted in classes] or [(data == only) & (only != 0)]
        if not np.any(matches, axis=0).all():
            return False
        with_data += 1
        if with_data > _MOST_WINDOWS:
            break
    return gaps and with_data > 0
