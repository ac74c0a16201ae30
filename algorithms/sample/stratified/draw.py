"""Drawing from a frame layer, and writing the design into the sample's columns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....engine.labels.values import Unit
from ....engine.messages import Progress, SurveyError, Text, Warn, listing, stage, tr
from ....engine.randomness import RandomStream
from ....engine.sampling.allocation import Allocation
from ....engine.sampling.design import Design
from ....engine.sampling.several_crops import combined_share
from ....engine.sampling.stages import PsuSample, PsuSampler, Selection, SsuSelection, draw_ssus
from ...support.display import styles
from ...support.maps.ground import Ground
from ...support.parameters import common
from ...support.parameters.ask import ask
from ...support.parameters.destinations import Destination
from ...support.parameters.job import Job
from ...support.running.outputs import Outputs
from ...support.survey import frames, psu_ground
from ...support.survey.frames import Groups
from ...support.tables import compat
from ...support.tables.table import Table
from . import units
from .counties import Counties, CountyOptions, county_output
from .for_counties import by_county, plan_counties
from .precision import describe_errors, expected_errors, warn_if_most
from .sizes import SizeOptions, StratifiedFrame, sample_sizes

DEFAULT_SSUS = 4
RHYTHM_LIMIT = 1.25
"""A variance this many times the reported one brings a 95% interval down to 92%."""
DRAW_FIGURES = {"SEED": Text("Seed"), "PSUS": Text("PSUs drawn"), "UNITS": Text("Units to label")}


def selections() -> dict[Selection, str]:
    return {
        Selection.BALANCED: tr("Spatially balanced (recommended)"),
        Selection.SIMPLE: tr("Simple random"),
        Selection.SYSTEMATIC: tr("Systematic, in order of id"),
        Selection.PROPORTIONAL: tr("Proportional to size"),
        Selection.GROUND: tr("Spatially balanced, in proportion to ground (most precise)"),
    }


def ssu_selections() -> dict[SsuSelection, str]:
    return {
        SsuSelection.ORDERED: tr("Systematic by mapped share (recommended)"),
        SsuSelection.SIMPLE: tr("Simple random"),
    }


@dataclass(frozen=True)
class DrawOptions:
    sizes: SizeOptions = ask.group(SizeOptions)
    ssus: int | None = ask.integer(
        "SSUS",
        Text("SSUs in each PSU"),
        Text("If empty, 4 where the frame has SSUs. With 0 the PSUs are labelled whole."),
        None,
    )
    seed: int = ask.seed()
    counties: CountyOptions = ask.advanced.group(CountyOptions)
    selection: Selection = ask.adjusted(
        ask.advanced.choice(
            "SELECTION",
            Text("Selection of PSUs"),
            Text("How PSUs are drawn in each stratum."),
            selections,
        ),
        lambda found: found.setGuiDefaultValueOverride(list(selections()).index(Selection.GROUND)),
    )
    ssu_selection: SsuSelection = ask.advanced.choice(
        "SSU_SELECTION",
        Text("Selection of SSUs"),
        Text("How SSUs are drawn in each PSU."),
        ssu_selections,
    )
    report_unit: Unit = common.report_unit()


@dataclass(frozen=True)
class SampleLayers:
    units: Destination = ask.sink(
        "OUTPUT",
        Text("Sample"),
        Text("The units to label, with the design in their columns. Labels go in obs_ha."),
        compat.ANY_GEOMETRY,
        optional=False,
    )
    psus: Destination = ask.sink(
        "OUTPUT_PSU",
        Text("Drawn PSUs"),
        Text("The PSUs that hold the sample."),
        compat.ANY_GEOMETRY,
    )
    counties: Destination = county_output()

    def write(self, draw: Draw, outputs: Outputs, job: Job) -> None:
        if draw.counties:
            draw.counties.write(self.counties, outputs, job)
        outputs.layer(self.psus, draw.psus, styles.outlined)
        outputs.layer(self.units, draw.units, styles.by_label_status())


@dataclass(frozen=True)
class Draw:
    frame: Table
    """As the sample was drawn from it: in a plan for counties, with those for strata."""
    strata: Groups
    """The map's."""
    allocation: Allocation
    design: Design
    psus: Table
    units: Table
    seed: int
    ssus: int
    """The SSUs asked for in each PSU; 0 in a one-stage sample."""
    asked: SizeOptions
    for_all: bool
    """Whether the sizes were planned on the frame's crops, and not on another field."""
    index: np.ndarray
    """The drawn PSUs' rows in the frame."""
    errors: dict[str, float]
    """Those to expect, by each crop's mapped field."""
    precision: str
    """The same in words."""
    counties: Counties | None

    def figures(self) -> dict[str, int]:
        return {"SEED": self.seed, "PSUS": len(self.psus), "UNITS": len(self.units)}


