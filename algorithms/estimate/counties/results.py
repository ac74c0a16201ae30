"""County estimates as layers: the columns, the reliability flag and its reasons, and the style."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....engine.counties.domains import Observations, Shares, q_statistic
from ....engine.counties.methods import CountyMethod, estimate_zones
from ....engine.messages import listing, tr
from ...support.display import choropleth
from ...support.running.outputs import Outputs
from ...support.tables.table import Table
from .settings import methods
from .survey import LARGEST_GAP, CountySurvey

ALL_COUNTIES = "All counties"
"""Stored in a column that scripts filter on, and so never translated."""
SLIVER = 0.01
"""A county below this share of the median county, or below one sample unit, is a sliver."""


@dataclass(frozen=True)
class CountyResult:
    """Arrays run over the counties, then their parents, then all of them together."""

    survey: CountySurvey
    sample: Observations
    shares: Shares
    areas: Shares
    gross: np.ndarray
    extra: dict[str, np.ndarray] = field(default_factory=dict)
    """More columns."""


def in_hectares(
    survey: CountySurvey, sample: Observations, shares: Shares, **extra: np.ndarray
) -> CountyResult:
    """Shares times gross areas. A plain value is multiplied only by a gross area that is given."""
    gross = survey.counties.with_parents(survey.counties.gross) * (
        1 if survey.has_gross else np.nan
    )
    as_is = not sample.bounded and not survey.run.given("GROSS_FIELD")
    areas = shares if as_is else shares.scaled(gross)
    run, ground = survey.run, survey.ground
    if (
        ground
        and ground.gross_is_mapped
        and survey.mapped_error.any()
        and not run.given("GROSS_FIELD")
    ):
        variance = (shares.value * survey.mapped_error) ** 2
        areas = areas.widened(variance, run.number("CONFIDENCE") / 100).clipped(0, np.inf)
    return CountyResult(survey, sample, shares, areas, gross, extra)


@dataclass(frozen=True)
class CountyTables:
    counties: Table
    zones: Table
    parents: Table
    q: float


def tabulate_counties(result: CountyResult) -> CountyTables:
    """The output tables. Warns of every zone, county and sliver that is estimated poorly."""
    survey, sample, areas, shares = result.survey, result.sample, result.areas, result.shares
    run, counties, count = survey.run, survey.counties, len(survey.units)
    zones, gap_share = _zone_table(result)
    cv = 100 * areas.standard_error / np.where(areas.value == 0, np.nan, np.abs(areas.value))
    precise = np.where(
        np.isnan(cv), 100 * shares.standard_error / np.maximum(np.abs(shares.value), 1e-300), cv
    ) <= run.number("MAX_CV")
    width = areas.upper - areas.lower
    precise |= (areas.standard_error == 0) & (width == 0)
    # Labels that happen to agree show no error, which is not to have none.
    alike = (areas.standard_error < 1e-9 * width) & (not sample.design.is_census)
    precise &= ~alike
    reasons = _reasons(result, gap_share)
    notes = [[text for mask, text in reasons if mask[row]] for row in range(count)] + [
        [] for _ in cv[count:]
    ]
    for row in np.flatnonzero(~precise):
        if alike[row]:
            notes[row].append(tr("all labels alike"))
        elif np.isfinite(shares.value[row]):
            notes[row].append(tr("large error"))
        elif row >= count and not survey.has_gross:
            notes[row].append(tr("the counties' sizes are unknown"))
        elif row >= count:
            notes[row].append(tr("a county has no estimate"))
    columns = {
        "estimate": areas.value,
        "se": areas.standard_error,
        "cv_pct": cv,
        "lower": areas.lower,
        "upper": areas.upper,
        "se_samp": areas.sampling_error,
        "share": shares.value,
        "share_se": shares.standard_error,
        "share_low": shares.lower,
        "share_up": shares.upper,
        "share_samp": shares.sampling_error,
        **result.extra,
        "gross_ha": result.gross,
        "gap_ha": counties.with_parents(gap_share * result.gross[:count]),
        "outside_ha": counties.with_parents(survey.missing_ha),
        "n": counties.with_parents(sample.unit_counts(sample.county, count)).astype(int),
        "method": np.full(len(cv), run.choice("METHOD", methods()).value),
        "reliable": np.array([not note for note in notes]) & precise,
        "note": np.array(["; ".join(note) for note in notes]),
    }
    table = survey.units.making_room(list(columns), run.warn)
    names = [*map(str, survey.parents.names if survey.parents else []), ALL_COUNTIES]
    return CountyTables(
        table.with_columns(**{name: values[:count] for name, values in columns.items()}),
        zones,
        Table.of(
            tr("Parents"),
            parent=names,
            **{name: values[count:] for name, values in columns.items()},
        ),
        q_statistic(sample, len(survey.zoning.names)),
    )


def _zone_table(result: CountyResult) -> tuple[Table, np.ndarray]:
    """The zones' own estimates, and each county's share in zones that are unsampled or none."""
    survey, zoning = result.survey, result.survey.zoning
    zones = estimate_zones(result.sample, len(zoning.names))
    gross = np.nan_to_num(result.gross[: len(survey.units)]) @ zoning.weights
    unsampled = (zones.units == 0) & zoning.weights[survey.counties.gross > 0].any(axis=0)
    if unsampled.any() and survey.run.choice("METHOD", methods()) is not CountyMethod.DIRECT:
        survey.run.warn(
            tr(
                "These zones have no sample, and are predicted from the rest of the region: "
                "{zones}.",
                zones=listing(
                    _with_area(zoning.names[zone], gross[zone])
                    for zone in np.flatnonzero(unsampled)
                ),
            )
        )
    known = np.where(zones.units > 0, 1, np.nan)
    table = Table.of(
        tr("Zones"),
        zone=zoning.names,
        gross_ha=gross * (1 if survey.has_gross else np.nan),
        share=zones.value * known,
        share_se=np.sqrt(np.diag(zones.covariance)) * known,
        n=zones.units,
        n_psus=zones.psus,
        note=np.where(
            zones.psus == 0,
            tr("no sample"),
            np.where(zones.psus == 1, tr("one PSU: pooled error"), ""),
        ),
    )
    return table, zoning.weights @ (unsampled | (np.arange(len(gross)) == zoning.outside))


def _with_area(name: str, hectares: float) -> str:
    return tr("{name} ({area:,.0f} ha)", name=name, area=hectares) if hectares > 0 else name


def _reasons(result: CountyResult, gap_share: np.ndarray) -> list[tuple[np.ndarray, str]]:
    """Which counties are unreliable whatever their error, and why. Each kind is warned of."""
    survey, sample = result.survey, result.sample
    count, gross = len(survey.units), survey.counties.gross
    estimated, held = np.isfinite(result.shares.value[:count]), gross > 0
    area = np.nan_to_num(result.gross[:count])
    direct = survey.run.choice("METHOD", methods()) is CountyMethod.DIRECT
    unit_ha = sample.gross[sample.weight > 0].mean() * sample.gross_is_area
    outside = survey.zoning.outside
    unzoned = 0 * gross if outside is None else survey.zoning.weights[:, outside]
    sliver = (
        held
        & (gross < max(SLIVER * np.median(gross[held]), unit_ha * (1 - 1e-6)))
        & survey.has_gross
    )
    beyond = survey.missing_ha > LARGEST_GAP * (survey.missing_ha + survey.measured.area_ha)
    kinds = [
        (~held & ~estimated, survey.missing_ha, tr("no gross area")),
        (held & beyond, survey.missing_ha, tr("partly outside the frame or map")),
        (held & survey.beyond_survey, area, tr("may reach beyond the survey")),
        (held & ~estimated & direct, area, tr("fewer than two sampled PSUs")),
        (held & (unzoned > LARGEST_GAP) & (not direct), area * unzoned, tr("outside all zones")),
        (
            held & (gap_share - unzoned > LARGEST_GAP) & (not direct),
            area * (gap_share - unzoned),
            tr("in zones with no sample"),
        ),
        (sliver, area, tr("sliver")),
    ]
    for mask, affected, text in kinds:
        if mask.any():
            named = listing(
                _with_area(survey.names[row], affected[row]) for row in np.flatnonzero(mask)
            )
            survey.run.warn(tr("Unreliable ({reason}): {counties}.", reason=text, counties=named))
    return [(mask, text) for mask, _, text in kinds]


def write_counties(outputs: Outputs, result: CountyResult, tables: CountyTables) -> dict[str, Any]:
    """Write the layers, and give the numeric outputs."""
    outputs.layer("OUTPUT", tables.counties, choropleth.style(tables.counties, shown_field(tables)))
    outputs.layer("OUTPUT_ZONES", tables.zones)
    outputs.layer("OUTPUT_PARENTS", tables.parents)
    areas = result.areas
    figures = {
        "ESTIMATE": areas.value[-1],
        "SE": areas.standard_error[-1],
        "LOWER": areas.lower[-1],
        "UPPER": areas.upper[-1],
        "Q": tables.q,
    }
    return {
        **{name: float(value) if np.isfinite(value) else None for name, value in figures.items()},
        "UNRELIABLE": int((tables.counties.numbers("reliable") == 0).sum()),
    }


def shown_field(tables: CountyTables) -> str:
    """The column that maps are coloured by."""
    return "share" if np.isnan(tables.counties.numbers("estimate", True)).all() else "estimate"
