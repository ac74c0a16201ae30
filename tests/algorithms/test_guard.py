"""A run replaces nothing that may hold someone's work, and its own untouched outputs freely."""

import random
import shutil
import sqlite3
import zipfile
from contextlib import closing, suppress
from pathlib import Path

import numpy as np
import pytest
from disk_helpers import as_release_1, contents, on_disk, room_for, type_in
from field_helpers import IDS, imported, small_sample
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsRemappingSinkDefinition,
)
from qgis.PyQt.QtCore import QEventLoop, Qt
from qgis_helpers import (
    Log,
    as_layer,
    box,
    columns,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
    save,
)

from areaframe.algorithms.support import readback, stored
from areaframe.algorithms.support.table import Table

FORMATS = [".gpkg", ".shp", ".csv", ".xlsx", ".ods", ".geojson"]


@pytest.fixture(scope="module")
def crop(tmp_path_factory):
    path = tmp_path_factory.mktemp("map") / "map.tif"
    return {"MAP": make_raster(path, patches(0, (200, 200))), "CLASSES": "1"}


@pytest.fixture(scope="module")
def plan(crop):
    return {**crop, "PSU_SIZE": 600, "SSU_SIZE": 300, "SIZE": 12, "SEED": 1}


@pytest.fixture(scope="module")
def sample(plan):
    return run("plansurvey", **plan)["OUTPUT"]


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def spared(folder, message, algorithm, **parameters):
    before = contents(folder)
    refused(message, algorithm, **parameters)
    assert contents(folder) == before


def in_package(path, table):
    return f"ogr:dbname='{path}' table=\"{table}\" (geom)"


def appending(path, table=None):
    source = f"{path}|layername={table}" if table else str(path)
    layer, mapping = as_layer(source), QgsRemappingSinkDefinition()
    mapping.setDestinationFields(layer.fields())
    mapping.setDestinationCrs(layer.crs())
    mapping.setDestinationWkbType(layer.wkbType())
    for name in set(layer.fields().names()) - {"fid"}:
        mapping.addMappedField(name, QgsProperty.fromField(name))
    definition = QgsProcessingOutputLayerDefinition(source)
    definition.setRemappingDefinition(mapping)
    return definition


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("sealed", [True, False])
def test_an_untouched_output_is_replaced_and_a_worked_one_is_not(plan, tmp_path, suffix, sealed):
    path = tmp_path / f"sample{suffix}"
    edits = [("obs_ha", 2.5), ("barley", 1)] + [("stratum", 9)] * (sealed or suffix == ".gpkg")
    for number, (field, value) in enumerate(edits):
        for size in (12, 14)[bool(number) :]:
            run("plansurvey", **{**plan, "SIZE": size, "SEED": size}, OUTPUT=path)
            assert len(set(on_disk(path, "psu_id"))) == size
            if not sealed:
                as_release_1(path)
        type_in(path, field, value)
        spared(tmp_path, "never replaced", "plansurvey", **plan, OUTPUT=path)
        for file in tmp_path.iterdir():
            file.unlink()


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".csv"])
@pytest.mark.parametrize("field", ["wheat_ha", "cebada"])
def test_labels_of_any_name_outlast_other_runs(crop, plan, sample, tmp_path, suffix, field):
    path = tmp_path / f"labels{suffix}"
    labelling = {**crop, "INPUT": sample, "OUTPUT": path}
    for _ in range(2):
        run("labelfrommap", **labelling, LABEL_FIELD=field)
    spared(tmp_path, f"in '{field}'", "plansurvey", **plan, OUTPUT=path)
    spared(tmp_path, f"in '{field}'", "plansurvey", **plan, OUTPUT_FRAME=path)
    spared(tmp_path, f"in '{field}'", "labelfrommap", **labelling)
    spared(tmp_path, "never replaced", "plansurvey", **plan, REPORT=path)


def test_other_peoples_files_stay_and_empty_ones_go(plan, tmp_path):
    fields = make_layer([box(0, 0, 90, 90)])
    save(fields, tmp_path / "fields.gpkg")
    save(make_layer(county=["a"], area_ha=[3.0]), tmp_path / "census.xlsx")
    for name, text in {"a.csv": "area_ha\n3\n", "b.gpkg": "notes", "c.html": "<p>Mine"}.items():
        (tmp_path / name).write_text(text)
    for path in list(tmp_path.iterdir()):
        output = {"REPORT" if path.suffix == ".html" else "OUTPUT_FRAME": path}
        spared(tmp_path, "never replaced", "plansurvey", **plan, **output)
        path.write_bytes(b"")
        run("plansurvey", **plan, **output)
        assert path.stat().st_size > 1000


def test_labels_that_are_still_in_the_log(plan, tmp_path):
    path, phone = tmp_path / "sample.gpkg", tmp_path / "phone"
    run("plansurvey", **plan, OUTPUT=path)
    phone.mkdir()
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        for name in ("IsEmpty", "MinX", "MaxX", "MinY", "MaxY"):
            database.create_function(f"ST_{name}", 1, lambda _: 0)
        database.execute("UPDATE sample SET obs_ha = 1")
        for ending in ("", "-wal"):
            shutil.copy(f"{path}{ending}", phone)
    refused("holds labels", "plansurvey", **plan, OUTPUT=phone / path.name)
    assert len(on_disk(phone / path.name, "obs_ha")) == len(on_disk(path, "unit_id"))


