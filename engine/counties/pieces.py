"""The areas of the pieces into which counties or zones cut a frame's PSUs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..frame.tabulation import Areas


@dataclass(frozen=True)
class Pieces:
    """Parts of some polygons, each with its areas."""

    owner: np.ndarray
    psu: np.ndarray | None
    """The frame's row that each piece lies in, where there is a frame."""
    areas: Areas
    cut: Sequence[Any] = ()
    """The shapes of the last pieces, which are the parts of PSUs that a border cuts."""

    def totals(self, count: int) -> Areas:
        """The areas of each of the `count` polygons."""
        area, mapped = (
            np.bincount(self.owner, values, count).astype(float)
            for values in (self.areas.area_ha, self.areas.map_ha)
        )
        return Areas(area, mapped)

    def rest_of(self, psus: Areas, owner: int) -> Pieces:
        """What these pieces leave of the PSUs, as the pieces of one more polygon."""
        taken = Pieces(np.asarray(self.psu), None, self.areas).totals(len(psus.area_ha))
        left = psus.area_ha - taken.area_ha, psus.map_ha - taken.map_ha
        areas = Areas.tidy(*left, 100 * psus.area_ha)
        psu = np.flatnonzero(areas.area_ha)
        return Pieces(np.full(len(psu), owner), psu, areas.take(psu))

    def followed_by(self, last: Pieces) -> Pieces:
        """Both together. Only the `last` may have shapes."""
        psu = None if self.psu is None or last.psu is None else np.append(self.psu, last.psu)
        areas = Areas(
            np.append(self.areas.area_ha, last.areas.area_ha),
            np.append(self.areas.map_ha, last.areas.map_ha),
        )
        return Pieces(np.append(self.owner, last.owner), psu, areas, last.cut)

    def cut_mapped_psus(self, psus: Areas) -> bool:
        """Whether any piece is only a part of a PSU that has some of the mapped class."""
        if self.psu is None:
            return False
        whole = psus.take(self.psu)
        return bool(((self.areas.area_ha < 0.999 * whole.area_ha) & (whole.map_ha > 0)).any())


def shared_evenly(ground_ha: np.ndarray, psu: np.ndarray, psus: Areas) -> Areas:
    """Without the map, a PSU's pieces share its crop evenly and are spared its nodata."""
    whole, together = psus.take(psu), np.bincount(psu, ground_ha)[psu]
    area = ground_ha * np.minimum(1, whole.area_ha / np.maximum(together, 1e-12))
    return Areas(area, area * whole.share)
