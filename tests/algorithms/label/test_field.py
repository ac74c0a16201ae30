import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from field_helpers import IDS, by_id, imported, small_sample, text_file
from osgeo import ogr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import Qt
from qgis_helpers import (
    EQUAL_AREA,
    Log,
    as_layer,
    box,
    columns,
    edited,
    geodesic_ha,
    geometries,
    make_layer,
    refused,
    run,
    save,
)

PACKAGE, CEO, KML, GPX, SPREADSHEET, SHEETS = range(6)
LABELS = np.array([0, 2.5, 25, 10, 12.5, 1])


def export(folder, *formats, sample=None, **parameters):
    return run(
        "exportsample",
        INPUT=sample or small_sample(),
        FORMATS=list(formats),
        OUTPUT=folder,
        **parameters,
    )


def in_metres(lon, lat):
    point = QgsGeometry.fromWkt(f"POINT({lon} {lat})")
    point.transform(
        QgsCoordinateTransform(
            *map(QgsCoordinateReferenceSystem, ("EPSG:4326", EQUAL_AREA)),
            QgsCoordinateTransformContext(),
        )
    )
    return point


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text(encoding="ascii").splitlines()))


def pages(path):
    return len(re.findall(rb"/Type /Page\b", Path(path).read_bytes()))


@pytest.fixture
def project():
    project = QgsProject()
    yield project
    project.clear()


def test_the_package_moves_and_its_form_guards_the_labels(tmp_path, project):
    frame = make_layer(
        [box(x, 0, x + 1000, 1000) for x in range(0, 40_000, 10_000)], psu_id=[1, 2, 3, 4]
    )
    export(tmp_path / "office", PACKAGE, FRAME=frame, LABEL_UNIT=2)
    phone = (tmp_path / "office").rename(tmp_path / "phone")
    assert sorted(path.name for path in phone.iterdir()) == [
        "field_project.qgz",
        "field_psus.gpkg",
        "field_sample.gpkg",
    ]
    assert project.read(str(phone / "field_project.qgz"))
    layer, psus = project.layerTreeRoot().layerOrder()
    assert (layer.featureCount(), psus.featureCount()) == (6, 3)
    for form in (layer, as_layer(phone / "field_sample.gpkg")):
        editable = [
            name
            for index, name in enumerate(form.fields().names())
            if not form.editFormConfig().readOnly(index)
        ]
        assert editable == ["obs_mu", "visit", "observer", "obs_date", "photo", "note"]
    assert by_id(layer, "obs_mu") == {}
    assert set(columns(layer)["full_label"]) == {375}

    def accepted(label, visit):
        feature = layer.getFeature(1)
        feature["obs_mu"], feature["visit"] = label, visit
        return all(
            QgsVectorLayerUtils.validateAttribute(layer, feature, index)[0]
            for index in range(1, layer.fields().count())
        )

    assert all(
        accepted(*entry)
        for entry in [(None, None), (0, "done"), (375, None), (None, "refused"), (9, "flagged")]
    )
    assert not any(
        accepted(*entry)
        for entry in [(400, "done"), (-1, None), (None, "done"), (0, "unreachable")]
    )


@pytest.mark.parametrize(
    ("unit", "field", "factor"), [(0, "obs_ha", 1), (2, "obs_mu", 15), (6, "obs_pct", 4)]
)
def test_there_and_back(tmp_path, unit, field, factor):
    result = export(tmp_path, PACKAGE, SPREADSHEET, LABEL_UNIT=unit)
    expected = dict(zip(sorted(IDS), LABELS))
    layer = as_layer(result["GEOPACKAGE"])
    index = layer.fields().indexOf(field)
    layer.dataProvider().changeAttributeValues(
        {fid: {index: label} for fid, label in enumerate((LABELS * factor).tolist(), 1)}
    )
    sheet = save(
        edited(result["SPREADSHEET"], **{field: LABELS * factor}), tmp_path / "filled.xlsx"
    )
    for filled in (result["GEOPACKAGE"], sheet):
        assert by_id(imported(filled)["OUTPUT"]) == pytest.approx(expected)
        assert run("estimatearea", INPUT=filled, FIELD=field, LABEL_UNIT=unit)[
            "ESTIMATE"
        ] == pytest.approx(20 * LABELS.sum())


def test_labels_so_far_go_out_in_the_forms_unit_and_come_back(tmp_path):
    sample = small_sample(wheat=[5.0, *[np.nan] * 5], fid=[9] * 6, visit=list("abcdef"))
    package = export(tmp_path, PACKAGE, sample=sample, LABEL_FIELD="wheat, maize", LABEL_UNIT=6)[
        "GEOPACKAGE"
    ]
    assert (
        by_id(package, "wheat_pct"),
        by_id(package, "visit"),
        by_id(package, "in_visit")[11],
    ) == ({11: 20}, {}, "a")
    assert by_id(imported(package, small_sample(wheat=[np.nan] * 6))["OUTPUT"], "wheat") == {11: 5}


