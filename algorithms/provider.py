"""The list of algorithms, in the order of the work."""

from __future__ import annotations

import importlib

from qgis.core import QgsProcessingProvider, QgsProject
from qgis.PyQt.QtGui import QIcon

from ..engine.messages import tr
from .support.running.base import icon_path
from .support.saving import open_layers

ALGORITHMS = []
# Temporary, while the algorithms are converted one by one.
for _module, _name in (
    (".start.example.algorithm", "ExampleData"),
    (".start.plan", "PlanSurvey"),
    (".frame.build", "BuildFrame"),
    (".frame.stratify", "Stratify"),
    (".frame.cluster.algorithm", "ClusterStrata"),
    (".design.unit_size.algorithm", "ChooseUnitSize"),
    (".design.sample_size.algorithm", "SampleSize"),
    (".design.compare.algorithm", "CompareDesigns"),
    (".sample.stratified.algorithm", "DrawSample"),
    (".sample.mafs.algorithm", "DrawMafs"),
    (".sample.points", "DrawPoints"),
    (".label.field.algorithm", "ExportSample"),
    (".label.imports.algorithm", "ImportLabels"),
    (".label.from_map", "LabelFromMap"),
    (".label.dot_grid", "DotGrid"),
    (".label.from_dots", "LabelFromDots"),
    (".estimate.area.algorithm", "EstimateArea"),
    (".estimate.counties.by_unit", "EstimateByUnit"),
    (".estimate.counties.net_area", "NetArea"),
    (".estimate.counties.change", "EstimateChange"),
    (".estimate.mafs.algorithm", "EstimateMafs"),
    (".estimate.accuracy.algorithm", "AssessAccuracy"),
    (".network.fit_variogram", "FitVariogram"),
    (".network.design.algorithm", "DesignNetwork"),
    (".network.krige.algorithm", "Krige"),
):
    try:
        _found = getattr(importlib.import_module(_module, __package__), _name)
        ALGORITHMS += [_found] * hasattr(_found, "SETTINGS")
    except Exception as error:
        print("not converted:", _name, repr(error))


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
