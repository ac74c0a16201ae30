"""Reading a labelled sample of points: their classes, and the design that they were drawn by."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....engine.estimation import points
from ....engine.estimation.points import Correction, Sizes
from ....engine.messages import SurveyError, Warn, tr
from ....engine.sampling.design import Design
from ...support.maps.rasters.classes import ClassRaster
from ...support.survey import frames
from ...support.survey.design_checks import allow_gaps, check_psus, stated_figure
from ...support.survey.label_columns import class_labels
from ...support.survey.repeats import clusters_of
from ...support.survey.sample_design import (
    DesignFields,
    declared_sample,
    warn_if_partial,
    weights_of,
)
from ...support.survey.samples import merge_small_strata, unlabelled_units
from ...support.tables.table import Table
from . import strata


@dataclass(frozen=True)
class PointSettings:
    label_field: str
    map_field: str
    fields: DesignFields
    pixel_ha: float | None
    correction: Correction
    reweight: bool
    merge_strata: bool


@dataclass(frozen=True)
class PointDesign:
    """What `assess_under_design` needs, for the labelled points."""

    design: Design
    unit_ha: np.ndarray | None
    part: np.ndarray | None
    part_ha: np.ndarray | None
    in_hectares: bool


@dataclass(frozen=True)
class PointSample:
    """The labelled points. Their classes are positions in `classes`."""

    table: Table
    classes: list[str]
    mapped: np.ndarray
    reference: np.ndarray
    drawn: PointDesign
    by_map_class: bool
    """Whether the strata are the map's classes."""


def read_points(
    table: Table,
    mapped: np.ndarray,
    raster: ClassRaster | None,
    sizes: Sizes | None,
    settings: PointSettings,
    warn: Warn,
) -> PointSample:
    """`mapped` is from `map_classes`, and `sizes` from a table of strata if there is one."""
    _refuse_other_kinds(table, settings.fields)
    stated_figure(table, "seed")
    named = settings.fields.stratum or table.has("stratum")
    stratum = table.ids(settings.fields.stratum or "stratum").astype(str) if named else mapped
    if raster is not None and not named and not settings.map_field:
        _check_same_map(table, mapped)
    by_map_class = bool((stratum == mapped).all())
    labelled, reference = _labelled(table, settings, warn)

    own = sizes is None and table.has("strat_ha", "stratum")
    if own:
        sizes, lost = strata.own_sizes(table, stratum)
        if lost:
            found = tr("'{name}' lacks {count:,.0f} drawn points.", name=table.name, count=lost)
            _allow(found, settings.reweight, warn)
    elif sizes is None and raster is not None and by_map_class:
        sizes = Sizes(raster.codes.astype(str).tolist(), raster.area_ha, raster.pixels)
    if sizes is None:
        drawn = _by_weights(table, labelled, raster, settings, warn)
        by_map_class = by_map_class and bool(named)
    else:
        if not (own and table.has("n_psus", "frame_psus")):
            warn_if_partial(table, warn)
        drawn = _by_sizes(table, labelled, stratum, sizes, by_map_class, settings, warn)
        pixel_ha = (
            frames.non_negative(table.take(np.flatnonzero(labelled)), "area_ha")
            if own or table.has("psu_prob")
            else None
        )
        if pixel_ha is not None and pixel_ha.all():
            drawn = replace(drawn, unit_ha=pixel_ha)

    mapped = mapped[labelled]
    classes = frames.Groups.of(np.concatenate([mapped, points.spelled_as(reference, mapped)]))
    mapped_class, true_class = classes.index.reshape(2, -1)
    points.check_classes(classes.names, mapped_class, true_class, warn)
    table = table.take(np.flatnonzero(labelled))
    return PointSample(table, classes.names, mapped_class, true_class, drawn, by_map_class)


def map_classes(table: Table, field: str, raster: ClassRaster | None) -> np.ndarray:
    """Each point's class on the map, as text. The points are in the raster's CRS."""
    if raster is None or field or table.geometries is None:
        return table.ids(field or "map_class").astype(str)
    found = raster.at(*frames.places(table))
    if (found < 0).any():
        raise SurveyError(
            tr(
                "The map '{map}' has no data at {count:,} points of '{name}' ({rows}). Give the "
                "map that they were drawn on.",
                map=raster.raster.name,
                count=(found < 0).sum(),
                name=table.name,
                rows=table.describe(np.flatnonzero(found < 0).tolist()),
            )
        )
    return raster.codes[found].astype(str)


