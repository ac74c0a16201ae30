"""What the maps of labelled samples share, in every estimate's report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.messages import tr
from ..support.display import styles
from ..support.maps.geometry import centres
from ..support.tables.table import Table


def has_shapes(table: Table) -> bool:
    return not np.isnan(centres(table.geometries or [])[0]).all()


def share_fills(
    hectares: np.ndarray, area_ha: np.ndarray | None, ramp: Sequence[str]
) -> tuple[list[str], dict[str, str]]:
    """Each unit's colour and the legend. `ramp` has a colour for each of `styles.share_labels`."""
    legend, step = {tr("Labelled"): styles.BLUE}, np.zeros(len(hectares), dtype=int)
    if area_ha is not None:
        legend = dict(zip(styles.share_labels(), ramp))
        share = 100 * hectares / np.maximum(area_ha, 1e-9)
        step = np.searchsorted(styles.SHARE_BREAKS[1:-1], share)
    missing = np.isnan(hectares)
    fills = np.where(missing, styles.ORANGE, np.array(list(legend.values()))[step]).tolist()
    if missing.any():
        legend[tr("No label")] = styles.ORANGE
    return fills, legend
