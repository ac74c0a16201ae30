"""The class that every algorithm extends."""

from __future__ import annotations

import importlib.util
from collections.abc import Mapping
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

from ....engine.messages import Cancelled, SurveyError, Text, closed_up, tr
from ..parameters.ask import ask, declared
from ..parameters.inputs import note_text_file
from ..parameters.job import Job
from ..tables import compat
from ..tables.provenance import ROOT
from .manual import CONTENTS, PAGE_OF, page_url
from .outputs import Outputs
from .run import Run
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
    """Subclasses declare their settings, and `execute`."""

    ID: ClassVar[str]
    GROUP: ClassVar[Group]
    TITLE: ClassVar[Text]
    HELP: ClassVar[Text]
    WHEN: ClassVar[Text]
    NEEDS: ClassVar[Text]
    NEXT: ClassVar[Text]
    """With `HELP`, the help panel: when to use the tool, what it needs, and what comes next."""
    SETTINGS: ClassVar[type]
    """A frozen dataclass whose fields are declared with `ask`."""
    SHOWN: ClassVar[tuple[str, ...]] = ()
    """For a dialog that must be short: all but these parameters go under 'Advanced'."""
    FIGURES: ClassVar[Mapping[str, Text]] = {}
    """The names and labels of the numeric outputs."""

    def execute(self, settings: Any, job: Job, outputs: Outputs) -> dict[str, Any]:
        """Do the work, hand layers and files to `outputs`, and return the figures."""
        raise NotImplementedError

    def displayName(self) -> str:
        return str(self.TITLE)

    def shortHelpString(self) -> str:
        needs, then = tr("You need:"), tr("Next:")
        parts = self.WHEN, self.HELP, f"<b>{needs}</b> {self.NEEDS}", f"<b>{then}</b> {self.NEXT}"
        return "\n".join(map(str, parts))

    def helpUrl(self) -> str:
        return page_url(PAGE_OF.get(self.ID, CONTENTS))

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
        for parameter in declared(ask.group(self.SETTINGS)).define():
            if self.SHOWN and parameter.name() not in self.SHOWN:
                parameter.setFlags(parameter.flags() | compat.ADVANCED)
            self.addParameter(parameter)
        for name, label in self.FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name, str(label)))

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
        # QGIS drops the message of an error raised here, so it waits for `processAlgorithm`.
        self._run: Run | str
        try:
            _require_scipy()
            self._run = Run.prepare(self, declared(ask.group(self.SETTINGS)), parameters, context)
        except SurveyError as error:
            self._run = str(error)
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        try:
            if isinstance(self._run, str):
                raise SurveyError(self._run)
            return self._run.carry_out(
                self, self.execute, context, feedback or QgsProcessingFeedback()
            )
        except SurveyError as error:
            message = str(error)
        except Cancelled:
            message = tr("Cancelled. Nothing was written.")
        finally:
            disown_crss()
        # Raised out here so that QGIS shows the message alone, without a traceback.
        raise QgsProcessingException(closed_up(message))


def _require_scipy() -> None:
    if importlib.util.find_spec("scipy") is None:
        raise SurveyError(
            tr(
                "Area Frame Sampling needs SciPy, which this QGIS lacks. On Windows, run the "
                "OSGeo4W setup and add python3-scipy. On Debian or Ubuntu, install the package "
                "python3-scipy. Then restart QGIS."
            )
        )
