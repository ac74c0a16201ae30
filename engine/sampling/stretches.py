"""Replacing one unit of a sample that has one from each stretch of a list.

With unequal probabilities, no rule that ignores how a sample was drawn can replace a unit and
keep both its size and every probability. This one knows the draw, `one_per_unequal_stretch`, and
leaves the chance of every possible sample as it is (Liu's 1996 form of the Gibbs sampler).
"""

from __future__ import annotations

import numpy as np


class Stretches:
    """A list of units with probabilities below 1, cut where these add up to a whole number.

    A sample is its units' positions in the list, sorted: the first is from the first stretch.
    """

    def __init__(self, probability: np.ndarray) -> None:
        self._edges = np.concatenate([[0], np.cumsum(probability)])
        self.count = round(float(self._edges[-1]))

    def chances(self, stretch: int, previous: int) -> tuple[np.ndarray, np.ndarray]:
        """A stretch's units, and each one's chance once the stretch before has given `previous`."""
        edges = self._edges
        first = np.searchsorted(edges, stretch, side="right") - 1
        units = np.arange(first, min(np.searchsorted(edges, stretch + 1), len(edges) - 1))
        inside = np.diff(np.clip(edges[first : units[-1] + 2], stretch, stretch + 1))
        straddler = 0.0 if previous == first else inside[0] / (1 - (stretch - edges[first]))
        others = inside[1:] / (1 - inside[0]) * max(1 - straddler, 0)
        return units, np.concatenate([[straddler], others])

    def chance(self, stretch: int, previous: int, unit: int) -> float:
        units, chances = self.chances(stretch, previous)
        return float(chances[units == unit].sum())

    def could_give(self, sample: np.ndarray) -> bool:
        steps = zip(range(self.count), [-1, *sample], sample)
        return len(sample) == self.count and all(self.chance(*step) > 0 for step in steps)

    def successors(self, sample: np.ndarray, stretch: int) -> tuple[np.ndarray, np.ndarray]:
        """The stretch's units, and each one's chance to take over from the one in the `sample`.

        That one keeps a small chance of staying where it is likelier than the others.
        """
        units, chances = self.chances(stretch, sample[stretch - 1] if stretch else -1)
        if stretch + 1 < self.count:
            # Only the last unit can reach into the next stretch, and change its chances.
            following = sample[stretch + 1]
            chances[:-1] *= self.chance(stretch + 1, -1, following)
            chances[-1] *= self.chance(stretch + 1, units[-1], following)
        chances /= chances.sum()
        held = units == sample[stretch]
        moves = ~held * chances / np.maximum(1 - np.minimum(chances, chances[held]), 1e-300)
        return units, moves + held * max(1 - moves.sum(), 0)
