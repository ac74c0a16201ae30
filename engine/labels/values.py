"""Labels: their units, the checks that they must pass, and labels read off a map."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

import numpy as np

from ..frame.tabulation import Areas
from ..messages import SurveyError, listing, tr

SLACK_SHARE, SLACK_HA = 0.01, 0.05
"""A label may pass its unit's area by this share plus this area, for rounding."""


class Unit(Enum):
    """What a label counts: a fixed area, or a part of its sample unit's own area."""

    HECTARE = (1.0, False)
    SQUARE_METRE = (1e-4, False)
    MU = (1 / 15, False)
    ACRE = (0.40468564224, False)
    SQUARE_KILOMETRE = (100.0, False)
    SHARE = (1.0, True)
    PER_CENT = (0.01, True)
    TEN_THOUSAND_MU = (1e4 / 15, False)

    def __init__(self, factor: float, relative: bool) -> None:
        self.factor = factor
        self.relative = relative

    @property
    def label(self) -> str:
        return {
            Unit.HECTARE: tr("hectares"),
            Unit.SQUARE_METRE: tr("square metres"),
            Unit.MU: tr("mu"),
            Unit.ACRE: tr("acres"),
            Unit.SQUARE_KILOMETRE: tr("square kilometres"),
            Unit.SHARE: tr("shares (0 to 1)"),
            Unit.PER_CENT: tr("per cent"),
            Unit.TEN_THOUSAND_MU: tr("\u00d7 10,000 mu"),
        }[self]


def labels_in_unit(hectares: np.ndarray, unit: Unit, area_ha: np.ndarray | None) -> np.ndarray:
    """The reverse of `labels_in_hectares`. A unit with no ground has a share of zero."""
    if not unit.relative:
        return np.asarray(hectares / unit.factor)
    if area_ha is None:
        raise SurveyError(
            tr("Labels in {unit} need every unit's area in a column area_ha.", unit=unit.label)
        )
    return np.asarray(hectares / np.where(area_ha > 0, area_ha, np.inf) / unit.factor)


def labels_in_hectares(
    labels: np.ndarray,
    unit: Unit,
    ids: Sequence[object],
    area_ha: np.ndarray | None = None,
    map_ha: np.ndarray | None = None,
) -> np.ndarray:
    """Convert labels, refusing those that cannot be right. NaN stays NaN.

    `area_ha` bounds the labels, and `map_ha` gives away shares that are passed off as areas.
    """
    labels, names = np.asarray(labels, dtype=float), np.asarray(ids)
    if (labels < 0).any():
        raise SurveyError(
            tr(
                "These units have a negative label: {ids}. Leave a missing label empty.",
                ids=listing(names[labels < 0]),
            )
        )
    if unit.relative and (area_ha is None or np.isnan(area_ha).any()):
        raise SurveyError(
            tr("Labels in {unit} need every unit's area in a column area_ha.", unit=unit.label)
        )
    if area_ha is None:
        return labels * unit.factor
    hectares = labels * unit.factor * (area_ha if unit.relative else 1)
    over = hectares > area_ha * (1 + SLACK_SHARE) + (0 if unit.relative else SLACK_HA)
    if over.any():
        raise SurveyError(
            tr(
                "Read as {unit}, the labels of these units exceed their area: {ids}. The first "
                "is {label:g} in a unit of {area:g} ha. Correct them, or set 'Unit of the labels' "
                "if they are in square metres, mu or per cent.",
                unit=unit.label,
                ids=listing(names[over]),
                label=labels[over][0],
                area=area_ha[over][0],
            )
        )
    if map_ha is not None:
        _refuse_shares_in_disguise(labels, hectares, unit, area_ha, map_ha)
    return np.asarray(hectares)


def _refuse_shares_in_disguise(
    labels: np.ndarray, hectares: np.ndarray, unit: Unit, area_ha: np.ndarray, map_ha: np.ndarray
) -> None:
    """Labels that are too small pass every bound, but as shares they would fit the map."""
    known = ~np.isnan(hectares + area_ha + map_ha)
    mapped = map_ha[known].sum()
    if np.count_nonzero(labels[known]) < 5 or hectares[known].sum() > mapped / 4:
        return
    for other in (Unit.SHARE, Unit.PER_CENT):
        shares = labels[known] * other.factor
        if shares.max() <= 1 and 0.5 < (shares * area_ha[known]).sum() / mapped < 2.5:
            raise SurveyError(
                tr(
                    "Read as {unit}, the labels add up to {part:.1%} of the area that the map "
                    "shows in the same units. Read as {other}, they fit it. Set 'Unit of the "
                    "labels'. If these are hectares of a rarer crop, give their column a name such "
                    "as barley_ha.",
                    unit=unit.label,
                    part=hectares[known].sum() / mapped,
                    other=other.label,
                )
            )


def far_below_map(hectares: np.ndarray, map_ha: np.ndarray) -> bool:
    """Whether labels are so much smaller than the map's areas that their unit is in doubt."""
    known = ~np.isnan(hectares + map_ha)
    enough = np.count_nonzero(hectares[known]) >= 5
    return bool(enough and hectares[known].sum() < map_ha[known].sum() / 10)


def labels_from_map(seen: Areas, area_ha: np.ndarray, largest_gap: float) -> np.ndarray:
    """The crop's area in units of `area_ha`, from the part of each that a map has data for.

    That part's share of the crop stands for the whole unit. Where more than `largest_gap` of a
    unit has no data the label is NaN. A unit with no ground is zero.
    """
    same = np.isclose(seen.area_ha, area_ha, rtol=1e-7, atol=0)
    labels = np.where(same, np.minimum(seen.map_ha, area_ha), seen.share * area_ha)
    enough = (seen.area_ha > 0) & (seen.area_ha >= area_ha * (1 - largest_gap - 1e-4))
    return np.where(area_ha == 0, 0.0, np.where(enough, labels, np.nan))
