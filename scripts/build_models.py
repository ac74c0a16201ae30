"""Writes the bundled models. Run it on the oldest supported QGIS, so that all can read them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from checkout import ROOT, start_qgis
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtCore import QPointF

Source = QgsProcessingModelChildParameterSource
OPTIONAL = QgsProcessingParameterDefinition.Flag.FlagOptional


@dataclass(frozen=True)
class Input:
    """A model's input, declared like the parameter that it first feeds."""

    name: str
    label: str
    default: Any = None
    layer: str = ""
    """For a field, the input that it is a field of."""


@dataclass(frozen=True)
class Step:
    """A setting is an `Input`, a pair of an earlier step and its output, or a plain value."""

    name: str
    algorithm: str
    settings: dict[str, Any]
    outputs: dict[str, str] = field(default_factory=dict)
    title: str = ""


SEED = Input("SEED", "Seed", 1)
CLASSES = Input("CLASSES", "Classes of the crop", "1")
CROPS = Input("CROPS", "Crops", "Wheat=1; Maize=2")
SEASON_MAP = Input("SEASON_MAP", "This season's map")
BOUNDARY = Input("BOUNDARY", "Boundary")
PARCELS = Input("PARCELS", "Parcels")
PRIMARY = Input("MAP", "Map for the primary labels")

TWO_STAGE = [
    Step(
        "plan",
        "plansurvey",
        {
            "MAP": Input("MAP", "Planning map"),
            "CROPS": CROPS,
            "BOUNDARY": BOUNDARY,
            "PSU_SIZE": Input("PSU_SIZE", "PSU size (metres)", 2500),
            "SSU_SIZE": Input("SSU_SIZE", "SSU size (metres)", 500),
            "SIZE": Input("SIZE", "PSUs to draw", 60),
            "SEED": SEED,
        },
        {"OUTPUT_FRAME": "Frame"},
    ),
    Step(
        "label",
        "labelfrommap",
        {
            "INPUT": ("plan", "OUTPUT"),
            "MAP": Input("TRUTH", "Map to label from"),
            "CROPS": CROPS,
        },
        {"OUTPUT": "Labelled sample"},
    ),
    Step(
        "estimate",
        "estimatesurvey",
        {
            "INPUT": ("label", "OUTPUT"),
            "FRAME": ("plan", "OUTPUT_FRAME"),
            "SEASON_MAP": SEASON_MAP,
            "COUNTIES": Input("UNITS", "Counties"),
        },
        {"OUTPUT": "Estimate", "OUTPUT_COUNTIES": "County estimates", "REPORT": "Report"},
    ),
]

MAFS = [
    Step(
        "cluster",
        "clusterstrata",
        {"INPUT": Input("IMAGERY", "Coarse imagery"), "SEED": SEED},
        {"OUTPUT": "Strata"},
    ),
    Step(
        "draw",
        "drawmafs",
        {
            "STRATA": ("cluster", "OUTPUT"),
            "BOUNDARY": BOUNDARY,
            "PSU_SIZE": Input("PSU_SIZE", "PSU size (metres)", 2500),
            "SIZE": Input("SIZE", "PSUs to draw", 40),
            "SSUS": Input("SSUS", "SSUs in each PSU", 5),
            "SEED": SEED,
        },
    ),
    Step(
        "pieces",
        "labelfrommap",
        {"INPUT": ("draw", "OUTPUT"), "MAP": PRIMARY, "CLASSES": CLASSES},
        {"OUTPUT": "Labelled pieces"},
        "Label the pieces",
    ),
    Step(
        "primary",
        "labelfrommap",
        {"INPUT": ("draw", "OUTPUT_SECONDARY"), "MAP": PRIMARY, "CLASSES": CLASSES},
        title="Label the SSUs alike",
    ),
    Step(
        "better",
        "labelfrommap",
        {
            "INPUT": ("primary", "OUTPUT"),
            "MAP": Input("TRUTH", "Map for the better labels"),
            "CLASSES": CLASSES,
            "LABEL_FIELD": "ref_ha",
        },
        title="Label the SSUs better",
    ),
    Step(
        "estimate",
        "estimatemafs",
        {
            "INPUT": ("pieces", "OUTPUT"),
            "SECONDARY": ("better", "OUTPUT"),
            "UNSAMPLED": 1,
            "SEED": SEED,
        },
        {"OUTPUT_TOTALS": "Estimate", "REPORT": "Report"},
    ),
]

