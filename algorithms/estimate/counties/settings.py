"""The parameters that the county algorithms share, and the groups of values that they fill."""

from __future__ import annotations

from dataclasses import dataclass

from ....engine.counties.methods import CountyMethod, CountyOptions
from ....engine.counties.reliability import MAX_CV
from ....engine.labels.values import Unit
from ....engine.messages import SurveyError, Text, tr
from ...support.parameters import common, first_choices
from ...support.parameters.ask import ask, declared
from ...support.parameters.destinations import Destination
from ...support.parameters.inputs import RasterInput, VectorInput
from ...support.survey.sample_design import DesignFields
from ...support.survey.samples import SampleOptions
from ...support.tables import compat

NAME_FIELD = Text("County name field")
ZONES = Text("Zones")
ZONE_RASTER = Text("Zones as a raster")
GROSS_FIELD = Text("Gross area field of the counties")
AREA_FIELD = Text("Gross area field of the sample")
SAMPLE_ZONE_FIELD = Text("Zone field of the sample")
WEIGHT_FIELDS = Text("Zone weight fields")
FIGURES = {
    **common.ESTIMATE_FIGURES,
    "ESTIMATE": Text("All counties (ha)"),
    "Q": Text("The zoning's q statistic"),
    "UNRELIABLE": Text("Unreliable counties"),
}


@dataclass(frozen=True)
class Inputs:
    sample: VectorInput
    field: str
    counties: VectorInput
    name_field: str = ""
    frame: VectorInput | None = None
    zones: VectorInput | None = None


@dataclass(frozen=True)
class Layout:
    """Where the parents, zones, gross areas and covariates are found."""

    parent_field: str = ""
    zone_field: str = ""
    zone_raster: RasterInput | None = None
    zone_count: int = 4
    gross_field: str = ""
    gross_unit: Unit = Unit.HECTARE
    area_field: str = ""
    sample_county_field: str = ""
    sample_zone_field: str = ""
    weight_fields: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()
    covariate_means: tuple[str, ...] = ()


@dataclass(frozen=True)
class Estimator:
    method: CountyMethod = CountyMethod.COMPOSITE
    published_model: bool = False
    correlogram: bool = False
    add_up: bool = False
    max_cv: float = MAX_CV
    confidence_pct: float = 95

    @property
    def confidence(self) -> float:
        return self.confidence_pct / 100

    @property
    def direct(self) -> bool:
        return self.method is CountyMethod.DIRECT

    @property
    def spatial(self) -> bool:
        return self.method is CountyMethod.SPATIAL

    def for_engine(self) -> CountyOptions:
        if self.spatial and self.published_model:
            raise SurveyError(
                tr("For the model of Battese, Harter and Fuller, set 'Method' to 'Composite'.")
            )
        return CountyOptions(self.method, self.confidence, self.published_model)


@dataclass(frozen=True)
class Options:
    """`Options()` holds the defaults of a script that omits them."""

    layout: Layout = Layout()
    estimator: Estimator = Estimator()
    report_unit: Unit = Unit.HECTARE
    sample: SampleOptions = SampleOptions(Unit.HECTARE, False, False, DesignFields())
    label_unit_chosen: bool = False


_METHOD = declared(
    ask.adjusted(
        ask.choice(
            "METHOD",
            Text("Method"),
            Text(
                "The composite weighs a county's own units against a model. The spatial method "
                "also learns from the units around the county, and its intervals hold on more "
                "kinds of map."
            ),
            lambda: {
                CountyMethod.COMPOSITE: tr("Composite (recommended)"),
                CountyMethod.DIRECT: tr("Direct: the county's own units"),
                CountyMethod.INDIRECT: tr("Indirect: through zones"),
                CountyMethod.SPATIAL: tr("Spatial composite (recommended for publishing)"),
            },
        ),
        lambda definition: definition.setGuiDefaultValueOverride(3),
    )
)


def county_inputs(label_hint: Text) -> Inputs:
    """The short form. It ends with the method, which `county_options` reads."""
    group = ask.group(
        Inputs,
        sample=ask.source(
            "INPUT",
            Text("Labelled sample"),
            Text("A sample drawn here, or plain footprints, points or rows from elsewhere."),
            compat.TABLE,
            first=first_choices.LABELLED,
        ),
        field=ask.field("FIELD", Text("Label field"), label_hint, default="obs_ha"),
        counties=ask.source(
            "UNITS",
            Text("Counties"),
            Text("The polygons to report on, or a table of zone weights."),
            compat.TABLE,
            first=first_choices.FOREIGN,
        ),
        name_field=ask.field(
            "UNIT_FIELD", NAME_FIELD, Text("Names the counties in reports and messages."), "UNITS"
        ),
        frame=ask.optional_source(
            "FRAME",
            Text("Frame"),
            Text(
                "The sample's frame. It gives gross areas and zones, and lets the map sharpen the "
                "estimates."
            ),
            compat.TABLE,
        ),
        zones=ask.optional_source(
            "ZONES",
            ZONES,
            Text("Areas that are alike inside. Without them, classes of the frame's mapped share."),
            compat.POLYGONS,
        ),
    )
    return ask.custom(lambda: declared(group).define() + _METHOD.define(), declared(group).read)


