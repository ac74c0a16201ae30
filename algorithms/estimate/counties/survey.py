"""From a run's layers to the sample and the counties that the engine takes."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from qgis.core import QgsGeometry

from ....engine.counties.domains import Counties, Observations, Shares, sharing_errors
from ....engine.counties.methods import CountyMethod, CountyOptions, estimate_counties
from ....engine.frame.tabulation import Areas
from ....engine.messages import Progress, SurveyError, stage, tr
from ...support.maps.geometry import clean_polygons, difference
from ...support.maps.overlay import locate
from ...support.parameters import common
from ...support.parameters.job import Job
from ...support.survey import frames
from ...support.survey.crop_map import has_map, no_overlap
from ...support.survey.frames import Groups
from ...support.survey.sample_design import Sample
from ...support.survey.samples import frame_totals, read_frame
from ..totals import warn_of_no_error
from .checks import check_against_map, check_plain_sample, refuse_sample_as_counties
from .ground import CountyGround, Pieces
from .places import Places, county_names, place_units
from .sample import UnitAreas, has_design, read_any_sample, unit_areas, unit_shares
from .settings import methods
from .zones import read_zoning

MAX_COUNTIES = 50_000
LARGEST_GAP = 0.1
"""A county is unreliable if more than this share of it is in unsampled zones or off the frame."""


class CountySurvey:
    """A sample and counties, placed on each other and in zones."""

    def __init__(
        self,
        job: Job,
        gross_is_mapped: bool,
        progress: Progress,
        left_out: Callable[[CountyGround], QgsGeometry] | None = None,
    ) -> None:
        """`left_out` gives ground that is not estimated: counties and sample both lose it."""
        self.job = job
        self.sample: Sample = read_any_sample(job, job.table("INPUT", check_validity=False))
        self.units = units = job.table("UNITS")
        if len(units) > MAX_COUNTIES:
            raise SurveyError(
                tr(
                    "'{name}' has {count:,} counties, and the limit is {limit:,}.",
                    name=units.name,
                    count=len(units),
                    limit=MAX_COUNTIES,
                )
            )
        refuse_sample_as_counties(self.sample.table, units)
        self.names = county_names(job, units)
        only_stated = job.given("GROSS_FIELD") and not (has_map(job) or job.given("FRAME"))
        self.ground = self._open_ground(gross_is_mapped and not only_stated)
        self.areas: UnitAreas = unit_areas(job, self.sample, self.ground, gross_is_mapped)
        self.places = Places(job, self.sample, self.ground)
        self.polygons = [] if self.ground is None else self.ground.polygons
        self.counted = np.ones(len(self.sample.table), dtype=bool)
        """False for the units in ground that is left out."""
        self.removed_ha = np.zeros(len(units))
        if left_out is not None:
            self._leave_out(left_out)

        self.missing_ha = np.zeros(len(units))
        """Each county's ground that the frame or the map does not cover."""
        self.beyond_survey = np.zeros(len(units), dtype=bool)
        """Without a frame: the counties that may reach beyond the ground that was sampled."""
        self.has_gross = self.ground is not None or job.given("GROSS_FIELD")
        pieces = (
            None
            if self.ground is None
            else self.ground.measure(self.polygons, stage(progress, 0, 0.3))
        )
        self.measured = measured = self._measured(pieces)
        self.county = place_units(
            job, self.sample.table, self.places, units, self.polygons, self.counted
        )
        self.zoning = read_zoning(
            job,
            units,
            self.sample.table,
            self.places,
            self.ground,
            self.polygons,
            pieces,
            stage(progress, 0.3, 1),
        )
        self.parents = (
            Groups.of(units.ids(job.text("PARENT_FIELD"))) if job.given("PARENT_FIELD") else None
        )
        self.covariates, county_covariates, mapped_first = self._covariates(measured)
        parent = None if self.parents is None else self.parents.index
        self.counties = Counties(
            self._gross(measured), self.zoning.weights, county_covariates, parent, mapped_first
        )
        self.mapped_error = np.zeros(self.counties.mixing.shape[0])
        """The error of the mapped hectares, where a frame's PSUs are shared out without its map."""
        if self.ground is not None and pieces is not None and self.ground.shares_out(pieces):
            self.mapped_error = sharing_errors(
                self.counties, pieces.owner, pieces.psu, pieces.areas.area_ha, self.ground.psu_areas
            )
            job.warn(
                tr(
                    "The frame's map is not at hand, so a PSU on a county's border shares its "
                    "mapped crop evenly. Give the map and its classes for better estimates of "
                    "small counties."
                )
            )

    def _open_ground(self, gross_is_mapped: bool) -> CountyGround | None:
        job = self.job
        if frames.is_polygons(self.units):
            frame, direct = None, job.choice("METHOD", methods()) is CountyMethod.DIRECT
            uses_map = gross_is_mapped or job.flag("ADD_UP") or not direct
            if job.given("FRAME") and has_design(job, self.sample.table):
                frame = read_frame(job, self.sample, uses_map)
            elif job.given("FRAME"):
                frame = frame_totals(job)
                if uses_map:
                    check_plain_sample(self.sample, frame, job.warn)
            ground, table = CountyGround(job, self.units, frame, gross_is_mapped), self.sample.table
            if uses_map and frame and ground.crop_map and frames.is_polygons(table):
                shapes = clean_polygons(table, ground.crs, job.transforms, job.warn)
                check_against_map(self.sample, frame.table, shapes, ground.crop_map, job.check)
            return ground
        if has_map(job) or any(job.given(name) for name in ("FRAME", "ZONES", "ZONE_RASTER")):
            raise SurveyError(
                tr(
                    "The counties '{name}' have no polygons to lay a frame, a map or zones over.",
                    name=self.units.name,
                )
            )
        return None

    def _leave_out(self, left_out: Callable[[CountyGround], QgsGeometry]) -> None:
        points = self.places.required()
        if self.ground is not None:
            region, whole = left_out(self.ground), self.polygons
            self.polygons = [difference(polygon, region) for polygon in whole]
            self.removed_ha = self.ground.plane.hectares(whole) - self.ground.plane.hectares(
                self.polygons
            )
            self.counted = locate(points, [region], self.job.check)[0] < 0

    def _measured(self, pieces: Pieces | None) -> Areas:
        count = len(self.units)
        if pieces is None or self.ground is None:
            return Areas(np.ones(count), np.zeros(count))
        totals = pieces.totals(count)
        if not totals.area_ha.any():
            source = (
                self.ground.frame.table if self.ground.frame else self.ground.crop_map or self.units
            )
            raise no_overlap(self.units.name, source.name)
        if self.ground.frame or self.ground.crop_map:
            self.missing_ha = np.maximum(
                self.ground.plane.hectares(self.polygons) - totals.area_ha, 0
            )
        return totals

    def _gross(self, measured: Areas) -> np.ndarray:
        job = self.job
        own = measured.area_ha if self.ground is None else self.ground.gross(measured)
        if not job.given("GROSS_FIELD"):
            if self.ground is not None:
                self._compare_with_survey(own)
            return own
        field = job.text("GROSS_FIELD")
        stated = self.units.numbers(field) * job.choice("GROSS_UNIT", common.report_units()).factor
        frames.non_negative(self.units, field)
        gross = np.maximum(stated - self.removed_ha, 0)
        if self.ground is not None:
            ratio = gross.sum() / (measured.area_ha + self.missing_ha).sum()
            like_ground = self.areas.gross is not None and not (
                job.given("AREA_FIELD")
                or self.ground.gross_is_mapped
                or self.areas.gross is self.sample.map_ha
            )
            if ratio > 1.2 or ratio < (0.8 if like_ground else 0.02):
                job.warn(
                    tr(
                        "The gross areas in '{field}' add up to {ratio:.0%} of the counties' "
                        "ground. "
                        "Check their unit, and that the sample's gross areas are of the same kind.",
                        field=field,
                        ratio=ratio,
                    )
                )
        return gross

    def _compare_with_survey(self, gross: np.ndarray) -> None:
        """Warn of counties that add up to more than the frame, and mark those that may be why."""
        surveyed = self.sample.stated("frame_ha") or np.inf
        if gross.sum() <= 1.01 * surveyed:
            return
        self.job.warn(
            tr(
                "The counties cover {area:,.0f} ha, but the sample's frame only {frame:,.0f} ha. "
                "They overlap, or reach beyond the survey. Give the frame to leave out the rest.",
                area=gross.sum(),
                frame=surveyed,
            )
        )
        if self.areas.gross is not None:
            inside, stands_for = self.county >= 0, self.sample.design.weight * self.areas.gross
            unseen = gross - np.bincount(self.county[inside], stands_for[inside], len(gross))
            self.beyond_survey = np.minimum(unseen, gross.sum() - surveyed) > LARGEST_GAP * gross

    def _covariates(self, measured: Areas) -> tuple[np.ndarray, np.ndarray, bool]:
        """The covariates in the sample and their county means; and whether the map is the first."""
        job, table = self.job, self.sample.table
        names, means = job.fields("COVARIATES"), job.fields("UNIT_COVARIATES")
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
        labels = unit_shares(self.job, self.sample, gross, field)
        return Observations(
            labels.design,
            labels.share,
            self.counted * (1.0 if gross is None else gross),
            self.county,
            self.zoning.unit_zone,
            self.covariates,
            bounded=labels.bounded,
            gross_is_area=gross is not None and self.has_gross,
            zones_are_strata=not has_design(self.job, self.sample.table),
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

    def _without_totals(self, shares: Shares) -> Shares:
        """Counties of unknown size cannot be added up: they would count as equal."""
        self.job.warn(
            tr(
                "The counties '{name}' have no polygons and no sizes, so each gets a share or a "
                "mean, but no area, and there are no totals. For those, give '{label}'.",
                name=self.units.name,
                label=self.job.label("GROSS_FIELD"),
            )
        )
        single = self.counties.with_parents(np.ones(len(self.units))) == 1
        return shares.scaled(np.where(single, 1, np.nan))

    def estimate(
        self, observations: Observations, options: CountyOptions, progress: Progress
    ) -> Shares:
        counties = self.counties
        shares = estimate_counties(observations, counties, options, progress)
        if not self.has_gross:
            shares = self._without_totals(shares)
        by_map = counties.mapped_first and options.method is not CountyMethod.DIRECT
        if not (by_map and observations.bounded):
            return shares
        off_map = np.abs(observations.values - self.covariates[:, 0])[observations.weight > 0]
        if (off_map < 1e-4).all():
            warn_of_no_error(self.job, self.job.text("FIELD"))
        if not self.mapped_error.any():
            return shares
        error = self.mapped_error / np.maximum(counties.with_parents(self.measured.area_ha), 1e-300)
        return shares.widened(error**2, options.confidence).clipped(0, 1)
