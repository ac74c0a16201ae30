"""How much of each cell, or of each unit, some polygons cover. Overlaps count once."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...messages import Progress, no_progress
from ..ground import GroundScale
from .rings import Box, EdgeIndex, Edges, Rings
from .sweep import Crowded, Trapezoids

EVERYWHERE = (-np.inf, -np.inf, np.inf, np.inf)
MOST_EDGES = 40_000
_MOST_TRAPEZOIDS = 600_000
_LEAST_SIDE = 1e-4
"""In pixels. A box is halved no further, however many edges meet in it."""
_SMALL_HA = 1.0
"""Across a square of this size, the ground scale is linear to 1e-10."""
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class _Tile:
    """A box in trapezoids."""

    box: Box
    trapezoids: Trapezoids
    layers: np.ndarray
    """For each of a `Cover`'s layers, how often each trapezoid counts."""
    owner: np.ndarray
    """The polygon of each edge of the units or the region."""


@dataclass(frozen=True)
class Cover:
    """A map of polygons, in pixels. Its layers are the data, each crop, and the overlap."""

    index: EdgeIndex
    is_crop: np.ndarray
    """A row for each crop, and a column for each polygon."""
    gaps_are_land: bool

    def in_cells(
        self,
        x_edges: np.ndarray,
        y_edges: np.ndarray,
        region: EdgeIndex | None = None,
        progress: Progress = no_progress,
    ) -> np.ndarray:
        """The pixels of each layer in each cell of a grid, within `region`."""
        sums = np.zeros((len(self.is_crop) + 2, len(y_edges) - 1, len(x_edges) - 1))
        box = x_edges[0], y_edges[0], x_edges[-1], y_edges[-1]
        for tile in self._tiles(box, region, x_edges, y_edges, progress):
            left, top, right, bottom = tile.box
            column, row = np.searchsorted(x_edges, left, "right"), (y_edges <= top).sum()
            x = x_edges[column - 1 : np.searchsorted(x_edges, right) + 1]
            y = y_edges[row - 1 : np.searchsorted(y_edges, bottom) + 1]
            cell = tile.trapezoids.cells(x, y)
            for total, layer in zip(sums[:, row - 1 :, column - 1 :], tile.layers):
                part = total[: len(y) - 1, : len(x) - 1]
                found = np.bincount(cell, layer * tile.trapezoids.area, part.size)
                part += found.reshape(part.shape)
        return sums

    def in_units(
        self, units: EdgeIndex, scale: GroundScale, progress: Progress, box: Box
    ) -> list[tuple[np.ndarray, np.ndarray]]:
        """For each part of a box, the units there and the hectares of each layer in them."""
        parts = []
        for tile in self._tiles(box, units, np.empty(0), np.empty(0), progress):
            owners, local = np.unique(tile.owner, return_inverse=True)
            hectares = _hectares(tile.trapezoids, tile.layers.any(axis=0), scale)
            parts.append((owners, tile.trapezoids.sums(tile.layers * hectares, local)))
        return parts

    def boxes(self, box: Box, within: EdgeIndex | None, most: int = MOST_EDGES) -> Iterator[Box]:
        """Parts of a box with about `most` edges or fewer, around all that is `within`."""
        pending = [box]
        while pending:
            part = pending.pop()
            for index in (within, None if self.gaps_are_land else self.index):
                part = part if index is None or not part else index.around(part) or ()
            if not part:
                continue
            count = self.index.count_in(part) + (0 if within is None else within.count_in(part))
            if count > most and (halves := _halves(part)):
                pending += halves
            else:
                yield part

    def _tiles(
        self,
        box: Box,
        within: EdgeIndex | None,
        x_edges: np.ndarray,
        y_edges: np.ndarray,
        progress: Progress,
    ) -> Iterator[_Tile]:
        pending = [self.boxes(box, within)]
        while pending:
            if (part := next(pending[-1], None)) is None:
                pending.pop()
                continue
            progress(0)
            left, top, right, bottom = part
            x = np.r_[left, x_edges[(x_edges > left) & (x_edges < right)], right]
            y = np.r_[top, y_edges[(y_edges > top) & (y_edges < bottom)], bottom]
            edges, owner = self._edges(part, within)
            halves = _halves(part)
            try:
                trapezoids = Trapezoids(edges, x, y, _MOST_TRAPEZOIDS if halves else np.inf)
            except Crowded:
                pending += [self.boxes(half, within) for half in halves]
                continue
            depths = trapezoids.depths()
            inside = True if within is None else depths[-1] > 0
            layers = depths[: len(self.is_crop) + 1] > 0
            layers[0] |= self.gaps_are_land
            yield _Tile(part, trapezoids, np.vstack([layers, depths[0] > 1]) & inside, owner)

    def _edges(self, box: Box, within: EdgeIndex | None) -> tuple[Edges, np.ndarray]:
        """Weights that count all polygons, those of each crop, and those of `within`."""
        edges, polygon = self.index.edges(box)
        weights = np.vstack([edges.weights, edges.weights * self.is_crop.take(polygon, axis=1)])
        edges = Edges(edges.ends, weights).merged()
        if within is None:
            return edges, polygon[:0]
        outer, owner = within.edges(box)
        weights = np.zeros((len(weights) + 1, len(owner) + edges.ends.shape[1]), dtype=np.int32)
        weights[-1:, : len(owner)], weights[:-1, len(owner) :] = outer.weights, edges.weights
        return Edges(np.hstack([outer.ends, edges.ends]), weights), owner


