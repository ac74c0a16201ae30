"""The bulletin, the workbook and the atlas of 'Estimate the survey'."""

import html
import re
import threading
import time
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
)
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

from areaframe.algorithms.start.estimate import atlas

TITLE = '<script>a</script> [% 1+1 %] $CURRENT_DATE "R&D" it\'s'
CROPS = ["小麦 <b>'s", "[% 2+2 %]"]
COUNTIES = ["=1+1", "<script>", '[% 3 %] "it\'s"', "正定县"]
FILES = {"REPORT": "b.html", "WORKBOOK": "b.xlsx", "ATLAS": "b.pdf"}
WAN_MU = 10_000 / 15


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    folder, crops = tmp_path_factory.mktemp("maps"), f"{CROPS[0]}=1; {CROPS[1]}=2"
    seasons = [np.where(patches(3) == 1, patches(k), patches(0)) for k in (0, 1, 2)]
    maps = [make_raster(folder / f"{k}.tif", pixels) for k, pixels in enumerate(seasons)]
    site = {"MAP": maps[0], "CROPS": crops, "PSU_SIZE": 600, "SSU_SIZE": 150}
    plan = run("plansurvey", **site, SIZE=60, SEED=1, OUTPUT_FRAME=folder / "frame.gpkg")
    first, second = (
        run("labelfrommap", INPUT=plan["OUTPUT"], MAP=path, CROPS=crops, OUTPUT=f"{path}.gpkg")
        for path in maps[1:]
    )
    return {"INPUT": second["OUTPUT"], "FRAME": plan["OUTPUT_FRAME"], "EARLIER": first["OUTPUT"]}


@pytest.fixture(scope="module")
def alone(survey):
    return {name: survey[name] for name in ("INPUT", "FRAME")}


def counties(**names):
    edges = [0, 6000, 11000, 11900, 12000]
    return make_layer([box(a, 0, b, 9000) for a, b in zip(edges, edges[1:])], **names)


def files(folder):
    return {name: folder / file for name, file in FILES.items()}


@pytest.fixture(scope="module")
def published(survey, tmp_path_factory):
    places = counties(code=["a1", "a2", "a3", "a4"], NAME_1=["N", "N", "S", "S"], NAME_2=COUNTIES)
    more = {"COUNTIES": places, "PARENT_FIELD": "NAME_1", "TITLE": TITLE, "REPORT_UNIT": 4}
    return run("estimatesurvey", **survey, **more, **files(tmp_path_factory.mktemp("out")))


@pytest.fixture
def opened():
    project = QgsProject()

    def layout_of(found):
        assert project.read(found["ATLAS_PROJECT"])
        (layout,) = project.layoutManager().printLayouts()
        return layout

    yield layout_of
    project.clear()


def items(layout, kind):
    return sorted((x for x in layout.items() if isinstance(x, kind)), key=lambda x: x.page())


def text_of(path):
    with open(path, encoding="utf-8") as file:
        return file.read()


def tables_of(path):
    """Each table of a report as rows of text, without its header."""
    return [
        [list(map(html.unescape, re.findall("<td>(.*?)</td>", row))) for row in body.split("\n")]
        for body in re.findall("</thead>\n(.*?)</table>", text_of(path), re.DOTALL)
    ]


def sheets_of(path):
    """As GDAL reads them."""
    book = gdal.OpenEx(path, gdal.OF_VECTOR)
    found = {}
    for layer in map(book.GetLayer, range(book.GetLayerCount())):
        rows = [feature.items() for feature in layer]
        found[layer.GetName()] = {name: [row[name] for row in rows] for name in rows[0]}
    return found


def shown(table):
    pairs = zip(table["estimate"], table["reliable"])
    return [f"{value / WAN_MU:,.3f}" + "*" * (not reliable) for value, reliable in pairs]


