"""Reading a second raster over the cells of a first map, whatever its grid and CRS."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.second_map import carry_over
from ....engine.frame.tabulation import Areas, CellCounter
from ....engine.messages import SurveyError, Text, tr
from ..maps.geometry import Cells
from ..maps.globe import box_of
from ..maps.ground import Ground, RasterMap
from ..maps.legends import class_codes
from ..maps.overlay import clip_cells
from ..maps.rasters.crops import CropRaster, Values
from ..maps.reprojection import reproject
from ..maps.workers import EVERY_CORE, Workers
from ..parameters.ask import ask
from ..parameters.inputs import RasterInput
from ..parameters.job import Job
from .crop_map import MapChoice, no_overlap, open_raster


@dataclass(frozen=True)
class SecondMap:
    """Another raster, other classes, or both. What it leaves out is as in the first map."""

    label: Text
    raster: RasterInput | None
    classes: str = ""
    band: int = 1

    @property
    def given(self) -> bool:
        return bool(self.raster or self.classes)

    def open(
        self, choice: MapChoice, first: Ground | None, job: Job, workers: Workers = EVERY_CORE
    ) -> RasterMap:
        """`first` is the map that `choice` names, if there is one."""
        if self.raster:
            raster, crs = open_raster(self.raster, job, self.band), self.raster.crs
        elif isinstance(first, RasterMap):
            raster, crs = first.crop.raster, first.crs
        else:
            raise SurveyError(
                tr(
                    "The classes '{classes}' need a raster to be read from. Give '{label}'.",
                    classes=self.classes,
                    label=self.label,
                )
            )
        values = Values.CLASSES if self.classes else choice.values
        layer, text = self.raster or choice.raster, self.classes or choice.classes
        legend = layer.classes if layer else ()
        codes = class_codes(text, legend, raster.name, job.warn) if values is Values.CLASSES else ()
        return RasterMap(CropRaster(raster, {"": codes}, values, workers), crs)


def second_map(name: str, label: Text, hint: Text) -> SecondMap:
    """Declares a raster `name`, with `name`_CLASSES and `name`_BAND."""
    return ask.group(
        SecondMap,
        label=ask.fixed(label),
        raster=ask.optional_raster(name, label, hint),
        classes=ask.advanced.text(
            f"{name}_CLASSES",
            Text("{map}: classes", map=label),
            Text(
                "If empty, that raster is read as the first map is. Without that raster, "
                "these classes are read from the first map. For named crops: Wheat=1; Maize=2,3."
            ),
        ),
        band=ask.advanced.integer(
            f"{name}_BAND",
            Text("{map}: band", map=label),
            Text("The raster's band to read."),
            1,
            minimum=1,
        ),
    )


def counter_over(
    first: Ground, second: Ground, region: QgsGeometry | None, job: Job
) -> CellCounter:
    """What counts the `second` map between edges in the `first`'s pixels, within `region`."""
    # Three corners of the first map's extent, in the second's pixels.
    side = max(first.extent.width, first.extent.height)
    corners = first.affine.to_map(np.array([0, side, 0]), np.array([0, 0, side]))
    column, row = second.affine.to_pixels(*corners)
    across, down = (column[1] - column[0]) / side, (row[2] - row[0]) / side
    skew = max(abs(row[1] - row[0]), abs(column[2] - column[0]))
    sides = np.array(box_of(first.affine, first.extent)[::2])
    turned = first.turn and np.abs(sides - second.middle).max() > first.turn * (0.5 + 1e-9)
    if first.crs != second.crs or turned or skew > 1e-3 or min(across, down) <= 0:
        return lambda x, y: _count_as_polygons(first, second, region, x, y, job)
    count = second.counter(region, job.check)
    return lambda x, y: count(column[0] + across * x, row[0] + down * y) / (across * down)


def _count_as_polygons(
    first: Ground,
    second: Ground,
    region: QgsGeometry | None,
    x_edges: np.ndarray,
    y_edges: np.ndarray,
    job: Job,
) -> np.ndarray:
    row, column = np.indices((len(y_edges) - 1, len(x_edges) - 1)).reshape(2, -1)
    boxes = [x_edges[column], y_edges[row], x_edges[column + 1], y_edges[row + 1]]
    cells = Cells.of_boxes(np.column_stack(boxes), first.affine)
    if region is not None:
        clip_cells(cells, region, job.check)
    shapes = reproject(cells, first.name, first.crs, second.crs, job.transforms)
    seen = second.measure(shapes, job.check)
    pixel_ha = first.scale.cell_pixel_ha(x_edges, y_edges)
    return np.reshape([seen.area_ha, seen.map_ha], (2, *pixel_ha.shape)) / pixel_ha


def hectares_on(second: Ground, seen: Areas, frame_name: str, units: Areas, job: Job) -> np.ndarray:
    """The crop in a frame's `units`, by `carry_over`, once the `second` map has `seen` all."""
    if not seen.area_ha[units.area_ha > 0].any():
        raise no_overlap(second.name, frame_name)
    second.finish(job.check)
    return carry_over(second.name, seen, units, job.warn)
