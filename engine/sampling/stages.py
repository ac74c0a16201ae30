"""Drawing a stratified sample in one or two stages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..curve import hilbert_position
from ..messages import SurveyError, tr
from ..randomness import RandomStream
from . import selection
from .design import Design
from .extension import FirstDraw

MEASURE_FLOOR = 0.1
"""In a draw proportional to size, no PSU counts as less than this share of its stratum's mean."""


class Selection(str, Enum):
    """How PSUs are drawn within a stratum. Samples store the values."""

    BALANCED = "balanced"
    SIMPLE = "simple"
    SYSTEMATIC = "systematic"
    PROPORTIONAL = "pps"
    GROUND = "ground"
    """Spatially balanced, in proportion to a PSU's ground."""
    COUNTY = "county"
    """Along a planned list in each county, with planned chances."""

    @property
    def spread(self) -> bool:
        return self in (Selection.BALANCED, Selection.GROUND, Selection.COUNTY)

    @property
    def unequal(self) -> bool:
        return self in (Selection.PROPORTIONAL, Selection.GROUND, Selection.COUNTY)


class SsuSelection(str, Enum):
    """How SSUs are drawn within a PSU. Samples store the values."""

    ORDERED = "ordered"
    SIMPLE = "simple"


_UNEQUAL_PROBABILITY = {
    Selection.PROPORTIONAL: selection.unequal_probability,
    Selection.GROUND: selection.unequal_along_list,
    Selection.COUNTY: selection.unequal_along_list,
}
_EQUAL_PROBABILITY = {
    Selection.BALANCED: selection.one_per_stretch,
    Selection.SIMPLE: selection.simple_random,
    Selection.SYSTEMATIC: selection.systematic,
}


@dataclass(frozen=True)
class PsuSample:
    """The drawn PSUs, stratum by stratum. Batched draws have a leading axis of replicates."""

    index: np.ndarray
    """Positions in the frame."""
    design: Design
    """The design of a survey that labels these PSUs whole."""


@dataclass(frozen=True)
class SsuSample:
    """The drawn SSUs, with the same number of places for each PSU."""

    position: np.ndarray
    """Each SSU's position in its PSU's list, or -1 where a small PSU leaves a place spare."""
    design: Design


