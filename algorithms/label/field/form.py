"""A sample made ready for fieldwork: the columns to fill in, and where each unit is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ....engine.frame.classes import class_range, split_list
from ....engine.frame.crop_list import NamedCrop, format_crops, parse_crops
from ....engine.labels.values import Unit, labels_in_hectares, labels_in_unit
from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ...support.maps.geometry import centres
from ...support.maps.globe import nearest_turn
from ...support.maps.meridian import in_one_piece
from ...support.maps.reprojection import clean_polygons, geometries_in
from ...support.parameters.ask import ask
from ...support.parameters.job import Job
from ...support.saving.held_labels import Labelling
from ...support.survey import frames, label_columns
from ...support.survey.crops import Crop, cropped_together, crops_of, find_crop, joined, with_crops
from ...support.survey.label_columns import ENDINGS, NOTE_COLUMNS, Visit, split_unit
from ...support.tables import cells, compat
from ...support.tables.names import parse_class_names
from ...support.tables.table import Column, Table


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


@dataclass(frozen=True)
class Wording:
    """What a form is to ask for, and its title."""

    class_names: str = ask.text(
        "CLASS_NAMES",
        Text("Class names"),
        Text("To ask for a class instead of an area: a list such as 1=Wheat, 2=Maize, 3=Other."),
    )
    fields: str = ask.text(
        "LABEL_FIELD",
        Text("Columns for the labels"),
        Text(
            "One for each crop, with commas between. If empty, the crops' own, ref_ha in a "
            "secondary sample, or ref_class for a class. A unit other than hectares is written "
            "into the name, as in obs_mu."
        ),
    )
    title: str = ask.text(
        "TITLE", Text("Title"), Text("The survey's name, for the project and the field sheets.")
    )


@dataclass(frozen=True)
class Form:
    title: str
    table: Table
    """In order of `unit_id`, with the form's columns first."""
    labels: list[str]
    unit: Unit
    classes: dict[int | str, str]
    """Empty where the labels are areas."""
    area_ha: np.ndarray | None
    shapes: list[QgsGeometry]
    """In degrees."""
    lon: np.ndarray
    lat: np.ndarray
    """Of a point inside each unit."""

    @cached_property
    def ids(self) -> list[str]:
        return self.table.texts("unit_id")

    @cached_property
    def psus(self) -> list[str]:
        return self.table.texts("psu_id")

    @cached_property
    def with_ground(self) -> list[int]:
        """The rows worth a visit. A unit with no ground in the frame is zero by design."""
        rows = np.arange(len(self.table))
        return list((rows if self.area_ha is None else rows[self.area_ha > 0]).tolist())

    @property
    def labelling(self) -> Labelling:
        return Labelling(self.labels)

    @property
    def size_column(self) -> tuple[str, str]:
        """The column that tells an observer how large a unit is, and its heading."""
        if self.classes or self.unit.relative:
            return "area_ha", tr("Whole unit ({unit})", unit=Unit.HECTARE.label)
        return "full_label", tr("Whole unit ({unit})", unit=self.unit.label)

    def heading(self, label: str) -> str:
        """What a label column asks for, in words."""
        stem = split_unit(label)[0]
        if self.classes:
            return tr("Class") if label == label_columns.CLASS_FIELD else label
        name = self.crop_name(label) or (tr("Crop") if stem in ("obs", "ref") else stem)
        return f"{name} ({self.unit.label})"

    def crop_name(self, label: str) -> str:
        """The name of the crop that has this column, if it has one."""
        names = {crop.label_field: crop.name for crop in crops_of(self.table)}
        return names.get(f"{split_unit(label)[0]}_ha", "")