def test_a_figure_is_the_same_in_the_layer_bulletin_workbook_and_map(published, opened):
    region, layer, parents = (
        columns(published[name]) for name in ("OUTPUT", "OUTPUT_COUNTIES", "OUTPUT_PARENTS")
    )
    assert set(layer["reliable"]) == {0, 1}
    opening, first, second, *rest = tables_of(published["REPORT"])
    for rows, table in (
        (opening, region),
        (first[:-1] + second[:-1], layer),
        (rest[0][:-1] + rest[1][:-1], parents),
    ):
        assert [row[1] for row in rows] == shown(table)
        limits = zip(table["lower"] / WAN_MU, table["upper"] / WAN_MU)
        assert [row[2] for row in rows] == [f"{low:.3f} to {high:.3f}" for low, high in limits]
        changes = [float(row[4].rstrip("*")) for row in rows]
        assert changes == pytest.approx(table["change"] / WAN_MU, abs=0.0005)

    sheets = sheets_of(published["WORKBOOK"])
    titles = {"estimate": "Estimate", "se": "Standard error", "lower": "Lower", "upper": "Upper"}
    titles.update(change="Change", chg_lower="Change: lower", chg_upper="Change: upper")
    for name, table in (("Region", region), ("Counties", layer), ("Larger units", parents)):
        for column, title in titles.items():
            cells = sheets[name][f"{title} (\u00d7 10,000 mu)"]
            assert cells == pytest.approx(table[column] / WAN_MU, rel=1e-12)
        assert [cell == "Yes" for cell in sheets[name]["Reliable"]] == list(table["reliable"])

    layout = opened(published)
    maps = [view.layers()[0] for view in items(layout, QgsLayoutItemMap)]
    assert {own.labeling().settings().fieldName for own in maps} == {"label"}
    labels = [label for own in maps for label in columns(own)["label"]]
    assert labels == [f"{name}\n{area}" for name, area in zip(COUNTIES * 2, shown(layer))]
    for page, area in enumerate(shown(region), 1):
        assert f"an estimated {area} " in layout.itemById(f"{page} Estimate").currentText()
    legends = [legend.title() for legend in items(layout, QgsLayoutItemLegend)]
    assert legends == ["Estimate (\u00d7 10,000 mu)"] * 2
    assert len(items(layout, QgsLayoutItemScaleBar)) == 2


def test_users_text_stays_text(published, opened):
    page = text_of(published["REPORT"])
    assert "<script" not in page
    assert f"<h1>{html.escape(TITLE)}</h1>" in page
    opening, first, *_ = tables_of(published["REPORT"])
    assert [row[0] for row in opening + first[:-1]] == CROPS + COUNTIES
    assert "&lt;script&gt;</text>" in page

    sheets = sheets_of(published["WORKBOOK"])
    assert sheets["Counties"]["County"] == COUNTIES * 2
    assert sheets["Region"]["Crop"] == CROPS
    assert any(TITLE in cells for cells in sheets["Notes"].values())
    with zipfile.ZipFile(published["WORKBOOK"]) as book:
        parts = [ElementTree.fromstring(book.read(name)) for name in book.namelist()]
    assert not [node for part in parts for node in part.iter() if node.tag.endswith("}f")]

    texts = [label.currentText() for label in items(opened(published), QgsLayoutItemLabel)]
    assert [texts.count(text) for text in (TITLE, *CROPS)] == [2, 1, 1]
    assert columns(published["OUTPUT_COUNTIES"])["NAME_2"].tolist() == COUNTIES * 2


def test_without_counties_it_maps_the_psus_and_survives_a_rerun(alone, tmp_path, opened):
    run("estimatesurvey", **alone, TITLE="First", **files(tmp_path))
    found = run("estimatesurvey", **alone, TITLE="Second", **files(tmp_path))
    assert list(sheets_of(found["WORKBOOK"])) == ["Region", "Quality", "Notes"]
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "b.pdf").read_bytes())) == 2
    layout = opened(found)
    assert layout.itemById("2 Title").currentText() == "Second"
    dots, outline = items(layout, QgsLayoutItemMap)[1].layers()
    sample = columns(alone["INPUT"])
    psu = np.unique(sample["psu_id"], return_inverse=True)[1]
    shares = 100 * np.bincount(psu, sample["obs2_ha"]) / np.bincount(psu, sample["area_ha"])
    assert np.sort(columns(dots)["share_pct"]) == pytest.approx(np.sort(shares))
    assert outline.featureCount() == 1

    # Saving the project again is what restyling it does.
    layout.project().write()
    before = {path: path.read_bytes() for path in tmp_path.glob("b.*")}
    refused("b_layout.qgz", "estimatesurvey", **alone, **files(tmp_path))
    assert {path: path.read_bytes() for path in before} == before


def test_a_file_name_may_have_a_dot(alone, tmp_path, opened):
    named = {"ATLAS": tmp_path / "it's v1.2 图.pdf", "OUTPUT": tmp_path / "v1.2.gpkg"}
    found = run("estimatesurvey", **alone, **named)
    assert items(opened(found), QgsLayoutItemMap)[0].layers()[0].featureCount() == 60
    assert "estimatesurvey" in as_layer(found["OUTPUT"]).metadata().history()[-1]