def test_styles_and_descriptions_are_kept(plan, tmp_path):
    shapes, package, log = tmp_path / "a.shp", tmp_path / "b.gpkg", Log()
    run("plansurvey", **plan, OUTPUT=shapes, OUTPUT_FRAME=package)
    layer = as_layer(shapes)
    layer.setOpacity(0.3)
    layer.saveDefaultStyle()
    for _ in range(2):
        run("plansurvey", **plan, OUTPUT=shapes, log=log)
    assert as_layer(shapes).opacity() == pytest.approx(0.3)
    assert "a.qml" in log
    metadata = layer.metadata()
    metadata.setAbstract("Checked in May")
    layer.setMetadata(metadata)
    layer.saveDefaultMetadata()
    refused("a.qmd", "plansurvey", **plan, OUTPUT=shapes)
    as_layer(package).saveStyleToDatabase("mine", "", True, "")
    refused("has been changed", "plansurvey", **plan, OUTPUT_FRAME=package)


def test_documents_and_rasters_that_were_changed(crop, plan, tmp_path):
    report, image = tmp_path / "plan.html", tmp_path / "strata.tif"
    run("plansurvey", **plan, REPORT=report)
    report.write_bytes(report.read_bytes().replace(b"<h1>", b"<h1>Final: "))
    spared(tmp_path, "has been changed", "plansurvey", **plan, REPORT=report)
    clusters = {"INPUT": crop["MAP"], "STRATA": 2, "OUTPUT": image}
    run("clusterstrata", **clusters)
    dataset = gdal.Open(str(image), gdal.GA_Update)
    dataset.GetRasterBand(1).WriteArray(np.full((9, 9), 7))
    del dataset
    spared(tmp_path, "never replaced", "clusterstrata", **clusters)


def test_an_exported_project_that_was_saved_again(tmp_path):
    export = {"INPUT": small_sample(), "OUTPUT": tmp_path}
    path, project = run("exportsample", **export)["PROJECT"], QgsProject()
    assert project.read(path)
    project.setTitle("Team A")
    assert project.write()
    project.clear()
    refused("field_project.qgz", "exportsample", **export)


@pytest.mark.parametrize("in_table", [False, True])
def test_a_layer_in_edit_mode_and_one_that_is_only_open(plan, project, tmp_path, in_table):
    path = tmp_path / "sample.gpkg"
    output = in_package(path, "sample") if in_table else path
    layer = project.addMapLayer(as_layer(run("plansurvey", **plan, OUTPUT=output)["OUTPUT"]))
    layer.startEditing()
    refused("is being edited", "plansurvey", **plan, OUTPUT=output)
    layer.rollBack()
    list(layer.getFeatures())
    run("plansurvey", **{**plan, "SIZE": 16}, OUTPUT=output)
    assert len(set(columns(layer)["psu_id"])) == 16
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().indexOf("obs_ha"), 2.5)
    assert layer.commitChanges()
    project.clear()
    assert on_disk(path, "obs_ha") == ["2.5"]


