"""The synthetic county's parcels, for trying the network algorithms."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine.ground import Affine
from ...engine.synthetic import County
from ...engine.syntheticparcels import synthetic_parcels
from ..support.choropleth import Classes
from ..support.geometry import Cells
from ..support.layerfiles import Style
from ..support.table import Table


def parcels_table(
    county: County, seed: int, affine: Affine, crs: QgsCoordinateReferenceSystem
) -> Table:
    """Polygons with `parcel_id`, a quality index from two surveys, and the old one's `grade`."""
    parcels = synthetic_parcels(county, seed)
    table = Table.of(
        "parcels",
        parcel_id=np.arange(1, len(parcels.rows) + 1),
        old_qual=parcels.old_quality,
        new_qual=parcels.new_quality,
        grade=parcels.old_grade,
    )
    return table.with_geometries(Cells(*affine.to_map(parcels.columns, parcels.rows)), crs)


def by_old_quality(parcels: Table) -> Style:
    return Classes.of(parcels.numbers("old_qual")).style("old_qual")