def county_options() -> Options:
    return ask.advanced.group(
        Options,
        layout=_layout(),
        estimator=_estimator(),
        report_unit=common.report_unit(),
        sample=ask.group(SampleOptions),
        label_unit_chosen=ask.given("LABEL_UNIT"),
    )


def _layout() -> Layout:
    return ask.group(
        Layout,
        parent_field=ask.field(
            "PARENT_FIELD",
            Text("Parent field"),
            Text("The larger unit, such as a province, to add counties up to."),
            "UNITS",
        ),
        zone_field=ask.field(
            "ZONE_FIELD",
            Text("Zone field"),
            Text("Polygons with the same value are one zone."),
            "ZONES",
        ),
        zone_raster=ask.optional_raster("ZONE_RASTER", ZONE_RASTER, Text("Each value is a zone.")),
        zone_count=ask.integer(
            "ZONE_COUNT",
            Text("Classes of the mapped share"),
            Text("The zones to make where none are given."),
            Layout.zone_count,
            1,
            100,
        ),
        gross_field=ask.field(
            "GROSS_FIELD",
            GROSS_FIELD,
            Text("If empty, their ground in the frame or the map, or else their polygons' area."),
            "UNITS",
        ),
        gross_unit=ask.choice(
            "GROSS_UNIT",
            Text("Unit of that field"),
            Text("Outputs are in hectares."),
            common.report_units,
        ),
        area_field=ask.field(
            "AREA_FIELD",
            AREA_FIELD,
            Text(
                "The hectares that each label is a part of. If empty, area_ha or the polygon's "
                "area."
            ),
        ),
        sample_county_field=ask.field(
            "SAMPLE_UNIT_FIELD",
            Text("County field of the sample"),
            Text("For tables without geometry. Its values match the county name field."),
        ),
        sample_zone_field=ask.field(
            "SAMPLE_ZONE_FIELD", SAMPLE_ZONE_FIELD, Text("For a table of zone weights.")
        ),
        weight_fields=ask.fields(
            "WEIGHT_FIELDS",
            WEIGHT_FIELDS,
            Text(
                "Each county's share in each zone. A field is named after its zone, or as W1 for "
                "zone 1."
            ),
            "UNITS",
        ),
        covariates=ask.fields(
            "COVARIATES",
            Text("Covariates in the sample"),
            Text("More predictors for the model."),
        ),
        covariate_means=ask.fields(
            "UNIT_COVARIATES",
            Text("Their means in the counties"),
            Text("One field for each covariate, in the same order."),
            "UNITS",
        ),
    )


def _estimator() -> Estimator:
    return ask.group(
        Estimator,
        method=ask.custom(list, _METHOD.read),
        published_model=ask.choice(
            "MODEL",
            Text("County model"),
            Text("The model behind the composite and the intervals."),
            lambda: {
                False: tr("Scaled to shares and county sizes"),
                True: tr("Battese, Harter and Fuller (1988)"),
            },
        ),
        correlogram=ask.choice(
            "VARIANCE",
            Text("Sampling variance"),
            Text("How the sampling-only error is worked out."),
            lambda: {
                False: tr("From the design"),
                True: tr("From a correlogram (Wang et al. 2002)"),
            },
        ),
        add_up=ask.flag(
            "ADD_UP",
            Text("Scale to the region's estimate"),
            Text("Makes the counties add up to the design-based estimate of their total."),
        ),
        max_cv=ask.number(
            "MAX_CV",
            Text("Largest reliable CV (%)"),
            Text("A county with a larger relative error is flagged as unreliable."),
            Estimator.max_cv,
        ),
        confidence_pct=common.confidence(),
    )


@dataclass(frozen=True)
class Destinations:
    counties: Destination = ask.sink(
        "OUTPUT",
        Text("County estimates"),
        Text("The counties, with their estimates."),
        compat.ANY_GEOMETRY,
        optional=False,
    )
    zones: Destination = ask.sink(
        "OUTPUT_ZONES",
        Text("Estimates by zone"),
        Text("A row for each zone."),
        compat.TABLE,
        by_default=False,
    )
    parents: Destination = ask.sink(
        "OUTPUT_PARENTS",
        Text("Estimates by parent"),
        Text("A row for each value of the parent field, or one for all the counties."),
        compat.TABLE,
        by_default=False,
    )
    report: Destination = common.report(Text("County report"))
