"""The synthetic county's coarse time series, as a file."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsContrastEnhancement,
    QgsCoordinateReferenceSystem,
    QgsMultiBandColorRenderer,
    QgsRasterLayer,
)

from ....engine.frame.ground import Affine
from ....engine.messages import tr
from ....engine.synthetic.county import County
from ....engine.synthetic.imagery import COARSENESS, MONTHS, NODATA, synthetic_imagery
from ...support.running.outputs import Outputs
from ...support.saving.raster_files import write_image


def write_imagery(
    outputs: Outputs,
    folder: Path,
    county: County,
    seed: int,
    affine: Affine,
    crs: QgsCoordinateReferenceSystem,
) -> str:
    """Write the image of a county whose maps are placed by `affine`, and give its path."""
    path, title = folder / "synthetic_imagery.tif", tr("Synthetic NDVI time series")
    coarse = replace(
        affine,
        x_per_column=affine.x_per_column * COARSENESS,
        y_per_row=affine.y_per_row * COARSENESS,
    )
    bands = dict(zip((f"NDVI_{month:02}" for month in MONTHS), synthetic_imagery(county, seed)))
    write_image(outputs.path_for(path), bands, NODATA, coarse, crs, title)
    outputs.open_in_project(path, title, _seasons, shown=False)
    return str(path)


def _seasons(layer: QgsRasterLayer) -> None:
    """April, June and August as red, green and blue."""
    provider = layer.dataProvider()
    renderer = QgsMultiBandColorRenderer(provider, 2, 4, 6)
    for stretch in (
        renderer.setRedContrastEnhancement,
        renderer.setGreenContrastEnhancement,
        renderer.setBlueContrastEnhancement,
    ):
        contrast = QgsContrastEnhancement(provider.dataType(1))
        contrast.setMinimumValue(0)
        contrast.setMaximumValue(10_000)
        contrast.setContrastEnhancementAlgorithm(
            QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum
        )
        stretch(contrast)
    layer.setRenderer(renderer)
