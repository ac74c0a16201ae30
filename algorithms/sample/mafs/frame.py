"""The frame of a MAFS survey: its strata with their priors, and its PSUs' areas in each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.coverage import Window
from ....engine.frame.grid import lay_grid
from ....engine.mafs.design import merged_areas, merged_priors, merged_strata
from ....engine.messages import Progress, SurveyError, listing, tr
from ...support.maps.geometry import Cells, intersection
from ...support.maps.ground import Ground
from ...support.maps.overlay import clip_cells
from ...support.maps.rasters.classes import ClassRaster
from ...support.maps.reprojection import clean_polygons
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import MapChoice, no_overlap, open_raster, read_region
from ...support.survey.priors import as_priors, mapped_shares, read_priors
from ...support.survey.strata_map import PolygonStrata, RasterStrata, StrataMap, without_overlaps
from ...support.tables.table import Table

MAX_CELLS = 2_000_000
UNKNOWN_PRIOR = 0.5


@dataclass(frozen=True)
class MafsFrame:
    strata: StrataMap
    psus: Table
    """In id order and in the strata's CRS. All hold ground, and none overlaps another."""
    names: list
    """The strata after merging, without those that the frame lacks."""
    group: np.ndarray
    """The position in `names` of each of the map's strata, or -1."""
    priors: np.ndarray
    areas: np.ndarray
    """The hectares of each stratum in each PSU."""
    whole_ha: dict[object, float]
    """Each stratum's area in the region, whether PSUs cover it or not."""


def grid_cells(
    ground: Ground,
    extent: Window,
    size: float,
    region: QgsGeometry | None,
    progress: Progress,
    of_ssus: bool = False,
) -> tuple[np.ndarray, np.ndarray]:
    """The ids, and the boxes in pixels, of the square cells that hold ground within `region`."""
    grid = lay_grid(ground.scale, extent, size, of_ssus=of_ssus)
    grid.require_at_most(1, MAX_CELLS, size, of_ssus)
    found = ground.tabulate(region, grid, 1, progress=progress)
    return grid.cell_id(found.row, found.column), grid.boxes(found.row, found.column)


@dataclass(frozen=True)
class Priors:
    """For each of the map's strata."""

    share: np.ndarray
    """NaN where there is none."""
    merge_to: list
    given: bool


@dataclass(frozen=True)
class Psus:
    table: Table
    to_cover: np.ndarray | None
    """The hectares of each stratum that the user's own PSUs should hold; None for a grid."""


def mafs_frame(strata: StrataMap, stated: Priors, psus: Psus, job: Job) -> MafsFrame:
    areas = strata.tabulate(psus.table.geometries or [], job.progress(0.36, 0.6))
    if not areas.any():
        raise no_overlap(psus.table.name, strata.ground.name)
    area_ha = areas.sum(axis=0)
    _account_for_area(psus, area_ha.sum(), job)

    names, group = merged_strata(strata.names, stated.merge_to, area_ha)
    priors = merged_priors(stated.share[group >= 0], area_ha[group >= 0], group[group >= 0])
    unknown = np.isnan(priors)
    if unknown.any() and stated.given:
        job.warn(
            tr(
                "Stratum {names} has no prior, so 0.5 is used, which samples it most densely.",
                names=listing(np.array(names)[unknown]),
            )
        )
    elif unknown.any():
        job.log(tr("With no priors, a PSU's chance is in proportion to its area."))
    rows = np.flatnonzero(areas.any(axis=1))
    priors = np.where(unknown, UNKNOWN_PRIOR, priors)
    whole: dict[object, float] = {}
    for name, area in zip(stated.merge_to, area_ha if psus.to_cover is None else psus.to_cover):
        whole[name] = whole.get(name, 0) + area
    covered = merged_areas(areas[rows], group)
    return MafsFrame(strata, psus.table.take(rows), names, group, priors, covered, whole)


