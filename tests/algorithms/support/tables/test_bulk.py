"""Large layers are packed, and read in bulk. They must come out as small ones do."""

import os
import sqlite3
import tempfile
from contextlib import closing

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtGui import QImage
from qgis_helpers import (
    Log,
    box,
    columns,
    geometries,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)

from areaframe.algorithms.support.display.sketch import Marks, paint
from areaframe.algorithms.support.maps.geometry import bounding_boxes
from areaframe.algorithms.support.parameters.inputs import note_text_file, note_vector
from areaframe.algorithms.support.parameters.job import Job
from areaframe.algorithms.support.parameters.plain_file import PlainFile
from areaframe.algorithms.support.parameters.snapshot import Snapshot
from areaframe.algorithms.support.saving import read_back, seals, spatial_index, stored
from areaframe.algorithms.support.tables import compat, datasets, packed
from areaframe.engine.messages import Cancelled, SurveyError

STREAMS = hasattr(ogr.Layer, "GetArrowStreamAsNumPy")
ROWS = 23
HOLED = "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0),(1 1,1 2,2 2,1 1)),((20 0,21 0,21 1,20 0)))"


@pytest.fixture
def large(monkeypatch):
    """Call it to have a few rows count as many, and their bytes go to a temporary file."""

    def switch():
        for name, value in (("LARGE", 3), ("BATCH", 5), ("_IN_MEMORY", 200)):
            monkeypatch.setattr(packed, name, value)

    return switch


def awkward(names=("a", "", None, "long " * 30), no_area=7):
    shapes = [box(100 * row, 0, 100 * row + 50, 70) for row in range(ROWS)]
    shapes[6], shapes[11] = HOLED, QgsGeometry()
    return make_layer(
        shapes,
        psu_id=[10**15 + row for row in range(ROWS)],
        late_null=[None if row == 12 else row for row in range(ROWS)],
        area_ha=[None if row == no_area else row / 3 for row in range(ROWS)],
        name=[names[row % len(names)] for row in range(ROWS)],
    )


def read(layer, selected=False, feedback=None):
    """The table, and whether it came in bulk."""
    options = QgsProcessingFeatureSourceDefinition(layer.id(), selected)
    snapshot, asked = Snapshot(layer, options, QgsProcessingContext()), []
    features = snapshot.features

    def noting():
        asked.append(True)
        yield from features()

    snapshot.features = noting
    with closing(note_vector(layer, snapshot)) as source:
        job = Job(Log() if feedback is None else feedback, QgsCoordinateTransformContext())
        return source.read(job), not asked


def content(table):
    shapes = table.geometries or []
    cells = {column.name: repr(column.cells()) for column in table.columns}
    return cells, [shape.asWkt() for shape in shapes], repr(bounding_boxes(shapes).tolist())


def compare(layer, large, in_bulk, selected=False):
    plain, _ = read(layer, selected)
    large()
    table, bulk = read(layer, selected)
    assert isinstance(table.geometries, packed.Shapes)
    assert content(table) == content(plain)
    rows = np.array([4, 0, 4, 2, 1])
    assert content(table.take(rows)) == content(plain.take(rows))
    assert bulk == (in_bulk and STREAMS)
    return table


@pytest.mark.parametrize(
    ("name", "texts", "in_bulk"),
    [
        ("a.gpkg", ("玉米", "é ", "", None), True),
        ("a.gpkg", ("a", "bc ", "") * 4 + (None, "é"), True),
        ("a.shp", ("a", None, "long " * 30), True),
        ("a.shp", ("a",) * 9 + ("玉米",), False),
        ("a.geojson", ("玉米", None), False),
        ("", ("玉米", "", None), False),
    ],
)
def test_every_way_of_reading_gives_one_table(large, tmp_path, name, texts, in_bulk):
    layer = awkward(texts)
    compare(QgsVectorLayer(save(layer, tmp_path / name)) if name else layer, large, in_bulk)


def edit(layer):
    layer.startEditing()
    layer.changeAttributeValue(2, layer.fields().indexOf("area_ha"), 99.0)


def join(layer):
    layer.other = make_layer(key=[1, 2], extra=[0.5, 1.5])
    info = QgsVectorLayerJoinInfo()
    info.setJoinLayer(layer.other)
    info.setJoinFieldName("key")
    info.setTargetFieldName("late_null")
    assert layer.addJoin(info)


@pytest.mark.parametrize(
    "change",
    [
        edit,
        join,
        lambda layer: layer.setSubsetString("late_null > 3"),
        lambda layer: layer.selectByIds(list(range(2, 20, 2))),
        lambda layer: layer.addExpressionField("2 * area_ha", compat.make_field("twice", float)),
    ],
)
def test_the_bulk_read_stands_aside_where_a_layer_is_not_its_file(large, tmp_path, change):
    layer = QgsVectorLayer(save(awkward(), tmp_path / "a.gpkg"))
    before = content(read(layer)[0])
    change(layer)
    assert content(compare(layer, large, False, layer.selectedFeatureCount() > 0)) != before
    layer.rollBack()


