"""Reading a labelled sample: its design, its labels and its frame, all checked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ....engine.labels.values import SLACK_HA, SLACK_SHARE, Unit
from ....engine.messages import Text, Warn, listing, tr
from ....engine.sampling.design import Design
from ..parameters import common
from ..parameters.ask import ask
from ..parameters.inputs import VectorInput
from ..parameters.job import Job
from ..tables.table import Table
from . import frames
from .crops import Crop, cropped_together, crops_of, find_crop
from .design_checks import allow_gaps
from .frame_checks import (
    FrameTotals,
    check_auxiliaries,
    check_crops,
    check_frame,
    check_mapped_areas,
)
from .label_columns import area_labels, to_hectares
from .labelling.pairs import disputes_left_out
from .sample_design import DesignFields, Sample, counted_sample


def merge_strata() -> bool:
    return ask.advanced.flag(
        "MERGE_STRATA",
        Text("Merge small strata"),
        Text("Joins a stratum with fewer than two labelled PSUs to its neighbour in the list."),
    )


def weight_field() -> str:
    return ask.advanced.field(
        "WEIGHT_FIELD",
        Text("Weight field"),
        Text(
            "The units that each row stands for, in a sample without population counts. If empty, "
            "'weight'."
        ),
    )


def design_fields(**more: str) -> DesignFields:
    return ask.advanced.group(
        DesignFields,
        stratum=ask.field(
            "STRATUM_FIELD",
            Text("Stratum field"),
            Text("If empty, 'stratum'. Without it there is one stratum."),
        ),
        psu_id=ask.field(
            "PSU_FIELD",
            Text("PSU field"),
            Text("If empty, 'psu_id'. Without it each row is a PSU."),
        ),
        pop_psus=ask.field(
            "POP_PSUS_FIELD",
            Text("Field with the PSUs in the stratum"),
            Text("The count in the frame, not in the sample. If empty, 'pop_psus'."),
        ),
        pop_ssus=ask.field(
            "POP_SSUS_FIELD",
            Text("Field with the SSUs in the PSU"),
            Text("If empty, 'pop_ssus'. Without it a PSU's rows are all the units it has."),
        ),
        **more,
    )


@dataclass(frozen=True)
class SampleOptions:
    """How to read a labelled sample."""

    label_unit: Unit = common.label_unit()
    reweight: bool = common.reweight()
    merge_strata: bool = merge_strata()
    design: DesignFields = design_fields()


def read_sample(table: Table, options: SampleOptions, warn: Warn) -> Sample:
    """A sample that states its population counts."""
    return counted_sample(table, options.design, options.reweight, warn)


@dataclass(frozen=True)
class Labels:
    """One column of labels in hectares, with the design of the units that have one."""

    field: str
    hectares: np.ndarray
    design: Design


def read_labels(sample: Sample, field: str, options: SampleOptions, warn: Warn) -> Labels:
    """A column's labels. Missing ones are refused unless the options say to reweight."""
    table, design = sample.table, sample.design
    field = table.column(field).name
    hectares = label_hectares(table, field, options.label_unit, sample.area_ha, sample.map_ha, warn)
    if sample.area_ha is not None:
        hectares = np.where((sample.area_ha == 0) & np.isnan(hectares), 0.0, hectares)
    missing = np.isnan(hectares)
    if missing.any():
        _report_missing(sample, field, missing, options.reweight, warn)
        design = design.reweighted(~missing)
    if options.merge_strata:
        design = merge_small_strata(design, warn)
    design.require_estimable()
    return Labels(field, hectares, design)


def label_hectares(
    table: Table,
    field: str,
    unit: Unit,
    area_ha: np.ndarray | None,
    map_ha: np.ndarray | None,
    warn: Warn,
) -> np.ndarray:
    """Any sample's column of labels in hectares, with NaN where there is none."""
    ids = table.texts("unit_id") if table.has("unit_id") else range(1, len(table) + 1)
    values = area_labels(table, field, unit, warn)
    crop = find_crop(crops_of(table)[1:], field)
    if crop:
        map_ha = frames.non_negative(table, crop.map_field)
    return to_hectares(
        table.name, field, values, unit, list(ids), area_ha, map_ha, warn, bool(crop)
    )


