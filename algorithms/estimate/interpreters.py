"""How far a second interpreter's labels would move an estimate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.estimation.region import estimate_region
from ...engine.labels.values import Unit
from ...engine.messages import SurveyError, tr
from ..support.display.report import Report
from ..support.survey.labelling.pairs import Pair, agreement_section, pair_of
from ..support.survey.samples import SampleOptions, read_labels
from ..support.tables.table import Column
from .crop_samples import CropSample
from .totals import Total, auxiliaries


def with_interpreters(
    report: Report, crops: Sequence[tuple[CropSample, Total]], options: SampleOptions
) -> Report:
    """The report with the agreement and each set's total, if units were labelled twice."""
    pairs: dict[str, Pair] = {}
    rows = []
    for crop, total in crops:
        pair = pair_of(crop.sample.table, crop.crop.label_field)
        if pair is None or not pair.agreement.pairs:
            continue
        name, used = crop.crop.title, float(total.estimate.value)
        pairs[name] = pair
        for title, labels in ((tr("First"), pair.first), (tr("Second"), pair.second)):
            chosen = np.where(pair.agreement.paired, np.array(labels, dtype=float), np.nan)
            value = _total_with(chosen, crop, total, options)
            shift = round(value - used, 6)
            rows.append([name, title, report.area(value), "+" * (shift > 0) + report.area(shift)])
    agreement_section(report, pairs)
    if rows:
        areas = (f"{title} ({report.unit})" for title in (tr("Estimate"), tr("Moves by")))
        report.table([tr("Labels"), tr("Interpreter"), *areas], rows)
        report.paragraph(
            tr(
                "Each row is the estimate with that interpreter's labels in the units that both "
                "labelled. If those are a fifth of the sample, labelling all of it would move the "
                "total about five times as far. The interval does not allow for this."
            )
        )
    return report


def _total_with(
    labels: np.ndarray, crop: CropSample, total: Total, options: SampleOptions
) -> float:
    """The estimate where `labels` replace the sample's own, except at NaN."""
    field, sample = crop.crop.label_field, crop.sample
    hectares = Column.of(field, np.where(np.isnan(labels), crop.labels.hectares, labels))
    sample = replace(sample, table=sample.table.with_columns(hectares))
    try:
        read = read_labels(sample, field, replace(options, label_unit=Unit.HECTARE), lambda _: None)
        known = None if crop.frame is None else auxiliaries(sample, crop.frame, crop.season)
        return float(
            estimate_region(read.design, read.hectares, known, total.method).estimate.value
        )
    except SurveyError:
        return np.nan
