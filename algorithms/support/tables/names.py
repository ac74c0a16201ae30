"""Finding the classes or strata that a user has typed, by code, range or name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Union

import numpy as np

from ....engine.frame.classes import Item, class_range, split_items
from ....engine.messages import SurveyError, Warn, listing, tr
from . import cells

Class = Union[int, str]

MAX_CLASSES = 1000
_SHORT_CODE = 2
"""In codes of so few letters, such as Ab and AB, legends use case to tell classes apart."""


def _loose(name: object) -> str:
    """A name whatever its case and spacing."""
    return re.sub(r" ?([,;\u3001]) ?", r"\1", cells.word(name))


def _in_quotes(names: Iterable[object]) -> str:
    return listing(f"'{name}'" for name in sorted(names, key=str))


class Legend:
    """The classes that a layer has, against which a typed list is read."""

    def __init__(self, values: Iterable[object], all_distinct: bool = False) -> None:
        """With `all_distinct`, names that differ only in case are known to be different classes."""
        self.classes = {name for name in map(cells.to_id, set(values)) if name is not None}
        self._all_distinct = all_distinct
        self._spellings: dict[str, set[Class]] = {}
        for name in self.classes:
            self._spellings.setdefault(_loose(name), set()).add(name)
        self._numbers = {
            name: int(name) for name in self.classes if re.fullmatch(r"-?\d{1,30}", str(name))
        }

    def choose(self, text: str, warn: Warn) -> list[tuple[str, set[Class]]]:
        """Each item of a list, with the classes that it stands for, which may be none."""
        return [(item.name, self._pick(item, warn)) for item in self.items(text)]

    def find(self, value: object) -> Class | None:
        """The one class that a cell stands for, whatever its case and leading zeros."""
        name = cells.to_id(value)
        if name is None or name in self.classes:
            return name
        found = self._spellings.get(_loose(name), set())
        if not found and re.fullmatch(r"\d{1,30}", str(name)):
            found = self._in_range(str(name))
        return next(iter(found)) if len(found) == 1 else None

    def has_name(self, name: str) -> bool:
        return _loose(name) in self._spellings

    def items(self, text: str) -> list[Item]:
        """A list's items. Neighbours that spell a name with a comma in it are one item."""
        rest, items = split_items(text), []
        longest = max((len(split_items(key)) for key in self._spellings), default=1)
        while rest:
            runs = (rest[:count] for count in range(min(longest, len(rest)), 1, -1))
            run = next(filter(self._is_one_name, runs), rest[:1])
            items.append(Item.joined(run))
            del rest[: len(run)]
        return items

    def _is_one_name(self, run: Sequence[Item]) -> bool:
        whole = Item.joined(run).text
        if any(item.quoted for item in run) or not self.has_name(whole):
            return False
        if not all(self.has_name(item.name) or self._in_range(item.name) for item in run):
            return True
        as_one = cells.to_id(whole) in self.classes
        if as_one == all(cells.to_id(item.name) in self.classes for item in run):
            raise SurveyError(
                tr(
                    "'{text}' could be one class or several. Put each name in double quotes.",
                    text=whole,
                )
            )
        return as_one

    def _pick(self, item: Item, warn: Warn) -> set[Class]:
        name = cells.to_id(item.name)
        spelled = self._spellings.get(_loose(name), set())
        in_range = self._in_range(item.name)
        if not spelled or spelled <= in_range:
            alike, chosen = in_range, self._padded_alike(item.name, in_range)
        elif in_range and not item.quoted:
            raise SurveyError(
                tr(
                    "'{text}' is both a class and a range of classes. Put it in double quotes for "
                    "the class, or list the codes of the range one by one.",
                    text=item.name,
                )
            )
        elif self._all_distinct or item.quoted or sum(map(str.isalpha, item.name)) <= _SHORT_CODE:
            alike = spelled
            chosen = spelled if len(spelled) == 1 else {own for own in spelled if own == name}
        else:
            if len(spelled) > 1:
                warn(
                    tr(
                        "'{text}' is taken to mean all of {names}. For one spelling alone, put it "
                        "in double quotes.",
                        text=item.name,
                        names=_in_quotes(spelled),
                    )
                )
            return spelled
        if alike and not chosen:
            raise SurveyError(
                tr(
                    "'{text}' could mean any of {names}. Write it as the layer does.",
                    text=item.name,
                    names=_in_quotes(alike),
                )
            )
        if alike - chosen and not self._all_distinct:
            warn(
                tr(
                    "'{text}' does not include {names}, which the layer spells differently. Add "
                    "them to the list if they belong.",
                    text=item.name,
                    names=_in_quotes(alike - chosen),
                )
            )
        return chosen

    def _in_range(self, text: str) -> set[Class]:
        span = class_range(text)
        if span is None:
            return set()
        return {name for name, number in self._numbers.items() if span.low <= number <= span.high}

    def _padded_alike(self, text: str, codes: set[Class]) -> set[Class]:
        """The codes that are padded with zeros as `text` is, since 011 and 11 may be two classes.

        Another width is taken if it is the only one to hold those codes and more: 8-12 finds
        08 to 12, and 0101 finds the 101 that a spreadsheet has made of it.
        """

        def of_width(width: int) -> frozenset[Class]:
            return frozenset(
                code for code in codes if str(self._numbers[code]).zfill(width) == str(code)
            )

        padded = re.match(r"0\d+", str(cells.to_id(text)))
        own = of_width(len(padded[0]) if padded else 1)
        wider = {of_width(width) for width in {1, *(len(str(code)) for code in codes)}}
        wider = {found for found in wider if found > own}
        widest = [found for found in wider if not any(found < other for other in wider)]
        return set(widest[0] if len(widest) == 1 else own)


