"""Two interpreters' labels, from the import to the estimate's report."""

from pathlib import Path

import numpy as np
import pytest
from field_helpers import by_id, imported, issues, text_file
from qgis_helpers import Log, columns, edited, refused, run

from areaframe.algorithms.support.display.report import figure


def test_two_observers_in_one_table_are_compared(tmp_path):
    rows = "11,Ann,10\n11,Bo,20\n12,Bo,5.5\n12,Ann,5\n25,Ann,0\n"
    labels = text_file(tmp_path, f"unit_id,observer,obs_ha\n{rows}")
    result = imported(labels, REPORT=tmp_path / "report.html")
    assert result["AGREEMENT"] == 50
    assert by_id(result["OUTPUT"]) == {11: 15, 12: 5.25, 25: 0}
    assert by_id(result["OUTPUT"], "a_obs_ha") == {11: 10, 12: 5}
    assert by_id(result["OUTPUT"], "b_obs_ha") == {11: 20, 12: 5.5}
    assert "Kappa" in (tmp_path / "report.html").read_text()


def test_a_second_table_leaves_the_first_labels_in_use(tmp_path):
    first = imported(text_file(tmp_path, "unit_id,obs_ha\n11,10\n12,25\n"))
    assert first["KAPPA"] is None
    assert "b_obs_ha" not in columns(first["OUTPUT"])
    second = text_file(tmp_path, "unit_id,obs_ha\n11,0\n12,25\n25,3\n", name="second.csv")
    both = imported(second, first["OUTPUT"], EXISTING_LABELS=3)
    assert by_id(both["OUTPUT"]) == {11: 10, 12: 25, 25: 3}
    assert by_id(both["OUTPUT"], "b_obs_ha") == {11: 0, 12: 25}
    assert ("11", "differing") in issues(both)


@pytest.mark.parametrize("algorithm", ["estimatearea", "estimatesurvey"])
def test_the_report_has_the_total_by_each_interpreter(plan, labelled, tmp_path, algorithm):
    labels, frame = columns(labelled)["obs_ha"], {"FRAME": plan["OUTPUT_FRAME"]}
    second = np.where(np.arange(len(labels)) % 4 == 0, labels / 2, np.nan)
    theirs = edited(labelled, obs_ha=np.fmin(labels, second))
    expected = run(algorithm, INPUT=theirs, **frame)["ESTIMATE"]
    sample = edited(labelled, b_obs_ha=second)
    result = run(algorithm, INPUT=sample, REPORT=tmp_path / "report.html", **frame)
    row = f"<td>Second</td><td>{figure(expected)}</td><td>{figure(expected - result['ESTIMATE'])}<"
    assert row in Path(result["REPORT"]).read_text()


def test_a_named_crop_is_reported_by_its_name(labelled, tmp_path):
    labels = columns(labelled)["obs_ha"]
    sample = edited(labelled, b_obs_ha=labels, crop_set=["{Wheat=1}"] * len(labels))
    report = run("estimatesurvey", INPUT=sample, REPORT=tmp_path / "report.html")["REPORT"]
    assert "<td>Wheat</td><td>Second</td>" in Path(report).read_text()


def test_leaving_disputed_units_out_is_warned_of(labelled):
    labels = columns(labelled)["obs_ha"]
    gap = np.arange(len(labels)) < 2
    sample = edited(
        labelled, obs_ha=np.where(gap, np.nan, labels), obs_state=np.where(gap, "disputed", "")
    )
    refused("2 of them are disputed", "estimatearea", INPUT=sample)
    run("estimatearea", log := Log(), INPUT=sample, REWEIGHT=True)
    assert "Leaving disputed units out biases" in log
