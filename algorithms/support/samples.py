"""Reading a labelled sample: its design from its columns, and its labels, all checked."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.design import Design, declare_design
from ...engine.messages import SurveyError, listing, tr
from . import frames, parameters
from .designchecks import (
    as_drawn,
    check_declared,
    check_psus,
    check_strata,
    selection_of,
    stated_figure,
)
from .labelcolumns import area_labels, to_hectares
from .run import Run
from .table import Table

_DESIGN_FIELDS = {
    "STRATUM_FIELD": "stratum",
    "PSU_FIELD": "psu_id",
    "POP_PSUS_FIELD": "pop_psus",
    "POP_SSUS_FIELD": "pop_ssus",
}


def sample_parameters() -> list[parameters.Parameter]:
    """The parameters that `read_sample` and `read_labels` need, besides `INPUT`."""
    return parameters.advanced(
        parameters.label_unit(),
        parameters.reweight(),
        parameters.flag(
            "MERGE_STRATA",
            tr("Merge small strata"),
            tr("Joins a stratum with fewer than two labelled PSUs to its neighbour in the list."),
        ),
        parameters.field(
            "STRATUM_FIELD",
            tr("Stratum field"),
            tr("If empty, 'stratum'. Without it there is one stratum."),
        ),
        parameters.field(
            "PSU_FIELD", tr("PSU field"), tr("If empty, 'psu_id'. Without it each row is a PSU.")
        ),
        parameters.field(
            "POP_PSUS_FIELD",
            tr("Field with the PSUs in the stratum"),
            tr("The count in the frame, not in the sample. If empty, 'pop_psus'."),
        ),
        parameters.field(
            "POP_SSUS_FIELD",
            tr("Field with the SSUs in the PSU"),
            tr("If empty, 'pop_ssus'. Without it a PSU's rows are all the units it has."),
        ),
    )


@dataclass(frozen=True)
class Sample:
    table: Table
    design: Design
    """The design of the rows that are there, whether labelled or not."""
    area_ha: np.ndarray | None
    map_ha: np.ndarray | None
    absent: np.ndarray
    """For each stratum, whether drawn units are missing from the layer."""

    def stated(self, name: str) -> float | None:
        """A figure that every row repeats, if the sample has it."""
        return stated_figure(self.table, name)

    @property
    def selection(self) -> str:
        return selection_of(self.table)


def refuse_other_kinds(table: Table) -> None:
    """For a table without `pop_psus`: it may have a design that only its own estimator knows."""
    if table.has("strat_ha"):
        raise SurveyError(
            tr(
                "The layer '{name}' is a MAFS or a point sample. Use the algorithm for that kind.",
                name=table.name,
            )
        )


def read_sample(run: Run, table: Table) -> Sample:
    """The design that a sample's columns state. Contradictions and lost rows are refused."""
    names = {
        own: table.column(run.text(parameter) or own).name
        for parameter, own in _DESIGN_FIELDS.items()
        if run.given(parameter) or table.has(own)
    }
    if "pop_psus" not in names:
        refuse_other_kinds(table)
        raise SurveyError(
            tr(
                "The layer '{name}' has no column pop_psus, so its design is unknown. Use the "
                "sample from 'Draw sample' or 'Plan a survey', or name the design's fields under "
                "'Advanced'.",
                name=table.name,
            )
        )
    ours = all(table.has(own) and table.column(own).name == name for own, name in names.items())
    if ours and table.has("ssu_side"):
        names.pop("pop_ssus", None)  # The rows are whole PSUs of a frame.
    strata = frames.strata_of(table, names.get("stratum", ""))
    check_strata(table, strata.names)
    stratum = np.array(strata.names)[strata.index]
    psu = table.ids(names["psu_id"]) if "psu_id" in names else None
    pop_psus = table.numbers(names["pop_psus"])
    pop_ssus = table.numbers(names["pop_ssus"]) if "pop_ssus" in names else None
    if psu is None and pop_ssus is not None and pop_ssus.max() > 1:
        raise SurveyError(
            tr(
                "The layer '{name}' has SSUs, but no PSU field. Name it under 'Advanced'.",
                name=table.name,
            )
        )
    if ours and table.has("unit_id"):
        table.unique_ids("unit_id")

    try:
        design = declare_design(stratum, pop_psus, psu, pop_ssus, order=strata.names)
    except SurveyError as error:
        raise SurveyError(f"'{table.name}': {error}") from error
    if psu is not None:
        check_psus(run, table, design, psu, ours, pop_ssus is None)
    absent = np.zeros(len(design.strata), dtype=bool)
    if ours:
        design, absent = as_drawn(run, table, design, psu)
    else:
        check_declared(run, table, design, psu is not None)
    if table.partial and not (ours and table.has("n_psus", "frame_psus")):
        run.warn(
            tr(
                "The sample '{name}' is filtered or selected, so it may be partial. Its rows are "
                "taken as the whole sample of their strata, and strata without rows are left out. "
                "For the area in a part of the region, keep every row and set the labels outside "
                "it to zero.",
                name=table.name,
            )
        )
    area_ha = frames.non_negative(table, "area_ha")
    return Sample(table, design, area_ha, frames.non_negative(table, "map_ha"), absent)


@dataclass(frozen=True)
class Labels:
    """One column of labels in hectares, with the design of the units that have one."""

    field: str
    hectares: np.ndarray
    design: Design


