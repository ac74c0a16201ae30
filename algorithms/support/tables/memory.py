"""Refusing a table that cannot fit in this computer's memory, before it is made."""

from __future__ import annotations

from osgeo import gdal

from ....engine.messages import SurveyError, tr

ROW_BYTES = 300
"""What a step needs for each row of a frame, as tests/benchmarks/test_tables.py measures."""
_FEATURE_BYTES, _CELL_BYTES = 600, 30
"""What QGIS needs for a row of a temporary layer."""


def require_room(name: str, rows: int) -> None:
    _require(name, rows, ROW_BYTES, tr("Use larger PSUs, or divide the region."))


def require_room_for_layer(name: str, rows: int, columns: int) -> None:
    advice = tr("Save it to a GeoPackage instead of a temporary layer.")
    _require(name, rows, ROW_BYTES + _FEATURE_BYTES + _CELL_BYTES * columns, advice)


def _require(name: str, rows: int, each: int, advice: str) -> None:
    # Zero where GDAL cannot tell.
    installed = gdal.GetUsablePhysicalRAM() if hasattr(gdal, "GetUsablePhysicalRAM") else 0
    if 0 < installed < rows * each:
        found = tr(
            "'{name}' has {rows:,} rows, which need about {needed:.1f} GB of memory. This computer "
            "has {installed:.1f} GB.",
            name=name,
            rows=rows,
            needed=rows * each / 1e9,
            installed=installed / 1e9,
        )
        raise SurveyError(f"{found} {advice}")
