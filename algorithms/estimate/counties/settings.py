"""The parameters that the county algorithms share."""

from __future__ import annotations

from ....engine.counties.methods import CountyMethod
from ....engine.messages import tr
from ...support.parameters import common
from ...support.parameters.common import Parameter, advanced, field
from ...support.survey.crop_map import map_parameters
from ...support.survey.samples import sample_parameters
from ...support.tables import compat


def methods() -> dict[CountyMethod, str]:
    return {
        CountyMethod.COMPOSITE: tr("Composite (recommended)"),
        CountyMethod.DIRECT: tr("Direct: the county's own units"),
        CountyMethod.INDIRECT: tr("Indirect: through zones"),
    }


def models() -> dict[bool, str]:
    return {
        False: tr("Scaled to shares and county sizes"),
        True: tr("Battese, Harter and Fuller (1988)"),
    }


def variances() -> dict[bool, str]:
    return {False: tr("From the design"), True: tr("From a correlogram (Wang et al. 2002)")}


def gross_kinds() -> dict[bool, str]:
    return {False: tr("All ground"), True: tr("Only the map's classes")}


def county_inputs(label_help: str) -> list[Parameter]:
    """The short form."""
    return [
        common.source(
            "INPUT",
            tr("Labelled sample"),
            tr("A sample drawn here, or plain footprints, points or rows from elsewhere."),
            [compat.TABLE],
        ),
        field("FIELD", tr("Label field"), label_help, default="obs_ha"),
        common.source(
            "UNITS",
            tr("Counties"),
            tr("The polygons to report on, or a table of zone weights."),
            [compat.TABLE],
        ),
        field(
            "UNIT_FIELD",
            tr("County name field"),
            tr("Names the counties in reports and messages."),
            "UNITS",
        ),
        common.source(
            "FRAME",
            tr("Frame"),
            tr(
                "The sample's frame. It gives gross areas and zones, and lets the map sharpen the "
                "estimates."
            ),
            [compat.TABLE],
            optional=True,
        ),
        common.source(
            "ZONES",
            tr("Zones"),
            tr("Areas that are alike inside. Without them, classes of the frame's mapped share."),
            [compat.POLYGONS],
            optional=True,
        ),
        common.choice(
            "METHOD",
            tr("Method"),
            tr("The composite weighs a county's own units against a model."),
            methods(),
        ),
    ]


def county_options(map_help: str, map_is_advanced: bool = True) -> list[Parameter]:
    """What goes under 'Advanced'."""
    crop_map = map_parameters(map_help)
    return [
        *(advanced(*crop_map) if map_is_advanced else crop_map),
        *advanced(
            field(
                "PARENT_FIELD",
                tr("Parent field"),
                tr("The larger unit, such as a province, to add counties up to."),
                "UNITS",
            ),
            field(
                "ZONE_FIELD",
                tr("Zone field"),
                tr("Polygons with the same value are one zone."),
                "ZONES",
            ),
            common.raster(
                "ZONE_RASTER", tr("Zones as a raster"), tr("Each value is a zone."), optional=True
            ),
            common.integer(
                "ZONE_COUNT",
                tr("Classes of the mapped share"),
                tr("The zones to make where none are given."),
                4,
                1,
                100,
            ),
            field(
                "GROSS_FIELD",
                tr("Gross area field of the counties"),
                tr("If empty, their ground in the frame or the map, or else their polygons' area."),
                "UNITS",
            ),
            common.choice(
                "GROSS_UNIT",
                tr("Unit of that field"),
                tr("Outputs are in hectares."),
                common.report_units(),
            ),
            field(
                "AREA_FIELD",
                tr("Gross area field of the sample"),
                tr(
                    "The hectares that each label is a part of. If empty, area_ha or the polygon's "
                    "area."
                ),
            ),
            field(
                "SAMPLE_UNIT_FIELD",
                tr("County field of the sample"),
                tr("For tables without geometry. Its values match the county name field."),
            ),
            field(
                "SAMPLE_ZONE_FIELD",
                tr("Zone field of the sample"),
                tr("For a table of zone weights."),
            ),
            field(
                "WEIGHT_FIELDS",
                tr("Zone weight fields"),
                tr(
                    "Each county's share in each zone. A field is named after its zone, or as W1 "
                    "for zone 1."
                ),
                "UNITS",
                multiple=True,
            ),
            field(
                "COVARIATES",
                tr("Covariates in the sample"),
                tr("More predictors for the composite."),
                multiple=True,
            ),
            field(
                "UNIT_COVARIATES",
                tr("Their means in the counties"),
                tr("One field for each covariate, in the same order."),
                "UNITS",
                multiple=True,
            ),
            common.choice(
                "MODEL",
                tr("County model"),
                tr("The model behind the composite and the intervals."),
                models(),
            ),
            common.choice(
                "VARIANCE",
                tr("Sampling variance"),
                tr("How the sampling-only error is worked out."),
                variances(),
            ),
            common.flag(
                "ADD_UP",
                tr("Scale to the region's estimate"),
                tr("Makes the counties add up to the design-based estimate of their total."),
            ),
            common.number(
                "MAX_CV",
                tr("Largest reliable CV (%)"),
                tr("A county with a larger relative error is flagged as unreliable."),
                30,
            ),
            common.confidence(),
            common.report_unit(),
        ),
        *sample_parameters(),
    ]


def county_outputs() -> list[Parameter]:
    return [
        common.sink(
            "OUTPUT",
            tr("County estimates"),
            tr("The counties, with their estimates."),
            compat.ANY_GEOMETRY,
            optional=False,
        ),
        common.sink(
            "OUTPUT_ZONES",
            tr("Estimates by zone"),
            tr("A row for each zone."),
            compat.TABLE,
            by_default=False,
        ),
        common.sink(
            "OUTPUT_PARENTS",
            tr("Estimates by parent"),
            tr("A row for each value of the parent field, or one for all the counties."),
            compat.TABLE,
            by_default=False,
        ),
        common.report(),
    ]


def county_figures() -> dict[str, str]:
    return {
        **common.estimate_figures(),
        "ESTIMATE": tr("All counties (ha)"),
        "Q": tr("The zoning's q statistic"),
        "UNRELIABLE": tr("Unreliable counties"),
    }
