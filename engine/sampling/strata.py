"""Stratum boundaries on one numeric variable."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..messages import SurveyError, tr

MAX_STRATA = 100
_MAX_BINS = 2**20


@dataclass(frozen=True)
class Worksheet:
    """The bins of the cumulative sqrt(f) method, as in Wang et al. (2019)."""

    edges: np.ndarray
    frequency: np.ndarray

    @property
    def running(self) -> np.ndarray:
        return np.cumsum(np.sqrt(self.frequency))


@dataclass(frozen=True)
class Strata:
    """Strata in rising order of the variable. None is empty, and equal values share one.

    There are fewer than were asked for where the values allow no more.
    """

    cuts: np.ndarray
    """The boundaries. A value on a boundary belongs to the stratum above it."""
    index: np.ndarray
    """Each unit's stratum, from 0."""
    worksheet: Worksheet | None = field(default=None, compare=False, repr=False)

    @property
    def count(self) -> int:
        return len(self.cuts) + 1

    @property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.index, minlength=self.count)


def equal_interval(values: np.ndarray, count: int) -> Strata:
    """Strata of equal width between the least and the greatest value."""
    values = _checked(values, count)
    return _cut(values, np.linspace(values.min(), values.max(), count + 1)[1:-1])


def equal_count(values: np.ndarray, count: int) -> Strata:
    """Strata as equal in size as ties allow. After a large tie the rest is shared afresh."""
    values = _checked(values, count)
    distinct, frequency = np.unique(values, return_counts=True)
    below = np.concatenate([[0], np.cumsum(frequency)])
    starts = [0]
    for left in range(min(count, len(distinct)), 1, -1):
        taken = below[starts[-1]]
        target = taken + np.ceil((len(values) - taken) / left)
        allowed = np.arange(starts[-1] + 1, len(distinct) - left + 2)
        starts.append(int(allowed[np.abs(below[allowed] - target).argmin()]))
    return _cut(values, distinct[starts[1:]])


def cumulative_sqrt_frequency(
    values: np.ndarray, count: int, bin_width: float | None = None
) -> Strata:
    """Cut at the bin edges nearest to equal steps of the running sum of sqrt(frequency).

    Bins are 5 points wide for values within 0-100, 0.05 within 0-1, and otherwise a twentieth
    of the range. Where that is too coarse to give `count` strata, as for a rare crop, the width
    is halved until it does. A `bin_width` that is given is used as it is.
    """
    values = _checked(values, count)
    low, high = values.min(), values.max()
    if low == high:
        return _cut(values, np.array([]))
    if bin_width is not None:
        if not bin_width > (high - low) / _MAX_BINS:
            raise SurveyError(
                tr("A bin width of {width:g} is too small for these values.", width=bin_width)
            )
        return _cut_root_frequency(values, count, np.floor(low / bin_width) * bin_width, bin_width)
    if low >= 0 and high <= 100:
        width = 5.0 if high > 1 else 0.05
        origin = np.floor(low / width) * width
    else:
        origin, width = low, (high - low) / 20
    possible = min(count, len(np.unique(values)))
    best = _cut_root_frequency(values, count, origin, width)
    while best.count < possible and (high - origin) / width < _MAX_BINS:
        width /= 2
        finer = _cut_root_frequency(values, count, origin, width)
        if finer.count > best.count:
            best = finer
    return best


def minimum_variance(values: np.ndarray, count: int) -> Strata:
    """The strata with the least sum of squares within them, found by dynamic programming."""
    values = _checked(values, count)
    distinct, frequency = np.unique(values, return_counts=True)
    centred = distinct - values.mean()
    units = np.concatenate([[0], np.cumsum(frequency)])
    sums = np.concatenate([[0], np.cumsum(frequency * centred)])
    # The total sum of squares is fixed, so the least within strata is the most between them.
    between = np.concatenate([[-np.inf], sums[1:] ** 2 / units[1:]])
    last_starts = []
    for earlier in range(1, min(count, len(distinct))):
        between, start = _add_stratum(between, units, sums, earlier)
        last_starts.append(start)
    starts = [len(distinct)]
    for start in reversed(last_starts):
        starts.append(start[starts[-1]])
    return _cut(values, distinct[starts[:0:-1]])


def _add_stratum(
    between: np.ndarray, units: np.ndarray, sums: np.ndarray, earlier: int
) -> tuple[np.ndarray, np.ndarray]:
    """For each prefix of the values, the best score with one more stratum, and where it starts.

    The best start never falls as the prefix grows, so solving the middle prefix halves the
    search on either side. All the searches at one depth run as one array operation.
    """
    size = len(between) - 1
    best, best_start = np.full(size + 1, -np.inf), np.zeros(size + 1, dtype=int)
    pending = np.array([[earlier + 1, size, earlier, size - 1]])
    while len(pending):
        first, last, lowest, highest = pending.T
        end = (first + last) // 2
        lengths = np.minimum(highest, end - 1) - lowest + 1
        offsets = np.cumsum(lengths) - lengths
        search = np.repeat(np.arange(len(end)), lengths)
        start = lowest[search] + np.arange(len(search)) - offsets[search]
        stop = end[search]
        score = between[start] + (sums[stop] - sums[start]) ** 2 / (units[stop] - units[start])
        best[end] = np.maximum.reduceat(score, offsets)
        winner = np.minimum.reduceat(np.where(score == best[stop], start, size), offsets)
        best_start[end] = winner
        halves = np.hstack([[first, end - 1, lowest, winner], [end + 1, last, winner, highest]]).T
        pending = halves[halves[:, 0] <= halves[:, 1]]
    return best, best_start


def _cut_root_frequency(values: np.ndarray, count: int, origin: float, width: float) -> Strata:
    bins = max(1, int(np.ceil((values.max() - origin) / width)))
    # Twelve digits, so that 3 bins of 0.05 end at the 0.15 that a user would type.
    digits = 12 - int(np.ceil(np.log10(np.abs(values).max())))
    edges = np.round(origin + width * np.arange(bins + 1), digits)
    inner = edges[1:-1]
    sheet = Worksheet(
        edges, np.bincount(np.searchsorted(inner, values, side="right"), minlength=bins)
    )
    running = sheet.running
    targets = running[-1] * np.arange(1, count if bins > 1 else 1) / count
    cuts = inner[[np.abs(running[:-1] - target).argmin() for target in targets]]
    return replace(_cut(values, cuts), worksheet=sheet)


def _cut(values: np.ndarray, cuts: np.ndarray) -> Strata:
    cuts = np.unique(cuts)
    occupied, index = np.unique(np.searchsorted(cuts, values, side="right"), return_inverse=True)
    return Strata(cuts[occupied[1:] - 1], index)


def _checked(values: np.ndarray, count: int) -> np.ndarray:
    values = np.asarray(values, dtype=float)
    if not 1 <= count <= MAX_STRATA:
        raise SurveyError(
            tr("Ask for 1 to {limit} strata, not {count}.", limit=MAX_STRATA, count=count)
        )
    if values.size == 0 or not np.isfinite(values).all():
        raise SurveyError(tr("Every unit needs a finite value to be stratified on."))
    return values
