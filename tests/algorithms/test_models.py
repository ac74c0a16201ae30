from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingModelAlgorithm
from qgis_helpers import Log, columns, run


@pytest.fixture
def run_model(processing, county, tmp_path):
    """Runs a model from the example folder, and gives its outputs by their labels."""

    def run_it(stem, **inputs):
        model = QgsProcessingModelAlgorithm()
        assert model.fromFile(str(Path(county["OUTPUT"]) / f"{stem}.model3"))
        assert model.validate()[0], model.validate()[1]
        places = model.destinationParameterDefinitions()
        defaults = {
            parameter.name(): parameter.defaultValue() for parameter in model.parameterDefinitions()
        }
        result = processing.run(
            model,
            {**defaults, **inputs, **{place.name(): "TEMPORARY_OUTPUT" for place in places}},
            feedback=Log(),
        )
        found = {place.description(): result[place.name()] for place in places}
        assert "<h1>" in Path(found["Report"]).read_text(encoding="utf-8")
        return found

    return run_it


def test_two_stage_survey(run_model, county):
    maps = {name: county[name] for name in ("MAP", "BOUNDARY")}
    season = {"SEASON_MAP": county["SEASON_MAP"]}
    more = {"TRUTH": county["TRUTH"], "UNITS": county["TOWNSHIPS"]}
    found = run_model("two_stage_survey", **maps, **season, **more)
    crops = {"CROPS": "Wheat=1; Maize=2"}
    plan = run("plansurvey", PSU_SIZE=2500, SIZE=60, SEED=1, **maps, **crops)
    sample = run("labelfrommap", INPUT=plan["OUTPUT"], MAP=county["TRUTH"], **crops)["OUTPUT"]
    inputs = {"INPUT": sample, "FRAME": plan["OUTPUT_FRAME"], "COUNTIES": county["TOWNSHIPS"]}
    expected = run("estimatesurvey", **inputs, **season)
    for label, name in (("Estimate", "OUTPUT"), ("County estimates", "OUTPUT_COUNTIES")):
        assert columns(found[label])["estimate"] == pytest.approx(
            columns(expected[name])["estimate"]
        )


def test_mafs_survey(run_model, county):
    found = run_model(
        "mafs_survey", **{name: county[name] for name in ("IMAGERY", "BOUNDARY", "MAP", "TRUTH")}
    )
    table = columns(found["Estimate"])
    assert table["lower"][0] < county["TRUE_AREA"] < table["upper"][0]


def test_monitoring_network(run_model, county):
    found = run_model("monitoring_network", PARCELS=county["PARCELS"])
    table = columns(found["Predictions"])
    assert len(columns(found["Stations"])["old_value"]) == 48
    assert np.corrcoef(table["predicted"], table["new_qual"])[0, 1] > 0.6
