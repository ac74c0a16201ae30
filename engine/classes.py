"""The map classes that make up the crop, as users type them."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from .messages import SurveyError, tr

_RANGE = re.compile(r"(-?\d+)(?:\.0*)?(?:\s*[-\u2013~]\s*(-?\d+)(?:\.0*)?)?")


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


def split_list(text: str) -> list[str]:
    """The items of a list typed with Western or Chinese commas or semicolons."""
    items = (item.strip() for item in re.split(r"[,;\uff0c\uff1b\u3001]", text))
    return [item for item in items if item]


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
