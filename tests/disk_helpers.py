"""Looking at files, editing them as another program would, and running out of room."""

from contextlib import contextmanager

import pytest
from osgeo import gdal, ogr


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@contextmanager
def room_for(size):
    """No file can grow past this many bytes."""
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def on_disk(path, field, table=None):
    """The filled cells of a column, as text."""
    dataset = ogr.Open(str(path)) if path.exists() else None
    layer = dataset and dataset.GetLayerByName(table or path.stem)
    if layer is None or layer.FindFieldIndex(field, True) < 0:
        return []
    return [text for text in (row.GetFieldAsString(field) for row in layer) if text]


def type_in(path, field, value, table=None):
    """Set a cell of the first row, adding the column if need be."""
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayerByName(table or path.stem)
    if layer.FindFieldIndex(field, True) < 0:
        layer.CreateField(ogr.FieldDefn(field, ogr.OFTReal))
    layer.ResetReading()
    row = layer.GetNextFeature()
    row.SetField(field, value)
    assert layer.SetFeature(row) == 0


def as_release_1(path):
    """Take the seal off a layer."""
    if path.suffix != ".gpkg":
        path.with_name(f"{path.name}.aux.xml").unlink()
        return
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
    dataset.ExecuteSQL(
        "DELETE FROM gpkg_metadata_reference WHERE md_file_id IN "
        "(SELECT id FROM gpkg_metadata WHERE metadata LIKE '%AREAFRAME_SEAL%')"
    )
