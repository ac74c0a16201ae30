"""Build a frame of PSUs, and optionally their SSUs, from a crop map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

from ...engine.frame.grid import Grid, hexagons, lay_grid, ssus_across
from ...engine.frame.tabulation import Areas, Frame, ssu_boxes, ssu_id
from ...engine.messages import Progress, SurveyError, Text, stage, tr
from ...engine.sampling.several_crops import combined_share
from ..support.display import styles
from ..support.maps.geometry import Cells, outline_of
from ..support.maps.ground import Ground, PolygonMap
from ..support.maps.overlay import clip_cells
from ..support.maps.workers import Workers
from ..support.parameters import common
from ..support.parameters.ask import Real, ask
from ..support.parameters.destinations import Destination
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.running.base import Group, SurveyAlgorithm
from ..support.running.outputs import Outputs
from ..support.survey.crop_map import MapChoice, map_choice
from ..support.survey.crops import Crop, mapped_columns, numbered, with_crops
from ..support.survey.frames import cell_texts
from ..support.tables import compat, memory
from ..support.tables.table import Column, Table
from .site import Site, account_for_area, read_site

MAX_WRITTEN_SSUS = 20_000_000
MAX_HEXAGONS = 2_000_000


class Shape(Enum):
    SQUARES = 0
    HEXAGONS = 1


def _shapes() -> dict[Shape, str]:
    return {Shape.SQUARES: tr("Squares"), Shape.HEXAGONS: tr("Hexagons (one stage only)")}


def _ssu_size(default: Real) -> float | None:
    hint = Text("The side of a secondary unit; it must divide the PSU size. 0 means no SSUs.")
    return ask.number("SSU_SIZE", Text("SSU size (metres)"), hint, default)


@dataclass(frozen=True)
class FrameOptions:
    """A map, and the grid to lay over it."""

    crop_map: MapChoice = map_choice(
        Text("A raster of land-cover classes, the more recent the better."), several=True
    )
    boundary: VectorInput | None = ask.optional_source(
        "BOUNDARY",
        Text("Boundary"),
        Text("The region to survey. Without it, the frame covers all the map's data."),
        compat.POLYGONS,
    )
    psu_size: float = ask.number(
        "PSU_SIZE",
        Text("PSU size (metres)"),
        Text("The side of a primary sampling unit. A hexagon gets the area of that square."),
        5000.0,
    )
    ssu_size: float | None = _ssu_size(500.0)
    ssu_size_given: bool = ask.given("SSU_SIZE")
    shape: Shape = ask.advanced.choice(
        "SHAPE", Text("Shape of the PSUs"), Text("Only squares hold SSUs."), _shapes
    )
    all_ssus: bool = ask.advanced.flag(
        "ALL_SSUS",
        Text("Let SSUs outside the region be drawn"),
        Text("They count as zero, as in Wang et al. (2019). This makes errors larger."),
    )
    workers: Workers = common.workers()

    @property
    def ssu_metres(self) -> float:
        """The SSU size, or 0 for none. The default gives way where the PSUs cannot hold it."""
        size = self.ssu_size or 0
        fits = self.shape is Shape.SQUARES and size <= self.psu_size
        return size if fits or self.ssu_size_given else 0


@dataclass(frozen=True)
class Settings:
    frame: FrameOptions = ask.group(FrameOptions, ssu_size=_ssu_size(None))
    output: Destination = ask.sink("OUTPUT", Text("Frame"), Text("The PSUs."), optional=False)
    ssus: Destination = ask.sink(
        "OUTPUT_SSU",
        Text("SSUs"),
        Text("Every SSU that can be drawn. A survey does not need this layer."),
        by_default=False,
    )


class BuildFrame(SurveyAlgorithm):
    ID = "buildframe"
    GROUP = Group.FRAME
    TITLE = Text("Build frame")
    HELP = Text(
        "Lays a grid of primary sampling units (PSUs) over a crop map, and gives each its "
        "ground area and its mapped area of each crop, in hectares. PSUs at the edge keep the "
        "area they have inside. Give an SSU size to prepare a two-stage survey."
    )
    WHEN = Text("Use it when you want to take the steps of 'Plan a survey' one at a time.")
    NEEDS = Text("A crop map, and each crop's classes on it.")
    NEXT = Text("'Stratify frame'.")
    SETTINGS = Settings
    FIGURES = {
        "PSUS": Text("PSUs"),
        "AREA": Text("Ground area (ha)"),
        "MAPPED": Text("Mapped area (ha)"),
    }

    def execute(self, settings: Settings, job: Job, outputs: Outputs) -> dict[str, Any]:
        built = build_frame(settings.frame, job, job.progress(0, 0.9), settings.ssus.wanted)
        outputs.layer(settings.output, built.psus, styles.mapped_share)
        if built.ssus is not None:
            outputs.layer(settings.ssus, built.ssus, styles.mapped_share)
        return {
            "PSUS": len(built.psus),
            "AREA": float(built.psus.numbers("area_ha").sum()),
            "MAPPED": float(built.psus.numbers("map_ha").sum()),
        }


@dataclass(frozen=True)
class BuiltFrame:
    crop_map: Ground
    psus: Table
    ssus: Table | None


def build_frame(
    options: FrameOptions, job: Job, progress: Progress, with_ssus: bool = False
) -> BuiltFrame:
    size, squares = options.psu_size, options.shape is Shape.SQUARES
    crops = numbered(options.crop_map.crops)
    site = read_site(options.crop_map, options.boundary, job, options.workers)
    crop_map = site.crop_map
    # Laid once without SSUs, so that a size typed in kilometres is refused as that.
    grid = lay_grid(crop_map.scale, site.extent, size, bands=squares)
    across = ssus_across(size, options.ssu_metres)
    if not squares and across > 1:
        raise SurveyError(tr("Hexagons hold no SSUs. Set the SSU size to 0, or choose squares."))
    if with_ssus and across == 1:
        raise SurveyError(tr("An SSU layer needs an SSU size below the PSU size."))
    grid.require_at_most(across**2, MAX_WRITTEN_SSUS if with_ssus else None, size)
    if grid.widths.max() < 1 and not isinstance(crop_map, PolygonMap):
        job.warn(
            tr(
                "PSUs of {size:g} m are smaller than the map's pixels. Sizes are in metres.",
                size=size,
            )
        )

    ssus = None
    if squares:
        frame = crop_map.tabulate(
            site.region,
            grid,
            across,
            all_ssus=options.all_ssus,
            keep_ssus=with_ssus,
            progress=stage(progress, 0, 0.8),
        )
        psus = _square_psus(site, grid, frame, across, crops, stage(progress, 0.8, 0.85))
        if frame.ssus is not None:
            ssus = _ssu_table(
                site, grid, frame, frame.ssus, across, crops, stage(progress, 0.85, 1)
            )
    else:
        grid.require_at_most(1, MAX_HEXAGONS, size)
        psus = _hexagon_psus(site, grid, crops, progress)
    crop_map.finish(job.check)
    account_for_area(site, psus, job)
    return BuiltFrame(crop_map, psus, ssus)


def _area_columns(areas: Areas, crops: Sequence[Crop]) -> dict[str, np.ndarray]:
    return {
        "area_ha": areas.area_ha,
        **mapped_columns(crops, areas.crops_ha),
        "map_pct": np.round(100 * combined_share(areas), 6),
    }


def _psu_table(
    ids: np.ndarray,
    areas: Areas,
    pop_ssus: Any,
    deviations: Sequence[Any],
    across: int,
    crops: Sequence[Crop],
    texts: Sequence[str] | None,
) -> Table:
    count = len(ids)
    table = Table.of(
        tr("Frame"),
        psu_id=ids,
        **_area_columns(areas, crops),
        pop_ssus=np.full(count, pop_ssus),
        **{crop.deviation_field: np.full(count, sd) for crop, sd in zip(crops, deviations)},
        ssu_side=np.full(count, across),
    ).with_columns(Column.of("cell", texts or [None] * count, str))
    return with_crops(table, crops)


def _square_psus(
    site: Site, grid: Grid, frame: Frame, across: int, crops: Sequence[Crop], progress: Progress
) -> Table:
    memory.require_room(tr("Frame"), len(frame.row))
    boxes, affine = grid.boxes(frame.row, frame.column), site.crop_map.affine
    cells = Cells.of_boxes(boxes, affine)
    if site.region is not None:
        shares = grid.share_inside(outline_of([site.region], affine), frame.row, frame.column)
        clip_cells(cells, site.region, stage(progress, 0, 0.5), inside=shares > 1 - 1e-12)
    ids, texts = (
        grid.cell_id(frame.row, frame.column),
        cell_texts(boxes, affine, stage(progress, 0.5, 1)) if across > 1 else None,
    )
    deviations = frame.ssu_deviation, *frame.other_deviations
    table = _psu_table(ids, frame.areas, frame.pop_ssus, deviations, across, crops, texts)
    return table.with_geometries(cells, site.crop_map.crs)


def _ssu_table(
    site: Site,
    grid: Grid,
    frame: Frame,
    areas: Areas,
    across: int,
    crops: Sequence[Crop],
    progress: Progress,
) -> Table:
    drawable = (areas.area_ha > 0) | (frame.pop_ssus == across**2)[:, None]
    memory.require_room(tr("SSUs"), int(drawable.sum()))
    psu, ssu = np.nonzero(drawable)
    boxes = ssu_boxes(grid.boxes(frame.row, frame.column)[psu], ssu, across)
    cells = Cells.of_boxes(boxes, site.crop_map.affine)
    if site.region is not None:
        clip_cells(cells, site.region, progress)
        cells.cut = {row: part for row, part in cells.cut.items() if not part.isEmpty()}
    psu_id = grid.cell_id(frame.row, frame.column)[psu]
    table = Table.of(
        tr("SSUs"),
        unit_id=ssu_id(psu_id, ssu, across),
        psu_id=psu_id,
        **_area_columns(areas.take(drawable), crops),
    )
    return with_crops(table, crops).with_geometries(cells, site.crop_map.crs)


def _hexagon_psus(site: Site, grid: Grid, crops: Sequence[Crop], progress: Progress) -> Table:
    crop_map = site.crop_map
    cells = Cells(*crop_map.affine.to_map(*hexagons(grid)))
    if site.region is not None:
        clip_cells(cells, site.region, stage(progress, 0, 0.2))
    areas = crop_map.measure(cells, stage(progress, 0.2, 1))
    table = _psu_table(np.arange(1, len(cells) + 1), areas, 1, [0.0] * len(crops), 1, crops, None)
    return table.with_geometries(cells, crop_map.crs).take(np.flatnonzero(areas.area_ha))
