"""Run inside desktop QGIS by desktop.py: installs the zip and uses it as a person would."""

from __future__ import annotations

import os
import sys
import time
import traceback
from pathlib import Path
from typing import Any

import processing
import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerDialog import ModelerDialog
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingOutputLayerDefinition, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTreeView

FOLDER = Path(os.environ["AREAFRAME_TOUR"])
faults: list[str] = []


def settle(seconds: float = 0.3) -> None:
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        QgsApplication.processEvents()
        time.sleep(0.01)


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


def from_dialog(algorithm: str, **parameters: Any) -> dict[str, Any]:
    """Fill a dialog in, press Run, and wait for its background task."""
    dialog = processing.createAlgorithmDialog(f"areaframe:{algorithm}")
    places = [place.name() for place in dialog.algorithm().destinationParameterDefinitions()]
    dialog.setParameters({name: value for name, value in parameters.items() if name not in places})
    dialog.resize(860, 760)
    dialog.show()
    picture(dialog, algorithm)
    dialog.setParameters(parameters)
    finished: list[bool] = []
    dialog.algorithmFinished.connect(lambda ok, _: finished.append(ok))
    dialog.runButton().click()
    deadline = time.monotonic() + 120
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
        if found.source().split("|")[0] == source
    )


def tutorial() -> dict[str, Any]:
    county = from_dialog("exampledata", OUTPUT=str(FOLDER / "work"))
    boundary, planning, truth, townships = (
        layer(county[name]) for name in ("BOUNDARY", "MAP", "TRUTH", "TOWNSHIPS")
    )
    map_picture("example", boundary, planning)
    sizes = {"PSU_SIZE": 2500, "SSU_SIZE": 500, "SIZE": 60, "SEED": 1}
    files = {
        "OUTPUT": loaded("sample"),
        "OUTPUT_PSU": loaded("psus"),
        "OUTPUT_FRAME": loaded("frame"),
    }
    plan = from_dialog("plansurvey", MAP=planning, CLASSES="1", BOUNDARY=boundary, **sizes, **files)
    sample, psus, frame = (layer(plan[name]) for name in files)
    map_picture("sample", frame, psus, sample)
    labelled = layer(
        from_dialog(
            "labelfrommap", INPUT=sample, MAP=truth, CLASSES="1", OUTPUT=loaded("labelled")
        )["OUTPUT"]
    )
    estimate = from_dialog(
        "estimatearea", INPUT=labelled, FRAME=frame, REPORT=str(FOLDER / "report.html")
    )
    print(f"Estimate {estimate['ESTIMATE']:,.0f} ha, truth {county['TRUE_AREA']:,.0f} ha")
    if not estimate["LOWER"] < county["TRUE_AREA"] < estimate["UPPER"]:
        faults.append("the tutorial's interval misses the truth")
    counties = from_dialog(
        "estimatebyunit", INPUT=labelled, FRAME=frame, UNITS=townships, OUTPUT=loaded("townships")
    )
    map_picture("townships", layer(counties["OUTPUT"]))
    return county


def batch(county: dict[str, Any]) -> None:
    dialog = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("areaframe:buildframe")
    )
    panel, paths = dialog.mainWidget(), [FOLDER / "work" / f"batch{row}.gpkg" for row in (1, 2)]
    panel.addRow()
    for row, path in enumerate(paths):
        for wrapper in filter(None, panel.wrappers[row]):
            name = wrapper.parameterDefinition().name()
            if name in ("MAP", "CLASSES"):
                wrapper.setParameterValue(
                    county["MAP"] if name == "MAP" else str(row + 1), processing.createContext()
                )
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(
            str(path)
        )
    dialog.show()
    dialog.runAlgorithm()
    picture(dialog, "batch")
    faults.extend(f"batch mode did not write {path.name}" for path in paths if not path.exists())
    dialog.close()


def tour() -> None:
    window = utils.iface.mainWindow()
    window.resize(1280, 800)
    pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("*.zip"))))
    registry = QgsApplication.processingRegistry()
    names = [algorithm.name() for algorithm in registry.providerById("areaframe").algorithms()]
    toolbox = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.searchBox.setText("areaframe")
    toolbox.findChild(QTreeView).expandAll()
    county = tutorial()
    for name in names:
        dialog = processing.createAlgorithmDialog(f"areaframe:{name}")
        dialog.resize(900, 800)
        dialog.show()
        picture(dialog, f"dialog-{name}")
        dialog.close()
    batch(county)
    for path in sorted((FOLDER / "work").glob("*.model3")):
        designer = ModelerDialog.create()
        designer.loadModel(str(path))
        designer.resize(1400, 1000)
        designer.show()
        picture(designer, path.stem)
        designer.setDirty(False)
        designer.close()
    for _ in range(2):
        utils.unloadPlugin("areaframe")
        if registry.providerById("areaframe") is not None:
            faults.append("the provider outlived the plugin")
        if not (utils.loadPlugin("areaframe") and utils.startPlugin("areaframe")):
            faults.append("the plugin did not start again")
    from_dialog("stratify", INPUT=layer(str(FOLDER / "work" / "frame.gpkg")))


def main() -> None:
    sys.excepthook = lambda *error: faults.append("".join(traceback.format_exception(*error)))
    QgsApplication.messageLog().messageReceived.connect(
        lambda text, *_: faults.extend([text] if "Traceback" in text else [])
    )
    try:
        tour()
    except Exception:
        faults.append(traceback.format_exc())
    (FOLDER / "faults.txt").write_text("\n".join(faults), encoding="utf-8")
    sys.stdout.flush()
    os._exit(0)


QTimer.singleShot(1000, main)