def counts_once(rings: Rings, progress: Progress) -> bool:
    """Whether the shells less the holes of one polygon are just the ground that it covers.

    Its areas are then right, even if it is invalid because its rings touch themselves.
    """
    if not (rings.closed.all() and np.isfinite(rings.boxes).all()):
        return False
    (box,) = rings.polygon_boxes()
    cover = Cover(EdgeIndex(rings), np.zeros((0, rings.owner[0] + 1), dtype=bool), False)
    covered, twice = cover.in_cells(box[::2], box[1::2], None, progress).ravel()
    net = np.abs(rings.areas()) @ np.where(rings.hole, -1, 1)
    return bool(abs(covered - net) + twice < 1e-11 * covered)


def _halves(box: Box) -> list[Box]:
    left, top, right, bottom = box
    x, y = (left + right) / 2, (top + bottom) / 2
    if max(right - left, bottom - top) < _LEAST_SIDE:
        return []
    if right - left > bottom - top:
        return [(x, top, right, bottom), (left, top, x, bottom)]
    return [(left, y, right, bottom), (left, top, right, y)]


def _hectares(trapezoids: Trapezoids, wanted: np.ndarray, scale: GroundScale) -> np.ndarray:
    """The ground area of the `wanted` trapezoids: by the centroid, or if long by Gauss's rule."""
    if scale.exact_ha is not None:
        return np.asarray(trapezoids.area * scale.exact_ha)
    which = np.flatnonzero(wanted & (trapezoids.area > 0))
    left, width, y = np.array([trapezoids.across(which, down) for down in _GAUSS]).swapaxes(0, 1)
    share = np.maximum(width, 1e-300)
    share /= share.sum(axis=0)
    pixel_ha = scale.ha_at((share * (left + width / 2)).sum(axis=0), (share * y).sum(axis=0))
    reach = width.max(axis=0) + 2 * (np.abs(left[1] - left[0]) + y[1] - y[0])
    long = reach**2 * pixel_ha > _SMALL_HA
    nodes = (scale.ha_at(left[:, long] + at * width[:, long], y[:, long]) for at in _GAUSS)
    pixel_ha[long] = (share[:, long] * sum(nodes)).sum(axis=0) / 2
    hectares = np.zeros(len(wanted))
    hectares[which] = trapezoids.area[which] * pixel_ha
    return hectares