def test_saved_edits_that_wait_in_the_log_are_read(large, tmp_path):
    path = save(awkward(), tmp_path / "a.gpkg")
    with closing(sqlite3.connect(path)) as other:
        other.execute("PRAGMA journal_mode = WAL")
        other.execute("SELECT * FROM gpkg_contents").fetchall()
        layer = QgsVectorLayer(path)
        edit(layer)
        layer.deleteFeature(9)
        assert layer.commitChanges()
        assert os.path.getsize(f"{path}-wal")
        table = compare(layer, large, True)
        assert (len(table), table.numbers("area_ha", True)[1]) == (ROWS - 1, 99)


@pytest.mark.skipif(not STREAMS, reason="needs GDAL 3.6")
def test_a_stream_that_differs_from_qgis_is_not_believed(large, tmp_path, monkeypatch):
    column = datasets._column
    monkeypatch.setattr(datasets, "_column", lambda values: column(values)[::-1])
    compare(QgsVectorLayer(save(awkward(), tmp_path / "a.gpkg")), large, False)


def test_only_valid_shapes_are_spared_the_check():
    random = np.random.default_rng(1)
    rings = [random.integers(0, 5, (corners, 2)) for corners in range(3, 9) for _ in range(300)]
    rings += [np.array([[0, 3], [2, -3], [-3, 1], [3, 1], [-2, -3]]), np.eye(3)[:, :2]]
    shapes = [
        QgsGeometry.fromWkt(f"POLYGON(({','.join(f'{x} {y}' for x, y in [*ring, ring[0]])}))")
        for ring in rings
    ]
    kept = packed.Shapes()
    kept.add([bytes(shape.asWkb()) for shape in shapes])
    assert kept.surely_valid[-2:].tolist() == [False, True]
    assert kept.surely_valid.sum() > 200
    assert all(shapes[row].isGeosValid() for row in np.flatnonzero(kept.surely_valid))
    assert np.array_equal(bounding_boxes(kept), bounding_boxes(shapes))


def test_reading_moves_the_bar_and_any_loop_over_the_rows_can_be_cancelled(large):
    large()
    log, steps = Log(), []
    log.progressChanged.connect(steps.append)
    table, _ = read(awkward(), feedback=log)
    assert len(steps) >= ROWS // 5
    assert steps == sorted(steps)
    log.cancel()
    with pytest.raises(Cancelled):
        list(table.geometries)


def test_no_room_for_the_temporary_file_is_explained(large, monkeypatch, tmp_path):
    large()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "gone"))
    with pytest.raises(SurveyError, match="needs room in the temporary folder"):
        read(awkward())


@pytest.mark.skipif(not (STREAMS and os.path.isdir("/proc/self/fd")), reason="lists open files")
def test_a_cancelled_bulk_read_leaves_no_file_open(large, tmp_path):
    large()
    path = tmp_path / "a.gpkg"
    save(awkward(), path)
    names = ["fid", "psu_id", "late_null", "area_ha", "name"]

    def cancel(batches):
        next(batches)
        raise Cancelled

    with pytest.raises(Cancelled) as kept_with_its_traceback:
        PlainFile(path, None, names, ROWS, True).read(cancel)
    opened = [os.path.realpath(f"/proc/self/fd/{link}") for link in os.listdir("/proc/self/fd")]
    assert kept_with_its_traceback.tb
    assert str(path) not in opened


def test_a_seal_is_the_same_however_the_rows_are_read(large, tmp_path):
    path = tmp_path / "a.gpkg"
    save(awkward(("玉米", "", None, *"abcdefghij")), path)
    seals.seal_layer(path, "test")
    large()
    assert seals.layer_seal(path).intact
    for change in ("late_null = 0 WHERE fid = 13", "name = '' WHERE fid = 3", "geom = NULL"):
        seals.seal_layer(path, "test")
        dataset = gdal.OpenEx(str(path), gdal.OF_UPDATE)
        dataset.ExecuteSQL(f"UPDATE {dataset.GetLayer(0).GetName()} SET {change}")
        del dataset
        assert not seals.layer_seal(path).intact


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM {} WHERE fid = 23",
        "UPDATE {} SET area_ha = NULL WHERE fid = 17",
        "UPDATE {} SET name = 'b' WHERE fid = 17",
        "UPDATE {} SET geom = NULL WHERE fid = 17",
    ],
)
def test_reading_back_in_bulk_finds_what_was_lost(large, tmp_path, damage):
    large()
    path = tmp_path / "a.gpkg"
    table, _ = read(QgsVectorLayer(save(awkward(), path)))

    def check(dataset):
        read_back.check_layer(dataset, dataset.GetLayer(0), table)

    stored.with_dataset(path, check)
    stored.with_dataset(
        path, lambda data: data.ExecuteSQL(damage.format(data.GetLayer(0).GetName())), update=True
    )
    with pytest.raises(OSError, match="incomplete"):
        stored.with_dataset(path, check)


