"""Where the counties' ground and the sample's units lie, for the spatial model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....engine.counties.domains import Counties, Observations
from ....engine.counties.geography import Geography
from ....engine.messages import Progress
from ...support.maps.geometry import bounding_boxes, box_around, centres
from ...support.maps.overlay import inner_points, locate
from .overlay import Overlay

_LATTICE = 80
"""Without a frame, about this many points each way stand for the counties' ground."""


def with_places(
    laid: Overlay, sample: Observations, counties: Counties, progress: Progress
) -> tuple[Observations, Counties]:
    """Both with their places in metres, or as they are if either has none."""
    ground, pieces = laid.ground, laid.pieces
    if ground is None or pieces is None or laid.points is None:
        return sample, counties
    if ground.frame and pieces.psu is not None:
        county, gross, share = pieces.owner, ground.gross(pieces.areas), pieces.areas.share
        places = np.column_stack(centres(ground.frame.shapes))[pieces.psu]
    else:
        county, places = _points_in_counties(laid, laid.points, progress)
        gross = counties.gross[county] / np.bincount(county)[county]
        share = laid.measured.share[county]
    kept = (gross > 0) & (counties.gross[county] > 0) & np.isfinite(places).all(axis=1)
    if not (kept.any() and np.isfinite(laid.points[sample.weight > 0]).all()):
        return sample, counties
    metres = ground.plane.metres_per_unit()
    geography = Geography(county[kept], places[kept] * metres, gross[kept], share[kept])
    return replace(sample, places=laid.points * metres), replace(counties, geography=geography)


def _points_in_counties(
    laid: Overlay, units: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Each point's county and place: a lattice, and one more in each polygon, however small."""
    left, bottom, right, top = box_around(bounding_boxes(laid.polygons))
    steps = (np.arange(_LATTICE) + 0.5) / _LATTICE
    x, y = np.meshgrid(left + (right - left) * steps, bottom + (top - bottom) * steps)
    lattice = np.column_stack([x.ravel(), y.ravel()])
    found, count = locate(lattice, laid.polygons, progress)[0], len(laid.polygons)
    # The ground outside all counties has no polygon, so its own units stand for it.
    outside = laid.county >= count
    return (
        np.concatenate([found[found >= 0], np.arange(count), laid.county[outside]]),
        np.vstack([lattice[found >= 0], inner_points(laid.polygons), units[outside]]),
    )
