"""The list of algorithms, in the order of the work."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider, QgsProject
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .design.compare.algorithm import CompareDesigns
from .design.sample_size.algorithm import SampleSize
from .design.unit_size.algorithm import ChooseUnitSize
from .estimate.accuracy.algorithm import AssessAccuracy
from .estimate.area.algorithm import EstimateArea
from .estimate.counties.by_unit import EstimateByUnit
from .estimate.counties.change import EstimateChange
from .estimate.counties.net_area import NetArea
from .estimate.mafs.algorithm import EstimateMafs
from .frame.build import BuildFrame
from .frame.cluster.algorithm import ClusterStrata
from .frame.stratify import Stratify
from .label.dot_grid import DotGrid
from .label.field.algorithm import ExportSample
from .label.from_dots import LabelFromDots
from .label.from_map import LabelFromMap
from .label.imports.algorithm import ImportLabels
from .network.design.algorithm import DesignNetwork
from .network.fit_variogram import FitVariogram
from .network.krige.algorithm import Krige
from .sample.extend.algorithm import ExtendSample
from .sample.mafs.algorithm import DrawMafs
from .sample.points import DrawPoints
from .sample.stratified.algorithm import DrawSample
from .start.estimate.algorithm import EstimateSurvey
from .start.example.algorithm import ExampleData
from .start.plan import PlanSurvey
from .support.running.base import icon_path
from .support.saving import open_layers

ALGORITHMS = (
    ExampleData,
    PlanSurvey,
    EstimateSurvey,
    BuildFrame,
    Stratify,
    ClusterStrata,
    ChooseUnitSize,
    SampleSize,
    CompareDesigns,
    DrawSample,
    ExtendSample,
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
        open_layers.stop_watching()

    def loadAlgorithms(self) -> None:
        # The steps of a model are prepared on a worker thread, where they cannot start this.
        open_layers.watch(QgsProject.instance())
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
