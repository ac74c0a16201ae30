"""One overlay of the counties for any number of crops and maps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....engine.counties.pieces import Pieces
from ....engine.estimation.season import Sighting, best_blend
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, tr
from ...support.parameters.job import Job
from ...support.survey.crops import crops_of, mapped_columns
from ...support.survey.samples import Labels
from ..crop_samples import CropSample
from ..season.measuring import CropSeason, Season
from .ground import CountyGround, Psus
from .overlay import Overlay

COVERED = 0.001
"""Counties whose ground is within this share of the frame's are taken to cover it."""
_SMALL_GAP = 0.02


def crop_overlays(
    laid: Overlay, crops: Sequence[CropSample], season: Season | None, progress: Progress, job: Job
) -> list[Overlay]:
    """For each crop, the overlay with its own map. `laid` has the first crop's planning map."""
    pieces, ground = laid.pieces, laid.ground
    if not (ground and ground.frame and pieces) or pieces.psu is None:
        return [replace(laid, sample=crop.sample) for crop in crops]
    seen = season and season.in_pieces(pieces, pieces.psu, progress, job)
    overlays, planned = [], {}
    if ground.crop_map and ground.crop_map.crop_count > 1 and pieces.cut:
        measured = ground.crop_map.measure(pieces.cut, job.check)
        planned = mapped_columns(crops_of(ground.frame.table), measured.crops_ha)
    for crop in crops:
        own, field = laid, crop.crop.map_field
        if field != "map_ha" and crop.frame:
            own = _with_planned(laid, crop.sample.map_ha, crop.frame.map_ha, planned.get(field))
        if seen and crop.season:
            own = with_season(own, crop.season, seen.of_crop(crop.season.row), crop.labels)
        overlays.append(own)
    return overlays


def _with_planned(
    laid: Overlay, units: np.ndarray | None, psus: np.ndarray | None, cut: np.ndarray | None
) -> Overlay:
    """With a later crop's planning map. Unless measured on the `cut`, it is shared evenly."""
    ground, frame, pieces = _on_frame(laid)
    if units is None or psus is None:
        return laid
    mapped = pieces.areas.area_ha * Areas(frame.areas.area_ha, psus).share[pieces.psu]
    if cut is None:
        laid = replace(laid, ground=replace(ground, crop_map=None))
    else:
        mapped[-len(cut) :] = cut
    return with_mapped(laid, units, psus, mapped)


def _on_frame(laid: Overlay) -> tuple[CountyGround, Psus, Pieces]:
    if not (laid.ground and laid.ground.frame and laid.pieces):
        raise ValueError("the counties were not laid over a frame")
    return laid.ground, laid.ground.frame, laid.pieces


def with_mapped(laid: Overlay, units: np.ndarray, psus: np.ndarray, pieces: np.ndarray) -> Overlay:
    """An overlay on a frame, with other mapped hectares in its units, PSUs and pieces."""
    ground, frame, cut = _on_frame(laid)
    frame = replace(frame, areas=Areas(frame.areas.area_ha, psus))
    cut = replace(cut, areas=Areas(cut.areas.area_ha, pieces))
    return replace(
        laid,
        sample=replace(laid.sample, map_ha=units),
        ground=replace(ground, frame=frame, has_mapped=True),
        pieces=cut,
        measured=cut.totals(len(laid.table)),
    )


def with_season(laid: Overlay, season: CropSeason, seen: Sighting, labels: Labels) -> Overlay:
    """With the best mix of the two maps as the map. `seen` is the season's map in the pieces."""
    cut = _on_frame(laid)[2]
    blend = best_blend(labels.design, labels.hectares, season.units)
    pieces = season.psus.parts(np.asarray(cut.psu), cut.areas, seen)
    mixed = with_mapped(
        laid, *(part.blended(blend) for part in (season.units, season.psus, pieces))
    )
    mixed = replace(mixed, planned_part=blend.planned)
    gap_ha = np.bincount(cut.owner, pieces.gap, len(laid.table))
    if (gap_ha <= _SMALL_GAP * laid.measured.area_ha).all():
        return mixed
    return replace(mixed, unaided=laid, gap_ha=gap_ha)


def surveyed_ha(laid: Overlay) -> float:
    """The ground that the sample stands for."""
    sample = laid.sample
    if laid.ground and laid.ground.frame:
        return float(laid.ground.frame.areas.area_ha.sum())
    return sample.stated("frame_ha") or float(sample.design.weight @ np.asarray(sample.area_ha))


def with_remainder(laid: Overlay) -> Overlay:
    """With the surveyed ground outside the counties as one more county, unless they cover it."""
    count, pieces, whole_ha = len(laid.table), laid.pieces, surveyed_ha(laid)
    outside_ha, frame = whole_ha - laid.measured.area_ha.sum(), laid.ground and laid.ground.frame
    if not frame:
        # Counties that reach beyond the survey hide the ground that they leave out.
        stand_for = laid.sample.design.weight @ (laid.sample.area_ha * (laid.county < 0))
        outside_ha = outside_ha if outside_ha > stand_for / 2 else stand_for
    if pieces is None or outside_ha <= COVERED * whole_ha:
        return laid
    if frame:
        rest = pieces.rest_of(frame.areas, count)
    else:
        rest = Pieces(np.array([count]), None, Areas(np.array([outside_ha]), np.zeros(1)))
    pieces = rest.followed_by(pieces)
    return replace(
        laid,
        table=laid.table.take(np.append(np.arange(count), 0)),
        names=[*laid.names, tr("Outside the counties")],
        pieces=pieces,
        measured=pieces.totals(count + 1),
        county=np.where(laid.county < 0, count, laid.county),
        removed_ha=np.append(laid.removed_ha, 0),
        missing_ha=np.append(laid.missing_ha, 0),
        unaided=laid.unaided and with_remainder(laid.unaided),
        gap_ha=None if laid.gap_ha is None else np.append(laid.gap_ha, 0),
        has_remainder=True,
    )
