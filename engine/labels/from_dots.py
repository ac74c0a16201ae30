"""Turning the labels of dots into those of their units."""

from __future__ import annotations

import numpy as np

from ..messages import SurveyError, tr


def is_yes_or_no(labels: np.ndarray, yes: float = 1) -> bool:
    """Whether every label that is given is 0 or `yes`."""
    return bool(np.isin(labels[~np.isnan(labels)], (0, yes)).all())


def dot_shares(labels: np.ndarray, dot_ha: np.ndarray) -> np.ndarray:
    """Each dot's share of the crop, from labels that are all 0 or 1, 0 or 100, or hectares."""
    for yes in (1, 100):
        if is_yes_or_no(labels, yes):
            return np.asarray(labels / yes)
    whole = np.isclose(labels, dot_ha, rtol=1e-3, atol=1e-4) & (labels > 0)
    # A whole number that is not the dot's area is a class code, or a 1 among hectares.
    odd = ~whole & ((labels < 0) | (labels > dot_ha) | ((labels >= 1) & (labels % 1 == 0)))
    if odd.any():
        raise SurveyError(
            tr(
                "A dot's label is 1 for the crop and 0 for other land, or else its hectares of "
                "the crop throughout, but one is {value:g}. If these are classes, fill in 'Crops'.",
                value=labels[odd][0],
            )
        )
    return np.where(whole, 1.0, labels / dot_ha)


def roll_up(
    share: np.ndarray, unit: np.ndarray, laid: np.ndarray, area_ha: np.ndarray, largest_gap: float
) -> np.ndarray:
    """Each unit's area times the mean `share` of its labelled dots.

    It is NaN where more than `largest_gap` of the dots that were `laid` in the unit have no
    label. A unit with no ground is zero.
    """
    known = ~np.isnan(share)
    labelled = np.bincount(unit[known], minlength=len(area_ha))
    mean = np.bincount(unit[known], share[known], len(area_ha)) / np.maximum(labelled, 1)
    enough = (labelled > 0) & (labelled >= laid * (1 - largest_gap) - 1e-9)
    return np.where(area_ha == 0, 0.0, np.where(enough, mean * area_ha, np.nan))
