"""Topping up and rotating a stratified sample of PSUs, with exact size and probabilities."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..messages import SurveyError, tr
from ..randomness import RandomStream
from . import selection
from .stretches import Stretches


@dataclass(frozen=True)
class FirstDraw:
    """How a sample was first drawn, for every PSU of the frame."""

    members: Sequence[np.ndarray]
    """Each stratum's positions in the frame, in the order of the draw's list."""
    probability: np.ndarray
    spread: bool
    """Whether it took one PSU from each stretch of the lists."""
    unequal: bool


@dataclass(frozen=True)
class Panel:
    """A sample as it stands. Each array has an entry for every PSU of the frame."""

    draw: np.ndarray
    """The number of the draw that gave the PSU its place, from 1; 0 outside the sample."""
    top_up: np.ndarray
    """Whether that place was added by a top-up."""

    @classmethod
    def of(cls, index: np.ndarray, frame_psus: int) -> Panel:
        """A first draw, from its positions in the frame."""
        return cls(np.bincount(index, minlength=frame_psus), np.zeros(frame_psus, dtype=bool))

    @property
    def index(self) -> np.ndarray:
        return np.flatnonzero(self.draw)

    def sizes(self, first: FirstDraw) -> np.ndarray:
        return np.array([np.count_nonzero(self.draw[members]) for members in first.members])

    def probability(self, first: FirstDraw) -> np.ndarray:
        """Every PSU's inclusion probability.

        A rotation changes none, and top-ups share their places equally among the undrawn.
        """
        probability = first.probability.copy()
        for members, size in zip(first.members, self.sizes(first)):
            added, left = self.top_up[members].sum(), len(members) - size
            if added:
                probability[members] = 1 - (1 - probability[members]) * left / (left + added)
        return probability

    def stream(self, seed: int) -> RandomStream:
        """Numbers for the next draw. They are unrelated to earlier ones with the same seed."""
        return RandomStream(seed + (int(self.draw.max()) << 32))


def top_up(first: FirstDraw, panel: Panel, size: int, stream: RandomStream) -> Panel:
    """Grow a sample to `size`. The strata keep their shares of it, as far as they have PSUs."""
    sizes, number = panel.sizes(first), panel.draw.max() + 1
    room = np.array([len(members) for members in first.members]) - sizes
    if not sizes.sum() <= size <= len(panel.draw):
        raise SurveyError(
            tr(
                "A sample of {count:,} PSUs cannot be topped up to {size:,}. Give its new size, "
                "which is more than {count:,} and at most the frame's {most:,} PSUs.",
                count=sizes.sum(),
                size=size,
                most=len(panel.draw),
            )
        )
    panel = replace(panel, draw=panel.draw.copy(), top_up=panel.top_up.copy())
    for members, count in zip(first.members, _shared(size - sizes.sum(), sizes, room)):
        added = _equal_chances(members[panel.draw[members] == 0], count, first.spread, stream)
        panel.draw[added], panel.top_up[added] = number, True
    return panel


def rotate(first: FirstDraw, panel: Panel, count: int, stream: RandomStream) -> Panel:
    """Draw the `count` oldest places again. PSUs that are certain to be in the sample stay.

    With unequal probabilities a place may go to a PSU that is already there.
    """
    if first.unequal and not first.spread:
        raise SurveyError(
            tr(
                "A sample drawn in proportion to size cannot be rotated, because its weights would "
                "not stay exact. Top it up, keep all its PSUs with 0%, or draw a new sample."
            )
        )
    number, due = panel.draw.max() + 1, _due(first, panel, count)
    panel = replace(panel, draw=panel.draw.copy(), top_up=panel.top_up.copy())
    for members, cohorts in zip(first.members, due):
        members = members[first.probability[members] < 1]
        if first.unequal:
            own = {draw: size for (draw, added), size in cohorts.items() if not added}
            _redraw_stretches(members, first.probability[members], panel, own, number, stream)
            cohorts = {(draw, added): size for (draw, added), size in cohorts.items() if added}
        chosen = [
            _equal_chances(members[_in_cohort(panel, members, *key)], size, first.spread, stream)
            for key, size in cohorts.items()
        ]
        # Each cohort's successors have equal chances, whichever PSUs the others took.
        undrawn = members[panel.draw[members] == 0]
        for leaving in chosen:
            coming = _equal_chances(undrawn, len(leaving), first.spread, stream)
            undrawn = undrawn[~np.isin(undrawn, coming)]
            panel.draw[coming], panel.top_up[coming] = number, panel.top_up[leaving]
            panel.draw[leaving], panel.top_up[leaving] = 0, False
    return panel


def follows_lists(first: FirstDraw, panel: Panel) -> bool:
    """Whether an unequal draw along these lists could have given the sample."""
    for members in first.members:
        rest = members[first.probability[members] < 1]
        if not Stretches(first.probability[rest]).could_give(_first_places(panel, rest)):
            return False
    return True


def _first_places(panel: Panel, members: np.ndarray) -> np.ndarray:
    return np.flatnonzero((panel.draw[members] > 0) & ~panel.top_up[members])


def _in_cohort(panel: Panel, members: np.ndarray, draw: int, added: bool) -> np.ndarray:
    return np.asarray((panel.draw[members] == draw) & (panel.top_up[members] == added))


def _due(first: FirstDraw, panel: Panel, count: int) -> list[dict[tuple[int, bool], int]]:
    """For each stratum, how many places of each cohort to draw again.

    It depends on counts alone, which are the same whichever PSUs were drawn.
    """
    movable = [members[first.probability[members] < 1] for members in first.members]
    room = np.array([np.count_nonzero(panel.draw[members] == 0) for members in movable])
    due: list[dict[tuple[int, bool], int]] = [{} for _ in movable]
    index = panel.index
    for cohort in sorted(set(zip(panel.draw[index].tolist(), panel.top_up[index].tolist()))):
        held = np.array([_in_cohort(panel, members, *cohort).sum() for members in movable])
        taken = _shared(count, held, np.minimum(held, room))
        count, room = count - taken.sum(), room - taken
        for stratum in np.flatnonzero(taken):
            due[stratum][cohort] = int(taken[stratum])
    return due


def _redraw_stretches(
    members: np.ndarray,
    probability: np.ndarray,
    panel: Panel,
    due: dict[int, int],
    number: int,
    stream: RandomStream,
) -> None:
    """Move some places of the first draw within their stretches, changing `panel`."""
    stretches, sample = Stretches(probability), _first_places(panel, members)
    draws = panel.draw[members[sample]]
    for draw, size in due.items():
        for stretch in _equal_chances(np.flatnonzero(draws == draw), size, True, stream):
            leaving = members[sample[stretch]]
            sample[stretch] = _one_of(*stretches.successors(sample, stretch), stream)
            coming = members[sample[stretch]]
            # If a top-up holds that PSU, the two swap places, so its chances stay equal.
            panel.draw[leaving], panel.top_up[leaving] = panel.draw[coming], panel.top_up[coming]
            panel.draw[coming], panel.top_up[coming] = number, False


def _shared(count: int, weights: np.ndarray, most: np.ndarray) -> np.ndarray:
    """`count` in proportion to `weights` and within `most`, by Sainte-Laguë's highest averages."""
    most = np.minimum(most, count)
    owner = np.repeat(np.arange(len(most)), most)
    rank = np.arange(len(owner)) - (np.cumsum(most) - most)[owner]
    turn = np.argsort((2 * rank + 1) / weights[owner], kind="stable")
    return np.bincount(owner[turn[:count]], minlength=len(most))


def _equal_chances(units: np.ndarray, size: int, spread: bool, stream: RandomStream) -> np.ndarray:
    if size in (0, len(units)):
        return units[:size]
    select = selection.one_per_stretch if spread else selection.simple_random
    return np.asarray(units[select(len(units), size, stream)[0]])


def _one_of(units: np.ndarray, chances: np.ndarray, stream: RandomStream) -> int:
    running = np.cumsum(chances)
    return int(units[np.searchsorted(running, stream.uniform(1)[0] * running[-1], side="right")])
