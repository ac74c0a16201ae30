"""A small sample to label, and files of labels for it."""

import numpy as np
from qgis_helpers import box, columns, make_layer, run

IDS = [11, 12, 1000, 1234, 25, 26]


def small_sample(**changes):
    """Six units of 25 ha, two in each of three PSUs that lie 10 km apart."""
    corners = [(10_000 * (row // 2), 500 * (row % 2)) for row in range(6)]
    table = {
        "unit_id": IDS,
        "psu_id": [1, 1, 2, 2, 3, 3],
        "stratum": [1] * 6,
        "pop_psus": [30] * 6,
        "pop_ssus": [4] * 6,
        "area_ha": [25.0] * 6,
        "obs_ha": [np.nan] * 6,
        **changes,
    }
    shapes = [box(x, y, x + 500, y + 500) for x, y in corners]
    return make_layer(
        shapes,
        title="sample",
        **{name: values for name, values in table.items() if values is not None},
    )


def text_file(folder, text, encoding="utf-8", name="labels.csv"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path


def by_id(layer, field="obs_ha"):
    """The filled cells of a column, by unit."""
    table = columns(layer)
    pairs = zip(table["unit_id"].tolist(), table[field].tolist())
    return {unit: value for unit, value in pairs if value not in (None, "") and value == value}


def imported(labels, sample=None, **parameters):
    return run("importlabels", INPUT=sample or small_sample(), LABELS=labels, **parameters)


def issues(result):
    table = columns(result["OUTPUT_ISSUES"])
    return set(zip(table.get("unit_id", ()), table.get("problem", ())))
