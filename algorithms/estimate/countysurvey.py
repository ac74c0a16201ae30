"""From a run's layers to the sample and the counties that the engine takes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ...engine.counties import CountyMethod, CountyOptions, estimate_counties, region_total
from ...engine.domains import Counties, Observations, Shares
from ...engine.estimation import Auxiliary
from ...engine.frame import Areas
from ...engine.messages import Progress, SurveyError, listing, stage, tr
from ...engine.spatialvariance import spatial_variances
from ..support import frames, parameters
from ..support.cells import to_id
from ..support.frames import Groups
from ..support.geometry import difference
from ..support.mapinput import has_map, no_overlap
from ..support.overlay import inner_points, locate
from ..support.run import Run
from ..support.samples import FrameTotals, Sample, read_frame
from ..support.table import Table
from . import countyzones
from .countyground import CountyGround, Pieces
from .countyparameters import methods, models, variances
from .countysample import UnitAreas, has_design, read_any_sample, unit_areas, unit_shares
from .countyzones import Zoning

MAX_COUNTIES = 50_000


class CountySurvey:
    """A sample and counties, placed on each other and in zones."""

    def __init__(
        self,
        run: Run,
        gross_is_mapped: bool,
        progress: Progress,
        left_out: Callable[[CountyGround], QgsGeometry] | None = None,
    ) -> None:
        """`left_out` gives ground that is not estimated: counties and sample both lose it."""
        self.run = run
        self.sample: Sample = read_any_sample(run, run.table("INPUT", check_validity=False))
        self.units = units = run.table("UNITS")
        if len(units) > MAX_COUNTIES:
            raise SurveyError(
                tr(
                    "'{name}' has {count:,} counties, and the limit is {limit:,}.",
                    name=units.name,
                    count=len(units),
                    limit=MAX_COUNTIES,
                )
            )
        self.names = _county_names(run, units)
        self.ground = self._open_ground(gross_is_mapped)
        self.areas: UnitAreas = unit_areas(run, self.sample, self.ground)
        self.points = self._sample_points()
        self.polygons = [] if self.ground is None else self.ground.polygons
        self.counted = np.ones(len(self.sample.table), dtype=bool)
        """False for the units in ground that is left out."""
        self.removed_ha = np.zeros(len(units))
        if left_out is not None:
            self._leave_out(left_out)

        self.missing_ha = np.zeros(len(units))
        """Each county's ground that the frame or the map does not cover."""
        self.has_gross = self.ground is not None or run.given("GROSS_FIELD")
        pieces = (
            None
            if self.ground is None
            else self.ground.measure(self.polygons, stage(progress, 0, 0.3))
        )
        self.measured = measured = self._measured(pieces)
        self.county = self._place_units()
        self.zoning = self._zoning(pieces, measured, stage(progress, 0.3, 1))
        self.parents = (
            Groups.of(units.ids(run.text("PARENT_FIELD"))) if run.given("PARENT_FIELD") else None
        )
        self.covariates, county_covariates, mapped_first = self._covariates(measured)
        parent = None if self.parents is None else self.parents.index
        self.counties = Counties(
            self._gross(measured), self.zoning.weights, county_covariates, parent, mapped_first
        )

    def _open_ground(self, gross_is_mapped: bool) -> CountyGround | None:
        run = self.run
        if frames.is_polygons(self.units):
            frame = None
            if run.given("FRAME") and has_design(run, self.sample.table):
                frame = read_frame(run, self.sample)
            elif run.given("FRAME"):
                table = run.table("FRAME", check_validity=False)
                frame = FrameTotals(
                    table, frames.ground_areas(run, table), frames.non_negative(table, "map_ha")
                )
            return CountyGround(run, self.units, frame, gross_is_mapped)
        if has_map(run) or any(run.given(name) for name in ("FRAME", "ZONES", "ZONE_RASTER")):
            raise SurveyError(
                tr(
                    "The counties '{name}' have no polygons to lay a frame, a map or zones over.",
                    name=self.units.name,
                )
            )
        return None

    def _sample_points(self) -> np.ndarray | None:
        table, ground = self.sample.table, self.ground
        if ground is None or table.geometries is None:
            return None
        frames.places(table)
        return inner_points(self.run.geometries_in(table, ground.crs))

    def _require_points(self) -> np.ndarray:
        if self.points is None:
            raise SurveyError(
                tr(
                    "The sample '{name}' has no geometries, so its units cannot be placed. Join "
                    "its "
                    "labels to the drawn sample with 'Import labels', or name its county and zone "
                    "fields under 'Advanced'.",
                    name=self.sample.table.name,
                )
            )
        return self.points

    def _leave_out(self, left_out: Callable[[CountyGround], QgsGeometry]) -> None:
        points = self._require_points()
        if self.ground is not None:
            region, whole = left_out(self.ground), self.polygons
            self.polygons = [difference(polygon, region) for polygon in whole]
            self.removed_ha = self.ground.plane.hectares(whole) - self.ground.plane.hectares(
                self.polygons
            )
            self.counted = locate(points, [region], self.run.check)[0] < 0

    def _measured(self, pieces: Pieces | None) -> Areas:
        count = len(self.units)
        if pieces is None or self.ground is None:
            return Areas(np.ones(count), np.zeros(count))
        area, mapped = (
            np.bincount(pieces.owner, values, count).astype(float)
            for values in (pieces.areas.area_ha, pieces.areas.map_ha)
        )
        if not area.any():
            source = (
                self.ground.frame.table if self.ground.frame else self.ground.crop_map or self.units
            )
            raise no_overlap(self.units.name, source.name)
        if self.ground.frame or self.ground.crop_map:
            self.missing_ha = np.maximum(self.ground.plane.hectares(self.polygons) - area, 0)
        return Areas(area, mapped)

    def _gross(self, measured: Areas) -> np.ndarray:
        run = self.run
        own = measured.area_ha if self.ground is None else self.ground.gross(measured)
        if not run.given("GROSS_FIELD"):
            surveyed = self.sample.stated("frame_ha") or np.inf
            if self.ground is not None and own.sum() > 1.01 * surveyed:
                run.warn(
                    tr(
                        "The counties cover {area:,.0f} ha, but the sample's frame only "
                        "{frame:,.0f} ha. "
                        "They overlap, or reach beyond the survey. Give the frame to leave out the "
                        "rest.",
                        area=own.sum(),
                        frame=surveyed,
                    )
                )
            return own
        field = run.text("GROSS_FIELD")
        stated = (
            self.units.numbers(field) * run.choice("GROSS_UNIT", parameters.report_units()).factor
        )
        frames.non_negative(self.units, field)
        gross = np.maximum(stated - self.removed_ha, 0)
        if self.ground is not None:
            ratio = gross.sum() / (measured.area_ha + self.missing_ha).sum()
            like_ground = self.areas.gross is not None and not (
                run.given("AREA_FIELD") or self.ground.gross_is_mapped
            )
            if ratio > 1.2 or ratio < (0.8 if like_ground else 0.02):
                run.warn(
                    tr(
                        "The gross areas in '{field}' add up to {ratio:.0%} of the counties' "
                        "ground. "
                        "Check their unit, and that the sample's gross areas are of the same kind.",
                        field=field,
                        ratio=ratio,
                    )
                )
        return gross

    def _place_units(self) -> np.ndarray:
        run, table = self.run, self.sample.table
        key = run.text("SAMPLE_UNIT_FIELD")
        if (
            not key
            and self.points is None
            and run.given("UNIT_FIELD")
            and table.has(run.text("UNIT_FIELD"))
        ):
            key = run.text("UNIT_FIELD")
        if key:
            if not run.given("UNIT_FIELD"):
                raise SurveyError(
                    tr(
                        "The sample's county field needs '{label}' too.",
                        label=run.label("UNIT_FIELD"),
                    )
                )
            names, wanted = (
                self.units.ids(run.text("UNIT_FIELD")).astype(str),
                table.ids(key).astype(str),
            )
            self.units.take(np.flatnonzero(np.isin(names, wanted))).unique_ids(
                run.text("UNIT_FIELD")
            )
            rows = {name: row for row, name in enumerate(names.tolist())}
            county = np.array([rows.get(name, -1) for name in wanted.tolist()])
        elif self.ground is None:
            run.warn(
                tr(
                    "The units' counties are not given, so the intervals rest on the model's prior "
                    "alone."
                )
            )
            return np.full(len(table), -1)
        else:
            county, overlapping = locate(self._require_points(), self.polygons, run.check)
            if overlapping:
                run.warn(
                    tr(
                        "Polygons of '{name}' overlap. A unit counts for the first that holds it, "
                        "and totals count the shared ground twice.",
                        name=self.units.name,
                    )
                )
        outside = np.count_nonzero((county < 0) & self.counted)
        if outside == self.counted.sum():
            raise SurveyError(
                tr(
                    "No unit of '{sample}' lies in any county of '{name}'. Check their CRSs or "
                    "fields.",
                    sample=table.name,
                    name=self.units.name,
                )
            )
        if outside:
            run.log(
                tr(
                    "{count:,} sample units lie in no county. They still inform their zones.",
                    count=outside,
                )
            )
        return np.asarray(county)

    def _zoning(self, pieces: Pieces | None, measured: Areas, progress: Progress) -> Zoning:
        run, ground, table = self.run, self.ground, self.sample.table
        given = [name for name in ("ZONES", "ZONE_RASTER", "WEIGHT_FIELDS") if run.given(name)]
        if len(given) > 1:
            raise SurveyError(
                tr(
                    "Give zones in one way only, not as {ways}.",
                    ways=listing(f"'{run.label(name)}'" for name in given),
                )
            )
        if given == ["WEIGHT_FIELDS"]:
            return countyzones.table_zones(run, self.units, table)
        if ground is not None and given == ["ZONES"]:
            return countyzones.polygon_zones(
                run, ground, self.polygons, ground.gross(measured), self._require_points(), progress
            )
        if ground is not None and given == ["ZONE_RASTER"]:
            return countyzones.raster_zones(
                run, ground, self.polygons, self._require_points(), progress
            )
        if (
            ground is not None
            and ground.frame is not None
            and ground.has_mapped
            and pieces is not None
        ):
            return countyzones.share_zones(
                run, ground, ground.frame.table, pieces, len(self.units), table, self.points
            )
        return countyzones.one_zone(run, len(self.units), len(table))

    def _covariates(self, measured: Areas) -> tuple[np.ndarray, np.ndarray, bool]:
        """The covariates in the sample and their county means; and whether the map is the first."""
        run, table = self.run, self.sample.table
        names, means = run.fields("COVARIATES"), run.fields("UNIT_COVARIATES")
        if len(names) != len(means):
            raise SurveyError(tr("Each covariate in the sample needs one field of county means."))
        in_sample, in_counties = (
            [table.numbers(name) for name in names],
            [self.units.numbers(name) for name in means],
        )
        mapped = self.areas.mapped_share
        use_map = mapped is not None and np.ptp(mapped) > 1e-3
        if use_map:
            in_sample, in_counties = [mapped, *in_sample], [measured.share, *in_counties]
        return (
            np.reshape(in_sample, (-1, len(table))).T,
            np.reshape(in_counties, (-1, len(self.units))).T,
            bool(use_map),
        )

    def observe(self, field: str) -> Observations:
        """The sample with one column of labels."""
        gross = self.areas.gross
        labels = unit_shares(self.run, self.sample, gross, field)
        return Observations(
            labels.design,
            labels.share,
            self.counted * (1.0 if gross is None else gross),
            self.county,
            self.zoning.unit_zone,
            self.covariates,
            bounded=labels.bounded,
            gross_is_area=gross is not None and self.has_gross,
            zones_are_strata=not has_design(self.run, self.sample.table),
        )

    def observe_shares(self, field: str) -> Observations:
        """As `observe`, for a model that makes no sense of other values."""
        observations = self.observe(field)
        if not observations.bounded:
            raise SurveyError(
                tr(
                    "'{field}' must hold shares, or areas of units with a gross area. Set 'Unit of "
                    "the labels'.",
                    field=field,
                )
            )
        return observations

    def options(self, observations: Observations) -> CountyOptions:
        run = self.run
        options = CountyOptions(
            run.choice("METHOD", methods()),
            run.number("CONFIDENCE") / 100,
            run.choice("MODEL", models()),
        )
        if run.flag("ADD_UP"):
            options = replace(options, total=self._region_total(observations))
        if run.choice("VARIANCE", variances()):
            options = replace(
                options, variances=self._spatial_variances(observations, options.method)
            )
        return options

    def estimate(self, observations: Observations, progress: Progress) -> Shares:
        return estimate_counties(observations, self.counties, self.options(observations), progress)

    def _region_total(self, observations: Observations) -> float:
        ground, sample = self.ground, self.sample
        frame = (
            ground.frame
            if ground and self.counted.all() and has_design(self.run, sample.table)
            else None
        )
        known = (
            []
            if frame is None or self.run.given("GROSS_FIELD")
            else [(sample.area_ha, frame.area_ha), (sample.map_ha, frame.map_ha)]
        )
        auxiliaries = [
            Auxiliary(column, float(whole.sum()))
            for column, whole in known
            if column is not None and whole is not None
        ]
        return region_total(observations, self.counties, auxiliaries)

    def _spatial_variances(self, observations: Observations, method: CountyMethod) -> np.ndarray:
        points, direct = self._require_points(), method is CountyMethod.DIRECT
        domain, count = (
            (self.county, len(self.units))
            if direct
            else (self.zoning.unit_zone, len(self.zoning.names))
        )
        east, north = self.ground.plane.metres_per_unit() if self.ground else (1, 1)
        found, variogram = spatial_variances(
            observations, points * (east, north), domain, count, not direct
        )
        self.run.log(
            tr(
                "Correlogram: {model}, sill {sill:.4g}, nugget {nugget:.4g}, range {reach:,.0f} m.",
                model=variogram.model.value,
                sill=variogram.sill,
                nugget=variogram.nugget,
                reach=variogram.range,
            )
        )
        return found


def _county_names(run: Run, units: Table) -> list[str]:
    """From the name field, or a column called 'name', or else the row's number."""
    field = run.text("UNIT_FIELD") or "name"
    names = (
        units.column(field).cells()
        if run.given("UNIT_FIELD") or units.has(field)
        else [None] * len(units)
    )
    return [
        tr("row {numbers}", numbers=row) if name is None else str(to_id(name))
        for row, name in enumerate(names, 1)
    ]
