"""A survey's crops: the parameter that names them, and the columns that they have in a layer."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....engine.frame.classes import Item
from ....engine.frame.crop_list import (
    MAX_CROPS,
    NamedCrop,
    format_crops,
    name_key,
    parse_crops,
    share_classes,
)
from ....engine.messages import SurveyError, Text, listing, tr
from ..parameters.ask import ask, declared
from ..parameters.values import Values
from ..tables import cells, provenance
from ..tables.table import Column, Table

CROPS = Text("Crops")
LIST_FIELD = "crop_set"
_MAPS = {
    "CROPS": ["MAP", "POLYGONS.CLASS_FIELD", "LABELS.FIELD", "DOTS.FIELD"],
    "SEASON_CROPS": ["SEASON_MAP.SEASON_FIELD"],
    "EARLIER_CROPS": ["EARLIER_MAP"],
}
"""For each list of crops, the parameters whose layer and field the class picker starts at."""
_PART_BYTES = 240
"""A shapefile cuts longer text, so the list goes on in `crop_set2` and further columns."""
LATER = range(2, MAX_CROPS + 1)
"""The numbers in the columns of the crops after the first."""
CROP_COLUMNS = (
    *(name.format(number) for name in ("map{}_ha", "ssu{}_sd", "drawn{}_ha") for number in LATER),
    *(f"{LIST_FIELD}{part}" for part in ("", *range(2, 100))),
)
"""What a frame or a draw may fill in for named crops."""


@dataclass(frozen=True)
class Crop(NamedCrop):
    """A crop of a frame or a sample. Its classes are those of the planning map."""

    label_field: str
    map_field: str

    @classmethod
    def at(cls, place: int, named: NamedCrop) -> Crop:
        number = place + 1 if place else ""
        return cls(named.name, named.classes, f"obs{number}_ha", f"map{number}_ha")

    @property
    def title(self) -> str:
        """What to call it in a message."""
        return self.name or self.label_field

    @property
    def deviation_field(self) -> str:
        return f"ssu{self._number}_sd"

    @property
    def drawn_field(self) -> str:
        return f"drawn{self._number}_ha" if self._number else "drawn_map"

    @property
    def _number(self) -> str:
        return re.sub(r"\D", "", self.map_field)


ONE_CROP = (Crop.at(0, NamedCrop("", "")),)


def numbered(named: Sequence[NamedCrop]) -> tuple[Crop, ...]:
    """Crops with the columns that their order gives them."""
    for crop in named:
        if re.fullmatch(r"obs\d*( ha)?", name_key(crop.name)):
            raise SurveyError(
                tr("'{name}' is the name of a column of labels. Rename the crop.", name=crop.name)
            )
    return tuple(Crop.at(place, crop) for place, crop in enumerate(named))


def crops_of(table: Table) -> tuple[Crop, ...]:
    """A frame's or a sample's crops, in order. A layer that names none has one, without a name."""
    parts: list[str] = []
    for name in list_fields(table):
        texts = {str(text).strip() for text in set(table.column(name).cells()) if text} - {""}
        if not parts and not any(text.startswith("{") for text in texts):
            break  # The user's own column.
        text = texts.pop() if len(texts) == 1 else ""
        if not (text.startswith("{") and text.endswith(("}", "}+"))):
            raise _damaged(table, name)
        parts.append(text[1 : text.rindex("}")])
        if text.endswith("}"):
            return numbered(parse_crops("".join(parts)))
    if parts:
        raise _damaged(table, _list_field(len(parts)))
    return ONE_CROP


def _damaged(table: Table, name: str) -> SurveyError:
    return SurveyError(
        tr(
            "In '{layer}', the column '{name}' is damaged or missing, or its rows name different "
            "crops. Restore it as it was written.",
            layer=table.name,
            name=name,
        )
    )


def _list_field(part: int) -> str:
    return f"{LIST_FIELD}{part + 1 if part else ''}"


def list_fields(table: Table) -> list[str]:
    """The columns in which a layer names its crops."""
    names: list[str] = []
    while table.has(_list_field(len(names))):
        names.append(_list_field(len(names)))
    return names


def with_crops(table: Table, crops: Sequence[NamedCrop]) -> Table:
    """With the crops' names and classes in every row, unless there is one crop without a name.

    Braces keep a spreadsheet from reading the text as a formula or a date, and a plus sign
    after them says that the list goes on.
    """
    if not crops[0].name:
        return table
    parts = [""]
    for sign in format_crops(crops):
        if len((parts[-1] + sign).encode()) > _PART_BYTES:
            parts.append("")
        parts[-1] += sign
    texts = [f"{{{part}}}+" for part in parts[:-1]] + [f"{{{parts[-1]}}}"]
    return table.without(*list_fields(table)).with_columns(
        *(Column.of(_list_field(part), [text] * len(table), str) for part, text in enumerate(texts))
    )


def mapped_columns(crops: Sequence[Crop], hectares: Sequence[np.ndarray]) -> dict[str, np.ndarray]:
    return {crop.map_field: values for crop, values in zip(crops, hectares)}


def find_crop(crops: Sequence[Crop], name: str) -> Crop | None:
    """The crop that has this name, or else this column of labels, however it is spelled."""
    key = name_key(cells.from_spreadsheet_text(name))
    by_field = {name_key(crop.label_field): crop for crop in crops}
    return {**by_field, **{name_key(crop.name): crop for crop in crops if crop.name}}.get(key)


def crop_of_field(table: Table, field: str) -> Crop:
    """The crop whose labels a column holds. Any other column goes with the first crop."""
    crops = crops_of(table)
    return find_crop(crops, field) or crops[0]


def crop_names(table: Table) -> list[str]:
    return [crop.name for crop in crops_of(table) if crop.name]


def title_of_field(table: Table, field: str) -> str:
    """What to call a column of labels: by its crop, if it has one with a name."""
    crop = find_crop(crops_of(table), field)
    return (crop and crop.name) or field


def cropped_together(crops: Sequence[Crop]) -> list[list[Crop]]:
    """The crops in groups, so that no class belongs to two groups."""
    groups: list[list[Crop]] = []
    for crop in crops:
        joined = [group for group in groups if any(share_classes(crop, own) for own in group)]
        groups = [group for group in groups if group not in joined]
        groups.append([*(own for group in joined for own in group), crop])
    return groups


def matched(named: Sequence[NamedCrop], crops: Sequence[Crop], layer: str) -> dict[Crop, str]:
    """The classes that a typed list gives to a layer's crops, by name, in the layer's order."""
    if len(named) == len(crops) == 1 and not (named[0].name and crops[0].name):
        return {crops[0]: named[0].classes}
    found: dict[Crop, str] = {}
    for typed in named:
        crop = find_crop(crops, typed.name or Item(typed.classes).name)
        if crop is None or crop in found:
            example = [NamedCrop(own.title, own.classes or "1") for own in crops]
            raise SurveyError(
                tr(
                    "'{text}' does not name one of the crops of '{layer}', which are: {names}. "
                    "Write each once, with its name and its classes, as in '{example}'.",
                    text=format_crops([typed]),
                    layer=layer,
                    names=listing((own.title for own in crops), 50),
                    example=format_crops(example[:2]),
                )
            )
        found[crop] = typed.classes
    return {crop: found[crop] for crop in crops if crop in found}


def joined(named: Sequence[NamedCrop], sample: Table) -> tuple[tuple[Crop, ...], dict[Crop, str]]:
    """A sample's crops once a typed list has joined them, and the list's classes for each.

    A list adds crops only if it names all that the sample has, so that a slip adds none.
    """
    crops = crops_of(sample)
    if not crops[0].name and named[0].name:
        planned = [crop for crop in named if crop.classes == planned_classes(sample)][:1]
        crops = numbered([*planned, *(crop for crop in named if crop not in planned)])
    elif {find_crop(crops, crop.name) for crop in named} > set(crops):
        crops = numbered([*crops, *(crop for crop in named if not find_crop(crops, crop.name))])
    return crops, matched(named, crops, sample.name)


def planned_classes(sample: Table) -> str | None:
    """The classes behind the `map_ha` of a sample that names no crop, if its history tells."""
    for record in provenance.records(sample.history):
        if record["algorithm"] in ("buildframe", "plansurvey"):
            return record["parameters"].get("CROPS") or record["parameters"].get("CLASSES")
    return None


def crops_parameter(
    hint: Text, name: str = "CROPS", label: Text = CROPS, several: bool = True
) -> tuple[NamedCrop, ...]:
    """Declares a list of crops. Every parameter in that syntax comes from here."""
    text = declared(ask.shown(ask.text(name, label, hint), classes_of=_MAPS[name]))

    def read(values: Values) -> tuple[NamedCrop, ...]:
        crops = parse_crops(text.read(values))
        if len(crops) > 1 and not several:
            raise SurveyError(
                tr(
                    "This step works on one crop at a time, and '{label}' names {count}: {names}. "
                    "Put commas between the classes of one crop.",
                    label=label,
                    count=len(crops),
                    names=listing(crop.name for crop in crops),
                )
            )
        return crops

    return ask.custom(text.define, read)


def crops_or_classes(hint: Text, classes_hint: Text, several: bool = True) -> tuple[NamedCrop, ...]:
    """Declares `CROPS`, and `CLASSES` under 'Advanced'. Gives one crop or more, however bare."""
    label = Text("Classes of the crop")
    crops = declared(crops_parameter(hint, several=several))
    classes = declared(ask.advanced.text("CLASSES", label, classes_hint))

    def read(values: Values) -> tuple[NamedCrop, ...]:
        named, bare = crops.read(values), classes.read(values)
        if named and bare and [crop.classes for crop in named] != [bare]:
            raise SurveyError(
                tr("Fill in '{first}' or '{second}', not both.", first=CROPS, second=label)
            )
        return named or (NamedCrop("", bare),)

    return ask.custom(lambda: [*crops.define(), *classes.define()], read)