def draw_sample(
    stratified: StratifiedFrame,
    crop_map: Ground | None,
    options: DrawOptions,
    job: Job,
    progress: Progress,
) -> Draw:
    frame, strata, area_ha = stratified.table, stratified.strata, stratified.area_ha
    ssus, map_ha = (
        _ssus_per_psu(frame, options.ssus, job.warn),
        frames.non_negative(frame, "map_ha"),
    )
    method, ssu_method, seed = options.selection, options.ssu_selection, options.seed
    counties, asked = None, options.sizes
    if (table := options.counties.read(job)) is not None:
        if not method.spread:
            job.warn(
                tr("A plan for counties is always spatially balanced, whatever the selection.")
            )
        step, progress = stage(progress, 0, 0.5), stage(progress, 0.5, 1)
        counties, allocation = plan_counties(
            table, options.counties, stratified, crop_map, asked, ssus, job, step
        )
        stratified, method = by_county(stratified, counties.plan), Selection.COUNTY
        sizes, sampler = counties.plan.sizes, counties.plan.sampler(stratified.strata.names)
    else:
        sizes, allocation = sample_sizes(stratified, asked, ssus, job)
        if method is Selection.GROUND and area_ha is None:
            method = Selection.BALANCED
        if frame.geometries is None:
            _check_table_frame(frame, method, ssus, job.warn)
        sampler = _sampler(stratified, sizes, method, map_ha is not None, job.warn)
    stream, confidence = RandomStream(seed), asked.confidence / 100
    progress(0)
    drawn = sampler.draw(stream)
    job.check()
    errors = expected_errors(stratified, sizes, ssus, confidence, counties)
    precision = describe_errors(stratified, errors, drawn.design.weight, confidence)
    job.log(precision)
    warn_if_most(int(sizes.sum()), len(frame), job.warn)

    stored = f"{method.value}/{ssu_method.value}" if ssus else method.value
    psus = drawn_psus(stratified, drawn, stored, seed, job.warn)
    source, design = units.with_room_for_labels(psus, job.warn), drawn.design
    if ssus:
        ground = crop_map or psu_ground.bare_ground(frame, job)
        if crop_map is None:
            job.warn(
                tr(
                    "No map was given, so the SSUs have no mapped areas and the estimate cannot "
                    "use them. Give the frame's map and classes for a much more precise survey."
                )
            )
        pick = partial(draw_ssus, drawn, size=ssus, stream=stream, method=ssu_method)
        sample, design = units.second_stage(
            source, drawn, pick, ground, crop_map is not None, job, progress
        )
    else:
        sample = units.whole_psus(source, drawn, crop_map, job, progress)
    _warn_of_lone_units(design, job.warn)
    job.log(
        tr("Drew {psus:,} PSUs, with {units:,} units to label.", psus=len(psus), units=len(sample))
    )
    sample, for_all = units.laid_out(sample, frame), "map_ha" in stratified.planned
    return Draw(
        stratified.table,
        strata,
        allocation,
        design,
        psus,
        sample,
        seed,
        ssus,
        asked,
        for_all,
        drawn.index,
        errors,
        precision,
        counties,
    )


def drawn_psus(
    stratified: StratifiedFrame, drawn: PsuSample, selection: str, seed: int, warn: Warn
) -> Table:
    """The frame's rows of the drawn PSUs, with the design in their columns."""
    frame, design, count = stratified.table, drawn.design, len(drawn.index)
    area_ha, map_ha = (
        np.full(len(frame), np.nan) if values is None else values
        for values in (stratified.area_ha, frames.non_negative(frame, "map_ha"))
    )
    psus = frame.take(drawn.index).making_room(units.DRAW_COLUMNS, warn)
    return psus.with_columns(
        stratum=np.array(stratified.strata.names)[design.psu_stratum],
        area_ha=area_ha[drawn.index],
        map_ha=map_ha[drawn.index],
        pop_psus=design.pop_psus[design.psu_stratum],
        weight=design.weight,
        psu_prob=design.psu_probability,
        n_psus=design.sampled_psus[design.psu_stratum],
        frame_psus=np.full(count, len(frame)),
        frame_ha=np.full(count, area_ha.sum()),
        frame_map=np.full(count, map_ha.sum()),
        selection=[selection] * count,
        seed=np.full(count, seed),
    )


