"""Each way of labelling, on each kind of sample."""

import shutil

import numpy as np
import pytest
from checkout import ROOT
from field_helpers import by_id, small_sample
from panel_helpers import CONTROL, ENTER, RIGHT
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayerUtils,
)
from qgis.gui import QgsAttributeForm
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QApplication, QLabel
from qgis_helpers import X0, Y0, as_layer, columns, make_raster, patches, run, save


def at(east, south):
    return X0 + east, Y0 - south


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_key_labels_a_unit_and_a_gap_is_never_zero(hands, tmp_path, suffix):
    path = save(small_sample(), tmp_path / f"sample{suffix}")
    hands.open(path)
    hands["observer"].setText("Zoë")
    hands.press("10", "m", "cloud 1", ENTER, "x", "u")
    assert hands.unit == 1000
    assert by_id(path) == {11: 25, 12: 0}
    assert by_id(path, "obs_state") == {
        11: "labelled",
        12: "labelled",
        25: "unreachable",
        26: "flagged",
    }
    assert by_id(path, "note") == {25: "cloud 1"}
    assert by_id(path, "observer") == dict.fromkeys((11, 12, 25, 26), "Zoë")
    assert len(by_id(path, "obs_date")) == 4
    hands.press("g", "11", ENTER, "x")
    assert by_id(path) == {12: 0}
    hands.press("z", held=CONTROL)
    assert (hands.unit, by_id(path)) == (11, {11: 25, 12: 0})
    hands.press("y", held=CONTROL)
    assert by_id(path) == {12: 0}


def test_stepping(hands, path):
    hands.open(path)
    hands.press(Qt.Key.Key_Right, "u")
    hands.click("back")
    assert hands.unit == 12
    assert hands.canvas.extent().contains(hands.dock.work.desk.unit.geometry.boundingBox())
    hands.press("g", "99", ENTER)
    assert "no unit 99" in hands.message
    hands.press("7")
    assert "1 Crop, 0 Other land" in hands.message
    held = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_1, Qt.KeyboardModifier.NoModifier, "1", True)
    QApplication.sendEvent(hands.dock, held)
    assert by_id(path) == {}
    hands.press("n", "11111", "n")
    assert (hands.unit, hands["progress"].value()) == (12, 6)
    assert [hands["strata"].item(0, column).text() for column in range(4)] == ["0", "5", "0", "1"]


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_dots_are_filled_painted_and_kept(hands, tmp_path, suffix):
    path = save(small_sample(), tmp_path / f"sample{suffix}")
    hands.open(path)
    hands.press("d")
    dots = hands.dots
    hands.tap(dots[0])
    assert (len(dots), by_id(path)) == (25, {})
    hands.press("1")
    hands.drag(dots[0], dots[4])
    hands.tap(dots[12])
    assert by_id(path) == {11: pytest.approx(19)}
    hands.tap(dots[24], RIGHT)
    assert by_id(path) == {11: pytest.approx(25 * 18 / 24)}
    hands.tap(dots[23], RIGHT)
    hands.tap(dots[22], RIGHT)
    assert by_id(path) == {}
    hands.press("zzz", held=CONTROL)
    hands.press(ENTER)
    hands.press("0", held=CONTROL)
    assert by_id(path) == {11: pytest.approx(19), 12: 0}
    QgsProject.instance().clear()
    hands.open(path)
    hands.press("g", "11", ENTER, "1")
    hands.tap(dots[12])
    assert by_id(path)[11] == pytest.approx(20)
    hands.press("u", "g", "11", ENTER)
    assert 11 not in by_id(path)
    hands.press(ENTER)
    assert by_id(path)[11] == pytest.approx(20)
    assert as_layer(f"{tmp_path / 'sample_marks.gpkg'}|layername=dots").featureCount() == 25


def test_fields_are_cut_to_the_unit_and_counted_once(hands, path):
    hands.open(path)
    hands.press("f", ENTER, Qt.Key.Key_Left)
    assert by_id(path) == {}
    for corner in (at(-40, -40), at(200, -40), at(200, 540)):
        hands.tap(corner)
    hands.hover(at(-40, 540))
    assert float(hands["currentLabel"].text().split()[2]) == pytest.approx(10, abs=0.15)
    hands.draw(at(-40, 540))
    hands.draw(at(100, -40), at(300, -40), at(300, 540), at(100, 540))
    assert by_id(path) == {11: pytest.approx(15, abs=0.1)}
    hands.press("0")
    hands.draw(at(100, 100), at(200, 100), at(200, 200), at(100, 200))
    hands.press(ENTER, Qt.Key.Key_Left)
    assert by_id(path) == {11: pytest.approx(14, abs=0.1)}
    assert len(hands.dock.work.desk.marks) == 3


def test_a_map_in_another_crs_takes_the_same_strokes(hands, path):
    hands.open(path)
    hands.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    hands.press(Qt.Key.Key_Right, "f")
    box = hands.canvas.extent().scaled(0.95)
    west, east, south, north = box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()
    hands.draw((west, south), (east, south), (east, north), (west, north))
    assert by_id(path) == {12: pytest.approx(25)}


