import contextlib
import gc
import os
import shutil
from pathlib import Path

import pytest
from disk_helpers import contents, room_for
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QEventLoop, Qt
from qgis_helpers import (
    Log,
    as_layer,
    box,
    columns,
    edited,
    make_layer,
    make_raster,
    patches,
    refused,
    run,
)

from areaframe.algorithms.support.display import charts
from areaframe.algorithms.support.tables import provenance


@pytest.fixture
def survey(county):
    return {
        "MAP": county["MAP"],
        "CLASSES": "1",
        "BOUNDARY": county["BOUNDARY"],
        "SIZE": 20,
        "SEED": 1,
    }


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def test_files_keep_their_style_and_record(plan, labelled):
    for path, renderer in ((plan["OUTPUT_FRAME"], "categorizedSymbol"), (labelled, "RuleRenderer")):
        assert as_layer(path).renderer().type() == renderer
    first, second = provenance.records(as_layer(labelled).metadata().history())
    assert (first["algorithm"], first["parameters"]["SEED"], first["parameters"]["PSU_SIZE"]) == (
        "plansurvey",
        7,
        2500,
    )
    assert (second["algorithm"], second["version"]) == ("labelfrommap", provenance.plugin_version())


def test_loaded_layers_are_styled(processing, project, survey, tmp_path, monkeypatch):
    # There is no main window, and pytest-qgis's stand-in for it lacks a layer tree.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    destinations = {"OUTPUT": "TEMPORARY_OUTPUT", "OUTPUT_FRAME": str(tmp_path / "frame.shp")}
    processing.runAndLoadResults("areaframe:plansurvey", {**survey, **destinations})
    assert sorted(layer.renderer().type() for layer in project.mapLayers().values()) == [
        "RuleRenderer",
        "categorizedSymbol",
    ]


