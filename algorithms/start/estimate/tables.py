"""A survey's result as layers."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....engine.estimation.region import IntervalEstimate
from ....engine.messages import Warn, tr
from ...estimate import results
from ...support.tables.table import Table
from .result import Breakdown, Places, SurveyResult

OUTSIDE = "Outside the counties"
"""Stored in a column that scripts filter on, and so never translated."""


def region_table(result: SurveyResult) -> Table:
    rows = [
        {
            "crop": crop.name,
            **results.columns(crop.estimate),
            **_change_columns(crop.change),
            "n": crop.response.labelled_units,
            "n_missing": crop.response.units - crop.response.labelled_units,
            "method": crop.total.method.value,
            "reliable": not crop.note,
            "note": crop.note,
        }
        for crop in result.crops
    ]
    return results.stacked(tr("Estimates"), rows)


def county_table(result: SurveyResult, breakdown: Breakdown, warn: Warn) -> Table:
    """All the counties for the first crop, then for the next."""
    figures = results.stacked("", _rows(result, breakdown.counties))
    own = breakdown.table.without("fid").making_room([x.name for x in figures.columns], warn)
    return own.take(np.tile(np.arange(len(own)), len(result.crops))).with_columns(*figures.columns)


def parent_table(result: SurveyResult, breakdown: Breakdown) -> Table | None:
    """The parents, then the ground outside the counties. None if there is neither."""
    rows = [
        {"parent": [OUTSIDE] if places is breakdown.outside else places.names, **row}
        for places in filter(None, (breakdown.parents, breakdown.outside))
        for row in _rows(result, places)
    ]
    return results.stacked(tr("Parents"), rows) if rows else None


def _rows(result: SurveyResult, places: Places) -> list[dict[str, Any]]:
    return [
        {
            "crop": crop.name,
            **results.columns(places.estimate.at(row)),
            **_change_columns(places.change and places.change.at(row)),
            "gross_ha": places.ground_ha,
            "n": places.units[row],
            "reliable": places.reliable[row],
            "note": places.note[row],
        }
        for row, crop in enumerate(result.crops)
    ]


def _change_columns(change: IntervalEstimate | None) -> dict[str, Any]:
    if change is None:
        return {}
    figures = change.value, change.standard_error, change.lower, change.upper
    return dict(zip(("change", "chg_se", "chg_lower", "chg_upper"), figures))
