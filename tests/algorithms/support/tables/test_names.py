"""Class lists against legends, and names in files whose encoding is unknown."""

import pytest
from field_helpers import IDS, by_id, imported, small_sample, text_file
from qgis.core import QgsVectorLayer
from qgis_helpers import Log, box, columns, make_layer, refused, run, save

from areaframe.algorithms.support.tables.names import Legend, parse_class_names
from areaframe.engine.frame.classes import split_list
from areaframe.engine.messages import SurveyError

WHEATS = ["Wheat", "Wheat, durum", "Durum", "Barley"]
LAND = ["01", "0101", "0102", "0103", "0104", "011", "012", 1, 11, 12, 101, 103, 1001]


def chosen(text, classes):
    return {name for _, found in Legend(classes).choose(text, print) for name in found}


@pytest.mark.parametrize(
    ("text", "items"),
    [
        (' a ,, "b, c";“d，e”、f', ["a", "b, c", "d，e", "f"]),
        ("Farmer's, Millers', 'a, b'", ["Farmer's", "Millers'", "a, b"]),
        ('12" pots, "say ""no"""', ['12" pots', 'say "no"']),
        ('1="a, b", 2=c', ['1="a, b"', "2=c"]),
        ('"open, b', ['"open', "b"]),
    ],
)
def test_quotes_keep_separators(text, items):
    assert split_list(text) == items


@pytest.mark.parametrize(
    ("text", "classes", "expected"),
    [
        ("Wheat, durum", WHEATS, {"Wheat, durum"}),
        ('"wheat,durum"', WHEATS, {"Wheat, durum"}),
        ("Wheat, Durum", WHEATS, {"Wheat", "Durum"}),
        ("Wheat; durum", WHEATS, {"Wheat", "Durum"}),
        ("Barley, Wheat, durum, Wheat", WHEATS, {"Barley", "Wheat, durum", "Wheat"}),
        ("a, b, c, d", ["a, b", "a, b, c", "d"], {"a, b, c", "d"}),
        ("水田、水浇地", ["水田、水浇地", "水田"], {"水田、水浇地"}),
        ("01", LAND, {"01"}),
        ("1", LAND, {1}),
        ("0101-0103", LAND, {"0101", "0102", "0103"}),
        ("０１０４-1001", LAND, {"0104", 1001}),
        ("11-12", LAND, {11, 12}),
        ("011-013", LAND, {"011", "012"}),
        ("8-11", ["07", "08", "09", 10, 11, 12], {"08", "09", 10, 11}),
        ("0101-0103", [101, 103, 104], {101, 103}),
        ("101", ["0101", "0102"], {"0101"}),
        ("1.1", ["1.1", "1.10"], {"1.1"}),
        ("10-20", ["10-20", "20-30"], {"10-20"}),
        ('"1-2"', ["1-2", 1, 2], {"1-2"}),
        ("Ab", ["Ab", "AB"], {"Ab"}),
        ("wheat", ["Wheat", "WHEAT"], {"Wheat", "WHEAT"}),
        ('"Wheat"', ["Wheat", "WHEAT"], {"Wheat"}),
    ],
)
def test_classes_are_chosen_as_meant(text, classes, expected):
    assert chosen(text, classes) == expected


@pytest.mark.parametrize(
    ("text", "classes"),
    [("wheat, durum", WHEATS), ("1", ["01", "001"]), ("1-2", ["1-2", 1]), ("ab", ["Ab", "AB"])],
)
def test_a_list_with_two_meanings_is_refused(text, classes):
    with pytest.raises(SurveyError, match=r"could|both"):
        chosen(text, classes)


@pytest.mark.parametrize(
    ("text", "answers", "expected"),
    [
        ("1=Rice, upland, 2=Rice, wet", [], {1: "Rice, upland", 2: "Rice, wet"}),
        ("1=Oak; 2=Pine, Scots", [], {1: "Oak", 2: "Pine, Scots"}),
        ('01="Pine, Scots", 1=Oak', [], {"01": "Pine, Scots", 1: "Oak"}),
        ("1=Oak, Cloud", [], {1: "Oak", "Cloud": "Cloud"}),
        ("1=Pine, Scots", ["Pine, Scots"], {1: "Pine, Scots"}),
        ("Rice, wet, Oak", ["Rice, wet"], {"Rice, wet": "Rice, wet", "Oak": "Oak"}),
    ],
)
def test_class_names_with_commas(text, answers, expected):
    assert parse_class_names(text, answers) == expected


def fields(names):
    """Squares of 25 ha in a row, the first of which is the sample's unit 11."""
    return make_layer([box(500 * n, 0, 500 * n + 500, 500) for n in range(len(names))], crop=names)


