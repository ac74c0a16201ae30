"""Run inside desktop QGIS by desktop.py: installs the zip and uses it as a person would."""

from __future__ import annotations

import os
import sys
import traceback
from pathlib import Path
from typing import Any

import processing
import pyplugin_installer
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerDialog import ModelerDialog
from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTreeView

sys.path.insert(0, os.environ["AREAFRAME_SCRIPTS"])
from desktop_canvases import every_canvas
from desktop_hands import (
    FOLDER,
    answer_questions,
    faults,
    from_dialog,
    layer,
    loaded,
    map_picture,
    pause,
    picture,
    reopen,
    settle,
)
from desktop_season import real_season

DATA = Path(os.environ["AREAFRAME_DATA"])
CROPS = "Wheat=1; Maize=2"


def tutorial() -> dict[str, Any]:
    """With the dialogs' own outputs, which are temporary."""
    county = from_dialog("exampledata", OUTPUT=str(FOLDER / "work"))
    boundary, planning, season, truth, townships = (
        layer(county[name]) for name in ("BOUNDARY", "MAP", "SEASON_MAP", "TRUTH", "TOWNSHIPS")
    )
    map_picture("example", boundary, planning)
    pause()
    sizes: dict[str, Any] = {"PSU_SIZE": 2500, "SIZE": 60, "SEED": 1}
    plan = from_dialog("plansurvey", MAP=planning, CROPS=CROPS, BOUNDARY=boundary, **sizes)
    sample, psus, frame = (layer(plan[name]) for name in ("OUTPUT", "OUTPUT_PSU", "OUTPUT_FRAME"))
    map_picture("sample", frame, psus, sample)
    pause()
    labelled = layer(from_dialog("labelfrommap", INPUT=sample, MAP=truth, CROPS=CROPS)["OUTPUT"])
    pause()
    estimate = from_dialog(
        "estimatesurvey",
        INPUT=labelled,
        SEASON_MAP=season,
        COUNTIES=townships,
        PARENT_FIELD="district",
        REPORT=str(FOLDER / "report.html"),
    )
    judge("the tutorial", estimate, county["TRUE_AREA"])
    pause()
    map_picture("townships", layer(estimate["OUTPUT_COUNTIES"]))
    return county


def bahia(data: Path) -> None:
    """A real survey with saved outputs, in a project that is closed between the steps."""
    utils.iface.newProject(False)
    planning, truth = (str(data / f"soy_{name}_2020.tif") for name in ("col6", "col8"))
    municipalities = str(data / "boundaries.gpkg")
    for path in (planning, truth):
        utils.iface.addRasterLayer(path, Path(path).stem)
    utils.iface.addVectorLayer(f"{municipalities}|layername=municipalities", "", "ogr")
    settle()
    QgsProject.instance().setCrs(layer(planning).crs())
    files = {
        name: loaded(f"bahia_{name.lower()}") for name in ("OUTPUT", "OUTPUT_PSU", "OUTPUT_FRAME")
    }
    plan = from_dialog(
        "plansurvey", "bahia-plan", MAP=layer(planning), CROPS="Soy=1", SEED=2, **files
    )
    pause()
    labelled = from_dialog(
        "labelfrommap",
        "bahia-label",
        INPUT=layer(plan["OUTPUT"]),
        MAP=layer(truth),
        CROPS="Soy=1",
        OUTPUT=loaded("bahia_labelled"),
    )["OUTPUT"]
    pause()
    reopen("bahia")
    survey = {"INPUT": layer(labelled), "FRAME": layer(plan["OUTPUT_FRAME"])}
    estimate = from_dialog(
        "estimatearea", "bahia-estimate", **survey, REPORT=str(FOLDER / "bahia.html")
    )
    judge("Bahia", estimate, 1_514_924)
    pause()
    counties = from_dialog(
        "estimatebyunit",
        "bahia-counties",
        **survey,
        UNITS=layer(municipalities),
        OUTPUT=loaded("bahia_counties"),
        REPORT=str(FOLDER / "bahia-counties.html"),
    )
    reopen("bahia")
    pause()
    map_picture("bahia", layer(counties["OUTPUT"]))


def judge(survey: str, estimate: dict[str, Any], truth: float) -> None:
    print(f"{survey}: estimate {estimate['ESTIMATE']:,.0f} ha, truth {truth:,.0f} ha")
    if not estimate["LOWER"] < truth < estimate["UPPER"]:
        faults.append(f"the interval of {survey} misses the truth")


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
    every_canvas(county)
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
    from_dialog("stratify", INPUT=str(FOLDER / "work" / "batch1.gpkg"))
    for survey, data in ((real_season, DATA / "manitoba-crops"), (bahia, DATA / "bahia-soy")):
        if data.is_dir():
            survey(data)
        else:
            print(f"A survey is left out, because {data} is absent")


def main() -> None:
    sys.excepthook = lambda *error: faults.append("".join(traceback.format_exception(*error)))
    QgsApplication.messageLog().messageReceived.connect(
        lambda text, *_: faults.extend([text] if "Traceback" in text else [])
    )
    watch = QTimer()
    watch.timeout.connect(answer_questions)
    watch.start(1000)
    try:
        tour()
    except Exception:
        faults.append(traceback.format_exc())
    (FOLDER / "faults.txt").write_text("\n".join(faults), encoding="utf-8")
    sys.stdout.flush()
    os._exit(0)


QTimer.singleShot(1000, main)
