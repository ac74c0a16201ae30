"""A synthetic frame whose truth is known."""

import numpy as np

from areaframe.engine.frame.tabulation import Areas
from areaframe.engine.planning.simulation import Landscape


def synthetic(seed=0, count=300):
    """PSUs of up to 16 SSUs in three strata, and a map that half knows the truth."""
    rng = np.random.default_rng(seed)
    level = np.sort(rng.random(count))[:, None]
    area = 25.0 * (np.arange(16) < rng.choice([3, 9, 16, 16, 16], (count, 1)))
    mapped = np.clip(level + rng.normal(0, 0.25, area.shape), 0, 1)
    true = np.clip(mapped + rng.normal(0, 0.1, (count, 1)) + rng.normal(0, 0.2, area.shape), 0, 1)
    land = Landscape.of(*rng.random((2, count)), Areas(area, area * mapped), area * true)
    return land, np.arange(count) * 3 // count
