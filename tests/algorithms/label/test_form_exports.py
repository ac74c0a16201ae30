"""What ODK, Kobo, Survey123 and Collect Earth give back. All tables but Sudan's are synthetic."""

import csv
import json

import numpy as np
import pytest
from field_helpers import IDS, by_id, imported, issues, small_sample, text_file
from qgis.core import QgsGeometry
from qgis_helpers import Log, box, make_layer, refused, run
from shared_data import data

ODK = """\
SubmissionDate,start,end,site-unit_id,site-gps-Latitude,site-gps-Longitude,crop-wheat_mu,\
crop-visit,meta-instanceID,KEY,SubmitterID,SubmitterName,AttachmentsPresent,AttachmentsExpected,\
Status,ReviewState,DeviceID,Edits,FormVersion
2024-05-09T08:00:00.000Z,,2024-05-01T12:00:00.000+08:00,11,1,2,15,done,u,u,5,Ana,0,0,,,d,0,1
2024-05-08T08:00:00.000Z,,2024-05-01T09:00:00.000+03:00,11,1,2,30,done,u,u,5,Ana,0,0,,edited,d,1,1
2024-05-08T08:00:00.000Z,,2024-05-01T09:00:00.000+03:00,12,1,2,999,done,u,u,5,Ana,0,0,,rejected,d,0,1
2024-05-08T08:00:00.000Z,,2024-05-01T09:00:00.000+03:00,25,1,2,0,refused,u,u,5,Ana,0,0,,,d,0,1
2024-05-08T08:00:00.000Z,,2024-05-01T09:00:00.000+03:00,26,1,2,45,done,u,u,5,Ana,0,0,,approved,d,0,1
"""
KOBO = """\
start;end;Plot/Unit ID;Plot/gps;Plot/_gps_latitude;Plot/Crops/Wheat (mu);Plot/visit;_id;_uuid;\
_submission_time;_validation_status;_notes;_status;_submitted_by;__version__;_tags;_index
;2024-05-01 12:00:00.000000+08:00;11;1 2;1;15;done;1;u;2024-05-09T08:00:00;;;via_web;Ana;v;;1
;2024-05-01 09:00:00.000000+03:00;11;1 2;1;30;done;2;u;2024-05-08T08:00:00;;;via_web;Ana;v;;2
;2024-05-01 09:00:00.000000+03:00;12;1 2;1;999;done;3;u;2024-05-08T08:00:00;Not Approved;;;Ana;v;;3
;2024-05-01 09:00:00.000000+03:00;25;1 2;1;0;refused;4;u;2024-05-08T08:00:00;;;via_web;Ana;v;;4
;2024-05-01 09:00:00.000000+03:00;26;1 2;1;45;done;5;u;2024-05-08T08:00:00;Approved;;;Ana;v;;5
"""
SURVEY123 = """\
ObjectID,GlobalID,CreationDate,Creator,EditDate,Editor,unit_id,wheat_mu,visit,review_status,x,y
1,g,5/2/2024 11:00:00 AM,Ana,6/1/2024 1:00:00 PM,Bo,11,15,done,,0,0
2,g,5/2/2024 1:00:00 PM,Ana,6/1/2024 1:00:00 PM,Bo,11,30,done,,0,0
3,g,5/2/2024 1:00:00 PM,Ana,6/1/2024 1:00:00 PM,Bo,12,999,done,Rejected,0,0
4,g,5/2/2024 1:00:00 PM,Ana,6/1/2024 1:00:00 PM,Bo,25,0,refused,,0,0
5,g,5/2/2024 1:00:00 PM,Ana,6/1/2024 1:00:00 PM,Bo,26,45,done,Approved,0,0
"""
DESKTOP = """\
id,operator,wheat_mu,visit,actively_saved,actively_saved_on_year,actively_saved_on_month,\
actively_saved_on_day,plot_file
11,Ana,15,done,true,2024,5,9,a.csv
11,Ana,30,done,true,2024,5,10,a.csv
12,Ana,999,done,false,2024,5,9,a.csv
25,Ana,0,refused,true,2024,5,9,a.csv
26,Ana,45,done,true,2024,5,9,a.csv
"""


