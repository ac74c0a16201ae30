"""Each kind of sample goes out to the field and comes back, with the defaults."""

import numpy as np
import pytest
from qgis_helpers import columns, edited, make_layer, refused, run

FAILED = 3


def exported(sample, folder):
    return run("exportsample", INPUT=sample, OUTPUT=folder)["GEOPACKAGE"]


def imported(sample, form):
    return run("importlabels", INPUT=sample, LABELS=form)["OUTPUT"]


def filled_in(form, field, labels, failed=0):
    """The form with these labels, but for a 0 in the first rows, which nobody reached."""
    missed = np.arange(len(labels)) < failed
    visit = np.where(missed, "unreachable", "done")
    return edited(form, visit=visit, **{field: np.where(missed, 0, labels)})


def ways_back(sample, form, folder):
    """The form itself, its import, and the form exported again, directly and imported."""
    again = exported(form, folder / "again")
    return [form, imported(sample, form), again, imported(sample, again), imported(form, form)]


def from_map(units, path, field="obs_ha"):
    return run("labelfrommap", INPUT=units, MAP=path, CLASSES="1", LABEL_FIELD=field)["OUTPUT"]


def emptied(labels):
    return np.where(np.arange(len(labels)) < FAILED, np.nan, labels)


@pytest.fixture(scope="module")
def mafs(county):
    strata = run("clusterstrata", INPUT=county["IMAGERY"], SEED=1, OUTPUT="TEMPORARY_OUTPUT")
    drawn = run("drawmafs", STRATA=strata["OUTPUT"], BOUNDARY=county["BOUNDARY"], SSUS=2, SEED=1)
    pieces, secondary = (
        from_map(drawn[name], county["MAP"]) for name in ("OUTPUT", "OUTPUT_SECONDARY")
    )
    better = from_map(secondary, county["TRUTH"], "ref_ha")
    return {"blank": drawn["OUTPUT"], "pieces": pieces, "secondary": secondary, "better": better}


def mafs_estimate(pieces, **parameters):
    return run("estimatemafs", INPUT=pieces, SEED=1, REPLICATES=200, **parameters)


def test_the_secondary_sample_is_sent_for_its_better_label(county, mafs, tmp_path):
    labels, form = columns(mafs["better"])["ref_ha"], exported(mafs["secondary"], tmp_path)
    back = imported(mafs["secondary"], filled_in(form, "ref_ha", labels))
    found, direct = (mafs_estimate(mafs["pieces"], SECONDARY=s) for s in (back, mafs["better"]))
    assert found["ESTIMATE"] == pytest.approx(direct["ESTIMATE"])
    assert found["LOWER"] < county["TRUE_AREA"] < found["UPPER"]
    for back in ways_back(mafs["secondary"], filled_in(form, "ref_ha", labels, FAILED), tmp_path):
        refused("3 of .* no label", "estimatemafs", INPUT=mafs["pieces"], SECONDARY=back)


def test_an_unreachable_piece_is_not_a_zero(mafs, tmp_path):
    labels = columns(mafs["pieces"])["obs_ha"]
    form = filled_in(exported(mafs["blank"], tmp_path), "obs_ha", labels, FAILED)
    expected = mafs_estimate(edited(mafs["pieces"], obs_ha=emptied(labels)), REWEIGHT=True)
    for back in ways_back(mafs["blank"], form, tmp_path):
        refused("3 of .* no label", "estimatemafs", INPUT=back)
        assert mafs_estimate(back, REWEIGHT=True)["ESTIMATE"] == pytest.approx(expected["ESTIMATE"])


def test_an_unreachable_point_is_not_class_zero(county, tmp_path):
    points = run("drawpoints", MAP=county["MAP"], SIZE=150, SEED=1)["OUTPUT"]
    labels = np.where(np.arange(150) % 9, columns(points)["map_class"], 1)
    form = filled_in(exported(points, tmp_path), "ref_class", labels, FAILED)
    expected = run("assessaccuracy", INPUT=edited(points, ref_class=emptied(labels)), REWEIGHT=True)
    for back in ways_back(points, form, tmp_path):
        refused("3 of 150 units have no label", "assessaccuracy", INPUT=back)
        found = run("assessaccuracy", INPUT=back, REWEIGHT=True)
        assert found["OVERALL"] == pytest.approx(expected["OVERALL"])


def test_the_labels_of_accuracy_points_are_classes_unless_named_as_areas(county):
    points = run("drawpoints", MAP=county["MAP"], SIZE=150, SEED=1)["OUTPUT"]
    ids, classes = (columns(points)[name] for name in ("unit_id", "map_class"))
    ceo = make_layer(plotid=ids, sampleid=ids, Cover=classes.astype(str))
    for table in (make_layer(unit_id=ids, cover=classes), ceo):
        assert columns(imported(points, table))["ref_class"].tolist() == classes.tolist()
    areas = make_layer(unit_id=ids, wheat_ha=0.09 * (classes == 1))
    assert columns(imported(points, areas))["obs_ha"] == pytest.approx(0.09 * (classes == 1))


@pytest.fixture(scope="module")
def dotted(mafs):
    units = edited(mafs["blank"], slice(20))
    return units, run("dotgrid", INPUT=units, DOTS=100, SEED=1)["OUTPUT"]


@pytest.mark.parametrize("classes", ["", "1"])
def test_an_unreachable_dot_is_not_other_land(dotted, classes, tmp_path):
    units, dots = dotted
    form = filled_in(exported(dots, tmp_path), "ref_class", [1] * dots.featureCount(), FAILED)
    for back in ways_back(dots, form, tmp_path):
        found = columns(run("labelfromdots", INPUT=units, DOTS=back, CLASSES=classes)["OUTPUT"])
        assert found["obs_ha"] == pytest.approx(found["area_ha"])


def test_a_one_on_a_dot_is_a_yes_whatever_its_area(dotted):
    units, dots = dotted
    ids = columns(dots)["unit_id"]
    back = imported(dots, filled_in(make_layer(unit_id=ids), "obs_ha", [1] * len(ids), FAILED))
    found = columns(run("labelfromdots", INPUT=units, DOTS=back)["OUTPUT"])
    assert found["obs_ha"] == pytest.approx(found["area_ha"])
    classes = edited(dots, ref_class=ids % 3)
    refused("the classes 0, 1, 2", "labelfromdots", INPUT=units, DOTS=classes)


def test_an_unreachable_station_is_not_a_zero(county):
    parcels = county["PARCELS"]
    stations = edited(parcels, slice(None, None, 30))
    values = columns(stations)["new_qual"]
    form = filled_in(stations, "measured", values, FAILED)
    refused("for 3 of", "krige", INPUT=form, PARCELS=parcels)
    found, expected = (
        run("krige", INPUT=layer, PARCELS=parcels, SKIP_MISSING=True)["ESTIMATE"]
        for layer in (form, edited(stations, measured=emptied(values)))
    )
    assert found == pytest.approx(expected)