def test_a_pdf_or_workbook_of_someone_else_is_kept(alone, published, tmp_path):
    for name in ("ATLAS", "WORKBOOK"):
        with open(published[name], "rb") as file:
            unsealed = file.read().rpartition(b"%AREAFRAME")[0]
        (tmp_path / FILES[name]).write_bytes(unsealed)
        refused("never replaced", "estimatesurvey", **alone, **{name: tmp_path / FILES[name]})
        assert (tmp_path / FILES[name]).read_bytes() == unsealed
    clash = {"ATLAS": tmp_path / "a.pdf", "OUTPUT": tmp_path / "a_data.gpkg"}
    refused("another output", "estimatesurvey", **alone, **clash)
    refused("'Workbook' in .xlsx", "estimatesurvey", **alone, WORKBOOK=tmp_path / "a.csv")


@pytest.mark.parametrize("in_model", [False, True])
def test_the_layout_is_made_on_the_main_thread(alone, tmp_path, monkeypatch, in_model):
    threads, print_atlas = [], atlas.print_atlas

    def watched(*arguments):
        threads.append(threading.current_thread())
        print_atlas(*arguments)

    monkeypatch.setattr(atlas, "print_atlas", watched)
    algorithm = QgsApplication.processingRegistry().algorithmById("areaframe:estimatesurvey")
    parameters = {**alone, "ATLAS": str(tmp_path / "a.pdf")}
    if in_model:
        child = QgsProcessingModelChildAlgorithm(algorithm.id())
        child.setChildId("estimate")
        for name, value in parameters.items():
            source = QgsProcessingModelChildParameterSource.fromStaticValue(value)
            child.addParameterSources(name, [source])
        algorithm, parameters = QgsProcessingModelAlgorithm("model"), {}
        algorithm.addChildAlgorithm(child)
    context, log, ended = QgsProcessingContext(), Log(), []
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda worked, _: ended.append(worked))
    QgsApplication.taskManager().addTask(task)
    while not ended:
        QgsApplication.processEvents()
        time.sleep(0.01)
    assert ended == [True]
    assert threads == [threading.main_thread()]
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_an_unreliable_total_is_marked_and_in_a_warning_banner(alone, tmp_path):
    sample = columns(alone["INPUT"])
    rare = np.where(sample["psu_id"] == sample["psu_id"][0], 0.5, 0)
    weak = {**alone, "INPUT": edited(alone["INPUT"], obs2_ha=rare)}
    found = run("estimatesurvey", **weak, REPORT=tmp_path / "a.html")
    assert columns(found["OUTPUT"])["reliable"].tolist() == [1, 0]
    assert [row[1].endswith("*") for row in tables_of(found["REPORT"])[0]] == [False, True]
    assert re.findall('class="finding(.*?)"', text_of(found["REPORT"])) == ["", " failed"]

    fields = ["obs_ha", "obs2_ha"]
    page = text_of(run("estimatearea", **weak, FIELD=fields, REPORT=tmp_path / "b.html")["REPORT"])
    assert re.findall('class="result(.*?)"', page) == ["", " failed"]
    assert f"<h1>Area estimate: {html.escape(', '.join(CROPS))}</h1>" in page
    assert "obs_ha" not in page.partition("<h2>Record")[0]


def test_the_interpreters_of_a_named_crop_are_compared(alone, tmp_path):
    second = columns(alone["INPUT"])["obs2_ha"]
    sample = {**alone, "INPUT": edited(alone["INPUT"], b_obs2_ha=second)}
    found = run(
        "estimatesurvey", **sample, REPORT=tmp_path / "a.html", WORKBOOK=tmp_path / "a.xlsx"
    )
    count = str(len(second))
    assert [[CROPS[1], count, count, "100.0%", "1.00"]] in tables_of(found["REPORT"])
    assert sheets_of(found["WORKBOOK"])["Quality"]["Agreement (%)"] == [None, 100]


def test_each_report_has_its_own_name():
    provider = QgsApplication.processingRegistry().providerById("areaframe")
    reports = [own.outputDefinition("REPORT") for own in provider.algorithms()]
    names = [report.description() for report in reports if report]
    assert len(set(names)) == len(names) > 15