@pytest.mark.parametrize(
    ("text", "state"),
    [(ODK, "rejected"), (KOBO, "rejected"), (SURVEY123, "rejected"), (DESKTOP, "incomplete")],
    ids=["odk", "kobo", "survey123", "desktop"],
)
def test_an_export_needs_no_settings(tmp_path, text, state):
    result = imported(text_file(tmp_path, text), REPEATS=1)
    assert by_id(result["OUTPUT"]) == pytest.approx({11: 2, 26: 3})
    assert issues(result) >= {("12", state), ("25", "refused")}
    assert by_id(result["OUTPUT"], "observer")[26] == "Ana"


@pytest.mark.parametrize("mark", "-/:.")
def test_fields_are_chosen_by_their_headers(tmp_path, mark):
    header = "a|unit_id,a|b|wheat_ha,a|b|maize_mu,a|b|visit".replace("|", mark)
    path = text_file(tmp_path, f"{header}\n11,1,30,done\n12,0,0,unreachable\n")
    key, *crops, _ = header.split(",")
    output = imported(path, FIELD=crops, ID_FIELD=key)["OUTPUT"]
    assert (by_id(output, "wheat_ha"), by_id(output, "maize_ha")) == ({11: 1}, {11: 2})


def test_a_forms_own_status_counts_beside_the_servers(tmp_path):
    text = "SubmissionDate,g-unit_id,g-obs_ha,g-status,Status\n,11,1,,\n,12,2,draft,\n"
    assert by_id(imported(text_file(tmp_path, text))["OUTPUT"]) == {11: 1}


def test_one_question_in_two_groups(tmp_path):
    path = text_file(tmp_path, "a/unit_id,b/unit_id,obs_ha\n11,,1\n,12,2\n")
    assert by_id(imported(path)["OUTPUT"]) == {11: 1, 12: 2}
    path = text_file(tmp_path, "unit_id,a/visit,b/visit,obs_ha\n11,done,refused,0\n")
    refused("contradict", "importlabels", INPUT=small_sample(), LABELS=path)
    path = text_file(tmp_path, "unit_id,wheat/obs_ha,maize/obs_ha\n11,1,\n12,,2\n")
    assert by_id(imported(path, FIELD="maize/obs_ha")["OUTPUT"]) == {12: 2}


@pytest.mark.parametrize(
    ("column", "value", "state"),
    [
        ("ReviewState", "hasIssues", "flagged"),
        ("__system/reviewState", "rejected", "rejected"),
        ("_validation_status", "validation_status_not_approved", "rejected"),
        ("_validation_status.label", "On Hold", "flagged"),
        ("*meta-is-complete*", "false", "incomplete"),
        ("DeletedAt", "2024-05-01", "rejected"),
        ("Status", "draft", "incomplete"),
    ],
)
def test_review_states(column, value, state):
    result = imported(make_layer(unit_id=[11, 12], wheat=[1, 2], **{column: [None, value]}))
    assert by_id(result["OUTPUT"]) == {11: 1}
    assert ("12", state) in issues(result)


def test_an_unknown_review_state_is_refused_and_estimates_heed_reviews():
    table = make_layer(unit_id=[11], obs_ha=[1], _validation_status=["Non approuvé"])
    refused("'_validation_status' holds", "importlabels", INPUT=small_sample(), LABELS=table)
    sample = small_sample(obs_ha=[1.0] * 6, ReviewState=["rejected"] + ["approved"] * 5)
    refused("1 of 6 units have no label", "estimatearea", INPUT=sample)


@pytest.mark.parametrize(
    "text",
    [
        "PLOT_ID,FLAGGED,ANALYSES,USER_ID,COVER:CROP,COVER:OTHER\n11,false,1,a,40,60\n12,false,0,,0,0",
        "plot_id,analyses,pl_plotid,Cover:Crop,Cover:Other\n12,1,11,40,60\n11,0,12,0,0",
        "ID,CENTER_LON,ANALYSES,COVER:CROP\n11,5.5,1,40\n12,5.5,0,0",
        "plot_id,Cover:Crop,Cover:Other\n11,40,60\n12,0,0",
    ],
)
def test_older_plot_files(tmp_path, text):
    result = imported(text_file(tmp_path, text), FIELD="Cover:Crop", LABEL_UNIT=6)
    assert by_id(result["OUTPUT"]) == {11: 10}


