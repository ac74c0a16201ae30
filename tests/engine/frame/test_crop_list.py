import pytest

from areaframe.engine.frame.crop_list import NamedCrop, format_crops, parse_crops, share_classes
from areaframe.engine.messages import SurveyError


@pytest.mark.parametrize(
    ("text", "crops"),
    [
        ("", []),
        ("1", [("", "1")]),
        ("12-14, 20", [("", "12-14, 20")]),
        (
            "Wheat=146; Soy=158,159; 玉米=147;",
            [("Wheat", "146"), ("Soy", "158,159"), ("玉米", "147")],
        ),
        ("小麦\uff1d1\uff1b玉米\uff1d2\u30013", [("小麦", "1"), ("玉米", "2\u30013")]),
        ("Wheat = 1,2, Maize=3\nRice=4", [("Wheat", "1,2"), ("Maize", "3"), ("Rice", "4")]),
        ("Wheat, durum=1; 2", [("Wheat, durum", "1"), ("2", "2")]),
        ('"a;b=c"="x=y", z', [("a;b=c", '"x=y", z')]),
        ("=SUM(1,2)=1; <script>=2", [("=SUM(1,2)", "1"), ("<script>", "2")]),
        ("Farmer's rye=1; Miller's oats=", [("Farmer's rye", "1"), ("Miller's oats", "")]),
    ],
)
def test_a_list_is_read_and_written_back(text, crops):
    found = parse_crops(text)
    assert [(crop.name, crop.classes) for crop in found] == crops
    assert parse_crops(format_crops(found)) == found


@pytest.mark.parametrize(
    "name", ['say "hi"', '"', "a=b", "=1", "x; y", "'q'", "{a}+", "\u201cz\u201d"]
)
def test_any_name_survives_the_formatter(name):
    crops = (NamedCrop(name, "1,2"), NamedCrop("Other", "3"))
    assert parse_crops(format_crops(crops)) == crops


@pytest.mark.parametrize("text", ["Wheat=1; wheat =2", "Sugar beet=1; sugar_beet=2", "1; 1"])
def test_clashing_names_are_refused(text):
    with pytest.raises(SurveyError, match="named twice"):
        parse_crops(text)


@pytest.mark.parametrize(
    ("text", "shared"),
    [("A=1,3; B=2-4", True), ("A=1,12; B=2-4", False), ("A=soy,both; B=Both", True)],
)
def test_shared_classes(text, shared):
    assert share_classes(*parse_crops(text)) == shared
