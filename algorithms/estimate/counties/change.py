"""Yearly cultivated area and its change: the dynamic model of Wang et al. (2002)."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from ....engine.counties import dynamic
from ....engine.counties.domains import Observations, Shares
from ....engine.frame.tabulation import Areas
from ....engine.messages import SurveyError, Text, Warn, tr
from ...support.parameters import common
from ...support.parameters.common import field
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.tables import compat
from .fully_mapped import FullyMapped
from .options import read_options
from .report import CountyReport
from .results import CountyResult, tabulate_counties, write_counties
from .settings import county_figures, county_inputs, county_options, county_outputs
from .survey import CountySurvey


def _label_kinds() -> dict[bool, str]:
    return {False: tr("Non-cultivated land"), True: tr("Cultivated land")}


class EstimateChange(SurveyAlgorithm):
    ID = "estimatechange"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate cultivated area and change")
    HELP = Text(
        "Estimates each county's cultivated area for one year from a sample of its whole "
        "ground. With labels of the same units from an earlier date it also estimates the "
        "change, far more precisely than two separate surveys could."
    )

    def inputs(self) -> list[common.Parameter]:
        kind = common.choice(
            "LABELS_ARE",
            tr("The labels measure"),
            tr("Results are always of cultivated land. The wrong choice reverses the change."),
            _label_kinds(),
        )
        kind.setGuiDefaultValueOverride(1)
        return [
            *county_inputs(tr("This year's area or share in each unit.")),
            kind,
            field(
                "EARLIER_FIELD",
                tr("Label field of the earlier date"),
                tr("Turns on the estimate of change."),
            ),
            *common.advanced(
                field(
                    "CHANGE_FIELDS",
                    tr("Earlier change (dynamic degree)"),
                    tr(
                        "Two fields from two earlier maps, or one with their difference, in the "
                        "labels' unit. It widens the errors."
                    ),
                    multiple=True,
                ),
                common.source(
                    "MAPPED",
                    tr("Fully mapped areas"),
                    tr("Ground such as city fringes, which is added with no sampling error."),
                    [compat.POLYGONS],
                    optional=True,
                ),
                field(
                    "MAPPED_FIELD",
                    tr("Their cultivated hectares"),
                    tr("This year's, in each polygon."),
                    "MAPPED",
                ),
                field(
                    "MAPPED_EARLIER_FIELD",
                    tr("Their hectares at the earlier date"),
                    tr("Needed for the change."),
                    "MAPPED",
                ),
                field(
                    "THIN_FIELD",
                    tr("Share of thin features"),
                    tr("Turns on the yearly net area: 'thin' from 'Estimate net cultivated area'."),
                    "UNITS",
                ),
                field(
                    "THIN_SE_FIELD", tr("Its standard error"), tr("If empty, 'thin_se'."), "UNITS"
                ),
                common.number(
                    "LABEL_ERROR",
                    tr("Interpretation error (%)"),
                    tr("A standard error that all labels share, as a part of the cultivated area."),
                    0,
                    maximum=100,
                ),
            ),
            *county_options(
                tr("The frame's own map, or without a frame any map of cultivated land.")
            ),
            *county_outputs(),
        ]

    def figures(self) -> dict[str, str]:
        return {
            **county_figures(),
            "CHANGE": tr("Change (ha)"),
            "CHANGE_SE": tr("Its standard error (ha)"),
        }

    def execute(self, job: Job, outputs: Outputs) -> dict[str, Any]:
        mapped = FullyMapped(job) if job.given("MAPPED") else None
        survey = CountySurvey(job, False, job.progress(0, 0.6), mapped.region if mapped else None)
        if not survey.has_gross:
            raise SurveyError(
                tr("Counties without polygons need '{label}'.", label=job.label("GROSS_FIELD"))
            )
        counties, confidence = survey.counties, job.number("CONFIDENCE") / 100
        cultivated = job.choice("LABELS_ARE", _label_kinds())
        sampled_ha = counties.with_parents(counties.gross)
        whole_ha = sampled_ha + counties.with_parents(survey.removed_ha)

        def exact(parameter: str) -> np.ndarray:
            return counties.with_parents(
                mapped.hectares(parameter) if mapped else 0 * counties.gross
            )

        def in_hectares(shares: Shares, known: np.ndarray) -> Shares:
            areas = shares.zero_where((sampled_ha == 0) & (whole_ha > 0)).scaled(sampled_ha, known)
            return dynamic.with_label_error(areas, job.number("LABEL_ERROR") / 100, confidence)

        sample = survey.observe_shares(job.text("FIELD"))
        _check_label_kind(
            sample,
            _mapped_share(survey),
            job.text("FIELD"),
            cultivated,
            job.given("LABELS_ARE"),
            job.warn,
        )
        options = read_options(survey, sample)
        shares = survey.estimate(sample, options, job.progress(0.6, 0.75))
        if job.given("CHANGE_FIELDS"):
            shares = dynamic.with_dynamic_degree(
                shares, sample, counties, options, _dynamic_degree(job, survey), cultivated
            )
        known = exact("MAPPED_FIELD")
        areas = in_hectares(shares if cultivated else shares.scaled(-1, 1), known).clipped(
            0, whole_ha
        )
        extra, more = {"mapped_ha": known}, []
        change = None
        if job.given("EARLIER_FIELD"):
            earlier = survey.observe_shares(job.text("EARLIER_FIELD"))
            moved = dynamic.difference(sample, earlier)
            if dynamic.correlation(sample, earlier.values) < 0:
                job.warn(
                    tr(
                        "The labels of the two dates run opposite to each other. Both must "
                        "measure the same kind of land, or the change is wrong."
                    )
                )
            gained = survey.estimate(moved, read_options(survey, moved), job.progress(0.75, 0.9))
            gained = gained.scaled(1 if cultivated else -1)
            change = in_hectares(gained, known - exact("MAPPED_EARLIER_FIELD"))
            more.append(("change", tr("Change")))
            more.append(("chg_se", tr("Its error")))
        extra.update(_columns(("change", "chg_se", "chg_lower", "chg_upper"), change, len(known)))
        net = (
            dynamic.net_of(areas, counties, *_thin_features(job, survey), confidence)
            if job.given("THIN_FIELD")
            else None
        )
        extra.update(_columns(("net_ha", "net_se", "net_lower", "net_upper"), net, len(known)))
        more += [("net_ha", tr("Net area")), ("net_se", tr("Net area's error"))] * (net is not None)

        result = CountyResult(
            survey,
            sample,
            areas.scaled(1 / np.where(whole_ha > 0, whole_ha, np.nan)),
            areas,
            whole_ha,
            extra,
        )
        tables = tabulate_counties(result)
        figures = write_counties(outputs, result, tables)
        outputs.text(
            "REPORT",
            lambda: CountyReport(result, tables, tr("Cultivated area")).html(_words(job), more),
        )
        total = {"CHANGE": extra["change"][-1], "CHANGE_SE": extra["chg_se"][-1]}
        return {
            **figures,
            **{name: float(value) if np.isfinite(value) else None for name, value in total.items()},
        }


def _check_label_kind(
    sample: Observations,
    mapped: np.ndarray | None,
    field: str,
    cultivated: bool,
    chosen: bool,
    warn: Warn,
) -> None:
    """Labels of the wrong kind give the counties' other land, which looks just as plausible.

    Every other step labels the crop. So unless a map bears them out, non-cultivated labels are in
    doubt until that kind is both `chosen` and plain from the field's name.
    """
    agreement = 0.0 if mapped is None else dynamic.correlation(sample, mapped)
    agreement *= 1 if cultivated else -1
    kind = _label_kinds()[cultivated]
    if agreement < 0:
        warn(
            tr(
                "The labels are read as '{kind}', but the map's classes show the opposite. If "
                "those classes are the cultivated land, change 'The labels measure': as it "
                "stands, the areas are of the other land and the change has the wrong sign.",
                kind=kind,
            )
        )
    elif not (agreement or cultivated) and not (chosen and _says_other_land(field)):
        warn(
            tr(
                "The labels in '{field}' are read as '{kind}', and no map bears that out. If they "
                "measure the crop, change 'The labels measure': as it stands, the areas are of "
                "the other land and the change has the wrong sign.",
                field=field,
                kind=kind,
            )
        )


def _says_other_land(field: str) -> bool:
    return bool(re.search(r"^(non|not?_|un|gamma)|_non|other|\u975e", field, re.IGNORECASE))


def _mapped_share(survey: CountySurvey) -> np.ndarray | None:
    mapped, gross = survey.areas.mapped_share, survey.areas.gross
    if mapped is None and survey.sample.map_ha is not None and gross is not None:
        return Areas(gross, survey.sample.map_ha).share
    return mapped


def _columns(names: tuple[str, ...], found: Shares | None, rows: int) -> dict[str, np.ndarray]:
    if found is None:
        return dict.fromkeys(names, np.full(rows, np.nan))
    return dict(zip(names, (found.value, found.standard_error, found.lower, found.upper)))


def _dynamic_degree(job: Job, survey: CountySurvey) -> np.ndarray:
    """Each unit's earlier change, as a share of its gross area."""
    change = frames.past_change(survey.sample.table, job.fields("CHANGE_FIELDS"))
    unit, gross = job.choice("LABEL_UNIT", common.label_units()), survey.areas.gross
    share = (
        change
        * unit.factor
        / (1 if unit.relative or gross is None else np.where(gross > 0, gross, np.inf))
    )
    if (share > 1.02).any():
        raise SurveyError(
            tr("The earlier change exceeds some units' area. It must be in the unit of the labels.")
        )
    return np.asarray(share)


