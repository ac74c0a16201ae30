"""Checks that a frame is the sample's own, and that their mapped areas are from one map."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ....engine.estimation.auxiliaries import (
    DOUBTFUL,
    UNSEEN_GROUND,
    total_mismatch,
    within_psu_mismatch,
)
from ....engine.frame.crop_list import name_key
from ....engine.messages import SurveyError, Warn, listing, tr
from ....engine.sampling.stages import SsuSelection
from ..tables.table import Table
from . import frames
from .crops import crops_of
from .sample_design import Sample


@dataclass(frozen=True)
class FrameTotals:
    table: Table
    area_ha: np.ndarray | None
    map_ha: np.ndarray | None


def check_frame(sample: Sample, totals: FrameTotals, optional: bool = True) -> None:
    """Refuse a frame whose PSUs or totals are not those that the sample states."""
    frame = totals.table

    def mismatch(detail: str) -> SurveyError:
        found = tr(
            "'{frame}' is not the frame that '{sample}' was drawn from: {detail}.",
            frame=frame.name,
            sample=sample.table.name,
            detail=detail,
        )
        advice = (
            tr("Give that frame, whole and without a filter, or none.")
            if optional
            else tr("Give that frame, whole and without a filter.")
        )
        return SurveyError(f"{found} {advice}")

    design = sample.design
    expected = sample.stated("frame_psus") if design.with_replacement else design.pop_psus.sum()
    if expected is not None and len(frame) != expected:
        raise mismatch(
            tr("it has {count:,} PSUs, not {expected:,}", count=len(frame), expected=int(expected))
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
    check_mapped_areas(sample, totals)


def check_crops(sample: Table, frame: Table) -> None:
    """Refuse a frame that has other crops than the sample under the same columns."""
    for own, other in zip(crops_of(sample), crops_of(frame)):
        if own.name and other.name and name_key(own.name) != name_key(other.name):
            raise SurveyError(
                tr(
                    "In '{sample}', {column} is {own}, but in the frame '{frame}' it is {other}. "
                    "Give the frame that the sample was drawn from, or none.",
                    sample=sample.name,
                    column=own.map_field,
                    own=own.name,
                    frame=frame.name,
                    other=other.name,
                )
            )


def check_mapped_areas(sample: Sample, frame: FrameTotals) -> None:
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
                "In '{sample}', area_ha or {column} does not fit the PSUs of the frame '{frame}' "
                "({rows}). Restore those columns as they were drawn, or give no frame.",
                column=sample.crop.map_field,
                sample=sample.table.name,
                frame=frame.table.name,
                rows=sample.table.describe(np.flatnonzero(wrong).tolist()),
            )
        )


def drawn_map_texts(map_ha: np.ndarray, frame_map: np.ndarray) -> list[str]:
    """Each unit's mapped area with the frame's, as text that no spreadsheet rounds."""
    return [f"{unit:.8g} of {whole:.10g}" for unit, whole in zip(map_ha, frame_map)]


def rounding_of(hectares: np.ndarray) -> float:
    """How far a spreadsheet may have moved each of these areas."""
    steps = (step for step in (1, 0.1) if np.allclose(hectares, np.round(hectares / step) * step))
    return 0.51 * next(steps, 0.01)


def two_maps(sample: Table, frame: Table, detail: str, column: str = "map_ha") -> SurveyError:
    return SurveyError(
        tr(
            "The {column} of '{sample}' and of the frame '{frame}' are not from the same map: "
            "{detail}. The estimate would be biased. Restore {column} as it was drawn, give the "
            "sample's own frame, or give no frame.",
            column=column,
            sample=sample.name,
            frame=frame.name,
            detail=detail,
        )
    )


def check_auxiliaries(sample: Sample, frame: FrameTotals, uses_map: bool, warn: Warn) -> None:
    """Refuse a sample whose areas cannot go with the frame's totals.

    The record of the draw settles it. Failing that, the gap must be one that chance explains.
    """
    if not uses_map:
        frame = FrameTotals(frame.table, frame.area_ha, None)
    design = sample.design.with_small_strata_merged()
    if is_as_drawn(sample, frame) or sample.absent.any() or len(design.small_strata()):
        return
    stratum = _frame_strata(sample, frame.table) if design is sample.design else None

    def figures(values: np.ndarray, in_frame: np.ndarray) -> str:
        return tr(
            "the sample's weights give {found:,.0f} ha, and the frame has {total:,.0f} ha",
            found=design.weight @ values,
            total=in_frame.sum(),
        )

    if (
        sample.area_ha is not None
        and frame.area_ha is not None
        and total_mismatch(design, sample.area_ha, frame.area_ha, stratum, UNSEEN_GROUND) > 1
    ):
        raise SurveyError(
            tr(
                "The area_ha of '{sample}' does not fit the frame '{frame}': {detail}. Check the "
                "weights and the unit of area_ha, and give the sample's own frame or none.",
                sample=sample.table.name,
                frame=frame.table.name,
                detail=figures(sample.area_ha, frame.area_ha),
            )
        )
    if sample.map_ha is None or frame.map_ha is None:
        return
    in_total = float(total_mismatch(design, sample.map_ha, frame.map_ha, stratum))
    mismatch, detail = max(
        (in_total, figures(sample.map_ha, frame.map_ha)), _within_psus(sample, frame)
    )
    if mismatch > 1:
        raise two_maps(sample.table, frame.table, detail, sample.crop.map_field)
    if mismatch > DOUBTFUL:
        warn(
            tr(
                "The {column} of '{sample}' and of the frame '{frame}' may be from different maps: "
                "{detail}. If so, the estimate is biased by far more than its error.",
                column=sample.crop.map_field,
                sample=sample.table.name,
                frame=frame.table.name,
                detail=detail,
            )
        )


def is_as_drawn(sample: Sample, frame: FrameTotals) -> bool:
    """Whether `drawn_map` vouches for both layers. One that changed alone is refused."""
    table, number = sample.table, r"(\d[\d.]*(?:e[-+]\d+)?)"
    column, texts = sample.crop.map_field, table.texts(sample.crop.drawn_field)
    records = [re.fullmatch(f"{number} of {number}", text) for text in texts]
    if sample.map_ha is None or frame.map_ha is None or not all(records):
        return False
    drawn, total = np.array([record.groups() for record in records if record], dtype=float).T
    changed = np.abs(sample.map_ha - drawn) > rounding_of(sample.map_ha) + 1e-5 * drawn
    slack = 1e-5 * total[0] + 0.5 + 2 * rounding_of(frame.map_ha) * len(frame.map_ha) ** 0.5
    same_frame = abs(frame.map_ha.sum() - total[0]) <= slack
    if same_frame and changed.any():
        rows = table.describe(np.flatnonzero(changed).tolist())
        detail = tr("the sample's has changed since the draw ({rows})", rows=rows)
        raise two_maps(table, frame.table, detail, column)
    if not (same_frame or changed.any()) and abs(frame.map_ha.sum() / total[0] - 1) > 1e-3:
        raise two_maps(table, frame.table, tr("the frame's has changed since the draw"), column)
    return bool(same_frame and not sample.design.with_replacement)


def _frame_strata(sample: Sample, frame: Table) -> np.ndarray | None:
    """Each PSU's stratum, if the frame has the sample's strata."""
    design = sample.design
    if len(design.strata) == 1:
        return None if design.with_replacement else np.zeros(len(frame), dtype=int)
    if not all(frame.texts("stratum")):
        return None
    strata = frames.strata_of(frame)
    same = tuple(strata.names) == design.strata and (strata.sizes >= design.sampled_psus).all()
    return strata.index if same else None


def _within_psus(sample: Sample, frame: FrameTotals) -> tuple[float, str]:
    """The mismatch of a two-stage sample's SSUs with their own PSUs, and its figures."""
    table, design = sample.table, sample.design
    if sample.map_ha is None or sample.area_ha is None or not sample.area_ha.any():
        return 0.0, ""
    if frame.area_ha is None or frame.map_ha is None or design.with_replacement:
        return 0.0, ""
    rows = frames.rows_in_frame(table, frame.table)
    deviation = sample.crop.deviation_field
    spread = frame.table.has(deviation) and table.has("n_ssus") and design.pop_ssus.max() > 1
    if rows is None or not spread or table.has("ssu_side"):
        return 0.0, ""
    psus = rows[np.unique(design.unit_psu, return_index=True)[1]]
    ssu_ha, mapped = sample.area_ha.max(), frame.map_ha[psus]
    ssu_sd = np.nan_to_num(frame.table.numbers(deviation, allow_missing=True)[psus], nan=ssu_ha / 2)
    whole = frame.area_ha[psus] > 0.99 * ssu_ha * design.pop_ssus
    ordered = whole & sample.selection.endswith(f"/{SsuSelection.ORDERED.value}")
    ordered &= len(crops_of(frame.table)) == 1  # Several crops' SSUs are in no one crop's order.
    ssu_sd = np.maximum(ssu_sd, rounding_of(sample.map_ha))
    mismatch = within_psu_mismatch(design, sample.map_ha, mapped, ssu_sd, ssu_ha, ordered)
    return float(mismatch), tr(
        "the units hold {found:,.0f} ha, and their PSUs would give {expected:,.0f} ha",
        found=sample.map_ha.sum(),
        expected=mapped @ (design.sampled_ssus / design.pop_ssus),
    )
