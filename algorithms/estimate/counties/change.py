"""Yearly cultivated area and its change: the dynamic model of Wang et al. (2002)."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.counties import dynamic
from ....engine.counties.domains import Observations, Shares
from ....engine.frame.tabulation import Areas
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, Warn, tr
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.inputs import VectorInput
from ...support.parameters.job import Job
from ...support.running.base import Group, SurveyAlgorithm
from ...support.running.outputs import Outputs
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice, map_choice
from ...support.tables import compat
from ...support.tables.table import Table
from .estimates import CountyResult, estimate_shares, observe_shares
from .report import Wording
from .results import known_figures, write_counties
from .settings import (
    FIGURES,
    GROSS_FIELD,
    Destinations,
    Inputs,
    Options,
    county_inputs,
    county_options,
)
from .survey import CountySurvey, read_survey

_MAPPED_FIELD = Text("Their cultivated hectares")
_MAPPED_EARLIER_FIELD = Text("Their hectares at the earlier date")


def _label_kinds() -> dict[bool, str]:
    return {False: tr("Non-cultivated land"), True: tr("Cultivated land")}


@dataclass(frozen=True)
class Settings:
    inputs: Inputs = county_inputs(Text("This year's area or share in each unit."))
    cultivated: bool = ask.adjusted(
        ask.choice(
            "LABELS_ARE",
            Text("The labels measure"),
            Text("Results are always of cultivated land. The wrong choice reverses the change."),
            _label_kinds,
        ),
        lambda definition: definition.setGuiDefaultValueOverride(1),
    )
    kind_chosen: bool = ask.given("LABELS_ARE")
    earlier_field: str = ask.field(
        "EARLIER_FIELD",
        Text("Label field of the earlier date"),
        Text("Turns on the estimate of change."),
    )
    change_fields: tuple[str, ...] = ask.advanced.fields(
        "CHANGE_FIELDS",
        Text("Earlier change (dynamic degree)"),
        Text(
            "Two fields from two earlier maps, or one with their difference, in the labels' unit. "
            "It widens the errors."
        ),
    )
    mapped: VectorInput | None = ask.advanced.optional_source(
        "MAPPED",
        Text("Fully mapped areas"),
        Text("Ground such as city fringes, which is added with no sampling error."),
        compat.POLYGONS,
    )
    mapped_field: str = ask.advanced.field(
        "MAPPED_FIELD", _MAPPED_FIELD, Text("This year's, in each polygon."), "MAPPED"
    )
    mapped_earlier_field: str = ask.advanced.field(
        "MAPPED_EARLIER_FIELD", _MAPPED_EARLIER_FIELD, Text("Needed for the change."), "MAPPED"
    )
    thin_field: str = ask.advanced.field(
        "THIN_FIELD",
        Text("Share of thin features"),
        Text("Turns on the yearly net area: 'thin' from 'Estimate net cultivated area'."),
        "UNITS",
    )
    thin_se_field: str = ask.advanced.field(
        "THIN_SE_FIELD", Text("Its standard error"), Text("If empty, 'thin_se'."), "UNITS"
    )
    label_error: float = ask.advanced.number(
        "LABEL_ERROR",
        Text("Interpretation error (%)"),
        Text("A standard error that all labels share, as a part of the cultivated area."),
        0.0,
        maximum=100,
    )
    crop_map: MapChoice = map_choice(
        Text("The frame's own map, or without a frame any map of cultivated land."),
        advanced=True,
        frame="FRAME",
    )
    options: Options = county_options()
    to: Destinations = ask.group(Destinations, report=common.report(Text("Cultivated area report")))


class EstimateChange(SurveyAlgorithm):
    ID = "estimatechange"
    GROUP = Group.ESTIMATE
    TITLE = Text("Estimate cultivated area and change")
    HELP = Text(
        "Estimates each county's cultivated area for one year from a sample of its whole "
        "ground. With labels of the same units from an earlier date it also estimates the "
        "change, far more precisely than two separate surveys could."
    )
    WHEN = Text(
        "Use it when you follow cultivated land from year to year, as Wang et al. (2002) did."
    )
    NEEDS = Text(
        "A labelled sample and the counties. Say whether the labels are cultivated land or "
        "the rest."
    )
    NEXT = Text("Publish the counties that are marked reliable, with their intervals.")
    SETTINGS = Settings
    FIGURES = {
        **FIGURES,
        "CHANGE": Text("Change (ha)"),
        "CHANGE_SE": Text("Its standard error (ha)"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        inputs, options, progress = settings.inputs, settings.options, job.progress(0, 0.6)
        mapped = settings.mapped.read(job) if settings.mapped else None
        survey = read_survey(inputs, settings.crop_map, options, False, progress, job, mapped)
        if not survey.has_gross:
            raise SurveyError(tr("Counties without polygons need '{label}'.", label=GROSS_FIELD))
        result = _cultivated_area(survey, settings, job)
        figures = write_counties(result, _wording(settings), settings.to, outputs, job)
        change, error = result.extra["change"][-1], result.extra["chg_se"][-1]
        return {**figures, **known_figures(CHANGE=change, CHANGE_SE=error)}


def _cultivated_area(survey: CountySurvey, settings: Settings, job: Job) -> CountyResult:
    field, options, cultivated = settings.inputs.field, settings.options, settings.cultivated
    counties, estimator = survey.counties, options.estimator
    extent = dynamic.Extent.of(counties, survey.overlay.removed_ha)

    def in_hectares(shares: Shares, known: np.ndarray) -> Shares:
        error = settings.label_error / 100
        return dynamic.with_label_error(extent.hectares(shares, known), error, estimator.confidence)

    sample = observe_shares(survey, field, options, job.warn)
    _check_label_kind(
        sample, _mapped_share(survey), field, cultivated, settings.kind_chosen, job.warn
    )
    shares = estimate_shares(survey, sample, field, estimator, job.progress(0.6, 0.75), job)
    if settings.change_fields:
        degree = _dynamic_degree(survey, settings.change_fields, options.sample.label_unit)
        plain = estimator.for_engine()
        shares = dynamic.with_dynamic_degree(shares, sample, counties, plain, degree, cultivated)
    known = _known_ha(survey, settings.mapped_field, _MAPPED_FIELD)
    shares = shares if cultivated else shares.scaled(-1, 1)
    areas, change, net = in_hectares(shares, known).clipped(0, extent.whole_ha), None, None
    if settings.earlier_field:
        earlier = observe_shares(survey, settings.earlier_field, options, job.warn)
        moved = _difference(sample, earlier, job.warn)
        gained = estimate_shares(survey, moved, field, estimator, job.progress(0.75, 0.9), job)
        known_earlier = _known_ha(survey, settings.mapped_earlier_field, _MAPPED_EARLIER_FIELD)
        change = in_hectares(gained.scaled(1 if cultivated else -1), known - known_earlier)
    if settings.thin_field:
        thin = _thin_features(survey.overlay.table, settings.thin_field, settings.thin_se_field)
        net = dynamic.net_of(areas, counties, *thin, estimator.confidence)
    extra = {
        "mapped_ha": known,
        **_columns(("change", "chg_se", "chg_lower", "chg_upper"), change, len(known)),
        **_columns(("net_ha", "net_se", "net_lower", "net_upper"), net, len(known)),
    }
    shares = extent.shares(areas)
    return CountyResult(survey, sample, estimator, shares, areas, extent.whole_ha, extra)


def _known_ha(survey: CountySurvey, field: str, label: Text) -> np.ndarray:
    """The cultivated hectares in fully mapped areas, for counties, parents and the region."""
    mapped, count = survey.overlay.fully_mapped, len(survey.counties)
    if mapped and not field:
        raise SurveyError(tr("Fully mapped areas need '{label}' too.", label=label))
    return survey.counties.with_parents(
        mapped.hectares(field, count) if mapped else np.zeros(count)
    )


def _difference(sample: Observations, earlier: Observations, warn: Warn) -> Observations:
    moved = dynamic.difference(sample, earlier)
    if dynamic.correlation(sample, earlier.values) < 0:
        warn(
            tr(
                "The labels of the two dates run opposite to each other. Both must measure the "
                "same kind of land, or the change is wrong."
            )
        )
    return moved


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
    if mapped is None and survey.overlay.sample.map_ha is not None and gross is not None:
        return Areas(gross, survey.overlay.sample.map_ha).share
    return mapped


def _columns(names: tuple[str, ...], found: Shares | None, rows: int) -> dict[str, np.ndarray]:
    if found is None:
        return dict.fromkeys(names, np.full(rows, np.nan))
    return dict(zip(names, (found.value, found.standard_error, found.lower, found.upper)))


def _dynamic_degree(survey: CountySurvey, fields: tuple[str, ...], unit: Unit) -> np.ndarray:
    change = frames.past_change(survey.overlay.sample.table, list(fields))
    return dynamic.degree_of(change * unit.factor, None if unit.relative else survey.areas.gross)


def _thin_features(counties: Table, field: str, error_field: str) -> tuple[np.ndarray, np.ndarray]:
    thin = counties.numbers(field, allow_missing=True)
    error = counties.numbers(error_field or "thin_se", allow_missing=True)
    if ((thin < 0) | (thin > 1) | (error < 0)).any():
        raise SurveyError(
            tr("The share of thin features must lie between 0 and 1, and its error not below 0.")
        )
    return thin, error


def _wording(settings: Settings) -> Wording:
    words = [tr("The sample gives the cultivated share of each county's whole ground.")]
    more: dict[str, str] = {}
    if settings.change_fields:
        words.append(tr("Errors are widened where the land changed between two earlier maps."))
    if settings.mapped:
        words.append(
            tr("Fully mapped areas are left out of the sample, and added with no sampling error.")
        )
    if settings.earlier_field:
        words.append(
            tr("The change is estimated from each unit's own difference between the two dates.")
        )
        more.update(change=tr("Change"), chg_se=tr("Its error"))
    if settings.thin_field:
        words.append(
            tr(
                "The net area takes off each county's share of thin features, and counts both "
                "errors."
            )
        )
        more.update(net_ha=tr("Net area"), net_se=tr("Net area's error"))
    words.append(tr("The labels were read as '{kind}'.", kind=_label_kinds()[settings.cultivated]))
    if error := settings.label_error:
        words.append(tr("An interpretation error of {error:g}% is included.", error=error))
    return Wording(tr("Cultivated area"), settings.options.report_unit, words, more)
