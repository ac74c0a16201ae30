"""Divide a frame into strata on one of its fields."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.messages import Text, tr
from ...engine.sampling import strata as boundaries
from ..support.display import styles
from ..support.parameters import first_choices
from ..support.parameters.ask import ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs, Style
from ..support.survey.crops import crops_of
from ..support.tables import compat
from ..support.tables.table import Table


def boundary_methods() -> dict[Callable[..., boundaries.Strata], str]:
    return {
        boundaries.cumulative_sqrt_frequency: tr("Cumulative √f"),
        boundaries.equal_interval: tr("Equal interval"),
        boundaries.equal_count: tr("Equal count"),
        boundaries.minimum_variance: tr("Minimum variance"),
    }


@dataclass(frozen=True)
class StrataOptions:
    count: int = ask.integer(
        "STRATA",
        Text("Number of strata"),
        Text("Four to six usually give most of the gain."),
        4,
        1,
        boundaries.MAX_STRATA,
    )
    method: Callable[..., boundaries.Strata] = ask.choice(
        "METHOD",
        Text("Stratum boundaries"),
        Text("How the boundaries are set. Equal values always share a stratum."),
        boundary_methods,
    )
    bin_width: float | None = ask.advanced.number(
        "BIN_WIDTH",
        Text("Bin width for cumulative √f"),
        Text("If empty, 5 points for a percentage, and finer where that is too coarse."),
        None,
    )


@dataclass(frozen=True)
class Settings:
    frame: VectorInput = ask.source(
        "INPUT",
        Text("Frame"),
        Text("The units to stratify."),
        compat.TABLE,
        first=first_choices.FRAME,
    )
    field: str = ask.field(
        "FIELD",
        Text("Field to stratify on"),
        Text("A number that every unit has, and that goes with the crop's area."),
        default="map_pct",
    )
    strata: StrataOptions = ask.group(StrataOptions)
    output: Destination = ask.sink(
        "OUTPUT",
        Text("Stratified frame"),
        Text("The frame with its strata."),
        compat.ANY_GEOMETRY,
        optional=False,
    )
    summary: Destination = ask.sink(
        "OUTPUT_STRATA", Text("Strata"), Text("A row for each stratum."), compat.TABLE
    )


class Stratify(SurveyAlgorithm):
    ID = "stratify"
    GROUP = Group.FRAME
    TITLE = Text("Stratify frame")
    HELP = Text(
        "Groups a frame's units into strata of similar value, by default their mapped share "
        "of the crop. Strata are numbered from 1, lowest values first, in a column 'stratum'."
    )
    WHEN = Text("Use it when you have a frame without strata, or want other strata.")
    NEEDS = Text("A frame with a number for each unit, such as the one from 'Build frame'.")
    NEXT = Text("'Draw sample'.")
    SETTINGS = Settings
    FIGURES = {"STRATA_COUNT": Text("Strata made")}

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        frame = settings.frame.read(job, check_validity=False)
        stratified = stratify(frame, settings.field, settings.strata, job)
        outputs.layer(settings.output, stratified.frame, stratified.style)
        outputs.layer(settings.summary, stratified.summary)
        return {"STRATA_COUNT": len(stratified.summary)}


@dataclass(frozen=True)
class Stratified:
    frame: Table
    summary: Table
    ranges: list[str]
    """Each stratum's range of values, for legends."""
    strata: boundaries.Strata

    @property
    def style(self) -> Style:
        return self.style_by("stratum")

    def style_by(self, field: str) -> Style:
        labels = {number: f"{number}: {span}" for number, span in enumerate(self.ranges, 1)}
        return styles.categories(field, labels)


def stratify(frame: Table, field: str, options: StrataOptions, job: Job) -> Stratified:
    values, count = frame.numbers(field), options.count
    method = options.method
    if method is boundaries.cumulative_sqrt_frequency and options.bin_width is not None:
        strata = method(values, count, options.bin_width)
    else:
        strata = method(values, count)
    if strata.count < count:
        job.warn(
            tr(
                "There are fewer strata than asked for: {made}, not {asked}. The field '{field}' "
                "has {distinct:,} distinct values, and this method finds no more groups in them.",
                made=strata.count,
                asked=count,
                field=field,
                distinct=len(np.unique(values)),
            )
        )
    edges = np.concatenate([[values.min()], strata.cuts, [values.max()]])
    members = [values[strata.index == number] for number in range(strata.count)]
    mapped = [crop.map_field for crop in crops_of(frame)]
    areas = {name: frame.optional_numbers(name) for name in ("area_ha", *mapped)}
    summary = Table.of(
        tr("Strata"),
        stratum=np.arange(1, strata.count + 1),
        lower=edges[:-1],
        upper=edges[1:],
        pop_psus=strata.sizes,
        mean=[part.mean() for part in members],
        sd=[part.std(ddof=1) if len(part) > 1 else np.nan for part in members],
        **{
            name: np.full(strata.count, np.nan)
            if column is None
            else np.bincount(strata.index, column)
            for name, column in areas.items()
        },
    )
    unit = "%" if len(mapped) == 1 else " " + tr("(crop index)")
    sign = unit if field.lower() == "map_pct" else ""
    ranges = [f"{low:.4g}\u2013{high:.4g}{sign}" for low, high in zip(edges, edges[1:])]
    for number, (span, size) in enumerate(zip(ranges, strata.sizes), 1):
        job.log(tr("Stratum {name} ({span}): {size:,} PSUs", name=number, span=span, size=size))
    frame = frame.making_room(["stratum"], job.warn).with_columns(stratum=strata.index + 1)
    return Stratified(frame, summary, ranges, strata)
