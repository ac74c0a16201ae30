"""Runs a whole survey on the synthetic county, and leaves a QGIS project and the reports."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from checkout import ROOT, start_qgis

CROPS = "Wheat=1; Maize=2"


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
        CROPS=CROPS,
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
        CROPS=CROPS,
        OUTPUT=folder / "sample.gpkg",
    )
    found = run(
        "estimatesurvey",
        INPUT=labelled["OUTPUT"],
        SEASON_MAP=county["SEASON_MAP"],
        COUNTIES=county["TOWNSHIPS"],
        PARENT_FIELD="district",
        TITLE="Wheat and maize in the synthetic county",
        OUTPUT=folder / "estimate.gpkg",
        OUTPUT_COUNTIES=folder / "townships.gpkg",
        OUTPUT_PARENTS=folder / "districts.gpkg",
        REPORT=folder / "report.html",
    )
    show(found["OUTPUT"], county["TRUE_AREA"], county["TRUE_MAIZE"])
    return {
        "Synthetic truth": county["TRUTH"],
        "Synthetic planning map": county["MAP"],
        "Synthetic map of this season": county["SEASON_MAP"],
        "Frame": plan["OUTPUT_FRAME"],
        "Synthetic boundary": county["BOUNDARY"],
        "Drawn PSUs": plan["OUTPUT_PSU"],
        "Labelled sample": labelled["OUTPUT"],
        "Estimates": found["OUTPUT"],
        "Estimates by district": found["OUTPUT_PARENTS"],
        "Estimates by township": found["OUTPUT_COUNTIES"],
    }


def show(estimates: str, *truths: float) -> None:
    from qgis.core import QgsVectorLayer

    layer = QgsVectorLayer(estimates)
    for row, truth in zip(layer.getFeatures(), truths):
        print(f"{row['crop']} in the synthetic county")
        print(
            f"  Estimate  {row['estimate']:>8,.0f} ha   95% interval {row['lower']:,.0f} to "
            f"{row['upper']:,.0f}"
        )
        print(f"  Truth     {truth:>8,.0f} ha")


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


if __name__ == "__main__":
    main()