class PsuSampler:
    """A frame listed and given its probabilities once, to draw from as often as needed."""

    def __init__(
        self,
        stratum: np.ndarray,
        sample_sizes: np.ndarray,
        method: Selection = Selection.BALANCED,
        *,
        x: np.ndarray | None = None,
        y: np.ndarray | None = None,
        measure: np.ndarray | None = None,
        names: Sequence[object] | None = None,
        order: np.ndarray | None = None,
    ) -> None:
        """For samples of `sample_sizes[h]` PSUs from those whose `stratum` is h.

        A systematic draw follows the frame's order, a balanced one needs the PSUs' places `x`
        and `y`, and one proportional to size or to ground needs that as their `measure`.
        `order` lists the PSUs, in place of the frame's order or the curve through their places.
        """
        stratum = np.asarray(stratum)
        self._method, self._sizes = method, np.asarray(sample_sizes, dtype=np.int64)
        self._names = tuple(range(1, len(sample_sizes) + 1) if names is None else names)
        if order is None and not method.spread:
            order = np.arange(len(stratum), dtype=np.int64)
        if order is None:
            if x is None or y is None:
                raise SurveyError(tr("A spatially balanced draw needs the place of every PSU."))
            order = np.argsort(hilbert_position(x, y), kind="stable")
        order = order[np.argsort(stratum[order], kind="stable")]
        edges = np.searchsorted(stratum[order], np.arange(len(sample_sizes) + 1))
        self._members = [order[start:end] for start, end in zip(edges, edges[1:])]
        self.inclusion_probability = np.zeros(len(stratum))
        for members, size, name in zip(self._members, self._sizes, self._names):
            if not 1 <= size <= len(members):
                raise SurveyError(
                    tr(
                        "Stratum {name} has {count:,} PSUs, so {size:,} cannot be drawn.",
                        name=name,
                        count=len(members),
                        size=size,
                    )
                )
            self.inclusion_probability[members] = (
                _size_probabilities(method, measure, members, size, name)
                if method.unequal
                else size / len(members)
            )

    def first_draw(self) -> FirstDraw:
        """What a top-up or a rotation must know of this design."""
        method = self._method
        return FirstDraw(self._members, self.inclusion_probability, method.spread, method.unequal)

    def variance_ratio(self, values: np.ndarray) -> float:
        """The variance of the total of `values`, over that under simple random draws.

        Well above 1, the list has a rhythm that a systematic draw falls in step with, and the
        usual standard error is too small. It is simulated, with the same numbers each time.
        """
        index = self.draw(
            RandomStream(0), max(50, min(1000, 2_000_000 // int(self._sizes.sum())))
        ).index
        totals = (values[index] / self.inclusion_probability[index]).sum(axis=1)
        simple = sum(
            len(members) * (len(members) - int(size)) / size * values[members].var(ddof=1)
            for members, size in zip(self._members, self._sizes)
            if size < len(members)
        )
        return float(totals.var() / simple) if simple > 0 else 1.0

    def draw(self, stream: RandomStream, replicates: int | None = None) -> PsuSample:
        """One sample, or a batch of `replicates`."""
        batch, drawn = replicates or 1, []
        for members, size in zip(self._members, self._sizes):
            if self._method.unequal:
                positions = _UNEQUAL_PROBABILITY[self._method](
                    self.inclusion_probability[members], stream, batch
                )
            else:
                positions = _EQUAL_PROBABILITY[self._method](len(members), size, stream, batch)
            drawn.append(members[positions])
        index = np.hstack(drawn)[slice(None) if replicates else 0]
        unequal = self._method.unequal
        # Equal probabilities are those of the first sample throughout a batch.
        probability = self.inclusion_probability[index if unequal or not replicates else index[0]]
        design = Design(
            strata=self._names,
            pop_psus=np.array([len(members) for members in self._members], dtype=np.int64),
            psu_stratum=np.repeat(np.arange(len(self._sizes)), self._sizes),
            psu_probability=np.broadcast_to(probability, index.shape),
            pop_ssus=np.broadcast_to(1, index.shape),
            unit_psu=np.arange(index.shape[-1]),
            observed=np.broadcast_to(True, index.shape),
        )
        return PsuSample(index, design)


def _size_probabilities(
    method: Selection, measure: np.ndarray | None, members: np.ndarray, size: int, name: object
) -> np.ndarray:
    if measure is None or not (measure[members] >= 0).all():
        raise SurveyError(
            tr("A draw in proportion to size needs a size of zero or more for every PSU.")
        )
    # A PSU that could never be drawn would leave its crop out of the estimate.
    floor = MEASURE_FLOOR * measure[members].mean() or 1.0
    if method is Selection.COUNTY:
        floor = 0.0  # Its plan has floors of its own.
    probability = selection.proportional_probabilities(np.maximum(measure[members], floor), size)
    if size > 1 and size - (probability == 1).sum() == 1:
        if method.spread:
            return np.full(len(members), size / len(members))
        raise SurveyError(
            tr(
                "In stratum {name} the largest PSUs are certain to be drawn, which leaves one "
                "random PSU and no way to estimate the error. Draw more PSUs, or choose another "
                "selection method.",
                name=name,
            )
        )
    return probability


def order_ssus(mapped_share: np.ndarray, drawable: np.ndarray) -> np.ndarray:
    """A PSU's SSUs by mapped share, and along a Hilbert curve where shares are equal.

    The last axis holds a square PSU's SSUs in reading order. Those that cannot be drawn come
    last. A systematic draw from the list spans the shares, or the ground where they are alike.
    """
    count = mapped_share.shape[-1]
    row, column = np.divmod(np.arange(count), round(count**0.5))
    along = np.argsort(hilbert_position(column, row))
    key = np.where(drawable, np.round(mapped_share, 6), np.inf)[..., along]
    return np.asarray(along[np.argsort(key, axis=-1, kind="stable")])


def draw_ssus(
    psus: PsuSample,
    pop_ssus: np.ndarray,
    size: int,
    stream: RandomStream,
    method: SsuSelection = SsuSelection.ORDERED,
) -> SsuSample:
    """Draw `size` of the `pop_ssus` SSUs in each drawn PSU, or all where there are fewer.

    Positions refer to each PSU's SSUs as `order_ssus` lists them.
    """
    if size < 1:
        raise SurveyError(tr("A second stage needs at least one SSU in each PSU."))
    pop_ssus = np.asarray(pop_ssus, dtype=np.int64)
    size = min(size, int(pop_ssus.max()))
    ordered = method is SsuSelection.ORDERED
    select = selection.systematic_within if ordered else selection.simple_random_within
    position = select(pop_ssus, size, stream).reshape(*pop_ssus.shape[:-1], -1)
    unit_psu = np.repeat(np.arange(pop_ssus.shape[-1]), size)
    return SsuSample(position, psus.design.with_ssus(pop_ssus, unit_psu, position >= 0))
