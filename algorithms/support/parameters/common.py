"""Parameters and numeric outputs that many algorithms have."""

from __future__ import annotations

from ....engine.labels.values import Unit
from ....engine.messages import Text, tr
from ..maps.workers import Workers
from .ask import ask
from .destinations import Destination

ESTIMATE_FIGURES = {
    "ESTIMATE": Text("Estimate (ha)"),
    "SE": Text("Standard error (ha)"),
    "LOWER": Text("Lower limit (ha)"),
    "UPPER": Text("Upper limit (ha)"),
}
LABEL_FIGURES = {
    "LABELLED": Text("Units with a label"),
    "UNLABELLED": Text("Units without a label"),
}


def report(label: Text) -> Destination:
    """`label` also names the report in the Results Viewer."""
    hint = Text("One HTML file with the result, a map and the method.")
    return ask.file_output("REPORT", label, hint, Text("HTML files"), "*.html")


def confidence(advanced: bool = True) -> float:
    """In per cent."""
    return (ask.advanced if advanced else ask).number(
        "CONFIDENCE",
        Text("Confidence level (%)"),
        Text("How often an interval should hold the true value."),
        95.0,
        50,
        99.999,
    )


def label_unit(advanced: bool = True) -> Unit:
    return (ask.advanced if advanced else ask).choice(
        "LABEL_UNIT",
        Text("Unit of the labels"),
        Text("Shares and per cent are of each sample unit's own area, in area_ha."),
        lambda: {unit: unit.label for unit in Unit if unit is not Unit.TEN_THOUSAND_MU},
    )


def reweight() -> bool:
    return ask.advanced.flag(
        "REWEIGHT",
        Text("Reweight for missing labels"),
        Text(
            "Lets the labelled units of a stratum stand in for its unlabelled ones. This is "
            "right only if the missing units are like the others."
        ),
    )


def report_units() -> dict[Unit, str]:
    return {
        Unit.HECTARE: tr("ha"),
        Unit.SQUARE_KILOMETRE: tr("km²"),
        Unit.MU: tr("mu"),
        Unit.ACRE: tr("acres"),
        Unit.TEN_THOUSAND_MU: Unit.TEN_THOUSAND_MU.label,
    }


def report_unit() -> Unit:
    return ask.advanced.choice(
        "REPORT_UNIT",
        Text("Unit of the report"),
        Text("The unit of areas in the report. Layers and numeric outputs are always in hectares."),
        report_units,
    )


def workers() -> Workers:
    return ask.advanced.group(
        Workers,
        threads=ask.integer(
            "THREADS",
            Text("Threads"),
            Text("With 0, one for each core. The result is the same."),
            0,
            0,
            64,
        ),
        scheduler=ask.text(
            "SCHEDULER",
            Text("Dask scheduler"),
            Text("The address of a Dask cluster that you trust, to share the work among machines."),
        ),
    )