def test_points_with_classes(tmp_path):
    points = make_layer(["POINT(10 50)", "POINT(10.1 50)"], "EPSG:4326", unit_id=[1, 2])
    result = export(tmp_path, *range(6), sample=points, CLASS_NAMES="1=Wheat, 2=Maize")
    layer = as_layer(result["GEOPACKAGE"])
    widget = layer.editorWidgetSetup(layer.fields().indexOf("ref_class"))
    assert widget.config()["map"][1:] == [{"Wheat": "1"}, {"Maize": "2"}]
    assert [(row["LON"], row["PLOTID"]) for row in rows_of(result["CEO_SAMPLES"])] == [
        ("10.00000000", "1"),
        ("10.10000000", "2"),
    ]
    assert pages(result["SHEETS"]) == 2
    assert by_id(imported(edited(layer, ref_class=[2, 1]), points)["OUTPUT"], "ref_class") == {
        1: 2,
        2: 1,
    }
    back = text_file(
        tmp_path, "plotid,sampleid,email,collection_time,Cover\n1,1,a,2024-05-01,Maize\n2,2,,,\n"
    )
    assert by_id(imported(back, points, CLASS_NAMES="1=Wheat, 2=Maize")["OUTPUT"], "ref_class") == {
        1: 2
    }


def test_ceo_files(tmp_path):
    result = export(tmp_path, CEO, POINTS=10, SEED=3)
    shapes = dict(zip(map(str, IDS), geometries(small_sample())))
    plots, samples = rows_of(result["CEO_PLOTS"]), rows_of(result["CEO_SAMPLES"])
    assert (list(plots[0]), list(samples[0])) == (
        ["LON", "LAT", "PLOTID", "UNIT_ID"],
        ["LON", "LAT", "PLOTID", "SAMPLEID"],
    )
    assert (len(plots), len({row["SAMPLEID"] for row in samples})) == (6, 60)
    assert all(
        shapes[row["PLOTID"]].contains(in_metres(row["LON"], row["LAT"])) for row in plots + samples
    )
    for polygons in (f"/vsizip/{tmp_path}/ceo_plots.zip", tmp_path / "ceo_plots.geojson"):
        assert as_layer(polygons).crs().authid() == "EPSG:4326"
        assert columns(polygons)["PLOTID"].tolist() == sorted(IDS)
        assert geodesic_ha(polygons) == pytest.approx(25, rel=1e-4)
    shuffled = edited(small_sample(), [3, 1, 5, 0, 2, 4])
    assert (
        rows_of(export(tmp_path / "again", CEO, sample=shuffled, POINTS=10, SEED=3)["CEO_SAMPLES"])
        == samples
    )


def test_ids_beyond_32_bits_are_renumbered_for_ceo(tmp_path):
    sample = small_sample(unit_id=np.array(IDS) + 2**33)
    first = rows_of(export(tmp_path, CEO, sample=sample)["CEO_PLOTS"])[0]
    assert (first["PLOTID"], first["UNIT_ID"]) == ("1", str(2**33 + 11))
    assert (
        json.loads((tmp_path / "ceo_plots.geojson").read_text())["features"][0]["properties"][
            "PLOTID"
        ]
        == 1
    )


def test_kml_and_gpx_are_read_by_gdal(tmp_path):
    result = export(tmp_path, KML, GPX, sample=small_sample(psu_id=["<b>&"] * 6), TITLE="小麦 <&>")
    shapes = dict(zip(map(str, IDS), geometries(small_sample())))
    kml, gpx = ogr.Open(result["KML"]), ogr.Open(result["GPX"])
    marks = list(kml.GetLayer(0))
    assert [mark["Name"] for mark in marks] == list(map(str, sorted(IDS)))
    assert "<b>" not in marks[0]["description"]
    assert [part.GetGeometryName() for part in marks[0].geometry()] == ["POINT", "POLYGON"]
    inside = [
        shapes[point["name"]].contains(in_metres(*point.geometry().GetPoint_2D()))
        for point in gpx.GetLayerByName("waypoints")
    ]
    assert inside == [True] * 6
    assert gpx.GetLayerByName("tracks").GetFeatureCount() == 6


