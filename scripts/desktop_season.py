"""Part of the tour: the manual's real season, with only the fields that its guide fills in."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from desktop_hands import (
    FOLDER,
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
from qgis import utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication

CROPS = {"146": "Spring wheat", "153": "Canola", "158": "Soybeans"}
ESTIMATES = {"Spring wheat": 6269, "Canola": 6273, "Soybeans": 5852}
"""As the guide's table gives them."""


def picked_crops(planning: Any) -> str:
    """Press the toolbar's button and then the picker's, and name the crops."""

    def name_crops() -> None:
        picker = QApplication.activeModalWidget()
        for row in range(picker.table.rowCount()):
            if name := CROPS.get(picker.table.item(row, 0).text()):
                picker.table.item(row, 2).setText(name)
                picker.table.scrollToItem(picker.table.item(row, 2))
        picture(picker, "manitoba-picker")
        picker.accept()

    utils.iface.mainWindow().findChild(QAction, "areaframePlan").trigger()
    settle()
    dialog = next(
        window
        for window in QApplication.topLevelWidgets()
        if window.isVisible() and window.inherits("QgsProcessingAlgorithmDialogBase")
    )
    dialog.setParameters({"MAP": planning})
    button = dialog.findChild(QAction, "areaframePickClasses")
    QTimer.singleShot(1000, name_crops)
    button.trigger()
    text = str(button.parent().text())
    dialog.close()
    return text


def real_season(data: Path) -> None:
    utils.iface.newProject(False)
    planning, truth = (str(data / f"aci_{year}.tif") for year in (2019, 2020))
    counties = str(data / "boundaries.gpkg")
    for path in (planning, truth):
        utils.iface.addRasterLayer(path, Path(path).stem)
    utils.iface.addVectorLayer(f"{counties}|layername=municipalities", "", "ogr")
    layer(counties).setName("municipalities")
    settle()
    QgsProject.instance().setCrs(layer(planning).crs())
    plan = from_dialog(
        "plansurvey",
        "manitoba-plan",
        MAP=layer(planning),
        CROPS=picked_crops(layer(planning)),
        BOUNDARY=layer(counties),
        PSU_SIZE=1500,
        SIZE=300,
        SEED=1,
        OUTPUT=loaded("sample"),
        OUTPUT_FRAME=loaded("frame"),
    )
    map_picture("manitoba-sample", layer(plan["OUTPUT_FRAME"]), layer(plan["OUTPUT"]))
    pause()
    from_dialog("labelfrommap", "manitoba-label", MAP=layer(truth), OUTPUT=loaded("labelled"))
    reopen("manitoba")
    pause()
    estimate = from_dialog(
        "estimatesurvey",
        "manitoba-estimate",
        COUNTIES=layer(counties),
        TITLE="South-east Manitoba, 2020",
        REPORT=str(FOLDER / "manitoba-bulletin.html"),
        WORKBOOK=str(FOLDER / "manitoba.xlsx"),
        ATLAS=str(FOLDER / "manitoba.pdf"),
    )
    map_picture("manitoba-counties", layer(estimate["OUTPUT_COUNTIES"]))
    found = {row["crop"]: round(row["estimate"]) for row in layer(estimate["OUTPUT"]).getFeatures()}
    if found != ESTIMATES:
        faults.append(f"the real season gives {found}, unlike its guide")