def test_editing_that_starts_during_the_run(plan, project, tmp_path):
    path = str(tmp_path / "sample.gpkg")
    run("plansurvey", **plan, OUTPUT=path)
    context, log, loop, ended = QgsProcessingContext(), Log(), QEventLoop(), []
    context.setProject(project)

    def start_editing(done):
        if done > 50 and not project.count():
            project.addMapLayer(as_layer(path)).startEditing()

    log.progressChanged.connect(start_editing, Qt.ConnectionType.BlockingQueuedConnection)
    algorithm = QgsApplication.processingRegistry().algorithmById("areaframe:plansurvey")
    task = QgsProcessingAlgRunnerTask(algorithm, {**plan, "OUTPUT": path}, context, log)
    task.executed.connect(lambda ok, _: (ended.append(ok), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert ended == [False]
    assert "is being edited" in log


@pytest.mark.parametrize("suffix", [".gpkg", ".sqlite"])
def test_a_table_is_guarded_and_its_neighbours_are_untouched(plan, tmp_path, suffix):
    path = tmp_path / f"survey{suffix}"
    tables = {"OUTPUT": in_package(path, "sample"), "OUTPUT_FRAME": in_package(path, "frame")}
    for size in (12, 14):
        run("plansurvey", **{**plan, "SIZE": size}, **tables)
    type_in(path, "obs_ha", 2.5, "sample")
    refused("holds labels", "plansurvey", **plan, **tables)
    run("plansurvey", **{**plan, "PSU_SIZE": 1200}, OUTPUT_FRAME=tables["OUTPUT_FRAME"])
    assert (on_disk(path, "obs_ha", "sample"), len(on_disk(path, "psu_id", "frame"))) == (
        ["2.5"],
        25,
    )


@pytest.mark.parametrize("name", ["frame.gpkg", "frame.shp"])
def test_a_full_disk_under_a_table_or_an_append(crop, tmp_path, name):
    path, grid = tmp_path / name, {**crop, "PSU_SIZE": 300}
    rows = len(columns(run("buildframe", **grid, OUTPUT=path)["OUTPUT"])["psu_id"])
    outputs = [appending(path, "frame" if name.endswith("gpkg") else None)]
    outputs += [in_package(path, "other")] * name.endswith("gpkg")
    for output in outputs:
        with room_for(max(file.stat().st_size for file in tmp_path.iterdir()) + 20_000):
            refused("cannot be written", "buildframe", **grid, OUTPUT=output)
        assert (len(on_disk(path, "psu_id")), on_disk(path, "psu_id", "other")) == (rows, [])
    run("buildframe", **grid, OUTPUT=outputs[0])
    assert on_disk(path, "psu_id") == [str(number + 1) for number in range(rows)] * 2


def test_reading_back_looks_at_every_value(tmp_path):
    path = Path(save(make_layer(unit_id=[1, 2], obs_ha=[1.5, None]), tmp_path / "a.gpkg"))

    def check(**values):
        table = Table.of("a", **{"unit_id": [1, 2], **values})
        stored.with_dataset(path, lambda file: readback.check_layer(file, file.GetLayer(0), table))

    check(obs_ha=[1.5, np.nan])
    for wrong in ([1.5, 0], [1.51, np.nan], [np.nan, np.nan]):
        with pytest.raises(OSError, match="incomplete"):
            check(obs_ha=wrong)


@pytest.mark.parametrize("suffix", [*FORMATS, ".kml", ".gml", ".fgb", ".sqlite", ".tab"])
def test_awkward_text_stays_text(tmp_path, suffix):
    names = ["of:=1+1", "=1+1", "a\x0bb\x01", " 007", "12:30", "麦" * 300]
    points = [f"POINT(10 5{row})" for row in range(6)]
    sample = make_layer(
        points,
        "EPSG:4326",
        unit_id=IDS,
        area_ha=[25.0] * 6,
        name=names,
        observation_1=IDS,
        observation_2=IDS,
    )
    path = tmp_path / f"labels{suffix}"
    for _ in range(2):
        imported(make_layer(unit_id=IDS, obs_ha=[1.0] * 6), sample, OUTPUT=path)
    if suffix in (".xlsx", ".ods"):
        with zipfile.ZipFile(path) as archive:
            text = b"".join(map(archive.read, archive.namelist()))
        assert b"table:formula" not in text
        assert b"<f>" not in text
        assert on_disk(path, "name")[1:3] == ["=1+1", "a b "]


@pytest.mark.parametrize("seed", range(3))
def test_no_sequence_of_runs_lowers_the_number_of_labels(crop, plan, sample, tmp_path, seed):
    chance, fields = random.Random(seed), ["obs_ha", "wheat_ha", "cebada"]
    package, field = tmp_path / "all.gpkg", tmp_path / "field_sample.gpkg"
    files = [field, *(tmp_path / f"a{suffix}" for suffix in chance.sample(FORMATS, 2))]
    places = [(path, None) for path in files] + [(package, "one"), (package, "two")]
    samples = [sample, run("plansurvey", **{**plan, "SIZE": 8, "SEED": 2})["OUTPUT"]]

    def counts():
        return np.array([len(on_disk(path, f, table)) for path, table in places for f in fields])

    def any_run(output):
        units = chance.choice(samples)
        ids = chance.sample(columns(units)["unit_id"].tolist(), chance.randint(1, 20))
        labelling = {"INPUT": units, "LABEL_FIELD": chance.choice(fields), "OUTPUT": output}
        typed = make_layer(unit_id=ids, obs_ha=[chance.uniform(3, 9) for _ in ids])
        return chance.choice(
            [
                ("plansurvey", {**plan, chance.choice(["OUTPUT", "OUTPUT_FRAME"]): output}),
                ("labelfrommap", {**labelling, **crop}),
                ("importlabels", {**labelling, "LABELS": typed, "EXISTING_LABELS": 2}),
                ("exportsample", {"INPUT": units, "OUTPUT": tmp_path}),
            ]
        )

    before, written = counts(), 0
    for _ in range(25):
        path, table = chance.choice(places)
        if chance.random() < 0.15 and on_disk(path, "unit_id", table):
            type_in(path, chance.choice(fields), 1, table)
            before = counts()
        whole = table is None or chance.random() < 0.15
        algorithm, parameters = any_run(path if whole else in_package(path, table))
        log, cancel_at = Log(), chance.choice([101, 101, 101, chance.randint(0, 99)])
        log.progressChanged.connect(lambda done, at=cancel_at, log=log: done >= at and log.cancel())
        room = chance.choice([2**40, 2**40, int(10 ** chance.uniform(3, 5.4))])
        with room_for(room), suppress(QgsProcessingException):
            run(algorithm, log=log, **parameters)
            written += 1
        after = counts()
        assert (after >= before).all(), (algorithm, parameters, room)
        before = after
    assert written >= 3
    assert before.any()
    assert not list(tmp_path.glob(".areaframe*"))
