"""Which county estimates should not be published, and why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..estimation.totals import quantile
from ..messages import tr
from .domains import Counties, Observations, Shares
from .zoning import Zoning

LARGEST_GAP = 0.1
"""A county is unreliable if more than this share of it is in unsampled zones or off the frame."""
SLIVER = 0.01
"""A county below this share of the median county, or below one sample unit, is a sliver."""
MAX_CV = 30
"""The largest CV, in per cent, of a reliable estimate, unless the user sets another."""
LEAST_HOLDING_PSUS = 10
"""With fewer PSUs that hold the class, a sample cannot show how far the model errs."""


@dataclass(frozen=True)
class Cover:
    """How much of each county the survey speaks for."""

    gross: np.ndarray
    measured_ha: np.ndarray
    missing_ha: np.ndarray
    """Its ground that the frame or the map does not cover."""
    beyond_survey: np.ndarray
    """Without a frame: whether it may reach beyond the ground that was sampled."""


def may_reach_beyond(
    gross: np.ndarray, surveyed_ha: float, county: np.ndarray, stands_for_ha: np.ndarray
) -> np.ndarray:
    """The counties whose units leave much of them unseen, when all exceed the surveyed area."""
    inside = county >= 0
    unseen = gross - np.bincount(county[inside], stands_for_ha[inside], len(gross))
    return np.asarray(np.minimum(unseen, gross.sum() - surveyed_ha) > LARGEST_GAP * gross)


@dataclass(frozen=True)
class Doubt:
    """A reason that makes some counties unreliable whatever their error."""

    reason: str
    counties: np.ndarray
    hectares: np.ndarray
    """The ground of each county that it concerns."""


def find_doubts(
    sample: Observations,
    zoning: Zoning,
    cover: Cover,
    share: np.ndarray,
    gross_ha: np.ndarray,
    direct: bool,
) -> list[Doubt]:
    """The doubts that hold for any county. `gross_ha` is NaN where their sizes are unknown."""
    gross, missing, area = cover.gross, cover.missing_ha, np.nan_to_num(gross_ha)
    estimated, held = np.isfinite(share), gross > 0
    zone_units, unzoned = sample.unit_counts(sample.zone, len(zoning.names)), zoning.unzoned
    unsampled = zoning.gap_share(zoning.unsampled(zone_units, gross)) - unzoned
    unit_ha = sample.gross[sample.weight > 0].mean() * sample.gross_is_area
    small = gross < max(SLIVER * np.median(gross[held]), unit_ha * (1 - 1e-6))
    uncovered = missing > LARGEST_GAP * (missing + cover.measured_ha)
    by_zones = held & (not direct)
    doubts = [
        Doubt(tr("no gross area"), ~held & ~estimated, missing),
        Doubt(tr("partly outside the frame or map"), held & uncovered, missing),
        Doubt(tr("may reach beyond the survey"), held & cover.beyond_survey, area),
        Doubt(tr("fewer than two sampled PSUs"), held & ~estimated & direct, area),
        Doubt(tr("outside all zones"), by_zones & (unzoned > LARGEST_GAP), area * unzoned),
        Doubt(
            tr("in zones with no sample"), by_zones & (unsampled > LARGEST_GAP), area * unsampled
        ),
        Doubt(tr("sliver"), held & small & np.isfinite(gross_ha), area),
    ]
    return [doubt for doubt in doubts if doubt.counties.any()]


def weak_evidence(
    sample: Observations, counties: Counties, areas: Shares, max_cv: float, confidence: float
) -> list[Doubt]:
    """What the spatial method's flag asks for beyond a small CV, of parents and the region too.

    A CV alone picks the counties that came out too high, or too sure. So each limit must be as
    near as `max_cv` implies, and the sample must have had the chance to prove the model wrong.
    """
    gross = counties.with_parents(counties.gross)
    psus = counties.with_parents(sample.psu_counts(sample.county, len(counties)))
    allowed = max_cv / 100 * np.abs(areas.value)
    arm = np.maximum(areas.upper - areas.value, areas.value - areas.lower)
    lopsided = (arm > quantile(confidence) * allowed) & (areas.standard_error <= allowed)
    scarce = sample.bounded and sample.holding_psus < LEAST_HOLDING_PSUS
    sampled = (gross > 0) & (not sample.design.is_census)
    return [
        Doubt(tr("no sampled PSU"), sampled & (psus == 0), gross),
        Doubt(tr("few PSUs in the region hold the class"), sampled & scarce, gross),
        Doubt(tr("wide interval"), lopsided, gross),
    ]


@dataclass(frozen=True)
class Reliability:
    """For the counties, their parents and the region."""

    cv_pct: np.ndarray
    reliable: np.ndarray
    note: np.ndarray


def judge(
    shares: Shares,
    areas: Shares,
    gross_ha: np.ndarray,
    counties: int,
    doubts: Sequence[Doubt],
    max_cv: float,
    is_census: bool,
) -> Reliability:
    """An estimate is reliable if its CV, in per cent, is at most `max_cv` and no doubt holds."""
    cv = 100 * areas.standard_error / np.where(areas.value == 0, np.nan, np.abs(areas.value))
    share_cv = 100 * shares.standard_error / np.maximum(np.abs(shares.value), 1e-300)
    width = areas.upper - areas.lower
    exact = (areas.standard_error == 0) & (width == 0)
    # Labels that happen to agree show no error, which is not to have none.
    alike = (areas.standard_error < 1e-9 * width) & (not is_census)
    precise = ((np.where(np.isnan(cv), share_cv, cv) <= max_cv) | exact) & ~alike
    notes: list[list[str]] = [[] for _ in cv]
    for doubt in doubts:
        for row in np.flatnonzero(doubt.counties):
            notes[row].append(doubt.reason)
    for row in np.flatnonzero(~precise):
        if alike[row]:
            notes[row].append(tr("all labels alike"))
        elif np.isfinite(shares.value[row]):
            notes[row].append(tr("large error"))
        elif row >= counties and np.isnan(gross_ha[row]):
            notes[row].append(tr("the counties' sizes are unknown"))
        elif row >= counties:
            notes[row].append(tr("a county has no estimate"))
    reliable = np.array([not note for note in notes]) & precise
    return Reliability(cv, reliable, np.array(["; ".join(note) for note in notes]))
