"""The synthetic county's parcels, for trying the network algorithms."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....engine.frame.ground import Affine
from ....engine.synthetic.county import County
from ....engine.synthetic.parcels import synthetic_parcels
from ...support.display.choropleth import Classes
from ...support.maps.geometry import Cells
from ...support.saving.layer_files import Style
from ...support.tables.table import Table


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
