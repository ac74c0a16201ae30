"""A sample taken crop by crop: each with its own labels, its own mapped areas and this season's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...engine.messages import Progress, SurveyError, tr
from ..support.maps.ground import Ground
from ..support.parameters.job import Job
from ..support.survey import frames
from ..support.survey.crop_map import MapChoice, open_map
from ..support.survey.crops import Crop, crop_of_field, find_crop
from ..support.survey.frame_checks import FrameTotals
from ..support.survey.psu_ground import require_frames_map
from ..support.survey.sample_design import Sample
from ..support.survey.samples import Labels, SampleOptions, of_crop, read_labels
from ..support.tables.table import Table
from .season.checks import check_season
from .season.choice import SEASON_CROPS, SEASON_MAP, SeasonChoice
from .season.measuring import CropSeason, Season, measure_season, require_frame
from .season.opening import open_season_map


@dataclass(frozen=True)
class CropSample:
    """`map_ha` in `sample` and `frame` is this crop's."""

    crop: Crop
    sample: Sample
    frame: FrameTotals | None
    labels: Labels
    season: CropSeason | None = None


def crops_in_fields(table: Table, fields: Sequence[str]) -> list[Crop]:
    """The crop of each label field. Any other field goes with the first crop's map."""
    found = []
    for field in (table.column(field).name for field in fields):
        crop = crop_of_field(table, field)
        if len(fields) > 1 and crop.label_field != field.lower():
            own = find_crop([crop], field)
            crop = own or Crop(field, "", field, crop.map_field)
        found.append(replace(crop, label_field=field))
    return found


def read_crop(
    crop: Crop, sample: Sample, frame: FrameTotals | None, options: SampleOptions, job: Job
) -> CropSample:
    if crop.map_field != "map_ha" and not sample.table.has(crop.map_field):
        job.log(
            tr("The sample has no planning map of {crop}, so map_ha serves for it.", crop=crop.name)
        )
        crop = replace(crop, map_field="map_ha")
    sample, frame = of_crop(crop, sample, frame, job.warn)
    return CropSample(crop, sample, frame, read_labels(sample, crop.label_field, options, job.warn))


def planning_map(choice: MapChoice | None, frame: FrameTotals | None, job: Job) -> Ground | None:
    """The map that a frame remembers, unless it has changed since. No estimate needs it."""
    if not (choice and choice.given and frame and frames.is_polygons(frame.table)):
        return None
    try:
        crop_map = open_map(choice, job, frame.table)
        require_frames_map(frame.table, crop_map, job)
    except SurveyError:
        job.log(tr("The map that the frame was built from has changed, and is not used."))
        return None
    return crop_map


def add_season(
    crops: Sequence[CropSample],
    choice: SeasonChoice,
    planning: Ground | None,
    progress: Progress,
    job: Job,
) -> tuple[list[CropSample], Season | None]:
    """The crops with this season's map, if one is given."""
    if choice.layer is None:
        if choice.crops:
            job.warn(
                tr("'{crops}' is not used without '{map}'.", crops=SEASON_CROPS, map=SEASON_MAP)
            )
        return list(crops), None
    sample = crops[0].sample
    frame = require_frame(crops[0].frame, sample)
    wanted = [own.crop for own in crops]
    opened = open_season_map(choice, choice.layer, wanted, sample.table, frame.table, job)
    season = measure_season(opened, sample, frame, planning, progress, job)
    found = [
        replace(own, season=season.of_crop(own.crop, own.sample, own.frame or frame))
        for own in crops
    ]
    for own in found:
        if own.season:
            check_season(own.season, sample.design, own.labels, job.warn)
    return found, season