def test_typing(hands, path):
    hands.open(path)
    hands.press("t", "12,5", ENTER, "40%", ENTER, ENTER, "26", ENTER)
    assert (by_id(path), hands.unit) == ({11: 12.5, 12: 10}, 26)
    assert "from 0 to 25 ha" in hands.message
    hands.press("x", "3")
    hands.click("next")
    assert by_id(path) == {11: 12.5, 12: 10, 1000: 3}


def test_several_crops_go_into_the_estimate_and_are_guarded(hands, plan):
    drawn = plan("Wheat=1; Soy=2")
    layer = hands.open(drawn["OUTPUT"])
    assert "Soy" in hands["class2"].text()
    hands.press("t", "1", ENTER, ENTER)
    assert "Type 0" in hands.message
    hands.press("w", ("120" * 99)[: layer.featureCount()])
    table = columns(drawn["OUTPUT"])
    turn = np.argsort(np.argsort(table["unit_id"])) % 3
    assert table["obs2_ha"] == pytest.approx(table["area_ha"] * (turn == 1))
    found = run("estimatearea", INPUT=layer)["ESTIMATE"]
    assert found == pytest.approx((table["weight"] * table["area_ha"])[turn == 0].sum())
    assert run("estimatesurvey", INPUT=layer, FRAME=drawn["OUTPUT_FRAME"])["ESTIMATE"] > 0
    with pytest.raises(QgsProcessingException, match="holds labels"):
        plan()


@pytest.mark.parametrize("crops", ["1", "Wheat=1; Soy=2"])
def test_a_layer_of_dots(hands, plan, tmp_path, crops):
    sample = plan(crops)
    dots = run("dotgrid", INPUT=sample["OUTPUT"], DOTS=4, SEED=1, OUTPUT=tmp_path / "dots.gpkg")
    hands.open(dots["OUTPUT"])
    hands.press("1110", "1x00")
    result = run("labelfromdots", INPUT=sample["OUTPUT"], DOTS=dots["OUTPUT"])
    assert list(by_id(result["OUTPUT"]).values()) == pytest.approx([6.75])


def test_the_units_are_picked_before_their_psus_which_can_be_labelled_too(hands, plan, tmp_path):
    drawn = plan()
    psus = QgsProject.instance().addMapLayer(
        as_layer(save(drawn["OUTPUT_PSU"], tmp_path / "p.gpkg"))
    )
    hands.dock.show()
    QApplication.processEvents()
    hands.open(drawn["OUTPUT"])
    assert hands["sampleLayer"].currentText() == "sample"
    hands["sampleLayer"].setCurrentText(psus.name())
    hands.press("1" * 10)
    assert run("estimatearea", INPUT=psus)["ESTIMATE"] == pytest.approx(1620, rel=0.1)


def test_points_for_accuracy(hands, tmp_path):
    image = make_raster(tmp_path / "map.tif", patches())
    path = run("drawpoints", MAP=image, SIZE=12, MIN_POINTS=4, OUTPUT=tmp_path / "p.gpkg")["OUTPUT"]
    layer = hands.open(path)
    hands["pages"].setCurrentIndex(2)
    hands["classNames"].setFocus()
    hands.press("17=Water", ENTER)
    assert hands["class3"].text().endswith("Water")
    mapped = by_id(path, "map_class")
    hands.press("3", *(str(mapped[unit]) for unit in range(2, 13)))
    assert by_id(path, "ref_class") == {**mapped, 1: 17}
    assert run("assessaccuracy", INPUT=layer)["OUTPUT"]


def test_mafs_pieces_and_secondary_units(hands, tmp_path):
    files = {name: tmp_path / f"{name}.gpkg" for name in ("OUTPUT", "OUTPUT_SECONDARY")}
    strata = make_raster(
        tmp_path / "map.tif", (patches(shape=(120, 150)) == 1).astype(np.uint8) + 1
    )
    run("drawmafs", STRATA=strata, PSU_SIZE=900, SSU_SIZE=300, SIZE=4, SSUS=2, SEED=1, **files)
    count = hands.open(files["OUTPUT"]).featureCount()
    hands.press("1" * count)
    QgsProject.instance().clear()
    count = hands.open(files["OUTPUT_SECONDARY"]).featureCount()
    hands.press("1" * count)
    hands["column"].setCurrentText("obs_ha")
    hands.press("1" * count)
    found = run("estimatemafs", INPUT=files["OUTPUT"], SECONDARY=files["OUTPUT_SECONDARY"])
    assert found["ESTIMATE"] == pytest.approx(120 * 150 * 0.09)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_released_sample_changes_only_where_it_is_labelled(hands, tmp_path, suffix):
    for part in (ROOT / "tests" / "formats" / "1").glob("sample.*"):
        shutil.copy(part, tmp_path)
    path = tmp_path / f"sample{suffix}"
    before, labels = columns(path), by_id(path)
    hands.open(path)
    assert list(columns(path)) == list(before)
    hands.press("0")
    assert by_id(path) == {**labels, min(labels): 0}
    after = columns(path)
    assert all(np.array_equal(before[name], after[name]) for name in set(before) - {"obs_ha"})


