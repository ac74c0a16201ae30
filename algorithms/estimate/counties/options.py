"""A run's choices for the county estimators, with the figures that those choices need."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....engine.counties.domains import Observations
from ....engine.counties.methods import CountyMethod, CountyOptions, region_total
from ....engine.counties.spatial_variance import spatial_variances
from ....engine.estimation.totals import Auxiliary
from ....engine.messages import SurveyError, tr
from .sample import has_design
from .settings import methods, models, variances
from .survey import CountySurvey


def read_options(survey: CountySurvey, observations: Observations) -> CountyOptions:
    run = survey.run
    options = CountyOptions(
        run.choice("METHOD", methods()),
        run.number("CONFIDENCE") / 100,
        run.choice("MODEL", models()),
    )
    if run.flag("ADD_UP"):
        if not survey.has_gross:
            raise SurveyError(
                tr(
                    "Counties without polygons or sizes cannot be scaled to a total. Give "
                    "'{label}'.",
                    label=run.label("GROSS_FIELD"),
                )
            )
        options = replace(options, total=_region_total(survey, observations))
    if run.choice("VARIANCE", variances()):
        options = replace(
            options, variances=_spatial_variances(survey, observations, options.method)
        )
    return options


def _region_total(survey: CountySurvey, observations: Observations) -> float:
    """With a frame, the regression is on the ground and the mapped area inside the counties."""
    run, sample, ground = survey.run, survey.sample, survey.ground
    known = []
    if ground and ground.frame and has_design(run, sample.table) and not run.given("GROSS_FIELD"):
        inside = survey.counted & (survey.county >= 0)
        pairs = (
            (sample.area_ha, survey.measured.area_ha),
            (sample.map_ha if ground.has_mapped else None, survey.measured.map_ha),
        )
        known = [
            Auxiliary(column * inside, float(whole.sum()))
            for column, whole in pairs
            if column is not None
        ]
    return region_total(observations, survey.counties, known)


def _spatial_variances(
    survey: CountySurvey, observations: Observations, method: CountyMethod
) -> np.ndarray:
    points, direct = survey.places.required(), method is CountyMethod.DIRECT
    domain, count = (
        (survey.county, len(survey.units))
        if direct
        else (survey.zoning.unit_zone, len(survey.zoning.names))
    )
    east, north = survey.ground.plane.metres_per_unit() if survey.ground else (1, 1)
    found, variogram = spatial_variances(
        observations, points * (east, north), domain, count, not direct
    )
    survey.run.log(
        tr(
            "Correlogram: {model}, sill {sill:.4g}, nugget {nugget:.4g}, range {reach:,.0f} m.",
            model=variogram.model.value,
            sill=variogram.sill,
            nugget=variogram.nugget,
            reach=variogram.range,
        )
    )
    return found