def among(values: Sequence[object], chosen: Iterable[tuple[str, set[Class]]]) -> np.ndarray:
    """Which of `values`, as `cells.to_id` gives them, a list's items stand for."""
    wanted = {name for _, classes in chosen for name in classes}
    return np.array([value in wanted for value in values], dtype=bool)


def in_one_spelling(answers: Sequence[Class | None], warn: Warn) -> list[Class | None]:
    """Typed answers, with those that differ only in case or spacing spelled in one way."""
    groups: dict[str, list[Class]] = {}
    for answer in sorted({answer for answer in answers if answer is not None}, key=str):
        groups.setdefault(_loose(answer), []).append(answer)
    if merged := ["/".join(map(str, group)) for group in groups.values() if len(group) > 1]:
        warn(
            tr(
                "Labels that differ only in case or spacing are read as one class: {names}.",
                names=listing(merged),
            )
        )
    return [None if answer is None else groups[_loose(answer)][0] for answer in answers]


def parse_class_names(text: str, answers: Iterable[object] = ()) -> dict[Class, str]:
    """Classes typed as `Wheat, Maize` or `1=Wheat, 2=Maize`: what is stored, and its name.

    The `answers` that people gave show where a comma is part of a name.
    """
    met = Legend(answers, all_distinct=True)
    items = _with_whole_names(met.items(text), met)
    if len(items) > MAX_CLASSES:
        raise SurveyError(
            tr(
                "{count:,} classes are named; the limit is {limit:,}.",
                count=len(items),
                limit=MAX_CLASSES,
            )
        )
    classes: dict[Class, str] = {}
    taken: set[Class | None] = set()
    for item in items:
        code, name = (side.name for side in item.sides())
        stored, spellings = cells.to_id(code), {cells.to_id(code), cells.to_id(name or code)}
        if stored is None or spellings & taken:
            raise SurveyError(
                tr(
                    "The class '{item}' is repeated or has no code. Write a list such as 1=Wheat, "
                    "2=Maize, with double quotes around a name that holds a comma.",
                    item=item.text,
                )
            )
        taken |= spellings
        classes[stored] = name or code
    return classes


def _with_whole_names(items: list[Item], met: Legend) -> list[Item]:
    """Puts `1=Wheat, durum` together again, but leaves the Cloud of `1=Wheat, Cloud` a class."""
    coded = [place for place, item in enumerate(items) if item.sides()[1].text]
    by_semicolons = any(items[place].after_semicolon for place in coded)
    whole: list[Item] = []
    for place, item in enumerate(items):
        name = whole[-1].sides()[1] if whole else Item("")
        goes_on = name.text and not (name.quoted or item.quoted or item.sides()[1].text)
        if goes_on and (
            met.has_name(Item.joined([name, item]).text)
            or (
                not (item.after_semicolon or met.has_name(item.name) or class_range(item.name))
                and (by_semicolons or place < coded[-1] or item.text[0].islower())
            )
        ):
            whole[-1] = Item.joined([whole[-1], item])
        else:
            whole.append(item)
    return whole
