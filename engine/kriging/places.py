"""A table's rows as distinct places, since kriging allows no two to coincide."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Places:
    """Each distinct place is a site, which one or more rows share."""

    places: np.ndarray
    """A row of x and y in metres for each site."""
    row: np.ndarray
    """The row that stands for each site."""
    site: np.ndarray
    """Each row's site, or -1 where it has none."""

    def __len__(self) -> int:
        return len(self.places)

    def means(self, values: np.ndarray) -> np.ndarray:
        """The mean of each site's rows, with NaN where all are."""
        rows = np.flatnonzero((self.site >= 0) & ~np.isnan(values))
        rows = rows[np.argsort(values[rows], kind="stable")]
        counts = np.bincount(self.site[rows], minlength=len(self))
        sums = np.bincount(self.site[rows], values[rows], len(self))
        return np.asarray(sums / np.where(counts > 0, counts, np.nan))

    def by_row(self, values: np.ndarray) -> np.ndarray:
        """Each row's value from its site's, with NaN where it has no site."""
        return np.asarray(np.append(values, np.nan)[self.site])

    def valued(self, values: np.ndarray) -> Places:
        """The sites that have a value in some row, with such a row to stand for each."""
        known, row = ~np.isnan(values), self.row.copy()
        spare = np.flatnonzero(known & (self.by_row(known[row]) == 0))
        row[self.site[spare]] = spare
        kept = known[row]
        number = np.append(np.where(kept, np.cumsum(kept) - 1, -1), -1)
        return Places(self.places[kept], row[kept], number[self.site])