@pytest.mark.parametrize(
    ("header", "extra"),
    [
        ("plotid,sampleid,email,used_geodash,used_kml,Cover, Guest Interpreters", "false,false"),
        ("PLOT_ID,SAMPLE_ID,USER_ID,ANALYSES,IMAGERY_TITLE,COVER,SMPL_NOTE", "1,Planet"),
    ],
)
def test_a_sample_files_own_columns_are_no_questions(tmp_path, header, extra):
    points = [(11, "Wheat"), (11, "Other"), (12, "Wheat"), (12, "")]
    rows = [f"{plot},{n},a,{extra},{answer}," for n, (plot, answer) in enumerate(points)]
    result = imported(text_file(tmp_path, "\n".join([header, *rows])), CLASSES="Wheat")
    assert by_id(result["OUTPUT"]) == {11: 12.5}
    assert ("12", "incomplete") in issues(result)


def test_a_download_that_a_second_property_has_shifted(tmp_path):
    header = "plotid,sampleid,pl_extra_plot_info,Wheat,Maize, Guest Interpreters"
    rows = ["11,1,{:PLOTID 11, :UNIT_ID 11},Yes,No,", "12,2,{:PLOTID 12, :UNIT_ID 12},No,Yes,"]
    path = text_file(tmp_path, "\n".join([header, *rows]))
    assert by_id(imported(path, FIELD="Maize", CLASSES="Yes")["OUTPUT"]) == {11: 0, 12: 25}


def test_the_geojson_has_plain_polygons_and_one_property(tmp_path):
    pieces = QgsGeometry.fromWkt(box(0, 0, 9, 9)).combine(QgsGeometry.fromWkt(box(20, 0, 29, 9)))
    sample, log = make_layer([pieces, box(50, 0, 59, 9)], unit_id=[0, 7]), Log()
    run("exportsample", INPUT=sample, FORMATS=[1], OUTPUT=tmp_path, log=log)
    features = json.loads((tmp_path / "ceo_plots.geojson").read_text())["features"]
    assert [feature["geometry"]["type"] for feature in features] == ["Polygon"] * 2
    assert [feature["properties"] for feature in features] == [{"PLOTID": 0}, {"PLOTID": 7}]
    assert "several pieces (unit_id 0)" in log


def test_renumbered_plots_find_their_units(tmp_path):
    sample = small_sample(unit_id=[2, *(np.array(IDS[1:], dtype=np.int64) + 2**33).tolist()])
    path = text_file(tmp_path, "plotid,Cover:Crop,Cover:Other\n1,100,0\n2,20,80\n")
    assert by_id(imported(path, sample, CLASSES="Crop")["OUTPUT"]) == {2: 25, 2**33 + 12: 5}


def test_real_downloads_from_sudan():
    """The NASA Harvest team found that the two sets for 2022 agree on 1,035 points."""
    paths = [
        data(f"harvest-sudan/ceo_{name}.csv") for name in ("2022_set1", "2022_set2", "2023_set1")
    ]
    with open(paths[2], encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    ids, points = [int(row["plotid"]) for row in rows], [row["sample_geom"] for row in rows]
    sample = make_layer(
        points, "EPSG:4326", unit_id=ids, map_class=[0] * len(ids), ref_class=[None] * len(ids)
    )
    results = [imported(path, sample) for path in paths]
    assert [(own["LABELLED"], own["REPEATED"]) for own in results] == [
        (1196, 1),
        (1195, 11),
        (1196, 0),
    ]
    assert ("537", "flagged") in issues(results[1])
    first, second, later = (by_id(own["OUTPUT"], "ref_class") for own in results)
    assert sum(first[unit] == label for unit, label in second.items()) == 1035
    both = imported(paths[1], results[0]["OUTPUT"], EXISTING_LABELS=3)
    assert both["AGREEMENT"] == pytest.approx(100 * 1035 / 1195)
    assert round(both["KAPPA"], 2) == 0.72
    assert by_id(both["OUTPUT"], "b_class") == second
    assert later == {unit: list(row.values())[-1] for unit, row in zip(ids, rows)}
