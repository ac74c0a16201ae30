"""The strata of a sample of points: their sizes, from its own columns or from a table."""

from __future__ import annotations

import re
from functools import partial

import numpy as np

from ....engine.estimation.points import Sizes
from ....engine.messages import SurveyError, Text, Warn, listing, tr
from ...support.survey import frames
from ...support.survey.design_checks import stated_figure, stated_in_groups
from ...support.survey.label_columns import split_unit
from ...support.tables import cells
from ...support.tables.table import Table

SIZES_TABLE = Text("Table of the strata's sizes")
PIXEL_AREA = Text("Area of a pixel (ha)")
_AREA_NAME = r"area|surf|km|hect|acre|m2|share|pct|prop|^ha$|^mu$|\u9762\u79ef"
_COUNT_NAME = r"pix|px|count|cells|pop|^n$|^n_?h$|\u50cf\u5143|\u50cf\u7d20"


def own_sizes(table: Table, stratum: np.ndarray) -> tuple[Sizes, int]:
    """The sizes in the points' own columns, and the number of drawn points that are missing."""
    strata = frames.Groups.of(stratum)
    shared = partial(stated_in_groups, table, groups=strata)
    area, pixels = shared("strat_ha"), shared("pop_psus") if table.has("pop_psus") else None
    frame_ha, frame_pixels = stated_figure(table, "frame_ha"), stated_figure(table, "frame_psus")
    if (frame_ha and abs(frame_ha - area.sum()) > 1e-5 * frame_ha + len(area)) or (
        frame_pixels and pixels is not None and frame_pixels != pixels.sum()
    ):
        raise SurveyError(
            tr(
                "The strata of '{name}' ({names}) do not add up to the map that it was drawn "
                "from. Remove the layer's filter or selection, and keep its stratum column.",
                name=table.name,
                names=listing(strata.names),
            )
        )
    drawn = shared("n_psus") if table.has("n_psus") else strata.sizes
    if (drawn < strata.sizes).any():
        raise SurveyError(tr("'{name}' has more points than were drawn.", name=table.name))
    if table.has("n_psus", "weight"):
        shared("weight")
    return Sizes(strata.names, area, pixels), int(drawn.sum() - len(table))


def table_sizes(
    table: Table, name_field: str, size_field: str, pixel_ha: float | None, warn: Warn
) -> Sizes:
    """The sizes in a table with a row for each stratum."""
    if table.partial:
        warn(
            tr(
                "The table '{name}' is filtered or selected. Strata that it hides are in no "
                "estimate.",
                name=table.name,
            )
        )

    def field(named: str, *usual: str) -> str:
        return named or next((name for name in usual if table.has(name)), usual[0])

    names = table.unique_ids(field(name_field, "stratum", "class")).astype(str).tolist()
    column = field(size_field, *(() if pixel_ha else ("area_ha",)), "pixels", "size")
    frames.non_negative(table, column)
    size, key = table.numbers(column), cells.header_key(column)
    if key == "area_ha":
        return Sizes(names, size, table.optional_numbers("pixels"))
    sure = bool(re.search(_COUNT_NAME, key))
    counts = size if (size % 1 == 0).all() else None
    if split_unit(column)[1] or (re.search(_AREA_NAME, key) and not sure):
        counts, sure = table.optional_numbers("pixels"), True
    if pixel_ha:
        return Sizes(names, size * pixel_ha, counts, surely_pixels=sure or pixel_ha < 100)
    warn(
        tr(
            "Areas are in the unit of the column '{column}'. For hectares, give '{label}'.",
            column=column,
            label=PIXEL_AREA,
        )
    )
    return Sizes(names, size, counts, in_hectares=False, surely_pixels=sure)


def positions(table: Table, stratum: np.ndarray, sizes: Sizes) -> np.ndarray:
    """Each point's position among the strata."""
    position = {name: h for h, name in enumerate(sizes.names) if sizes.area[h] > 0}
    if strangers := sorted(set(stratum) - set(position)):
        raise SurveyError(
            tr(
                "'{name}' has points in stratum {names}, which has no size. The strata that have "
                "one are: {known}.",
                name=table.name,
                names=listing(strangers),
                known=listing(position, 60),
            )
        )
    return np.array([position[name] for name in stratum])
