"""The list of algorithms."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .estimate.estimatearea import EstimateArea
from .frame.buildframe import BuildFrame
from .frame.stratify import Stratify
from .label.labelfrommap import LabelFromMap
from .sample.drawsample import DrawSample
from .start.exampledata import ExampleData
from .start.plansurvey import PlanSurvey
from .support.base import plugin_icon

ALGORITHMS = (
    ExampleData,
    PlanSurvey,
    BuildFrame,
    Stratify,
    DrawSample,
    LabelFromMap,
    EstimateArea,
)


class AreaFrameProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "areaframe"

    def name(self) -> str:
        return tr("Area Frame Sampling")

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
