"""Unsupervised clustering of pixels that may lack some of their bands.

Pixels are rows and bands are columns, with NaN for a gap. SciPy's k-means cannot leave gaps out,
and filling them first would make strata of the clouds.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..messages import Progress, SurveyError, no_progress, stage, tr
from ..randomness import RandomStream

TRAINING_PIXELS = 50_000
_STARTS, _ROUNDS = 5, 60
_BLOCK = 20_000


def training_pixels(
    blocks: Iterable[np.ndarray], stream: RandomStream, size: int = TRAINING_PIXELS
) -> np.ndarray:
    """A simple random sample of the rows of all `blocks`, which are seen once and not kept."""
    kept, keys = np.empty((0, 0)), np.empty(0)
    for block in blocks:
        new = stream.uniform(len(block))
        wanted = new < (keys[-1] if len(keys) == size else 1)
        keys = np.concatenate([keys, new[wanted]])
        order = np.argsort(keys, kind="stable")[:size]
        kept, keys = (
            np.vstack([kept.reshape(-1, block.shape[1]), block[wanted]])[order],
            keys[order],
        )
    return kept


@dataclass(frozen=True)
class Clusters:
    """Cluster centres, from the lowest mean over the bands to the highest."""

    centres: np.ndarray
    """In the units of (value - `offset`) / `scale`."""
    offset: np.ndarray
    scale: np.ndarray

    def assign(self, pixels: np.ndarray) -> np.ndarray:
        """The centre nearest to each pixel, over the bands that it has."""
        nearest = np.empty(len(pixels), dtype=np.int64)
        for start in range(0, len(pixels), _BLOCK):
            block = _Pixels((pixels[start : start + _BLOCK] - self.offset) / self.scale)
            nearest[start : start + _BLOCK] = block.distances(self.centres).argmin(axis=1)
        return nearest


class _Pixels:
    def __init__(self, values: np.ndarray) -> None:
        gaps = np.isnan(values)
        self.seen, self.values = (~gaps).astype(float), np.where(gaps, 0.0, values)

    def distances(self, centres: np.ndarray) -> np.ndarray:
        """Squared distances, less the pixel's own squared length, which no centre changes."""
        return np.asarray(self.seen @ (centres**2).T - self.values @ (2 * centres.T))


def fit_clusters(
    pixels: np.ndarray,
    count: int,
    stream: RandomStream,
    standardise: bool = True,
    progress: Progress = no_progress,
) -> Clusters:
    """The best of several runs of k-means. Too few distinct pixels give fewer clusters."""
    if not len(pixels):
        raise SurveyError(tr("No pixel has data in enough bands to be clustered."))
    raw = _Pixels(pixels)
    seen = np.maximum(raw.seen.sum(axis=0), 1)
    offset = raw.values.sum(axis=0) / seen
    deviation = np.sqrt((raw.seen * (raw.values - offset) ** 2).sum(axis=0) / seen)
    scale = deviation if standardise else np.full(len(offset), deviation.max())
    scale = np.where(scale > 1e-9 * np.abs(offset), scale, 1.0)
    scaled = _Pixels((pixels - offset) / scale)
    runs = [
        _settle(
            scaled,
            _first_centres(scaled, count, stream),
            stage(progress, start / _STARTS, (start + 1) / _STARTS),
        )
        for start in range(_STARTS)
    ]
    centres = min(runs, key=lambda run: round(run[0], 9))[1]
    return Clusters(centres[np.argsort(centres.mean(axis=1), kind="stable")], offset, scale)


def _first_centres(pixels: _Pixels, count: int, stream: RandomStream) -> np.ndarray:
    """k-means++: each new centre is a pixel, drawn by its squared distance from the others."""
    centres: list[np.ndarray] = []
    # Fuller pixels make better centres, because a centre's gaps start at the band's mean.
    chance, nearest = pixels.seen.mean(axis=1) ** 4, np.full(len(pixels.values), np.inf)
    running = np.cumsum(chance)
    while len(centres) < count and running[-1] > 0:
        centres.append(pixels.values[np.searchsorted(running, stream.uniform(1)[0] * running[-1])])
        nearest = np.minimum(nearest, (pixels.seen * (pixels.values - centres[-1]) ** 2).sum(1))
        running = np.cumsum(chance * nearest)
    return np.array(centres)


def _settle(pixels: _Pixels, centres: np.ndarray, progress: Progress) -> tuple[float, np.ndarray]:
    """Lloyd's rounds. Gives a measure of the fit, lower for better, and the centres in use."""
    for done in range(_ROUNDS):
        progress(done / _ROUNDS)
        nearest = pixels.distances(centres).argmin(axis=1)
        members = (nearest == np.arange(len(centres))[:, None]).astype(float)
        seen, before = members @ pixels.seen, centres
        centres = np.where(seen > 0, members @ pixels.values / np.maximum(seen, 1), centres)
        if np.abs(centres - before).max() < 2e-3:
            break
    distances = pixels.distances(centres)
    return float(distances.min(axis=1).mean()), centres[np.unique(distances.argmin(axis=1))]


class Profiles:
    """The running area of each stratum, and the mean and spread of each band within it."""

    def __init__(self, strata: int, offset: np.ndarray) -> None:
        """`offset` is a typical value of each band, which keeps the sums of squares small."""
        self.pixels, self.area_ha = np.zeros(strata, dtype=np.int64), np.zeros(strata)
        self._offset, self._sums = offset, np.zeros((3, strata, len(offset)))

    def add(self, stratum: np.ndarray, pixels: np.ndarray, pixel_ha: np.ndarray) -> None:
        count = len(self.pixels)
        self.pixels += np.bincount(stratum, minlength=count)
        self.area_ha += np.bincount(stratum, pixel_ha, count)
        for band, offset in enumerate(self._offset):
            part = _Pixels(pixels[:, band].astype(float) - offset)
            for power, terms in enumerate((part.seen, part.values, part.values**2)):
                self._sums[power, :, band] += np.bincount(stratum, terms, count)

    def _moment(self, power: int) -> np.ndarray:
        return np.asarray(self._sums[power] / np.where(self._sums[0] > 0, self._sums[0], np.nan))

    @property
    def mean(self) -> np.ndarray:
        """By stratum and band; NaN where a stratum has no data in a band."""
        return np.asarray(self._offset + self._moment(1))

    @property
    def deviation(self) -> np.ndarray:
        return np.sqrt(np.maximum(self._moment(2) - self._moment(1) ** 2, 0))

    @property
    def gap_share(self) -> np.ndarray:
        return np.asarray(1 - self._sums[0] / np.maximum(self.pixels, 1)[:, None])


def classify(
    pixels: np.ndarray, pixel_ha: np.ndarray, clusters: Clusters, least: float, profiles: Profiles
) -> np.ndarray:
    """Each pixel's stratum from 1, or 0 if it has no band. The pixels are added to `profiles`.

    Those with fewer than `least` bands form a last stratum, after the clusters.
    """
    bands = np.isfinite(pixels).sum(axis=1)
    land, codes = bands > 0, np.zeros(len(pixels), dtype=np.uint8)
    pixels = pixels if land.all() else pixels[land]
    stratum = np.where(bands[land] >= least, clusters.assign(pixels), len(clusters.centres))
    profiles.add(stratum, pixels, pixel_ha[land])
    codes[land] = stratum + 1
    return codes