def read_form(
    sample: Table, crops: Sequence[NamedCrop], unit: Unit, wording: Wording, job: Job
) -> Form:
    """The form asks for `crops`, or else for all the sample's."""
    sample, asked = _asked_crops(sample, crops)
    sample = sample.take(np.argsort(sample.unique_ids("unit_id"), kind="stable"))
    if sample.partial:
        job.warn(
            tr(
                "The sample '{name}' is filtered or selected, so the export may be partial. Import "
                "its labels into the whole sample.",
                name=sample.name,
            )
        )
    shapes = _in_degrees(sample, job)
    lon, lat = centres([shape.pointOnSurface() for shape in shapes])
    area_ha = frames.ground_areas(sample, job)
    if area_ha is not None:
        sample = sample.with_columns(area_ha=area_ha)

    names, classes = _questions(sample, asked, unit, wording)
    label_columns.refuse_reserved(names)
    sample = label_columns.with_failed_labels_emptied(sample, job.warn, *names)
    labels = [
        _class_labels(sample, name, classes)
        if classes
        else _area_labels(sample, name, unit, area_ha, job.warn)
        for name in names
    ]
    label_columns.refuse_reserved([label.name for label in labels])
    full_label = None
    if area_ha is not None and not classes:
        full_label = labels_in_unit(area_ha, unit, area_ha).round(6)
    form = Form(
        cells.as_xml_text(wording.title) or tr("Area frame survey"),
        _form_table(sample.without(*names), labels, full_label, job.warn),
        [label.name for label in labels],
        unit,
        classes,
        area_ha,
        shapes,
        nearest_turn(lon, 0, 360),
        lat,
    )
    if not form.with_ground:
        raise SurveyError(tr("No unit of '{name}' has any ground in area_ha.", name=sample.name))
    return form


def _asked_crops(sample: Table, typed: Sequence[NamedCrop]) -> tuple[Table, list[Crop]]:
    """A form needs no classes, so bare words are names."""
    if not typed:
        return sample, list(crops_of(sample))
    named = []
    for crop in typed:
        words = split_list(crop.classes)
        if crop.name or find_crop(crops_of(sample), crop.classes) or any(map(class_range, words)):
            named.append(crop)
        else:
            named += [NamedCrop(word, "") for word in words]
    every, asked = joined(parse_crops(format_crops(named)), sample)
    return with_crops(sample, every), list(asked)


def _form_table(
    sample: Table, labels: list[Column], full_label: np.ndarray | None, warn: Warn
) -> Table:
    """The columns that an observer sees, and then the rest of the sample's."""
    if sample.has("visit", *NOTE_COLUMNS):
        sample = sample.without("visit", "full_label")  # An earlier form's, made afresh here.
    sample = label_columns.with_note_columns(sample, warn)
    sample = sample.making_room([label.name for label in labels], warn)
    filled = [None not in row for row in zip(*(label.cells() for label in labels))]
    visit = label_columns.text_column("visit", [Visit.DONE.value * done for done in filled])
    design = filter(sample.has, ("unit_id", "psu_id", "area_ha"))
    own = [sample.column(name).renamed(name) for name in design]
    own += [*labels, visit, *map(sample.column, NOTE_COLUMNS)]
    if full_label is not None:
        own.append(Column.of("full_label", full_label))
    sample = sample.making_room(["visit", "full_label"], warn)
    rest = sample.without("fid", "obs_state", *(column.name for column in own)).columns
    return replace(sample, columns=(*own, *rest))


def _questions(
    sample: Table, crops: list[Crop], unit: Unit, wording: Wording
) -> tuple[list[str], dict[int | str, str]]:
    """The columns to ask for, and the classes to offer: by default, what the next step reads."""
    names = split_list(wording.fields)
    classes = parse_class_names(
        cells.as_xml_text(wording.class_names), sample.texts(label_columns.CLASS_FIELD)
    )
    if not (names or classes) and unit is Unit.HECTARE:
        classes = _own_classes(sample)
    if names or classes:
        return names or [label_columns.CLASS_FIELD], classes
    if sample.has("ssu_id", "psu_prob", "ref_ha"):
        return ["ref_ha"], {}
    return [crop.label_field for crop in crops], {}


