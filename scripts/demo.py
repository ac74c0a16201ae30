"""Runs a whole survey on the synthetic county, and leaves a QGIS project and the reports."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from checkout import ROOT, start_qgis


def survey(processing: Any, folder: Path) -> dict[str, Any]:
    def run(algorithm: str, **parameters: object) -> dict[str, Any]:
        plain = {
            name: str(value) if isinstance(value, Path) else value
            for name, value in parameters.items()
        }
        return dict(processing.run(f"areaframe:{algorithm}", plain))

    county = run("exampledata", OUTPUT=folder)
    plan = run(
        "plansurvey",
        MAP=county["MAP"],
        CLASSES="1",
        BOUNDARY=county["BOUNDARY"],
        PSU_SIZE=2500,
        SSU_SIZE=500,
        SIZE=60,
        SSUS=4,
        SEED=1,
        OUTPUT="TEMPORARY_OUTPUT",
        OUTPUT_PSU=folder / "psus.gpkg",
        OUTPUT_FRAME=folder / "frame.gpkg",
        REPORT=folder / "plan.html",
    )
    labelled = run(
        "labelfrommap",
        INPUT=plan["OUTPUT"],
        MAP=county["TRUTH"],
        CLASSES="1",
        OUTPUT=folder / "sample.gpkg",
    )
    wheat = run(
        "estimatearea",
        INPUT=labelled["OUTPUT"],
        FRAME=plan["OUTPUT_FRAME"],
        OUTPUT=folder / "estimate.gpkg",
        REPORT=folder / "report.html",
    )
    townships = run(
        "estimatebyunit",
        INPUT=labelled["OUTPUT"],
        FRAME=plan["OUTPUT_FRAME"],
        UNITS=county["TOWNSHIPS"],
        PARENT_FIELD="district",
        OUTPUT=folder / "townships.gpkg",
        REPORT=folder / "townships.html",
    )
    print("Wheat in the synthetic county")
    print(
        f"  Estimate  {wheat['ESTIMATE']:>8,.0f} ha   95% interval {wheat['LOWER']:,.0f} to "
        f"{wheat['UPPER']:,.0f}"
    )
    print(f"  Truth     {county['TRUE_AREA']:>8,.0f} ha")
    return {
        "Synthetic truth": county["TRUTH"],
        "Synthetic planning map": county["MAP"],
        "Frame": plan["OUTPUT_FRAME"],
        "Synthetic boundary": county["BOUNDARY"],
        "Drawn PSUs": plan["OUTPUT_PSU"],
        "Labelled sample": labelled["OUTPUT"],
        "Estimate": wheat["OUTPUT"],
        "Wheat by township (ha)": townships["OUTPUT"],
    }


def save_project(layers: dict[str, str], path: Path) -> None:
    """The layers from the bottom up, in the styles that their files carry."""
    from qgis.core import QgsProject, QgsRasterLayer, QgsReferencedRectangle, QgsVectorLayer

    project = QgsProject()
    project.setTitle("Area Frame Sampling: synthetic county")
    for title, source in layers.items():
        layer = (QgsRasterLayer if source.endswith(".tif") else QgsVectorLayer)(source, title)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer)
        if title == "Synthetic planning map":
            project.setCrs(layer.crs())
            project.viewSettings().setDefaultViewExtent(
                QgsReferencedRectangle(layer.extent(), layer.crs())
            )
    if not project.write(str(path)):
        raise OSError(project.error())


def main() -> None:
    folder = Path(sys.argv[1]).absolute() if len(sys.argv) > 1 else ROOT / "demo"
    save_project(survey(start_qgis(), folder), folder / "survey.qgz")
    print(f"Project:   {folder / 'survey.qgz'}")
    print(f"Report:    {folder / 'report.html'}")
    print(f"Townships: {folder / 'townships.html'}")


if __name__ == "__main__":
    main()