def _refuse_other_kinds(table: Table, fields: DesignFields) -> None:
    """Dots and MAFS pieces do not carry the whole of their design."""
    unweighted = "weight" not in fields.found_in(table) and not table.has("pop_psus")
    if table.has("parent_id") or (table.has("psu_prob") and (unweighted or table.has("strat_ha"))):
        raise SurveyError(
            tr(
                "The units of '{name}' were drawn in PSUs, and not as single points, so these "
                "errors would be wrong. Use 'Estimate area' or 'Estimate from MAFS sample'.",
                name=table.name,
            )
        )


def _check_same_map(table: Table, mapped: np.ndarray) -> None:
    differ = table.has("map_class") and np.count_nonzero(
        table.ids("map_class").astype(str) != mapped
    )
    if differ:
        raise SurveyError(
            tr(
                "At {count:,} points the map differs from the column map_class. If the points "
                "were drawn on another map, choose map_class as the stratum field and give "
                "that map's class sizes in a table. Otherwise choose it as the map class "
                "field.",
                count=differ,
            )
        )


def _by_sizes(
    table: Table,
    labelled: np.ndarray,
    stratum: np.ndarray,
    sizes: Sizes,
    by_map_class: bool,
    settings: PointSettings,
    warn: Warn,
) -> PointDesign:
    """Each stratum's known area is shared among its points, by their weights."""
    if table.has("unit_id") and not (settings.fields.psu_id or table.has("psu_id")):
        table.unique_ids("unit_id")
    psu = clusters_of(table, settings.fields.psu_id, stratum, warn)
    if settings.fields.has_counts(table) and table.has("pop_ssus"):
        weight = declared_sample(table, settings.fields, settings.reweight, warn).design.weight
    else:
        weight = weights_of(table, settings.fields, warn)
    named = bool(settings.fields.stratum) or table.has("stratum")
    crossing = by_map_class and psu is not None and points.clusters_cross(stratum, psu, named)
    psu = None if psu is None else psu[labelled]
    part = strata.positions(table, stratum[labelled], sizes)
    drawn = points.Points(part, psu, weight[labelled], by_map_class, crossing)
    design = points.design_in_strata(drawn, sizes, settings.correction, settings.merge_strata, warn)
    if psu is not None and not crossing and len(set(zip(part, psu))) < len(part):
        check_psus(table, design, psu, False, False, warn)
    if design.with_replacement and settings.correction is Correction.ALWAYS:
        warn(tr("With clusters or unequal weights, there is no finite population correction."))
    return PointDesign(design, None, part, sizes.area, sizes.in_hectares)


def _by_weights(
    table: Table,
    labelled: np.ndarray,
    raster: ClassRaster | None,
    settings: PointSettings,
    warn: Warn,
) -> PointDesign:
    """Without the strata's sizes, the design is read just as for 'Estimate area'."""
    if not {"weight", "pop_psus"} & set(settings.fields.found_in(table)):
        raise SurveyError(
            tr(
                "The strata's sizes are unknown. Give them in '{table}', or give the points a "
                "weight field. If the strata are the map's classes, the map will do.",
                table=strata.SIZES_TABLE,
            )
        )
    sample = declared_sample(table, settings.fields, settings.reweight, warn)
    design = sample.design if labelled.all() else sample.design.reweighted(labelled)
    if settings.merge_strata:
        design = merge_small_strata(design, warn)
    design = design.observed_only()
    if settings.correction is Correction.NEVER:
        design = design.without_correction()
    design.require_estimable()
    count = len(design.unit_psu)
    if sample.area_ha is not None:
        return PointDesign(design, sample.area_ha[labelled], None, None, True)
    if settings.pixel_ha:
        return PointDesign(design, np.full(count, settings.pixel_ha), None, None, True)
    if raster is not None:
        whole = np.array([raster.area_ha.sum()])
        return PointDesign(design, None, np.zeros(count, dtype=int), whole, True)
    warn(
        tr("Areas are sums of the weights. For hectares, give '{label}'.", label=strata.PIXEL_AREA)
    )
    return PointDesign(design, None, None, None, False)


def _labelled(table: Table, settings: PointSettings, warn: Warn) -> tuple[np.ndarray, np.ndarray]:
    """Which rows have a reference class, and those classes."""
    column = table.column(settings.label_field)
    labels = class_labels(table, column.name, warn)
    labelled = np.array([label is not None for label in labels])
    if not labelled.all():
        found = unlabelled_units(table, column.name, ~labelled)
        _allow(found, settings.reweight and bool(labelled.any()), warn)
    return labelled, np.array([str(label) for label in labels if label is not None])


def _allow(found: str, reweight: bool, warn: Warn) -> None:
    advice = tr("Label them all, or tick 'Reweight for missing labels'.")
    effect = tr(
        "The rest of each stratum stands in for them, which biases the result if they differ."
    )
    allow_gaps(found, reweight, warn, advice, effect)
