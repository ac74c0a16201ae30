"""Crops and their classes, as users type them: `Wheat=146; Soy=158,159`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from ..messages import SurveyError, tr
from .classes import Item, class_range, split_groups, split_items, split_list

MAX_CROPS = 50
"""A shapefile has room for the columns of so many."""
_PLAIN_NAME = re.compile("[^,;=\uff0c\uff1b\u3001\uff1d\"'\u201c\u2018]*")


@dataclass(frozen=True)
class NamedCrop:
    name: str
    """Empty for a lone crop that was given by its classes alone."""
    classes: str
    """As typed, to be read against a map's legend."""


def name_key(name: str) -> str:
    """What two spellings of one crop have in common."""
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", name).casefold()).strip()


def share_classes(first: NamedCrop, second: NamedCrop) -> bool:
    """Whether two crops have a class in common, as those of a double crop do."""
    for one, other in product(split_list(first.classes), split_list(second.classes)):
        a, b = class_range(one), class_range(other)
        if a.low <= b.high and b.low <= a.high if a and b else name_key(one) == name_key(other):
            return True
    return False


def parse_crops(text: str) -> tuple[NamedCrop, ...]:
    """The crops of a list, in order; none for empty text.

    A semicolon, a new line or the next `Name=` begins a crop. Among several crops, one that has
    no name is called by its classes.
    """
    groups = [group for line in text.splitlines() for group in split_groups(line)]
    crops = [crop for group in groups for crop in _in_group(group)]
    if len(crops) > MAX_CROPS:
        raise SurveyError(
            tr(
                "{count:,} crops are named; the limit is {limit}.",
                count=len(crops),
                limit=MAX_CROPS,
            )
        )
    if len(crops) > 1:
        crops = [NamedCrop(crop.name or Item(crop.classes).name, crop.classes) for crop in crops]
    keys = [name_key(crop.name) for crop in crops]
    for crop, key in zip(crops, keys):
        if keys.count(key) > 1:
            raise SurveyError(
                tr(
                    "The crop '{name}' is named twice. Give each crop a name of its own, and list "
                    "all its classes after it, as in Wheat=1,2; Maize=3.",
                    name=crop.name,
                )
            )
    return tuple(crops)


def _in_group(group: Item) -> list[NamedCrop]:
    """What stands before the first equals sign is one name, even if it holds commas."""
    items = split_items(group.text)
    named = [place for place, item in enumerate(items) if item.last_sides()]
    if not named:
        return [NamedCrop("", group.text)]
    crops = []
    for first, place, stop in zip([0, *named[1:]], named, [*named[1:], len(items)]):
        name, classes = items[place].last_sides() or (group, group)
        name = Item.joined([*items[first:place], Item(name.text, items[place].before)])
        classes = Item.joined([classes, *items[place + 1 : stop]])
        crops.append(NamedCrop(" ".join(name.name.split()), classes.text))
    return crops


def format_crops(crops: Iterable[NamedCrop]) -> str:
    """The text that `parse_crops` reads as these crops."""
    return "; ".join(
        f"{quoted(crop.name)}={_with_commas(crop.classes)}"
        if crop.name
        else _with_commas(crop.classes)
        for crop in crops
    )


def _with_commas(classes: str) -> str:
    return ",".join(group.text for group in split_groups(classes))


def quoted(name: str) -> str:
    """A crop's or a class's name, in quotes if a list would otherwise misread it."""
    return name if _PLAIN_NAME.fullmatch(name) else '"{}"'.format(name.replace('"', '""'))