def read_labels(run: Run, sample: Sample, field: str) -> Labels:
    """A column's labels. Missing ones are refused unless the run says to reweight."""
    table, design = sample.table, sample.design
    field = table.column(field).name
    ids = table.texts("unit_id") if table.has("unit_id") else range(1, len(table) + 1)
    unit = run.choice("LABEL_UNIT", parameters.label_units())
    values = area_labels(table, field, unit, run.warn)
    hectares = to_hectares(
        table.name, field, values, unit, list(ids), sample.area_ha, sample.map_ha, run.warn
    )
    if sample.area_ha is not None:
        hectares = np.where((sample.area_ha == 0) & np.isnan(hectares), 0.0, hectares)
    missing = np.isnan(hectares)
    if missing.any():
        _report_missing(run, sample, field, missing)
        design = design.reweighted(~missing)
    if run.flag("MERGE_STRATA"):
        design = _merge_small_strata(run, design)
    design.require_estimable()
    return Labels(field, hectares, design)


def _report_missing(run: Run, sample: Sample, field: str, missing: np.ndarray) -> None:
    design = sample.design
    counts = np.bincount(design.unit_stratum[missing], minlength=len(design.strata))
    found = tr(
        "In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}): {strata}.",
        name=sample.table.name,
        count=missing.sum(),
        total=len(missing),
        field=field,
        rows=sample.table.describe(np.flatnonzero(missing).tolist()),
        strata=listing(
            tr("{count:,} in stratum {name}", count=count, name=name)
            for name, count in zip(design.strata, counts)
            if count
        ),
    )
    if not run.flag("REWEIGHT"):
        advice = tr(
            "A missing label is not a zero. Label them, or tick 'Reweight for missing labels'."
        )
        raise SurveyError(f"{found} {advice}")
    consequence = tr(
        "They carry {share:.1%} of the weight. Labelled units stand in for them, which biases the "
        "estimate if they differ, and the interval does not allow for that.",
        share=design.weight[missing].sum() / design.weight.sum(),
    )
    run.warn(f"{found} {consequence}")


def _merge_small_strata(run: Run, design: Design) -> Design:
    merged = design.with_small_strata_merged()
    if len(merged.strata) < len(design.strata):
        joined = [name for name in merged.strata if name not in design.strata]
        run.warn(tr("Small strata were merged: {names}.", names=listing(joined)))
    empty = [name for name, count in zip(design.strata, design.sampled_psus) if not count]
    if empty:
        run.warn(
            tr(
                "Stratum {names} has no labelled PSU. Its neighbour stands in for it, which can "
                "bias the estimate by more than the interval shows.",
                names=listing(empty),
            )
        )
    return merged


@dataclass(frozen=True)
class FrameTotals:
    table: Table
    area_ha: np.ndarray | None
    map_ha: np.ndarray | None


def read_frame(run: Run, sample: Sample) -> FrameTotals:
    """The run's `FRAME`, which must be the one that the sample was drawn from."""
    frame = run.table("FRAME", check_validity=False)
    totals = FrameTotals(
        frame, frames.ground_areas(run, frame), frames.non_negative(frame, "map_ha")
    )

    def mismatch(detail: str) -> SurveyError:
        return SurveyError(
            tr(
                "'{frame}' is not the frame that '{sample}' was drawn from: {detail}. Give that "
                "frame, whole and without a filter, or none.",
                frame=frame.name,
                sample=sample.table.name,
                detail=detail,
            )
        )

    expected = sample.design.pop_psus.sum()
    if len(frame) != expected:
        raise mismatch(
            tr("it has {count:,} PSUs, not {expected:,}", count=len(frame), expected=expected)
        )
    for name, stated, values in (
        ("area_ha", "frame_ha", totals.area_ha),
        ("map_ha", "frame_map", totals.map_ha),
    ):
        total = sample.stated(stated)
        if (
            total is not None
            and values is not None
            and abs(values.sum() - total) > 1e-5 * total + 0.5
        ):
            raise mismatch(
                tr(
                    "its {column} adds up to {found:,.0f}, not {expected:,.0f}",
                    column=name,
                    found=values.sum(),
                    expected=total,
                )
            )
    if frame.has("psu_id") and sample.table.has("psu_id") and sample.stated("frame_psus") is None:
        strangers = np.setdiff1d(
            sample.table.ids("psu_id").astype(str), frame.ids("psu_id").astype(str)
        )
        if len(strangers):
            raise mismatch(tr("it lacks PSU {ids}", ids=listing(strangers)))
    _check_mapped_areas(sample, totals)
    return totals


def _check_mapped_areas(sample: Sample, frame: FrameTotals) -> None:
    """Refuse units with more of the crop, or of other land, than their PSUs have in the frame.

    Their `map_ha` is then from another map, and a regression on it would be biased.
    """
    rows = frames.rows_in_frame(sample.table, frame.table) if sample.table.has("unit_id") else None
    if rows is None or sample.area_ha is None or sample.map_ha is None:
        return
    if frame.area_ha is None or frame.map_ha is None:
        return
    area, mapped, units = (
        np.bincount(rows, values)[rows] for values in (sample.area_ha, sample.map_ha, None)
    )
    crop, other = frame.map_ha[rows], (frame.area_ha - frame.map_ha)[rows]
    # A spreadsheet may have rounded each unit's areas to whole hectares.
    wrong = np.maximum(mapped - crop, area - mapped - other) > 0.01 * area + units
    if wrong.any():
        raise SurveyError(
            tr(
                "In '{sample}', area_ha or map_ha does not fit the PSUs of the frame '{frame}' "
                "({rows}). Restore those columns as they were drawn, or give no frame.",
                sample=sample.table.name,
                frame=frame.table.name,
                rows=sample.table.describe(np.flatnonzero(wrong).tolist()),
            )
        )
