"""Windows's rules for files, imposed on Linux."""

import os
from pathlib import Path

import pytest
from disk_helpers import on_disk
from qgis.core import QgsProject
from qgis_helpers import as_layer, make_raster, patches, refused, run
from whole_survey import small_county, whole_survey

from areaframe.algorithms.provider import ALGORITHMS
from areaframe.algorithms.support.tables import packed

pytestmark = pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="lists open files")


@pytest.fixture
def moved(monkeypatch, tmp_path):
    """The files that were renamed. None may be open, or lie in a folder of its owner's alone."""
    replace, names = os.replace, []

    def as_on_windows(source, target):
        opened = {os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()}
        if {os.path.realpath(source), os.path.realpath(target)} & opened:
            raise PermissionError(13, "used by another process")
        for folder in Path(source).parents:
            assert tmp_path not in folder.parents or folder.stat().st_mode & 0o055
        names.append(Path(target).name)
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    mask = os.umask(0o022)
    yield names
    os.umask(mask)


def test_every_algorithm_writes_and_then_replaces_its_files(moved, tmp_path):
    county, folder = small_county(tmp_path / "inputs"), tmp_path / "outputs"
    for seed in (1, 2):
        done = whole_survey(county, folder, seed=seed)
    assert done == {algorithm.ID for algorithm in ALGORITHMS}
    assert {path.name for path in folder.rglob("*") if path.is_file()} <= set(moved)
    assert not list(folder.rglob(".areaframe*"))


@pytest.mark.parametrize("suffix", [".shp", ".csv", ".xlsx", ".geojson"])
def test_an_earlier_input_is_replaced(moved, county, tmp_path, suffix):
    crop = {"MAP": county["MAP"], "CLASSES": "1", "OUTPUT": tmp_path / f"frame{suffix}"}
    for size in (4000, 5000):
        run("stratify", INPUT=run("buildframe", **crop, PSU_SIZE=size)["OUTPUT"])
    assert moved.count(f"frame{suffix}") == 3


def test_an_old_output_that_is_loaded_is_named(moved, county, tmp_path):
    path, crop = tmp_path / "frame.gpkg", {"MAP": county["MAP"], "CLASSES": "1"}
    run("buildframe", **crop, PSU_SIZE=5000, OUTPUT=path)
    before = on_disk(path, "map_ha")
    QgsProject.instance().addMapLayer(as_layer(path)).setName("Old frame")
    try:
        refused("the layer 'Old frame' has it open", "buildframe", **crop, OUTPUT=path)
    finally:
        QgsProject.instance().clear()
    assert on_disk(path, "map_ha") == before


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_frame_that_was_read_in_bulk_is_replaced(moved, monkeypatch, tmp_path, suffix):
    monkeypatch.setattr(packed, "LARGE", 3)
    crop = {"MAP": make_raster(tmp_path / "map.tif", patches()), "CLASSES": "1"}
    for size in (2000, 3000):
        frame = run("buildframe", **crop, PSU_SIZE=size, OUTPUT=tmp_path / f"frame{suffix}")
        run("stratify", INPUT=frame["OUTPUT"])
    assert moved.count(f"frame{suffix}") == 3