def test_a_page_for_each_unit_or_for_ten_that_take_a_class(tmp_path):
    assert pages(export(tmp_path, SHEETS)["SHEETS"]) == 6
    large = make_layer(
        [box(x, 0, x + 100, 100) for x in range(0, 1100, 100)], unit_id=range(11), psu_id=[1] * 11
    )
    assert pages(export(tmp_path, SHEETS, sample=large, CLASS_NAMES="1=A, 2=B")["SHEETS"]) == 2
    algorithm = QgsApplication.processingRegistry().algorithmById("areaframe:exportsample")
    assert algorithm.flags() & algorithm.FlagNoThreading


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
@pytest.mark.parametrize("count", [2, 9])
def test_every_page_names_the_crops_and_gives_its_coordinates(tmp_path, count):
    crops = ["<b>Oats</b>", *(f"Wheat{number}" for number in range(1, count))]
    sample = make_layer(
        [QgsGeometry.fromRect(QgsRectangle(x, 50, x + 0.01, 50.01)) for x in (10, 10.02)],
        "EPSG:4326",
        unit_id=[1, 2],
        psu_id=[7, 7],
    )
    path = export(tmp_path, SHEETS, sample=sample, CROPS="; ".join(crops))["SHEETS"]
    text = subprocess.check_output(["pdftotext", "-raw", path, "-"], encoding="utf-8")
    first, second = "".join(text.replace("\f", "|").split()).split("|")[:2]
    for page, place in ((first, "50.00500,10.00500"), (second, "50.00500,10.02500")):
        assert place in page
        assert all(f"{crop}(hectares)" in page for crop in crops)


def test_cancelling_the_sheets_leaves_nothing(tmp_path):
    log = Log()
    log.progressChanged.connect(
        lambda done: done > 40 and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    refused(
        "Cancelled",
        "exportsample",
        log=log,
        INPUT=small_sample(),
        FORMATS=[PACKAGE, SHEETS],
        OUTPUT=tmp_path,
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("change", [{"obs_ha": LABELS}, {"note": ["wet"] * 6}, {"mine": LABELS}])
def test_fieldwork_is_never_overwritten(tmp_path, change):
    for _ in range(2):
        result = export(tmp_path / "out", PACKAGE, SPREADSHEET)
    for name, kind in (("GEOPACKAGE", PACKAGE), ("SPREADSHEET", SPREADSHEET)):
        path = Path(result[name])
        Path(save(edited(path, **change), tmp_path / path.name)).replace(path)
        refused(
            "may hold labels",
            "exportsample",
            INPUT=small_sample(),
            FORMATS=[kind],
            OUTPUT=path.parent,
        )


def test_an_input_in_the_folder_is_not_overwritten(tmp_path):
    package = export(tmp_path, PACKAGE)["GEOPACKAGE"]
    refused("also an input", "exportsample", INPUT=package, OUTPUT=tmp_path)


def many_points(count):
    return make_layer(["POINT(0 0)"] * count, unit_id=range(count))


@pytest.mark.parametrize(
    ("message", "parameters"),
    [
        ("no column 'unit_id'", lambda: {"INPUT": small_sample(unit_id=None)}),
        ("duplicates: 1", lambda: {"INPUT": small_sample(unit_id=[1] * 6)}),
        (
            "'plots' has no .*(CRS|coordinate)",
            lambda: {"INPUT": make_layer([box(0, 0, 9, 9)], None, "plots", unit_id=[1])},
        ),
        (
            "off the globe",
            lambda: {"INPUT": make_layer([box(0, 0, 9, 9)], "EPSG:4326", unit_id=[1])},
        ),
        ("need every unit's area", lambda: {"INPUT": many_points(2), "LABEL_UNIT": 6}),
        ("needed for something else", lambda: {"LABEL_FIELD": "stratum"}),
        ("repeated or has no code", lambda: {"CLASS_NAMES": "1=Wheat, 1=Maize"}),
        ("lacks PSU 2, 3", lambda: {"FRAME": make_layer([box(0, 0, 9, 9)], psu_id=[1])}),
        (
            "outside their PSU",
            lambda: {"FRAME": make_layer([box(0, 0, 9, 9)] * 3, psu_id=[1, 2, 3])},
        ),
        ("limit is 5,000 plots", lambda: {"INPUT": many_points(5001), "FORMATS": [CEO]}),
        (
            "2,001 field sheets; the limit",
            lambda: {"INPUT": many_points(2001), "FORMATS": [SHEETS]},
        ),
        (
            "at most 199 in each",
            lambda: {
                "INPUT": make_layer([box(0, 0, 9, 9)] * 251, unit_id=range(251)),
                "FORMATS": [CEO],
                "POINTS": 200,
            },
        ),
    ],
)
def test_refusals(tmp_path, message, parameters):
    refused(
        message, "exportsample", **{"INPUT": small_sample(), "OUTPUT": tmp_path, **parameters()}
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("kind", "points", "seeded"), [(CEO, False, True), (CEO, True, False), (KML, False, False)]
)
def test_a_seed_is_picked_only_where_points_are_spread(tmp_path, kind, points, seeded):
    log, sample = Log(), small_sample()
    if points:
        sample = make_layer([shape.centroid() for shape in geometries(sample)], unit_id=IDS)
    seed = export(tmp_path, kind, sample=sample, log=log)["SEED"]
    assert (seed is not None) == ("Seed:" in log) == seeded
