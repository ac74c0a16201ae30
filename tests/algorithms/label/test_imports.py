import numpy as np
import pytest
from field_helpers import IDS, by_id, imported, issues, small_sample, text_file
from qgis_helpers import Log, box, columns, edited, make_layer, refused, run, save

LABELS = [0, 2.5, 25, 10, 12.5, 1]
ALL = dict(zip(IDS, LABELS))


def rejected(message, labels, sample=None, **parameters):
    refused(message, "importlabels", INPUT=sample or small_sample(), LABELS=labels, **parameters)


@pytest.mark.parametrize(("unit", "factor"), enumerate([1, 1e4, 15, 2.4710538147, 0.01, 0.04, 4]))
def test_every_unit_becomes_hectares(unit, factor):
    table = make_layer(unit_id=IDS[::-1], wheat=np.array(LABELS[::-1]) * factor)
    assert by_id(imported(table, LABEL_UNIT=unit)["OUTPUT"]) == pytest.approx(ALL)


@pytest.mark.parametrize(
    ("name", "factor"), [("obs_mu", 15), ("Wheat (%)", 4), ("小麦（亩）", 15), ("wheat m²", 1e4)]
)
def test_a_name_gives_the_unit(name, factor):
    table = make_layer(unit_id=IDS, **{name: np.array(LABELS) * factor})
    assert by_id(imported(table)["OUTPUT"]) == pytest.approx(ALL)


def test_impossible_labels_name_their_units():
    rejected("exceed their area: 1000", make_layer(unit_id=[11, 1000], obs_ha=[1, 375]))
    rejected("negative label: 11", make_layer(unit_id=[11], obs_ha=[-9]))


def test_missing_flagged_repeated_and_unknown_are_listed(tmp_path):
    table = text_file(
        tmp_path,
        "unit_id,obs_ha,visit,flagged,note\n11,0,done,,<script>\n12,0,Unreachable,,flood\n1000,999,,TRUE,\n1234,5,,,=1+1\n1234,5,,,\n25,,,,\n=77,3,,,\n",
    )
    result = imported(table, REPORT=tmp_path / "r.html", OUTPUT=tmp_path / "out.csv")
    assert by_id(save(imported(table)["OUTPUT"], tmp_path / "out.gpkg")) == {11: 0, 1234: 5}
    assert issues(result) == {
        ("12", "unreachable"),
        ("1000", "flagged"),
        ("1234", "repeated"),
        ("25", "missing"),
        ("26", "missing"),
        ("=77", "unknown"),
    }
    assert [result[name] for name in ("LABELLED", "UNLABELLED", "REPEATED", "UNKNOWN")] == [
        2,
        4,
        1,
        1,
    ]
    assert by_id(result["OUTPUT"], "note") == {"11": "<script>", "12": "flood", "1234": "'=1+1"}
    assert by_id(result["OUTPUT"], "obs_state")["12"] == "unreachable"
    assert "2 of 6 units labelled" in (tmp_path / "r.html").read_text()
    refused("4 of 6 units have no label", "estimatearea", INPUT=result["OUTPUT"])


REPEATS = {
    "unit_id": [11, 11, 11, 12],
    "obs_ha": [2.0, 2, 8, 1],
    "observer": ["Ana", "ana ", "Bo", "Bo"],
    "obs_date": ["2024-05-01", "2024-05-02", "2024/5/10", None],
}


@pytest.mark.parametrize(("rule", "expected"), enumerate([{11: 5}, {11: 8}, {}, {11: 4}]))
def test_rules_for_labels_that_differ(rule, expected):
    result = imported(make_layer(**REPEATS), REPEATS=rule)
    assert by_id(result["OUTPUT"]) == {**expected, 12: 1}
    assert ("11", "differing") in issues(result)


def test_duplicates_that_no_rule_settles_are_refused():
    table = make_layer(**REPEATS)
    rejected("duplicate rows with different labels: 11", edited(table, observer=None))
    rejected("duplicate rows with different labels: 11", edited(table, observer=["Bo"] * 4))
    rejected(
        "year first",
        edited(table, obs_date=["01/02/2024", "02/01/2024", "03/01/2024", ""]),
        REPEATS=1,
    )


def test_a_label_is_never_overwritten_in_silence():
    sample = small_sample(obs_ha=[1.0, 2, 3, np.nan, np.nan, np.nan])
    table = make_layer(unit_id=IDS[:4], obs_ha=[1.0, 7, np.nan, 4])
    rejected("already have another label.*unit_id 12.*is 2 there, and 7", table, sample)
    for rule, label, problem in ((1, 2, "kept"), (2, 7, "replaced")):
        result = imported(table, sample, EXISTING_LABELS=rule)
        assert by_id(result["OUTPUT"]) == {11: 1, 12: label, 1000: 3, 1234: 4}
        assert ("12", problem) in issues(result)


