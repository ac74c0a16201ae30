"""A raster of zones: the zone at a point, and each zone's hectares in polygons. Needs no QGIS."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .....engine.frame.coverage import Outline, Window
from .....engine.frame.ground import Coordinates
from .....engine.messages import Progress, SurveyError, tr
from ..globe import nearest_turn
from .band import Raster
from .codes import Layers, fractions, hectares_by_code, pixels_at
from .crops import CropRaster

MAX_ZONES = 2000
NO_ZONE = np.iinfo(np.int64).min
_LATTICE = 9


def _codes(raster: Raster, window: Window) -> np.ndarray:
    values, valid = raster.read(window)
    if len(fractions(values, valid)):
        raise SurveyError(
            tr("The raster '{name}' holds continuous values, not zones.", name=raster.name)
        )
    return np.where(valid, np.where(valid, values, 0).astype(np.int64), NO_ZONE)


def zones_at(raster: Raster, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The code under each point, from one window around them all."""
    inside, column, row = pixels_at(raster, x, y)
    codes = np.full(x.shape, NO_ZONE, dtype=np.int64)
    if inside.any():
        window = Window(
            int(column.min()), int(row.min()), int(column.max()) + 1, int(row.max()) + 1
        )
        codes[inside] = _codes(raster, window)[row - window.top, column - window.left]
    return codes


def zone_hectares(
    zones: Raster,
    outline: Outline,
    count: int,
    progress: Progress,
    weights: tuple[CropRaster, int, Callable[[np.ndarray, np.ndarray], Coordinates]] | None = None,
) -> dict[int, np.ndarray]:
    """Each zone's hectares in each polygon.

    With `weights`, only the ground in one layer of another map counts. That map's pixels are
    then the outline's plane, and the function takes its coordinates to the zones'.
    """
    plane = weights[0].raster if weights else zones
    met: set[int] = set()

    def read(window: Window) -> Layers:
        if weights:
            cover = weights[0].layers(window)[weights[1]]
            codes = zones_at(zones, *_pixel_centres(plane, window, weights[2], zones.turn))
        else:
            cover, codes = np.array(True), _codes(zones, window)
        present = [code for code in np.unique(codes).tolist() if code != NO_ZONE]
        met.update(present)
        if len(met) > MAX_ZONES:
            raise too_many_zones(zones.name)
        return present, ((codes == code) * cover for code in present)

    return hectares_by_code(plane, read, outline, count, progress)


def _pixel_centres(
    plane: Raster,
    window: Window,
    transform: Callable[[np.ndarray, np.ndarray], Coordinates],
    turn: float | None,
) -> Coordinates:
    """Transformed on a lattice, and interpolated between its points."""
    columns, rows = (
        np.linspace(window.left, window.right, _LATTICE),
        np.linspace(window.top, window.bottom, _LATTICE),
    )
    across, down = (
        np.array(
            [
                np.interp(np.arange(nodes[0], nodes[-1]) + 0.5, nodes, unit)
                for unit in np.eye(_LATTICE)
            ]
        )
        for nodes in (columns, rows)
    )
    x, y = transform(*plane.affine.to_map(*np.meshgrid(columns, rows)))
    x = nearest_turn(x, x[_LATTICE // 2, _LATTICE // 2], turn)
    return down.T @ x @ across, down.T @ y @ across


def too_many_zones(name: str) -> SurveyError:
    return SurveyError(
        tr(
            "'{name}' has more than {limit:,} zones, which is the limit. Merge some.",
            name=name,
            limit=MAX_ZONES,
        )
    )