def size_measure(frame: StratifiedFrame, method: Selection) -> np.ndarray | None:
    """What a draw with unequal chances makes them proportional to."""
    table, field = frame.table, frame.field
    if method is not Selection.PROPORTIONAL:
        return frame.area_ha
    if frame.several and frame.area_ha is not None:
        return frame.area_ha * combined_share(frames.mapped_areas(table, frame.area_ha))
    unmapped = field == "map_ha" and table.optional_numbers(field) is None
    return frame.area_ha if unmapped else table.numbers(field)


def _check_table_frame(frame: Table, method: Selection, ssus: int, warn: Warn) -> None:
    """A frame without geometry gives whole PSUs, known by their columns alone."""
    found = tr("The frame '{name}' is a table without geometry.", name=frame.name)
    if ssus:
        advice = tr(
            "SSUs need their PSUs' polygons. Give the frame as a GeoPackage or a shapefile, or set "
            "'SSUs in each PSU' to 0 to draw whole PSUs."
        )
        raise SurveyError(f"{found} {advice}")
    if method.spread and not frame.has("cell"):
        advice = tr(
            "A spatially balanced draw needs each PSU's place. Give the frame with its geometry, "
            "or set 'Selection of PSUs' to simple random."
        )
        raise SurveyError(f"{found} {advice}")
    warn(f"{found} " + tr("The sample has none either: find its units by psu_id."))


def _sampler(
    frame: StratifiedFrame, sizes: np.ndarray, method: Selection, mapped: bool, warn: Warn
) -> PsuSampler:
    """Warns of a systematic step that the frame's order would defeat."""
    table, strata, field = frame.table, frame.strata, frame.field
    placed = method.spread or table.geometries is not None
    x, y = frames.places(table) if placed else (None, None)
    measure = size_measure(frame, method)
    if method is Selection.PROPORTIONAL and (mapped or field != "map_ha"):
        _warn_of_mapped_size(field, warn)
    sampler = PsuSampler(strata.index, sizes, method, x=x, y=y, measure=measure, names=strata.names)
    if method is not Selection.SYSTEMATIC:
        return sampler
    expected = table.optional_numbers(field) if mapped else frame.area_ha
    ratio = 1.0 if expected is None else sampler.variance_ratio(expected)
    if ratio > RHYTHM_LIMIT:
        warn(
            tr(
                "The systematic step falls in with the order of the frame, such as the length of "
                "its rows. On the frame's own areas the error is {factor:.1f} times what will be "
                "reported, so the interval will miss too often. Choose the spatially balanced "
                "selection, or another size.",
                factor=ratio**0.5,
            )
        )
    return sampler


def _warn_of_mapped_size(field: str, warn: Warn) -> None:
    if field.lower() != "area_ha":
        warn(
            tr(
                "PSUs are drawn in proportion to '{field}', so those with little of it are seldom "
                "drawn. If the crop has spread there, the error is several times larger and the "
                "interval misses too often. Unless the field is of this season, set 'Selection of "
                "PSUs' to '{option}'.",
                field=field,
                option=selections()[Selection.GROUND],
            )
        )


def _warn_of_lone_units(design: Design, warn: Warn) -> None:
    """A county that holds one PSU is a stratum whose error must come from that PSU's SSUs."""
    lone = design.lone_strata()
    if len(lone):
        warn(
            tr(
                "Stratum {names} holds one PSU, and one SSU of it cannot give an error. Set 'SSUs "
                "in each PSU' to 2 or more, or tick 'Merge small strata' when you estimate.",
                names=listing(design.strata[h] for h in lone),
            )
        )


def _ssus_per_psu(frame: Table, asked: int | None, warn: Warn) -> int:
    has_ssus = frames.has_ssus(frame)
    ssus = DEFAULT_SSUS * has_ssus if asked is None else asked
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
            warn(tr("The frame has no SSUs, so the sample has one stage: label the PSUs whole."))
        return 0
    if ssus == 1:
        warn(tr("With one SSU in each PSU, errors can only be estimated on the safe side."))
    return ssus
