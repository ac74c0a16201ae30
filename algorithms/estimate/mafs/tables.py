"""The tables of a MAFS estimate."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....engine.mafs.estimation import ClassLabels, MafsEstimate, share_interval
from ....engine.messages import tr
from ...support.parameters.job import Job
from ...support.tables.table import Table
from .sample import MafsSample


@dataclass(frozen=True)
class ClassResult:
    """The limits are by stratum, and last for the whole frame."""

    field: str
    labels: ClassLabels
    estimate: MafsEstimate
    lower: np.ndarray
    upper: np.ndarray

    @classmethod
    def of(
        cls, job: Job, sample: MafsSample, field: str, labels: ClassLabels, estimate: MafsEstimate
    ) -> ClassResult:
        ground = sample.pieces.stratum_ha * ~sample.empty
        confidence = job.number("CONFIDENCE")
        lower, upper = share_interval(
            estimate.final, np.append(ground, ground.sum()), confidence / 100
        )
        job.log(
            tr(
                "{field}: {value:,.1f} ha, from {lower:,.1f} to {upper:,.1f} at {confidence:g}% "
                "confidence.",
                field=field,
                value=estimate.final.value[-1],
                lower=lower[-1],
                upper=upper[-1],
                confidence=confidence,
            )
        )
        return cls(field, labels, estimate, lower, upper)

    @property
    def method(self) -> str:
        return "direct expansion" if self.estimate.corrected is None else "bias corrected"

    def columns(self, part: slice) -> dict[str, np.ndarray]:
        final, raw = self.estimate.final, self.estimate.raw
        columns = {
            "estimate": final.value,
            "se": final.standard_error,
            "cv_pct": 100 * final.cv,
            "lower": self.lower,
            "upper": self.upper,
            "raw": raw.value,
            "raw_se": raw.standard_error,
        }
        return {name: values[part] for name, values in columns.items()}

    def lines(self) -> dict[str, np.ndarray]:
        """The line that corrects each stratum."""
        lines, count = self.estimate.lines, len(self.estimate.psus)
        if lines is None:
            blank, zero = np.full(count, np.nan), np.zeros(count, dtype=int)
            return {"line": zero, "intercept": blank, "slope": blank, "n_pairs": zero}
        return {
            "line": lines.of_stratum + 1,
            "intercept": np.append(lines.intercept, np.nan)[lines.of_stratum],
            "slope": np.append(lines.slope, np.nan)[lines.of_stratum],
            "n_pairs": lines.pairs,
        }


def _stacked(name: str, parts: list[dict]) -> Table:
    return Table.of(
        name, **{key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    )


def strata_table(sample: MafsSample, results: list[ClassResult]) -> Table:
    parts = [
        {
            "field": [result.field] * len(sample.strata),
            "stratum": sample.strata,
            **result.columns(slice(-1)),
            "n": result.estimate.psus,
            "method": np.select(
                [sample.empty, result.estimate.psus == 0],
                ["assumed empty", "assumed average"],
                result.method,
            ),
            "area_ha": sample.pieces.stratum_ha,
            **result.lines(),
        }
        for result in results
    ]
    return _stacked(tr("Estimates by stratum"), parts)


def totals_table(job: Job, sample: MafsSample, results: list[ClassResult]) -> Table:
    parts = [
        {
            "field": [result.field],
            **result.columns(slice(-1, None)),
            "n": [result.estimate.psus.sum()],
            "method": [result.method],
            "n_psus": [len(sample.psus)],
            "n_pairs": [result.lines()["n_pairs"].sum()],
            "empty_ha": [sample.pieces.stratum_ha[sample.empty].sum()],
            "df": [float(result.estimate.final.degrees_of_freedom[-1])],
            "conf_pct": [job.number("CONFIDENCE")],
        }
        for result in results
    ]
    return _stacked(tr("Estimates"), parts)
