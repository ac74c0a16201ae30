"""Long columns of text and geometry, kept as bytes and made into objects only when asked for."""

from __future__ import annotations

import tempfile
import threading
import weakref
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from typing import Any, TypeVar

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.polygons.wkb import read_rings
from ....engine.messages import SurveyError, tr

LARGE = 10_000
"""The rows above which a layer is packed, and read in bulk."""
BATCH = 5000
_IN_MEMORY = 1 << 22
_POINT = bytes.fromhex("01 01000000")
_ONE_RING = (
    bytes.fromhex("01 03000000 01000000"),
    bytes.fromhex("01 06000000 01000000 01 03000000 01000000"),
)
"""How the WKB of a polygon begins, and that of a multipolygon, if there is one ring."""
_MOST_CORNERS = 8

Same = TypeVar("Same", bound="Packed")


class _Heap:
    """Bytes that move to a nameless temporary file when there are many. It goes with them."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._lock = threading.Lock()
        weakref.finalize(self, _discard, self._file)

    def add(self, data: bytes) -> int:
        """Gives the place of the first byte."""
        try:
            start = self._file.seek(0, 2)
            self._file.write(data)
            self._file.flush()
        except OSError as error:
            raise SurveyError(
                tr(
                    "A large layer needs room in the temporary folder '{folder}' ({reason}). Free "
                    "some space on that disk.",
                    folder=tempfile.gettempdir(),
                    reason=error.strerror,
                )
            ) from error
        return start

    def read(self, start: int, size: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            return self._file.read(size)


def _discard(file: Any) -> None:
    # On a full disk, closing fails as the last write did.
    with suppress(OSError):
        file.close()


class Packed(Sequence):
    """It is filled batch by batch, and then only read. Any loop over it calls `check`."""

    def __init__(self, check: Callable[[], None] = lambda: None) -> None:
        self._heap, self._check = _Heap(), check
        self._starts: Any = array("q")
        self._sizes: Any = array("i")
        """-1 for NULL."""

    def _add(self, items: Sequence[bytes | None]) -> tuple[bytes, np.ndarray]:
        """Gives the items joined, and the size of each."""
        filled: Any = items
        if None in items:
            filled = filter(None, items)
            sizes = np.array([-1 if item is None else len(item) for item in items], np.intc)
        else:
            sizes = np.fromiter(map(len, filled), np.intc, len(items))
        data = b"".join(filled)
        self._starts.frombytes((self._heap.add(data) + _offsets(sizes)).tobytes())
        self._sizes.frombytes(sizes.tobytes())
        return data, sizes

    def _unpack(self, data: bytes | None) -> Any:
        raise NotImplementedError

    def __len__(self) -> int:
        return len(self._starts)

    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, slice):
            size = self._sizes[index]
            return self._unpack(None if size < 0 else self._heap.read(self._starts[index], size))
        return [self._unpack(data) for data in self.stored(index)]

    def stored(self, rows: slice) -> list[bytes | None]:
        """The bytes of some rows."""
        starts, sizes = np.asarray(self._starts[rows]), np.asarray(self._sizes[rows])
        if not len(starts) or (starts - starts[0] != _offsets(sizes)).any():
            places = zip(starts.tolist(), sizes.tolist())
            return [None if size < 0 else self._heap.read(start, size) for start, size in places]
        data = self._heap.read(starts[0], np.maximum(sizes, 0).sum(dtype=np.int64))
        return [
            None if size < 0 else data[start : start + size]
            for start, size in zip((starts - starts[0]).tolist(), sizes.tolist())
        ]

    def __iter__(self) -> Iterator[Any]:
        for start in range(0, len(self), 1000):
            self._check()
            yield from self[start : start + 1000]

    def take(self: Same, rows: np.ndarray) -> Same:
        taken = copy(self)
        taken._starts, taken._sizes = np.asarray(self._starts)[rows], np.asarray(self._sizes)[rows]
        return taken


def _offsets(sizes: np.ndarray) -> np.ndarray:
    lengths = np.maximum(sizes, 0)
    return np.cumsum(lengths, dtype=np.int64) - lengths


class Texts(Packed):
    """Strings, with None for NULL."""

    ascii = True

    def add(self, texts: Any) -> None:
        """From a list, or an array of ASCII bytes."""
        if isinstance(texts, np.ndarray):
            self._add(texts.tolist())
            return
        data, _ = self._add(
            [None if text is None else text.encode("utf-8", "surrogatepass") for text in texts]
        )
        self.ascii = self.ascii and data.isascii()

    def _unpack(self, data: bytes | None) -> str | None:
        return None if data is None else data.decode("utf-8", "surrogatepass")


def texts_of(texts: list[str | None], check: Callable[[], None]) -> Sequence[str | None]:
    """Packed, if there are many."""
    if len(texts) <= LARGE:
        return texts
    kept = Texts(check)
    for start in range(0, len(texts), BATCH):
        check()
        kept.add(texts[start : start + BATCH])
    return kept


class Shapes(Packed):
    """Geometries. Their bounding boxes, and which are plainly valid, are known without them."""

    def __init__(self, check: Callable[[], None] = lambda: None, as_multi: bool = False) -> None:
        super().__init__(check)
        self._as_multi = as_multi
        self._boxes: Any = array("d")
        self._valid: Any = array("b")

    @property
    def boxes(self) -> np.ndarray:
        """Least x and y, then greatest; NaN for an empty geometry."""
        boxes = np.asarray(self._boxes).reshape(-1, 4)
        boxes.flags.writeable = False
        return boxes

    @property
    def surely_valid(self) -> np.ndarray:
        """Points, and rings that are convex or like a star. The others may be valid too."""
        return np.asarray(self._valid, dtype=bool)

    def add(self, wkbs: Sequence[bytes | None]) -> None:
        data, sizes = self._add(wkbs)
        boxes, valid = np.full((len(sizes), 4), np.nan), np.zeros(len(sizes), dtype=np.int8)
        raw, offsets = np.frombuffer(data, np.uint8), _offsets(sizes)
        for size in np.unique(sizes).tolist():
            if not (header := _plain_header(size)):
                continue
            rows = np.flatnonzero(sizes == size)
            block = np.lib.stride_tricks.sliding_window_view(raw, size)[offsets[rows]]
            plain = (block[:, : len(header)] == np.frombuffer(header, np.uint8)).all(axis=1)
            points = np.ascontiguousarray(block[:, len(header) :]).view("<f8").T.copy()
            plain &= np.isfinite(points).all(axis=0)
            x, y, rows = points[::2, plain], points[1::2, plain], rows[plain]
            x, y = np.ascontiguousarray(x), np.ascontiguousarray(y)
            boxes[rows] = np.column_stack([x.min(0), y.min(0), x.max(0), y.max(0)])
            valid[rows] = header == _POINT or _is_convex(x, y)
        rows = np.flatnonzero(np.isnan(boxes[:, 0]))
        rings = read_rings([wkbs[row] or b"" for row in rows.tolist()])
        boxes[rows[rings.polygons]] = rings.polygon_boxes()
        valid[rows[rings.plainly_valid()]] = True
        for row in np.flatnonzero(np.isnan(boxes).any(axis=1)).tolist():
            if not (shape := self._unpack(wkbs[row])).isEmpty():
                box = shape.boundingBox()
                boxes[row] = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        self._boxes.frombytes(boxes.tobytes())
        self._valid.frombytes(valid.tobytes())

    def _unpack(self, data: bytes | None) -> QgsGeometry:
        geometry = QgsGeometry()
        if data:
            geometry.fromWkb(data)
            if self._as_multi and not geometry.isMultipart():
                geometry.convertToMultiType()
        return geometry

    def all_valid(self) -> Shapes:
        """The same, once they have all been checked."""
        marked = copy(self)
        marked._valid = np.ones(len(self), dtype=bool)
        return marked

    def take(self, rows: np.ndarray) -> Shapes:
        taken = super().take(rows)
        taken._boxes, taken._valid = self.boxes[rows], self.surely_valid[rows]
        return taken


def _plain_header(size: int) -> bytes:
    """What precedes the coordinates, if a WKB of this size is a point or one short ring."""
    if size == len(_POINT) + 16:
        return _POINT
    for start in _ONE_RING:
        points, rest = divmod(size - len(start) - 4, 16)
        if not rest and 4 <= points <= _MOST_CORNERS + 1:
            return start + points.to_bytes(4, "little")
    return b""


def _is_convex(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Whether each column is a closed ring with every corner well to one side of every edge."""
    corners = len(x) - 1
    closed = (x[0] == x[-1]) & (y[0] == y[-1])
    with np.errstate(all="ignore"):
        margin = 1e-9 * (np.ptp(x, axis=0) ** 2 + np.ptp(y, axis=0) ** 2)
        sides = np.array(
            [
                (x[edge + 1] - x[edge]) * (y[corner] - y[edge])
                - (y[edge + 1] - y[edge]) * (x[corner] - x[edge])
                for edge in range(corners)
                for corner in np.arange(edge + 2, edge + corners) % corners
            ]
        )
        return closed & ((sides > margin).all(axis=0) | (sides < -margin).all(axis=0))


