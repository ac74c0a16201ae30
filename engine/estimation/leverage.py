"""Keeping a regression on several auxiliaries honest in a small sample.

A fit hides the errors of the PSUs that it leans on, so their residuals understate its own.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..sampling.design import Design
from .totals import Auxiliary, orthonormal, with_error

MOST_LEVERAGE = 0.7
"""A further auxiliary is left out if one PSU would then decide more of its own fit than this."""


def _basis(design: Design, auxiliaries: Sequence[Auxiliary]) -> tuple[np.ndarray, np.ndarray]:
    """Orthonormal columns with shape (auxiliaries, units), and their totals."""
    found = orthonormal(design, [x.values for x in auxiliaries], [x.total for x in auxiliaries])
    columns, totals = map(np.array, zip(*found))
    return columns, totals


def _own_parts(design: Design, columns: np.ndarray) -> np.ndarray:
    """Each PSU's part of the columns' cross products. The parts add up to the identity."""
    return np.moveaxis(design.psu_sums(design.weight * columns[:, None] * columns), -1, 0)


def greatest_leverage(design: Design, auxiliaries: Sequence[Auxiliary]) -> float:
    """The most that any PSU decides of its own fitted values, from 0 to 1."""
    return float(np.linalg.eigvalsh(_own_parts(design, _basis(design, auxiliaries)[0])).max())


def jackknife_error(design: Design, values: np.ndarray, auxiliaries: Sequence[Auxiliary]) -> float:
    """The regression total's error, with each PSU's residuals from a fit that leaves it out.

    It is close to the jackknife's, and errs on the safe side (Valliant 2002).
    """
    columns, totals = _basis(design, auxiliaries)
    values, weighted = np.where(design.observed, values, 0), design.weight * columns
    residuals = values - (weighted @ values) @ columns
    others = np.eye(len(columns)) - _own_parts(design, columns)
    pull = design.psu_sums(weighted * residuals).T[..., None]
    shift = (np.linalg.pinv(others, 1e-6, hermitian=True) @ pull)[..., 0]
    left_out = residuals + (shift[design.unit_psu].T * columns).sum(axis=0)
    calibration = 1 + (totals - weighted.sum(axis=1)) @ columns
    return float(with_error(design, np.zeros(()), calibration * left_out).standard_error)
