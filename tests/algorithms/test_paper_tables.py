"""The papers' worksheets and tables, as the reports show them."""

import re

import numpy as np
import pytest
from qgis_helpers import X0, Y0, make_layer, make_raster, refused, run


def table_after(path, heading):
    page = path.read_text(encoding="utf-8").partition(f"<h2>{heading}</h2>")[2]
    rows = page.partition("</table>")[0].split("<tr>")[2:]
    return [re.findall("<td>(.*?)</td>", row) for row in rows]


@pytest.fixture
def wheat(tmp_path):
    """113 PSUs of 1 km, whose shares fall in the bins of Wang et al. (2019)."""
    counts = [10, 4, 3, 4, 3, 2, 2, 3, 3, 5, 1, 12, 12, 13, 14, 12, 10]
    shares = np.repeat(5 * np.arange(len(counts)) + 2, counts)
    pixels = (np.arange(100) < shares[:, None]).reshape(-1, 10).astype(np.uint8)
    path = make_raster(tmp_path / "wheat.tif", pixels, (X0, 100, 0, Y0, 0, -100))
    return {"MAP": path, "CLASSES": "1", "PSU_SIZE": 1000, "SSU_SIZE": 0}, shares


def test_the_root_frequency_worksheet(wheat, tmp_path):
    run("plansurvey", **wheat[0], SIZE=16, SEED=1, REPORT=tmp_path / "plan.html")
    rows = table_after(tmp_path / "plan.html", "How the strata were cut")
    assert (rows[0], rows[-1][3]) == (["0–5", "10", "3.16", "3.16", "1"], "41.06")
    sizes = [sum(int(row[1]) for row in rows if row[4] == stratum) for stratum in "1234"]
    assert sizes == [24, 16, 37, 36]


def test_the_steps_to_the_papers_size(wheat, tmp_path):
    inputs, shares = wheat
    run("samplesize", **inputs, TARGET_ERROR=5, CURRENCY="R$", REPORT=tmp_path / "size.html")
    assert re.search(
        r"That costs [\d,]+ R\$.*Cost \(R\$\)",
        (tmp_path / "size.html").read_text(encoding="utf-8"),
        re.DOTALL,
    )
    (row,) = table_after(tmp_path / "size.html", "The size by Wang et al. (2019)")
    within = sum(len(part) * part.var(ddof=1) for part in np.split(shares, [24, 40, 77])) / 113
    first = within / (0.05 * shares.mean() / 1.96) ** 2
    assert float(row[5]) == pytest.approx(first, abs=0.06)
    assert int(row[6]) == np.ceil(first / (1 + first / 113))


def test_grades_with_costs_and_every_baseline_run(tmp_path):
    """Two like grades: four times the cost halves the stations."""
    x, y = np.indices((12, 12)).reshape(2, -1)
    values = np.sin(np.abs(x - 5.5) / 2) + np.cos(y / 3)
    points = [f"POINT({X0 + 300 * a} {Y0 - 300 * b})" for a, b in zip(x, y)]
    parcels = make_layer(points, q=values, grade=11 + (x > 5))
    inputs = {"INPUT": parcels, "FIELD": "q", "GRADE_FIELD": "grade", "SIZE": 12, "SEED": 1}
    report = tmp_path / "network.html"
    found = run("designnetwork", **inputs, GRADE_COSTS="100,400", REPORT=report)
    grades = table_after(report, "Grades of the stratified networks")
    assert [(row[0], row[1], row[4]) for row in grades] == [("11", "72", "8"), ("12", "72", "4")]
    runs = np.array(table_after(report, "MSE of each random network"), dtype=float)
    assert runs.shape == (20, 3)
    assert runs[:, 1].mean() == pytest.approx(found["RANDOM_MSE"], rel=1e-3)
    refused("each of these grades: 11, 12", "designnetwork", **inputs, GRADE_COSTS="1,2,3")
