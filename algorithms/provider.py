"""The list of algorithms, in the order of the work."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider, QgsProject
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .design.comparedesigns import CompareDesigns
from .design.samplesize import SampleSize
from .design.unitsize import ChooseUnitSize
from .estimate.assessaccuracy import AssessAccuracy
from .estimate.estimatearea import EstimateArea
from .estimate.estimatebyunit import EstimateByUnit
from .estimate.estimatechange import EstimateChange
from .estimate.estimatemafs import EstimateMafs
from .estimate.netarea import NetArea
from .frame.buildframe import BuildFrame
from .frame.clusterstrata import ClusterStrata
from .frame.stratify import Stratify
from .label.dotgrid import DotGrid
from .label.exportsample import ExportSample
from .label.importlabels import ImportLabels
from .label.labelfromdots import LabelFromDots
from .label.labelfrommap import LabelFromMap
from .network.designnetwork import DesignNetwork
from .network.fitvariogram import FitVariogram
from .network.krige import Krige
from .sample.drawmafs import DrawMafs
from .sample.drawpoints import DrawPoints
from .sample.drawsample import DrawSample
from .start.exampledata import ExampleData
from .start.plansurvey import PlanSurvey
from .support import openlayers
from .support.base import icon_path

ALGORITHMS = (
    ExampleData,
    PlanSurvey,
    BuildFrame,
    Stratify,
    ClusterStrata,
    ChooseUnitSize,
    SampleSize,
    CompareDesigns,
    DrawSample,
    DrawMafs,
    DrawPoints,
    ExportSample,
    ImportLabels,
    LabelFromMap,
    DotGrid,
    LabelFromDots,
    EstimateArea,
    EstimateByUnit,
    NetArea,
    EstimateChange,
    EstimateMafs,
    AssessAccuracy,
    FitVariogram,
    DesignNetwork,
    Krige,
)


class AreaFrameProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "areaframe"

    def name(self) -> str:
        return tr("Area Frame Sampling")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("areaframe")

    def unload(self) -> None:
        openlayers.stop_watching()

    def loadAlgorithms(self) -> None:
        # The steps of a model are prepared on a worker thread, where they cannot start this.
        openlayers.watch(QgsProject.instance())
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
