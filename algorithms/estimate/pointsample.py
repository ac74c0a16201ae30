"""Reading a labelled sample of points: their classes, their strata and the strata's sizes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.design import one_per_group
from ...engine.messages import SurveyError, listing, tr
from ..support import cells, frames
from ..support.classraster import ClassRaster
from ..support.designchecks import stated_figure
from ..support.labelcolumns import class_labels
from ..support.mapinput import open_raster
from ..support.run import Run
from ..support.table import Table


@dataclass(frozen=True)
class Sizes:
    """The strata, by name."""

    names: list[str]
    area: np.ndarray
    pixels: np.ndarray | None
    in_hectares: bool = True


@dataclass(frozen=True)
class PointSample:
    """The labelled points. Their classes are positions in `classes`, and strata in `sizes`."""

    table: Table
    classes: list[str]
    mapped: np.ndarray
    reference: np.ndarray
    stratum: np.ndarray
    sizes: Sizes
    pixel_ha: np.ndarray | None
    by_map_class: bool
    """Whether the strata are the map's classes."""


def read_points(run: Run) -> PointSample:
    table = run.table("INPUT", check_validity=False)
    if table.has("unit_id"):
        table.unique_ids("unit_id")
    if table.has("parent_id") or table.has("psu_prob"):
        raise SurveyError(
            tr(
                "The units of '{name}' were drawn in PSUs, and not as single points, so these "
                "errors would be wrong. Use 'Estimate area' or 'Estimate from MAFS sample'.",
                name=table.name,
            )
        )
    stated_figure(table, "seed")
    raster = None
    if run.given("MAP"):
        band, crs = open_raster(run, "MAP", run.integer("BAND"))
        raster = ClassRaster(band, run.progress(0, 0.7))
    if raster is None or run.given("MAP_FIELD"):
        mapped = table.ids(run.text("MAP_FIELD") or "map_class").astype(str)
    elif table.geometries is None:
        mapped = table.ids("map_class").astype(str)
    else:
        mapped = _read_off(table.with_geometries(run.geometries_in(table, crs), crs), raster)
    stratum = mapped
    if run.given("STRATUM_FIELD") or table.has("stratum"):
        stratum = table.ids(run.text("STRATUM_FIELD") or "stratum").astype(str)
    elif raster is not None and table.has("map_class") and not run.given("MAP_FIELD"):
        differ = np.count_nonzero(table.ids("map_class").astype(str) != mapped)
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
    by_map_class = bool((stratum == mapped).all())
    own = table.has("strat_ha", "stratum") and not run.given("STRATA_TABLE")
    sizes = _own_sizes(run, table, stratum) if own else _other_sizes(run, raster, by_map_class)

    rows, reference = _labelled(run, table)
    table, mapped, stratum = table.take(rows), mapped[rows], stratum[rows]
    classes = frames.Groups.of(np.concatenate([mapped, _spelled_as(reference, mapped)]))
    mapped_class, true_class = classes.index.reshape(2, -1)
    _check_classes(run, classes.names, mapped_class, true_class)
    pixel_ha = frames.non_negative(table, "area_ha") if own else None
    if pixel_ha is not None and not pixel_ha.all():
        pixel_ha = None
    position = _in_strata(table, stratum, sizes)
    return PointSample(
        table, classes.names, mapped_class, true_class, position, sizes, pixel_ha, by_map_class
    )


def _read_off(points: Table, raster: ClassRaster) -> np.ndarray:
    found = raster.at(*frames.places(points))
    if (found < 0).any():
        raise SurveyError(
            tr(
                "The map '{map}' has no data at {count:,} points of '{name}' ({rows}). Give the "
                "map that they were drawn on.",
                map=raster.raster.name,
                count=(found < 0).sum(),
                name=points.name,
                rows=points.describe(np.flatnonzero(found < 0).tolist()),
            )
        )
    return raster.codes[found].astype(str)


def _spelled_as(reference: np.ndarray, mapped: np.ndarray) -> np.ndarray:
    """The reference classes in the map's own upper and lower case."""
    exact, spelling = set(mapped), {name.casefold(): name for name in sorted({*reference})}
    spelling.update({name.casefold(): name for name in sorted(exact)})
    return np.array([name if name in exact else spelling[name.casefold()] for name in reference])


def _check_classes(run: Run, names: list[str], mapped: np.ndarray, reference: np.ndarray) -> None:
    unmapped = [names[number] for number in np.setdiff1d(reference, mapped)]
    if not np.isin(reference, mapped).any():
        raise SurveyError(
            tr(
                "The reference classes ({reference}) and the map's ({mapped}) have nothing in "
                "common. Use the same codes or names for both.",
                reference=listing(unmapped),
                mapped=listing(names[number] for number in np.unique(mapped)),
            )
        )
    if unmapped:
        run.warn(
            tr(
                "No point is mapped as the reference class {names}. It counts as a class of its "
                "own: if it is a typing mistake or stands for 'unknown', correct or empty it.",
                names=listing(unmapped),
            )
        )


