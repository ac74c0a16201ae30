"""The ground that a frame is to cover: a map, within an optional boundary."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsGeometry

from ...engine.frame.coverage import Window
from ...engine.messages import SurveyError, tr
from ..support.maps.ground import Ground, PolygonMap
from ..support.maps.workers import EVERY_CORE, Workers
from ..support.parameters.inputs import VectorInput
from ..support.parameters.job import Job
from ..support.survey.crop_map import MapChoice, no_overlap, open_map, read_region
from ..support.survey.crops import crops_of
from ..support.tables.table import Table


@dataclass(frozen=True)
class Site:
    """A map, and the part of it to survey."""

    crop_map: Ground
    region: QgsGeometry | None
    extent: Window
    boundary_name: str | None


def read_site(
    choice: MapChoice, boundary_layer: VectorInput | None, job: Job, workers: Workers = EVERY_CORE
) -> Site:
    boundary = boundary_layer.read(job) if boundary_layer else None
    crop_map = open_map(choice, job, *([boundary] if boundary else []), workers=workers)
    if boundary is None:
        if not (isinstance(crop_map, PolygonMap) and crop_map.gaps_are_land):
            return Site(crop_map, crop_map.once_round(), crop_map.extent, None)
        job.warn(
            tr(
                "With no boundary, the frame is the rectangle around '{name}'. The estimate "
                "leaves out any crop beyond it.",
                name=crop_map.name,
            )
        )
        return Site(crop_map, crop_map.surroundings(), crop_map.extent, None)
    region = read_region(boundary, crop_map, job)
    extent = crop_map.window_around(region)
    if isinstance(crop_map, PolygonMap) and not region.intersects(crop_map.rectangle):
        extent = None
    if extent is None:
        raise no_overlap(boundary.name, crop_map.name)
    return Site(crop_map, region, extent, boundary.name)


def account_for_area(site: Site, psus: Table, job: Job) -> None:
    """Say how much ground the frame holds, and how much it leaves out."""
    crop_map, extent = site.crop_map, site.crop_map.extent
    if not len(psus):
        if site.boundary_name:
            raise no_overlap(site.boundary_name, crop_map.name)
        raise SurveyError(tr("The map '{name}' holds nothing but nodata.", name=crop_map.name))
    area, crops = psus.numbers("area_ha").sum(), crops_of(psus)
    whole = crop_map.box(extent.left, extent.top, extent.right, extent.bottom)
    asked = crop_map.hectares([whole if site.region is None else site.region]).item()
    job.log(
        tr(
            "The frame has {count:,} PSUs and {area:,.1f} ha, of which {mapped:,.1f} ha are mapped "
            "as {crop}. Left out as nodata: {left:,.1f} ha.",
            count=len(psus),
            area=area,
            mapped=psus.numbers("map_ha").sum(),
            crop=crops[0].name or tr("the crop"),
            left=max(0, asked - area),
        )
    )
    if site.boundary_name and asked - area > 0.001 * asked:
        job.warn(
            tr(
                "The map '{name}' has no data for {left:,.0f} ha of the boundary ({share:.1%}). "
                "That ground is not in the frame, and no estimate will include it.",
                name=crop_map.name,
                left=asked - area,
                share=1 - area / asked,
            )
        )
    for crop in crops:
        total = psus.numbers(crop.map_field).sum()
        if crop is not crops[0]:
            job.log(tr("{crop}: {area:,.1f} ha on the map.", crop=crop.name, area=total))
        if not total:
            job.warn(
                tr(
                    "The map '{name}' shows none of {crop} inside the frame.",
                    name=crop_map.name,
                    crop=f"'{crop.name}'" if crop.name else tr("the crop"),
                )
            )
