"""Area Frame Sampling: crop and land areas by sampling, as a QGIS Processing plugin."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .plugin import AreaFramePlugin


def classFactory(iface: object) -> AreaFramePlugin:
    """QGIS's entry point. The import waits until here so that the engine needs no QGIS."""
    from .plugin import AreaFramePlugin

    return AreaFramePlugin(iface)