def test_a_run_on_a_background_thread(project, survey, tmp_path):
    context, log, loop, finished = QgsProcessingContext(), Log(), QEventLoop(), []
    context.setProject(project)
    parameters = {
        **survey,
        "OUTPUT": QgsProcessingOutputLayerDefinition(str(tmp_path / "sample.gpkg"), project),
        "OUTPUT_FRAME": "TEMPORARY_OUTPUT",
        "REPORT": str(tmp_path / "plan.html"),
    }
    algorithm = QgsApplication.processingRegistry().algorithmById("areaframe:plansurvey")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda ok, results: (finished.append(ok), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert finished == [True]
    assert (
        columns(tmp_path / "sample.gpkg")["unit_id"].tolist()
        == columns(run("plansurvey", **survey)["OUTPUT"])["unit_id"].tolist()
    )


def test_progress_rises_to_the_end(survey):
    log = Log()
    log.progressChanged.connect(log.steps.append)
    run("plansurvey", log=log, **survey)
    assert len(log.steps) > 5
    assert log.steps == sorted(log.steps)
    assert log.steps[-1] == 100


@pytest.mark.parametrize("at", [1, 60, 89])
def test_cancel_leaves_old_files_and_nothing_new(survey, tmp_path, at):
    log, context = Log(), QgsProcessingContext()
    log.progressChanged.connect(
        lambda done: done >= at and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    (tmp_path / "frame.gpkg").write_text("earlier")
    files = {"OUTPUT_FRAME": tmp_path / "frame.gpkg", "REPORT": tmp_path / "plan.html"}
    refused("Cancelled", "plansurvey", log=log, context=context, **survey, **files)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"frame.gpkg": "earlier"}


def test_cancel_is_heard_while_a_report_draws_its_charts(county, tmp_path, monkeypatch):
    log, render, begun = Log(), charts.render, []

    def cancelling(draw, size):
        begun.append(draw)
        log.cancel()
        return render(draw, size)

    monkeypatch.setattr(charts, "render", cancelling)
    given = {"MAP": county["MAP"], "CLASSES": "1", "REPORT": tmp_path / "sizes.html"}
    refused("Cancelled", "unitsize", log=log, **given)
    assert (len(begun), list(tmp_path.iterdir())) == (1, [])


def test_a_late_failure_takes_back_the_earlier_outputs(survey, tmp_path):
    (tmp_path / "plan.html").mkdir()
    context = QgsProcessingContext()
    refused(
        "cannot be written",
        "plansurvey",
        context=context,
        OUTPUT=tmp_path / "sample.gpkg",
        REPORT=tmp_path / "plan.html",
        **survey,
    )
    assert [path.name for path in tmp_path.iterdir()] == ["plan.html"]
    assert not [
        layer
        for layer in context.temporaryLayerStore().mapLayers().values()
        if layer.providerType() == "memory"
    ]


def test_a_locked_file_undoes_the_whole_commit(survey, tmp_path, monkeypatch):
    files = {"OUTPUT_FRAME": tmp_path / "frame.gpkg", "REPORT": tmp_path / "plan.html"}
    run("plansurvey", **{**survey, "SIZE": 30, "PSU_SIZE": 2500}, **files)
    before = contents(tmp_path)
    replace = os.replace

    def as_on_windows(source, destination):
        if Path(source) == files["REPORT"]:
            raise PermissionError(13, "in use by another program")
        replace(source, destination)

    monkeypatch.setattr(os, "replace", as_on_windows)
    refused("plan.html' cannot be written .in use", "plansurvey", **survey, **files)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv"])
def test_a_full_disk(county, tmp_path, suffix):
    path = tmp_path / f"frame.{suffix}"
    path.write_text("earlier")
    with room_for(150_000):
        refused(
            "cannot be written",
            "buildframe",
            MAP=county["MAP"],
            CLASSES="1",
            PSU_SIZE=500,
            OUTPUT=path,
        )
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_inputs_and_labels_are_never_overwritten(county, survey, labelled, tmp_path):
    path = Path(shutil.copy(labelled, tmp_path / "sample.gpkg"))
    before = columns(path)["obs_ha"].tolist()
    refused(
        "also an input", "labelfrommap", INPUT=path, MAP=county["MAP"], CLASSES="1", OUTPUT=path
    )
    refused("also an input", "estimatearea", INPUT=path, REPORT=path)
    refused("holds labels", "plansurvey", OUTPUT=path, **survey)
    refused(
        "another output",
        "plansurvey",
        OUTPUT=tmp_path / "a.gpkg",
        OUTPUT_FRAME=tmp_path / "a.gpkg",
        **survey,
    )
    assert columns(path)["obs_ha"].tolist() == before


def test_several_tables_in_one_geopackage(county, survey, tmp_path):
    path = tmp_path / "调查.gpkg"

    def table(name):
        return f"ogr:dbname='{path}' table=\"{name}\" (geom)"

    result = run("plansurvey", OUTPUT=table("sample"), OUTPUT_FRAME=table("frame"), **survey)
    labels = run(
        "labelfrommap",
        INPUT=result["OUTPUT"],
        MAP=county["TRUTH"],
        CLASSES="1",
        OUTPUT=table("labels"),
    )
    assert run("estimatearea", INPUT=labels["OUTPUT"], FRAME=result["OUTPUT_FRAME"])[
        "ESTIMATE"
    ] == pytest.approx(county["TRUE_AREA"], rel=0.15)
    assert as_layer(labels["OUTPUT"]).renderer().type() == "RuleRenderer"
    refused("several layers", "plansurvey", OUTPUT_FRAME=path, **survey)


def test_a_rerun_replaces_its_files(survey, tmp_path):
    for size in (20, 30):
        result = run("plansurvey", **{**survey, "SIZE": size}, OUTPUT=tmp_path / "sample.gpkg")
        assert len(set(columns(result["OUTPUT"])["psu_id"])) == size


def test_selections_and_filters_work_as_in_any_algorithm(project, tmp_path):
    path = make_raster(tmp_path / "map.tif", patches())
    parts = make_layer([box(0, 0, 3000, 3000), box(3000, 0, 9000, 3000)], part=[1, 2**40])
    project.addMapLayer(parts)
    parts.selectByExpression("part = 1")
    selected = QgsProcessingFeatureSourceDefinition(parts.id(), True)
    grid = {"MAP": path, "CLASSES": "1", "PSU_SIZE": 1000}
    assert run("buildframe", BOUNDARY=selected, **grid)["AREA"] == pytest.approx(900)
    parts.setSubsetString(f"part = {2**40}")
    frame = run("buildframe", BOUNDARY=parts, **grid)
    assert frame["AREA"] == pytest.approx(1800)

    frame["OUTPUT"].setSubsetString("psu_id <= 10")
    sample = run("drawsample", INPUT=frame["OUTPUT"], SIZE=4)["OUTPUT"]
    assert set(columns(sample)["pop_psus"]) == {10}
    sample.setSubsetString(f"psu_id = {columns(sample)['psu_id'][0]}")
    for algorithm, more in (
        ("exportsample", {"OUTPUT": tmp_path / "field"}),
        ("importlabels", {"LABELS": edited(sample, obs_ha=columns(sample)["map_ha"])}),
    ):
        log = Log()
        run(algorithm, INPUT=sample, log=log, **more)
        assert "may be partial" in log


@pytest.mark.parametrize("formats", [[0], [1], [4], [5]])
def test_a_full_disk_leaves_no_half_export(plan, tmp_path, formats):
    sample = edited(plan["OUTPUT"], slice(8))
    with room_for(3000):
        refused("cannot be written", "exportsample", INPUT=sample, FORMATS=formats, OUTPUT=tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_field_form_is_not_drawn_over(survey, labelled, tmp_path):
    form = run("exportsample", INPUT=labelled, LABEL_UNIT=2, OUTPUT=tmp_path)["GEOPACKAGE"]
    refused("holds labels", "plansurvey", OUTPUT=form, **survey)


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="needs a list of open files")
def test_a_rerun_leaves_no_file_open_that_windows_would_lock(survey, plan, tmp_path):
    for _ in range(2):
        run("plansurvey", **survey, OUTPUT=tmp_path / "sample.gpkg")
        run("exportsample", INPUT=plan["OUTPUT"], FORMATS=[0, 4], OUTPUT=tmp_path / "field")
    opened = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
    assert not [path for path in opened if str(tmp_path) in path]


def test_an_output_left_empty_in_batch_mode_is_skipped(county):
    skipped = QgsProcessingOutputLayerDefinition("")
    assert "OUTPUT_SSU" not in run("buildframe", MAP=county["MAP"], CLASSES="1", OUTPUT_SSU=skipped)


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs a list of open files")
@pytest.mark.parametrize("classes", ["1", "9"])
def test_a_run_leaves_no_map_open(county, tmp_path, classes):
    path = shutil.copy(county["MAP"], tmp_path / "map.tif")
    layer = QgsRasterLayer(str(path))

    def handles():
        return sum(file.resolve() == path for file in Path("/proc/self/fd").iterdir())

    before = handles()
    gc.disable()
    try:
        with contextlib.suppress(QgsProcessingException):
            run("samplesize", MAP=layer, TRUTH=layer, CLASSES=classes)
        assert handles() == before
    finally:
        gc.enable()