def _numbers(cells: Any, code: str) -> bytes:
    if isinstance(cells, np.ndarray):
        return cells.astype(code, casting="safe", copy=False).tobytes()
    try:
        return array(code, cells).tobytes()
    except TypeError:
        # Only floats have a NaN for NULL. For any other cell, this fails too.
        return array(code, [np.nan if cell is None else cell for cell in cells]).tobytes()


def cells_of(values: Any) -> list[Any]:
    """A list, or an array of numbers or of UTF-8 that may be masked, as plain values."""
    if isinstance(values, list):
        return values
    cells = values.tolist()
    if values.dtype.kind in "SO":
        return [cell.decode() if type(cell) is bytes else cell for cell in cells]
    return list(cells)


class Packer:
    """Gathers a column in the least room that its values allow."""

    def __init__(self, kind: type | None, check: Callable[[], None]) -> None:
        """`kind` is int, float or str where the column should hold only those."""
        self._values: Any = (
            Texts(check) if kind is str else array("dq"[kind is int]) if kind else []
        )

    def add(self, cells: Any) -> None:
        """From a list, or an array of the column's kind."""
        values = self._values
        with suppress(TypeError, OverflowError, AttributeError):
            if isinstance(values, Texts):
                values.add(cells)
            elif isinstance(values, list):
                values += cells_of(cells)
            else:
                values.frombytes(_numbers(cells, values.typecode))
            return
        self._values = [None if value != value else value for value in values] + cells_of(cells)

    def values(self) -> Any:
        """As `Column.values`."""
        return np.asarray(self._values) if isinstance(self._values, array) else self._values
