"""Dates and times as forms, servers and spreadsheets write them, to tell which row is latest."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"t?(?<!\d)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?\s*(?P<utc>z|utc|gmt)?"
    r"\s*(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?(?!\S)"
)
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.\u5e74](\d\d?)[-/.\u6708](\d\d?)\u65e5?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)")
_EPOCH, _SPREADSHEET_EPOCH = datetime(1970, 1, 1), datetime(1899, 12, 30)
_ZONES_APART = timedelta(hours=14)
"""The furthest that a clock is set from UTC."""


@dataclass(frozen=True)
class Moment:
    time: datetime
    zoned: bool
    """Whether `time` is known to be UTC."""


def read_times(values: Sequence[str | float | None]) -> list[Moment | None]:
    """A column's cells as moments, with None for those that are empty or could be two days.

    01/02/2024 is read only if other cells show which number is the month, or if it has AM or PM
    and no leading zero, as ArcGIS writes its month-first dates.
    """
    parts = [_split(value) for value in values]
    short = [(found, clock) for day, clock in parts if (found := _YEAR_LAST.fullmatch(day))]
    places = {1 - place for found, _ in short for place in (0, 1) if int(found[place + 1]) > 12}
    if not places and all(
        clock and clock["half"] and re.fullmatch(r"[1-9]\d?/[1-9]\d?/\d{4}", found[0])
        for found, clock in short
    ):
        places = {0}
    month_place = places.pop() if len(places) == 1 else None
    return [_moment(day, clock, month_place) for day, clock in parts]


def in_order(moments: Sequence[Moment | None]) -> list[tuple[int, ...]]:
    """Keys that sort as the moments do. They are empty where the latest cannot be told."""
    known = [moment for moment in moments if moment]
    if known:
        last = max(known, key=lambda moment: moment.time)
        if any(own.zoned != last.zoned and last.time - own.time <= _ZONES_APART for own in known):
            return [()] * len(moments)
    return [
        (*moment.time.timetuple()[:6], moment.time.microsecond) if moment else ()
        for moment in moments
    ]


def _split(value: str | float | None) -> tuple[str, re.Match | None]:
    """A cell's date, and its time of day if it has one."""
    text = unicodedata.normalize("NFKC", str(value or "")).casefold()
    clock = _CLOCK.search(text)
    return (text.replace(clock[0], " ") if clock else text).strip(" ,"), clock


def _moment(day: str, clock: re.Match | None, month_place: int | None) -> Moment | None:
    try:
        if clock is None and re.fullmatch(r"\d{10}|\d{13}", day):
            return Moment(_EPOCH + timedelta(milliseconds=int(day.ljust(13, "0"))), True)
        if clock is None and re.fullmatch(r"[3-6]\d{4}([.,]\d+)?", day):
            return Moment(_SPREADSHEET_EPOCH + timedelta(float(day.replace(",", "."))), False)
        midnight = _date(day, month_place)
    except ValueError:
        return None
    if midnight is None or clock is None:
        return None if midnight is None else Moment(midnight, False)
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    seconds = float((clock["second"] or "0").replace(",", "."))
    offset = timedelta(hours=int(clock["hours"] or 0), minutes=int(clock["minutes"] or 0))
    local = midnight + timedelta(hours=hour, minutes=int(clock["minute"]), seconds=seconds)
    time = local + offset if clock["sign"] == "-" else local - offset
    return Moment(time, bool(clock["utc"] or clock["sign"]))


def _date(text: str, month_place: int | None) -> datetime | None:
    if found := _YEAR_FIRST.fullmatch(text) or re.fullmatch(r"(20\d\d)(\d\d)(\d\d)", text):
        return datetime(int(found[1]), int(found[2]), int(found[3]))
    if found := _YEAR_LAST.fullmatch(text):
        # With a year of two digits, 24/05/01 may also be year first.
        if month_place is None or (len(found[3]) == 2 and month_place):
            return None
        year = int(found[3]) + 2000 * (len(found[3]) == 2)
        return datetime(year, int(found[month_place + 1]), int(found[2 - month_place]))
    words = re.findall(r"[^\W\d]+", _WEEKDAY.sub("", text))
    numbers = sorted(re.findall(r"\d+", text), key=len)
    if len(words) == 1 and words[0][:3] in _MONTHS and len(numbers) == 2 and len(numbers[1]) == 4:
        return datetime(int(numbers[1]), _MONTHS.index(words[0][:3]) + 1, int(numbers[0]))
    return None
