"""Random numbers that depend on the seed alone."""

from __future__ import annotations

import secrets

import numpy as np

from .messages import SurveyError, tr

MAX_SEED = 2**31 - 1


def new_seed() -> int:
    """A seed for a user who gave none."""
    return 1 + secrets.randbelow(MAX_SEED)


class RandomStream:
    """Uniform numbers from PCG64's raw bits.

    NumPy guarantees that bit stream across versions, but not what `Generator` makes of it.
    """

    def __init__(self, seed: int) -> None:
        if seed < 0:
            raise SurveyError(tr("The seed must be zero or more, not {seed}.", seed=seed))
        self._bits = np.random.PCG64(seed)

    def uniform(self, *shape: int) -> np.ndarray:
        """An array of numbers in [0, 1)."""
        return (self._bits.random_raw(shape) >> np.uint64(11)) * 2.0**-53

    def below(self, limit: np.ndarray | int, *shape: int) -> np.ndarray:
        """An array of whole numbers from 0 to `limit` - 1."""
        return (self.uniform(*shape) * limit).astype(np.int64)
