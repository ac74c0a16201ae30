"""Each county's weights in the zones, and the zone of each sample unit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..sampling.strata import cumulative_sqrt_frequency

_NOISE = 1e-6


@dataclass(frozen=True)
class Zoning:
    names: list[str]
    weights: np.ndarray
    """With shape (counties, zones). A county's weights add up to 1."""
    unit_zone: np.ndarray
    outside: int | None = None
    """The place among the zones of the ground that lies in none."""

    @classmethod
    def single(cls, counties: int, units: int) -> Zoning:
        return cls(["Region"], np.ones((counties, 1)), np.zeros(units, dtype=int))

    @classmethod
    def of_areas(
        cls, names: Sequence[object], areas: np.ndarray, totals: np.ndarray, unit_zone: np.ndarray
    ) -> Zoning:
        """From the counties' areas in the zones. What is left over becomes a zone of its own."""
        weights = areas / np.maximum(np.maximum(totals, areas.sum(axis=1)), 1e-300)[:, None]
        left = np.where(totals > 0, 1 - weights.sum(axis=1), 1.0)
        left[left < _NOISE] = 0
        if not left[totals > 0].any() and (unit_zone >= 0).all():
            return cls([str(name) for name in names], weights, unit_zone)
        return cls(
            [*map(str, names), "(no zone)"],
            np.column_stack([weights, left]),
            np.where(unit_zone < 0, len(names), unit_zone),
            len(names),
        )

    @classmethod
    def of_weights(cls, names: Sequence[str], weights: np.ndarray, unit_zone: np.ndarray) -> Zoning:
        """From shares, which may leave part of a county in no zone, or from areas, which cannot."""
        sums = weights.sum(axis=1)
        are_shares = sums.max() < 1.005
        whole = np.where(np.abs(sums - 1) < 0.005, sums, 1.0)
        totals = whole if are_shares else np.maximum(sums, 1e-300)
        return cls.of_areas(names, weights, totals, unit_zone)

    @property
    def unzoned(self) -> np.ndarray:
        """Each county's share that lies in no zone."""
        none = np.zeros(len(self.weights))
        return none if self.outside is None else self.weights[:, self.outside]

    def unsampled(self, zone_units: np.ndarray, gross: np.ndarray) -> np.ndarray:
        """The zones that have no sample unit, and hold some of the counties' `gross` area."""
        return np.asarray((zone_units == 0) & self.weights[gross > 0].any(axis=0))

    def gap_share(self, unsampled: np.ndarray) -> np.ndarray:
        """Each county's share in the `unsampled` zones, or in none."""
        return np.asarray(self.weights @ (unsampled | (np.arange(len(self.names)) == self.outside)))


def areas_by_zone(
    county: np.ndarray, zone: np.ndarray, area: np.ndarray, shape: tuple[int, int]
) -> np.ndarray:
    """The areas of pieces, added up for each county and zone."""
    areas = np.zeros(shape)
    np.add.at(areas, (county, zone), area)
    return areas


def share_classes(share: np.ndarray, count: int) -> tuple[list[str], np.ndarray]:
    """Up to `count` classes of the PSUs' mapped share: their names, and each PSU's."""
    classes = cumulative_sqrt_frequency(np.round(100 * share, 6), count)
    edges = [0, *classes.cuts, 100]
    return [f"{low:.4g}\u2013{high:.4g}%" for low, high in zip(edges, edges[1:])], classes.index
