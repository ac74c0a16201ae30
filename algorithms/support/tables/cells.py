"""Numbers and ids in table cells, however a spreadsheet has spelled them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from ....engine.messages import tr

_MISSING = {"", "-", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"}
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ',.])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WHOLE = re.compile(r"(0|-?[1-9]\d{0,17})([.,]0{1,2}|[.,]0{4,})?")
_TYPOGRAPHY = str.maketrans("\u2212\u2019", "-'", "\ufeff\u200b\u200e\u200f\u2060\u00ad")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class NotANumber(ValueError):
    """Says what is wrong with a cell, to follow the words that name it."""


def _clean(text: str) -> str:
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY).strip()


def header_key(name: str) -> str:
    """A column's name without the case, spaces and marks that people and programs vary."""
    return re.sub(r"[\s_-]+", "_", _clean(name).casefold())


def word(value: object) -> str:
    """A cell as a word to compare, whatever its case and spacing. Empty for an empty cell."""
    name = to_id(value)
    return "" if name is None else " ".join(str(name).casefold().split())


def means_missing(value: object) -> bool:
    """Whether a cell is empty, or holds a mark such as NA."""
    return word(value) in _MISSING


def decimal_marks(values: Iterable[object]) -> set[str]:
    """The marks that these cells use for decimals beyond doubt."""
    marks = set()
    for value in values:
        if isinstance(value, str) and not _EITHER.fullmatch(text := _clean(value)):
            if _PLAIN.fullmatch(text):
                marks |= set(text) & {".", ","}
            elif grouped := _GROUPED.fullmatch(text):
                # Whichever of the two groups thousands, as in 1.234.567, the other is decimal.
                marks |= set(
                    grouped[3][0] if grouped[3] else {".": ",", ",": "."}.get(grouped[1], "")
                )
    return marks


def grouping_marks(values: Iterable[object], large: bool) -> set[str]:
    """The marks in cells such as 1.250, if there is cause to think that they group thousands.

    There is where the numbers are expected to be `large`, or where such a cell ends in zero and
    stands beside bare whole numbers: a program that pads decimals pads them all.
    """
    texts = [_clean(value) for value in values if isinstance(value, str)]
    doubtful = [text for text in texts if _EITHER.fullmatch(text)]
    padded = any(text.endswith("0") for text in doubtful) and any(map(str.isdigit, texts))
    return {text[-4] for text in doubtful} if large or padded else set()


def to_number(value: object, marks: set[str]) -> float:
    """A cell as a number, or NaN where it is empty. `marks` settles cases such as 1,234."""
    if value is None:
        return math.nan
    if isinstance(value, (int, float)):
        number = float(value)
    else:
        text = _clean(str(value))
        if text.casefold() in _MISSING:
            return math.nan
        # A footnote mark or a fraction would be normalised into more digits.
        if any(unicodedata.category(sign) == "No" for sign in str(value)):
            text = ""
        number = _parse(text.removeprefix("'"), marks)
    if math.isinf(number):
        raise NotANumber(tr("is not a finite number"))
    return number


def _parse(text: str, marks: set[str]) -> float:
    if _EITHER.fullmatch(text):
        mark = text[-4]
        if marks == {mark} or (mark == "." and "," not in marks):
            return float(text.replace(",", "."))
        if len(marks) != 1:
            raise NotANumber(
                tr("could hold decimals or thousands. Save it with a decimal point and no grouping")
            )
        return float(text.replace(mark, ""))
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return float(text.replace(grouped[1], "").replace(",", "."))
    raise NotANumber(tr("is not a number. Correct it, or leave it empty"))


def to_id(value: Any) -> int | str | None:
    """A cell as an id, so that 7, 7.0 and "7" are one. None where it is empty."""
    if isinstance(value, float):
        if math.isnan(value):
            return None
        return int(value) if value.is_integer() and abs(value) < 2**63 else repr(value)
    if value is None or isinstance(value, int):
        return value
    if hasattr(value, "toPyDateTime"):
        return value.toString("yyyy-MM-dd HH:mm:ss") or None
    text = _clean(value.toString("yyyy-MM-dd") if hasattr(value, "toPyDate") else str(value))
    whole = _WHOLE.fullmatch(text)
    return int(whole[1]) if whole else text or None


def whole_readings(value: Any) -> set[int]:
    """The whole numbers that an id may stand for, once formatted as 007, 1,234 or 1.000."""
    name = to_id(value)
    if not isinstance(name, str):
        return set() if name is None else {name}
    name = name.removeprefix("'")
    readings = set()
    if (grouped := _GROUPED.fullmatch(name)) and not (grouped[3] or "").strip(".,0"):
        readings.add(int(name.removesuffix(grouped[3] or "").replace(grouped[1], "")))
    if padded := re.fullmatch(r"([+-]?\d{1,30})([.,]0*)?", name):
        readings.add(int(padded[1]))
    return readings


def as_spreadsheet_text(value: object) -> object:
    """Text that a spreadsheet would run as a formula, behind the apostrophe that keeps it text."""
    if isinstance(value, str) and value.startswith(FORMULA_STARTS) and not _PLAIN.fullmatch(value):
        return "'" + value
    return value


def as_ods_text(text: str) -> str:
    """GDAL writes text that begins `of:=` to an ODS file as a formula, and all else as text."""
    return "'" + text if text.startswith("of:=") else text


def as_xml_text(text: str) -> str:
    """With spaces for the characters that XML cannot hold."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def from_spreadsheet_text(text: str) -> str:
    return text[1:] if text.startswith("'") and text[1:].startswith(FORMULA_STARTS) else text
