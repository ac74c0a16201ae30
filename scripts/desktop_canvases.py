"""Part of the tour: the canvas after each algorithm that maps something, with default outputs."""

from __future__ import annotations

from typing import Any

from desktop_hands import from_dialog, layer, map_picture
from qgis.core import QgsProject


def step(algorithm: str, **parameters: Any) -> dict[str, Any]:
    """Run it, and picture the layers that it added. Gives the results, with layers as such."""
    project = QgsProject.instance()
    before = set(project.mapLayers())
    results = from_dialog(algorithm, **parameters)
    added = {key: found for key, found in project.mapLayers().items() if key not in before}
    if spatial := [found for found in added.values() if found.isSpatial()]:
        map_picture(f"canvas-{algorithm}", *sorted(spatial, key=lambda one: -one.extent().area()))
    return {name: added.get(str(value), value) for name, value in results.items()}


def every_canvas(county: dict[str, Any]) -> None:
    planning, truth, townships, parcels, imagery = (
        layer(county[name]) for name in ("MAP", "TRUTH", "TOWNSHIPS", "PARCELS", "IMAGERY")
    )
    site = {"MAP": planning, "CROPS": "Wheat=1", "PSU_SIZE": 2500, "SSU_SIZE": 500}
    known = {"MAP": truth, "CROPS": "Wheat=1"}
    step("plansurvey", **site, SIZE=60, COUNTIES=townships, COUNTY_PSUS=2)
    frame = step("stratify", INPUT=step("buildframe", **site)["OUTPUT"])["OUTPUT"]
    sample = step("drawsample", INPUT=frame, SIZE=40)["OUTPUT"]
    labelled = step("labelfrommap", INPUT=sample, **known)["OUTPUT"]
    dots = step("dotgrid", INPUT=sample)["OUTPUT"]
    dots = layer(from_dialog("labelfrommap", INPUT=dots, **known)["OUTPUT"])
    step("labelfromdots", INPUT=sample, DOTS=dots, FIELD="obs_ha")
    step("importlabels", INPUT=sample, LABELS=labelled)
    survey = {"INPUT": labelled, "FRAME": frame}
    step("extendsample", **survey, SIZE=50)
    step("estimatesurvey", **survey, COUNTIES=townships)
    step("estimatebyunit", **survey, UNITS=townships)
    step("estimatechange", **survey, UNITS=townships)
    step("netarea", INPUT=labelled, UNITS=townships)
    strata = step("clusterstrata", INPUT=imagery)["OUTPUT"]
    step("drawmafs", STRATA=strata, SIZE=20, SSUS=2)
    step("drawpoints", MAP=planning)
    stations = step("designnetwork", INPUT=parcels, FIELD="old_qual", SIZE=30)["OUTPUT"]
    step("krige", INPUT=stations, FIELD="new_qual", PARCELS=parcels)
