"""What a pilot sample tells about the size of a survey with the same frame and strata."""

from __future__ import annotations

import numpy as np

from ..estimation.guarded import PsuTerms
from ..estimation.region import FEW_PSUS
from ..estimation.totals import Auxiliary, Estimator, estimate_area
from ..frame.tabulation import Areas
from ..messages import SurveyError, Warn, tr
from ..sampling.allocation import Allocation, mapped_share_weights, neyman_weights
from ..sampling.design import Design, group_sums
from .planner import Crop


def pilot_crop(
    field: str,
    design: Design,
    values: np.ndarray,
    target: float,
    known: tuple[Auxiliary | None, Auxiliary | None],
    warn: Warn,
) -> Crop:
    """For the regression on the ground and mapped areas that are `known`, or else for expansion."""
    method = Estimator.REGRESSION if any(known) else Estimator.EXPANSION
    estimate = estimate_area(design, values, method, *known)
    columns = [auxiliary.values for auxiliary in known if auxiliary]
    crop = Crop.of_pilot(field, design, values, target, float(estimate.value), columns)
    if estimate.standard_error <= 1e-7 * estimate.value:
        raise SurveyError(
            tr(
                "The pilot shows no error for '{field}', so it gives no size. Its labels may have "
                "been read from the planning map.",
                field=field,
            )
        )
    holding = np.count_nonzero(design.psu_sums(design.observed & (values > 0)))
    if holding < FEW_PSUS:
        warn(
            tr(
                "Only {count} PSUs of the pilot hold any '{field}'. So small a pilot often misses "
                "the rare large values, and then gives too small a size.",
                count=holding,
                field=field,
            )
        )
    return crop


def guarded_pilot(
    crop: Crop, design: Design, values: np.ndarray, unit_ha: np.ndarray | None
) -> Crop:
    """The pilot's `crop`, planned for the guarded interval."""
    labels = np.where(design.observed, values, 0)
    terms = PsuTerms.of(design, labels, labels, unit_ha)
    weight = design.psu_sums(design.weight) / design.pop_ssus
    return crop.guarded(design.psu_stratum, terms.crop / weight, terms.ground / weight, weight)


def pilot_weights(
    method: Allocation, design: Design, units: Areas | None, crop: Crop, cost: float | np.ndarray
) -> np.ndarray:
    """An allocation's weights, as estimated from the pilot and the areas of its `units`."""
    sizes = design.pop_psus
    if method is Allocation.MAPPED_SHARE and units is not None:
        area, mapped = (
            group_sums(design.weight * values, design.unit_stratum, len(sizes))
            for values in (units.area_ha, units.map_ha)
        )
        return mapped_share_weights(sizes, mapped / np.maximum(area, 1e-12))
    if method is Allocation.GROSS_AREA and units is not None:
        return group_sums(design.weight * units.area_ha, design.unit_stratum, len(sizes))
    if method in (Allocation.NEYMAN, Allocation.COST_OPTIMAL):
        within = crop.within(int(design.sampled_ssus.max())) / sizes
        costs = cost if method is Allocation.COST_OPTIMAL else 1.0
        return neyman_weights(sizes, np.sqrt(crop.deviations**2 + within), costs)
    return np.ones(len(sizes)) if method is Allocation.EQUAL else sizes


def ssu_limit(design: Design, ordered: bool) -> tuple[int, str] | None:
    """The most SSUs per PSU that a pilot can speak for and why, if it has such a limit.

    `ordered` says that its SSUs were drawn systematically.
    """
    most, drawn = int(design.pop_ssus.max()), int(design.sampled_ssus.max())
    if drawn == most or not (ordered or drawn == 1):
        return None
    if drawn == 1:
        reason = tr("With one SSU in each PSU, the pilot cannot tell the two stages apart.")
    else:
        reason = tr(
            "The pilot's SSUs were drawn systematically, so it would overstate what more of them "
            "gain."
        )
    limit = tr("Sizes are for at most {count} SSUs in each PSU.", count=drawn)
    return drawn, f"{reason} {limit}"
