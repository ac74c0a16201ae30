"""The strata of a sample of points: their sizes, and the design that goes with them."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ....engine.estimation.accuracy import point_design
from ....engine.messages import SurveyError, Warn, listing, tr
from ....engine.sampling.design import Design, declare_weighted, one_per_group
from ...support.survey import frames
from ...support.survey.design_checks import stated_figure
from ...support.survey.label_columns import split_unit
from ...support.tables import cells
from ...support.tables.table import Table

TINY_SHARE = 0.01
"""Strata with too few points do not stop a run if together they are at most this of the map."""
SMALL_FRACTION = 0.01
"""Up to this sampling fraction, the finite correction moves an error by at most 0.5%."""
_AREA_NAME = r"area|surf|km|hect|acre|m2|share|pct|prop|^ha$|^mu$|\u9762\u79ef"
_COUNT_NAME = r"pix|px|count|cells|pop|^n$|^n_?h$|\u50cf\u5143|\u50cf\u7d20"


@dataclass(frozen=True)
class Sizes:
    """The strata, by name."""

    names: list[str]
    area: np.ndarray
    pixels: np.ndarray | None
    in_hectares: bool = True
    surely_pixels: bool = True
    """False where `pixels` are whole numbers that may as well be areas."""


def own_sizes(table: Table, stratum: np.ndarray) -> tuple[Sizes, int]:
    """The sizes in the points' own columns, and the number of drawn points that are missing."""
    strata = frames.Groups.of(stratum)

    def shared(column: str) -> np.ndarray:
        subject = tr("'{column}' of {{names}}", column=column)
        return one_per_group(table.numbers(column), strata.index, np.array(strata.names), subject)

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
            label=tr("Area of a pixel (ha)"),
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


def pixel_counts(sizes: Sizes, points: np.ndarray, insist: bool, warn: Warn) -> np.ndarray | None:
    """The strata's pixels, unless they may be areas and the correction would matter."""
    pixels = sizes.pixels
    if pixels is None:
        return None
    if not (sizes.surely_pixels or insist) and (points > SMALL_FRACTION * pixels).any():
        warn(
            tr(
                "The strata's sizes may be areas rather than pixel counts, so there is no finite "
                "population correction. If they are counts, name their column 'pixels'."
            )
        )
        return None
    return pixels


def check_small_strata(sizes: Sizes, psus: np.ndarray, merge: bool, warn: Warn) -> None:
    """Each stratum needs two of its `psus` labelled, unless it is tiny or may be merged."""
    counted = sizes.pixels is not None and sizes.surely_pixels
    needed = np.minimum(sizes.pixels, 2) if counted and sizes.pixels is not None else 2
    few, names = (psus < needed) & (sizes.area > 0), np.array(sizes.names)
    if not merge and sizes.area[few].sum() > TINY_SHARE * sizes.area.sum():
        raise SurveyError(
            tr(
                "Stratum {names} has fewer than two labelled points or clusters, so its area and "
                "error cannot be estimated. Label more there, or tick 'Merge small strata'.",
                names=listing(names[few]),
            )
        )
    if (empty := few & (psus == 0)).any():
        warn(
            tr(
                "Stratum {names} has no labelled point. It is {share:.2g}% of the map, and is left "
                "out of the estimates and accuracies. Its area is added to every upper limit.",
                names=listing(names[empty]),
                share=100 * sizes.area[empty].sum() / sizes.area.sum(),
            )
        )
    if (few & ~empty).any():
        warn(
            tr(
                "Stratum {names} has one labelled point or cluster, so its error is judged against "
                "the whole map, on the safe side.",
                names=listing(names[few & ~empty]),
            )
        )


def stratified_design(
    stratum: np.ndarray,
    psu: np.ndarray | None,
    weight: np.ndarray,
    pixels: np.ndarray | None,
    sizes: Sizes,
) -> Design:
    """The design of points in strata of known size. Only single, even points get a correction."""
    used, index = np.unique(stratum, return_inverse=True)
    points = np.bincount(index)
    even = np.allclose(weight, (np.bincount(index, weight) / points)[index], rtol=1e-9, atol=0)
    if psu is not None or not even:
        return declare_weighted(index, weight, psu).with_small_strata_merged()
    if pixels is not None and (crowded := points > pixels[used]).any():
        raise SurveyError(
            tr(
                "Stratum {names} has more points than pixels. Check the strata's sizes.",
                names=listing(np.array(sizes.names)[used[crowded]]),
            )
        )
    design = point_design(index, len(used), None if pixels is None else pixels[used])
    return design.with_small_strata_merged()
