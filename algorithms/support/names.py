"""Finding the classes or strata that a user has typed, by code, range or name."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.classes import class_range
from . import cells


def named(item: str, values: Sequence[object]) -> np.ndarray:
    """Which of `values`, as `cells.to_id` gives them, one item of a typed list stands for."""
    span, wanted = class_range(item), str(cells.to_id(item)).casefold()
    verdicts = {
        value: str(value).casefold() == wanted
        or bool(span and isinstance(value, int) and span.low <= value <= span.high)
        for value in set(values) - {None}
    }
    return np.array([verdicts.get(value, False) for value in values])
