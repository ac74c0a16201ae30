"""Multistage area frame sampling (MAFS): drawing PSUs that overlap several strata.

`areas` always has a row for each PSU and a column for each stratum.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..curve import hilbert_position
from ..messages import SurveyError, listing, tr
from ..randomness import RandomStream
from ..sampling.selection import (
    one_per_unequal_stretch,
    proportional_probabilities,
    unequal_probability,
)

PRIOR_FLOOR = 0.01
"""Priors are kept this far from 0 and 1, or some ground could never be drawn."""
RARE_PSUS = 5
"""A stratum is rare if fewer drawn PSUs than this can be expected to touch it."""


def check_priors(priors: np.ndarray, names: Sequence[object]) -> None:
    wrong = ~((priors >= 0) & (priors <= 1))
    if wrong.any():
        raise SurveyError(
            tr(
                "The prior of stratum {names} is outside 0 to 1 ({values}). A prior is the "
                "share of a stratum that you expect to be the crop: write 30% as 0.3.",
                names=listing(np.asarray(names)[wrong]),
                values=listing(f"{prior:g}" for prior in priors[wrong]),
            )
        )


def uncertain_hectares(areas: np.ndarray, priors: np.ndarray, floor: float) -> np.ndarray:
    """Each PSU's ground, weighted by sqrt(P * (1 - P)) for the prior P of its stratum."""
    priors = np.asarray(priors, dtype=float)
    check_priors(priors, range(1, len(priors) + 1))
    if not 0 < floor <= 0.5:
        raise SurveyError(tr("The least prior must be above 0, and at most 0.5."))
    share = np.clip(priors, floor, 1 - floor)
    return (areas * np.sqrt(share * (1 - share))).sum(axis=1)


def mafs_probabilities(
    areas: np.ndarray, priors: np.ndarray, size: int, floor: float = PRIOR_FLOOR
) -> np.ndarray:
    """Inclusion probabilities in proportion to sum(a * sqrt(P * (1 - P))), capped at 1.

    Here a is the PSU's area in a stratum and P that stratum's prior. Where each PSU lies in one
    stratum, a stratum of area A can expect PSUs in proportion to A * sqrt(P * (1 - P)).
    """
    measure = uncertain_hectares(areas, priors, floor)
    usable = measure > 0
    if not 2 <= size <= usable.sum():
        raise SurveyError(
            tr(
                "A sample of {size:,} PSUs does not fit this frame. It needs at least 2, and "
                "{count:,} PSUs hold ground of the strata.",
                size=size,
                count=usable.sum(),
            )
        )
    probability = np.zeros(len(measure))
    probability[usable] = proportional_probabilities(measure[usable], size)
    if size - np.count_nonzero(probability == 1) == 1:
        raise SurveyError(
            tr(
                "The largest PSUs are certain to be drawn, which leaves one random PSU and no way "
                "to estimate the error. Draw more PSUs."
            )
        )
    return probability


def draw_mafs(
    areas: np.ndarray,
    probability: np.ndarray,
    stream: RandomStream,
    places: tuple[np.ndarray, np.ndarray] | None = None,
    replicates: int = 1,
) -> np.ndarray:
    """The positions of the drawn PSUs, in a row for each replicate.

    With the PSUs' `places`, the draw is spread over their main strata, and over the ground within
    each. Without, it is systematic in a shuffled list.
    """
    if places is None:
        return np.sort(unequal_probability(probability, stream, replicates), axis=1)
    order = np.lexsort((hilbert_position(*places), np.round(areas, 4).argmax(axis=1)))
    order = order[(probability[order] > 0) & (probability[order] < 1)]
    drawn = order[one_per_unequal_stretch(probability[order], stream, replicates)]
    certain = np.tile(np.flatnonzero(probability == 1), (replicates, 1))
    return np.sort(np.hstack([certain, drawn]), axis=1)


@dataclass(frozen=True)
class SampleCover:
    """How a sample covers each stratum: on average over all draws, and in this one."""

    expected_ha: np.ndarray
    drawn_ha: np.ndarray
    expected_psus: np.ndarray
    """The PSUs that touch the stratum."""
    drawn_psus: np.ndarray

    @classmethod
    def of(cls, areas: np.ndarray, probability: np.ndarray, drawn: np.ndarray) -> SampleCover:
        touches = areas > 0
        return cls(
            probability @ areas, areas[drawn].sum(0), probability @ touches, touches[drawn].sum(0)
        )

    @property
    def rare(self) -> np.ndarray:
        return np.asarray(self.expected_psus < RARE_PSUS - 1e-9)


def merge_targets(names: Sequence[object], into: dict[object, object]) -> list[object]:
    """The stratum that each one ends in, following chains such as 1 into 2 into 3."""
    targets = []
    for name in names:
        path = [name]
        while (step := into.get(path[-1], path[-1])) != path[-1]:
            if step in path:
                raise SurveyError(
                    tr(
                        "The strata {names} are merged into each other. Leave merge_to empty for "
                        "the one that stays.",
                        names=listing(path),
                    )
                )
            path.append(step)
        targets.append(path[-1])
    return targets


def merged_strata(
    names: Sequence[object], targets: Sequence[object], area_ha: np.ndarray
) -> tuple[list, np.ndarray]:
    """The strata that hold ground after merging, and each old one's position among them, or -1."""
    kept = {target for target, area in zip(targets, area_ha) if area}
    left = [name for name in names if name in kept]
    return left, np.array([left.index(target) if target in kept else -1 for target in targets])


def merged_areas(areas: np.ndarray, group: np.ndarray) -> np.ndarray:
    """Areas by the merged strata whose positions are `group`."""
    return np.column_stack([areas[:, group == h].sum(axis=1) for h in range(group.max() + 1)])


def merged_priors(priors: np.ndarray, area_ha: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Each merged stratum's mean prior by area, over its parts that have one; else NaN."""
    known = ~np.isnan(priors)
    area = np.bincount(target, area_ha * known)
    total = np.bincount(target, area_ha * np.where(known, priors, 0))
    return np.clip(total / np.where(area > 0, area, np.nan), 0, 1)