def test_batches_add_up_and_do_not_wipe_each_others_file(tmp_path):
    first, second = (
        make_layer(unit_id=IDS[rows], obs_ha=LABELS[rows], observer=[name] * 3)
        for rows, name in ((slice(3), "Ana"), (slice(3, 6), "Bo"))
    )
    path = tmp_path / "labelled.gpkg"
    for _ in range(2):
        imported(first, OUTPUT=path)
    rejected("would change or lose", second, OUTPUT=path, EXISTING_LABELS=2)
    rejected("also an input", second, path, OUTPUT=path)
    both = imported(second, path)["OUTPUT"]
    assert by_id(both) == ALL
    assert columns(both)["observer"].tolist() == ["Ana"] * 3 + ["Bo"] * 3


def test_several_crops_keep_their_names():
    table = make_layer(unit_id=IDS, wheat=LABELS, maize_mu=[15] * 6)
    rejected("which column .* wheat, maize_mu", table)
    output = imported(table, FIELD=["wheat", "maize_mu"])["OUTPUT"]
    assert (by_id(output, "wheat"), set(by_id(output, "maize_ha").values())) == (ALL, {1})
    rejected("one name", table, FIELD=["wheat", "maize_mu"], LABEL_FIELD="obs_ha")
    rejected("needed for something else", table, FIELD="wheat", LABEL_FIELD="Weight")
    rejected("would hold hectares", table, FIELD="wheat", LABEL_FIELD="obs_mu")


def test_a_label_column_called_area_ha_leaves_the_design_alone():
    output = imported(make_layer(unit_id=IDS, area_ha=LABELS), FIELD="area_ha")["OUTPUT"]
    assert (by_id(output), set(columns(output)["area_ha"])) == (ALL, {25})


def test_classes_on_points():
    points = make_layer([f"POINT({x} 0)" for x in range(3)], unit_id=[1, 2, 2**40])
    table = make_layer(
        unit_id=[1, 1, 1, 2, 2, 2**40],
        observer=list("abcaba"),
        cover=["Wheat", "1", "maize", "Wheat", "Maize", "2.0"],
    )
    result = imported(table, points, CLASS_NAMES="1=Wheat, 2=Maize")
    assert by_id(result["OUTPUT"], "ref_class") == {1: 1, 2**40: 2}
    assert ("2", "disputed") in issues(result)
    rejected(
        "not under 'Class names': 2, Maize|not under 'Class names': 2.0, Maize",
        table,
        points,
        CLASS_NAMES="1=Wheat",
    )
    rejected("'Wheat' .* is not a number", table, points)


def test_classes_as_areas():
    table, log = (
        make_layer(unit_id=IDS, crop=["wheat", "Weat", "None", "", "Cloud", "Durum"]),
        Log(),
    )
    result = imported(table, CLASSES="Wheat, durum", UNSEEN_CLASSES="cloud", log=log)
    assert by_id(result["OUTPUT"]) == {11: 25, 12: 0, 1000: 0, 26: 25}
    assert "none of the crop: None, Weat" in log
    rejected("no class 'Rye'. Its classes are: Cloud, Durum", table, CLASSES="Rye")
    many = make_layer(unit_id=[11] * 1001, crop=range(1001))
    rejected("1,001 classes; the limit is 1,000", many, CLASSES="1")


def test_labels_of_another_sample_are_refused():
    rejected("No id .* is a unit_id", make_layer(unit_id=[1, 2], obs_ha=[1, 2]))
    rejected("other than fid", make_layer(fid=IDS, obs_ha=LABELS), ID_FIELD="fid")
    rejected(
        "duplicates: 11",
        make_layer(unit_id=IDS, obs_ha=LABELS),
        small_sample(unit_id=[11, *IDS[:5]]),
    )
    rejected("contradict each other on 'psu_id'", small_sample(unit_id=sorted(IDS), obs_ha=LABELS))
    elsewhere = make_layer([box(0, 9000, 500, 9500)] * 6, unit_id=IDS, obs_ha=LABELS)
    rejected("more than 2 km .* another sample", elsewhere)


