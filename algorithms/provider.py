"""The provider, which offers every algorithm in the groups' folders."""

from __future__ import annotations

import importlib
import pkgutil

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .support.base import Group, SurveyAlgorithm, plugin_icon


def algorithm_classes() -> list[type[SurveyAlgorithm]]:
    """An algorithm lives in its group's folder, in a module named after its id."""
    found = []
    for group in Group:
        folder = importlib.import_module(f"{__package__}.{group.value}")
        for entry in pkgutil.iter_modules(folder.__path__):
            module = importlib.import_module(f"{folder.__name__}.{entry.name}")
            found += [
                item for item in vars(module).values() if getattr(item, "ID", None) == entry.name
            ]
    return found


class AreaFrameProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "areaframe"

    def name(self) -> str:
        return tr("Area Frame Sampling")

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in algorithm_classes():
            self.addAlgorithm(algorithm())