def unlabelled_units(table: Table, field: str, missing: np.ndarray) -> str:
    """What `allow_gaps` is told of the rows flagged as `missing`."""
    return tr(
        "In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}).",
        name=table.name,
        count=missing.sum(),
        total=len(table),
        field=field,
        rows=table.describe(np.flatnonzero(missing).tolist()),
    ) + disputes_left_out(table, field, missing)


def _report_missing(
    sample: Sample, field: str, missing: np.ndarray, reweight: bool, warn: Warn
) -> None:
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
    found += disputes_left_out(sample.table, field, missing)
    consequence = tr(
        "They carry {share:.1%} of the weight. Labelled units stand in for them, which biases the "
        "estimate if they differ, and the interval does not allow for that.",
        share=design.weight[missing].sum() / design.weight.sum(),
    )
    allow_gaps(found, reweight, warn, consequence=consequence)


def merge_small_strata(design: Design, warn: Warn) -> Design:
    merged = design.with_small_strata_merged()
    if len(merged.strata) < len(design.strata):
        joined = [name for name in merged.strata if name not in design.strata]
        warn(tr("Small strata were merged: {names}.", names=listing(joined)))
    empty = [name for name, count in zip(design.strata, design.sampled_psus) if not count]
    if empty:
        warn(
            tr(
                "Stratum {names} has no labelled PSU. Its neighbour stands in for it, which can "
                "bias the estimate by more than the interval shows.",
                names=listing(empty),
            )
        )
    return merged


def warn_of_overfull_units(
    table: Table, crops: Mapping[str, np.ndarray], area_ha: np.ndarray | None, warn: Warn
) -> None:
    """Warn where the hectares of several `crops` add up to more than their unit.

    Of crops that share a class, only the largest counts: their land is cropped twice.
    """
    if area_ha is None or len(crops) < 2:
        return
    own = crops_of(table)
    largest: dict[str, np.ndarray] = {}
    groups = {crop: group[0] for group in cropped_together(own) for crop in group}
    for field, hectares in crops.items():
        crop = find_crop(own, field)
        key = groups[crop].label_field if crop else field
        largest[key] = np.fmax(largest.get(key, 0.0), hectares)
    together = np.sum(list(largest.values()), axis=0)
    over = together > area_ha * (1 + SLACK_SHARE) + np.minimum(SLACK_HA, 0.05 * area_ha) * len(
        crops
    )
    if over.any():
        warn(
            tr(
                "In '{name}', the crops {fields} add up to more than the unit's area in {count:,} "
                "units ({rows}). The first has {found:g} ha in {area:g} ha. Correct the labels, "
                "unless the land is cropped twice or one field includes another.",
                name=table.name,
                fields=listing(crops),
                count=over.sum(),
                rows=table.describe(np.flatnonzero(over).tolist()),
                found=together[over][0],
                area=area_ha[over][0],
            )
        )


def frame_totals(layer: VectorInput, job: Job) -> FrameTotals:
    frame = layer.read(job, check_validity=False)
    return FrameTotals(frame, frames.ground_areas(frame, job), frames.non_negative(frame, "map_ha"))


def read_frame(layer: VectorInput, sample: Sample, job: Job, uses_map: bool = True) -> FrameTotals:
    """A frame, which must be the one that the sample was drawn from.

    With `uses_map`, its `map_ha` and the sample's must also be from one map.
    """
    frame = frame_totals(layer, job)
    check_frame(sample, frame)
    check_crops(sample.table, frame.table)
    check_auxiliaries(sample, frame, uses_map, job.warn)
    return frame


def of_crop(
    crop: Crop, sample: Sample, frame: FrameTotals | None, warn: Warn
) -> tuple[Sample, FrameTotals | None]:
    """A sample and its frame from `read_frame`, with this crop's areas as `map_ha`, checked."""
    if crop.map_field == sample.crop.map_field:
        return sample, frame
    sample = replace(sample, crop=crop, map_ha=frames.non_negative(sample.table, crop.map_field))
    if frame is not None:
        frame = replace(frame, map_ha=frames.non_negative(frame.table, crop.map_field))
        check_mapped_areas(sample, frame)
        check_auxiliaries(sample, frame, True, warn)
    return sample, frame
