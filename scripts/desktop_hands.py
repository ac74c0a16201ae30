"""Working desktop QGIS from inside, as a person's hands would: dialogs, pauses and pictures."""

from __future__ import annotations

import os
import time
from pathlib import Path
from typing import Any

import processing
from qgis import utils
from qgis.core import QgsProcessingOutputLayerDefinition, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget

FOLDER = Path(os.environ["AREAFRAME_TOUR"])
PAUSE = float(os.environ.get("PAUSE", "60"))
"""Seconds between steps. QGIS ends a run's thread after 30, and what was made on it goes too."""
faults: list[str] = []


def settle(seconds: float = 0.3) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def answer_questions() -> None:
    """Take QGIS's first choice of datum transformation. Any other question is a fault."""
    question = QApplication.activeModalWidget()
    if question is not None and question.inherits("QgsDatumTransformDialog"):
        question.accept()
    elif question is not None and question.inherits("QMessageBox"):
        faults.append(f"QGIS asked: {question.text()}")
        question.reject()


def pause() -> None:
    """Leave QGIS alone for a while, and see that every layer is still whole."""
    settle(PAUSE)
    faults.extend(
        f"the layer '{found.name()}' has lost its data or its CRS"
        for found in QgsProject.instance().mapLayers().values()
        if not found.isValid() or (found.isSpatial() and not found.crs().toWkt())
    )


def reopen(name: str) -> None:
    """Save the project, close it and open it again."""
    project, path = QgsProject.instance(), str(FOLDER / "work" / f"{name}.qgz")
    saved = project.write(path)
    project.clear()
    if not (saved and project.read(path)):
        faults.append(f"the project '{name}' did not reopen")


def picture(widget: Any, name: str) -> None:
    settle()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def map_picture(name: str, *shown: Any) -> None:
    canvas = utils.iface.mapCanvas()
    for node in QgsProject.instance().layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.layer() in shown)
        node.setExpanded(False)
        node.setExpanded(node.layer() in shown)
    for dock in utils.iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() in ("Layers", "ProcessingToolbox"))
    settle()
    canvas.setExtent(shown[0].extent().scaled(1.05))
    utils.iface.messageBar().clearWidgets()
    canvas.refresh()
    settle(1)
    canvas.waitWhileRendering()
    picture(utils.iface.mainWindow(), name)


def from_dialog(algorithm: str, title: str = "", **parameters: Any) -> dict[str, Any]:
    """Fill a dialog in, press Run, and wait for its background task."""
    dialog = processing.createAlgorithmDialog(f"areaframe:{algorithm}")
    places = [place.name() for place in dialog.algorithm().destinationParameterDefinitions()]
    dialog.setParameters({name: value for name, value in parameters.items() if name not in places})
    dialog.resize(860, 760)
    dialog.show()
    picture(dialog, title or algorithm)
    dialog.setParameters(parameters)
    finished: list[bool] = []
    dialog.algorithmFinished.connect(lambda ok, _: finished.append(ok))
    dialog.runButton().click()
    deadline = time.monotonic() + 300
    while not finished and time.monotonic() < deadline:
        settle(0.1)
    results = dict(dialog.results())
    if finished != [True]:
        picture(dialog, f"{algorithm}-failed")
        raise RuntimeError(f"{algorithm} did not finish")
    dialog.close()
    return results


def loaded(name: str) -> QgsProcessingOutputLayerDefinition:
    return QgsProcessingOutputLayerDefinition(
        str(FOLDER / "work" / f"{name}.gpkg"), QgsProject.instance()
    )


def layer(source: str) -> Any:
    return next(
        found
        for found in QgsProject.instance().mapLayers().values()
        if source in (found.id(), found.source().split("|")[0])
    )
