"""The class that every algorithm extends."""

from __future__ import annotations

import importlib.util
from contextlib import closing
from enum import Enum
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ....engine.messages import Cancelled, SurveyError, tr
from ..parameters.common import Parameter
from ..parameters.inputs import LayerNote, note_text_file
from ..saving import open_layers
from ..survey.crop_map import MAP_PARAMETERS
from ..tables.provenance import ROOT, records
from .outputs import Outputs
from .run import Recalled, Run, note_layers, recall
from .threads import disown_crss


def icon_path(name: str) -> str:
    return str(ROOT / "resources" / "icons" / f"{name}.svg")


class Group(str, Enum):
    """The toolbox's groups, in the order of the work."""

    START = "start"
    FRAME = "frame"
    DESIGN = "design"
    SAMPLE = "sample"
    LABEL = "label"
    ESTIMATE = "estimate"
    NETWORK = "network"

    @property
    def label(self) -> str:
        names = [
            tr("Start"),
            tr("Frame"),
            tr("Design"),
            tr("Sample"),
            tr("Label"),
            tr("Estimate"),
            tr("Network"),
        ]
        position = list(Group).index(self)
        # The toolbox sorts groups by name.
        return f"{position + 1} {names[position]}"


class SurveyAlgorithm(QgsProcessingAlgorithm):
    """Subclasses declare parameters and `execute`. This class makes a run all or nothing."""

    ID: ClassVar[str]
    GROUP: ClassVar[Group]
    FRAME_PARAMETER: ClassVar[str] = "FRAME"

    def inputs(self) -> list[Parameter]:
        """The parameters, destinations included."""
        raise NotImplementedError

    def figures(self) -> dict[str, str]:
        """The names and labels of the numeric outputs."""
        return {}

    def execute(self, run: Run, outputs: Outputs) -> dict[str, Any]:
        """Do the work, hand layers and files to `outputs`, and return the figures."""
        raise NotImplementedError

    def recall(
        self, layers: dict[str, LayerNote], context: QgsProcessingContext
    ) -> Recalled | None:
        """Parameters from an input's history that `execute` may adopt: the frame's map."""
        frame = layers.get(self.FRAME_PARAMETER)
        if not (frame and self.parameterDefinition("MAP")) or layers.keys() & {"MAP", "POLYGONS"}:
            return None
        built = [
            record
            for record in records(frame.history)
            if record["algorithm"] in ("buildframe", "plansurvey")
        ]
        return recall(self, built[-1], MAP_PARAMETERS, context) if built else None

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP.value

    def group(self) -> str:
        return self.GROUP.label

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.GROUP.value)

    def tags(self) -> list[str]:
        return [self.ID, *tr("sampling,survey,area,crop,land cover").split(",")]

    def createInstance(self) -> SurveyAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.inputs():
            self.addParameter(parameter)
        for name, label in self.figures().items():
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        # GDAL cannot open some tables that `textfile` can, such as one with a title row.
        stand_ins = {
            definition.name(): QgsVectorLayer("None", "", "memory")
            for definition in self.parameterDefinitions()
            if definition.type() == "source" and note_text_file(parameters.get(definition.name()))
        }
        return super().checkParameterValues({**parameters, **stand_ins}, context)

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        open_layers.watch(context.project())
        # QGIS drops the message of an error raised here, so it waits for `processAlgorithm`.
        self._layers: dict[str, LayerNote] | SurveyError
        try:
            self._layers = note_layers(self, parameters, context)
            self._recalled = self.recall(self._layers, context)
        except SurveyError as error:
            self._layers = error
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        try:
            _require_scipy()
            if isinstance(self._layers, SurveyError):
                raise self._layers
            run = Run(
                self,
                parameters,
                context,
                feedback or QgsProcessingFeedback(),
                self._layers,
                self._recalled,
            )
            outputs = Outputs(run)
            try:
                with closing(run):
                    figures = self.execute(run, outputs)
                results = {**figures, **outputs.commit()}
            finally:
                outputs.discard()
                # The context holds the input layers open, and must not wait on a cycle of ours.
                del run.context
        except SurveyError as error:
            message = str(error)
        except Cancelled:
            message = tr("Cancelled. Nothing was written.")
        else:
            run.feedback.setProgress(100)
            return results
        finally:
            disown_crss()
        # Raised out here so that QGIS shows the message alone, without a traceback.
        raise QgsProcessingException(message)


def _require_scipy() -> None:
    if importlib.util.find_spec("scipy") is None:
        raise SurveyError(
            tr(
                "Area Frame Sampling needs SciPy, which this QGIS lacks. On Windows, run the "
                "OSGeo4W setup and add python3-scipy. On Debian or Ubuntu, install the package "
                "python3-scipy. Then restart QGIS."
            )
        )
