"""Drawing from a frame layer, and writing the design into the sample's columns."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....engine.frame.tabulation import ssu_id
from ....engine.messages import Progress, SurveyError, Warn, stage, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.design import Design
from ....engine.sampling.stages import PsuSample, PsuSampler, Selection, SsuSelection, draw_ssus
from ...support.display import styles
from ...support.maps.geometry import clean_polygons, reproject
from ...support.maps.ground import Ground
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.survey import frames, psu_ground
from ...support.survey.frame_checks import drawn_map_texts
from ...support.survey.frames import Groups
from ...support.tables import compat
from ...support.tables.table import Column, Table
from .sizes import Allocation, sample_sizes, size_parameters

DEFAULT_SSUS = 4
RHYTHM_LIMIT = 1.25
"""A variance this many times the reported one brings a 95% interval down to 92%."""
_FRAME_COLUMNS = (
    "psu_id",
    "stratum",
    "area_ha",
    "map_ha",
    "map_pct",
    "pop_ssus",
    *frames.GRID_COLUMNS,
)
_DRAW_COLUMNS = (
    "pop_psus",
    "weight",
    "psu_prob",
    "n_psus",
    "frame_psus",
    "frame_ha",
    "frame_map",
    "selection",
    "seed",
)


def selections() -> dict[Selection, str]:
    return {
        Selection.BALANCED: tr("Spatially balanced (recommended)"),
        Selection.SIMPLE: tr("Simple random"),
        Selection.SYSTEMATIC: tr("Systematic, in order of id"),
        Selection.PROPORTIONAL: tr("Proportional to size"),
    }


def ssu_selections() -> dict[SsuSelection, str]:
    return {
        SsuSelection.ORDERED: tr("Systematic by mapped share (recommended)"),
        SsuSelection.SIMPLE: tr("Simple random"),
    }


def draw_parameters() -> list[common.Parameter]:
    return [
        *size_parameters(),
        common.integer(
            "SSUS",
            tr("SSUs in each PSU"),
            tr("If empty, 4 where the frame has SSUs. With 0 the PSUs are labelled whole."),
            None,
        ),
        common.seed(),
        *common.advanced(
            common.choice(
                "SELECTION",
                tr("Selection of PSUs"),
                tr("How PSUs are drawn in each stratum."),
                selections(),
            ),
            common.choice(
                "SSU_SELECTION",
                tr("Selection of SSUs"),
                tr("How SSUs are drawn in each PSU."),
                ssu_selections(),
            ),
            common.report_unit(),
        ),
    ]


@dataclass(frozen=True)
class Draw:
    frame: Table
    strata: Groups
    allocation: Allocation
    design: Design
    psus: Table
    units: Table
    seed: int
    ssus: int
    """The SSUs asked for in each PSU; 0 in a one-stage sample."""

    def figures(self) -> dict[str, int]:
        return {"SEED": self.seed, "PSUS": len(self.psus), "UNITS": len(self.units)}


def draw_figures() -> dict[str, str]:
    return {"SEED": tr("Seed"), "PSUS": tr("PSUs drawn"), "UNITS": tr("Units to label")}


def draw_sample(
    job: Job, frame: Table, strata: Groups, crop_map: Ground | None, field: str, progress: Progress
) -> Draw:
    """Draw from a frame in id order, as a run's `draw_parameters` say.

    `field` holds each PSU's expected area of the crop.
    """
    ssus = _ssus_per_psu(job, frame)
    area_ha, map_ha = frames.ground_areas(job, frame), frames.non_negative(frame, "map_ha")
    sizes, allocation = sample_sizes(job, frame, strata, area_ha, field, ssus)
    method, seed = job.choice("SELECTION", selections()), job.seed()
    stream = RandomStream(seed)
    if frame.geometries is None:
        _check_table_frame(frame, method, ssus, job.warn)
    placed = method is Selection.BALANCED or frame.geometries is not None
    x, y = frames.places(frame) if placed else (None, None)
    measure = None
    if method is Selection.PROPORTIONAL:
        measure = area_ha if field == "map_ha" and map_ha is None else frame.numbers(field)
    sampler = PsuSampler(strata.index, sizes, method, x=x, y=y, measure=measure, names=strata.names)
    drawn = sampler.draw(stream)
    if method is Selection.SYSTEMATIC:
        _warn_of_rhythm(
            job, sampler, frame.optional_numbers(field) if map_ha is not None else area_ha
        )

    design, count = drawn.design, len(drawn.index)
    ssu_method = job.choice("SSU_SELECTION", ssu_selections())
    unknown = np.full(len(frame), np.nan)
    area_ha, map_ha = (unknown if values is None else values for values in (area_ha, map_ha))
    psus = frame.take(drawn.index).making_room(_DRAW_COLUMNS, job.warn)
    psus = psus.with_columns(
        stratum=np.array(strata.names)[design.psu_stratum],
        area_ha=area_ha[drawn.index],
        map_ha=map_ha[drawn.index],
        pop_psus=design.pop_psus[design.psu_stratum],
        weight=design.weight,
        psu_prob=design.psu_probability,
        n_psus=sizes[design.psu_stratum],
        frame_psus=np.full(count, len(frame)),
        frame_ha=np.full(count, area_ha.sum()),
        frame_map=np.full(count, map_ha.sum()),
        selection=[f"{method.value}/{ssu_method.value}" if ssus else method.value] * count,
        seed=np.full(count, seed),
    )
    source = psus.making_room(["unit_id", "n_ssus", "obs_ha", "drawn_map"], job.warn)
    if ssus:
        ground = crop_map or psu_ground.bare_ground(job, frame)
        sample, design = _second_stage(
            job, source, drawn, ssus, stream, ground, crop_map is not None, progress
        )
    else:
        sample = _whole_psus(job, source, drawn, crop_map, progress)
    job.log(tr("Drew {psus:,} PSUs, with {units:,} units to label.", psus=count, units=len(sample)))
    return Draw(frame, strata, allocation, design, psus, _laid_out(sample), seed, ssus)


def _check_table_frame(frame: Table, method: Selection, ssus: int, warn: Warn) -> None:
    """A frame without geometry gives whole PSUs, known by their columns alone."""
    found = tr("The frame '{name}' is a table without geometry.", name=frame.name)
    if ssus:
        advice = tr(
            "SSUs need their PSUs' polygons. Give the frame as a GeoPackage or a shapefile, or set "
            "'SSUs in each PSU' to 0 to draw whole PSUs."
        )
        raise SurveyError(f"{found} {advice}")
    if method is Selection.BALANCED and not frame.has("cell"):
        advice = tr(
            "A spatially balanced draw needs each PSU's place. Give the frame with its geometry, "
            "or set 'Selection of PSUs' to simple random."
        )
        raise SurveyError(f"{found} {advice}")
    warn(f"{found} " + tr("The sample has none either: find its units by psu_id."))


def _warn_of_rhythm(job: Job, sampler: PsuSampler, expected: np.ndarray | None) -> None:
    ratio = 1.0 if expected is None else sampler.variance_ratio(expected)
    if ratio > RHYTHM_LIMIT:
        job.warn(
            tr(
                "The systematic step falls in with the order of the frame, such as the length of "
                "its rows. On the frame's own areas the error is {factor:.1f} times what will be "
                "reported, so the interval will miss too often. Choose the spatially balanced "
                "selection, or another size.",
                factor=ratio**0.5,
            )
        )


def _ssus_per_psu(job: Job, frame: Table) -> int:
    has_ssus = frame.has(*frames.GRID_COLUMNS) and frame.numbers("ssu_side").max() > 1
    ssus = job.integer("SSUS") if job.given("SSUS") else DEFAULT_SSUS * has_ssus
    if ssus and not has_ssus:
        if frame.has("pop_ssus") and frame.numbers("pop_ssus").max() > 1:
            raise SurveyError(
                tr(
                    "The frame '{name}' lacks the columns ssu_side, ssu_sd and cell, which place "
                    "its SSUs. Build it again, or set the SSUs to 0 to label whole PSUs.",
                    name=frame.name,
                )
            )
        if ssus > 1:
            job.warn(
                tr("The frame has no SSUs, so the sample has one stage: label the PSUs whole.")
            )
        return 0
    if ssus == 1:
        job.warn(tr("With one SSU in each PSU, errors can only be estimated on the safe side."))
    return int(ssus)


def _whole_psus(
    job: Job, psus: Table, drawn: PsuSample, crop_map: Ground | None, progress: Progress
) -> Table:
    ids, ones = psus.ids("psu_id"), np.ones(len(psus), dtype=int)
    sample = psus.with_columns(
        unit_id=ids if ids.dtype.kind == "i" else drawn.index + 1, pop_ssus=ones, n_ssus=ones
    )
    if crop_map is None:
        return sample
    polygons = clean_polygons(psus, crop_map.crs, job.transforms, job.warn)
    counted = crop_map.measure(polygons, stage(progress, 0, 0.5))
    psu_ground.require_agreement(psus, crop_map, counted)
    shapes = psu_ground.cut_to_data(polygons, counted.area_ha, crop_map, stage(progress, 0.5, 1))
    return sample.with_geometries(
        reproject(shapes, psus.name, crop_map.crs, psus.crs, job.transforms), psus.crs
    )


def _second_stage(
    job: Job,
    psus: Table,
    drawn: PsuSample,
    size: int,
    stream: RandomStream,
    ground: Ground,
    with_crop: bool,
    progress: Progress,
) -> tuple[Table, Design]:
    polygons = clean_polygons(psus, ground.crs, job.transforms, job.warn)
    lists = psu_ground.tabulate_psus(psus, polygons, ground, with_crop, stage(progress, 0, 0.8))
    pop_ssus = np.array([len(ssus.number) for ssus in lists])
    second = draw_ssus(drawn, pop_ssus, size, stream, job.choice("SSU_SELECTION", ssu_selections()))
    design = second.design
    psu = design.unit_psu[design.observed]
    rows = (np.cumsum(pop_ssus) - pop_ssus)[psu] + second.position[design.observed]
    number, area_ha, map_ha, boxes = (
        np.concatenate(parts)[rows]
        for parts in zip(*((s.number, s.areas.area_ha, s.areas.map_ha, s.boxes) for s in lists))
    )
    shapes = psu_ground.ssu_shapes(boxes, [polygons[row] for row in psu], area_ha, ground)
    shapes = psu_ground.cut_to_data(shapes, area_ha, ground, stage(progress, 0.8, 1))
    ids = psus.ids("psu_id")
    ids = ids if ids.dtype.kind == "i" else drawn.index + 1
    sample = (
        psus.without("fid")
        .take(psu)
        .with_columns(
            unit_id=ssu_id(ids[psu], number, int(psus.numbers("ssu_side").max())),
            pop_ssus=pop_ssus[psu],
            n_ssus=design.sampled_ssus.astype(int)[psu],
            weight=design.weight[design.observed],
            area_ha=area_ha,
            map_ha=map_ha if with_crop else np.full(len(psu), np.nan),
        )
    )
    shapes_in_frame = reproject(shapes, psus.name, ground.crs, psus.crs, job.transforms)
    return sample.with_geometries(shapes_in_frame, psus.crs), design


def _laid_out(sample: Table) -> Table:
    """The sample's own columns first, then the frame's others, in order of `unit_id`."""
    sample = sample.with_columns(obs_ha=np.where(sample.numbers("area_ha", True) == 0, 0.0, np.nan))
    mapped = sample.optional_numbers("map_ha")
    record = (
        [None] * len(sample)
        if mapped is None
        else drawn_map_texts(mapped, sample.numbers("frame_map"))
    )
    sample = sample.with_columns(Column.of("drawn_map", record, str))
    first = (
        "unit_id",
        "psu_id",
        "stratum",
        "pop_psus",
        "pop_ssus",
        "weight",
        "area_ha",
        "map_ha",
        "obs_ha",
    )
    own = dict.fromkeys((*first, "n_ssus", *_DRAW_COLUMNS, "drawn_map"))
    columns = [sample.column(name).renamed(name) for name in own]
    sample = replace(sample, columns=(*columns, *sample.without(*own, *_FRAME_COLUMNS).columns))
    return sample.take(np.argsort(sample.ids("unit_id")))


def write_sample(outputs: Outputs, draw: Draw) -> None:
    """Write the units to `OUTPUT` and the PSUs to `OUTPUT_PSU`."""
    outputs.layer("OUTPUT_PSU", draw.psus, styles.outlined)
    outputs.layer("OUTPUT", draw.units, styles.by_label_status())


def sample_outputs() -> list[common.Parameter]:
    return [
        common.sink(
            "OUTPUT",
            tr("Sample"),
            tr("The units to label, with the design in their columns. Labels go in obs_ha."),
            compat.ANY_GEOMETRY,
            optional=False,
        ),
        common.sink(
            "OUTPUT_PSU",
            tr("Drawn PSUs"),
            tr("The PSUs that hold the sample."),
            compat.ANY_GEOMETRY,
        ),
    ]