def test_small_shapes_are_painted_as_they_would_be_one_by_one(large):
    corners = [(x, y) for x in range(0, 20_000, 100) for y in range(0, 400, 100)]
    shapes = [QgsGeometry.fromWkt(box(x, y, x + 100, y + 100)) for x, y in corners]
    marks = Marks(shapes, [("#ff0000", "#008000", "#0000ff")[row % 3] for row in range(800)])

    def pixels():
        sketch = paint([marks], QgsCoordinateReferenceSystem("EPSG:3035"), lambda _: None)
        image = QImage.fromData(sketch.png)
        return np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint32)

    singly = pixels()
    large()
    assert (pixels() != singly).sum() < 0.02 * (singly != 0xFFFFFFFF).sum()


def test_a_survey_is_the_same_from_a_packed_frame(large, tmp_path):
    crop = {"MAP": make_raster(tmp_path / "map.tif", patches()), "CLASSES": "1"}

    def survey(folder):
        frame = run("buildframe", **crop, PSU_SIZE=600, SSU_SIZE=300, OUTPUT=folder / "f.gpkg")
        frame = run("stratify", INPUT=frame["OUTPUT"], OUTPUT=folder / "s.gpkg")["OUTPUT"]
        sample = run("drawsample", INPUT=frame, SIZE=20, SEED=1)["OUTPUT"]
        sample = run("labelfrommap", INPUT=sample, **crop)["OUTPUT"]
        total = run("estimatearea", INPUT=sample, FRAME=frame, ESTIMATOR=1)
        shapes = [shape.asWkt() for shape in geometries(frame)]
        return repr([columns(frame), columns(sample)]), shapes, total["ESTIMATE"], total["SE"]

    plain = survey(tmp_path / "plain")
    large()
    assert survey(tmp_path / "packed") == plain
    twice = make_layer([box(0, 0, 9, 9)] * 6, psu_id=[5, 2, 5, 1, 2, 5])
    refused("duplicates: 2, 5", "drawsample", INPUT=twice, SIZE=2)


def test_what_cannot_fit_in_memory_is_refused_with_the_way_out(monkeypatch, tmp_path):
    site = {"MAP": make_raster(tmp_path / "map.tif", patches()), "CLASSES": "1", "PSU_SIZE": 600}
    monkeypatch.setattr(gdal, "GetUsablePhysicalRAM", lambda: 300 * 500, raising=False)
    refused("300 rows.*Save it to a GeoPackage", "buildframe", **site)
    assert run("buildframe", **site, OUTPUT=tmp_path / "frame.gpkg")["PSUS"] == 300
    site.update(PSU_SIZE=300, OUTPUT=tmp_path / "finer.gpkg")
    refused("1,200 rows.*Use larger PSUs", "buildframe", **site)


def test_a_large_geopackage_gets_its_whole_index(large, tmp_path):
    def schema(path):
        run("stratify", INPUT=awkward(no_area=None), FIELD="area_ha", OUTPUT=path / "a.gpkg")
        with closing(sqlite3.connect(path / "a.gpkg")) as file:
            tables = ("sqlite_master", "gpkg_geometry_columns", "gpkg_extensions")
            names = [sorted(row[:3] for row in file.execute(f"SELECT * FROM {t}")) for t in tables]
            return repr(names), file.execute("SELECT * FROM rtree_a_geom ORDER BY id").fetchall()

    plain = schema(tmp_path / "plain")
    large()
    assert schema(tmp_path / "packed") == plain
    assert len(plain[1]) == ROWS - 1


@pytest.mark.parametrize("place", ["{}", "ogr:dbname='{}' table=\"strata\" (geom)"])
def test_a_cancel_at_any_moment_of_saving_leaves_nothing(large, tmp_path, place):
    large()
    frame, path = awkward(no_area=None), tmp_path / "a.gpkg"
    for at in (45, 65, 80, 90, 98):
        log = Log()
        log.setProgress = lambda done, log=log, at=at: done >= at and log.cancel()
        output = place.format(path)
        refused("Cancelled", "stratify", log=log, INPUT=frame, FIELD="area_ha", OUTPUT=output)
        assert not list(tmp_path.iterdir())


def test_making_the_index_is_interrupted(tmp_path, monkeypatch):
    path, query = tmp_path / "a.gpkg", stored.query
    save(awkward(), path)
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n"
    monkeypatch.setattr(
        stored, "query", lambda data, sql: query(data, endless if "Index" in sql else sql)
    )

    def cancel(_):
        raise Cancelled

    with pytest.raises(Cancelled):
        spatial_index.create(path, ROWS, cancel)


def test_a_long_text_file_is_packed_and_can_be_cancelled(large, tmp_path):
    path, log = tmp_path / "a.csv", Log()
    lines = (f"{row};{row},5;{'玉米' * (row % 2)}" for row in range(ROWS))
    path.write_text("\n".join(["A title", "psu_id;area_ha;name", *lines, ""]), "utf-8")
    source, job = note_text_file(str(path)), Job(log, QgsCoordinateTransformContext())
    plain = source.read(job)
    large()
    table = source.read(job)
    assert content(table) == content(plain)
    assert np.array_equal(table.numbers("area_ha"), table.ids("psu_id") + 0.5)
    log.cancel()
    for step in (lambda: source.read(job), lambda: table.numbers("area_ha")):
        with pytest.raises(Cancelled):
            step()