def open_strata(
    raster: RasterInput | None, band: int, layer: VectorInput | None, field: str, job: Job
) -> StrataMap:
    """From a raster's band, or from a field of polygons."""
    progress = job.progress(0, 0.12)
    if raster and not layer:
        return RasterStrata(ClassRaster(open_raster(raster, job, band), progress), raster.crs)
    if raster or not layer:
        raise SurveyError(tr("Give one layer of strata: a raster, or polygons under 'Advanced'."))
    table = layer.read(job)
    strata = frames.strata_of(table, field or "stratum")
    polygons = clean_polygons(table, table.crs, job.transforms, job.warn, job.check)
    ground = Ground.under(table.name, table.crs, polygons)
    return PolygonStrata(ground, ground.fit(polygons), strata, job.warn, progress)


def stratum_priors(
    strata: StrataMap, table: VectorInput | None, crop_map: MapChoice, job: Job
) -> Priors:
    """The table's priors, and the map's where the table has none."""
    priors, targets = np.full(len(strata.names), np.nan), strata.names
    if table:
        priors, targets = read_priors(table.read(job, check_validity=False), strata)
    if crop_map.given:
        mapped = as_priors(mapped_shares(crop_map, strata, job, job.progress(0.12, 0.24)))
        priors = np.where(np.isnan(priors), mapped, priors)
    return Priors(priors, targets, bool(table) or crop_map.given)


def lay_psus(
    strata: StrataMap,
    boundary: VectorInput | None,
    own: VectorInput | None,
    id_field: str,
    size: float,
    job: Job,
) -> Psus:
    """The user's `own` PSUs, or else a grid of `size` metres, within the boundary."""
    ground, progress = strata.ground, job.progress(0.24, 0.36)
    region, extent = ground.once_round(), ground.extent
    if boundary:
        region = read_region(boundary.read(job), ground, job)
        around = ground.window_around(region)
        if around is None:
            raise no_overlap(boundary.name, ground.name)
        extent = around
        _warn_of_gaps(ground, region, boundary.name, job)
    if not own:
        ids, boxes = grid_cells(ground, extent, size, region, progress)
        cells = Cells.of_boxes(boxes, ground.affine)
        if region is not None:
            clip_cells(cells, region, job.check)
        return Psus(Table.of(tr("Frame"), psu_id=ids).with_geometries(cells, ground.crs), None)
    frame = frames.in_id_order(own.read(job), id_field, job.warn)
    drawn = ground.fit(clean_polygons(frame, ground.crs, job.transforms, job.warn, job.check))
    polygons, trimmed = without_overlaps(drawn, progress)
    if trimmed:
        job.warn(
            tr(
                "{count:,} PSUs of '{name}' overlap others. Shared ground belongs to the PSU with "
                "the lowest id, so that it has one chance of being drawn.",
                count=trimmed,
                name=frame.name,
            )
        )
    if region is not None:
        polygons = [intersection(polygon, region) for polygon in polygons]
    whole = strata.tabulate([region], job.check) if boundary else strata.area_ha
    return Psus(frame.with_geometries(polygons, ground.crs), np.ravel(whole))


def _warn_of_gaps(ground: Ground, region: QgsGeometry, name: str, job: Job) -> None:
    asked, found = ground.hectares([region]).item(), ground.measure([region], job.check).area_ha
    if not found.any():
        raise no_overlap(name, ground.name)
    if found.item() < 0.999 * asked:
        job.warn(
            tr(
                "{left:,.0f} ha of '{name}' lie in no stratum. No estimate will include them.",
                left=asked - found.item(),
                name=name,
            )
        )


def _account_for_area(psus: Psus, area: float, job: Job) -> None:
    job.log(tr("The frame holds {area:,.1f} ha of the strata.", area=area))
    whole = 0 if psus.to_cover is None else psus.to_cover.sum()
    if area < 0.999 * whole:
        job.warn(
            tr(
                "The PSUs of '{name}' leave out {left:,.0f} ha of the strata ({share:.1%}). No "
                "estimate will include that ground, unless it is expanded to whole strata.",
                name=psus.table.name,
                left=whole - area,
                share=1 - area / whole,
            )
        )
