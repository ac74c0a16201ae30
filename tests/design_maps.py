"""A small planning map, and a second map on which some fields have changed."""

import numpy as np
from qgis_helpers import make_raster, patches


def two_maps(folder):
    changed = np.where(
        np.random.default_rng(2).random((60, 80)).repeat(5, 0).repeat(5, 1) < 0.3,
        patches(1),
        patches(),
    )
    return {
        "MAP": make_raster(folder / "old.tif", patches()),
        "TRUTH": make_raster(folder / "new.tif", changed),
        "CLASSES": "1",
        "PSU_SIZE": 600,
        "SSU_SIZE": 150,
    }


def one_map(maps):
    return {name: value for name, value in maps.items() if name != "TRUTH"}