def _own_classes(sample: Table) -> dict[int | str, str]:
    """The map's classes for its accuracy points, and yes or no for dots. None for other units."""
    if not sample.has(label_columns.CLASS_FIELD) or any(sample.texts("obs_ha")):
        return {}
    given = {cells.to_id(text) for text in sample.texts(label_columns.CLASS_FIELD)}
    if sample.has("map_class"):
        given |= set(sample.ids("map_class").tolist())
    elif not sample.has("n_dots"):
        return {}
    elif len(crops := crops_of(sample)) > 1:
        if len(cropped_together(crops)) < len(crops):
            raise SurveyError(
                tr(
                    "Some crops of '{name}' share a class, so a dot can be more than one. List the "
                    "classes under 'Class names', with one for each double crop.",
                    name=sample.name,
                )
            )
        names = [*(crop.name for crop in crops), tr("Other land")]
        return {name: str(name) for name in (*names, *sorted(given - {None}, key=str)) if name}
    elif given <= {None, 0, 1}:
        return {1: tr("Crop"), 0: tr("Other land")}
    codes = sorted((code for code in given if code is not None), key=lambda c: str(c).zfill(20))
    return {code: str(code) for code in codes}


def _in_degrees(sample: Table, job: Job) -> list[QgsGeometry]:
    if frames.is_polygons(sample):
        shapes = clean_polygons(sample, wgs84(), job.transforms, job.warn)
    elif QgsWkbTypes.geometryType(sample.wkb_type) == compat.POINT_GEOMETRY:
        shapes = list(geometries_in(sample, wgs84(), job.transforms))
    else:
        raise SurveyError(tr("The layer '{name}' has no polygons or points.", name=sample.name))
    frames.places(sample.with_geometries(shapes, wgs84()))
    return [in_one_piece(shape) for shape in shapes]


def _area_labels(
    sample: Table, name: str, unit: Unit, area_ha: np.ndarray | None, warn: Warn
) -> Column:
    """The column for one crop. Its name carries its unit to whatever reads the file later."""
    stem, named = split_unit(name)
    hectares = np.full(len(sample), np.nan)
    if sample.has(name):
        held = named or Unit.HECTARE
        labels = label_columns.label_numbers(sample, name, held, warn)
        hectares = labels_in_hectares(labels, held, sample.texts("unit_id"), area_ha)
    if area_ha is not None:
        hectares[area_ha == 0] = 0
    if (named or Unit.HECTARE) is not unit:
        name = f"{stem}_{ENDINGS[unit][0]}"
    return Column.of(name, labels_in_unit(hectares, unit, area_ha))


def _class_labels(sample: Table, name: str, classes: dict[int | str, str]) -> Column:
    return label_columns.class_column(
        name, [cells.to_id(text) for text in sample.texts(name)], classes
    )


def psu_outlines(frame: Table, form: Form, job: Job) -> Table:
    """The polygons of the sample's PSUs."""
    ids, wanted = frame.unique_ids("psu_id").astype(str), form.table.ids("psu_id").astype(str)
    lacking = np.setdiff1d(wanted, ids)
    if len(lacking):
        raise SurveyError(
            tr(
                "'{frame}' lacks PSU {ids} of the sample. Give the frame that it was drawn from, "
                "or none.",
                frame=frame.name,
                ids=listing(lacking),
            )
        )
    psus = frame.take(np.flatnonzero(np.isin(ids, wanted)))
    shapes = clean_polygons(psus, form.table.crs, job.transforms, job.warn)
    outlines = Table.of(frame.name, psu_id=psus.ids("psu_id")).with_geometries(
        shapes, form.table.crs
    )
    by_id = dict(zip(outlines.texts("psu_id"), shapes))
    astray = [
        row
        for row in form.with_ground
        if not by_id[str(wanted[row])]
        .boundingBox()
        .intersects((form.table.geometries or [])[row].boundingBox())
    ]
    if astray:
        raise SurveyError(
            tr(
                "Units of the sample lie outside their PSU in '{frame}' ({rows}). Give the frame "
                "that it was drawn from, or none.",
                frame=frame.name,
                rows=form.table.describe(astray),
            )
        )
    return outlines
