"""Carrying a second map's crop over to units whose ground a first map has measured."""

from __future__ import annotations

import numpy as np

from ..messages import SurveyError, Warn, tr
from .tabulation import Areas

MAX_GAP = 0.05
"""The share of the frame for which a second map may lack data."""


def carry_over(name: str, seen: Areas, units: Areas, warn: Warn) -> np.ndarray:
    """The share of the crop that the map `name` has `seen` in each unit, times the unit's area.

    Units that it has no data for keep their own `map_ha`, scaled to agree with it over the other
    units. Too much such ground is refused.
    """
    area_ha, gaps = units.area_ha, units.map_ha
    missing = np.maximum(area_ha - seen.area_ha, 0).sum() / area_ha.sum()
    lack = tr(
        "The map '{name}' has no data for {share:.1%} of the frame.", name=name, share=missing
    )
    if missing > MAX_GAP:
        raise SurveyError(
            f"{lack} " + tr("Keep to the ground that both maps cover, with a boundary.")
        )
    if missing > 0.001:
        warn(f"{lack} " + tr("The results say nothing new of that ground."))
    with_data = seen.area_ha > 0
    found = area_ha * seen.map_ha / np.where(with_data, seen.area_ha, 1)
    ratio = found.sum() / (gaps[with_data].sum() or np.inf)
    return np.where(with_data, found, np.minimum(ratio * gaps, area_ha))