def _thin_features(job: Job, survey: CountySurvey) -> tuple[np.ndarray, np.ndarray]:
    thin = survey.units.numbers(job.text("THIN_FIELD"), allow_missing=True)
    error = survey.units.numbers(job.text("THIN_SE_FIELD") or "thin_se", allow_missing=True)
    if ((thin < 0) | (thin > 1) | (error < 0)).any():
        raise SurveyError(
            tr("The share of thin features must lie between 0 and 1, and its error not below 0.")
        )
    return thin, error


def _words(job: Job) -> list[str]:
    sentences = {
        "FIELD": tr("The sample gives the cultivated share of each county's whole ground."),
        "CHANGE_FIELDS": tr("Errors are widened where the land changed between two earlier maps."),
        "MAPPED": tr(
            "Fully mapped areas are left out of the sample, and added with no sampling error."
        ),
        "EARLIER_FIELD": tr(
            "The change is estimated from each unit's own difference between the two dates."
        ),
        "THIN_FIELD": tr(
            "The net area takes off each county's share of thin features, and counts both errors."
        ),
    }
    words = [text for name, text in sentences.items() if name == "FIELD" or job.given(name)]
    words.append(tr("The labels were read as '{kind}'.", kind=job.label_of("LABELS_ARE")))
    if job.number("LABEL_ERROR"):
        words.append(
            tr(
                "An interpretation error of {error:g}% is included.",
                error=job.number("LABEL_ERROR"),
            )
        )
    return words
