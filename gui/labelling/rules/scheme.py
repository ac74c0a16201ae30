"""What a sample asks of its interpreter: the columns to fill, and the answers with their keys."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, cycle

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer

from ....algorithms.support.saving.held_labels import is_computed
from ....algorithms.support.survey.crops import ONE_CROP, Crop, crops_of
from ....algorithms.support.survey.label_columns import CLASS_FIELD, USUAL_LABELS, names_its_crop
from ....algorithms.support.survey.labelling.form import is_telling
from ....algorithms.support.tables.names import MAX_CLASSES, parse_class_names
from ....engine.frame.crop_list import share_classes
from ....engine.messages import SurveyError, tr
from .blind import planning_layers
from .sheet import Sheet

COLOURS = ("#f0e442", "#cc79a7", "#009e73", "#e69f00", "#56b4e9", "#d55e00", "#b39ddb", "#a6d854")
OTHER_COLOUR, OTHER = "#0072b2", "other"


@dataclass(frozen=True)
class Choice:
    name: str
    code: int | str
    """The class to store, or for an area the name under which its dots and fields are kept."""
    key: str
    """Empty once the number keys have run out."""
    colour: str
    shares: tuple[float, ...] = ()
    """How much of such ground counts towards each column of areas."""


@dataclass(frozen=True)
class Scheme:
    title: str
    fields: tuple[str, ...]
    names: tuple[str, ...]
    """What each column is called in the panel."""
    choices: tuple[Choice, ...]
    classes: bool = False
    aside: bool = False
    """Whether these labels stand beside the sample's main ones, with notes of their own."""

    def choice(self, code: object) -> Choice | None:
        return next((own for own in self.choices if str(own.code) == str(code)), None)


def schemes_of(sheet: Sheet) -> list[Scheme]:
    """The ways in which a sample can be labelled, the likeliest first."""
    crops = crops_of(sheet.table(sheet.names, limit=1)[0])
    own = [
        Crop(name, "", name, "")
        for name in sheet.names
        if names_its_crop(name)
        and not (is_computed(name) or is_telling(name) or name.lower() in USUAL_LABELS)
        and not name.lower().startswith(("a_", "b_", "in_"))
    ]
    if sheet.has("parent_id", CLASS_FIELD) and len(crops) > 1:
        # 'Label from dots' reads the names of several crops from one column.
        named = [
            replace(choice, code=choice.name if any(choice.shares) else OTHER, shares=())
            for choice in _areas(crops).choices
            if sum(choice.shares) <= 1
        ]
        return [Scheme(CLASS_FIELD, (CLASS_FIELD,), (tr("Class"),), tuple(named), classes=True)]
    if sheet.has("ref_ha"):
        better = Crop("", "", "ref_ha", "")
        return [_areas([better]), _areas(ONE_CROP, aside=True)]
    found = [_areas(own if own and not sheet.has("obs_ha") else crops)]
    if own and sheet.has("obs_ha"):
        found.append(_areas(own, aside=True))
    if sheet.has(CLASS_FIELD):
        first = sheet.has("map_class") or not sheet.has("obs_ha") or sheet.distinct(CLASS_FIELD, 2)
        found.insert(0 if first else 1, _classes(sheet))
    return found


def _areas(crops: Sequence[Crop], aside: bool = False) -> Scheme:
    names = tuple(crop.name or tr("Crop") for crop in crops)
    places = range(len(crops))
    # Crops that share a class of the map can stand on the same ground.
    groups = [(place,) for place in places] + [
        (one, other)
        for one, other in combinations(places, 2)
        if crops[one].classes and share_classes(crops[one], crops[other])
    ]
    choices = [
        Choice(
            " + ".join(names[place] for place in group),
            "+".join(crops[place].label_field.lower() for place in group),
            str(number) if number < 10 else "",
            colour,
            tuple(float(place in group) for place in places),
        )
        for number, (group, colour) in enumerate(zip(groups, cycle(COLOURS)), 1)
    ]
    choices.append(Choice(tr("Other land"), OTHER, "0", OTHER_COLOUR, (0.0,) * len(crops)))
    fields = tuple(crop.label_field for crop in crops)
    return Scheme(", ".join(fields), fields, names, tuple(choices), aside=aside)


def _classes(sheet: Sheet) -> Scheme:
    legend, named = _legend(sheet), _named(sheet)
    used = (sheet.distinct(name, MAX_CLASSES) for name in ("map_class", CLASS_FIELD, "b_class"))
    mapped = sorted(next(used), key=lambda code: (isinstance(code, str), code))
    codes = list(dict.fromkeys([*mapped, *named, *sorted(set().union(*used), key=str)]))
    # A class of one digit is its own key, and the others take the keys that are left.
    digits = [str(code) for code in codes if code in range(10)]
    spare = (key for key in "1234567890" if key not in digits)
    choices = []
    for code, colour in zip(codes, cycle((*COLOURS, OTHER_COLOUR))):
        name, colour = legend.get(code, ("", colour))
        name = named.get(code) or name or str(code)
        key = str(code) if str(code) in digits else next(spare, "")
        choices.append(
            Choice(tr("Class {code}", code=name) if name.isdigit() else name, code, key, colour)
        )
    return Scheme(CLASS_FIELD, (CLASS_FIELD,), (tr("Class"),), tuple(choices), classes=True)


def _legend(sheet: Sheet) -> Mapping[object, tuple[str, str]]:
    """The names and colours of the map's classes, if the map is in the project."""
    for layer in planning_layers(sheet.layer):
        renderer = layer.renderer() if isinstance(layer, QgsRasterLayer) else None
        if isinstance(renderer, QgsPalettedRasterRenderer):
            return {own.value: (own.label, own.color.name()) for own in renderer.classes()}
    return {}


def _named(sheet: Sheet) -> dict:
    return parse_class_names(class_names(sheet))


def class_names(sheet: Sheet) -> str:
    return str(QgsProject.instance().readEntry("areaframe", f"classes_{sheet.layer.id()}")[0])


def name_classes(sheet: Sheet, text: str) -> None:
    """Name classes, or add some that the map lacks. The project keeps the list."""
    codes = parse_class_names(text)
    if not sheet.is_text(CLASS_FIELD) and any(isinstance(code, str) for code in codes):
        raise SurveyError(tr("This sample's classes are numbers. Write each as in 7=Water."))
    QgsProject.instance().writeEntry("areaframe", f"classes_{sheet.layer.id()}", text)
