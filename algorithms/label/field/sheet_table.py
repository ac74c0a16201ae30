"""The table that an observer fills in on a field sheet. Lengths are millimetres."""

from __future__ import annotations

import textwrap
import unicodedata
from dataclasses import dataclass
from itertools import zip_longest

from ....engine.messages import tr
from ...support.survey import frames
from .form import Form

WIDTH, MARGIN = 186, 2.2
_LINE, _LETTER = 3.8, 1.65
_MOST_LINES = 5


@dataclass(frozen=True)
class Grid:
    columns: list[tuple[str, float]]
    """Each one's heading and width."""
    pages: list[list[list[str]]]
    """The cells of each row of each page."""

    @property
    def height(self) -> float:
        """Of the tallest page's table."""
        headings = [heading for heading, _ in self.columns]
        return max(sum(map(_row_height, [headings, *rows])) for rows in self.pages)


def units_share_pages(form: Form) -> bool:
    """A point or a unit of one class has no fields to sketch, and its one answer fits a row."""
    return len(form.labels) == 1 and (bool(form.classes) or not frames.is_polygons(form.table))


def unit_facts(form: Form) -> list[dict[str, str]]:
    """Where each unit is and how large, by heading."""
    facts = [
        {tr("Latitude, longitude"): f"{lat:.5f}, {lon:.5f}"} for lat, lon in zip(form.lat, form.lon)
    ]
    column, heading = form.size_column
    sizes = None if form.area_ha is None else form.table.optional_numbers(column)
    if sizes is not None:
        for fact, size in zip(facts, sizes):
            fact[heading] = f"{round(size, 2):.10g}"
    return facts


def grid_of(form: Form, pages: list[list[int]]) -> Grid:
    """`pages` has the sample's rows on each page."""
    return _by_unit(form, pages) if units_share_pages(form) else _by_crop(form, len(pages))


def _by_unit(form: Form, pages: list[list[int]]) -> Grid:
    facts = unit_facts(form)
    columns = [(tr("Unit"), 24.0), *zip(facts[0], (41.0, 22.0))]
    spare = WIDTH - 1 - sum(width for _, width in columns)
    columns += [(form.heading(form.labels[0]), spare - 55), (tr("Visit"), 25), (tr("Note"), 30)]
    return Grid(
        [(_wrapped(heading, width), width) for heading, width in columns],
        [
            [[_wrapped(form.ids[row], 24), *facts[row].values(), "", "", ""] for row in rows]
            for rows in pages
        ],
    )


def _by_crop(form: Form, count: int) -> Grid:
    """More than three crops stand in two lists, which leaves the page to the map."""
    lists = 1 if len(form.labels) <= 3 else 2
    width = (WIDTH - 1) / lists
    names = [_wrapped(form.heading(label), width * 0.68) for label in form.labels]
    length = -(-len(names) // lists)
    rows = [
        [cell for name in pair for cell in (name, "")][: 2 * lists]
        for pair in zip_longest(names[:length], names[length:], fillvalue="")
    ]
    answer = tr("Class") if form.classes else form.unit.label
    return Grid([(tr("Crop"), width * 0.68), (answer, width * 0.32)] * lists, [rows] * count)


def _wrapped(text: str, width: float) -> str:
    """QGIS breaks lines only at spaces, and Chinese has none."""
    # A wide character counts twice while the lines are measured.
    padded = "".join(
        letter + "\0" * (unicodedata.east_asian_width(letter) in "WF") for letter in text
    )
    lines = textwrap.wrap(
        padded, int((width - 2 * MARGIN) / _LETTER), max_lines=_MOST_LINES, placeholder="…"
    )
    return "\n".join(lines).replace("\0", "")


def _row_height(cells: list[str]) -> float:
    return 2 * MARGIN + _LINE * (1 + max(cell.count("\n") for cell in cells))