def mapped(polygons, classes, **more):
    layers = {"POLYGONS": polygons, "CLASS_FIELD": "crop"}
    return run("buildframe", CLASSES=classes, PSU_SIZE=500, **layers, **more)["MAPPED"]


def test_maps_and_labels_read_lists_alike():
    assert mapped(fields(WHEATS), "Wheat, durum") == pytest.approx(25, rel=1e-3)
    table = make_layer(unit_id=IDS[:4], crop=WHEATS)
    assert by_id(imported(table, CLASSES="Wheat, durum")["OUTPUT"]) == {
        **dict.fromkeys(IDS[:4], 0),
        12: 25,
    }
    table = make_layer(unit_id=IDS[:4], crop=["0101", "0103", "103", "01"])
    labels = by_id(imported(table, CLASSES="0101-0103")["OUTPUT"])
    assert labels == {11: 25, 12: 25, 1000: 0, 1234: 0}


def test_a_column_for_each_name_with_a_comma():
    output = run(
        "labelfrommap",
        INPUT=small_sample(),
        POLYGONS=fields(["Wheat, durum", "Wheat", "Durum"]),
        CLASS_FIELD="crop",
        CLASSES="Wheat, durum; Wheat",
        LABEL_FIELD="durum, soft",
    )["OUTPUT"]
    assert (by_id(output, "durum")[11], by_id(output, "soft")[11]) == pytest.approx((25, 0))


def test_answers_stay_apart_where_the_class_names_part_them():
    table = make_layer(unit_id=IDS[:4], crop=["Ab", "AB", "01", "1"])
    output = imported(table, CLASS_NAMES="Ab, AB, 01, 1")["OUTPUT"]
    assert columns(output)["ref_class"][:4].tolist() == ["Ab", "AB", "01", "1"]


NAMES = {
    "gbk": ["北京", "河南", "河南", "省", "山东"],
    "cp1252": ["Pará", "Paré", "Paré", "Sé", "Ção"],
}


def shapefile(folder, names, encoding, language):
    """With no .cpg, and `language` as the code page in its header."""
    path = folder / "fields.shp"
    save(fields([f"name{row}______" for row in range(len(names))]), path)
    data = bytearray(path.with_suffix(".dbf").read_bytes())
    for row, name in enumerate(names):
        data = data.replace(b"name%d______" % row, name.encode(encoding).ljust(11))
    data[29] = language
    path.with_suffix(".dbf").write_bytes(data)
    path.with_suffix(".cpg").unlink()
    return str(path)


@pytest.mark.parametrize("language", [0, 0x57])
@pytest.mark.parametrize("encoding", ["gbk", "cp1252", "utf-8"])
def test_a_shapefile_without_its_encoding(tmp_path, encoding, language):
    names = NAMES.get(encoding, NAMES["gbk"])
    path = shapefile(tmp_path, names, encoding, language)
    assert mapped(path, names[1]) == pytest.approx(50, rel=1e-3)
    assert mapped(path, names[3]) == pytest.approx(25, rel=1e-3)


def test_a_filtered_shapefile_keeps_its_rows_names(tmp_path):
    layer, log = QgsVectorLayer(shapefile(tmp_path, NAMES["gbk"], "gbk", 0), "fields"), Log()
    layer.setSubsetString("FID > 1")
    assert mapped(layer, "河南", log=log) == pytest.approx(25, rel=1e-3)
    assert "read as GB18030" in log


def test_names_that_are_lost_are_refused_only_where_they_are_used():
    lost = fields(["\ufffd\ufffd", "\ufffd\ufffd", "Wheat"])
    refused("wrong encoding", "buildframe", POLYGONS=lost, CLASS_FIELD="crop", CLASSES="Wheat")
    assert run("buildframe", POLYGONS=lost, PSU_SIZE=500)["MAPPED"] == pytest.approx(75, rel=1e-3)


def test_two_accents_together_are_not_chinese(tmp_path):
    path = text_file(tmp_path, "unit_id,crop\n11,Irrigação\n12,Milho\n", "cp1252")
    assert by_id(imported(path, CLASSES="Irrigação")["OUTPUT"]) == {11: 25, 12: 0}


def test_a_stray_byte_leaves_the_other_names_alone(tmp_path):
    path, log = tmp_path / "labels.csv", Log()
    path.write_bytes("unit_id,crop\n11,小麦\n12,玉米\n25,bl".encode() + b"\xe9\n")
    assert by_id(imported(path, CLASSES="小麦", log=log)["OUTPUT"]) == {11: 25, 12: 0, 25: 0}
    assert "not in its encoding" in log