def _labelled(run: Run, table: Table) -> tuple[np.ndarray, np.ndarray]:
    """The rows that have a reference class, and those classes."""
    column = table.column(run.text("FIELD"))
    labels = class_labels(table, column.name, run.warn)
    missing = [row for row, label in enumerate(labels) if label is None]
    if missing:
        found = tr(
            "In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}).",
            name=table.name,
            count=len(missing),
            total=len(table),
            field=column.name,
            rows=table.describe(missing),
        )
        _allow(run, found, len(missing) < len(table))
    rows = np.setdiff1d(np.arange(len(table)), missing).astype(int)
    return rows, np.array([str(labels[row]) for row in rows])


def _allow(run: Run, found: str, possible: bool = True) -> None:
    if not (run.flag("REWEIGHT") and possible):
        raise SurveyError(
            f"{found} " + tr("Label them all, or tick 'Reweight for missing labels'.")
        )
    run.warn(
        f"{found} "
        + tr("The rest of each stratum stands in for them, which biases the result if they differ.")
    )


def _own_sizes(run: Run, table: Table, stratum: np.ndarray) -> Sizes:
    strata = frames.Groups.of(stratum)

    def shared(column: str) -> np.ndarray:
        subject = tr("'{column}' of {{names}}", column=column)
        return one_per_group(table.numbers(column), strata.index, np.array(strata.names), subject)

    area, pixels = shared("strat_ha"), shared("pop_psus") if table.has("pop_psus") else None
    frame_ha, frame_pixels = stated_figure(table, "frame_ha"), stated_figure(table, "frame_psus")
    if (frame_ha and abs(frame_ha - area.sum()) > 1e-5 * frame_ha + len(area)) or (
        frame_pixels and pixels is not None and frame_pixels != pixels.sum()
    ):
        raise SurveyError(
            tr(
                "The strata of '{name}' ({names}) do not add up to the map that it was drawn "
                "from. Remove the layer's filter or selection, and keep its stratum column.",
                name=table.name,
                names=listing(strata.names),
            )
        )
    drawn = shared("n_psus") if table.has("n_psus") else strata.sizes
    if (drawn < strata.sizes).any():
        raise SurveyError(tr("'{name}' has more points than were drawn.", name=table.name))
    if (drawn > strata.sizes).any():
        lost = drawn.sum() - len(table)
        _allow(run, tr("'{name}' lacks {count:,.0f} drawn points.", name=table.name, count=lost))
    return Sizes(strata.names, area, pixels)


def _other_sizes(run: Run, raster: ClassRaster | None, by_map_class: bool) -> Sizes:
    if run.given("STRATA_TABLE"):
        return _table_sizes(run, run.table("STRATA_TABLE", check_validity=False))
    if raster is None or not by_map_class:
        raise SurveyError(
            tr(
                "The strata's sizes are unknown. Give them in '{table}'. If the strata are the "
                "map's classes, the map will do.",
                table=run.label("STRATA_TABLE"),
            )
        )
    return Sizes(raster.codes.astype(str).tolist(), raster.area_ha, raster.pixels)


def _table_sizes(run: Run, table: Table) -> Sizes:
    def field(parameter: str, *usual: str) -> str:
        return run.text(parameter) or next((name for name in usual if table.has(name)), usual[0])

    names = table.unique_ids(field("NAME_FIELD", "stratum", "class")).astype(str).tolist()
    usual = ("pixels", "size") if run.given("PIXEL_AREA") else ("area_ha", "pixels", "size")
    column = field("SIZE_FIELD", *usual)
    frames.non_negative(table, column)
    size = table.numbers(column)
    if cells.header_key(column) == "area_ha":
        return Sizes(names, size, table.optional_numbers("pixels"))
    counts = size if (size % 1 == 0).all() else None
    if run.given("PIXEL_AREA"):
        return Sizes(names, size * run.number("PIXEL_AREA"), counts)
    run.warn(
        tr(
            "Areas are in the unit of the column '{column}'. For hectares, give '{label}'.",
            column=column,
            label=run.label("PIXEL_AREA"),
        )
    )
    return Sizes(names, size, counts, in_hectares=False)


def _in_strata(table: Table, stratum: np.ndarray, sizes: Sizes) -> np.ndarray:
    """Each point's position among the strata. Every stratum must have enough points."""
    position = {name: h for h, name in enumerate(sizes.names) if sizes.area[h] > 0}
    if strangers := sorted(set(stratum) - set(position)):
        raise SurveyError(
            tr(
                "'{name}' has points in stratum {names}, which has no size. The strata that have "
                "one are: {known}.",
                name=table.name,
                names=listing(strangers),
                known=listing(position, 60),
            )
        )
    index = np.array([position[name] for name in stratum])
    needed = np.where(sizes.area > 0, 2 if sizes.pixels is None else np.minimum(sizes.pixels, 2), 0)
    if (few := np.bincount(index, minlength=len(sizes.names)) < needed).any():
        raise SurveyError(
            tr(
                "Stratum {names} has fewer than two labelled points, so its area and error cannot "
                "be estimated. Label more there.",
                names=listing(np.array(sizes.names)[few]),
            )
        )
    return index
