"""The map classes that make up the crop, as users type them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..messages import SurveyError, tr

_SEPARATORS, _EQUALS = ",;\uff0c\uff1b\u3001", "=\uff1d"
_QUOTED = r"""(?:"(?:[^"]|"")*"|'[^']*'|\u201c[^\u201d]*\u201d|\u2018[^\u2019]*\u2019)"""
_SIDE = rf"(?:\s*{_QUOTED}(?=\s*(?:[{_SEPARATORS}{_EQUALS}]|$))\s*|[^{_SEPARATORS}{_EQUALS}]*)"
_ITEM = re.compile(rf"([{_SEPARATORS}\s]*)({_SIDE}(?:[{_EQUALS}]{_SIDE})*)")
_PAIR = re.compile(rf"({_QUOTED}\s*|[^{_EQUALS}]*)[{_EQUALS}](.*)", re.DOTALL)
_LAST_PAIR = re.compile(rf"(.+?)[{_EQUALS}](\s*{_QUOTED}|[^{_EQUALS}]*)", re.DOTALL)
_RANGE = re.compile(r"(-?\d+)(?:\.0*)?(?:\s*[-\u2013\u2014~]\s*(-?\d+)(?:\.0*)?)?")


@dataclass(frozen=True)
class ClassRange:
    """The class codes from `low` to `high`, both included."""

    low: int
    high: int

    def matches(self, values: np.ndarray) -> np.ndarray:
        if self.low == self.high:
            return np.asarray(values == self.low)
        return (values >= self.low) & (values <= self.high)

    def __str__(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low}-{self.high}"


@dataclass(frozen=True)
class Item:
    """One item of a typed list."""

    text: str
    """As it was typed, with any quotes."""
    before: str = ""
    """The separator and spaces that stood before it."""

    @classmethod
    def joined(cls, items: Sequence[Item]) -> Item:
        """Neighbours as one item, with their separators as part of it."""
        rest = "".join(item.before + item.text for item in items[1:])
        return cls(items[0].text + rest, items[0].before)

    @property
    def quoted(self) -> bool:
        return bool(re.fullmatch(_QUOTED, self.text))

    @property
    def name(self) -> str:
        """The text without its quotes. Within double quotes, two of them stand for one."""
        return self.text[1:-1].replace('""', '"').strip() if self.quoted else self.text

    @property
    def after_semicolon(self) -> bool:
        return ";" in unicodedata.normalize("NFKC", self.before)

    def sides(self) -> tuple[Item, Item]:
        """What stands before and after the sign in `1=Wheat`. Without one, the second is empty."""
        pair = None if self.quoted else _PAIR.fullmatch(self.text)
        return (Item(pair[1].strip()), Item(pair[2].strip())) if pair else (self, Item(""))

    def last_sides(self) -> tuple[Item, Item] | None:
        """What stands before and after the last equals sign outside quotes, if there is one."""
        pair = None if self.quoted else _LAST_PAIR.fullmatch(self.text)
        return (Item(pair[1].strip()), Item(pair[2].strip())) if pair else None


def split_items(text: str) -> list[Item]:
    """The items of a list typed with Western or Chinese commas or semicolons.

    Quotes around an item, or around one side of its equals sign, keep separators in it.
    """
    return [Item(item.strip(), before) for before, item in _ITEM.findall(text) if item.strip()]


def split_list(text: str) -> list[str]:
    """The items of a list, without their quotes."""
    return [item.name for item in split_items(text)]


def split_groups(text: str) -> list[Item]:
    """The parts of a list that semicolons divide, each of which may be a list with commas."""
    groups: list[Item] = []
    for item in split_items(text):
        groups.append(
            Item.joined([groups.pop(), item]) if groups and not item.after_semicolon else item
        )
    return groups


def class_range(item: str) -> ClassRange | None:
    """`12` or `12-14` as a range, and None for anything else."""
    match = _RANGE.fullmatch(unicodedata.normalize("NFKC", item))
    if not match:
        return None
    low, high = int(match[1]), int(match[2] or match[1])
    return ClassRange(low, high) if low <= high else None


def parse_classes(text: str) -> tuple[ClassRange, ...]:
    """Read class codes written as `1` or `12-14,20`."""
    ranges = [class_range(item) for item in split_list(text)]
    if not ranges or None in ranges:
        raise SurveyError(
            tr(
                "The classes '{text}' cannot be read. Give whole numbers or rising ranges, "
                "such as 1 or 12-14,20.",
                text=text,
            )
        )
    return tuple(found for found in ranges if found)
