"""Rings from the well-known binary (WKB) of flat polygons, and back."""

from __future__ import annotations

import struct
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from .rings import Rings

_LINE, _POLYGON, _POLYGONS = (struct.pack("<BI", 1, kind) for kind in (2, 3, 6))
READABLE = _POLYGON, _POLYGONS
"""How the WKB that `read_rings` understands begins."""
_COUNT = struct.Struct("<I")
_ONE = _COUNT.pack(1)
_ONE_RING = _POLYGON + _ONE, _POLYGONS + _ONE + _POLYGON + _ONE


def read_rings(wkbs: Sequence[bytes], first_owner: int = 0) -> Rings:
    """The rings of those that are `READABLE`. The commonest, of one ring, are found together."""
    sizes = np.fromiter(map(len, wkbs), np.int64, len(wkbs))
    offsets, longest = np.cumsum(sizes) - sizes, len(_ONE_RING[1])
    raw = memoryview(b"".join([*wkbs, bytes(longest)]))
    heads = np.lib.stride_tricks.sliding_window_view(np.asarray(raw), longest)[offsets]
    skip = np.zeros_like(sizes)
    for head in _ONE_RING:
        skip[(heads[:, : len(head)] == np.frombuffer(head, np.uint8)).all(axis=1)] = len(head) + 4
    plain = (skip > 0) & (sizes > skip)
    rows = np.flatnonzero(plain)
    found = np.column_stack([rows, skip[rows], (sizes - skip)[rows], 0 * rows])
    others = [
        (row, *ring) for row in np.flatnonzero(~plain).tolist() for ring in _rings_in(wkbs[row])
    ]
    if others:
        found = np.vstack([found, others])
        found = found[np.argsort(found[:, 0], kind="stable")]
    owner, start, size, hole = found.T
    spans = zip((offsets[owner] + start).tolist(), (offsets[owner] + start + size).tolist())
    points = np.frombuffer(b"".join([raw[first:stop] for first, stop in spans]), "<f8")
    return Rings(points[::2].copy(), points[1::2].copy(), size // 16, owner + first_owner, hole > 0)


def _rings_in(wkb: bytes) -> Iterator[tuple[int, int, bool]]:
    """The start and the size of each ring's coordinates, and whether it is a hole."""
    at = 9 if wkb.startswith(_POLYGONS) else 0
    while wkb.startswith(_POLYGON, at):
        at += 9
        for ring in range(_COUNT.unpack_from(wkb, at - 4)[0]):
            size = 16 * _COUNT.unpack_from(wkb, at)[0]
            if size:
                yield at + 4, size, ring > 0
            at += 4 + size


def polygons_wkb(rings: Rings, numbers: Iterable[int], boxed: Collection[int] = ()) -> bytes:
    """The multipolygon of some rings. Those that are `boxed` become ample boxes around them."""
    parts: list[list[bytes]] = []
    for ring in numbers:
        if not (parts and rings.hole[ring]):
            parts.append([])
        if ring in boxed:
            low, high = rings.boxes[:, ring].reshape(2, 2)
            corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
            parts[-1].append(_points(np.where(corners, 2 * high - low, 2 * low - high)))
        else:
            parts[-1].append(_points(rings.vertices(ring)))
    body = (_POLYGON + _COUNT.pack(len(part)) + b"".join(part) for part in parts)
    return _POLYGONS + _COUNT.pack(len(parts)) + b"".join(body)


def line_wkb(rings: Rings, ring: int) -> bytes:
    return _LINE + _points(rings.vertices(ring))


def _points(points: np.ndarray) -> bytes:
    return _COUNT.pack(len(points)) + points.astype("<f8", copy=False).tobytes()
