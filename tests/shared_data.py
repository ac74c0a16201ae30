"""Real maps, read in place from a folder beside the checkout or from AREAFRAME_DATA."""

import csv
import json
import os
from pathlib import Path

import numpy as np
import pytest

TESTS = Path(__file__).resolve().parent
DATA = Path(os.environ.get("AREAFRAME_DATA", TESTS.parents[1] / "shared" / "data"))


def data(name):
    path = DATA / name.split("|")[0]
    if not path.exists():
        pytest.skip(f"needs the data file {name}")
    return str(DATA / name)


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def reference(name):
    """What the R script of this name in tests/reference gave, with lists as arrays."""

    def arrays(record):
        return {
            key: np.array(item) if isinstance(item, list) else item for key, item in record.items()
        }

    return json.loads((TESTS / "reference" / f"{name}.json").read_text(), object_hook=arrays)