def test_the_users_own_columns_are_left_alone(hands, tmp_path):
    path = save(small_sample(observer=["farm"] * 6, note=range(6)), tmp_path / "sample.gpkg")
    hands.open(path)
    hands.press("m", "wet", ENTER, "1")
    hands.dock.close()
    hands.dock.show()
    hands.press("1")
    assert set(by_id(path, "observer").values()) == {"farm"}
    assert (by_id(path, "obs_note"), list(by_id(path, "obs_by"))) == ({11: "wet"}, [11, 12])


def test_a_label_ends_a_failed_visit(hands, tmp_path):
    notes = {name: [""] * 6 for name in ("observer", "obs_date", "photo", "note")}
    path = save(small_sample(visit=["unreachable"] * 6, **notes), tmp_path / "sample.gpkg")
    hands.open(path)
    hands.press("1")
    assert by_id(path, "visit")[11] == "done"


def test_it_is_blind_until_it_is_closed(hands, plan):
    project, plan = QgsProject.instance(), plan()
    others = project.addMapLayers([QgsRasterLayer(plan["MAP"]), as_layer(plan["OUTPUT_FRAME"])])
    layer = as_layer(plan["OUTPUT"])
    layer.setRenderer(others[1].renderer().clone())
    hands.open(layer)
    assert project.layerTreeRoot().checkedLayers() == [layer]
    before = [hands["strata"].item(row, 1).text() for row in range(hands["strata"].rowCount())]
    hands.press("d", "1")
    assert [hands["strata"].item(row, 1).text() for row in range(len(before))] == before
    assert layer.renderer().usedAttributes(QgsRenderContext()) == {"obs_ha", "obs_state"}
    hands.dock.close()
    assert len(project.layerTreeRoot().checkedLayers()) == 3
    assert layer.renderer().usedAttributes(QgsRenderContext()) == {"stratum"}


def test_the_ordinary_form(plan):
    layer = as_layer(plan()["OUTPUT"])
    form = QgsAttributeForm(layer, next(layer.getFeatures()))
    shown = {label.text() for label in form.findChildren(QLabel)}
    assert not shown & {"stratum", "map_ha", "weight"}
    config, names = layer.editFormConfig(), layer.fields().names()
    assert [name for at, name in enumerate(names) if not config.readOnly(at)] == ["obs_ha"]
    titles = QgsVectorLayerUtils.getValues(layer, layer.displayExpression())[0]
    assert list(map(int, sorted(titles))) == sorted(columns(layer)["unit_id"])


def test_other_dates_follow_the_map(hands, path, tmp_path):
    for name in "ab":
        QgsProject.instance().addMapLayer(
            QgsRasterLayer(make_raster(tmp_path / f"{name}.tif", patches()))
        )
    hands.open(path)
    hands["viewCount"].setValue(2)
    hands.press("1")
    assert hands["view1"].layers() != hands["view2"].layers()
    assert hands["view2"].center().distance(*at(250, 750)) < 1
    hands["view1"].setCenter(hands["view1"].center().project(900, 90))
    assert hands["view2"].center().distance(*at(1150, 750)) < 1
    assert hands.canvas.center().distance(*at(1150, 750)) < 1


def test_a_second_interpreter_and_the_settling(hands, path):
    layer = hands.open(path)
    hands.press("m", "sure", ENTER, "111000")
    first = by_id(path)
    hands["secondShare"].setValue(50)
    hands["drawShare"].click()
    hands.dock.close()
    hands.dock.show()
    drawn = sorted(by_id(path, "b_state"))
    assert (len(drawn), hands["currentLabel"].text(), hands["note"].text()) == (3, "No label", "")
    assert "obs_ha" not in layer.renderer().usedAttributes(QgsRenderContext())
    hands.press(*("01"[bool(first[unit]) == (unit == drawn[0])] for unit in drawn))
    assert by_id(path) == first
    hands["round"].setCurrentIndex(2)
    assert "agree in 1 of 3 units" in hands["agreement"].text()
    hands.press("b", "t", "5", ENTER)
    assert by_id(path) == {**first, drawn[1]: 25 - first[drawn[1]], drawn[2]: 5}
    assert by_id(path, "a_obs_ha") == {unit: first[unit] for unit in drawn[1:]}
    hands["pages"].setCurrentIndex(1)
    assert "agree in 1 of 3 units" in hands["agreement"].text()
    hands.press("zz", held=CONTROL)
    assert (by_id(path), by_id(path, "settled_by")) == (first, {})


def test_the_dots_and_fields_of_format_2_can_be_changed(hands, tmp_path):
    path = shutil.copytree(ROOT / "tests" / "formats" / "2", tmp_path / "files") / "on_screen.gpkg"
    hands.open(path)
    assert by_id(path, "obs_state") == {11: "labelled", 12: "labelled", 25: "unreachable"}
    hands.press("g", "12", ENTER)
    assert len(hands.dock.work.desk.marks) == 1
    hands.press("g", "11", ENTER, "1")
    hands.tap(hands.dots[12])
    assert by_id(path) == pytest.approx({11: 20, 12: 9.993113})
