"""Imports this checkout as `areaframe`, whatever its folder is called."""

from __future__ import annotations

import importlib.util
import os
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]


def import_package() -> None:
    if "areaframe" in sys.modules:
        return
    spec = importlib.util.spec_from_file_location("areaframe", ROOT / "__init__.py")
    if spec is None or spec.loader is None:
        raise ImportError(f"{ROOT} is not a checkout of the plugin")
    sys.modules["areaframe"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["areaframe"])


_running: list[Any] = []


def start_qgis() -> Any:
    """Start QGIS without a window, load the plugin, and return the `processing` module."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from qgis.core import QgsApplication

    import_package()
    if QgsApplication.instance() is None:
        _running.append(QgsApplication([], True))
        QgsApplication.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    import processing
    from processing.core.Processing import Processing

    Processing.initialize()
    if QgsApplication.processingRegistry().providerById("areaframe") is None:
        _running.append(sys.modules["areaframe"].classFactory(None))
        _running[-1].initProcessing()
    return processing
