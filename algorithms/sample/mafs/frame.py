"""The frame of a MAFS survey: its strata with their priors, and its PSUs' areas in each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ....engine.frame.coverage import Window
from ....engine.frame.grid import lay_grid
from ....engine.mafs.design import merged_priors
from ....engine.messages import Progress, SurveyError, listing, stage, tr
from ...support.maps.geometry import Cells, clean_polygons, intersection
from ...support.maps.ground import Ground
from ...support.maps.overlay import clip_cells
from ...support.maps.rasters.classes import ClassRaster
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import has_map, no_overlap, open_raster, read_region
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


def merged(areas: np.ndarray, group: np.ndarray) -> np.ndarray:
    """Areas by the map's strata, as areas by merged strata."""
    return np.column_stack([areas[:, group == h].sum(axis=1) for h in range(group.max() + 1)])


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


def read_mafs_frame(job: Job, progress: Progress) -> MafsFrame:
    strata = _open_strata(job, stage(progress, 0, 0.2))
    priors, targets = _priors(job, strata, stage(progress, 0.2, 0.4))
    psus = _psus(job, strata.ground, stage(progress, 0.4, 0.6))
    areas = strata.tabulate(psus.geometries or [], stage(progress, 0.6, 1))
    if not areas.any():
        raise no_overlap(psus.name, strata.ground.name)
    area_ha = areas.sum(axis=0)
    _account_for_area(job, strata, psus, area_ha.sum())

    kept = {target for target, area in zip(targets, area_ha) if area}
    names = [name for name in strata.names if name in kept]
    group = np.array([names.index(target) if target in kept else -1 for target in targets])
    priors = merged_priors(priors[group >= 0], area_ha[group >= 0], group[group >= 0])
    unknown = np.isnan(priors)
    if unknown.any() and (job.given("PRIORS") or has_map(job)):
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
    return MafsFrame(strata, psus.take(rows), names, group, priors, merged(areas[rows], group))


def _open_strata(job: Job, progress: Progress) -> StrataMap:
    if job.given("STRATA") == job.given("STRATA_POLYGONS"):
        raise SurveyError(tr("Give one layer of strata: a raster, or polygons under 'Advanced'."))
    if job.given("STRATA"):
        raster, crs = open_raster(job, "STRATA", job.integer("STRATA_BAND"))
        return RasterStrata(ClassRaster(raster, progress), crs)
    table = job.table("STRATA_POLYGONS")
    strata = frames.Groups.of(table.ids(job.text("STRATUM_FIELD") or "stratum"))
    polygons = clean_polygons(table, table.crs, job.transforms, job.warn)
    ground = Ground.under(table.name, table.crs, polygons)
    return PolygonStrata(ground, ground.fit(polygons), strata, job.warn, progress)


def _priors(job: Job, strata: StrataMap, progress: Progress) -> tuple[np.ndarray, list]:
    priors, targets = np.full(len(strata.names), np.nan), strata.names
    if job.given("PRIORS"):
        priors, targets = read_priors(job.table("PRIORS", check_validity=False), strata)
    if has_map(job):
        mapped = as_priors(mapped_shares(job, strata, progress))
        priors = np.where(np.isnan(priors), mapped, priors)
    return priors, targets


def _psus(job: Job, ground: Ground, progress: Progress) -> Table:
    region, extent = ground.once_round(), ground.extent
    if job.given("BOUNDARY"):
        boundary = job.table("BOUNDARY")
        region = read_region(job, boundary, ground)
        around = ground.window_around(region)
        if around is None:
            raise no_overlap(boundary.name, ground.name)
        extent = around
        _warn_of_gaps(job, ground, region, boundary.name)
    if not job.given("INPUT"):
        ids, boxes = grid_cells(ground, extent, job.number("PSU_SIZE"), region, progress)
        cells = Cells.of_boxes(boxes, ground.affine)
        if region is not None:
            clip_cells(cells, region, job.check)
        return Table.of(tr("Frame"), psu_id=ids).with_geometries(cells, ground.crs)
    frame = frames.in_id_order(job, job.table("INPUT"), job.text("ID_FIELD"))
    drawn = ground.fit(clean_polygons(frame, ground.crs, job.transforms, job.warn))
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
    return frame.with_geometries(polygons, ground.crs)


def _warn_of_gaps(job: Job, ground: Ground, region: QgsGeometry, name: str) -> None:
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


def _account_for_area(job: Job, strata: StrataMap, psus: Table, area: float) -> None:
    job.log(tr("The frame holds {area:,.1f} ha of the strata.", area=area))
    whole = strata.area_ha.sum()
    if job.given("INPUT") and job.given("BOUNDARY"):
        region = read_region(job, job.table("BOUNDARY"), strata.ground)
        whole = strata.tabulate([region], job.check).sum()
    if job.given("INPUT") and area < 0.999 * whole:
        job.warn(
            tr(
                "The PSUs of '{name}' leave out {left:,.0f} ha of the strata ({share:.1%}). No "
                "estimate will include that ground.",
                name=psus.name,
                left=whole - area,
                share=1 - area / whole,
            )
        )