PLOTS = """\ufeffplotid,email,flagged,collection_time,pl_UNIT_ID,\
Cover:Crop,Cover:Other,Cover:Cloud,Q2: type:Wheat,Q2: type:Maize
1,a@example.org,false,2024-05-01 10:00,11,40.00,60.00,0,20.00,20.00
1,b@example.org,false,2024-05-01 11:00,11,60.00,40.00,0,60.00,0
2,,,,12,0,0,0,0,0
3,a@example.org,true,2024-05-01 10:00,1000,0,0,0,0,0
4,a@example.org,false,2024-05-01 10:00,1234,0,100.00,0,0,0
5,a@example.org,false,2024-05-01 10:00,25,40.00,40.00,20.00,40.00,0
6,a@example.org,false,2024-05-01 10:00,26,20.00,20.00,0,0,20.00
"""


def test_a_ceo_plot_file(tmp_path):
    path = text_file(tmp_path, PLOTS)
    result = imported(path, FIELD="Cover:Crop", UNSEEN_CLASSES="Cloud")
    assert by_id(result["OUTPUT"]) == pytest.approx({11: 12.5, 1234: 0, 25: 12.5})
    assert issues(result) == {
        ("11", "differing"),
        ("12", "missing"),
        ("1000", "flagged"),
        ("26", "incomplete"),
    }
    follow_up = imported(path, FIELD="Q2: type", CLASSES="Wheat")["OUTPUT"]
    assert by_id(follow_up) == pytest.approx({11: 10, 1234: 0, 25: 10})
    rejected("which column .* Cover, Q2: type", path)
    rejected("which answers .* Crop, Other, Cloud", path, FIELD="Cover")


def test_a_trimmed_ceo_file_still_gives_no_false_zero(tmp_path):
    path = text_file(tmp_path, "plotid,Cover:Crop,Cover:Other\n11,0,0\n12,0,100\n25,20,80\n")
    assert by_id(imported(path, CLASSES="crop")["OUTPUT"]) == {12: 0, 25: 5}
    path, log = text_file(tmp_path, "plotid,Cover:Crop\n25,20\n"), Log()
    rejected("unit is unknown", path)
    assert by_id(imported(path, LABEL_UNIT=6, log=log)["OUTPUT"]) == {25: 5}
    assert "nobody labelled are read as zero" in log


def test_a_ceo_sample_file(tmp_path):
    plots = [
        (11, "a", ["Crop,Wheat", "Crop,Maize", "Other,", "Other,"]),
        (11, "b", ["Crop,Wheat"] * 3 + ["Other,"]),
        (12, "", [","] * 4),
        (25, "a", ["Crop,Wheat", ",", ",", ","]),
    ]
    rows = [
        f"{plot},{point},{email},false,{email and '2024-05-01 10:00'},{answer}"
        for plot, email, answers in plots
        for point, answer in enumerate(answers)
    ]
    header = "plotid,sampleid,email,flagged,collection_time,Cover,Type"
    result = imported(
        text_file(tmp_path, "\n".join([header, *rows])), FIELD="Type", CLASSES="Wheat"
    )
    assert by_id(result["OUTPUT"]) == {11: 12.5}
    assert issues(result) >= {("12", "missing"), ("25", "incomplete")}
    rejected(
        "repeated in plot 11",
        text_file(tmp_path, "\n".join([header, *rows, rows[0]])),
        FIELD="Type",
        CLASSES="Wheat",
    )


def test_a_unit_with_no_ground_needs_no_label():
    sample = small_sample(area_ha=[0.0] + [25.0] * 5)
    assert by_id(imported(make_layer(unit_id=[12], obs_pct=[50]), sample)["OUTPUT"]) == {
        11: 0,
        12: 12.5,
    }


def test_a_users_own_note_column_is_kept():
    output = imported(
        make_layer(unit_id=[11], obs_ha=[1], note=["wet"]), small_sample(note=list("abcdef"))
    )["OUTPUT"]
    assert (by_id(output, "note"), by_id(output, "in_note")[11]) == ({11: "wet"}, "a")


def test_a_filled_form_as_the_sample_keeps_no_false_zero():
    notes = dict.fromkeys(("observer", "obs_date", "photo", "note"), [""] * 6)
    form = small_sample(obs_ha=[0.0, 0, 1, 1, 1, 1], visit=["refused"] * 2 + ["done"] * 4, **notes)
    output = imported(make_layer(unit_id=[12], obs_ha=[3]), form)["OUTPUT"]
    assert by_id(output) == {12: 3, 1000: 1, 1234: 1, 25: 1, 26: 1}
    assert run("estimatearea", INPUT=output, REWEIGHT=True)["ESTIMATE"] == pytest.approx(40 * 5)
