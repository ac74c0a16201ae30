"""Reading a second raster over the cells of a first map, whatever its grid and CRS."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ...engine.frame.classes import parse_classes
from ...engine.frame.tabulation import Areas, CellCounter
from ...engine.messages import SurveyError, tr
from ..support.maps.geometry import Cells, reproject
from ..support.maps.globe import box_of
from ..support.maps.ground import Ground, RasterMap
from ..support.maps.overlay import clip_cells
from ..support.maps.rasters.crops import CropRaster, Values
from ..support.parameters import common
from ..support.parameters.job import Job
from ..support.survey.crop_map import no_overlap, open_raster

MAX_GAP = 0.05
"""The share of the frame for which a second map may lack data."""


def second_map_parameters(name: str, label: str, description: str) -> list[common.Parameter]:
    """A raster `name`, with `name`_CLASSES and `name`_BAND."""
    return [
        common.raster(name, label, description, optional=True),
        *common.advanced(
            common.text(
                f"{name}_CLASSES",
                tr("{map}: classes", map=label),
                tr(
                    "If empty, that raster is read as the first map is. Without that raster, "
                    "these classes are read from the first map."
                ),
            ),
            common.integer(
                f"{name}_BAND",
                tr("{map}: band", map=label),
                tr("The raster's band to read."),
                1,
                minimum=1,
            ),
        ),
    ]


def has_second_map(job: Job, name: str) -> bool:
    return job.given(name) or job.given(f"{name}_CLASSES")


def open_second_map(job: Job, name: str, first: Ground | None, classes: str = "") -> RasterMap:
    """The raster `name`, or else the first map's, read for `classes` or those the run gives."""
    classes = classes or job.text(f"{name}_CLASSES")
    values = Values.CLASSES if classes else job.choice("VALUES", dict.fromkeys(Values, ""))
    if job.given(name):
        raster, crs = open_raster(job, name, job.integer(f"{name}_BAND"))
    elif isinstance(first, RasterMap):
        raster, crs = first.crop.raster, first.crs
    else:
        raise SurveyError(
            tr(
                "The classes '{classes}' need a raster to be read from. Give '{label}'.",
                classes=classes,
                label=job.label(name),
            )
        )
    codes = parse_classes(classes or job.text("CLASSES")) if values is Values.CLASSES else ()
    return RasterMap(CropRaster(raster, codes, values, job.workers()), crs)


@dataclass(frozen=True)
class Overlay:
    """A `second` map, counted in the pixels of a `first`."""

    job: Job
    first: Ground
    second: RasterMap

    def counter(self, region: QgsGeometry | None) -> CellCounter:
        """What counts the second map between edges in the first's pixels, within `region`."""
        first, second = self.first, self.second
        # Three corners of the first map's extent, in the second's pixels.
        side = max(first.extent.width, first.extent.height)
        corners = first.affine.to_map(np.array([0, side, 0]), np.array([0, 0, side]))
        column, row = second.affine.to_pixels(*corners)
        across, down = (column[1] - column[0]) / side, (row[2] - row[0]) / side
        skew = max(abs(row[1] - row[0]), abs(column[2] - column[0]))
        sides = np.array(box_of(first.affine, first.extent)[::2])
        turned = first.turn and np.abs(sides - second.middle).max() > first.turn * (0.5 + 1e-9)
        if first.crs != second.crs or turned or skew > 1e-3 or min(across, down) <= 0:
            return lambda x_edges, y_edges: self._count_as_polygons(x_edges, y_edges, region)
        count = second.counter(region, self.job.check)
        return lambda x, y: count(column[0] + across * x, row[0] + down * y) / (across * down)

    def _count_as_polygons(
        self, x_edges: np.ndarray, y_edges: np.ndarray, region: QgsGeometry | None
    ) -> np.ndarray:
        first, second, job = self.first, self.second, self.job
        row, column = np.indices((len(y_edges) - 1, len(x_edges) - 1)).reshape(2, -1)
        boxes = [x_edges[column], y_edges[row], x_edges[column + 1], y_edges[row + 1]]
        cells = Cells.of_boxes(np.column_stack(boxes), first.affine)
        if region is not None:
            clip_cells(cells, region, job.check)
        shapes = reproject(cells, first.name, first.crs, second.crs, job.transforms)
        seen = second.measure(shapes, job.check)
        pixel_ha = first.scale.cell_pixel_ha(x_edges, y_edges)
        return np.reshape([seen.area_ha, seen.map_ha], (2, *pixel_ha.shape)) / pixel_ha


def hectares_on(
    job: Job, second: Ground, frame_name: str, area_ha: np.ndarray, seen: Areas, gaps: np.ndarray
) -> np.ndarray:
    """The share of the crop that a second map has `seen` in each unit, times the unit's area.

    Units that it has no data for take `gaps`, scaled to agree with it over the other units. Too
    much such ground is refused.
    """
    missing = np.maximum(area_ha - seen.area_ha, 0).sum() / area_ha.sum()
    if not seen.area_ha[area_ha > 0].any():
        raise no_overlap(second.name, frame_name)
    second.finish(job.check)
    lack = tr(
        "The map '{name}' has no data for {share:.1%} of the frame.",
        name=second.name,
        share=missing,
    )
    if missing > MAX_GAP:
        raise SurveyError(
            f"{lack} " + tr("Keep to the ground that both maps cover, with a boundary.")
        )
    if missing > 0.001:
        job.warn(f"{lack} " + tr("The results say nothing new of that ground."))
    with_data = seen.area_ha > 0
    found = area_ha * seen.map_ha / np.where(with_data, seen.area_ha, 1)
    ratio = found.sum() / (gaps[with_data].sum() or np.inf)
    return np.where(with_data, found, np.minimum(ratio * gaps, area_ha))
