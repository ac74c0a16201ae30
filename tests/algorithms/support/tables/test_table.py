"""Tables as people save them give the clean result or name the cause, on both ways in."""

import itertools
import zipfile

import numpy as np
import pytest
from field_helpers import IDS, by_id, imported, small_sample, text_file
from osgeo import ogr
from qgis.core import QgsVectorLayer
from qgis_helpers import Log, columns, edited, make_layer, refused, run, save

from areaframe.engine.messages import set_translator

LABELS = [0, 2.5, 25, 10.125, 12.5, 1]
TOTAL = 20 * sum(LABELS)
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gbk", "cp1252"]
DIALECTS = [(",", "."), (",", ","), (";", "."), (";", ","), ("\t", "."), ("\t", ","), ("|", ".")]
HEADERS = [str, str.upper, lambda name: f" {name.replace('_', ' ').title()} "]


def estimate(sample, **parameters):
    return run("estimatearea", INPUT=sample, **parameters)["ESTIMATE"]


@pytest.mark.parametrize(("encoding", "dialect"), itertools.product(ENCODINGS, DIALECTS))
def test_every_encoding_separator_decimal_mark_and_header(tmp_path, encoding, dialect):
    (separator, decimal), name = dialect, "José" if encoding == "cp1252" else "李明"
    table = columns(small_sample(obs_ha=LABELS, observer=[name] * 6))

    def cell(value):
        text = value if isinstance(value, str) else str(float(value)).replace(".", decimal)
        return f'"{text}"' if separator in text else text

    rows = [separator.join(map(cell, row)) for row in zip(*table.values())]
    for number, spell in enumerate(HEADERS):
        lines = [name, "", separator.join(map(spell, table)), *rows[:2], "", *rows[2:]]
        path = text_file(tmp_path, "\r\n".join(lines), encoding, f"{number}.csv")
        output = imported(path)["OUTPUT"]
        assert estimate(path) == estimate(output) == pytest.approx(TOTAL)
        assert set(columns(output)["observer"]) == {name}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("unit_id;obs_m2\n11;80.200,5\n12;1.000", {11: 8.02005, 12: 0.1}),
        ("unit_id;obs_m2\n11;80 200\n12;1'000", {11: 8.02, 12: 0.1}),
        ("unit_id,obs_pct\n11,40%\n12,10 ％", {11: 10, 12: 2.5}),
        ("unit_id,obs_mu\n11,１５亩\n12,'30", {11: 1, 12: 2}),
        ("unit_id,obs_ha\n11,1.250\n12,0.000", {11: 1.25, 12: 0}),
        (
            'unit_id,obs_ha\n011,1\n"1,234",2\n1.000,3\n25.000,4\n\u200b26,5',
            {11: 1, 1234: 2, 1000: 3, 25: 4, 26: 5},
        ),
        ("unit_id,obs_ha\n11,1\nunit_id,obs_ha\n12,2", {11: 1, 12: 2}),
        ("Where,What\nunit_id,obs_ha\n11,1", {11: 1}),
        ("unit_id,obs_ha\n11,1.5,\n12,2,\n", {11: 1.5, 12: 2}),
    ],
)
def test_spellings_that_are_clear(tmp_path, text, expected):
    assert by_id(imported(text_file(tmp_path, text))["OUTPUT"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("unit_id,obs_m2\n11,80.213\n12,14.555", "'80.213' .* decimals or thousands"),
        ("unit_id,obs_mu\n11,1.200\n12,0", "'1.200' .* decimals or thousands"),
        ("unit_id;obs_m2\n11;1.234.567\n12;250.000", "exceed their area: 11"),
        ("unit_id,obs_ha,note\n11,12,5,\n12,3,", "Row 1 .* more cells"),
        ("unit_id,obs_ha,note\n11,12,5,\n12,3,5,", "Row 1 .* more cells"),
        ('unit_id,obs_ha,note\n11,1,"wet\n12,3,', "quotation mark in row 2"),
        ("unit_id,obs_ha\n11,1²", "is not a number"),
        ("unit_id,obs_ha\n11,10%", "is not a number"),
        ("unit_id,obs_ha\n11,#DIV/0!", "unit_id 11.* is not a number"),
        ("unit_id,obs_ha,flagged\n11,1,maybe", "'flagged' holds 'maybe'"),
        ("unit_id,obs_ha,obs_ha\n11,1,2", "more than one column"),
        ("unit_id,obs_ha\n", "no features"),
        ("", "no features"),
    ],
)
def test_spellings_that_are_not_name_the_cause(tmp_path, text, message):
    refused(message, "importlabels", INPUT=small_sample(), LABELS=text_file(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("unit_id,obs_ha\n11,-\n12,1", "'-' in 'obs_ha' is read as no label"),
        ("unit_id,obs_pct\n" + "".join(f"{unit},0.4\n" for unit in IDS), "stores 40% as 0.4"),
        ("unit_id,obs_ha,note\n11,12.5,\n12,1", "not cut off"),
        ("unit_id,obs_ha,visit\n11,0,no access", "'visit' holds 'no access'"),
    ],
)
def test_doubtful_tables_are_warned_of(tmp_path, text, warning):
    log = Log()
    imported(text_file(tmp_path, text), log=log)
    assert warning in log


