"""The atlas: a page for each crop, as a PDF and as a project with its layout and data."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ....engine.messages import closed_up, tr
from ...estimate import results
from ...support.maps.geometry import dissolve, polygonal
from ...support.maps.overlay import inner_points
from ...support.maps.reprojection import geometries_in
from ...support.parameters.destinations import Destination
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.running.threads import call_on_main_thread
from ...support.survey import frames
from ...support.tables import compat, provenance
from ...support.tables.table import Table
from .atlas_layout import Atlas, Page, print_atlas
from .figures import Figures
from .result import Breakdown

_MOST_PSUS = 50_000
"""A larger frame takes too long to dissolve into the region's outline."""


@dataclass(frozen=True)
class AtlasFiles:
    pdf: Destination
    project: Destination
    data: Destination
    outline: Destination

    @classmethod
    def beside(cls, pdf: Destination) -> AtlasFiles:
        def named(ending: str) -> Destination:
            path = Path(pdf.text).absolute()
            path = path.with_name(path.stem + ending)
            return replace(pdf, text=str(path), path=path)

        return cls(pdf, named("_layout.qgz"), named("_data.gpkg"), named("_region.gpkg"))


def write_atlas(figures: Figures, files: AtlasFiles, outputs: Outputs, job: Job) -> None:
    breakdown = figures.result.breakdown
    table = _counties(figures, breakdown) if breakdown else _psus(figures, job)
    outline = None if breakdown or table is None else _outline(figures, table, job)
    if table is None:
        job.warn(tr("The atlas has no maps, because the sample has no places. Give 'Counties'."))
    data, region = (
        None if own is None else outputs.layer_file(Path(place.text), own, None)
        for own, place in ((table, files.data), (outline, files.outline))
    )
    pages = [_page(figures, row, table is not None) for row in range(len(figures.crops))]
    pdf, project = outputs.file(files.pdf), outputs.path_for(Path(files.project.text))
    atlas = Atlas(figures.title, pages, breakdown is not None, table, data, region)
    call_on_main_thread(lambda: print_atlas(atlas, pdf, project, job.check), job.check)


def _page(figures: Figures, row: int, mapped: bool) -> Page:
    line, breakdown = figures.region[row], figures.result.breakdown
    notes = [tr("Dots are the sampled PSUs. The estimate is for the whole region.")] * mapped
    legend, weak = tr("Share of the labelled ground"), not line.reliable
    if breakdown:
        notes = [tr("Counties show their name and estimate where there is room.")]
        legend = figures.titled(tr("Estimate"))
        weak = weak or not breakdown.counties.reliable[row].all()
        for rest in figures.lines(row, breakdown.outside):
            weak = weak or not rest.reliable
            area = {"area": figures.marked(rest), "unit": figures.unit_name}
            notes.append(tr("Another {area} {unit} lie outside the counties.", **area))
    source = f"Area Frame Sampling {provenance.plugin_version()}"
    lines = [closed_up(" ".join(notes)), *[figures.footnote] * weak, source]
    return Page(line.crop, figures.sentence(line), legend, "\n".join(lines))


def _counties(figures: Figures, breakdown: Breakdown) -> Table:
    """`area` and `label` are in the report's unit, and the other figures in hectares."""
    counties, parts = breakdown.counties, []
    for row, crop in enumerate(figures.crops):
        lines, estimate = figures.lines(row, counties), counties.estimate.at(row)
        parts.append(
            {
                "page": row + 1,
                "crop": crop,
                "county": counties.names,
                **results.columns(estimate),
                "reliable": counties.reliable[row],
                "note": counties.note[row],
                "area": estimate.value / figures.unit.factor,
                "label": [f"{line.place}\n{figures.marked(line)}" for line in lines],
            }
        )
    shapes = [polygonal(shape) for shape in breakdown.polygons] * len(parts)
    return results.stacked(tr("Counties"), parts).with_geometries(shapes, breakdown.crs)


def _psus(figures: Figures, job: Job) -> Table | None:
    """A dot among the units of each PSU, with each crop's share of their ground."""
    sample = figures.result.sample
    if sample.table.geometries is None or sample.area_ha is None:
        return None
    points, design = inner_points(sample.table.geometries), sample.design
    placed = np.flatnonzero(np.isfinite(points).all(axis=1))
    psus, first = np.unique(design.unit_psu[placed], return_index=True)
    if not len(psus):
        return None
    parts = []
    for row, (name, crop) in enumerate(zip(figures.crops, figures.result.crops)):
        hectares = crop.data.labels.hectares
        ground = design.psu_sums(sample.area_ha * np.isfinite(hectares))
        share = design.psu_sums(np.nan_to_num(hectares)) / np.where(ground > 0, ground, np.nan)
        parts.append(
            {"page": row + 1, "crop": name, "share_pct": np.minimum(100 * share, 100)[psus]}
        )
    dots = [QgsGeometry.fromPointXY(QgsPointXY(*xy)) for xy in points[placed[first]].tolist()]
    table = results.stacked(tr("PSUs"), parts)
    return table.with_geometries(dots * len(parts), sample.table.crs, compat.POINT)


def _outline(figures: Figures, dots: Table, job: Job) -> Table | None:
    frame = figures.result.frame
    if not (frame and frames.is_polygons(frame.table) and len(frame.table) <= _MOST_PSUS):
        return None
    region = polygonal(dissolve(geometries_in(frame.table, dots.crs, job.transforms)))
    return Table.of(tr("Region"), name=[figures.title]).with_geometries([region], dots.crs)
