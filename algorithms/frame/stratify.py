"""Divide a frame into strata on one of its fields."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine.messages import tr
from ...engine.sampling import strata as boundaries
from ..support.display import styles
from ..support.parameters import common
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs, Style
from ..support.running.run import Run
from ..support.tables import compat
from ..support.tables.table import Table


def boundary_methods() -> dict[Callable[..., boundaries.Strata], str]:
    return {
        boundaries.cumulative_sqrt_frequency: tr("Cumulative √f"),
        boundaries.equal_interval: tr("Equal interval"),
        boundaries.equal_count: tr("Equal count"),
        boundaries.minimum_variance: tr("Minimum variance"),
    }


def strata_parameters() -> list[common.Parameter]:
    return [
        common.integer(
            "STRATA",
            tr("Number of strata"),
            tr("Four to six usually give most of the gain."),
            4,
            1,
            boundaries.MAX_STRATA,
        ),
        common.choice(
            "METHOD",
            tr("Stratum boundaries"),
            tr("How the boundaries are set. Equal values always share a stratum."),
            boundary_methods(),
        ),
        *common.advanced(
            common.number(
                "BIN_WIDTH",
                tr("Bin width for cumulative √f"),
                tr("If empty, 5 points for a percentage, and finer where that is too coarse."),
                None,
            )
        ),
    ]


class Stratify(SurveyAlgorithm):
    ID = "stratify"
    GROUP = Group.FRAME

    def displayName(self) -> str:
        return tr("Stratify frame")

    def shortHelpString(self) -> str:
        return tr(
            "Groups a frame's units into strata of similar value, by default their mapped share "
            "of the crop. Strata are numbered from 1, lowest values first, in a column 'stratum'."
        )

    def inputs(self) -> list[common.Parameter]:
        return [
            common.source("INPUT", tr("Frame"), tr("The units to stratify."), [compat.TABLE]),
            common.field(
                "FIELD",
                tr("Field to stratify on"),
                tr("A number that every unit has, and that goes with the crop's area."),
                default="map_pct",
            ),
            *strata_parameters(),
            common.sink(
                "OUTPUT",
                tr("Stratified frame"),
                tr("The frame with its strata."),
                compat.ANY_GEOMETRY,
                optional=False,
            ),
            common.sink("OUTPUT_STRATA", tr("Strata"), tr("A row for each stratum."), compat.TABLE),
        ]

    def figures(self) -> dict[str, str]:
        return {"STRATA_COUNT": tr("Strata made")}

    def execute(self, run: Run, outputs: Outputs) -> dict[str, Any]:
        stratified = stratify(run, run.table("INPUT", check_validity=False), run.text("FIELD"))
        outputs.layer("OUTPUT", stratified.frame, stratified.style)
        outputs.layer("OUTPUT_STRATA", stratified.summary)
        return {"STRATA_COUNT": len(stratified.summary)}


@dataclass(frozen=True)
class Stratified:
    frame: Table
    summary: Table
    ranges: list[str]
    """Each stratum's range of values, for legends."""

    @property
    def style(self) -> Style:
        labels = {number: f"{number}: {span}" for number, span in enumerate(self.ranges, 1)}
        return styles.categories("stratum", labels)


def stratify(run: Run, frame: Table, field: str) -> Stratified:
    """Stratify as a run's `strata_parameters` say."""
    values, count = frame.numbers(field), run.integer("STRATA")
    method = run.choice("METHOD", boundary_methods())
    if method is boundaries.cumulative_sqrt_frequency and run.given("BIN_WIDTH"):
        strata = method(values, count, run.number("BIN_WIDTH"))
    else:
        strata = method(values, count)
    if strata.count < count:
        run.warn(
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
    areas = {name: frame.optional_numbers(name) for name in ("area_ha", "map_ha")}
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
    sign = "%" if field.lower() == "map_pct" else ""
    ranges = [f"{low:.4g}\u2013{high:.4g}{sign}" for low, high in zip(edges, edges[1:])]
    for number, (span, size) in enumerate(zip(ranges, strata.sizes), 1):
        run.log(tr("Stratum {name} ({span}): {size:,} PSUs", name=number, span=span, size=size))
    frame = frame.making_room(["stratum"], run.warn).with_columns(stratum=strata.index + 1)
    return Stratified(frame, summary, ranges)