def test_excels_unicode_text_and_a_delimited_text_layer(tmp_path):
    text = "unit_id\tobs_ha\r\n11\t2,5\r\n12\t3\r\n"
    assert by_id(imported(text_file(tmp_path, text, "utf-16", "a.txt"))["OUTPUT"]) == {
        11: 2.5,
        12: 3,
    }
    uri = f"{text_file(tmp_path, text).as_uri()}?delimiter=\\t&geomType=none"
    assert by_id(imported(QgsVectorLayer(uri, "labels", "delimitedtext"))["OUTPUT"]) == {
        11: 2.5,
        12: 3,
    }


def test_a_workbook_says_that_other_sheets_were_not_read(tmp_path):
    path, log = tmp_path / "teams.xlsx", Log()
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(path))
    for name, unit in (("north", 11), ("south", 12)):
        sheet = book.CreateLayer(name)
        for field in ("unit_id", "obs_ha"):
            sheet.CreateField(ogr.FieldDefn(field, ogr.OFTInteger))
        row = ogr.Feature(sheet.GetLayerDefn())
        row["unit_id"], row["obs_ha"] = unit, 1
        sheet.CreateFeature(row)
    del row, sheet, book
    assert by_id(imported(path, log=log)["OUTPUT"]) == {11: 1}
    assert "(north, south), and only the first" in log
    assert by_id(imported(f"{path}|layername=south")["OUTPUT"]) == {12: 1}


def test_a_formula_stays_text_in_a_spreadsheet_and_a_header(tmp_path):
    table = make_layer(unit_id=[11], obs_ha=[1], note=["=1+1"])
    imported(table, OUTPUT=tmp_path / "out.xlsx")
    assert (
        "<f>"
        not in zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/worksheets/sheet1.xml").decode()
    )
    assert by_id(tmp_path / "out.xlsx", "note") == {11: "=1+1"}
    imported(table, small_sample(**{"=2+2": IDS}), OUTPUT=tmp_path / "out.csv")
    assert ",'=2+2," in (tmp_path / "out.csv").read_text()


def test_nothing_keys_on_translated_text(county, tmp_path):
    def survey(folder):
        plan = run("plansurvey", MAP=county["MAP"], CLASSES="1", SIZE=12, SEED=1)
        package = run("exportsample", INPUT=plan["OUTPUT"], LABEL_UNIT=0, OUTPUT=folder)[
            "GEOPACKAGE"
        ]
        field = run("labelfrommap", INPUT=package, MAP=county["TRUTH"], CLASSES="1")["OUTPUT"]
        result = imported(save(field, folder / "标签 é.csv"), plan["OUTPUT"])
        return estimate(result["OUTPUT"], FRAME=plan["OUTPUT_FRAME"]), list(
            columns(result["OUTPUT"])
        )

    english = survey(tmp_path / "en")
    set_translator(lambda text: f"«{text}»")
    try:
        assert survey(tmp_path / "调查 é") == english
    finally:
        set_translator(str)


def test_64_bit_ids_survive_every_step(tmp_path):
    ids = [2**62 + number for number in range(6)]
    sample = small_sample(unit_id=ids, psu_id=np.repeat(ids[:3], 2))
    sheet = run("exportsample", INPUT=sample, FORMATS=[4], OUTPUT=tmp_path)["SPREADSHEET"]
    filled = save(edited(sheet, obs_ha=LABELS), tmp_path / "filled.xlsx")
    output = imported(filled, sample)["OUTPUT"]
    assert by_id(output) == dict(zip(ids, LABELS))
    assert estimate(output) == estimate(filled) == pytest.approx(TOTAL)
