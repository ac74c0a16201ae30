"""How a run's layers stand in the project, once Processing has loaded them."""

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis_helpers import Log


@pytest.fixture
def load(processing, monkeypatch):
    from processing.gui.Postprocessing import handleAlgorithmResults

    # As outside desktop QGIS. The stand-in of pytest-qgis has no layer tree that 3.44 would take.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    project = QgsProject.instance()

    def run_and_load(name, outputs, **parameters):
        context = QgsProcessingContext()
        context.setProject(project)
        for key, place in outputs.items():
            parameters[key] = QgsProcessingOutputLayerDefinition(str(place), project)
        algorithm = QgsApplication.processingRegistry().algorithmById(f"areaframe:{name}")
        processing.run(algorithm, parameters, handleAlgorithmResults, Log(), context)
        return [node.layer() for node in project.layerTreeRoot().findLayers()]

    project.clear()
    yield run_and_load
    project.clear()


@pytest.mark.parametrize("names", [None, "abc", "cba"])
def test_units_lie_over_psus_over_the_frame(load, county, tmp_path, names):
    places = [tmp_path / f"{name}.gpkg" for name in names] if names else ["TEMPORARY_OUTPUT"] * 3
    outputs = dict(zip(["OUTPUT", "OUTPUT_PSU", "OUTPUT_FRAME"], places))
    layers = load("plansurvey", outputs, MAP=county["MAP"], CROPS="1", SIZE=10, SEED=1)
    counts = [layer.featureCount() for layer in layers]
    assert counts[:2] == [40, 10]
    assert counts[2] > 100


def test_a_second_run_gets_another_name(load, county, plan):
    for _ in range(2):
        inputs = {"INPUT": plan["OUTPUT"], "MAP": county["TRUTH"], "CROPS": "1"}
        layers = load("labelfrommap", {"OUTPUT": "TEMPORARY_OUTPUT"}, **inputs)
    assert len({layer.name() for layer in layers}) == 2


def test_stations_lie_over_cells_over_parcels(load, county):
    outputs = dict.fromkeys(["OUTPUT", "OUTPUT_THIESSEN", "OUTPUT_PARCELS"], "TEMPORARY_OUTPUT")
    inputs = {"INPUT": county["PARCELS"], "FIELD": "old_qual", "SIZE": 6, "SEED": 1}
    stations, cells, parcels = load("designnetwork", outputs, **inputs)
    assert stations.renderer().classAttribute() == "step"
    assert (cells.featureCount(), parcels.renderer().classAttribute()) == (6, "error")


def test_counties_show_their_names_and_the_unit(load, county, plan, labelled):
    inputs = {"INPUT": labelled, "FRAME": plan["OUTPUT_FRAME"], "UNITS": county["TOWNSHIPS"]}
    (counties,) = load("estimatebyunit", {"OUTPUT": "TEMPORARY_OUTPUT"}, **inputs)
    assert (counties.labelsEnabled(), counties.labeling().settings().fieldName) == (True, "name")
    assert counties.renderer().rootRule().children()[0].label().endswith(" ha")
