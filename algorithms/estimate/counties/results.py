"""County estimates as tables, with the reliability flag and its reasons, and writing them."""

from __future__ import annotations

from itertools import compress
from typing import Any

import numpy as np

from ....engine.counties.domains import q_statistic
from ....engine.counties.methods import estimate_zones
from ....engine.counties.reliability import Reliability, find_doubts, judge, weak_evidence
from ....engine.messages import Warn, listing, tr
from ...support.display import choropleth
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.survey.wording import name_field
from ...support.tables.table import Table
from .estimates import CountyResult
from .report import CountyTables, Wording, county_report
from .settings import Destinations

ALL_COUNTIES = "All counties"
"""Stored in a column that scripts filter on, and so never translated."""


def write_counties(
    result: CountyResult, wording: Wording, to: Destinations, outputs: Outputs, job: Job
) -> dict[str, Any]:
    """Write the layers and the report, and give the numeric outputs."""
    tables, areas = tabulate_counties(result, job.warn), result.areas
    unit = tr("ha") if tables.shown == "estimate" else tr("of the area")
    style = choropleth.style(
        tables.counties, tables.shown, unit, name_field(result.survey.overlay.table)
    )
    outputs.layer(to.counties, tables.counties, style)
    outputs.layer(to.zones, tables.zones)
    outputs.layer(to.parents, tables.parents)
    outputs.report(to.report, lambda: county_report(result, tables, wording, job.check))
    figures = known_figures(
        ESTIMATE=areas.value[-1],
        SE=areas.standard_error[-1],
        LOWER=areas.lower[-1],
        UPPER=areas.upper[-1],
        Q=tables.q,
    )
    return {**figures, "UNRELIABLE": int(tables.unreliable.sum())}


def known_figures(**figures: float) -> dict[str, float | None]:
    return {name: float(value) if np.isfinite(value) else None for name, value in figures.items()}


def tabulate_counties(result: CountyResult, warn: Warn) -> CountyTables:
    """The output tables. Warns of every zone, county and sliver that is estimated poorly."""
    survey, sample, areas, shares = result.survey, result.sample, result.areas, result.shares
    counties, count = survey.counties, len(survey.counties)
    zones, gap_share = _zone_table(result, warn)
    judged = reliability(result, warn)
    columns = {
        "estimate": areas.value,
        "se": areas.standard_error,
        "cv_pct": judged.cv_pct,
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
        "outside_ha": counties.with_parents(survey.cover.missing_ha),
        "n": counties.with_parents(sample.unit_counts(sample.county, count)).astype(int),
        "method": np.full(len(result.gross), result.estimator.method.value),
        "reliable": judged.reliable,
        "note": judged.note,
    }
    table = survey.overlay.table.making_room(list(columns), warn)
    names = [*map(str, survey.parents.names if survey.parents else []), ALL_COUNTIES]
    totals = {name: values[count:] for name, values in columns.items()}
    return CountyTables(
        table.with_columns(**{name: values[:count] for name, values in columns.items()}),
        zones,
        Table.of(tr("Parents"), parent=names, **totals),
        q_statistic(sample, len(survey.zoning.names)),
    )


def _zone_table(result: CountyResult, warn: Warn) -> tuple[Table, np.ndarray]:
    """The zones' own estimates, and each county's share in zones that are unsampled or none."""
    survey, zoning = result.survey, result.survey.zoning
    zones = estimate_zones(result.sample, len(zoning.names))
    gross = np.nan_to_num(result.gross[: len(survey.counties)]) @ zoning.weights
    unsampled = zoning.unsampled(zones.units, survey.counties.gross)
    if unsampled.any() and not result.estimator.direct:
        warn(
            tr(
                "These zones have no sample, and are predicted from the rest of the region: "
                "{zones}.",
                zones=_with_areas(zoning.names, gross, unsampled),
            )
        )
    known = np.where(zones.units > 0, 1, np.nan)
    thin = [zones.psus == 0, zones.psus == 1]
    table = Table.of(
        tr("Zones"),
        zone=zoning.names,
        gross_ha=gross * (1 if survey.has_gross else np.nan),
        share=zones.value * known,
        share_se=np.sqrt(np.diag(zones.covariance)) * known,
        n=zones.units,
        n_psus=zones.psus,
        note=np.select(thin, [tr("no sample"), tr("one PSU: pooled error")], ""),
    )
    return table, zoning.gap_share(unsampled)


def reliability(result: CountyResult, warn: Warn) -> Reliability:
    survey, sample, estimator = result.survey, result.sample, result.estimator
    count, shares, gross = len(survey.counties), result.shares, result.gross
    doubts = find_doubts(
        sample, survey.zoning, survey.cover, shares.value[:count], gross[:count], estimator.direct
    )
    for doubt in doubts:
        named = _with_areas(survey.overlay.names, doubt.hectares, doubt.counties)
        warn(tr("Unreliable ({reason}): {counties}.", reason=doubt.reason, counties=named))
    areas, max_cv, census = result.areas, estimator.max_cv, sample.design.is_census
    weak = weak_evidence(sample, survey.counties, areas, max_cv, estimator.confidence)
    judged = judge(shares, areas, gross, count, doubts + weak * estimator.spatial, max_cv, census)
    unsure = (judged.reliable & np.any([doubt.counties for doubt in weak], axis=0))[:count]
    if unsure.any() and not estimator.direct:
        warn(
            tr(
                "These counties count as reliable by their CV alone, but the sample says little "
                "about them, and their intervals may be too short: {counties}. Set 'Method' to "
                "'Spatial composite' for safer intervals and flags.",
                counties=listing(compress(survey.overlay.names, unsure)),
            )
        )
    return judged


def _with_areas(names: list[str], hectares: np.ndarray, chosen: np.ndarray) -> str:
    return listing(
        tr("{name} ({area:,.0f} ha)", name=name, area=area) if area > 0 else name
        for name, area in compress(zip(names, hectares), chosen)
    )
