"""How reports describe a sample: the same words for the plan and for the estimate."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....engine.messages import tr
from ....engine.sampling.stages import Selection, SsuSelection
from ..display import styles
from ..display.sketch import Marks
from ..tables.cells import to_id
from ..tables.table import Table
from .frames import Groups

_NAME_TITLES = re.compile(r"name|nom|^nm_|_nm$|mc$|county|district|\u540d|\u53bf", re.IGNORECASE)


def describe_selection(stored: str) -> str:
    """A sample's `selection` column in plain words; empty for a method that is not ours."""
    first, _, second = stored.partition("/")
    psus = {
        Selection.BALANCED.value: tr(
            "In each stratum, PSUs were drawn at random with equal chances, spread evenly over the "
            "ground."
        ),
        Selection.SIMPLE.value: tr("In each stratum, PSUs were drawn by simple random sampling."),
        Selection.SYSTEMATIC.value: tr(
            "In each stratum, PSUs were drawn at even steps through their ids, from a random start."
        ),
        Selection.PROPORTIONAL.value: tr(
            "In each stratum, PSUs were drawn at random with chances in proportion to their size."
        ),
        Selection.GROUND.value: tr(
            "In each stratum, PSUs were drawn at random with chances in proportion to their "
            "ground, spread evenly over the region."
        ),
        Selection.COUNTY.value: tr(
            "Each county is a stratum with a set number of PSUs. They were drawn at random with "
            "planned chances, spread over the map's strata and the ground."
        ),
    }
    ssus = {
        SsuSelection.ORDERED.value: tr(
            "In each PSU, the SSUs were listed by their mapped share and drawn at even steps, from "
            "a random start."
        ),
        SsuSelection.SIMPLE.value: tr("In each PSU, SSUs were drawn by simple random sampling."),
    }
    return " ".join(filter(None, [psus.get(first), ssus.get(second)]))


def describe_guarded() -> str:
    return tr(
        "The interval allows for skew, and for errors in places that the sample did not meet. So "
        "it can be wider than the standard error suggests, and longer on one side."
    )


def describe_seed(seed: float | None) -> str:
    if seed is None:
        return tr("The sample does not record its seed.")
    return tr("The sample was drawn with the seed {seed:.0f}.", seed=seed)


def frame_marks(
    frame: Table, strata: Groups, ranges: Sequence[str] = ()
) -> tuple[Marks, dict[str, str]]:
    """A frame coloured by stratum, and its legend."""
    colours = styles.ramp(len(strata.names))
    labels = [tr("Stratum {name}", name=name) for name in strata.names]
    if ranges:
        labels = [f"{label}: {span}" for label, span in zip(labels, ranges)]
    fills = [colours[stratum] for stratum in strata.index.tolist()]
    return Marks(frame.geometries or [], fills), dict(zip(labels, colours))


def county_names(counties: Table, field: str) -> list[str]:
    """From the name field, or a column that looks like one, or else the row's number."""
    field = field or name_field(counties)
    names = counties.column(field).cells() if field else [None] * len(counties)
    return [
        tr("row {numbers}", numbers=row) if name is None else str(to_id(name))
        for row, name in enumerate(names, 1)
    ]


def name_field(counties: Table) -> str:
    """The column that best tells the counties apart in words; else one of codes, if any.

    A column whose title speaks of a name comes first, unless it repeats as a province's does.
    """
    if counties.has("name"):
        return "name"
    ranks = {}
    for column in counties.columns:
        texts = {cell.strip() for cell in column.cells() if isinstance(cell, str)} - {""}
        if len(texts) < 0.7 * len(counties) or max(map(len, texts), default=99) > 80:
            continue
        words = sum(not re.search(r"\d", text) for text in texts) > len(texts) / 2
        titled = bool(_NAME_TITLES.search(column.name))
        ranks[column.name] = words, titled, len(texts) > 0.95 * len(counties)
    return max(ranks, key=ranks.__getitem__, default="")