OLD_VALUES = Input("FIELD", "Values of the last survey", "old_qual", "PARCELS")
NETWORK = [
    Step("fit", "fitvariogram", {"INPUT": PARCELS, "FIELD": OLD_VALUES}),
    Step(
        "design",
        "designnetwork",
        {
            "INPUT": PARCELS,
            "FIELD": OLD_VALUES,
            "VARIOGRAM": ("fit", "OUTPUT"),
            "SIZE": Input("SIZE", "Stations", 48),
            "SEED": SEED,
        },
        {"OUTPUT": "Stations", "OUTPUT_THIESSEN": "Thiessen cells", "REPORT": "Network report"},
    ),
    Step(
        "krige",
        "krige",
        {
            "INPUT": ("design", "OUTPUT"),
            "FIELD": Input(
                "NEW_FIELD", "New values, read at the stations only", "new_qual", "PARCELS"
            ),
            "PARCELS": PARCELS,
            "VARIOGRAM": ("fit", "OUTPUT"),
        },
        {"OUTPUT": "Predictions", "REPORT": "Report"},
    ),
]

MODELS = {
    "two_stage_survey": ("Two-stage survey to county estimates", TWO_STAGE),
    "mafs_survey": ("MAFS survey", MAFS),
    "monitoring_network": ("Monitoring network", NETWORK),
}


def build(title: str, steps: list[Step]) -> QgsProcessingModelAlgorithm:
    """Steps run down the middle, with their inputs to the left and their outputs to the right."""
    model, top = QgsProcessingModelAlgorithm(title, "Area Frame Sampling"), 60.0
    for number, step in enumerate(steps):
        child = QgsProcessingModelChildAlgorithm(f"areaframe:{step.algorithm}")
        child.setChildId(step.name)
        child.setDescription(step.title or child.algorithm().displayName())
        new = 0
        # The model builder wants a value for each parameter that is not optional, default or no.
        required = {
            parameter.name(): parameter.defaultValue()
            for parameter in child.algorithm().parameterDefinitions()
            if not (parameter.isDestination() or parameter.flags() & OPTIONAL)
        }
        for name, setting in {**required, **step.settings}.items():
            if isinstance(setting, Input) and model.parameterDefinition(setting.name) is None:
                _add_input(
                    model,
                    setting,
                    child.algorithm().parameterDefinition(name),
                    QPointF(130, top + 48 * new),
                )
                new += 1
            child.addParameterSources(name, [_source(setting)])
        top += 48 * new
        left = 440 + 90 * (number % 2)
        child.setPosition(QPointF(left, top))
        outputs = {}
        for place, (name, label) in enumerate(step.outputs.items()):
            outputs[label] = QgsProcessingModelOutput(label, label)
            outputs[label].setChildId(step.name)
            outputs[label].setChildOutputName(name)
            outputs[label].setPosition(QPointF(830, top + 20 + 42 * place))
        child.setModelOutputs(outputs)
        model.addChildAlgorithm(child)
        top += max(90, 42 * len(outputs))
    model.setParameterOrder(
        list(
            dict.fromkeys(
                setting.name
                for step in steps
                for setting in step.settings.values()
                if isinstance(setting, Input)
            )
        )
    )
    model.updateDestinationParameters()
    return model


def _source(setting: Any) -> QgsProcessingModelChildParameterSource:
    if isinstance(setting, Input):
        return Source.fromModelParameter(setting.name)
    return (
        Source.fromChildOutput(*setting)
        if isinstance(setting, tuple)
        else Source.fromStaticValue(setting)
    )


def _add_input(
    model: QgsProcessingModelAlgorithm,
    wanted: Input,
    like: QgsProcessingParameterDefinition,
    place: QPointF,
) -> None:
    definition = QgsApplication.processingRegistry().parameterType(like.type()).create(wanted.name)
    optional = wanted in (BOUNDARY, SEED, SEASON_MAP)
    flags = OPTIONAL if optional else 0
    changes = {
        "name": wanted.name,
        "description": wanted.label,
        "default": wanted.default,
        "flags": int(flags),
    }
    definition.fromVariantMap({**like.toVariantMap(), **changes, "parent_layer": wanted.layer})
    component = QgsProcessingModelParameter(wanted.name)
    component.setPosition(place)
    model.addModelParameter(definition, component)


def main() -> None:
    start_qgis()
    for stem, (title, steps) in MODELS.items():
        if not build(title, steps).toFile(str(ROOT / "resources" / "models" / f"{stem}.model3")):
            raise OSError(f"{stem} could not be written")


if __name__ == "__main__":
    main()
