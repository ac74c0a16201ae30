"""Short ways to declare parameters. Each takes a name, a label and a line of help."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ....engine.labels.values import Unit
from ....engine.messages import tr
from ....engine.randomness import MAX_SEED
from ..tables import compat

if TYPE_CHECKING:
    from typing import TypeAlias

    from ..running.run import Run

Parameter: TypeAlias = QgsProcessingParameterDefinition
Option = TypeVar("Option")


def helped(parameter: Parameter, description: str) -> Parameter:
    parameter.setHelp(description)
    return parameter


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return list(parameters)


def raster(name: str, label: str, description: str, optional: bool = False) -> Parameter:
    return helped(QgsProcessingParameterRasterLayer(name, label, optional=optional), description)


def source(
    name: str, label: str, description: str, kinds: Sequence[Any], optional: bool = False
) -> Parameter:
    parameter = QgsProcessingParameterFeatureSource(name, label, list(kinds), optional=optional)
    return helped(parameter, description)


def field(
    name: str,
    label: str,
    description: str,
    layer: str = "INPUT",
    default: str | None = None,
    multiple: bool = False,
    optional: bool = True,
) -> Parameter:
    """A field of any type: in a CSV file, numbers are text.

    One with a default must be optional, or QGIS refuses a script that leaves it out.
    """
    parameter = QgsProcessingParameterField(
        name, label, default, layer, compat.ANY_FIELD, multiple, optional
    )
    return helped(parameter, description)


def text(name: str, label: str, description: str, default: str | None = None) -> Parameter:
    return helped(QgsProcessingParameterString(name, label, default, optional=True), description)


def integer(
    name: str,
    label: str,
    description: str,
    default: int | None,
    minimum: int = 0,
    maximum: int = MAX_SEED,
) -> Parameter:
    """A whole number, which is optional if it has no default."""
    parameter = QgsProcessingParameterNumber(
        name, label, compat.INTEGER, default, default is None, minimum, maximum
    )
    return helped(parameter, description)


def number(
    name: str,
    label: str,
    description: str,
    default: float | None,
    minimum: float = 0,
    maximum: float = 1e15,
) -> Parameter:
    """A number, which is optional if it has no default."""
    parameter = QgsProcessingParameterNumber(
        name, label, compat.DOUBLE, default, default is None, minimum, maximum
    )
    parameter.setMetadata({"widget_wrapper": {"decimals": 3}})
    return helped(parameter, description)


def flag(name: str, label: str, description: str, default: bool = False) -> Parameter:
    return helped(QgsProcessingParameterBoolean(name, label, default), description)


def choice(name: str, label: str, description: str, options: Mapping[Any, str]) -> Parameter:
    """An enum whose first option is its default. Scripts count on the order: only append."""
    parameter = QgsProcessingParameterEnum(name, label, list(options.values()), defaultValue=0)
    return helped(parameter, description)


def choices(
    name: str, label: str, description: str, options: Mapping[Any, str], ticked: int = 1
) -> Parameter:
    """An enum of which several can be ticked, by default the first few. Only append options."""
    parameter = QgsProcessingParameterEnum(
        name, label, list(options.values()), True, list(range(ticked))
    )
    return helped(parameter, description)


def chosen(run: Run, name: str, options: Mapping[Option, str]) -> list[Option]:
    """The ticked options in the list's order, whatever order they were ticked in."""
    values = run.parameters if run.given(name) else {}
    ticked = run.algorithm.parameterAsEnums(values, name, run.context)
    return [option for number, option in enumerate(options) if number in ticked]


def sink(
    name: str,
    label: str,
    description: str,
    kind: Any = compat.POLYGONS,
    optional: bool = True,
    by_default: bool = True,
) -> Parameter:
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, optional, by_default)
    return helped(parameter, description)


def file_output(
    name: str, label: str, description: str, file_filter: str, by_default: bool = True
) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(
        name, label, file_filter, None, True, by_default
    )
    return helped(parameter, description)


def report() -> Parameter:
    return file_output(
        "REPORT",
        tr("Report"),
        tr("One HTML file with the result, a map and the method."),
        tr("HTML files") + " (*.html)",
    )


def seed() -> Parameter:
    return integer(
        "SEED",
        tr("Seed"),
        tr("The same seed and inputs give the same result. If empty, one is picked and reported."),
        None,
    )


def confidence() -> Parameter:
    return number(
        "CONFIDENCE",
        tr("Confidence level (%)"),
        tr("How often an interval should hold the true value."),
        95,
        50,
        99.999,
    )


def label_units() -> dict[Unit, str]:
    return {unit: unit.label for unit in Unit}


def label_unit() -> Parameter:
    return choice(
        "LABEL_UNIT",
        tr("Unit of the labels"),
        tr("Shares and per cent are of each sample unit's own area, in area_ha."),
        label_units(),
    )


def reweight() -> Parameter:
    return flag(
        "REWEIGHT",
        tr("Reweight for missing labels"),
        tr(
            "Lets the labelled units of a stratum stand in for its unlabelled ones. This is "
            "right only if the missing units are like the others."
        ),
    )


def estimate_figures() -> dict[str, str]:
    """The numeric outputs of an area estimate."""
    return {
        "ESTIMATE": tr("Estimate (ha)"),
        "SE": tr("Standard error (ha)"),
        "LOWER": tr("Lower limit (ha)"),
        "UPPER": tr("Upper limit (ha)"),
    }


def label_figures() -> dict[str, str]:
    """The numeric outputs of a step that labels a sample."""
    return {"LABELLED": tr("Units with a label"), "UNLABELLED": tr("Units without a label")}


def report_units() -> dict[Unit, str]:
    return {
        Unit.HECTARE: tr("ha"),
        Unit.SQUARE_KILOMETRE: tr("km²"),
        Unit.MU: tr("mu"),
        Unit.ACRE: tr("acres"),
    }


def report_unit() -> Parameter:
    return choice(
        "REPORT_UNIT",
        tr("Unit of the report"),
        tr("The unit of areas in the report. Layers and numeric outputs are always in hectares."),
        report_units(),
    )


def workers() -> list[Parameter]:
    return advanced(
        integer(
            "THREADS",
            tr("Threads"),
            tr("With 0, one for each core. The result is the same."),
            0,
            0,
            64,
        ),
        text(
            "SCHEDULER",
            tr("Dask scheduler"),
            tr("The address of a Dask cluster that you trust, to share the work among machines."),
        ),
    )
