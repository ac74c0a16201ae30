"""Points for assessing a map: their classes, and their design in strata of known size."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..messages import SurveyError, Warn, listing, tr
from ..sampling.design import Design, declare_weighted
from .accuracy import point_design

TINY_SHARE = 0.01
"""Strata with too few points do not stop a run if together they are at most this of the map."""
SMALL_FRACTION = 0.01
"""Up to this sampling fraction, the finite correction moves an error by at most 0.5%."""


class Correction(Enum):
    AS_PUBLISHED = 0
    ALWAYS = 1
    NEVER = 2


@dataclass(frozen=True)
class Sizes:
    """The strata, by name."""

    names: list[str]
    area: np.ndarray
    pixels: np.ndarray | None
    in_hectares: bool = True
    surely_pixels: bool = True
    """False where `pixels` are whole numbers that may as well be areas."""


@dataclass(frozen=True)
class Points:
    """The labelled points of a sample."""

    stratum: np.ndarray
    """Each one's position among the `Sizes`."""
    cluster: np.ndarray | None
    weight: np.ndarray
    by_map_class: bool
    """Whether the strata are the map's classes."""
    crossing: bool = False
    """Whether the clusters lie across those classes, which then only sort the points afterwards."""


def design_in_strata(
    points: Points, sizes: Sizes, correction: Correction, merge_strata: bool, warn: Warn
) -> Design:
    """The design under which each stratum's known area is shared among its points."""
    stratum, psu = points.stratum, points.cluster
    clusters = np.arange(len(stratum)) if psu is None else np.unique(psu, return_inverse=True)[1]
    pieces = np.unique(np.column_stack([stratum, clusters]), axis=0)
    psus = np.bincount(pieces[:, 0], minlength=len(sizes.names))
    _check_small_strata(sizes, psus, merge_strata, warn)
    pixels = _corrected_by(sizes, psus, points.by_map_class, correction, warn)
    if points.crossing:
        return declare_weighted(np.zeros(len(stratum), dtype=int), points.weight, psu)
    psu = psu if len(pieces) < len(stratum) else None
    return _stratified_design(stratum, psu, points.weight, pixels, sizes)


def clusters_cross(mapped: np.ndarray, cluster: np.ndarray, named_strata: bool) -> bool:
    """Whether clusters lie across the map's classes.

    Ids may instead start again in each of the strata that the sample names. Its clusters then
    have one size in each stratum.
    """
    pieces = Counter(zip(mapped.tolist(), cluster.tolist()))
    even = len({(name, size) for (name, _), size in pieces.items()}) == len(set(mapped))
    return len(pieces) > len(set(cluster)) and not (named_strata and even)


def _corrected_by(
    sizes: Sizes, points: np.ndarray, by_map_class: bool, correction: Correction, warn: Warn
) -> np.ndarray | None:
    """The population of each stratum for the finite correction, which may be endless."""
    always = correction is Correction.ALWAYS
    if always or (correction is Correction.AS_PUBLISHED and not by_map_class):
        if always and sizes.pixels is None:
            warn(tr("With no pixel counts, there is no finite population correction."))
        return _pixel_counts(sizes, points, always, warn)
    if sizes.pixels is None or not sizes.surely_pixels:
        return None
    # A stratum of one pixel is a census, with or without the correction.
    return np.where(sizes.pixels == 1, 1, np.inf)


def _pixel_counts(sizes: Sizes, points: np.ndarray, insist: bool, warn: Warn) -> np.ndarray | None:
    """The strata's pixels, unless they may be areas and the correction would matter."""
    pixels = sizes.pixels
    if pixels is None:
        return None
    if not (sizes.surely_pixels or insist) and (points > SMALL_FRACTION * pixels).any():
        warn(
            tr(
                "The strata's sizes may be areas rather than pixel counts, so there is no finite "
                "population correction. If they are counts, name their column 'pixels'."
            )
        )
        return None
    return pixels


def _check_small_strata(sizes: Sizes, psus: np.ndarray, merge: bool, warn: Warn) -> None:
    """Each stratum needs two of its `psus` labelled, unless it is tiny or may be merged."""
    counted = sizes.pixels is not None and sizes.surely_pixels
    needed = np.minimum(sizes.pixels, 2) if counted and sizes.pixels is not None else 2
    few, names = (psus < needed) & (sizes.area > 0), np.array(sizes.names)
    if not merge and sizes.area[few].sum() > TINY_SHARE * sizes.area.sum():
        raise SurveyError(
            tr(
                "Stratum {names} has fewer than two labelled points or clusters, so its area and "
                "error cannot be estimated. Label more there, or tick 'Merge small strata'.",
                names=listing(names[few]),
            )
        )
    if (empty := few & (psus == 0)).any():
        warn(
            tr(
                "Stratum {names} has no labelled point. It is {share:.2g}% of the map, and is left "
                "out of the estimates and accuracies. Its area is added to every upper limit.",
                names=listing(names[empty]),
                share=100 * sizes.area[empty].sum() / sizes.area.sum(),
            )
        )
    if (few & ~empty).any():
        warn(
            tr(
                "Stratum {names} has one labelled point or cluster, so its error is judged against "
                "the whole map, on the safe side.",
                names=listing(names[few & ~empty]),
            )
        )


def _stratified_design(
    stratum: np.ndarray,
    psu: np.ndarray | None,
    weight: np.ndarray,
    pixels: np.ndarray | None,
    sizes: Sizes,
) -> Design:
    """The design of points in strata of known size. Only single, even points get a correction."""
    used, index = np.unique(stratum, return_inverse=True)
    points = np.bincount(index)
    even = np.allclose(weight, (np.bincount(index, weight) / points)[index], rtol=1e-9, atol=0)
    if psu is not None or not even:
        return declare_weighted(index, weight, psu).with_small_strata_merged()
    if pixels is not None and (crowded := points > pixels[used]).any():
        raise SurveyError(
            tr(
                "Stratum {names} has more points than pixels. Check the strata's sizes.",
                names=listing(np.array(sizes.names)[used[crowded]]),
            )
        )
    design = point_design(index, len(used), None if pixels is None else pixels[used])
    return design.with_small_strata_merged()


def spelled_as(reference: np.ndarray, mapped: np.ndarray) -> np.ndarray:
    """The reference classes in the map's own upper and lower case."""
    exact, spelling = set(mapped), {name.casefold(): name for name in sorted({*reference})}
    spelling.update({name.casefold(): name for name in sorted(exact)})
    return np.array([name if name in exact else spelling[name.casefold()] for name in reference])


def check_classes(names: list[str], mapped: np.ndarray, reference: np.ndarray, warn: Warn) -> None:
    """Refuse reference classes of which none is mapped. Both arrays are positions in `names`."""
    unmapped = [names[number] for number in np.setdiff1d(reference, mapped)]
    if not np.isin(reference, mapped).any():
        raise SurveyError(
            tr(
                "The reference classes ({reference}) and the map's ({mapped}) have nothing in "
                "common. Use the same codes or names for both.",
                reference=listing(unmapped),
                mapped=listing(names[number] for number in np.unique(mapped)),
            )
        )
    if unmapped:
        warn(
            tr(
                "No point is mapped as the reference class {names}. It counts as a class of its "
                "own: if it is a typing mistake or stands for 'unknown', correct or empty it.",
                names=listing(unmapped),
            )
        )
