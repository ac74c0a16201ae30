"""Where the counties' ground lies: the terms through which places inform their neighbours.

The ground is gathered into cells first, so the cost is linear in the frame.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

FIELD_RANGE = 0.6
"""The range of the field's exponential correlation, over the mean distance between two places."""
NEAR_CELLS = 24
"""A place's near surroundings are this many PSUs, or cells where a frame is very large."""
FAR_RANGE = 0.08
"""The reach of its wider surroundings, over the mean distance between two places."""
_FINE_CELLS = 20_000
_KNOTS = 240, 720
"""The least and the most cells of the field. Between them there are as many as counties."""
_KNOTS_PER_TERM = 4


@dataclass(frozen=True)
class Terms:
    """Predictors at some places, or their means over counties."""

    field: np.ndarray
    """With independent coefficients of variance 1, these make a field of variance near 1."""
    surroundings: np.ndarray
    """How much of the crop the map shows close by, and further around, standardised."""


@dataclass(frozen=True)
class Geography:
    """The counties' ground in pieces, such as their parts of PSUs."""

    county: np.ndarray
    places: np.ndarray
    """A point in each piece, with shape (pieces, 2), in the same unit both ways."""
    gross: np.ndarray
    mapped_share: np.ndarray

    @cached_property
    def _fine(self) -> _Cells:
        return _gather(self.places, self.gross, self.mapped_share, _FINE_CELLS)

    @cached_property
    def _knots(self) -> _Cells:
        fine, count = self._fine, int(np.clip(self.county.max() + 1, *_KNOTS))
        return _gather(fine.places, fine.gross, fine.mapped_share, count)

    @cached_property
    def _at_knots(self) -> tuple[np.ndarray, np.ndarray]:
        """The field's leading eigenvectors, scaled, and the mapped share of the wider area."""
        from scipy import linalg
        from scipy.spatial.distance import cdist

        knots = self._knots
        part, apart = knots.gross / knots.gross.sum(), cdist(knots.places, knots.places)
        apart /= max(part @ apart @ part, 1e-3 * apart.max(), 1e-300)
        values, vectors = linalg.eigh(np.exp(-apart / FIELD_RANGE))
        # Terms fade out, so that equal eigenvalues on a regular grid are never told apart.
        cut = max(len(values) - max(len(values), _KNOTS[0]) // _KNOTS_PER_TERM, 0)
        kept = np.maximum(values[cut:] - (values[cut - 1] if cut else 0), 0)
        weight = np.exp(-apart / FAR_RANGE) * part
        return vectors[:, cut:] * np.sqrt(kept), weight @ knots.mapped_share / weight.sum(axis=1)

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import cKDTree

        return cKDTree(self._fine.places)

    @cached_property
    def _surroundings(self) -> np.ndarray:
        fine = self._fine
        # On a grid many cells are equally far, so weights fall to zero at the last of them.
        apart, near = self._tree.query(fine.places, np.arange(min(NEAR_CELLS, len(fine.gross))) + 1)
        weight = fine.gross[near] * (1 - apart / np.maximum(apart[:, -1:], 1e-300))
        close = (weight * fine.mapped_share[near]).sum(axis=1) / weight.sum(axis=1)
        wider = self._at_knots[1][self._knots.index]
        return np.column_stack([standardised(share, fine.gross) for share in (close, wider)])

    def at(self, places: np.ndarray) -> Terms:
        cell = self._tree.query(places)[1]
        return Terms(self._at_knots[0][self._knots.index[cell]], self._surroundings[cell])

    def county_means(self, count: int) -> Terms:
        from scipy import sparse

        cell, knots = self._fine.index, self._knots
        part = self.gross / np.bincount(self.county, self.gross)[self.county]
        of_cells = sparse.csr_matrix((part, (self.county, cell)), (count, len(knots.index)))
        of_knots = sparse.csr_matrix(
            (part, (self.county, knots.index[cell])), (count, len(knots.gross))
        )
        return Terms(of_knots @ self._at_knots[0], of_cells @ self._surroundings)


def standardised(share: np.ndarray, gross: np.ndarray) -> np.ndarray:
    """Shares on the angular scale, with mean 0 and deviation 1 over the ground, cut at 2.5."""
    angle = np.arcsin(np.sqrt(np.clip(share, 0, 1)))
    angle = angle - np.average(angle, weights=gross)
    deviation = np.sqrt(np.average(angle**2, weights=gross))
    return np.asarray(np.clip(angle / max(deviation, 1e-6), -2.5, 2.5))


@dataclass(frozen=True)
class _Cells:
    index: np.ndarray
    """The cell that each piece went into."""
    places: np.ndarray
    gross: np.ndarray
    mapped_share: np.ndarray


def _gather(places: np.ndarray, gross: np.ndarray, share: np.ndarray, count: int) -> _Cells:
    """About `count` square cells that hold ground, or the places themselves if they are fewer."""
    from_corner = places - places.min(axis=0)
    extent = max(from_corner.max(), 1e-300)

    def cells(across: float) -> np.ndarray:
        # The odd offset keeps the edges of cells off the points of a regular frame.
        column, row = (from_corner / extent * across + 0.3183).astype(np.int64).T
        return np.asarray(np.unique(column << 32 | row, return_inverse=True)[1])

    index, across = cells(2**20), count**0.5
    if index.max() >= count:
        for _ in range(4):
            index = cells(across)
            across *= (count / (index.max() + 1)) ** 0.5
    total = np.bincount(index, gross)
    x, y, mapped = (np.bincount(index, gross * values) / total for values in (*places.T, share))
    return _Cells(index, np.column_stack([x, y]), total, mapped)
