"""The rows of a MAFS estimate's tables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....engine.estimation.region import IntervalEstimate
from ....engine.mafs.estimation import ClassLabels, MafsEstimate
from ..results import columns
from .sample import MafsSample


@dataclass(frozen=True)
class ClassResult:
    field: str
    labels: ClassLabels
    estimate: MafsEstimate
    final: IntervalEstimate
    """By stratum, and last for the whole frame."""

    @property
    def method(self) -> str:
        return "direct expansion" if self.estimate.corrected is None else "bias corrected"


def _figures(result: ClassResult, part: int | slice) -> dict[str, Any]:
    raw = result.estimate.raw
    return {
        **columns(result.final.at(part)),
        "raw": raw.value[part],
        "raw_se": raw.standard_error[part],
    }


def _lines(estimate: MafsEstimate) -> dict[str, Any]:
    """The line that corrects each stratum."""
    lines = estimate.lines
    if lines is None:
        return {"line": 0, "intercept": np.nan, "slope": np.nan, "n_pairs": 0}
    return {
        "line": lines.of_stratum + 1,
        "intercept": np.append(lines.intercept, np.nan)[lines.of_stratum],
        "slope": np.append(lines.slope, np.nan)[lines.of_stratum],
        "n_pairs": lines.pairs,
    }


def stratum_rows(sample: MafsSample, result: ClassResult) -> dict[str, Any]:
    assumed = [sample.empty, result.estimate.psus == 0], ["assumed empty", "assumed average"]
    return {
        "field": result.field,
        "stratum": sample.strata,
        **_figures(result, slice(-1)),
        "n": result.estimate.psus,
        "method": np.select(*assumed, result.method),
        "area_ha": sample.pieces.stratum_ha,
        **_lines(result.estimate),
    }


def total_row(sample: MafsSample, result: ClassResult, confidence_pct: float) -> dict[str, Any]:
    return {
        "field": result.field,
        **_figures(result, -1),
        "n": result.estimate.psus.sum(),
        "method": result.method,
        "n_psus": len(sample.psus),
        "n_pairs": np.sum(_lines(result.estimate)["n_pairs"]),
        "empty_ha": sample.pieces.stratum_ha[sample.empty].sum(),
        "df": float(result.final.degrees_of_freedom[-1]),
        "conf_pct": confidence_pct,
    }
